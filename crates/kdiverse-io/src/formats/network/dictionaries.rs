//! NetworkX's `write_edgelist`: `a b {'capacity': 3}`.

use super::collector::Collector;
use crate::load::network::{Direction, Draft};
use crate::sniff::network::edges::Conventions;
use crate::text::document::parse_json;
use crate::text::table::Table;
use crate::{Error, GraphOptions, Notes, Result};

pub(crate) fn fits(table: &Table<'_>, options: &GraphOptions) -> Result<bool> {
    let may_be = options.columns.is_none() && table.frame().is_none();
    Ok(may_be && table.sample()?.first().is_some_and(|row| row.width() == 3 && row.cell(2).starts_with('{')))
}

pub(crate) fn read(table: &Table<'_>, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let mut collector = Collector::default();
    table.for_each_row(0, |row| {
        let parsed = parse_json(row.cell(2)).ok().filter(|_| row.width() == 3).ok_or_else(|| {
            Error::input("expected two nodes and a dictionary of attributes")
                .with_text(&row.shown())
                .with_remedy(
                    "write the graph with write_graphml, or with write_edgelist(data=[\"capacity\"])",
                )
        })?;
        let attributes: Vec<_> =
            parsed.root().entries().map(|(key, value)| (key.text(), value.cell())).collect();
        collector.edge([row.cell(0), row.cell(1)], row.line, None, &attributes)
    })?;
    Ok(collector.finish(Direction::default(), Conventions::NONE, options, notes)?.0)
}
