//! An edge's own id and name: in results, and in a user's references to it.

use foldhash::HashMap;

use super::cuts::Cuts;
use crate::problems::{Cell, Column, Elements, Role};
use crate::sentence::say;
use crate::text::number::whole;
use crate::text::strings::{Texts, closest, folded};
use crate::wording::{listed, quoted};
use crate::{Error, Member, Notes, Problem, Result};

impl Problem {
    /// As [`Problem::member`], for something to force. An id or a name may stand for edges between different
    /// nodes, such as both ways of a road. It then means the one of them that a minimum cut can hold.
    ///
    /// # Errors
    /// As for [`Problem::member`], or if there is not just one such.
    pub fn member_to_force<T: AsRef<str>>(&self, names: &[T], notes: &mut Notes) -> Result<Member> {
        let member = self.member(names, notes)?;
        let Some(cut) = self.about::<Cuts>().filter(|cut| !cut.cuts_vertices && names.len() == 1) else {
            return Ok(member);
        };
        let ends = |edge: &u32| cut.network.ends(*edge as usize);
        let are_parallel = |edges: &[u32]| edges.iter().all(|edge| ends(edge) == ends(&edges[0]));
        if are_parallel(&member.elements) {
            return Ok(member);
        }
        let possible = self.possible_elements();
        let mut edges = member.elements.clone();
        edges.retain(|edge| possible.binary_search(edge).is_ok());
        if !edges.is_empty() && are_parallel(&edges) {
            notes.note(format!("{} is taken to mean {}", member.label, cut.label(edges[0])));
            return Ok(Member::new(edges, member.label));
        }
        let examples =
            if edges.is_empty() { &member.elements } else { &edges }.iter().map(|&edge| cut.label(edge));
        Err(Error::input(format!(
            "{} stands for {} edges, of which minimum cuts hold {}",
            member.label,
            member.elements.len(),
            edges.len()
        ))
        .with_remedy(format!("force one by its two ends, choosing from {}", listed(examples))))
    }
}

/// A bare number would pass for an index or a node.
fn lone_id(id: &str) -> String {
    if whole(id).is_some() { format!("id {id}") } else { id.into() }
}

impl Cuts {
    pub(super) fn telling_id(&self, edge: u32) -> Option<&str> {
        self.graph.edge_id(edge).filter(|_| self.has_telling_ids)
    }

    /// The same, unless it only repeats the edge's ends, as "29 100268" or "a-b" does.
    pub(super) fn id_beyond_ends(&self, edge: u32) -> Option<&str> {
        let (id, (tail, head)) = (self.telling_id(edge)?, self.network.ends(edge as usize));
        let [tail, head] = [tail, head].map(|node| self.graph.names.get(node));
        let joins = |first: &str, second: &str| {
            let link = id.strip_prefix(first).and_then(|rest| rest.strip_suffix(second));
            link.is_some_and(|link| !link.is_empty() && !link.contains(char::is_alphanumeric))
        };
        (!joins(&tail, &head) && !joins(&head, &tail)).then_some(id)
    }

    /// What a map writes beside it.
    pub(super) fn short_name(&self, edge: u32) -> Option<String> {
        self.graph.edge_name(edge).map(Into::into).or_else(|| self.id_beyond_ends(edge).map(lone_id))
    }

    /// The edges with each id, or else name.
    pub(super) fn edges_by_name(&self) -> HashMap<&str, Vec<u32>> {
        let [mut by_name, by_id] = [&self.graph.details.names, &self.graph.details.ids].map(|texts| {
            let mut edges: HashMap<_, Vec<_>> = HashMap::default();
            for (edge, text) in (0..).zip(texts.iter()).filter(|(_, text)| !text.is_empty()) {
                edges.entry(text).or_default().push(edge);
            }
            edges
        });
        by_name.extend(by_id);
        by_name
    }

    /// Its name and its id, as far as it has them, and its file if there are several.
    pub(super) fn own_name(&self, edge: u32, id: fn(&Self, u32) -> Option<&str>) -> Option<String> {
        let graph = Some(&self.graph).filter(|_| !self.cuts_vertices)?;
        let own = match (graph.edge_name(edge), id(self, edge)) {
            (Some(name), Some(id)) if name != id => format!("{name} ({id})"),
            (Some(name), _) => name.into(),
            (None, id) => lone_id(id?),
        };
        Some(graph.details.file(edge).map_or(own.clone(), |file| format!("{own} in {file}")))
    }

