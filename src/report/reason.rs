//! What a certificate's argument is, in a sentence.

use super::typeset::{counted, shorten_numbers, sum};
use crate::certificate::{Certificate, Claim, Class, Equivalence, Ideals, List, Obstruction, Refutation, Step};
use crate::check::{Centred, Method, number_to_factor};
use crate::problem::{Case, Conic};

/// Why the answer is "no", for a certificate that the checker has accepted. `None` if the answer is "yes".
pub fn reason(certificate: &Certificate) -> Option<String> {
    let sentence = match &certificate.claim {
        Claim::Unsolvable { problem, proof } => match (&problem.cases[..], proof.parts()) {
            ([case], [proof]) => refutation(case, proof),
            (cases, proofs) => alternatives(cases, proofs),
        },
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
            Obstruction::Ideals { proof, .. } if count_principal(proof) > 0 => {
                "The forms are equivalent only once the conductor is set aside, and no power of the unit restores it."
                    .to_owned()
            }
            Obstruction::Ideals { .. } => "The quotient of the two forms' ideals is not principal.".to_owned(),
        },
        Claim::Solvable { .. } | Claim::Equivalent { .. } => return None,
    };
    Some(shorten_numbers(&sentence, 60))
}

/// Alternatives with one reason share a sentence, and only the first few reasons are given.
fn alternatives(cases: &[Case], proofs: &[Refutation]) -> String {
    const MOST_REASONS: usize = 4;
    let mut reasons: Vec<(String, Vec<String>)> = Vec::new();
    for ((case, proof), number) in cases.iter().zip(proofs).zip(1..) {
        let (reason, number) = (refutation(case, proof), format!("{number}"));
        match reasons.iter_mut().find(|(known, _)| *known == reason) {
            Some((_, numbers)) => numbers.push(number),
            None => reasons.push((reason, vec![number])),
        }
    }
    let sentence = |(reason, numbers): &(String, Vec<String>)| match numbers.len() {
        all if all == cases.len() => format!("Each of the {all} alternatives: {reason}"),
        1 => format!("Alternative {}: {reason}", numbers[0]),
        _ => format!("Alternatives {}: {reason}", numbers.join(", ")),
    };
    let rest = (reasons.len() > MOST_REASONS).then(|| "The certificate refutes the others too.".to_owned());
    reasons.iter().take(MOST_REASONS).map(sentence).chain(rest).collect::<Vec<_>>().join(" ")
}

