//! Users' names stay text, whatever they look like.

use crate::command::{Folder, text};

/// Clears the screen, rings the bell, starts a control sequence, and reverses the text.
const UNRULY: &str = r"x\u001b[2J\u0007\u009b\u202ey";

fn assert_harmless(output: &[u8], line: &str) {
    let harmful = text(output).chars().find(|&c| (c.is_control() && c != '\n') || c == '\u{202e}');
    assert_eq!(harmful, None, "{line}");
}

#[test]
fn no_format_passes_on_a_control_sequence() {
    let folder = Folder::new();
    let files = [
        ("graph.json", r#"[{"source": "s", "target": "@"}, {"source": "@", "target": "t"}]"#),
        ("market.json", r#"{"@": {"@": ["@"], "@2": ["@"]}, "right": {"@": ["@"]}}"#),
        ("poset.json", r#"{"order": [["a", "b"]], "elements": [{"name": "@", "enters": "a"}]}"#),
        ("lattice.json", r#"{"orders": {"@": ["@", "b"]}, "solutions": [{"@": "@"}, {"@": "b"}]}"#),
    ];
    files.iter().for_each(|(name, content)| folder.write(name, content.replace('@', UNRULY)));
    for problem in
        ["cut graph.json -s s -t t", "match market.json", "poset poset.json", "lattice lattice.json"]
    {
        for flags in
            ["--overview", "--list 5", "--format json --overview", "--format csv", "--format html --overview"]
        {
            let line = format!("{problem} {flags}");
            let output = folder.run(&line);
            assert!(text(&output.stdout).contains("[2J"), "{line} does not show the name");
            assert_harmless(&[output.stdout, output.stderr].concat(), &line);
        }
    }
    let message = folder.failure("cut graph.json -s s -t t -k 3 --max-share 1", 1);
    assert!(message.contains("[2J"));
    assert_harmless(message.as_bytes(), "an error");
}

#[test]
fn a_rounds_names_and_periods_stay_text() {
    let folder = Folder::new();
    let outputs = ["x", "=<b>\u{1b}[2J"].map(|mark| {
        folder.write(
            "form.csv",
            format!("Name,Choice 1\n{mark}Ana,{mark}Ants\n{mark}Bo,{mark}Ants\nCy,{mark}Ants\n"),
        );
        folder.write("offers.csv", format!("Talk,Period,Capacity\n{mark}Ants,{mark}am,1\nBees,{mark}pm,1\n"));
        ["text", "json", "csv", "people-csv", "html"].map(|format| {
            let line = format!("assign form.csv --capacities offers.csv --draw --why Cy --format {format}");
            let output = folder.run(&line);
            assert!(text(&output.stdout).contains("am") && !text(&output.stdout).contains(",="), "{line}");
            assert_harmless(&[&output.stdout[..], &output.stderr].concat(), &line);
            text(&output.stdout).matches('<').count()
        })
    });
    assert_eq!(outputs[0][4], outputs[1][4]);
}

#[test]
fn no_csv_cell_is_a_formula() {
    let folder = Folder::new();
    let elements =
        ["=1+1", "+SUM(A1)", "-2+3", "@cmd", "-7", "a=b"].map(|name| format!(r#"{{"name": "{name}"}}"#));
    folder.write("poset.json", format!(r#"{{"order": [], "elements": [{}]}}"#, elements.join(",")));
    let table = folder.answer("poset poset.json -k 1 --format csv");
    assert_eq!(text(&table), "solution,element\n1,'=1+1\n1,'+SUM(A1)\n1,'-2+3\n1,'@cmd\n1,-7\n1,a=b\n");
}

#[test]
fn a_name_adds_no_tag_to_the_page() {
    let folder = Folder::new();
    let tags = ["plain", "</script><b>{{script}}<!--"].map(|name| {
        folder.write("graph.csv", format!("from,to\n{name},a\na,t\n"));
        text(&folder.answer(&format!("cut graph.csv -s {name} -t t --overview --format html")))
            .matches('<')
            .count()
    });
    assert_eq!(tags[0], tags[1]);
}
