//! Items grouped by a small integer key, in two flat arrays.

/// The lists `0..n`, each keeping the order in which its items came.
#[derive(Debug, Clone)]
pub(crate) struct Groups<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Groups<T> {
    /// A counting sort, which runs through `keyed` twice. It must hold fewer than 2^32 items.
    pub fn new(key_count: usize, keyed: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        // Key `i` is counted at `i + 2`, so its start lands at `i + 1`. Filling then advances that
        // entry to the start of key `i + 1`. `for_each` is faster than `for` on nested iterators.
        let mut starts = vec![0u32; key_count + 2];
        keyed.clone().for_each(|(key, _)| starts[key as usize + 2] += 1);
        accumulate(&mut starts);
        let mut items = vec![T::default(); starts[key_count + 1] as usize];
        keyed.for_each(|(key, item)| {
            let next = &mut starts[key as usize + 1];
            items[*next as usize] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    #[inline]
    pub fn of(&self, key: u32) -> &[T] {
        &self.items[self.starts[key as usize] as usize..self.starts[key as usize + 1] as usize]
    }

    pub fn of_mut(&mut self, key: u32) -> &mut [T] {
        &mut self.items[self.starts[key as usize] as usize..self.starts[key as usize + 1] as usize]
    }

    pub fn key_count(&self) -> usize {
        self.starts.len() - 1
    }
}

/// Replaces counts by their running totals.
pub(crate) fn accumulate(counts: &mut [u32]) {
    let mut total = 0;
    for count in counts {
        total += *count;
        *count = total;
    }
}

/// Disjoint sets, each named by its least member.
pub(crate) struct Partition(Vec<u32>);

impl Partition {
    pub fn new(size: usize) -> Self {
        Self((0..size as u32).collect())
    }

    #[inline]
    pub fn find(&mut self, mut member: u32) -> u32 {
        while self.0[member as usize] != member {
            let grandparent = self.0[self.0[member as usize] as usize];
            self.0[member as usize] = grandparent;
            member = grandparent;
        }
        member
    }

    #[inline]
    pub fn join(&mut self, a: u32, b: u32) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b) as usize] = a.min(b);
    }

    /// Each member's set, numbered in the order of their least members, and the number of sets.
    pub fn into_labels(mut self) -> (Vec<u32>, usize) {
        let mut count = 0;
        for member in 0..self.0.len() {
            let parent = self.0[member] as usize;
            // A parent is smaller than its child, so it holds its label already.
            self.0[member] = if parent == member { count } else { self.0[parent] };
            count += u32::from(parent == member);
        }
        (self.0, count as usize)
    }
}
