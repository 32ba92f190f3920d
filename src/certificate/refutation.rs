//! The kinds of proof that say "no".

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::{Ideals, Matrix, Prime, Witness, decimal, parts};
use crate::problem::Axis;

/// Why a problem has no solution.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Refutation {
    /// A refutation of each case of the problem, in order. Every other kind is about a single case.
    EachCase(#[serde(deserialize_with = "parts::deserialize")] Vec<Refutation>),
    /// No integer meets the conditions on this variable.
    EmptyCondition { variable: Axis },
    /// No pair of integers meets the conditions, whatever the equation.
    EmptyRegion,
    /// No admissible pair of residues satisfies the equation.
    Modulus {
        #[serde(with = "decimal")]
        modulus: BigInt,
    },
    /// Completing the square in `variable` makes a square congruent to a number with Jacobi symbol −1.
    NonResidue {
        variable: Axis,
        #[serde(with = "decimal")]
        modulus: BigInt,
    },
    /// About its centre the equation is q(X, Y) = N, where `factor` divides N exactly and (Δ / factor) = −1.
    InertFactor {
        #[serde(with = "decimal")]
        factor: BigInt,
    },
    /// The polynomial keeps one sign within the bounds.
    RealBound,
    /// Theorem 1.3: ax² − by² = 1 is solvable, with ab = D, so x² − Dy² = −1 is not.
    NegativePell {
        #[serde(with = "decimal")]
        a: BigInt,
        #[serde(with = "decimal")]
        b: BigInt,
        witness: Witness,
    },
    /// This variable has finitely many values, and none leaves room for the other.
    Scan { variable: Axis },
    /// `RealBound` in the values of two linear forms. Conditions count from 0: on x, on y, then the joint ones.
    JointBound { conditions: [usize; 2] },
    /// The form of this condition has finitely many values, and none leaves room for a solution.
    JointScan { condition: usize },
    /// The conic is degenerate, and none of its lines or points is admissible.
    Degenerate,
    /// The method for the conic's type finds nothing. `primes` factor the number that it needs.
    Exhaustion { primes: Vec<Prime> },
    /// No ideal of the right norm gives an admissible solution. For a hyperbola whose cycle is too long to walk.
    Ideals(Box<Ideals>),
    /// The conic has no rational point at all.
    Diagonal(Box<Diagonal>),
}

/// With (x, y, z) = `basis`·(X, Y, Z), the ternary form is a multiple of aX² + bY² + cZ², which has no zero.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Diagonal {
    /// By rows.
    #[serde(with = "decimal")]
    pub basis: [[BigInt; 3]; 3],
    /// An exact divisor n of c with (−ab/n) = −1. Without one, a, b and c have one sign.
    #[serde(with = "decimal")]
    pub modulus: Option<BigInt>,
}

impl Refutation {
    /// The refutations of the single cases.
    pub fn parts(&self) -> &[Refutation] {
        if let Refutation::EachCase(parts) = self { parts } else { std::slice::from_ref(self) }
    }
}

/// Why two forms are not properly equivalent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Obstruction {
    Discriminant,
    Content,
    /// A genus character, given by an odd divisor of Δ, differs on the values of the two forms at these points.
    Character {
        #[serde(with = "decimal")]
        modulus: BigInt,
        #[serde(with = "decimal")]
        points: [[BigInt; 2]; 2],
    },
    /// Each class holds one normal form, and the two differ. Not for a positive non-square discriminant.
    NormalForm,
    /// The cycle of the first form does not hold the reduction of the second.
    Cycle,
    /// The classes differ, by ideals, where the cycle is too long to walk.
    /// `basis` is to the second form what that of `proof` is to the first.
    Ideals {
        #[serde(with = "decimal")]
        basis: Matrix,
        proof: Box<Ideals>,
    },
}
