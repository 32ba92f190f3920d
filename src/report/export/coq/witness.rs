//! A solution as `coq/Solvable.v` takes it: the certificate's own numbers, and hints that Coq checks.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::term::{applied, list, number};
use crate::certificate::{GaussForm, Matrix, Sign, Step, Succinct, Witness};
use crate::check::witness::short::Minors;
use crate::check::{Audit, Settings, Transform};
use crate::problem::{Case, Equation, Problem};

/// The residues of x and y modulo this decide all the conditions that residues can.
pub fn modulus(case: &Case, problem: &Problem) -> BigInt {
    let classes = case.conditions().flat_map(|(_, condition)| condition.congruences().chain(&condition.incongruent));
    let moduli = (classes.map(|class| &class.modulus))
        .chain(problem.eliminated.iter().map(|variable| &variable.denominator))
        .chain(case.coprime.then_some(&case.equation.f));
    moduli.fold(BigInt::one(), |all, modulus| all.lcm(modulus)).max(BigInt::one())
}

/// `precision` is that at which our checker settled the bounds, if it came to any.
pub fn of(witness: &Witness, equation: &Equation, modulus: &BigInt, precision: Option<u64>) -> String {
    match witness {
        // A point proves nothing over the integers, and Coq will say so unless it is a pair that does.
        Witness::Direct { x, y } | Witness::Point([x, y, _]) => applied("Direct", [x, y]),
        Witness::Succinct(proof) => succinct(proof, equation, modulus, precision),
    }
}

pub fn succinct(proof: &Succinct, equation: &Equation, modulus: &BigInt, precision: Option<u64>) -> String {
    let Succinct { h, form, reduction, target, automorph, power, signs, steps } = proof;
    let transform = Transform::new(equation);
    let (scale, [first, second]) =
        (transform.scale(), signs.map(|sign| if sign == Sign::Plus { h.clone() } else { -h }));
    let [x, y] = transform.inverse().map(|[p, q, k]| applied("Affine", [&(p * &first), &(q * &second), &k]));
    // Coq's balls round differently, and hold whole numbers, which are longer than ours by the denominators.
    let precision = precision.map_or(64, |ours| 2 * (ours + scale.bits() + transform.g.bits()));
    format!(
        "Succinct (Chain {} {} {} {target} {automorph} {}\n  {})\n  (Change {} {x} {y}) {} {precision}",
        number(&transform.determinant),
        gauss(form),
        matrix(reduction),
        number(power),
        list(steps.iter().map(step)),
        number(&scale),
        number(modulus),
    )
}

fn step(step: &Step) -> String {
    match step {
        Step::Neighbor { of, shift, form } => format!("Neighbor {of} {} {}", number(shift), gauss(form)),
        Step::Compose { of: [first, second], form, matrix } => {
            let minors = Minors::of(matrix, &mut Audit::new(&Settings::default()));
            let inverse = minors.map(|minors| minors.right_inverse).unwrap_or_default();
            let [top, bottom] = matrix.each_ref().map(|row| applied("Four", row));
            let [left, right] = [0, 1].map(|column| applied("Four", inverse.iter().map(|row| &row[column])));
            format!("Compose {first} {second} {top} {bottom} {left} {right} {}", gauss(form))
        }
    }
}

fn gauss(GaussForm { a, b, c }: &GaussForm) -> String {
    applied("Form", [a, b, c])
}

pub fn matrix(rows: &Matrix) -> String {
    applied("Matrix", rows.iter().flatten())
}
