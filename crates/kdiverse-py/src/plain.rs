//! Plain Python data, and the lists of numbers and names that it stands for.

use kdiverse::{Capacities, Capacity};
use kdiverse_io::{Error, ErrorKind, Names};
use pyo3::IntoPyObjectExt;
use pyo3::conversion::FromPyObjectOwned;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList, PyString};

use crate::errors::{exception, invalid};

pub(crate) type Object<'py> = Bound<'py, PyAny>;

/// A dict's value. A missing key counts as `None`.
pub(crate) fn field<'py, T: FromPyObjectOwned<'py>>(dict: &Bound<'py, PyDict>, key: &str) -> PyResult<T> {
    let py = dict.py();
    dict.get_item(key)?.unwrap_or_else(|| py.None().into_bound(py)).extract::<T>().map_err(|error| {
        let error: PyErr = error.into();
        invalid(py, format!("{key} has an unusable value: {}", error.value(py)))
    })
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

/// What crosses in a form of its own, which pickles hold too.
pub(crate) trait Plain: Sized {
    fn read(plain: &Object<'_>) -> PyResult<Self>;
    fn write(self, py: Python<'_>) -> PyResult<Object<'_>>;
}

impl<T: Plain> Plain for Option<T> {
    fn read(plain: &Object<'_>) -> PyResult<Self> {
        T::read(plain).map(Some)
    }

    fn write(self, py: Python<'_>) -> PyResult<Object<'_>> {
        self.map(|own| own.write(py)).transpose()?.into_bound_py_any(py)
    }
}

impl Plain for Vec<u32> {
    fn read(plain: &Object<'_>) -> PyResult<Self> {
        Ok(unpacked(plain.cast()?, u32::from_le_bytes))
    }

    fn write(self, py: Python<'_>) -> PyResult<Object<'_>> {
        Ok(packed(py, self.into_iter().map(u32::to_le_bytes)).into_any())
    }
}

impl Plain for Vec<bool> {
    fn read(plain: &Object<'_>) -> PyResult<Self> {
        Ok(unpacked(plain.cast()?, |[byte]| byte != 0))
    }

    fn write(self, py: Python<'_>) -> PyResult<Object<'_>> {
        Ok(packed(py, self.into_iter().map(|flag| [flag.into()])).into_any())
    }
}

/// A list of texts, or the first and the count of a run of numbers.
impl Plain for Names {
    fn read(plain: &Object<'_>) -> PyResult<Self> {
        if !plain.is_instance_of::<PyList>() {
            return plain.extract().map(|(first, count)| Self::numbered(first, count));
        }
        let texts: Vec<Bound<'_, PyString>> = plain.extract()?;
        Ok(Self::verbatim(texts.iter().map(|text| text.to_string_lossy())))
    }

    fn write(self, py: Python<'_>) -> PyResult<Object<'_>> {
        Ok(PyList::new(py, self.iter())?.into_any())
    }
}

impl Plain for Vec<Names> {
    fn read(plain: &Object<'_>) -> PyResult<Self> {
        plain.try_iter()?.map(|names| Names::read(&names?)).collect()
    }

    fn write(self, py: Python<'_>) -> PyResult<Object<'_>> {
        self.into_iter().map(|names| names.write(py)).collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
    }
}

/// The scale, the bytes in each amount (4 or 16), and the amounts. All ones is infinity.
impl Plain for (Capacities, u32) {
    fn read(plain: &Object<'_>) -> PyResult<Self> {
        let (scale, width, bytes): (u32, usize, Bound<'_, PyBytes>) = plain.extract()?;
        let narrow = |units| if units == u32::MAX { Capacity::INFINITE } else { u64::from(units).into() };
        let wide = |units| Capacity::finite(units).unwrap_or(Capacity::INFINITE);
        match width {
            4 => Ok((words(&bytes).map(u32::from_le_bytes).map(narrow).collect(), scale)),
            16 => Ok((words(&bytes).map(u128::from_le_bytes).map(wide).collect(), scale)),
            _ => Err(invalid(plain.py(), "some amounts have an unknown width")),
        }
    }

    fn write(self, py: Python<'_>) -> PyResult<Object<'_>> {
        let units = || self.0.iter().map(|amount| amount.value().unwrap_or(u128::MAX));
        let plain = match units().all(|units| units < u128::from(u32::MAX) || units == u128::MAX) {
            true => (self.1, 4, packed(py, units().map(|units| (units as u32).to_le_bytes()))),
            false => (self.1, 16, packed(py, units().map(u128::to_le_bytes))),
        };
        plain.into_bound_py_any(py)
    }
}

/// Weights, in the same form.
impl Plain for (Vec<u64>, u32) {
    fn read(plain: &Object<'_>) -> PyResult<Self> {
        let (amounts, scale) = <(Capacities, u32)>::read(plain)?;
        let weights: Option<_> = amounts.iter().map(|amount| u64::try_from(amount.value()?).ok()).collect();
        let message = "a weight is infinite, or passes 64 bits with the decimal places of the others";
        let error = Error::new(ErrorKind::Limit, message).with_remedy("use finite weights with fewer digits");
        Ok((weights.ok_or_else(|| exception(plain.py(), &error, None))?, scale))
    }

    fn write(self, py: Python<'_>) -> PyResult<Object<'_>> {
        (self.0.into_iter().collect::<Capacities>(), self.1).write(py)
    }
}
