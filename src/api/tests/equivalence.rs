//! Equivalence of forms. Either verdict comes with a checked proof, so a certificate is all that a test must see.

use proptest::prelude::*;

use crate::api::{Comparison, Options};
use crate::certificate::Verdict;
use crate::problem::QuadraticForm;
use crate::testing::{cases, form};

fn compare(forms: [QuadraticForm; 2]) -> Comparison {
    Comparison::new(&forms, &Options::default())
}

fn forms() -> impl Strategy<Value = [i64; 3]> {
    (proptest::array::uniform(-14i64..=14), 1i64..7, prop_oneof![3 => Just(1i64), 1 => 2i64..5]).prop_map(
        |([a, b, c], conductor, content): ([i64; 3], _, _)| {
            [a, b * conductor, c * conductor * conductor].map(|n| n * content)
        },
    )
}

fn scrambled(form: [i64; 3], shifts: &[i64]) -> [i64; 3] {
    shifts.iter().fold(form, |[a, b, c], k| [c, 2 * c * k - b, a - b * k + c * k * k])
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn finds_a_matrix_between_scrambled_forms(base in forms(), shifts in proptest::array::uniform(-4i64..=4), succinct in any::<bool>()) {
        let shifts: [i64; 7] = shifts;
        let pair = [scrambled(base, &shifts[..3]), scrambled(base, &shifts[3..])].map(form);
        let comparison = Comparison::new(&pair, &Options::default().succinct(succinct));
        prop_assert_eq!(&comparison.decision.verdict, &Ok(Verdict::Equivalent));
        let [[p, q], [r, s]] = comparison.numbers().unwrap().map(|row| row.map(|entry| entry.value.unwrap()));
        prop_assert_eq!(&p * &s - &q * &r, 1.into());
        prop_assert_eq!([pair[0].at(&p, &r), pair[0].at(&q, &s)], [pair[1].a.clone(), pair[1].c.clone()]);
    }

    #[test]
    fn proves_either_verdict_for_one_discriminant([a, b, c] in forms(), pick in any::<prop::sample::Index>(), sign in prop_oneof![Just(1), Just(-1)]) {
        let divisors: Vec<_> = (1..=(a * c).abs().max(1)).filter(|n| a * c % n == 0).collect();
        let other = sign * pick.get(&divisors);
        let comparison = compare([form([a, b, c]), form([other, b, a * c / other])]);
        prop_assert_eq!(comparison.decision.certificate.map(|certificate| certificate.verdict()), Some(comparison.decision.verdict.unwrap()));
    }
}

#[test]
fn a_long_matrix_gets_a_succinct_certificate() {
    let comparison = compare([form([1, 0, -1_000_000_009]), form([-1, 0, 1_000_000_009])]);
    assert!(comparison.certificate().unwrap().succinct().is_some());
    let [[p, q], [r, s]] = comparison.numbers().unwrap();
    assert!(p.value().is_none() && (&p.digits, p.leading()) == (&s.digits, s.leading()) && q.digits > r.digits);
}

#[test]
fn a_genus_character_separates_forms_on_cycles_too_long_to_walk() {
    let product = 1_000_000_007i64 * 1_000_000_009;
    let comparison = compare([form([1, 0, -product]), form([-1, 0, product])]);
    assert!(comparison.decision.reason().unwrap().contains("different genera"));
}
