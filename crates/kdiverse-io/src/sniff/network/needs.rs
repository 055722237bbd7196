//! The readings of a poset's tables: what needs what, and the list of its elements.
//!
//! The first is an edge table whose `to` needs its `from`. If one of the two is also the `id`, each row is
//! about that element, and the other may hold a list.

use std::collections::HashSet;

use super::fields::{Fields, Named};
use super::header::EdgeClues;
use super::titles::{self, titled_ends};
use super::{ends, nodes, other_layouts};
use crate::sentence::{Sentence, say};
use crate::sniff::header::{Clues, Study, Verdict};
use crate::sniff::lexicon::needs::{ELEMENTS, IN_ORDER, NEEDED, NEEDING, PROFITS};
use crate::sniff::lexicon::networks::ENDS;
use crate::sniff::lexicon::{BY_TITLE, is_in, is_titled};
use crate::sniff::unused::report;
use crate::text::input::trim;
use crate::text::lists::parts;
use crate::text::number::is_number;
use crate::text::table::{Row, Table, title_key};
use crate::{
    Column, Error, GraphOptions, Names, Notes, Result, Role, TableLayout, TableReading, TextOptions,
};

const ROLES: &[Role] = &[Role::From, Role::To, Role::Id, Role::Weight];

pub(crate) struct PosetTable<'a> {
    pub study: Study<'a>,
    pub named: Named,
    /// Whether the user or the titles say which way a need goes.
    pub is_direction_known: bool,
}

pub(crate) fn is_title(text: &str) -> bool {
    titles::is_title(text) || [NEEDED, NEEDING, ELEMENTS].iter().any(|list| is_titled(text, list))
}

/// The place of a title among [`ELEMENTS`], where "task_id" counts as "task".
pub(crate) fn element_rank(title: &str) -> Option<usize> {
    let key = title_key(title);
    let is_named = |word| key.strip_prefix(word).is_some_and(|rest| is_in(rest, " id name"));
    ELEMENTS.split(' ').position(is_named)
}

/// Whether a title is that of a list: of what is needed, or else of what needs.
fn lists_needed(title: &str) -> Option<bool> {
    is_titled(title, NEEDED).then_some(true).or(is_titled(title, NEEDING).then_some(false))
}

/// What a network's table knows about its header, with a poset's roles and titles.
struct PosetClues<'a, Inner> {
    inner: &'a Inner,
    roles: &'static [Role],
    is_header: fn(&Row<'_>) -> bool,
}

impl<Inner: Clues> Clues for PosetClues<'_, Inner> {
    fn roles(&self) -> &'static [Role] {
        self.roles
    }

    fn titles(&self, row: &Row<'_>, below: &[Row<'_>]) -> usize {
        let recurs =
            |cell: &str| below.iter().any(|own| own.cells != row.cells && own.iter().any(|own| own == cell));
        let is_header =
            (self.is_header)(row) && !row.iter().any(is_number) && !row.filled().take(2).any(recurs);
        self.inner.titles(row, below) + usize::from(is_header)
    }

    fn is_data(&self, row: &Row<'_>, below: &[Row<'_>]) -> bool {
        // An element such as `(0, 1)` that stands alone in its row looks like units.
        let has_tuple = |row: &Row<'_>| row.iter().any(|cell| cell.starts_with('('));
        self.inner.is_data(row, below) || has_tuple(row) && below.iter().take(3).all(has_tuple)
    }

    /// An element that needs nothing also fills just one cell, but has the delimiter after it.
    fn is_caption(&self, row: &Row<'_>, below: &[Row<'_>]) -> bool {
        let is_alone = row.delimited == 2 && below.first().is_some_and(|own| own.delimited == 2);
        !is_alone && self.inner.is_caption(row, below)
    }

    fn judge(&self, row: &Row<'_>, below: &[Row<'_>]) -> Verdict {
        self.inner.judge(row, below)
    }
}

/// The table of needs. The fields that flags name are sought in it unless there is a table of elements.
pub(crate) fn of_needs<'a>(
    table: &Table<'a>,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<PosetTable<'a>> {
    let is_header = |row: &Row<'_>| {
        let lists = row.filled().count() > 1 && row.iter().any(|title| lists_needed(title).is_some());
        lists || titled_ends(row, IN_ORDER).is_some()
    };
    let clues = PosetClues { inner: &EdgeClues::new(table, options)?, roles: ROLES, is_header };
    let study = Study::new(table, true, &clues, &options.text, notes)?;
    let mut fields = Fields::of_table(&study, options);
    let finding = find_ends(&mut fields, &study, notes);
    notes.record(&fields.reading);
    let is_direction_known = finding?;
    fields.reading.layout = TableLayout::Edges;
    settle_owner(&mut fields)?;
    doubt_id(&fields, notes);
    let (reading, named) = finish(fields, notes);
    study.table.set_name_columns(&[reading.column(Role::From), reading.column(Role::To)]);
    Ok(PosetTable { study: Study { reading, ..study }, named, is_direction_known })
}

