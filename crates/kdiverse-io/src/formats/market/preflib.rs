//! PrefLib's ordinal formats: soc, soi, toc and toi. Each line is a count of voters and their order, with ties in braces.
//!
//! Since 2022 the header is lines such as `# NUMBER VOTERS: 4`, and a colon follows each count. Before, it was
//! the number of alternatives, a line `id,name` for each, and `voters,total,orders`; a comma followed each count.

use crate::error::Origin;
use crate::load::market::roster::{Entry, Roster};
use crate::load::market::side::Side;
use crate::options::market::{MarketFormat, MarketOptions};
use crate::sentence::say;
use crate::sniff::foreign::{PREFLIB_ENDINGS, is_preflib, top_lines};
use crate::text::input::{numbered_lines, trim};
use crate::text::number::{final_number, whole};
use crate::text::strings::{Interner, folded};
use crate::wording::quoted;
use crate::{Error, Notes, Result, Source, limits};

const ORDINAL: [&str; 4] = ["soc", "soi", "toc", "toi"];
const CUT_SHORT: &str = "the file may be cut short; if not, correct the header";

type Line<'a> = (u32, &'a str);

/// A count that the header promises, with its line.
type Promise = Option<(u64, u32)>;

#[derive(Default)]
pub(crate) struct Election<'a> {
    pub origin: Origin,
    kind: String,
    alternative_count: Promise,
    voter_count: Promise,
    order_count: Promise,
    /// Each alternative's id, and then its name and line.
    ids: Interner,
    names: Vec<Line<'a>>,
    /// Each order's voters, and its line without that count.
    orders: Vec<(u64, Line<'a>)>,
}

pub(crate) fn fits(text: &str, source: &Source, options: &MarketOptions) -> bool {
    let is_so = || is_preflib(&top_lines(text)) || PREFLIB_ENDINGS.contains(&source.ending().as_str());
    options.format.map_or_else(is_so, |format| format == MarketFormat::PrefLib)
}

fn expected(what: &str, (line, text): Line<'_>) -> Error {
    Error::input(format!("expected {what}, as PrefLib writes it"))
        .at(line)
        .with_text(text)
        .with_remedy(say!("correct the line; if this is another format, name it with `--input-format`"))
}

fn count(text: &str, line: Line<'_>) -> Result<Promise> {
    let is_digits = !trim(text).is_empty() && trim(text).bytes().all(|byte| byte.is_ascii_digit());
    if is_digits {
        Ok(Some((whole(trim(text)).unwrap_or(u64::MAX), line.0)))
    } else {
        Err(expected("a count", line))
    }
}

fn keep(promise: Promise, found: u64, what: &str) -> Result<()> {
    match promise {
        Some((count, line)) if count != found => {
            Err(Error::input(format!("the header promises {count} {what}, but the file holds {found}"))
                .at(line)
                .with_remedy(CUT_SHORT))
        }
        _ => Ok(()),
    }
}

impl<'a> Election<'a> {
    pub fn read(text: &'a str, source: &Source) -> Result<Self> {
        let mut election = Self { origin: source.origin(), kind: source.ending(), ..Self::default() };
        // Some programs end each line with a comma, and a spreadsheet pads short lines with more.
        let unpadded = |(number, line): Line<'a>| (number, trim(line.trim_end_matches(',')));
        let mut lines = numbered_lines(text).map(unpadded).filter(|(_, line)| !line.is_empty()).peekable();
        while let Some(line) = lines.next_if(|(_, line)| line.starts_with('#')) {
            election.take_remark(line)?;
        }
        if ["cat", "wmd", "tog", "mjg", "pwg"].contains(&election.kind.as_str()) {
            return Err(Error::input(format!("this is PrefLib's {} format, which holds no orders", election.kind))
                .with_remedy("use the soc, soi, toc or toi file of the same data; or write categories or weights as a table of scores"));
        }
        let is_old = election.alternative_count.is_none();
        if is_old {
            election.take_old_header(&mut lines)?;
        }
        for line in lines.filter(|(_, line)| !line.starts_with('#')) {
            let parts = line.1.split_once(if is_old { ',' } else { ':' }).or(is_old.then_some((line.1, "")));
            let (voters, order) = parts.ok_or_else(|| expected("a count, a colon and an order", line))?;
            election.orders.push((count(voters, line)?.map_or(0, |own| own.0), (line.0, order)));
        }
        election.check_counts()?;
        Ok(election)
    }

