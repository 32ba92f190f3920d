//! Exhaustion for an ellipse: every representation of the value, found by reducing its candidates.

use super::dead_end;
use super::primes::PrimePower;
use super::{Centred, Sought};
use crate::check::fact::{Attempt, Tried};
use crate::check::forms::{Walk, apply, definite_automorphs};
use crate::check::{Audit, Halt, Place};

pub fn check(sought: Sought, centred: &Centred, factors: &[PrimePower], audit: &mut Audit) -> Result<(), Halt> {
    let Walk { form: reduced, matrix, .. } = Walk::reducing(&centred.form, audit)?;
    let (automorphs, candidates) = (definite_automorphs(&reduced), centred.candidates(factors, audit)?);
    for candidate in &candidates {
        audit.next_case();
        if candidate.reduced != reduced {
            dead_end(audit, || Attempt::Form { forms: candidate.forms(), goal: Some(Box::new(reduced.clone())) })?;
            continue;
        }
        for automorph in &automorphs {
            centred.rule_out(sought, &apply(&matrix, &apply(automorph, &candidate.vector)), audit)?;
        }
    }
    audit.place = Place::Closing;
    dead_end(audit, || Attempt::All { count: candidates.len() as u64, of: Tried::Forms })
}
