//! Glasgow text: the sizes of the sides, then a line for each agent with its id and its list.
//!
//! The dialects differ in the header (`n`, `nA nB`, or `0`, `nA`, `nB` on three lines), in a colon
//! after the id, and in whether the second side has capacities. Brackets enclose a tie.
//!
//! With supervisors the header has three sizes, and each project's line has its capacity and its lecturer.

use super::layout::{self, Votes};
use super::roster::{Entry, Roster};
use super::side::{Side, seats};
use super::{Layout, MarketOptions};
use crate::read::unused::Unused;
use crate::text::input::numbered_lines;
use crate::text::number::whole;
use crate::text::strings::Interner;

use crate::{Error, Notes, Result, Source, limits};

type Line<'a> = (u32, &'a str);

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

pub(super) fn has_header(text: &str) -> bool {
    content_lines(text).next().and_then(|(_, line)| counts(line)).is_some()
}

fn is_separator(c: char) -> bool {
    matches!(c, ',' | ':' | '(' | ')' | '[' | ']' | '{' | '}') || c.is_whitespace()
}

fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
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

pub(super) fn read(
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
            "the file may be cut short; if not, correct the header, and give an agent with no choices a line with its id",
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
        notes.note("the lines have no ids, so the agents are numbered in order");
    }
    let is_one_size = taken == 1 && counts(header[0].1).is_some_and(|counts| counts.len() == 1);
    let has_colons = !right.is_empty() && right.iter().all(|(_, line)| line.matches(':').count() > 1);
    let has_capacities = match options.layout {
        None if has_colons => true,
        None | Some(Layout::Sm) if !has_ids || is_one_size && source.ending() != "hr" => false,
        _ => layout::has_capacities(
            options,
            &source.ending(),
            right.first().map_or(1, |line| line.0),
            || votes(left, right),
            notes,
        )?,
    };
    let first_id = usize::from(has_ids || !left.iter().any(|(_, line)| words(line).any(|word| word == "0")));
    let read_side = |lines: &[Line<'_>], has_capacities: bool| {
        let mut side = Side::new(source.origin(), None, Unused::nothing());
        for (place, &(number, line)) in lines.iter().enumerate() {
            let numbered = (!has_ids).then(|| format!("{} {line}", first_id + place));
            read_line(&mut side, numbered.as_deref().unwrap_or(line), number, has_capacities)
                .map_err(|error| error.at(number))?;
        }
        Ok(side)
    };
    Ok([read_side(left, false)?, read_side(right, has_capacities)?])
}

/// The numbers of students, projects and lecturers, if the header gives those.
pub(super) fn three_sizes(text: &str) -> Option<[u64; 3]> {
    let sizes: [u64; 3] = counts(content_lines(text).next()?.1)?.try_into().ok()?;
    (sizes[0] > 0 && sizes[1] > 0).then_some(sizes)
}

