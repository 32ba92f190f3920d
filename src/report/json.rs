//! The JSON of the command line. Integers are decimal strings. Fields may be added, but never changed or removed.

use num_bigint::BigInt;
use serde_json::{Value, json};

use super::{Detailed, Number};
use crate::certificate::{Certificate, Matrix, Subject, Verdict};
use crate::control::Undecided;
use crate::problem::{Case, Condition, Congruence, Eliminated, Joint, Problem};

pub fn subject(subject: Subject) -> Value {
    match subject {
        Subject::Forms(forms) => {
            json!({"forms": forms.each_ref().map(|form| [&form.a, &form.b, &form.c].map(BigInt::to_string))})
        }
        Subject::Problem(problem) => {
            let mut value = case(&problem.cases[0]);
            let definition = |Eliminated { name, numerator, denominator }: &Eliminated| json!({"name": name, "numerator": numerator.coefficients().map(BigInt::to_string), "denominator": denominator.to_string()});
            add_list(&mut value, "or", problem.cases[1..].iter().map(case));
            add_list(&mut value, "eliminated", problem.eliminated.iter().map(definition));
            value
        }
    }
}

/// An empty list is left out.
fn add_list(value: &mut Value, field: &str, items: impl ExactSizeIterator<Item = Value>) {
    if items.len() > 0 {
        value[field] = items.collect();
    }
}

fn case(case: &Case) -> Value {
    let mut value = json!({
        "variables": [&case.x.name, &case.y.name],
        "coefficients": case.equation.coefficients().map(BigInt::to_string),
        "x": condition(&case.x.condition),
        "y": condition(&case.y.condition),
    });
    let joint = |joint: &Joint| {
        let mut value = condition(&joint.condition);
        value["form"] = json!([joint.form.p.to_string(), joint.form.q.to_string()]);
        value
    };
    add_list(&mut value, "joint", case.joint.iter().map(joint));
    if case.coprime {
        value["coprime"] = true.into();
    }
    value
}

fn condition(condition: &Condition) -> Value {
    let bound = |bound: &Option<BigInt>| bound.as_ref().map(BigInt::to_string);
    let class =
        |class: &Congruence| json!({"residue": class.residue.to_string(), "modulus": class.modulus.to_string()});
    let Congruence { residue, modulus } = &condition.congruence;
    let mut value = json!({"min": bound(&condition.min), "max": bound(&condition.max), "residue": residue.to_string(), "modulus": modulus.to_string()});
    if let Some(conflict) = &condition.conflict {
        value["conflict"] = class(conflict);
    }
    add_list(&mut value, "unequal", condition.unequal.iter().map(|value| value.to_string().into()));
    add_list(&mut value, "incongruent", condition.incongruent.iter().map(class));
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

/// A solution, from the NUMBERs of x, y, the eliminated variables, and then that of `--eval` if there is one.
pub fn solution(problem: &Problem, numbers: impl IntoIterator<Item = Value>) -> Value {
    let mut numbers = numbers.into_iter();
    let mut value = json!({"x": numbers.next(), "y": numbers.next()});
    for (variable, number) in problem.eliminated.iter().zip(&mut numbers) {
        value["eliminated"][&variable.name] = number;
    }
    numbers.for_each(|number| value["eval"] = number);
    value
}

pub fn detailed(Detailed { number: known, digits, residue }: Detailed) -> Value {
    let mut value = number(&known);
    if let Some(digits) = digits {
        value["value"] = digits.into();
    }
    if let Some(residue) = residue {
        value["residue"] = residue.to_string().into();
    }
    value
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
