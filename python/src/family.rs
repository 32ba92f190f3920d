//! Families as the dataclasses of `pellucid.families`.

use pellucid::{BigInt, Family, Interval};
use pyo3::exceptions::PyNotImplementedError;
use pyo3::prelude::*;

use crate::integer::Int;

pub fn instance(python: Python<'_>, family: Family) -> PyResult<Bound<'_, PyAny>> {
    let module = python.import("pellucid.families")?;
    match family {
        Family::Finite(points) => module.call_method1("Finite", (points.into_iter().map(pair).collect::<Vec<_>>(),)),
        Family::All => module.call_method0("Everything"),
        Family::Polynomial { x, y, t, .. } => module.call_method1("Polynomial", (ranges(t), triple(x), triple(y))),
        Family::Recurrence { seeds: [first, second], trace, constant, step, t, .. } => {
            let step = step.map(|[x, y]| (triple(x), triple(y)));
            module
                .call_method1("Recurrence", (ranges(t), (pair(first), pair(second)), Int(trace), pair(constant), step))
        }
        Family::Compact {
            discriminant,
            unit,
            base,
            regulator,
            ideal,
            log_generator,
            scale,
            exponent,
            x,
            y,
            denominator,
            t,
            ..
        } => {
            let (unit, base, rows) = (unit.map(pair), base.map(pair), (triple(x), triple(y)));
            module.call_method1(
                "Compact",
                (
                    ranges(t),
                    Int(discriminant),
                    unit,
                    base,
                    regulator,
                    pair(exponent),
                    rows,
                    Int(denominator),
                    pair(ideal),
                    log_generator,
                    Int(scale),
                ),
            )
        }
        Family::Point { coordinates, .. } => module.call_method1("Point", (triple(coordinates),)),
        Family::Line { equation, basis: [u, v], .. } => {
            module.call_method1("Line", (triple(equation), (triple(u), triple(v))))
        }
        Family::Parametric { forms: [x, y, z], common_factor, .. } => {
            module.call_method1("Conic", ((triple(x), triple(y), triple(z)), Int(common_factor)))
        }
        _ => Err(PyNotImplementedError::new_err("this kind of family has no class")),
    }
}

fn pair([x, y]: [BigInt; 2]) -> (Int, Int) {
    (Int(x), Int(y))
}

fn triple([a, b, c]: [BigInt; 3]) -> (Int, Int, Int) {
    (Int(a), Int(b), Int(c))
}

fn ranges(intervals: Vec<Interval>) -> Vec<(Option<Int>, Option<Int>)> {
    intervals.into_iter().map(|Interval { min, max }| (min.map(Int), max.map(Int))).collect()
}
