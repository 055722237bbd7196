//! The sheets that an organiser hands out, read back by another library.

use calamine::Reader;

use crate::command::{Folder, text};
use crate::workbook::{book, rows};

const DAY: &str = "assign pupils.csv --capacities talks.csv --show Class";

#[test]
fn a_day_has_a_sheet_by_person_and_a_roster_for_each_period() {
    let mut book = book(&Folder::new(), DAY);
    assert_eq!(
        book.sheet_names(),
        [
            "Summary",
            "By person",
            "By place, am",
            "By place, pm",
            "Loads",
            "Unplaced",
            "Short of a place",
            "Lists"
        ]
    );
    let news = [
        "'3 of 4 people are placed in 5 seats, and 3 get a first choice.'",
        r#"'Worst off, with their 2nd choice: 2 people ("Ana", "Bo").'"#,
        r#"'Left out: 1 person ("Di").'"#,
        r#"'Without a place in some period: 1 person ("Cy").'"#,
    ];
    assert_eq!(rows(&mut book, "Summary")[..4], news);
    let people = [
        "'Person' 'Class' 'Place, am' 'Rank, am' 'Place, pm' 'Rank, pm' 'Note'",
        "'Ana' '7a' 'Talk 10' 1 'Cats' 2",
        "'Bo' '7b' 'Talk 9' 1 'Dogs' 2",
        "'Cy' '7a' 'Talk 10' 1 _ _ 'no place in pm'",
        "'Di' '7b' _ _ _ _ 'unplaced'",
    ];
    assert_eq!(rows(&mut book, "By person"), people);
    let morning = [
        "'Place' 'Period' 'Person' 'Class' 'Rank' 'Load' 'Capacity' 'Minimum'",
        "'Talk 9' 'am' 'Bo' '7b' 1 1 1",
        "'Talk 10' 'am' 'Ana' '7a' 1 2 2 1",
        "'Talk 10' 'am' 'Cy' '7a' 1",
        "'(no place)' 'am' 'Di' '7b'",
    ];
    assert_eq!(rows(&mut book, "By place, am"), morning);
    assert_eq!(rows(&mut book, "By place, pm")[3], "'Eels' 'pm' _ _ _ 0 1");
    assert_eq!(rows(&mut book, "Loads")[5], "'Talk 10' 'am' 2 2 1");
}

#[test]
fn periods_of_any_name_give_sheets_that_excel_takes() {
    let folder = Folder::new();
    let long = "Wednesday afternoon in the 🏫 hall";
    let periods = ["9:00/[a]*", "9?00\\[A]'", &format!("{long} 1"), &format!("{long} 2")];
    let talks = (0..8).map(|talk| format!("T{talk},{},1\n", periods[talk / 2]));
    folder.write("odd.csv", format!("Talk,Period,Capacity\n{}", talks.collect::<String>()));
    folder.write("two.csv", "Name,Choice 1,Choice 2\nAna,T0,T2\nBo,T0,T2\n");
    let names = book(&folder, "assign two.csv --capacities odd.csv -k 2").sheet_names();
    for name in [
        "By place, 9-00--a--",
        "By place, 9-00--A-- (2)",
        "By place, Wednesday afternoon i",
        "By place, Wednesday afterno (2)",
        "By place, Wednesday afte (2) #2",
    ] {
        assert!(names.iter().any(|own| own.eq_ignore_ascii_case(name)), "{name} is not in {names:#?}");
    }
}

#[test]
fn several_places_scores_and_supervisors_have_columns_of_their_own() {
    let folder = Folder::new();
    folder.write("scores.csv", "Name,Ants,Bees,Cats\nAna,2.5,1,\nBo,,,4\n");
    let mut scored =
        book(&folder, "assign scores.csv --scores --takes 2 --capacities topics.csv --groups heads.csv");
    let titles = "'Person' 'Place 1' 'Supervisor 1' 'Rank 1' 'Score 1' 'Place 2' 'Supervisor 2' 'Rank 2' 'Score 2' 'Note'";
    let people = [titles, "'Ana' 'Ants' 'Kim' 1 2.5 'Bees' 'Kim' 2 1", "'Bo' 'Cats' 'Lee' 1 4"];
    assert_eq!(rows(&mut scored, "By person"), people);
    assert_eq!(
        rows(&mut scored, "Supervisors"),
        ["'Supervisor' 'Load' 'Capacity'", "'Kim' 2 2", "'Lee' 1 1"]
    );

    folder.write("ranked.csv", "Name,Place,Choice 1\nAna,Leeds,Ants\n");
    let line = "assign ranked.csv --column Place=ignore --show Place --capacities topics.csv --pin Ana Cats";
    let people = [
        "'Person' 'input_Place' 'Place' 'Supervisor' 'Rank' 'Note'",
        "'Ana' 'Leeds' 'Cats' 'Lee' 'unlisted'",
    ];
    assert_eq!(rows(&mut book(&folder, line), "By person"), people);
}

