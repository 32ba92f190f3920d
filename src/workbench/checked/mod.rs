//! A certificate with everything that the checker has to say about it.

mod chain;
mod cycles;
mod diagnosis;
mod draft;
mod fraction;
mod workings;

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigInt;

use super::part::Part;
use super::row::Mark;
use crate::arith::convert::to_gmp;
use crate::certificate::{Certificate, Claim, Equivalence, GaussForm, Matrix, Refutation, Step, Witness};
use crate::check::{Audit, Denoted, Exact, Fact, Finding, Known, Outcome, Place, Settings, Shortage, check_observed};
use crate::control::Control;
use crate::report::{Number, values};
use crate::trace::Record;

pub use chain::{Cells, Chain, Stage};
pub use cycles::{Cycle, Cycles, doubled};
pub use diagnosis::Diagnosis;
pub use draft::{Aim, Draft, Goal, SAME_PLACE};
pub use fraction::Expansion;
pub use workings::{Address, Depth, Evaluated, Workings};

/// What the user has asked of the check.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Probes {
    /// `None` leaves the choice to the checker.
    pub precision: Option<u64>,
    pub watches: Vec<BigInt>,
    pub past_faults: bool,
}

/// A certificate at one moment of its editing.
#[derive(Clone)]
pub struct Revision {
    pub certificate: Arc<Certificate>,
    /// Set while its chain is being built.
    pub goal: Option<Arc<Goal>>,
}

impl From<Arc<Certificate>> for Revision {
    fn from(certificate: Arc<Certificate>) -> Self {
        Revision { certificate, goal: None }
    }
}

pub struct Section {
    pub part: Part,
    pub facts: Vec<Fact>,
}

fn step_named(fact: &Fact) -> Option<usize> {
    if let Finding::Earlier { index, .. } = fact.finding { Some(index) } else { None }
}

impl Section {
    pub fn fails(&self) -> bool {
        self.facts.iter().any(|fact| !fact.holds)
    }
}

pub struct Checked {
    pub certificate: Arc<Certificate>,
    pub probes: Probes,
    pub outcome: Outcome,
    /// In the order of their parts, and never empty.
    pub sections: Vec<Section>,
    pub chain: Option<Chain>,
    pub draft: Option<Draft>,
    /// Of the first fault.
    pub diagnosis: Option<Diagnosis>,
    /// The solution or first column that a valid certificate gives: x, y, and any eliminated variables or third coordinate.
    pub solution: Option<Vec<Number>>,
    /// The substitution that a valid proof of equivalence gives.
    pub matrix: Option<Matrix<Number>>,
    /// What a valid refutation shows.
    pub reason: Option<String>,
}

