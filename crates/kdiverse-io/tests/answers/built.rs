//! Small problems, and answers as documents.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use kdiverse_io::{
    Answer, Detail, Format, NamedMarket, Names, Notes, ProblemName, Request, Result, SideParts, Source,
};

/// One side, whose agents are called `prefix` and a number. Entries in one inner list are tied.
pub fn side(prefix: &str, lists: &[&[&[u32]]]) -> SideParts {
    let mut side = SideParts::default();
    side.names = Names::verbatim((0..lists.len()).map(|agent| format!("{prefix}{agent}")));
    (side.title, side.starts, side.capacities) = (prefix.into(), vec![0], vec![1; lists.len()]);
    for list in lists {
        side.partners.extend(list.concat());
        side.tied.extend(list.iter().flat_map(|tie| (0..tie.len()).map(|place| place > 0)));
        side.starts.push(side.partners.len() as u32);
    }
    side
}

pub fn market(left: &[&[&[u32]]], right: &[&[&[u32]]]) -> NamedMarket {
    NamedMarket::from_parts([side("a", left), side("b", right)]).unwrap()
}

/// `options` are as on a command line, with no spaces in their values.
pub fn request_for(problem: ProblemName, input: &str, options: &str) -> Request {
    let mut request = Request::new(problem).input(input);
    for option in options.split("--").skip(1) {
        let words: Vec<&str> = option.split_whitespace().collect();
        request.set(words[0], &words[1..]).unwrap();
    }
    request
}

/// `files` are names with their texts.
pub fn answer_from(request: &Request, files: &[(&str, &str)]) -> Result<Answer> {
    let sources = |name: &str| {
        files.iter().find(|own| own.0 == name).map(|(_, text)| Source::bytes(name, text.as_bytes().to_vec()))
    };
    let (problem, question) = request.prepare(&sources, &Default::default(), &mut Notes::new())?;
    problem.answer(&question)
}

/// The text without its line breaks.
pub fn text(answer: &Answer) -> String {
    document(answer, Format::Text).replace("\n  ", " ").replace('\n', " ")
}

/// All that the workbook's first sheet says.
pub fn summary(answer: &Answer) -> String {
    let mut bytes = Vec::new();
    answer.write(Format::Xlsx, Detail::Normal, &mut bytes).unwrap();
    let range = Xlsx::new(Cursor::new(bytes)).unwrap().worksheet_range("Summary").unwrap();
    range.used_cells().map(|own| format!("{}\n", own.2)).collect()
}

pub fn document(answer: &Answer, format: Format) -> String {
    let mut bytes = Vec::new();
    answer.write(format, Detail::Normal, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

pub fn json(answer: &Answer) -> serde_json::Value {
    serde_json::from_str(&document(answer, Format::Json)).unwrap()
}

/// The rows of a sheet of the answer's workbook, by the titles above them. Empty if it has no such sheet.
pub fn sheet(answer: &Answer, name: &str) -> Vec<HashMap<String, String>> {
    let mut bytes = Vec::new();
    answer.write(Format::Xlsx, Detail::Normal, &mut bytes).unwrap();
    let Ok(range) = Xlsx::new(Cursor::new(bytes)).unwrap().worksheet_range(name) else { return Vec::new() };
    let titles = range.headers().unwrap();
    let row = |cells: &[Data]| titles.iter().cloned().zip(cells.iter().map(Data::to_string)).collect();
    range.rows().skip(1).map(row).collect()
}

/// A side from each agent's rank of each other, which is 0 for one that it does not list.
pub fn ranked_side(prefix: &str, ranks: &[Vec<u32>], capacities: &[u32]) -> SideParts {
    let tie = |list: &[u32], rank| (0..).zip(list).filter(|own| *own.1 == rank).map(|own| own.0).collect();
    let ties = |list: &Vec<u32>| (1..=list.len() as u32).map(|rank| tie(list, rank)).collect();
    let lists: Vec<Vec<Vec<u32>>> = ranks.iter().map(ties).collect();
    let lists: Vec<Vec<&[u32]>> = lists.iter().map(|own| own.iter().map(Vec::as_slice).collect()).collect();
    let mut parts = side(prefix, &lists.iter().map(Vec::as_slice).collect::<Vec<_>>());
    parts.capacities = capacities.into();
    parts
}

/// Such ranks for so many agents and others, with ties and without gaps.
pub fn draw_ranks(agents: usize, others: usize, below: &mut impl FnMut(u32) -> u32) -> Vec<Vec<u32>> {
    let list = |_| {
        let drawn: Vec<u32> = (0..others).map(|_| below(5)).collect();
        drawn.iter().map(|&own| (1..=own).filter(|rank| drawn.contains(rank)).count() as u32).collect()
    };
    (0..agents).map(list).collect()
}
