//! A table of nodes with their costs, labels and places. TNTP node files are such tables.

use super::attributed::{X_KEYS, Y_KEYS};
use super::unnamed::place_name;
use super::{GraphOptions, concerns, geojson, values};
use crate::model::Attribute;
use crate::read::unused::Unused;
use crate::text::document::parse_json;
use crate::text::geometry::place;
use crate::text::number::{Column, is_number};
use crate::text::strings::{Texts, cleaned};
use crate::text::table::{Extent, Fate, Loaded, MOST_TITLE_ROWS, Row, Table, title_key};
use crate::wording::{counted, quoted};
use crate::{Error, NamedGraph, Notes, Result, Source, TextOptions};

const ID_KEYS: [&str; 8] = ["id", "node", "nodeid", "vertex", "vertexid", "osmid", "name", "label"];
const COST_KEYS: [&str; 3] = ["cost", "capacity", "weight"];

fn is_title(text: &str) -> bool {
    let key = title_key(text);
    [&ID_KEYS[..], &COST_KEYS, &X_KEYS, &Y_KEYS].iter().any(|keys| keys.contains(&key.as_str()))
}

/// The columns, and the first line of data.
struct Plan<'a> {
    first_line: u32,
    titles: Row<'a>,
    id: usize,
    cost: Option<usize>,
    kept: Option<usize>,
    label: Option<usize>,
    place: Option<(usize, usize)>,
}

fn plan<'a>(sample: &[Row<'a>], options: &GraphOptions, graph: &NamedGraph) -> Result<Plan<'a>> {
    let is_data = |row: &Row<'_>| {
        graph.names.find(row.cell(0)).index().is_some()
            && (row.width() < 2 || row.iter().skip(1).any(is_number) || !is_title(row.cell(1)))
    };
    let above_data = sample.iter().take(MOST_TITLE_ROWS).take_while(|row| !is_data(row));
    let is_header = |row: &&Row<'_>| (row.width() > 1 || is_title(row.cell(0))) && !row.iter().any(is_number);
    let header = above_data
        .filter(is_header)
        .max_by_key(|row| (row.iter().filter(|cell| is_title(cell)).count(), u32::MAX - row.line));
    let width = sample.iter().map(|row| row.iter().filter(|cell| *cell != ";").count()).max().unwrap_or(0);
    let blank = Row::untitled(1, width);
    let titles = header.unwrap_or(&blank);
    let asked =
        options.vertex_cost.as_ref().map(|name| titles.column_for("--vertex-cost", name)).transpose()?;
    let kept = options.kept_of_nodes().map(|name| titles.column_for("--least", name)).transpose()?;
    let Some(header) = header else {
        let place = (asked.is_none() && width == 3).then_some((1, 2));
        return Ok(Plan {
            first_line: 0,
            titles: blank,
            id: 0,
            cost: asked.or((width == 2).then_some(1)),
            kept,
            label: None,
            place,
        });
    };
    // Edges may refer to either of an id and a name column.
    let known = |column: usize| {
        sample.iter().filter(|row| graph.names.find(row.cell(column)).index().is_some()).count()
    };
    let titled = ID_KEYS.iter().filter_map(|key| titles.titled(&[key]));
    let id = titled
        .chain(titles.position(|title| !title.is_empty()))
        .rev()
        .max_by_key(|&column| known(column))
        .unwrap_or(0);
    Ok(Plan {
        first_line: header.line + 1,
        titles: header.clone(),
        id,
        cost: asked.or(titles.titled(&COST_KEYS)),
        kept,
        label: match graph.details.is_joined_by_place {
            true => titles.titled(&["label", "name"]).or(titles.titled(&ID_KEYS)),
            false => titles.titled(&["label", "name"]).filter(|&column| column != id),
        },
        place: titles
            .titled(&X_KEYS)
            .zip(titles.titled(&Y_KEYS))
            .or(titles.titled(&["xcoord"]).zip(titles.titled(&["ycoord"]))),
    })
}

