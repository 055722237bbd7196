//! Blocks of whole lines, parsed in parallel and joined in file order.
#![allow(unexpected_cfgs, reason = "cargo-fuzz sets `fuzzing`")]

use std::collections::BTreeMap;
use std::sync::Mutex;

use memchr::{memchr, memchr_iter, memrchr};

use super::cursor::{Cursor, PADDING};
use crate::input::Content;

/// A block and what is parsed from it stay in a core's own cache. Fuzzing needs many blocks in a short input.
const BLOCK: usize = if cfg!(fuzzing) { 32 } else { 1 << 17 };
const HEAD: usize = 1 << 16;

/// The whole lines at the start of a file, from which a careful reader takes the header.
pub(crate) struct Head {
    pub(crate) text: String,
    pub(crate) is_whole_file: bool,
    /// Where each line starts in the file.
    line_starts: Vec<usize>,
}

impl Head {
    /// `None` unless it is UTF-8 with LF or CRLF line ends.
    pub(crate) fn of(content: &Content<'_>) -> Option<Self> {
        let mut bytes = content.head(HEAD).ok()?;
        let is_whole_file = bytes.len() == content.len();
        if !is_whole_file {
            bytes.truncate(memrchr(b'\n', &bytes)? + 1);
        }
        let raw = str::from_utf8(&bytes).ok()?;
        let unmarked = raw.trim_start_matches('\u{feff}');
        let text = unmarked.replace("\r\n", "\n");
        let later_starts = memchr_iter(b'\n', &bytes).map(|end| end + 1);
        let line_starts = [raw.len() - unmarked.len()].into_iter().chain(later_starts).collect();
        memchr::memchr3(b'\r', 0, 0x1a, text.as_bytes()).is_none().then_some(Self {
            text,
            is_whole_file,
            line_starts,
        })
    }

    /// The offset in the file of a line, counted from 1.
    pub(crate) fn offset_of(&self, line: u32) -> Option<usize> {
        self.line_starts.get(line.checked_sub(1)? as usize).copied()
    }
}

/// What joining a block led to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    Continue,
    /// The rest of the file does not matter.
    Finished,
    GiveUp,
}

struct Shared<Part, Join> {
    claimed: usize,
    joined: usize,
    waiting: BTreeMap<usize, Part>,
    spare: Vec<Part>,
    progress: Progress,
    join: Join,
}

impl<Part: Default, Join: FnMut(&mut Part) -> Progress> Shared<Part, Join> {
    fn hand_in(&mut self, block: usize, part: Part) {
        self.waiting.insert(block, part);
        while self.progress == Progress::Continue
            && let Some(mut part) = self.waiting.remove(&self.joined)
        {
            self.progress = (self.join)(&mut part);
            self.joined += 1;
            self.spare.push(part);
        }
    }

    fn claim(&mut self, count: usize) -> Option<(usize, Part)> {
        (self.progress == Progress::Continue && self.claimed < count).then(|| {
            self.claimed += 1;
            (self.claimed - 1, self.spare.pop().unwrap_or_default())
        })
    }
}

/// Calls `parse` on every block from `start` on, and `join` on the results in file order.
///
/// Parts are reused, so `parse` must clear its part first. Returns `None` if `join` gave up.
pub(crate) fn scan_blocks<Part: Default + Send>(
    content: &Content<'_>,
    start: usize,
    parse: impl Fn(Cursor<'_>, &mut Part) + Sync,
    join: impl FnMut(&mut Part) -> Progress + Send,
) -> Option<()> {
    let count = (content.len() - start).div_ceil(BLOCK);
    let (waiting, spare) = (BTreeMap::new(), Vec::new());
    let shared =
        Mutex::new(Shared { claimed: 0, joined: 0, waiting, spare, progress: Progress::Continue, join });
    let work = || {
        let (mut buffer, mut finished) = (Vec::new(), None);
        loop {
            let mut guard = shared.lock().ok()?;
            if let Some((block, part)) = finished.take() {
                guard.hand_in(block, part);
            }
            let (block, mut part) = guard.claim(count)?;
            drop(guard);
            let Some(lines) = read_lines(content, start + block * BLOCK, block == 0, &mut buffer) else {
                shared.lock().ok()?.progress = Progress::GiveUp;
                return Some(());
            };
            parse(Cursor::new(lines), &mut part);
            finished = Some((block, part));
        }
    };
    if count > 1 {
        rayon::in_place_scope(|scope| {
            (1..rayon::current_num_threads().min(count)).for_each(|_| scope.spawn(|_| _ = work()));
            work();
        });
    } else {
        work();
    }
    (shared.into_inner().ok()?.progress != Progress::GiveUp).then_some(())
}

/// The lines that start within the block at `offset`, followed by padding.
fn read_lines<'a>(
    content: &Content<'_>,
    offset: usize,
    is_first: bool,
    buffer: &'a mut Vec<u8>,
) -> Option<&'a [u8]> {
    let from = offset - usize::from(!is_first);
    let (own, available) = ((offset + BLOCK).min(content.len()) - from, content.len() - from);
    let (mut filled, mut overhang) = (0, BLOCK / 32);
    let (start, end) = loop {
        let wanted = (own + overhang).min(available);
        let room = (wanted + 1 + PADDING).saturating_sub(buffer.len());
        buffer.try_reserve(room).ok()?;
        buffer.resize(buffer.len() + room, 0);
        content.read_at(from + filled, &mut buffer[filled..wanted]).ok()?;
        filled = wanted;
        let start = if is_first { Some(0) } else { memchr(b'\n', &buffer[..own - 1]).map(|end| end + 1) };
        match (start, memchr(b'\n', &buffer[own - 1..filled])) {
            (None, _) => break (0, 0),
            (Some(start), Some(end)) => break (start, own + end),
            (Some(start), None) if filled == available => {
                buffer[filled] = b'\n';
                break (start, filled + 1);
            }
            _ => overhang *= 2,
        }
    };
    buffer[end..end + PADDING].fill(0);
    Some(&buffer[start..end + PADDING])
}
