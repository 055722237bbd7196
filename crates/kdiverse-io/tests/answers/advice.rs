//! Advice and remedies as changes to a request, and options that go together or say why not.

use kdiverse_io::{Answer, Change, ErrorKind, Format, ProblemName, Request, Result};
use serde_json::json;

use crate::built::{answer_from, document, json, request_for};

/// The only minimum cut has capacity 20, and the other three have 21, 22 and 23.
const ROUTES: &str = "from,to,capacity\ns,a,10\na,t,11\ns,b,10\nb,t,12\n";
/// Everyone is indifferent, so both perfect matchings are weakly stable, and a tie-break may leave only one.
const TIED: &str =
    r#"{"left": {"a": [["x", "y"]], "b": [["x", "y"]]}, "right": {"x": [["a", "b"]], "y": [["a", "b"]]}}"#;
const WISHES: &str =
    "Name,Choice 1,Choice 2,Choice 3\nAna,Ants,Bees,Cats\nBo,Bees,Cats,Ants\nCy,Cats,Ants,Bees\n";

fn request(problem: ProblemName, options: &str) -> Request {
    let (input, fixed) = match problem {
        ProblemName::Cut => ("routes.csv", "--source s --sink t "),
        ProblemName::Match => ("tied.json", ""),
        _ => ("wishes.csv", ""),
    };
    request_for(problem, input, &format!("{fixed}{options}"))
}

fn answer(request: &Request) -> Result<Answer> {
    answer_from(request, &[("routes.csv", ROUTES), ("tied.json", TIED), ("wishes.csv", WISHES)])
}

fn changed(request: &Request, changes: &[Change]) -> Request {
    let mut request = request.clone();
    changes.iter().for_each(|change| request.apply(change).unwrap());
    request
}

#[test]
fn the_changes_of_a_piece_of_advice_give_what_it_promises() {
    let cases = [
        (ProblemName::Cut, "--k 3", 3),
        (ProblemName::Cut, "--k 3 --fewest --each-k --measure cov", 3),
        (ProblemName::Cut, "--k 3 --within 1", 3),
        (ProblemName::Cut, "--k 3 --measure min", 3),
        (ProblemName::Match, "--k 2 --ties order --count --overview", 2),
        (ProblemName::Assign, "--k 2 --each-k", 2),
    ];
    for (problem, options, promised) in cases {
        let asked = request(problem, options);
        let first = answer(&asked).unwrap();
        assert!(first.figures().distinct < promised, "{options}");
        let (piece, changes) = first.advice_sentences().last().unwrap();
        let followed = answer(&changed(&asked, &changes)).unwrap();
        assert_eq!(followed.figures().distinct, promised, "{options}: {}", piece.as_str());
    }
}

#[test]
fn json_ends_with_each_piece_of_advice_and_its_changes() {
    let found = answer(&request(ProblemName::Cut, "--k 2 --each-k")).unwrap();
    let change = |option, values: &[&str], is_removal| json!({"option": option, "values": values, "is_removal": is_removal});
    let expected = json!([
        {"sentence": "Only 1 minimum cut exists.", "changes": []},
        {
            "sentence": "The next lies 1 (5%) above the minimum. --within 5% with --distinct gives 2 different cuts. For that, leave out --each-k.",
            "changes": [change("within", &["5%"], false), change("distinct", &[], false), change("each-k", &[], true)],
        },
    ]);
    assert_eq!(json(&found)["advice"], expected);
    assert!(document(&found, Format::Json).lines().nth_back(1).unwrap().starts_with(" \"advice\""));
}

#[test]
fn a_spelling_reaches_every_option_in_every_document() {
    let spell = |changes: &[Change]| changes.iter().map(|own| format!("«{}»", own.option())).collect();
    let found = answer(&request(ProblemName::Cut, "--k 2 --force s a")).unwrap().with_spelling(spell);
    assert_eq!(found.assumptions().last().unwrap(), "«force» \"s\" \"a\"");
    assert!(found.advice().unwrap().contains("«within» with «distinct» gives 2"));
    for format in [Format::Text, Format::Json, Format::Html] {
        let text = document(&found, format);
        assert!(text.contains("«force»") && text.contains("«within»"), "{format}");
        assert!(
            ["--force", "--within", "--distinct", "--full"].iter().all(|flag| !text.contains(flag)),
            "{format}"
        );
    }
}

#[test]
fn a_pair_that_one_tie_break_rules_out_can_be_forced_by_exploring() {
    let asked = request(ProblemName::Match, "--k 2 --ties order --force a y");
    let error = answer(&asked).unwrap_err();
    let explored = answer(&changed(&asked, error.help().unwrap().offers().next().unwrap())).unwrap();
    assert_eq!(json(&explored)["solutions"][0]["pairs"], json!([["a", "y"], ["b", "x"]]));
    assert!(
        explored
            .advice()
            .unwrap()
            .starts_with("Only 1 weakly stable matching exists within the constraints.")
    );

    let error = answer(&request(ProblemName::Match, "--ties explore --forbid a x --forbid a y")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoSolution);
    assert_eq!(
        error.message(),
        r#"no weakly stable matching meets --forbid "a" "x" and --forbid "a" "y" together"#
    );
}

#[test]
fn the_closest_two_within_a_gap_are_reported_as_a_distance() {
    for (problem, gap, best) in [(ProblemName::Cut, 2, 2), (ProblemName::Assign, 6, 6)] {
        let found = json(&answer(&request(problem, &format!("--k 3 --within {gap} --measure min"))).unwrap());
        assert_eq!((&found["measure"], &found["optimal"]), (&json!("min"), &json!(true)));
        assert_eq!([&found["value"], &found["min_distance"]], [best, best]);
    }
}

#[test]
fn any_two_options_are_answered_or_refused_with_a_reason_and_a_way_out() {
    let shared = [
        "--list 3",
        "--measure min",
        "--measure cov",
        "--penalty 0 1 4",
        "--distinct",
        "--count",
        "--overview",
        "--each-k",
        "--fewest",
    ];
    let own: [(_, &[&str]); 3] = [
        (
            ProblemName::Cut,
            &[
                "--alternatives",
                "--within 3",
                "--max-share 3",
                "--trade-off",
                "--sides",
                "--force s a",
                "--forbid a t",
            ],
        ),
        (
            ProblemName::Match,
            &["--ties explore", "--fairest egalitarian", "--best-for left", "--measure abs"],
        ),
        (ProblemName::Assign, &["--within 3", "--force Ana Ants", "--forbid Bo Ants"]),
    ];
    let mut reasons = 0;
    for (problem, own) in own {
        let options = [&shared[..], own].concat();
        for (first, second) in (0..options.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let asked = request(problem, &format!("{} {}", options[first], options[second]));
            let Err(error) = answer(&asked) else { continue };
            if !error.message().ends_with("contradict each other") {
                assert!(
                    error.message().contains(" does not go with ") && error.message().contains(": "),
                    "{error}"
                );
                let ways: Vec<_> = error.help().unwrap().offers().collect();
                assert!(
                    ways.len() == 2 && ways.iter().all(|way| answer(&changed(&asked, way)).is_ok()),
                    "{error}"
                );
                reasons += 1;
            }
        }
    }
    assert!(reasons > 20, "{reasons}");
}
