//! The solutions in a sublattice of a product of total orders.

use std::borrow::Cow;

use kdiverse::{Family, Sublattice};

use super::elements::{joined_key, split_key};
use super::{Cell, Column, Elements, Figure, Grid, Nouns, Problem, Role, Shape, Subject, View};
use crate::explain::explain;
use crate::model::members::Finder;
use crate::{NamedLattice, Notes, Result};

#[derive(Debug)]
struct Choices {
    named: NamedLattice,
    lattice: Sublattice,
}

impl Problem {
    /// The sublattice that some solutions generate.
    ///
    /// # Errors
    /// If the input is past a limit.
    pub fn lattice(named: NamedLattice) -> Result<Self> {
        let lattice = Sublattice::generated_by(&named.solutions).map_err(explain)?;
        let family = Family::clone(&lattice);
        Ok(Self::new(Choices { named, lattice }, family))
    }
}

impl Choices {
    fn order(&self, element: u32) -> u32 {
        let (order, _) = self.lattice.choice(element);
        order
    }

    fn value(&self, element: u32) -> Cell<'_> {
        let (order, index) = self.lattice.choice(element);
        Cell::Name { names: &self.named.values[order as usize], list: 1 + order as usize, index }
    }

    fn value_text(&self, element: u32) -> Cow<'_, str> {
        self.value(element).into_text()
    }
}

impl Elements for Choices {
    fn nouns(&self) -> Nouns {
        Nouns { command: "lattice", solution: "solution", member: "choice", members: "choices" }
    }

    /// Only the choices that some generator makes are elements.
    fn element_count(&self) -> usize {
        self.lattice.in_all().len() + self.lattice.in_some().len()
    }

    fn key(&self, element: u32) -> u64 {
        joined_key(self.lattice.choice(element))
    }

    fn element(&self, key: u64) -> Option<u32> {
        let (order, position) = split_key(key);
        self.lattice.element(order, position)
    }

    fn find(&self, names: &[&str], notes: &mut Notes) -> Result<Option<Vec<u32>>> {
        let &[order, value] = names else { return Ok(None) };
        let order = self.named.orders.resolve(order, "order", notes)?;
        let position = self.named.values[order as usize].resolve(value, "value of that order", notes)?;
        Ok(Some(self.lattice.element(order, position).into_iter().collect()))
    }

    fn finder(&self) -> Box<Finder<'_>> {
        let element = |names: &[&str]| {
            let order = self.named.orders.lookup(names.first()?)?;
            self.lattice.element(order, self.named.values[order as usize].lookup(names.get(1)?)?)
        };
        Box::new(move |names| element(names).into_iter().collect())
    }

    fn label(&self, element: u32) -> String {
        format!("{}: {}", self.named.orders.get(self.order(element)), self.value_text(element))
    }

    fn columns(&self) -> Vec<Column<'_>> {
        let order = |element| Cell::Name { names: &self.named.orders, list: 0, index: self.order(element) };
        vec![
            Column::new("order", Role::Identity, order),
            Column::new("value", Role::Identity, |element| self.value(element)),
        ]
    }

    fn shape(&self) -> Shape {
        Shape::Entry
    }
}

impl Subject for Choices {
    fn grids(&self) -> Vec<Grid<'_>> {
        vec![Grid {
            title: "orders",
            rows: &self.named.orders,
            row_of: Box::new(|element| self.order(element)),
            entry: Box::new(|element| self.value_text(element)),
            is_unlisted: None,
            tells_choices: false,
            opposite: None,
            shown: Vec::new(),
            rank: None,
            vacant: "",
        }]
    }

    /// Every solution has one choice for each order, so counting them says nothing.
    fn solution_figures(&self, _: &[u32], _: View) -> Vec<Figure> {
        Vec::new()
    }
}
