//! Proofs that two forms are not properly equivalent.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::ideals;
use super::jacobi::{require_non_residue, require_odd_divisor};
use crate::certificate::Obstruction;
use crate::check::audit::Audit;
use crate::check::finding::{Finding, Invariant, Need, Place};
use crate::check::halt::Halt;
use crate::check::math::forms::{content, divided, square_root, to_isotropic, transformed};
use crate::check::math::longest;
use crate::check::walk::Walk;
use crate::check::witness::equivalence::same_discriminant;
use crate::problem::QuadraticForm;

pub fn check(forms @ [first, second]: &[QuadraticForm; 2], proof: &Obstruction, audit: &mut Audit) -> Result<(), Halt> {
    match proof {
        Obstruction::Discriminant => {
            differ(Invariant::Discriminant, forms.each_ref().map(QuadraticForm::discriminant), audit)
        }
        Obstruction::Content => differ(Invariant::Content, forms.each_ref().map(content), audit),
        Obstruction::Character { modulus, points: [[p, q], [r, s]] } => {
            let [first, second] = forms.each_ref().map(|form| divided(form, &content(form).max(BigInt::one())));
            require_odd_divisor(modulus, first.discriminant(), audit)?;
            audit.spend(20, 2 * longest([p, q, r, s]))?;
            require_non_residue(&(first.at(p, q) * second.at(r, s)), modulus, audit)
        }
        Obstruction::NormalForm => differ(
            |forms| Invariant::NormalForm(Box::new(forms)),
            [normal_form(first, audit)?, normal_form(second, audit)?],
            audit,
        ),
        Obstruction::Cycle => cycle(forms, audit),
        Obstruction::Ideals { basis, proof } => {
            require_cycles(forms, audit)?;
            ideals::inequivalent(forms, basis, proof, audit)
        }
    }
}

fn differ<T: PartialEq>(invariant: fn([T; 2]) -> Invariant, both: [T; 2], audit: &mut Audit) -> Result<(), Halt> {
    audit.require(both[0] != both[1], || Finding::Differ(invariant(both)))
}

/// The reduced form of a definite class, or for a discriminant s² the form [0, s, c], with 0 ≤ c < s unless s = 0.
fn normal_form(form: &QuadraticForm, audit: &mut Audit) -> Result<QuadraticForm, Halt> {
    let discriminant = form.discriminant();
    if let Some(root) = square_root(&discriminant) {
        let mut normal = transformed(form, &to_isotropic(form, &root));
        if root.is_positive() {
            normal.c = normal.c.mod_floor(&root);
        }
        return Ok(normal);
    }
    audit.require(discriminant.is_negative(), || Finding::Applies(Need::NormalForms(discriminant)))?;
    Ok(Walk::reducing(form, audit)?.form)
}

fn require_cycles(forms: &[QuadraticForm; 2], audit: &mut Audit) -> Result<(), Halt> {
    let discriminant = forms[0].discriminant();
    same_discriminant(forms, audit)?;
    let indefinite = discriminant.is_positive() && square_root(&discriminant).is_none();
    audit.require(indefinite, || Finding::Indefinite { symbol: 'Δ', found: discriminant })
}

fn cycle(forms @ [first, second]: &[QuadraticForm; 2], audit: &mut Audit) -> Result<(), Halt> {
    require_cycles(forms, audit)?;
    let (mut walk, goal) = (Walk::reducing(first, audit)?, Walk::reducing(second, audit)?.form);
    let (start, mut length) = (walk.form.clone(), 0u64);
    while length == 0 || walk.form != start {
        audit.next_case();
        audit.require(walk.form != goal, || {
            Finding::Differ(Invariant::OnCycle(Box::new([walk.form.clone(), goal.clone()])))
        })?;
        walk.step_form(audit)?;
        length += 1;
    }
    audit.place = Place::Closing;
    audit.note(|| Finding::Cycle { start, length })
}
