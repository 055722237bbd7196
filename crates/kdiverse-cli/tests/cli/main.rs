//! The command as users run it. To refresh the transcripts and the guide:
//!
//! ```text
//! SNAPSHOTS=overwrite cargo test -p kdiverse-cli --test cli
//! ```

mod command;
mod files;
mod names;
mod process;
mod requests;
mod rosters;
mod transcripts;
mod workbook;
