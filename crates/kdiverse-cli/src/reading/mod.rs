//! The flags that say how to read a file.

mod graph;
mod market;

use clap::Args;
pub(crate) use graph::GraphFlags;
use kdiverse_io::{DecimalMark, TextOptions};
pub(crate) use market::MarketFlags;

use crate::values::one_of;

/// Applies a builder's method if its flag was given.
trait Given: Sized {
    fn given<T>(self, value: Option<T>, set: impl FnOnce(Self, T) -> Self) -> Self {
        match value {
            Some(value) => set(self, value),
            None => self,
        }
    }
}

impl<Builder> Given for Builder {}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct EncodingFlag {
    /// The text encoding, such as utf-8, windows-1250 or shift_jis [default: from the content]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

impl EncodingFlag {
    pub fn options(&self) -> TextOptions {
        TextOptions::new().given(self.encoding.as_ref(), TextOptions::encoding)
    }
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub(crate) struct TableFlags {
    #[command(flatten)]
    encoding: EncodingFlag,
    /// What separates cells: one character, or tab, comma, semicolon or space
    #[arg(long, value_name = "CHAR")]
    delimiter: Option<String>,
    /// The mark before a number's fraction
    #[arg(long, value_name = "MARK", value_parser = one_of::<DecimalMark>(DecimalMark::NAMES))]
    decimal: Option<DecimalMark>,
    /// Whether a table's first row names its columns
    #[arg(long, value_parser = ["yes", "no"])]
    header: Option<String>,
    /// Leave out a column or attribute, and do not warn of it. Repeatable
    #[arg(long, value_name = "FIELD")]
    ignore: Vec<String>,
    /// Carry these columns or attributes into the result. Repeatable
    #[arg(long, value_name = "FIELD,...", value_delimiter = ',', help_heading = "Output")]
    show: Vec<String>,
}

impl TableFlags {
    fn options(&self) -> TextOptions {
        let options = self.encoding.options().given(self.delimiter.as_ref(), TextOptions::delimiter);
        options
            .ignore(&self.ignore)
            .show(&self.show)
            .given(self.decimal, TextOptions::decimal)
            .given(self.header.as_ref().map(|word| word == "yes"), TextOptions::header)
    }
}
