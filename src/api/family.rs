//! The whole solution set as rules that a program can run.

use num_bigint::BigInt;
use rug::Integer;

use crate::arith::convert::from_gmp;
use crate::arith::quadratic::Quadratic;
use crate::forms::Matrix;
use crate::report::general::decimal;
use crate::solve::Pair;
use crate::solve::family as found;
use crate::solve::rational::{Component, Line, Vector};

/// Families of which no two share a solution, but for the points in which two lines or conics of rational points meet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Families {
    pub list: Vec<Family>,
    /// Whether they hold every solution.
    pub complete: bool,
}

/// The integers from `min` to `max`. A missing end is infinite.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    pub min: Option<BigInt>,
    pub max: Option<BigInt>,
}

/// A set of solutions. Points are [x, y], and `t` holds the values of the parameter that give one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    Finite(Vec<[BigInt; 2]>),
    /// Every pair that meets the conditions of an alternative whose equation is 0 = 0.
    All,
    /// `x` and `y` are the coefficients of 1, t and t².
    #[non_exhaustive]
    Polynomial {
        x: [BigInt; 3],
        y: [BigInt; 3],
        t: Vec<Interval>,
    },
    /// `seeds` are the points at t = 0 and 1, and p(t + 1) = `trace`·p(t) − p(t − 1) + `constant`, in both directions.
    #[non_exhaustive]
    Recurrence {
        seeds: [[BigInt; 2]; 2],
        trace: BigInt,
        constant: [BigInt; 2],
        /// The same rule as two rows to apply to (x, y, 1), where those are integral.
        step: Option<[[BigInt; 3]; 2]>,
        t: Vec<Interval>,
    },
    /// A recurrence whose trace would pass 10,000 digits. With (A + B√`discriminant`)/2 = `base`·`unit`^(k₀ + k₁t) for
    /// `exponent` = [k₀, k₁], the rows `x` and `y` are applied to (A, B, 1) and divided by `denominator`.
    #[non_exhaustive]
    Compact {
        discriminant: BigInt,
        /// The A and B of the fundamental unit, unless it is too long to write as well.
        unit: Option<[BigInt; 2]>,
        base: Option<[BigInt; 2]>,
        /// The logarithm of the unit, in decimal.
        regulator: String,
        /// The base is `scale`·γ, where γ > 0 generates the ideal [a, (b − √`discriminant`)/2] for `ideal` = [a, b].
        ideal: [BigInt; 2],
        /// The logarithm of γ, in decimal. It tells γ from the ideal's other generators.
        log_generator: String,
        scale: BigInt,
        exponent: [BigInt; 2],
        x: [BigInt; 3],
        y: [BigInt; 3],
        denominator: BigInt,
        t: Vec<Interval>,
    },
    /// Outside the integers a point has three `coordinates`: a triple, or x and y over their denominator.
    #[non_exhaustive]
    Point {
        coordinates: [BigInt; 3],
    },
    /// The points whose coordinates give 0 with the coefficients `equation`. Each is s·u + t·v, for coprime s and t and
    /// `basis` = [u, v].
    #[non_exhaustive]
    Line {
        equation: [BigInt; 3],
        basis: [[BigInt; 3]; 2],
    },
    /// Each coordinate is ps² + qst + rt² for its row of `forms`, at coprime s and t, over a common factor of the three
    /// that divides `common_factor`.
    #[non_exhaustive]
    Parametric {
        forms: [[BigInt; 3]; 3],
        common_factor: BigInt,
    },
}

impl Families {
    /// Of families that were split, and so exclude no class of t.
    pub(super) fn new(found::Families { list, complete }: found::Families) -> Self {
        Families { list: list.into_iter().map(|family| Family::new(&family)).collect(), complete }
    }
}

impl Family {
    pub(super) fn of_component(component: &Component) -> Self {
        let vector = |own: &Vector| own.each_ref().map(from_gmp);
        match component {
            Component::Point(point) => Family::Point { coordinates: vector(point) },
            Component::Line(Line { equation, basis }) => {
                Family::Line { equation: vector(equation), basis: basis.each_ref().map(vector) }
            }
            Component::Conic(conic) => Family::Parametric {
                forms: conic.shortest.0.each_ref().map(vector),
                common_factor: from_gmp(&conic.shortest.common_factor()),
            },
            Component::Plane => Family::All,
        }
    }

    fn new(family: &found::Family) -> Self {
        let pair = |Pair { x, y }: &Pair| [x, y].map(from_gmp);
        let intervals = |parameter: &found::Parameter| {
            let end = |end: &Option<Integer>| end.as_ref().map(from_gmp);
            parameter.ranges.iter().map(|range| Interval { min: end(&range.min), max: end(&range.max) }).collect()
        };
        match family {
            found::Family::Finite(points) => Family::Finite(points.iter().map(pair).collect()),
            found::Family::Grid => Family::All,
            found::Family::Polynomial { coordinates, parameter } => {
                let [x, y] = coordinates.each_ref().map(|Quadratic { a, b, c }| [c, b, a].map(from_gmp));
                Family::Polynomial { x, y, t: intervals(parameter) }
            }
            found::Family::Recurrence { rule, parameter } => Family::Recurrence {
                seeds: rule.seeds.each_ref().map(pair),
                trace: from_gmp(&rule.trace),
                constant: pair(&rule.constant),
                step: (rule.affine.as_ref())
                    .map(|(Matrix { p, q, r, s }, Pair { x, y })| [[p, q, x], [r, s, y]].map(|row| row.map(from_gmp))),
                t: intervals(parameter),
            },
            found::Family::Compact { rule, parameter } => {
                let [x, y] = rule.rows.each_ref().map(|row| row.each_ref().map(from_gmp));
                let [unit, base] = [&rule.unit, &rule.base].map(|parts| Some(parts.as_ref()?.each_ref().map(from_gmp)));
                Family::Compact {
                    discriminant: from_gmp(&rule.discriminant),
                    unit,
                    base,
                    regulator: decimal(&rule.regulator, 20),
                    ideal: [&*rule.ideal.a.as_abs(), &rule.ideal.b].map(from_gmp),
                    log_generator: decimal(&rule.log_generator, 20),
                    scale: from_gmp(&rule.scale),
                    exponent: [&rule.first, &rule.step].map(from_gmp),
                    x,
                    y,
                    denominator: from_gmp(&rule.denominator),
                    t: intervals(parameter),
                }
            }
        }
    }
}
