//! Each kind of refutation, where it holds and where it narrowly does not.

use num_bigint::BigInt;

use super::{assert_refused, assert_valid, exhaustion, modulus, unsolvable};
use crate::certificate::{Primality, Prime, Refutation, Witness};
use crate::check::{Outcome, Place, Rule};
use crate::problem::Axis;

/// For an exhaustion, whose cases are numbered as the checker meets them.
#[track_caller]
fn assert_finds_a_solution(text: &str, proof: Refutation) {
    let outcome = super::outcome(&unsolvable(text, proof));
    let found = matches!(&outcome, Outcome::Invalid(failure) if failure.0.finding.rule() == Rule::NotASolution && matches!(failure.0.place, Place::Case(_)));
    assert!(found, "{text}: {outcome:?}");
}

#[test]
fn empty_conditions() {
    let empty = |variable| Refutation::EmptyCondition { variable };
    assert_valid(&unsolvable("x = y, 1 <= y <= 4, y = 0 mod 5", empty(Axis::Y)));
    assert_valid(&unsolvable("x = y, x = 0 mod 4, x = 1 mod 6", empty(Axis::X)));
    assert_refused(&unsolvable("x = y, 1 <= y <= 5, y = 0 mod 5", empty(Axis::Y)), Place::Claim, Rule::EmptyCondition);
    assert_refused(&unsolvable("x = y, 5 <= y <= 4", empty(Axis::X)), Place::Claim, Rule::EmptyCondition);
}

#[test]
fn moduli() {
    assert_valid(&unsolvable("6x^2 + 6y^2 = 18", modulus(4)));
    assert_valid(&unsolvable("x^2 + y^2 = 3", modulus(4)));
    assert_valid(&unsolvable("x^2 + y^2 = 5, x odd, y odd", modulus(2)));
    assert_valid(&unsolvable("10^30*x + 10^30*y = 1", Refutation::Modulus { modulus: BigInt::from(10).pow(30) }));
    assert_refused(&unsolvable("x^2 + y^2 = 3", modulus(3)), Place::Case(1), Rule::NoResidue);
    assert_refused(&unsolvable("x^2 + y^2 = 2", modulus(4)), Place::Case(2), Rule::NoResidue);
    assert_refused(&unsolvable("x + 5y = 4", modulus(5)), Place::Case(1), Rule::NoResidue);
    assert_refused(&unsolvable("5x + y = 4", modulus(5)), Place::Case(5), Rule::NoResidue);
    assert_refused(&unsolvable("3 = 0", modulus(1)), Place::Case(1), Rule::NoResidue);
    assert_refused(&unsolvable("xy = 2, x = 1 mod 3, x + y = 0 mod 3", modulus(3)), Place::Case(3), Rule::NoResidue);
    for bad in [0, -4] {
        assert_refused(&unsolvable("x^2 + y^2 = 3", modulus(bad)), Place::Claim, Rule::PositiveModulus);
    }
}

#[test]
fn non_residues() {
    let symbol = |variable, modulus: i64| Refutation::NonResidue { variable, modulus: modulus.into() };
    assert_valid(&unsolvable("x^2 - 1009y^2 = 11", symbol(Axis::X, 1009)));
    assert_valid(&unsolvable("y^2 - x = 0, x = 11 mod 1009", symbol(Axis::Y, 1009)));
    assert_refused(&unsolvable("x^2 - 1009y^2 = 10", symbol(Axis::X, 1009)), Place::Claim, Rule::Jacobi);
    assert_refused(&unsolvable("x^2 - 1009y^2 = 1009", symbol(Axis::X, 1009)), Place::Claim, Rule::Jacobi);
    for varying in ["x^2 - y = 11", "x^2 - y^2 + y = 11", "x^2 - y^2 + 3y = 13"] {
        assert_refused(&unsolvable(varying, symbol(Axis::X, 1009)), Place::Claim, Rule::ConstantResidue);
    }
    for bad in [0, 2018, -1009] {
        assert_refused(&unsolvable("x^2 - 1009y^2 = 11", symbol(Axis::X, bad)), Place::Claim, Rule::OddModulus);
    }
}

#[test]
fn inert_factors() {
    let inert = |factor: i64| Refutation::InertFactor { factor: factor.into() };
    assert_valid(&unsolvable("x^2 + y^2 = 21", inert(7)));
    assert_valid(&unsolvable("x^2 + y^2 = 27*35", inert(27 * 5)));
    assert_refused(&unsolvable("x^2 + y^2 = 49", inert(7)), Place::Claim, Rule::ExactFactor);
    assert_refused(&unsolvable("x^2 + y^2 = 13", inert(7)), Place::Claim, Rule::ExactFactor);
    assert_refused(&unsolvable("x^2 + y^2 = 0", inert(7)), Place::Claim, Rule::ExactFactor);
    assert_refused(&unsolvable("x^2 + y^2 = 49", inert(49)), Place::Claim, Rule::Jacobi);
    assert_refused(&unsolvable("x^2 + y^2 = 2", inert(2)), Place::Claim, Rule::OddModulus);
    assert_refused(&unsolvable("x^2 + y = 7", inert(7)), Place::Claim, Rule::Applies);
}