impl Checked {
    /// `earlier` lends whatever does not depend on the probes, if it is of the same certificate.
    pub fn new(revision: Revision, probes: Probes, earlier: Option<&Checked>, control: &Control) -> Self {
        let Revision { certificate, goal } = revision;
        let settings = Settings { precision: probes.precision, ..Settings::under(control) };
        let mut record = Record::default();
        let mut outcome = check_observed(&certificate, &settings, &mut record);
        if probes.past_faults {
            record.go_past_faults(&certificate, &settings);
        }
        if goal.is_some() {
            outcome = left_open(outcome, &mut record, &certificate);
        }
        let earlier = earlier.filter(|earlier| Arc::ptr_eq(&earlier.certificate, &certificate));

        let steps = certificate.succinct().map(|succinct| succinct.steps.len());
        let mut parts = vec![Part::Claim];
        if let Some(steps) = steps {
            let powers = record.program.as_ref().map_or(0, |program| program.formulas.len().saturating_sub(steps + 1));
            parts.extend([Part::Transform, Part::Closing]);
            parts.extend(goal.is_none().then_some(Part::Solution));
            parts.extend((0..=steps).map(Part::Step).chain((1..=powers).map(Part::Power)));
        }
        if let (Some(Refutation::EachCase(proofs)), Some(problem)) = (certificate.refutation(), certificate.problem()) {
            parts.extend((1..=proofs.len()).filter(|_| problem.cases.len() > 1).map(Part::Alternative));
        }
        if let Outcome::Inconclusive(doubt) = &outcome {
            parts.push(doubt.place.into());
        }
        let mut facts: BTreeMap<Part, Vec<Fact>> = parts.into_iter().map(|part| (part, Vec::new())).collect();
        for fact in std::mem::take(&mut record.facts) {
            facts.entry(fact.place.into()).or_default().push(fact);
        }
        let mut sections: Vec<_> = facts
            .into_iter()
            .map(|(part, mut facts)| {
                // A doubling checks its one operand twice.
                facts
                    .dedup_by(|later, earlier| step_named(later).is_some_and(|step| step_named(earlier) == Some(step)));
                Section { part, facts }
            })
            .collect();
        sections.sort_by_key(|section| section.part.rank(certificate.list().is_some()));

        let earlier_chain = earlier.and_then(|earlier| earlier.chain.as_ref());
        let chain = steps.and_then(|steps| Chain::new(record, steps, &probes, earlier_chain, control));
        let draft = goal.zip(chain.as_ref().zip(certificate.succinct())).map(|(goal, (chain, proof))| {
            Draft::new(goal, &chain.program.start, &proof.steps[..chain.program.formulas.len() - 1])
        });
        let (diagnosis, solution, matrix) = Default::default();
        let reason = (outcome == Outcome::Valid).then(|| certificate.reason()).flatten();
        let mut checked =
            Checked { certificate, probes, outcome, sections, chain, draft, diagnosis, solution, matrix, reason };
        checked.diagnosis = checked.failure().map(|fact| {
            let known =
                earlier.filter(|earlier| earlier.failure() == Some(fact)).and_then(|earlier| earlier.diagnosis.clone());
            known.unwrap_or_else(|| Diagnosis::new(&checked.certificate, fact, control))
        });
        match earlier.filter(|earlier| earlier.solution.is_some()) {
            _ if checked.outcome != Outcome::Valid => {}
            Some(earlier) => (checked.solution, checked.matrix) = (earlier.solution.clone(), earlier.matrix.clone()),
            None => checked.find_numbers(&mut Audit::new(&Settings::under(control))),
        }
        checked
    }

    pub fn revision(&self) -> Revision {
        Revision { certificate: self.certificate.clone(), goal: self.draft.as_ref().map(|draft| draft.goal.clone()) }
    }

    /// The draft, if the checker has found no fault in its steps.
    pub fn sound_draft(&self) -> Option<&Draft> {
        self.draft.as_ref().filter(|_| self.stop() == Some(Part::Closing))
    }

    fn denoted(&self) -> Option<Denoted> {
        let chain = self.chain.as_ref()?;
        Some(Denoted { program: chain.program.clone(), ending: chain.ending.clone()? })
    }

    /// Every digit of the x and y of a valid certificate.
    pub fn written_out(&self, control: &Control) -> Result<Vec<String>, String> {
        let values = match (&self.certificate.claim, self.denoted()) {
            (Claim::Solvable { proof: Witness::Direct { x, y }, .. }, _) => [x.clone(), y.clone()],
            (_, Some(denoted)) => {
                // Only the last few formulas are long, so the budget is charged for none.
                let scaled = denoted.scaled(&Exact(0), &mut Audit::new(&Settings::under(control)));
                let scale = denoted.program.transform.scale();
                scaled.map_err(|_| "The solution could not be written out.")?.map(|value| value / &scale)
            }
            _ => return Ok(Vec::new()),
        };
        Ok(values.iter().map(|value| to_gmp(value).to_string()).collect())
    }

    fn find_numbers(&mut self, audit: &mut Audit) {
        match (&self.certificate.claim, self.denoted()) {
            (Claim::Solvable { problem, proof: Witness::Direct { x, y }, .. }, _) => {
                self.solution = values::unknowns(problem, Known::Exactly([x, y]), audit).ok()
            }
            (Claim::Solvable { proof: Witness::Point(point), .. }, _) => {
                self.solution = Some(point.iter().map(Number::of).collect())
            }
            (Claim::Solvable { problem, .. }, Some(denoted)) => {
                self.solution = values::unknowns(problem, Known::Denoted(&denoted), audit).ok()
            }
            (Claim::Equivalent { proof: Equivalence::Matrix(matrix), .. }, _) => {
                self.matrix = Some(Number::of_matrix(matrix))
            }
            (Claim::Equivalent { forms, .. }, Some(column)) => {
                self.matrix = values::matrix_numbers(&column, forms, audit)
            }
            _ => {}
        }
        if let Some(matrix) = &self.matrix {
            self.solution = Some(matrix.clone().map(|[first, _]| first).into());
        }
    }

