//! Randomized laws of reading and printing.

use num_bigint::BigInt;
use proptest::prelude::*;

use crate::certificate::name::is_variable_name;
use crate::problem::{Case, Condition, Congruence, Equation, Problem, Variable};

fn integer() -> impl Strategy<Value = BigInt> {
    prop_oneof![Just(0i128), -2i128..3, -2000i128..2000, any::<i128>()].prop_map(BigInt::from)
}

fn name() -> impl Strategy<Value = String> {
    let awkward = "x y X Y e E e1 e2 x1 x2 y2 x_1 x_2 x' a_n b o i n f Z N α width exponent a s t";
    let listed: Vec<String> = awkward.split(' ').map(str::to_owned).collect();
    let random = prop::collection::vec(prop::sample::select(b"abeinxyXEN_12'".to_vec()), 1..4)
        .prop_map(|letters| String::from_utf8(letters).unwrap())
        .prop_map(|name| if is_variable_name(&name) { name } else { "q".to_owned() });
    prop_oneof![3 => prop::sample::select(listed), 1 => random]
}

fn variable() -> impl Strategy<Value = Variable> {
    let bound = || prop::option::weighted(0.3, integer());
    (name(), bound(), bound(), prop::collection::vec((integer(), 1..13u8), 0..3)).prop_map(
        |(name, min, max, congruences)| {
            let mut condition = Condition { min, max, ..Condition::default() };
            congruences
                .into_iter()
                .for_each(|(residue, modulus)| condition.require(Congruence::new(&residue, modulus.into())));
            Variable { name, condition }
        },
    )
}

fn fragments() -> impl Strategy<Value = String> {
    let pieces = "x y e Z N 0 1 100 0x 1e . , ; ( ) [ ] { } | + - * / ^ ! = < >= % ² ⁻ _ ' \\ \\frac \\text{ \\Z mod in \
                  odd and or not ± != sqrt gcd coprime square ∃ : n between Eq Element abs variables positive .. ∞ & ½ ＼ Ｚ é 😀 \n \u{2009}";
    let pieces: Vec<&str> = pieces.split(' ').chain([" "; 8]).collect();
    prop::collection::vec(prop::sample::select(pieces), 0..12).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(crate::testing::cases(2000))]

    #[test]
    fn printing_then_parsing_changes_nothing(
        coefficients in prop::array::uniform6(integer()), x in variable(), mut y in variable(),
    ) {
        if x.name == y.name {
            y.name = "w".to_owned();
        }
        let problem = Problem::from(Case { x, y, ..Case::unconstrained(Equation::new(coefficients)) });
        for text in [problem.to_string(), problem.typeset()] {
            prop_assert_eq!(text.parse(), Ok(problem.clone()), "{}", text);
        }
    }

    #[test]
    fn linear_conditions_admit_what_they_say(
        slope in prop_oneof![-6i32..0, 1i32..7], offset in -20i32..20, modulus in 1i32..13, relation in 0..6usize,
    ) {
        let tail = ["< 0", "<= 0", "> 0", ">= 0", "= 0", &format!("= 0 mod {modulus}")][relation].to_owned();
        let problem: Problem = format!("xy = 1, {slope}x + {offset} {tail}").parse().unwrap();
        for x in -30..30 {
            let value = slope * x + offset;
            let holds = [value < 0, value <= 0, value > 0, value >= 0, value == 0, value % modulus == 0][relation];
            prop_assert_eq!(problem.cases[0].x.condition.admits(&x.into()), holds, "at {}", x);
        }
    }

    #[test]
    fn any_text_is_read_back_or_refused_within_itself(text in fragments()) {
        match text.parse::<Problem>() {
            Ok(problem) => prop_assert_eq!(problem.to_string().parse(), Ok(problem)),
            Err(error) => {
                prop_assert!(text.get(error.span()).is_some());
                prop_assert_eq!(error.render(&text).matches(char::is_control).count(), 1);
            }
        }
    }
}