#[test]
fn each_different_solution_has_its_sheets_up_to_a_limit() {
    let folder = Folder::new();
    let rivals = (0..12).map(|person| format!("P{person},Ants\n"));
    folder.write("rivals.csv", format!("Name,Choice 1\n{}", rivals.collect::<String>()));
    for (flag, expected) in [("", 10), ("--full", 12)] {
        let mut book = book(&folder, &format!("assign rivals.csv -k 24 {flag}"));
        assert_eq!(book.sheet_names().iter().filter(|name| name.starts_with("By person")).count(), expected);
        let comparison = rows(&mut book, "Comparison");
        assert!(comparison[0].ends_with("'Total rank, #12'"), "{}", comparison[0]);
        assert!(comparison[1..].iter().all(|row| row.matches("'Ants'").count() == 1 && row.ends_with(" 1")));
    }
}

#[test]
fn a_draw_has_only_the_drawn_solution_and_the_chances() {
    let folder = Folder::new();
    folder.write("rivals.csv", "Name,Choice 1\nAna,Ants\nBo,Ants\nCy,Ants\n");
    let line = "assign rivals.csv -k 3 --draw --seed 5";
    let json = folder.answer(&format!("{line} --format json"));
    // The SHA-256 of "5:draw:3" starts with these digits.
    let drawn = 0x676b_070a_8543_1c07_u64 % 3;
    let mut winners =
        text(&json).split(r#""pairs": [[""#).skip(1).map(|rest| rest.split('"').next().unwrap());
    let winner = winners.nth(drawn as usize).unwrap();

    let mut book = book(&folder, line);
    assert_eq!(
        book.sheet_names(),
        ["Summary", "By person", "By place", "Loads", "Unplaced", "Chances", "Lists"]
    );
    let lot = "'Ties were settled by lot, with seed 5, and never by who came first.'".into();
    assert_eq!(
        rows(&mut book, "Summary")[3..5],
        [lot, format!("'This is #{} of 3, drawn by lot.'", drawn + 1)]
    );
    assert_eq!(rows(&mut book, "By place")[1], format!("'Ants' '{winner}' 1 1 1"));
    let chances = ["Ana", "Bo", "Cy"].map(|person| {
        let [won, lost] = if person == winner { [" 'yes'", ""] } else { ["", " 'yes'"] };
        [format!("'{person}' 'Ants' 1 1 33.3{won}"), format!("'{person}' '(no place)' _ 2 66.7{lost}")]
    });
    assert_eq!(rows(&mut book, "Chances")[1..], *chances.as_flattened());
}

#[test]
fn a_kept_plan_has_a_sheet_of_who_moves_and_a_changed_period_is_a_move() {
    let folder = Folder::new();
    folder.write("plan.csv", "left,right,period\nAna,Talk 10,pm\nAna,Cats,pm\nBo,Owls,am\nBo,Dogs,pm\n");
    let mut book = book(&folder, &format!("{DAY} --keep plan.csv --why Bo"));
    let moves = [
        "'Person' 'Class' 'Change' 'From' 'To'",
        "'Ana' '7a' 'moves' 'Talk 10 in pm' 'Talk 10 in am'",
        "'Bo' '7b' 'moves' 'Owls (not in the input)' 'Talk 9 in am'",
        "'Cy' '7a' 'gains a place' _ 'Talk 10 in am'",
    ];
    assert_eq!(rows(&mut book, "Who moves"), moves);
    let reasons = rows(&mut book, "Why");
    assert_eq!(reasons.len(), 5);
    assert!(reasons[2].starts_with("'Bo' 'Talk 9' 1 'yes' 0 '"), "{}", reasons[2]);
}

#[test]
fn the_workbook_is_read_back_as_the_plan() {
    let folder = Folder::new();
    for line in [DAY, "assign people.csv --periods 2", "assign people.csv --takes 2 --seats 2"] {
        folder.answer(&format!("{line} -k 3 --draw --seed 1 -o announced.xlsx"));
        let output = folder.run(&format!("{line} -k 1 --seed 2 --keep announced.xlsx --format json"));
        assert!(!text(&output.stderr).contains("warning"), "{line}: {}", text(&output.stderr));
        let kept = output.stdout;
        assert!(text(&kept).contains(r#""dropped": [], "added": []"#), "{line}: {}", text(&kept));
    }
}
