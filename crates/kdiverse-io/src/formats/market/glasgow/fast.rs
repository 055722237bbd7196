//! The fast path for Glasgow text without ties, whose ids run from 1 in order.

use super::layout::{self, Votes};
use super::quotas::{Signs, Verdict};
use super::sides::{content_lines, counts};
use crate::NamedMarket;
use crate::load::market::side::Lists;
use crate::options::market::{Layout, MarketFormat, MarketOptions};
use crate::text::input::Content;
use crate::text::scan::{Cursor, Head, Pattern, scan_blocks};
use crate::{Names, Notes, Source, limits};

/// One block's lines.
#[derive(Default)]
struct Part {
    /// Each line's id, and where its entries end.
    lines: Vec<(u32, u32)>,
    entries: Vec<u32>,
    is_plain: bool,
}

fn parse(mut cursor: Cursor<'_>, spaced: &Pattern, part: &mut Part) {
    part.lines.clear();
    part.entries.clear();
    part.is_plain = true;
    while part.is_plain && !cursor.is_done() {
        part.is_plain = cursor.eat_line_end() || parse_line(&mut cursor, spaced, part).is_some();
    }
}

#[inline(always)]
fn parse_line(cursor: &mut Cursor<'_>, spaced: &Pattern, part: &mut Part) -> Option<()> {
    let id = cursor.number()?;
    cursor.eat(b':');
    while cursor.eat_blanks() {
        cursor.eat_repeats(spaced, &mut part.entries);
        if cursor.peek().is_ascii_digit() {
            part.entries.push(cursor.number()?);
        }
    }
    cursor.eat_line_end().then(|| part.lines.push((id, part.entries.len() as u32)))
}

/// Appends a block's lines to the side that each belongs to. Every number after an id is stored
/// less one, as an agent's index.
fn join(part: &Part, sides: &mut [Lists; 2], sizes: [usize; 2]) -> Option<()> {
    let (mut lines, mut start) = (&part.lines[..], 0);
    for (lists, size) in sides.iter_mut().zip(sizes) {
        let own;
        (own, lines) = lines.split_at(lines.len().min(size - lists.starts.len()));
        let (first, base) = (start, lists.entries.len() as u32);
        for &(id, end) in own {
            lists.starts.push(base + (start - first));
            start = end;
            if id as usize != lists.starts.len() {
                return None;
            }
        }
        limits::reserve(&mut lists.entries, (start - first) as usize).ok()?;
        lists
            .entries
            .extend(part.entries[first as usize..start as usize].iter().map(|id| id.wrapping_sub(1)));
    }
    (lines.is_empty() && part.is_plain).then_some(())
}

