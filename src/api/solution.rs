//! One solution, with its proof.

use std::sync::Arc;

use num_bigint::BigInt;
use rayon::prelude::*;
use rug::ops::Pow;
use rug::{Complete, Integer};

use crate::arith::convert::{from_gmp, to_gmp};
use crate::certificate::{Certificate, Claim, Entry, Witness};
use crate::check::{Audit, Denoted, Known, Settings};
use crate::control::{Control, Stage, Undecided};
use crate::problem::{Expression, Problem};
use crate::prove::{Proof, undecided};
use crate::report::Number;
use crate::report::values::{self, Unevaluated};
use crate::solve::{Found, Pair, Point};

/// A solution whose certificate the checker has accepted.
#[derive(Clone, Debug)]
pub struct Solution {
    problem: Arc<Problem>,
    case: usize,
    point: Point,
    /// x, y and the eliminated variables.
    numbers: Vec<Number>,
    evidence: Evidence,
}

#[derive(Clone, Debug)]
enum Evidence {
    /// The solution is its own certificate, so a long list need not hold a copy of the problem for each.
    Itself([BigInt; 2]),
    Succinct {
        certificate: Arc<Certificate>,
        denoted: Arc<Denoted>,
        /// If it is short enough to write.
        exact: Option<[BigInt; 2]>,
    },
}

impl Solution {
    pub(super) fn new(
        problem: &Arc<Problem>,
        Found { case, point }: &Found,
        Proof { certificate, denoted }: Proof,
        control: &Control,
    ) -> Result<Self, Undecided> {
        let evidence = match (certificate, denoted) {
            (Certificate { claim: Claim::Solvable { proof: Witness::Direct { x, y }, .. }, .. }, _) => {
                Evidence::Itself([x, y])
            }
            (certificate, denoted) => {
                let exact = if let Point::Exact(Pair { x, y }) = point { Some([x, y].map(from_gmp)) } else { None };
                let denoted = denoted.filter(|_| exact.as_ref().is_none_or(|[x, y]| problem.is_solution(x, y)));
                let denoted = denoted.ok_or_else(|| control.internal("a listed pair is not a solution"))?;
                Evidence::Succinct { certificate: Arc::new(certificate), denoted: Arc::new(denoted), exact }
            }
        };
        let numbers = match (evidence.known(), point) {
            (Known::Exactly([x, y]), Point::Exact(pair)) if problem.eliminated.is_empty() => {
                vec![Number::written(x, pair.x.to_string()), Number::written(y, pair.y.to_string())]
            }
            (known, _) => {
                values::unknowns(problem, known, &mut Audit::new(&Settings::under(control))).map_err(|error| {
                    match error {
                        Unevaluated::Halted(halt) => undecided(halt, control),
                        Unevaluated::Fraction(_) => control.internal("an eliminated variable is not an integer"),
                    }
                })?
            }
        };
        Ok(Solution { problem: Arc::clone(problem), case: *case, point: point.clone(), numbers, evidence })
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
                case: self.case,
                proof: Witness::Direct { x: x.clone(), y: y.clone() },
                list: None,
            }),
        }
    }

    /// As a list holds it.
    pub(super) fn entry(&self) -> Option<Entry> {
        let Claim::Solvable { case, proof, .. } = self.certificate().claim else { return None };
        Some(Entry { case, proof })
    }

    /// x, y and the eliminated variables.
    pub(crate) fn numbers(&self) -> &[Number] {
        &self.numbers
    }

    pub(crate) fn known(&self) -> Known<'_> {
        self.evidence.known()
    }

    /// About the memory that it takes.
    pub(crate) fn bytes(&self) -> usize {
        let written: usize =
            self.numbers.iter().map(|number| 150 + number.text().map_or(0, |text| 3 * text.len())).sum();
        match &self.evidence {
            Evidence::Itself(_) => written + 150,
            Evidence::Succinct { certificate, .. } => {
                let steps = certificate.succinct().into_iter().flat_map(|proof| &proof.steps);
                written + steps.map(|step| 1000 + step.form().b.bits() as usize * 2).sum::<usize>()
            }
        }
    }

    /// Every digit of the sum of each expression over some solutions. The caller has made sure that they fit.
    /// `numbers` are those sums as the certificates give them.
    pub(crate) fn expand(
        solutions: &[Solution],
        expressions: &[Expression],
        numbers: &[Number],
        control: &Control,
    ) -> Result<Vec<String>, Undecided> {
        if let Some(texts) = numbers.iter().map(|number| number.text().map(str::to_owned)).collect() {
            return Ok(texts);
        }
        let mut totals = vec![Integer::new(); expressions.len()];
        for solution in solutions {
            control.begin(Stage::Expanding)?;
            let Pair { x, y } = solution.point.expand(control)?;
            for (total, Expression { terms, denominator }) in totals.iter_mut().zip(expressions) {
                let terms = terms
                    .iter()
                    .map(|([i, j], coefficient)| (&x).pow(i).complete() * (&y).pow(j).complete() * to_gmp(coefficient));
                *total += terms.sum::<Integer>() / to_gmp(denominator);
            }
        }
        let texts: Vec<_> = totals.par_iter().map(Integer::to_string).collect();
        let agree = texts.iter().zip(numbers).all(|(text, number)| number.describes(text));
        if agree { Ok(texts) } else { Err(control.internal("the digits differ from those of the certificate")) }
    }
}

impl Evidence {
    fn known(&self) -> Known<'_> {
        match self {
            Evidence::Itself([x, y]) | Evidence::Succinct { exact: Some([x, y]), .. } => Known::Exactly([x, y]),
            Evidence::Succinct { denoted, .. } => Known::Denoted(denoted),
        }
    }
}

impl std::fmt::Display for Solution {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "({}, {})", self.x(), self.y())
    }
}
