//! One self-contained page. The words and rosters are written here, and are there without scripts. The other
//! tables and the drawings are made by the scripts in `assets/`, a screenful at a time, from embedded data.

mod data;
mod drawing;
mod literal;
mod region;
mod sections;

use std::io::Write;

use literal::escaped;

use super::format::{Detail, write_failed};
use super::{narrative, summary};
use crate::problems::Figure;
use crate::{Answer, Result};

const TEMPLATE: &str = include_str!("assets/page.html");
const STYLE: &str = include_str!("assets/style.css");
const SCRIPT: &str = concat!(
    include_str!("assets/dom.js"),
    include_str!("assets/selection.js"),
    include_str!("assets/comparison.js"),
    include_str!("assets/ranks.js"),
    include_str!("assets/lists.js"),
    include_str!("assets/distances.js"),
    include_str!("assets/curve.js"),
    include_str!("assets/layout.js"),
    include_str!("assets/course.js"),
    include_str!("assets/scene.js"),
    include_str!("assets/labels.js"),
    include_str!("assets/network.js"),
    include_str!("assets/main.js"),
);

/// The most members named in each list of the overview, short of `--full`.
const MOST_LISTED: usize = 500;

/// `curve` has some k, each with its best value.
pub(crate) fn write(
    answer: &Answer,
    curve: &[(usize, i128)],
    detail: Detail,
    out: &mut dyn Write,
) -> Result<()> {
    let shown = if detail == Detail::Summary { Vec::new() } else { summary::shown(answer) };
    let data = data::of(answer, &shown, curve, detail)?;
    let fill = |slot: &str| match slot {
        "title" => escaped(&summary::chosen(answer)),
        "headline" => headline(answer),
        "introduction" => escaped(&narrative::introduction(answer)),
        "figures" => figures(answer),
        "advice" => paragraph("advice", answer.advice()),
        "assumed" => paragraph("aside", summary::assumed(answer)),
        "measure" => escaped(&narrative::measure(answer)),
        "tables" => sections::of(answer, &shown, detail),
        "overview" => overview(answer, detail),
        "version" => env!("CARGO_PKG_VERSION").into(),
        "style" => STYLE.into(),
        "data" => data.clone(),
        "script" => SCRIPT.into(),
        _ => unreachable!("the template has no other slot"),
    };
    // One pass over the template, so that a name that looks like a slot is never filled in.
    for piece in TEMPLATE.split("{{") {
        let (filling, rest) =
            piece.split_once("}}").map_or((String::new(), piece), |(slot, rest)| (fill(slot), rest));
        write!(out, "{filling}{rest}").map_err(write_failed)?;
    }
    Ok(())
}

/// Any news for an organiser, and then what was chosen.
fn headline(answer: &Answer) -> String {
    let (chosen, verdict, news) = (escaped(&summary::chosen(answer)), verdict(answer), summary::news(answer));
    let Some((first, rest)) = news.split_first() else {
        return format!(r#"<div class="headline"><h1>{chosen}</h1>{verdict}</div>"#);
    };
    let items: String = rest.iter().map(|line| format!("<li>{}</li>", escaped(line))).collect();
    let (first, draw) = (escaped(first.trim_end_matches('.')), paragraph("draw", summary::draw(answer)));
    format!(
        r#"<h1>{first}</h1><ul class="news">{items}</ul>{draw}<div class="headline"><h2>{chosen}</h2>{verdict}</div>"#
    )
}

fn verdict(answer: &Answer) -> &'static str {
    match answer.found.worth {
        None => "",
        Some(_) if answer.is_optimal() => r#"<p class="verdict proved">✓ Proved optimal</p>"#,
        Some(_) => r#"<p class="verdict">Not proved optimal</p>"#,
    }
}

fn paragraph(class: &str, text: Option<String>) -> String {
    text.map_or(String::new(), |text| format!(r#"<p class="{class}">{}</p>"#, escaped(&text)))
}

fn figures(answer: &Answer) -> String {
    let tile = |Figure { name, value }| {
        format!("<div><dt>{}</dt><dd>{}</dd></div>", escaped(&name), grouped(&value))
    };
    narrative::key_figures(answer).into_iter().map(tile).collect()
}

/// Decimal digits, with commas between the thousands.
fn grouped(number: &str) -> String {
    let mut text = number.to_owned();
    let (first_digit, point) =
        (usize::from(number.starts_with('-')), number.find('.').unwrap_or(number.len()));
    (first_digit + 1..=point).rev().step_by(3).skip(1).for_each(|place| text.insert(place, ','));
    text
}

fn overview(answer: &Answer, detail: Detail) -> String {
    let most = if detail == Detail::Full { usize::MAX } else { MOST_LISTED };
    let group = |(heading, elements): (String, Vec<u32>)| {
        let labels = elements.iter().take(most).map(|&element| answer.subject().label(element));
        let rest = (elements.len() > most).then(|| format!("and {} more", elements.len() - most));
        let items: String = labels.chain(rest).map(|label| format!("<li>{}</li>", escaped(&label))).collect();
        format!("<details><summary>{}</summary><ul>{items}</ul></details>", escaped(&heading))
    };
    answer.extremes.iter().flat_map(|_| summary::overview(answer)).map(group).collect()
}