/// The students, the projects and the lecturers.
pub(super) fn read_supervised(
    text: &str,
    source: &Source,
    notes: &mut Notes,
) -> Result<(Side, Roster, Side)> {
    let (lines, sizes): (Vec<_>, _) = (content_lines(text).collect(), three_sizes(text).unwrap_or_default());
    let ((first, header), body) =
        lines.split_first().map_or(((1, ""), &[][..]), |(&first, body)| (first, body));
    let [students, projects, lecturers] = sizes;
    let found = body.iter().take_while(|(_, line)| is_list(line)).count();
    if sizes.iter().try_fold(0u64, |total, &size| total.checked_add(size)) != Some(found as u64) {
        let promise = format!(
            "the header promises {students} + {projects} + {lecturers} lines, for students, projects and lecturers"
        );
        return Err(Error::input(format!("{promise}, but the file holds {found}")).at(first).with_text(header).with_remedy(
            "correct the header, and give a student with no choices a line with their id; markets with couples are not read",
        ));
    } else if let Some((number, _)) = body.get(found) {
        notes.note(format!("skipped the text below the lists, from line {number} on"));
    }
    let (students, rest) = body[..found].split_at(students as usize);
    let (projects, lecturers) = rest.split_at(projects as usize);
    let side = |lines: &[Line<'_>], title, has_capacities| {
        let mut side = Side::new(source.origin(), Some(title), Unused::nothing());
        for &(number, line) in lines {
            read_line(&mut side, line, number, has_capacities).map_err(|error| error.at(number))?;
        }
        Ok::<_, Error>(side)
    };
    let project = |&(line, text): &Line<'_>| match words(text).collect::<Vec<_>>()[..] {
        [name, capacity, lecturer] => {
            let seats = seats(capacity).map_err(|error| error.at(line))?;
            Ok(Entry { name: name.into(), seats, group: Some(lecturer.into()), line, ..Entry::default() })
        }
        _ => Err(Error::input("expected a project's id, capacity and lecturer")
            .at(line)
            .with_text(text)
            .with_remedy("write those three numbers; markets with couples are not read")),
    };
    let entries: Vec<Entry> = projects.iter().map(project).collect::<Result<_>>()?;
    if ranks_own_projects(lecturers, &entries) {
        notes.warn("each lecturer lists the ids of their own projects, but these are read as students; lecturers who rank projects are another problem, which is not solved here");
    }
    let places = Roster {
        origin: source.origin(),
        entries,
        title: "projects".into(),
        group_title: "lecturer".into(),
        ..Roster::default()
    };
    Ok((side(students, "students", false)?, places, side(lecturers, "lecturers", true)?))
}

fn ranks_own_projects(lecturers: &[Line<'_>], projects: &[Entry]) -> bool {
    let mut listed: Vec<_> = lecturers
        .iter()
        .flat_map(|(_, line)| words(line).skip(2).map(|word| (words(line).next(), word)))
        .take(projects.len() + 1)
        .collect();
    let mut offered: Vec<_> = projects.iter().map(|own| (own.group.as_deref(), own.name.as_str())).collect();
    listed.sort_unstable();
    offered.sort_unstable();
    lecturers.len() > 1 && projects.len() > 2 && listed == offered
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

fn votes(left: &[Line<'_>], right: &[Line<'_>]) -> Votes {
    let (mut ids, mut votes) = (Interner::default(), Votes::default());
    left.iter().for_each(|(_, line)| ids.append(words(line).next().unwrap_or_default()));
    for (_, line) in layout::sampled(right.len()).map(|place| right[place]) {
        let (own, rest) = first_word(line);
        let lists_back =
            |word: &&str| Some(words(left[ids.find(word)? as usize].1).skip(1).any(|listed| listed == own));
        votes.add(&words(rest).collect::<Vec<_>>(), rest.starts_with(['(', '[', '{']), lists_back);
    }
    votes
}

/// The word at the start, which is blank before a bracket, and what follows its separators.
fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_at(text.find(is_separator).unwrap_or(text.len()));
    (word, rest.trim_start_matches(|c: char| c == ':' || c == ',' || c.is_whitespace()))
}

fn read_line(side: &mut Side, line: &str, number: u32, has_capacity: bool) -> Result<()> {
    let malformed = |what: &str, remedy: &str| Err(Error::input(what).with_text(line).with_remedy(remedy));
    let (id, mut rest) = first_word(line);
    if id.is_empty() {
        return malformed("this line does not start with an id", "write the agent's id, then its list");
    }
    side.agent(id, number)?;
    if has_capacity {
        if line.matches(':').count() == 3 {
            let (lower_quota, after) = first_word(rest);
            if lower_quota != "0" {
                return malformed(
                    "a stable matching cannot promise lower quotas",
                    "set them to 0; or use kdiverse assign, with the places and a column \"minimum\" in --capacities",
                );
            }
            rest = after;
        }
        let (capacity, after) = first_word(rest);
        side.capacity(seats(capacity).map_err(|error| {
            error.with_text(line).with_remedy("write it after the id, or pass --layout sm")
        })?);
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
                return malformed("the brackets do not pair up", "write a tie as (3 5)");
            }
            _ if word.is_empty() => tie,
            _ => side.choice(word, tie == Some(true), number, None).map(|()| tie.map(|_| true))?,
        };
    }
    if tie.is_some() { malformed("a tie is never closed", "write a tie as (3 5)") } else { Ok(()) }
}
