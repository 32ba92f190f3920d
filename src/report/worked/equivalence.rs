//! Whether two forms are equivalent: reduce both, and compare.

use num_bigint::BigInt;
use rug::Integer;

use super::case::TooLong;
use super::cycle::{self, Reduction, Run};
use super::math::Math;
use super::step::{Sheet, Step};
use crate::arith::convert::from_gmp;
use crate::forms::{Form, Matrix, RealOrder};
use crate::problem::{Equation, QuadraticForm};
use crate::report::phrase::say;
use crate::report::typeset::counted;

fn polynomial(QuadraticForm { a, b, c }: &QuadraticForm, variables: &[Math; 2]) -> Math {
    Math::quadratic(&Equation { a: a.clone(), b: b.clone(), c: c.clone(), ..Equation::default() }, variables)
}

pub fn ask(forms: &[QuadraticForm; 2], sheet: &mut Sheet) {
    let variables = ["x", "y"].map(Math::name);
    sheet.heading("The question");
    sheet.say(say!["Are these two forms properly equivalent?"]);
    sheet.add(Step::Definitions(vec![
        polynomial(&forms[0], &variables).named("F"),
        polynomial(&forms[1], &variables).named("G"),
    ]));
    sheet.say(say![
        "They are if " ["F(px + qy, rx + sy) = G(x, y)"] " for some integers with " ["ps − qr = 1"] ". Write " ["[a, b, c]"]
        " for the form " ["ax² + bxy + cy²"] "."
    ]);
}

/// A matrix from the first form to the second, if there is one.
pub fn work(forms: &[QuadraticForm; 2], sheet: &mut Sheet) -> Result<Option<Matrix>, TooLong> {
    sheet.heading("The discriminants");
    sheet.say(say!["Such a change of variables keeps the discriminant " ["b² − 4ac"] ". Here these are"]);
    let discriminant = |form @ QuadraticForm { a, b, c }: &QuadraticForm| {
        let product = Math::Product(vec![Math::Integer(a.clone()), Math::Integer(c.clone())]);
        Math::sum([(1.into(), Math::Integer(b.clone()).squared()), ((-4).into(), product)])
            .equals(Math::Integer(form.discriminant()))
    };
    sheet.add(Step::Identities(forms.iter().map(discriminant).collect()));
    let own @ [first, second] = &forms.each_ref().map(Form::of);
    let discriminant = first.discriminant();
    if discriminant != second.discriminant() {
        sheet.say(say!["They differ."]);
        return Ok(None);
    } else if first.content() != second.content() {
        sheet.say(say![
            "They agree. But the change also keeps the greatest common divisor of the coefficients, and that is "
            ["{}", first.content()] " for one form and " ["{}", second.content()] " for the other."
        ]);
        return Ok(None);
    }
    sheet.heading("Reduce both forms");
    if discriminant.is_perfect_square() {
        return Ok(split(own, &discriminant.sqrt(), sheet));
    } else if discriminant.is_negative() {
        sheet.say(say![
            {cycle::explanation()} " With " ["δ"] " chosen so that " ["|b′| ≤ |c|"] ", such steps lead to a reduced form. That has "
            ["|b| ≤ |a| ≤ |c|"] ", and " ["ab ≥ 0"] " if either is an equality. By a theorem of Gauss, two forms are equivalent exactly when they lead to the same one."
        ]);
        return Ok(compared(own.each_ref().map(|form| definite(form, sheet)), sheet));
    }
    let order = RealOrder::new(discriminant);
    sheet.say(cycle::indefinite_steps(&format!("√{}", order.discriminant)));
    let [start, goal] = own.each_ref().map(|form| Reduction::of(form, &order));
    [&start, &goal].into_iter().for_each(|reduction| sheet.add(reduction.run.clone().shown()));
    let Some((run, mut found)) = start.cycle(std::slice::from_ref(&goal), &order) else {
        return sheet.too_long(say!["The cycle of the first is too long to walk round."]);
    };
    let length = counted(&run.steps, "form");
    sheet.say(say!["The cycle of the first has {length}:"]);
    sheet.add(run.shown());
    let matrix = found.remove(0);
    let verb = if matrix.is_some() { "holds" } else { "does not hold" };
    sheet.say(say!["It {verb} " ["{}", cycle::written(&goal.form)] "."]);
    Ok(matrix)
}

/// Each is a form that is alone in its class, with the matrix that leads to it.
fn compared([(first, there), (second, back)]: [(Form, Matrix); 2], sheet: &mut Sheet) -> Option<Matrix> {
    sheet.say(if first == second { say!["Both end at the same form."] } else { say!["They end at different forms."] });
    (first == second).then(|| there.times(&back.adjugate()))
}

fn definite(start: &Form, sheet: &mut Sheet) -> (Form, Matrix) {
    let (goal, mut form, mut matrix, mut run) =
        (start.reduce_definite().0, start.clone(), Matrix::identity(), Run::from(start));
    while form != goal {
        let shift = form.definite_shift();
        form.step(&shift);
        matrix.step(&shift);
        run.push(&form);
    }
    sheet.add(run.shown());
    (form, matrix)
}

/// The discriminant is the square of `root`.
fn split(forms: &[Form; 2], root: &Integer, sheet: &mut Sheet) -> Option<Matrix> {
    let bound = if root.is_zero() { say![""] } else { say![", with "["0 ≤ c < {root}"]] };
    sheet.say(say![
        "The discriminant is the square of " ["{root}"] ", so each form factors, and is " ["0"]
        " at some pair. A change of variables that begins with that pair gives a form " ["[0, {root}, c]"] {bound}
        ". Each class holds exactly one."
    ]);
    let normal = |form: &Form| {
        let mut matrix = form.isotropic_basis(root);
        if !root.is_zero() {
            matrix = matrix.times(&Matrix::new(1, -form.transformed(&matrix).c.div_rem_floor(root.clone()).0, 0, 1));
        }
        (form.transformed(&matrix), matrix)
    };
    let normal = forms.each_ref().map(normal);
    for (form, (reached, matrix)) in forms.iter().zip(&normal) {
        substitution(
            [form, reached]
                .map(|Form { a, b, c }| QuadraticForm { a: from_gmp(a), b: from_gmp(b), c: from_gmp(c) })
                .each_ref(),
            matrix,
            sheet,
        );
    }
    compared(normal, sheet)
}

/// Shows that a matrix takes one form to another.
pub fn substitution([from, to]: [&QuadraticForm; 2], Matrix { p, q, r, s }: &Matrix, sheet: &mut Sheet) {
    let variables = ["x", "y"].map(Math::name);
    let images = [[p, q], [r, s]]
        .map(|[left, right]| Math::linear(&[from_gmp(left), from_gmp(right), BigInt::ZERO], &variables));
    sheet.identity(polynomial(from, &images), polynomial(to, &variables));
}
