//! The reading of a table with an edge in each row: CSV, TSV, a sheet, a frame, or a SNAP or KONECT edge list.

use super::edges::{self, Conventions, EdgeReading};
use super::fields::Fields;
use super::header::EdgeClues;
use super::titles::is_title;
use super::{ends, other_layouts};
use crate::sentence::{Sentence, say};
use crate::sniff::header::Study;
use crate::sniff::lexicon::EXAMINED_COLUMNS;
use crate::text::number::{is_number, whole};
use crate::text::table::{Row, Table, is_numeric_column, usual_width};
use crate::wording::quoted;
use crate::{Error, GraphOptions, Notes, Result, Role, TableLayout};

pub(crate) struct EdgeTable<'a> {
    pub table: Table<'a>,
    /// As many as a row may have cells. All are blank if the table has no header.
    pub titles: Row<'a>,
    /// The first rows; never none.
    pub data: Vec<Row<'a>>,
    pub edges: EdgeReading,
    /// What to do if the header, which would make sense as an edge, turns out to name a node.
    pub if_header_is_edge: Option<Sentence>,
}

/// `is_whole` is false if the table is only the start of a file.
pub(crate) fn sniff<'a>(
    table: &Table<'a>,
    is_whole: bool,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<EdgeTable<'a>> {
    let mut study =
        Study::new(table, options.turn.is_first, &EdgeClues::new(table, options)?, &options.text, notes)?;
    if study.data.is_empty() {
        return Err(
            Error::input("the table holds no edges").with_remedy("write one edge in each row, as FROM,TO")
        );
    }
    settle_width(&mut study);
    let is_header_sure = study.is_header_stated || study.reading.is_stated(Role::From);
    let mut fields = Fields::of_table(&study, options);
    let finding = find_ends(&mut fields, &study, notes);
    notes.record(&fields.reading);
    finding?;
    fields.reading.layout = TableLayout::Edges;
    let mut edges = edges::finish(fields, Conventions::TABLE, notes)?;
    edges.is_directed = edges.is_directed.or_else(|| commented_direction(&study.table));
    let ends = ends::of(&edges.reading);
    if ends.is_some() {
        edges.state_directed(false, options, notes);
    }
    if is_whole {
        skip_counts(&mut study, &mut edges, notes)?;
    }
    notes.record(&edges.reading);
    study.table.set_name_columns(&ends.into_iter().flatten().map(Some).collect::<Vec<_>>());
    let if_header_is_edge = ends
        .filter(|&ends| study.has_header() && !is_header_sure && !is_plainly_header(&study, ends))
        .map(|_| {
            say!(
                "pass {} if it is an edge, or {}",
                study.offer_header(0),
                study.offer_header(study.titles.line)
            )
        });
    Ok(EdgeTable { table: study.table, titles: study.titles, data: study.data, edges, if_header_is_edge })
}

/// Without titles, a table is as wide as most rows, so that an unquoted `1,200` shows itself in the others.
fn settle_width(study: &mut Study<'_>) {
    let width = match study.titles.width() {
        width if study.has_header() => width,
        width @ ..=3 => width,
        _ => usual_width(&study.data),
    };
    let stated = study.reading.columns.iter().rposition(|own| own.is_stated).map_or(0, |last| last + 1);
    study.titles.cells.resize(width.max(stated), "".into());
}

fn find_ends(fields: &mut Fields<'_>, study: &Study<'_>, notes: &mut Notes) -> Result<()> {
    let are_found = ends::by_name(fields)?.is_some() || ends::are_drawn(fields);
    let is_declared = study.table.frame().is_some() && fields.options.format.is_some();
    if !are_found && !is_declared && fields.reading.having(&[Role::From, Role::To]).is_empty() {
        other_layouts::refuse(study)?;
    }
    edges::obey_flags(fields)?;
    if are_found { Ok(()) } else { ends::by_position(fields, notes) }
}

/// Whether the header could not be an edge: a word in it tops a column of numbers, or titles a field.
fn is_plainly_header(study: &Study<'_>, ends: [usize; 2]) -> bool {
    study.titles.iter().enumerate().take(EXAMINED_COLUMNS).any(|(column, title)| {
        !is_number(title) && is_numeric_column(&study.data, column)
            || !ends.contains(&column) && is_title(title)
    })
}

/// Textbooks start an edge list with the numbers of nodes and edges.
fn skip_counts(study: &mut Study<'_>, edges: &mut EdgeReading, notes: &mut Notes) -> Result<()> {
    let is_open = !study.has_header() && !study.is_header_stated && study.table.frame().is_none();
    let [first, second, ..] = &study.data[..] else { return Ok(()) };
    let (Some(node_count), Some(edge_count), 2, true) =
        (whole(first.cell(0)), whole(first.cell(1)), first.width(), is_open)
    else {
        return Ok(());
    };
    let (mut rows, mut highest) = (0, 0);
    study.table.for_each_row(second.line, |row| {
        rows += 1;
        highest = row.iter().take(2).filter_map(whole).fold(highest, u64::max);
        Ok(())
    })?;
    if rows != edge_count || highest > node_count {
        return Ok(());
    }
    let shown = quoted(&first.shown());
    if study.titles.width() == 2 {
        let [counts, edge] = [first.line, 0].map(|row| study.offer_header(row));
        notes.doubt(say!(
            "{} is read as an edge; pass {} if it counts the nodes and edges, or {} if not",
            shown,
            counts,
            edge
        ));
        return Ok(());
    }
    notes.note(format!("{shown} is taken as the numbers of nodes and edges"));
    // The way to state this is to call the counts a header.
    let reading = &mut edges.reading;
    (reading.header_row, reading.first_line, reading.rows) = (Some(first.line), second.line, rows as usize);
    reading.columns.iter_mut().zip(first.iter()).for_each(|(own, count)| own.title = count.into());
    study.data.remove(0);
    Ok(())
}

/// Whether the edges are directed. SNAP writes "Undirected graph: ...", and KONECT "sym unweighted".
fn commented_direction(table: &Table<'_>) -> Option<bool> {
    table.preamble().iter().find_map(|(_, text)| {
        match text.to_lowercase().split([' ', ':']).take(2).collect::<Vec<_>>()[..] {
            ["undirected", "graph"] => Some(false),
            ["sym", kind] if kind.ends_with("weighted") || kind == "positive" => Some(false),
            ["directed", "graph"] | ["asym", _] => Some(true),
            _ => None,
        }
    })
}
