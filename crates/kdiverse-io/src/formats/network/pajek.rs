//! Pajek: `*Vertices`, then sections of arcs and edges as pairs, lists or a matrix.

use foldhash::HashSet;

use super::collector::Collector;
use super::quoted;
use crate::load::network::{Direction, Draft, ends, miscounted};
use crate::sentence::say;
use crate::sniff::network::edges::Conventions;
use crate::text::input::numbered_lines;
use crate::text::number::{is_number, is_zero};
use crate::wording::listed;
use crate::{Error, GraphOptions, Notes, Result, limits};

const SHAPES: [&str; 9] =
    ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"];
/// The parameters that only say how to draw.
const DRAWING: &str =
    "s_size x_fact y_fact phi r q ic bc bw lc la lr lphi fos font url w c p s a ap lp h1 h2 a1 k1 a2 k2";

#[derive(Clone, Copy, PartialEq, Default)]
enum Section {
    #[default]
    Opening,
    Vertices,
    Pairs {
        undirected: bool,
    },
    Lists {
        undirected: bool,
    },
    /// With the line of its heading, and the number of values read.
    Matrix(u32, u64),
    /// A partition, a vector or the like in a project file.
    Other,
}

#[derive(Default)]
struct Reader<'t> {
    collector: Collector<'t>,
    section: Section,
    count: usize,
    /// The vertices of the first mode, in a network that has two.
    first_mode: Option<usize>,
    listed: HashSet<u32>,
    relation: &'t str,
    has_times: bool,
    skipped: Vec<&'t str>,
}

pub(crate) fn read(text: &str, options: &GraphOptions, notes: &mut Notes) -> Result<Draft> {
    let (mut reader, mut words) = (Reader::default(), Vec::new());
    for (number, line) in
        numbered_lines(text).filter(|(_, line)| !line.is_empty() && !line.starts_with(['%', '#']))
    {
        words.clear();
        words.extend(quoted::split(line));
        let taken =
            if line.starts_with('*') { reader.start(&words, number) } else { reader.take(&words, number) };
        taken.map_err(|error| error.at(number))?;
    }
    reader.check_matrix()?;
    if reader.has_times {
        notes.warn("some vertices or lines exist only at certain times, and all count here");
    }
    if !reader.skipped.is_empty() {
        notes.note(format!("ignored the sections {}", listed(reader.skipped)));
    }
    if reader.collector.edges.len() == 0 {
        return Err(Error::input("the file holds no arcs or edges").with_remedy("check that it is complete"));
    }
    reader.collector.edges.fill_gaps("weight", "1")?;
    let (draft, reading) = reader.collector.finish(Direction::Directed, Conventions::NONE, options, notes)?;
    let mut unused = reading.free().map(|column| &reading.columns[column]);
    if unused.any(|own| own.title == "relation" && own.sample.len() > 1) {
        notes.doubt(say!(
            "the lines are of several relations, and all count; choose one with `--only relation=N`"
        ));
    }
    Ok(draft)
}

/// When a vertex or a line exists, such as `[1-3,7]`. It may stand before, between or after the parameters.
fn is_time(word: &str) -> bool {
    word.starts_with('[') && word.ends_with(']')
}

