//! Reads files as a command line says, and describes the outcome in text.

use kdiverse_io::*;

/// A file's name and content.
pub type File = (String, Vec<u8>);

pub fn file(name: &str, content: impl AsRef<[u8]>) -> File {
    (name.into(), content.as_ref().into())
}

/// Every edge in order, as `a->b 1.5` or `a--b inf`.
pub fn graph(graph: &NamedGraph) -> String {
    let (network, names, scale) = (graph.network(), graph.names(), graph.scale() as usize);
    let edge = |edge| {
        let (tail, head) = network.ends(edge);
        let capacity = network.capacity(edge).value().map_or("inf".into(), |units| {
            let mut digits = format!("{units:0>width$}", width = scale + 1);
            digits.insert(digits.len() - scale, '.');
            digits.trim_end_matches('0').trim_end_matches('.').to_owned()
        });
        let arrow = if network.is_undirected(edge) { "--" } else { "->" };
        format!("{}{arrow}{} {capacity}", names.get(tail), names.get(head))
    };
    (0..network.edge_count()).map(edge).collect::<Vec<_>>().join(", ")
}

/// A line for each side, with agents as `city*2: ana > bo = cy`.
pub fn market(market: &NamedMarket) -> String {
    let side = |own: usize| {
        let (lists, names, others) =
            (market.preferences()[own], market.names()[own], market.names()[1 - own]);
        let agent = |agent: u32| {
            let tier =
                |tier: &[u32]| tier.iter().map(|&other| others.get(other)).collect::<Vec<_>>().join(" = ");
            let seats =
                Some(lists.capacity(agent)).filter(|&seats| seats != 1).map(|seats| format!("*{seats}"));
            let list = lists.tiers(agent).map(tier).collect::<Vec<_>>().join(" > ");
            format!("{}{}: {list}", names.get(agent), seats.unwrap_or_default()).trim_end().to_owned()
        };
        (0..names.len() as u32).map(agent).collect::<Vec<_>>().join(" | ")
    };
    format!("{}\n{}{}", side(0), side(1), terms(market))
}

/// A line for each thing that a round holds besides the lists.
fn terms(market: &NamedMarket) -> String {
    let (terms, [people, places]) = (market.terms(), market.names());
    let mut lines = Vec::new();
    lines.extend(terms.scores.iter().map(|(units, scale)| format!("scores {units:?}, {scale} decimals")));
    lines.extend((!terms.minimums.is_empty()).then(|| format!("minimums {:?}", terms.minimums)));
    lines.extend(terms.priority.iter().map(|(words, tiers)| format!("{words}: tiers {tiers:?}")));
    let veto =
        |&(person, place): &(u32, u32)| format!("veto {} at {}", people.get(person), places.get(place));
    lines.extend(terms.vetoes.iter().map(veto));
    if let Some(groups) = &terms.groups {
        for (group, name) in groups.names.iter().enumerate() {
            let own = (0..).zip(&terms.group_of).filter(|own| *own.1 == Some(group as u32));
            let own: Vec<_> = own.map(|(place, _)| places.get(place)).collect();
            let list = &groups.partners[groups.starts[group] as usize..groups.starts[group + 1] as usize];
            let list: Vec<_> = list.iter().map(|&person| people.get(person)).collect();
            lines.push(format!("{name}*{} has {own:?} and lists {list:?}", groups.capacities[group]));
        }
    }
    for side in market.to_parts() {
        lines.extend(side.shown.iter().map(|(title, texts)| format!("{title} of {}: {texts:?}", side.title)));
    }
    lines.iter().map(|line| format!("\n{line}")).collect()
}

fn joined(names: &Names) -> String {
    names.iter().collect::<Vec<_>>().join(", ")
}

