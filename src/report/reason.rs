//! What a certificate's argument is, in a sentence.

use super::typeset::{counted, shorten_numbers, sum};
use crate::certificate::{Certificate, Claim, Equivalence, Obstruction, Refutation, Step};
use crate::check::{Centred, number_to_factor};
use crate::problem::{Conic, Problem};

/// Why the answer is "no", for a certificate that the checker has accepted. `None` if the answer is "yes".
pub fn reason(certificate: &Certificate) -> Option<String> {
    let sentence = match &certificate.claim {
        Claim::Unsolvable { problem, proof } => refutation(problem, proof),
        Claim::Inequivalent { forms: [first, second], proof } => match proof {
            Obstruction::Discriminant => {
                format!("The discriminants differ: {} and {}.", first.discriminant(), second.discriminant())
            }
            Obstruction::Content => {
                "The coefficients of the two forms have different greatest common divisors.".to_owned()
            }
            Obstruction::Character { modulus, .. } => {
                format!(
                    "The forms lie in different genera: their values have different Jacobi symbols modulo {modulus}."
                )
            }
            Obstruction::NormalForm => {
                "Each class holds one normal form, and the two forms reduce to different ones.".to_owned()
            }
            Obstruction::Cycle => "The two forms reduce onto different cycles.".to_owned(),
        },
        Claim::Solvable { .. } | Claim::Equivalent { .. } => return None,
    };
    Some(shorten_numbers(&sentence, 60))
}

fn refutation(problem: &Problem, proof: &Refutation) -> String {
    let name = |axis| &problem.variable(axis).name;
    let restricted = !problem.typeset_conditions().is_empty();
    let admissible = if restricted { " that meets the conditions" } else { "" };
    match proof {
        Refutation::EmptyCondition { variable } => format!("No integer meets the conditions on {}.", name(*variable)),
        Refutation::Modulus { modulus } => {
            let congruences =
                [&problem.x, &problem.y].iter().any(|variable| variable.condition.congruence.modulus.bits() > 1);
            format!(
                "The equation has no solution modulo {modulus}{}.",
                if congruences { " that meets the congruences" } else { "" }
            )
        }
        Refutation::NonResidue { variable, modulus } => {
            format!(
                "Completing the square in {} makes a square congruent to a non-residue modulo {modulus}.",
                name(*variable)
            )
        }
        Refutation::InertFactor { factor } => {
            let Centred { form, value, .. } = Centred::new(&problem.equation);
            let form = sum([(&form.a, "X²"), (&form.b, "XY"), (&form.c, "Y²")]);
            format!(
                "{form} would have to equal {value}, which {factor} divides exactly once, but the discriminant has Jacobi symbol −1 modulo {factor}."
            )
        }
        Refutation::RealBound if restricted => "The curve has no point within the bounds.".to_owned(),
        Refutation::RealBound => {
            format!("The two sides differ for every integer {} and real {}.", problem.x.name, problem.y.name)
        }
        Refutation::NegativePell { a, b, .. } => {
            format!(
                "{a}u² − {b}v² = 1 has a solution, so the fundamental unit for D = {a}·{b} has norm +1 (Theorem 1.3)."
            )
        }
        Refutation::Scan { variable } => {
            format!(
                "Only finitely many {} are possible, and none gives an integer {}{admissible}.",
                name(*variable),
                name(variable.other())
            )
        }
        Refutation::Degenerate => match problem.equation.conic() {
            Conic::Constant => "The equation is false whatever the variables are.".to_owned(),
            Conic::Point => {
                format!("The only rational point is the centre, which is not an integer point{admissible}.")
            }
            Conic::Line => format!("The line has no integer point{admissible}."),
            _ => format!("The conic splits into lines, and they have no integer point{admissible}."),
        },
        Refutation::Exhaustion { .. } => {
            let number = number_to_factor(problem).unwrap_or_default();
            match problem.equation.conic() {
                Conic::Parabola => format!(
                    "A solution needs a root of a quadratic modulo {}, and no root gives one{admissible}.",
                    number.magnitude()
                ),
                Conic::SquareHyperbola => format!(
                    "The equation factors as a product equal to {number}, and no divisor gives a solution{admissible}."
                ),
                Conic::Ellipse => {
                    format!("Reducing every form that represents {number} gives no solution{admissible}.")
                }
                _ => format!(
                    "Comparing every form that represents {number} with the cycle of the equation's form gives no solution{admissible}."
                ),
            }
        }
    }
}

/// What kind of proof a certificate holds, as a phrase.
pub fn proof_kind(certificate: &Certificate) -> String {
    match (&certificate.claim, certificate.succinct()) {
        (Claim::Unsolvable { .. } | Claim::Inequivalent { .. }, _) => "a refutation".to_owned(),
        (_, Some(succinct)) => {
            let compositions = succinct.steps.iter().filter(|step| matches!(step, Step::Compose { .. })).count();
            let neighbors = succinct.steps.len() - compositions;
            format!(
                "a succinct certificate of {} and {}",
                counted(&neighbors, "neighbour step"),
                counted(&compositions, "composition")
            )
        }
        (Claim::Equivalent { proof: Equivalence::Matrix(_), .. }, _) => "the matrix itself".to_owned(),
        _ => "the solution itself".to_owned(),
    }
}
