//! Glasgow text: the sizes of the sides, then a line for each agent with its id and its list.
//!
//! The dialects differ in the header (`n`, `nA nB`, or `0`, `nA`, `nB` on three lines), in a colon
//! after the id, and in whether the second side has capacities or two quotas. Brackets enclose a tie.

use super::layout::{self, Votes};
use super::quotas::{Signs, Verdict};
use crate::load::market::side::{Side, seats};
use crate::options::market::{Layout, MarketOptions};
use crate::sentence::{Sentence, say};
use crate::text::input::numbered_lines;
use crate::text::number::whole;
use crate::text::strings::Interner;

use crate::{Error, Notes, Result, Source, limits};

pub(super) type Line<'a> = (u32, &'a str);

/// The lines that are neither blank nor comments, without a comment at their end.
pub(super) fn content_lines(text: &str) -> impl Iterator<Item = Line<'_>> + Clone {
    let lines = numbered_lines(text)
        .map(|(number, line)| (number, line.split('#').next().unwrap_or(line).trim_end()));
    lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('%') && !line.starts_with("//"))
}

/// The one to three numbers that a header line holds.
pub(super) fn counts(line: &str) -> Option<Vec<u64>> {
    let count =
        |word: &str| word.bytes().all(|byte| byte.is_ascii_digit()).then(|| whole(word).unwrap_or(u64::MAX));
    line.split_whitespace().take(4).map(count).collect::<Option<Vec<_>>>().filter(|counts| counts.len() < 4)
}

pub(crate) fn has_header(text: &str) -> bool {
    content_lines(text).next().and_then(|(_, line)| counts(line)).is_some()
}

fn is_separator(c: char) -> bool {
    matches!(c, ',' | ':' | '(' | ')' | '[' | ']' | '{' | '}') || c.is_whitespace()
}

pub(super) fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split(is_separator).filter(|word| !word.is_empty())
}

/// Whether a line is an agent's, and not a remark below the lists.
pub(super) fn is_list(line: &str) -> bool {
    words(line).all(|word| word.ends_with(|c: char| c.is_ascii_digit())) && words(line).next().is_some()
}