/// Runs a command such as `cut g.csv --unit` as far as reading.
pub fn run(command: &str, files: &[File], notes: &mut Notes) -> Result<String> {
    let source = |name: &str| match files.iter().find(|(own, _)| own == name) {
        Some((_, content)) => Source::bytes(name, content.clone()),
        None => Source::path(name),
    };
    let mut words = command.split(' ');
    let problem = words.next().unwrap();
    let (mut text, mut for_graph, mut for_market) =
        (TextOptions::new(), GraphOptions::new(), MarketOptions::new());
    let (mut sources, mut terminals, mut sheets, mut ignored, mut vetoes) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut shown = Vec::new();
    while let Some(word) = words.next() {
        let mut value = || words.next().unwrap();
        match word {
            "--encoding" => text = text.encoding(value()),
            "--delimiter" => text = text.delimiter(value()),
            "--decimal" => text = text.decimal(value().parse()?),
            "--header" => text = text.header(value() == "yes"),
            "--column" => {
                let (target, role) = value().rsplit_once('=').unwrap();
                text = text.column(target.replace('~', " "), role.parse()?);
            }
            "--header-row" => {
                let given = value();
                let (file, row) =
                    given.rsplit_once(':').map_or((None, given), |(file, row)| (Some(file), row));
                text = text.header_row(file, row.parse().unwrap());
            }
            "--ignore" => ignored.push(value().replace('~', " ")),
            "--sheet" => sheets.push(value()),
            "--input-format" if problem == "cut" => for_graph = for_graph.format(value().parse()?),
            "--input-format" => for_market = for_market.format(value().parse()?),
            "-s" | "-t" => terminals.push(value()),
            "--directed" | "--undirected" => for_graph = for_graph.directed(word == "--directed"),
            "--unit" => for_graph = for_graph.unit(true),
            "--vertices" => for_graph = for_graph.presence_only(true),
            "--capacity" => for_graph = for_graph.capacity(value()),
            "--default-capacity" => for_graph = for_graph.default_capacity(value()),
            "--round" => for_graph = for_graph.round(value().parse().unwrap()),
            "--only" => for_graph = for_graph.only(value()),
            "--except" => for_graph = for_graph.except(value()),
            "--weight" => for_graph = for_graph.weight(value()),
            "--vertex-cost" => for_graph = for_graph.vertex_cost(value()),
            "--nodes" => for_graph = for_graph.nodes(source(value())),
            "--columns" => {
                let (from, to) = value().split_once(',').unwrap();
                for_graph = for_graph.columns(from, to);
            }
            "--capacities" => for_market = for_market.capacities(source(value())),
            "--groups" => for_market = for_market.groups(source(value())),
            "--priority" => for_market = for_market.priority(value()),
            "--priority-rank" => for_market = for_market.priority_rank(value()),
            "--veto" => vetoes.push(value().replace('~', " ")),
            "--show" => shown.push(value().replace('~', " ")),
            "--split-by" => for_market = for_market.split_by(value().replace('~', " ")),
            "--keep-last" => for_market = for_market.keep_last(true),
            "--layout" => for_market = for_market.layout(value().parse()?),
            "--scores" => for_market = for_market.scores(true),
            "--score-rows" => for_market = for_market.score_rows(value().parse()?),
            "--unacceptable" => for_market = for_market.unacceptable(value()),
            "--skip-unknown" => for_market = for_market.skip_unknown(true),
            name => sources.push(source(name)),
        }
    }
    let (text, for_market) = (text.ignore(ignored).show(shown), for_market.vetoes(vetoes));
    Ok(match problem {
        "cut" => {
            let options = for_graph.text(text).sheets(sheets);
            let read = read_graphs(&sources, &options, notes)?;
            let terminals = [read.sources(), read.sinks(), &read.terminals(&terminals, notes)?].concat();
            terminals
                .iter()
                .fold(graph(&read), |text, &node| format!("{text}; terminal {}", read.names().get(node)))
        }
        "match" => market(&read_market(&sources, &for_market.text(text).sheets(sheets), notes)?),
        "assign" => market(&read_round(&sources[0], &for_market.text(text).sheets(sheets), notes)?),
        "poset" => {
            let poset = read_poset(&sources[0], &text, notes)?;
            format!("nodes {}; elements {}", joined(poset.nodes()), joined(poset.elements()))
        }
        "lattice" => {
            let lattice = read_lattice(&sources[0], &text, notes)?;
            let orders = lattice.orders().iter().zip(lattice.values());
            orders.map(|(name, values)| format!("{name}: {}", joined(values))).collect::<Vec<_>>().join(" | ")
        }
        _ => read_names(&sources[0], &text, notes)?.join(" | "),
    })
}

/// The outcome of a command that must succeed.
#[track_caller]
pub fn read(command: &str, files: &[File]) -> String {
    run(command, files, &mut Notes::new()).unwrap_or_else(|error| panic!("{command}: {error}"))
}

/// Everything that a user would see: the notes, then the outcome or the error.
pub fn transcript(command: &str, files: &[File]) -> String {
    let mut notes = Notes::new();
    let outcome = run(command, files, &mut notes).unwrap_or_else(|error| format!("error: {error}"));
    notes.iter().map(|note| format!("{note}\n")).chain([outcome]).collect()
}
