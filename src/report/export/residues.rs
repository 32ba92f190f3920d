//! The residues of a certified solution, to be stated with the claim.

use num_bigint::BigInt;
use num_traits::Signed;

use super::Uncovered;
use crate::certificate::{Certificate, Claim, Witness};
use crate::check::{Audit, Known, Outcome, Settings, witness};
use crate::problem::Congruence;
use crate::report::values::{Summand, residues};

pub struct Residues {
    pub modulus: BigInt,
    /// Of x, y and any eliminated variables, in the first solution.
    pub values: Vec<BigInt>,
}

impl Residues {
    pub fn of(
        certificate: &Certificate,
        outcome: &Outcome,
        modulus: &BigInt,
        settings: &Settings,
    ) -> Result<Self, Uncovered> {
        let Claim::Solvable { problem, case, proof, .. } = &certificate.claim else {
            return Err(Uncovered::NoSolution);
        };
        if !modulus.is_positive() || *outcome != Outcome::Valid {
            return Err(Uncovered::NoResidues);
        }
        let denoted =
            witness::check(problem, *case, proof, &mut Audit::new(settings)).map_err(|_| Uncovered::NoResidues)?;
        let solution = match proof {
            Witness::Point(_) => return Err(Uncovered::NoSolution),
            Witness::Direct { x, y } => Known::Exactly([x, y]),
            Witness::Succinct(_) => Known::Denoted(denoted.as_ref().ok_or(Uncovered::NoResidues)?),
        };
        let expressions: Vec<_> = problem.unknowns().into_iter().map(|(_, value)| value).collect();
        let values = residues(&[Summand { solution, expressions: &expressions }], modulus, &mut Audit::new(settings));
        Ok(Residues { modulus: modulus.clone(), values: values.map_err(|_| Uncovered::NoResidues)? })
    }

    /// The claim that there is a solution with these residues of x and y, by the same proof. Another tool then checks them.
    pub fn as_conditions(&self, certificate: &Certificate) -> Certificate {
        let mut narrowed = certificate.clone();
        if let Claim::Solvable { problem, list, .. } = &mut narrowed.claim {
            *list = None;
            for case in &mut problem.cases {
                for (variable, residue) in [&mut case.x, &mut case.y].into_iter().zip(&self.values) {
                    variable.condition.require(Congruence::new(residue, self.modulus.clone()));
                }
            }
        }
        narrowed
    }
}
