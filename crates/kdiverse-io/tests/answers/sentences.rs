//! Sentences for people, each on a small input where a looser one would be false.

use kdiverse_io::ProblemName::{Assign, Cut, Match};
use kdiverse_io::{Answer, Format, GraphOptions, NamedGraph, Notes, ProblemName, Source, read_graph};

use crate::built::{answer_from, document, json, request_for, sheet, summary, text};

const RIVALS: (&str, &str) = ("p.csv", "Name,Choice 1\nAna,Art\nBo,Art\n");
const PLACES: (&str, &str) = ("c.csv", "Place,Capacity\nArt,1\nChess,1\n");

/// The first file is the input.
fn asked(problem: ProblemName, files: &[(&str, &str)], options: &str) -> Answer {
    answer_from(&request_for(problem, files[0].0, options), files).unwrap()
}

#[track_caller]
fn says(words: &str, sentence: &str) {
    assert!(words.contains(sentence), "{sentence} is not in {words}");
}

fn numbered(count: usize, each: impl Fn(usize) -> String) -> String {
    (0..count).map(each).collect()
}

#[test]
fn a_list_of_skipped_names_is_not_called_empty() {
    let files = [("p.csv", "Name,Choice 1,Grade\nAna,Art,1\nBo,Judo,2\n"), PLACES];
    let round = text(&asked(Assign, &files, "--capacities c.csv --skip-unknown --why Bo"));
    assert_eq!(round.matches("They listed no known place.").count(), 2, "{round}");
    let market = asked(Match, &files, "--capacities c.csv --skip-unknown --priority Grade");
    says(&text(&market), "Bo: They listed no known place.");
}

#[test]
fn conditions_share_the_blame_with_the_lot() {
    let answer = asked(Assign, &[RIVALS], "--k 1 --force Ana Art");
    says(&text(&answer), "places them, so the organiser's conditions decided, or else the lot (seed 0).");
    assert_eq!(summary(&answer).matches("--why").count(), 1);
    assert!(!summary(&asked(Assign, &[RIVALS], "--why Bo")).contains("--why"));
}

#[test]
fn many_full_choices_are_all_of_them_only_if_none_is_left() {
    let titles = numbered(10, |own| format!(",Choice {}", own + 1));
    let people = numbered(11, |own| format!("\nP{own}{}", numbered(10, |own| format!(",T{own}"))));
    let files = [("p.csv", &*format!("Name{titles}{people}"))];
    says(&text(&asked(Assign, &files, "--k 1")), ": All 10 of their choices are full.");
    let seats = format!("Place,Capacity{}", numbered(10, |own| format!("\nT{own},{}", own.min(1))));
    let answer = asked(Assign, &[files[0], ("c.csv", &seats)], "--k 1 --capacities c.csv");
    says(&text(&answer), ": 9 of their choices are full. \"T0\" has no seats.");
}

#[test]
fn places_that_nobody_listed_are_told_as_such() {
    let options = "--k 1 --capacities c.csv --unlisted last";
    let files = [("p.csv", "Name,Choice 1,Grade\nAna,Art,1\nBo,Art,2\nCy,Art,3\n"), PLACES];
    let round = text(&asked(Assign, &files, options));
    says(&round, "\"Art\" is full. Every other place is full.");
    says(&round, "compete for \"Art\", \"Chess\", which have 2 seats");
    says(&text(&asked(Match, &files, &format!("{options} --priority Grade"))), "Every other place is full.");

    let files = [
        ("p.csv", "Name,Choice 1,Capacity\nAna,,2\nBo,Art,1\nCy,Art,2\n"),
        ("c.csv", "Place,Capacity,Supervisor\nArt,3,Kim\nChess,1,Lee\n"),
        ("g.csv", "Supervisor,Capacity\nKim,3\nLee,0\n"),
    ];
    let round = text(&asked(Assign, &files, &format!("{options} --groups g.csv")));
    says(&round, "so the others came first. No other place is open to them.");
    says(&round, "\"Art\" is theirs already. Every other place is full, or its supervisor is.");
}

#[test]
fn a_shortage_in_one_period_counts_its_seats() {
    let people = format!("Name,Choice 1,Choice 2{}", numbered(4, |own| format!("\nP{own},Art,Chess")));
    let files = [("p.csv", &*people), ("c.csv", "Place,Period,Capacity\nArt,am,4\nChess,pm,1\n")];
    let advice = asked(Assign, &files, "--k 1 --capacities c.csv").advice().unwrap();
    says(&advice, "in \"pm\", the places listed by 4 people");
    says(&advice, "are 3 seats short.");
}

#[test]
fn one_choice_of_places_is_not_one_timetable() {
    let files = [("p.csv", "Name,Choice 1,Choice 2\nAna,X,Y\n")];
    let answer = asked(Assign, &files, "--seats 1 --periods 2");
    for words in [text(&answer), summary(&answer)] {
        says(&words, "The only best assignment (periods aside)");
        says(&words, "can be arranged over the periods in other ways");
    }
    let files = [files[0], ("c.csv", "Place,Period,Capacity\nX,am,1\nY,pm,1\n")];
    assert_eq!(asked(Assign, &files, "--capacities c.csv").lone_title().unwrap(), "the only solution");
}

