//! A sublattice of a product of total orders, from JSON or YAML.

use super::poset::distinct_names;
use crate::text::document::{Kind, Value};
use crate::wording::quoted;
use crate::{Error, NamedLattice, Notes, Result};

fn filled<'a>(value: Option<Value<'a>>, kind: Kind, wanted: &str) -> Result<Value<'a>> {
    let missing =
        || Error::input(format!("expected {wanted}, but found none")).with_remedy("give at least one");
    let value = value.ok_or_else(missing)?.expect(kind, wanted)?;
    value.items().next().map(|_| value).ok_or_else(|| missing().at(value.line()))
}

pub(crate) fn interpret(root: Value<'_>, notes: &mut Notes) -> Result<NamedLattice> {
    let [orders, solutions] =
        root.fields(["orders", "solutions"], "a mapping with \"orders\" and \"solutions\"")?;
    let orders = filled(orders, Kind::Map, "a mapping of \"orders\"")?;
    let values = orders
        .entries()
        .map(|(_, values)| distinct_names(filled(Some(values), Kind::List, "a list of values")?.items()));
    let mut lattice = NamedLattice {
        orders: distinct_names(orders.entries().map(|(name, _)| name))?,
        values: values.collect::<Result<_>>()?,
        solutions: Vec::new(),
    };
    for solution in filled(solutions, Kind::List, "a list of \"solutions\"")?.items() {
        let positions = positions(&lattice, solution, notes).map_err(|error| error.at(solution.line()))?;
        lattice.solutions.push(positions);
    }
    Ok(lattice)
}

fn positions(lattice: &NamedLattice, solution: Value<'_>, notes: &mut Notes) -> Result<Vec<u32>> {
    let mut chosen = vec![None; lattice.orders.len()];
    for (name, value) in solution.expect(Kind::Map, "a mapping from orders to values")?.entries() {
        let order =
            lattice.orders.resolve(name.name()?, "order", notes).map_err(|error| error.at(name.line()))?;
        let position = lattice.values[order as usize].resolve(value.name()?, "value", notes);
        if chosen[order as usize].replace(position.map_err(|error| error.at(value.line()))?).is_some() {
            return Err(name.repeated());
        }
    }
    let unchosen = |order| {
        Error::input(format!("this solution has no value for {}", quoted(&lattice.orders.get(order))))
            .with_remedy("choose one value of every order")
    };
    (0..).zip(chosen).map(|(order, position)| position.ok_or_else(|| unchosen(order))).collect()
}
