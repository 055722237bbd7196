//! A matrix of scores or ranks: which columns it has, and whose names run down its rows.

use std::cmp::Ordering;

use super::clues::GLANCED;
use super::concerns;
use super::rows::{Rows, limit_called};
use super::shape::{GRADES, Shape};
use crate::model::Match;
use crate::options::market::{MarketOptions, ScoreRows};
use crate::reading::{Role, TableLayout};
use crate::sentence::{Sentence, say};
use crate::sniff::lexicon::legend::is_higher_better;
use crate::sniff::lexicon::limits::capacity_column;
use crate::sniff::lexicon::markets::{
    SUMMARIES, bracketed, describes_person, is_name, is_timestamp, says_score,
};
use crate::sniff::lexicon::{BY_TITLE, is_in, is_titled};
use crate::text::strings::{Interner, Texts, cleaned, folded};
use crate::wording::quoted;
use crate::{Error, Names, Notes, Result};

/// Settles a table that the user says is a matrix, once its names are known.
pub(super) fn guess(shape: &mut Shape<'_>, notes: &mut Notes) -> Result<()> {
    let capacity =
        capacity_column(&shape.titles, |own| limit_called(shape.title(own)) == Some(Role::Capacity));
    shape.guess(capacity, Role::Capacity, BY_TITLE);
    let names = shape.reading().column(Role::Name);
    let is_remark = |column: usize| {
        let title = shape.title(column);
        let is_foreign = column < GLANCED && !shape.is_shared(title) && !shape.is_shared(bracketed(title));
        let is_other = || {
            !shape.cells(column).any(|cell| shape.is_grade(cell))
                || title.is_empty() && Some(column) < names
                || is_titled(title, SUMMARIES)
                || is_name(title)
                || describes_person(title)
                || concerns::is_about_rules(title)
        };
        shape.recipient.contains(&column) || shape.has_header() && is_foreign && is_other()
    };
    let mut columns = shape.free();
    columns.retain(|&column| !is_remark(column));
    let (role, why) = match (is_higher_better(shape.reading().title(names)), shape.options.amounts()) {
        (Some(true), _) => (Role::Score, say!("the corner cell says that higher is better")),
        (_, Some(Role::Cost)) => (Role::Cost, say!("`--costs` says so")),
        (Some(false), _) => (Role::Rank, say!("the corner cell says that lower is better")),
        (None, Some(_)) => (Role::Score, say!("`--scores` says so")),
        (None, None) => (Role::Rank, say!("`--layout ranks` says so")),
    };
    if shape.reading().having(&GRADES).is_empty() {
        doubt_sums(shape, &columns, role, notes);
    }
    settle(shape, &columns, role, &why)
}

/// Warns of a last column or row that adds up the others, whatever it is called.
fn doubt_sums(shape: &Shape<'_>, columns: &[usize], role: Role, notes: &mut Notes) {
    let adds_up =
        |cells: &mut dyn Iterator<Item = Option<f64>>| match cells.collect::<Option<Vec<_>>>().as_deref() {
            Some([parts @ .., sum]) => {
                parts.len() > 1 && *sum != 0.0 && (parts.iter().sum::<f64>() - sum).abs() <= sum.abs() * 1e-9
            }
            _ => false,
        };
    let (rows, [.., last]) = (&shape.data, columns) else { return };
    // Ranks of 1, 2 and 3 add up too, so the sums must vary.
    if shape.different(*last).len() > 1
        && shape.is_alone
        && rows.iter().all(|row| adds_up(&mut columns.iter().map(|&own| Shape::estimate(row, own))))
    {
        let (unused, all) = (shape.offer(&[*last], Role::Ignore), shape.offer(columns, role));
        notes.doubt(say!(
            "{} adds up the other columns, but is read as a place; pass {} if it is a total, or else {}",
            shape.called(*last),
            unused,
            all
        ));
    } else if columns.len() > 1
        && columns.iter().all(|&own| adds_up(&mut rows.iter().map(|row| Shape::estimate(row, own))))
    {
        let place = shape.rows.origin().place(rows[rows.len() - 1].line);
        notes.warn(format!(
            "{place} adds up the other rows, but is read as they are; if it is their total, call it \"Total\""
        ));
    }
}