pub(crate) fn read(
    content: &Content<'_>,
    source: &Source,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Option<NamedMarket> {
    if options.format.is_some_and(|format| format != MarketFormat::Glasgow)
        || options.text.encoding.is_some()
        || options.fills_blanks()
        || options.periods.is_some()
    {
        return None;
    }
    let head = Head::of(content)?;
    let (line, header) = content_lines(&head.text).next()?;
    let (sizes, is_one_size) = match counts(header)?[..] {
        [left, right] => ([left, right], false),
        [both] => ([both, both], true),
        _ => return None,
    };
    let [Ok(left_count @ 1..), Ok(right_count @ 1..)] = sizes.map(|size| limits::AGENTS.check(size)) else {
        return None;
    };
    let mut sides: [Lists; 2] = Default::default();
    // Only address space, bounded by the size of the file; without it the lists just grow.
    for (lists, other_count) in sides.iter_mut().zip([right_count, left_count]) {
        let typical_width = (other_count * 3 / 4).max(1).ilog10() as usize + 2;
        _ = lists.entries.try_reserve_exact(content.len() / typical_width * 2 / 3);
    }
    let spaced = Pattern::new(b"", 1, b' ', b" ");
    let parse = |cursor: Cursor<'_>, part: &mut Part| parse(cursor, &spaced, part);
    scan_blocks(content, head.offset_of(line + 1)?, parse, |part| {
        join(part, &mut sides, [left_count, right_count])
    })?;
    let [mut left, mut right] = sides;
    // Complete lists without ids can look like ids before lists that each miss one agent.
    if right.starts.len() < right_count
        || (0..left_count).all(|agent| left.list(agent).len() + 1 == right_count)
    {
        return None;
    }
    let ending = source.ending();
    let is_plain_marriage = is_one_size && ending != "hr" && options.layout.is_none();
    let may_have_quotas =
        options.layout.is_none() && !is_one_size && quotas(&left, &right) != Verdict::Absent;
    if may_have_quotas || ending == "hrlq" || options.layout == Some(Layout::Hrlq) {
        return None;
    }
    let has_capacities = !is_plain_marriage
        && layout::has_capacities(options, &ending, line, || votes(&left, &right), notes).ok()?;
    left.capacities = vec![1; left_count];
    right.capacities = if has_capacities { take_capacities(&mut right)? } else { vec![1; right_count] };
    let is_below = |lists: &Lists, count: usize| {
        lists.entries.iter().fold(true, |all, &entry| all & (entry < count as u32))
    };
    if rayon::join(|| is_below(&left, right_count), || is_below(&right, left_count)) != (true, true) {
        return None;
    }
    Some(NamedMarket {
        left: left.into_preferences().ok()?,
        right: right.into_preferences().ok()?,
        left_names: Names::numbered(1, left_count as u32),
        right_names: Names::numbered(1, right_count as u32),
        titles: ["left".into(), "right".into()],
        nouns: Default::default(),
        had_unknown: [false; 2],
        terms: Default::default(),
        shown: Default::default(),
    })
}

fn votes(left: &Lists, right: &Lists) -> Votes {
    let mut votes = Votes::default();
    for own in layout::sampled(right.starts.len()) {
        let lists_back = |&entry: &u32| {
            ((entry as usize) < left.starts.len()).then(|| left.list(entry as usize).contains(&(own as u32)))
        };
        votes.add(right.list(own), false, lists_back);
    }
    votes
}

fn quotas(left: &Lists, right: &Lists) -> Verdict {
    let mut signs = Signs::default();
    for own in layout::sampled(right.starts.len()) {
        let numbers: Vec<u64> = right.list(own).iter().map(|entry| entry.wrapping_add(1).into()).collect();
        let agent = |id: u64| (id as usize).checked_sub(1).filter(|&agent| agent < left.starts.len());
        signs.add(&numbers, false, |id| Some(left.list(agent(id)?).contains(&(own as u32))));
    }
    signs.verdict(|| left.entries.len(), right.starts.len())
}

/// Removes each list's first entry, which is its capacity less one.
fn take_capacities(lists: &mut Lists) -> Option<Vec<u32>> {
    let mut capacities = Vec::with_capacity(lists.starts.len());
    for agent in 0..lists.starts.len() {
        let (start, list) = (lists.starts[agent] as usize, lists.list(agent));
        let end = start + list.len();
        capacities.push(list.first()?.wrapping_add(1));
        lists.entries.copy_within(start + 1..end, start - agent);
        lists.starts[agent] -= agent as u32;
    }
    lists.entries.truncate(lists.entries.len() - capacities.len());
    Some(capacities)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn takes(text: &str, options: &MarketOptions) -> bool {
        let source = Source::bytes("input", text.into());
        read(&source.open().unwrap(), &source, options, &mut Notes::new()).is_some()
    }

    /// `tests/reading/fast_path.rs` compares the two readers, which proves nothing unless they are two.
    #[test]
    fn it_takes_plain_files_unless_an_encoding_is_named() {
        let careful = MarketOptions::new().text(crate::TextOptions::new().encoding("utf-8"));
        for seats in ["", " 7"] {
            let text = format!("2 2\n1 1 2\n2 2 1\n1{seats} 2 1\n2{seats} 1 2\n");
            for alike in [text.replace('\n', "\r\n"), format!("\u{feff}{}", text.trim_end()), text.clone()] {
                assert!(takes(&alike, &MarketOptions::new()) && !takes(&alike, &careful), "{alike}");
            }
            assert!(!takes(&text.replace("2 2 1", "2 (2 1)"), &MarketOptions::new()));
        }
    }
}
