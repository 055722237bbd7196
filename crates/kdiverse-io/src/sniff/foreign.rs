//! Text formats that are not read. Most would pass for a table, so each is refused by its name.
//!
//! Binary formats are refused when a file is opened, and tables of the wrong shape when their columns are studied.

use quick_xml::events::Event;

use crate::sentence::Sentence;
use crate::text::input::numbered_lines;
use crate::text::number::{is_number, whole};
use crate::{Error, Result};

/// How many lines are examined.
const TOP_LINES: usize = 200;

struct Foreign {
    name: &'static str,
    endings: &'static [&'static str],
    /// Tests the first lines that are not blank.
    fits: fn(&[&str]) -> bool,
    /// A template, as for `say!`.
    remedy: &'static str,
}

pub(crate) fn from_sif() -> Sentence {
    Sentence::filled(FROM_SIF, &[])
}

const FROM_SIF: &str = "export the network from Cytoscape as GraphML; or if each line has one target, pass [--input-format csv --columns 1,3]";
pub(crate) const FROM_ADJACENCY_LIST: &str = "export its edges as a .csv table, or convert it with NetworkX: write_graphml(read_adjlist(path, create_using=DiGraph), \"graph.graphml\"), with Graph in place of DiGraph if it is undirected";

pub(crate) const PREFLIB_ENDINGS: &[&str] = &["soc", "soi", "toc", "toi", "wmd"];

const FORMATS: &[Foreign] = &[
    Foreign { name: "Cytoscape's SIF", endings: &["sif"], fits: |_| false, remedy: FROM_SIF },
    Foreign {
        name: "a multiline adjacency list",
        endings: &["multiline_adjlist"],
        fits: |lines| {
            lines.iter().any(|line| {
                matches!(words(line)[..], [_, data, ..] if data.starts_with("{'") || data == "{}")
                    && !line.starts_with(['#', '{', '[', '\'', '"', '-'])
                    && !words(line)[0].ends_with([':', ','])
            })
        },
        remedy: "export its edges as a .csv table, or convert it with NetworkX: write_graphml(read_multiline_adjlist(path, create_using=DiGraph), \"graph.graphml\"), with Graph in place of DiGraph if it is undirected",
    },
    Foreign {
        name: "an adjacency list",
        endings: &["adjlist", "adj"],
        // NetworkX stamps the time on its second line.
        fits: |lines| lines.get(1).is_some_and(|line| line.starts_with("# GMT ")),
        remedy: FROM_ADJACENCY_LIST,
    },
    Foreign {
        name: "LGL",
        endings: &["lgl"],
        fits: is_lgl,
        remedy: "export its edges as a .csv table, or convert it with igraph: Graph.Read_Lgl(path, directed=False).write_graphml(\"graph.graphml\"), with directed=True if it is",
    },
    Foreign {
        name: "a bipartite KONECT network, in which each column has its own ids",
        endings: &[],
        fits: |lines| {
            lines.first().is_some_and(|line| matches!(words(line)[..], ["%", "bip", ..] | ["%bip", ..]))
        },
        remedy: "delete the first line, and put one letter before each id in the first column and another in the second",
    },
    Foreign {
        name: "Graphviz DOT",
        endings: &["dot", "gv"],
        fits: is_dot,
        remedy: "export its edges as a .csv table, or convert it with Graphviz: gv2gml -o graph.gml FILE",
    },
    Foreign {
        name: "SNDlib",
        endings: &[],
        fits: |lines| {
            opens_with(lines, &["?sndlib"])
                || has_tag(lines, "sndlib.zib.de/network")
                || lines.contains(&"LINKS (")
        },
        remedy: "copy each link's two ends and its capacity into a table with the titles from, to and capacity, and pass `--undirected`",
    },
    Foreign {
        name: "an OpenStreetMap extract",
        endings: &["osm"],
        fits: |lines| has_tag(lines, "<osm "),
        remedy: "export its edges as a .csv table, or convert it with OSMnx: save_graphml(graph_from_xml(path), \"graph.graphml\")",
    },
    Foreign {
        name: "pandapower's JSON",
        endings: &[],
        fits: |lines| {
            opens_with(lines, &["{"])
                && lines.iter().take(10).any(|line| start(line).contains("\"pandapowerNet\""))
        },
        remedy: "export its edges as a .csv table, or convert it with pandapower and NetworkX: write_edgelist(topology.create_nxgraph(from_json(path)), \"grid.txt\", data=False), and pass `--undirected`; each branch in service then counts 1",
    },
    Foreign {
        name: "JSON Lines",
        endings: &["jsonl", "ndjson"],
        fits: |lines| {
            let is_whole = |line: &&str| {
                line.starts_with('{') && line.ends_with('}')
                    || line.starts_with('[') && line.ends_with(']') && line.contains(',')
            };
            lines.len() > 1 && lines[..2].iter().all(is_whole)
        },
        remedy: "export it as .csv, or make it one list with jq -s . FILE; or in Python, use pandas.read_json(path, lines=True)",
    },
    Foreign {
        name: "UCINET's DL",
        endings: &["dl"],
        fits: |lines| opens_with(lines, &["dl n=", "dl n ="]),
        remedy: "export its edges as a .csv table, or convert it with igraph: Graph.Read_DL(path).write_graphml(\"graph.graphml\")",
    },
    Foreign {
        name: "a LEDA graph",
        endings: &[],
        fits: |lines| opens_with(lines, &["leda.graph"]),
        remedy: "export its edges as a .csv table, or convert it with NetworkX: write_graphml(read_leda(path), \"graph.graphml\")",
    },
    Foreign {
        name: "PrefLib data",
        endings: PREFLIB_ENDINGS,
        fits: is_preflib,
        remedy: "it holds voters' orders: give it to `kdiverse assign` as the people, or to `kdiverse match` as one side",
    },
];

