//! A table for a side: which layout it has, given what the other side holds.

use super::fields::Marks;
use super::shape::Shape;
use super::shared::Other;
use super::shown::Shown;
use super::side::Side;
use super::{Layout, MarketOptions, form, long, matrix, titles, wide};
use crate::text::table::Table;
use crate::{Error, Names, Notes, Result};

enum Plan {
    Wide(wide::Plan),
    Long(long::Plan),
    Matrix,
}

impl Plan {
    /// The column of the names, if each agent has one row.
    fn names(&self, shape: &Shape<'_>) -> Option<usize> {
        match self {
            Self::Wide(plan) => Some(plan.name),
            Self::Matrix => (shape.titles.width() > 0).then(|| matrix::name_column(shape)),
            Self::Long(_) => None,
        }
    }
}

/// The layout. With `--keep-last`, the shape also loses the rows that later ones replace.
fn plan(shape: &mut Shape<'_>, options: &MarketOptions, notes: &mut Notes) -> Result<Plan> {
    let plan = layout(shape, options)?;
    match (&plan, plan.names(shape)) {
        _ if !options.keep_last => {}
        (_, Some(names)) => form::keep_last(shape, names, options, notes)?,
        (Plan::Long(_), _) => notes.warn(
            "--keep-last changes nothing here, since each row is read as one choice; if it is a whole list, pass --layout wide",
        ),
        _ => {}
    }
    Ok(plan)
}

fn layout(shape: &Shape<'_>, options: &MarketOptions) -> Result<Plan> {
    let is_form = |long: &long::Plan| shape.owners.is_some() || options.keep_last && long.may_be_form(shape);
    let long =
        long::Plan::new(shape, options).filter(|long| options.layout == Some(Layout::Long) || !is_form(long));
    match (options.layout, long) {
        (Some(layout @ (Layout::Sm | Layout::Hr | Layout::Hrlq)), _) => {
            Err(Error::input(format!("--layout {layout} is for Glasgow text, but this is a table"))
                .with_remedy("pass --layout wide, long or ranks, or none"))
        }
        (Some(Layout::Long) | None, Some(long)) => Ok(Plan::Long(long)),
        (Some(Layout::Ranks), Some(long)) if long.is_titled => Ok(Plan::Long(long)),
        (Some(Layout::Long), None) => {
            Err(Error::input("it is not clear which columns hold the agent, the choice and the rank")
                .with_remedy("give the table the titles agent, choice and rank"))
        }
        _ if options.scores && !wide::holds_lists(shape) => Ok(Plan::Matrix),
        (Some(Layout::Ranks), _) if matrix::is_plain(shape) && !wide::holds_lists(shape) => Ok(Plan::Matrix),
        _ => Ok(Plan::Wide(wide::Plan::new(shape, options))),
    }
}

fn asks_ranks(shape: &Shape<'_>) -> bool {
    shape.titles.iter().any(|title| titles::bracketed(title) != title && titles::says_rank(title))
}

/// Beside scores, a form's question that says "rank" still holds ranks.
fn ranks_beside_scores(shape: &Shape<'_>, options: &MarketOptions, notes: &mut Notes) -> Plan {
    notes.note("the titles say \"rank\", so lower is better even with --scores; write \"score\" if not");
    Plan::Wide(wide::Plan::new(shape, options))
}

pub(super) fn read(tables: [&Table<'_>; 2], options: &MarketOptions, notes: &mut Notes) -> Result<[Side; 2]> {
    let mut study = |own: usize| {
        notes.about(&tables[own].origin, |notes| {
            let mut shape = Shape::new(tables[own], Other::Table(tables[1 - own]), options, notes)?;
            Ok((plan(&mut shape, options, notes)?, shape))
        })
    };
    let ((mut left_plan, mut left), (mut right_plan, mut right)) = (study(0)?, study(1)?);
    if let (Some(first), Some(second)) = (left_plan.names(&left), right_plan.names(&right))
        && options.keep_last
        && options.split_by.is_some()
    {
        let (shapes, names) = ([&mut left, &mut right], [first, second]);
        notes.about(&tables[0].origin, |notes| form::keep_last_side(shapes, names, options, notes))?;
    }
    if options.scores && asks_ranks(&left) != asks_ranks(&right) {
        let (plan, shape) =
            if asks_ranks(&left) { (&mut left_plan, &left) } else { (&mut right_plan, &right) };
        *plan = notes.about(&shape.table.origin, |notes| Ok(ranks_beside_scores(shape, options, notes)))?;
    }
    match (&left_plan, &mut right_plan) {
        (Plan::Matrix, Plan::Matrix) => {
            let [first, second] = matrix::read([&left, &right], options, notes)?;
            return Ok([with_marks(first, &left, options)?, with_marks(second, &right, options)?]);
        }
        (Plan::Long(left_plan), Plan::Long(right_plan)) => right_plan.turn_to_face(&right, left_plan, &left),
        _ => {}
    }
    let (shapes, plans) = ([&left, &right], [&left_plan, &right_plan]);
    notes.for_both(|own, notes| {
        let other = shapes[1 - own];
        let others = || {
            let names = match plans[1 - own] {
                Plan::Wide(plan) => other.names_in(plan.name),
                Plan::Long(plan) => other.names_in(plan.agent),
                Plan::Matrix => matrix::all_names(other),
            };
            names.map_err(|error| error.within(&other.table.origin))
        };
        read_planned(plans[own], shapes[own], own, others, options, notes)
    })
}

/// The left (0) or the right (1) side, where the other has been read from a document.
pub(super) fn read_beside(
    table: &Table<'_>,
    own: usize,
    other: &Side,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Side> {
    notes.about(&table.origin, |notes| {
        let mut shape = Shape::new(table, Other::Side(other), options, notes)?;
        let mut plan = plan(&mut shape, options, notes)?;
        if options.scores && other.has_scores && asks_ranks(&shape) {
            plan = ranks_beside_scores(&shape, options, notes);
        }
        if let Plan::Long(plan) = &mut plan {
            plan.turn_from(&shape, |name| other.agents.find(name).is_some());
        }
        read_planned(&plan, &shape, own, || Ok(other.agents.clone().into()), options, notes)
    })
}

fn read_planned(
    plan: &Plan,
    shape: &Shape<'_>,
    own: usize,
    others: impl FnOnce() -> Result<Names>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<Side> {
    let side = notes.about(&shape.table.origin, |notes| match plan {
        Plan::Long(plan) => plan.read(shape, options, notes),
        Plan::Wide(plan) => plan.read(shape, &others()?, options, notes),
        Plan::Matrix => matrix::read_alone(shape, own, &others()?, options, notes),
    })?;
    with_marks(side, shape, options)
}

fn with_marks(mut side: Side, shape: &Shape<'_>, options: &MarketOptions) -> Result<Side> {
    side.marks = Marks::of(&shape.table, side.name_column, shape.data[0].line)
        .map_err(|error| error.within(&shape.table.origin))?;
    if let Some(names) = side.name_column {
        side.marks.shown = Shown::of(&shape.table, &shape.titles, names, options)?;
    }
    Ok(side)
}
