//! The checker's number theory against naive definitions.

use num_bigint::BigInt;
use proptest::prelude::*;

use crate::check::math::{Quadratic, Range};
use crate::check::refute::jacobi::symbol;
use crate::check::refute::roots::each_root;
use crate::check::{Audit, PrimePower, Settings};
use crate::testing::cases;

pub fn factors(mut n: i64) -> Vec<PrimePower> {
    let mut factors = Vec::new();
    for p in 2.. {
        if n == 1 {
            break;
        }
        let p = if p * p > n { n } else { p };
        let exponent = (0..).take_while(|_| (n % p == 0).then(|| n /= p).is_some()).count() as u32;
        factors.extend((exponent > 0).then(|| PrimePower { prime: p.into(), exponent }));
    }
    factors
}

fn quadratics() -> impl Strategy<Value = Quadratic> {
    let coefficient = || prop_oneof![-4i64..5, -200i64..200];
    (coefficient(), coefficient(), coefficient()).prop_map(|(a, b, c)| Quadratic {
        a: a.into(),
        b: b.into(),
        c: c.into(),
    })
}

#[test]
fn the_jacobi_symbol_is_the_product_of_legendre_symbols() {
    for n in (1..120).step_by(2) {
        for a in -130i64..130 {
            let legendre = |p: i64| (0..p).filter(|x| (x * x - a) % p == 0).count() as i8 - 1;
            let expected: i8 = factors(n)
                .iter()
                .map(|factor| legendre((&factor.prime).try_into().unwrap()).pow(factor.exponent))
                .product();
            assert_eq!(symbol(&a.into(), &n.into()), expected, "({a}/{n})");
        }
    }
}

proptest! {
    #![proptest_config(cases(600))]

    #[test]
    fn finds_each_modular_root_once(polynomial in quadratics(), modulus in prop_oneof![1i64..600, Just(512), Just(729)]) {
        let mut classes = Vec::new();
        each_root(&polynomial, &factors(modulus), &mut Audit::new(&Settings::default()), |class, _| {
            classes.push(class.clone());
            Ok(())
        }).unwrap();
        for t in (0..modulus).map(BigInt::from) {
            prop_assert_eq!(classes.iter().filter(|class| class.admits(&t)).count(), usize::from(polynomial.at(&t) % modulus == BigInt::ZERO));
        }
    }

    #[test]
    fn finds_where_a_quadratic_is_not_negative(polynomial in quadratics(), min in prop::option::of(-20i64..20), max in prop::option::of(-20i64..20)) {
        let ranges = polynomial.nonnegative(vec![Range { min: min.map(BigInt::from), max: max.map(BigInt::from) }]);
        prop_assert!(ranges.iter().all(|range| range.member(&BigInt::ZERO, &1.into()).is_some()));
        for range in &ranges {
            let members = (-250..250).map(BigInt::from).filter(|t| range.min.iter().all(|min| min <= t) && range.max.iter().all(|max| t <= max));
            prop_assert!(range.length().is_none_or(|length| length == members.count().into() || min.zip(max).is_none()));
            prop_assert!(range.length().is_some_and(|length| length < 7.into()) || range.member(&3.into(), &7.into()).is_some());
        }
        prop_assert!(ranges.iter().filter_map(|range| range.member(&3.into(), &7.into())).all(|t| (t - 3) % 7 == BigInt::ZERO));
        for t in -250i64..250 {
            let value = BigInt::from(t);
            let holds = min.is_none_or(|min| min <= t) && max.is_none_or(|max| t <= max) && polynomial.at(&value) >= BigInt::ZERO;
            let inside = |range: &&Range| range.min.as_ref().is_none_or(|min| *min <= value) && range.max.as_ref().is_none_or(|max| value <= *max);
            prop_assert_eq!(ranges.iter().filter(inside).count(), usize::from(holds), "at {}", t);
            prop_assert_eq!(polynomial.roots().is_none_or(|roots| roots.contains(&value)), polynomial.at(&value) == BigInt::ZERO);
        }
    }
}