/// Says whether the user or the titles settle which of the two is needed.
fn find_ends(fields: &mut Fields<'_>, study: &Study<'_>, notes: &mut Notes) -> Result<bool> {
    if fields.options.nodes.is_none() {
        obey_flags(fields)?;
    }
    let titles = Row::of(0, fields.heeded());
    let is_open = fields.options.columns.is_none() && titled_ends(&titles, ENDS).is_none();
    let by_order = titled_ends(&titles, IN_ORDER).or_else(|| beside_list(fields)).filter(|_| is_open);
    let is_stated = fields.options.columns.is_some() || !fields.reading.having(&ROLES[..2]).is_empty();
    if let (Some(own), [(_, stated)]) =
        (fields.reading.column(Role::Id), &fields.reading.having(&ROLES[..2])[..])
    {
        let other = if *stated == Role::From { Role::To } else { Role::From };
        if fields.reading.column(*stated) != Some(own) {
            fields.reading.assign(own, other, "it is the id");
        }
    }
    // The id is one of the two ends, and its own role does not keep it from that.
    for (column, role) in by_order.into_iter().flatten().zip([Role::From, Role::To]) {
        if !is_stated && fields.reading.column(Role::Id) == Some(column) {
            fields.reading.assign(column, role, BY_TITLE);
        }
    }
    if ends::settle(fields, by_order, BY_TITLE)?.is_some() && fields.options.columns.is_none() {
        return Ok(true);
    }
    if ends::by_name(fields)?.is_some() {
        return Ok(is_stated);
    }
    if !is_stated {
        other_layouts::refuse(study)?;
    }
    ends::by_position(fields, &mut Notes::new())?;
    let is_in_doubt = !is_stated && !fields.is_positional();
    if let Some([from, to]) = ends::of(&fields.reading).filter(|_| is_in_doubt) {
        let offer = |from, to| {
            Sentence::offer_of([fields.reading.offer(from, Role::From), fields.reading.offer(to, Role::To)])
        };
        notes.doubt(say!(
            "the titles do not say which column is needed; {} confirms that it is {}, and {} turns that round",
            offer(from, to),
            fields.quoted(from),
            offer(to, from)
        ));
    }
    // A doubt has said all that there is to say.
    Ok(is_stated || is_in_doubt)
}

/// The ends, where one is titled as a list. The other is the column that has most of the names in that.
fn beside_list(fields: &Fields<'_>) -> Option<[usize; 2]> {
    let titled = || fields.heeded().enumerate().filter(|(_, title)| !title.is_empty());
    let list =
        |is_needed| titled().find(|own| lists_needed(own.1) == Some(is_needed)).map(|own| (own.0, is_needed));
    let (list, is_needed) = list(true).or_else(|| list(false))?;
    let listed: Vec<_> = fields.data.iter().flat_map(|row| parts(row.cell(list))).collect();
    let listed: HashSet<_> = listed.iter().map(|name| trim(name)).filter(|name| !name.is_empty()).collect();
    let merit = |&(column, title): &(usize, &str)| {
        let rank = element_rank(title).or((lists_needed(title) == Some(!is_needed)).then_some(usize::MAX));
        let names = fields.data.iter().map(|row| row.cell(column)).filter(|cell| listed.contains(cell));
        let is_stated = fields.reading.column(Role::Id) == Some(column);
        (is_stated, rank.is_some(), names.collect::<HashSet<_>>().len(), std::cmp::Reverse((rank, column)))
    };
    let others = titled().filter(|&(column, _)| column != list && fields.named.kept != Some(column));
    let (other, _) = others.max_by_key(merit)?;
    Some(if is_needed { [list, other] } else { [other, list] })
}

/// Finds which end, if either, a row is about. Its other fields need one.
fn settle_owner(fields: &mut Fields<'_>) -> Result<()> {
    let Some(both) = ends::of(&fields.reading) else { return Ok(()) };
    let reading = &mut fields.reading;
    let is_list = both.map(|column| lists_needed(reading.title(column)).is_some());
    if reading.column(Role::Id).is_none() && is_list[0] != is_list[1] {
        reading.assign(both[usize::from(is_list[0])], Role::Id, BY_TITLE);
    }
    let field =
        fields.named.kept.or(fields.named.shown.first().map(|own| own.1)).or(reading.column(Role::Weight));
    match (reading.column(Role::Id), field) {
        (Some(own), _) if !both.contains(&own) => {
            Err(Error::input(format!("{} is the id, but is neither the from nor the to", fields.quoted(own)))
                .with_remedy("the id is that one of the two which each row is about"))
        }
        (None, Some(field)) => {
            let [from, to] = both.map(|column| {
                let role = if column == both[0] { Role::From } else { Role::To };
                Sentence::offer_of([role, Role::Id].map(|role| fields.reading.offer(column, role)))
            });
            Err(Error::input(format!(
                "it is not clear which element of a row {} is about",
                fields.quoted(field)
            ))
            .at(fields.line)
            .with_remedy(say!(
                "pass {} or {}, or give a table of elements with `--nodes FILE`",
                from,
                to
            )))
        }
        _ => Ok(()),
    }
}

