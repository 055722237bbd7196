//! Answers, their members, and changes to the question.

use serde_json::{Value, json};

use crate::{Page, items};

const PIPES: (&str, &str) = ("pipes.csv", "from,to,capacity\nwell,tank,1\nwell,tank,1\ntank,-town,2\n");

fn cuts() -> Page {
    Page::new("cut", &[PIPES], json!({ "source": [["well"]], "sink": [["-town"]], "k": [["2"]] }))
}

#[test]
fn a_member_goes_by_its_ends_unless_another_has_them_too() {
    let names = [0, 1, 2].map(|member| cuts().ask("identify", json!({ "member": member })));
    assert_eq!(names, [json!(["index=0"]), json!(["index=1"]), json!(["tank", "-town"])]);
}

#[test]
fn only_formats_that_can_hold_the_answer_are_offered() {
    let mut page = cuts();
    let formats = page.ask("solve", json!({}))["formats"].clone();
    assert_eq!(formats, json!(["text", "json", "csv", "xlsx", "html"]));
    assert!(items(&formats).all(|format| page.bytes("write", json!({ "format": format })).is_ok()));
}

#[test]
fn a_change_leaves_out_what_clashes_with_it() {
    let mut page =
        Page::new("cut", &[PIPES], json!({ "alternatives": [[]], "balance": [["9%"]], "k": [["2"]] }));
    page.edit("apply", json!({ "changes": [{ "option": "within", "values": ["5%"], "isRemoval": false }] }));
    assert_eq!(page.draft["options"], json!({ "within": [["5%"]], "k": [["2"]] }));
}

fn remedies(remarks: &Value, level: &str) -> Vec<Value> {
    items(remarks)
        .filter(|own| own["level"] == level)
        .flat_map(|own| items(&own["remedies"]))
        .cloned()
        .collect()
}

#[test]
fn one_side_alone_can_be_placed_in_place_of_matched() {
    let mut page = Page::new("match", &[("form.csv", "Name,Choice 1\nAna,Art\nBo,Chess\n")], json!({}));
    let offered = remedies(&page.inspect()["remarks"], "error");
    page.edit("apply", json!({ "changes": offered[0] }));
    assert_eq!(page.inspect()["content"]["groups"][1]["names"], json!(["Art", "Chess"]));
}

#[test]
fn changes_that_one_piece_of_advice_offers_go_together() {
    let form = ("form.csv", "Name,Choice 1,Choice 2\nAna,Art,Chess\nBo,Chess,Art\n");
    let offered =
        remedies(&Page::new("assign", &[form], json!({})).ask("solve", json!({}))["remarks"], "advice");
    let options = |remedy| items(remedy).map(|own| own["option"].as_str().unwrap()).collect::<Vec<_>>();
    assert_eq!(offered.iter().map(options).collect::<Vec<_>>(), [["within", "distinct"]]);
}

#[test]
fn the_command_keeps_every_value_whole() {
    let options = json!({
        "sink": [["-town"]],
        "force": [["St Mary's", "a$b"]],
        "penalty": [["0"], ["1.5"]],
        "nodes": [["-n.csv"]],
        "unit": [[]],
    });
    assert_eq!(
        Page::new("cut", &[("data/my pipes.csv", "")], options).ask("command", json!({}))["text"],
        r#"kdiverse cut "my pipes.csv" --sink=-town --force "St Mary's" 'a$b' --penalty 0,1.5 --unit --nodes ./-n.csv"#
    );
}

#[test]
fn no_command_splits_a_title_at_its_comma() {
    let command = |options| Page::new("cut", &[PIPES], options).ask("command", json!({}))["text"].clone();
    assert_eq!(command(json!({ "show": [["bore, in mm"]] })), Value::Null);
    assert_eq!(command(json!({ "columns": [["from, id", "to"]] })), Value::Null);
    assert!(command(json!({ "columns": [["from", "to, id"]] })).is_string());
}

#[test]
fn the_command_says_what_it_calls_each_file() {
    let mut page = Page::new("cut", &[("a/p.csv", "")], json!({ "nodes": [["b/p.csv"]] }));
    let files = json!([["2-p.csv", "b/p.csv"], ["p.csv", "a/p.csv"]]);
    assert_eq!(page.ask("command", json!({}))["files"], files);
}
