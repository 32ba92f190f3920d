//! Everything that is known about a pair of forms.

use std::sync::Arc;

use super::{Decision, Options, Value};
use crate::certificate::{Certificate, Claim, Equivalence, Matrix, Verdict};
use crate::check::{Audit, Settings};
use crate::control::Undecided;
use crate::problem::{Form, QuadraticForm};
use crate::prove::{self, Proof};
use crate::report::Number;
use crate::report::values::{matrix_entries, matrix_numbers};
use crate::solve::Assumptions;
use crate::solve::equivalence::{Transformation, transformation};

/// Decides whether a matrix of determinant 1 takes the first form to the second.
///
/// ```
/// use pellucid::{Form, Options, compare};
///
/// let comparison = compare(&Form::new([1, 0, 1])?, &"2x^2 + 2xy + y^2".parse()?, &Options::default())?;
/// assert!(comparison.is_equivalent() && comparison.matrix().is_some() && comparison.certificate().is_some());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn compare(first: &Form, second: &Form, options: &Options) -> Result<Comparison, Undecided> {
    Comparison::decided(&[first.0.clone(), second.0.clone()], options)
}

/// Whether two forms are properly equivalent, with the proof.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub(super) forms: [QuadraticForm; 2],
    pub(crate) decision: Decision,
    matrix: Option<Matrix<Value>>,
}

impl Comparison {
    pub fn is_equivalent(&self) -> bool {
        self.decision.verdict == Ok(Verdict::Equivalent)
    }

    /// The rows [p, q] and [r, s], with F₁(px + qy, rx + sy) = F₂(x, y).
    pub fn matrix(&self) -> Option<&[[Value; 2]; 2]> {
        self.matrix.as_ref()
    }

    /// It has been checked. Only a "no" can lack one, where no proof is affordable.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.decision.certificate.as_ref()
    }

    /// Whether a "no" that has no certificate rests on the generalized Riemann hypothesis.
    pub fn assumes_grh(&self) -> bool {
        self.decision.assumptions.grh
    }

    /// Whether it rests on a factor that passed the Baillie–PSW test but was not proved prime.
    pub fn assumes_probable_primes(&self) -> bool {
        self.decision.assumptions.probable_primes
    }

    pub(crate) fn new(forms: &[QuadraticForm; 2], options: &Options) -> Self {
        Comparison::decided(forms, options).unwrap_or_else(|stop| Comparison::undecided(forms, stop))
    }

    pub(crate) fn undecided(forms: &[QuadraticForm; 2], stop: Undecided) -> Self {
        Comparison { forms: forms.clone(), decision: Decision::undecided(stop), matrix: None }
    }

    pub(crate) fn numbers(&self) -> Option<Matrix<Number>> {
        self.matrix().map(|rows| rows.each_ref().map(|row| row.each_ref().map(|value| value.number().clone())))
    }

    fn decided(forms: &[QuadraticForm; 2], options: &Options) -> Result<Self, Undecided> {
        let mut context = options.context();
        let found = match transformation(forms, &mut context)? {
            Ok(found) => found,
            Err(assumptions) => {
                let certificate = prove::inequivalent(forms, &mut context).map(|proof| proof.certificate);
                let assumptions = if certificate.is_some() { Assumptions::default() } else { assumptions };
                let decision = Decision::new(Ok(Verdict::Inequivalent), certificate, assumptions);
                return Ok(Comparison { forms: forms.clone(), decision, matrix: None });
            }
        };
        let Proof { certificate, denoted } = prove::equivalent(forms, &found, options.witnesses, &mut context)?;
        let audit = &mut Audit::new(&Settings::under(&context.control));
        let matrix = match (&certificate.claim, denoted.map(Arc::new), &found) {
            (Claim::Equivalent { proof: Equivalence::Matrix(rows), .. }, ..) => Some(
                rows.each_ref().map(|row| row.each_ref().map(|entry| Value::exact(entry.clone(), Number::of(entry)))),
            ),
            (_, Some(column), Transformation::Column(point)) => matrix_numbers(&column, forms, audit).map(|numbers| {
                let entries = matrix_entries(forms);
                let value = |i: usize, j: usize| {
                    Value::at(entries[2 * i + j].clone(), &column, point, numbers[i][j].clone(), &context.control)
                };
                [0, 1].map(|i| [0, 1].map(|j| value(i, j)))
            }),
            _ => None,
        };
        Ok(Comparison {
            forms: forms.clone(),
            decision: Decision::new(Ok(Verdict::Equivalent), Some(certificate), Assumptions::default()),
            matrix,
        })
    }
}
