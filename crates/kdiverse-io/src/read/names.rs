//! A file of names, such as many sources or sinks.

use crate::reading::Role;
use crate::sniff::lexicon::members::is_terminal_title;
use crate::sniff::members::names_in;
use crate::sniff::stated::all_heard;
use crate::sniff::terminals;
use crate::text::document::{self, Kind};
use crate::text::input::{numbered_lines, trim};
use crate::text::strings::cleaned;
use crate::text::table::{Loaded, Sheet, Table};
use crate::{Error, Notes, Result, Source, TextOptions};

/// Reads names: one on each line, a table's first column, one delimited line, or a JSON list.
///
/// Blank lines and `# comments` are skipped, and so is a title such as `node` on the first line.
///
/// # Errors
/// If the file cannot be read or holds no name.
pub fn read_names(source: &Source, options: &TextOptions, notes: &mut Notes) -> Result<Vec<String>> {
    notes.about(&source.origin(), |notes| all_heard(options, notes, |notes| read(source, options, notes)))
}

fn read(source: &Source, options: &TextOptions, notes: &mut Notes) -> Result<Vec<String>> {
    let (loaded, mut column) = (Loaded::from(source, options, notes)?, Sheet::default());
    let table = match &loaded {
        Loaded::Text(text) if trim(text).starts_with('[') => {
            let document = document::parse_json(text)?;
            let items = document.root().expect(Kind::List, "a list of names")?.items();
            return items.map(|item| Ok(cleaned(item.name()?).into_owned())).collect();
        }
        Loaded::Text(text) if !is_table(text, source, options) => {
            for (number, line) in numbered_lines(text).filter(|own| !own.1.starts_with("# ")) {
                column.push_row(number, [unquoted(line)]);
            }
            Table::of_rows(&column, source)
        }
        _ => {
            let table = loaded.table(source, None, options, is_terminal_title, notes)?;
            match &table.sample()?[..] {
                [only] if only.filled().count() > 1 => {
                    (1..).zip(only.filled()).for_each(|(number, name)| column.push_row(number, [name]));
                    Table::of_rows(&column, source)
                }
                _ => table,
            }
        }
    };
    let study = notes.about(&table.origin, |notes| terminals::study(&table, options, notes))?;
    let (columns, mut names) = ([study.reading.all(Role::Name)], Vec::new());
    study.table.refuse_errors(&study.reading)?;
    study.table.for_each_row(study.reading.first_line, |row| {
        names.extend(
            names_in(row, &columns).iter().filter(|own| !own.is_empty()).map(|own| cleaned(own).into_owned()),
        );
        Ok(())
    })?;
    if names.is_empty() {
        return Err(Error::input("the file holds no names").with_remedy("write one name on each line"));
    }
    Ok(names)
}

/// "Portland, OR" on a line of its own is one name, so a delimiter alone does not make a table.
fn is_table(text: &str, source: &Source, options: &TextOptions) -> bool {
    let top = options.stated.header_rows.last().map_or(0, |own| own.1);
    let mut lines = numbered_lines(text).filter(|&(number, line)| number >= top && !line.is_empty());
    let first = lines.next().map_or("", |(_, line)| line);
    let cells = || first.split([',', ';', '\t']).map(|cell| unquoted(trim(cell)));
    // A list of whole lines has a column 1 too.
    let has_columns = options.stated.columns.iter().any(|own| own.0.rsplit(':').next() != Some("1"));
    let is_marked = has_columns || matches!(source.ending().as_str(), "csv" | "tsv");
    options.delimiter.is_some()
        || cells().count() > 1 && (is_marked || lines.next().is_none() || cells().any(is_terminal_title))
}

fn unquoted(text: &str) -> &str {
    text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).unwrap_or(text)
}
