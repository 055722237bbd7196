//! The amounts that a file gives its edges and nodes, and how the options make them exact.

use kdiverse::{Capacities, Capacity};

use crate::sentence::say;
use crate::text::number::{Column, Decimal, Habit, Number, Rules, Spelling};
use crate::wording::counted;
use crate::{Error, ErrorKind, GraphOptions, Notes, Result};

const IF_MISSING: &str =
    "fill it in, or pass `--default-capacity VALUE` (a number or inf), or [--unit] to ignore capacities";
const IF_UNUSABLE: &str = "write a number that is zero or more, or inf; or pass `--capacity FIELD`, or [--unit] to give every edge 1";

#[derive(Default)]
pub(crate) enum Values {
    /// Every edge gets capacity 1.
    #[default]
    Absent,
    Whole(Vec<u32>),
    /// A frame's numbers, with their scale.
    Exact(Capacities, u32),
    Written(Column),
    /// A capacity for each lane or circuit, and how many there are.
    Multiplied(Column, Column),
}

impl Values {
    /// Without capacities, each lane or circuit has the default one, or else 1.
    pub(crate) fn new(
        capacities: Option<Column>,
        multipliers: Option<Column>,
        options: &GraphOptions,
    ) -> Self {
        let Some(multipliers) = multipliers else { return capacities.map_or(Self::Absent, Self::Written) };
        let usual = if options.default_capacity.is_some() { "" } else { "1" };
        Self::Multiplied(capacities.unwrap_or_else(|| repeated(usual, multipliers.len())), multipliers)
    }

    /// Whatever is written for an edge that is left out must not be an error.
    pub(crate) fn clear(&mut self, edges: &[u32]) {
        if let Self::Written(column) | Self::Multiplied(column, _) = self {
            column.overwrite(edges, "0");
        }
        if let Self::Multiplied(_, lanes) = self {
            lanes.overwrite(edges, "0");
        }
    }

    /// The first edge whose capacity is blank.
    pub(crate) fn first_missing(&self) -> Option<usize> {
        let (Self::Written(column) | Self::Multiplied(column, _)) = self else { return None };
        column.first_missing()
    }

    /// Zero where the capacity is zero, and one elsewhere.
    fn presence(&self) -> Option<Vec<u32>> {
        Some(match self {
            Self::Absent => return None,
            Self::Whole(values) => values.iter().map(|&value| value.min(1)).collect(),
            Self::Exact(amounts, _) => amounts.iter().map(|own| u32::from(own != Capacity::ZERO)).collect(),
            Self::Written(column) => column.presence().collect(),
            Self::Multiplied(own, lanes) => {
                own.presence().zip(lanes.presence()).map(|(a, b)| a * b).collect()
            }
        })
    }

    /// The capacities of `count` edges, their scale, and what reports say of them. Each default that is used
    /// adds a proviso.
    pub(crate) fn into_capacities(
        self,
        count: usize,
        origin: &str,
        options: &GraphOptions,
        provisos: &mut Vec<String>,
        notes: &mut Notes,
    ) -> Result<(Capacities, u32, String)> {
        let ones = |why: &str| (vec![1; count].into(), 0, format!("every edge has capacity 1 ({why})"));
        let default = default_capacity(options, notes)?;
        let default_text = options.default_capacity.as_deref().unwrap_or_default().trim();
        let rounding =
            options.round.map(|digits| format!(", rounded to {}", counted(digits, "decimal place")));
        let source = format!("capacities from {origin}{}", rounding.unwrap_or_default());
        if options.unit {
            return Ok(ones("as asked"));
        }
        if let Some(flags) = options.presence_only.then(|| self.presence()).flatten() {
            return Ok((flags.into(), 0, "capacities are not used, except that zero means absent".into()));
        }
        let (column, lanes) = match self {
            Self::Absent if default == Number::Missing || options.presence_only => return Ok(ones(origin)),
            Self::Absent => {
                let (one, scale) =
                    repeated("", 1).amounts(Rules { default, ..rules("capacity", options) }, notes)?;
                let capacities = std::iter::repeat_n(one.get(0).unwrap_or(Capacity::ZERO), count).collect();
                return Ok((
                    capacities,
                    scale,
                    format!("every edge has the default capacity, {default_text}"),
                ));
            }
            Self::Whole(values) => return Ok((values.into(), 0, format!("capacities from {origin}"))),
            Self::Exact(amounts, scale) => return Ok((amounts, scale, source)),
            Self::Written(column) => (column, None),
            Self::Multiplied(column, lanes) => (column, Some(lanes)),
        };
        let rules =
            Rules { default, if_missing: IF_MISSING, if_unusable: IF_UNUSABLE, ..rules("capacity", options) };
        let (capacities, scale) = column.amounts(rules, notes)?;
        if default != Number::Missing && column.missing_count() > 0 {
            let edges = counted(column.missing_count(), "edge");
            notes.note(format!("the default capacity goes to {edges}"));
            let each = if lanes.is_some() { " for each lane or circuit" } else { "" };
            provisos.push(format!("the default capacity, {default_text}{each}, goes to {edges}"));
        }
        let Some(lanes) = lanes else { return Ok((capacities, scale, source)) };
        if let count @ 1.. = lanes.missing_count() {
            let proviso = format!("a blank multiplier counts as 1, for {}", counted(count, "edge"));
            notes.warn(format!("in the {source}, {proviso}"));
            provisos.push(proviso);
        }
        let rules = Rules { mark: options.text.decimal, ..Rules::one_by_default("multiplier") };
        let (lanes, lane_scale) = lanes.weights(rules, notes)?;
        let products = capacities.iter().zip(lanes).map(|(capacity, lanes)| times(capacity, lanes.into()));
        Ok((products.collect::<Result<_>>()?, scale + lane_scale, source))
    }

