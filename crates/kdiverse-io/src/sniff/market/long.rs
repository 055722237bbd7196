//! Whether a table has a row for each agent and choice, and which columns hold those and their numbers.

use std::collections::HashSet;

use super::shape::{GRADES, Shape};
use crate::Notes;
use crate::options::market::Layout;
use crate::reading::{Role, TableLayout};
use crate::sentence::say;
use crate::sniff::lexicon::legend::is_higher_better;
use crate::sniff::lexicon::limits::{capacity_column, is_capacity};
use crate::sniff::lexicon::markets::{
    COST_SCALES, SCORE_SCALES, VAGUE_SCALES, bracketed, is_choice, is_comment, is_contrary, is_generic,
    is_name, is_numbered_choice, is_scale, ordinal, says_rank, says_score,
};
use crate::sniff::lexicon::respondents::{Wording, wording};
use crate::sniff::lexicon::{BY_TITLE, is_titled};
use crate::text::lists::{SEPARATORS, is_list};
use crate::text::number::{is_number, whole};
use crate::text::strings::folded;
use crate::text::table::title_key;
use crate::wording::quoted;

/// A wider table is long only on the user's word.
const MOST_COLUMNS: usize = 30;

pub(super) struct Long {
    agent: usize,
    place: usize,
    /// Without one, each agent's rows are in order of preference.
    grade: Option<usize>,
    /// Whether a title marks the ranks or the choices, as no matrix's does.
    pub is_titled: bool,
}

impl Shape<'_> {
    /// Whether a column's whole title is such as "Rank" or "Points".
    pub(super) fn titles_a_scale(&self, column: usize) -> bool {
        is_scale(self.title(column)) || self.options.costs && is_titled(self.title(column), COST_SCALES)
    }

    fn holds_mostly_grades(&self, column: usize) -> bool {
        self.cells(column).filter(|cell| self.is_grade(cell)).count() * 2 > self.cells(column).count()
    }
}

impl Long {
    /// `None` unless the table is long, or is said to be and has the columns for it.
    pub fn find(shape: &Shape<'_>) -> Option<Self> {
        let (reading, options) = (shape.reading(), shape.options);
        let (name, place) = (reading.column(Role::Name), reading.column(Role::Place));
        let (stated, is_asked) =
            (reading.having(&GRADES), place.is_some() || options.layout == Some(Layout::Long));
        if place.is_none() && (shape.width() > MOST_COLUMNS || stated.len() > 1) {
            return None;
        }
        // "Choice" and "preference" may title the names or the ranks, so any surer title goes first.
        let is_vague = |column: usize| is_titled(shape.title(column), VAGUE_SCALES);
        let is_wanted = |column: usize| match shape.title(column) {
            title if is_titled(title, SCORE_SCALES) => options.scores,
            title if is_titled(title, COST_SCALES) => options.costs,
            _ => options.amounts().is_none(),
        };
        let mut scales = shape.glanced();
        scales.retain(|&own| shape.titles_a_scale(own) && shape.holds_mostly_grades(own));
        let surest = scales.iter().rev().min_by_key(|&&own| (is_vague(own), !is_wanted(own)));
        let mut titled = stated.first().map(|own| own.0).or(surest.copied());
        let is_spare = |&column: &usize| {
            let title = shape.title(column);
            let is_index = title.is_empty() && shape.has_header() && column == 0 && shape.is_numeric(0);
            Some(column) != titled
                && !(is_index || is_capacity(title) || is_contrary(title) || shape.is_time(column))
                && shape.is_filled(column)
        };
        let mut spare: Vec<_> =
            shape.glanced().into_iter().filter(is_spare).chain(name).chain(place).collect();
        if spare.len() < 2 && stated.is_empty() {
            spare.extend(titled.take());
        }
        spare.sort_unstable();
        if (titled.is_some() || place.is_some() && spare.len() > 3) && spare.len() > 2 {
            spare = narrowed(shape, &spare, &scales, [name, place]);
        }
        let is_graded = |column: usize| ![name, place].contains(&Some(column)) && titled.is_none();
        let (first, second, grade) = match spare[..] {
            [first, second] => (first, second, titled),
            [first, second, third] if is_graded(third) && shape.holds_grades(third) => {
                (first, second, Some(third))
            }
            [first, second, third] if is_graded(second) && shape.holds_mostly_grades(second) => {
                (first, third, Some(second))
            }
            _ => (name?, place?, titled),
        };
        let is_reversed = is_choice(shape.title(first)) && !is_choice(shape.title(second));
        let is_reversed =
            place == Some(first) || name == Some(second) || is_reversed && name.or(place).is_none();
        let (agent, place) = if is_reversed { (second, first) } else { (first, second) };
        let long = Self { agent, place, grade, is_titled: titled.is_some() || is_choice(shape.title(place)) };
        let has_scale = titled.is_some()
            && (stated.is_empty()
                || !shape.is_numeric(place)
                || shape.repeats_in_period(agent)
                || is_choice(shape.title(place)));
        let looks_so = || {
            (has_scale || shape.repeats_in_period(agent) && !shape.cells(place).all(is_list))
                && !long.is_other_layout(shape)
        };
        (is_asked || looks_so()).then_some(long)
    }

