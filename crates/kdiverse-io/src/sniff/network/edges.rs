//! What each field of an edge is, besides its ends. Columns and attributes go by the same rules.

use super::condition::conditions;
use super::ends::{self, PLACES};
use super::fields::{Fields, Named};
use super::titles::{id_rank, name_rank};
use super::{roads, unused};
use crate::sentence::say;
use crate::sniff::lexicon::needs::NEEDED;
use crate::sniff::lexicon::networks::{
    BACKWARD, DOWNHILL, EDGE_TYPES, PIPES, SOLE_VALUES, WEIGHTS, direction_word,
};
use crate::sniff::lexicon::{BY_TITLE, is_in, is_plain_capacity, is_titled, says};
use crate::text::number::is_number;
use crate::text::table::title_key;
use crate::{Column, Error, GraphOptions, Notes, Result, Role, TableReading};

/// The roles of an edge's fields. The first two are only for formats that keep the ends in fields.
pub(crate) const ROLES: &[Role] = {
    use Role::*;
    &[
        From,
        To,
        Id,
        Name,
        Capacity,
        Weight,
        Direction,
        Multiplier,
        Geometry,
        FromX,
        FromY,
        ToX,
        ToY,
        ReverseCapacity,
        ReverseWeight,
        Forward,
        Backward,
        ForwardCost,
        ReverseCost,
    ]
};

/// Those that leave each record one edge between the same two nodes.
pub(crate) const PLAIN_ROLES: &[Role] =
    &[Role::Id, Role::Name, Role::Capacity, Role::Weight, Role::Direction, Role::Multiplier, Role::Geometry];

/// What a format settles about its edges' fields.
#[derive(Clone, Copy)]
pub(crate) struct Conventions {
    /// The title of its own capacities, if it has those.
    pub capacity: Option<&'static str>,
    /// Whether a field may say which edges are one-way.
    pub has_directions: bool,
    /// Whether it is a table or a layer, in which a road model may come.
    pub is_tabular: bool,
    /// Whether an attribute that is not used deserves no mention.
    pub is_idle: fn(&Column) -> bool,
}

impl Conventions {
    pub const NONE: Self =
        Self { capacity: None, has_directions: false, is_tabular: false, is_idle: |_| false };
    pub const TABLE: Self = Self { has_directions: true, is_tabular: true, ..Self::NONE };
}

/// What the titles suggest about edges whose direction nothing states.
#[derive(Clone, Copy, Default)]
pub(crate) enum Looks {
    #[default]
    Plain,
    /// Sewers or rivers, which lead one way even on a map.
    Downhill,
    /// With the end of a sentence, such as "power lines are not".
    TwoWay(&'static str),
}

/// How the edges of one table or file are understood.
pub(crate) struct EdgeReading {
    pub reading: TableReading,
    pub named: Named,
    /// What the titles or the comments above them say about every edge.
    pub is_directed: Option<bool>,
    /// Whether that is only the rule of a road model.
    pub is_road_model: bool,
    /// What reports say of the fields that may matter but are not used.
    pub provisos: Vec<String>,
    pub looks: Looks,
    /// What reports call a field.
    pub noun: &'static str,
}

impl EdgeReading {
    pub(super) fn new(fields: Fields<'_>, is_road_model: bool, provisos: Vec<String>) -> Self {
        Self {
            is_directed: is_road_model.then_some(true),
            is_road_model,
            provisos,
            looks: looks(&fields),
            noun: if fields.is_ordered { "column" } else { "attribute" },
            reading: fields.reading,
            named: fields.named,
        }
    }

