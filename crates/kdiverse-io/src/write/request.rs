//! A request's answer as a document, and the request itself as a file.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Component, Path};

use kdiverse::Monitor;

use super::file::resolved;
use crate::request::packed::Packed;
use crate::request::value::{Request, Sources};
use crate::{Detail, Error, Format, Notes, ProblemName, Result, Source};

impl Request {
    /// How much its document shows, by the options `summary` and `full`.
    pub fn detail(&self) -> Detail {
        match (self.has("summary"), self.has("full")) {
            (true, _) => Detail::Summary,
            (_, true) => Detail::Full,
            _ => Detail::Normal,
        }
    }

    /// Reads the inputs, and answers into `out`.
    ///
    /// # Errors
    /// As for [`prepare`](Self::prepare) and [`Problem::write_answer`](crate::Problem::write_answer).
    pub fn write_answer(
        &self,
        sources: &Sources<'_>,
        monitor: &Monitor,
        format: Format,
        out: &mut dyn Write,
        notes: &mut Notes,
    ) -> Result<()> {
        let (problem, question) = self.prepare(sources, monitor, notes)?;
        problem.write_answer(&question, format, self.detail(), out, notes)
    }

    /// The request as it is to be saved in `file`, with the path from there to each input.
    ///
    /// # Errors
    /// If an input is not a file, such as standard input or a frame, or its path is not text.
    pub fn saved_in(&self, file: &Path, sources: &Sources<'_>) -> Result<Self> {
        // A result may name the files of one network as they were given, and a statement may name a folder.
        let keeps_names = self.problem == ProblemName::Cut && self.inputs.len() > 1
            || self.texts("column").chain(self.texts("header-row")).any(|own| own.contains(['/', '\\']));
        let file = file.canonicalize().unwrap_or_else(|_| resolved(file));
        let mut names = BTreeMap::new();
        let saved = self.with_files(|name| {
            let source = self.source(name, sources)?;
            let refusal =
                |why: &str| Error::input(format!("a request cannot be saved with {}: {why}", source.name()));
            let path = source.as_path().filter(|_| !source.is_stream()).ok_or_else(|| {
                refusal("it could not be read again").with_remedy("put the data in a file, and give that")
            })?;
            let path = relative(&resolved(path), file.parent().unwrap_or(&file))
                .ok_or_else(|| refusal("its path is not valid Unicode").with_remedy("rename it"))?;
            if keeps_names && path != source.name() {
                names.insert(path.clone(), source.name().to_owned());
            }
            Ok(path)
        })?;
        Ok(Self { names, ..saved })
    }

    /// The inputs of a request that was read from `file`: their paths are relative to its folder, unless it is
    /// an archive that holds them.
    pub fn sources_beside(file: &Path) -> impl Fn(&str) -> Option<Source> + Send + Sync + use<> {
        let file = file.canonicalize().ok().filter(|file| file.is_file());
        let folder = file.as_deref().and_then(Path::parent).unwrap_or(Path::new(".")).to_owned();
        let packed = file.and_then(|file| Packed::of(&Source::path(file)));
        move |name| match &packed {
            Some(packed) => packed.content(name).ok().map(|content| Source::bytes(name, content)),
            None => Some(Source::path(folder.join(name)).named(name)),
        }
    }
}

/// The way from a folder to a file, with the slashes that every system reads. Both paths are absolute.
fn relative(file: &Path, folder: &Path) -> Option<String> {
    let shared = file.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        // They are on different drives.
        return file.to_str().map(Into::into);
    }
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    let steps = up.chain(file.components().skip(shared)).map(|step| step.as_os_str().to_str());
    Some(steps.collect::<Option<Vec<_>>>()?.join("/"))
}
