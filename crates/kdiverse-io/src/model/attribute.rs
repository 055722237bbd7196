//! A column of the user's own, which is carried into results.

use crate::text::strings::Texts;

/// One text for each edge, node or agent, blank where it has none.
#[derive(Debug, Clone, Default)]
pub(crate) struct Attribute {
    /// As the file spells it.
    pub(crate) title: String,
    pub(crate) values: Texts,
}