fn refutation(case: &Case, proof: &Refutation) -> String {
    let name = |axis| &case.variable(axis).name;
    let restricted = !case.typeset_conditions().is_empty();
    let admissible = if restricted { " that meets the conditions" } else { "" };
    match proof {
        Refutation::EachCase(_) => "Each alternative is refuted.".to_owned(),
        Refutation::EmptyCondition { variable } => format!("No integer meets the conditions on {}.", name(*variable)),
        Refutation::EmptyRegion => "No pair of integers meets all the conditions.".to_owned(),
        Refutation::Modulus { modulus } => {
            let congruences =
                [&case.x, &case.y].iter().any(|variable| variable.condition.congruence.modulus.bits() > 1);
            format!(
                "The equation has no solution modulo {modulus}{}.",
                if !case.is_plain() {
                    admissible
                } else if congruences {
                    " that meets the congruences"
                } else {
                    ""
                }
            )
        }
        Refutation::NonResidue { variable, modulus } => {
            format!(
                "Completing the square in {} makes a square congruent to a non-residue modulo {modulus}.",
                name(*variable)
            )
        }
        Refutation::InertFactor { factor } => {
            let Centred { form, value, .. } = Centred::new(&case.equation);
            let form = sum([(&form.a, "X²"), (&form.b, "XY"), (&form.c, "Y²")]);
            format!(
                "{form} would have to equal {value}, which {factor} divides exactly once, but the discriminant has Jacobi symbol −1 modulo {factor}."
            )
        }
        Refutation::JointBound { .. } => "The curve has no point within the bounds.".to_owned(),
        Refutation::JointScan { condition } => {
            let form = case.conditions().nth(*condition).map(|(form, _)| case.typeset_form(form)).unwrap_or_default();
            format!("Only finitely many values of {form} are possible, and none gives a solution{admissible}.")
        }
        Refutation::RealBound if restricted => "The curve has no point within the bounds.".to_owned(),
        Refutation::RealBound => {
            format!("The two sides differ for every integer {} and real {}.", case.x.name, case.y.name)
        }
        Refutation::NegativePell { a, b, .. } => {
            format!(
                "{a}u² − {b}v² = 1 has a solution, so the fundamental unit for D = {a}·{b} has norm +1 (Lagarias, Theorem 1.3)."
            )
        }
        Refutation::Scan { variable } => {
            format!(
                "Only finitely many {} are possible, and none gives an integer {}{admissible}.",
                name(*variable),
                name(variable.other())
            )
        }
        Refutation::Degenerate => match case.equation.conic() {
            Conic::Constant => "The equation is false whatever the variables are.".to_owned(),
            Conic::Point => {
                format!("The only rational point is the centre, which is not an integer point{admissible}.")
            }
            Conic::Line => format!("The line has no integer point{admissible}."),
            _ => format!("The conic splits into lines, and they have no integer point{admissible}."),
        },
        Refutation::Ideals(proof) => ideals(case, proof, admissible),
        Refutation::Exhaustion { .. } => {
            let number = number_to_factor(case).unwrap_or_default();
            match Method::of(case) {
                Some(Method::Origin) => format!(
                    "At a coprime solution the linear terms add up to a divisor of {}, and no divisor gives one{admissible}.",
                    number.magnitude()
                ),
                Some(Method::Parabola) => format!(
                    "A solution needs a root of a quadratic modulo {}, and no root gives one{admissible}.",
                    number.magnitude()
                ),
                Some(Method::Divisors) => format!(
                    "The equation factors as a product equal to {number}, and no divisor gives a solution{admissible}."
                ),
                Some(Method::Ellipse) => {
                    format!("Reducing every form that represents {number} gives no solution{admissible}.")
                }
                _ => format!(
                    "A solution would make the equation's form equivalent to one of a few that take the value {number}. Each of those lies on another cycle, or leads to no integer point{admissible}."
                ),
            }
        }
    }
}

fn count_principal(proof: &Ideals) -> usize {
    proof.ideals.iter().filter(|ideal| matches!(ideal.class, Class::Principal(_))).count()
}

fn ideals(case: &Case, proof: &Ideals, admissible: &str) -> String {
    let has_bounds = case.conditions().any(|(_, condition)| condition.min.is_some() || condition.max.is_some());
    match (proof.ideals.len(), count_principal(proof)) {
        (0, _) if has_bounds => "A walk along the cycle, as far as the bounds reach, meets no solution.".to_owned(),
        (0, _) => {
            format!("No ideal has the norm {} that a solution needs.", Centred::new(&case.equation).value.magnitude())
        }
        (1, 0) => "A solution would generate a certain ideal, which is not principal.".to_owned(),
        (all, 0) => format!("A solution would generate one of {all} ideals, and none of them is principal."),
        (_, principal) => format!(
            "A solution would be {} times a unit, and no unit gives an integer point{admissible}.",
            if principal == 1 { "a certain number".to_owned() } else { format!("one of {principal} numbers") }
        ),
    }
}

impl Certificate {
    /// Its argument for a "no", in a sentence. The wording may change.
    pub fn reason(&self) -> Option<String> {
        reason(self)
    }
}

/// What a list claims, as a phrase.
pub fn list_claim(List { complete, later, .. }: &List) -> String {
    match (later.len() + 1, complete) {
        (1, true) => "the only solution".to_owned(),
        (1, false) => "the least solution".to_owned(),
        (count, true) => format!("all {count} solutions, in order"),
        (count, false) => format!("the first {count} solutions, in order"),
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
