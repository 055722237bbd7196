//! What the web page asks of the engine. `web/src/page/engine/protocol.ts` describes each call and its result.
//!
//! The page and its engine are built together, so none of this is kept stable.

mod carrying;
mod catalogue;
mod cells;
mod content;
mod draft;
mod engine;
mod inspection;
mod remark;
mod saving;
mod solved;
mod stating;

pub use engine::Engine;
pub use remark::Host;
