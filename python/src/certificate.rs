//! Reading, checking and exporting a proof.

use std::sync::Arc;

use pellucid::{ExportError, Format, Outcome, check_under};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::errors::inconclusive;
use crate::integer::Int;
use crate::work::run;

#[pyclass(frozen, module = "pellucid._native")]
pub struct Certificate(Arc<pellucid::Certificate>);

impl From<pellucid::Certificate> for Certificate {
    fn from(certificate: pellucid::Certificate) -> Self {
        Certificate(Arc::new(certificate))
    }
}

#[pymethods]
impl Certificate {
    #[new]
    fn new(python: Python<'_>, text: String) -> PyResult<Self> {
        run(python, None, move |_| match pellucid::Certificate::from_ron(&text) {
            Ok(certificate) => Ok(certificate.into()),
            Err(error) => Err(PyValueError::new_err(format!("this is not a certificate: {error}"))),
        })
    }

    fn text(&self, python: Python<'_>) -> String {
        python.detach(|| self.0.to_ron())
    }

    fn verdict(&self) -> String {
        self.0.verdict().to_string()
    }

    fn problem(&self) -> Option<String> {
        self.0.problem().map(ToString::to_string)
    }

    fn reason(&self) -> Option<String> {
        self.0.reason()
    }

    fn listing(&self) -> Option<(usize, bool)> {
        self.0.listing().map(|listing| (listing.count, listing.complete))
    }

    /// The first rule that it breaks, if there is one.
    fn fault(&self, python: Python<'_>, timeout: Option<f64>) -> PyResult<Option<String>> {
        let certificate = Arc::clone(&self.0);
        run(python, timeout, move |handle| match check_under(&certificate, handle) {
            Outcome::Valid => Ok(None),
            Outcome::Invalid(failure) => Ok(Some(failure.to_string())),
            Outcome::Inconclusive(doubt) => Err(inconclusive(&doubt)),
        })
    }

    fn export(&self, python: Python<'_>, format: &str, modulus: Option<Int>, timeout: Option<f64>) -> PyResult<String> {
        let format = match format {
            "coq" => Format::Coq,
            "lean" => Format::Lean,
            "gp" => Format::Gp,
            "latex" => Format::Latex,
            _ => {
                return Err(PyValueError::new_err(format!(
                    "the formats are coq, gp, latex and lean, and not {format:?}"
                )));
            }
        };
        let certificate = Arc::clone(&self.0);
        run(python, timeout, move |handle| {
            let text = match &modulus {
                Some(modulus) => certificate.export_modulo(format, &modulus.0, handle),
                None => certificate.export(format, handle),
            };
            text.map_err(|error| match error {
                ExportError::Inconclusive(doubt) => inconclusive(&doubt),
                error => PyValueError::new_err(error.to_string()),
            })
        })
    }
}
