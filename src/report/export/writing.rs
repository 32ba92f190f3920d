//! What the exports for proof assistants both write: polynomials, and solutions in full.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::certificate::Witness;
use crate::check::{Audit, Ball, Denoted, witness};
use crate::problem::{Equation, Problem};

pub fn polynomial(equation: &Equation, [x, y]: [&str; 2]) -> String {
    let monomials = [&format!("{x}^2"), &format!("{x}*{y}"), &format!("{y}^2"), x, y, ""];
    let mut sum = String::new();
    for (coefficient, monomial) in equation.coefficients().into_iter().zip(monomials).filter(|(k, _)| !k.is_zero()) {
        sum += match (sum.is_empty(), coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        sum += &match coefficient.magnitude() {
            size if monomial.is_empty() => size.to_string(),
            size if size.is_one() => monomial.to_owned(),
            size => format!("{size}*{monomial}"),
        };
    }
    if sum.is_empty() { "0".to_owned() } else { sum }
}

/// A solution in two integers, written out. `None` if a succinct one has more than that many bits.
pub fn coordinates(
    problem: &Problem,
    case: usize,
    proof: &Witness,
    most_bits: u64,
    audit: &mut Audit,
) -> Option<[BigInt; 2]> {
    match proof {
        Witness::Direct { x, y } => Some([x.clone(), y.clone()]),
        Witness::Point(_) => None,
        Witness::Succinct(_) => written_out(&witness::check(problem, case, proof, audit).ok()??, most_bits, audit),
    }
}

/// From residues, since the chain may pass through far longer numbers than it ends in.
fn written_out(solution: &Denoted, most_bits: u64, audit: &mut Audit) -> Option<[BigInt; 2]> {
    // Where the first precision shows the solution to be too long, no greater one is paid for.
    let first = solution.balls(solution.first_precision(), audit).ok()?;
    first.iter().all(|ball| ball.floor().is_none_or(|bits| bits <= most_bits.into())).then_some(())?;
    let balls = match first.iter().all(Ball::is_narrow) {
        true => first,
        false => solution.balls(solution.first_precision() + most_bits, audit).ok()?,
    };
    let [x, y] = balls.map(|ball| ball.ceiling());
    let bits = x.max(y).max(BigInt::ZERO).to_u64().filter(|&bits| bits <= most_bits)?;
    let (half, modulus) = (BigInt::one() << bits, BigInt::from(2) << bits);
    Some(solution.residues(&modulus, audit).ok()?.map(|value| if value < half { value } else { value - &modulus }))
}
