//! Seeing a table, and correcting how it is read.

use serde_json::{Value, json};

use crate::{Page, items};

const FORM: (&str, &str) = (
    "form.csv",
    "Spring round\n\nName,Spare,Choice 1,Choice 2,Nickname\nAna,Art,Chess,Drama,A\nBo,Drama,Art,Chess,B\n",
);
const PLACES: (&str, &str) = ("places.csv", "Name,Capacity,Chairs\nArt,1,4\nChess,2,5\nDrama,3,6\n");

fn round(columns: Value) -> Page {
    Page::new("assign", &[FORM, PLACES], json!({ "capacities": [["places.csv"]], "column": columns }))
}

impl Page {
    fn roles(&mut self, table: usize) -> String {
        let inspection = self.inspect();
        let roles = items(&inspection["tables"][table]["columns"]).map(|own| own["role"].as_str().unwrap());
        roles.collect::<Vec<_>>().join(" ")
    }

    fn set(&mut self, table: usize, column: usize, role: Option<&str>) -> String {
        self.edit("setRole", json!({ "table": table, "column": column, "role": role }));
        self.roles(table)
    }
}

#[test]
fn rows_are_as_the_file_has_them() {
    let rows = round(json!([])).ask("rows", json!({ "table": 0, "from": 0, "count": 2 }));
    let titles = ["Name", "Spare", "Choice 1", "Choice 2", "Nickname"];
    assert_eq!(rows, json!({ "total": 4, "width": 5, "rows": [[1, ["Spring round"]], [3, titles]] }));
}

#[test]
fn a_role_changes_only_what_it_has_to() {
    let mut page = round(json!([]));
    assert_eq!(page.roles(0), "name ignore choice choice ignore");
    assert_eq!(page.set(0, 1, Some("choice")), "name choice choice choice ignore");
    assert_eq!(page.set(0, 2, Some("ignore")), "name choice ignore choice ignore");
    assert_eq!(page.set(0, 4, Some("name")), "ignore choice ignore choice name");
    assert_eq!(page.set(0, 0, Some("name")), "name choice ignore choice name");
    assert_eq!(page.inspect()["content"]["groups"][0]["names"], json!(["Ana A", "Bo B"]));
}

#[test]
fn a_choice_can_be_given_another_turn() {
    let mut page = round(json!([]));
    assert_eq!(page.inspect()["tables"][0]["orders"], json!([[2, 3]]));
    page.edit("setRole", json!({ "table": 0, "column": 3, "role": "choice", "turn": 0 }));
    assert_eq!(page.inspect()["tables"][0]["orders"], json!([[3, 2]]));
}

#[test]
fn a_role_that_one_column_has_moves_and_can_be_taken_back() {
    let mut page = round(json!([]));
    assert_eq!(page.set(1, 2, Some("capacity")), "name ignore capacity");
    assert_eq!(page.set(1, 1, Some("capacity")), "name capacity ignore");
    page.set(1, 1, None);
    assert_eq!(page.draft["options"]["column"], Value::Null);
}

#[test]
fn a_title_that_two_tables_have_is_changed_in_one() {
    let mut page = round(json!([]));
    page.set(0, 4, Some("name"));
    assert_eq!(page.set(0, 0, Some("ignore")), "ignore ignore choice choice name");
    assert_eq!(page.roles(1), "name capacity ignore");
}

#[test]
fn the_rest_of_a_range_stays() {
    assert_eq!(round(json!([["2-4=choice"]])).set(0, 2, Some("veto")), "name choice veto choice ignore");
}

#[test]
fn a_header_row_is_one_table_s() {
    let mut page = round(json!([["Chairs=capacity"], ["Spare=ignore"]]));
    for row in [1, 0] {
        page.edit("setHeaderRow", json!({ "table": 1, "row": row }));
    }
    assert_eq!(page.draft["options"]["header-row"], json!([["places.csv:0"]]));
    assert_eq!(page.draft["options"]["column"], json!([["Spare=ignore"]]));
}

#[test]
fn words_are_listed_with_their_values_even_while_some_have_none() {
    let bids = ("bids.csv", "name,place,score\nAna,Art,Keen\nAna,Chess,meh\nBo,Art,keen\nBo,Chess,2\n");
    let inspection = Page::new("assign", &[bids], json!({ "values": [["keen=3"]] })).inspect();
    assert_eq!(inspection["words"], json!([["Keen", "3"], ["meh", null]]));
    assert_eq!(items(&inspection["remarks"]).last().unwrap()["level"], "error");
}

#[test]
fn a_doubt_knows_its_column_and_its_remedy_settles_it() {
    let form = ("form.csv", "Name,Choice 1,Grade\nAna,Art,71\nBo,Chess,64\n");
    let mut page = Page::new("assign", &[form], json!({}));
    let doubts = |page: &mut Page| -> Vec<Value> {
        items(&page.inspect()["remarks"]).filter(|own| own["level"] == "doubt").cloned().collect()
    };
    let [doubt] = &doubts(&mut page)[..] else { panic!("one doubt") };
    assert_eq!(doubt["columns"], json!([[0, 2]]));
    assert!(!doubt["text"].as_str().unwrap().contains("--"), "{doubt}");
    page.edit("apply", json!({ "changes": doubt["remedies"][0] }));
    assert_eq!(doubts(&mut page), [Value::Null; 0]);
}

#[test]
fn only_an_option_that_can_change_the_reading_calls_for_another() {
    let mut page = round(json!([]));
    for (option, is_alike) in [("k", true), ("seed", true), ("seats", false), ("periods", false)] {
        let mut other = page.draft.clone();
        other["options"][option] = json!([["2"]]);
        assert_eq!(page.ask("readsAlike", json!({ "other": other })), is_alike, "{option}");
    }
}

#[test]
fn a_file_that_is_replaced_is_read_again() {
    let mut page = round(json!([]));
    page.inspect();
    page.engine.put("form.csv", "Name,Choice 1\nCy,Art\n".into());
    assert_eq!(page.inspect()["content"]["groups"][0]["names"], json!(["Cy"]));
}
