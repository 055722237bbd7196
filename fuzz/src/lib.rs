//! What the fuzz targets check: no panic, only terminal-safe messages, and a fast path that agrees
//! with the careful readers.
//!
//! An input's first byte switches options on, and form feeds divide the rest into files.

use std::io::{Cursor, Write};

use kdiverse_io::*;

fn split(data: &[u8]) -> (impl Fn(u8) -> bool, Vec<Source>) {
    let (&switches, rest) = data.split_first().unwrap_or((&0, data));
    let files = rest.splitn(3, |&byte| byte == b'\x0c').map(|file| Source::bytes("input", file.into()));
    (move |bit| switches >> bit & 1 == 1, files.collect())
}

/// The description of what was read, or the error's message.
fn outcome(read: impl FnOnce(&mut Notes) -> Result<String>) -> String {
    let mut notes = Notes::new();
    let result = read(&mut notes).map_err(|error| error.to_string());
    for message in notes.iter().map(Note::text).chain(result.as_ref().err().map(String::as_str)) {
        assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
    }
    result.unwrap_or_else(|message| message)
}

/// Naming an encoding rules out the fast path.
fn both_ways(data: &[u8], read: impl Fn(TextOptions, &mut Notes) -> Result<String>) {
    let fast = outcome(|notes| read(TextOptions::new(), notes));
    if data.get(1..).is_some_and(|text| str::from_utf8(text).is_ok() && !text.contains(&0)) {
        assert_eq!(fast, outcome(|notes| read(TextOptions::new().encoding("utf-8"), notes)));
    }
}

/// Reads a graph, with a second file as its table of nodes.
pub fn graph(data: &[u8], format: Option<GraphFormat>) {
    let (is_on, files) = split(data);
    let switches: [fn(GraphOptions) -> GraphOptions; 7] = [
        |options| options.directed(false),
        |options| options.round(2).default_capacity("inf"),
        |options| options.presence_only(true),
        |options| options.capacity("weight"),
        |options| options.weight("3"),
        |options| options.vertex_cost("weight"),
        |options| options.columns("2", "to"),
    ];
    let options = format.into_iter().fold(GraphOptions::new(), GraphOptions::format);
    let options = files.get(1).cloned().into_iter().fold(options, GraphOptions::nodes);
    let options = (0..)
        .zip(switches)
        .filter(|&(bit, _)| is_on(bit))
        .fold(options, |options, (_, switch)| switch(options));
    both_ways(data, |text, notes| {
        let graph = read_graph(&files[0], &options.clone().text(text), notes)?;
        let (network, names) = (graph.network(), graph.names());
        let edges = (0..network.edge_count()).map(|edge| {
            let (tail, head) = network.ends(edge);
            (tail, names.get(tail), names.get(head), network.capacity(edge), network.is_undirected(edge))
        });
        let terminal = graph.terminals(&["a"], notes).ok();
        Ok(format!(
            "{:?}",
            (edges.collect::<Vec<_>>(), names.len(), graph.sources(), graph.sinks(), terminal)
        ))
    });
}

/// Reads up to three files as one network, with selections and shown fields, and writes its cuts in every
/// format but a workbook. Its parts must put it together again.
pub fn network(data: &[u8]) {
    let (is_on, files) = split(data);
    let switches: [fn(GraphOptions) -> GraphOptions; 7] = [
        |options| options.unit(true),
        |options| options.except("status=closed"),
        |options| options.only("capacity>=2").only("name!=b"),
        |options| options.text(TextOptions::new().show(["name", "capacity"]).ignore(["name"])),
        |options| options.directed(false),
        |options| options.weight("capacity"),
        |options| options.text(TextOptions::new().keep("capacity")),
    ];
    let options = GraphOptions::new().presence_only(is_on(7));
    let options =
        (0..).zip(switches).filter(|&(bit, _)| is_on(bit)).fold(options, |own, (_, switch)| switch(own));
    outcome(|notes| {
        let graph = read_graphs(&files, &options, notes)?;
        let parts = graph.to_parts();
        assert_eq!(NamedGraph::from_parts(parts.clone()).unwrap().to_parts().details, parts.details);
        let _ = graph.terminals(&["1.5,0"], notes);
        let (sink, cutting) =
            (graph.names().len() as u32 - 1, if is_on(7) { Cutting::Vertices } else { Cutting::Edges });
        let problem = Problem::cut(graph, &[0], &[sink], cutting, &Default::default(), notes)?;
        let _ = problem.member_to_force(&["1"], notes);
        for format in [Format::Text, Format::Json, Format::Csv, Format::Html, Format::GeoJson] {
            answered(problem.write_answer(
                &Question::diverse(2),
                format,
                Detail::Normal,
                &mut Vec::new(),
                notes,
            ))?;
        }
        Ok(String::new())
    });
}

