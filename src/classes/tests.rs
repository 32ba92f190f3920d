use std::collections::HashSet;

use fastrand::Rng;
use num_integer::Integer as _;
use proptest::prelude::*;
use rug::ops::Pow;

use super::*;
use crate::control::Effort;
use crate::forms::Form;
use crate::testing::cases;

fn classes(discriminant: impl Into<Integer>, engine: Engine) -> Classes {
    Classes::of(&discriminant.into(), engine, &mut Factorer::default(), &Control::default()).unwrap()
}

fn structure(classes: &Classes) -> Vec<Integer> {
    classes.factors.iter().map(|factor| factor.order.clone()).collect()
}

fn is_a_discriminant(number: i64) -> bool {
    number.rem_euclid(4) < 2 && !Integer::from(number).is_perfect_square()
}

/// Every primitive reduced form that is not negative, by trying each a and b.
fn reduced_forms(discriminant: i64) -> HashSet<Form> {
    let (root, mut forms) = (discriminant.abs().isqrt(), HashSet::new());
    for (a, b) in (-root..=root).filter(|&a| a != 0).flat_map(|a| (-root..=root).map(move |b| (a, b))) {
        let (c, rest) = (b * b - discriminant).div_rem(&(4 * a));
        let is_reduced = match discriminant > 0 {
            true => b > 0 && root < 2 * a.abs() + b && 2 * a.abs() - b <= root,
            false => -a < b && b <= a && (a < c || (a == c && b >= 0)),
        };
        if rest == 0 && is_reduced && a.gcd(&b).gcd(&c) == 1 {
            forms.insert(Form::new(a, b, c));
        }
    }
    forms
}

/// The generators reach each reduced form once, so they are independent and have the orders that they claim.
fn listed_forms(classes: &Classes) -> Option<HashSet<Form>> {
    let list = classes.list(&Control::default()).unwrap();
    let forms = |class: Class| if classes.unit.is_some() { class.cycle } else { Some(vec![class.form]) };
    let all = list.into_iter().map(forms).collect::<Option<Vec<_>>>()?.concat();
    let distinct = HashSet::from_iter(all.iter().cloned());
    assert_eq!(all.len(), distinct.len(), "{classes:?}");
    Some(distinct)
}

#[test]
fn small_groups_hold_exactly_the_reduced_forms() {
    for discriminant in (-1500..1500).filter(|&number| is_a_discriminant(number)) {
        // The second goes by way of the maximal order.
        for engine in [Engine::Auto, Engine::Walk] {
            let found = classes(discriminant, engine);
            assert_eq!(listed_forms(&found), Some(reduced_forms(discriminant)), "{discriminant}");
            assert!(structure(&found).windows(2).all(|pair| pair[0].is_divisible(&pair[1])) && !found.assumes_grh);
        }
    }
}

/// Of up to 30 bits: any, or one with a large conductor, or with many primes.
fn random_discriminant(random: &mut Rng) -> i64 {
    loop {
        let mut product =
            |count: usize| (0..count).map(|_| [2, 2, 3, 3, 5, 7, 11, 13, 17, 19][random.usize(..10)]).product::<i64>();
        let (conductor, smooth) = (product(4), product(10));
        let size = [random.i64(1 << 23..1 << 30), random.i64(1..3000) * conductor.pow(2), smooth][random.usize(..3)];
        let number = if random.bool() { size } else { -size };
        if size < COUNTED_BELOW as i64 && is_a_discriminant(number) {
            return number;
        }
    }
}

proptest! {
    #![proptest_config(cases(120))]

    #[test]
    fn the_sieve_and_the_conductor_agree_with_the_count(seed: u64) {
        let discriminant = random_discriminant(&mut Rng::with_seed(seed));
        let [counted, other] = [Engine::Auto, Engine::IndexCalculus].map(|engine| classes(discriminant, engine));
        prop_assert_eq!((structure(&counted), &counted.conductor), (structure(&other), &other.conductor), "{}", discriminant);
        let unit = |classes: &Classes| Some(classes.unit.as_ref()?.coordinates(Some(&1_000_003.into()), &Control::default()).unwrap().map(|own| own.modulo(&1_000_003.into())));
        prop_assert_eq!(unit(&counted), unit(&other), "{}", discriminant);
        prop_assert_eq!(listed_forms(&counted), listed_forms(&other), "{}", discriminant);
        // The generators depend on the group alone, and not on the relations that were found.
        prop_assert!(counted.conductor > 1 || counted.factors == other.factors, "{}", discriminant);
    }
}

#[test]
fn a_huge_conductor_needs_no_sieve() {
    let control = Control::default();
    let golden = classes(Integer::from(5).pow(201), Engine::Auto);
    let expected = ((rug::Float::with_val(400, 5).sqrt() + 1u32) / 2u32).ln() * Integer::from(5).pow(100);
    assert!(
        (golden.unit.unwrap().log(64) - expected).abs() < 1e-18 && golden.factors.is_empty() && !golden.assumes_grh
    );

    // The prime p is inert in ℤ[i], and (p + 1)/4 is a prime too long for any logarithm.
    let is_fit = |p: &Integer| crate::arith::is_prime(p, &control).unwrap();
    let quarters =
        std::iter::successors(Some(Integer::from(10).pow(45)), |q| Some(q.next_prime_ref().complete())).skip(1);
    let p = quarters.map(|q| q * 4u32 - 1u32).find(is_fit).unwrap();
    let gaussian = classes(p.square_ref().complete() * -4, Engine::Auto);
    assert_eq!(structure(&gaussian), [(&p + 1u32).complete() / 2u32]);
    let Cyclic { order, generator } = &gaussian.factors[0];
    let is_principal = |exponent: Integer| gaussian.order.power(generator, &exponent).a == 1;
    assert_eq!([order.clone(), order.clone() / 2u32, 2.into()].map(is_principal), [true, false, false]);
    assert!(gaussian.assumes_probable_primes && gaussian.conductor == p);
}

#[test]
fn the_class_group_factors_the_discriminant() {
    let mut random = Rng::with_seed(3);
    for round in 0..16 {
        let mut prime = |bits: u32| Integer::from(random.u64(1 << (bits - 1)..1 << bits)).next_prime();
        let (p, q, r) = (prime(30), prime(32), prime(34));
        let (size, conductor) = if round % 4 < 2 { (p * q * r, Integer::from(1)) } else { (q.clone() * &q * r, q) };
        let number = if round % 2 == 0 { size } else { -size };
        let order = Order::new(if number.mod_u(4) == 1 { number } else { number * 4u32 });
        let (mut sieve, control) =
            (IndexCalculus::new(&order, &Control::default()).unwrap(), Control::default().allowing(Effort(1e-5)));
        let factors = sieve.presentation().structure(&order, &control).unwrap();
        let primes = ambiguous::factor(&order, &factors, &mut sieve, &mut Factorer::default(), &control);
        assert_eq!(primes.map(|primes| Conductor::at(order.discriminant(), &primes).value), Ok(conductor), "{order:?}");
    }
}

#[test]
fn a_field_is_found_behind_a_square_that_only_its_group_shows() {
    let (p, q) = (Integer::from(10).pow(9u32).next_prime(), Integer::from(3_000_000_019u32));
    let found =
        Classes::of_field(&(-p.square() * &q), Engine::Auto, &mut Factorer::default(), &Control::default()).unwrap();
    assert_eq!((found.order.discriminant(), found.conductor), (&-q, 1.into()));
}