    fn take_remark(&mut self, line: Line<'a>) -> Result<()> {
        let Some((key, value)) = line.1[1..].split_once(':') else { return Ok(()) };
        match key.split_whitespace().collect::<Vec<_>>().join(" ").to_uppercase().as_str() {
            "DATA TYPE" if !trim(value).is_empty() => self.kind = trim(value).to_lowercase(),
            "NUMBER CATEGORIES" => self.kind = "cat".into(),
            "NUMBER EDGES" => self.kind = "wmd".into(),
            "NUMBER ALTERNATIVES" => self.alternative_count = count(value, line)?,
            "NUMBER VOTERS" => self.voter_count = count(value, line)?,
            "NUMBER UNIQUE ORDERS" => self.order_count = count(value, line)?,
            key => key.strip_prefix("ALTERNATIVE NAME").map_or(Ok(()), |id| self.name(id, value, line))?,
        }
        Ok(())
    }

    fn take_old_header(&mut self, lines: &mut impl Iterator<Item = Line<'a>>) -> Result<()> {
        let mut next =
            || lines.next().ok_or_else(|| Error::input("the file ends in its header").with_remedy(CUT_SHORT));
        let first = next()?;
        self.alternative_count =
            count(first.1, first).map_err(|_| expected("the number of alternatives", first))?;
        for _ in 0..self.alternative_count.map_or(0, |own| own.0) {
            let line = next()?;
            let (id, name) =
                line.1.split_once(',').ok_or_else(|| expected("an id, a comma and a name", line))?;
            self.name(id, name, line)?;
        }
        let line = next()?;
        let [_, total, orders] = line.1.splitn(4, ',').collect::<Vec<_>>()[..] else {
            return Err(expected("the numbers of voters, of votes and of orders", line));
        };
        (self.voter_count, self.order_count) = (count(total, line)?, count(orders, line)?);
        Ok(())
    }

    fn name(&mut self, id: &str, name: &'a str, line: Line<'_>) -> Result<()> {
        if whole(trim(id)).is_none() || !self.ids.intern(trim(id)).1 {
            return Err(expected("a number that no other alternative has", line));
        }
        self.names.push((line.0, trim(name)));
        Ok(())
    }

    /// Checks the header against the limits and the lines, before any voter takes memory.
    fn check_counts(&mut self) -> Result<()> {
        for (count, line) in [self.alternative_count, self.voter_count].into_iter().flatten() {
            limits::AGENTS.check(count).map_err(|error| error.at(line))?;
        }
        let (mut voters, mut choices) = (0u64, 0u64);
        for &(count, (line, order)) in &self.orders {
            voters = voters.saturating_add(count);
            choices = choices.saturating_add(count.saturating_mul(order.split(',').count() as u64));
            limits::AGENTS
                .check(voters)
                .and(limits::ORDERED.check(choices))
                .map_err(|error| error.at(line))?;
        }
        keep(self.voter_count, voters, "voters")?;
        keep(self.order_count, self.orders.len() as u64, "orders")?;
        if self.names.is_empty() {
            // Only those that an order holds are kept, so that the header's word takes no memory.
            let most = self.alternative_count.map_or(0, |own| own.0);
            let words = self.orders.iter().flat_map(|(_, (_, order))| order.split([',', '{', '}']));
            let mut ids: Vec<_> =
                words.filter_map(|word| whole(trim(word))).filter(|&id| id <= most).collect();
            ids.sort_unstable();
            ids.dedup();
            for id in ids {
                self.ids.intern(&id.to_string());
                self.names.push((1, ""));
            }
            return Ok(());
        }
        keep(self.alternative_count, self.names.len() as u64, "names of alternatives")
    }

    /// What the alternatives are called: their names, unless the other files know more of them by their ids.
    pub fn labels(&self, is_known: &dyn Fn(&str) -> bool, notes: &mut Notes) -> Vec<String> {
        let (ids, names) = (self.ids.texts().iter(), self.names.iter().map(|own| own.1));
        let is_name_known = |name: &&str| !name.is_empty() && is_known(name);
        if names.clone().filter(is_name_known).count() == 0
            && let Some(numbers) = self.numbers(is_known, notes)
        {
            return numbers.into_iter().map(Into::into).collect();
        }
        let mut seen = Interner::default();
        if names.clone().any(|name| !name.is_empty() && !seen.intern(&folded(name)).1) {
            notes.note("some alternatives share a name, so each has its number added");
            return ids.zip(names).map(|(id, name)| format!("{name} ({id})")).collect();
        }
        ids.zip(names).map(|(id, name)| if name.is_empty() { id } else { name }.into()).collect()
    }

