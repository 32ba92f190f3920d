//! Proofs as plain data. Nothing here is trusted; docs/certificates.md specifies the format.

mod decimal;
mod file;
mod ideals;
mod parts;
mod prime;
mod stated;

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use crate::problem::{Axis, Case, Problem, QuadraticForm};

pub use file::ReadError;
pub use ideals::{Class, Element, Ideal, Ideals, Power};
pub use prime::{Curve, Primality, Prime};

/// A 2×2 matrix, by rows.
pub type Matrix<T = BigInt> = [[T; 2]; 2];
/// The 2×4 matrix of a composition, by rows.
pub type Bilinear = [[BigInt; 4]; 2];

/// A claim together with its proof. [`crate::check`] decides whether the proof holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "file::Unmeasured")]
pub struct Certificate {
    version: file::Version,
    pub(crate) claim: Claim,
}

/// What a certificate claims.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    Solvable,
    Unsolvable,
    Equivalent,
    Inequivalent,
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(match self {
            Verdict::Solvable => "solvable",
            Verdict::Unsolvable => "unsolvable",
            Verdict::Equivalent => "equivalent",
            Verdict::Inequivalent => "inequivalent",
        })
    }
}

/// What a claim is about.
#[derive(Clone, Copy, Debug)]
pub enum Subject<'a> {
    Problem(&'a Problem),
    Forms(&'a [QuadraticForm; 2]),
}

impl Certificate {
    pub(crate) fn new(claim: Claim) -> Self {
        Certificate { version: file::Version::least_for(&claim), claim }
    }

    pub fn verdict(&self) -> Verdict {
        match self.claim {
            Claim::Solvable { .. } => Verdict::Solvable,
            Claim::Unsolvable { .. } => Verdict::Unsolvable,
            Claim::Equivalent { .. } => Verdict::Equivalent,
            Claim::Inequivalent { .. } => Verdict::Inequivalent,
        }
    }

    /// The problem that the claim is about, or `None` for a claim about two forms.
    pub fn problem(&self) -> Option<&Problem> {
        match self.subject() {
            Subject::Problem(problem) => Some(problem),
            Subject::Forms(_) => None,
        }
    }

    /// The case that a witness solves, or else the first.
    pub(crate) fn case(&self) -> Option<&Case> {
        let index = if let Claim::Solvable { case, .. } = self.claim { case } else { 0 };
        self.problem().map(|problem| problem.cases.get(index).unwrap_or(&problem.cases[0]))
    }

    pub(crate) fn list(&self) -> Option<&List> {
        if let Claim::Solvable { list, .. } = &self.claim { list.as_deref() } else { None }
    }

    /// That of a "no", or of the rest of a list.
    pub(crate) fn refutation(&self) -> Option<&Refutation> {
        if let Claim::Unsolvable { proof, .. } = &self.claim { Some(proof) } else { self.list().map(|list| &list.rest) }
    }

    /// The proof by ideals, unless the problem has several cases.
    #[cfg(feature = "solver")]
    pub(crate) fn ideals(&self) -> Option<&Ideals> {
        match (&self.claim, self.refutation().map(Refutation::parts)) {
            (Claim::Inequivalent { proof: Obstruction::Ideals { proof, .. }, .. }, _)
            | (_, Some([Refutation::Ideals(proof)])) => Some(proof),
            _ => None,
        }
    }

    pub(crate) fn subject(&self) -> Subject<'_> {
        match &self.claim {
            Claim::Solvable { problem, .. } | Claim::Unsolvable { problem, .. } => Subject::Problem(problem),
            Claim::Equivalent { forms, .. } | Claim::Inequivalent { forms, .. } => Subject::Forms(forms),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Claim {
    Solvable {
        #[serde(with = "stated")]
        problem: Problem,
        /// The case of the problem that the witness solves, counted from 0.
        #[serde(default, skip_serializing_if = "num_traits::Zero::is_zero")]
        case: usize,
        proof: Witness,
        /// That the witness is the least solution, and which come next.
        #[serde(default, skip_serializing_if = "Option::is_none")]
        list: Option<Box<List>>,
    },
    Unsolvable {
        #[serde(with = "stated")]
        problem: Problem,
        proof: Refutation,
    },
    Equivalent {
        #[serde(with = "decimal")]
        forms: [QuadraticForm; 2],
        proof: Equivalence,
    },
    Inequivalent {
        #[serde(with = "decimal")]
        forms: [QuadraticForm; 2],
        proof: Obstruction,
    },
}

/// The first solutions in order, from the claim's own witness on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct List {
    /// Whether there is no other solution at all.
    pub complete: bool,
    pub later: Vec<Entry>,
    /// That no solution is missing.
    pub rest: Refutation,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    #[serde(default, skip_serializing_if = "num_traits::Zero::is_zero")]
    pub case: usize,
    pub proof: Witness,
}

/// One solution, written out or denoted.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Witness {
    Direct {
        #[serde(with = "decimal")]
        x: BigInt,
        #[serde(with = "decimal")]
        y: BigInt,
    },
    Succinct(Box<Succinct>),
}

/// The paper's form ax² + 2bxy + cy², of determinant D = b² − ac.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GaussForm {
    pub a: BigInt,
    pub b: BigInt,
    pub c: BigInt,
}

