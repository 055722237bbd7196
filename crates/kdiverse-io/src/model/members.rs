//! Members of solutions, as a plan or a table of amounts names them.

use crate::text::lists::{SEPARATORS, for_each_name};
use crate::text::number::Decimal;
use crate::wording::listed;
use crate::{Error, Notes, Result};

/// The elements that some names stand for. There are none if the names are unknown.
pub(crate) type Finder<'a> = dyn Fn(&[&str]) -> Vec<u32> + 'a;

/// How a problem's members are written.
pub(crate) struct Scheme<'a> {
    /// The JSON key of a solution's members.
    pub members: &'static str,
    /// The titles of a member's one or two names in the CSV output.
    pub titles: Vec<&'static str>,
    /// The names of a round's periods, which may title a plan's columns.
    pub periods: &'a [String],
    pub find: &'a Finder<'a>,
}

impl Scheme<'_> {
    /// Edges may go by one id or name in place of their two ends.
    pub fn is_of_edges(&self) -> bool {
        self.titles == ["from", "to"]
    }

    /// Whether a member is a person and a place, or two agents of a market.
    pub fn is_of_pairs(&self) -> bool {
        self.titles == ["left", "right"]
    }

    pub fn elements(&self, names: &[String]) -> Vec<u32> {
        (self.find)(&names.iter().map(String::as_str).collect::<Vec<_>>())
    }

    /// The members in a plan's row, where one cell of a pair may list several places or people.
    pub fn spread(&self, names: Vec<String>) -> Vec<Vec<String>> {
        let lists = |&at: &usize| self.is_of_pairs() && names.len() == 2 && names[at].contains(SEPARATORS);
        let listed = |at: usize| {
            let with = |name: &str| {
                let mut pair = vec![names[1 - at].clone()];
                pair.insert(at, name.into());
                pair
            };
            let (is_known, mut pairs) = (|name: &str| !self.elements(&with(name)).is_empty(), Vec::new());
            for_each_name(&names[at], true, Some(&is_known), &mut |name, _| {
                pairs.push(with(name));
                Ok(())
            })
            .ok()?;
            pairs.iter().any(|own| !self.elements(own).is_empty()).then_some(pairs)
        };
        [1, 0].into_iter().filter(lists).find_map(listed).unwrap_or(vec![names])
    }

    pub fn another_kind(&self) -> Error {
        Error::input(format!("this result has no {}", self.members))
            .with_remedy("give a result for the same kind of problem")
    }
}

/// A member as a file names it.
#[derive(Clone, Default)]
pub(crate) struct Entry {
    pub names: Vec<String>,
    /// An edge's place in an earlier input, which tells parallel edges apart.
    pub index: Option<u64>,
    /// Its own id or name, which does so too.
    pub id: Option<String>,
    /// The name of a pair's period.
    pub period: Option<String>,
    pub line: u32,
}

impl Entry {
    pub fn label(&self) -> String {
        self.names.join(" / ")
    }
}

/// A member and its amount, unless that is blank.
pub(crate) type Priced = (Entry, Option<Decimal>);

/// Solutions, each with its number from 1.
pub(crate) type Numbered = Vec<(u64, Vec<Entry>)>;

/// Says which of a plan's members the input has `lost`, beside so many that it has `kept`. Refuses a plan that is
/// all lost. The nouns are for one member and for several.
pub(crate) fn review_lost(
    lost: &[String],
    kept: usize,
    [one, several]: [&str; 2],
    notes: &mut Notes,
) -> Result<()> {
    let (count, examples) = (lost.len(), listed(lost));
    let remark = format!(
        "the input does not have {count} {} of the plan: {examples}",
        if count == 1 { one } else { several }
    );
    match (count, kept) {
        (0, _) => {}
        (_, 0) => {
            let message = format!("the input has none of the plan's {several}: {examples}");
            let remedy = "check that the plan is for this input, and names things as it does";
            return Err(Error::input(message).with_remedy(remedy));
        }
        _ if count > kept => notes.warn(format!("{remark}; check that it is the right plan")),
        _ => notes.note(remark),
    }
    Ok(())
}
