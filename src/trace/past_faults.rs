//! Going on after a fault, so that a person sees what else is wrong.
//!
//! The checker stops at its first failure. This applies the checker's rules for a witness one by one, and skips only
//! those that a fault has left without meaning.

use num_bigint::BigInt;

use super::record::Record;
use crate::certificate::{
    Certificate, Claim, Entry, Equivalence, GaussForm, List, Refutation, Step, Succinct, Witness,
};
use crate::check::finding::Role;
use crate::check::listed::{Point, ends_in_order};
use crate::check::witness::short::{self, Minors, Numbered};
use crate::check::witness::{self, admissible, equivalence};
use crate::check::{Audit, Denoted, Halt, Known, Listed, Place, Settings, companion, list, longest, negative_pell};
use crate::problem::{Equation, Problem};

/// The most faults that are gone past.
const MOST_FAULTS: u32 = 100;

impl Record {
    /// Adds the facts that come after the failure with which this record of the certificate ends.
    pub fn go_past_faults(&mut self, certificate: &Certificate, settings: &Settings) {
        let Some(place) = self.facts.iter().position(|fact| !fact.holds) else { return };
        let mut further = Record::default();
        // Whatever stops the walk is among the facts, or is a limit that the walk has met.
        let _ = Walk { audit: Audit::observed(settings, &mut further), settings, faults: 0 }.claim(&certificate.claim);
        if let Some(again) = further.facts.iter().position(|fact| *fact == self.facts[place]) {
            self.facts.extend(further.facts.drain(again + 1..));
            self.precision = self.precision.or(further.precision);
        }
    }
}

struct Walk<'a> {
    audit: Audit<'a>,
    settings: &'a Settings,
    faults: u32,
}

/// The walk goes no further.
struct End;

impl From<Halt> for End {
    fn from(_: Halt) -> End {
        End
    }
}

