//! The cases of an exhaustion, each in a sentence.

use super::ideals;
use super::parts::{clause, pair, polynomial};
use crate::check::finding::{Attempt, NamedPoint, Ray, Residues, Tried, Unmet};
use crate::report::phrase::{Phrase, say};
use crate::report::typeset::counted;

pub fn residues(Residues { names: [x, y], modulus, y: row, root, is_restricted, .. }: &Residues) -> Phrase {
    let within = if *is_restricted { "within the conditions, " } else { "" };
    let row = row.as_ref().map_or_else(|| say!["any "["{y}"]], |value| say![["{y} ≡ {value}"]]);
    let found = root.as_ref().map_or_else(|| say!["no "["{x}"]], |root| say![["{x} ≡ {root}"]]);
    say!["{within}with " {row} ", " {found} " solves it modulo " ["{modulus}"]]
}

/// What is to be said of a point on the curve.
pub fn why_not(unmet: Option<&Unmet>) -> Phrase {
    match unmet {
        None => say![" is a solution"],
        Some(Unmet::Coprime) => say![" has a common factor"],
        Some(Unmet::Test { subject, test }) => say![" fails "["{}", clause(subject, test)]],
        Some(Unmet::Listed(number)) => say![" is solution {number} of the list"],
        Some(Unmet::Later) => say![" comes after the list"],
    }
}

pub fn attempt(attempt: &Attempt, holds: bool) -> Phrase {
    match attempt {
        Attempt::Point { point, unmet } => say![{pair(point)} {why_not(unmet.as_ref())}],
        Attempt::Far { names, k, point, unmet } => ideals::far(names, k, point, unmet.as_ref()),
        Attempt::Orbit { is_negated, is_odd, powers } => ideals::orbit(*is_negated, *is_odd, powers),
        Attempt::Content(common) => say![["{common}"] " divides every value of the form, but not " ["N"]],
        Attempt::Fraction { point, scale } => {
            let NamedPoint { names: [x, y], values: [u, v] } = &**point;
            say![["({x}, {y}) = ({u}, {v})/{}", crate::report::typeset::factor(scale)] " is no integer point"]
        }
        Attempt::Slice { subject, value, other, roots } => {
            let found = match roots.as_deref() {
                None => say!["every " ["{other}"] " is a root"],
                Some([]) => say!["no integer " ["{other}"] " is a root"],
                Some(roots) => say![
                    {Phrase::joined(roots.chunk_by(PartialEq::eq).map(|root| say![["{other} = {}", root[0]]]), " or ")}
                    {if holds { say![" fails a condition"] } else { say![" gives a solution"] }}
                ],
            };
            say!["with " ["{subject} = {value}"] ", " {found}]
        }
        Attempt::Constant(value) if holds => say!["the two sides always differ by " ["{}", value.magnitude()]],
        Attempt::Constant(_) => say!["the two sides are always equal"],
        Attempt::IrrationalLines => say!["the two lines have no rational point"],
        Attempt::Line { line, names, has_points } => {
            let lack = if *has_points { "meets all the conditions" } else { "is integral and meets the congruences" };
            say!["no point of the line " ["{} = 0", polynomial(line, names)] " {lack}"]
        }
        Attempt::Divisor(divisor) => say!["the divisor " ["{divisor}"] " gives no integer point"],
        Attempt::Form { forms, goal } => {
            let miss = goal.as_ref().map_or_else(|| say![", on another cycle"], |goal| say![", not to "["{goal}"]]);
            say![["{}", forms[0]] " reduces to " ["{}", forms[1]] {miss}]
        }
        Attempt::NoForms => say!["no form of this discriminant takes the value "["N"]],
        Attempt::Class { class, member } => {
            let found = member.as_ref().map_or_else(
                || say![" gives no point that meets the conditions"],
                |t| say![" gives a solution at "["t = {t}"]],
            );
            say![["t ≡ {} (mod {})", class.residue, class.modulus] {found}]
        }
        Attempt::Ray(Ray::OutsideBounds) => say!["all later points of the orbit are outside the bounds"],
        Attempt::Ray(Ray::NotIntegral) => say!["no later point of the orbit is integral"],
        Attempt::Ray(Ray::Periodic { period, modulus }) => {
            say!["later points repeat modulo " ["{modulus}"] " with period {period}, and none meets the conditions"]
        }
        Attempt::Ray(Ray::Solution { steps }) => {
            let steps = counted(steps, "step");
            say!["the point {steps} further along the orbit is a solution"]
        }
        Attempt::All { count, of } => {
            let kind = match of {
                Tried::Forms => "forms that take the value",
                Tried::Orbits => "orbits",
                Tried::Classes => "classes of roots",
            };
            match count {
                0 => say!["there are no {kind}"],
                _ => say!["all the {kind} are ruled out, {count} in all"],
            }
        }
    }
}
