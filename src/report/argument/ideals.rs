//! What a proof by ideals showed. A certificate may hold entries that are never read, so this is taken from a check.

use num_bigint::BigInt;
use num_traits::One;

use crate::certificate::{Certificate, Claim, Class, Ideals, Obstruction, Refutation};
use crate::check::finding::{Attempt, Powers};
use crate::check::{Evaluation, Fact, Finding, Observer, Outcome, Place, Settings, check_observed};
use crate::problem::{Case, QuadraticForm};
use crate::report::phrase::{Phrase, say};

/// The facts of one check of a proof by ideals.
#[derive(Default)]
pub struct Examined {
    /// A common factor of the form that the value lacks.
    content: Option<BigInt>,
    has_candidates: bool,
    ideals: Vec<ExaminedIdeal>,
}

struct ExaminedIdeal {
    /// Its place in the certificate's list, from 1.
    entry: usize,
    /// Whether it has a generator whose norm has the sign that a solution needs.
    has_right_generator: bool,
}

impl Observer for Examined {
    fn wants_case(&self, _: u64) -> bool {
        !self.ideals.is_empty() || !self.has_candidates
    }

    fn fact(&mut self, Fact { place, finding, .. }: Fact, _: bool) {
        match (finding, place) {
            (Finding::NotASolution(Attempt::Content(common)), _) => self.content = Some(common),
            (Finding::Candidates { count, .. }, _) => self.has_candidates = count > 0,
            (Finding::Ideal { .. }, Place::Ideal(entry)) => {
                self.ideals.push(ExaminedIdeal { entry, has_right_generator: false });
            }
            (Finding::NotASolution(Attempt::Orbit { powers, .. }), _) if powers != Powers::WrongNorm => {
                self.ideals.last_mut().into_iter().for_each(|ideal| ideal.has_right_generator = true);
            }
            _ => {}
        }
    }

    fn evaluation(&mut self, _: Evaluation) {}
}

impl Examined {
    /// `None` unless the proof is valid.
    pub fn of_case(case: &Case, proof: &Refutation) -> Option<Self> {
        Examined::of(Claim::Unsolvable { problem: case.clone().into(), proof: proof.clone() })
    }

    pub fn of_forms(forms: &[QuadraticForm; 2], proof: &Obstruction) -> Option<Self> {
        Examined::of(Claim::Inequivalent { forms: forms.clone(), proof: proof.clone() })
    }

    fn of(claim: Claim) -> Option<Self> {
        let mut examined = Examined::default();
        let outcome = check_observed(&Certificate::new(claim), &Settings::default(), &mut examined);
        (outcome == Outcome::Valid).then_some(examined)
    }

    /// The entries of the proof that the checker read.
    pub fn classes<'a>(&self, proof: &'a Ideals) -> Vec<&'a Class> {
        self.ideals.iter().filter_map(|ideal| Some(&proof.ideals.get(ideal.entry.checked_sub(1)?)?.class)).collect()
    }

    fn has_only_wrong_signs(&self, proof: &Ideals) -> bool {
        self.classes(proof).iter().all(|class| matches!(class, Class::Principal(_)))
            && !self.ideals.iter().any(|ideal| ideal.has_right_generator)
    }

    fn have_no_generator(&self, proof: &Ideals) -> bool {
        self.classes(proof).iter().all(|class| matches!(class, Class::Power(_)))
    }

    /// `admissible` follows the words "no integer point".
    pub(super) fn reason_for_case(&self, proof: &Ideals, value: &BigInt, admissible: &str) -> Phrase {
        let (ideals, none) = match (&self.content, self.ideals.len()) {
            (Some(common), _) => {
                return say!["About the centre, " ["{common}"] " divides one side of the equation but not the other, " ["{value}"] "."];
            }
            (_, 0) if self.has_candidates => {
                return say!["A walk along the cycle, as far as the bounds reach, meets no solution."];
            }
            (_, 0) => {
                return say![
                    "No primitive form of the same discriminant begins with " ["{value}"]
                    ", or with that over a square, as one would if there were a solution."
                ];
            }
            (_, 1) => ("a certain ideal".to_owned(), "It has no"),
            (_, count) => (format!("one of {count} ideals"), "None of them has a"),
        };
        let lack = match self.ideals.iter().any(|ideal| ideal.has_right_generator) {
            true => say!["No generator leads to an integer point{admissible}."],
            false if self.have_no_generator(proof) => say!["{none} generator."],
            false if self.has_only_wrong_signs(proof) => {
                say!["Every generator has a norm of the wrong sign, as every unit has the norm " ["1"] "."]
            }
            false => say!["{none} generator whose norm has the right sign."],
        };
        say!["A solution would give a generator of {ideals}. " {lack}]
    }

    pub(super) fn reason_for_forms(&self, proof: &Ideals) -> Phrase {
        let quotient = "The quotient of the two forms' ideals";
        match self.ideals.iter().any(|ideal| ideal.has_right_generator) {
            true if !proof.conductor.is_one() => say![
                "{quotient} has generators once the conductor " ["{}", proof.conductor]
                " is set aside, but none of them gives an integer matrix."
            ],
            true => say!["{quotient} has generators, but none of them gives an integer matrix."],
            false if self.have_no_generator(proof) => say!["{quotient} is not principal."],
            false if self.has_only_wrong_signs(proof) => say![
                "{quotient} has only generators whose norm has the wrong sign, as every unit has the norm " ["1"] "."
            ],
            false => say!["{quotient} has no generator whose norm has the right sign."],
        }
    }
}