/// The table that `--nodes` gives. `names` are those that the needs mention.
pub(crate) fn of_elements<'a>(
    table: &Table<'a>,
    names: &Names,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<PosetTable<'a>> {
    let is_header = |row: &Row<'_>| row.iter().any(|title| element_rank(title).is_some());
    let clues = PosetClues { inner: names, roles: &ROLES[2..], is_header };
    let study =
        Study::new(table, false, &clues, &TextOptions { header: None, ..options.text.clone() }, notes)?;
    let mut fields = Fields::of_table(&study, options);
    fields.reading.layout = TableLayout::Nodes;
    obey_flags(&mut fields)?;
    let titled = fields.open().filter_map(|(column, key)| Some((column, element_rank(key)?)));
    let known = |column| fields.data.iter().filter(|row| names.lookup(row.cell(column)).is_some()).count();
    let id = titled.max_by_key(|&(column, rank)| (known(column), std::cmp::Reverse(rank)));
    fields.share(id.map(|own| own.0).filter(|&own| names.is_empty() || known(own) > 0), Role::Id, BY_TITLE);
    nodes::guess_id(&mut fields, names, false);
    if fields.reading.column(Role::Id).is_none() {
        return Err(fields.unclear("no column names the elements", say!("pass `--column TITLE=id`")));
    }
    doubt_id(&fields, notes);
    let (reading, named) = finish(fields, notes);
    study.table.set_name_columns(&[reading.column(Role::Id)]);
    Ok(PosetTable { study: Study { reading, ..study }, named, is_direction_known: true })
}

/// Values can match the elements' numbers by chance, as where a frame keeps those in its index.
fn doubt_id(fields: &Fields<'_>, notes: &mut Notes) {
    let reading = &fields.reading;
    let is_in_doubt = |&column: &usize| {
        let own = &reading.columns[column];
        !own.is_stated
            && !fields.is_positional()
            && element_rank(&own.title).is_none()
            && own.holds_only(is_number)
    };
    if let Some(column) = reading.column(Role::Id).filter(is_in_doubt) {
        let offer = reading.offer(column, Role::Id);
        notes.doubt(say!(
            "the numbers in {} are taken to name the elements; {} confirms that",
            fields.quoted(column),
            offer
        ));
    }
}

fn obey_flags(fields: &mut Fields<'_>) -> Result<()> {
    let GraphOptions { weight, text, nodes, .. } = fields.options;
    // The field may well be in a table that the user has not given yet.
    let with_hint = |error: Error| match error.help().filter(|_| nodes.is_none()).cloned() {
        Some(help) => error.with_remedy(say!("{} (if another table has it, pass `--nodes FILE`)", help)),
        None => error,
    };
    if let Some(field) = weight {
        fields.obey(say!("`--weight`"), field, fields.find(field), Role::Weight).map_err(with_hint)?;
    }
    if let Some(field) = text.shown.iter().find(|field| fields.find(field).is_none()) {
        return Err(with_hint(fields.unknown(say!("`--show`"), field)));
    }
    fields.find_named(text.kept.as_deref(), &text.shown).map_err(with_hint)
}

/// Reports the columns that get no role.
fn finish(mut fields: Fields<'_>, notes: &mut Notes) -> (TableReading, Named) {
    fields.excuse(fields.named.kept, say!("{} adds it up", fields.options.text.sense.flag()));
    for (_, column, _) in fields.named.shown.clone() {
        fields.excuse(column, say!("`--show` shows it"));
    }
    let reading = &fields.reading;
    let naming = reading.having(&ROLES[..3]).into_iter().map(|own| own.0).collect::<Vec<_>>();
    let names: HashSet<_> =
        fields.data.iter().flat_map(|row| naming.iter().map(|&own| row.cell(own))).collect();
    // A program may name the column later, so only whoever checks the reading is asked.
    let may_add_up =
        notes.is_inspecting() && fields.options.text.kept.is_none() && reading.column(Role::Id).is_some();
    let concern = |_, own: &Column| {
        let holds_names = own.holds_only(|cell| !is_number(cell) && names.contains(cell));
        // Successors only repeat what predecessors say.
        let may_be_needs = own.says(NEEDED) || holds_names && lists_needed(&own.title).is_none();
        match may_be_needs && reading.layout == TableLayout::Edges {
            true => {
                Some("may hold more needs; give each a row, or put all of an element's in one cell".into())
            }
            false if may_add_up && own.says(PROFITS) && own.has_numbers() => Some(say!(
                "may be what each is worth; for the solutions with the greatest total, pass [--most {}]",
                own.title
            )),
            false => own.is_switch().then(|| "may say which rows count; remove any that do not".into()),
        }
    };
    report(reading, "column", concern, notes);
    (fields.reading, fields.named)
}