#[test]
fn real_bounds() {
    for (holds, touches) in [
        ("x^2 + y^2 = -1", "x^2 + y^2 = 0"),
        ("x^2 + y^2 = 25, x > 5", "x^2 + y^2 = 25, x >= 5"),
        ("x^2 + y^2 = 25, y < -5", "x^2 + y^2 = 25, y <= -5"),
        ("25 = x^2 + y^2, 0 <= x <= 3, 0 <= y <= 3", "25 = x^2 + y^2, 0 <= x <= 3, 0 <= y <= 4"),
        ("xy = -1, x >= 0, y >= 0", "xy = -1, x >= -1, y >= 0"),
        ("xy = -1, x <= 0, y <= 0", "xy = -1, x <= 1, y <= 0"),
        ("x^2 - y^2 = 1, x > 4, -3 <= y <= 3", "x^2 - y^2 = 9, x > 4, y >= -3"),
        ("x^2 = 2, x > 1", "x^2 = 4, x > 1"),
        ("x^2 + (y - 50)^2 = 1, 52 <= y <= 60", "x^2 + (y - 50)^2 = 1, 48 <= y <= 52"),
    ] {
        assert_valid(&unsolvable(holds, Refutation::RealBound));
        assert_refused(&unsolvable(touches, Refutation::RealBound), Place::Claim, Rule::OneSign);
    }
}

#[test]
fn negative_pell() {
    let split = |[a, b, x, y]: [i64; 4]| Refutation::NegativePell {
        a: a.into(),
        b: b.into(),
        witness: Witness::Direct { x: x.into(), y: y.into() },
    };
    for text in ["x^2 - 34y^2 = -1", "102x^2 - 3y^2 = 3, x > 0"] {
        assert_valid(&unsolvable(text, split([2, 17, 3, 1])));
    }
    assert_refused(&unsolvable("x^2 - 34y^2 = -1", split([2, 17, 3, 2])), Place::Solution, Rule::Equation);
    for wrong in [[1, 10, 1, 0], [10, 1, 1, 3], [-10, -1, 0, 1], [2, 17, 3, 1]] {
        assert_refused(&unsolvable("x^2 - 10y^2 = -1", split(wrong)), Place::Claim, Rule::Splits);
    }
    for other in [
        "x^2 - 34y^2 = 1",
        "x^2 - 34y^2 = -2",
        "2x^2 - 69y^2 = -2",
        "x^2 - 34y^2 + y = -1",
        "x^2 - 34y^2 = 0",
        "0 = 0",
        "x^2 - y^2 = -1",
    ] {
        assert_refused(&unsolvable(other, split([2, 17, 3, 1])), Place::Claim, Rule::Applies);
    }
}

#[test]
fn scans() {
    let scan = |variable| Refutation::Scan { variable };
    assert_valid(&unsolvable("x^2 + 5y^2 = 11", scan(Axis::Y)));
    assert_valid(&unsolvable("xy = 35, 2 <= x <= 7, y > 7", scan(Axis::X)));
    assert_refused(&unsolvable("xy = 35, 2 <= x <= 5", scan(Axis::X)), Place::Case(4), Rule::NotASolution);
    assert_refused(&unsolvable("xy = 0, 0 <= x <= 0", scan(Axis::X)), Place::Case(1), Rule::NotASolution);
    assert_refused(&unsolvable("x^2 + 5y^2 = 9, x < -2", scan(Axis::Y)), Place::Case(2), Rule::NotASolution);
    for open in ["xy = 35, x > 35", "xy = 35, x < -35", "x^2 - 2y^2 = 3"] {
        assert_refused(&unsolvable(open, scan(Axis::X)), Place::Claim, Rule::Finite);
    }
}

