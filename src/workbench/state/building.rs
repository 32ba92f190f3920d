//! Building a chain by hand, and changing the steps of any certificate.

use std::sync::Arc;

use super::{Applied, Listing, State, remark};
use crate::certificate::{Certificate, GaussForm, Step, Succinct};
use crate::check::{Outcome, check_under};
use crate::control::Control;
use crate::handle::Handle;
use crate::workbench::build::{self, Mover, StepMove};
use crate::workbench::checked::{Checked, Goal, Probes, Revision};
use crate::workbench::outline::{Outline, progress};
use crate::workbench::part::{Pane, Part};

/// Ĩ and the chain.
fn chain(checked: &Checked) -> Result<(&GaussForm, &Succinct), String> {
    let proof = checked.certificate.succinct().ok_or("This proof has no chain of forms.")?;
    Ok((checked.form(0).ok_or("The equation has no cycle of forms; mend the claim first.")?, proof))
}

fn step_of(proof: &Succinct, number: usize) -> Result<&Step, String> {
    match number.checked_sub(1) {
        None => Err("Step 0 is the start of every chain, and cannot be changed.".to_owned()),
        Some(index) => proof.steps.get(index).ok_or(format!("This proof does not have step {number}.")),
    }
}

impl State {
    /// A finished proof gives the transform and the goal: the open one if it has a valid chain, and otherwise the solver's.
    pub fn start_proof(&mut self, control: &Control) -> Applied {
        let old = self.proof()?;
        let (guide, goal) = match &old.draft {
            Some(draft) => (old.certificate.clone(), draft.goal.clone()),
            None => {
                let is_guide = |checked: &Checked| checked.outcome == Outcome::Valid && checked.chain.is_some();
                let solved = (!is_guide(&old)).then(|| {
                    let certificate = Listing::new(&self.question, control, &|_| {}).instructive_certificate()?;
                    Some(Checked::new(certificate.into(), Probes::default(), None, control))
                });
                let guide = solved.as_ref().map_or(Some(&*old), Option::as_ref).filter(|guide| is_guide(guide));
                let guide = guide
                    .ok_or("A chain proves that a hyperbola has a solution, and this question has no such proof.")?;
                let (start, proof) = chain(guide)?;
                (guide.certificate.clone(), Arc::new(Goal::new(start, proof)))
            }
        };
        self.revise(Revision { certificate: Arc::new(build::emptied(&guide)), goal: Some(goal) }, control)?;
        self.outline = Outline::default();
        self.view.plot = false;
        self.arrive(Part::Step(0))?;
        remark("The chain is empty. Add neighbours and compositions until it reaches the goal, or ask for a hint.")
    }

    /// The number of the last step.
    pub fn last_step(&self) -> usize {
        self.certificate().and_then(|certificate| certificate.succinct()).map_or(0, |proof| proof.steps.len())
    }

    pub fn insert_step(&mut self, after: usize, wanted: StepMove, control: &Control) -> Applied {
        let old = self.proof()?;
        let (start, proof) = chain(&old)?;
        let earlier = proof.steps.get(..after).ok_or(format!("This proof does not have step {after}."))?;
        let longer = build::inserted(&old.certificate, after, Mover::new(start, earlier).step(wanted)?)?;
        self.change_chain(longer, Part::Step(after + 1), control)
    }

    pub fn retract(&mut self, control: &Control) -> Applied {
        match chain(&*self.proof()?)?.1.steps.len() {
            0 => Err("There is no step to retract.".to_owned()),
            last => self.delete_step(last, control),
        }
    }

    pub fn delete_step(&mut self, number: usize, control: &Control) -> Applied {
        let old = self.proof()?;
        step_of(chain(&old)?.1, number)?;
        self.change_chain(build::without(&old.certificate, number), Part::Step(number - 1), control)
    }

    /// Of the ways to work the step out, takes the first under which the proof holds, or else the likeliest.
    pub fn recompute_step(&mut self, number: usize, control: &Control) -> Applied {
        let old = self.proof()?;
        let (start, proof) = chain(&old)?;
        let stated = step_of(proof, number)?;
        let ways = Mover::new(start, &proof.steps[..number - 1]).recomputations(stated)?;
        let with = |step: &Step| build::with_chain(&old.certificate, |proof| proof.steps[number - 1] = step.clone());
        let holds = |step: &&Step| check_under(&with(step), &Handle(control.clone())) == Outcome::Valid;
        let is_kept = |step: &&Step| *step == stated && old.stop() != Some(Part::Step(number));
        let best = ways.iter().find(holds).or(ways.iter().find(is_kept)).unwrap_or(&ways[0]);
        if best == stated {
            return remark(format!("Step {number} is already as its operands make it."));
        }
        self.change_chain(with(best), Part::Step(number), control)
    }

    pub fn close_proof(&mut self, control: &Control) -> Applied {
        let old = self.proof()?;
        let proof = chain(&old)?.1;
        if let Some(part @ (Part::Claim | Part::Transform | Part::Step(_))) = old.stop() {
            return Err(format!("The proof cannot be closed while {part} does not hold."));
        }
        let chain = old.chain.as_ref().ok_or("The chain is past the checker's limits of work and memory.")?;
        self.revise(Arc::new(build::closed(&old, chain, proof, control)?).into(), control)?;
        self.arrive(Part::Solution)?;
        remark("The proof is closed, and the checker accepts it.")
    }

    /// A good next move, and where it would lead.
    pub fn hint(&self) -> Result<Option<StepMove>, String> {
        let checked = self.proof()?;
        if checked.draft.is_none() {
            return Err("No proof is being built.".to_owned());
        }
        let (draft, (start, proof)) =
            (checked.sound_draft().ok_or("Mend the step that fails first.")?, chain(&checked)?);
        let is_whole = draft.distances.len() == proof.steps.len() + 1;
        let hint =
            |aim| build::hint(start, &proof.steps, draft, aim).ok_or("The last step is past the goal; retract it.");
        match draft.aim() {
            _ if !is_whole => Err("The claim has changed; start the proof again.".to_owned()),
            aim => Ok(aim.map(hint).transpose()?),
        }
    }

    /// How far a chain that is being built has come.
    pub fn progress(&self) -> Option<String> {
        let draft = self.checked.as_ref()?.sound_draft()?;
        Some(match self.convergents_left() {
            Some(left) => format!("{}, {left} to go", progress(draft, "of the distance")),
            None => progress(draft, "of the distance"),
        })
    }

    fn change_chain(&mut self, certificate: Certificate, then: Part, control: &Control) -> Applied {
        let old = self.proof()?;
        let applied = self.revise(Revision { certificate: Arc::new(certificate), ..old.revision() }, control)?;
        if self.proof()?.failure().is_none() {
            self.arrive(then)?;
        }
        Ok(applied)
    }

    /// The Cycle pane keeps the focus, as a chain can be built while watching that.
    fn arrive(&mut self, part: Part) -> Applied {
        self.select_path(self.proof()?.nearest(part), Vec::new());
        if self.view.focus == Pane::Cycle { Ok(None) } else { self.focus(Pane::Certificate) }
    }
}
