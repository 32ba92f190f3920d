//! Each engine against the plain cycle walk.

use proptest::prelude::*;
use rug::Integer;

use super::*;
use crate::arith::quadratic::Quadratic;
use crate::arith::{primes_up_to, roots};
use crate::testing::cases;

fn discriminants() -> impl Strategy<Value = RealOrder> {
    (3u32..34, any::<u64>(), prop_oneof![4 => Just(1u64), 1 => 2u64..12]).prop_filter_map(
        "a square",
        |(bits, random, conductor)| {
            let discriminant = Integer::from(((random >> (64 - bits)) | 4) & !2) * conductor * conductor;
            (!discriminant.is_perfect_square()).then(|| RealOrder::new(discriminant))
        },
    )
}

/// Reduced forms in the classes of the first few split primes.
fn prime_forms(order: &RealOrder) -> Vec<Form> {
    let squares = Quadratic::new(1, 0, -order.discriminant.clone());
    let split = primes_up_to(80).skip(1).map(Integer::from).filter(|p| order.discriminant.jacobi(p) == 1);
    let form = |p: Integer| {
        let root = roots::modulo_prime(&squares, &p, &Control::default()).unwrap().remove(0);
        let b = if root.is_odd() == order.discriminant.is_odd() { root } else { root + &p };
        order.reduce(&Form::with_discriminant(p, b, &order.discriminant)).0
    };
    split.take(5).map(form).chain([order.principal()]).collect()
}

fn agrees_with_the_walk(engine: Engine, order: &RealOrder, control: &Control) -> Result<(), TestCaseError> {
    let (mut plain, mut fast) =
        (Engine::Walk.measure(order, control).unwrap(), engine.measure(order, control).unwrap());
    let regulator = plain.regulator().to_f64();
    prop_assert!((fast.regulator().to_f64() - regulator).abs() < 1e-3, "{} against {regulator}", fast.regulator());
    for form in prime_forms(order) {
        let (expected, found) = (plain.locate(&form, control).unwrap(), fast.locate(&form, control).unwrap());
        prop_assert_eq!(expected.is_some(), found.is_some(), "{:?}", form);
        if let Some((expected, found)) = expected.zip(found) {
            let laps = (found - expected).to_f64() / regulator;
            prop_assert!((laps - laps.round()).abs() * regulator < 1e-3, "{form:?} is off by {laps} laps");
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn baby_giant_agrees_with_the_walk(order in discriminants()) {
        agrees_with_the_walk(Engine::BabyGiant, &order, &Control::default())?;
    }
}

#[test]
fn baby_giant_agrees_with_the_walk_when_its_table_is_capped() {
    let order = RealOrder::new(Integer::from(4 * 119_985_834_162u64 + 1));
    let control = Control::default();
    let mut plain = Engine::Walk.measure(&order, &control).unwrap();
    let tight = control.clone().with_memory(1);
    let mut capped = Engine::BabyGiant.measure(&order, &tight).unwrap();
    assert!((capped.regulator() - plain.regulator()).abs() < 1e-3);
    for form in prime_forms(&order) {
        assert_eq!(capped.locate(&form, &tight).unwrap().is_some(), plain.locate(&form, &control).unwrap().is_some());
    }
}
