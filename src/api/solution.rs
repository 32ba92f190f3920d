//! One solution, with its proof.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;

use crate::arith::convert::from_gmp;
use crate::certificate::{Certificate, Claim, Witness};
use crate::check::{Audit, Denoted, Settings};
use crate::control::{Control, Stage, Undecided};
use crate::problem::Problem;
use crate::prove::{Proof, undecided};
use crate::report::{Number, numbers};
use crate::solve::{Pair, Point};

/// A solution whose certificate the checker has accepted.
#[derive(Clone, Debug)]
pub struct Solution {
    problem: Arc<Problem>,
    point: Point,
    numbers: [Number; 2],
    evidence: Evidence,
}

#[derive(Clone, Debug)]
enum Evidence {
    /// The solution is its own certificate, so a long list need not hold a copy of the problem for each.
    Itself([BigInt; 2]),
    Succinct {
        certificate: Arc<Certificate>,
        denoted: Arc<Denoted>,
    },
}

impl Solution {
    pub(super) fn new(
        problem: &Arc<Problem>,
        point: Point,
        proof: Proof,
        control: &Control,
    ) -> Result<Self, Undecided> {
        let exact = if let Point::Exact(Pair { x, y }) = &point { Some([x, y].map(from_gmp)) } else { None };
        let numbers = match (&exact, &proof.denoted) {
            (Some([x, y]), _) if problem.is_solution(x, y) => [x, y].map(Number::of),
            (None, Some(denoted)) => {
                numbers(denoted, &mut Audit::new(&Settings::under(control))).map_err(|halt| undecided(halt, control))?
            }
            _ => return Err(control.internal("a listed pair is not a solution")),
        };
        let evidence = match proof.denoted {
            Some(denoted) => {
                Evidence::Succinct { certificate: Arc::new(proof.certificate), denoted: Arc::new(denoted) }
            }
            None => Evidence::Itself(exact.unwrap_or_default()),
        };
        Ok(Solution { problem: Arc::clone(problem), point, numbers, evidence })
    }

    pub fn x(&self) -> &Number {
        &self.numbers[0]
    }

    pub fn y(&self) -> &Number {
        &self.numbers[1]
    }

    /// The proof that this is a solution. It does not prove that no smaller one exists.
    pub fn certificate(&self) -> Certificate {
        match &self.evidence {
            Evidence::Succinct { certificate, .. } => Certificate::clone(certificate),
            Evidence::Itself([x, y]) => Certificate::new(Claim::Solvable {
                problem: (*self.problem).clone(),
                proof: Witness::Direct { x: x.clone(), y: y.clone() },
            }),
        }
    }

    /// x and y modulo a positive number.
    pub(crate) fn residues(&self, modulus: &BigInt, control: &Control) -> Result<[BigInt; 2], Undecided> {
        match &self.evidence {
            Evidence::Itself(pair) => Ok(pair.each_ref().map(|value| value.mod_floor(modulus))),
            Evidence::Succinct { denoted, .. } => denoted
                .residues(modulus, &mut Audit::new(&Settings::under(control)))
                .map_err(|halt| undecided(halt, control)),
        }
    }

    /// Every digit of x and y. The caller has made sure that they fit.
    pub(crate) fn expand(&self, control: &Control) -> Result<[String; 2], Undecided> {
        control.begin(Stage::Expanding)?;
        let Pair { x, y } = self.point.expand(control)?;
        let texts: [String; 2] = rayon::join(|| x.to_string(), || y.to_string()).into();
        let agree = texts.iter().zip(&self.numbers).all(|(text, number)| number.describes(text));
        if agree { Ok(texts) } else { Err(control.internal("the digits differ from those of the certificate")) }
    }
}

impl std::fmt::Display for Solution {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "({}, {})", self.x(), self.y())
    }
}
