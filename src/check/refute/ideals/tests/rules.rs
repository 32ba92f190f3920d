//! Each rule of a proof by ideals, broken by itself.

use num_bigint::BigInt;

use super::naive::{Naive, audit, compact_unit};
use crate::certificate::{Certificate, Claim, Class, Ideals, Power, Refutation};
use crate::check::refute::ideals::order::Order;
use crate::check::refute::ideals::residues::{character, is_prime, require_fundamental, require_no_power};
use crate::check::tests::{assert_refused, assert_valid};
use crate::check::{Audit, Finding, Halt, Place, Rule, Settings};
use crate::testing::{case, traced};
use crate::trace::Record;

const POWER: &str = include_str!("../../../../../tests/frozen/certificates-v2/ideals-power.ron");
const FAR: &str = include_str!("../../../../../tests/frozen/certificates-v2/list-far.ron");

fn edited(edit: impl FnOnce(&mut Ideals)) -> Certificate {
    let mut certificate = Certificate::from_ron(POWER).unwrap();
    let Claim::Unsolvable { proof: Refutation::Ideals(proof), .. } = &mut certificate.claim else { unreachable!() };
    edit(proof);
    certificate
}

/// In the first ideal, whose class has order 7, with the moduli 463 and 491 and the exponent 0.
fn with_power(edit: impl FnOnce(&mut Power)) -> Certificate {
    edited(|proof| {
        if let Class::Power(power) = &mut proof.ideals[0].class {
            edit(power)
        }
    })
}

#[test]
fn the_set_up_and_the_unit_are_held_to_their_rules() {
    let refused = |edit: fn(&mut Ideals), place, rule| assert_refused(&edited(edit), place, rule);
    refused(|proof| proof.basis[0][0] += 1, Place::Claim, Rule::Unimodular);
    refused(|proof| proof.conductor = 2.into(), Place::Claim, Rule::Conductor);
    refused(|proof| proof.conductor = (-1).into(), Place::Claim, Rule::Conductor);
    refused(|proof| drop(proof.primes.pop()), Place::Claim, Rule::Factored);
    refused(|proof| drop(proof.ideals.pop()), Place::Claim, Rule::Ideal);
    refused(|proof| drop(proof.unit.pop()), Place::Unit, Rule::Generates);
    refused(|proof| proof.unit[3] = Default::default(), Place::Unit, Rule::Link);
    refused(|proof| proof.unit[3][0] += 1, Place::Unit, Rule::Link);
    refused(|proof| proof.ideals[0].class = Class::Principal(proof.unit.clone()), Place::Ideal(1), Rule::Generates);
    refused(|proof| proof.ideals[0].class = Class::Genus(3.into()), Place::Ideal(1), Rule::Divides);
}

#[test]
fn an_ideal_that_is_not_principal_needs_every_part_of_its_proof() {
    let refused = |edit: fn(&mut Power), rule| assert_refused(&with_power(edit), Place::Ideal(1), rule);
    refused(|power| power.power += BigInt::from(1) << 200, Rule::Generates);
    refused(|power| power.power -= BigInt::from(1) << 18, Rule::Generates);
    refused(|power| power.degree = 127.into(), Rule::Degree);
    refused(|power| (power.power, power.factors) = Default::default(), Rule::Degree);
    refused(|power| power.degree = 1.into(), Rule::Proved);
    refused(|power| power.moduli[1] = 659.into(), Rule::Proved);
    refused(|power| power.moduli[1] = 463.into(), Rule::Character);
    refused(|power| power.moduli[0] = 31469.into(), Rule::Character);
    refused(|power| power.exponent = 1.into(), Rule::Character);
    assert_valid(&with_power(|power| power.exponent = (-7).into()));
}

#[test]
fn a_far_solution_cannot_be_left_out() {
    let mut certificate = Certificate::from_ron(FAR).unwrap();
    let Claim::Solvable { list: Some(list), .. } = &mut certificate.claim else { unreachable!() };
    list.later.remove(0);
    assert_refused(&certificate, Place::Ideal(1), Rule::NotASolution);
}

