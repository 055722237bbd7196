//! Capacities, costs and weights, from an array's bytes or from a list of numbers.

use kdiverse_io::{Amounts, Notes, Result};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat, PyInt, PyList};

use crate::errors::{OrRaise, exception, invalid, warn};
use crate::plain::{Object, Plain, words};

/// `kind` is NumPy's name for the little-endian type. `place(index)` words where a fault lies.
#[pyfunction]
pub(crate) fn amounts_of_array<'py>(
    data: &Bound<'py, PyBytes>,
    kind: &str,
    noun: &str,
    digits: Option<u32>,
    place: &Bound<'py, PyAny>,
) -> PyResult<Object<'py>> {
    let mut amounts = Amounts::new(noun, digits);
    let mut words_of_eight = words(data).enumerate();
    match kind {
        "f4" => words(data)
            .enumerate()
            .try_for_each(|(index, word)| placed(amounts.push_f32(f32::from_le_bytes(word)), index, place))?,
        "f8" => words_of_eight
            .try_for_each(|(index, word)| placed(amounts.push_f64(f64::from_le_bytes(word)), index, place))?,
        "i8" => words_of_eight.try_for_each(|(index, word)| {
            placed(push_signed(&mut amounts, i64::from_le_bytes(word)), index, place)
        })?,
        "u8" => words_of_eight.for_each(|(_, word)| amounts.push_whole(u64::from_le_bytes(word))),
        _ => return Err(invalid(data.py(), format!("{kind} is not a kind of array"))),
    }
    finished(data.py(), amounts)
}

/// `spell(index)` gives the decimal digits of a value that is neither a small int nor a float.
#[pyfunction]
pub(crate) fn amounts_of_objects<'py>(
    values: &Bound<'py, PyList>,
    spell: &Bound<'py, PyAny>,
    noun: &str,
    digits: Option<u32>,
    place: &Bound<'py, PyAny>,
) -> PyResult<Object<'py>> {
    let mut amounts = Amounts::new(noun, digits);
    for (index, value) in values.iter().enumerate() {
        let outcome = if value.is_exact_instance_of::<PyInt>()
            && let Ok(whole) = value.extract()
        {
            push_signed(&mut amounts, whole)
        } else if let Ok(float) = value.cast::<PyFloat>() {
            amounts.push_f64(float.value())
        } else {
            amounts.push_text(spell.call1((index,))?.extract()?)
        };
        placed(outcome, index, place)?;
    }
    finished(values.py(), amounts)
}

#[inline]
fn push_signed(amounts: &mut Amounts, value: i64) -> Result<()> {
    u64::try_from(value)
        .map(|whole| amounts.push_whole(whole))
        .or_else(|_| amounts.push_text(&value.to_string()))
}

#[inline]
fn placed(outcome: Result<()>, index: usize, place: &Bound<'_, PyAny>) -> PyResult<()> {
    outcome.or_else(|error| Err(exception(place.py(), &error, Some(place.call1((index,))?.extract()?))))
}

fn finished(py: Python<'_>, amounts: Amounts) -> PyResult<Object<'_>> {
    let mut notes = Notes::new();
    let scaled = amounts.finish(&mut notes).or_raise(py)?;
    warn(py, &notes)?;
    scaled.write(py)
}