/// The sizes of the sides, and how many lines they take.
fn sizes(lines: &[Line<'_>]) -> Result<([usize; 2], usize)> {
    let (number, first) = lines.first().copied().unwrap_or((1, ""));
    let lone = |place: usize| {
        Some(counts(lines.get(place)?.1)?).filter(|counts| counts.len() == 1).map(|counts| counts[0])
    };
    let list_count = lines.iter().rposition(|(_, line)| is_list(line)).map_or(0, |last| last as u64 + 1);
    let fits =
        |taken: u64, left: u64, right: u64| left.saturating_add(right).saturating_add(taken) == list_count;
    let (left, right, taken) = match (counts(first).as_deref(), lone(1), lone(2)) {
        (Some(&[left, right] | &[0, left, right] | &[left, 0, right]), ..) => (left, right, 1),
        (Some(&[0]), Some(left), Some(right)) | (Some(&[left]), Some(0), Some(right)) => (left, right, 3),
        (Some(&[left]), Some(right), _) if !fits(1, left, left) && (right > 1 || fits(2, left, right)) => {
            (left, right, 2)
        }
        (Some(&[both]), ..) => (both, both, 1),
        _ => {
            return Err(Error::input("expected the sizes of two sides")
                .at(number)
                .with_text(first)
                .with_remedy(
                    "start with one number, or two, or those of the students, projects and lecturers",
                ));
        }
    };
    let check = |size| limits::AGENTS.check(size).map_err(|error| error.at(number).with_text(first));
    Ok(([check(left)?, check(right)?], taken))
}

pub(crate) fn read(
    text: &str,
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<[Side; 2]> {
    let lines: Vec<_> = content_lines(text).collect();
    let ([left_count, right_count], taken) = sizes(&lines)?;
    let (header, body) = lines.split_at(taken);
    let total = left_count + right_count;
    let found = if body.first().is_some_and(|(_, line)| is_list(line)) {
        body.iter().take(total).rposition(|(_, line)| is_list(line)).map_or(0, |last| last + 1)
    } else {
        body.len()
    };
    if found < total {
        let message =
            format!("the header promises {left_count} + {right_count} lists, but the file holds {found}");
        return Err(Error::input(message).at(header[0].0).with_remedy(
            "the file may be cut short; if not, correct the header, and give anyone with no choices a line with their id",
        ));
    }
    match body.get(total) {
        Some(&(number, line))
            if is_list(line) || line.starts_with(|c: char| c.is_ascii_digit()) && line.contains(':') =>
        {
            let error = Error::input(format!(
                "the header promises {left_count} + {right_count} lists, but they go on"
            ));
            return Err(error
                .at(number)
                .with_text(line)
                .with_remedy("correct the header, or keep one market in each file"));
        }
        Some((number, _)) => notes.note(format!("skipped the text below the lists, from line {number} on")),
        None => {}
    }
    let (left, right) = body[..total].split_at(left_count);
    let has_ids = !lacks_ids(left, right_count) || !lacks_ids(right, left_count);
    if !has_ids {
        notes.note("the lines have no ids, so they are numbered in order");
    }
    let is_one_size = taken == 1 && counts(header[0].1).is_some_and(|counts| counts.len() == 1);
    let has_colons = !right.is_empty() && right.iter().all(|(_, line)| line.matches(':').count() > 1);
    let may_have_quotas =
        options.layout.is_none() && has_ids && !is_one_size && !source.ending().starts_with("sm");
    let quotas = if may_have_quotas { quotas(left, right) } else { Verdict::Absent };
    let is_guessed = quotas == Verdict::Present || quotas == Verdict::Bare && options.is_assignment;
    let limit_count = match options.layout {
        Some(Layout::Hrlq) => 2,
        None if is_guessed || source.ending() == "hrlq" => 2,
        None if has_colons => 1,
        None | Some(Layout::Sm) if !has_ids || is_one_size && source.ending() != "hr" => 0,
        _ => {
            let line = right.first().map_or(1, |line| line.0);
            layout::has_capacities(options, &source.ending(), line, || votes(left, right), notes)?.into()
        }
    };
    let reading = "on the second side, the two numbers after each id are";
    let settling = say!("[--layout hrlq], [--layout hr] or [--layout sm] settles it");
    match quotas {
        Verdict::Absent => {}
        _ if source.ending() == "hrlq" => {}
        Verdict::Present => notes.note(format!("{reading} read as a lower and an upper quota")),
        _ if is_guessed => notes.doubt(say!("{} read as a lower and an upper quota; {}", reading, settling)),
        _ => notes.doubt(say!(
            "{} not read as a lower and an upper quota, but could be; {}",
            reading,
            settling
        )),
    }
    let first_id = usize::from(has_ids || !left.iter().any(|(_, line)| words(line).any(|word| word == "0")));
    let read_side = |lines: &[Line<'_>], limit_count: usize| {
        let mut side = Side::new(source.origin(), None);
        for (place, &(number, line)) in lines.iter().enumerate() {
            let numbered = (!has_ids).then(|| format!("{} {line}", first_id + place));
            let own_count = if limit_count == 1 && line.matches(':').count() == 3 { 2 } else { limit_count };
            let lower = read_line(&mut side, numbered.as_deref().unwrap_or(line), number, own_count)
                .and_then(|lower| check_lower_quota(lower, side.lists.capacities[place], line, options))
                .map_err(|error| error.at(number))?;
            if lower > 0 {
                side.minimums.resize(lines.len(), 0);
                side.minimums[place] = lower;
            }
        }
        Ok(side)
    };
    Ok([read_side(left, 0)?, read_side(right, limit_count)?])
}

/// Whether the second side has two quotas although no third colon says so.
fn quotas(left: &[Line<'_>], right: &[Line<'_>]) -> Verdict {
    if right.iter().any(|(_, line)| line.matches(':').count() > 2) {
        return Verdict::Absent;
    }
    let (lists_back, mut signs) = (lists_back(left), Signs::default());
    for (_, line) in layout::sampled(right.len()).map(|place| right[place]) {
        let (own, rest) = first_word(line);
        let numbers: Option<Vec<_>> = words(rest).map(whole).collect();
        let is_early_tie = words(rest.split(['(', '[', '{']).next().unwrap_or(rest)).count() < 2;
        signs.add(&numbers.unwrap_or_default(), is_early_tie, |agent| lists_back(&agent.to_string(), own));
    }
    signs.verdict(|| left.iter().map(|(_, line)| words(line).skip(1).count()).sum(), right.len())
}

/// The lower quota to keep to.
pub(super) fn check_lower_quota(lower: u32, upper: u32, line: &str, options: &MarketOptions) -> Result<u32> {
    let refusal = |what: &str, remedy: Sentence| Err(Error::input(what).with_text(line).with_remedy(remedy));
    if lower > upper {
        refusal("the lower quota is above the upper one", "write the lower quota first".into())
    } else if options.text.ignores("minimum") {
        Ok(0)
    } else if lower > 0 && !options.is_assignment {
        refusal(
            "a stable matching cannot promise lower quotas",
            say!("`kdiverse assign` keeps to them; to go without them, pass [--ignore minimum]"),
        )
    } else {
        Ok(lower)
    }
}

/// The numbers of students, projects and lecturers, if the header gives those.
pub(crate) fn three_sizes(text: &str) -> Option<[u64; 3]> {
    let sizes: [u64; 3] = counts(content_lines(text).next()?.1)?.try_into().ok()?;
    (sizes[0] > 0 && sizes[1] > 0).then_some(sizes)
}

/// Whether every line is a complete list and nothing else, as in textbooks.
fn lacks_ids(lines: &[Line<'_>], other_count: usize) -> bool {
    let is_complete = |line: &str| {
        let mut seen = Interner::default();
        !line.contains(':')
            && words(line)
                .all(|word| seen.intern(word).1 && whole(word).is_some_and(|id| id <= other_count as u64))
            && seen.len() == other_count
    };
    other_count > 1 && lines.iter().all(|(_, line)| is_complete(line))
}

/// Whether an agent of the left side lists an id, or `None` if there is no such agent.
fn lists_back(left: &[Line<'_>]) -> impl Fn(&str, &str) -> Option<bool> {
    let mut ids = Interner::default();
    left.iter().for_each(|(_, line)| ids.append(words(line).next().unwrap_or_default()));
    move |agent, own| Some(words(left[ids.find(agent)? as usize].1).skip(1).any(|listed| listed == own))
}

fn votes(left: &[Line<'_>], right: &[Line<'_>]) -> Votes {
    let (lists_back, mut votes) = (lists_back(left), Votes::default());
    for (_, line) in layout::sampled(right.len()).map(|place| right[place]) {
        let (own, rest) = first_word(line);
        votes.add(&words(rest).collect::<Vec<_>>(), rest.starts_with(['(', '[', '{']), |word| {
            lists_back(word, own)
        });
    }
    votes
}

/// The word at the start, which is blank before a bracket, and what follows its separators.
fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_at(text.find(is_separator).unwrap_or(text.len()));
    (word, rest.trim_start_matches(|c: char| c == ':' || c == ',' || c.is_whitespace()))
}

/// Reads an id, some limits and a list. The last limit is the capacity. Returns the first of several, the lower quota.
pub(super) fn read_line(side: &mut Side, line: &str, number: u32, limit_count: usize) -> Result<u32> {
    let malformed =
        |what: &str, remedy: Sentence| Err(Error::input(what).with_text(line).with_remedy(remedy));
    let (id, mut rest) = first_word(line);
    if id.is_empty() {
        return malformed("this line does not start with an id", "write the id, then the list".into());
    }
    side.agent(id, number)?;
    let mut lower = 0;
    for place in 1..=limit_count {
        let (limit, after) = first_word(rest);
        let remedy = match limit_count {
            1 => say!("write it after the id, or pass [--layout sm]"),
            _ => say!("write the lower and the upper quota after the id, or pass [--layout hr]"),
        };
        let limit = seats(limit).map_err(|error| error.with_text(line).with_remedy(remedy))?;
        match place {
            _ if place == limit_count => side.capacity(limit),
            1 => lower = limit,
            _ => {}
        }
        rest = after;
    }
    // `Some` inside brackets, and true once the tie has a member.
    let mut tie = None;
    while let Some(first) = rest.chars().next() {
        let (word, after) = first_word(rest);
        rest = if word.is_empty() { &rest[first.len_utf8()..] } else { after };
        tie = match (first, tie) {
            ('(' | '[' | '{', None) => Some(false),
            (')' | ']' | '}', Some(_)) => None,
            ('(' | '[' | '{' | ')' | ']' | '}', _) => {
                return malformed("the brackets do not pair up", "write a tie as (3 5)".into());
            }
            _ if word.is_empty() => tie,
            _ => side.choice(word, tie == Some(true), number, None).map(|()| tie.map(|_| true))?,
        };
    }
    if tie.is_some() { malformed("a tie is never closed", "write a tie as (3 5)".into()) } else { Ok(lower) }
}