#[test]
fn degenerate_conics() {
    assert_valid(&unsolvable("x^2 = 9, x != 3, x != -3", Refutation::Degenerate));
    for (holds, fails) in [
        ("3x + 5y = 7, x >= 0, y >= 0", "3x + 5y = 8, x >= 0, y >= 0"),
        (
            "x = y, 0 <= x <= 15, x != 0 mod 3, x not in {1, 2, 4, 5, 7, 8, 10, 11, 13, 14}",
            "x = y, 0 <= x <= 15, x != 0 mod 3, x not in {1, 2, 4, 5, 8, 10, 11, 13, 14}",
        ),
        ("(x + y)^2 = 2", "(x + y)^2 = 4"),
        ("(2x - 1)(2y - 1) = 0", "(2x - 1)(y - 1) = 0"),
        ("(x - y)(2x + 4y - 1) = 0, x odd, y even", "(x - y)(x + 4y - 1) = 0, x odd, y even"),
        ("(2y + 1)(y + 3x) = 0, x > 0, y > -3", "(2y + 1)(y + 3x) = 0, x > 0, y >= -3"),
        ("(2x - 1)^2 = 2y^2", "(x - 1)^2 = 2y^2"),
    ] {
        assert_valid(&unsolvable(holds, Refutation::Degenerate));
        assert_finds_a_solution(fails, Refutation::Degenerate);
    }
    assert_valid(&unsolvable("3 = 0", Refutation::Degenerate));
    assert_refused(&unsolvable("0 = 0", Refutation::Degenerate), Place::Claim, Rule::NotASolution);
    assert_refused(&unsolvable("x^2 + y^2 = 3", Refutation::Degenerate), Place::Claim, Rule::Applies);
    assert_refused(&unsolvable("2x = 1", exhaustion(&[])), Place::Claim, Rule::Applies);
}

#[test]
fn exhaustions() {
    for (holds, fails, primes) in [
        ("x^2 + 15y = 1, x >= 5, y >= -7", "x^2 + 15y = 1, x >= 5, y >= -8", &[3, 5][..]),
        ("xy = 35, x > 7, y > 1", "xy = 35, x > 6, y > 1", &[5, 7]),
        ("x^2 + 5y^2 = 7", "x^2 + 5y^2 = 21", &[3, 7]),
        ("x^2 + y^2 = 25, x = 1 mod 7", "x^2 + y^2 = 25, x = 0 mod 7", &[5]),
        ("x^2 - 79y^2 = 3", "x^2 - 79y^2 = 9", &[3]),
        ("x^2 - 2y^2 = 1, 17 < x < 99", "x^2 - 2y^2 = 1, 17 < x <= 99", &[]),
        ("x^2 - 2y^2 = 1, x = 2 mod 7", "x^2 - 2y^2 = 1, x > 10^50, y < 0, y = 2 mod 7", &[]),
        ("x^2 + x = 2y^2, x > 0, x = 2 mod 7", "x^2 + x = 2y^2, x > 10^50, x = 0 mod 7", &[]),
        ("x^2 + x - 2y^2 = 4, coprime, x even, y even", "x^2 + x - 2y^2 = 4, coprime, x > 0, x = 569 mod 1009", &[17]),
    ] {
        assert_valid(&unsolvable(holds, exhaustion(primes)));
        assert_finds_a_solution(fails, exhaustion(primes));
    }
}

#[test]
fn a_factorization_must_be_complete_and_into_primes() {
    let text = "xy = 35, x > 1, y > 1";
    assert_refused(&unsolvable(text, exhaustion(&[5])), Place::Claim, Rule::Factored);
    for composite in [35, 25, 4, 1, 0, -5, 65_521 * 65_521, (1 << 32) + 15] {
        assert_refused(&unsolvable(text, exhaustion(&[2, composite])), Place::Prime(2), Rule::SmallPrime);
    }
}

#[test]
fn a_large_prime_needs_pocklingtons_proof() {
    let proof = |small: &[i64], value: i64, base: i64| {
        let Refutation::Exhaustion { mut primes } = exhaustion(small) else { unreachable!() };
        primes.push(Prime { value: value.into(), proof: Primality::Pocklington { base: base.into() } });
        unsolvable(&format!("xy = {value}, x > 1, y > 1"), Refutation::Exhaustion { primes })
    };
    // 4294967311 − 1 = 2·3²·5·131·364289.
    assert_valid(&proof(&[364_289], 4_294_967_311, 3));
    assert_refused(&proof(&[2, 3, 5, 131], 4_294_967_311, 3), Place::Prime(5), Rule::Pocklington);
    assert_refused(&proof(&[364_289], 4_294_967_311, 1), Place::Prime(2), Rule::Pocklington);
    // A Carmichael number, a square whose root is 1 modulo E, and a number that fails Fermat's test.
    assert_refused(&proof(&[2, 5, 7], 561, 2), Place::Prime(4), Rule::Pocklington);
    assert_refused(&proof(&[5], 121, 3), Place::Prime(2), Rule::Pocklington);
    assert_refused(&proof(&[7], 15, 3), Place::Prime(2), Rule::Pocklington);
    assert_refused(&proof(&[2], 1, 3), Place::Prime(2), Rule::Pocklington);
    assert_refused(&proof(&[2], -15, 1), Place::Prime(2), Rule::Pocklington);
}
