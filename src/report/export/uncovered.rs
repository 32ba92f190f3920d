//! Why a format cannot hold a certificate. LaTeX holds them all.

use super::lean::Beyond;
use crate::certificate::{Obstruction, Refutation};
use crate::limits::WRITTEN_DIGITS;

/// Its text follows the name of the certificate. Kinds of proof are named as the file names them.
#[derive(Debug, thiserror::Error)]
pub enum Uncovered {
    #[error("is a refutation by `{0}`, and Coq takes only those by a modulus, an empty condition or a scan")]
    Refutation(&'static str),
    #[error("is a refutation by `{0}`, with no solution in it for gp to verify")]
    NoWitness(&'static str),
    #[error("proves its list by `{0}`, and Coq needs a scan, of which none is short enough")]
    List(&'static str),
    #[error("proves which solutions are the first, and Coq takes only a list of all of them, or one solution")]
    FirstSolutions,
    #[error("lists a solution that cannot be written in {WRITTEN_DIGITS} digits, as Coq's theorem needs")]
    LongSolution,
    #[error("is about rational points, and {0} takes only problems in two integers")]
    Domain(&'static str),
    #[error("is {0}, which the export to Lean does not take")]
    NotForLean(String),
    #[error("has a proof by `{0}`, and Lean cannot take its place: {1}")]
    BeyondLean(&'static str, Beyond),
    #[error("is more than Lean can take: {0}")]
    LongForLean(Beyond),
    #[error("has no solution in two integers whose residues could be stated")]
    NoSolution,
    #[error("gives no residues, which need a valid proof and a positive modulus within the checker's limits")]
    NoResidues,
}

impl Uncovered {
    pub fn would_latex_serve(&self) -> bool {
        !matches!(self, Uncovered::NoSolution | Uncovered::NoResidues)
    }
}

pub fn refutation_kind(proof: &Refutation) -> &'static str {
    match proof {
        Refutation::EachCase(_) => "EachCase",
        Refutation::EmptyCondition { .. } => "EmptyCondition",
        Refutation::EmptyRegion => "EmptyRegion",
        Refutation::Modulus { .. } => "Modulus",
        Refutation::NonResidue { .. } => "NonResidue",
        Refutation::InertFactor { .. } => "InertFactor",
        Refutation::RealBound => "RealBound",
        Refutation::NegativePell { .. } => "NegativePell",
        Refutation::Scan { .. } => "Scan",
        Refutation::JointBound { .. } => "JointBound",
        Refutation::JointScan { .. } => "JointScan",
        Refutation::Degenerate => "Degenerate",
        Refutation::Exhaustion { .. } => "Exhaustion",
        Refutation::Ideals(_) => "Ideals",
        Refutation::Diagonal(_) => "Diagonal",
    }
}

pub fn obstruction_kind(proof: &Obstruction) -> &'static str {
    match proof {
        Obstruction::Discriminant => "Discriminant",
        Obstruction::Content => "Content",
        Obstruction::Character { .. } => "Character",
        Obstruction::NormalForm => "NormalForm",
        Obstruction::Cycle => "Cycle",
        Obstruction::Ideals { .. } => "Ideals",
    }
}
