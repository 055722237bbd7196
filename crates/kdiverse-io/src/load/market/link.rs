//! The step that links two sides by name, and reports what is odd in each.

use kdiverse::Preferences;

use super::fields::refuse_missing;
use super::joined::join;
use super::mentions::Linker;
use super::roster::ROUND_SIDES;
use super::shown::Gathered;
use super::side::{NOBODY, Side};
use crate::model::plurals;
use crate::options::market::MarketOptions;
use crate::reading::Role;
use crate::sentence::say;
use crate::sniff::lexicon::is_in;
use crate::text::number::{Decimal, common_scale};
use crate::text::strings::Interner;
use crate::wording::quoted;
use crate::{Error, ErrorKind, Level, NamedMarket, Names, Notes, Result, Terms};

/// So that totals of scores are exact and cannot overflow.
const MOST_SCORE_DIGITS: u32 = 28;

/// A market, and the columns to show, to which a table of capacities may still add.
pub(crate) struct Linked {
    pub market: NamedMarket,
    pub(super) shown: Gathered,
}

impl From<NamedMarket> for Linked {
    fn from(market: NamedMarket) -> Self {
        Self { market, shown: Gathered::default() }
    }
}

impl Linked {
    /// The market, once no file has anything to add.
    pub fn finish(self, options: &MarketOptions) -> Result<NamedMarket> {
        let Self { mut market, shown } = self;
        refuse_missing(&market, options)?;
        market.shown = shown.finish(options)?;
        market.terms.tidy();
        market.terms.unlisted_last = options.unlisted.is_some();
        Ok(market)
    }
}

