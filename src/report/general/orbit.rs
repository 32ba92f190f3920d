//! An orbit of a hyperbola in closed form: a linear factor of the equation, as a number times the powers of a unit.

use std::cmp::Reverse;

use rug::{Complete, Float, Integer};

use super::merged;
use super::surd::Surd;
use crate::arith::dot;
use crate::forms::Form;
use crate::solve::Pair;
use crate::solve::family::{Compact, Parameter, Recurrence};
use crate::solve::polynomial::{Centre, Polynomial};

/// A rule begins at its first solution if that is at most this many steps from the smallest point.
const NEAR_START: i32 = 8;

/// P + Q√D, where P and Q have these coefficients of x, y and 1. Its product with its conjugate is constant on the conic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Linear {
    pub rows: [[Integer; 3]; 2],
    pub radicand: Integer,
}

/// `left` = factor·γ·unit^(first + step·n), where γ is 1 unless there is a `generator`.
#[derive(Clone, Debug, PartialEq)]
pub struct Orbit {
    pub left: Linear,
    /// That of `factor` and `unit`. It differs from that of `left` by a rational square.
    pub radicand: Integer,
    pub factor: Surd,
    pub generator: Option<Generator>,
    pub unit: Unit,
    pub first: Integer,
    pub step: Integer,
    pub parameter: Parameter,
    /// Whether the negative of the factor, and whether its conjugate, gives solutions too.
    pub either_sign: bool,
    pub either_conjugate: bool,
}

/// A number above 1.
#[derive(Clone, Debug, PartialEq)]
pub enum Unit {
    Written(Surd),
    Fundamental { discriminant: Integer, log: Float },
}

/// The positive generator of an ideal, too long to write.
#[derive(Clone, Debug, PartialEq)]
pub struct Generator {
    pub ideal: Form,
    pub log: Float,
}

impl Linear {
    /// Completes the square in the variable that has the smaller coefficient.
    fn of(conic: &Polynomial) -> Self {
        let (form @ Form { a, b, c }, Centre { numerators: [x, y], denominator }) = (&conic.form, conic.centre());
        let swapped = c.cmp_abs(a).is_lt();
        let a = if swapped { c } else { a };
        let content = form.content() * a.signum_ref().complete();
        let (twice, b) = ((a / &content).complete() * 2u32, (b / &content).complete());
        let root = Integer::from(if b.is_even() { 2 } else { 1 });
        let radicand = form.discriminant() / (content * &root).square();
        // The row of p·(x − x₀) + q·(y − y₀), times the denominator of the centre.
        let row = |p: &Integer, q: &Integer| {
            let (p, q) = if swapped { (q, p) } else { (p, q) };
            [(p * &denominator).complete(), (q * &denominator).complete(), -dot(p, &x, q, &y)]
        };
        let rows = [row(&twice, &b), row(&Integer::ZERO, &root)];
        let common = rows.iter().flatten().fold(Integer::new(), |gcd, entry| gcd.gcd(entry));
        Linear { rows: rows.map(|row| row.map(|entry| entry / &common)), radicand }
    }

    pub fn at(&self, Pair { x, y }: &Pair) -> Surd {
        let [p, q] = self.rows.each_ref().map(|[p, q, constant]| dot(p, x, q, y) + constant);
        Surd::new(p, q, 1)
    }

    /// The variables as P + Q√D brings them in.
    pub fn order(&self) -> [usize; 2] {
        if self.rows[1][1].is_zero() { [1, 0] } else { [0, 1] }
    }

    /// Whether Q begins with a minus sign.
    pub fn is_turned(&self) -> bool {
        self.rows[1].iter().find(|entry| !entry.is_zero()).is_some_and(Integer::is_negative)
    }

    fn conjugate(&mut self) {
        self.rows[1] = self.rows[1].clone().map(|entry| -entry);
    }

    /// The point at which this is `unit` times what it is at (x, y). Each row has the coefficients of x, y and 1, and a denominator.
    pub fn step(&self, Surd { p, q, r }: &Surd) -> [([Integer; 3], Integer); 2] {
        let ([first, second], across) = (&self.rows, (q * &self.radicand).complete());
        let mut images: [[Integer; 3]; 2] =
            [(p, &across), (q, p)].map(|(u, v)| std::array::from_fn(|i| dot(u, &first[i], v, &second[i])));
        images[0][2] -= r * &first[2];
        images[1][2] -= r * &second[2];
        let denominator = ((&first[0] * &second[1]).complete() - &first[1] * &second[0]) * r;
        [(second[1].clone(), -first[1].clone()), (-second[0].clone(), first[0].clone())].map(|(u, v)| {
            let row: [Integer; 3] = std::array::from_fn(|i| dot(&u, &images[0][i], &v, &images[1][i]));
            let common =
                row.iter().fold(denominator.clone(), |gcd, entry| gcd.gcd(entry)) * denominator.signum_ref().complete();
            (row.map(|entry| entry / &common), (&denominator / &common).complete())
        })
    }
}

