//! The names of nodes and agents, and how a user's reference finds one.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::text::strings::{Interner, Texts, canonical_number, cleaned, did_you_mean, folded};
use crate::wording::{listed, quoted};
use crate::{Error, Notes, Result};

/// The names of items `0..n`. Numeric ids are stored as numbers.
///
/// ```
/// use kdiverse_io::{Names, Notes};
///
/// let names = Names::verbatim(["North", "South"]);
/// let mut notes = Notes::new();
/// assert_eq!(names.resolve(" south", "site", &mut notes)?, 1);
/// let error = names.resolve("Suoth", "site", &mut notes).unwrap_err();
/// assert_eq!(error.remedy(), Some("did you mean \"South\"?"));
/// # Ok::<(), kdiverse_io::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Names(Storage);

impl Default for Names {
    /// No names.
    fn default() -> Self {
        Self(Storage::Run { first: 0, count: 0 })
    }
}

#[derive(Debug, Clone)]
enum Storage {
    Run {
        first: u64,
        count: u32,
    },
    /// Strictly rising.
    Numbers(Vec<u64>),
    Texts(Box<(Interner, OnceLock<Folded>)>),
}

/// Names without their letter case or a trailing `.0`, each with its first two owners.
#[derive(Debug, Clone)]
struct Folded {
    keys: Interner,
    owners: Vec<(u32, Option<u32>)>,
}

/// What a reference matches.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Match {
    Exact(u32),
    /// Differs in letter case or a trailing `.0`.
    Loose(u32),
    Several(u32, u32),
    Nothing,
}

impl Match {
    pub(crate) fn index(self) -> Option<u32> {
        match self {
            Self::Exact(index) | Self::Loose(index) => Some(index),
            _ => None,
        }
    }
}

impl Names {
    /// Takes names exactly as given. If one repeats, a look-up finds its first place.
    pub fn verbatim<T: AsRef<str>>(names: impl IntoIterator<Item = T>) -> Self {
        let mut interner = Interner::default();
        names.into_iter().for_each(|name| interner.append(name.as_ref()));
        interner.into()
    }

    /// The numbers from `first` upward, which take no memory.
    pub fn numbered(first: u32, count: u32) -> Self {
        Self(Storage::Run { first: first.into(), count })
    }

    /// Strictly rising numbers.
    pub(crate) fn from_sorted(ids: Vec<u64>) -> Self {
        match (ids.first(), ids.last()) {
            (Some(&first), Some(&last)) if last - first == ids.len() as u64 - 1 => {
                Self(Storage::Run { first, count: ids.len() as u32 })
            }
            _ => Self(Storage::Numbers(ids)),
        }
    }

    /// The number of names.
    pub fn len(&self) -> usize {
        match &self.0 {
            Storage::Run { count, .. } => *count as usize,
            Storage::Numbers(ids) => ids.len(),
            Storage::Texts(texts) => texts.0.len(),
        }
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The name of an item.
    ///
    /// # Panics
    /// If there is no such item.
    pub fn get(&self, index: u32) -> Cow<'_, str> {
        self.text_or_number(index).map_or_else(|id| id.to_string().into(), Cow::Borrowed)
    }

