//! A request's inputs, and which of its options each is read with.

use crate::request::value::{Request, Sources};
use crate::sniff::stated::all_heard;
use crate::{
    NamedGraph, NamedLattice, NamedMarket, NamedPoset, Notes, ProblemName, Result, Source, TextOptions,
    read_graphs, read_lattice, read_market, read_names, read_poset_with, read_round,
};

/// The options whose files have a reader of their own, apart from the problem's.
const APART: [&str; 6] = ["sources-file", "sinks-file", "near", "keep", "least-from", "most-from"];

/// What the main inputs hold.
pub(crate) enum Model {
    Graph(NamedGraph),
    Market(NamedMarket),
    Round(NamedMarket),
    Poset(NamedPoset),
    Lattice(NamedLattice),
}

/// A request whose names have become sources.
pub(super) struct Inputs<'a> {
    pub request: &'a Request,
    sources: &'a Sources<'a>,
    pub main: Vec<Source>,
    /// Whether those are read a second time for `--least`, since a market's table may have an amount for each pair.
    pub has_amounts: bool,
    /// Each option of `APART` that is given, and its file.
    apart: Vec<(&'static str, Source)>,
}

impl<'a> Inputs<'a> {
    pub fn new(request: &'a Request, sources: &'a Sources<'a>) -> Result<Self> {
        request.check()?;
        let is_market = matches!(request.problem, ProblemName::Match | ProblemName::Assign);
        let has_amounts = is_market && request.amounts_field().is_some() && request.amounts_table().is_none();
        let rereadable = |own: Source| if has_amounts && own.is_stream() { own.in_memory() } else { Ok(own) };
        let main = request.inputs.iter().map(|name| request.source(name, sources).and_then(rereadable));
        let main = main.collect::<Result<_>>()?;
        let mut apart = Vec::new();
        for option in APART {
            apart.extend(request.file(option, sources)?.map(|file| (option, file)));
        }
        Ok(Self { request, sources, main, has_amounts, apart })
    }

    pub fn model(&self, notes: &mut Notes) -> Result<Model> {
        let (request, text, first) = (self.request, self.text(None), &self.main[0]);
        let market = || request.market_options(self.sources).map(|options| options.text(text.clone()));
        Ok(match request.problem {
            ProblemName::Cut => Model::Graph(read_graphs(
                &self.main,
                &request.graph_options(self.sources)?.text(text),
                notes,
            )?),
            ProblemName::Match => Model::Market(read_market(&self.main, &market()?, notes)?),
            ProblemName::Assign => Model::Round(self.fixed(read_round(first, &market()?, notes)?, notes)?),
            ProblemName::Poset => {
                Model::Poset(read_poset_with(first, &request.poset_options(self.sources)?.text(text), notes)?)
            }
            ProblemName::Lattice => {
                Model::Lattice(all_heard(&text, notes, |notes| read_lattice(first, &text, notes))?)
            }
        })
    }

    /// A round with what `--pin` and `--keep` add.
    fn fixed(&self, mut round: NamedMarket, notes: &mut Notes) -> Result<NamedMarket> {
        for pair in self.request.uses("pin") {
            round = round.pin(&pair[0], &pair[1], notes)?;
        }
        match self.apart("keep")? {
            Some((file, text)) => round.keep(&file, self.request.get("keep-solution"), &text, notes),
            None => Ok(round),
        }
    }

    /// The names of the sources and of the sinks.
    pub fn terminals(&self, notes: &mut Notes) -> Result<[Vec<String>; 2]> {
        let mut names = |option, file_option| {
            let listed = self
                .apart(file_option)?
                .map(|(file, text)| read_names(&file, &text.ignore(self.request.texts("ignore")), notes));
            let given = self.request.texts(option).map(String::from);
            Result::Ok(given.chain(listed.transpose()?.unwrap_or_default()).collect())
        };
        Ok([names("source", "sources-file")?, names("sink", "sinks-file")?])
    }

    /// The file of an option of `APART`, and how it is written. It shares the encoding and the decimal mark with
    /// the main inputs, but not their delimiter or header, since it is seldom a table of the same kind.
    pub fn apart(&self, option: &str) -> Result<Option<(Source, TextOptions)>> {
        let Some((_, file)) = self.apart.iter().find(|(own, _)| *own == option) else { return Ok(None) };
        let (file, all) = (file.clone().in_memory()?, self.text(Some(option)));
        // An earlier result is in UTF-8 whatever its input was, and text in another encoding is hardly ever
        // valid as that. UTF-16 and ISO 2022 can be, but they show by their control characters.
        let is_utf8 = |bytes: &[u8]| str::from_utf8(bytes).is_ok_and(|text| !text.contains(['\0', '\x1b']));
        let is_own = || file.open().and_then(|own| own.into_bytes()).is_ok_and(|bytes| is_utf8(&bytes));
        let encoding = all.encoding.filter(|_| !is_own());
        Ok(Some((
            file,
            TextOptions {
                encoding,
                decimal: all.decimal,
                stated: all.stated,
                sense: all.sense,
                ..TextOptions::new()
            },
        )))
    }

    /// The text options for the file of an option of `APART`, or else for the problem's reader. A reader refuses
    /// what is stated of no table of its own, so each gets only the statements that are about its files.
    pub fn text(&self, option: Option<&str>) -> TextOptions {
        let owner = |file: &str| {
            let is_called = |source: &Source| source.origin().is_called(file);
            let own = self.apart.iter().find(|(_, source)| is_called(source));
            own.filter(|_| !self.main.iter().any(is_called)).map(|(option, _)| *option)
        };
        let mut text = self.request.text_options();
        text.stated.header_rows.retain(|(file, _)| file.as_deref().and_then(owner) == option);
        text.stated.columns.retain(|(target, _)| {
            target.match_indices(':').find_map(|(at, _)| owner(&target[..at])) == option
        });
        text
    }
}
