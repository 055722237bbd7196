//! Nodes and edges with named attributes, as every format but a table or a list of numbers has them.

use super::GraphOptions;
use super::carried::Carrier;
use super::direction::Direction;
use super::direction::is_undirected;
use super::draft::{Draft, Ends};
use super::titles::names_field;
use super::values::Values;
use crate::model::{Attribute, Match};
use crate::read::unused::{self, MOST_FIELDS, Unused};
use crate::text::geometry::{Point, place};
use crate::text::input::trim;
use crate::text::number::{Column, Habit, is_missing};
use crate::text::strings::{Interner, Texts, cleaned, did_you_mean};
use crate::wording::quoted;
use crate::{Error, Names, Notes, Result, limits};

/// How many items show what their attributes hold. Later ones only add new attributes.
const SAMPLED_ITEMS: usize = 200;
const LABEL_KEYS: [&str; 2] = ["label", "name"];
/// Keys that the formats themselves read, or that only say how to draw.
const STRUCTURAL_KEYS: [&str; 11] = [
    "id",
    "key",
    "networkx_key",
    "directed",
    "data",
    "attributes",
    "metadata",
    "graphics",
    "position",
    "center",
    "pos",
];

pub(super) const X_KEYS: [&str; 5] = ["longitude", "lon", "lng", "long", "x"];
pub(super) const Y_KEYS: [&str; 3] = ["latitude", "lat", "y"];

pub(super) type Attributes<'a> = [(&'a str, &'a str)];

fn attribute<'a>(attributes: &Attributes<'a>, name: &str) -> Option<&'a str> {
    let exact = attributes.iter().find(|(key, _)| *key == name);
    exact
        .or_else(|| attributes.iter().find(|(key, _)| trim(key).eq_ignore_ascii_case(name)))
        .map(|(_, value)| without_numpy(trim(value)))
}

/// NetworkX writes NumPy's numbers as `np.float64(2.5)`, and in GML in capitals.
fn without_numpy(value: &str) -> &str {
    let call = value.strip_prefix("np.").or_else(|| value.strip_prefix("NP."));
    call.and_then(|call| Some(call.strip_suffix(')')?.split_once('(')?.1)).unwrap_or(value)
}

/// One attribute's values. It takes no room until some item has the attribute.
struct Field<'a> {
    name: &'a str,
    /// What the format gives an item without one.
    default: &'a str,
    habit: Habit,
    column: Option<Column>,
}

impl<'a> Field<'a> {
    fn named(name: &'a str) -> Self {
        Self { name, default: "", habit: Habit::Point, column: None }
    }

    /// `lines` has the line of every item so far, ending with this one's.
    fn push(&mut self, attributes: &Attributes<'_>, lines: &[u32]) -> Result<()> {
        let value = attribute(attributes, self.name).unwrap_or_default();
        let mut alike = attributes.iter().filter(|(key, _)| *key == self.name).map(|(_, value)| value);
        if alike.next().is_some_and(|first| alike.any(|other| other != first)) {
            let error = Error::about(self.name, "has two different values here").at(lines[lines.len() - 1]);
            return Err(error.with_remedy("keep one of them"));
        }
        if !value.is_empty() || self.column.is_some() {
            let column = self.column.get_or_insert_with(|| Column::in_table(self.habit, None));
            for &line in &lines[column.len()..lines.len() - 1] {
                column.push(self.default, line);
            }
            column.push(if value.is_empty() { self.default } else { value }, lines[lines.len() - 1]);
        }
        Ok(())
    }

    fn required(self, flag: &str, seen: &Seen) -> Result<Column> {
        self.column.ok_or_else(|| {
            Error::about(self.name, format!("in {flag} is not an attribute with values in this file"))
                .with_remedy(did_you_mean(self.name, seen.names.texts().iter()))
        })
    }
}

/// The attributes met so far, with some of their values.
#[derive(Default)]
struct Seen {
    names: Interner,
    fields: Vec<unused::Field>,
    item_count: usize,
}

