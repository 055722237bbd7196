//! Writing a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::wording::quoted;
use crate::{Error, ErrorKind, Result, Source};

/// Refuses an output path that is one of the inputs, under whatever name.
///
/// # Errors
/// If it is.
pub fn refuse_overwriting<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Source>) -> Result<()> {
    let is_output = |input: &Path| path.is_file() && is_same_file(input, path);
    match inputs.into_iter().filter_map(Source::as_path).any(is_output) {
        true => Err(Error::about(&path.to_string_lossy(), "is an input, and will not be overwritten")
            .with_remedy("choose another name for the output")),
        false => Ok(()),
    }
}

/// Whether two paths lead to one file, or would once it is written.
#[doc(hidden)]
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    // Comparing opens both, which would block on a named pipe.
    let are_files = first.is_file() && second.is_file();
    are_files && same_file::is_same_file(first, second).unwrap_or(false)
        || resolved(first) == resolved(second)
}

/// An absolute path whose folder has no links or dots in it. The file itself need not exist.
pub(super) fn resolved(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
    folder.zip(path.file_name()).map_or_else(|| path.clone(), |(folder, name)| folder.join(name))
}

/// Writes beside `path`, then moves the result into place. If `fill` fails, an existing file is
/// left as it was. A device or a named pipe is written to directly.
///
/// # Errors
/// Those of `fill`, or if the file cannot be written.
pub fn write_file(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let failed = |error: io::Error| {
        Error::new(
            ErrorKind::Io,
            format!("cannot write {}: {}", quoted(&path.to_string_lossy()), error.kind()),
        )
    };
    let buffered = |file: &File| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        fill(&mut out)?;
        out.flush().map_err(failed)
    };
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return buffered(&File::options().write(true).open(path).map_err(failed)?);
    }
    if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
        return Err(failed(io::ErrorKind::PermissionDenied.into()));
    }

    // A symbolic link is written through, not replaced.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path)).map_err(failed)?;
    let create = |draft: &Path| File::options().write(true).create_new(true).open(draft);
    let draft = tempfile::Builder::new()
        .prefix(".kdiverse-")
        .make_in(target.parent().unwrap_or(&target), create)
        .map_err(failed)?;
    if let Some(existing) = existing {
        draft.as_file().set_permissions(existing.permissions()).map_err(failed)?;
    }
    buffered(draft.as_file())?;
    draft.persist(&target).map(drop).map_err(|error| failed(error.error))
}
