//! Workbooks, read back by another library.

use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};

use crate::command::{Folder, routes};

type Book = Xlsx<Cursor<Vec<u8>>>;

pub fn book(folder: &Folder, line: &str) -> Book {
    Xlsx::new(Cursor::new(folder.answer(&format!("{line} --format xlsx")))).unwrap()
}

/// Each row as a line, with text in quotes and `_` for an empty cell.
pub fn rows(book: &mut Book, sheet: &str) -> Vec<String> {
    let cell = |cell: &Data| match cell {
        Data::String(text) => format!("'{text}'"),
        Data::Empty => "_".into(),
        other => other.to_string(),
    };
    let line = |row: &[Data]| {
        row.iter().map(cell).collect::<Vec<_>>().join(" ").trim_end_matches([' ', '_']).to_owned()
    };
    book.worksheet_range(sheet).unwrap().rows().map(line).collect()
}

#[test]
fn cuts_have_a_summary_and_a_row_for_each_edge() {
    let mut book = book(&Folder::new(), "cut chain.csv -s s -t t -k 2 --each-k --forbid b t");
    assert_eq!(book.sheet_names(), ["Summary", "Comparison"]);
    let summary = rows(&mut book, "Summary");
    assert_eq!(summary[0], "'2 most diverse minimum cuts (proved optimal): total difference 3'");
    for row in
        ["'Total difference' 3", "'Minimum capacity' 1.8", "'#1' 1 2 1.8 1 3", "'#2' 1 3 1.8 2 2", "2 3"]
    {
        assert!(summary.contains(&row.into()), "{row} is not in {summary:#?}");
    }
    let expected = [
        "'From' 'To' 'Index' 'Capacity' 'Differs' '#1' '#2'",
        "'s' 'a' 0 0.8 'yes' 1",
        "'a' 'b' 1 0.7 'yes' _ 1",
        "'a' 'b' 2 0.1 'yes' _ 1",
        "'s' 't' 4 1 'no' 1 1",
    ];
    assert_eq!(rows(&mut book, "Comparison"), expected);
}