impl Seen {
    fn add(&mut self, attributes: &Attributes<'_>) {
        self.item_count += 1;
        // Most items have the attributes of the first, in the same order.
        let mut titles = self.fields.iter().map(|field| field.title.as_str());
        if self.item_count > SAMPLED_ITEMS && attributes.iter().all(|&(key, _)| titles.next() == Some(key)) {
            return;
        }
        for (key, value) in attributes {
            let known = self.names.find(key);
            if known.is_none() && self.fields.len() < MOST_FIELDS {
                self.names.intern(key);
                self.fields.push(unused::Field::new(key, [without_numpy(trim(value))]));
            } else if let Some(field) = known.filter(|_| self.item_count <= SAMPLED_ITEMS) {
                self.fields[field as usize].add(without_numpy(trim(value)));
            }
        }
    }

    /// An item's value of the attribute that was met in this place.
    fn cell<'a>(&self, attributes: &Attributes<'a>, place: usize) -> &'a str {
        let own = attributes.iter().find(|(key, _)| *key == self.fields[place].title);
        own.map_or("", |(_, value)| without_numpy(trim(value)))
    }

    fn unused(&self, noun: &'static str, used: &[&str], options: &GraphOptions) -> Unused {
        let is_unused = |field: &&unused::Field| {
            let is_used = |name: &&str| trim(&field.title).eq_ignore_ascii_case(name);
            !used.iter().chain(&STRUCTURAL_KEYS).any(is_used) && !options.text.ignores(&field.title)
        };
        Unused::new(noun, self.fields.iter().filter(is_unused).cloned().collect())
    }
}

/// Gathers nodes and edges in any order.
pub(super) struct Collector<'a> {
    options: &'a GraphOptions,
    nodes: Interner,
    node_lines: Vec<u32>,
    node_fields: Seen,
    labels: Texts,
    coordinates: Vec<Option<[f64; 2]>>,
    cost: Option<Field<'a>>,
    /// The ends of the edges, which are matched with the nodes once all are known.
    mentions: Interner,
    ends: Ends,
    edge_lines: Vec<u32>,
    edge_fields: Seen,
    undirected: Vec<Option<bool>>,
    /// The first of these that any edge has gives the capacities.
    capacities: Vec<Field<'a>>,
    weight: Option<Field<'a>>,
    /// The field that `--least` names, of the edges and of the nodes. At most one is asked for.
    kept: [Option<Field<'a>>; 2],
    carrier: Carrier<'a>,
    /// The bytes of attributes that were taken again, for further edges of one record.
    repeated: usize,
    /// The nodes' attributes that `--show` names. One has no title until some node has it.
    shown: Vec<Attribute>,
}

impl<'a> Collector<'a> {
    pub(super) fn new(options: &'a GraphOptions) -> Self {
        let is_weight = options.weight.as_ref().is_some_and(|name| name.eq_ignore_ascii_case("weight"));
        let capacities = match &options.capacity {
            Some(_) => options.capacity_fields().collect(),
            None if options.unit => Vec::new(),
            None if is_weight => vec!["capacity"],
            None => vec!["capacity", "weight"],
        };
        Self {
            options,
            nodes: Interner::default(),
            node_lines: Vec::new(),
            node_fields: Seen::default(),
            labels: Texts::default(),
            coordinates: Vec::new(),
            cost: options.cost_attribute().map(Field::named),
            mentions: Interner::default(),
            ends: Ends::default(),
            edge_lines: Vec::new(),
            edge_fields: Seen::default(),
            undirected: Vec::new(),
            capacities: capacities
                .into_iter()
                .filter(|name| !options.text.ignores(name))
                .map(Field::named)
                .collect(),
            weight: options.weight.as_deref().map(Field::named),
            kept: [options.kept_of_edges(), options.kept_of_nodes().filter(|_| options.nodes.is_none())]
                .map(|name| name.map(Field::named)),
            carrier: Carrier::new(options),
            repeated: 0,
            shown: vec![Attribute::default(); options.shown_of_nodes().len()],
        }
    }

