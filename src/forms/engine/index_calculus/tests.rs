use std::time::Duration;

use fastrand::Rng;
use proptest::prelude::{TestCaseError, prop_assert, prop_assert_eq, proptest};
use rug::ops::Pow;
use rug::{Complete, Integer};

use super::relations::cofactor;
use super::*;
use crate::forms::engine::Engine;
use crate::testing::cases;
use crate::work::Work;

/// Enough for a search that is right to 2⁻¹⁰.
const TOLERANCE: f64 = 2e-3;

fn whole(order: &RealOrder) -> Order {
    Order::Real(order.clone())
}

fn random_bits(random: &mut Rng, bits: u32) -> Integer {
    Integer::from(random.u128(1 << (bits - 1)..1 << bits))
}

/// Any discriminant, or one with a conductor, with many ramified primes, or with a tiny unit.
fn random_order(random: &mut Rng, most_bits: u32) -> RealOrder {
    let kind = random.u8(..5);
    loop {
        let bits = random.u32(SMALLEST_BITS..=most_bits);
        let discriminant: Integer = match kind {
            0 | 1 => random_bits(random, bits),
            2 => {
                let conductor = random.u32(2..bits / 2 - 1);
                random_bits(random, conductor).square() * random_bits(random, bits - 2 * conductor)
            }
            3 => {
                let primes = [2u32, 2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
                primes.into_iter().filter(|_| random.bool()).map(Integer::from).product()
            }
            _ => random_bits(random, bits / 2).square() + [-4, -1, 1, 4][random.usize(..4)],
        };
        let fits = (SMALLEST_BITS..=most_bits).contains(&discriminant.significant_bits());
        if fits && discriminant.mod_u(4) < 2 && !discriminant.is_perfect_square() {
            return RealOrder::new(discriminant);
        }
    }
}

/// Reduced primitive forms: some principal, some in random classes, and some whose first coefficient is small.
fn random_forms(random: &mut Rng, order: &RealOrder) -> Vec<Form> {
    let discriminant = &order.discriminant;
    let small = |a: u32| {
        let b = (0..2 * a).find(|b| b * b % (4 * a) == discriminant.mod_u(4 * a))?;
        Some(Form::with_discriminant(a.into(), b.into(), discriminant)).filter(|form| form.content() == 1)
    };
    let seeds: Vec<Form> = (1..200).filter_map(small).collect();
    let mut forms = vec![order.principal()];
    for i in 0..9 {
        let (seed, last) = (&seeds[random.usize(..seeds.len())], &forms[i]);
        let next = match i % 3 {
            0 => seed.clone(),
            1 => (0..40).fold(last.clone(), |form, _| order.reduce(&form.compose(&form, discriminant).0).0),
            _ => last.compose(seed, discriminant).0,
        };
        forms.push(order.reduce(&next).0);
    }
    forms
}

fn agrees_with(reference: Engine, seed: u64, most_bits: u32) -> Result<(), TestCaseError> {
    let (mut random, control) = (Rng::with_seed(seed), Control::default());
    let order = random_order(&mut random, most_bits);
    let mut plain = reference.measure(&order, &control).unwrap();
    let mut engine = IndexCalculus::new(&whole(&order), &control).unwrap();
    let regulator = engine.regulator();
    prop_assert!((plain.regulator() - &regulator).abs() < TOLERANCE, "{order:?}: {regulator}");
    for form in random_forms(&mut random, &order) {
        let (expected, found) = (plain.locate(&form, &control).unwrap(), engine.locate(&form, &control).unwrap());
        prop_assert_eq!(expected.is_some(), found.is_some(), "{:?}", form);
        if let Some((expected, found)) = expected.zip(found) {
            let error = (expected - found).remainder(&regulator);
            prop_assert!(error.clone().abs() < TOLERANCE, "{form:?} is off by {error}");
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn agrees_with_the_walk(seed: u64) {
        agrees_with(Engine::Walk, seed, 32)?;
    }

    #[test]
    fn agrees_with_baby_giant(seed: u64) {
        agrees_with(Engine::BabyGiant, seed, 72)?;
    }

    #[test]
    fn the_analytic_test_accepts_the_determinant_alone(seed: u64) {
        let size = random_order(&mut Rng::with_seed(seed), 70).discriminant;
        let order = Order::new(if seed % 2 == 0 { size } else { -size * 4u32 });
        let analytic = Analytic::new(order.discriminant(), 0);
        let determinant = IndexCalculus::new(&order, &Control::default()).unwrap().logs.log_determinant();
        prop_assert!((determinant - analytic.estimate).abs() < 0.1, "{order:?}");
        prop_assert!(!analytic.excludes_multiples(determinant + 2f64.ln()), "{order:?}");
    }
}

#[test]
fn finds_the_regulator_of_a_large_conductor() {
    // The least unit of the order of discriminant 5^(2n + 1) is ((1 + √5)/2)^(5^n).
    let order = RealOrder::new(Integer::from(5).pow(45));
    let expected = ((Float::with_val(128, 5).sqrt() + 1u32) / 2u32).ln() * Integer::from(5).pow(22);
    let engine = IndexCalculus::new(&whole(&order), &Control::default()).unwrap();
    assert!((engine.regulator() - expected).abs() < TOLERANCE);
}

#[test]
fn tells_apart_the_classes_of_a_huge_class_group() {
    // For Δ = n² + 4 the unit is (n + √Δ)/2, and the principal cycle holds no other ideal than the order.
    let n = Integer::from(10).pow(16) + 61u32;
    let (order, control) = (RealOrder::new(n.square_ref().complete() + 4u32), Control::default());
    let mut engine = IndexCalculus::new(&whole(&order), &control).unwrap();
    assert!((engine.regulator() - rough_log(&n)).abs() < TOLERANCE);
    for form in random_forms(&mut Rng::with_seed(2), &order) {
        let principal = form.same_ideal(&order.principal());
        assert_eq!(engine.locate(&form, &control).unwrap().is_some(), principal, "{form:?}");
    }
}

#[test]
fn the_number_of_threads_changes_no_bit() {
    let order = RealOrder::new(Integer::from(10).pow(33) * 4u32 + 28u32);
    let regulator =
        |threads| IndexCalculus::new(&whole(&order), &Control::default().with_threads(threads)).unwrap().regulator();
    assert_eq!(regulator(1), regulator(3));
}

#[test]
fn stops_when_it_must() {
    let cause = |digits: u32, control: Control| {
        IndexCalculus::new(&Order::new(Integer::from(10).pow(digits) + 1u32), &control).err().map(|stop| stop.cause)
    };
    assert!(matches!(cause(121, Control::default()), Some(Cause::OutOfReach(_))));
    assert_eq!(cause(70, Control::default().with_memory(1 << 20)), Some(Cause::Memory));
    let control = Control::default();
    std::thread::scope(|scope| {
        let search = scope.spawn(|| cause(70, control.clone()));
        while control.progress().total.is_none() && !search.is_finished() {
            std::thread::yield_now();
        }
        control.cancel();
        assert_eq!(search.join().unwrap(), Some(Cause::Cancelled));
    });
}

#[test]
fn takes_over_when_the_trial_walk_runs_out_of_memory() {
    let order = RealOrder::new(Integer::from(10).pow(40) * 7u32 + 1u32);
    let stop = Engine::Auto.measure(&order, &Control::default().with_memory(1)).err().unwrap();
    assert_eq!(stop.stage, Stage::Relations);
}

#[test]
fn a_factor_base_that_does_not_generate_is_refused() {
    // Every prime up to 131 is a square modulo this prime, so a genus character is trivial on those that split.
    let (pseudosquare, control) = (Integer::from(196_265_095_009u64), Control::default());
    let mut refused = 0;
    for cofactor in [5u32, 8, 12, 13, 17, 21, 24, 28, 29, 33] {
        let order = RealOrder::new((&pseudosquare * cofactor).complete());
        let expected = IndexCalculus::new(&whole(&order), &control).unwrap().logs.log_determinant();
        let starved = Parameters { primes: 14, large_factor: 1, ..Parameters::new(40, 0) };
        // Halving the estimate lets the subgroup's determinant through, and leaves the refusal to the generators.
        let analytic = Analytic { estimate: expected - 2f64.ln(), ..Analytic::new(&order.discriminant, 0) };
        assert!(
            IndexCalculus::attempt(&whole(&order), starved, &analytic, None, &control).unwrap().is_none(),
            "{order:?}"
        );
        refused += usize::from(control.progress().stage == Stage::Locating);
    }
    assert!(refused > 0, "no case came as far as the generators");
}

#[test]
fn splits_most_products_of_two_large_primes() {
    let mut random = Rng::with_seed(4);
    let mut prime = || random_bits(&mut random, 24).next_prime().to_u64().unwrap();
    let mut split = 0;
    for _ in 0..100 {
        let (p, q) = (prime(), prime());
        assert_eq!(cofactor::split(p), None);
        if let Some(factors) = cofactor::split(p * q) {
            assert_eq!(factors, [p.min(q), p.max(q)]);
            split += 1;
        }
    }
    assert!(split > 90, "{split}");
}

#[test]
fn a_run_that_is_stopped_again_and_again_comes_to_the_same_bits() {
    let (order, folder) = (Order::new(Integer::from(10).pow(34) * 4u32 + 28u32), tempfile::tempdir().unwrap());
    let whole = IndexCalculus::new(&order, &Control::default()).unwrap();
    let stage_files = || {
        let names = std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
        names.filter_map(|name| Some(name.strip_suffix(".bin")?.rsplit('-').next()?.to_owned())).collect::<Set<_>>()
    };
    // Each run is stopped as soon as it has saved the next stage, and the last one is not.
    let mut resumed = None;
    for stage in ["sparse", "factors", "logarithms", "characters0", "core", "none"] {
        let mut work = Work::new(folder.path().to_owned(), None);
        work.saving_interval = Duration::ZERO;
        let control = Control::default().with_work(work);
        resumed = std::thread::scope(|scope| {
            let run = scope.spawn(|| IndexCalculus::new(&order, &control));
            while !run.is_finished() && !stage_files().contains(stage) {
                std::thread::yield_now();
            }
            control.cancel();
            run.join().unwrap().ok()
        });
    }
    let resumed = resumed.unwrap();
    assert_eq!(
        (resumed.regulator(), resumed.logs.log_determinant()),
        (whole.regulator(), whole.logs.log_determinant())
    );
    assert_eq!(stage_files(), Set::from_iter(["sparse", "core"].map(str::to_owned)));

    // A stage that was damaged is worked out again.
    for path in std::fs::read_dir(&folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().unwrap() == "bin")
    {
        let mut bytes = std::fs::read(&path).unwrap();
        let middle = bytes.len() / 2;
        bytes[middle] ^= 1;
        std::fs::write(path, bytes).unwrap();
    }
    let control = Control::default().with_work(Work::new(folder.path().to_owned(), None));
    assert_eq!(IndexCalculus::new(&order, &control).unwrap().regulator(), whole.regulator());
}

#[test]
fn sieves_with_two_large_primes_and_the_longest_interval() {
    let order = Order::new(-Integer::from(10).pow(32) - 3u32);
    let expected = IndexCalculus::new(&order, &Control::default()).unwrap().logs.log_determinant();
    for (length, primes) in [(63 << 10, 200), (1 << 9, 700)] {
        let parameters =
            Parameters { length, primes, large_factor: 20, cofactor_power: 1.8, ..Parameters::new(107, 0) };
        let found = IndexCalculus::attempt(
            &order,
            parameters,
            &Analytic::new(order.discriminant(), 0),
            None,
            &Control::default(),
        );
        assert_eq!(found.unwrap().unwrap().logs.log_determinant(), expected);
    }
}
