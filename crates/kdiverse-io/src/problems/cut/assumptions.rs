//! What an answer about cuts takes for granted.

use std::sync::Arc;

use super::cuts::{Cuts, posed};
use crate::sentence::{Sentence, say};
use crate::wording::{Phrase, counted};

impl Cuts {
    pub(super) fn has_no_path(&self) -> bool {
        self.minimum == 0 && !self.problem.is_connected()
    }

    /// Where a path may be had, if only the edges' directions prevent one.
    fn two_way_path(&self) -> Option<Sentence> {
        let two_way = Arc::new(self.problem.network().clone().with_undirected(|_| true));
        let is_connected = posed(two_way, &self.graph, &self.terminals, false).ok()?.is_connected();
        is_connected.then(|| say!("if edges can be crossed both ways, which [--undirected] allows"))
    }

    /// The note on a minimum of 0.
    pub(super) fn why_free(&self) -> Sentence {
        if !self.has_no_path() {
            return "every path crosses a vertex that costs nothing, so the minimum is 0".into();
        }
        let hint = self.two_way_path().map_or(say!(""), |how| say!("; there is one {}", how));
        say!("no path leads from the source to the sink, so the answer is the empty cut{}", hint)
    }

    /// What to do about there being no path.
    pub(super) fn way_to_a_path(&self) -> Sentence {
        match self.two_way_path() {
            Some(how) => say!("There is a path {}.", how),
            None => say!(
                "If there should be a path, check the source and the sink, and that no edge is missing or has capacity 0."
            ),
        }
    }
}

pub(super) fn assumptions(cut: &Cuts, margin: Option<String>) -> Vec<Phrase> {
    let [from, to] = cut.terminal_labels();
    let prices = match (cut.cuts_vertices, &cut.graph.vertex_costs) {
        (false, _) => cut.graph.capacity_origin.clone(),
        (true, None) => "each vertex costs 1".into(),
        (true, Some(_)) => "vertices cost as given".into(),
    };
    let mut assumptions = vec![margin.unwrap_or_default(), cut.graph.direction.clone(), prices];
    assumptions.extend_from_slice(&cut.graph.details.provisos);
    assumptions.push(cut.graph.details.selection.clone());
    if cut.zones.count > 0 {
        assumptions.push(format!("no through traffic in {}", counted(cut.zones.count, "zone")));
    }
    let ends = Phrase {
        fixed: format!("from {} to {}", from.fixed, to.fixed),
        plain: format!("from {} to {}", from.plain, to.plain),
    };
    [ends].into_iter().chain(assumptions.into_iter().map(Phrase::from)).collect()
}