impl<'a> Walk<'a> {
    /// Applies a rule. Gives `None` if it fails and the walk may go on.
    fn apply<T>(&mut self, rule: impl FnOnce(&mut Audit<'a>) -> Result<T, Halt>) -> Result<Option<T>, End> {
        match rule(&mut self.audit) {
            Ok(value) => Ok(Some(value)),
            Err(Halt::Invalid(_)) if self.faults < MOST_FAULTS => {
                self.faults += 1;
                Ok(None)
            }
            Err(_) => Err(End),
        }
    }

    fn claim(&mut self, claim: &Claim) -> Result<(), End> {
        match claim {
            Claim::Solvable { problem, case, proof, list } => {
                let first = self.witness(problem, *case, proof)?;
                match list {
                    Some(list) if self.faults == 0 => self.list(problem, first, list),
                    _ => Ok(()),
                }
            }
            Claim::Unsolvable { problem, proof } => match (&problem.cases[..], proof.parts()) {
                ([case], [Refutation::NegativePell { a, b, witness }])
                    if negative_pell(&case.equation) == Some(a * b) =>
                {
                    self.witness(&companion([a, b]).into(), 0, witness).map(drop)
                }
                _ => Ok(()),
            },
            Claim::Equivalent { forms, proof: Equivalence::Matrix(matrix) } => {
                self.audit.place = Place::Solution;
                self.apply(|audit| short::unimodular('M', matrix, audit))?;
                Ok(equivalence::transforms(forms, matrix, &mut self.audit)?)
            }
            Claim::Equivalent { forms: [first, second], proof: Equivalence::Succinct(proof) } => {
                self.chain(&first.representing(&second.a).equation, proof).map(drop)
            }
            Claim::Inequivalent { .. } => Ok(()),
        }
    }

    fn list(&mut self, problem: &Problem, first: Point, list: &List) -> Result<(), End> {
        let mut entries = vec![first];
        for Entry { case, proof } in &list.later {
            self.audit.enter(Place::Listed(entries.len() + 1));
            entries.push(self.witness(problem, *case, proof)?);
            ends_in_order(&entries, &mut self.audit)?;
        }
        let listed = Listed::of(entries, list.complete, &mut self.audit)?;
        Ok(list::misses_nothing(problem, &listed, &list.rest, &mut self.audit)?)
    }

    fn witness<'p>(&mut self, problem: &'p Problem, index: usize, proof: &Witness) -> Result<Point<'p>, End> {
        let case = witness::known_case(&problem.cases, index, &mut self.audit)?;
        let mut denoted = None;
        let solution = match proof {
            Witness::Point(_) => return Err(End),
            _ if !problem.domain.is_integers() => return Err(End),
            Witness::Direct { x, y } => {
                self.apply(|audit| witness::on_the_conic(case, [x, y], audit))?;
                Known::Exactly([x, y])
            }
            Witness::Succinct(chain) => Known::Denoted(denoted.insert(self.chain(&case.equation, chain)?)),
        };
        for ruling in admissible::in_integers(case, &problem.eliminated, solution, &mut self.audit)? {
            self.apply(|audit| ruling.require(audit))?;
        }
        for ruling in admissible::in_floating_point(case, solution, &mut self.audit)? {
            self.apply(|audit| ruling.require(audit))?;
        }
        Ok(Point::witnessed(&case.equation, proof, denoted))
    }

    fn chain(&mut self, equation: &Equation, proof: &Succinct) -> Result<Denoted, End> {
        let transform = witness::indefinite(equation, &mut self.audit)?;
        let (start, determinant) = (transform.identity_form(), &transform.determinant);
        self.apply(|audit| short::square_divisor(&proof.h, &proof.form, &transform.g, audit))?;
        self.apply(|audit| short::has_determinant(&proof.form, determinant, audit))?;
        self.apply(|audit| short::unimodular('S', &proof.reduction, audit))?;
        let mut forms = vec![&start];
        for step in &proof.steps {
            self.audit.place = Place::Step(forms.len());
            self.step(step, &forms, determinant)?;
            forms.push(step.form());
        }

        self.audit.place = Place::Closing;
        let target = self.apply(|audit| short::earlier(&forms, proof.target, Role::Target, audit))?;
        let automorph = self.apply(|audit| short::earlier(&forms, proof.automorph, Role::Automorph, audit))?;
        if let Some(target) = target {
            self.apply(|audit| short::reduces_to(&proof.form, &proof.reduction, target, audit))?;
        }
        if let Some(automorph) = automorph {
            self.apply(|audit| short::returns_to(&start, automorph, audit))?;
        }
        self.apply(|audit| short::natural_power(&proof.power, audit))?;
        // The long formulas mean nothing after a fault.
        if self.faults > 0 {
            return Err(End);
        }
        self.audit.place = Place::Solution;
        Ok(witness::denoted(equation, proof, &mut Audit::new(self.settings))?)
    }

    fn step(&mut self, step: &Step, forms: &[&GaussForm], determinant: &BigInt) -> Result<(), End> {
        let stated @ Numbered { form, .. } = Numbered { step: forms.len(), form: step.form() };
        self.apply(|audit| short::reduced(stated, determinant, audit))?;
        // Later steps pay only for forms that are about as short as a reduced one.
        if longest([&form.a, &form.b, &form.c]) > determinant.bits() + 64 {
            return Err(End);
        }
        let mut operand = |index: usize| self.apply(|audit| short::earlier(forms, index, Role::Operand, audit));
        match step {
            Step::Neighbor { of, shift, .. } => {
                let Some(operand) = operand(*of)? else { return Ok(()) };
                self.apply(|audit| short::neighbor(operand, shift, stated, determinant, audit))?;
            }
            Step::Compose { of, matrix, .. } => {
                let (Some(first), Some(second)) = (operand(of[0])?, operand(of[1])?) else { return Ok(()) };
                self.apply(|audit| short::composes([first, second], matrix, stated, audit))?;
                let minors = Minors::of(matrix, &mut self.audit)?;
                self.apply(|audit| minors.coprime(stated.step, audit))?;
                self.apply(|audit| minors.oriented([first, second], stated.step, audit))?;
            }
        }
        Ok(())
    }
}
