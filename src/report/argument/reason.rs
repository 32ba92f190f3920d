//! What a refutation that the checker has accepted shows, in a sentence or two.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::Examined;
use crate::certificate::{Certificate, Claim, Diagonal, Obstruction, Refutation};
use crate::check::{Centred, Method, in_basis, number_to_factor};
use crate::problem::{Case, Conic, Domain, Problem, QuadraticForm};
use crate::report::phrase::{Phrase, say};
use crate::report::rational::{self, Variables};
use crate::report::typeset::{shorten_numbers, sum};

/// Why the answer is "no". `None` if the answer is "yes".
pub fn reason(certificate: &Certificate) -> Option<String> {
    let sentence = match &certificate.claim {
        Claim::Unsolvable { problem, proof } => match (&problem.cases[..], proof.parts()) {
            ([case], [proof]) => of_case(case, &problem.domain, proof).to_string(),
            (_, proofs) => alternatives(problem, proofs),
        },
        Claim::Inequivalent { forms, proof } => of_forms(forms, proof).to_string(),
        Claim::Solvable { .. } | Claim::Equivalent { .. } => return None,
    };
    Some(shorten_numbers(&sentence, 60))
}

impl Certificate {
    /// Its argument for a "no", in a sentence. The wording may change.
    pub fn reason(&self) -> Option<String> {
        reason(self)
    }
}

