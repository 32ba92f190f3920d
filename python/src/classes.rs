//! Forms and class groups.

use pellucid::{FormError, FundamentalUnit, QuadraticOrder};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::certificate::Certificate;
use crate::errors::undecided;
use crate::integer::{Int, Value};
use crate::solver::{Formats, Options, form, formats};
use crate::work::run;

/// A power with a longer exponent gets a thread, so that Ctrl-C is heard.
const BRIEF_BITS: u64 = 256;

type Triple = (Int, Int, Int);

fn refused(error: FormError) -> PyErr {
    PyValueError::new_err(error.to_string())
}

fn triple(form: &pellucid::Form) -> Triple {
    form.coefficients().map(|coefficient| Int(coefficient.clone())).into()
}

fn of((a, b, c): Triple) -> PyResult<pellucid::Form> {
    pellucid::Form::new([a.0, b.0, c.0]).map_err(|error| PyValueError::new_err(error.to_string()))
}

#[pyfunction]
pub fn coefficients(part: Bound<'_, PyAny>) -> PyResult<Triple> {
    form(part).map(|form| triple(&form))
}

#[pyfunction]
pub fn reduce(python: Python<'_>, form: Triple) -> PyResult<(Triple, [[Int; 2]; 2])> {
    let form = of(form)?;
    let reduction = python.detach(|| form.reduce());
    Ok((triple(&reduction.form), reduction.matrix.map(|row| row.map(Int))))
}

#[pyfunction]
pub fn compose(python: Python<'_>, first: Triple, second: Triple) -> PyResult<Triple> {
    let (first, second) = (of(first)?, of(second)?);
    python.detach(|| first.compose(&second)).map(|form| triple(&form)).map_err(refused)
}

#[pyfunction]
pub fn power(python: Python<'_>, form: Triple, exponent: Int) -> PyResult<Triple> {
    let (form, is_brief) = (of(form)?, exponent.0.bits() <= BRIEF_BITS);
    let work = move || form.pow(exponent.0).map(|form| triple(&form)).map_err(refused);
    if is_brief { python.detach(work) } else { run(python, None, move |_| work()) }
}

/// Those of reducing one form, or of composing two.
#[pyfunction]
pub fn form_steps(python: Python<'_>, first: Triple, second: Option<Triple>) -> PyResult<Formats> {
    let (first, second) = (of(first)?, second.map(of).transpose()?);
    let steps =
        python.detach(|| second.map_or_else(|| Ok(first.reduction_steps()), |second| first.composition_steps(&second)));
    steps.map(formats).map_err(refused)
}

#[pyclass(frozen, module = "pellucid._native")]
pub struct ClassGroup {
    group: pellucid::ClassGroup,
    unit: Option<FundamentalUnit>,
    options: pellucid::Options,
}

#[pymethods]
impl ClassGroup {
    #[new]
    fn new(
        python: Python<'_>,
        number: Int,
        is_a_field: bool,
        options: &Options,
        work: Option<std::path::PathBuf>,
        timeout: Option<f64>,
    ) -> PyResult<Self> {
        let order =
            if is_a_field { QuadraticOrder::of_field(number.0) } else { QuadraticOrder::of_discriminant(number.0) };
        let (order, options) =
            (order.map_err(refused)?, work.into_iter().fold(options.0.clone(), pellucid::Options::work));
        run(python, timeout, move |handle| {
            let group =
                pellucid::class_group(&order, &options.clone().handle(handle)).map_err(|stop| undecided(&stop))?;
            Ok(ClassGroup { unit: group.unit(handle).map_err(|stop| undecided(&stop))?, group, options })
        })
    }

    /// The discriminant, the conductor, the class number and the narrow one.
    fn numbers(&self) -> [Int; 4] {
        let group = &self.group;
        [group.discriminant(), group.conductor(), group.class_number(), group.narrow_class_number()].map(Int)
    }

    fn factors(&self) -> Vec<(Int, Triple)> {
        self.group.structure().into_iter().map(Int).zip(self.group.generators().iter().map(triple)).collect()
    }

    fn assumptions(&self) -> (bool, bool) {
        (self.group.assumes_grh(), self.group.assumes_probable_primes())
    }

    /// Its x and y, and its norm.
    fn unit(&self) -> Option<(Value, Value, i8)> {
        self.unit.as_ref().map(|unit| (Value(unit.x().clone()), Value(unit.y().clone()), unit.norm()))
    }

    fn regulator(&self, python: Python<'_>, digits: u32, timeout: Option<f64>) -> PyResult<Option<String>> {
        let unit = self.unit.clone();
        run(python, timeout, move |_| Ok(unit.map(|unit| unit.regulator(digits))))
    }

    fn certificate(&self, python: Python<'_>, timeout: Option<f64>) -> PyResult<Option<Certificate>> {
        let Some(unit) = self.unit.clone() else { return Ok(None) };
        let options = self.options.clone();
        let proof = run(python, timeout, move |handle| {
            unit.certificate(&options.handle(handle)).map_err(|stop| undecided(&stop))
        })?;
        Ok(proof.map(Certificate::from))
    }

    fn forms(&self, python: Python<'_>, timeout: Option<f64>) -> PyResult<Vec<(Triple, Option<Vec<Triple>>)>> {
        let group = self.group.clone();
        let classes = run(python, timeout, move |handle| group.forms(handle).map_err(|stop| undecided(&stop)))?;
        Ok(classes
            .iter()
            .map(|class| (triple(&class.form), class.cycle.as_ref().map(|forms| forms.iter().map(triple).collect())))
            .collect())
    }
}