    pub(super) fn naming_columns<'a>(&'a self) -> Vec<Column<'a>> {
        let details = &self.graph.details;
        let column = |(key, texts): (_, &'a Texts)| {
            Column::new(key, Role::Label, move |edge| Cell::Text(texts.get(edge as usize).into()))
        };
        let given =
            [("id", &details.ids), ("name", &details.names)].into_iter().filter(|(_, texts)| texts.len() > 0);
        let file = (!details.files.is_empty()).then(|| {
            Column::new("file", Role::Label, |edge| Cell::Text(details.file(edge).unwrap_or_default().into()))
        });
        given.map(column).chain(file).filter(|_| !self.cuts_vertices).collect()
    }

    /// The edges with an index, an id or a name. A bare reference is tried as each in that order;
    /// `index=`, `id=` and `name=` say which.
    pub(super) fn edges_called(&self, reference: &str, notes: &mut Notes) -> Result<Vec<u32>> {
        let details = &self.graph.details;
        let having = |texts: &Texts, wanted: &str| -> Vec<u32> {
            let all = |fits: &dyn Fn(&str) -> bool| {
                (0..).zip(texts.iter()).filter(|(_, own)| fits(own)).map(|(edge, _)| edge).collect()
            };
            let (exact, key): (Vec<u32>, _) = (all(&|own| own == wanted), folded(wanted));
            if wanted.is_empty() {
                Vec::new()
            } else if exact.is_empty() {
                all(&|own| folded(own) == key)
            } else {
                exact
            }
        };
        let indexed = |text: &str| -> Vec<u32> {
            let edges =
                whole(text).and_then(|index| index.try_into().ok()).map(|index| details.edges_of(index));
            edges.into_iter().flatten().filter(|&edge| (edge as usize) < self.edge_count()).collect()
        };
        let edges = match reference.split_once('=') {
            Some(("index", index)) => indexed(index),
            Some(("id", id)) => having(&details.ids, id),
            Some(("name", name)) => having(&details.names, name),
            _ => {
                let meanings = [
                    ("index", indexed(reference)),
                    ("id", having(&details.ids, reference)),
                    ("name", having(&details.names, reference)),
                ];
                let mut meanings = meanings.into_iter().filter(|(_, edges)| !edges.is_empty());
                let (taken, edges) = meanings.next().unwrap_or_default();
                if let Some((other, _)) = meanings.find(|(_, others)| *others != edges) {
                    let [this, that] = [taken, other].map(|kind| quoted(&format!("{kind}={reference}")));
                    notes.warn(format!("{} is taken as an edge's {taken}, but is also another's {other}; write {this} or {that}", quoted(reference)));
                }
                edges
            }
        };
        if !edges.is_empty() {
            return Ok(edges);
        }
        let remedy = match closest(reference, details.ids.iter().chain(details.names.iter())) {
            Some(own) => format!("did you mean {}?", quoted(own)),
            None => "give its two ends, or its place in the file from 0".into(),
        };
        Err(Error::about(
            reference,
            format!("is not the index{} of an edge", if details.are_named() { ", id or name" } else { "" }),
        )
        .with_remedy(remedy))
    }

    pub(super) fn edges_between(&self, names: &[&str], notes: &mut Notes) -> Result<Vec<u32>> {
        let (ends, network) = (self.graph.terminals(names, notes)?, self.problem.network());
        let joins = |edge: usize, from: usize| network.ends(edge) == (ends[from], ends[1 - from]);
        let edges: Vec<usize> = (0..network.edge_count())
            .filter(|&edge| joins(edge, 0) || (joins(edge, 1) && network.is_undirected(edge)))
            .collect();
        if edges.is_empty() {
            let error =
                Error::input(format!("no edge leads from {} to {}", quoted(names[0]), quoted(names[1])));
            let is_reversed = (0..network.edge_count()).any(|edge| joins(edge, 1));
            return Err(if is_reversed {
                error.with_remedy(say!("one leads the other way: swap the two, or use [--undirected]"))
            } else {
                error
            });
        }
        Ok(edges.into_iter().map(|edge| edge as u32).filter(|&edge| self.is_present(edge)).collect())
    }
}
