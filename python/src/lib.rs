//! `pellucid._native`: the public Rust API, one call for one call. The package around it makes that Python.

mod certificate;
mod classes;
mod errors;
mod family;
mod integer;
mod solver;
mod survey;
mod tree;
mod work;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        certificate::Certificate,
        classes::{ClassGroup, coefficients, compose, form_steps, power, reduce},
        integer::{Value, decimal},
        solver::{Options, Problem, Solution, Solutions, compare, comparison_steps, solve},
        survey::{Row, Survey},
    };
}
