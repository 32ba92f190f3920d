//! Whether two forms are equivalent: reduce both, and compare.

use super::case::TooLong;
use super::cycle::{self, Reduction};
use super::math::Math;
use super::reduction::{self, polynomial};
use super::step::{Sheet, Step};
use crate::forms::{Form, Matrix, RealOrder};
use crate::problem::QuadraticForm;
use crate::report::phrase::say;
use crate::report::typeset::counted;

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
    sheet.add(Step::Identities(forms.iter().map(reduction::discriminant).collect()));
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
    sheet.say(reduction::method(&discriminant));
    if discriminant.is_negative() || discriminant.is_perfect_square() {
        return Ok(compared(own.each_ref().map(|form| reduction::work(form, sheet)), sheet));
    }
    let order = RealOrder::new(discriminant);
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
