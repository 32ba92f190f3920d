//! An equation whose terms of degree 2 factor: a product of two integers is given.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::case::{Solved, Working};
use super::lines;
use super::math::Math;
use super::squares::{Change, primitive};
use super::step::{Sheet, Step};
use super::table::{Candidate, Cell, Table};
use crate::arith::convert::{from_gmp, to_gmp};
use crate::arith::factor::Factorer;
use crate::control::Control;
use crate::problem::{Case, Equation};
use crate::report::phrase::say;
use crate::report::typeset::{amount, counted};

/// The most positive divisors that are tried.
const MOST_DIVISORS: u32 = 10_000;
/// What trial division leaves is factored up to this length, which takes no time and needs no probable primes.
const FACTORED_BITS: u32 = 64;

pub fn work(case: &Case, sheet: &mut Sheet) -> Working {
    let (change, multiplier, value) = factored(&case.equation);
    let factors = change.written(case);
    sheet.heading("Factor");
    let constant = &value + &multiplier * &case.equation.f;
    sheet.say(match (multiplier.is_one(), constant.is_zero()) {
        (true, true) => say!["The left side factors:"],
        (true, false) => say!["Add " ["{constant}"] " to both sides, so that the left side factors:"],
        (false, true) => say!["Multiply by " ["{multiplier}"] ". The left side then factors:"],
        (false, false) => {
            say!["Multiply by " ["{multiplier}"] ", and add " ["{constant}"] " to both sides. The left side then factors:"]
        }
    });
    sheet.add(Step::Multiplied(
        Math::Integer(multiplier),
        Math::Product(factors.to_vec()).equals(Math::Integer(value.clone())),
    ));
    if value.is_zero() {
        sheet.say(say!["So one of the factors is " ["0"] "."]);
        return lines::each(case, &change.rows, sheet);
    }
    sheet.heading("The divisors");
    sheet.say(say!["Both factors are integers, so the first is a divisor of " ["{value}"] ", of either sign."]);
    let Some(primes) = primes(&value) else {
        return sheet.too_long(say!["One factors that number, and solves two linear equations for each divisor."]);
    };
    let count: BigInt = primes.iter().map(|(_, exponent)| BigInt::from(exponent + 1)).product();
    if primes.iter().map(|(_, exponent)| exponent).sum::<u32>() > 1 {
        let powers = primes.iter().map(|(prime, exponent)| Math::Integer(prime.clone()).to(Math::integer(*exponent)));
        sheet.identity(Math::Integer(value.abs()), Math::Product(powers.collect()));
    }
    if count > MOST_DIVISORS.into() {
        let count = amount(&(2 * count), "divisor");
        return sheet
            .too_long(say!["There are {count}, too many to list. Each gives two linear equations for the variables."]);
    }
    let count = counted(&(2 * count), "divisor");
    sheet.say(say!["Each of the {count} fixes both factors, and so both variables."]);
    let mut table = Table::new(change.new_columns(case, factors).chain(Candidate::headings(case)));
    let (positive, mut points) = (divisors(&primes), Vec::new());
    for divisor in positive.iter().cloned().chain(positive.iter().map(|divisor| -divisor)) {
        let pair = [divisor.clone(), &value / divisor];
        let Candidate { cells, solution } = change.candidate(case, &pair);
        table.push(change.new_columns(case, pair.map(Cell::from)).chain(cells), solution.is_some());
        points.extend(solution);
    }
    sheet.table(table);
    Ok(Solved::of_points(points))
}

/// U and V, k and N, where UV − N is k times the polynomial. Its coefficients but the constant have no common factor.
fn factored(Equation { a, b, c, d, e, f }: &Equation) -> (Change, BigInt, BigInt) {
    let root = (b * b - 4u8 * a * c).sqrt();
    let ([p, q], [r, s]) = match a.is_zero() {
        true => (primitive([b.clone(), c.clone()]).0, [BigInt::ZERO, BigInt::one()]),
        false => (primitive([2 * a, b - &root]).0, primitive([2 * a, b + &root]).0),
    };
    // The terms of degree 2 are m·L·M, and dx + ey is (αL + βM)/δ.
    let m = if a.is_zero() { b / &p } else { a / (&p * &r) };
    let (delta, alpha, beta) = (&p * &s - &q * &r, d * &s - e * &r, e * &p - d * &q);
    let scale = &m * &delta;
    let (first, g) = primitive([&scale * p, &scale * q, beta]);
    let (second, h) = primitive([&scale * r, &scale * s, alpha]);
    let multiplier = scale * delta / (g * h);
    let value = &first[2] * &second[2] - &multiplier * f;
    (Change { rows: [first, second] }, multiplier, value)
}

/// With their exponents.
fn primes(value: &BigInt) -> Option<Vec<(BigInt, u32)>> {
    let (mut factorer, value) = (Factorer::default(), to_gmp(value));
    let is_quick = factorer.partial(&value).rest.significant_bits() <= FACTORED_BITS;
    let factors = is_quick.then(|| factorer.factor(&value, &Control::default()))?.ok()?;
    Some(factors.iter().map(|power| (from_gmp(&power.prime), power.exponent)).collect())
}

fn divisors(primes: &[(BigInt, u32)]) -> Vec<BigInt> {
    let mut divisors = vec![BigInt::one()];
    for (prime, exponent) in primes {
        divisors =
            (0..=*exponent).flat_map(|power| divisors.iter().map(move |divisor| divisor * prime.pow(power))).collect();
    }
    divisors.sort();
    divisors
}
