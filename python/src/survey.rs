//! Surveys, whose rows are fetched a few at a time.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use pellucid::{Handle, Parameter, Pick, Progress, SurveyRow, SurveyRows, Verdict, binding};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::certificate::Certificate;
use crate::errors::{undecided, unparsed};
use crate::integer::{Int, Value};
use crate::solver::{Options, Problem, Solution, finite, setting};
use crate::tree;
use crate::work::{duration, watched};

/// How long the work goes on after a row is ready. A thread for each row would cost more than most rows.
const LOOKAHEAD: Duration = Duration::from_millis(5);

/// The package's `Plan`.
#[derive(FromPyObject)]
pub struct Plan {
    /// Each name with its runs: a first value, a last one, and the step.
    parameters: Vec<(String, Vec<[Int; 3]>)>,
    conditions: Vec<String>,
    /// The place of the first, if the pick rises, and how many, if not all.
    start: Option<Int>,
    length: Option<usize>,
    count: bool,
    eval: Option<String>,
    sum: Option<String>,
    records: Option<String>,
    modulus: Option<Int>,
    solvable: Option<bool>,
    shard: (u64, u64),
}

#[pyclass(frozen, module = "pellucid._native")]
pub struct Survey {
    survey: pellucid::Survey,
    options: pellucid::Options,
    state: Arc<Mutex<State>>,
}

struct State {
    rows: SurveyRows,
    /// They stay here until they are handed over, so that Ctrl-C loses none.
    ready: Vec<SurveyRow>,
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Plan {
    fn applied(self, mut survey: pellucid::Survey) -> PyResult<pellucid::Survey> {
        for text in &self.conditions {
            survey = survey.condition(text).map_err(|error| unparsed(&error, text))?;
        }
        let quantities: [(_, fn(_, &str) -> _); 3] = [
            (self.eval, pellucid::Survey::eval),
            (self.sum, pellucid::Survey::sum),
            (self.records, pellucid::Survey::records),
        ];
        for (text, add) in quantities.into_iter().filter_map(|(text, add)| Some((text?, add))) {
            survey = add(survey, &text).map_err(|error| unparsed(&error, &text))?;
        }
        survey = survey.pick(match (self.start, self.length) {
            (_, None) => Pick::All,
            (None, Some(count)) => Pick::Last(count),
            (Some(Int(place)), Some(count)) if place == 1.into() => Pick::First(count),
            (Some(Int(place)), Some(count)) => Pick::From { place, count },
        });
        if self.count {
            survey = survey.count();
        }
        if let Some(is_solvable) = self.solvable {
            survey = survey.only(if is_solvable { Verdict::Solvable } else { Verdict::Unsolvable });
        }
        if let Some(Int(modulus)) = self.modulus {
            survey = survey.modulo(modulus).ok_or_else(|| PyValueError::new_err("`mod` must be positive"))?;
        }
        survey
            .shard(self.shard.0, self.shard.1)
            .ok_or_else(|| PyValueError::new_err("`shard` is (k, n), with k from 1 to n"))
    }
}

fn report(watcher: &Bound<'_, PyAny>, Progress { done, total, .. }: Progress) -> PyResult<()> {
    total.map_or(Ok(()), |total| watcher.call1((done, total)).map(drop))
}

#[pymethods]
impl Survey {
    #[new]
    fn new(
        parts: Vec<Bound<'_, PyAny>>,
        roles: Option<(String, String)>,
        mut plan: Plan,
        options: &Options,
        timeout: Option<f64>,
    ) -> PyResult<Self> {
        let parameter = |(name, runs): (String, Vec<[Int; 3]>)| {
            let empty = Parameter::list::<i64>(&name, []);
            runs.into_iter().fold(empty, |parameter, [first, last, step]| parameter.then(first.0, last.0, step.0))
        };
        let (source, parameters) = (tree::source(&parts)?, plan.parameters.drain(..).map(parameter).collect());
        let survey =
            binding::survey(&source, setting(roles)?, parameters).map_err(|error| unparsed(&error, source.text()))?;
        let (survey, options) = (plan.applied(survey)?, options.0.clone().timeout(duration(timeout)?));
        let state = Arc::new(Mutex::new(State { rows: survey.rows(&options), ready: Vec::new() }));
        Ok(Survey { survey, options, state })
    }

