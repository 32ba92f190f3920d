//! Proofs that two forms are not properly equivalent.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::jacobi::{require_non_residue, require_odd};
use crate::certificate::Obstruction;
use crate::check::audit::longest;
use crate::check::forms::{Walk, content, divided, square_root, to_isotropic, transformed};
use crate::check::{Audit, Halt, Rule};
use crate::problem::QuadraticForm;

pub fn check(forms @ [first, second]: &[QuadraticForm; 2], proof: &Obstruction, audit: &mut Audit) -> Result<(), Halt> {
    match proof {
        Obstruction::Discriminant => differ("discriminant", forms.each_ref().map(QuadraticForm::discriminant), audit),
        Obstruction::Content => differ("gcd", forms.each_ref().map(content), audit),
        Obstruction::Character { modulus, points: [[p, q], [r, s]] } => {
            let [first, second] = forms.each_ref().map(|form| divided(form, &content(form).max(BigInt::one())));
            require_odd(modulus, audit)?;
            let discriminant = first.discriminant();
            audit.require(Rule::Divides, discriminant.is_multiple_of(modulus), || (modulus, &discriminant))?;
            audit.spend(20, 2 * longest([p, q, r, s]))?;
            require_non_residue(&(first.at(p, q) * second.at(r, s)), modulus, audit)
        }
        Obstruction::NormalForm => {
            differ("normal form", [normal_form(first, audit)?, normal_form(second, audit)?], audit)
        }
        Obstruction::Cycle => cycle(forms, audit),
    }
}

fn differ<T: PartialEq + std::fmt::Display>(
    name: &str,
    [first, second]: [T; 2],
    audit: &mut Audit,
) -> Result<(), Halt> {
    audit.require(Rule::Differ, first != second, || (format!("{name} {first}"), format!("{name} {second}")))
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
    audit.require(Rule::Applies, discriminant.is_negative(), || {
        (format!("Δ = {discriminant}"), "negative or a square")
    })?;
    Ok(Walk::reducing(form, audit)?.form)
}

fn cycle([first, second]: &[QuadraticForm; 2], audit: &mut Audit) -> Result<(), Halt> {
    let discriminant = first.discriminant();
    audit.equal(Rule::SameDiscriminant, &discriminant, &second.discriminant())?;
    let indefinite = discriminant.is_positive() && square_root(&discriminant).is_none();
    audit.require(Rule::Indefinite, indefinite, || (format!("Δ = {discriminant}"), "a positive non-square"))?;
    let (mut walk, goal) = (Walk::reducing(first, audit)?, Walk::reducing(second, audit)?.form);
    let (start, mut length) = (walk.form.clone(), 0u64);
    while length == 0 || walk.form != start {
        audit.next_case();
        audit.require(Rule::Differ, walk.form != goal, || (&walk.form, &goal))?;
        walk.step_form(audit)?;
        length += 1;
    }
    audit.place = crate::check::Place::Closing;
    audit.note(Rule::Cycle, || (format!("the cycle of {start}"), format!("{length} forms")))
}