/// Reads a market from one or two files, with a third as its capacities.
pub fn market(data: &[u8], format: Option<MarketFormat>) {
    let (is_on, mut files) = split(data);
    let mut options = MarketOptions::new().scores(is_on(0)).skip_unknown(is_on(1));
    options = format.into_iter().fold(options, MarketOptions::format);
    let layouts = (2..).zip([Layout::Hr, Layout::Long, Layout::Ranks]).filter(|&(bit, _)| is_on(bit));
    options = layouts.fold(options, |options, (_, layout)| options.layout(layout));
    if is_on(5) {
        options = options.unacceptable("0").score_rows(ScoreRows::Left);
    }
    if files.len() == 3 {
        options = options.capacities(files.remove(2));
    }
    both_ways(data, |text, notes| {
        let market = read_market(&files, &options.clone().text(text), notes)?;
        let agents = [0, 1].into_iter().flat_map(|own| {
            let (lists, names) = (market.preferences()[own], market.names());
            assert_eq!(lists.agent_count(), names[own].len());
            (0..names[own].len() as u32).map(move |agent| {
                let list: Vec<_> = lists.list(agent).iter().map(|&other| names[1 - own].get(other)).collect();
                (names[own].get(agent), lists.capacity(agent), list, lists.tiers(agent).count())
            })
        });
        Ok(format!("{:?}", agents.collect::<Vec<_>>()))
    });
}

/// Reads people, places and supervisors from up to three files, and answers for them.
pub fn round(data: &[u8]) {
    let (is_on, files) = split(data);
    let switches: [fn(MarketOptions) -> MarketOptions; 6] = [
        |options| options.scores(true),
        |options| options.priority("grade"),
        |options| options.vetoes(["veto"]),
        |options| options.unlisted(Unlisted::Last),
        |options| options.layout(Layout::Ranks),
        |options| options.skip_unknown(true),
    ];
    let options = files.get(1).cloned().into_iter().fold(MarketOptions::new(), MarketOptions::capacities);
    let options = files.get(2).cloned().into_iter().fold(options, MarketOptions::groups);
    let options =
        (1..).zip(switches).filter(|&(bit, _)| is_on(bit)).fold(options, |own, (_, switch)| switch(own));
    outcome(|notes| {
        let (monitor, goals) = (Default::default(), [GoalName::Total, GoalName::Worst, GoalName::Top]);
        let ties = if is_on(7) { Ties::Explore } else { Ties::Lottery };
        let problem = match is_on(0) {
            true => Problem::matching(read_market(&files[..1], &options, notes)?, ties, 0, &monitor, notes),
            false => Problem::assignment(
                read_round(&files[0], &options, notes)?,
                goals[data.len() % 3],
                &monitor,
                notes,
            ),
        };
        let question =
            if is_on(7) && !is_on(0) { Question::diverse(3).within("2") } else { Question::diverse(3) };
        answered(problem.and_then(|own| {
            own.write_answer(&question, Format::Text, Detail::Normal, &mut Vec::new(), notes)
        }))
    });
}

/// No input may make an answer fail its own check.
fn answered(written: Result<()>) -> Result<String> {
    assert!(written.as_ref().err().is_none_or(|error| error.kind() != ErrorKind::Internal));
    written.map(|()| String::new())
}

/// Reads a poset, a lattice and a list of names.
pub fn documents(data: &[u8]) {
    let (source, text) = (&split(data).1[0], TextOptions::new());
    outcome(|notes| read_poset(source, &text, notes).map(|_| String::new()));
    outcome(|notes| read_lattice(source, &text, notes).map(|_| String::new()));
    outcome(|notes| read_names(source, &text, notes).map(|_| String::new()));
}

