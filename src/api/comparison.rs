//! Everything that is known about a pair of forms.

use serde_json::Value;

use super::Options;
use super::answer::Assumptions;
use crate::certificate::{Certificate, Claim, Equivalence, Matrix, Subject, Verdict};
use crate::check::{Audit, Settings};
use crate::control::Undecided;
use crate::problem::QuadraticForm;
use crate::prove::{self, Proof};
use crate::report::values::matrix_numbers;
use crate::report::{Number, json};
use crate::solve::equivalence::transformation;

#[derive(Clone, Debug)]
pub struct Comparison {
    pub forms: [QuadraticForm; 2],
    pub verdict: Result<Verdict, Undecided>,
    /// Checked.
    pub certificate: Option<Certificate>,
    /// M, with Q₁(M·(x, y)) = Q₂(x, y).
    pub matrix: Option<Matrix<Number>>,
    pub assumes_grh: bool,
    pub probable_primes: bool,
}

impl Comparison {
    pub fn new(forms: &[QuadraticForm; 2], options: &Options) -> Comparison {
        let mut comparison = Comparison::bare(forms, Ok(Verdict::Inequivalent));
        comparison.verdict = comparison.decide(options);
        comparison
    }

    /// A verdict with nothing to support it.
    pub fn bare(forms: &[QuadraticForm; 2], verdict: Result<Verdict, Undecided>) -> Comparison {
        Comparison {
            forms: forms.clone(),
            verdict,
            certificate: None,
            matrix: None,
            assumes_grh: false,
            probable_primes: false,
        }
    }

    fn decide(&mut self, options: &Options) -> Result<Verdict, Undecided> {
        let mut context = options.context();
        let Some(found) = transformation(&self.forms, &mut context)? else {
            self.certificate = prove::inequivalent(&self.forms, &mut context).map(|proof| proof.certificate);
            if self.certificate.is_none() {
                (self.assumes_grh, self.probable_primes) =
                    (context.assumes_grh(), context.factorer.used_probable_primes());
            }
            return Ok(Verdict::Inequivalent);
        };
        let Proof { certificate, denoted } = prove::equivalent(&self.forms, &found, options.succinct, &mut context)?;
        let audit = &mut Audit::new(&Settings::under(&context.control));
        self.matrix = match (&certificate.claim, denoted) {
            (Claim::Equivalent { proof: Equivalence::Matrix(matrix), .. }, _) => Some(Number::of_matrix(matrix)),
            (_, column) => column.and_then(|column| matrix_numbers(&column, &self.forms, audit)),
        };
        self.certificate = Some(certificate);
        Ok(Verdict::Equivalent)
    }

    pub fn caveats(&self) -> Vec<String> {
        let assumptions = Assumptions { grh: self.assumes_grh, probable_primes: self.probable_primes };
        self.verdict.as_ref().map_or(Vec::new(), |&verdict| assumptions.caveats(verdict, self.certificate.is_some()))
    }

    pub fn to_json(&self) -> Value {
        let mut value = json::decision(
            Subject::Forms(&self.forms),
            &self.verdict,
            self.certificate.as_ref(),
            self.assumes_grh,
            self.probable_primes,
        );
        value["matrix"] = self.matrix.as_ref().map(json::matrix).into();
        value
    }
}
