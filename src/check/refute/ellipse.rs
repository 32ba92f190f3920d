//! Exhaustion for an ellipse: every representation of the value, found by reducing its candidates.

use super::Centred;
use super::primes::PrimePower;
use crate::check::forms::{Walk, apply, definite_automorphs};
use crate::check::{Audit, Halt, Place, Rule};
use crate::problem::Case;

pub fn check(case: &Case, factors: &[PrimePower], audit: &mut Audit) -> Result<(), Halt> {
    let centred = Centred::noted(case, audit)?;
    let Walk { form: reduced, matrix, .. } = Walk::reducing(&centred.form, audit)?;
    let (automorphs, candidates) = (definite_automorphs(&reduced), centred.candidates(factors, audit)?);
    for candidate in &candidates {
        audit.next_case();
        if candidate.reduced != reduced {
            audit.note(Rule::NotASolution, || {
                (&candidate.label, format!("reduces to {}, not to {reduced}", candidate.reduced))
            })?;
            continue;
        }
        for automorph in &automorphs {
            centred.rule_out(case, &apply(&matrix, &apply(automorph, &candidate.vector)), audit)?;
        }
    }
    audit.place = Place::Closing;
    audit.note(Rule::NotASolution, || {
        (format!("{} forms [N/t², B, C]", candidates.len()), "none gives an admissible solution")
    })
}
