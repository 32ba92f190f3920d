//! Proofs that a conic has no rational point.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::degenerate::lines;
use super::jacobi::{require_exact_factor, require_non_residue};
use crate::certificate::{Diagonal, Refutation};
use crate::check::audit::Audit;
use crate::check::finding::{Attempt, Finding, Need};
use crate::check::halt::Halt;
use crate::check::math::{claim, longest};
use crate::problem::{Case, Conic, Domain, Equation};

/// Outside the integers only two kinds of proof hold.
pub fn check(case: &Case, domain: &Domain, proof: &Refutation, audit: &mut Audit) -> Result<(), Halt> {
    match (proof, domain) {
        (Refutation::Diagonal(proof), _) => diagonal(case, domain, proof, audit),
        (Refutation::Degenerate, Domain::Rationals) => only_at_infinity(&case.equation, audit),
        _ => Err(audit.refusal(Finding::Applies(Need::Domain(domain.clone())))),
    }
}

/// The ternary form has no zero but (0, 0, 0). Either test shows that abc ≠ 0, and so that the basis is one.
pub fn diagonal(case: &Case, domain: &Domain, proof: &Diagonal, audit: &mut Audit) -> Result<(), Halt> {
    let Diagonal { basis, modulus } = proof;
    let bits = 2 * longest(basis.as_flattened()) + longest(case.equation.coefficients());
    audit.spend(60, bits)?;
    audit.spend_gcd(3 * bits)?;
    let form = in_basis(&case.equation, basis);
    audit.require([&form.b, &form.d, &form.e].into_iter().all(Zero::is_zero), || Finding::Diagonal {
        names: case.names(),
        domain: domain.clone(),
        basis: Box::new(basis.clone()),
        form: Box::new(form.clone()),
    })?;
    let [a, b, c] = [form.a, form.c, form.f];
    let Some(modulus) = modulus else {
        let has_one_sign = !a.is_zero() && a.signum() == b.signum() && a.signum() == c.signum();
        return audit.require(has_one_sign, || Finding::Definite(Box::new([a, b, c])));
    };
    // Some prime p with (−ab/p) = −1 divides c an odd number of times, and aX² + bY² an even number.
    require_exact_factor(modulus, 'c', &c, audit)?;
    require_non_residue(&-(a * b), modulus, audit)
}

/// The form at (x, y, z) = `rows`·(X, Y, Z), divided by the gcd of its coefficients.
pub fn in_basis(equation: &Equation, rows: &[[BigInt; 3]; 3]) -> Equation {
    let at_sum = |columns: &[usize]| {
        let point = rows.each_ref().map(|row| columns.iter().map(|&column| &row[column]).sum::<BigInt>());
        equation.homogeneous_at(point.each_ref())
    };
    let [a, c, f] = [0, 1, 2].map(|column| at_sum(&[column]));
    let (b, d, e) = (at_sum(&[0, 1]) - &a - &c, at_sum(&[0, 2]) - &a - &f, at_sum(&[1, 2]) - &c - &f);
    claim::primitive(&Equation { a, b, c, d, e, f })
}

/// Every other degenerate conic has a rational line, or a centre that lies on it.
fn only_at_infinity(equation: &Equation, audit: &mut Audit) -> Result<(), Halt> {
    match claim::conic(equation) {
        Conic::Constant => {
            audit.require(!equation.f.is_zero(), || Finding::NotASolution(Attempt::Constant(equation.f.clone())))
        }
        Conic::ParallelLines if lines(equation).is_empty() => {
            audit.note(|| Finding::NotASolution(Attempt::IrrationalLines))
        }
        conic => Err(audit.refusal(Finding::Applies(Need::IrrationalLines(conic)))),
    }
}
