//! What each field of a node is, in the table of `--nodes` or among a format's attributes.

use super::condition::terminal_conditions;
use super::fields::{Fields, Named};
use super::unused;
use crate::sentence::say;
use crate::sniff::header::{Clues, Study, Verdict};
use crate::sniff::lexicon::networks::{LABELS, NODE_COSTS, NODE_IDS, XS, YS};
use crate::sniff::lexicon::{BY_TITLE, is_titled};
use crate::text::number::is_number;
use crate::text::table::{Row, Table};
use crate::{
    Error, GraphOptions, NamedGraph, Names, Notes, Result, Role, TableLayout, TableReading, TextOptions,
};

/// The roles of a node's fields. The first is only for formats that keep the id in a field.
pub(crate) const ROLES: &[Role] = &[Role::Id, Role::Name, Role::Cost, Role::X, Role::Y];

/// How the nodes of one table or file are understood.
pub(crate) struct NodeReading {
    pub reading: TableReading,
    pub named: Named,
}

pub(crate) fn is_title(text: &str) -> bool {
    [NODE_IDS, NODE_COSTS, XS, YS].iter().any(|list| is_titled(text, list))
}

impl Clues for Names {
    fn roles(&self) -> &'static [Role] {
        ROLES
    }

    fn titles(&self, row: &Row<'_>, below: &[Row<'_>]) -> usize {
        let known = row.iter().filter(|cell| is_title(cell)).count();
        let may_be =
            (row.width() > 1 || known > 0) && !row.iter().any(is_number) && !self.is_data(row, below);
        if may_be { 1 + known } else { 0 }
    }

    fn is_data(&self, row: &Row<'_>, _: &[Row<'_>]) -> bool {
        let is_node = |cell: &str| self.find(cell).index().is_some();
        is_node(row.cell(0)) && (row.iter().skip(1).any(is_number) || !is_title(row.cell(1)))
            || row.is_units() && row.filled().any(is_node)
    }

    fn judge(&self, _: &Row<'_>, _: &[Row<'_>]) -> Verdict {
        Verdict::Data
    }
}

/// The table that `--nodes` gives. TNTP's node files are such tables.
pub(crate) fn of_table<'a>(
    table: &Table<'a>,
    graph: &NamedGraph,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<(Study<'a>, NodeReading)> {
    let text = TextOptions { header: None, ..options.text.clone() };
    let study = Study::new(table, false, &graph.names, &text, notes)?;
    let mut fields = Fields::of_table(&study, options);
    fields.reading.layout = TableLayout::Nodes;
    // TNTP ends each row with a semicolon.
    let end = fields.position(|own| own.holds_only(|cell| cell == ";"));
    fields.excuse(end, "it only ends the row");
    let nodes = of_list(fields, graph, notes)?;
    Ok((study, nodes))
}

/// The fields of that table, or of the layer of points that stands for it.
pub(crate) fn of_list(mut fields: Fields<'_>, graph: &NamedGraph, notes: &mut Notes) -> Result<NodeReading> {
    if fields.data.is_empty() {
        return Err(Error::input("the table holds no nodes").with_remedy("write one node in each row"));
    }
    obey_flags(&mut fields)?;
    find_tested(&mut fields);
    guess_id(&mut fields, &graph.names, graph.details.is_joined_by_place);
    // A plant's capacity may be there only to pick terminals by.
    let (tested, cuts_vertices) = (fields.named.tested.clone(), fields.options.presence_only);
    let is_untested = |column: &usize| !tested.contains(&Some(*column));
    fields.share(
        fields.titled(NODE_COSTS).filter(|own| cuts_vertices || is_untested(own)),
        Role::Cost,
        BY_TITLE,
    );
    if fields.is_positional() && fields.reading.column(Role::Cost).is_none() {
        let free: Vec<_> = fields.reading.free().filter(is_untested).collect();
        let roles: &[Role] = if free.len() == 2 { &[Role::X, Role::Y] } else { &[Role::Cost] };
        for (&column, &role) in free.iter().zip(roles).filter(|_| free.len() <= 2) {
            fields.reading.guess(column, role, "a table without titles has it there");
        }
    }
    let is_ignoring = !fields.options.text.ignored.is_empty();
    let nodes = finish(fields, false, notes)?;
    let NodeReading { reading, named } = &nodes;
    let is_ignoring = is_ignoring || (0..reading.columns.len()).any(|column| reading.is_left_out(column));
    if reading.having(&ROLES[1..]).is_empty()
        && named.kept.is_none()
        && named.shown.is_empty()
        && named.tested.is_empty()
        && !is_ignoring
    {
        return Err(Error::input("this table has no costs, labels or coordinates").with_remedy(say!(
            "if two columns are coordinates, pass `--column TITLE=x --column TITLE=y`; for costs or labels, pass `--column TITLE=cost` or `--column TITLE=name`. Or test one with `--sources-where FIELD=VALUE`"
        )));
    }
    Ok(nodes)
}

