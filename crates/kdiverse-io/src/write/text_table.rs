//! Aligned columns and wrapped lists for a terminal.

use unicode_width::UnicodeWidthStr;

use crate::wording::{separator, shortened, terminal_safe};

/// Fixed, so that the same input gives the same bytes.
const WIDTH: usize = 100;
const GAP: usize = 3;

/// Rows of equal length as lines. Columns that do not fit go on below, beside the first again.
pub(super) fn table(rows: &[Vec<String>]) -> Vec<String> {
    let safe = |cell: &String| terminal_safe(&shortened(cell)).into_owned();
    let rows: Vec<Vec<String>> = rows.iter().map(|row| row.iter().map(safe).collect()).collect();
    let column_count = rows.first().map_or(0, Vec::len);
    let width_of = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0) + GAP;
    let widths: Vec<usize> = (0..column_count).map(width_of).collect();

    let (mut lines, mut start) = (Vec::new(), 1);
    while start < column_count {
        let (mut end, mut used) = (start + 1, widths[0] + widths[start]);
        while end < column_count && used + widths[end] <= WIDTH + GAP {
            (used, end) = (used + widths[end], end + 1);
        }
        if start > 1 {
            lines.push(String::new());
        }
        lines.extend(rows.iter().map(|row| {
            let padded = |column: usize| {
                format!("{}{}", row[column], " ".repeat(widths[column] - row[column].width()))
            };
            [0].into_iter().chain(start..end).map(padded).collect::<String>().trim_end().to_owned()
        }));
        start = end;
    }
    lines
}

/// `lead`, then the items, on as many lines as it takes. Past `most` they are counted.
pub(super) fn wrapped(
    lead: &str,
    indent: usize,
    items: impl ExactSizeIterator<Item = String>,
    most: usize,
) -> Vec<String> {
    let (total, mut lines) = (items.len(), Vec::new());
    let rest = (total > most).then(|| format!("and {} more", total - most));
    let mut line = terminal_safe(lead).into_owned();
    let mut used = line.width();
    let items: Vec<String> = items.take(most).chain(rest).collect();
    let mark = separator(&items);
    for (index, item) in items.iter().enumerate() {
        let item = terminal_safe(item);
        if index > 0 && used + mark.len() + 1 + item.width() > WIDTH {
            lines.push(std::mem::replace(&mut line, " ".repeat(indent)) + mark);
            used = indent;
        } else if index > 0 {
            line.extend([mark, " "]);
            used += mark.len() + 1;
        }
        line += &item;
        used += item.width();
    }
    lines.push(if total == 0 { line + "none" } else { line });
    lines
}

/// A sentence, broken at its spaces.
pub(super) fn paragraph(text: &str) -> Vec<String> {
    broken(text, WIDTH)
}

/// The same as an item of a list.
pub(super) fn bulleted(text: &str) -> impl Iterator<Item = String> + use<> {
    let lines = broken(text, WIDTH - 2).into_iter().enumerate();
    lines.map(|(index, line)| format!("{} {line}", if index == 0 { '-' } else { ' ' }))
}

fn broken(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in terminal_safe(text).split(' ') {
        match lines.last_mut() {
            Some(line) if line.width() + 1 + word.width() <= width => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines
}