    /// The numbers by which the other files know the alternatives, if they do. The alternative 1 may be called
    /// "Project 0", and then either number could be meant.
    fn numbers(&self, is_known: &dyn Fn(&str) -> bool, notes: &mut Notes) -> Option<Vec<&str>> {
        let ids: Vec<_> = self.ids.texts().iter().collect();
        let known = |numbers: &[&str]| numbers.iter().filter(|own| is_known(own)).count();
        let mut seen = Interner::default();
        let own: Option<Vec<_>> =
            self.names.iter().map(|(_, name)| final_number(name).filter(|own| seen.intern(own).1)).collect();
        if let Some(own) = own
            && let Some(at) = (0..ids.len()).find(|&at| own[at] != ids[at] && is_known(own[at]))
        {
            let (number, name) = (quoted(own[at]), quoted(self.names[at].1));
            if known(&own) > known(&ids) {
                notes.note(format!(
                    "the alternatives go by the numbers in their names: {number} is taken to mean {name}"
                ));
                return Some(own);
            } else if known(&own) == known(&ids) && known(&ids) > 1 {
                notes.warn(format!(
                    "the alternatives go by their ids, so {number} does not mean {name}; to be sure, write their names in the other file"
                ));
            }
        }
        (known(&ids) > 0).then_some(ids)
    }

    /// Every name and number, to look for in another table.
    pub fn spellings(&self) -> impl Iterator<Item = &str> {
        let names = self.names.iter().map(|own| own.1);
        self.ids.texts().iter().chain(names.clone()).chain(names.filter_map(final_number))
    }

    /// The alternatives as places without limits.
    pub fn places(&self, labels: &[String]) -> Roster {
        let entry = |(name, &(line, _)): (&String, _)| Entry::new(name, line);
        let entries = labels.iter().zip(&self.names).map(entry).collect();
        Roster { title: "alternatives".into(), ..Roster::new(&self.origin, entries) }
    }

    /// The voters, numbered from 1 in the order of the lines.
    pub fn voters(&self, labels: &[String]) -> Result<Side> {
        let mut side = Side::new(self.origin.clone(), Some("voters"));
        let mut last_seen = vec![0; labels.len()];
        for &(count, line) in &self.orders {
            let order = self.order(line, &mut last_seen).map_err(|error| error.at(line.0))?;
            let mentions: Vec<_> =
                order.iter().map(|&(own, _)| side.mention(&labels[own], line.0, None)).collect();
            for _ in 0..count {
                side.agent(&(side.agents.len() + 1).to_string(), line.0)?;
                for (&mention, &(_, is_tied)) in mentions.iter().zip(&order) {
                    side.mentioned_choice(mention, is_tied)?;
                }
            }
        }
        Ok(side)
    }

    /// Each alternative of a line, and whether it is tied with the one before. `last_seen` has the last line of each.
    fn order(&self, line: Line<'_>, last_seen: &mut [u32]) -> Result<Vec<(usize, bool)>> {
        let unpaired = || expected("braces in pairs, such as 1,{2,3}", line);
        // Inside braces, where the tie starts.
        let (mut order, mut tie) = (Vec::new(), None);
        for item in line.1.split(',').map(trim).filter(|_| !trim(line.1).is_empty()) {
            if item.starts_with('{') && tie.replace(order.len()).is_some() {
                return Err(unpaired());
            }
            let id = item.strip_prefix('{').unwrap_or(item);
            let id = trim(id.strip_suffix('}').unwrap_or(id));
            if !(id.is_empty() && item.len() > 1) {
                let unknown =
                    || Error::about(id, "is not the number of an alternative").with_remedy(CUT_SHORT);
                let own = self.ids.find(id).ok_or_else(unknown)? as usize;
                if std::mem::replace(&mut last_seen[own], line.0) == line.0 {
                    return Err(Error::about(id, "comes twice in this order").with_remedy("keep one"));
                }
                order.push((own, tie.is_some_and(|start| order.len() > start)));
            }
            if item.ends_with('}') {
                tie.take().ok_or_else(unpaired)?;
            }
        }
        let (all, kind) = (self.alternative_count.map_or(0, |own| own.0), &self.kind);
        if ORDINAL.contains(&kind.as_str()) && kind.ends_with('c') && order.len() as u64 != all {
            return Err(Error::input(format!(
                "this order has {} of the {all} alternatives, but {kind} orders are complete",
                order.len()
            ))
            .with_remedy("the file may be cut short; if not, make its type soi or toi"));
        }
        if tie.is_some() { Err(unpaired()) } else { Ok(order) }
    }
}
