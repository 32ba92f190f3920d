//! Why each kind of refutation works.

use crate::certificate::{Obstruction, Refutation, Witness};
use crate::report::phrase::{Phrase, say};

pub struct Principle {
    /// Such as `by a modulus`.
    pub method: &'static str,
    pub why: Phrase,
}

fn by_ideals() -> (&'static str, Phrase) {
    let why = say![
        "A short solution lies a short way along the cycle. A long one gives a generator of one of a few ideals, with a norm of a known sign."
    ];
    ("ideal by ideal", why)
}

impl Refutation {
    pub(crate) fn principle(&self) -> Principle {
        let (method, why) = match self {
            Refutation::EachCase(_) => {
                ("one alternative at a time", say!["A problem has no solution if none of its alternatives has one."])
            }
            Refutation::EmptyRegion | Refutation::EmptyCondition { .. } => (
                "by its conditions",
                say!["If the conditions exclude every pair of integers, the equation does not matter."],
            ),
            Refutation::Modulus { .. } => (
                "by a modulus",
                say!["A solution would solve the equation modulo " ["m"] " too, and there every pair of residues can be tried."],
            ),
            Refutation::NonResidue { .. } => {
                ("by a Jacobi symbol", say!["A number with the Jacobi symbol " ["−1"] " is congruent to no square."])
            }
            Refutation::InertFactor { .. } => (
                "by an inert prime",
                say![
                    "If a form's discriminant is no square modulo an odd prime, that prime divides each of its values an even number of times."
                ],
            ),
            Refutation::RealBound | Refutation::JointBound { .. } => {
                ("by a real bound", say!["Two sides cannot be equal if one is always the greater."])
            }
            Refutation::NegativePell { witness, .. } => (
                match witness {
                    Witness::Direct { .. } | Witness::Point(_) => "by a second equation",
                    Witness::Succinct(_) => "by a second equation and a chain",
                },
                say![
                    "If " ["au² − bv² = 1"] " is solvable, with " ["ab = D"] " and " ["a, b > 1"] ", then " ["x² − Dy² = −1"]
                    " is not (Lagarias, Theorem 1.3)."
                ],
            ),
            Refutation::Scan { .. } | Refutation::JointScan { .. } => {
                ("by a scan", say!["Where a variable or a linear form has finitely many values, each can be tried."])
            }
            Refutation::Degenerate => (
                "line by line",
                say!["The rational points of a degenerate conic are one point, or lie on two lines at most."],
            ),
            Refutation::Exhaustion { .. } => {
                ("by exhaustion", say!["A proved factorization shows every way in which a solution could arise."])
            }
            Refutation::Ideals(proof) if proof.ideals.is_empty() => {
                ("by a short walk", say!["A short solution lies a short way along the cycle, however long that is."])
            }
            Refutation::Ideals(_) => by_ideals(),
            Refutation::Diagonal(proof) if proof.modulus.is_none() => (
                "by its signs",
                say![["aX² + bY² + cZ²"] " has no real zero but " ["(0, 0, 0)"] " if its coefficients have one sign."],
            ),
            Refutation::Diagonal(_) => (
                "by a Jacobi symbol",
                say![
                    "If " ["−ab"] " is no square modulo a prime, that prime divides " ["aX² + bY²"]
                    " an even number of times. If it divides " ["c"] " an odd number of times, " ["aX² + bY² + cZ²"]
                    " has no rational zero but " ["(0, 0, 0)"] "."
                ],
            ),
        };
        Principle { method, why }
    }
}

impl Obstruction {
    pub(crate) fn principle(&self) -> Principle {
        let (method, why) = match self {
            Obstruction::Discriminant => ("by their discriminants", say!["Equivalent forms have one discriminant."]),
            Obstruction::Content => {
                ("by their contents", say!["Equivalent forms take the same values, so they share their gcd."])
            }
            Obstruction::Character { .. } => (
                "by a genus character",
                say![
                    "Equivalent forms take the same values. Modulo an odd divisor of the discriminant, the product of two values is a square."
                ],
            ),
            Obstruction::NormalForm => (
                "by their normal forms",
                say!["Where the discriminant is negative or a square, each class holds exactly one normal form."],
            ),
            Obstruction::Cycle => (
                "by walking a cycle",
                say!["Two reduced indefinite forms are equivalent exactly when they lie on one cycle."],
            ),
            Obstruction::Ideals { .. } => by_ideals(),
        };
        Principle { method, why }
    }
}
