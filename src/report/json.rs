//! The JSON of the command line. Integers are decimal strings. Fields may be added, but never changed or removed.

use num_bigint::BigInt;
use serde_json::{Value, json};

use super::Number;
use crate::certificate::{Certificate, Matrix, Subject, Verdict};
use crate::control::Undecided;
use crate::problem::{Congruence, Variable};

pub fn subject(subject: Subject) -> Value {
    match subject {
        Subject::Forms(forms) => {
            json!({"forms": forms.each_ref().map(|form| [&form.a, &form.b, &form.c].map(BigInt::to_string))})
        }
        Subject::Problem(problem) => json!({
            "variables": [&problem.x.name, &problem.y.name],
            "coefficients": problem.equation.coefficients().map(BigInt::to_string),
            "x": variable(&problem.x),
            "y": variable(&problem.y),
        }),
    }
}

fn variable(Variable { condition, .. }: &Variable) -> Value {
    let bound = |bound: &Option<BigInt>| bound.as_ref().map(BigInt::to_string);
    let Congruence { residue, modulus } = &condition.congruence;
    let mut value = json!({"min": bound(&condition.min), "max": bound(&condition.max), "residue": residue.to_string(), "modulus": modulus.to_string()});
    if let Some(Congruence { residue, modulus }) = &condition.conflict {
        value["conflict"] = json!({"residue": residue.to_string(), "modulus": modulus.to_string()});
    }
    value
}

pub fn number(number: &Number) -> Value {
    json!({
        "value": number.value.as_ref().map(BigInt::to_string),
        "negative": number.negative,
        "digits": number.digits.to_string(),
        "leading": number.leading,
        "trailing": number.trailing,
    })
}

pub fn pair([x, y]: [&Number; 2]) -> Value {
    json!({"x": number(x), "y": number(y)})
}

/// Adds the residues of x and y to the JSON of a pair.
pub fn add_residues(pair: &mut Value, [x, y]: &[BigInt; 2]) {
    (pair["x"]["residue"], pair["y"]["residue"]) = (x.to_string().into(), y.to_string().into());
}

pub fn matrix(matrix: &Matrix<Number>) -> Value {
    json!(matrix.each_ref().map(|row| row.each_ref().map(number)))
}

/// The fields that `solve` and `equiv` share.
pub fn decision(
    about: Subject,
    verdict: &Result<Verdict, Undecided>,
    certificate: Option<&Certificate>,
    grh: bool,
    probable_primes: bool,
) -> Value {
    let mut value = json!({
        "problem": subject(about),
        "verdict": verdict.as_ref().map_or("undecided".to_owned(), Verdict::to_string),
        "proof": if certificate.is_some() { "checked" } else { "none" },
        "assumes_grh": grh,
        "assumes_probable_primes": probable_primes,
    });
    if let Some(reason) = certificate.and_then(super::reason) {
        value["reason"] = reason.into();
    }
    if let Err(stop) = verdict {
        value["stopped"] = stop.to_string().into();
    }
    value
}