    /// Every name, in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> + Clone {
        (0..self.len() as u32).map(|index| self.get(index))
    }

    /// Appends an item's name as UTF-8, unescaped and without allocating.
    ///
    /// # Panics
    /// If there is no such item.
    #[inline]
    pub fn append_to(&self, index: u32, buffer: &mut Vec<u8>) {
        match self.text_or_number(index) {
            Ok(text) => buffer.extend_from_slice(text.as_bytes()),
            Err(id) => buffer.extend_from_slice(itoa::Buffer::new().format(id).as_bytes()),
        }
    }

    /// Whether the names are stored as numbers, so that none needs escaping.
    pub(crate) fn is_numeric(&self) -> bool {
        !matches!(self.0, Storage::Texts(_))
    }

    /// The names, unless they are stored as numbers.
    pub(crate) fn texts(&self) -> Option<&Texts> {
        match &self.0 {
            Storage::Texts(texts) => Some(texts.0.texts()),
            _ => None,
        }
    }

    #[inline]
    fn text_or_number(&self, index: u32) -> std::result::Result<&str, u64> {
        match &self.0 {
            Storage::Run { first, count } => {
                assert!(index < *count, "there is no name at {index}");
                Err(first + u64::from(index))
            }
            Storage::Numbers(ids) => Err(ids[index as usize]),
            Storage::Texts(texts) => Ok(texts.0.get(index)),
        }
    }

    /// The item with exactly this name.
    pub fn position(&self, name: &str) -> Option<u32> {
        match &self.0 {
            Storage::Run { first, count } => {
                u32::try_from(canonical_number(name)?.checked_sub(*first)?).ok().filter(|index| index < count)
            }
            Storage::Numbers(ids) => {
                ids.binary_search(&canonical_number(name)?).ok().map(|index| index as u32)
            }
            Storage::Texts(texts) => texts.0.find(name),
        }
    }

    /// The item that a user means. `noun` says what the items are, for messages.
    ///
    /// The reference is trimmed and normalised. Failing an exact match, it may differ from one name
    /// in letter case or a trailing `.0`, which adds a note.
    ///
    /// # Errors
    /// If it matches no name, with the closest as a suggestion, or several.
    pub fn resolve(&self, reference: &str, noun: &str, notes: &mut Notes) -> Result<u32> {
        match self.find(reference) {
            Match::Exact(index) => Ok(index),
            Match::Loose(index) => {
                notes.note(format!("{} is taken to mean {}", quoted(reference), quoted(&self.get(index))));
                Ok(index)
            }
            _ => Err(self.unmatched(reference, noun)),
        }
    }

    /// As [`Names::resolve`], but without a note or an error.
    pub fn lookup(&self, reference: &str) -> Option<u32> {
        self.find(reference).index()
    }

    pub(crate) fn find(&self, reference: &str) -> Match {
        if let Some(index) = self.position(reference).or_else(|| self.position(&cleaned(reference))) {
            return Match::Exact(index);
        }
        let key = folded(reference);
        let Some(folded) = self.folded() else {
            return self.position(&key).map_or(Match::Nothing, Match::Loose);
        };
        match folded.keys.find(&key).map(|key| folded.owners[key as usize]) {
            Some((owner, None)) => Match::Loose(owner),
            Some((first, Some(second))) => Match::Several(first, second),
            None => Match::Nothing,
        }
    }

    /// The error for a reference that does not match one name.
    pub(crate) fn unmatched(&self, reference: &str, noun: &str) -> Error {
        if let Match::Several(first, second) = self.find(reference) {
            let (first, second) = (quoted(&self.get(first)), quoted(&self.get(second)));
            return Error::about(reference, format!("could mean {first} or {second}"))
                .with_remedy("write the name exactly");
        }
        let remedy = match &self.0 {
            Storage::Run { first, count: count @ 1.. } => {
                format!("the ids run from {first} to {}", first + u64::from(count - 1))
            }
            Storage::Texts(texts) => did_you_mean(reference, texts.0.texts().iter()),
            _ => format!("the ids are {}", listed(self.iter())),
        };
        Error::input(format!("there is no {noun} {}", quoted(reference)))
            .with_text(reference)
            .with_remedy(remedy)
    }

    /// `noun` says what the names stand for, in the plural.
    pub(crate) fn warn_of_near_twins(&self, noun: &str, notes: &mut Notes) {
        if let Some((first, second)) = self.near_twins() {
            let (first, second) = (quoted(&self.get(first)), quoted(&self.get(second)));
            notes.warn(format!(
                "{first} and {second} differ only in letter case, spacing or a trailing .0, but count as two {noun}; if they are one, spell them alike in the file"
            ));
        }
    }

    /// Two names that differ only in letter case, spacing or a trailing `.0`, if any do.
    fn near_twins(&self) -> Option<(u32, u32)> {
        let may_change = |byte: u8| byte.is_ascii_uppercase() || byte == b'.' || !byte.is_ascii();
        let all = self.texts()?.joined();
        if !all.bytes().any(may_change) && !all.contains("  ") {
            return None;
        }
        self.folded()?.owners.iter().find_map(|&(first, second)| Some((first, second?)))
    }

    fn folded(&self) -> Option<&Folded> {
        let Storage::Texts(texts) = &self.0 else { return None };
        Some(texts.1.get_or_init(|| {
            let (mut keys, mut owners) = (Interner::default(), Vec::new());
            for (index, name) in (0..).zip(texts.0.texts().iter()) {
                match keys.intern(&folded(name)) {
                    (_, true) => owners.push((index, None)),
                    (key, false) => _ = owners[key as usize].1.get_or_insert(index),
                }
            }
            Folded { keys, owners }
        }))
    }
}

impl From<Interner> for Names {
    fn from(interner: Interner) -> Self {
        Self(Storage::Texts(Box::new((interner, OnceLock::new()))))
    }
}