/// Gives some columns a role, unless the user named others, and takes the other side's names from the titles.
pub(super) fn settle(shape: &mut Shape<'_>, columns: &[usize], role: Role, why: &Sentence) -> Result<()> {
    shape.rows.study.reading.layout = TableLayout::Matrix;
    if shape.reading().having(&GRADES).is_empty() {
        columns.iter().for_each(|&column| _ = shape.guess(column, role, why.clone()));
    }
    let (graded, mut seen) = (shape.reading().having(&GRADES), Interner::default());
    if graded.is_empty() {
        return Err(shape.refusal(
            "no column holds numbers for a name of the other side",
            say!("name those columns, as in `--column 2-9={}`, and give any words their numbers with `--values WORD=NUMBER`", role),
        ));
    }
    let mut options = vec![String::new(); shape.width()];
    for (number, &(column, _)) in (1..).zip(&graded) {
        options[column] = match shape.has_header() {
            true => bracketed(shape.titles.required(column, "a column's name")?).into(),
            false => format!("{number}"),
        };
        if !seen.intern_name(&options[column]).1 {
            let remedy = say!("leave out all but one, as with {}", shape.offer(&[column], Role::Ignore));
            let error = Error::about(&options[column], "is the title of several columns");
            return Err(error.at(shape.titles.line).in_column(column).with_remedy(remedy));
        }
    }
    let corner = shape.reading().title(shape.reading().column(Role::Name));
    let halves = corner.split_once(['\\', '/']).map(|(rows, across)| [rows.trim(), across.trim()]);
    let halves =
        halves.filter(|[rows, across]| rows != across).map(|own| own.map(|half| Some(half.to_owned())));
    let is_asked = |title: &str| bracketed(title) != title || is_timestamp(title);
    shape.rows.is_form |= shape.titles.iter().take(GLANCED).any(is_asked);
    shape.rows.has_sure_scores = shape.titles.iter().take(GLANCED).any(says_score);
    shape.rows.options = options;
    if !shape.rows.is_form {
        shape.rows.nouns = halves.unwrap_or_default();
    }
    Ok(())
}

