//! Names that differ only in case or an underscore. They are one variable, unless the text uses them as two.

use super::ambiguity::{Ambiguities, Ambiguity};
use super::naming::definition;
use crate::problem::names::{are_twins, is_axis};
use crate::statement::{Name, Proposition, TermKind};

/// Gives each variable one spelling: that of `variables (u, v)`, or else its first. Names that are both `bound` are two.
pub fn merge(
    clauses: &mut [Proposition],
    names: &mut Vec<Name>,
    roles: Option<&[Name; 2]>,
    bound: &[String],
    ambiguities: &mut Ambiguities,
) {
    let is_declared = |name: &Name| roles.is_some_and(|roles| roles.iter().any(|role| role.spelling == name.spelling));
    let mut later = 1;
    while later < names.len() {
        let is_same = |&earlier: &usize| {
            let pair = [&names[earlier], &names[later]];
            are_twins(&pair[0].spelling, &pair[1].spelling)
                && !pair.iter().all(|name| is_declared(name))
                && !pair.iter().all(|name| bound.contains(&name.spelling))
                && !are_apart(pair, clauses, roles.is_some(), ambiguities)
        };
        let Some(earlier) = (0..later).find(is_same) else {
            later += 1;
            continue;
        };
        let mut dropped = names.remove(later);
        if is_declared(&dropped) {
            std::mem::swap(&mut dropped.spelling, &mut names[earlier].spelling);
        }
        clauses.iter_mut().for_each(|clause| rename(clause, &dropped.spelling, &names[earlier].spelling));
    }
}

/// R and r are two in `R^2 - r^2 = 5`. X is always x, though, unless it is given a value, as in `x^2 + y^2 = X where X = 25`.
fn are_apart(pair: [&Name; 2], clauses: &[Proposition], has_roles: bool, ambiguities: &mut Ambiguities) -> bool {
    let spellings = pair.map(|name| name.spelling.as_str());
    let in_one_atom = |atom: &Proposition| spellings.iter().all(|name| atom.mentions(name));
    let meet = clauses.iter().any(|clause| clause.has_atom(&in_one_atom));
    let mut definitions = clauses.iter().filter_map(definition).filter(|(name, _)| spellings.contains(name));
    let is_used = |name: &str| clauses.iter().filter(|clause| clause.mentions(name)).nth(1).is_some();
    if is_axis(spellings[0]) {
        let is_constant =
            definitions.any(|(name, value)| matches!(name, "X" | "Y") && !value.has_name() && is_used(name));
        return is_constant && meet;
    } else if meet {
        return true;
    }
    match definitions.find(|(name, value)| has_roles || value.has_name() || is_used(name)) {
        Some((_, value)) if has_roles && value.has_name() => true,
        Some(_) => ambiguities.takes_other_way(Ambiguity::Case, &pair[1].span),
        None => false,
    }
}

fn rename(clause: &mut Proposition, from: &str, to: &str) {
    clause.each_atom_mut(&mut |atom| {
        for term in atom.terms_mut() {
            term.each_mut(&mut |part| {
                if part.as_name() == Some(from) {
                    part.kind = TermKind::Name(to.to_owned());
                }
            });
        }
    });
}
