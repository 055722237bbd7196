//! The step that links two sides by name, and reports what is odd or unused in each.

use kdiverse::Preferences;

use super::shown::Gathered;
use super::side::{Lists, NOBODY, Side};
use super::{MarketOptions, concerns, titles, wide};
use crate::model::Match;
use crate::read::unused::{Field, Unused};
use crate::text::number::{Decimal, common_scale, is_number};
use crate::text::strings::{Interner, cleaned, closest};
use crate::wording::{counted, listed, quoted};
use crate::{Error, ErrorKind, NamedMarket, Names, Notes, Result, Terms};

/// How many unlisted names are tested for being typos; each test reads every name.
const MOST_SUSPECTS: usize = 20;
/// So that totals of scores are exact and cannot overflow.
const MOST_SCORE_DIGITS: u32 = 28;

/// A market, and the columns to show, to which a table of capacities may still add.
pub(super) struct Linked {
    pub market: NamedMarket,
    pub shown: Gathered,
}

/// Replaces every mention by the agent that it names.
pub(super) fn link(mut sides: [Side; 2], options: &MarketOptions, notes: &mut Notes) -> Result<Linked> {
    let mut names = sides.each_mut().map(|side| Names::from(std::mem::take(&mut side.agents)));
    let mut added: [Interner; 2] = Default::default();
    let mut agents_of: [Vec<u32>; 2] = Default::default();
    for (own, other) in [(0, 1), (1, 0)] {
        let origin = sides[own].origin.clone();
        agents_of[own] = notes.about(&origin, |notes| {
            if names[own].is_empty() {
                return Err(Error::input("this side has no agents")
                    .with_remedy("give each agent a list, even an empty one"));
            }
            if !options.is_assignment {
                concerns::refuse_lower_quotas(&sides[own].unused.fields)?;
            }
            warn_of_oddities(&mut sides[own], &names[own], &names[other], notes);
            let linker = Linker {
                own: &sides[own],
                other: &sides[other],
                own_names: &names[own],
                other_names: &names[other],
            };
            linker.resolve(&mut added[other], options, notes)
        })?;
    }
    for ((side, agents), (names, added)) in sides.iter_mut().zip(&agents_of).zip(names.iter_mut().zip(&added))
    {
        side.lists.replace_mentions(agents)?;
        if added.len() > 0 {
            *names = Names::verbatim(names.iter().chain(added.texts().iter().map(Into::into)));
            (0..added.len()).for_each(|_| side.lists.begin());
        }
    }
    warn_of_scales(&sides, options, notes)?;
    let ([left, right], [left_names, right_names]) = (sides, names);
    let titles = match (left.title, right.title) {
        (Some(left), Some(right)) if left != right => [left, right],
        _ => ["left".into(), "right".into()],
    };
    let scores = exact_scores(&left.lists, options).map_err(|error| error.within(&left.origin))?;
    let mut market = NamedMarket {
        left: left.lists.into_preferences()?,
        right: right.lists.into_preferences()?,
        left_names,
        right_names,
        titles,
        terms: Terms { scores, minimums: right.minimums, ..Terms::default() },
        shown: Default::default(),
    };
    let mut shown = Gathered::default();
    for (own, (marks, origin)) in
        [(&left.marks, &left.origin), (&right.marks, &right.origin)].into_iter().enumerate()
    {
        let names = market.names()[own];
        shown
            .add(&marks.shown, own, names.len(), |name, _| names.lookup(name))
            .map_err(|error| error.within(origin))?;
    }
    market.terms.priority =
        notes.about(&left.origin, |notes| left.marks.priority(&market, options, notes))?;
    let (names, terms) = ([&market.left_names, &market.right_names], &mut market.terms);
    let own = notes
        .about(&left.origin, |notes| left.marks.vetoes(names, &mut terms.veto_fields, options, notes))?;
    let theirs = notes.about(&right.origin, |notes| {
        right.marks.vetoes([names[1], names[0]], &mut terms.veto_fields, options, notes)
    })?;
    terms.vetoes = own.into_iter().chain(theirs.into_iter().map(|(right, left)| (left, right))).collect();
    Ok(Linked { market, shown })
}