    /// For a format with a field of its own for capacities.
    pub(super) fn with_capacities_in(mut self, name: &'a str) -> Self {
        if self.options.capacity.is_none() && !self.options.unit && !self.options.text.ignores(name) {
            self.capacities = vec![Field::named(name)];
        }
        self
    }

    pub(super) fn takes_capacities_from(&self, title: &str) -> bool {
        self.capacities.iter().any(|field| field.name.eq_ignore_ascii_case(title))
    }

    /// For a format in which an edge without a weight weighs 1.
    pub(super) fn with_unit_weights(mut self) -> Self {
        for field in self.edge_amounts().filter(|field| field.name.eq_ignore_ascii_case("weight")) {
            field.default = "1";
        }
        self
    }

    /// For the cells of a table, whose decimal mark is not given.
    pub(super) fn with_habit(mut self, habit: Habit) -> Self {
        for field in self.edge_amounts() {
            field.habit = habit;
        }
        self
    }

    fn edge_amounts(&mut self) -> impl Iterator<Item = &mut Field<'a>> {
        self.capacities.iter_mut().chain(&mut self.weight).chain(&mut self.kept[0])
    }

    pub(super) fn node(&mut self, id: &str, line: u32, attributes: &Attributes<'_>) -> Result<()> {
        if let (first, false) = self.nodes.intern_name(id) {
            let first = self.node_lines[first as usize];
            return Err(Error::about(id, format!("is already the id of the node on line {first}"))
                .at(line)
                .with_remedy("give every node its own id"));
        }
        self.node_lines.push(line);
        self.node_fields.add(attributes);
        let first_of =
            |keys: &[&str]| keys.iter().find_map(|key| attribute(attributes, key)).unwrap_or_default();
        self.labels.push(&cleaned(first_of(&LABEL_KEYS)));
        self.coordinates.push(place(first_of(&X_KEYS), first_of(&Y_KEYS)));
        for (field, shown) in self.options.shown_of_nodes().iter().zip(&mut self.shown) {
            let (title, value) =
                attributes.iter().find(|(key, _)| names_field(field, key)).unwrap_or(&("", ""));
            if shown.title.is_empty() {
                shown.title = (*title).into();
            }
            shown.values.push(without_numpy(trim(value)));
        }
        self.cost
            .iter_mut()
            .chain(&mut self.kept[1])
            .try_for_each(|field| field.push(attributes, &self.node_lines))
    }

    /// `undirected` is what the edge itself says, if anything.
    pub(super) fn edge(
        &mut self,
        tail: &str,
        head: &str,
        line: u32,
        undirected: Option<bool>,
        attributes: &Attributes<'_>,
    ) -> Result<()> {
        self.start(attributes);
        self.push([tail, head], line, undirected, attributes, &[])
    }

    /// Starts a record whose edges [`Collector::push`] then adds. Says whether they are undirected, if its
    /// attributes do.
    pub(super) fn open(&mut self, attributes: &Attributes<'_>) -> Result<Option<bool>> {
        let is_asked = self.start(attributes) && self.options.directed.is_none();
        attribute(attributes, "directed")
            .filter(|word| is_asked && !is_missing(word))
            .map(is_undirected)
            .transpose()
    }

    /// Whether the options select the open record.
    pub(super) fn is_selected(&self) -> bool {
        self.carrier.is_admitted
    }

    /// Allows for a record's attributes to be taken so many more times.
    pub(super) fn repeat(&mut self, attributes: &Attributes<'_>, times: usize) -> Result<()> {
        let size: usize = attributes.iter().map(|(_, value)| value.len() + 1).sum();
        self.repeated =
            limits::REPEATED_BYTES.check(size.saturating_mul(times).saturating_add(self.repeated))?;
        Ok(())
    }

    /// Passes over a record that is no edge.
    pub(super) fn skip(&mut self) {
        self.carrier.skip();
    }

    fn start(&mut self, attributes: &Attributes<'_>) -> bool {
        let known = self.edge_fields.fields.len();
        self.edge_fields.add(attributes);
        for (column, field) in self.edge_fields.fields.iter().enumerate().skip(known) {
            self.carrier.meet(column, &field.title);
        }
        self.carrier.open(|column| self.edge_fields.cell(attributes, column))
    }

    /// `course` is its line on the map, unless an attribute holds that.
    pub(super) fn push(
        &mut self,
        [tail, head]: [&str; 2],
        line: u32,
        undirected: Option<bool>,
        attributes: &Attributes<'_>,
        course: &[Point],
    ) -> Result<()> {
        self.ends.push(self.mentions.intern_name(tail).0, self.mentions.intern_name(head).0)?;
        self.edge_lines.push(line);
        self.undirected.push(undirected);
        self.carrier.push(|column| self.edge_fields.cell(attributes, column), course, true);
        let lines = std::mem::take(&mut self.edge_lines);
        self.edge_amounts().try_for_each(|field| field.push(attributes, &lines))?;
        self.edge_lines = lines;
        Ok(())
    }

    pub(super) fn finish(mut self, mut direction: Direction, notes: &mut Notes) -> Result<Draft> {
        let names = self.settle_names(notes)?;
        if self.undirected.iter().any(Option::is_some) {
            let default = matches!(direction, Direction::Undirected | Direction::Drawn);
            direction =
                Direction::by_edge(self.undirected.iter().map(|own| own.unwrap_or(default)).collect());
        }
        let given = self.capacities.iter().position(|field| field.column.is_some());
        let capacity = self.capacities.into_iter().nth(given.unwrap_or(0));
        let capacity = capacity.filter(|_| given.is_some() || self.options.capacity.is_some());
        let used: Vec<_> =
            capacity.iter().chain(&self.weight).chain(&self.kept[0]).map(|field| field.name).collect();
        let described = [
            &LABEL_KEYS[..],
            &X_KEYS,
            &Y_KEYS,
            self.options.cost_attribute().as_slice(),
            self.options.kept_of_nodes().as_slice(),
        ]
        .concat();
        let unused = [
            self.edge_fields.unused("edge attribute", &used, self.options),
            self.node_fields.unused("node attribute", &described, self.options),
        ];
        let mut draft = Draft {
            labels: self.labels,
            coordinates: self.coordinates,
            carried: self.carrier.finish(notes),
            ..Draft::new(names, self.ends, direction, unused)
        };
        if self.options.presence_only {
            draft.carried.details.shown = self.shown;
        }
        if let Some(field) = capacity {
            draft.capacity_origin = format!("the attribute {}", quoted(field.name));
            draft.capacities = Values::Written(field.required("--capacity", &self.edge_fields)?);
        }
        if let Some(field) = self.weight {
            draft.weights = Values::Written(field.required("--weight", &self.edge_fields)?);
        }
        for (field, seen) in self.kept.into_iter().zip([&self.edge_fields, &self.node_fields]) {
            if let Some(field) = field {
                draft.kept = Some(field.required("--least", seen)?);
            }
        }
        let costs = self.cost.map(|field| field.required("--vertex-cost", &self.node_fields));
        draft.costs = costs.transpose()?;
        Ok(draft)
    }

    /// A file that lists no nodes has those of its edges. Otherwise an unlisted end is a mistake.
    fn settle_names(&mut self, notes: &mut Notes) -> Result<Names> {
        if self.node_lines.is_empty() {
            return Ok(super::ids::interned(std::mem::take(&mut self.mentions), &mut self.ends, notes));
        }
        let names = Names::from(std::mem::take(&mut self.nodes));
        let (mut nodes, mut has_noted) = (Vec::with_capacity(self.mentions.len()), false);
        for (mention, text) in (0..).zip(self.mentions.texts().iter()) {
            nodes.push(match names.find(text) {
                Match::Exact(node) => node,
                Match::Loose(node) if std::mem::replace(&mut has_noted, true) => node,
                _ => names.resolve(text, "node", notes).map_err(|error| {
                    let edge = self.ends.iter().position(|(tail, head)| tail == mention || head == mention);
                    error.at(self.edge_lines[edge.unwrap_or(0)])
                })?,
            });
        }
        self.ends.tails.iter_mut().chain(&mut self.ends.heads).for_each(|end| *end = nodes[*end as usize]);
        Ok(names)
    }
}