/// The formats that their outermost XML element tells: that element, the format's name, and the remedy.
const XML_FORMATS: [(&str, &str, &str); 2] = [
    (
        "net",
        "a SUMO network",
        "export its edges as a .csv table, or convert it with SUMO: netconvert -s FILE --matsim-output network.xml",
    ),
    (
        "edges",
        "SUMO's plain list of edges",
        "export its edges as a .csv table, or convert it with SUMO: netconvert -n NODES.nod.xml -e FILE --matsim-output network.xml",
    ),
];

/// The name of the outermost element, if the text starts as XML does.
pub(crate) fn xml_root(text: &str) -> Option<String> {
    let mut reader =
        quick_xml::Reader::from_str(Some(text.trim_start()).filter(|text| text.starts_with('<'))?);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => return Some(tag.local_name().into_inner().into()),
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// Refuses a known format that is not read.
pub(crate) fn refuse(text: &str, ending: &str) -> Result<()> {
    let root = xml_root(text);
    if let Some(&(_, name, remedy)) = XML_FORMATS.iter().find(|format| Some(format.0) == root.as_deref()) {
        // The flags in these remedies are not ours.
        return Err(not_read(name).with_remedy(remedy));
    }
    let lines = top_lines(text);
    let by_content = FORMATS.iter().find(|format| (format.fits)(&lines));
    match by_content.or_else(|| FORMATS.iter().find(|format| format.endings.contains(&ending))) {
        Some(format) => Err(not_read(format.name).with_remedy(Sentence::filled(format.remedy, &[]))),
        None => Ok(()),
    }
}

/// The first lines that are not blank.
pub(crate) fn top_lines(text: &str) -> Vec<&str> {
    numbered_lines(text).map(|(_, line)| line).filter(|line| !line.is_empty()).take(TOP_LINES).collect()
}

/// The older header is a count, then a line such as `1,Ants` for each alternative, and then three counts.
pub(crate) fn is_preflib(lines: &[&str]) -> bool {
    let is_name = |(id, line): (u64, &&str)| {
        let name = line.split_once(',').filter(|(own, _)| whole(own.trim()) == Some(id));
        name.is_some_and(|(_, name)| name.contains(char::is_alphabetic))
    };
    let is_counts = |line: &&str| line.split(',').map(|own| whole(own.trim()).is_some()).eq([true; 3]);
    let is_old = lines.first().and_then(|line| whole(line)).is_some_and(|count| {
        let (names, rest) = lines[1..].split_at(count.min(lines.len() as u64 - 1) as usize);
        !names.is_empty() && (1..).zip(names).all(is_name) && rest.first().is_none_or(is_counts)
    });
    is_old || lines.iter().any(|line| line.starts_with("# NUMBER ALTERNATIVES:"))
}

pub(crate) fn not_read(name: &str) -> Error {
    Error::input(format!("this is {name}; that format is not read"))
}

fn words(line: &str) -> Vec<&str> {
    start(line).split_whitespace().take(4).collect()
}

/// The start of a line that may be the whole file.
fn start(line: &str) -> &str {
    line.char_indices().nth(1000).map_or(line, |(end, _)| &line[..end])
}

fn opening<'a>(lines: &[&'a str]) -> &'a str {
    let is_comment =
        |line: &str| line.starts_with(['#', '%']) || line.starts_with("/*") || line.starts_with("//");
    lines.iter().find(|line| !is_comment(line)).map_or("", |line| start(line))
}

fn opens_with(lines: &[&str], marks: &[&str]) -> bool {
    let line = opening(lines).to_lowercase();
    marks.iter().any(|mark| line.starts_with(mark))
}

fn has_tag(lines: &[&str], tag: &str) -> bool {
    opens_with(lines, &["<"]) && lines.iter().take(10).any(|line| start(line).contains(tag))
}

fn is_dot(lines: &[&str]) -> bool {
    let line = opening(lines);
    let has_brace = line.contains('{') || lines.iter().take(10).any(|&line| line == "{");
    matches!(line.split([' ', '\t', '{']).next(), Some("digraph" | "graph" | "strict"))
        && has_brace
        && !line.contains("{'")
}

/// A line `# a` is followed by the neighbours of a, each perhaps with a weight.
fn is_lgl(lines: &[&str]) -> bool {
    let (mut nodes, mut neighbours) = (Vec::new(), Vec::new());
    for line in lines {
        match words(line)[..] {
            ["#", node] => nodes.push(node),
            _ if nodes.is_empty() => return false,
            [neighbour] => neighbours.push(neighbour),
            [neighbour, weight] if is_number(weight) => neighbours.push(neighbour),
            _ => return false,
        }
    }
    nodes.len() > 1 && nodes.iter().any(|node| neighbours.contains(node))
}