    /// The next rows. There are none only at the end.
    fn fetch(&self, python: Python<'_>, watcher: Bound<'_, PyAny>) -> PyResult<Vec<Row>> {
        let (shared, handle) = (Arc::clone(&self.state), Handle::default());
        let work = move |handle: &Handle| {
            let State { rows, ready } = &mut *lock(&shared);
            if ready.is_empty() {
                rows.resume(handle);
                ready.extend(rows.next().transpose().map_err(|stop| undecided(&stop))?);
            }
            rows.resume(&handle.clone().timeout(LOOKAHEAD));
            ready.extend(rows.map_while(Result::ok));
            Ok(())
        };
        watched(python, &handle, work, |progress| report(&watcher, progress))?;
        report(&watcher, handle.progress())?;
        Ok(python.detach(|| lock(&self.state).ready.drain(..).map(Row).collect()))
    }

    fn total<'py>(&self, python: Python<'py>, watcher: Bound<'_, PyAny>) -> PyResult<Bound<'py, PyDict>> {
        let (survey, options, handle) = (self.survey.clone(), self.options.clone(), Handle::default());
        let work = move |handle: &Handle| survey.total(&options.handle(handle)).map_err(|stop| undecided(&stop));
        let (total, fields) =
            (watched(python, &handle, work, |progress| report(&watcher, progress))?, PyDict::new(python));
        report(&watcher, handle.progress())?;
        for (name, count) in [
            ("solvable", total.solvable),
            ("unsolvable", total.unsolvable),
            ("undecided", total.undecided),
            ("bad", total.bad),
        ] {
            fields.set_item(name, count)?;
        }
        fields.set_item("assumes_grh", total.assumes_grh)?;
        fields.set_item("assumes_probable_primes", total.assumes_probable_primes)?;
        fields.set_item("count", total.count.map(|count| counted(python, count)).transpose()?)?;
        fields.set_item("sum", total.sum.as_ref().and_then(summed))?;
        Ok(fields)
    }
}

/// An int, or infinity.
fn counted(python: Python<'_>, count: pellucid::Count) -> PyResult<Bound<'_, PyAny>> {
    finite(count)
        .map_or_else(|| Ok(f64::INFINITY.into_pyobject(python)?.into_any()), |count| count.into_pyobject(python))
}

/// The residue, if there is a modulus.
fn summed(sum: &pellucid::Sum) -> Option<Int> {
    sum.residue().or(sum.value.as_ref()).cloned().map(Int)
}

#[pyclass(frozen, module = "pellucid._native")]
pub struct Row(SurveyRow);

#[pymethods]
impl Row {
    /// Its number, its parameters, its verdict, and why it is bad or was cut short.
    fn heading(&self) -> (u64, Vec<Int>, String, Option<String>) {
        let error = self.0.problem().err();
        let verdict = self
            .0
            .verdict()
            .map_or_else(|| error.map_or("undecided", |_| "error").to_owned(), |verdict| verdict.to_string());
        let note = error.map(str::to_owned).or(self.0.stopped().map(ToString::to_string));
        (self.0.number(), self.0.parameters().iter().cloned().map(Int).collect(), verdict, note)
    }

    fn problem(&self) -> Option<Problem> {
        self.0.problem().ok().cloned().map(Problem)
    }

    /// Each with its place, from 1.
    fn solutions(&self) -> Vec<(Int, Solution)> {
        self.0.places().iter().cloned().map(Int).zip(self.0.solutions().iter().cloned().map(Solution)).collect()
    }

    fn values(&self) -> Vec<Value> {
        self.0.values().iter().cloned().map(Value).collect()
    }

    fn count<'py>(&self, python: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        self.0.count().map(|count| counted(python, count.clone())).transpose()
    }

    fn sum(&self) -> Option<Int> {
        self.0.sum().and_then(summed)
    }

    fn certificate(&self) -> Option<Certificate> {
        self.0.certificate().cloned().map(Certificate::from)
    }

    /// Of GRH, and of probable primes.
    fn assumptions(&self) -> (bool, bool) {
        (self.0.assumes_grh(), self.0.assumes_probable_primes())
    }
}
