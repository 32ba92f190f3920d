//! Proofs that a problem has no solution, or that two forms are not equivalent. One kind a file.

mod centred;
mod degenerate;
mod divisors;
mod ellipse;
mod hyperbola;
pub mod inequivalence;
pub(super) mod jacobi;
mod modulus;
mod negative_pell;
mod orbit;
mod parabola;
pub(super) mod primes;
pub(super) mod quadratic;
mod real_bound;
pub(super) mod roots;
mod scan;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::audit::longest;
use super::{Audit, Halt, Rule};
use crate::certificate::{Prime, Refutation};
use crate::problem::{Conic, Equation, Problem, Variable};

pub use centred::Centred;

pub fn check(problem: &Problem, proof: &Refutation, audit: &mut Audit) -> Result<(), Halt> {
    match proof {
        Refutation::EmptyCondition { variable } => {
            let variable = problem.variable(*variable);
            audit.require(Rule::EmptyCondition, variable.condition.is_empty(), || (describe(variable), "no integer"))
        }
        Refutation::Modulus { modulus } => modulus::check(problem, modulus, audit),
        Refutation::NonResidue { variable, modulus } => jacobi::non_residue(&problem.along(*variable), modulus, audit),
        Refutation::InertFactor { factor } => jacobi::inert_factor(problem, factor, audit),
        Refutation::RealBound => real_bound::check(problem, audit),
        Refutation::NegativePell { a, b, witness } => negative_pell::check(problem, [a, b], witness, audit),
        Refutation::Scan { variable } => scan::check(problem, *variable, audit),
        Refutation::Degenerate => degenerate::check(problem, audit),
        Refutation::Exhaustion { primes } => exhaustion(problem, primes, audit),
    }
}

/// The number whose primes an exhaustion must list, or `None` for a degenerate conic. It is never zero.
pub fn number_to_factor(problem: &Problem) -> Option<BigInt> {
    match problem.equation.conic() {
        Conic::Parabola => Some(parabola::Parabola::new(problem).modulus),
        Conic::Ellipse | Conic::Hyperbola | Conic::SquareHyperbola => Some(Centred::new(&problem.equation).value),
        _ => None,
    }
}

fn exhaustion(problem: &Problem, primes: &[Prime], audit: &mut Audit) -> Result<(), Halt> {
    let (conic, number) = (problem.equation.conic(), number_to_factor(problem));
    audit.require(Rule::Applies, number.is_some(), || (conic, "a conic that is not degenerate"))?;
    let factors = primes::factorization(&number.unwrap_or_default(), primes, audit)?;
    match conic {
        Conic::Parabola => parabola::check(problem, &factors, audit),
        Conic::SquareHyperbola => divisors::check(problem, &factors, audit),
        Conic::Ellipse => ellipse::check(problem, &factors, audit),
        _ => hyperbola::check(problem, &factors, audit),
    }
}

/// The equation divided by the gcd of its coefficients.
fn primitive(equation: &Equation) -> Equation {
    let content = equation.coefficients().into_iter().fold(BigInt::ZERO, |gcd, coefficient| gcd.gcd(coefficient));
    if content.is_zero() { equation.clone() } else { Equation::new(equation.coefficients().map(|c| c / &content)) }
}

/// The equation in u and v after x = r + Mu and y = s + Nv, for the congruences x ≡ r (mod M) and y ≡ s (mod N).
fn on_lattice(equation: &Equation, problem: &Problem) -> Equation {
    let Equation { a, b, c, d, e, .. } = equation;
    let (x, y) = (&problem.x.condition.congruence, &problem.y.condition.congruence);
    let (r, m, s, n) = (&x.residue, &x.modulus, &y.residue, &y.modulus);
    Equation::new([
        a * m * m,
        b * m * n,
        c * n * n,
        (2 * a * r + b * s + d) * m,
        (b * r + 2 * c * s + e) * n,
        equation.at(r, s),
    ])
}

/// Rules out one candidate point, given as x and y times a nonzero `scale`.
fn rule_out(problem: &Problem, [x, y]: &[BigInt; 2], scale: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    audit.spend(12, longest([x, y, scale].into_iter().chain(problem.equation.coefficients())))?;
    let integral = x.is_multiple_of(scale) && y.is_multiple_of(scale);
    let solves = integral && problem.is_solution(&(x / scale), &(y / scale));
    audit.require(Rule::NotASolution, !solves, || match (integral, solves) {
        (false, _) => (format!("({x}/{scale}, {y}/{scale})"), "not integral"),
        (true, false) => (format!("({}, {})", x / scale, y / scale), "fails a condition"),
        (true, true) => (format!("({}, {})", x / scale, y / scale), "a solution"),
    })
}

fn describe(Variable { name, condition }: &Variable) -> String {
    let bounds = condition.min.iter().map(|min| format!("{name} ≥ {min}"));
    let bounds = bounds.chain(condition.max.iter().map(|max| format!("{name} ≤ {max}")));
    let congruences = condition.congruences().filter(|c| c.modulus.bits() > 1);
    let all: Vec<_> =
        bounds.chain(congruences.map(|c| format!("{name} ≡ {} (mod {})", c.residue, c.modulus))).collect();
    if all.is_empty() { format!("any {name}") } else { all.join(", ") }
}
