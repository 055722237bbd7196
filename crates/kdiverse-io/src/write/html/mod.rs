//! One self-contained page: the answer as data, and the components of `web/` that show it, as `built/` has them.

mod charts;
mod columns;
mod data;
mod drawing;
mod members;
mod safe;
mod words;

use std::io::Write;

pub(crate) use self::data::{elements, reasons};
use super::format::{Detail, write_failed};
use crate::{Answer, Result};

const TEMPLATE: &str = include_str!("page.html");
const STYLE: &str = include_str!("built/report.css");
const SCRIPT: &str = include_str!("built/report.js");

/// Only the data, as JSON, for a page that has the components already.
pub(crate) fn write_data(
    answer: &Answer,
    curve: &[(usize, i128)],
    detail: Detail,
    out: &mut dyn Write,
) -> Result<()> {
    safe::write_json(&data::Report::of(answer, curve, detail)?, out).map_err(write_failed)
}

/// `curve` has some k, each with its best value.
pub(crate) fn write(
    answer: &Answer,
    curve: &[(usize, i128)],
    detail: Detail,
    out: &mut dyn Write,
) -> Result<()> {
    let report = data::Report::of(answer, curve, detail)?;
    let mut fill = |slot: &str, rest: &str| {
        match slot {
            "" => {}
            "title" => write!(out, "{}", safe::escaped(&report.words.title))?,
            "words" => report.sentences().try_for_each(|own| write!(out, "<p>{}</p>", safe::escaped(own)))?,
            "style" => out.write_all(STYLE.as_bytes())?,
            "data" => safe::write_json(&report, out)?,
            "script" => out.write_all(SCRIPT.as_bytes())?,
            _ => unreachable!("the template has no other slot"),
        }
        out.write_all(rest.as_bytes())
    };
    // One pass over the template, so that a name that looks like a slot is never filled in.
    let mut pieces = TEMPLATE.split("{{").map(|piece| piece.split_once("}}").unwrap_or(("", piece)));
    pieces.try_for_each(|(slot, rest)| fill(slot, rest)).map_err(write_failed)
}
