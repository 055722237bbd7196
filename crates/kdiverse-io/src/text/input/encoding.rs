//! Bytes to text with `\n` line ends, whatever the encoding.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::lines::trim;
use crate::sentence::say;
use crate::wording::quoted;
use crate::{Error, Notes, Result, TextOptions, limits};

/// How many bytes, from the first accent on, suggest an encoding.
const EXAMINED_BYTES: usize = 1 << 16;

/// Decodes by the byte-order mark, else the option, else the content.
pub(crate) fn decode<'a>(
    bytes: Cow<'a, [u8]>,
    options: &TextOptions,
    notes: &mut Notes,
) -> Result<Cow<'a, str>> {
    let asked = options.encoding.as_deref().map(encoding_named).transpose()?;
    // UTF-16 shows without a mark too, since an ASCII character has a zero byte in it.
    let evident = match *bytes {
        [0xff, 0xfe, ..] | [1..128, 0, _, 0..32, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..128, 0..32, _, ..] => Some(UTF_16BE),
        _ => None,
    };
    let text = match (utf32(&bytes), asked.or(evident), bytes) {
        (Some(text), ..) => text.into(),
        (_, Some(encoding), bytes) => strictly(&bytes, encoding)?.into(),
        (.., Cow::Borrowed(bytes)) => {
            str::from_utf8(bytes).map(Cow::from).or_else(|_| legacy(bytes, notes))?
        }
        (.., Cow::Owned(bytes)) => {
            String::from_utf8(bytes).map(Cow::from).or_else(|error| legacy(error.as_bytes(), notes))?
        }
    };
    limits::BYTES.check(text.len())?;
    let text = tidied(text);
    if let Some(offset) = text.find('\0') {
        return Err(Error::input("this is not a text file: it holds a zero byte")
            .at(line_at(&text, offset))
            .with_remedy(say!("export it as text, or name its encoding with `--encoding`")));
    }
    if trim(&text).is_empty() {
        return Err(Error::input("the file is empty")
            .with_remedy("check that it is the right file, and save or export it again"));
    }
    Ok(text)
}

fn line_at(text: &str, offset: usize) -> u32 {
    1 + text[..offset].matches('\n').count() as u32
}

fn encoding_named(label: &str) -> Result<&'static Encoding> {
    let label = label.trim().to_lowercase();
    let label = match label.as_str() {
        "utf-8-sig" | "utf_8" => "utf-8",
        "latin-1" | "ansi" => "windows-1252",
        "macroman" | "mac-roman" | "mac_roman" => "macintosh",
        "cp932" => "shift_jis",
        other => other,
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Error::about(label, "is not a known encoding")
            .with_remedy(say!("give `--encoding` a label such as utf-8, utf-16le, windows-1252 or shift_jis"))
    })
}

/// encoding_rs has no UTF-32.
fn utf32(bytes: &[u8]) -> Option<String> {
    let unit = match bytes.get(..4)? {
        b"\xff\xfe\0\0" => u32::from_le_bytes,
        b"\0\0\xfe\xff" => u32::from_be_bytes,
        _ => return None,
    };
    bytes.as_chunks().0.iter().map(|&chunk| char::from_u32(unit(chunk))).collect()
}

/// A byte-order mark overrides `encoding`.
fn strictly(bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
    let (text, encoding, is_damaged) = encoding.decode(bytes);
    if is_damaged {
        return Err(Error::input(format!("the text is not valid {}", encoding.name()))
            .at(line_at(&text, text.find('\u{fffd}').unwrap_or(0)))
            .with_remedy(say!("name the right encoding with `--encoding`, or save the file as UTF-8")));
    }
    Ok(text.into_owned())
}

/// Text that is not UTF-8 throughout. A guess at its encoding is only offered, since a short file gives a poor one.
fn legacy(bytes: &[u8], notes: &mut Notes) -> Result<Cow<'static, str>> {
    if let Some(encoding) = declared_in_xml(bytes).filter(|&encoding| encoding.output_encoding() != UTF_8) {
        return strictly(bytes, encoding).map(Cow::from);
    }
    let first = Encoding::ascii_valid_up_to(bytes);
    let is_break = |byte: &u8| byte.is_ascii() && !byte.is_ascii_alphanumeric();
    let start = bytes[..first].iter().rposition(is_break).map_or(0, |at| at + 1);
    let sample = &bytes[start..bytes.len().min(first + EXAMINED_BYTES)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let words = || sample.split(is_break).filter(|word| str::from_utf8(word).is_err());
    let shown = |word, encoding: &'static Encoding| quoted(&encoding.decode_without_bom_handling(word).0);
    match words().map(|word| [WINDOWS_1252, guess].map(|own| shown(word, own))).find(|[a, b]| a != b) {
        Some([read, other]) => notes.doubt(say!(
            "not UTF-8, so read as Windows-1252; if {} should be {}, pass [--encoding {}]",
            read,
            other,
            guess.name().to_lowercase()
        )),
        None => notes.assume(say!(
            "not UTF-8, so read as Windows-1252; if {} looks wrong, name the encoding with `--encoding`",
            shown(words().next().unwrap_or(sample), WINDOWS_1252)
        )),
    }
    // Accents that are valid UTF-8 stay so, as when one editor added a row to another's file.
    let decoded =
        |run| str::from_utf8(run).map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(run).0, Cow::from);
    Ok(bytes.chunk_by(|a, b| a.is_ascii() == b.is_ascii()).map(decoded).collect::<String>().into())
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let after = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    Encoding::for_label_no_replacement(after.split(|&byte| byte == b'"' || byte == b'\'').nth(1)?)
}

/// Drops byte-order marks, end-of-file padding and a Markdown fence, and ends every line with `\n` alone.
fn tidied(text: Cow<'_, str>) -> Cow<'_, str> {
    let inner = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\x1a']);
    let fenced = inner.strip_prefix("```").and_then(|rest| rest.trim_end().strip_suffix("```"));
    let inner = fenced.map_or(inner, |rest| rest.trim_start_matches(|c| c != '\n' && c != '\r'));
    if inner.len() == text.len() && !inner.contains('\r') {
        return text;
    }
    let (mut tidy, mut done) = (String::with_capacity(inner.len()), 0);
    for at in memchr::memchr_iter(b'\r', inner.as_bytes()) {
        tidy += &inner[done..at];
        done = at + 1;
        // Python's csv module writes "\r\r\n" on Windows when its file is opened as text.
        if !matches!(inner.as_bytes()[done..], [b'\n', ..] | [b'\r', b'\n', ..]) {
            tidy.push('\n');
        }
    }
    (tidy + &inner[done..]).into()
}
