//! Files of posets and of lattices.

use crate::formats::{lattice, poset};
use crate::text::document;
use crate::{NamedLattice, NamedPoset, Notes, Result, Source, TextOptions};

/// Reads `{"order": [["a", "b"]], "elements": [{"name": "x", "enters": "a", "leaves": "b"}]}`.
///
/// `sets` may replace `order`. An optional `nodes` list makes any other node name an error.
///
/// # Errors
/// If the file is not of that shape, has an unknown or repeated key, or repeats an element.
pub fn read_poset(source: &Source, options: &TextOptions, notes: &mut Notes) -> Result<NamedPoset> {
    document::read(source, options, notes, |root, notes| {
        poset::interpret(root, options.kept.as_deref(), notes)
    })
}

/// Reads `{"orders": {"mon": ["early", "late"]}, "solutions": [{"mon": "early"}]}`.
///
/// # Errors
/// If the file is not of that shape, repeats a key or a value, or has a solution that does not
/// choose exactly one value of every order.
pub fn read_lattice(source: &Source, options: &TextOptions, notes: &mut Notes) -> Result<NamedLattice> {
    document::read(source, options, notes, lattice::interpret)
}
