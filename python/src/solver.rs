//! Problems, their solutions, and pairs of forms.

use std::sync::{Arc, Mutex};

use pellucid::binding::{self, Setting};
use pellucid::{Count, Domain, Engine, Handle, Undecided, Witnesses};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::certificate::Certificate;
use crate::errors::{undecided, unparsed};
use crate::family::instance;
use crate::integer::{Int, Value};
use crate::tree;
use crate::work::{at_once, run};

#[pyclass(frozen, module = "pellucid._native")]
pub struct Problem(pub pellucid::Problem);

/// Up to this length no step of a search is long, so it stops soon after its deadline.
const SHORT_BITS: u64 = 600;
/// The same holds for a solution whose index is this short.
const NEAR_BITS: u64 = 20;

pub fn setting(roles: Option<(String, String)>) -> PyResult<Setting> {
    let roles = roles.map(|(x, y)| PyResult::Ok([tree::name(x)?, tree::name(y)?])).transpose()?;
    Ok(Setting { roles, ..Setting::default() })
}

#[pymethods]
impl Problem {
    #[new]
    fn new(
        python: Python<'_>,
        parts: Vec<Bound<'_, PyAny>>,
        roles: Option<(String, String)>,
        given: Vec<(String, Int)>,
    ) -> PyResult<Self> {
        let (parameters, values): (Vec<_>, Vec<_>) = given.into_iter().map(|(name, value)| (name, value.0)).unzip();
        let (source, setting) = (tree::source(&parts)?, Setting { parameters, ..setting(roles)? });
        python
            .detach(|| binding::problem(&source, &setting, &values).map(Problem))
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

    fn filters(&self) -> Vec<String> {
        self.0.filters()
    }

    fn over(&self) -> &str {
        match self.0.domain() {
            Domain::Rationals => "rationals",
            Domain::Triples(_) => "triples",
            _ => "integers",
        }
    }

    /// The filters count too. `third` is z or the denominator, outside the integers.
    fn is_solution(
        &self,
        python: Python<'_>,
        x: Int,
        y: Int,
        third: Option<Int>,
        timeout: Option<f64>,
    ) -> PyResult<bool> {
        if self.0.filters().is_empty() && third.is_none() {
            return Ok(python.detach(|| self.0.is_solution(&x.0, &y.0)));
        }
        let problem = self.0.clone();
        run(python, timeout, move |handle| {
            binding::is_an_answer(&problem, [&x.0, &y.0], third.as_ref().map(|own| &own.0), handle)
                .map_err(|stop| undecided(&stop))
        })
    }
}

#[pyclass(frozen, module = "pellucid._native")]
pub struct Options(pub pellucid::Options);

#[pymethods]
impl Options {
    #[new]
    fn new(
        memory: Option<usize>,
        engine: &str,
        factors: Vec<Int>,
        succinct: bool,
        prove_primes: bool,
        test_limit: Option<u64>,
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
        let options = test_limit.into_iter().fold(options, pellucid::Options::test_limit);
        let options = memory.into_iter().fold(options, pellucid::Options::memory);
        Ok(Options(factors.into_iter().fold(options, |options, factor| options.factor(factor.0))))
    }
}

#[pyclass(frozen, module = "pellucid._native")]
pub struct Solution(pub pellucid::Solution);

#[pymethods]
impl Solution {
    /// Every variable, if x and y are all, and have at most so many digits.
    fn within(&self, digits: usize) -> Option<(Int, Int)> {
        let short =
            |number: &pellucid::Number| number.value().filter(|_| *number.digits() <= digits.into()).cloned().map(Int);
        short(self.0.x()).zip(short(self.0.y())).filter(|_| binding::is_a_pair(&self.0))
    }

    fn values(&self) -> Vec<(&str, Value)> {
        self.0.values().map(|(name, value)| (name, Value(value))).collect()
    }

