//! One equation with its conditions, worked by the method for its conic.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::curve::Curve;
use super::math::{Math, equation};
use super::pell::Orbits;
use super::squares::Squares;
use super::step::{Point, Sheet, Step};
use super::{divisors, ellipse, lines, parabola, pell, residues};
use crate::problem::{Case, Conic, Equation};
use crate::report::phrase::{Phrase, say};

/// The longest coefficient of a quadratic that is worked: about 120 digits. The limits on each method rest on this.
const WORKED_BITS: u64 = 400;

/// Every solution of a case.
#[derive(Default)]
pub struct Solved {
    pub points: Vec<Point>,
    pub curves: Vec<Curve>,
    pub orbits: Option<Orbits>,
}

/// The method would take too long by hand. The sheet says what it would do.
pub struct TooLong;

pub type Working = Result<Solved, TooLong>;

impl Solved {
    pub fn of_points(points: Vec<Point>) -> Self {
        Solved { points, ..Solved::default() }
    }

    pub fn has_rules(&self) -> bool {
        !self.curves.is_empty() || self.orbits.is_some()
    }

    pub fn is_empty(&self) -> bool {
        self.points.is_empty() && !self.has_rules()
    }

    pub fn add(&mut self, other: Solved) {
        self.points.extend(other.points);
        self.curves.extend(other.curves);
    }
}

impl Sheet {
    pub fn none(&mut self, sentence: Phrase) -> Working {
        self.say(sentence);
        Ok(Solved::default())
    }

    pub fn too_long<T>(&mut self, sentence: Phrase) -> Result<T, TooLong> {
        self.say(sentence);
        Err(TooLong)
    }
}

pub fn variables(case: &Case) -> [Math; 2] {
    case.names().map(Math::Name)
}

/// The equation or its negative, whichever has a positive term of the highest degree.
pub fn upright(equation: &Equation) -> Equation {
    let Equation { a, b, c, d, e, .. } = equation;
    let terms = if equation.is_quadratic() { vec![a, b, c] } else { vec![d, e] };
    let sign = if terms.iter().any(|term| term.is_positive()) { 1 } else { -1 };
    Equation::new(equation.coefficients().map(|value| value * sign))
}

/// The equation has just been shown.
pub fn work(case: &Case, sheet: &mut Sheet) -> Working {
    if let Some((form, _)) = case.conditions().find(|(_, condition)| condition.is_empty()) {
        return sheet.none(say!["No integer meets the conditions on " ["{}", case.typeset_form(form)] "."]);
    }
    let own = upright(&case.equation);
    let common = own.coefficients()[..5].iter().fold(BigInt::ZERO, |all, value| all.gcd(value));
    if common.is_zero() && own.f.is_zero() {
        return sheet.too_long(say!["Every pair of integers solves this, so the conditions alone decide."]);
    } else if common.is_zero() {
        return sheet.none(say!["This is false whatever the variables are."]);
    } else if !own.is_quadratic() {
        sheet.heading("A linear equation");
        return lines::line(case, &[own.d, own.e, own.f], sheet);
    } else if !own.f.is_multiple_of(&common) {
        return sheet.none(say!["The left side is a multiple of " ["{common}"] ", and the right side is not."]);
    }
    let case = &Case { equation: Equation::new(own.coefficients().map(|value| value / &common)), ..case.clone() };
    if !common.is_one() {
        sheet.say(say!["Divide by " ["{common}"] ":"]);
        sheet
            .add(Step::Multiplied(Math::fraction(&BigInt::one(), &common), equation(&case.equation, &variables(case))));
    }
    if residues::rule_out(case, sheet) {
        return Ok(Solved::default());
    }
    if case.equation.coefficients().iter().any(|value| value.bits() > WORKED_BITS) {
        return sheet.too_long(say!["These numbers are too long to work with by hand."]);
    }
    match case.equation.conic() {
        Conic::Constant | Conic::Line | Conic::ParallelLines => lines::parallel(case, sheet),
        Conic::Parabola => parabola::work(case, sheet),
        Conic::CrossingLines | Conic::SquareHyperbola => divisors::work(case, sheet),
        Conic::Point | Conic::Ellipse => ellipse::work(case, &Squares::completed(case, sheet), sheet),
        Conic::Hyperbola => pell::work(case, Squares::completed(case, sheet), sheet),
    }
}
