//! Rational points and ternary forms, in the letters of their problem.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::Number;
use super::phrase::{Phrase, say};
use super::typeset::sum;
use crate::problem::names::may_touch;
use crate::problem::{Domain, Equation, Problem};

/// The three variables of a ternary form, and those of another basis.
pub struct Variables {
    pub old: [String; 3],
    pub new: [String; 3],
}

impl Variables {
    /// A problem in two variables gets a free letter for its denominator.
    pub fn new([x, y]: &[String; 2], domain: &Domain) -> Self {
        let third = match domain {
            Domain::Triples(name) => name,
            _ => ["z", "w", "d"].into_iter().find(|own| own != x && own != y).unwrap_or_default(),
        };
        let old = [x, y, third].map(str::to_owned);
        let offered = [["X", "Y", "Z"], ["U", "V", "W"], ["P", "Q", "R"], ["A", "B", "C"]];
        let new = offered.into_iter().find(|own| old.iter().all(|name| !own.contains(&name.as_str())));
        Variables { new: new.unwrap_or(offered[0]).map(str::to_owned), old }
    }

    pub fn of(problem: &Problem) -> Self {
        Variables::new(&problem.cases[0].names(), &problem.domain)
    }

    /// Such as `x = X + Y`, for each row.
    pub fn substitution(&self, rows: &[[BigInt; 3]; 3]) -> [String; 3] {
        [0, 1, 2].map(|row| format!("{} = {}", self.old[row], linear(&rows[row], &self.new)))
    }
}

pub fn linear(coefficients: &[BigInt; 3], names: &[String; 3]) -> String {
    sum(coefficients.iter().zip(names.each_ref().map(String::as_str)))
}

/// ax² + bxy + cy² + dxz + eyz + fz².
pub fn form(equation: &Equation, [x, y, z]: &[String; 3]) -> String {
    let product = |u: &str, v: &str| format!("{u}{}{v}", if may_touch(u, v) { "" } else { "·" });
    let monomials = [format!("{x}²"), product(x, y), format!("{y}²"), product(x, z), product(y, z), format!("{z}²")];
    sum(equation.coefficients().into_iter().zip(monomials.each_ref().map(String::as_str)))
}

/// In lowest terms, unless the denominator is 0.
pub fn fraction(numerator: &BigInt, denominator: &BigInt) -> String {
    let common = if denominator.is_zero() { BigInt::one() } else { numerator.gcd(denominator) * denominator.signum() };
    match (numerator / &common, denominator / &common) {
        (whole, one) if one.is_one() => whole.to_string(),
        (above, below) => format!("{above}/{below}"),
    }
}

/// Such as `(x, y) = (3/5, 4/5)`, or `(x, y, z) = (3, 4, 5)`.
pub fn point([x, y]: &[String; 2], domain: &Domain, [u, v, w]: &[BigInt; 3]) -> Phrase {
    match domain {
        Domain::Triples(z) => say![["({x}, {y}, {z}) = ({u}, {v}, {w})"]],
        _ => say![["({x}, {y}) = ({}, {})", fraction(u, w), fraction(v, w)]],
    }
}

/// A coordinate over the common denominator, in lowest terms where their digits are known. `written` gives each part its text.
pub fn over(numerator: &Number, denominator: &Number, written: impl Fn(&Number) -> String) -> String {
    let Some((above, below)) = numerator.value().zip(denominator.value()) else {
        return format!("{}/{}", written(numerator), written(denominator));
    };
    let common = above.gcd(below);
    let [above, below] = [above, below].map(|part| written(&Number::of(&(part / &common))));
    if below == "1" { above } else { format!("{above}/{below}") }
}

/// What a claim calls a solution in this domain.
pub fn noun(domain: &Domain) -> &'static str {
    match domain {
        Domain::Integers => "solution in integers",
        Domain::Rationals => "solution in rational numbers",
        Domain::Triples(_) => "solution in coprime integers",
    }
}

/// Which of the multiples of a triple a list has, as the end of a phrase.
pub fn representatives(problem: &Problem) -> &'static str {
    match (&problem.domain, problem.has_filters()) {
        (Domain::Triples(_), false) => ", coprime and up to sign",
        (Domain::Triples(_), true) => ", coprime",
        _ => "",
    }
}
