//! Which fields hold an edge's ends: by their names, by their coordinates, or as the tips of a line.

use super::fields::Fields;
use super::titles::{beside, end_columns};
use crate::sentence::{Sentence, say};
use crate::sniff::lexicon::networks::{GEOMETRIES, LATITUDES, NOT_ENDS, PLACED_ENDS, TAILS, XS, YS, pairs};
use crate::sniff::lexicon::{BY_TITLE, is_in, says};
use crate::text::geometry::read_line;
use crate::text::number::whole;
use crate::text::table::{Row, is_numeric_column, is_row_counter};
use crate::{Error, Notes, Result, Role, TableReading};

/// The tail's x and y, and the head's.
pub(crate) const PLACES: [Role; 4] = [Role::FromX, Role::FromY, Role::ToX, Role::ToY];

/// The columns of the tail and the head.
pub(crate) fn of(reading: &TableReading) -> Option<[usize; 2]> {
    Some([reading.column(Role::From)?, reading.column(Role::To)?])
}

/// Takes the ends that `--columns` or the titles name, and gives them.
pub(crate) fn by_name(fields: &mut Fields<'_>) -> Result<Option<[usize; 2]>> {
    let options = fields.options;
    let titled = end_columns(&Row::of(0, fields.heeded()));
    if let Some((from, to)) = &options.columns {
        let [tail, head] = [from, to].map(|field| fields.find(field));
        // One file among several may lack them, and go by its own titles.
        if tail.and(head).is_some() || !(options.turn.is_one_of_several && titled.is_some()) {
            fields.obey(say!("`--columns`"), from, tail, Role::From)?;
            fields.obey(say!("`--columns`"), to, head, Role::To)?;
        }
    }
    settle(fields, titled, BY_TITLE)
}

/// Takes the `usual` columns for the ends that are not stated, and gives both ends.
pub(crate) fn settle(
    fields: &mut Fields<'_>,
    usual: Option<[usize; 2]>,
    why: &str,
) -> Result<Option<[usize; 2]>> {
    if let Some([from, to]) = usual {
        // Beside an end that is stated, the other is whichever of the two is left.
        for (column, role) in [(from, Role::From), (to, Role::To), (to, Role::From), (from, Role::To)] {
            if fields.reading.column(role).is_none() {
                fields.reading.guess(column, role, why);
            }
        }
    }
    match of(&fields.reading) {
        Some([from, to]) if from == to => {
            Err(Error::input(format!("{} is given as both ends", fields.quoted(from)))
                .with_remedy("name two different columns"))
        }
        ends => Ok(ends),
    }
}

/// Takes the first two columns that could be ends, if no later one competes with them.
pub(super) fn by_position(fields: &mut Fields<'_>, notes: &mut Notes) -> Result<()> {
    let roles = [Role::From, Role::To].into_iter().filter(|&role| fields.reading.column(role).is_none());
    let roles: Vec<_> = roles.collect();
    let columns = likely(fields, roles.len()).ok_or_else(|| {
        let remedy = say!("name them with `--column TITLE=from --column TITLE=to`, or `--columns FROM,TO`");
        fields.unclear("it is not clear which columns hold the ends of each edge", remedy)
    })?;
    for (column, role) in columns.into_iter().zip(roles) {
        fields.reading.assign(column, role, "it is the first column left that could hold nodes");
    }
    let Some([from, to]) = of(&fields.reading) else { return Ok(()) };
    let reading = &fields.reading;
    let remark = say!("edges run from {} to {}", fields.quoted(from), fields.quoted(to));
    let is_tail = |column: usize| says(reading.title(column), TAILS);
    if is_tail(to) && !is_tail(from) && fields.options.directed != Some(false) {
        let turned = [reading.offer(to, Role::From), reading.offer(from, Role::To)];
        notes.doubt(say!("{}; {} turns them round", remark, Sentence::offer_of(turned)));
    } else if !fields.is_positional() && fields.width() > 2 {
        notes.assume(say!("{}; `--column TITLE=from` and `--column TITLE=to` say otherwise", remark));
    }
    Ok(())
}

