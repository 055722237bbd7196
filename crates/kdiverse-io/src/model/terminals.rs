//! From a user's references to nodes, by id or by label.

use super::{Match, NamedGraph};
use crate::text::geometry::{distance, place};
use crate::text::number::is_number;
use crate::text::strings::{cleaned, closest, folded};
use crate::wording::{listed, listed_up_to, quoted};
use crate::{Error, Notes, Result};

/// What a reference could stand for.
struct Meanings<'a> {
    reference: &'a str,
    by_id: Match,
    /// The nodes with exactly this label or, if there are none, with one that differs only in letter case.
    by_label: Vec<u32>,
    is_exact_label: bool,
}

impl Meanings<'_> {
    fn is_id(&self) -> bool {
        matches!(self.by_id, Match::Exact(_)) || self.by_id != Match::Nothing && !self.is_exact_label
    }

    fn is_label(&self) -> bool {
        !self.by_label.is_empty()
    }
}

impl NamedGraph {
    /// The nodes with these ids, or else with these labels.
    ///
    /// Give all of a question's terminals in one call. If any is only a label, all are read as labels.
    /// Where lines were joined by their ends, `x,y` stands for the nearest node.
    ///
    /// # Errors
    /// If a reference matches no node or is a label that several nodes have, or if some are only ids
    /// and others only labels, in a way that could be a mistake.
    pub fn terminals<T: AsRef<str>>(&self, references: &[T], notes: &mut Notes) -> Result<Vec<u32>> {
        let meanings = self.meanings(references);
        if self.details.is_joined_by_place {
            let resolve = |own: &Meanings<'_>| match own.is_label() {
                true => self.labelled(own, notes),
                false => self.nearest(own.reference, notes),
            };
            return meanings.iter().map(resolve).collect();
        }
        if let Some(unknown) = meanings.iter().find(|own| !own.is_id() && !own.is_label()) {
            let error = self.names.unmatched(unknown.reference, "node");
            return Err(match closest(unknown.reference, self.labels.iter()) {
                Some(label) => error.with_remedy(format!("did you mean {}?", quoted(label))),
                None => error,
            });
        }
        let only_label = meanings.iter().find(|own| !own.is_id());
        // A node without a label can go by nothing but its id.
        let has_label = |own: &Meanings<'_>| own.by_id.index().is_some_and(|node| self.label(node).is_some());
        if let Some((label, id)) =
            only_label.zip(meanings.iter().find(|own| !own.is_label() && has_label(own)))
        {
            let mix = format!(
                "{} is a node's id, but {} is a label",
                quoted(id.reference),
                quoted(label.reference)
            );
            let remedy = "give every terminal by its id, or every one by its label";
            let is_twofold = |own: &Meanings<'_>| {
                own.is_id() && own.is_label() && own.by_id.index() != own.by_label.first().copied()
            };
            if is_number(label.reference) == is_number(id.reference) || meanings.iter().any(is_twofold) {
                return Err(Error::input(mix).with_remedy(remedy));
            }
            notes.warn(format!("{mix}; {remedy}"));
        }
        let resolve = |own: &Meanings<'_>| match only_label.is_some() && own.is_label() {
            true => self.labelled(own, notes),
            false => self.identified(own, notes),
        };
        meanings.iter().map(resolve).collect()
    }

    fn meanings<'a, T: AsRef<str>>(&self, references: &'a [T]) -> Vec<Meanings<'a>> {
        let labels = self.labels.iter().take_while(|_| !references.is_empty());
        let mut labelled: Vec<(String, u32)> =
            labels.map(folded).zip(0..).filter(|(key, _)| !key.is_empty()).collect();
        labelled.sort_unstable();
        let meanings = |reference: &'a T| {
            let (reference, key) = (reference.as_ref(), folded(reference.as_ref()));
            let alike = labelled[labelled.partition_point(|(other, _)| *other < key)..].iter();
            let mut by_label: Vec<_> =
                alike.take_while(|(other, _)| *other == key).map(|&(_, node)| node).collect();
            let is_exact = |&node: &u32| self.label(node) == Some(&cleaned(reference));
            let is_exact_label = by_label.iter().any(is_exact);
            by_label.retain(|node| !is_exact_label || is_exact(node));
            Meanings { reference, by_id: self.names.find(reference), by_label, is_exact_label }
        };
        references.iter().map(meanings).collect()
    }

    /// A place far off the network is a mistake, such as latitude before longitude.
    fn nearest(&self, reference: &str, notes: &mut Notes) -> Result<u32> {
        if let Some(node) = self.names.position(reference) {
            return Ok(node);
        }
        let refusal = |complaint: &str| {
            let remedy = match closest(reference, self.labels.iter()) {
                Some(label) => format!("did you mean {}?", quoted(label)),
                None => format!("give a place as X,Y; the nodes are {}", listed_up_to(3, self.names.iter())),
            };
            Error::about(reference, complaint).with_remedy(remedy)
        };
        let asked = reference.trim_matches(['(', ')', ' ']).split_once(',');
        let asked =
            asked.and_then(|(x, y)| place(x.trim(), y.trim())).ok_or_else(|| refusal("is not a node"))?;
        let places =
            (0..).zip(self.coordinates.iter().flatten()).filter_map(|(node, at)| Some((node, (*at)?)));
        let distances = places.map(|(node, at)| (node, distance(at, asked)));
        let farthest = distances.clone().map(|(_, distance)| distance).fold(0.0, f64::max);
        let nearest = distances.min_by(|a, b| a.1.total_cmp(&b.1));
        let (node, _) = nearest
            .filter(|&(_, distance)| 3.0 * distance <= farthest)
            .ok_or_else(|| refusal("lies far from every node"))?;
        notes.note(format!(
            "{} is taken to mean the nearest node, {}",
            quoted(reference),
            quoted(&self.names.get(node))
        ));
        Ok(node)
    }

    fn identified(&self, own: &Meanings<'_>, notes: &mut Notes) -> Result<u32> {
        let node = self.names.resolve(own.reference, "node", notes)?;
        if let [other] = own.by_label[..]
            && other != node
            && own.is_exact_label
        {
            let (shown, other) = (quoted(own.reference), quoted(&self.names.get(other)));
            notes.warn(format!(
                "{shown} is taken as an id, but is also the label of the node {other}; for that node, give {other}"
            ));
        }
        Ok(node)
    }

    fn labelled(&self, own: &Meanings<'_>, notes: &mut Notes) -> Result<u32> {
        let [node] = own.by_label[..] else {
            let ids = listed(own.by_label.iter().map(|&node| self.names.get(node)));
            return Err(Error::about(own.reference, format!("is the label of {} nodes", own.by_label.len()))
                .with_remedy(format!("give every terminal by its id; for this one, choose from {ids}")));
        };
        let shown = quoted(own.reference);
        if !own.is_exact_label {
            notes.note(format!("{shown} is taken to mean {}", quoted(self.label(node).unwrap_or_default())));
        } else if own.by_id.index().is_some_and(|other| other != node) {
            notes.note(format!("{shown} is taken as a label, like the other terminals, and not as an id"));
        }
        Ok(node)
    }
}
