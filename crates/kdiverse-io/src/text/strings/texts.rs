//! Many strings in one allocation.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

/// A list of strings that lie end to end.
#[derive(Debug, Clone, Default)]
pub(crate) struct Texts {
    joined: String,
    ends: Vec<usize>,
}

impl Texts {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    /// All of them in one, for a quick search.
    pub(crate) fn joined(&self) -> &str {
        &self.joined
    }

    pub(crate) fn byte_len(&self) -> usize {
        self.joined.len()
    }

    #[inline]
    pub(crate) fn push(&mut self, text: &str) {
        self.joined.push_str(text);
        self.ends.push(self.joined.len());
    }

    /// Adds blanks until there are `len` texts.
    pub(crate) fn pad(&mut self, len: usize) {
        self.ends.resize(len.max(self.len()), self.joined.len());
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        &self.joined[self.span(index)]
    }

    /// A text that is not blank, if there is one at `index`.
    pub(crate) fn filled(&self, index: usize) -> Option<&str> {
        (index < self.len()).then(|| self.get(index)).filter(|text| !text.is_empty())
    }

    #[inline]
    fn span(&self, index: usize) -> std::ops::Range<usize> {
        index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }
}

impl<T: AsRef<str>> Extend<T> for Texts {
    fn extend<I: IntoIterator<Item = T>>(&mut self, texts: I) {
        for text in texts {
            self.push(text.as_ref());
        }
    }
}

impl<T: AsRef<str>> FromIterator<T> for Texts {
    fn from_iter<I: IntoIterator<Item = T>>(texts: I) -> Self {
        let mut all = Self::default();
        all.extend(texts);
        all
    }
}

/// Strings numbered in the order of their first appearance.
#[derive(Debug, Clone, Default)]
pub(crate) struct Interner {
    texts: Texts,
    /// Each text's key stays beside its index, so that growing never touches the strings.
    table: HashTable<(u32, u32)>,
    hasher: RandomState,
}

/// Keys from here up are hashes. Those below are the text itself, as a number.
const FIRST_HASH: u32 = 1 << 30;

impl Interner {
    pub(crate) fn len(&self) -> usize {
        self.texts.len()
    }

    pub(crate) fn texts(&self) -> &Texts {
        &self.texts
    }

    #[inline]
    pub(crate) fn get(&self, index: u32) -> &str {
        self.texts.get(index as usize)
    }

    #[inline]
    pub(crate) fn find(&self, text: &str) -> Option<u32> {
        self.find_keyed(text, self.key(text))
    }

    /// Ids are often plain numbers, which can then be found without a look at the strings.
    #[inline]
    fn key(&self, text: &str) -> u32 {
        let is_plain = matches!(text.as_bytes(), [b'1'..=b'9', ..]) && text.len() <= 9;
        let number = if is_plain { text.parse().ok() } else { None };
        number.unwrap_or_else(|| self.hasher.hash_one(text) as u32 | FIRST_HASH)
    }

    #[inline]
    fn find_keyed(&self, text: &str, key: u32) -> Option<u32> {
        let is_same = |&(other, index): &_| other == key && (key < FIRST_HASH || self.get(index) == text);
        self.table.find(self.hasher.hash_one(key), is_same).map(|&(_, index)| index)
    }

    /// The text's number, and whether it is new.
    #[inline]
    pub(crate) fn intern(&mut self, text: &str) -> (u32, bool) {
        self.intern_keyed(text, self.key(text))
    }

    #[inline]
    fn intern_keyed(&mut self, text: &str, key: u32) -> (u32, bool) {
        if let Some(index) = self.find_keyed(text, key) {
            return (index, false);
        }
        let (index, hasher) = (self.len() as u32, &self.hasher);
        self.texts.push(text);
        self.table.insert_unique(hasher.hash_one(key), (key, index), |&(key, _)| hasher.hash_one(key));
        (index, true)
    }

    /// Interns a batch and empties it, appending each text's number.
    ///
    /// A look-up misses the cache up to three times in a row. Taking each step for the whole
    /// batch before the next lets those misses overlap.
    pub(crate) fn intern_batch(&mut self, batch: &mut Texts, numbers: &mut Vec<u32>) {
        let keys: Vec<_> = batch.iter().map(|text| self.key(text)).collect();
        let likely = |&key: &u32| {
            self.table.find(self.hasher.hash_one(key), |entry| entry.0 == key).map(|entry| entry.1)
        };
        let mut found: Vec<_> = keys.iter().map(likely).collect();
        let spans: Vec<_> =
            found.iter().map(|index| index.map_or(0..0, |index| self.texts.span(index as usize))).collect();
        for ((index, span), text) in found.iter_mut().zip(spans).zip(batch.iter()) {
            *index = index.filter(|_| self.texts.joined.as_bytes()[span] == *text.as_bytes());
        }
        for ((index, text), key) in found.into_iter().zip(batch.iter()).zip(keys) {
            numbers.push(index.unwrap_or_else(|| self.intern_keyed(text, key).0));
        }
        batch.joined.clear();
        batch.ends.clear();
    }

    /// As [`Interner::intern`], for a name that may not be trimmed and composed yet.
    #[inline]
    pub(crate) fn intern_name(&mut self, name: &str) -> (u32, bool) {
        self.intern(&super::cleaned(name))
    }

    /// Gives a text the next number even if it has one. It is still found under the first.
    pub(crate) fn append(&mut self, text: &str) {
        if !self.intern(text).1 {
            self.texts.push(text);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Interner;

    #[test]
    fn texts_that_spell_one_number_stay_apart() {
        let texts = ["7", "07", "+7", "7.0", "7 ", "0", "", "999999999", "1073741824", "4294967303"];
        let mut interner = Interner::default();
        for (index, text) in (0..).zip(texts) {
            assert_eq!(interner.intern(text), (index, true));
        }
        assert!((0..).zip(texts).all(|(index, text)| interner.find(text) == Some(index)));
    }
}
