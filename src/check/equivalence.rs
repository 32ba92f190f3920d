//! Proofs that two forms are properly equivalent (Theorem 7.1).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::audit::longest;
use super::{Audit, Denoted, Halt, Place, Rule, forms, solvable};
use crate::certificate::{Equivalence, Matrix};
use crate::problem::QuadraticForm;

/// The matrix that takes the first column of an equivalence to 2a₂ times its second column.
pub fn second_column([first, second]: &[QuadraticForm; 2]) -> Matrix {
    [[&second.b - &first.b, -2 * &first.c], [2 * &first.a, &first.b + &second.b]]
}

pub fn check(pair: &[QuadraticForm; 2], proof: &Equivalence, audit: &mut Audit) -> Result<Option<Denoted>, Halt> {
    let [first, second] = pair;
    match proof {
        Equivalence::Matrix(matrix @ [[p, q], [r, s]]) => {
            audit.place = Place::Solution;
            audit.spend(20, 2 * longest([p, q, r, s]))?;
            audit.equal(Rule::Unimodular, &(p * s - q * r), &BigInt::one())?;
            audit.equal(Rule::Transforms, &forms::transformed(first, matrix), second)?;
            Ok(None)
        }
        Equivalence::Succinct(proof) => {
            audit.equal(Rule::SameDiscriminant, &first.discriminant(), &second.discriminant())?;
            // This shows that the discriminant is not a square, so a₂ is not zero.
            let column = solvable::denoted(&first.representing(&second.a).equation, proof, audit)?;
            let modulus = 2 * second.a.abs();
            let [x, y] = column.residues(&modulus, audit)?;
            for [u, v] in second_column(pair) {
                let rest = (u * &x + v * &y).mod_floor(&modulus);
                audit.require(Rule::SecondColumn, rest.is_zero(), || (&rest, format!("0 (mod {modulus})")))?;
            }
            Ok(Some(column))
        }
    }
}