/// Alternatives with one reason share a sentence, and only the first few reasons are given.
fn alternatives(Problem { cases, domain, .. }: &Problem, proofs: &[Refutation]) -> String {
    const MOST_REASONS: usize = 4;
    let mut reasons: Vec<(String, Vec<String>)> = Vec::new();
    for ((case, proof), number) in cases.iter().zip(proofs).zip(1..) {
        let (reason, number) = (of_case(case, domain, proof).to_string(), format!("{number}"));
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

pub fn of_forms(forms @ [first, second]: &[QuadraticForm; 2], proof: &Obstruction) -> Phrase {
    match proof {
        Obstruction::Discriminant => {
            say!["The discriminants differ: " ["{}", first.discriminant()] " and " ["{}", second.discriminant()] "."]
        }
        Obstruction::Content => say!["The coefficients of the two forms have different greatest common divisors."],
        Obstruction::Character { modulus, points: [[p, q], [r, s]] } => say![
            {Phrase::words(if first.discriminant() == second.discriminant() { "The forms lie in different genera. " } else { "" })}
            "With any common factors taken out, the first form's value at " ["({p}, {q})"] " times the second's at "
            ["({r}, {s})"] " is no square modulo " ["{modulus}"] ", which divides the first's discriminant."
        ],
        Obstruction::NormalForm => say!["The two forms reduce to different normal forms."],
        Obstruction::Cycle => say!["The two forms reduce onto different cycles."],
        Obstruction::Ideals { proof: ideals, .. } => Examined::of_forms(forms, proof)
            .map_or_else(|| proof.principle().why, |examined| examined.reason_for_forms(ideals)),
    }
}

pub fn of_case(case: &Case, domain: &Domain, proof: &Refutation) -> Phrase {
    let name = |axis| &case.variable(axis).name;
    let is_restricted = !case.typeset_conditions().is_empty();
    let admissible = if is_restricted { " that meets the conditions" } else { "" };
    let centred = || (!case.equation.discriminant().is_zero()).then(|| Centred::new(&case.equation));
    let sentence = match proof {
        Refutation::EachCase(_) => None,
        Refutation::EmptyCondition { variable } => {
            Some(say!["No integer meets the conditions on " ["{}", name(*variable)] "."])
        }
        Refutation::EmptyRegion => Some(say!["No pair of integers meets all the conditions."]),
        Refutation::Modulus { modulus } => Some(no_residue(case, modulus)),
        Refutation::NonResidue { variable, modulus } => Some(say![
            "Completing the square in " ["{}", name(*variable)] " makes a square congruent to a non-residue modulo "
            ["{modulus}"] "."
        ]),
        Refutation::InertFactor { factor } => centred().map(|centred| inert(case, &centred, factor)),
        Refutation::RealBound if !is_restricted => {
            Some(say!["The two sides differ for every integer " ["{}", case.x.name] " and real " ["{}", case.y.name] "."])
        }
        Refutation::RealBound | Refutation::JointBound { .. } => {
            Some(say!["One side of the equation exceeds the other at every integer point within the bounds."])
        }
        Refutation::JointScan { condition } => case.conditions().nth(*condition).map(|(form, _)| {
            say!["Only finitely many values of " ["{}", case.typeset_form(form)] " are possible, and none gives a solution{admissible}."]
        }),
        Refutation::NegativePell { a, b, .. } => Some(say![
            ["{a}u² − {b}v² = 1"] " has a solution, so the fundamental unit for " ["D = {a}·{b}"] " has norm " ["+1"]
            " (Lagarias, Theorem 1.3)."
        ]),
        Refutation::Scan { variable } => Some(say![
            "Only finitely many " ["{}", name(*variable)] " are possible, and none gives an integer "
            ["{}", name(variable.other())] "{admissible}."
        ]),
        Refutation::Degenerate => Some(match case.equation.conic() {
            Conic::Constant => say!["The equation is false whatever the variables are."],
            _ if !domain.is_integers() => say!["The conic splits into parallel lines, and they have no rational point."],
            Conic::Point => say!["The only rational point is the centre, which is not an integer point{admissible}."],
            Conic::Line => say!["The line has no integer point{admissible}."],
            _ => say!["The conic splits into lines, and they have no integer point{admissible}."],
        }),
        Refutation::Ideals(ideals) => Examined::of_case(case, proof)
            .zip(centred())
            .map(|(examined, centred)| examined.reason_for_case(ideals, &centred.value, admissible)),
        Refutation::Exhaustion { .. } => exhaustion(case, admissible),
        Refutation::Diagonal(proof) => Some(no_zero(case, domain, proof)),
    };
    sentence.unwrap_or_else(|| proof.principle().why)
}

fn no_zero(case: &Case, domain: &Domain, Diagonal { basis, modulus }: &Diagonal) -> Phrase {
    let (Variables { new, .. }, diagonal) = (Variables::new(&case.names(), domain), in_basis(&case.equation, basis));
    let start = match domain {
        Domain::Triples(_) => "A solution other than 0",
        _ => "A solution",
    };
    let cause = match modulus {
        None => say!["its coefficients have one sign"],
        Some(modulus) => say![
            ["{modulus}"] " divides " ["{}", diagonal.f.magnitude()] " exactly once, and " ["{}", -(&diagonal.a * &diagonal.c)]
            ", the negative of the product of the other two coefficients, has Jacobi symbol " ["−1"] " modulo " ["{modulus}"]
        ],
    };
    say!["{start} would give one of " ["{} = 0", rational::form(&diagonal, &new)] " in coprime integers, but " {cause} "."]
}

/// The checker takes out the common factor of the coefficients first.
fn no_residue(case: &Case, modulus: &BigInt) -> Phrase {
    let content = case.equation.coefficients().into_iter().fold(BigInt::ZERO, |all, value| all.gcd(value));
    let subject = match content.gcd(modulus).is_one() {
        true => say!["The equation"],
        false => say!["Divided by " ["{content}"] ", the equation"],
    };
    let has_congruences = [&case.x, &case.y].iter().any(|variable| !variable.condition.congruence.modulus.is_one());
    let admissible = match (case.is_plain(), has_congruences) {
        (false, _) => " that meets the conditions",
        (true, true) => " that meets the congruences",
        (true, false) => "",
    };
    say![{subject} " has no solution modulo " ["{modulus}"] "{admissible}."]
}

fn inert(case: &Case, Centred { form, value, scale, centre }: &Centred, factor: &BigInt) -> Phrase {
    let [x, y] = [(&case.x, &centre[0]), (&case.y, &centre[1])].map(|(variable, centre)| {
        crate::report::typeset::factor(sum([(scale, variable.name.as_str()), (&-centre, "")]))
    });
    // A bare number and a letter need their brackets too, under a square or after another number.
    let [x, y] =
        [x, y].map(|text| if text.starts_with(|c: char| c.is_ascii_digit()) { format!("({text})") } else { text });
    let left = sum([(&form.a, &*format!("{x}²")), (&form.b, &format!("{x}·{y}")), (&form.c, &format!("{y}²"))]);
    say![
        ["{left}"] " would have to equal " ["{value}"] ", which " ["{factor}"] " divides exactly once, but the discriminant "
        ["{}", form.discriminant()] " has Jacobi symbol " ["−1"] " modulo " ["{factor}"] "."
    ]
}

fn exhaustion(case: &Case, admissible: &str) -> Option<Phrase> {
    let number = number_to_factor(case)?;
    let size = number.magnitude();
    let candidates = say![
        "A solution would make the equation's form equivalent to one that begins with " ["{number}"]
        ", or with that over a square."
    ];
    Some(match Method::of(case)? {
        Method::Origin => say![
            "At a coprime solution the linear terms add up to a divisor of " ["{size}"]
            ", and no divisor gives one{admissible}."
        ],
        Method::Parabola => {
            say!["A solution needs a root of a quadratic modulo " ["{size}"] ", and no root gives one{admissible}."]
        }
        Method::Divisors => say![
            "The equation factors as a product equal to " ["{number}"] ", and no divisor gives a solution{admissible}."
        ],
        Method::Ellipse => {
            say![{candidates} " Each such form lies in another class, or leads to no integer point{admissible}."]
        }
        Method::Hyperbola => {
            say![{candidates} " Each such form lies on another cycle, or leads to no integer point{admissible}."]
        }
    })
}
