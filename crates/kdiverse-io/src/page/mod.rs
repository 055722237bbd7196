//! What the web page asks of the engine. `web/src/page/engine/protocol.ts` describes each call and its result.
//!
//! The page and its engine are built together, so none of this is kept stable.

mod catalogue;
mod cells;
mod content;
mod desk;
mod draft;
mod inspection;
mod remark;
mod solved;
mod stating;

pub use desk::Desk;
pub use remark::Host;
