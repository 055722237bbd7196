//! From the arguments to a request, and from its inputs' names to files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use clap::ArgMatches;
use kdiverse_io::{Request, Result, SETTINGS, Source, ValueKind};

/// Where a request's inputs are.
pub(crate) type Files = Box<dyn Fn(&str) -> Option<Source>>;

/// The request of a problem's command, or that in the file of `run` with the flags for output on top.
pub(crate) fn request(command: &clap::Command, matches: &ArgMatches) -> Result<(Request, Files)> {
    let paths = |id: &str| matches.get_many::<PathBuf>(id).into_iter().flatten();
    let mut files = HashMap::new();
    let mut name = |path: &PathBuf| {
        // A path need not be text. Escapes keep two such paths apart, which a lossy name would not.
        let name = path.to_str().map_or_else(|| format!("{path:?}"), String::from);
        files.insert(name.clone(), Source::path(path));
        name
    };
    let mut request = match saved_file(matches) {
        Some(file) => Request::read(&Source::path(file))?,
        None => {
            let inputs = command.get_positionals().flat_map(|input| paths(input.get_id().as_str()));
            inputs.map(&mut name).fold(Request::new(command.get_name().parse()?), Request::input)
        }
    };
    if matches.get_flag("summary") || matches.get_flag("full") {
        ["summary", "full"].into_iter().for_each(|saved| request.unset(saved));
    }
    for option in command.get_arguments().map(|flag| flag.get_id().as_str()) {
        let Some(setting) = SETTINGS.iter().find(|setting| setting.name == option) else { continue };
        let uses: Vec<Vec<String>> = match setting.kind {
            ValueKind::Switch => matches.get_flag(option).then(Vec::new).into_iter().collect(),
            ValueKind::File => paths(option).map(|path| vec![name(path)]).collect(),
            _ => matches
                .get_occurrences(option)
                .into_iter()
                .flatten()
                .map(|own| own.cloned().collect())
                .collect(),
        };
        uses.iter().try_for_each(|values| request.set(option, values))?;
    }
    Ok(match saved_file(matches) {
        Some(file) => (request, Box::new(Request::sources_beside(file))),
        None => (request, Box::new(move |name| files.get(name).cloned())),
    })
}

/// The file that `run` answers.
pub(crate) fn saved_file(matches: &ArgMatches) -> Option<&Path> {
    matches.try_get_one::<PathBuf>("REQUEST").ok()?.map(PathBuf::as_path)
}
