//! Proofs that two forms are properly equivalent (Theorem 7.1).

use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::denoted::{Denoted, denoted};
use super::short;
use crate::certificate::{Equivalence, Matrix};
use crate::check::audit::Audit;
use crate::check::finding::{Finding, Place};
use crate::check::halt::Halt;
use crate::check::math::{forms, longest};
use crate::problem::QuadraticForm;

/// The matrix that takes the first column of an equivalence to 2a₂ times its second column.
pub fn second_column([first, second]: &[QuadraticForm; 2]) -> Matrix {
    [[&second.b - &first.b, -2 * &first.c], [2 * &first.a, &first.b + &second.b]]
}

pub fn same_discriminant(pair: &[QuadraticForm; 2], audit: &mut Audit) -> Result<(), Halt> {
    let both = pair.each_ref().map(QuadraticForm::discriminant);
    audit.require(both[0] == both[1], || Finding::SameDiscriminant(both))
}

pub fn check(pair: &[QuadraticForm; 2], proof: &Equivalence, audit: &mut Audit) -> Result<Option<Denoted>, Halt> {
    let [first, second] = pair;
    match proof {
        Equivalence::Matrix(matrix @ [[p, q], [r, s]]) => {
            audit.place = Place::Solution;
            audit.spend(20, 2 * longest([p, q, r, s]))?;
            short::unimodular('M', matrix, audit)?;
            transforms(pair, matrix, audit)?;
            Ok(None)
        }
        Equivalence::Succinct(proof) => {
            same_discriminant(pair, audit)?;
            // This shows that the discriminant is not a square, so a₂ is not zero.
            let column = denoted(&first.representing(&second.a).equation, proof, audit)?;
            let modulus = 2 * second.a.abs();
            let [x, y] = column.residues(&modulus, audit)?;
            for (row, [u, v]) in second_column(pair).into_iter().enumerate() {
                let rest = (u * &x + v * &y).mod_floor(&modulus);
                audit.require(rest.is_zero(), || Finding::SecondColumn { row, rest, modulus: modulus.clone() })?;
            }
            Ok(Some(column))
        }
    }
}

pub fn transforms([first, second]: &[QuadraticForm; 2], matrix: &Matrix, audit: &mut Audit) -> Result<(), Halt> {
    let found = forms::transformed(first, matrix);
    audit.require(found == *second, || Finding::Transforms(Box::new([found, second.clone()])))
}
