//! Small problems, and answers as documents.

use kdiverse_io::{Answer, Detail, Format, NamedMarket, Names, SideParts};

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

pub fn document(answer: &Answer, format: Format) -> String {
    let mut bytes = Vec::new();
    answer.write(format, Detail::Normal, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

pub fn json(answer: &Answer) -> serde_json::Value {
    serde_json::from_str(&document(answer, Format::Json)).unwrap()
}
