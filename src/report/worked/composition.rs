//! Composing two forms, by Dirichlet's method.
//!
//! Source: D. A. Buell, *Binary quadratic forms* (1989), Theorem 4.10.

use rug::{Complete, Integer};

use super::cycle;
use super::math::{Formula, Math};
use super::reduction::{self, polynomial};
use super::step::{Sheet, Step};
use crate::arith::convert::from_gmp;
use crate::forms::{Form, Order};
use crate::report::phrase::say;

/// The forms are primitive, and of this order.
pub fn work(forms @ [first, second]: &[Form; 2], order: &Order, sheet: &mut Sheet) {
    let (stated, discriminant) = (forms.each_ref().map(Form::stated), order.discriminant());
    let (pairs, number) = ([["x", "y"], ["z", "w"], ["X", "Y"]].map(|pair| pair.map(Math::name)), |n: &Integer| {
        Math::Integer(from_gmp(n))
    });
    sheet.heading("The question");
    sheet.say(say!["Find a reduced form in the class of the composite of"]);
    sheet.add(Step::Definitions(vec![
        polynomial(&stated[0], &pairs[0]).named("F"),
        polynomial(&stated[1], &pairs[1]).named("G"),
    ]));
    sheet.say(say![
        "Write " ["[a, b, c]"] " for the form " ["ax² + bxy + cy²"] ", and " ["[a₁, b₁, c₁]"] " and " ["[a₂, b₂, c₂]"]
        " for these two. Both are primitive, and they have one discriminant " ["Δ = b² − 4ac"] ":"
    ]);
    sheet.add(Step::Identities(stated.iter().map(reduction::discriminant).collect()));

    let ((composite, m), mean) = (first.compose(second, discriminant), (&first.b + &second.b).complete() / 2u32);
    let [a1, a2, n] = [&first.a, &second.a, &mean].map(|value| (value / &m).complete());
    let last = ((&first.b * &second.b).complete() + discriminant) / 2u32 / &m;
    sheet.heading("The composite");
    sheet.say(say![
        "The greatest common divisor of " ["a₁"] ", " ["a₂"] " and " ["(b₁ + b₂)/2 = {mean}"] " is " ["m = {m}"] ". The composite " ["[A, B, C]"] " has "
        ["A = a₁a₂/m² = {}", composite.a] ". Modulo " ["2A"] ", one " ["B"] " satisfies " ["(a₂/m)B ≡ a₂b₁/m"] ", " ["(a₁/m)B ≡ a₁b₂/m"] " and "
        ["((b₁ + b₂)/(2m))B ≡ (b₁b₂ + Δ)/(2m)"] ". Euclid's algorithm finds " ["B = {}", composite.b] ", and indeed"
    ]);
    let congruence = |factor: &Integer, right: Integer| {
        Formula::Congruent(
            [Math::Product(vec![number(factor), number(&composite.b)]), number(&right)],
            from_gmp(&(composite.a.clone().abs() * 2u32)),
        )
    };
    sheet.add(Step::Identities(vec![
        congruence(&a2, (&a2 * &first.b).complete()),
        congruence(&a1, (&a1 * &second.b).complete()),
        congruence(&n, last.clone()),
    ]));
    sheet.say(say![
        "Then " ["C = (B² − Δ)/(4A) = {}", composite.c] ". The values of " ["{}", cycle::written(&composite)] " include each product of a value of " ["F"]
        " and one of " ["G"] ", since with"
    ]);
    let over = |value: Integer| value / &composite.a / 2u32;
    let of_x = [
        m.clone(),
        over((&second.b - &composite.b).complete() * &a1),
        over((&first.b - &composite.b).complete() * &a2),
        over(last - &n * &composite.b),
    ];
    let bilinear = |weights: [Integer; 4]| {
        let products = pairs[0]
            .iter()
            .flat_map(|left| pairs[1].iter().map(|right| Math::Product(vec![left.clone(), right.clone()])));
        Math::sum(weights.iter().map(from_gmp).zip(products))
    };
    sheet.add(Step::Definitions(vec![bilinear(of_x).named("X"), bilinear([Integer::new(), a1, a2, n]).named("Y")]));
    sheet.say(say!["there is the identity"]);
    sheet.identity(
        Math::Product(vec![polynomial(&stated[0], &pairs[0]), polynomial(&stated[1], &pairs[1])]),
        polynomial(&composite.stated(), &pairs[2]),
    );

    let mut reduced = composite;
    if order.reducing_shift(&reduced).is_some() {
        sheet.heading("Reduce it");
        sheet.say(reduction::method(discriminant));
        reduced = reduction::work(&reduced, sheet).0;
    }
    sheet.heading("The answer");
    sheet.say(reduction::conclusion(&reduced));
}