/// Reads a plan or a table of amounts for a small network or market, and takes a second file as a gap and a margin.
pub fn members(data: &[u8]) {
    let ((is_on, files), text) = (split(data), TextOptions::new());
    let value = String::from_utf8_lossy(data.get(1..).unwrap_or_default());
    let value = value.split('\x0c').nth(1);
    outcome(|notes| {
        let problem = if is_on(0) {
            let market = br#"{"left": {"a": ["x", "y"], "1": ["y", "x"]}, "right": {"x": ["1", "a"], "y": ["a", "1"]}}"#;
            let market =
                read_market(&[Source::bytes("m.json", market.into())], &MarketOptions::new(), notes)?;
            Problem::matching(market, Ties::Order, 0, &Default::default(), notes)?
        } else {
            let edges = Source::bytes("g.csv", b"from,to,capacity\na,b,2\nb,1,1\nb,1,1\n1,2,2.5\n".into());
            let graph = read_graph(&edges, &GraphOptions::new(), notes)?;
            let cutting = if is_on(1) { Cutting::Vertices } else { Cutting::Edges };
            Problem::cut_with_margin(
                graph,
                &[0],
                &[3],
                cutting,
                value.filter(|_| is_on(2)),
                &Default::default(),
                notes,
            )?
        };
        let question = match value {
            Some(gap) if !is_on(2) => Question::diverse(2).within(gap),
            _ if is_on(3) => {
                Question::diverse(2).least(problem.costs_in("capacity", &files[0], &text, notes)?)
            }
            _ => Question::diverse(2).near(problem.plan(&files[0], is_on(4).then_some(2), &text, notes)?),
        };
        answered(problem.write_answer(&question, Format::Text, Detail::Normal, &mut Vec::new(), notes))
    });
}

