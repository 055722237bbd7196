//! Where bytes come from: a file, standard input or a buffer, packed or not.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use flate2::bufread::MultiGzDecoder;

use super::Frame;
use crate::error::Origin;
use crate::limits::{self, Limit};
use crate::{Error, ErrorKind, Result};

const GZIP: &[u8] = b"\x1f\x8b";

const FROM_PICKLE: &str = "export the data as .csv; or if you trust it, load it in Python and use the object";
const FROM_PICTURE: &str = "give the data itself, such as a .csv or .xlsx file";

/// Files that users may bring by mistake: how each starts, what it is, and the remedy.
const FOREIGN: &[(&[u8], &str, &str)] = &[
    (b"PAR1\x15", "a Parquet file", "export it as .csv; or in Python, use pandas.read_parquet(path)"),
    (
        b"ARROW1\0",
        "an Arrow or Feather file",
        "export it as .csv; or in Python, use pandas.read_feather(path)",
    ),
    (b"\x93NUMPY", "a NumPy file", "export it as .csv; or in Python, use numpy.load(path)"),
    (b"\x80\x04\x95", "a Python pickle", FROM_PICKLE),
    (b"\x80\x05\x95", "a Python pickle", FROM_PICKLE),
    (b"\x89HDF", "an HDF5 or NetCDF file", "export the table that you need as .csv"),
    (b"MATLAB 5", "a MATLAB file", "export a sparse matrix as Matrix Market, or a table as .csv"),
    (
        b"SQLite format 3",
        "an SQLite database or a GeoPackage",
        "export the table or layer that you need as .csv or GeoJSON",
    ),
    (b"\0\0\x27\x0a\0\0", "a shapefile", "convert it to GeoJSON, as QGIS, geopandas and ogr2ogr can"),
    (b"BZh91AY", "packed with bzip2", "unpack it first; gzip is read directly"),
    (b"\xfd7zXZ", "packed with xz", "unpack it first; gzip is read directly"),
    (b"\x28\xb5\x2f\xfd", "packed with zstd", "unpack it first; gzip is read directly"),
    (b"\x89PNG\r\n", "a picture", FROM_PICTURE),
    (b"\xff\xd8\xff", "a picture", FROM_PICTURE),
    (b"%PDF-", "a PDF document", "export the data as .csv or .xlsx"),
    (
        b"version https://git-lfs",
        "a Git LFS pointer, not the data",
        "download the file itself, or fetch it with git lfs pull",
    ),
];

/// An input that has not been read yet.
#[derive(Debug, Clone)]
pub struct Source {
    name: String,
    kind: Kind,
}

#[derive(Debug, Clone)]
enum Kind {
    Path(PathBuf),
    Stdin,
    Bytes(Arc<Vec<u8>>),
    Frame(Arc<Frame>),
}

impl Source {
    /// A file, or standard input for `-`.
    pub fn path(path: impl AsRef<Path>) -> Self {
        match path.as_ref() {
            path if path == Path::new("-") => Self { name: "standard input".into(), kind: Kind::Stdin },
            path => Self { name: path.display().to_string(), kind: Kind::Path(path.into()) },
        }
    }

    /// A file's content. The name appears in messages, and its ending hints at the format.
    pub fn bytes(name: impl Into<String>, bytes: Vec<u8>) -> Self {
        Self { name: name.into(), kind: Kind::Bytes(Arc::new(bytes)) }
    }

    /// A table that is already in memory. The name appears in messages.
    pub fn frame(name: impl Into<String>, frame: Arc<Frame>) -> Self {
        Self { name: name.into(), kind: Kind::Frame(frame) }
    }

    /// The same input under another name in messages and results. Its ending hints at the format.
    #[must_use]
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: name.into(), ..self }
    }

    /// A copy in memory, which can be read twice even if this is a pipe.
    pub(crate) fn in_memory(self) -> Result<Self> {
        if self.as_frame().is_some() {
            return Ok(self);
        }
        let bytes =
            self.open().and_then(Content::into_bytes).map_err(|error| error.within(&self.origin()))?;
        Ok(Self::bytes(&self.name, bytes.into_owned()))
    }

    /// Whether reading it uses it up.
    pub(crate) fn is_stream(&self) -> bool {
        let is_pipe = |path: &Path| path.metadata().is_ok_and(|own| !own.is_file() && !own.is_dir());
        matches!(self.kind, Kind::Stdin) || self.as_path().is_some_and(is_pipe)
    }

    pub(crate) fn as_frame(&self) -> Option<&Frame> {
        match &self.kind {
            Kind::Frame(frame) => Some(frame),
            _ => None,
        }
    }

    /// Its content as it was given, if that was bytes.
    pub(crate) fn as_bytes(&self) -> Option<&[u8]> {
        match &self.kind {
            Kind::Bytes(bytes) => Some(bytes),
            _ => None,
        }
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its path, if it is a file.
    pub fn as_path(&self) -> Option<&Path> {
        match &self.kind {
            Kind::Path(path) => Some(path),
            _ => None,
        }
    }

    pub(crate) fn origin(&self) -> Origin {
        Origin { file: self.name.clone(), sheet: None, is_frame: self.as_frame().is_some() }
    }

    /// The ending in lower case, looking past `.gz`.
    pub(crate) fn ending(&self) -> String {
        let name = self.name.to_lowercase();
        let name = Path::new(name.strip_suffix(".gz").unwrap_or(&name));
        name.extension().map(|ending| ending.to_string_lossy().into_owned()).unwrap_or_default()
    }

    /// The unpacked bytes. A plain file stays on disk.
    pub(crate) fn open(&self) -> Result<Content<'_>> {
        let mut content = match &self.kind {
            Kind::Bytes(bytes) => Content::Memory(Cow::Borrowed(bytes)),
            Kind::Stdin => Content::Memory(read_bounded(io::stdin().lock(), 0, limits::BYTES)?.into()),
            Kind::Path(path) => Content::open(path)?,
            Kind::Frame(_) => {
                return Err(
                    Error::input("a frame holds only one table").with_remedy("give a file or a mapping")
                );
            }
        };
        limits::BYTES.check(content.len())?;
        let mut start = content.head(512)?;
        if start.starts_with(GZIP) {
            let packed = content.into_bytes()?;
            let unpacked = read_bounded(MultiGzDecoder::new(&*packed), 0, limits::unpacked(packed.len()))
                .map_err(|error| match error.kind() {
                    ErrorKind::Io => Error::input("the gzip data is damaged or cut short")
                        .with_remedy("copy or download the file again"),
                    _ => error.with_remedy("unpack it first, if it is the file you meant"),
                })?;
            content = Content::Memory(unpacked.into());
            start = content.head(512)?;
        }
        if start.get(257..263).is_some_and(|mark| mark == b"ustar\0" || mark == b"ustar ")
            && start.contains(&0)
        {
            return Err(Error::input("this is a tar archive").with_remedy("take the file out of it first"));
        }
        match FOREIGN.iter().find(|(mark, ..)| start.starts_with(mark)) {
            Some((_, what, remedy)) => Err(Error::input(format!("this is {what}")).with_remedy(*remedy)),
            None => Ok(content),
        }
    }
}