/// A matrix with the names down its rows and those across its columns.
#[derive(Clone, Copy)]
pub(crate) struct Edges<'r, 'a> {
    pub rows: &'r Rows<'a>,
    pub names: [&'r Texts; 2],
}

/// Whether a side's matrix has those who give the numbers down its rows, if the user or its being a form says.
fn told(matrix: Edges<'_, '_>, side: usize, options: &MarketOptions) -> Option<bool> {
    let asked = options.score_rows.map(|rows| match rows {
        ScoreRows::Own | ScoreRows::Other => rows == ScoreRows::Own,
        ScoreRows::Left | ScoreRows::Right => (rows == ScoreRows::Left) == (side == 0),
    });
    matrix.rows.is_form.then_some(true).or(asked)
}

/// The same in any case, for the matrices of both sides.
pub(crate) fn facing(
    matrices: [Edges<'_, '_>; 2],
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<[bool; 2]> {
    let [first, second] = matrices;
    let by_rows = match [0, 1].map(|side| told(matrices[side], side, options)) {
        [Some(left), Some(right)] => [left, right],
        [None, Some(_)] => [!is_same_way_round(second, first)?, true],
        _ => [true, !is_same_way_round(first, second)?],
    };
    (0..2).try_for_each(|side| explain(matrices[side], by_rows[side], options, notes))?;
    state(by_rows, options, notes);
    Ok(by_rows)
}

/// The same for one side's, where the other side has another layout. `others` are its agents, if it has a file.
pub(crate) fn alone(
    matrix: Edges<'_, '_>,
    side: usize,
    others: Option<&Names>,
    options: &MarketOptions,
    notes: &mut Notes,
) -> Result<bool> {
    let fit = |names: &Texts| {
        let known =
            names.iter().filter(|name| others.is_some_and(|own| own.find(name) != Match::Nothing)).count();
        (known, known == names.len())
    };
    let is_of_round = side == 0 && options.is_one_sided();
    let by_rows = match (told(matrix, side, options), fit(matrix.names[0]).cmp(&fit(matrix.names[1]))) {
        (Some(by_rows), _) => by_rows,
        // Places give no scores, so the rows are the people unless the names say otherwise.
        (None, Ordering::Equal) if is_of_round => true,
        (None, Ordering::Equal) => {
            return Err(Error::input("the names do not show whose are down the rows of this matrix").with_remedy(say!(
                "pass [--score-rows own] if each row holds the scores that its owner gives, or [--score-rows other] if not"
            )));
        }
        (None, order) => order.is_lt(),
    };
    explain(matrix, by_rows, options, notes)?;
    state([by_rows; 2], options, notes);
    let is_summary = |name: &&str| is_of_round && is_in(&folded(name), SUMMARIES);
    if let Some(name) = matrix.names[usize::from(!by_rows)].iter().find(is_summary) {
        notes.warn(format!("{} is read as a person; delete it if it sums up the others", quoted(name)));
    }
    Ok(by_rows)
}

fn explain(matrix: Edges<'_, '_>, by_rows: bool, options: &MarketOptions, notes: &mut Notes) -> Result<()> {
    notes.about(matrix.rows.origin(), |notes| {
        let way = if by_rows { "row" } else { "column" };
        if let Some(name) = matrix.names[usize::from(!by_rows)].iter().next().filter(|_| told(matrix, 0, options).is_none()) {
            notes.assume(say!("each {}, such as {}, holds what its owner thinks of the others; `--score-rows` says otherwise", way, quoted(name)));
        }
        Ok(())
    })
}

/// Adds the option that says the same outright, where the rows are not simply those who give the numbers.
fn state(by_rows: [bool; 2], options: &MarketOptions, notes: &mut Notes) {
    let rows = match by_rows {
        _ if options.score_rows.is_some() => return,
        [true, true] => return,
        [false, false] => ScoreRows::Other,
        [true, false] => ScoreRows::Left,
        [false, true] => ScoreRows::Right,
    };
    notes.state(say!("[--score-rows {}]", rows));
}

/// Whether the second matrix has the same side down its rows as the first.
fn is_same_way_round(first: Edges<'_, '_>, second: Edges<'_, '_>) -> Result<bool> {
    let is_within = |own: &Texts, other: &Texts| {
        let others = Names::verbatim(other.iter().map(cleaned));
        own.iter().all(|name| others.find(name) != Match::Nothing)
    };
    let in_common = |own: &Texts, other: &Texts| {
        let others = Names::verbatim(other.iter().map(folded));
        own.iter().filter(|name| others.position(&folded(name)).is_some()).count()
    };
    let ([down, across], [rows, columns]) = (first.names, second.names);
    let fit = |rows: &Texts, columns: &Texts| {
        let is_exact = down.len() == rows.len() && is_within(down, rows) && is_within(across, columns);
        (is_exact, in_common(down, rows) + in_common(across, columns))
    };
    let (same, turned, [a, b]) = (fit(rows, columns), fit(columns, rows), &second.rows.nouns);
    match &first.rows.nouns {
        _ if same != turned => Ok(same > turned),
        [own @ Some(_), other @ Some(_)] if [(a, b), (b, a)].contains(&(own, other)) => Ok(own == a),
        // Frames are often indexed from 0 on both sides. They go as arrays do, and a note says so.
        _ if first.rows.origin().is_frame && second.rows.origin().is_frame => Ok(false),
        _ => Err(Error::input("both sides have the same names, so it is not clear whose are down the rows of this matrix")
            .within(second.rows.origin())
            .with_remedy(say!("pass [--score-rows own] if each row holds the scores that its owner gives, or [--score-rows left] if the rows of both files are the left side"))),
    }
}
