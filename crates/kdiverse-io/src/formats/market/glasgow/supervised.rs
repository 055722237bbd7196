//! Glasgow text with three sizes: students, projects and lecturers.
//!
//! A project's line is `id capacity lecturer` or `id lower upper lecturer`. A lecturer's has a capacity, or a lower
//! and an upper quota, or those with a target between them, and then perhaps a list.

use std::collections::{HashMap, HashSet};

use super::sides::{Line, check_lower_quota, content_lines, is_list, read_line, three_sizes, words};
use crate::load::market::roster::{Entry, Roster};
use crate::load::market::side::{Side, seats};
use crate::options::market::MarketOptions;
use crate::sentence::say;
use crate::text::number::whole;
use crate::{Error, Notes, Result, Source};

/// The students, the projects and the lecturers.
pub(crate) fn read(
    text: &str,
    source: &Source,
    options: &MarketOptions,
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
    let has_quotas = words(projects[0].1).count() == 4;
    let project = |&line: &Line<'_>| project(line, has_quotas, options).map_err(|error| error.at(line.0));
    let entries: Vec<Entry> = projects.iter().map(project).collect::<Result<_>>()?;
    let limit_count = limit_count(students, &entries, lecturers, has_quotas)?;
    if ranks_own_projects(lecturers, limit_count, &entries) {
        notes.warn("each lecturer lists the ids of their own projects, but these are read as students; lecturers who rank projects are another problem, which is not solved here");
    }
    if limit_count == 3 {
        notes.note("each lecturer's numbers are read as a lower quota, a target and a capacity; the target is not used");
    }
    let mut promised = HashMap::<_, u64>::new();
    for entry in &entries {
        *promised.entry(entry.group.as_deref()).or_default() += u64::from(entry.minimum);
    }
    let [mut people, mut staff] =
        ["students", "lecturers"].map(|title| Side::new(source.origin(), Some(title)));
    for &(number, line) in students {
        read_line(&mut people, line, number, 0).map_err(|error| error.at(number))?;
    }
    let is_waived = options.text.ignores("minimum") || options.text.ignores("supervisor minimum");
    for &(number, line) in lecturers {
        let lower = read_line(&mut staff, line, number, limit_count).map_err(|error| error.at(number))?;
        if u64::from(lower) > promised.get(&words(line).next()).copied().unwrap_or(0) && !is_waived {
            return Err(Error::input(
                "a lecturer's lower quota is kept to only where their projects' lower quotas add up to it",
            )
            .at(number)
            .with_text(line)
            .with_remedy(say!(
                "set it to 0, or pass [--ignore {}] to go without those",
                "supervisor minimum"
            )));
        }
    }
    let (title, group_title) = ("projects".into(), "lecturer".into());
    Ok((people, Roster { origin: source.origin(), entries, title, group_title, ..Roster::default() }, staff))
}

fn project((line, text): Line<'_>, has_quotas: bool, options: &MarketOptions) -> Result<Entry> {
    let (name, lower, upper, lecturer) = match words(text).take(5).collect::<Vec<_>>()[..] {
        [name, capacity, lecturer] if !has_quotas => (name, "0", capacity, lecturer),
        [name, lower, upper, lecturer] if has_quotas => (name, lower, upper, lecturer),
        _ => {
            return Err(Error::input("expected a project's id, capacity and lecturer").with_text(text).with_remedy(
                "write those three numbers, or in every project's line a lower quota before the capacity; markets with couples are not read",
            ));
        }
    };
    let (lower, seats) = (seats(lower)?, seats(upper)?);
    let minimum = check_lower_quota(lower, seats, text, options)?;
    Ok(Entry {
        name: name.into(),
        seats: Some(seats),
        minimum,
        group: Some(lecturer.into()),
        line,
        ..Entry::default()
    })
}

/// How many numbers stand between each lecturer's id and list. Colons show it, but may be missing after the last.
fn limit_count(
    students: &[Line<'_>],
    projects: &[Entry],
    lecturers: &[Line<'_>],
    has_quotas: bool,
) -> Result<usize> {
    let colons = lecturers.iter().map(|(_, line)| line.matches(':').count()).min().unwrap_or(0);
    let marked = colons.saturating_sub(1).min(3);
    if marked == 3 || marked < 2 && !has_quotas || lecturers.is_empty() {
        return Ok(marked.max(1));
    }
    let lecturer_of: HashMap<_, _> =
        projects.iter().map(|own| (own.name.as_str(), own.group.as_deref())).collect();
    let mut applicants = HashMap::<_, HashSet<_>>::new();
    for (_, line) in students {
        for lecturer in words(line).skip(1).filter_map(|project| lecturer_of.get(project)) {
            applicants.entry(*lecturer).or_default().extend(words(line).next());
        }
    }
    // After the right count, the limits never fall, and the list holds each applicant once or is left out.
    let fits = |count: usize, has_lists: bool| {
        lecturers.iter().all(|(_, line)| {
            let limits: Vec<_> = words(line).skip(1).take(count).map(whole).collect();
            let list: Vec<_> = words(line).skip(1 + count).collect();
            let wanted = applicants.get(&words(line).next()).filter(|_| has_lists);
            let is_exact = list.len() == wanted.map_or(0, HashSet::len)
                && wanted.is_none_or(|wanted| *wanted == list.iter().copied().collect());
            limits.len() == count && limits.is_sorted() && is_exact
        })
    };
    let counts = if marked > 0 { marked..=marked + 1 } else { 1..=3 };
    let found =
        [true, false].into_iter().find_map(|has_lists| counts.clone().find(|&count| fits(count, has_lists)));
    found.or(Some(marked).filter(|&count| count > 0)).ok_or_else(|| {
        Error::input("it is not clear which of a lecturer's numbers are quotas, and where the list starts")
            .at(lecturers[0].0)
            .with_text(lecturers[0].1)
            .with_remedy("put a colon after the id and after each quota, as in 1: 0: 2: 5 3")
    })
}

fn ranks_own_projects(lecturers: &[Line<'_>], limit_count: usize, projects: &[Entry]) -> bool {
    let mut listed: Vec<_> = lecturers
        .iter()
        .flat_map(|(_, line)| words(line).skip(1 + limit_count).map(|word| (words(line).next(), word)))
        .take(projects.len() + 1)
        .collect();
    let mut offered: Vec<_> = projects.iter().map(|own| (own.group.as_deref(), own.name.as_str())).collect();
    listed.sort_unstable();
    offered.sort_unstable();
    lecturers.len() > 1 && projects.len() > 2 && listed == offered
}