    fn is_other_layout(&self, shape: &Shape<'_>) -> bool {
        let is_numbered = |title: &str| {
            whole(title).is_some() || is_numbered_choice(title) && is_higher_better(title).is_none()
        };
        let is_grid = |title: &str| bracketed(title) != title && shape.is_shared(bracketed(title));
        // Two columns of scores repeat their values too.
        let is_scores_alone = shape.options.amounts().is_some()
            && !self.is_titled
            && self.grade.is_none()
            && shape.is_numeric(self.place);
        let is_resent = shape.options.keep_last && self.may_be_form(shape);
        shape.is_survey
            || is_scores_alone
            || is_resent
            || shape.titles.iter().skip(1).any(is_numbered)
            || shape.titles.iter().any(is_grid)
    }

    /// Whether a name that repeats is more likely to have sent a form again.
    fn may_be_form(&self, shape: &Shape<'_>) -> bool {
        match self.grade.map(|column| shape.title(column)) {
            Some(title) => !(is_scale(title) || says_rank(title) || says_score(title)),
            None => {
                shape.glanced().into_iter().any(|column| shape.is_time(column))
                    || shape.cells(self.place).any(|cell| cell.contains(SEPARATORS) && !shape.is_shared(cell))
            }
        }
    }

    /// Both tables may list "student, school" in that order, though the second holds the schools' ranks.
    pub fn face(&mut self, shape: &Shape<'_>, left: &Shape<'_>) {
        let roles = [Role::Name, Role::Place].map(|role| left.reading().column(role));
        let [Some(agent), Some(place)] = roles else { return };
        let same_title = |own: usize, other: usize| {
            !is_generic(shape.title(own)) && title_key(shape.title(own)) == title_key(left.title(other))
        };
        let overlap = |own: usize, other: usize| {
            let names: Vec<_> = left.cells(other).map(folded).collect();
            shape.cells(own).any(|cell| names.contains(&folded(cell)))
        };
        let by_names =
            overlap(self.agent, agent) && !overlap(self.agent, place) && !overlap(self.place, agent);
        self.turn_if(
            shape,
            same_title(self.agent, agent) && same_title(self.place, place)
                || by_names && !shape.is_numeric(self.agent),
        );
    }

    /// The same beside a side that is no table, whose agents are known.
    pub fn face_names(&mut self, shape: &Shape<'_>, is_other: &dyn Fn(&str) -> bool) {
        self.turn_if(shape, shape.cells(self.agent).all(is_other) && !shape.cells(self.place).any(is_other));
    }

    fn turn_if(&mut self, shape: &Shape<'_>, is_turned: bool) {
        if is_turned && shape.reading().having(&[Role::Name, Role::Place]).is_empty() {
            std::mem::swap(&mut self.agent, &mut self.place);
        }
    }

    /// Whether the places seem to be the ones who choose, by the titles or because only their ranks never repeat.
    fn looks_turned(&self, shape: &Shape<'_>) -> bool {
        let has_ties = |column: usize| {
            let pairs = self
                .grade
                .iter()
                .flat_map(|&grade| shape.data.iter().map(move |row| (row.cell(column), row.cell(grade))));
            pairs.clone().collect::<HashSet<_>>().len() < pairs.count()
        };
        let [agent, place] = [self.agent, self.place].map(|own| wording(shape.title(own)));
        let is_ranked =
            self.grade.is_some_and(|own| !says_score(shape.title(own))) && shape.options.amounts().is_none();
        agent < Wording::Part
            && (place >= Wording::Agent || is_ranked && has_ties(self.agent) && !has_ties(self.place))
    }

    /// In a round, no other side's lists confirm who the people are.
    fn doubt_names(&self, shape: &Shape<'_>, notes: &mut Notes) {
        let is_rival = |own: usize| shape.is_filled(own) && !shape.holds_grades(own) && !shape.is_time(own);
        let is_confirmed = shape.reading().is_stated(Role::Place)
            || !shape.is_alone && shape.cells(self.place).any(|cell| shape.is_shared(cell));
        let [this, that] = [self.agent, self.place].map(|own| shape.offer(&[own], Role::Name));
        let remedy = if !is_name(shape.title(self.agent)) && shape.glanced().into_iter().any(is_rival) {
            say!("else name another column that way")
        } else if !is_confirmed && self.looks_turned(shape) {
            say!("{} if those are the people", that)
        } else {
            return;
        };
        let called = shape.called(self.agent);
        notes.doubt(say!(
            "the names are taken from {}; pass {} if that is right, or {}",
            called,
            this,
            remedy
        ));
    }

