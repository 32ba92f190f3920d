//! The format that a claim needs, and the length of its proof.
//!
//! Every variant and field is named here, so a new one cannot compile until it has a format and counts against the limit.

#![deny(clippy::wildcard_enum_match_arm)]

use std::iter::Sum;
use std::ops::Add;

use super::{
    Claim, Class, Entry, Equivalence, Ideal, Ideals, List, Obstruction, Power, Primality, Prime, Refutation, Step,
    Succinct, Witness,
};
use crate::problem::{Domain, Problem};

#[derive(Clone, Copy)]
pub struct Measure {
    /// The oldest that can hold it.
    pub format: u32,
    /// Of all its lists.
    pub entries: usize,
}

const FIRST_FORMAT: Measure = Measure { format: 1, entries: 0 };
const SECOND_FORMAT: Measure = Measure { format: 2, entries: 0 };
const THIRD_FORMAT: Measure = Measure { format: 3, entries: 0 };

fn entries(entries: usize) -> Measure {
    Measure { entries, ..FIRST_FORMAT }
}

impl Add for Measure {
    type Output = Measure;

    fn add(self, other: Measure) -> Measure {
        Measure { format: self.format.max(other.format), entries: self.entries + other.entries }
    }
}

impl Sum for Measure {
    fn sum<I: Iterator<Item = Measure>>(parts: I) -> Measure {
        parts.fold(FIRST_FORMAT, Add::add)
    }
}

impl Measure {
    pub fn of_claim(claim: &Claim) -> Measure {
        match claim {
            Claim::Solvable { problem: stated, case, proof, list: listed } => {
                let choice = if *case == 0 { FIRST_FORMAT } else { SECOND_FORMAT };
                problem(stated) + choice + witness(proof) + listed.as_deref().map_or(FIRST_FORMAT, list)
            }
            Claim::Unsolvable { problem: stated, proof } => problem(stated) + refutation(proof),
            Claim::Equivalent { forms: _, proof: Equivalence::Matrix(_) } => FIRST_FORMAT,
            Claim::Equivalent { forms: _, proof: Equivalence::Succinct(proof) } => chain(proof),
            Claim::Inequivalent { forms: _, proof } => obstruction(proof),
        }
    }
}

fn problem(Problem { cases, eliminated, domain, origin: _ }: &Problem) -> Measure {
    match domain {
        Domain::Integers if eliminated.is_empty() && matches!(&cases[..], [only] if only.is_plain()) => FIRST_FORMAT,
        Domain::Integers => SECOND_FORMAT,
        Domain::Rationals | Domain::Triples(_) => THIRD_FORMAT,
    }
}

fn list(List { complete: _, later, rest }: &List) -> Measure {
    let later = later.iter().map(|Entry { case: _, proof }| entries(1) + witness(proof));
    SECOND_FORMAT + later.sum() + refutation(rest)
}

fn witness(proof: &Witness) -> Measure {
    match proof {
        Witness::Direct { x: _, y: _ } => FIRST_FORMAT,
        Witness::Succinct(proof) => chain(proof),
        Witness::Point(_) => THIRD_FORMAT,
    }
}

fn chain(proof: &Succinct) -> Measure {
    let Succinct { h: _, form: _, reduction: _, target: _, automorph: _, power: _, signs: _, steps } = proof;
    let step = |step: &Step| match step {
        Step::Neighbor { of: _, shift: _, form: _ } | Step::Compose { of: _, form: _, matrix: _ } => entries(1),
    };
    steps.iter().map(step).sum()
}

fn refutation(proof: &Refutation) -> Measure {
    match proof {
        Refutation::EmptyCondition { variable: _ }
        | Refutation::Modulus { modulus: _ }
        | Refutation::NonResidue { variable: _, modulus: _ }
        | Refutation::InertFactor { factor: _ }
        | Refutation::RealBound
        | Refutation::Scan { variable: _ }
        | Refutation::Degenerate => FIRST_FORMAT,
        Refutation::NegativePell { a: _, b: _, witness: proof } => witness(proof),
        Refutation::Exhaustion { primes } => primes.iter().map(prime).sum(),
        Refutation::EmptyRegion | Refutation::JointBound { conditions: _ } | Refutation::JointScan { condition: _ } => {
            SECOND_FORMAT
        }
        Refutation::EachCase(parts) => SECOND_FORMAT + parts.iter().map(refutation).sum(),
        Refutation::Ideals(proof) => ideals(proof),
        Refutation::Diagonal(_) => THIRD_FORMAT,
    }
}

fn obstruction(proof: &Obstruction) -> Measure {
    match proof {
        Obstruction::Discriminant
        | Obstruction::Content
        | Obstruction::Character { modulus: _, points: _ }
        | Obstruction::NormalForm
        | Obstruction::Cycle => FIRST_FORMAT,
        Obstruction::Ideals { basis: _, proof } => ideals(proof),
    }
}

fn prime(Prime { value: _, proof }: &Prime) -> Measure {
    let format = match proof {
        Primality::Division | Primality::Pocklington { base: _ } => FIRST_FORMAT,
        Primality::Lucas { trace: _ } | Primality::Elliptic(_) => SECOND_FORMAT,
    };
    format + entries(1)
}

fn ideals(Ideals { primes, conductor: _, basis: _, unit, ideals, logarithms }: &Ideals) -> Measure {
    let ideal = |Ideal { form: _, class }: &Ideal| match class {
        Class::Principal(factors) => entries(1 + factors.len()),
        Class::Power(power) => {
            let Power { power: _, degree: _, moduli: _, exponent: _, factors } = &**power;
            entries(1 + factors.len())
        }
        Class::Genus(_) | Class::OffCycle => entries(1),
    };
    SECOND_FORMAT
        + primes.iter().map(prime).sum()
        + entries(unit.len() + logarithms.len())
        + ideals.iter().map(ideal).sum()
}
