//! Problems, their solutions, and pairs of forms.

use std::sync::{Arc, Mutex};

use pellucid::binding::{self, Setting};
use pellucid::{Count, Engine, Undecided, Witnesses};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::certificate::Certificate;
use crate::errors::{undecided, unparsed};
use crate::family::instance;
use crate::integer::{Int, Value};
use crate::tree;
use crate::work::run;

#[pyclass(frozen, module = "pellucid._native")]
pub struct Problem(pellucid::Problem);

#[pymethods]
impl Problem {
    #[new]
    fn new(python: Python<'_>, parts: Vec<Bound<'_, PyAny>>, roles: Option<(String, String)>) -> PyResult<Self> {
        let roles = roles.map(|(x, y)| PyResult::Ok([tree::name(x)?, tree::name(y)?])).transpose()?;
        let (source, setting) = (tree::source(&parts)?, Setting { roles, ..Setting::default() });
        python
            .detach(|| binding::problem(&source, &setting).map(Problem))
            .map_err(|error| unparsed(&error, source.text()))
    }

    fn statement(&self) -> String {
        binding::statement(&self.0).unwrap_or_else(|| self.text())
    }

    /// The typeset statement, unless the problem says the same.
    fn asked(&self) -> Option<String> {
        binding::asked(&self.0)
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    fn typeset(&self) -> String {
        self.0.typeset()
    }

    fn variables(&self) -> (&str, &str) {
        self.0.variables().into()
    }

    fn is_solution(&self, python: Python<'_>, x: Int, y: Int) -> bool {
        python.detach(|| self.0.is_solution(&x.0, &y.0))
    }
}

#[pyclass(frozen, module = "pellucid._native")]
pub struct Options(pellucid::Options);

#[pymethods]
impl Options {
    #[new]
    fn new(
        memory: Option<usize>,
        engine: &str,
        factors: Vec<Int>,
        succinct: bool,
        prove_primes: bool,
    ) -> PyResult<Self> {
        let engine = match engine {
            "auto" => Engine::Auto,
            "walk" => Engine::Walk,
            "bsgs" => Engine::BabyGiant,
            "index-calculus" => Engine::IndexCalculus,
            _ => {
                return Err(PyValueError::new_err(format!(
                    "the engines are auto, walk, bsgs and index-calculus, and not {engine:?}"
                )));
            }
        };
        let witnesses = if succinct { Witnesses::Succinct } else { Witnesses::Direct };
        let options = pellucid::Options::default().engine(engine).witnesses(witnesses).prove_primes(prove_primes);
        let options = memory.into_iter().fold(options, pellucid::Options::memory);
        Ok(Options(factors.into_iter().fold(options, |options, factor| options.factor(factor.0))))
    }
}

#[pyclass(frozen, module = "pellucid._native")]
pub struct Solution(pellucid::Solution);

#[pymethods]
impl Solution {
    fn values(&self) -> Vec<(&str, Value)> {
        self.0.values().map(|(name, value)| (name, Value(value))).collect()
    }

    fn certificate(&self) -> Certificate {
        self.0.certificate().into()
    }
}

#[pyclass(frozen, module = "pellucid._native")]
pub struct Solutions(Arc<Mutex<pellucid::Solutions>>);

#[pyfunction]
pub fn solve(python: Python<'_>, problem: &Problem, options: &Options, timeout: Option<f64>) -> PyResult<Solutions> {
    let (problem, options) = (problem.0.clone(), options.0.clone());
    let solutions = run(python, timeout, move |handle| {
        pellucid::solve(&problem, &options.handle(handle)).map_err(|stop| undecided(&stop))
    })?;
    Ok(Solutions(Arc::new(Mutex::new(solutions))))
}

impl Solutions {
    /// Each question has its own time, and goes on from wherever the last one stopped.
    fn ask<T: Send + 'static>(
        &self,
        python: Python<'_>,
        timeout: Option<f64>,
        question: impl FnOnce(&mut pellucid::Solutions) -> Result<T, Undecided> + Send + 'static,
    ) -> PyResult<T> {
        let shared = Arc::clone(&self.0);
        run(python, timeout, move |handle| {
            let mut solutions =
                shared.lock().map_err(|_| PyRuntimeError::new_err("internal error (an earlier panic)"))?;
            solutions.resume(handle);
            question(&mut solutions).map_err(|stop| undecided(&stop))
        })
    }
}

#[pymethods]
impl Solutions {
    fn at(&self, python: Python<'_>, index: Int, timeout: Option<f64>) -> PyResult<Option<Solution>> {
        self.ask(python, timeout, move |solutions| {
            solutions.seek(&index.0);
            Ok(solutions.next().transpose()?.map(Solution))
        })
    }

    /// `None` for infinitely many.
    fn count(&self, python: Python<'_>, timeout: Option<f64>) -> PyResult<Option<Int>> {
        let count = self.ask(python, timeout, |solutions| solutions.total())?;
        Ok(if let Count::Finite(count) = count { Some(Int(count)) } else { None })
    }

    fn families<'py>(
        &self,
        python: Python<'py>,
        limit: usize,
        timeout: Option<f64>,
    ) -> PyResult<(Vec<Bound<'py, PyAny>>, bool)> {
        let families = self.ask(python, timeout, move |solutions| solutions.families(limit))?;
        Ok((
            families.list.into_iter().map(|family| instance(python, family)).collect::<PyResult<_>>()?,
            families.complete,
        ))
    }

    fn general_solution(&self, python: Python<'_>, limit: usize, timeout: Option<f64>) -> PyResult<Option<String>> {
        self.ask(python, timeout, move |solutions| solutions.general_solution(limit))
    }

    fn refutation(&self, python: Python<'_>, timeout: Option<f64>) -> PyResult<Option<Certificate>> {
        self.ask(python, timeout, |solutions| Ok(solutions.refutation().map(Certificate::from)))
    }

    fn prove_first(&self, python: Python<'_>, count: usize, timeout: Option<f64>) -> PyResult<Option<Certificate>> {
        self.ask(python, timeout, move |solutions| Ok(solutions.prove_first(count)?.map(Certificate::from)))
    }

    /// Of GRH, and of probable primes.
    fn assumptions(&self, python: Python<'_>, timeout: Option<f64>) -> PyResult<(bool, bool)> {
        self.ask(python, timeout, |solutions| Ok((solutions.assumes_grh(), solutions.assumes_probable_primes())))
    }
}

/// The verdict, the matrix by rows, the proof, and the assumptions.
type Compared = (bool, Option<[[Value; 2]; 2]>, Option<Certificate>, (bool, bool));

#[pyfunction]
pub fn compare(
    python: Python<'_>,
    first: Bound<'_, PyAny>,
    second: Bound<'_, PyAny>,
    options: &Options,
    timeout: Option<f64>,
) -> PyResult<Compared> {
    let form = |part| {
        let source = tree::source(&[part])?;
        binding::form(&source).map_err(|error| unparsed(&error, source.text()))
    };
    let (first, second, options) = (form(first)?, form(second)?, options.0.clone());
    let found = run(python, timeout, move |handle| {
        pellucid::compare(&first, &second, &options.handle(handle)).map_err(|stop| undecided(&stop))
    })?;
    Ok((
        found.is_equivalent(),
        found.matrix().cloned().map(|rows| rows.map(|row| row.map(Value))),
        found.certificate().cloned().map(Certificate::from),
        (found.assumes_grh(), found.assumes_probable_primes()),
    ))
}