/// Replaces every mention by the agent that it names.
pub(crate) fn link(mut sides: [Side; 2], options: &MarketOptions, notes: &mut Notes) -> Result<Linked> {
    let mut names = sides.each_mut().map(|side| Names::from(std::mem::take(&mut side.agents)));
    let mut added: [Interner; 2] = Default::default();
    let mut agents_of: [Vec<u32>; 2] = Default::default();
    for (own, other) in [(0, 1), (1, 0)] {
        let origin = sides[own].origin.clone();
        agents_of[own] = notes.about(&origin, |notes| {
            if names[own].is_empty() {
                return Err(Error::input("this side has no names")
                    .with_remedy("give each person or place a list, even an empty one"));
            }
            refuse_errors(&sides[own], &names[own])?;
            warn_of_oddities(&sides[own], &names[own], notes);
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
    let mut terms = notes.about(&sides[0].origin, |notes| amounts(&sides[0], options, notes))?;
    if !sides[0].turns.is_empty() {
        notes.about(&sides[0].origin.clone(), |notes| {
            join(&mut sides[0], names.each_ref(), &mut terms, notes)
        })?;
    }
    terms.periods = match sides[0].periods.names() {
        [] => (1..=options.periods.unwrap_or(0)).map(|number| number.to_string()).collect(),
        named => named.into(),
    };
    let (usual, stated) = (options.usual_capacities(terms.periods.len()), [options.takes, options.seats]);
    for (own, side) in sides.iter_mut().enumerate() {
        notes.about(&side.origin.clone(), |notes| {
            side.fill_limits(usual[own], stated[own].is_some(), &names[own], notes);
            Ok(())
        })?;
    }
    let nouns = nouns(&sides);
    let ([left, right], [left_names, right_names]) = (sides, names);
    let titles = match (left.title, right.title) {
        (Some(left), Some(right)) if left != right => [left, right],
        _ => ["left".into(), "right".into()],
    };
    let mut market = NamedMarket {
        left: left.lists.into_preferences()?,
        right: right.lists.into_preferences()?,
        left_names,
        right_names,
        titles,
        nouns,
        had_unknown: agents_of.map(|own| own.contains(&NOBODY)),
        terms: Terms { people_minimums: left.minimums, minimums: right.minimums, ..terms },
        shown: Default::default(),
    };
    let mut shown = Gathered::default();
    for (own, (fields, origin)) in
        [(&left.fields, &left.origin), (&right.fields, &right.origin)].into_iter().enumerate()
    {
        let names = market.names()[own];
        shown
            .add(fields, own, names.len(), |name, _| names.lookup(name))
            .map_err(|error| error.within(origin))?;
    }
    market.terms.priority =
        notes.about(&left.origin, |notes| left.fields.priority(&market, options, notes))?;
    let (names, terms) = ([&market.left_names, &market.right_names], &mut market.terms);
    let own = notes
        .about(&left.origin, |notes| left.fields.vetoes(names, &mut terms.veto_fields, options, notes))?;
    let theirs = notes.about(&right.origin, |notes| {
        right.fields.vetoes([names[1], names[0]], &mut terms.veto_fields, options, notes)
    })?;
    terms.vetoes = own.into_iter().chain(theirs.into_iter().map(|(right, left)| (left, right))).collect();
    terms.pins = left.fields.pins(names, &left.periods).map_err(|error| error.within(&left.origin))?;
    Ok(Linked { market, shown })
}

/// What to call each side where the market's titles will not say. Its own title may, or else the other side's
/// word for its partners, or else its file's name.
fn nouns(sides: &[Side; 2]) -> [String; 2] {
    let titled = sides.each_ref().map(|own| own.title.as_deref().and_then(plurals::of_title));
    let are_titles_kept = sides.iter().all(|own| own.title.is_some());
    [0, 1].map(|side| {
        let (own, other) = (&sides[side], &sides[1 - side]);
        // A round's places have this title if they have none, and their file is seldom named after them.
        let is_usual = own.title.as_deref() == Some(ROUND_SIDES[1]);
        let by_title = titled[side].clone().filter(|_| titled[0] != titled[1] && !is_usual);
        let by_partners = || plurals::of_title(other.partners_title.as_deref()?);
        let by_file = || {
            plurals::of_file(&own.origin.file).filter(|_| own.origin.file != other.origin.file && !is_usual)
        };
        let noun = by_title.or_else(by_partners).or_else(by_file);
        noun.filter(|noun| !are_titles_kept || titled[side].as_ref() != Some(noun)).unwrap_or_default()
    })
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
        side.fill_limits(1, false, &names, notes);
        warn_of_oddities(&side, &names, notes);
        let other = Side::new(side.origin.clone(), Some(title));
        let linker = Linker { own: &side, other: &other, own_names: &names, other_names: others };
        let agents = linker.resolve(&mut Interner::default(), options, notes)?;
        side.lists.replace_mentions(&agents)
    })?;
    Ok((side.lists.into_preferences()?, names))
}

/// An assignment's scores or costs in whole units, or its ranks as they are written.
fn amounts(side: &Side, options: &MarketOptions, notes: &mut Notes) -> Result<Terms> {
    let (numbers, is_complete) = (&side.lists.scores, side.lists.scores.len() == side.lists.entries.len());
    let what = side.grades.unwrap_or(Role::Rank);
    if numbers.is_empty() || what == Role::Rank {
        let ranks = if is_complete { written_ranks(side, notes) } else { Vec::new() };
        return Ok(Terms { ranks, ..Terms::default() });
    } else if !is_complete {
        return Err(Error::input(format!(
            "some people give {what}s and others give lists, so no total can be formed"
        ))
        .with_remedy("write them all in one way"));
    } else if options.unlisted.is_some() {
        return Err(Error::input(say!(
            "`--unlisted last` does not say what {} the unlisted places have",
            what
        ))
        .with_remedy(say!("give them a bad {} instead, and leave out [!--unlisted]", what)));
    }
    let scale = common_scale(numbers.iter().copied());
    let units = |own: &Decimal| {
        own.signed_units(scale).filter(|units| units.unsigned_abs() < 10u128.pow(MOST_SCORE_DIGITS))
    };
    let error = || {
        let message = format!(
            "a {what} is infinite, or passes the limit of {MOST_SCORE_DIGITS} digits with the others' decimal places"
        );
        let remedy = say!(
            "round them, as with [--round 9]; if a value rules a pair out, pass it as `--unacceptable VALUE`"
        );
        Error::new(ErrorKind::Limit, message).with_remedy(remedy)
    };
    let scores = Some((numbers.iter().map(units).collect::<Option<_>>().ok_or_else(error)?, scale));
    Ok(Terms { scores, are_costs: what == Role::Cost, ..Terms::default() })
}

/// Each entry's rank, or none if they just count the tiers. Ranks that start below 1 all move up alike.
fn written_ranks(side: &Side, notes: &mut Notes) -> Vec<u32> {
    let whole = |rank: &Decimal| {
        i64::try_from(rank.signed_units(0).filter(|_| rank.scale() == 0)?).ok().map(i128::from)
    };
    let ranks = side.lists.scores.iter().map(whole).collect::<Option<Vec<_>>>().and_then(|ranks| {
        let shift = 1 - ranks.iter().copied().fold(1, i128::min);
        ranks.iter().map(|rank| u32::try_from(rank + shift).ok()).collect::<Option<Vec<_>>>()
    });
    let Some(ranks) = ranks else {
        let remark = say!(
            "some ranks are fractions or very large, so only their order counts; to add them up as written, give them the role cost with `--column TITLE=cost`"
        );
        notes.push(if side.is_stated { Level::Note } else { Level::Warning }, remark);
        return Vec::new();
    };
    let counts_tiers = |agent: usize| {
        let own = &ranks[side.lists.starts[agent] as usize..][..side.lists.list(agent).len()];
        own.first().is_none_or(|&best| best == 1) && own.windows(2).all(|pair| pair[1] - pair[0] <= 1)
    };
    if (0..side.lists.starts.len()).all(counts_tiers) { Vec::new() } else { ranks }
}

/// Warns of options that change nothing, and of `--scores` reaching further than was meant.
fn warn_of_scales(sides: &[Side; 2], options: &MarketOptions, notes: &mut Notes) -> Result<()> {
    let has = |role| sides.iter().any(|own| own.grades == Some(role));
    let has_grades = sides.iter().any(|own| own.grades.is_some());
    let idle = [
        (options.scores && !has(Role::Score), say!("[!--scores]"), "scores"),
        (options.costs && !has(Role::Cost), say!("[!--costs]"), "costs"),
        (!options.values.is_empty() && !has_grades, say!("[!--values]"), "ranks, scores or costs"),
        (
            options.unacceptable.is_some() && !has_grades,
            say!("[!--unacceptable]"),
            "ranks or scores; to rule a pair out, take it off a list",
        ),
    ];
    for (_, option, what) in idle.into_iter().filter(|own| own.0) {
        notes.doubt(say!("{} changes nothing, since neither side holds {}", option, what));
    }
    for (own, other) in [(&sides[0], &sides[1]), (&sides[1], &sides[0])] {
        if own.may_be_ranks == Some(true) && other.has_amounts() && other.may_be_ranks != Some(true) {
            notes.about(&own.origin, |notes| {
                notes.doubt(say!(
                    "the numbers {} run 1, 2, 3 like ranks, but with `--scores` higher is better; say which they are with `--column FILE:TITLE=rank` or `--column FILE:TITLE=score`, or write them as lists",
                    own.title.as_ref().map_or("here".into(), |title| format!("of {}", quoted(title)))
                ));
                Ok(())
            })?;
        }
    }
    Ok(())
}

/// A spreadsheet writes its formulas' errors into the text that it exports.
fn refuse_errors(side: &Side, names: &Names) -> Result<()> {
    let is_error = |name: &str| {
        name.starts_with('#') && is_in(name, "#REF! #NAME? #VALUE! #DIV/0! #NUM! #NULL! #SPILL! #ERROR!")
    };
    let listed = side.mentions.texts().iter().zip(&side.mention_places).find(|own| is_error(own.0));
    let own = names.texts().and_then(|own| own.iter().find(|name| is_error(name)));
    let Some((name, &(line, column))) = listed.or(own.map(|name| (name, &(0, None)))) else { return Ok(()) };
    Err(Error::about(name, "is a formula's error, not a name")
        .at(line)
        .in_column(column)
        .with_remedy("correct or clear the cell"))
}

fn warn_of_oddities(side: &Side, names: &Names, notes: &mut Notes) {
    names.warn_of_near_twins("names", notes);
    let oddities = [
        (
            side.has_rank_zero,
            say!(
                "a rank of 0 is taken as better than 1; if it means \"not ranked\", pass [--unacceptable 0]"
            ),
        ),
        (
            side.has_negative_rank,
            say!(
                "a rank below 0 is taken as better than 1; if it rules a pair out, pass it as `--unacceptable VALUE`"
            ),
        ),
        (
            side.has_infinity,
            say!(
                "an infinite score or rank is taken as a first or last choice; if it rules a pair out, pass it as `--unacceptable VALUE`"
            ),
        ),
    ];
    for (_, remark) in oddities.into_iter().filter(|own| own.0) {
        notes.push(if side.is_stated { Level::Note } else { Level::Warning }, remark);
    }
}
