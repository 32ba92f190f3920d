//! A PARI/GP script that verifies a certificate afresh: the certificate as data, then a fixed verifier.

use std::fmt::Display;

use super::uncovered::{Uncovered, obstruction_kind, refutation_kind};
use crate::certificate::{Certificate, Claim, Equivalence, GaussForm, Refutation, Sign, Step, Succinct, Witness};
use crate::problem::{Case, Condition, Congruence, Domain, LinearForm, Problem};

const VERIFIER: &str = include_str!("verify.gp");

/// gp ends with status 0 wherever its input does. So an error is made fatal, and the rest is one expression in
/// brackets, of which a part is a syntax error.
const PREAMBLE: &str = r#"default(recover, 0); default(debugmem, 0); default(parisizemax, 2^31);
{if(1,
\\ Written by Pellucid. Run it with: gp -q -f FILE
\\ It prints "valid" and exits with status 0, or "invalid" with the reason and status 1.
\\ It is all one expression, so that gp refuses a file that was cut off.
"#;

pub fn script(certificate: &Certificate) -> Result<String, Uncovered> {
    let (statement, call, data) = match &certificate.claim {
        Claim::Solvable { problem, proof, .. } if !problem.domain.is_integers() => {
            (format!("{problem} has a solution"), format!("has_a_point({})", conics(problem)), witness(proof))
        }
        Claim::Unsolvable { problem, proof }
            if !problem.domain.is_integers() || proof.parts().iter().all(is_diagonal) =>
        {
            let data = format!(
                "\\\\ For each conic: [basis, modulus], or 0.\nrefutations = {};\n",
                vector(proof.parts().iter().map(diagonal))
            );
            (format!("{problem} has no solution"), format!("has_no_point({})", conics(problem)), data)
        }
        Claim::Solvable { problem, case, proof, .. } => {
            let cases = vector(problem.cases.iter().map(|case| stated(case, problem)));
            (format!("{problem} has a solution"), format!("solvable({cases}, {})", *case as u128 + 1), witness(proof))
        }
        Claim::Unsolvable { problem, proof: Refutation::NegativePell { a, b, witness: proof } }
            if problem.cases.len() == 1 =>
        {
            (
                format!("{problem} has no solution"),
                format!("negative_pell({}, {a}, {b})", stated(&problem.cases[0], problem)),
                witness(proof),
            )
        }
        Claim::Equivalent { forms: [first, second], proof } => {
            let data = match proof {
                Equivalence::Matrix(rows) => format!("witness = {};\n", matrix(rows)),
                Equivalence::Succinct(proof) => succinct(proof),
            };
            (format!("{first} and {second} are properly equivalent"), format!("equivalent({first}, {second})"), data)
        }
        Claim::Unsolvable { proof, .. } => return Err(Uncovered::NoWitness(refutation_kind(proof))),
        Claim::Inequivalent { proof, .. } => return Err(Uncovered::NoWitness(obstruction_kind(proof))),
    };
    Ok(format!("{PREAMBLE}\n\\\\ Claim: {statement}.\n(claim() = {call});\n\n{data}\n{VERIFIER})}}\n"))
}

/// The equations, and whether their third coordinate is a denominator.
fn conics(problem: &Problem) -> String {
    let equations = vector(problem.cases.iter().map(|case| vector(case.equation.coefficients())));
    format!("{equations}, {}", u8::from(!matches!(problem.domain, Domain::Triples(_))))
}

fn is_diagonal(proof: &Refutation) -> bool {
    matches!(proof, Refutation::Diagonal(_))
}

fn diagonal(proof: &Refutation) -> String {
    let Refutation::Diagonal(proof) = proof else { return "0".to_owned() };
    format!("[{}, {}]", matrix(&proof.basis), proof.modulus.as_ref().map_or("oo".to_owned(), ToString::to_string))
}

fn stated(case: &Case, problem: &Problem) -> String {
    // `Case::conditions` covers the two variables and the joint forms.
    let Case { equation, x: _, y: _, joint: _, coprime } = case;
    let fractions = problem
        .eliminated
        .iter()
        .map(|variable| vector([vector(variable.numerator.coefficients()), variable.denominator.to_string()]));
    let conditions = vector(case.conditions().map(|(form, own)| condition(form, own)));
    vector([vector(equation.coefficients()), conditions, u8::from(*coprime).to_string(), vector(fractions)])
}

fn condition(form: &LinearForm, condition: &Condition) -> String {
    let Condition { min, max, congruence, conflict, unequal, incongruent } = condition;
    let min = min.as_ref().map_or("-oo".to_owned(), ToString::to_string);
    let max = max.as_ref().map_or("oo".to_owned(), ToString::to_string);
    let class = |class: &Congruence| vector([&class.residue, &class.modulus]);
    let (required, excluded) =
        (vector(std::iter::once(congruence).chain(conflict).map(class)), vector(incongruent.iter().map(class)));
    vector([vector([&form.p, &form.q]), min, max, required, excluded, vector(unequal)])
}

fn witness(witness: &Witness) -> String {
    match witness {
        Witness::Direct { x, y } => format!("witness = [{x}, {y}];\n"),
        Witness::Succinct(proof) => succinct(proof),
        Witness::Point(point) => format!("witness = {};\n", vector(point)),
    }
}

fn succinct(Succinct { h, form, reduction, target, automorph, power, signs, steps }: &Succinct) -> String {
    let signs = vector(signs.map(|sign| if sign == Sign::Plus { 1 } else { -1 }));
    let mut lines = vec![
        r"\\ [h, Q0, S, target, automorph, power, signs]".to_owned(),
        format!("witness = [{h}, {}, {}, {target}, {automorph}, {power}, {signs}];", triple(form), matrix(reduction)),
        r"\\ [operands, form, matrix]".to_owned(),
        "steps = [".to_owned(),
    ];
    lines.extend(steps.iter().zip(1..).map(|(step, number)| {
        let (operands, matrix) = match step {
            Step::Neighbor { of, shift, .. } => (vector([of]), format!("[0, 1; -1, {shift}]")),
            Step::Compose { of, matrix: rows, .. } => (vector(of), matrix(&**rows)),
        };
        let comma = if number < steps.len() { "," } else { "" };
        format!("  /* {number} */ [{operands}, {}, {matrix}]{comma}", triple(step.form()))
    }));
    lines.join("\n") + "\n];\n"
}

fn triple(GaussForm { a, b, c }: &GaussForm) -> String {
    vector([a, b, c])
}

fn matrix<T: Display, const N: usize>(rows: &[[T; N]]) -> String {
    format!("[{}]", rows.iter().map(listed).collect::<Vec<_>>().join("; "))
}

fn vector(entries: impl IntoIterator<Item: Display>) -> String {
    format!("[{}]", listed(entries))
}

fn listed(entries: impl IntoIterator<Item: Display>) -> String {
    entries.into_iter().map(|entry| entry.to_string()).collect::<Vec<_>>().join(", ")
}