    pub fn position(&self, part: Part) -> Option<usize> {
        Some(self.nearest(part)).filter(|&index| self.sections[index].part == part)
    }

    /// The position of `part`, or of what stands nearest to where it would be.
    pub fn nearest(&self, part: Part) -> usize {
        let is_list = self.certificate.list().is_some();
        self.sections
            .partition_point(|section| section.part.rank(is_list) < part.rank(is_list))
            .min(self.sections.len() - 1)
    }

    /// Where the check failed or gave up.
    pub fn stop(&self) -> Option<Part> {
        match &self.outcome {
            Outcome::Valid => None,
            Outcome::Invalid(failure) => Some(failure.0.place.into()),
            Outcome::Inconclusive(doubt) => Some(doubt.place.into()),
        }
    }

    /// Why the check was inconclusive, if it was.
    pub fn doubt(&self) -> Option<String> {
        let Outcome::Inconclusive(doubt) = &self.outcome else { return None };
        Some(match &self.chain {
            Some(chain) if chain.floating_decides => {
                format!("{} bits are too few to decide the bounds", chain.precision())
            }
            _ => doubt.reason.clone(),
        })
    }

    pub fn failure(&self) -> Option<&Fact> {
        match &self.outcome {
            Outcome::Invalid(failure) => Some(&failure.0),
            _ => None,
        }
    }

    pub fn mark(&self, section: &Section) -> Mark {
        let evaluated = || self.chain.as_ref().and_then(|chain| chain.stage(section.part)).is_some();
        match self.stop() {
            None => Mark::Holds,
            Some(_) if section.fails() => Mark::Fails,
            Some(stop) if stop == section.part => Mark::Doubtful,
            // The claim stands or falls with the whole proof.
            Some(_) if section.part == Part::Claim => Mark::Unchecked,
            Some(_) if !section.facts.is_empty() || evaluated() => Mark::Holds,
            Some(_) => Mark::Unchecked,
        }
    }

    /// The names of the two numbers that the proof's witness gives.
    pub fn variables(&self) -> [&str; 2] {
        match &self.certificate.claim {
            Claim::Solvable { problem, .. } => problem.variables(),
            Claim::Unsolvable { .. } => ["u", "v"],
            _ => ["x", "y"],
        }
    }

    /// Step `index`, counted from 1.
    pub fn step(&self, index: usize) -> Option<&Step> {
        self.certificate.succinct()?.steps.get(index.checked_sub(1)?)
    }

    /// The form that step `index` states.
    pub fn form(&self, index: usize) -> Option<&GaussForm> {
        match index {
            0 => self.chain.as_ref().map(|chain| &chain.program.start),
            _ => self.step(index).map(Step::form),
        }
    }
}

/// Sets aside all that the check found after the steps, since a chain that is being built has no closing yet.
fn left_open(outcome: Outcome, record: &mut Record, certificate: &Certificate) -> Outcome {
    let is_after_the_steps = |place: Place| matches!(place, Place::Closing | Place::Solution);
    record.facts.retain(|fact| !is_after_the_steps(fact.place));
    (record.ending, record.modulus, record.precision) = Default::default();
    let steps = certificate.succinct().map_or(0, |proof| proof.steps.len());
    record.program.iter_mut().for_each(|program| program.formulas.truncate(steps + 1));
    match &outcome {
        Outcome::Invalid(failure) if !is_after_the_steps(failure.place()) => outcome,
        Outcome::Inconclusive(doubt) if !is_after_the_steps(doubt.place()) => outcome,
        _ => {
            let mut audit = Audit::new(&Settings::default());
            audit.place = Place::Closing;
            Err::<(), _>(audit.doubt(Shortage::Work, "the chain is still being built")).into()
        }
    }
}