/// Reads a workbook around the input, since mutated archives would only fail their checksums.
pub fn sheet(data: &[u8]) {
    let relation = |kind: &str, target: &str| {
        let types = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        format!(
            r#"<Relationships><Relationship Id="r" Type="{types}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let (root, book) =
        (relation("officeDocument", "xl/workbook.xml"), relation("worksheet", "worksheets/s.xml"));
    let parts: [(&str, &[u8]); 7] = [
        ("[Content_Types].xml", b"<Types/>"),
        ("_rels/.rels", root.as_bytes()),
        ("xl/_rels/workbook.xml.rels", book.as_bytes()),
        ("xl/workbook.xml", br#"<workbook><sheets><sheet name="s" r:id="r"/></sheets></workbook>"#),
        ("xl/sharedStrings.xml", b"<sst><si><t>from</t></si><si><t>to</t></si></sst>"),
        (
            "xl/styles.xml",
            br#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#,
        ),
        ("xl/worksheets/s.xml", data),
    ];
    workbook(zipped(&parts));
}

/// Reads an OpenDocument spreadsheet around the input.
pub fn ods(data: &[u8]) {
    let kind = b"application/vnd.oasis.opendocument.spreadsheet";
    workbook(zipped(&[("mimetype", kind), ("META-INF/manifest.xml", b"<manifest/>"), ("content.xml", data)]));
}

/// Reads the input as an xls file if it starts as one, and otherwise as the records inside one.
pub fn xls(data: &[u8]) {
    if data.starts_with(b"\xd0\xcf") {
        return workbook(data.into());
    }
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(data).unwrap();
    workbook(file.into_inner().into_inner());
}

fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        let stored =
            zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        archive.start_file(name, stored).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn workbook(bytes: Vec<u8>) {
    let source = Source::bytes("input", bytes);
    outcome(|notes| read_graph(&source, &GraphOptions::new(), notes).map(|_| String::new()));
}

/// Reads a round, with a second file as its places, or else a market. What is read must go to parts and back.
fn preferences(mut files: Vec<Source>, is_round: bool, options: MarketOptions) {
    outcome(|notes| {
        let market = match files.len() {
            1 if is_round => read_round(&files[0], &options, notes)?,
            _ if is_round => read_round(&files[0], &options.capacities(files[1].clone()), notes)?,
            3 => {
                let options = options.capacities(files.remove(2));
                read_market(&files, &options, notes)?
            }
            _ => read_market(&files, &options, notes)?,
        };
        NamedMarket::from_parts(market.to_parts()).unwrap().with_terms(market.terms().clone()).unwrap();
        Ok(String::new())
    });
}

/// Reads PrefLib's orders. Counts of five to eight digits are within the limits, but too slow here.
pub fn preflib(data: &[u8]) {
    let (is_on, files) = split(data);
    if !data.split(|byte| !byte.is_ascii_digit()).any(|digits| (5..9).contains(&digits.len())) {
        let options = MarketOptions::new().skip_unknown(is_on(2));
        preferences(files, is_on(0), if is_on(1) { options } else { options.format(MarketFormat::PrefLib) });
    }
}

/// Reads Glasgow text for assignments too, which keep to lower quotas.
pub fn glasgow_round(data: &[u8]) {
    let (is_on, files) = split(data);
    let text = TextOptions::new().ignore(is_on(1).then_some("minimum"));
    let options = MarketOptions::new().format(MarketFormat::Glasgow).text(text);
    preferences(files, is_on(0), if is_on(2) { options.layout(Layout::Hrlq) } else { options });
}

/// Reads forms with the options that amend their rows and columns.
pub fn form(data: &[u8]) {
    let (is_on, files) = split(data);
    let text = TextOptions::new().show(is_on(1).then_some("name")).ignore(is_on(2).then_some("Q3"));
    let options = MarketOptions::new().text(text).keep_last(is_on(3)).scores(is_on(4)).skip_unknown(is_on(5));
    let field = if is_on(7) { "Q2" } else { "role" };
    preferences(files, is_on(0), if is_on(6) { options.split_by(field) } else { options });
}

/// Parses a saved request, which must then survive being saved again.
pub fn request(data: &[u8]) {
    outcome(|_| {
        let request = Request::from_json(&String::from_utf8_lossy(data))?;
        assert_eq!(Request::from_json(&request.to_json())?, request);
        Ok(String::new())
    });
}

/// A command such as `assign 0 --capacities 1 --column 2-3=choice`, whose files follow it and go by their numbers.
fn command(data: &[u8]) -> (Result<Request>, impl Fn(&str) -> Option<Source>) {
    let mut parts = data.split(|&byte| byte == b'\x0c');
    let command = String::from_utf8_lossy(parts.next().unwrap_or_default()).into_owned();
    let files: Vec<_> = parts.take(4).map(Vec::from).collect();
    let parsed = || {
        let mut words = command.split(' ').map(|word| word.replace('~', " "));
        let mut request = Request::new(words.next().unwrap_or_default().parse()?);
        while let Some(word) = words.next() {
            match SETTINGS.iter().find(|setting| word.strip_prefix("--") == Some(setting.name)) {
                None => request = request.input(word),
                Some(setting) if setting.kind == ValueKind::Switch => request.set(setting.name, &[""; 0])?,
                Some(setting) => {
                    let values = words.by_ref().take(if setting.name == "pin" { 2 } else { 1 });
                    request.set(setting.name, &values.collect::<Vec<_>>())?
                }
            }
        }
        Ok(request)
    };
    (parsed(), move |name: &str| Some(Source::bytes(name, files.get(name.parse::<usize>().ok()?)?.clone())))
}

/// Inspects a command. Whatever the reading offers must be fit to apply, or be refused in an orderly way.
pub fn stated(data: &[u8]) {
    let (request, sources) = command(data);
    let inspected = |request: &Request| {
        let reading = request.inspect(&sources, &Default::default())?;
        let shown = reading.to_text(Detail::Normal);
        assert!(!shown.contains(|c: char| c.is_control() && c != '\n'), "{shown:?}");
        Result::Ok((reading.to_json(), reading))
    };
    outcome(|_| {
        let mut request = request?;
        inspected(&request)?.1.statement().iter().try_for_each(|change| request.apply(change))?;
        Ok(inspected(&request)?.0)
    });
}

/// Answers a command for a round with loads, periods, pins or a plan.
pub fn terms(data: &[u8]) {
    const KEPT: &str =
        "capacities groups column header-row scores keep-last takes seats periods pin keep keep-solution";
    let (Ok(mut request), sources) = command(data) else { return };
    // Other options may ask for any amount of work.
    for setting in SETTINGS.iter().filter(|setting| !KEPT.split(' ').any(|own| own == setting.name)) {
        request.unset(setting.name);
    }
    outcome(|notes| {
        let answer = request.with("k", &["2"])?.answer(&sources, &Default::default(), notes);
        answered(answer.and_then(|own| own.write(Format::Text, Detail::Normal, &mut Vec::new())))
    });
}