#[test]
fn an_empty_cut_says_that_no_path_exists_and_what_would_give_one() {
    let summary = rows(&mut book(&Folder::new(), "cut chain.csv -s t -t s"), "Summary").join("\n");
    assert!(summary.contains(r#"No path leads from "t" to "s""#), "{summary}");
    assert!(summary.contains("if edges can be crossed both ways, which --undirected allows"), "{summary}");
}

#[test]
fn sides_and_the_trade_off_have_sheets_of_their_own() {
    let mut book = book(&Folder::new(), "cut dearer.csv -s s -t t -k 2 --within 5% --sides --trade-off");
    assert_eq!(book.sheet_names(), ["Summary", "Comparison", "Lists", "Trade-off"]);
    assert!(rows(&mut book, "Summary").contains(&"'Limit on capacity' 21".into()));
    assert_eq!(
        rows(&mut book, "Lists"),
        ["'#1, on the source's side' '#2, on the source's side'", "'s' 's'", "_ 'a'"]
    );
    assert_eq!(rows(&mut book, "Trade-off")[1..], ["40 0 2", "41 2.5 1", "61 53 0"]);
}

#[test]
fn matchings_have_a_row_for_each_agent_and_sheets_for_the_overview() {
    let mut book = book(&Folder::new(), "match cycle.json -k 3 --overview");
    let names = book.sheet_names();
    assert_eq!(names[..6], ["Summary", "By person", "By place", "Loads", "Unmatched people", "By person #2"]);
    assert_eq!(names[13..], ["Comparison", "Extremes", "Overview"]);
    let people = rows(&mut book, "By person #2");
    assert_eq!(people[..2], ["'Person' 'Place' 'Rank' 'Priority' 'Note'", "'Ana' 'Café' 2 2"]);
    let expected = [
        "'Person' 'Differs' '#1' '#2' '#3'",
        "'Ana' 'yes' 'Bay' 'Café' 'Dock'",
        "'Bo' 'yes' 'Café' 'Dock' 'Bay'",
        "'Cy' 'yes' 'Dock' 'Bay' 'Café'",
        "'Di' 'no' 'Park' 'Park' 'Park'",
        "'Ed' 'no' 'Park' 'Park' 'Park'",
        "'Flo' 'no'",
    ];
    assert_eq!(rows(&mut book, "Comparison"), expected);
    assert_eq!(rows(&mut book, "Extremes")[1], "'Ana' 'yes' 'Bay' 'Dock'");
    assert_eq!(rows(&mut book, "Overview")[1], "'Di: Park' 'Ana: Bay' 'Flo: Park'");
}

#[test]
fn every_kind_of_answer_has_a_column_for_each_different_solution() {
    let folder = Folder::new();
    for (line, last_titles) in [
        ("cut chain.csv -s a -t t --vertices", "'Vertex' 'Capacity' 'Differs' '#1'"),
        ("cut chain.csv -s t -t s", "'Differs' '#1'"),
        ("cut narrows.csv -s s -t t -k 2 --max-share 1", "'#2'"),
        ("cut chain.csv -s s -t t --list 9", "'#3'"),
        ("match tied.json --ties explore -k 2", "'#2'"),
        ("poset stages.json --penalty 0,1,4", "'Element' 'Differs' '#1' '#2' '#3'"),
        ("lattice rota.json -k 5 --measure abs --no-spread", "'Order' 'Differs' '#1' '#4'"),
    ] {
        let titles = rows(&mut book(&folder, line), "Comparison").remove(0);
        assert!(titles.ends_with(last_titles), "{line}: {titles}");
    }
    assert_eq!(book(&folder, "poset stages.json --summary").sheet_names(), ["Summary"]);
}

#[test]
fn names_are_text_and_long_numbers_keep_their_digits() {
    let folder = Folder::new();
    let capacity = "12345678901234567891";
    let rows_in = [
        "s,067",
        "067,=1+1",
        "=1+1,<b>&amp;",
        "<b>&amp;,_x0041_",
        "_x0041_,a\u{1b}\u{ffff}b",
        "a\u{1b}\u{ffff}b,t",
    ];
    folder.write(
        "odd.csv",
        format!("from,to,capacity\n{}", rows_in.map(|row| format!("{row},{capacity}\n")).concat()),
    );
    let mut book = book(&folder, "cut odd.csv -s s -t t -k 6");
    let sheet = book.worksheet_range("Comparison").unwrap();
    let names: Vec<Data> = sheet.rows().skip(2).map(|row| row[0].clone()).collect();
    assert_eq!(
        names,
        ["067", "=1+1", "<b>&amp;", "_x0041_", r"a\u{1b}\u{ffff}b"].map(|name| Data::String(name.into()))
    );
    assert_eq!(sheet[(1, 3)], Data::String(capacity.into()));
    assert!(book.worksheet_formula("Comparison").unwrap().is_empty());
}

#[test]
fn names_that_only_resemble_an_escape_are_kept_in_small_and_large_sheets() {
    let folder = Folder::new();
    for (routes, listed) in [(1, 2), (400, 1500)] {
        let rows = (0..routes).map(|route| format!("s,max_x{route}\nmax_x{route},t\n"));
        folder.write("axes.csv", format!("from,to\n{}", rows.collect::<String>()));
        let mut book = book(&folder, &format!("cut axes.csv -s s -t t --list {listed}"));
        assert_eq!(book.worksheet_range("Comparison").unwrap()[(1, 1)], Data::String("max_x0".into()));
    }
}

#[test]
fn columns_go_past_z_and_stop_at_excels_limits() {
    let folder = Folder::new();
    folder.write("routes.csv", routes(15, 2));
    let mut wide = book(&folder, "cut routes.csv -s s -t t --list 800");
    assert_eq!(wide.worksheet_range("Comparison").unwrap()[(0, 804)], Data::String("#800".into()));

    let message = folder.failure("cut routes.csv -s s -t t --list 16380 --format xlsx", 2);
    assert!(message.contains("16385 columns in a sheet, past the limit of 16384"), "{message}");
    folder.write("long.csv", format!("from,to\ns,{0}\n{0},t\n", "x".repeat(32_768)));
    let message = folder.failure("cut long.csv -s s -t t --format xlsx", 2);
    assert!(message.contains("characters in a cell, past the limit"), "{message}");
}
