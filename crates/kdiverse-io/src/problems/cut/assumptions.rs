//! What an answer about cuts takes for granted.

use std::sync::Arc;

use super::cuts::{Cuts, posed};
use crate::Result;
use crate::explain::explain;
use crate::sentence::{Sentence, say};
use crate::wording::{Phrase, counted};

pub(super) fn why_empty(cut: &Cuts) -> Result<Sentence> {
    if cut.problem.is_connected() {
        return Ok("every path crosses a vertex that costs nothing, so the minimum is 0".into());
    }
    let two_way = Arc::new(cut.problem.network().clone().with_undirected(|_| true));
    let hint = match posed(two_way, &cut.graph, &cut.terminals, false).map_err(explain)?.is_connected() {
        true => say!("; there is one if edges can be crossed both ways, which [--undirected] allows"),
        false => say!(""),
    };
    Ok(say!("no path leads from the source to the sink, so the answer is the empty cut{}", hint))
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