impl std::fmt::Display for GaussForm {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "({}, {}, {})", self.a, self.b, self.c)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Sign {
    Plus,
    Minus,
}

/// Denotes the solution y₁ = ±h·U₁₁, y₂ = ±h·U₂₁ of y₁² − D·y₂² = g, where U = [[1, λ], [0, 1]]·Aᵏ·L·S⁻¹.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Succinct {
    #[serde(with = "decimal")]
    pub h: BigInt,
    /// Q₀ = (G, B, C), with h²G = g.
    #[serde(with = "decimal")]
    pub form: GaussForm,
    /// S, which takes Q₀ to the form of step `target`.
    #[serde(with = "decimal")]
    pub reduction: Matrix,
    /// The step whose matrix is L.
    pub target: usize,
    /// The step whose matrix is A. Its form must be that of step 0.
    pub automorph: usize,
    /// k.
    #[serde(with = "decimal")]
    pub power: BigInt,
    /// The signs in y₁ and y₂.
    pub signs: [Sign; 2],
    /// Steps 1, 2, …. Step 0 is the reduced identity form, with the identity matrix.
    pub steps: Vec<Step>,
}

/// One link of a chain. Each states the reduced form that it reaches.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Step {
    /// Type I: the right neighbour of step `of`, by the matrix [[0, 1], [−1, shift]].
    Neighbor {
        of: usize,
        #[serde(with = "decimal")]
        shift: BigInt,
        #[serde(with = "decimal")]
        form: GaussForm,
    },
    /// Type II: the composite of two earlier steps, by a bilinear matrix.
    Compose {
        of: [usize; 2],
        #[serde(with = "decimal")]
        form: GaussForm,
        #[serde(with = "decimal")]
        matrix: Box<Bilinear>,
    },
}

impl Step {
    pub fn form(&self) -> &GaussForm {
        match self {
            Step::Neighbor { form, .. } | Step::Compose { form, .. } => form,
        }
    }
}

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
    /// The same for a hyperbola whose cycle is too long to walk.
    Ideals(Box<Ideals>),
}

impl Refutation {
    pub fn primes(&self) -> &[Prime] {
        match self {
            Refutation::Exhaustion { primes } => primes,
            Refutation::Ideals(proof) => &proof.primes,
            _ => &[],
        }
    }

    /// The refutations of the single cases.
    pub fn parts(&self) -> &[Refutation] {
        if let Refutation::EachCase(parts) = self { parts } else { std::slice::from_ref(self) }
    }
}

/// A matrix of determinant 1 that takes the first form to the second.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Equivalence {
    Matrix(#[serde(with = "decimal")] Matrix),
    /// Denotes the first column, as a solution of Q₁(x, y) = a₂.
    Succinct(Box<Succinct>),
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
    /// The same for a cycle that is too long to walk. `basis` is to the second form what that of `proof` is to the first.
    Ideals {
        #[serde(with = "decimal")]
        basis: Matrix,
        proof: Box<Ideals>,
    },
}