#[test]
fn one_was_asked_for_only_if_k_is_1() {
    // The search finds one timetable here, however many are asked for.
    let files = [("p.csv", "Name,Period,Choice 1\nAna,Mon,X\nAna,Tue,X\nBo,Mon,X\nBo,Tue,Y\nCy,Mon,Y\n")];
    for (k, is_told) in [(1, true), (3, false)] {
        let answer = asked(Assign, &files, &format!("--distinct --k {k}"));
        says(&summary(&answer), "\nOne best assignment.");
        assert_eq!(summary(&answer).contains("One was asked for"), is_told);
    }
}

#[test]
fn a_page_counts_the_different_solutions_of_a_draw_and_says_what_it_leaves_out() {
    let page = document(&asked(Assign, &[RIVALS], "--k 5 --draw"), Format::Html);
    says(&page, "<title>2 different best assignments, with repeats to make 5");
    let answer = asked(Assign, &[("p.csv", "Name,Choice 1\nAna,Art\nBo,Art\nCy,Art\n")], "--k 2 --draw");
    says(&summary(&answer), "\nThe draw is among only 2 assignments, so some people have no chance");
}

#[test]
fn the_table_of_reasons_names_the_total() {
    let ranks = ("p.csv", "Name,Choice 1,Choice 2\nAna,Art,Chess\nBo,Chess,Art\n");
    let row = sheet(&asked(Assign, &[ranks], "--why Ana"), "Why").remove(2);
    assert_eq!((&*row["Got it"], &*row["Rise in total rank"]), ("no", "2"));
    let scores = ("p.csv", "Name,Art,Chess\nAna,5,1\nBo,2,5\n");
    assert_eq!(sheet(&asked(Assign, &[scores], "--scores --why Ana"), "Why")[2]["Fall in total score"], "7");
}

#[test]
fn long_lists_of_assumptions_are_counted_for_people_and_fixed_for_programs() {
    let edges = format!("from,to,capacity{}", numbered(9, |own| format!("\ns{own},t,1")));
    let options = numbered(9, |own| format!("--source s{own} ")) + "--sink t";
    let cut = asked(Cut, &[("g.csv", &edges)], &options);
    let fixed = r#"from "s0", "s1", "s2", "s3", "s4", "s5", "s6", "s7" and 1 more to "t""#;
    assert_eq!(json(&cut)["assumptions"][0], fixed);
    says(&text(&cut), fixed);
    says(&summary(&cut), "separates 9 sources from \"t\"");

    let people = format!("Name,Choice 1{}", numbered(9, |own| format!("\nP{own},T{own}")));
    let round = asked(Assign, &[("p.csv", &people)], &numbered(9, |own| format!("--pin P{own} T{own} ")));
    says(&round.assumptions().join("; "), "\"P7: T7\" and 1 more");
    says(&summary(&round), "pinned: 9 pairs");
    assert!([cut, round].iter().all(|own| !document(own, Format::Html).contains("and 1 more")));
}

#[test]
fn each_matching_says_how_many_are_matched() {
    let market = r#"{"students": {"a": ["x", "y"], "b": ["y", "x"], "c": ["x"]}, "labs": {"x": ["b", "a"], "y": ["a", "b"]}}"#;
    let answer = asked(Match, &[("m.json", market)], "--k 2");
    for (number, solution) in (1..).zip(json(&answer)["solutions"].as_array().unwrap()) {
        let firsts = if solution["left_ranks"]["worst"] == 1 { "2 get" } else { "nobody gets" };
        let line = format!("In #{number}, 2 of 3 students are matched, and {firsts} a first choice.");
        says(&summary(&answer), &line);
        says(&document(&answer, Format::Html), &line);
    }
    assert!(text(&answer).starts_with("2 most diverse") && answer.news().is_empty());
    says(&summary(&answer), "Students who are the same in all\n1\n");
}

#[test]
fn the_news_of_a_plan_counts_as_its_table_does() {
    let files = [
        ("p.csv", "Name,Choice 1\nAna,Art\nBo,Chess\nCy,Judo\n"),
        ("plan.csv", "left,right\nAna,Judo\nCy,Judo\n"),
    ];
    let answer = asked(Assign, &files, "--keep plan.csv");
    assert_eq!(sheet(&answer, "Who moves").len(), 2);
    says(&answer.news()[3], "or added to it: 2 people (\"Ana\", \"Bo\"), of whom 1 only gains a place.");

    let answer = asked(Assign, &[files[0], ("plan.csv", "left,right\nCy,Judo\n")], "--near plan.csv");
    says(&summary(&answer), "nearest the plan (2 pairs dropped or added)");
    says(&answer.assumptions().join("; "), "nearest the plan (2 changes)");
}

#[test]
fn titles_of_coordinates_name_no_reference_system() {
    let edges = Source::bytes("g.csv", b"from,to,capacity\ns,t,1\n".to_vec());
    let nodes = Source::bytes("n.csv", b"id,lon,lat\ns,500000,4000000\nt,500200,4000300\n".to_vec());
    let parts = read_graph(&edges, &GraphOptions::new().nodes(nodes), &mut Notes::new()).unwrap().to_parts();
    let parts = NamedGraph::from_parts(parts).unwrap().to_parts();
    assert_eq!((parts.details.crs, parts.has_degree_titles), (None, true));
}