    /// For edges whose direction the file does not state. Adds `--directed` to the statement, if the titles of a
    /// road model imply that, or if it would be in doubt.
    pub fn state_directed(&self, has_courses: bool, options: &GraphOptions, notes: &mut Notes) {
        let has = |role| self.reading.column(role).is_some();
        let is_in_doubt = has_courses || has(Role::Geometry) || matches!(self.looks, Looks::TwoWay(_));
        if options.directed.is_none() && !has(Role::Direction) && self.is_directed.unwrap_or(is_in_doubt) {
            options.turn.state(say!("[--directed]"), notes);
        }
    }
}

/// Gives the roles that `--capacity` and `--weight` state, and finds what the other flags name.
pub(crate) fn obey_flags(fields: &mut Fields<'_>) -> Result<()> {
    let options = fields.options;
    if let Some(field) = &options.capacity {
        let is_sole_value = fields.is_positional() && fields.width() == 3 && is_in(field, SOLE_VALUES);
        let found = options.capacity_fields().find_map(|own| fields.find_filled(own));
        fields.obey(say!("`--capacity`"), field, is_sole_value.then_some(2).or(found), Role::Capacity)?;
    }
    if let Some(field) = &options.weight {
        fields.obey(say!("`--weight`"), field, fields.find_filled(field), Role::Weight)?;
    }
    fields.named.tested = conditions(options).map(|test| fields.find(&test.field)).collect();
    fields.find_named(options.kept_of_edges(), options.shown_of_edges())
}

/// Guesses the roles that are left, and reports the fields that get none.
pub(crate) fn finish(
    mut fields: Fields<'_>,
    conventions: Conventions,
    notes: &mut Notes,
) -> Result<EdgeReading> {
    let guessing = guess_amounts(&mut fields, conventions, notes);
    guess_details(&mut fields);
    notes.record(&fields.reading);
    let is_road_model = guessing?;
    warn_of_overruled(&fields, notes);
    fields.excuse_attributes(conventions.is_idle);
    let has_capacities = !fields.reading.having(&[Role::Capacity, Role::Multiplier]).is_empty();
    unused::report_of_edges(&mut fields, has_capacities, notes);
    let provisos = unused::provisos(&fields, has_capacities);
    Ok(EdgeReading::new(fields, is_road_model, provisos))
}

/// An option for all the edges counts before a field with a value for each.
pub(super) fn warn_of_overruled(fields: &Fields<'_>, notes: &mut Notes) {
    let options = fields.options;
    let direction =
        options.directed.map(|own| if own { say!("[!--directed]") } else { say!("[!--undirected]") });
    for (role, flag) in
        [(Role::Direction, direction), (Role::Multiplier, options.unit.then(|| say!("[!--unit]")))]
    {
        if let Some((column, flag)) =
            fields.reading.column(role).filter(|_| fields.reading.is_stated(role)).zip(flag)
        {
            notes.doubt(say!(
                "{} is not used as the {} unless you leave out {}",
                fields.quoted(column),
                role,
                flag
            ));
        }
    }
}

/// The fields that shape the network. Says whether a road model's rules make it directed.
fn guess_amounts(fields: &mut Fields<'_>, conventions: Conventions, notes: &mut Notes) -> Result<bool> {
    if !fields.options.unit && fields.reading.column(Role::Capacity).is_none() {
        match conventions.capacity.and_then(|title| fields.position(|own| own.title == title)) {
            Some(column) => fields.share(column, Role::Capacity, "the format says so"),
            None => guess_capacity(fields)?,
        }
    }
    if conventions.has_directions && fields.options.directed.is_none() {
        // In a table one direction in words is enough, so that a typo is an error whichever row it is in.
        let is_worded = |&column: &usize| match &fields.reading.columns[column] {
            own if fields.is_table() => own.values().any(|cell| direction_word(cell).is_some()),
            own => own.holds_only(|cell| direction_word(cell).is_some()),
        };
        let worded = || EDGE_TYPES.split(' ').find_map(|title| fields.titled(title).filter(is_worded));
        let column = fields.titled("directed").filter(|&column| fields.has_values(column)).or_else(worded);
        fields.share(column, Role::Direction, "its title and its values say so");
    }
    if conventions.is_tabular {
        let places = ends::place_columns(fields.open());
        for (column, role) in places.into_iter().flatten().zip(PLACES) {
            fields.share(column, role, BY_TITLE);
        }
    }
    let has_road_rules = conventions.is_tabular && ends::of(&fields.reading).is_some();
    let is_road_model = has_road_rules && roads::guess(fields, notes);
    refuse_halves(fields).map(|()| is_road_model)
}

/// The one rule for a capacity: a title that plainly says so, else `weight`, else the only column left.
fn guess_capacity(fields: &mut Fields<'_>) -> Result<()> {
    let is_plain = |own: &Column| is_plain_capacity(&own.title) && !own.says(BACKWARD);
    let bare = fields.position(|own| !fields.is_table() && own.title == "capacity");
    let weight = fields.titled(WEIGHTS).filter(|&column| fields.reading.is_free(column));
    if let Some(column) = bare.or_else(|| fields.position(is_plain)).or(weight) {
        let title = fields.reading.title(column);
        let twins =
            fields.open().filter(|own| fields.reading.title(own.0).eq_ignore_ascii_case(title)).count();
        if fields.is_table() && twins > 1 {
            let remedy =
                say!("choose one by its number, as in {}", fields.reading.offer(column, Role::Capacity));
            return Err(Error::about(title, "is the title of several columns")
                .at(fields.line)
                .with_remedy(remedy));
        }
        fields.share(column, Role::Capacity, BY_TITLE);
    } else if fields.is_positional() {
        let (reading, are_ends_stated) = (&fields.reading, fields.reading.is_stated(Role::From));
        let is_spare = |&column: &usize| {
            reading.is_free(column)
                && (fields.named.kept != Some(column) || fields.width() <= 3)
                && (Some(column) > reading.column(Role::From) || !reading.title(column).is_empty())
        };
        match (0..fields.width()).filter(is_spare).collect::<Vec<_>>()[..] {
            [only] if !are_ends_stated || reading.columns[only].values().any(is_number) => {
                fields.share(only, Role::Capacity, "it is the only column beside the ends");
            }
            [first, _, ..] if !are_ends_stated && !fields.options.presence_only => {
                let width = fields.width();
                let error = Error::input(format!(
                    "the table has {width} columns and no titles, so it is not clear which holds capacities"
                ));
                let offer = reading.offer(first, Role::Capacity);
                let remedy = say!(
                    "name it by its number, as in {}, or pass [--unit]; quote numbers that hold a comma",
                    offer
                );
                let lists_needs =
                    fields.data.iter().take(1).any(|row| row.iter().any(|own| is_titled(own, NEEDED)));
                let remedy = match lists_needs {
                    true => say!("if it says what needs what, use `kdiverse poset`; or else {}", remedy),
                    false => remedy,
                };
                return Err(error.at(fields.line).with_remedy(remedy));
            }
            _ => {}
        }
    }
    Ok(())
}

/// The fields that only tell the edges apart, or draw them.
pub(super) fn guess_details(fields: &mut Fields<'_>) {
    fields.reading.guess(ends::line_column(fields), Role::Geometry, "it holds lines");
    for (role, rank) in [(Role::Id, id_rank as fn(&str) -> Option<usize>), (Role::Name, name_rank)] {
        let free = fields.open().filter(|&(column, _)| fields.reading.is_free(column));
        let ranked = free.filter_map(|(column, key)| Some((!fields.has_values(column), rank(key)?, column)));
        fields.reading.guess(ranked.min().map(|own| own.2), role, BY_TITLE);
    }
}

/// Some roles mean nothing without another.
fn refuse_halves(fields: &Fields<'_>) -> Result<()> {
    use Role::*;
    fields.refuse_halves(&[Forward, Backward])?;
    fields.refuse_halves(&[ForwardCost, ReverseCost])?;
    fields.refuse_halves(&PLACES)?;
    fields.require(ReverseCapacity, Capacity)?;
    fields.require(ReverseWeight, Weight)?;
    let has_signs = !fields.reading.having(&[Backward, ReverseCost]).is_empty();
    if has_signs { Ok(()) } else { fields.require(ReverseWeight, ReverseCapacity) }
}

/// A GIS lists a pipe, a cable or a street once, from whichever end it was drawn.
fn looks(fields: &Fields<'_>) -> Looks {
    let has = |list: &str| fields.heeded().any(|title| says(title, list));
    let is_bus = |key: &String| {
        key.strip_prefix("bus")
            .or(key.strip_suffix("bus"))
            .is_some_and(|rest| rest.len() <= 2 || rest == "from")
    };
    if fields.heeded().map(title_key).filter(is_bus).count() > 1 || has("voltage") {
        Looks::TwoWay("power lines are not")
    } else if has(DOWNHILL) {
        Looks::Downhill
    } else if has(PIPES) {
        Looks::TwoWay("most pipes are not")
    } else {
        Looks::Plain
    }
}
