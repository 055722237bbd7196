//! Finding an edge, vertex, pair, element or choice by name.

use super::Problem;
use crate::sentence::say;
use crate::wording::quoted;
use crate::{Error, Notes, Result};

/// Something that a solution may hold, to be forced or forbidden.
#[derive(Debug, Clone)]
pub struct Member {
    /// Several for parallel edges; none for something that no solution can hold.
    pub(crate) elements: Vec<u32>,
    pub(crate) label: String,
}

impl Member {
    /// Any elements by number, and what messages should call them. With none, it is something that
    /// no solution holds.
    pub fn new(elements: Vec<u32>, label: impl Into<String>) -> Self {
        Self { elements, label: label.into() }
    }

    /// Its element numbers.
    pub fn elements(&self) -> &[u32] {
        &self.elements
    }
}

impl Problem {
    /// Finds an edge by its two ends (with all its parallels) or by its index, id or name, a vertex or a
    /// poset's element by its name, a pair by its two agents, or a choice by its order and value.
    ///
    /// # Errors
    /// If a name is unknown, or there is the wrong number of them.
    pub fn member<T: AsRef<str>>(&self, names: &[T], notes: &mut Notes) -> Result<Member> {
        let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
        let elements = self.subject.find(&names, notes)?.ok_or_else(|| {
            Error::about(&names.join(" "), format!("does not name one {}", self.subject.nouns().member))
                .with_remedy(
                    "give one name for a vertex or an element, and two for an edge, a pair or a choice",
                )
        })?;
        Ok(Member::new(elements, names.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(" ")))
    }

    /// Finds a person, or an agent of a market's first side, by name.
    ///
    /// # Errors
    /// If the name is unknown, or this problem has no people.
    pub fn person(&self, name: &str, notes: &mut Notes) -> Result<u32> {
        let unfit = || Error::input(say!("`--why` applies only to assignments and stable matchings"));
        self.subject.explains().ok_or_else(unfit)?.people().resolve(name, "person", notes)
    }

    /// Whatever has these keys, leaving out what is absent: a pair that is not acceptable, say.
    pub fn member_by_keys(&self, keys: &[u64], label: &str) -> Member {
        let elements = keys.iter().filter_map(|&key| self.subject.element(key));
        Member::new(elements.filter(|&element| self.subject.is_present(element)).collect(), label)
    }
}
