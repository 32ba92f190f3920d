//! Everything that is known about a pair of forms.

use super::{Decision, Options};
use crate::certificate::{Claim, Equivalence, Matrix, Verdict};
use crate::check::{Audit, Settings};
use crate::control::Undecided;
use crate::problem::QuadraticForm;
use crate::prove::{self, Proof};
use crate::report::Number;
use crate::report::values::matrix_numbers;
use crate::solve::Assumptions;
use crate::solve::equivalence::transformation;

#[derive(Clone, Debug)]
pub struct Comparison {
    pub decision: Decision,
    /// M, with Q₁(M·(x, y)) = Q₂(x, y).
    pub matrix: Option<Matrix<Number>>,
}

impl Comparison {
    pub fn new(forms: &[QuadraticForm; 2], options: &Options) -> Self {
        Comparison::decided(forms, options).unwrap_or_else(Comparison::undecided)
    }

    pub fn undecided(stop: Undecided) -> Self {
        Comparison { decision: Decision::undecided(stop), matrix: None }
    }

    fn decided(forms: &[QuadraticForm; 2], options: &Options) -> Result<Self, Undecided> {
        let mut context = options.context();
        let found = match transformation(forms, &mut context)? {
            Ok(found) => found,
            Err(assumptions) => {
                let certificate = prove::inequivalent(forms, &mut context).map(|proof| proof.certificate);
                let assumptions = if certificate.is_some() { Assumptions::default() } else { assumptions };
                let decision = Decision { verdict: Ok(Verdict::Inequivalent), certificate, assumptions };
                return Ok(Comparison { decision, matrix: None });
            }
        };
        let Proof { certificate, denoted } = prove::equivalent(forms, &found, options.witnesses, &mut context)?;
        let audit = &mut Audit::new(&Settings::under(&context.control));
        let matrix = match (&certificate.claim, denoted) {
            (Claim::Equivalent { proof: Equivalence::Matrix(matrix), .. }, _) => Some(Number::of_matrix(matrix)),
            (_, column) => column.and_then(|column| matrix_numbers(&column, forms, audit)),
        };
        let (certificate, assumptions) = (Some(certificate), Assumptions::default());
        Ok(Comparison { decision: Decision { verdict: Ok(Verdict::Equivalent), certificate, assumptions }, matrix })
    }
}