/// The lists and names of a third side, whose mentions are of the `others` with this title.
pub(super) fn link_to(
    mut side: Side,
    others: &Names,
    title: &str,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<(Preferences, Names)> {
    let names = Names::from(std::mem::take(&mut side.agents));
    notes.about(&side.origin.clone(), |notes| {
        warn_of_oddities(&mut side, &names, others, notes);
        let other = Side::new(side.origin.clone(), Some(title), Unused::nothing());
        let linker = Linker { own: &side, other: &other, own_names: &names, other_names: others };
        let agents = linker.resolve(&mut Interner::default(), options, notes)?;
        side.lists.replace_mentions(&agents)
    })?;
    Ok((side.lists.into_preferences()?, names))
}

/// Each entry's score in whole units, and their scale, if scores were kept.
fn exact_scores(lists: &Lists, options: &MarketOptions) -> Result<Option<(Vec<i128>, u32)>> {
    if lists.scores.is_empty() {
        return Ok(None);
    } else if lists.scores.len() != lists.entries.len() {
        return Err(Error::input("some people give scores and others give lists, so no total can be formed")
            .with_remedy("write them all in one way"));
    } else if options.unlisted.is_some() {
        return Err(Error::input("--unlisted last does not say what the unlisted places score")
            .with_remedy("give them a low score instead"));
    }
    let scale = common_scale(lists.scores.iter().copied());
    let units = |score: &Decimal| {
        score.signed_units(scale).filter(|units| units.unsigned_abs() < 10u128.pow(MOST_SCORE_DIGITS))
    };
    let error = || {
        let message = format!(
            "a score is infinite, or passes the limit of {MOST_SCORE_DIGITS} digits with the others' decimal places"
        );
        Error::new(ErrorKind::Limit, message)
            .with_remedy("round the scores; if a value rules a pair out, pass it as --unacceptable VALUE")
    };
    Ok(Some((lists.scores.iter().map(units).collect::<Option<_>>().ok_or_else(error)?, scale)))
}

struct Linker<'a> {
    own: &'a Side,
    other: &'a Side,
    own_names: &'a Names,
    other_names: &'a Names,
}

impl Linker<'_> {
    /// The agent behind each mention. Agents that the other side omits go into `added`.
    fn resolve(&self, added: &mut Interner, options: &MarketOptions, notes: &mut Notes) -> Result<Vec<u32>> {
        let matches: Vec<_> =
            self.own.mentions.texts().iter().map(|name| self.other_names.find(name)).collect();
        let known = matches.iter().filter(|&&found| found != Match::Nothing).count();
        let (may_add, are_most_known) =
            (self.other.omits_empty_lists && known > 0, 2 * known >= matches.len());
        let (mut agents, mut loose, mut skipped) = (Vec::new(), Vec::new(), Vec::new());
        for (mention, found) in (0..).zip(matches) {
            let name = self.own.mentions.get(mention);
            agents.push(match found {
                Match::Exact(agent) => agent,
                Match::Loose(agent) => {
                    loose.push((name, agent));
                    agent
                }
                Match::Nothing if options.skip_unknown && known > 0 => {
                    skipped.push(name);
                    NOBODY
                }
                Match::Nothing if may_add && (added.len() >= MOST_SUSPECTS || !self.is_typo(mention)) => {
                    self.other_names.len() as u32 + added.intern(name).0
                }
                _ => return Err(self.unknown(mention, found, are_most_known)),
            });
        }
        if let Some(&(name, agent)) = loose.first() {
            let others = if loose.len() > 1 {
                format!(", and likewise {}", counted(loose.len() - 1, "other name"))
            } else {
                String::new()
            };
            notes.note(format!(
                "{} is taken to mean {}{others}",
                quoted(name),
                quoted(&self.other_names.get(agent))
            ));
        }
        if !skipped.is_empty() {
            notes.warn(format!(
                "skipped {} belonging to nobody: {}",
                counted(skipped.len(), "name"),
                listed(skipped)
            ));
        }
        if added.len() > 0 {
            notes.warn(format!(
                "these have no rows of their own, so they list nobody: {}",
                listed(added.texts().iter())
            ));
        }
        Ok(agents)
    }

    /// Whether someone with a very similar name lists the agent who wrote this one, and is not listed back.
    fn is_typo(&self, mention: u32) -> bool {
        let name = self.own.mentions.get(mention);
        let alike = self.other_names.texts().and_then(|names| closest(name, names.iter()));
        let (Some(alike), Some(place)) =
            (alike, self.own.lists.entries.iter().position(|&entry| entry == mention))
        else {
            return false;
        };
        let writer = self.own.lists.starts.partition_point(|&start| start as usize <= place) - 1;
        let lists = |side: &Side, agent: usize, name: &str| {
            side.mentions
                .find(&cleaned(name))
                .is_some_and(|mention| side.lists.list(agent).contains(&mention))
        };
        let lists_writer = |agent: u32| lists(self.other, agent as usize, &self.own_names.get(writer as u32));
        self.other_names.position(alike).is_some_and(lists_writer) && !lists(self.own, writer, alike)
    }

    /// Whether a text is several names with something unexpected between them, as in "Park / Zoo".
    fn joins_names(&self, text: &str) -> bool {
        [" and ", "/", "&", "+", "\n", " - ", " "].into_iter().any(|separator| {
            text.split(separator).filter(|part| self.other_names.find(part) != Match::Nothing).count() > 1
        })
    }

    fn unknown(&self, mention: u32, found: Match, are_most_known: bool) -> Error {
        let (name, (line, column)) =
            (self.own.mentions.get(mention), self.own.mention_places[mention as usize]);
        let mut error = self.other_names.unmatched(name, "agent");
        if found == Match::Nothing {
            let hint = error.remedy().unwrap_or_default();
            let stop = if hint.ends_with('?') { "" } else { "." };
            // Skipping is sound only for the odd stray name.
            let next = if self.joins_names(name) {
                "If this is several choices, put ; between them"
            } else if self.own.is_export && self.own.mentions.texts().iter().all(is_number) {
                "These may be the survey's codes for its answers; export it again with choice text (labels), not numeric values"
            } else if are_most_known {
                "To leave such names out, pass --skip-unknown"
            } else if self.own.mentions.texts().iter().all(is_number) {
                "Most of these numbers are nobody's id; scores and ranks need a row of titles that name the other side"
            } else {
                "Most names in these lists are unknown; check that the sides belong together, and go by the same names or ids"
            };
            error = Error::about(name, format!("is not the name of anyone {}", self.other.noun()))
                .with_remedy(format!("{hint}{stop} {next}"));
        }
        error.at(line).in_column(column)
    }
}

