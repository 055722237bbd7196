//! Whatever a round is written as can be kept as a plan, and then nobody moves.

use kdiverse::Monitor;
use kdiverse_io::{Detail, Format, Notes, Request};

use crate::describe::{File, file, request, sources};

/// Names that a careless reader would split, or take for titles, ranks or formulas.
const AWKWARD: [[&str; 6]; 2] = [
    ["Lee, Ann", "=Bo", "Person", "Cy; Di", "007", "Zoë"],
    ["Art, craft", "Q&A (new)", "A = B", "Place", "-Dye", "None"],
];
const NUMBERED: [[&str; 6]; 2] = [["1", "2", "3", "4", "5", "6"]; 2];

/// Everyone has the same list, so only a plan can make two seeds agree.
fn round([people, places]: [[&str; 6]; 2]) -> Vec<File> {
    let list = places.map(|place| format!("\"{place}\"")).join(",");
    let lists = people.map(|person| format!("\"{person}\",7a,{list}\n")).concat();
    let titles = (1..=6).map(|rank| format!(",Choice {rank}")).collect::<String>();
    let seats = places.map(|place| format!("\"{place}\",1\n")).concat();
    let periods = ["Monday, 3 June", "Tuesday, 4 June"];
    let offers =
        (0..6).map(|at| format!("\"{}\",\"{}\",2\n", places[at], periods[at % 2])).collect::<String>();
    vec![
        file("people.csv", format!("Name,Class{titles}\n{lists}")),
        file("places.csv", format!("Place,Capacity\n{seats}")),
        file("offers.csv", format!("Place,Period,Capacity\n{offers}")),
    ]
}

fn written(request: &Request, files: &[File], format: Format) -> Vec<u8> {
    let answer = request.answer(&sources(files), &Monitor::new(), &mut Notes::new());
    let mut bytes = Vec::new();
    answer.unwrap().write(format, Detail::Normal, &mut bytes).unwrap();
    bytes
}

/// The rows of one solution in the CSV output, without their number and their chances.
fn rows(command: &str, files: &[File], number: Option<&str>) -> Vec<String> {
    let stored = Request::from_json(&request(command).unwrap().to_json()).unwrap();
    let text = String::from_utf8(written(&stored, files, Format::Csv)).unwrap();
    let rows = text.lines().skip(1).map(|row| row.split_once(',').unwrap());
    let rows = rows.filter(|row| number.is_none_or(|number| row.0 == number)).map(|row| row.1);
    rows.map(|row| if command.contains("--draw") { row.rsplit_once(',').unwrap().0 } else { row }.into())
        .collect()
}

#[test]
fn nobody_moves_from_a_plan_that_we_wrote() {
    let terms = [
        "--capacities places.csv",
        "--capacities places.csv --periods 2 --show Class",
        "--capacities offers.csv",
        "--capacities offers.csv --column offers.csv:Period=ignore --takes 2",
    ];
    let choices = [
        ("--k 1", "", None),
        ("--k 3", " --keep-solution 2", Some("2")),
        ("--k 3 --draw --seed 1", "", None),
    ];
    let formats = [
        ("a.xlsx", Format::Xlsx),
        ("a.csv", Format::PeopleCsv),
        ("a.csv", Format::Csv),
        ("a.json", Format::Json),
    ];
    for (names, terms) in [AWKWARD, NUMBERED].into_iter().flat_map(|names| terms.map(|own| (names, own))) {
        let (files, base) = (round(names), format!("assign people.csv {terms}"));
        for (asked, chosen, number) in choices {
            let (first, later) = (format!("{base} {asked}"), format!("{base} --k 1 --seed 9"));
            let announced = rows(&first, &files, number);
            assert_ne!(rows(&later, &files, None), announced, "{first}");
            for (name, format) in formats {
                let plan = file(name, written(&request(&first).unwrap(), &files, format));
                let files = [&files[..], &[plan]].concat();
                let kept = rows(&format!("{later} --keep {name}{chosen}"), &files, None);
                assert_eq!(kept, announced, "{first}, as {format}");
            }
        }
    }
}

#[test]
fn a_workbook_says_which_solutions_it_has() {
    let (mut files, command) = (round(AWKWARD), "assign people.csv --capacities places.csv --k 2");
    files.push(file("a.xlsx", written(&request(command).unwrap(), &files, Format::Xlsx)));
    let said =
        |options: &str| crate::describe::transcript(&format!("{command} --keep a.xlsx{options}"), &files);
    assert!(said("").contains("\"By person\" is taken as the plan; --keep-solution N chooses another"));
    assert!(said(" --keep-solution 3").ends_with("the sheets are \"By person\", \"By person #2\""));
}