impl Orbit {
    pub fn written(rule: &Recurrence, parameter: Parameter) -> Self {
        let mut left = Linear::of(&rule.conic);
        let (radicand, [start, next]) = (left.radicand.clone(), rule.seeds.each_ref().map(|seed| left.at(seed)));
        let mut unit = next.times(&start.inverse(&radicand), &radicand);
        let (mut factor, centre) = start.balanced(&unit, &radicand);
        let mut parameter = parameter.counted_from(&centre.into());
        if parameter.last().is_some_and(|last| !last.is_positive()) {
            (parameter, unit) = (parameter.negated(), unit.conjugate());
        }
        if unit.is_the_lesser() {
            unit = unit.conjugate();
            // A ray keeps its direction, and the formula turns round instead.
            if parameter.first().is_some_and(|first| !first.is_negative() || parameter.last().is_none()) {
                factor = factor.conjugate();
                left.conjugate();
            } else {
                parameter = parameter.negated();
            }
        }
        let start = parameter.first().and_then(Integer::to_i32).filter(|start| (1..=NEAR_START).contains(start));
        if let Some(start) = start.filter(|_| !factor.q.is_zero()) {
            factor = (0..start).fold(factor, |factor, _| factor.times(&unit, &radicand));
            parameter = parameter.counted_from(&start.into());
        }
        let (unit, first, step) = (Unit::Written(unit), Integer::new(), Integer::from(1));
        Orbit {
            left,
            radicand,
            factor,
            generator: None,
            unit,
            first,
            step,
            parameter,
            either_sign: false,
            either_conjugate: false,
        }
    }

    pub fn compact(rule: Compact, mut parameter: Parameter) -> Self {
        let Compact { conic, discriminant, rows, denominator, first, step, .. } = &rule;
        let mut first = first.clone();
        let mut left = Linear::of(conic);
        let root = if discriminant.is_divisible_u(4) { 2u32 } else { 1 };
        let radicand = (discriminant / root.pow(2)).complete();
        let element = |[a, b]: &[Integer; 2]| Surd::new(a, b * root, 2);
        // What `left` gains with A, or with B, where √D = √(DR)·√R/R.
        let ratio = (&left.radicand * &radicand).complete().sqrt();
        let slope = |left: &Linear, column: usize| {
            let [p, q] = left.rows.each_ref().map(|[p, q, _]| dot(p, &rows[0][column], q, &rows[1][column]));
            Surd::new(p * &radicand, q * &ratio, denominator * &radicand)
        };
        if slope(&left, 0).times(&Surd::new(0, root, 1), &radicand) != slope(&left, 1) {
            left.conjugate();
        }
        let (base, generator) = match &rule.base {
            Some(base) => (element(base), None),
            None => (
                Surd::new(&rule.scale, 0, 1),
                Some(Generator { ideal: rule.ideal.clone(), log: rule.log_generator.clone() }),
            ),
        };
        let mut factor = slope(&left, 0).times(&Surd::new(2, 0, 1), &radicand).times(&base, &radicand);
        if left.is_turned() && generator.is_none() && parameter.first().is_none() {
            let flips = rule.norm_is_negative && first.is_odd();
            factor = if flips { factor.negated() } else { factor }.conjugate();
            (first, parameter) = (-first, parameter.negated());
            left.conjugate();
        }
        let unit = match rule.unit.as_ref().map(element) {
            Some(unit) => {
                let (smallest, exponent) = factor.balanced(&unit, &radicand);
                (factor, first) = (smallest, first - exponent);
                Unit::Written(unit)
            }
            None => Unit::Fundamental { discriminant: discriminant.clone(), log: rule.regulator.clone() },
        };
        let start = parameter.first().filter(|_| !first.is_divisible(step));
        let origin = start.cloned().unwrap_or_else(|| -first.clone().div_rem_floor(step.clone()).0);
        let (first, step, parameter) = (first + step * &origin, step.clone(), parameter.counted_from(&origin));
        Orbit {
            left,
            radicand,
            factor,
            generator,
            unit,
            first,
            step,
            parameter,
            either_sign: false,
            either_conjugate: false,
        }
    }

    /// Whether the same step leads along both.
    pub fn steps_like(&self, other: &Orbit) -> bool {
        (&self.left, &self.unit, &self.step) == (&other.left, &other.unit, &other.step)
    }

    /// Whether `other` is this orbit but for the signs in its factor.
    fn with_factor(&self, mirror: fn(&Surd) -> Surd, other: &Orbit) -> bool {
        self.factor.q.cmp_abs(&other.factor.q).is_eq()
            && *other == Orbit { factor: mirror(&self.factor), ..self.clone() }
    }
}

/// Mirror images as one, the smallest first, and those with one step together.
pub fn folded(orbits: Vec<Orbit>) -> Vec<Orbit> {
    let signed = merged(orbits, |orbit, other| {
        let mirrors = orbit.with_factor(Surd::negated, other);
        if mirrors && (orbit.factor.p.cmp0(), orbit.factor.q.cmp0()) < (other.factor.p.cmp0(), other.factor.q.cmp0()) {
            orbit.factor = other.factor.clone();
        }
        orbit.either_sign |= mirrors;
        mirrors
    });
    let mut all = merged(signed, |orbit, other| {
        let mirrors = orbit.with_factor(Surd::conjugate, other);
        orbit.either_conjugate |= mirrors;
        mirrors
    });
    all.sort_by(|one, other| {
        let [first, second] =
            [one, other].map(|orbit| (&orbit.left.radicand, Reverse(&orbit.left.rows), &orbit.radicand));
        first
            .cmp(&second)
            .then_with(|| one.factor.compare_size(&other.factor, &one.radicand))
            .then_with(|| other.factor.p.cmp(&one.factor.p))
    });
    all
}
