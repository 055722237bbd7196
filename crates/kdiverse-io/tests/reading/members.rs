//! Plans, amounts and terminals obey what is stated of their columns.

use kdiverse::Monitor;
use kdiverse_io::*;

fn source(text: &str) -> Source {
    Source::bytes("p.csv", text.as_bytes().to_vec())
}

fn market() -> Problem {
    let market = r#"{"left": {"Ana Lee": ["X", "Y"], "Bo Roy": ["Y", "X"]},
        "right": {"X": ["Bo Roy", "Ana Lee"], "Y": ["Ana Lee", "Bo Roy"]}}"#;
    let notes = &mut Notes::new();
    let market =
        read_market(&[Source::bytes("m.json", market.as_bytes().to_vec())], &MarketOptions::new(), notes);
    Problem::matching(market.unwrap(), Ties::Order, 0, &Monitor::default(), notes).unwrap()
}

fn pairs(problem: &Problem, names: &[[&str; 2]]) -> Vec<u32> {
    problem.locate(&names.iter().map(Vec::from).collect::<Vec<_>>()).concat()
}

#[test]
fn a_doubt_about_a_plan_offers_the_columns_that_settle_it() {
    let (problem, table) = (market(), source("who,before,after\nAna Lee,X,Y\nBo Roy,Y,X\n"));
    let mut notes = Notes::new();
    problem.plan(&table, None, &TextOptions::new(), &mut notes).unwrap();
    let doubt = notes.take().remove(0);
    assert!(doubt.text().contains("or --column p.csv:who=name --column p.csv:after=place"), "{doubt}");

    let options = TextOptions::new().column("p.csv:who", Role::Name).column("p.csv:after", Role::Place);
    let plan = problem.plan(&table, None, &options, &mut notes).unwrap();
    assert_eq!(plan.elements(), pairs(&problem, &[["Ana Lee", "Y"], ["Bo Roy", "X"]]));
    assert!(notes.is_empty());

    let typo = TextOptions::new().column("aftre", Role::Place);
    assert!(
        problem.plan(&table, None, &typo, &mut notes).unwrap_err().message().ends_with("is not a column")
    );
}

#[test]
fn amounts_go_by_joined_names_and_a_stated_header() {
    let (problem, table) = (market(), source("made,in,March,km\na,b,c,d\nAna,Lee,Y,1.5\n"));
    let options = TextOptions::new()
        .header_row(Some("p.csv"), 2)
        .column("p.csv:1-2", Role::Name)
        .column("d", Role::Cost);
    let costs = problem.costs_in("km", &table, &options, &mut Notes::new()).unwrap();
    let amounts: Vec<_> = costs.amounts().filter(|own| own.1 != "0").collect();
    assert_eq!(amounts, [(pairs(&problem, &[["Ana Lee", "Y"]])[0], "1.5".into())]);
}

#[test]
fn terminals_are_taken_from_a_stated_column() {
    let names = |text, options: TextOptions| read_names(&source(text), &options, &mut Notes::new()).unwrap();
    let stated = TextOptions::new().header_row(Some("p"), 2).column("Ort", Role::Name);
    assert_eq!(names("Quellen\nNr,Ort\n1,a\n2,b\n", stated), ["a", "b"]);
    assert_eq!(names("source\nb\n", TextOptions::new().header_row(Some("p"), 0)), ["source", "b"]);
    assert_eq!(names("Source\nNew York\n", TextOptions::new().column("p:1", Role::Name)), ["New York"]);
}
