//! Finding an edge, vertex, pair, element or choice by name.

use kdiverse::Capacity;

use super::{CutSubject, Problem, Subject};
use crate::number::whole;
use crate::wording::quoted;
use crate::{Error, Notes, Result};

/// Something that a solution may hold, to be forced or forbidden.
#[derive(Debug, Clone)]
pub struct Member {
    /// Several for parallel edges; none for something that no solution can hold.
    pub(crate) elements: Vec<u32>,
    pub(crate) label: String,
}

impl Member {
    /// Any elements by number, and what messages should call them. With none, it is something that
    /// no solution holds.
    pub fn new(elements: Vec<u32>, label: impl Into<String>) -> Self {
        Self { elements, label: label.into() }
    }

    /// Its element numbers.
    pub fn elements(&self) -> &[u32] {
        &self.elements
    }
}

impl Problem {
    /// Finds an edge by its two ends (with all its parallels) or by its index, a vertex or a
    /// poset's element by its name, a pair by its two agents, or a choice by its order and value.
    ///
    /// # Errors
    /// If a name is unknown, or there is the wrong number of them.
    pub fn member<T: AsRef<str>>(&self, names: &[T], notes: &mut Notes) -> Result<Member> {
        let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
        let elements = match (&*self.subject, &names[..]) {
            (Subject::Cut(cut), [_]) if cut.cuts_vertices => cut.graph.terminals(&names, notes)?,
            (Subject::Cut(cut), [_, _]) if !cut.cuts_vertices => edges_between(cut, &names, notes)?,
            (Subject::Cut(_), &[index]) => {
                match whole(index).filter(|&index| index < self.subject.element_count() as u64) {
                    Some(index) => vec![index as u32],
                    None => {
                        return Err(Error::about(index, "is not the index of an edge")
                            .with_remedy("give its two ends, or its place in the file from 0"));
                    }
                }
            }
            (Subject::Match(market), &[left, right]) => {
                let left = market.names[0].resolve(left, "agent of the first side", notes)?;
                let right = market.names[1].resolve(right, "agent of the second side", notes)?;
                market.market.find_pair(left, right).into_iter().collect()
            }
            (Subject::Poset(elements), &[name]) => vec![elements.resolve(name, "element", notes)?],
            (Subject::Lattice(named, lattice), &[order, value]) => {
                let order = named.orders.resolve(order, "order", notes)?;
                lattice
                    .element(
                        order,
                        named.values[order as usize].resolve(value, "value of that order", notes)?,
                    )
                    .into_iter()
                    .collect()
            }
            _ => {
                let error = Error::about(
                    &names.join(" "),
                    format!("does not name one {}", self.subject.member_nouns()[0]),
                );
                return Err(error.with_remedy(
                    "give one name for a vertex or an element, and two for an edge, a pair or a choice",
                ));
            }
        };
        Ok(Member::new(elements, names.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(" ")))
    }
}

fn edges_between(cut: &CutSubject, names: &[&str], notes: &mut Notes) -> Result<Vec<u32>> {
    let (ends, network) = (cut.graph.terminals(names, notes)?, cut.problem.network());
    let joins = |edge: usize, from: usize| network.ends(edge) == (ends[from], ends[1 - from]);
    let mut edges: Vec<usize> = (0..network.edge_count())
        .filter(|&edge| joins(edge, 0) || (joins(edge, 1) && network.is_undirected(edge)))
        .collect();
    if edges.is_empty() {
        let error = Error::input(format!("no edge leads from {} to {}", quoted(names[0]), quoted(names[1])));
        let is_reversed = (0..network.edge_count()).any(|edge| joins(edge, 1));
        return Err(if is_reversed {
            error.with_remedy("one leads the other way: swap the two, or use --undirected")
        } else {
            error
        });
    }
    edges.retain(|&edge| network.capacity(edge) != Capacity::ZERO);
    Ok(edges.into_iter().map(|edge| edge as u32).collect())
}