/// Bytes that several threads can read at any offset.
pub(crate) enum Content<'a> {
    File(File, usize),
    Memory(Cow<'a, [u8]>),
}

impl<'a> Content<'a> {
    fn open(path: &Path) -> Result<Self> {
        if path.is_dir() {
            return Err(Error::new(ErrorKind::Io, "this is a folder").with_remedy("name a file in it"));
        }
        let file = File::open(path).map_err(unreadable)?;
        let metadata = file.metadata().map_err(unreadable)?;
        if cfg!(any(unix, windows)) && metadata.is_file() && metadata.len() > 0 {
            return Ok(Self::File(file, limits::BYTES.check(metadata.len())?));
        }
        Ok(Self::Memory(read_bounded(file, 0, limits::BYTES)?.into()))
    }

    pub(crate) fn len(&self) -> usize {
        match self {
            Self::File(_, len) => *len,
            Self::Memory(bytes) => bytes.len(),
        }
    }

    /// Fills `buffer` from `offset`. The caller keeps within [`Content::len`].
    pub(crate) fn read_at(&self, offset: usize, buffer: &mut [u8]) -> io::Result<()> {
        match self {
            Self::File(file, _) => read_file_at(file, offset as u64, buffer),
            Self::Memory(bytes) => bytes.get(offset..).unwrap_or_default().read_exact(buffer),
        }
    }

    /// The first bytes, up to `most`.
    pub(crate) fn head(&self, most: usize) -> Result<Vec<u8>> {
        let mut head = vec![0; most.min(self.len())];
        self.read_at(0, &mut head).map_err(unreadable)?;
        Ok(head)
    }

    pub(crate) fn into_bytes(self) -> Result<Cow<'a, [u8]>> {
        match self {
            Self::Memory(bytes) => Ok(bytes),
            Self::File(mut file, len) => {
                io::Seek::rewind(&mut file).map_err(unreadable)?;
                Ok(read_bounded(file, len, limits::BYTES)?.into())
            }
        }
    }
}

#[cfg(unix)]
fn read_file_at(file: &File, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
    std::os::unix::fs::FileExt::read_exact_at(file, buffer, offset)
}

#[cfg(windows)]
fn read_file_at(file: &File, offset: u64, buffer: &mut [u8]) -> io::Result<()> {
    let mut done = 0;
    while done < buffer.len() {
        match std::os::windows::fs::FileExt::seek_read(file, &mut buffer[done..], offset + done as u64)? {
            0 => return Err(io::ErrorKind::UnexpectedEof.into()),
            count => done += count,
        }
    }
    Ok(())
}

#[cfg(not(any(unix, windows)))]
fn read_file_at(_: &File, _: u64, _: &mut [u8]) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Reads to the end, stopping as soon as the limit or the memory is exhausted.
pub(crate) fn read_bounded(mut reader: impl Read, known_len: usize, limit: Limit) -> Result<Vec<u8>> {
    const STEP: usize = 1 << 16;
    let mut bytes = Vec::new();
    limits::reserve(&mut bytes, known_len + STEP)?;
    loop {
        limits::reserve(&mut bytes, STEP)?;
        let room = (bytes.capacity() - bytes.len()).min(limit.most + 1 - bytes.len());
        let count = reader.by_ref().take(room as u64).read_to_end(&mut bytes).map_err(unreadable)?;
        limit.check(bytes.len())?;
        if count < room {
            return Ok(bytes);
        }
    }
}

fn unreadable(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::NotFound => {
            Error::new(ErrorKind::Io, "there is no such file").with_remedy("check the path")
        }
        _ => Error::new(ErrorKind::Io, format!("cannot read it: {error}")),
    }
}
