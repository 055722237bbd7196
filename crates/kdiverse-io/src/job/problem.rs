//! A named problem, whose family is built once and asked many times.

use std::sync::Arc;

use kdiverse::{Constraint, Family, Ring, Sublattice};

use super::explain::explain;
use super::{Fairest, Member, Question, Subject, Ties};
use crate::{Error, ErrorKind, NamedLattice, NamedPoset, Result};

/// A graph with terminals, a market, a poset or a lattice, with all its solutions. Cloning is cheap.
///
/// ```
/// use kdiverse_io::{Cutting, GraphOptions, Notes, Problem, Question, Source, read_graph};
///
/// let mut notes = Notes::new();
/// let file = Source::bytes("pipes.csv", b"from,to,capacity\ns,a,0.5\na,t,0.5\n".to_vec());
/// let graph = read_graph(&file, &GraphOptions::new(), &mut notes)?;
/// let ends = graph.terminals(&["s", "t"], &mut notes)?;
/// let problem = Problem::cut(graph, &ends[..1], &ends[1..], Cutting::Edges, &Default::default(), &mut notes)?;
/// let answer = problem.answer(&Question::diverse(2))?;
/// assert_eq!(answer.solutions().iter().collect::<Vec<_>>(), [[0], [1]]);
/// # Ok::<(), kdiverse_io::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Problem {
    pub(crate) subject: Arc<Subject>,
    pub(crate) family: Family,
    /// Weights are units of 10^-scale, if there are any.
    pub(crate) weight_scale: Option<u32>,
    /// Phrases that may hold users' text unescaped.
    pub(crate) assumptions: Vec<String>,
}

impl Problem {
    /// The solutions of a poset, or of any ring family.
    ///
    /// # Errors
    /// If an element's `leaves` does not need its `enters`, or the input is past a limit.
    pub fn poset(poset: NamedPoset) -> Result<Self> {
        let mut ring = match &poset.sets {
            Some(sets) => Ring::generated_by(poset.nodes.len(), sets),
            None => Ring::new(poset.nodes.len()),
        };
        for &(needed, node) in &poset.order {
            ring.needs(node, needed);
        }
        for &(enters, leaves) in &poset.spans {
            ring.element(enters, leaves);
        }
        let mut family = ring.family().map_err(|error| match error {
            kdiverse::Error::LeavesBeforeEntering { element, .. } => Error::about(
                &poset.elements.get(element),
                "leaves at a node that does not need the node where it enters",
            )
            .at(poset.element_lines[element as usize])
            .with_remedy("add [enters, leaves] to the order, or swap the two"),
            error => explain(error),
        })?;
        let weight_scale = poset.weights.as_ref().map(|weights| weights.1);
        if let Some((weights, _)) = poset.weights {
            family = family.with_weights(move |element| weights[element as usize]);
        }
        Ok(Self {
            subject: Arc::new(Subject::Poset(poset.elements)),
            family,
            weight_scale,
            assumptions: Vec::new(),
        })
    }

    /// The sublattice that some solutions generate.
    ///
    /// # Errors
    /// If the input is past a limit.
    pub fn lattice(named: NamedLattice) -> Result<Self> {
        let lattice = Sublattice::generated_by(&named.solutions).map_err(explain)?;
        let family = Family::clone(&lattice);
        Ok(Self {
            subject: Arc::new(Subject::Lattice(named, lattice)),
            family,
            weight_scale: None,
            assumptions: Vec::new(),
        })
    }

    /// The solutions that a question's `--force`, `--forbid` and `--fairest` leave.
    ///
    /// # Errors
    /// If they contradict each other, which names those that clash; or if they do not apply.
    pub fn family(&self, question: &Question) -> Result<Family> {
        let mut constraints = Vec::new();
        for pin @ (member, is_forced) in &question.pins {
            if *is_forced && member.elements.is_empty() {
                return Err(self.contradiction([pin]));
            }
            constraints.extend(member.elements.iter().map(|&element| constraint(element, *is_forced)));
        }
        let explain_clash = |error| match error {
            kdiverse::Error::Contradiction { constraints, .. } => {
                self.contradiction(question.pins.iter().filter(|(member, is_forced)| {
                    member
                        .elements
                        .iter()
                        .any(|&element| constraints.contains(&constraint(element, *is_forced)))
                }))
            }
            error => explain(error),
        };
        match (question.fairest, &*self.subject) {
            (None, _) if constraints.is_empty() => Ok(self.family.clone()),
            (None, _) => self.family.restrict(&constraints).map_err(explain_clash),
            (Some(fairest), Subject::Match(market)) => {
                let (allowed, options) =
                    (market.matchings.restrict(&constraints).map_err(explain_clash)?, question.options()?.0);
                let fairest = match fairest {
                    Fairest::Egalitarian => allowed.egalitarian(&options),
                    Fairest::MinimumRegret => allowed.minimum_regret(&options),
                };
                Ok(Family::clone(&*fairest.map_err(explain)?))
            }
            (Some(_), _) => Err(Error::input("--fairest applies only to matchings")),
        }
    }

    /// The seed of the search, if ties are to be explored and there are any.
    pub(crate) fn exploring(&self) -> Option<u64> {
        match &*self.subject {
            Subject::Match(market) => market.ties.filter(|ties| ties.0 == Ties::Explore).map(|ties| ties.1),
            _ => None,
        }
    }

    fn contradiction<'a>(&self, pins: impl IntoIterator<Item = &'a (Member, bool)>) -> Error {
        let flags: Vec<String> = pins.into_iter().map(pin_flag).collect();
        let together = if flags.len() > 1 { " together" } else { "" };
        Error::new(
            ErrorKind::NoSolution,
            format!("no {} meets {}{together}", self.subject.solution_noun(), flags.join(" and ")),
        )
        .with_remedy(format!(
            "--overview shows the {} that are in all, some or none of them",
            self.subject.member_nouns()[1]
        ))
    }
}

fn constraint(element: u32, is_forced: bool) -> Constraint {
    if is_forced { Constraint::Force(element) } else { Constraint::Forbid(element) }
}

pub(super) fn pin_flag((member, is_forced): &(Member, bool)) -> String {
    format!("{} {}", if *is_forced { "--force" } else { "--forbid" }, member.label)
}
