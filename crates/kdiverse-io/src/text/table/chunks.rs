//! Reading the plain rows of a long text on all threads.

use memchr::{memchr, memchr_iter};

use super::split::Span;
use super::{Body, Extent, Fate, Row, Table};
use crate::text::ordered::make_in_order;
use crate::{Notes, Result};

/// A chunk and what is taken from it stay in a core's own cache. Fuzzing needs many chunks in a short input.
#[allow(unexpected_cfgs, reason = "cargo-fuzz sets `fuzzing`")]
const CHUNK: usize = if cfg!(fuzzing) { 16 } else { 1 << 14 };
/// A shorter text is not worth a thread.
const LEAST_CHUNKS: usize = 8;

/// The data of a long text, in spans of whole lines.
pub(crate) struct Chunks<'t, 'a> {
    table: &'t Table<'a>,
    spans: Vec<Span>,
}

impl<'a> Table<'a> {
    /// `None` unless the table is a long text.
    pub(crate) fn chunks(&self, first_line: u32) -> Option<Chunks<'_, 'a>> {
        let Body::Text(text, _) = self.body else { return None };
        let bytes = Some(text.as_bytes()).filter(|bytes| bytes.len() >= LEAST_CHUNKS * CHUNK)?;
        let mut line_starts = [0].into_iter().chain(memchr_iter(b'\n', bytes).map(|end| end + 1));
        let (mut start, mut line) = (line_starts.nth(first_line.checked_sub(1)? as usize)?, first_line);
        let mut spans = Vec::new();
        while start < bytes.len() {
            let beyond = bytes.len().min(start + CHUNK);
            let end = memchr(b'\n', &bytes[beyond..]).map_or(bytes.len(), |offset| beyond + offset + 1);
            spans.push(Span { bytes: start..end, line });
            (start, line) = (end, line + memchr_iter(b'\n', &bytes[start..end]).count() as u32);
        }
        (!spans.is_empty()).then_some(Chunks { table: self, spans })
    }
}

impl<'a> Chunks<'_, 'a> {
    /// The lines above the data.
    pub(crate) fn above(&self) -> Table<'a> {
        self.only(Span { bytes: 0..self.spans[0].bytes.start, line: 1 })
    }

    /// About how many rows there are, and never more than the text has room for.
    pub(crate) fn expected_rows(&self) -> usize {
        let last = &self.spans[self.spans.len() - 1];
        (last.line as usize + CHUNK).min(last.bytes.end / 4)
    }

    /// Gathers each chunk's rows into a part with `take`, and passes the parts to `join` in order. It stops
    /// before the first chunk that has an error or deserves a note, and returns the lines from there on.
    ///
    /// A quoted cell that runs past its chunk is such an error. So each chunk that is joined starts with a row.
    pub(crate) fn read<Part: Send>(
        &self,
        extent: &Extent<'_, 'a>,
        new: impl Fn() -> Part + Sync,
        take: impl Fn(&mut Part, &Row<'a>) -> Result<()> + Sync,
        mut join: impl FnMut(Part) -> Result<()> + Send,
    ) -> Result<Table<'a>> {
        let make = |index: usize, (): &mut (), made: &mut Option<Part>| {
            let (mut part, mut notes) = (new(), Notes::new());
            let table = self.only(self.spans[index].clone());
            let outcome =
                table.for_each_record(extent, &mut notes, |row| take(&mut part, row).map(|()| Fate::Read));
            *made = (outcome.is_ok() && notes.is_empty()).then_some(part);
            Some(())
        };
        let (mut joined, mut outcome) = (0, Ok(()));
        make_in_order(self.spans.len(), make, |made| {
            outcome = join(made.take()?);
            joined += 1;
            outcome.as_ref().ok().copied()
        });
        let end = self.spans[self.spans.len() - 1].bytes.end;
        let (start, line) = self.spans.get(joined).map_or((end, 1), |span| (span.bytes.start, span.line));
        outcome.map(|()| self.only(Span { bytes: start..end, line }))
    }

    fn only(&self, span: Span) -> Table<'a> {
        Table { span: Some(span), ..self.table.clone() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Source, TableReading, TextOptions};

    /// `tests/reading/fast_path.rs` compares the two ways to read, which proves nothing unless chunks are joined.
    #[test]
    fn plain_rows_come_in_order_and_the_rest_starts_just_before_an_odd_one() {
        let rows: String = (2..30_000).map(|line| format!("a,{line}\n")).collect();
        let (text, source) = (format!("from,to\n{rows}from,to\n{rows}"), Source::bytes("input", Vec::new()));
        let table = Table::of_text(&text, &source, &TextOptions::new(), |_| false).unwrap();
        let (sample, mut lines) = (table.sample().unwrap(), Vec::new());
        let mut reading = TableReading::new(&table.origin, true, &[], Vec::new());
        reading.first_line = 2;
        let extent =
            Extent { titles: &sample[0], reading: &reading, data: &sample[1..], starts_with_names: true };
        let take = |part: &mut Vec<u32>, row: &Row<'_>| {
            assert!(row.line > 30_000 || row.cell(1) == row.line.to_string());
            part.push(row.line);
            Ok(())
        };
        let join = |part: Vec<u32>| {
            lines.extend(part);
            Ok(())
        };
        let rest = table.chunks(2).unwrap().read(&extent, Vec::new, take, join).unwrap();
        let next = rest.sample().unwrap()[0].line;
        assert!((27_000..=30_000).contains(&next) && lines.into_iter().eq(2..next));
    }
}
