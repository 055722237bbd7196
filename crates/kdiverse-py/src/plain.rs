//! Plain Python data, and the lists of numbers and names that it stands for.

use std::str::FromStr;

use kdiverse::{Capacities, Capacity};
use kdiverse_io::{Error, Names};
use pyo3::conversion::FromPyObjectOwned;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList, PyString};

use crate::errors::{OrRaise, invalid};

/// The scale, the bytes in each amount (4 or 16), and the amounts. All ones is infinity.
pub(crate) type PackedAmounts<'py> = (u32, usize, Bound<'py, PyBytes>);

/// A dict that is read by key. A missing key counts as `None`.
pub(crate) struct Fields<'a, 'py>(pub &'a Bound<'py, PyDict>);

impl<'py> Fields<'_, 'py> {
    pub fn py(&self) -> Python<'py> {
        self.0.py()
    }

    pub fn get<T: FromPyObjectOwned<'py>>(&self, key: &str) -> PyResult<T> {
        let value = self.0.get_item(key)?.unwrap_or_else(|| self.py().None().into_bound(self.py()));
        value.extract::<T>().map_err(|error| {
            let error: PyErr = error.into();
            invalid(self.py(), format!("{key} has an unusable value: {}", error.value(self.py())))
        })
    }

    /// Passes a value to a builder's method, if it is given.
    pub fn apply<B, T: FromPyObjectOwned<'py>>(
        &self,
        builder: B,
        key: &str,
        set: impl FnOnce(B, T) -> B,
    ) -> PyResult<B> {
        Ok(match self.get(key)? {
            Some(value) => set(builder, value),
            None => builder,
        })
    }

    /// As [`Fields::apply`], for a value that is chosen by name.
    pub fn choose<B, T: FromStr<Err = Error>>(
        &self,
        builder: B,
        key: &str,
        set: impl FnOnce(B, T) -> B,
    ) -> PyResult<B> {
        Ok(match self.get::<Option<String>>(key)? {
            Some(name) => set(builder, name.parse().or_raise(self.py())?),
            None => builder,
        })
    }

    pub fn indices(&self, key: &str) -> PyResult<Vec<u32>> {
        Ok(unpacked(&self.get(key)?, u32::from_le_bytes))
    }

    pub fn flags(&self, key: &str) -> PyResult<Vec<bool>> {
        Ok(unpacked(&self.get(key)?, |[byte]| byte != 0))
    }

    pub fn names(&self, key: &str) -> PyResult<Names> {
        names(&self.get(key)?)
    }

    pub fn amounts(&self, key: &str) -> PyResult<Option<(Capacities, u32)>> {
        let Some((scale, width, bytes)) = self.get::<Option<PackedAmounts>>(key)? else { return Ok(None) };
        let amounts = match width {
            4 => words(&bytes).map(u32::from_le_bytes).map(widened).collect(),
            16 => words(&bytes)
                .map(|word| Capacity::finite(u128::from_le_bytes(word)).unwrap_or(Capacity::INFINITE))
                .collect(),
            _ => return Err(invalid(self.py(), format!("{key} has an unknown width"))),
        };
        Ok(Some((amounts, scale)))
    }

    pub fn weights(&self, key: &str) -> PyResult<Option<(Vec<u64>, u32)>> {
        let Some((amounts, scale)) = self.amounts(key)? else { return Ok(None) };
        let weights: Option<_> = amounts.iter().map(|amount| u64::try_from(amount.value()?).ok()).collect();
        let message = "a weight is infinite, or passes 64 bits with the decimal places of the others";
        let error = || {
            Error::new(kdiverse_io::ErrorKind::Limit, message)
                .with_remedy("use finite weights with fewer digits")
        };
        Ok(Some((weights.ok_or_else(error).or_raise(self.py())?, scale)))
    }
}

fn widened(units: u32) -> Capacity {
    if units == u32::MAX { Capacity::INFINITE } else { u64::from(units).into() }
}

pub(crate) fn words<'a, const N: usize>(bytes: &'a Bound<'_, PyBytes>) -> impl Iterator<Item = [u8; N]> + 'a {
    bytes.as_bytes().as_chunks().0.iter().copied()
}

pub(crate) fn unpacked<T, const N: usize>(bytes: &Bound<'_, PyBytes>, read: impl Fn([u8; N]) -> T) -> Vec<T> {
    words(bytes).map(read).collect()
}

pub(crate) fn packed<const N: usize>(
    py: Python<'_>,
    words: impl Iterator<Item = [u8; N]>,
) -> Bound<'_, PyBytes> {
    PyBytes::new(py, words.collect::<Vec<_>>().as_flattened())
}

pub(crate) fn packed_indices<'py>(py: Python<'py>, indices: &[u32]) -> Bound<'py, PyBytes> {
    packed(py, indices.iter().map(|index| index.to_le_bytes()))
}

pub(crate) fn packed_flags<'py>(py: Python<'py>, flags: &[bool]) -> Bound<'py, PyBytes> {
    packed(py, flags.iter().map(|&flag| [flag.into()]))
}

pub(crate) fn packed_amounts<'py>(
    py: Python<'py>,
    (amounts, scale): &(Capacities, u32),
) -> PackedAmounts<'py> {
    let units = || amounts.iter().map(|amount| amount.value().unwrap_or(u128::MAX));
    match units().all(|units| units < u128::from(u32::MAX) || units == u128::MAX) {
        true => (*scale, 4, packed(py, units().map(|units| (units as u32).to_le_bytes()))),
        false => (*scale, 16, packed(py, units().map(u128::to_le_bytes))),
    }
}

pub(crate) fn packed_weights<'py>(py: Python<'py>, (weights, scale): &(Vec<u64>, u32)) -> PackedAmounts<'py> {
    packed_amounts(py, &(weights.iter().copied().collect(), *scale))
}

/// From a list of texts, or from the first and the count of a run of numbers.
pub(crate) fn names(plain: &Bound<'_, PyAny>) -> PyResult<Names> {
    if !plain.is_instance_of::<PyList>() {
        return plain.extract().map(|(first, count)| Names::numbered(first, count));
    }
    let texts: Vec<Bound<'_, PyString>> = plain.extract()?;
    Ok(Names::verbatim(texts.iter().map(|text| text.to_string_lossy())))
}

pub(crate) fn plain_names<'py>(py: Python<'py>, names: &Names) -> PyResult<Bound<'py, PyList>> {
    PyList::new(py, names.iter())
}

/// Builds a dict from `key => value` pairs.
macro_rules! dict {
    ($py:expr, $($key:literal => $value:expr),* $(,)?) => {{
        let dict = pyo3::types::PyDict::new($py);
        $(dict.set_item($key, $value)?;)*
        dict
    }};
}

pub(crate) use dict;