pub(super) fn apply(
    source: &Source,
    options: &GraphOptions,
    graph: &mut NamedGraph,
    notes: &mut Notes,
) -> Result<()> {
    let mut text_options = TextOptions { delimiter: None, header: None, ..options.table_text() };
    if source.ending() == "tntp" {
        text_options = text_options.delimiter("space");
    }
    let loaded = Loaded::from(source, &text_options, notes)?;
    let points;
    let table = match &loaded {
        Loaded::Text(text) if text.trim_start().starts_with('{') && text.contains("\"features\"") => {
            points = geojson::nodes(parse_json(text)?.root())?;
            Table::of_rows(&points, source, &text_options)?
        }
        _ => loaded.table(source, None, &text_options, is_title, notes)?,
    };
    let sample = table.sample()?;
    let plan = plan(&sample, options, graph).map_err(|error| error.within(&table.origin))?;
    let data = &sample[sample.partition_point(|row| row.line < plan.first_line)..];
    if data.is_empty() {
        return Err(Error::input("the table holds no nodes").with_remedy("write one node in each row"));
    }
    table.note_rows_above(&sample, plan.first_line.checked_sub(1), data, notes);
    let (x, y) = plan.place.unzip();
    // TNTP ends each row with a semicolon.
    let ends = (0..data[0].width()).filter(|&column| data[0].cell(column) == ";");
    let used = [Some(plan.id), plan.cost, plan.kept, plan.label, x, y].into_iter().flatten().chain(ends);
    concerns::report_of_nodes(Unused::columns(&plan.titles, data, used), options, notes);
    let find = |(slot, field): (usize, &String)| {
        Some((slot, plan.titles.column_for("", field).ok()?, Texts::default()))
    };
    let mut shown: Vec<_> = options.shown_of_nodes().iter().enumerate().filter_map(find).collect();
    if plan.cost.or(plan.kept).or(plan.label).is_none()
        && shown.is_empty()
        && plan.place.is_none()
        && options.text.ignored.is_empty()
    {
        return Err(Error::input("this table has no costs, labels or coordinates").with_remedy(
            "title its columns node, cost, label, x and y, or name the costs with --vertex-cost",
        ));
    }
    let count = graph.names.len();
    // For each node, its line and its index among the rows that were kept.
    let mut rows: Vec<Option<(u32, usize)>> = vec![None; count];
    let ([mut costs, mut kept, mut labels], mut strangers) = (<[Texts; 3]>::default(), (0, None));
    let mut places = vec![None; count];
    let extent =
        Extent { titles: &plan.titles, first_line: data[0].line, data, starts_with_names: plan.id == 0 };
    table.for_each_record(&extent, notes, |row| {
        let cell = |column: Option<usize>| column.map_or("", |column| row.cell(column).trim_end_matches(';'));
        if row.cell(plan.titles.width()) != ";" {
            row.check_fits(&plan.titles)?;
        }
        let at = place(cell(x), cell(y));
        let by_place = at.filter(|_| graph.details.is_joined_by_place).map(place_name);
        let name = by_place.as_deref().unwrap_or(row.cell(plan.id));
        let Some(node) = graph.names.find(name).index() else {
            strangers.0 += 1;
            strangers.1.get_or_insert_with(|| (name.to_owned(), row.line));
            return Ok(Fate::Read);
        };
        if let Some((line, _)) = rows[node as usize].replace((row.line, costs.len())) {
            return Err(Error::about(name, format!("already has a row, on {}", table.origin.place(line)))
                .with_remedy("keep one of them"));
        }
        for (amounts, column) in [(&mut costs, plan.cost), (&mut kept, plan.kept)] {
            amounts.push(column.map(|column| row.amount(column)).unwrap_or_default().trim_end_matches(';'));
        }
        labels.push(&cleaned(cell(plan.label)));
        for (_, column, values) in &mut shown {
            values.push(cell(Some(*column)));
        }
        places[node as usize] = at;
        Ok(Fate::Read)
    })?;
    if let (stranger_count, Some((name, line))) = strangers {
        let error = graph.names.unmatched(&name, "node").at(line).in_column(plan.id).within(&table.origin);
        if costs.len() == 0 {
            return Err(error);
        }
        let hint =
            error.remedy().filter(|remedy| remedy.starts_with("did")).map(|remedy| format!("; {remedy}"));
        let skipped = counted(stranger_count, "node");
        notes.warn(format!(
            "skipped {skipped} that no edge touches, such as {} on {}{}",
            quoted(&name),
            table.origin.place(line),
            hint.unwrap_or_default()
        ));
    }
    let by_node = |place: usize, amounts: &Texts| {
        let mut column = Column::in_table(table.habit(), place);
        for row in &rows {
            column.push(row.map_or("", |(_, at)| amounts.get(at)), row.map_or(1, |(line, _)| line));
        }
        column
    };
    notes.about(&table.origin, |notes| {
        if let Some(place) = plan.cost {
            graph.vertex_costs = Some(values::costs(&by_node(place, &costs), options, notes)?);
        }
        if let Some(place) = plan.kept {
            graph.kept = Some(values::kept(&by_node(place, &kept), options, notes)?);
        }
        Ok(())
    })?;
    let reordered = |texts: &Texts| rows.iter().map(|row| row.map_or("", |(_, at)| texts.get(at))).collect();
    if plan.label.is_some() {
        graph.labels = reordered(&labels);
    }
    for (slot, column, values) in shown {
        let title = Some(plan.titles.cell(column)).filter(|title| !title.is_empty());
        let title = title.unwrap_or(&options.text.shown[slot]).into();
        graph.details.shown[slot] = Attribute { title, values: reordered(&values) };
    }
    if places.iter().any(Option::is_some) {
        for (place, known) in places.iter_mut().zip(graph.coordinates.iter().flatten()) {
            *place = place.or(*known);
        }
        graph.coordinates = Some(places);
    }
    Ok(())
}
