//! The words for a class group, on the command line and in the workbench.

use rug::{Complete, Integer};

use super::Number;
use super::typeset::{factor, sum};
use crate::arith::convert::to_gmp;
use crate::classes::Classes;

/// A unit is also given in the field's own root while its numbers are this short.
const SIMPLIFIED_DIGITS: u32 = 30;

/// The labelled lines that describe the order and the size of its group.
pub fn summary(classes: &Classes) -> Vec<(&'static str, String)> {
    let (discriminant, conductor) = (classes.order.discriminant(), &classes.conductor);
    let field = format!("ℚ(√{})", signed(&radicand(classes).0));
    let order = if *conductor == 1 {
        format!("the ring of integers of {field}")
    } else {
        format!("of conductor {conductor} in {field}")
    };
    let factors: Vec<_> = classes.factors.iter().map(|factor| format!("ℤ/{}", factor.order)).collect();
    let mut lines = vec![
        ("Discriminant", format!("Δ = {}", signed(discriminant))),
        ("Order", order),
        ("Class number", classes.class_number().to_string()),
        ("Class group", if factors.is_empty() { "trivial".to_owned() } else { factors.join(" × ") }),
    ];
    lines.extend(classes.unit.as_ref().map(|_| ("Narrow classes", classes.narrow_class_number().to_string())));
    lines
}

/// The short unit (x + y√Δ)/2 in lowest terms, as in `80 + 9√79`.
pub fn unit(classes: &Classes, [x, y]: [&Number; 2]) -> Option<String> {
    let ((radicand, scale), x) =
        (radicand(classes), to_gmp(x.value().filter(|_| *x.digits() <= SIMPLIFIED_DIGITS.into())?));
    let (y, root) = (to_gmp(y.value()?) * scale, format!("√{radicand}"));
    Some(match x.is_even() && y.is_even() {
        true => sum([(x / 2u32, ""), (y / 2u32, root.as_str())]),
        false => format!("{}/2", factor(sum([(x, ""), (y, root.as_str())]))),
    })
}

/// The squarefree d and the s with Δ = s²d.
fn radicand(classes: &Classes) -> (Integer, Integer) {
    let fundamental = classes.order.discriminant() / classes.conductor.square_ref().complete();
    let twos = u32::from(fundamental.is_even());
    (fundamental >> (2 * twos), (&classes.conductor << twos).complete())
}

fn signed(number: &Integer) -> String {
    number.to_string().replace('-', "−")
}
