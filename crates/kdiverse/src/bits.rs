//! Bit matrices, for handling 64 solutions or elements a word.

/// Rows of bits in one allocation.
#[derive(Debug, Clone)]
pub(crate) struct BitMatrix {
    stride: usize,
    words: Vec<u64>,
}

impl BitMatrix {
    pub fn new(rows: usize, columns: usize) -> Self {
        let stride = columns.div_ceil(64);
        Self { stride, words: vec![0; rows.saturating_mul(stride)] }
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.stride..][..self.stride]
    }

    #[inline]
    pub fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words[row * self.stride..][..self.stride]
    }

    #[inline]
    pub fn get(&self, row: usize, column: usize) -> bool {
        self.words[row * self.stride + column / 64] >> (column % 64) & 1 == 1
    }

    #[inline]
    pub fn flip(&mut self, row: usize, column: usize) {
        self.words[row * self.stride + column / 64] ^= 1 << (column % 64);
    }

    pub fn fill(&mut self, row: usize, columns: std::ops::Range<usize>) {
        let row = self.row_mut(row);
        let mut at = columns.start;
        while at < columns.end {
            let width = (64 - at % 64).min(columns.end - at);
            row[at / 64] |= low_bits(width) << (at % 64);
            at += width;
        }
    }

    /// For each column, its bits in up to 64 `rows`, as one word. Padded to a multiple of 64.
    pub fn columns_of(&self, rows: std::ops::Range<usize>) -> Vec<u64> {
        let mut columns = vec![0; self.stride * 64];
        for (word, block) in columns.as_chunks_mut::<64>().0.iter_mut().enumerate() {
            for (row, slot) in rows.clone().zip(block.iter_mut()) {
                *slot = self.row(row)[word];
            }
            transpose(block);
        }
        columns
    }

    /// The inverse of [`BitMatrix::columns_of`].
    pub fn set_columns(&mut self, rows: std::ops::Range<usize>, mut columns: Vec<u64>) {
        columns.resize(self.stride * 64, 0);
        for (word, block) in columns.as_chunks_mut::<64>().0.iter_mut().enumerate() {
            transpose(block);
            for (row, &bits) in rows.clone().zip(block.iter()) {
                self.row_mut(row)[word] = bits;
            }
        }
    }
}

/// Mirrors a square of bits by swapping ever smaller off-diagonal blocks.
fn transpose(block: &mut [u64; 64]) {
    let mut mask = u64::MAX;
    for width in [32, 16, 8, 4, 2, 1] {
        mask ^= mask << width;
        for pair in block.chunks_exact_mut(2 * width) {
            let (upper, lower) = pair.split_at_mut(width);
            for (a, b) in upper.iter_mut().zip(lower) {
                let moved = ((*a >> width) ^ *b) & mask;
                *a ^= moved << width;
                *b ^= moved;
            }
        }
    }
}

/// A word whose lowest `count` bits are set, for a count from 1 to 64.
#[inline]
pub(crate) fn low_bits(count: usize) -> u64 {
    u64::MAX >> (64 - count)
}

/// The positions of a word's set bits, rising.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let position = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(position)
    })
}

/// The positions of the set bits in a run of words, rising.
pub(crate) fn all_ones(words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.enumerate().flat_map(|(index, word)| ones(word).map(move |bit| index * 64 + bit))
}
