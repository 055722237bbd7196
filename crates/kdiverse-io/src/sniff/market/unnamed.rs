//! Which cells of the people's table name places, when no other file says what the places are.
//!
//! The guess only tells the table's layout. The places themselves are whatever the lists then hold.

use std::collections::HashSet;

use super::questions::{Question, numbered_choices};
use super::shape::{GRADES, Shape};
use crate::options::market::Layout;
use crate::reading::{LISTING, Role};
use crate::sniff::lexicon::is_titled;
use crate::sniff::lexicon::limits::is_capacity;
use crate::sniff::lexicon::markets::{
    SUMMARIES, bracketed, describes_person, is_choice, is_comment, is_contrary, is_numbered_option,
};
use crate::sniff::lexicon::respondents::personal_id_rank;
use crate::text::lists::{for_each_name, is_list};
use crate::text::number::is_number;
use crate::text::strings::folded;

/// The likely places among the first rows, folded.
pub(super) fn places(shape: &Shape<'_>, questions: &[Question]) -> HashSet<String> {
    let (in_titles, in_cells) = columns(shape, questions);
    let mut places: HashSet<_> = in_titles.iter().map(|&own| folded(bracketed(shape.title(own)))).collect();
    for cell in in_cells.iter().flat_map(|&own| shape.cells(own)) {
        let _ = for_each_name(cell, in_cells.len() == 1, None, &mut |name, _| {
            places.insert(folded(name));
            Ok(())
        });
    }
    places
}

/// The columns whose titles are places, and those whose cells are.
fn columns(shape: &Shape<'_>, questions: &[Question]) -> (Vec<usize>, Vec<usize>) {
    let (reading, options) = (shape.reading(), shape.options);
    let stated = |roles: &[Role]| -> Vec<_> { reading.having(roles).into_iter().map(|own| own.0).collect() };
    let (listing, graded) = (stated(&[&LISTING[..], &[Role::Place]].concat()), stated(&GRADES));
    if !listing.is_empty() || graded.len() > 1 {
        return (if listing.is_empty() { graded } else { Vec::new() }, listing);
    }
    let is_spare = |&column: &usize| {
        let title = shape.title(column);
        !(shape.is_time(column)
            || is_comment(title)
            || is_contrary(title)
            || is_capacity(title)
            || describes_person(title)
            || is_titled(title, SUMMARIES)
            || shape.is_index(column))
    };
    // The first is taken for the names.
    let has_names = shape.is_survey || reading.is_stated(Role::Name);
    let spare: Vec<_> = shape
        .free()
        .into_iter()
        .filter(is_spare)
        .skip(usize::from(!has_names))
        .filter(|&own| personal_id_rank(shape.title(own)) == 0)
        .collect();
    let with = |test: &dyn Fn(usize, &str) -> bool| -> Vec<_> {
        spare.iter().copied().filter(|&column| test(column, shape.title(column))).collect()
    };
    let is_scale = |column: usize, _: &str| shape.titles_a_scale(column) && shape.holds_grades(column);
    let is_asked = |column: usize| questions.iter().any(|own| own.options.iter().any(|own| own.0 == column));
    let is_matrix = options.amounts().is_some() || options.layout == Some(Layout::Ranks);
    let is_long =
        (!graded.is_empty() || !with(&is_scale).is_empty()) && shape.width() <= 5 && !shape.is_survey;
    let mut titled =
        with(&|column, title| bracketed(title) != title && (shape.holds_grades(column) || is_asked(column)));
    let mut worded =
        with(&|column, title| (is_choice(title) || is_numbered_option(title)) && !is_scale(column, title));
    if titled.is_empty()
        && worded.is_empty()
        && !is_long
        && (is_matrix || spare.iter().all(|&own| shape.is_numeric(own)))
    {
        titled = with(&|column, title| {
            !title.is_empty() && shape.holds_grades(column) && (is_matrix || !is_number(title))
        });
    }
    // No list has one name twice, but a row of words for scores may.
    if titled.is_empty()
        && worded.is_empty()
        && is_matrix
        && !is_long
        && shape.data.iter().any(|row| row.repeats_in(&spare))
    {
        titled = with(&|_, title| !title.is_empty());
    }
    // A survey may ask for choices too, and then either could be about the places. In a typed table, the choices are.
    let has_choices = shape.is_survey && !numbered_choices(shape, questions).is_empty();
    if !titled.is_empty() && !has_choices {
        return (titled, Vec::new());
    }
    worded.retain(|column| !titled.contains(column));
    let lists = with(&|column, _| shape.cells(column).any(is_list));
    let mut listing = [worded, with(&|_, title| is_number(title)), lists]
        .into_iter()
        .find(|columns| !columns.is_empty())
        .unwrap_or_else(|| with(&|column, title| !is_scale(column, title)));
    listing.extend(with(&|column, title| {
        title.is_empty() && !is_long && listing.iter().all(|&own| own < column)
    }));
    (if shape.rows.is_export { titled } else { Vec::new() }, listing)
}
