//! The proof that a problem has no rational point.

use std::array::from_fn;

use super::Proof;
use crate::arith::convert::from_gmp;
use crate::certificate::{Claim, Diagonal, Refutation};
use crate::control::{Control, Undecided};
use crate::problem::Problem;
use crate::solve::rational::{Obstruction, PointSet};

/// The set must be empty. A case without an obstruction is then degenerate.
pub fn no_point(problem: &Problem, set: &PointSet, control: &Control) -> Result<Proof, Undecided> {
    let refutation = |obstruction: &Option<Obstruction>| match obstruction {
        None => Refutation::Degenerate,
        Some(Obstruction { basis, modulus }) => Refutation::Diagonal(Box::new(Diagonal {
            basis: from_fn(|row| from_fn(|column| from_gmp(&basis[column][row]))),
            modulus: modulus.as_ref().map(from_gmp),
        })),
    };
    let mut parts: Vec<_> = set.obstructions.iter().map(refutation).collect();
    let proof = if parts.len() == 1 { parts.remove(0) } else { Refutation::EachCase(parts) };
    Proof::checked(Claim::Unsolvable { problem: problem.clone(), proof }, control)
}
