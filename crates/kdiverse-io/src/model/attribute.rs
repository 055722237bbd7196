//! A column of the user's own, which is carried into results.

use crate::text::number::whole;
use crate::text::strings::Texts;

/// One text for each edge, node or agent, blank where it has none.
#[derive(Debug, Clone, Default)]
pub(crate) struct Attribute {
    /// As the file spells it.
    pub(crate) title: String,
    pub(crate) values: Texts,
}

impl Attribute {
    pub(crate) fn from_plain((title, values): &(String, Vec<String>)) -> Self {
        Self { title: title.clone(), values: values.iter().collect() }
    }

    pub(crate) fn to_plain(&self) -> (String, Vec<String>) {
        (self.title.clone(), self.values.iter().map(Into::into).collect())
    }

    /// Whether every value is a number that a spreadsheet or JSON keeps as it is: not `007`, and not too long.
    pub(crate) fn is_numeric(&self) -> bool {
        let is_plain = |text: &str| {
            let unsigned = text.strip_prefix('-').unwrap_or(text);
            let (integer, fraction) = unsigned.split_once('.').unwrap_or((unsigned, "0"));
            let has_zero_first = integer.len() > 1 && integer.starts_with('0');
            let is_fraction = !fraction.is_empty() && fraction.bytes().all(|byte| byte.is_ascii_digit());
            whole(integer).is_some() && integer.len() <= 15 && !has_zero_first && is_fraction
        };
        self.values.byte_len() > 0 && self.values.iter().all(|text| text.is_empty() || is_plain(text))
    }
}

/// What text puts after a name: each of `attributes` that its owner has, with the title.
pub(crate) fn described(attributes: &[Attribute], owner: u32) -> impl Iterator<Item = String> {
    attributes
        .iter()
        .filter_map(move |own| Some(format!("{} {}", own.title, own.values.filled(owner as usize)?)))
}

/// A label with some details in brackets, if there are any.
pub(crate) fn with_details(label: String, details: impl IntoIterator<Item = String>) -> String {
    let details: Vec<_> = details.into_iter().collect();
    if details.is_empty() { label } else { format!("{label} [{}]", details.join("; ")) }
}
