use proptest::prelude::*;

use super::*;
use crate::api::compare;
use crate::certificate::Verdict;
use crate::check::{Outcome, check};
use crate::report::Number;
use crate::testing::{cases, form};

fn group(discriminant: impl Into<BigInt>) -> ClassGroup {
    class_group(&QuadraticOrder::of_discriminant(discriminant).unwrap(), &Options::default()).unwrap()
}

fn unit(discriminant: impl Into<BigInt>) -> FundamentalUnit {
    group(discriminant).unit(&Handle::default()).unwrap().unwrap()
}

fn are_equivalent(first: &Form, second: &Form) -> bool {
    compare(first, second, &Options::default()).unwrap().is_equivalent()
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn composition_obeys_the_laws_of_a_group(discriminant in -200_000..200_000i64, picks: [usize; 3], shift in -9..9i64, power in -40..40i64) {
        let Ok(order) = QuadraticOrder::of_discriminant(discriminant - discriminant.rem_euclid(4) / 2 * 2) else { return Ok(()) };
        let classes = class_group(&order, &Options::default()).unwrap().forms(&Handle::default()).unwrap();
        let [f, g, h] = picks.map(|pick| &classes[pick % classes.len()].form);
        let times = |left: &Form, right: &Form| left.compose(right).unwrap();
        let class = |form: Form| classes.iter().position(|class| class.form == form || class.cycle.iter().flatten().any(|own| *own == form)).unwrap();
        prop_assert_eq!(class(times(&times(f, g), h)), class(times(f, &times(g, h))));
        prop_assert_eq!(class(times(f, g)), class(times(g, f)));
        prop_assert_eq!(class(times(f, &classes[0].form)), class(f.clone()));
        prop_assert_eq!(class(times(&f.pow(power).unwrap(), &f.pow(1 - power).unwrap())), class(f.clone()));
        prop_assert_eq!(class(f.pow(classes.len()).unwrap()), 0);
        let [a, b, c] = f.coefficients();
        let moved = Form::new([c.clone(), 2 * c * shift - b, a - b * shift + c * shift * shift]).unwrap();
        prop_assert!(are_equivalent(&times(&moved, g), &times(f, g)));
    }

    #[test]
    fn a_reduction_is_an_equivalence(coefficients in [-99..100i64, -99..100i64, -99..100i64]) {
        let given = Form(form(coefficients));
        let Reduction { form: reduced, matrix: [[p, q], [r, s]] } = given.reduce();
        let ([a, b, c], [first, middle, last]) = (given.coefficients(), reduced.coefficients());
        let at = |x: &BigInt, y: &BigInt| a * x * x + b * x * y + c * y * y;
        prop_assert_eq!([&p * &s - &q * &r, at(&p, &r), at(&q, &s), at(&(&p + &q), &(&r + &s))], [1.into(), first.clone(), last.clone(), first + middle + last]);
        prop_assert_eq!(&reduced.reduce().form, &reduced);
    }
}

#[test]
fn the_ends_of_a_long_unit_are_those_of_its_digits() {
    let handle = Handle::default();
    for unit in
        [unit(1_000_000_000_039i64 * 4), unit(BigInt::from(5).pow(15) * 4), unit(4_729_494i64 * 4 * 9314 * 9314)]
    {
        for value in [unit.x(), unit.y()] {
            let whole = value.expand(&handle).unwrap();
            assert!(value.number().value().is_none(), "{value}");
            assert_eq!(*value.number(), Number::written(&whole, to_gmp(&whole).to_string()));
            assert_eq!(value.modulo(&9_999.into(), &handle), Ok(whole % 9_999));
        }
    }
}

#[test]
fn a_regulator_is_rounded_to_its_digits() {
    assert_eq!(
        [1, 5, 40].map(|digits| unit(5).regulator(digits)),
        ["0.5", "0.48121", "0.4812118250596034474977589134243684231352"]
    );
    assert_eq!([1, 6, 8].map(|digits| unit(115_427_476_189i64).regulator(digits)), ["291722", "291722", "291721.67"]);
}

#[test]
fn a_unit_is_proved_fundamental() {
    for discriminant in [5i64, 8, 12, 61, 45, 316, 89_958_269_677] {
        let certificate = unit(discriminant).certificate(&Options::default()).unwrap().unwrap();
        assert_eq!((check(&certificate), certificate.verdict()), (Outcome::Valid, Verdict::Solvable));
        assert!(certificate.list().is_some());
    }
}

#[test]
fn a_refusal_names_what_was_meant() {
    for (number, meant) in [(79, "316"), (2, "8"), (-1, "-4"), (-5, "-20"), (4, "-4"), (9, "-36")] {
        let refusal = QuadraticOrder::of_discriminant(number).unwrap_err();
        assert!(refusal.suggestion().unwrap().contains(&format!("mean {meant},")), "{refusal}");
    }
    assert!(QuadraticOrder::of_discriminant(0).is_err() && QuadraticOrder::of_field(49).is_err());
    assert!(QuadraticOrder::of_field(-BigInt::from(10).pow(10_000)).unwrap_err().message().contains("limit"));
    for (coefficients, cause) in
        [([2, 2, 2], "not primitive"), ([-2, 1, -5], "negative"), ([1, 3, 2], "square"), ([0, 0, 0], "square")]
    {
        assert!(Form(form(coefficients)).pow(2).unwrap_err().message().contains(cause));
    }
}
