//! What forms and survey tools add to a table of preferences. Each step amends the table, so that the
//! readers of layouts see one header and one row for each person.

mod latest;
mod owners;
mod qualtrics;
mod rankings;
mod sides;

pub(super) use latest::{is_unknown, keep_last, keep_last_side, namesakes};
pub(super) use owners::{is_personal_id, name_column};
pub(super) use rankings::{fitted, is_numbered_choice, is_retitled};
pub(super) use sides::{remedy as remedy_by_splitting, split};

use super::MarketOptions;
use crate::text::table::Table;
use crate::{Notes, Result};

/// A table of lists as the readers take it, with the vetoes and the priority set aside.
pub(super) fn prepared<'a>(
    table: Table<'a>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Table<'a>> {
    tidied(table, options, notes)?.setting_aside(&options.fields())
}

/// The same with nothing set aside yet.
pub(super) fn tidied<'a>(table: Table<'a>, options: &MarketOptions, notes: &mut Notes) -> Result<Table<'a>> {
    notes.about(&table.origin.clone(), |notes| qualtrics::tidied(table.keeping_lists(), options, notes))
}
