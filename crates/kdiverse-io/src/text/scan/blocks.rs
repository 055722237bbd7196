//! Blocks of whole lines, parsed in parallel and joined in file order.
#![allow(unexpected_cfgs, reason = "cargo-fuzz sets `fuzzing`")]

use memchr::{memchr, memchr_iter, memrchr};

use super::cursor::{Cursor, PADDING};
use crate::text::input::Content;
use crate::text::ordered::make_in_order;
use crate::text::table::is_workbook;

/// A block and what is parsed from it stay in a core's own cache. Fuzzing needs many blocks in a short input.
const BLOCK: usize = if cfg!(fuzzing) { 32 } else { 1 << 17 };
const HEAD: usize = 1 << 16;
const CACHE_LINE: usize = 64;

/// The whole lines at the start of a file, from which a careful reader takes the header.
pub(crate) struct Head {
    pub(crate) text: String,
    pub(crate) is_whole_file: bool,
    pub(crate) line_end: &'static [u8],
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
        let raw = str::from_utf8(&bytes).ok().filter(|_| !is_workbook(&bytes))?;
        let unmarked = raw.trim_start_matches('\u{feff}');
        let text = unmarked.replace("\r\n", "\n");
        let line_end: &[u8] = if text.len() < unmarked.len() { b"\r\n" } else { b"\n" };
        let later_starts = memchr_iter(b'\n', &bytes).map(|end| end + 1);
        let line_starts = [raw.len() - unmarked.len()].into_iter().chain(later_starts).collect();
        memchr::memchr3(b'\r', 0, 0x1a, text.as_bytes()).is_none().then_some(Self {
            text,
            is_whole_file,
            line_end,
            line_starts,
        })
    }

    /// The offset in the file of a line, counted from 1.
    pub(crate) fn offset_of(&self, line: u32) -> Option<usize> {
        self.line_starts.get(line.checked_sub(1)? as usize).copied()
    }
}

/// Calls `parse` on every block from `start` on, and `join` on the results in file order.
///
/// Parts are reused, so `parse` must clear its part first. Gives up as soon as `join` does.
pub(crate) fn scan_blocks<Part: Default + Send>(
    content: &Content<'_>,
    start: usize,
    parse: impl Fn(Cursor<'_>, &mut Part) + Sync,
    mut join: impl FnMut(&Part) -> Option<()> + Send,
) -> Option<()> {
    let make = |block: usize, buffer: &mut Vec<u8>, part: &mut Part| {
        parse(Cursor::new(read_lines(content, start + block * BLOCK, block == 0, buffer)?), part);
        Some(())
    };
    make_in_order((content.len() - start).div_ceil(BLOCK), make, |part| join(part))
}

/// The lines that start within the block at `offset`, followed by padding.
fn read_lines<'a>(
    content: &Content<'_>,
    offset: usize,
    is_first: bool,
    storage: &'a mut Vec<u8>,
) -> Option<&'a [u8]> {
    let from = offset - usize::from(!is_first);
    let (own, available) = ((offset + BLOCK).min(content.len()) - from, content.len() - from);
    // The kernel copies several times faster on some processors when both sides are aligned alike.
    let skew = from.wrapping_sub(storage.as_ptr().addr()) % CACHE_LINE;
    let (mut filled, mut overhang) = (0, BLOCK / 32);
    let (start, end) = loop {
        let wanted = (own + overhang).min(available);
        let room = (skew + wanted + 1 + PADDING).saturating_sub(storage.len());
        storage.try_reserve(room).ok()?;
        storage.resize(storage.len() + room, 0);
        let buffer = &mut storage[skew..];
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
    let buffer = &mut storage[skew..];
    buffer[end..end + PADDING].fill(0);
    Some(&buffer[start..end + PADDING])
}
