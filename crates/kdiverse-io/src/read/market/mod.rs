//! Markets with names. Each format fills two [`side::Side`]s, which one step links. Where the right side has
//! no lists, [`round`] makes it from the places.

mod capacities;
mod concerns;
mod fast;
mod fields;
mod form;
mod glasgow;
mod layout;
mod legend;
mod link;
mod long;
mod mapping;
mod matrix;
mod moments;
mod options;
mod pair;
mod preflib;
mod quotas;
mod ranked;
mod roster;
mod round;
mod shape;
mod shared;
mod shown;
mod side;
mod tables;
mod titles;
mod wide;
mod workbook;
mod written;

pub use options::{Layout, MarketFormat, MarketOptions, ScoreRows, Unlisted};

use link::Linked;

use crate::sniff::foreign;
use crate::text::document::{self, Document};
use crate::text::table::Loaded;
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
    if sources.len() == 2 || options.split_by.is_some() {
        refuse_one_sided_options(options)?;
    }
    let mut linked = match (sources, &options.split_by) {
        ([source], None) => notes.about(&source.origin(), |notes| read_one(source, options, notes))?,
        ([source], Some(field)) => pair::read_split(source, field, options, notes)?,
        ([left, right], None) => pair::read([left, right], options, notes)?,
        ([_, _], Some(_)) => {
            return Err(Error::input("--split-by makes two sides of one table, but there are two")
                .with_remedy("leave it out, or give only the form"));
        }
        _ => {
            return Err(Error::input("a market is one file, or two")
                .with_remedy("give one file, or one for each side"));
        }
    };
    if !linked.market.terms.is_one_sided {
        refuse_one_sided_options(options)?;
        let market = &linked.market;
        let has_lists = (0..market.right_names.len() as u32).any(|own| !market.right.list(own).is_empty());
        if options.is_assignment && has_lists {
            notes.warn(format!(
                "the lists of {} are not used; kdiverse match uses them",
                quoted(&market.titles[1])
            ));
        }
        if let Some(source) = &options.capacities {
            linked = notes
                .about(&source.origin(), |notes| capacities::from_file(linked, source, options, notes))?;
        }
    }
    let Linked { mut market, shown } = linked;
    fields::refuse_missing(&market, options)?;
    market.shown = shown.finish(options)?;
    market.terms.vetoes.sort_unstable();
    market.terms.vetoes.dedup();
    market.terms.unlisted_last = options.unlisted.is_some();
    Ok(market)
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
    if let Some(priority) = &options.priority {
        return Err(Error::input(format!("{} applies only to stable matchings", priority.flag()))
            .with_remedy("use kdiverse match"));
    }
    read_market(
        std::slice::from_ref(people),
        &MarketOptions { is_assignment: true, ..options.clone() },
        notes,
    )
}

/// Refuses what cannot go with lists for the right side.
fn refuse_one_sided_options(options: &MarketOptions) -> Result<()> {
    match (&options.groups, &options.priority) {
        (Some(_), _) if options.is_assignment => Err(Error::input("--groups does not go with a file of two sides' lists")
            .with_remedy("give the people alone, and the places as --capacities with a column \"supervisor\"")),
        (Some(_), _) => Err(Error::input("when each place has its own list and supervisors' capacities are shared, a stable matching may not exist, and finding one is NP-hard")
            .with_remedy("give the places as --capacities with a column \"supervisor\", and one list for each supervisor in --groups, or --priority FIELD; or use kdiverse assign")),
        (None, Some(priority)) => Err(Error::input(format!("{} stands in for the right side's lists, but those are given too", priority.flag()))
            .with_remedy("give the left side alone, and the places as --capacities")),
        (None, None) => Ok(()),
    }
}

/// The parsed document, if the text is JSON or YAML.
fn as_document<'a>(
    text: &'a str,
    source: &Source,
    format: Option<MarketFormat>,
) -> Option<Result<Document<'a>>> {
    let ending = source.ending();
    match format {
        Some(MarketFormat::Json) => Some(document::parse_json(text)),
        Some(MarketFormat::Yaml) => Some(document::parse_yaml(text)),
        Some(_) => None,
        None if matches!(ending.as_str(), "csv" | "tsv") && !text.starts_with('{') => None,
        None => document::is_document(text, &ending).then(|| document::parse(text, &ending)),
    }
}

fn read_one(source: &Source, options: &MarketOptions, notes: &mut Notes) -> Result<Linked> {
    let lone_table = |loaded: &Loaded<'_>| {
        let quiet = &mut Notes::new();
        let table = loaded.table(source, None, &options.text, titles::is_title, quiet);
        let table = table.and_then(|table| form::tidied(table, options, quiet));
        Error::input("this is not a whole market in JSON, YAML or Glasgow text").with_remedy(format!(
            "a table holds one side: give the other side's table as a second file. If only this side has preferences, use kdiverse assign; or pass --priority FIELD if the places go by one column. {}",
            form::remedy_by_splitting(table.as_ref().ok())
        ))
    };
    match source.as_frame().map(Loaded::Frame) {
        Some(frame) if options.is_one_sided() => return round::from_table(&frame, source, options, notes),
        Some(frame) => return Err(lone_table(&frame)),
        None => {}
    }
    let content = source.open()?;
    if let Some(market) = notes.attempt(|notes| fast::read(&content, source, options, notes)) {
        return Ok(Linked { market, shown: Default::default() });
    }
    let loaded = Loaded::from_content(content, &options.text, notes)?;
    let text = match &loaded {
        Loaded::Text(text) => text,
        _ if options.is_one_sided() => return round::from_table(&loaded, source, options, notes),
        Loaded::Workbook(sheets) => return workbook::read(sheets, source, options, notes),
        Loaded::Frame(_) => return Err(lone_table(&loaded)),
    };
    if preflib::fits(text, source, options) {
        return round::from_election(preflib::Election::read(text, source)?, options, notes);
    } else if options.format.is_none() {
        foreign::refuse(text, &source.ending())?;
    }
    if options.format.map_or_else(|| glasgow::has_header(text), |format| format == MarketFormat::Glasgow) {
        if glasgow::three_sizes(text).is_some() {
            return round::from_text(text, source, options, notes);
        }
        let sides = glasgow::read(text, source, options, notes)?;
        drop(loaded);
        return link::link(sides, options, notes);
    }
    let Some(document) = as_document(text, source, options.format).transpose()? else {
        return if options.is_one_sided() {
            round::from_table(&loaded, source, options, notes)
        } else {
            Err(lone_table(&loaded))
        };
    };
    let root = document.root();
    let sides =
        root.entries().filter(|&(key, value)| mapping::holds_agents(key, value) && mapping::is_side(value));
    if round::keys_of_round(root, options).is_some() || (options.is_one_sided() && sides.take(2).count() < 2)
    {
        return round::from_document(root, source, options, notes);
    }
    mapping::read_market(root, source, options, notes)
}
