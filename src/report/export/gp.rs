//! A PARI/GP script that verifies a certificate afresh: the certificate as data, then a fixed verifier.

use std::fmt::Display;

use crate::certificate::{Certificate, Claim, Equivalence, GaussForm, Refutation, Sign, Step, Succinct, Witness};
use crate::problem::{Condition, Problem};

const VERIFIER: &str = include_str!("verify.gp");

const PREAMBLE: &str = r#"\\ Written by Pellucid. Run it with: gp -q -f FILE
\\ It prints "valid" and exits with status 0, or "invalid" with the reason and status 1.
default(debugmem, 0);
default(parisizemax, 2^31);
"#;

/// The script, or `None` if the proof exhibits no solution and no matrix.
pub fn script(certificate: &Certificate) -> Option<String> {
    let (statement, call, data) = match &certificate.claim {
        Claim::Solvable { problem, proof } => {
            (format!("{problem} has a solution"), format!("solvable({})", stated(problem)), witness(proof))
        }
        Claim::Unsolvable { problem, proof: Refutation::NegativePell { a, b, witness: proof } } => (
            format!("{problem} has no solution"),
            format!("negative_pell({}, {a}, {b})", stated(problem)),
            witness(proof),
        ),
        Claim::Equivalent { forms: [first, second], proof } => {
            let data = match proof {
                Equivalence::Matrix(rows) => format!("witness = {};\n", matrix(rows)),
                Equivalence::Succinct(proof) => succinct(proof),
            };
            (format!("{first} and {second} are properly equivalent"), format!("equivalent({first}, {second})"), data)
        }
        Claim::Unsolvable { .. } | Claim::Inequivalent { .. } => return None,
    };
    Some(format!("{PREAMBLE}\n\\\\ Claim: {statement}.\nclaim() = {call};\n\n{data}\n{VERIFIER}"))
}

fn stated(problem: &Problem) -> String {
    vector([vector(problem.equation.coefficients()), condition(&problem.x.condition), condition(&problem.y.condition)])
}

fn condition(condition: &Condition) -> String {
    let min = condition.min.as_ref().map_or("-oo".to_owned(), ToString::to_string);
    let max = condition.max.as_ref().map_or("oo".to_owned(), ToString::to_string);
    vector([min, max, vector(condition.congruences().map(|c| vector([&c.residue, &c.modulus])))])
}

fn witness(witness: &Witness) -> String {
    match witness {
        Witness::Direct { x, y } => format!("witness = [{x}, {y}];\n"),
        Witness::Succinct(proof) => succinct(proof),
    }
}

fn succinct(Succinct { h, form, reduction, target, automorph, power, signs, steps }: &Succinct) -> String {
    let signs = vector(signs.map(|sign| if sign == Sign::Plus { 1 } else { -1 }));
    let mut lines = vec![
        r"\\ [h, Q0, S, target, automorph, power, signs]".to_owned(),
        format!("witness = [{h}, {}, {}, {target}, {automorph}, {power}, {signs}];", triple(form), matrix(reduction)),
        r"\\ [operands, form, matrix]".to_owned(),
        format!("steps = vector({});", steps.len()),
    ];
    lines.extend(steps.iter().zip(1..).map(|(step, number)| {
        let (operands, matrix) = match step {
            Step::Neighbor { of, shift, .. } => (vector([of]), format!("[0, 1; -1, {shift}]")),
            Step::Compose { of, matrix: rows, .. } => (vector(of), matrix(rows)),
        };
        format!("steps[{number}] = [{operands}, {}, {matrix}];", triple(step.form()))
    }));
    lines.join("\n") + "\n"
}

fn triple(GaussForm { a, b, c }: &GaussForm) -> String {
    vector([a, b, c])
}

fn matrix<T: Display, const N: usize>([top, bottom]: &[[T; N]; 2]) -> String {
    format!("[{}; {}]", listed(top), listed(bottom))
}

fn vector(entries: impl IntoIterator<Item: Display>) -> String {
    format!("[{}]", listed(entries))
}

fn listed(entries: impl IntoIterator<Item: Display>) -> String {
    entries.into_iter().map(|entry| entry.to_string()).collect::<Vec<_>>().join(", ")
}
