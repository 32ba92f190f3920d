//! Integers across the border, as bytes. Decimal text would meet Python's limit on its length.

use pellucid::{BigInt, Handle};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyInt};

use crate::errors::undecided;
use crate::work::run;

/// PyO3's own conversion is for an older num-bigint.
pub struct Int(pub BigInt);

impl<'py> IntoPyObject<'py> for Int {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, python: Python<'py>) -> PyResult<Self::Output> {
        if let Ok(word) = i64::try_from(&self.0) {
            return Ok(word.into_pyobject(python)?.into_any());
        }
        let (bytes, signed) =
            (PyBytes::new(python, &self.0.to_signed_bytes_le()), [("signed", true)].into_py_dict(python)?);
        python.get_type::<PyInt>().call_method("from_bytes", (bytes, "little"), Some(&signed))
    }
}

impl FromPyObject<'_, '_> for Int {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if let Ok(word) = object.extract::<i64>() {
            return Ok(Int(word.into()));
        }
        let value = object.py().import("operator")?.call_method1("index", (&*object,))?;
        let (bits, signed) =
            (value.call_method0("bit_length")?.extract::<usize>()?, [("signed", true)].into_py_dict(object.py())?);
        let bytes = value.call_method("to_bytes", (bits / 8 + 1, "little"), Some(&signed))?;
        Ok(Int(BigInt::from_signed_bytes_le(bytes.cast::<PyBytes>()?.as_bytes())))
    }
}

#[pyfunction]
pub fn decimal(python: Python<'_>, value: Int) -> String {
    python.detach(|| value.0.to_string())
}

#[pyclass(frozen, module = "pellucid._native")]
pub struct Value(pub pellucid::Value);

#[pymethods]
impl Value {
    /// The integer, if it has at most so many digits.
    fn within(&self, digits: usize) -> Option<Int> {
        self.0.number().value().filter(|_| *self.0.number().digits() <= digits.into()).cloned().map(Int)
    }

    /// Whether it is negative, its length, and its first and last digits.
    fn shape(&self) -> (bool, Int, &str, &str) {
        let number = self.0.number();
        (number.is_negative(), Int(number.digits().clone()), number.leading(), number.trailing())
    }

    fn modulo(&self, python: Python<'_>, modulus: Int, timeout: Option<f64>) -> PyResult<Int> {
        if let Some(Ok(residue)) = self.0.number().value().map(|_| self.0.modulo(&modulus.0, &Handle::default())) {
            return Ok(Int(residue));
        }
        let value = self.0.clone();
        run(python, timeout, move |handle| value.modulo(&modulus.0, handle).map(Int).map_err(|stop| undecided(&stop)))
    }

    fn expand(&self, python: Python<'_>, timeout: Option<f64>) -> PyResult<Int> {
        if let Some(value) = self.0.number().value() {
            return Ok(Int(value.clone()));
        }
        let value = self.0.clone();
        run(python, timeout, move |handle| value.expand(handle).map(Int).map_err(|stop| undecided(&stop)))
    }
}