    fn certificate(&self) -> Certificate {
        self.0.certificate().into()
    }
}

#[pyclass(frozen, module = "pellucid._native")]
pub struct Solutions {
    shared: Arc<Mutex<pellucid::Solutions>>,
    is_short: bool,
}

#[pyfunction]
pub fn solve(python: Python<'_>, problem: &Problem, options: &Options, timeout: Option<f64>) -> PyResult<Solutions> {
    let is_short = binding::bits(&problem.0) <= SHORT_BITS && problem.0.filters().is_empty();
    let attempt = |handle: &Handle| is_short.then(|| pellucid::solve(&problem.0, &options.0.clone().handle(handle)));
    let solutions = at_once(python, timeout, attempt).map_or_else(
        || {
            let (problem, options) = (problem.0.clone(), options.0.clone());
            run(python, timeout, move |handle| {
                pellucid::solve(&problem, &options.handle(handle)).map_err(|stop| undecided(&stop))
            })
        },
        Ok,
    )?;
    Ok(Solutions { shared: Arc::new(Mutex::new(solutions)), is_short })
}

impl Solutions {
    /// For a question that is mostly quick, and fails if its time runs out.
    fn ask_at_once<T: Send + 'static>(
        &self,
        python: Python<'_>,
        timeout: Option<f64>,
        question: impl Fn(&mut pellucid::Solutions) -> Result<T, Undecided> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let attempt = |handle: &Handle| {
            let mut solutions = self.shared.try_lock().ok().filter(|_| self.is_short)?;
            solutions.resume(handle);
            Some(question(&mut solutions))
        };
        at_once(python, timeout, attempt).map_or_else(|| self.ask(python, timeout, question), Ok)
    }

    /// Each question has its own time, and goes on from wherever the last one stopped.
    fn ask<T: Send + 'static>(
        &self,
        python: Python<'_>,
        timeout: Option<f64>,
        question: impl FnOnce(&mut pellucid::Solutions) -> Result<T, Undecided> + Send + 'static,
    ) -> PyResult<T> {
        let shared = Arc::clone(&self.shared);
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
        let is_near = index.0.bits() <= NEAR_BITS;
        let question = move |solutions: &mut pellucid::Solutions| {
            solutions.seek(&index.0);
            Ok(solutions.next().transpose()?.map(Solution))
        };
        if is_near { self.ask_at_once(python, timeout, question) } else { self.ask(python, timeout, question) }
    }

    /// `None` for infinitely many.
    fn count(&self, python: Python<'_>, timeout: Option<f64>) -> PyResult<Option<Int>> {
        self.ask_at_once(python, timeout, |solutions| solutions.total()).map(finite)
    }

    /// Whether a count would need too many tests of filters.
    fn is_uncounted(&self, python: Python<'_>, timeout: Option<f64>) -> PyResult<bool> {
        self.ask(python, timeout, |solutions| Ok(binding::incidental_total(solutions)?.is_none()))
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

    fn steps(&self, python: Python<'_>, count: Option<usize>, timeout: Option<f64>) -> PyResult<Formats> {
        self.ask(python, timeout, move |solutions| solutions.steps(count).map(formats))
    }

    fn least_by(
        &self,
        python: Python<'_>,
        name: String,
        count: usize,
        timeout: Option<f64>,
    ) -> PyResult<Option<Vec<(usize, Solution)>>> {
        let sorted = self.ask(python, timeout, move |solutions| binding::placed_by(solutions, &name, count))?;
        Ok(sorted.map(|all| all.into_iter().map(|(index, solution)| (index, Solution(solution))).collect()))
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

/// `None` for infinitely many.
pub fn finite(count: Count) -> Option<Int> {
    if let Count::Finite(count) = count { Some(Int(count)) } else { None }
}

/// A worked solution as text, Markdown and LaTeX.
pub type Formats = (String, String, String);

pub fn formats(steps: pellucid::Steps) -> Formats {
    (steps.text(), steps.markdown(), steps.latex())
}

pub fn form(part: Bound<'_, PyAny>) -> PyResult<pellucid::Form> {
    let source = tree::source(&[part])?;
    binding::form(&source).map_err(|error| unparsed(&error, source.text()))
}

#[pyfunction]
pub fn comparison_steps(
    python: Python<'_>,
    first: Bound<'_, PyAny>,
    second: Bound<'_, PyAny>,
    options: &Options,
    timeout: Option<f64>,
) -> PyResult<Formats> {
    let (first, second, options) = (form(first)?, form(second)?, options.0.clone());
    run(python, timeout, move |handle| {
        let comparison = pellucid::compare(&first, &second, &options.handle(handle));
        comparison.and_then(|comparison| comparison.steps(handle)).map(formats).map_err(|stop| undecided(&stop))
    })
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