#[test]
fn a_point_is_integral_only_if_both_coordinates_are() {
    let plane = Naive::new(&case("x^2 - 18y^2 = 1"), true).unwrap().plane;
    let integral = |z: [i64; 2]| plane.point(&z.map(BigInt::from)).is_some();
    assert_eq!((0..9).filter(|at| integral([at / 3, at % 3])).count(), 3);
}

#[test]
fn a_character_takes_the_least_root() {
    // √8 is ±1 modulo 7, and ±5 modulo 17. So ω = √2 is 4 and 11, and the unit 1 + ω is 5 and 12.
    let (order, factors) = (Order::new(8.into()), [[1.into(), 1.into()]]);
    let unit = compact_unit(&order, &factors);
    let value = |p: i64, q: i64| character([&unit], &p.into(), &q.into(), &mut audit()).unwrap();
    assert_eq!(
        [value(3, 7), value(2, 17), value(2, 7), value(3, 13)],
        [Some([4.into()]), Some([16.into()]), None, None]
    );
    // √5 is ±9 modulo 19, so ω is 5.
    let (order, factors) = (Order::new(5.into()), [[0.into(), 1.into()]]);
    let unit = compact_unit(&order, &factors);
    assert_eq!(character([&unit], &3.into(), &19.into(), &mut audit()).unwrap(), Some([7.into()]));
}

#[test]
fn a_long_modulus_is_taken_only_if_it_is_prime() {
    let p = 1_000_003u64;
    for q in (5000..5200).map(|k| 2 * k * p + 1) {
        let expected = (2..=q.isqrt()).all(|divisor| q % divisor != 0);
        assert_eq!(is_prime(&q.into(), &p.into(), &mut audit()).unwrap(), expected, "{q}");
    }
    // 2³² + 1 passes Fermat's test with the base 2.
    assert!(!is_prime(&((1u64 << 32) + 1).into(), &2.into(), &mut audit()).unwrap());
    // So does this, and its p is large enough. Only the gcd shows it to be composite.
    assert!(!is_prime(&9_972_894_583u64.into(), &115_211u64.into(), &mut audit()).unwrap());
}

#[test]
fn a_power_of_the_unit_has_no_character_to_show() {
    // 7 + 5√2 is the cube of 1 + √2.
    let (order, factors) = (Order::new(8.into()), [[7.into(), 5.into()]]);
    let unit = compact_unit(&order, &factors);
    require_no_power(&unit, &2.into(), &mut audit()).unwrap();
    let Err(Halt::Invalid(failure)) = require_no_power(&unit, &3.into(), &mut audit()) else { panic!() };
    assert_eq!(failure.0.finding, Finding::NoPower { degree: 3.into(), modulus: None });
}

#[test]
fn the_bound_on_the_index_comes_from_the_partial_quotients() {
    let index = |discriminant: i64, unit: [i64; 2], bits: i64| {
        let (order, factors) = (Order::new(discriminant.into()), [unit.map(BigInt::from)]);
        let unit = compact_unit(&order, &factors);
        let mut record = Record::default();
        require_fundamental(&unit, &bits.into(), &mut Audit::observed(&Settings::default(), &mut record)).unwrap();
        record.facts.swap_remove(0).finding
    };
    // √94 = [9; 1, 2, 3, 1, 1, 5, 1, 8, 1, 5, 1, 1, 3, 2, 1, 18].
    assert_eq!(index(4 * 94, [2143295, 221064], 23), Finding::Index { steps: 16, walked: 15, index: 1.into() });
    // (1 + √73)/2 = [4; 1, 3, 2, 1, 1, 2, 3, 1, 7], and (1 + √61)/2 = [4; 2, 2, 7].
    assert_eq!(index(73, [943, 250], 12), Finding::Index { steps: 9, walked: 6, index: 2.into() });
    assert_eq!(index(61, [17, 5], 6), Finding::Index { steps: 3, walked: 4, index: 1.into() });

    let facts = traced(&Certificate::from_ron(FAR).unwrap(), &Settings::default()).1.facts;
    let degrees = facts.iter().filter_map(|fact| match &fact.finding {
        Finding::NoPower { degree, modulus: Some(_) } => u32::try_from(degree).ok(),
        _ => None,
    });
    assert_eq!(degrees.collect::<Vec<_>>(), [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]);
}
