//! Work that leaves the page as a command, or comes back to it from a file.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::draft::Draft;
use crate::request::packed::{Packed, is_request};
use crate::{Error, Request, Result, Source};

/// The command, and for each name of a file in it the name that the page has.
pub(super) fn command(request: &Request) -> Result<Value> {
    let saved = request.in_one_folder()?;
    let files: BTreeMap<_, _> = saved.files().zip(request.files()).collect();
    Ok(json!({ "text": saved.command(), "files": Vec::from_iter(files) }))
}

/// `None` if the file is data.
pub(super) fn opened(file: &Source) -> Result<Option<Value>> {
    if !is_request(file) {
        return Ok(None);
    }
    let (request, packed) = (Request::read_unchecked(file)?, Packed::of(file));
    let is_packed = |name: &&str| packed.as_ref().is_some_and(|own| own.has(name));
    let inputs: Value = request.files().filter(is_packed).collect();
    Ok(Some(
        json!({ "draft": Draft::of(request), "packed": inputs, "view": packed.as_ref().and_then(Packed::view) }),
    ))
}

pub(super) fn unpacked(file: &Source, input: &str) -> Result<Vec<u8>> {
    Packed::of(file).ok_or_else(|| Error::input("this is not saved work"))?.content(input)
}
