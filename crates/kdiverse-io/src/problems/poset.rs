//! The solutions of a poset or a ring family with a reduction map.

use kdiverse::Ring;

use super::{Cell, Column, Elements, Nouns, Problem, Role, Subject, TitledColumn};
use crate::explain::explain;
use crate::model::members::Finder;
use crate::model::{Attribute, described, with_details};
use crate::text::number::Decimal;
use crate::{Error, ErrorKind, NamedPoset, Names, Notes, Result};

#[derive(Debug)]
struct Ideals {
    elements: Names,
    kept: Option<Vec<Option<Decimal>>>,
    shown: Vec<Attribute>,
}

impl Problem {
    /// The solutions of a poset, or of any ring family.
    ///
    /// # Errors
    /// If an element's `leaves` does not need its `enters`, `always` contradicts `never`, or the input is past a limit.
    pub fn poset(poset: NamedPoset) -> Result<Self> {
        let mut ring = match &poset.sets {
            Some(sets) => Ring::generated_by(poset.nodes.len(), sets),
            None => Ring::new(poset.nodes.len()),
        };
        for &(needed, node) in &poset.order {
            ring.needs(node, needed);
        }
        poset.always.iter().for_each(|&node| _ = ring.always(node));
        poset.never.iter().for_each(|&node| _ = ring.never(node));
        for &(enters, leaves) in &poset.spans {
            ring.element(enters, leaves);
        }
        let family = ring.family().map_err(|error| match error {
            kdiverse::Error::LeavesBeforeEntering { element, .. } => Error::about(
                &poset.elements.get(element),
                "leaves at a node that does not need the node where it enters",
            )
            .at(poset.element_lines[element as usize])
            .with_remedy("add [enters, leaves] to the order, or swap the two"),
            kdiverse::Error::Contradiction { .. } => Error::new(
                ErrorKind::NoSolution,
                "no solution holds all of \"always\", with what those need, and none of \"never\"",
            ),
            error => explain(error),
        })?;
        let subject = Ideals { elements: poset.elements, kept: poset.kept, shown: poset.shown };
        let assumptions = vec![poset.assumption.into()];
        Ok(Self { assumptions, ..Self::new(subject, family).weighted(poset.weights) })
    }
}

impl Subject for Ideals {}

impl Elements for Ideals {
    fn nouns(&self) -> Nouns {
        Nouns { command: "poset", solution: "solution", member: "element", members: "elements" }
    }

    fn element_count(&self) -> usize {
        self.elements.len()
    }

    fn find(&self, names: &[&str], notes: &mut Notes) -> Result<Option<Vec<u32>>> {
        let &[name] = names else { return Ok(None) };
        Ok(Some(vec![self.elements.resolve(name, "element", notes)?]))
    }

    fn finder(&self) -> Box<Finder<'_>> {
        Box::new(|names| names.first().and_then(|name| self.elements.lookup(name)).into_iter().collect())
    }

    fn kept(&self) -> Option<&[Option<Decimal>]> {
        self.kept.as_deref()
    }

    fn label(&self, element: u32) -> String {
        with_details(self.typeset_label(element), described(&self.shown, element))
    }

    fn typeset_label(&self, element: u32) -> String {
        self.elements.get(element).into_owned()
    }

    fn shown(&self) -> Vec<TitledColumn<'_>> {
        self.shown.iter().map(|own| Column::shown(own.title.clone(), own, |element| element)).collect()
    }

    fn columns(&self) -> Vec<Column<'_>> {
        vec![Column::new("element", Role::Identity, |index| Cell::Name {
            names: &self.elements,
            list: 0,
            index,
        })]
    }
}
