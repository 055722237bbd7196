//! From the files of a market or a round to the model: which reader each file goes to, and in what order.

mod files;
mod fixed;
mod one;
mod pair;
mod round;
mod tables;

use crate::limits::MOST_PERIODS;
use crate::options::market::MarketOptions;
use crate::reading::Role;
use crate::sentence::say;
use crate::sniff::stated::all_heard;
use crate::text::number::Decimal;
use crate::wording::quoted;
use crate::{Error, NamedMarket, Notes, Result, Source};

/// Reads a market from one file, or from one file for each side. With a [priority](MarketOptions::priority)
/// or [supervisors](MarketOptions::groups), the one file is the left side.
///
/// ```
/// use kdiverse_io::{MarketOptions, Notes, Source, read_market};
///
/// let text = "residents: {ana: [city, bay]}\nhospitals: {bay: [ana], city: [ana]}";
/// let source = Source::bytes("market.yaml", text.into());
/// let market = read_market(&[source], &MarketOptions::new(), &mut Notes::new())?;
/// assert_eq!(market.titles(), ["residents", "hospitals"]);
/// assert_eq!(market.preferences()[0].list(0), [1, 0]);
/// # Ok::<(), kdiverse_io::Error>(())
/// ```
///
/// # Errors
/// If a file cannot be read, is malformed or ambiguous, names someone who is on neither side,
/// or is past a limit.
pub fn read_market(sources: &[Source], options: &MarketOptions, notes: &mut Notes) -> Result<NamedMarket> {
    refuse_bad_numbers(options)?;
    refuse_terms_of_rounds(options)?;
    if sources.len() == 2 || options.split_by.is_some() {
        refuse_one_sided_options(options)?;
    }
    all_heard(&options.text, notes, |notes| {
        let mut linked = match sources {
            [source] => notes.about(&source.origin(), |notes| one::read(source, options, notes))?,
            [left, right] if options.split_by.is_none() => pair::read([left, right], options, notes)?,
            [_, _] => {
                return Err(Error::input(say!(
                    "`--split-by` makes two sides of one table, but there are two"
                ))
                .with_remedy(say!("leave out [!--split-by], or give only the form")));
            }
            _ => {
                return Err(Error::input("a market is one file, or two")
                    .with_remedy("give one file, or one for each side"));
            }
        };
        let market = &linked.market;
        if !market.terms.is_one_sided {
            refuse_one_sided_options(options)?;
            if options.is_assignment
                && (0..market.right_names.len() as u32).any(|own| !market.right.list(own).is_empty())
            {
                notes.doubt(say!(
                    "the lists of {} are not used; `kdiverse match` uses them",
                    quoted(&market.titles[1])
                ));
            }
            if let Some(source) = &options.capacities {
                let part = files::Part::File(source, options.sheets.get(2).map(String::as_str));
                linked = tables::with_capacities(linked, part, options, notes)?;
            }
        }
        linked.finish(options)
    })
}

/// Refuses what a stable matching cannot keep to.
fn refuse_terms_of_rounds(options: &MarketOptions) -> Result<()> {
    let what = match () {
        () if options.is_assignment => return Ok(()),
        () if options.periods.is_some()
            || options.states(&[Role::Period, Role::PeriodChoice, Role::PeriodCapacity]) =>
        {
            "periods"
        }
        () if options.states(&[Role::Pin]) => "pins",
        () => return Ok(()),
    };
    Err(Error::input(format!("a stable matching cannot have {what}"))
        .with_remedy(say!("use `kdiverse assign`")))
}

fn refuse_bad_numbers(options: &MarketOptions) -> Result<()> {
    if options.scores && options.costs {
        return Err(
            Error::input(say!("`--scores` and `--costs` contradict each other")).with_remedy("keep only one")
        );
    }
    if options.periods.is_some_and(|count| !(1..=MOST_PERIODS).contains(&(count as usize))) {
        return Err(Error::input(say!("`--periods` takes a number from 1 to {}", MOST_PERIODS)));
    }
    match options
        .values
        .iter()
        .find(|(_, number)| number.trim() != "-" && Decimal::parse(number.trim()).is_none())
    {
        Some((word, number)) => {
            Err(Error::about(number, say!("for {} in `--values` is not a number", quoted(word)))
                .with_remedy("write it with a decimal point, or write - to rule the pair out"))
        }
        None => Ok(()),
    }
}

/// Reads a round in which only the people have preferences, for [`Problem::assignment`](crate::Problem::assignment).
/// Without [capacities](MarketOptions::capacities), the places are those that the people name.
///
/// ```
/// use kdiverse_io::{MarketOptions, Notes, Source, read_round};
///
/// let people = Source::bytes("people.csv", b"Name,Choice 1,Choice 2\nAna,Ants,Bees\nBo,Ants,\n".to_vec());
/// let places = Source::bytes("places.csv", b"Project,Capacity,Minimum\nAnts,2,0\nBees,2,1\n".to_vec());
/// let round = read_round(&people, &MarketOptions::new().capacities(places), &mut Notes::new())?;
/// assert_eq!(round.terms().minimums, [0, 1]);
/// # Ok::<(), kdiverse_io::Error>(())
/// ```
///
/// # Errors
/// As for [`read_market`].
pub fn read_round(people: &Source, options: &MarketOptions, notes: &mut Notes) -> Result<NamedMarket> {
    if let Some(priority) = options.priority_option() {
        return Err(Error::input(say!("{} applies only to stable matchings", priority))
            .with_remedy(say!("use `kdiverse match`")));
    }
    read_market(
        std::slice::from_ref(people),
        &MarketOptions { is_assignment: true, ..options.clone() },
        notes,
    )
}

/// Refuses what cannot go with lists for the right side.
fn refuse_one_sided_options(options: &MarketOptions) -> Result<()> {
    let (message, remedy) = match (&options.groups, options.priority_option()) {
        (Some(_), _) if options.is_assignment => (
            say!("`--groups` does not go with a file of two sides' lists"),
            say!("give the people alone, and the places as `--capacities` with a column \"supervisor\""),
        ),
        (Some(_), _) => (
            say!(
                "when each place has its own list and supervisors' capacities are shared, a stable matching may not exist, and finding one is NP-hard"
            ),
            say!(
                "give the places as `--capacities` with a column \"supervisor\", and one list for each supervisor in `--groups`, or `--priority FIELD`; or use `kdiverse assign`"
            ),
        ),
        (None, Some(priority)) => (
            say!("{} stands in for the right side's lists, but those are given too", priority),
            say!("give the left side alone, and the places as `--capacities`"),
        ),
        (None, None) => return Ok(()),
    };
    Err(Error::input(message).with_remedy(remedy))
}
