//! Proofs as plain data; docs/certificates.md specifies the format. No proof is believed, but this code is trusted to
//! read the claim that the file makes.

mod decimal;
mod file;
mod ideals;
mod measure;
pub(crate) mod name;
mod parts;
mod prime;
mod refutation;
mod stated;

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use crate::problem::{Case, Problem, QuadraticForm};

pub use file::ReadError;
pub use ideals::{Class, Element, Ideal, Ideals, Power};
pub use prime::{EllipticCurve, Primality, Prime};
pub use refutation::{Diagonal, Obstruction, Refutation};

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

/// That a certificate lists the first `count` solutions in order, and if `complete`, that there is no other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listing {
    pub count: usize,
    pub complete: bool,
}

/// What a claim is about.
#[derive(Clone, Copy, Debug)]
pub enum Subject<'a> {
    Problem(&'a Problem),
    Forms(&'a [QuadraticForm; 2]),
}

impl Certificate {
    pub(crate) fn new(mut claim: Claim) -> Self {
        // A certificate says the same in memory as in its file, which does not hold the statement.
        if let Claim::Solvable { problem, .. } | Claim::Unsolvable { problem, .. } = &mut claim {
            problem.origin.question = None;
        }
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

    /// What it claims beyond its verdict, if it has a list.
    pub fn listing(&self) -> Option<Listing> {
        self.list().map(|list| Listing { count: list.later.len() + 1, complete: list.complete })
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
    #[cfg(feature = "engine")]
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
    /// Outside the integers: a triple, or two numerators and their denominator.
    Point(#[serde(with = "decimal")] [BigInt; 3]),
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

/// A matrix of determinant 1 that takes the first form to the second.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Equivalence {
    Matrix(#[serde(with = "decimal")] Matrix),
    /// Denotes the first column, as a solution of Q₁(x, y) = a₂.
    Succinct(Box<Succinct>),
}
