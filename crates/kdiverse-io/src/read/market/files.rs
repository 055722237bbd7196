//! What kind of file an input is, and the files that hold limits or supervisors.

use crate::formats::market::limits;
use crate::load::market::roster::{self, Roster};
use crate::options::market::{MarketFormat, MarketOptions};
use crate::sniff::lexicon::limits::is_limits_title;
use crate::sniff::market::limits::{Kind, reading};
use crate::sniff::market::shared::Other;
use crate::text::document::{self, Document, Value};
use crate::text::number::is_number;
use crate::text::table::{Loaded, Sheet, Table};
use crate::{Notes, Result, Source};

/// The parsed document, if the text is JSON or YAML.
pub(super) fn as_document<'a>(
    text: &'a str,
    source: &Source,
    format: Option<MarketFormat>,
) -> Option<Result<Document<'a>>> {
    let ending = source.ending();
    match format {
        Some(MarketFormat::Json) => Some(document::parse_json(text)),
        Some(MarketFormat::Yaml) => Some(document::parse_yaml(text)),
        Some(_) => None,
        None if matches!(ending.as_str(), "csv" | "tsv") && !text.starts_with('{') => None,
        None => document::is_document(text, &ending).then(|| document::parse(text, &ending)),
    }
}

/// Capacities, places or supervisors, in a file of their own or in that of the lists.
#[derive(Clone, Copy)]
pub(super) enum Part<'a> {
    /// With the name of its sheet, if that is given.
    File(&'a Source, Option<&'a str>),
    Sheet(&'a Sheet, &'a Source),
    /// With its key, which may be blank.
    Mapping(&'a str, Value<'a>, &'a Source),
}

/// What such a part turns out to be.
pub(super) enum Opened<'r, 'a> {
    Mapping(&'r str, Value<'a>, &'r Source),
    Table(&'r Table<'a>),
}

impl Part<'_> {
    pub fn open<T>(
        self,
        options: &MarketOptions,
        notes: &mut Notes,
        read: impl FnOnce(Opened<'_, '_>, &mut Notes) -> Result<T>,
    ) -> Result<T> {
        let text_options = options.text_of_limits();
        match self {
            Self::Mapping(key, value, source) => read(Opened::Mapping(key, value, source), notes),
            Self::Sheet(sheet, source) => read(Opened::Table(&Table::of_sheet(sheet, source)), notes),
            Self::File(source, sheet) => notes.about(&source.origin(), |notes| {
                let loaded = Loaded::from(source, &text_options, notes)?;
                // Lines such as "North: 2" are YAML, whatever the file's ending.
                let is_pair = |line: &str| {
                    line.trim().is_empty()
                        || line.rsplit_once(": ").is_some_and(|own| is_number(own.1.trim()))
                };
                if let Loaded::Text(text) = &loaded
                    && let Some(document) =
                        as_document(text, source, text.lines().all(is_pair).then_some(MarketFormat::Yaml))
                {
                    let document = document?;
                    let map = document.root().get(&["capacities"]).unwrap_or(document.root());
                    return read(Opened::Mapping("", map, source), notes);
                }
                read(
                    Opened::Table(&loaded.table(source, sheet, &text_options, is_limits_title, notes)?),
                    notes,
                )
            }),
        }
    }

    /// `sides` are what the part may call the two sides.
    pub fn roster(
        self,
        (kind, sides): (Kind, [&str; 2]),
        other: Other<'_, '_>,
        options: &MarketOptions,
        notes: &mut Notes,
    ) -> Result<Roster> {
        self.open(options, notes, |opened, notes| match opened {
            Opened::Mapping(key, map, source) => {
                limits::read(map, key, (kind, sides), &source.origin(), options)
            }
            Opened::Table(table) => {
                let rows = reading(table, kind, other, options, notes)?;
                notes.about(&table.origin, |notes| roster::read(&rows, (kind, sides), options, notes))
            }
        })
    }
}
