//! The observer that keeps what it is told.

use num_bigint::BigInt;

use crate::check::finding::{Attempt, Invariant};
use crate::check::{Ending, Evaluation, Fact, Finding, Observer, Program, longest};

/// An exhaustion can have millions of cases. A record keeps this many, and about this many bytes of their numbers.
const KEPT_CASES: u64 = 5_000;
const KEPT_BYTES: u64 = 4 << 20;

#[derive(Clone, Debug, Default)]
pub struct Record {
    /// In the order of their checking.
    pub facts: Vec<Fact>,
    /// The long formulas of the steps that passed.
    pub program: Option<Program>,
    /// Present if the chain is whole and every short formula passed.
    pub ending: Option<Ending>,
    pub modulus: Option<BigInt>,
    pub precision: Option<u64>,
    case_bytes: u64,
}

impl Observer for Record {
    fn wants_case(&self, number: u64) -> bool {
        number <= KEPT_CASES && self.case_bytes <= KEPT_BYTES
    }

    fn fact(&mut self, fact: Fact, is_of_a_case: bool) {
        if is_of_a_case {
            self.case_bytes += case_bytes(&fact.finding);
        }
        self.facts.push(fact);
    }

    fn evaluation(&mut self, evaluation: Evaluation) {
        match evaluation {
            Evaluation::Formulas { program, ending } => {
                (self.program, self.ending) = (Some(program.clone()), ending.cloned());
            }
            Evaluation::Modulo(modulus) => self.modulus = Some(modulus.clone()),
            Evaluation::WithPrecision(bits) => self.precision = Some(bits),
        }
    }
}

/// About the room that the finding of a case takes.
fn case_bytes(finding: &Finding) -> u64 {
    let bits = match finding {
        Finding::NotASolution(Attempt::Point { point, .. } | Attempt::Fraction { point, .. }) => longest(&point.values),
        Finding::NotASolution(Attempt::Form { forms, .. }) | Finding::Differ(Invariant::OnCycle(forms)) => {
            3 * longest(forms.iter().flat_map(|form| [&form.a, &form.b, &form.c]))
        }
        Finding::NotASolution(Attempt::Slice { value, .. } | Attempt::Divisor(value)) => value.bits(),
        Finding::NotASolution(Attempt::Class { class, .. }) => class.modulus.bits(),
        Finding::NotASolution(Attempt::Line { line, .. }) => longest(line.coefficients()),
        _ => 0,
    };
    32 + bits / 4
}
