//! Whether sets of edges or vertices separate the terminals, and whether any cut could be cheaper.

use super::Check;
use super::flood::Flood;
use crate::bits::ones;
use crate::cut::{Edge, EdgeProblem, Role};
use crate::error::ensure;
use crate::flow::{Amount, Wide};
use crate::groups::Groups;
use crate::solutions::{Batch, skip_to};
use crate::{Capacity, CutProblem, Diverse, Error, Result};

/// What a flow on the present edges proves that every cut costs at least.
///
/// The flow need not balance. A cut carries at least the net flow out of its source side, which is
/// at least what leaves the sources less all that piles up at inner nodes.
pub(crate) fn least_cut_capacity<F: Amount>(
    problem: &EdgeProblem,
    mut flow_on: impl FnMut(&Edge) -> F,
) -> Result<u128> {
    let mut inflow = vec![F::ZERO; problem.roles.len()];
    for edge in problem.network.present_edges() {
        let flow = flow_on(&edge);
        let fits =
            flow.size().is_some_and(|size| Capacity::finite(size).is_some_and(|size| size <= edge.capacity));
        ensure(
            (fits | (edge.capacity == Capacity::INFINITE)) & ((flow >= F::ZERO) | edge.undirected),
            "a flow exceeds its edge's capacity",
        )?;
        let [into, out_of] = [edge.head, edge.tail].map(|node| node as usize);
        let Some(totals) = inflow[into].checked_add(flow).zip(inflow[out_of].checked_add(-flow)) else {
            return Err(Error::Overflow);
        };
        (inflow[into], inflow[out_of]) = totals;
    }
    let counted = |(&inflow, role): (&F, &Role)| match role {
        Role::Source => inflow.into(),
        Role::Inner => inflow.max(F::ZERO).into(),
        Role::Sink => Wide::ZERO,
    };
    let bound = -inflow.iter().zip(problem.roles.iter()).map(counted).sum::<Wide>();
    u128::try_from(bound.max(Wide::ZERO)).map_err(|_| Error::Overflow)
}

/// The network with its nodes merged into blocks. Merging only adds paths, so a cut that separates
/// the blocks separates the network, whoever proposed the blocks.
pub(crate) struct CutCheck {
    problem: CutProblem,
    capacity: Option<u128>,
    /// For each block, `[next block, index in gates]`.
    steps: Groups<[u32; 2]>,
    /// The elements that would close some step, rising.
    gates: Vec<u32>,
    terminals: Vec<(u32, Role)>,
}

impl CutCheck {
    /// `blocks` is a block for each node. Vertex cuts are checked without merging.
    pub fn new(problem: CutProblem, blocks: &[u32], capacity: Option<u128>) -> Self {
        let (given, cuts_vertices) = (&problem.given, problem.vertex_costs.is_some());
        let block = |node: u32| if cuts_vertices { node } else { blocks[node as usize] };
        let nodes = 0..given.roles.len() as u32;
        let (mut steps, mut gates) = (Vec::new(), Vec::new());
        if cuts_vertices {
            gates.extend(nodes.clone());
            let is_present = |node: u32| given.role(node) != Role::Inner || problem.price(node) != Some(0);
            let crossings = given.network.present_edges().flat_map(|edge| edge.crossings());
            steps.extend(crossings.filter(|&(_, to)| is_present(to)).map(|(from, to)| (from, [to, to])));
        } else {
            for (edge, [tail, head]) in given.network.edges_across(blocks) {
                steps.push((tail, [head, gates.len() as u32]));
                steps.extend(edge.undirected.then_some((head, [tail, gates.len() as u32])));
                gates.push(edge.id);
            }
        }
        let block_count = nodes.clone().map(block).max().map_or(0, |last| last as usize + 1);
        let terminals = nodes
            .filter(|&node| given.role(node) != Role::Inner)
            .map(|node| (block(node), given.role(node)))
            .collect();
        Self { steps: Groups::new(block_count, steps.iter().copied()), gates, terminals, capacity, problem }
    }

    /// Checks cuts that need not be minimum against their limit and their stated total.
    pub fn shared(&self, cuts: &Diverse, max_share: usize) -> Result<()> {
        self.all(cuts.solutions())?;
        let usage = cuts.solutions().usage();
        ensure(usage.iter().all(|&(_, uses)| uses as usize <= max_share), "too many cuts share an element")?;
        let cost =
            |&(element, uses): &(u32, u32)| Some(Wide::from(self.problem.price(element)?) * Wide::from(uses));
        ensure(
            usage.iter().map(cost).sum::<Option<Wide>>() == Some(cuts.value().into()),
            "the cuts do not have the proved total",
        )
    }

    fn separates(&self, batch: &Batch) -> bool {
        let mut entries = batch.entries().peekable();
        let closed: Vec<u64> = self.gates.iter().map(|&gate| skip_to(&mut entries, gate)).collect();
        let blocks = |role| {
            self.terminals.iter().filter(move |terminal| terminal.1 == role).map(|terminal| terminal.0)
        };
        let mut flood = Flood::new(self.steps.key_count());
        blocks(Role::Source).for_each(|block| flood.reach(block, batch.everyone()));
        flood.run(|flood, block, solutions| {
            self.steps
                .of(block)
                .iter()
                .for_each(|&[next, gate]| flood.reach(next, solutions & !closed[gate as usize]));
        });
        blocks(Role::Sink).all(|block| flood.reached()[block as usize] == 0)
    }

    /// `None` if an element cannot be cut, or a total overflows.
    fn capacities(&self, batch: &Batch) -> Option<Vec<u128>> {
        let (mut shared, mut totals) = (0u128, vec![0u128; batch.len]);
        for (element, users) in batch.entries() {
            let price = self.problem.price(element)?;
            if self.problem.vertex_costs.is_some() && self.problem.given.role(element) != Role::Inner {
                return None;
            } else if users == batch.everyone() {
                shared = shared.checked_add(price)?;
            } else {
                ones(users)
                    .try_for_each(|cut| totals[cut].checked_add(price).map(|total| totals[cut] = total))?;
            }
        }
        totals.into_iter().map(|total| total.checked_add(shared)).collect()
    }
}

impl Check for CutCheck {
    fn batch(&self, batch: &Batch) -> Result<()> {
        let is_right = |total: &u128| self.capacity.is_none_or(|capacity| *total == capacity);
        ensure(
            self.capacities(batch).is_some_and(|totals| totals.iter().all(is_right)),
            "a cut does not have the capacity of the flow",
        )?;
        ensure(self.separates(batch), "a cut does not separate the terminals")
    }
}