    pub fn settle(self, shape: &mut Shape<'_>, notes: &mut Notes) {
        shape.rows.study.reading.layout = TableLayout::Long;
        let is_guessed = shape.guess(self.agent, Role::Name, "each of these has a row for each choice");
        shape.guess(self.place, Role::Place, "it names one choice in each row");
        if is_guessed && shape.options.is_one_sided() {
            self.doubt_names(shape, notes);
        }
        let capacity = capacity_column(&shape.titles, |own| shape.reading().is_free(own));
        shape.guess(capacity, Role::Capacity, BY_TITLE);
        match self.grade {
            Some(column) if shape.reading().is_free(column) => grade(shape, column, notes),
            None if !shape.reading().is_stated(Role::Place) => {
                notes.note("there is no rank column, so the rows of each name are taken as best first")
            }
            _ => {}
        }
        if shape.options.keep_last {
            notes.doubt(say!("[!--keep-last] changes nothing here, since each row is read as one choice; if it is a whole list, pass `--layout wide`"));
        }
    }
}

/// Of more columns than two beside the numbers, those of the agents and their choices.
fn narrowed(shape: &Shape<'_>, spare: &[usize], scales: &[usize], stated: [Option<usize>; 2]) -> Vec<usize> {
    let is_stated = |column: usize| stated.contains(&Some(column));
    let is_other_scale =
        |column: usize| scales.contains(&column) && !is_titled(shape.title(column), VAGUE_SCALES);
    let rest: Vec<_> = spare.iter().copied().filter(|&own| !is_other_scale(own)).collect();
    let is_shared = |column: usize| shape.cells(column).any(|cell| shape.is_shared(cell));
    let is_worded = |column: usize| is_name(shape.title(column)) || is_choice(shape.title(column));
    // No other file lists the people of a round, so only their title and their repeats show them.
    let is_person = |&own: &usize| is_name(shape.title(own)) && shape.repeats(own);
    let is_said = shape.reading().is_stated(Role::Place) || !shape.reading().having(&GRADES).is_empty();
    let first = rest.iter().copied().find(|&own| {
        (is_said || shape.repeats(own))
            && !is_stated(own)
            && !shape.is_numeric(own)
            && !is_comment(shape.title(own))
    });
    let person =
        stated[0].or(rest.iter().copied().find(is_person)).or(first).filter(|_| shape.options.is_one_sided());
    let is_worded = |own: usize| is_shared(own) && is_worded(own);
    let is_text = |own: usize| is_shared(own) && !shape.is_numeric(own);
    let tests: [&dyn Fn(usize) -> bool; 5] = [&|_| true, &|_| false, &is_shared, &is_worded, &is_text];
    let passing = |test: &dyn Fn(usize) -> bool| -> Vec<_> {
        rest.iter().copied().filter(|&own| is_stated(own) || person == Some(own) || test(own)).collect()
    };
    tests.into_iter().map(passing).find(|columns| columns.len() == 2).unwrap_or_default()
}

/// Settles which end of the scale is best, and says so unless the title or a flag has.
fn grade(shape: &mut Shape<'_>, column: usize, notes: &mut Notes) {
    let (title, options, called) = (shape.title(column), shape.options, shape.called(column));
    let (role, why) = match options.amounts() {
        _ if says_rank(title) => (Role::Rank, BY_TITLE.into()),
        Some(Role::Cost) => (Role::Cost, say!("`--costs` says so")),
        _ if says_score(title) => (Role::Score, BY_TITLE.into()),
        Some(_) => (Role::Score, say!("`--scores` says so")),
        None => (Role::Rank, say!("nothing says that higher is better")),
    };
    let [rank, score] = [Role::Rank, Role::Score].map(|role| shape.offer(&[column], role));
    let has_a_first = shape.cells(column).any(|cell| ordinal(cell.trim_end_matches(".0")) == Some(1));
    let is_unsaid = !title.is_empty() && !is_scale(title) && !is_choice(title) && options.layout.is_none();
    let is_worded = shape.cells(column).any(|cell| options.value_of(cell).is_some());
    match role {
        Role::Score if !options.scores => notes.note(format!("in {called}, higher is better")),
        Role::Rank if options.scores => notes.assume(say!(
            "in {}, lower is better even with `--scores`; pass {} if not",
            quoted(title),
            score
        )),
        Role::Rank if says_rank(title) => {}
        Role::Rank if is_worded || has_a_first && is_unsaid && shape.cells(column).all(is_number) => notes
            .doubt(say!(
                "{} is read as ranks, with 1 best; pass {} if so, or {} if higher is better",
                called,
                rank,
                score
            )),
        Role::Rank if has_a_first => {
            notes.assume(say!("in {}, lower is better; {} says otherwise", called, score))
        }
        Role::Rank => notes.doubt(say!(
            "{} is read as ranks, but the first rows have no 1; pass {} if higher is better, or else {}",
            called,
            score,
            shape.offer(&[column], Role::Cost)
        )),
        _ => {}
    }
    shape.rows.has_sure_scores = says_score(shape.title(column));
    shape.guess(column, role, why);
}