    pub(crate) fn into_weights(
        self,
        options: &GraphOptions,
        notes: &mut Notes,
    ) -> Result<Option<(Vec<u64>, u32)>> {
        let if_missing = "give every edge a weight, or use none";
        Ok(Some(match self {
            Self::Absent => return Ok(None),
            Self::Whole(values) => (values.into_iter().map(u64::from).collect(), 0),
            Self::Exact(amounts, scale) => {
                let narrowed = amounts.iter().map(|amount| u64::try_from(amount.value()?).ok());
                let error = || {
                    Error::new(ErrorKind::Limit, "a weight is infinite, or passes the limit of 64 bits with the decimal places of the others")
                        .with_remedy(say!("keep fewer decimal places with `--round DIGITS`"))
                };
                (narrowed.collect::<Option<_>>().ok_or_else(error)?, scale)
            }
            Self::Written(column) | Self::Multiplied(column, _) => column
                .weights(Rules { default: Number::Missing, if_missing, ..rules("weight", options) }, notes)?,
        }))
    }
}

fn repeated(text: &str, count: usize) -> Column {
    let mut column = Column::default();
    (1..).take(count).for_each(|line| column.push(text, line));
    column
}

pub(crate) fn times(amount: Capacity, factor: u128) -> Result<Capacity> {
    let Some(units) = amount.value() else { return Ok(if factor == 0 { Capacity::ZERO } else { amount }) };
    units.checked_mul(factor).and_then(Capacity::finite).ok_or_else(too_long)
}

pub(crate) fn too_long() -> Error {
    Error::new(ErrorKind::Limit, "the amounts, with all their decimal places, pass the limit for exact sums")
        .with_remedy(say!("keep fewer decimal places with `--round DIGITS`, or use larger units"))
}

/// What each node costs, with the scale.
pub(crate) fn costs(column: &Column, options: &GraphOptions, notes: &mut Notes) -> Result<(Capacities, u32)> {
    if column.missing_count() > 0 {
        notes.note(format!(
            "no cost is given for {}, so each costs 1",
            counted(column.missing_count(), "node")
        ));
    }
    column.amounts(rules("cost", options), notes)
}

/// The amounts of the field that `--least` names.
pub(crate) fn kept(
    column: &Column,
    options: &GraphOptions,
    notes: &mut Notes,
) -> Result<Vec<Option<Decimal>>> {
    let text = &options.text;
    column.signed(text.kept.as_deref().unwrap_or_default(), text.decimal, options.round, notes)
}

fn rules<'a>(noun: &'a str, options: &GraphOptions) -> Rules<'a> {
    Rules { mark: options.text.decimal, round: options.round, ..Rules::one_by_default(noun) }
}

fn default_capacity(options: &GraphOptions, notes: &mut Notes) -> Result<Number> {
    let Some(text) = options.default_capacity.as_deref().map(str::trim) else { return Ok(Number::Missing) };
    match Spelling::of([text], options.text.decimal, Habit::Point, notes).read(text) {
        Ok(Number::Finite(value)) if !value.is_negative() => Ok(Number::Finite(value)),
        Ok(Number::Infinite) => Ok(Number::Infinite),
        _ => Err(Error::about(text, say!("in `--default-capacity` is not a capacity"))
            .with_remedy("give a number that is zero or more, or inf")),
    }
}
