//! Rounds whose total adds up costs, or ranks as they were written.

use kdiverse_io::{ErrorKind, Format, GoalName, Notes, Problem, Question, Result, Terms, TextOptions};
use serde_json::json;

use crate::built::{document, json, market};

/// Two people who both list the first two of three places, in the same order.
fn round(goal: GoalName, fill: impl FnOnce(&mut Terms)) -> Result<Problem> {
    let mut terms = Terms::default();
    terms.is_one_sided = true;
    fill(&mut terms);
    let round = market(&[&[&[0], &[1]], &[&[0], &[1]]], &[&[], &[], &[]]).with_terms(terms)?;
    Problem::assignment(round, goal, &Default::default(), &mut Notes::new())
}

/// The costs are 1.5 and 4 for one person, and -0.5 and 2.5 for the other.
fn costs() -> Problem {
    let fill =
        |terms: &mut Terms| (terms.scores, terms.are_costs) = (Some((vec![-15, -40, 5, -25], 1)), true);
    round(GoalName::Total, fill).unwrap()
}

#[test]
fn costs_are_reported_with_their_own_signs() {
    let answer = costs().answer(&Question::diverse(2)).unwrap();
    let found = json(&answer);
    assert_eq!([&found["best_total"], &found["solutions"][0]["total_cost"]], [3.5, 3.5]);
    assert_eq!(costs().total_of(&answer.record().solutions[0]).unwrap(), "3.5");
    assert!(document(&answer, Format::Csv).contains("left_rank,cost\n1,a0,b1,2,4\n1,a1,b0,1,-0.5\n"));
    for format in [Format::Text, Format::Json, Format::Csv, Format::Html] {
        assert!(!document(&answer, format).contains("score"), "{format}");
    }
    assert!(document(&answer, Format::Html).contains("the least total cost"));
    assert!(answer.advice().unwrap().contains("--within 25% with --distinct gives 2"));
}

#[test]
fn a_gap_allows_higher_costs() {
    for (gap, limit, count) in [("0.4", "3.9", 1), ("0.5", "4", 2), ("10%", "3.8", 1), ("20%", "4.2", 2)] {
        let answer = costs().answer(&Question::list(9).within(gap)).unwrap();
        assert_eq!((answer.total_limit().unwrap().as_str(), answer.solutions().len()), (limit, count));
        assert!(document(&answer, Format::Text).contains(&format!("total cost of at most {limit} listed")));
    }
    let pair = costs().member(&["a0", "b0"], &mut Notes::new()).unwrap();
    let error = costs().answer(&Question::diverse(1).force(pair)).unwrap_err();
    let remedy = error.remedy().unwrap();
    assert!(remedy.starts_with("it makes the total cost worse by 0.5; to insist on it, pass --pin a0 b0"));
    assert!(remedy.contains("--within 0.5 allows it"), "{remedy}");
}

#[test]
fn ranks_count_as_written_under_every_goal() {
    for goal in [GoalName::Total, GoalName::Worst] {
        let problem = round(goal, |terms| terms.ranks = vec![1, 4_000_000_000, 1, 3_999_999_999]).unwrap();
        let found = json(&problem.answer(&Question::list(9)).unwrap());
        assert_eq!(found["k"], 1);
        let ranks = json!({"total": 4_000_000_000u32, "mean": 2_000_000_000, "worst": 3_999_999_999u32});
        assert_eq!(found["solutions"][0]["left_ranks"], ranks);
    }
    let top = round(GoalName::Top, |terms| terms.ranks = vec![1, 3, 2, 3]).unwrap();
    let found = json(&top.answer(&Question::list(9)).unwrap());
    assert_eq!((&found["k"], &found["solutions"][0]["pairs"][0]), (&json!(1), &json!(["a0", "b0"])));

    let ranks = top.costs("left_rank", &[], &TextOptions::new(), &mut Notes::new()).unwrap();
    assert_eq!(top.answer(&Question::diverse(1).least(ranks)).unwrap().totals(), ["4"]);
}

#[test]
fn an_unlisted_place_ranks_after_the_last_written_rank() {
    let vetoed = |ranks: [u32; 4]| {
        round(GoalName::Total, |terms| {
            (terms.ranks, terms.unlisted_last, terms.vetoes) = (ranks.into(), true, vec![(0, 1), (1, 1)]);
        })
    };
    let answer = vetoed([1, 7, 1, 5]).unwrap().answer(&Question::diverse(1)).unwrap();
    assert!(document(&answer, Format::Csv).ends_with("1,a0,b0,1\n1,a1,b2,6\n"));
    assert_eq!(vetoed([1, u32::MAX, 1, 5]).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn terms_that_do_not_fit_are_refused() {
    for ranks in [vec![1, 3], vec![0, 1, 1, 2], vec![3, 1, 1, 2]] {
        assert!(round(GoalName::Total, |terms| terms.ranks = ranks).is_err());
    }
    assert!(round(GoalName::Total, |terms| terms.are_costs = true).is_err());
    let mut terms = Terms::default();
    terms.ranks = vec![2];
    assert!(!terms.is_empty());
}
