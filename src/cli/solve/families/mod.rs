//! Families of solutions as JSON. Every field of the library's [`Family`] is written, under its own name.

#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use serde::Serialize;

use crate::api::{Family, Interval};
use crate::report::json::Decimal;

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Written<'a> {
    Finite {
        points: Vec<Pair<'a>>,
    },
    All,
    Polynomial {
        x: [Decimal<'a>; 3],
        y: [Decimal<'a>; 3],
        t: Vec<Ends<'a>>,
    },
    Recurrence {
        seeds: [Pair<'a>; 2],
        trace: Decimal<'a>,
        constant: Pair<'a>,
        step: Option<[[Decimal<'a>; 3]; 2]>,
        t: Vec<Ends<'a>>,
    },
    Compact {
        discriminant: Decimal<'a>,
        regulator: &'a str,
        ideal: [Decimal<'a>; 2],
        log_generator: &'a str,
        scale: Decimal<'a>,
        exponent: [Decimal<'a>; 2],
        x: [Decimal<'a>; 3],
        y: [Decimal<'a>; 3],
        denominator: Decimal<'a>,
        t: Vec<Ends<'a>>,
        unit: Option<[Decimal<'a>; 2]>,
        base: Option<[Decimal<'a>; 2]>,
    },
    Point {
        coordinates: [Decimal<'a>; 3],
    },
    Line {
        equation: [Decimal<'a>; 3],
        basis: [[Decimal<'a>; 3]; 2],
    },
    Parametric {
        forms: [[Decimal<'a>; 3]; 3],
        common_factor: Decimal<'a>,
    },
}

#[derive(Serialize)]
pub struct Pair<'a> {
    x: Decimal<'a>,
    y: Decimal<'a>,
}

#[derive(Serialize)]
pub struct Ends<'a> {
    min: Option<Decimal<'a>>,
    max: Option<Decimal<'a>>,
}

pub fn written(family: &Family) -> Written<'_> {
    match family {
        Family::Finite(points) => Written::Finite { points: points.iter().map(pair).collect() },
        Family::All => Written::All,
        Family::Point { coordinates } => Written::Point { coordinates: decimals(coordinates) },
        Family::Line { equation, basis } => {
            Written::Line { equation: decimals(equation), basis: basis.each_ref().map(decimals) }
        }
        Family::Parametric { forms, common_factor } => {
            Written::Parametric { forms: forms.each_ref().map(decimals), common_factor: Decimal(common_factor) }
        }
        Family::Polynomial { x, y, t } => Written::Polynomial { x: decimals(x), y: decimals(y), t: ends(t) },
        Family::Recurrence { seeds, trace, constant, step, t } => Written::Recurrence {
            seeds: seeds.each_ref().map(pair),
            trace: Decimal(trace),
            constant: pair(constant),
            step: step.as_ref().map(|rows| rows.each_ref().map(decimals)),
            t: ends(t),
        },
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
        } => Written::Compact {
            discriminant: Decimal(discriminant),
            regulator,
            ideal: decimals(ideal),
            log_generator,
            scale: Decimal(scale),
            exponent: decimals(exponent),
            x: decimals(x),
            y: decimals(y),
            denominator: Decimal(denominator),
            t: ends(t),
            unit: unit.as_ref().map(decimals),
            base: base.as_ref().map(decimals),
        },
    }
}

fn decimals<const N: usize>(numbers: &[BigInt; N]) -> [Decimal<'_>; N] {
    numbers.each_ref().map(Decimal)
}

fn pair([x, y]: &[BigInt; 2]) -> Pair<'_> {
    Pair { x: Decimal(x), y: Decimal(y) }
}

fn ends(intervals: &[Interval]) -> Vec<Ends<'_>> {
    intervals
        .iter()
        .map(|Interval { min, max }| Ends { min: min.as_ref().map(Decimal), max: max.as_ref().map(Decimal) })
        .collect()
}
