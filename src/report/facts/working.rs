//! The arithmetic behind a statement.

use num_traits::Signed;

use super::parts::{bilinear_name, columns, form_name};
use crate::certificate::{GaussForm, Matrix};
use crate::check::finding::{Attempt, Composition, FoundValue, Residues};
use crate::check::{Audit, Finding, Settings, Walk};
use crate::problem::QuadraticForm;
use crate::report::phrase::{Phrase, say};
use crate::report::typeset::{factor, sum};

const LONGEST_LISTED_CYCLE: u64 = 24;

/// Empty where the statement says it all.
pub fn working(finding: &Finding) -> Vec<Phrase> {
    match finding {
        Finding::Equation { equation, point, found } => {
            let [x, y] = point.values.each_ref().map(factor);
            let terms = [format!("{x}²"), format!("{x}·{y}"), format!("{y}²"), x, y];
            let terms = equation.coefficients().into_iter().zip(terms).map(|(coefficient, term)| {
                (coefficient, if coefficient.magnitude().bits() == 1 { term } else { format!("·{term}") })
            });
            let terms: Vec<_> = terms.collect();
            vec![say![[
                "{} = {}",
                sum(terms.iter().map(|(coefficient, term)| (coefficient, &**term))),
                found - &equation.f
            ]]]
        }
        Finding::Condition { subject, found: FoundValue::Ball(ball), .. } => {
            vec![say![["{subject}"] " lies within " ["{ball}"]]]
        }
        Finding::Determinant { form, found, .. } => vec![determinant(form, found)],
        Finding::Unimodular { matrix, found, .. } => {
            let [[p, q], [r, s]]: Matrix<String> = matrix.each_ref().map(|row| row.each_ref().map(factor));
            vec![say![["{p}·{s} − {q}·{r} = {found}"]]]
        }
        Finding::Reduced { form: form @ GaussForm { a, b, c }, found, .. } => {
            let signs = if a.is_negative() != c.is_negative() { "opposite signs" } else { "one sign" };
            let relation = if (a + c).abs() < 2 * b { "<" } else { "≥" };
            vec![
                determinant(form, found),
                say![
                    ["{a}"] " and " ["{c}"] " have {signs}, and " ["|{a} + {}| {relation} 2·{}", factor(c), factor(b)]
                ],
            ]
        }
        Finding::Neighbor { of, shift, forms, .. } => {
            let second = sum([(&-num_bigint::BigInt::from(1), "x"), (shift, "y")]);
            vec![
                say![["{}(x, y) = {}", form_name(*of), expanded(&forms.from)]],
                say![["{}(y, {second}) = {}", form_name(*of), expanded(&forms.found)]],
            ]
        }
        Finding::Composition(composition) => {
            let Composition { step, of, trials } = &**composition;
            let values = |side: usize| {
                let [first, second, third] = [0, 1, 2].map(|i| &trials[if side == 0 { 3 * i } else { i }].values[side]);
                let name = form_name(of[side]);
                say![["{name}(1, 0) = {first}"] ", " ["{name}(0, 1) = {second}"] ", " ["{name}(1, 1) = {third}"]]
            };
            let rows = trials.iter().map(|trial| {
                let ([u, v], [left, right], place) =
                    (&trial.image, trial.values.each_ref().map(factor), columns(trial));
                let value = format!("{}({u}, {v})", form_name(*step));
                let equals =
                    if trial.agrees() { format!("= {value}") } else { format!("≠ {value} = {}", trial.found) };
                say![["{left}·{right} = {} {equals}", trial.product()] ", {place}"]
            });
            (0..if of[0] == of[1] { 1 } else { 2 }).map(values).chain(rows).collect()
        }
        Finding::Minors { step, minors, .. } => {
            vec![say![
                "the pairs of columns of " ["{}", bilinear_name(*step)] " have the determinants "
                ["{}", minors.each_ref().map(ToString::to_string).join(", ")]
            ]]
        }
        Finding::Oriented { step, of, leading, minors } => {
            let row = |i: usize| {
                let other = i + 2;
                say![
                    ["{}", form_name(of[i])] " begins with " ["{}", leading[i]] ", and columns 1 and {other} of "
                    ["{}", bilinear_name(*step)] " have the determinant " ["{}", minors[i]]
                ]
            };
            vec![row(0), row(1)]
        }
        Finding::Target { forms, .. } => {
            vec![say![["Q₀(x, y) = {}", expanded(&forms.from)]], say![["Q₀(S·(x, y)) = {}", expanded(&forms.found)]]]
        }
        Finding::NoResidue(row) if !row.values.is_empty() => {
            let Residues { names: [x, _], modulus, values, .. } = &**row;
            let values: Vec<_> = values.iter().map(ToString::to_string).collect();
            vec![say![
                "as " ["{x}"] " runs through its residues, left minus right leaves "
                ["{} (mod {modulus})", values.join(", ")]
            ]]
        }
        Finding::ConstantResidue { name, values, modulus } => {
            let [first, second, third] = &**values;
            vec![say!["three values of " ["{name}"] " in a row give " ["{first}, {second}, {third} (mod {modulus})"]]]
        }
        Finding::NotASolution(Attempt::Form { forms, goal: None }) | Finding::OffCycle(forms) => {
            let [form @ QuadraticForm { a, b, c }, reduced] = &**forms;
            vec![
                say![["{form}"] " takes the value " ["{a}"] " at " ["(1, 0)"] ", and has " ["Δ = {}² − 4·{}·{} = {}", factor(b), factor(a), factor(c), form.discriminant()]],
                say!["neighbours lead from it to " ["{reduced}"] ", which is reduced; the walk round the equation's cycle does not meet that form"],
            ]
        }
        Finding::Cycle { start, length } if *length <= LONGEST_LISTED_CYCLE => {
            vec![say![{ Phrase::joined(cycle(start, *length).into_iter().map(Phrase::math), " → ") }]]
        }
        Finding::Unit(balls) => vec![say!["multiplied out in floating point, " ["η"] " lies within " ["{}", balls[0]]]],
        Finding::NotASolution(Attempt::Far { names, point, .. }) => {
            names.iter().zip(&**point).map(|(name, ball)| say![["{name}"] " lies within " ["{ball}"]]).collect()
        }
        Finding::NoPower { modulus: Some(modulus), .. } | Finding::Character { modulus, .. } => {
            vec![say![
                "with the least root of " ["Δ"] " modulo " ["q = {modulus}"] " for " ["√Δ"]
                ", the factors are multiplied out, and the product is raised to the power " ["(q − 1)/p"]
            ]]
        }
        _ => Vec::new(),
    }
}

/// The forms that the checker's walk meets, and its start again.
fn cycle(start: &QuadraticForm, length: u64) -> Vec<String> {
    let audit = &mut Audit::new(&Settings::default());
    let Ok(mut walk) = Walk::reducing(start, audit) else { return Vec::new() };
    let step = |_| Some(walk.form.to_string()).filter(|_| walk.step_form(audit).is_ok());
    (0..=length).map_while(step).collect()
}

fn determinant(GaussForm { a, b, c }: &GaussForm, found: &impl std::fmt::Display) -> Phrase {
    say![["b² − ac = {}² − {}·{} = {found}", factor(b), factor(a), factor(c)]]
}

fn expanded(GaussForm { a, b, c }: &GaussForm) -> String {
    sum([(a, "x²"), (&(2 * b), "xy"), (c, "y²")])
}
