//! Exhaustion for an ellipse: every representation of the value, found by reducing its candidates.

use super::target::{Target, dead_end};
use crate::check::audit::Audit;
use crate::check::finding::{Attempt, Place, Tried};
use crate::check::halt::Halt;
use crate::check::math::forms::{apply, definite_automorphs};
use crate::check::math::{Centred, PrimePower};
use crate::check::walk::Walk;

pub fn check(target: Target, centred: &Centred, factors: &[PrimePower], audit: &mut Audit) -> Result<(), Halt> {
    let Walk { form: reduced, matrix, .. } = Walk::reducing(&centred.form, audit)?;
    let (automorphs, candidates) = (definite_automorphs(&reduced), centred.candidates(factors, audit)?);
    for candidate in &candidates {
        audit.next_case();
        if candidate.reduced != reduced {
            dead_end(audit, || Attempt::Form { forms: candidate.forms(), goal: Some(Box::new(reduced.clone())) })?;
            continue;
        }
        for automorph in &automorphs {
            centred.rule_out(target, &apply(&matrix, &apply(automorph, &candidate.vector)), audit)?;
        }
    }
    audit.place = Place::Closing;
    dead_end(audit, || Attempt::All { count: candidates.len() as u64, of: Tried::Forms })
}
