//! Saved work: a zip archive of a request and its files. It is a stored format.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::io::{Cursor, Read, Write};
use std::sync::Arc;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::value::{Request, Sources};
use crate::text::input::{Content, read_bounded};
use crate::wording::quoted;
use crate::{Error, ErrorKind, Result, Source, limits};

/// What the request is called in the archive.
const REQUEST: &str = "request.json";
/// How the page showed the answer. Only the page reads it. No input has a folder, so none can have this name.
const VIEW: &str = "page/view.json";

#[derive(Clone)]
pub(crate) struct Packed {
    archive: ZipArchive<Cursor<Arc<[u8]>>>,
    size: usize,
}

impl Packed {
    /// `None` for any other file, such as a workbook.
    pub fn of(source: &Source) -> Option<Self> {
        let content = Some(source).filter(|own| !own.is_stream())?.open().ok()?;
        let content = Some(content).filter(|own| own.head(2).is_ok_and(|head| head == b"PK"))?;
        let size = content.len();
        let archive = ZipArchive::new(Cursor::new(content.into_bytes().ok()?.into())).ok()?;
        Some(Self { archive, size }).filter(|own| own.has(REQUEST))
    }

    pub fn has(&self, name: &str) -> bool {
        self.archive.index_for_name(name).is_some()
    }

    pub fn content(&self, name: &str) -> Result<Vec<u8>> {
        let damaged = || {
            Error::input(format!("{} in this saved work is missing or damaged", quoted(name)))
                .with_remedy("copy or save the work again")
        };
        let mut archive = self.archive.clone();
        // The limit is for all the files together, so each is held to the size that it states.
        let stated = (0..archive.len()).filter_map(|at| Some(archive.by_index_raw(at).ok()?.size()));
        let (total, limit) = (stated.fold(0, u64::saturating_add), limits::unpacked(self.size));
        limit.check(total.try_into().unwrap_or(usize::MAX))?;
        let file = archive.by_name(name).map_err(|_| damaged())?;
        let size = file.size();
        let content = read_bounded(file.take(size.saturating_add(1)), 0, limit)
            .map_err(|error| if error.kind() == ErrorKind::Io { damaged() } else { error })?;
        Some(content).filter(|own| own.len() as u64 == size).ok_or_else(damaged)
    }

    /// The work is whole without it, so one that cannot be read counts as none.
    pub fn view(&self) -> Option<Value> {
        serde_json::from_slice(&self.content(VIEW).ok()?).ok()
    }

    pub(super) fn request(&self) -> Result<Vec<u8>> {
        self.content(REQUEST)
    }
}

/// Whether a file is meant as a request or as saved work, rather than as data. It may still be at fault.
pub(crate) fn is_request(source: &Source) -> bool {
    #[derive(Deserialize)]
    struct Keys {
        version: Option<IgnoredAny>,
        problem: Option<IgnoredAny>,
    }
    let has_keys = |bytes: &[u8]| {
        let json = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start();
        json.starts_with(b"{")
            && serde_json::from_slice(json)
                .is_ok_and(|Keys { version, problem }| version.and(problem).is_some())
    };
    Packed::of(source).is_some()
        || source.open().and_then(Content::into_bytes).is_ok_and(|own| has_keys(&own))
}

impl Request {
    /// The content of each input, if the file that it was read from is saved work.
    #[doc(hidden)]
    pub fn inputs_packed_in(&self, file: &Source) -> Result<HashMap<String, Vec<u8>>> {
        let Some(packed) = Packed::of(file) else { return Ok(HashMap::new()) };
        let inputs = self.files().map(|name| Ok((name.into(), packed.content(name)?)));
        inputs.collect::<Result<_>>().map_err(|error| error.within(&file.origin()))
    }

    /// The same request with its files beside it, each under a name of its own.
    pub(crate) fn in_one_folder(&self) -> Result<Self> {
        // Some file systems do not tell capitals apart.
        let mut taken: HashSet<String> = ["", ".", "..", REQUEST].map(Into::into).into();
        let (mut moved, mut names) = (BTreeMap::<String, String>::new(), BTreeMap::new());
        let saved = self.with_files(|path| {
            let free = || {
                let last = path.rsplit(['/', '\\']).next().unwrap_or_default();
                let mut tried =
                    (1..).map(|copy| if copy > 1 { format!("{copy}-{last}") } else { last.into() });
                tried.find(|own| taken.insert(own.to_lowercase())).unwrap_or_default()
            };
            let (name, called) = (moved.entry(path.into()).or_insert_with(free), self.names.get(path));
            let called = called.map_or(path, String::as_str);
            names.extend((called != name).then(|| (name.clone(), called.into())));
            Ok(name.clone())
        })?;
        Ok(Self { names, ..saved })
    }

    /// The archive's bytes. They are the same each time, since no file in it has a date.
    pub(crate) fn packed(&self, sources: &Sources<'_>, view: Option<Value>) -> Result<Vec<u8>> {
        let failed = |error: &dyn ToString| {
            Error::new(ErrorKind::Io, format!("cannot pack the work: {}", error.to_string()))
        };
        let (saved, mut archive) = (self.in_one_folder()?, ZipWriter::new(Cursor::new(Vec::new())));
        let mut add = |name: &str, content: &[u8]| {
            archive.start_file(name, SimpleFileOptions::default()).map_err(|error| failed(&error))?;
            archive.write_all(content).map_err(|error| failed(&error))
        };
        add(REQUEST, saved.to_json().as_bytes())?;
        for (name, path) in saved.files().zip(self.files()).collect::<BTreeMap<_, _>>() {
            let source = self.source(path, sources)?;
            add(
                name,
                source.as_bytes().ok_or_else(|| failed(&format!("{} is not in memory", quoted(name))))?,
            )?;
        }
        view.into_iter().try_for_each(|view| add(VIEW, view.to_string().as_bytes()))?;
        Ok(archive.finish().map_err(|error| failed(&error))?.into_inner())
    }
}