/// Warns of flags that change nothing, and of `--scores` reaching further than was meant.
fn warn_of_scales(sides: &[Side; 2], options: &MarketOptions, notes: &mut Notes) -> Result<()> {
    if options.scores && !sides.iter().any(|side| side.has_scores) {
        notes.warn(
            "--scores changes nothing, since neither side holds scores; each list is read as best first",
        );
    }
    if options.unacceptable.is_some() && !sides.iter().any(|side| side.has_grades) {
        notes.warn("--unacceptable changes nothing, since neither side holds ranks or scores; to rule a pair out, take it off a list");
    }
    let may_be_ranks = |side: &Side| {
        let name = side.origin.sheet.as_deref().or(side.origin.file.rsplit(['/', '\\']).next());
        side.may_be_ranks == Some(true) && !name.is_some_and(titles::says_score)
    };
    for (own, other) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
        if may_be_ranks(own) && other.has_scores && other.may_be_ranks != Some(true) {
            notes.about(&own.origin, |notes| {
                notes.warn(format!(
                    "the numbers {} run 1, 2, 3 like ranks, but with --scores higher is better; to say which, write them as lists, or add \"(1 = best)\" or \"(1 = worst)\" to their title or to a matrix's corner",
                    own.title.as_ref().map_or("here".into(), |title| format!("of {}", quoted(title)))
                ));
                Ok(())
            })?;
        }
    }
    Ok(())
}

fn warn_of_oddities(side: &mut Side, names: &Names, others: &Names, notes: &mut Notes) {
    let capacities_from = side.capacities_from;
    let concern = |field: &Field| {
        let names_others =
            field.values().any(|cell| wide::names_any(cell, &|name| others.find(name) != Match::Nothing));
        concerns::beside_lists(
            field,
            names_others,
            capacities_from.is_some_and(|first| field.column >= first),
        )
    };
    side.marks.shown.report(std::mem::take(&mut side.unused), concern, notes);
    names.warn_of_near_twins("agents", notes);
    if side.has_rank_zero {
        notes
            .warn("a rank of 0 is taken as better than 1; if it means \"not ranked\", pass --unacceptable 0");
    }
    if side.has_negative_rank {
        notes.warn("a rank below 0 is taken as better than 1; if it rules a pair out, pass it as --unacceptable VALUE");
    }
    if side.has_infinity {
        notes.warn("an infinite score or rank is taken as a first or last choice; if it rules a pair out, pass it as --unacceptable VALUE");
    }
}
