//! The library's errors as the package's exceptions.

use pellucid::{Cause, Doubt, ParseError, Shortage, binding};
use pyo3::PyErr;
use pyo3::exceptions::PyValueError;

pyo3::import_exception!(pellucid._errors, ProblemError);
pyo3::import_exception!(pellucid._errors, Undecided);

pub fn unparsed(error: &ParseError, text: &str) -> PyErr {
    // Python counts characters.
    let [start, end] =
        [error.span().start, error.span().end].map(|byte| text.char_indices().filter(|(at, _)| *at < byte).count());
    ProblemError::new_err((binding::explanation(error, text), text.to_owned(), (start, end)))
}

pub fn undecided(stop: &pellucid::Undecided) -> PyErr {
    let cause = match stop.cause() {
        Cause::Folder(reason) => return PyValueError::new_err(reason.clone()),
        Cause::Timeout => "timeout",
        Cause::Memory => "memory",
        Cause::Internal(_) => "internal",
        _ => "limit",
    };
    Undecided::new_err((stop.to_string(), cause))
}

pub fn inconclusive(doubt: &Doubt) -> PyErr {
    let cause = match doubt.cause() {
        Shortage::Timeout => "timeout",
        Shortage::Memory => "memory",
        _ => "limit",
    };
    Undecided::new_err((format!("the check stopped at {doubt}"), cause))
}
