//! Saved work, which the page and `kdiverse run` both open.

use std::path::Path;

use kdiverse::Monitor;
use kdiverse_io::{Format, Notes, Request, Source};
use serde_json::{Value, json};

use crate::{Page, items};

/// Users have files like this one, so it is never rewritten.
const VERSION_1: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/page/version-1.zip");

/// Its files would be alike in one folder, and one has the name of the request.
fn network() -> Page {
    let files = [
        ("north/pipes.csv", "from,to,capacity\nwell,tank,2\n"),
        ("../south/Pipes.csv", "a,b,bore\ntank,town,2\n"),
        ("request.json", "town\n"),
    ];
    let column = [["south/Pipes.csv:bore=capacity"]];
    let options = json!({ "source": [["well"]], "sinks-file": [["request.json"]], "column": column });
    let mut page = Page::new("cut", &files, options);
    page.draft["inputs"] = json!([files[0].0, files[1].0]);
    page
}

fn run(file: &Path) -> Vec<u8> {
    let (request, mut out) = (Request::read(&Source::path(file)).unwrap(), Vec::new());
    let sources = Request::sources_beside(file);
    request.write_answer(&sources, &Monitor::new(), Format::Json, &mut out, &mut Notes::new()).unwrap();
    out
}

fn opened(saved: Vec<u8>) -> Result<Option<Page>, Value> {
    let mut page = Page::new("assign", &[("work.zip", "")], json!({}));
    page.engine.put("work.zip", saved);
    let found: Value = serde_json::from_slice(&page.bytes("open", json!({ "file": "work.zip" }))?).unwrap();
    if found.is_null() {
        return Ok(None);
    }
    for input in items(&found["packed"]) {
        let content = page.bytes("unpack", json!({ "file": "work.zip", "input": input }))?;
        page.engine.put(input.as_str().unwrap(), content);
    }
    Ok(Some(Page { draft: found["draft"].clone(), ..page }))
}

fn answer(page: &mut Page) -> Vec<u8> {
    page.bytes("write", json!({ "format": "json" })).unwrap()
}

#[test]
fn saved_work_gives_the_same_bytes_on_the_page_and_off_it() {
    let (mut page, folder) = (network(), tempfile::tempdir().unwrap());
    let (saved, file) =
        (page.bytes("save", json!({ "withFiles": true })).unwrap(), folder.path().join("w.zip"));
    std::fs::write(&file, &saved).unwrap();
    assert_eq!(run(&file), answer(&mut page));
    assert_eq!(answer(&mut opened(saved).unwrap().unwrap()), answer(&mut page));
}

#[test]
fn version_1_is_still_opened() {
    let expected = answer(&mut network());
    assert_eq!(run(Path::new(VERSION_1)), expected);
    assert_eq!(answer(&mut opened(std::fs::read(VERSION_1).unwrap()).unwrap().unwrap()), expected);
}

#[test]
fn a_question_need_not_be_finished() {
    let mut page = Page::new("cut", &[("pipes.csv", "")], json!({ "balance": [["9%"]] }));
    let saved = page.bytes("save", json!({ "withFiles": true })).unwrap();
    assert_eq!(opened(saved).unwrap().unwrap().draft, page.draft);
}

#[test]
fn data_is_not_taken_for_saved_work() {
    let workbook = network().bytes("write", json!({ "format": "xlsx" })).unwrap();
    let others = ["", "[1, 2]", r#"{"version": 2, "nodes": []}"#, "version,problem\n"].map(Vec::from);
    for data in others.into_iter().chain([workbook, answer(&mut network())]) {
        assert!(opened(data).unwrap().is_none());
    }
    assert!(opened(r#"{"version": 2, "problem": "cut"}"#.into()).is_err());
}

#[test]
fn damage_to_any_byte_is_refused_or_does_no_harm() {
    let (saved, expected) = (std::fs::read(VERSION_1).unwrap(), answer(&mut network()));
    for at in 0..saved.len() {
        let mut flipped = saved.clone();
        flipped[at] ^= 0xff;
        for mut page in [flipped, saved[..at].into()].into_iter().filter_map(|own| opened(own).ok()?) {
            let outcome = page.bytes("write", json!({ "format": "json" }));
            assert!(outcome.ok().is_none_or(|own| own == expected), "byte {at}");
        }
    }
}