/// The attributes of a file's own nodes. Their costs are never guessed, and with `--nodes` the flags are about that.
/// `are_idle` says that those which are not used deserve no mention.
pub(crate) fn of_attributes(
    mut fields: Fields<'_>,
    are_idle: bool,
    notes: &mut Notes,
) -> Result<NodeReading> {
    if fields.options.nodes.is_none() {
        obey_flags(&mut fields)?;
    } else {
        fields.find_named(None, fields.options.shown_of_nodes())?;
    }
    find_tested(&mut fields);
    finish(fields, are_idle, notes)
}

/// Finds the fields that pick terminals. Another table may have them.
pub(super) fn find_tested(fields: &mut Fields<'_>) {
    fields.named.tested = terminal_conditions(fields.options).map(|test| fields.find(&test.field)).collect();
}

fn obey_flags(fields: &mut Fields<'_>) -> Result<()> {
    let options = fields.options;
    if let Some(field) = &options.vertex_cost {
        fields.obey(say!("`--vertex-cost`"), field, fields.find_filled(field), Role::Cost)?;
    }
    fields.find_named(options.kept_of_nodes(), options.shown_of_nodes())
}

/// Edges may refer to either of an id and a name, so the column that has most of their nodes counts.
pub(crate) fn guess_id(fields: &mut Fields<'_>, names: &Names, is_joined_by_place: bool) {
    let known = |&column: &usize| {
        fields.data.iter().filter(|row| names.find(row.cell(column)).index().is_some()).count()
    };
    let first =
        fields.position(|own| own.role == Role::Ignore && (fields.is_positional() || !own.title.is_empty()));
    let titled: Vec<_> = NODE_IDS.split(' ').filter_map(|title| fields.titled(title)).collect();
    let id = titled
        .into_iter()
        .chain(first.filter(|_| fields.is_table() || !is_joined_by_place))
        .rev()
        .max_by_key(known);
    fields.share(id, Role::Id, "it names the most nodes");
    if is_joined_by_place {
        // Such nodes have no names of their own.
        fields.share(fields.titled(LABELS).or(fields.titled(NODE_IDS)), Role::Name, BY_TITLE);
    }
}

fn finish(mut fields: Fields<'_>, are_idle: bool, notes: &mut Notes) -> Result<NodeReading> {
    if fields.reading.column(Role::Name).is_none() {
        fields.reading.guess(fields.titled(LABELS), Role::Name, BY_TITLE);
    }
    let axes = [(Role::X, XS), (Role::Y, YS)];
    if let [Some(x), Some(y)] = axes.map(|(role, list)| fields.reading.column(role).or(fields.titled(list))) {
        fields.share(x, Role::X, BY_TITLE);
        fields.share(y, Role::Y, BY_TITLE);
    }
    notes.record(&fields.reading);
    fields.refuse_halves(&[Role::X, Role::Y])?;
    fields.excuse_attributes(|_| are_idle);
    unused::report_of_nodes(&mut fields, notes);
    Ok(NodeReading { reading: fields.reading, named: fields.named })
}
