//! The top rows of a list, and of a proof by ideals.

use super::heads::worded;
use crate::certificate::{Class, Entry, Witness};
use crate::workbench::checked::Checked;
use crate::workbench::glossary::Term;
use crate::workbench::notation::counted;
use crate::workbench::row::Row;

pub fn listed(checked: &Checked, number: usize) -> Row {
    let entry = checked.certificate.list().and_then(|list| list.later.get(number.checked_sub(2)?));
    let text = match (entry, checked.variables()) {
        (Some(Entry { proof: Witness::Direct { x, y }, .. }), [first, second]) => {
            format!("{first} = {x}, {second} = {y}")
        }
        (Some(Entry { proof: Witness::Succinct(proof), .. }), _) => {
            format!("by a chain of {}", counted(&proof.steps.len(), "step"))
        }
        (Some(Entry { proof: Witness::Point(_), .. }) | None, _) => String::new(),
    };
    Row::new(format!("listed {number}"), text)
        .why("It is checked as the first solution is, and must come after the one before it.")
        .terms(&[Term::Least])
}

pub fn rest(checked: &Checked) -> Row {
    let (method, why) = checked.certificate.refutation().map(|proof| worded(proof.principle())).unwrap_or_default();
    Row::new("the rest", format!("none is missing, {method}"))
        .why(format!("Being missing from the list is one more condition, which no solution meets. {why}"))
        .terms(&[Term::Least])
}

pub fn unit(checked: &Checked) -> Row {
    let factors = checked.certificate.ideals().map_or(0, |proof| proof.unit.len());
    Row::new("unit", format!("η, as {}", counted(&factors, "short factor")))
        .why("Multiplying by a unit turns one point of the curve into another. Power residues show that no root of it is missed.")
        .terms(&[Term::Units, Term::Order, Term::Factors])
}

pub fn ideal(checked: &Checked, number: usize) -> Row {
    let class = checked.certificate.ideals().and_then(|proof| Some(&proof.ideals.get(number.checked_sub(1)?)?.class));
    let (text, why) = match class {
        Some(Class::Principal(factors)) => (
            format!("has a generator α, of {}", counted(&factors.len(), "short factor")),
            "Its points are α times the units. Each is ruled out by its signs or its residues, or is in the list.",
        ),
        Some(Class::Power(power)) => (
            format!("has no generator, by residues of degree {}", power.degree),
            "A power of the ideal has a generator. Modulo two small primes, that is seen to be no such power itself.",
        ),
        Some(Class::Genus(_)) => (
            "has no generator with a norm of the right sign, by a Jacobi symbol".to_owned(),
            "Its form takes other values than the equation's.",
        ),
        Some(Class::OffCycle) | None => (
            "has no generator with a norm of the right sign, by the cycle".to_owned(),
            "Its form reduces onto another cycle.",
        ),
    };
    Row::new(format!("ideal {number}"), text).why(why).terms(&[Term::Ideal, Term::Units, Term::Factors])
}