impl<'t> Reader<'t> {
    fn start(&mut self, words: &[&'t str], line: u32) -> Result<()> {
        self.check_matrix()?;
        self.relation = words
            .get(1)
            .and_then(|word| word.strip_prefix(':'))
            .filter(|digits| digits.len() < 20)
            .unwrap_or_default();
        self.section = match (words[0].to_lowercase().as_str(), self.section) {
            ("*network", _) if self.count == 0 => Section::Opening,
            ("*vertices", Section::Other) => Section::Other,
            ("*vertices", Section::Opening) => {
                self.count = ends::claimed(words.get(1).unwrap_or(&""), limits::NODES)?;
                let last = words.get(2).map(|size| ends::counted_from_one(size, self.count)).transpose()?;
                self.first_mode = last.map(|last| last as usize + 1);
                Section::Vertices
            }
            ("*network" | "*vertices", _) => {
                return Err(Error::input("a second network starts here").with_remedy("keep one in each file"));
            }
            (name @ ("*arcs" | "*edges"), _) => Section::Pairs { undirected: name == "*edges" },
            (name @ ("*arcslist" | "*edgeslist"), _) => Section::Lists { undirected: name == "*edgeslist" },
            ("*matrix", _) => Section::Matrix(line, 0),
            ("*partition" | "*vector" | "*permutation" | "*cluster" | "*hierarchy", _) => {
                self.skipped.push(words[0]);
                Section::Other
            }
            _ => {
                return Err(Error::about(words[0], "is not a section of Pajek")
                    .with_remedy("write *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix"));
            }
        };
        Ok(())
    }

    /// The rows and the columns of a matrix.
    fn sides(&self) -> [u64; 2] {
        self.first_mode.map_or([self.count; 2], |rows| [rows, self.count - rows]).map(|side| side as u64)
    }

    fn check_matrix(&self) -> Result<()> {
        match (self.section, self.sides().iter().product()) {
            (Section::Matrix(line, read), all) if read != all => Err(miscounted("value", all, read, line)),
            _ => Ok(()),
        }
    }

    fn take(&mut self, words: &[&str], line: u32) -> Result<()> {
        let count = self.count;
        let vertex = |word: &str| ends::counted_from_one(word, count);
        match self.section {
            Section::Opening => {
                Err(Error::input("expected *Vertices and their number").with_remedy("add that line"))
            }
            Section::Other => Ok(()),
            Section::Vertices => {
                let numbers = words.iter().skip(2).take(3).take_while(|word| is_number(word)).count();
                let mut attributes = vec![("label", words.get(1).copied().unwrap_or_default())];
                attributes.extend(["x", "y"].into_iter().zip(words.iter().skip(2).take(numbers).copied()));
                let rest = words.get(2 + numbers..).unwrap_or_default();
                let has_shape = rest
                    .first()
                    .is_some_and(|word| SHAPES.iter().any(|shape| shape.eq_ignore_ascii_case(word)));
                self.add_parameters(&rest[usize::from(has_shape)..], &mut attributes);
                let id = vertex(words[0])?;
                self.listed.insert(id);
                self.collector.node(itoa::Buffer::new().format(id + 1), line, &attributes)
            }
            Section::Pairs { undirected } => {
                let relation = words[0].strip_suffix(':');
                let [tail, head, ref rest @ ..] = words[usize::from(relation.is_some())..] else {
                    return Err(Error::input("expected two vertices")
                        .with_text(words[0])
                        .with_remedy("check that the file is complete"));
                };
                // Each parameter has a value, so a word that is left over is the weight.
                let has_weight = rest.first().is_some_and(|word| {
                    is_number(word) || rest.len() % 2 == 1 && !rest.iter().any(|own| is_time(own))
                });
                let mut attributes: Vec<_> = relation.map(|own| ("relation", own)).into_iter().collect();
                attributes.extend(rest.first().filter(|_| has_weight).map(|&weight| ("weight", weight)));
                self.add_parameters(&rest[usize::from(has_weight)..], &mut attributes);
                self.add([vertex(tail)?, vertex(head)?], undirected, attributes, line)
            }
            Section::Lists { undirected } => words[1..].iter().try_for_each(|head| {
                self.add([vertex(words[0])?, vertex(head)?], undirected, Vec::new(), line)
            }),
            Section::Matrix(heading, read) => {
                let [rows, columns] = self.sides();
                self.section = Section::Matrix(heading, read + words.len() as u64);
                let cells = (read..rows * columns).zip(words);
                for (at, word) in cells.filter(|(_, word)| !is_zero(word)) {
                    let ends = [at / columns, self.first_mode.unwrap_or(0) as u64 + at % columns]
                        .map(|end| end as u32);
                    self.add(ends, self.first_mode.is_some(), vec![("weight", word)], line)?;
                }
                Ok(())
            }
        }
    }

    fn add_parameters<'w>(&mut self, words: &[&'w str], attributes: &mut Vec<(&'w str, &'w str)>) {
        let mut words = words.iter().copied();
        while let Some(key) = words.next() {
            if is_time(key) {
                self.has_times = true;
            } else if let Some(value) = words.next()
                && !DRAWING.split(' ').any(|own| own.eq_ignore_ascii_case(key))
            {
                attributes.push((if key.eq_ignore_ascii_case("l") { "label" } else { key }, value));
            }
        }
    }

    fn add<'w>(
        &mut self,
        ends: [u32; 2],
        undirected: bool,
        mut attributes: Vec<(&'w str, &'w str)>,
        line: u32,
    ) -> Result<()>
    where
        't: 'w,
    {
        let mut digits = [itoa::Buffer::new(); 2];
        // Vertices need no line of their own.
        for end in ends.into_iter().filter(|&end| self.listed.insert(end)) {
            self.collector.node(digits[0].format(end + 1), line, &[])?;
        }
        attributes.extend((!self.relation.is_empty()).then_some(("relation", self.relation)));
        let [tail, head] = &mut digits;
        let ends = [tail.format(ends[0] + 1), head.format(ends[1] + 1)];
        self.collector.edge(ends, line, Some(undirected), &attributes)
    }
}
