//! Roots of quadratics modulo primes and prime powers.
//!
//! Sources: D. Shanks, *Five number-theoretic algorithms* (1973); S. Müller, *On the computation of square roots in
//! finite fields* (2004).

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::class::Class;
use super::modular::{long_power, lucas, power, quotient};
use super::quadratic::Quadratic;
use crate::control::{Control, Stage, Undecided};

/// Where p − 1 has more factors 2 than this, the method of Tonelli and Shanks, which is quadratic in them, is too slow.
const MANY_TWOS: u32 = 64;

/// A square root of `n` modulo an odd prime.
pub fn square_root(n: &Integer, p: &Integer, control: &Control) -> Result<Option<Integer>, Undecided> {
    match n.jacobi(p) {
        0 => return Ok(Some(Integer::new())),
        -1 => return Ok(None),
        _ => {}
    }
    if p.significant_bits() > u64::BITS {
        control.begin(Stage::Roots)?;
    }
    let twos = (p - 1u32).complete().find_one(0).unwrap_or(0);
    if twos > MANY_TWOS { by_lucas_sequence(n, p, control) } else { by_tonelli(n, p, twos, control) }
}

fn by_tonelli(n: &Integer, p: &Integer, mut twos: u32, control: &Control) -> Result<Option<Integer>, Undecided> {
    let odd = (p >> twos).complete();
    let half = long_power(n, &(&odd >> 1u32).complete(), p, control)?;
    let mut root = (&half * n).complete().rem_euc(p);
    let mut error = half * &root % p;
    if error == 1 {
        return Ok(Some(root));
    }
    let non_residue = (2u32..).map(Integer::from).find(|z| z.jacobi(p) == -1).unwrap_or_default();
    let mut generator = long_power(&non_residue, &odd, p, control)?;
    // Invariant: root² = n·error, and error has order below 2^twos, the order of the generator.
    while error != 1 {
        control.poll()?;
        let squares = std::iter::successors(Some(error.clone()), |value| Some(value.square_ref().complete() % p));
        let Some(height) = squares.take(twos as usize).position(|value| value == 1) else { return Ok(None) };
        let factor = power(&generator, &(Integer::from(1) << (twos - height as u32 - 1)), p);
        root = root * &factor % p;
        generator = factor.square() % p;
        error = error * &generator % p;
        twos = height as u32;
    }
    Ok(Some(root))
}

/// For p ≡ 1 (mod 4). If nt² − 4 is no square, then the term (p − 1)/4 of the sequence for nt² − 2 is t√n.
fn by_lucas_sequence(n: &Integer, p: &Integer, control: &Control) -> Result<Option<Integer>, Undecided> {
    let mut scaled = (1u64..).map(|t| (t, (n * (t * t)).complete() % p));
    let Some((t, value)) = scaled.find(|(_, value)| (value - 4u32).complete().jacobi(p) == -1) else { return Ok(None) };
    let [term, _] = lucas(&(value - 2u32), &(p >> 2u32).complete(), p, control)?;
    Ok(quotient(term, &t.into(), p))
}

/// The distinct roots modulo a prime that does not divide all three coefficients.
pub fn modulo_prime(polynomial: &Quadratic, p: &Integer, control: &Control) -> Result<Vec<Integer>, Undecided> {
    let reduced = polynomial.map(|coefficient| (coefficient % p).complete());
    if *p == 2 {
        return Ok([0, 1].into_iter().map(Integer::from).filter(|t| reduced.at(t).is_even()).collect());
    }
    if reduced.a.is_zero() {
        return Ok(quotient(-reduced.c, &reduced.b, p).into_iter().collect());
    }
    let twice = (&reduced.a * 2u32).complete();
    let signed = square_root(&reduced.discriminant(), p, control)?.into_iter().flat_map(|root| [root.clone(), -root]);
    let mut roots: Vec<_> = signed.filter_map(|root| quotient(root - &reduced.b, &twice, p)).collect();
    roots.dedup();
    Ok(roots)
}

/// The roots modulo p^exponent: at most two classes, of one modulus, which is the least that serves.
pub fn modulo_power(
    polynomial: &Quadratic,
    p: &Integer,
    mut exponent: u32,
    control: &Control,
) -> Result<Vec<Class>, Undecided> {
    let (mut polynomial, mut class) = (polynomial.clone(), Class::everything());
    while exponent > 0 {
        control.poll()?;
        if [&polynomial.a, &polynomial.b, &polynomial.c].iter().all(|coefficient| coefficient.is_divisible(p)) {
            polynomial = polynomial.map(|coefficient| (coefficient / p).complete());
            exponent -= 1;
            continue;
        }
        let roots = modulo_prime(&polynomial, p, control)?;
        // A double root modulo p leaves a smaller problem of the same kind; simple roots lift by Newton's method.
        if let [root] = &roots[..]
            && polynomial.discriminant().is_divisible(p)
        {
            polynomial = polynomial.substituted(root, p);
            class = Class { residue: class.residue + &class.modulus * root, modulus: class.modulus * p };
            continue;
        }
        let modulus = Integer::from(rug::ops::Pow::pow(p, exponent));
        let lifted = roots.into_iter().map(|root| lift(&polynomial, root, &modulus));
        return Ok(lifted
            .map(|root| Class::new(root * &class.modulus + &class.residue, (&class.modulus * &modulus).complete()))
            .collect());
    }
    Ok(vec![class])
}

fn lift(polynomial: &Quadratic, mut root: Integer, modulus: &Integer) -> Integer {
    loop {
        let slope = (&polynomial.a * &root).complete() * 2u32 + &polynomial.b;
        match quotient(polynomial.at(&root), &slope, modulus) {
            Some(correction) if !correction.is_zero() => root = (root - correction) % modulus,
            _ => return root,
        }
    }
}
