//! The frozen rule for a certificate's names, beside the parser that must keep to it.

use proptest::prelude::*;

use crate::certificate::name::{is_variable_name, tell_apart};
use crate::parse;
use crate::problem::{Eliminated, Equation, Problem};
use crate::testing::problem;

/// Words that the parser knows in some place, and others that look like them.
const STEMS: &str = "x X y Y e E a A n N Z t T α in max min odd floor int prime from and the qfb rational mod xmod abc bxy \
    triangular squares exists range inclusive Nat nat ZMOD Divisible Quotient Implies Equal Less comb round factorial \
    issquare there such less perfect multiple primitive non solution width";
const SUFFIXES: [&str; 10] = ["", "", "", "1", "2", "_1", "_2", "_n", "'", "_1'"];

fn spelling() -> impl Strategy<Value = String> {
    let stems: Vec<_> = STEMS.split_whitespace().collect();
    (prop::sample::select(stems), prop::sample::select(&SUFFIXES[..]))
        .prop_map(|(stem, suffix)| format!("{stem}{suffix}"))
}

#[test]
fn the_parser_reads_as_one_name_just_what_a_certificate_allows() {
    for name in STEMS.split_whitespace().flat_map(|stem| SUFFIXES.map(|suffix| format!("{stem}{suffix}"))) {
        let is_read = parse::term(&name).is_ok_and(|term| term.as_name() == Some(&name));
        assert_eq!(is_read, is_variable_name(&name), "{name}");
    }
}

proptest! {
    #![proptest_config(crate::testing::cases(3000))]

    #[test]
    fn a_claim_reads_back_under_any_names_that_a_certificate_allows(
        names in prop::array::uniform3(spelling().prop_filter("no name", |name| is_variable_name(name))),
        text in prop::sample::select(&["x^2 + 2xy - 3y = 7, x < y, x odd, y != 1 mod 3", "x^2 = 4, y > 0 or x > 1", "3y^2 = 3, gcd(x, y) = 1"][..]),
        numerator in prop::sample::select(&[[0, 0, 0, 1, 0, 1], [0, 1, 0, 0, 0, 0], [0, 0, 1, 0, -1, 0]][..]),
    ) {
        prop_assume!(tell_apart(&names.each_ref().map(String::as_str)).is_ok());
        let (mut claim, [x, y, third]) = (problem(text), names);
        claim.cases.iter_mut().for_each(|case| (case.x.name, case.y.name) = (x.clone(), y.clone()));
        claim.eliminated.push(Eliminated { name: third, numerator: Equation::new(numerator.map(Into::into)), denominator: 1.into() });
        for echo in [claim.to_string(), claim.typeset()] {
            let read = echo.parse::<Problem>();
            prop_assert!(read.as_ref() == Ok(&claim), "{echo}: {:?}", read.map(|read| read.to_string()));
        }
    }
}