fn likely(fields: &Fields<'_>, count: usize) -> Option<Vec<usize>> {
    // A table of points.
    if ["x", "y", "z"].iter().all(|axis| fields.titled(axis).is_some()) {
        return None;
    }
    let is_text = |column: usize| !is_numeric_column(fields.data, column);
    // Such a column only numbers the rows, as pandas does.
    let is_index = |column: usize| match fields.reading.title(column) {
        title if fields.reading.header_row() > 0 => title.is_empty() || title.starts_with("Unnamed: "),
        _ => column == 0 && fields.width() > 2 && is_row_counter(fields.data, 0) && is_text(1) && is_text(2),
    };
    let may_be_end = |&(column, key): &(usize, &str)| {
        let is_blank = fields.width() > 2 && fields.data.iter().all(|row| row.cell(column).is_empty());
        let is_taken = !fields.reading.is_free(column) || fields.named.kept == Some(column);
        !(is_blank || is_taken || is_index(column) || is_in(key, NOT_ENDS))
    };
    let candidates: Vec<_> = fields.open().filter(may_be_end).map(|(column, _)| column).collect();
    let (ends, rest) = candidates.split_at_checked(count)?;
    let is_amount =
        |&column: &usize| !is_text(column) && fields.data.iter().any(|row| whole(row.cell(column)).is_none());
    let stand_out = ends.iter().all(|&own| is_text(own)) && !rest.iter().any(|&own| is_text(own));
    let are_alike = !(ends.iter().any(|&own| is_text(own)) && ends.iter().any(is_amount));
    (are_alike && (rest.is_empty() || fields.is_positional() || stand_out)).then(|| ends.into())
}

pub(super) fn is_line(cell: &str) -> bool {
    read_line(cell, &mut Vec::new()).is_some()
}

/// The first column that holds lines. An attribute needs a title that says so too.
pub(super) fn line_column(fields: &Fields<'_>) -> Option<usize> {
    let guessed =
        || fields.position(|own| (fields.is_table() || own.says(GEOMETRIES)) && own.values().any(is_line));
    fields.reading.column(Role::Geometry).or_else(guessed)
}

/// The columns for [`PLACES`], by titles such as `u_lon` or `lat_from`.
pub(super) fn place_columns<'k>(keys: impl Iterator<Item = (usize, &'k str)> + Clone) -> Option<[usize; 4]> {
    let column = |end: &str, axes: &str| {
        Some(keys.clone().find(|(_, key)| beside(key, end).any(|rest| is_in(rest, axes)))?.0)
    };
    pairs(PLACED_ENDS).find_map(|(tail, head)| {
        Some([column(tail, XS)?, column(tail, YS)?, column(head, XS)?, column(head, YS)?])
    })
}

/// Whether the title of the nodes' or the edges' y says that it is in degrees.
pub(crate) fn has_latitudes(reading: &TableReading) -> bool {
    [Role::Y, Role::FromY].into_iter().any(|role| says(reading.title(reading.column(role)), LATITUDES))
}

/// Whether a table that names no ends is a layer of lines, which meet where their coordinates do.
pub(super) fn are_drawn(fields: &Fields<'_>) -> bool {
    let reading = &fields.reading;
    let is_guessed = || {
        // Two columns of text beside plain coordinates are most likely the ends.
        let mut texts = fields.open().filter(|&(column, _)| !is_numeric_column(fields.data, column));
        line_column(fields).is_some() || place_columns(fields.open()).is_some() && texts.nth(1).is_none()
    };
    let is_stated = reading.is_stated(Role::Geometry) || PLACES.iter().any(|&role| reading.is_stated(role));
    reading.having(&[Role::From, Role::To]).is_empty()
        && (is_stated || reading.header_row() > 0 && is_guessed())
}
