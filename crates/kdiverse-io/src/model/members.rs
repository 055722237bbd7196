//! Members of solutions, as a plan or a table of amounts names them.

use crate::Error;
use crate::text::number::Decimal;

/// The elements that some names stand for. There are none if the names are unknown.
pub(crate) type Finder<'a> = dyn Fn(&[&str]) -> Vec<u32> + 'a;

/// How a problem's members are written.
pub(crate) struct Scheme<'a> {
    /// The JSON key of a solution's members.
    pub members: &'static str,
    /// The titles of a member's one or two names in the CSV output.
    pub titles: Vec<&'static str>,
    pub find: &'a Finder<'a>,
}

impl Scheme<'_> {
    /// Edges may go by one id or name in place of their two ends.
    pub fn is_of_edges(&self) -> bool {
        self.titles == ["from", "to"]
    }

    pub fn another_kind(&self) -> Error {
        Error::input(format!("this result has no {}", self.members))
            .with_remedy("give a result for the same kind of problem")
    }
}

/// A member as a file names it.
#[derive(Clone)]
pub(crate) struct Entry {
    pub names: Vec<String>,
    /// An edge's place in an earlier input, which tells parallel edges apart.
    pub index: Option<u64>,
    /// Its own id or name, which does so too.
    pub id: Option<String>,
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
pub(crate) type Numbered = Vec<(usize, Vec<Entry>)>;
