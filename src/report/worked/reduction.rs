//! Reducing one form of any discriminant.

use num_bigint::BigInt;
use rug::{Complete, Integer};

use super::cycle::{self, Run};
use super::math::{Formula, Math};
use super::step::{Sheet, Step};
use crate::arith::convert::from_gmp;
use crate::forms::{Form, Matrix, Order};
use crate::problem::{Equation, QuadraticForm};
use crate::report::phrase::{Phrase, say};

/// A substitution is written out while its entries have at most this many bits.
const WRITTEN_BITS: u32 = 40;

pub fn polynomial(QuadraticForm { a, b, c }: &QuadraticForm, variables: &[Math; 2]) -> Math {
    Math::quadratic(&Equation { a: a.clone(), b: b.clone(), c: c.clone(), ..Equation::default() }, variables)
}

/// b² − 4ac, with its value.
pub fn discriminant(form @ QuadraticForm { a, b, c }: &QuadraticForm) -> Formula {
    let product = Math::Product(vec![Math::Integer(a.clone()), Math::Integer(c.clone())]);
    Math::sum([(1.into(), Math::Integer(b.clone()).squared()), ((-4).into(), product)])
        .equals(Math::Integer(form.discriminant()))
}

/// How the forms of a discriminant are reduced.
pub fn method(discriminant: &Integer) -> Phrase {
    if discriminant.is_negative() {
        say![
            {cycle::explanation()} " With " ["δ"] " chosen so that " ["|b′| ≤ |c|"] ", such steps lead to a reduced form. That has "
            ["|b| ≤ |a| ≤ |c|"] ", and " ["ab ≥ 0"] " if either is an equality. By a theorem of Gauss, two forms are equivalent exactly when they lead to the same one."
        ]
    } else if discriminant.is_perfect_square() {
        let root = discriminant.sqrt_ref().complete();
        let bound = if root.is_zero() { say![""] } else { say![", with "["0 ≤ c < {root}"]] };
        say![
            "The discriminant is the square of " ["{root}"] ", so such a form factors, and is " ["0"]
            " at some pair. A change of variables that begins with that pair gives a form " ["[0, {root}, c]"] {bound}
            ". Each class holds exactly one."
        ]
    } else {
        cycle::indefinite_steps(&format!("√{discriminant}"))
    }
}

/// Shows the way to the reduced form.
pub fn work(start: &Form, sheet: &mut Sheet) -> (Form, Matrix) {
    let (discriminant, (reduced, matrix)) = (start.discriminant(), start.reduce());
    if discriminant.is_perfect_square() {
        substitution([&start.stated(), &reduced.stated()], &matrix, sheet);
        return (reduced, matrix);
    }
    let (order, mut form, mut run) = (Order::new(discriminant), start.clone(), Run::from(start));
    while let Some(shift) = order.reducing_shift(&form) {
        form.step(&shift);
        run.push(&form);
    }
    sheet.add(run.shown());
    (reduced, matrix)
}

pub fn alone(start: &Form, sheet: &mut Sheet) {
    let (stated, value) = (start.stated(), start.discriminant());
    sheet.heading("The question");
    sheet.say(say!["Find a reduced form that is properly equivalent to"]);
    sheet.add(Step::Definitions(vec![polynomial(&stated, &["x", "y"].map(Math::name)).named("F")]));
    sheet.say(
        say!["Write " ["[a, b, c]"] " for the form " ["ax² + bxy + cy²"] ". The discriminant " ["b² − 4ac"] " is"],
    );
    sheet.add(Step::Identities(vec![discriminant(&stated)]));
    sheet.heading("Reduce the form");
    sheet.say(method(&value));
    let (reduced, matrix) = work(start, sheet);
    sheet.heading("The answer");
    sheet.say(conclusion(&reduced));
    if reduced == *start {
        return sheet.say(say!["That is the form itself."]);
    }
    sheet.say(say!["The substitutions make up " ["(x, y) → (px + qy, rx + sy)"] ", with"]);
    entries([&stated, &reduced.stated()], &matrix, sheet);
}

/// Names a reduced form as the result.
pub fn conclusion(form: &Form) -> Phrase {
    let (discriminant, written) = (form.discriminant(), cycle::written(form));
    match discriminant.is_positive() && !discriminant.is_perfect_square() {
        true => say![
            "The form " ["{written}"] " is reduced, as " ["ac < 0"] " and " ["|a + c| < b"] ". The other reduced forms of its class are the rest of its cycle."
        ],
        false => say!["The reduced form is "["{written}"]"."],
    }
}

/// Gives a matrix that takes one form to another, and shows that it does if it is short.
pub fn entries(forms: [&QuadraticForm; 2], matrix @ Matrix { p, q, r, s }: &Matrix, sheet: &mut Sheet) {
    let entries = [p, q, r, s].into_iter().zip(["p", "q", "r", "s"]);
    sheet.add(Step::Definitions(entries.map(|(entry, name)| Math::Integer(from_gmp(entry)).named(name)).collect()));
    if matrix.bits() <= WRITTEN_BITS {
        sheet.say(say!["Indeed,"]);
        substitution(forms, matrix, sheet);
    }
}

fn substitution([from, to]: [&QuadraticForm; 2], Matrix { p, q, r, s }: &Matrix, sheet: &mut Sheet) {
    let variables = ["x", "y"].map(Math::name);
    let images = [[p, q], [r, s]]
        .map(|[left, right]| Math::linear(&[from_gmp(left), from_gmp(right), BigInt::ZERO], &variables));
    sheet.identity(polynomial(from, &images), polynomial(to, &variables));
}
