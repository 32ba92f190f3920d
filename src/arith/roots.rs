//! Roots of quadratics modulo primes and prime powers.

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::class::Class;
use super::quadratic::Quadratic;

/// base^exponent modulo a positive number, for an exponent that is not negative.
pub fn power(base: &Integer, exponent: &Integer, modulus: &Integer) -> Integer {
    base.pow_mod_ref(exponent, modulus).map(Integer::from).unwrap_or_default()
}

/// numerator/denominator modulo `modulus`, if the denominator is a unit.
pub fn quotient(numerator: Integer, denominator: &Integer, modulus: &Integer) -> Option<Integer> {
    Some((numerator * Integer::from(denominator.invert_ref(modulus)?)).rem_euc(modulus))
}

/// A square root of `n` modulo an odd prime, by Tonelli and Shanks.
pub fn square_root(n: &Integer, p: &Integer) -> Option<Integer> {
    match n.jacobi(p) {
        0 => return Some(Integer::new()),
        -1 => return None,
        _ => {}
    }
    let order = (p - 1u32).complete();
    let mut twos = order.find_one(0)?;
    let odd = order >> twos;
    let non_residue = (2u32..).map(Integer::from).find(|z| z.jacobi(p) == -1)?;
    let mut generator = power(&non_residue, &odd, p);
    let mut error = power(n, &odd, p);
    let mut root = power(n, &((odd + 1u32) >> 1), p);
    // Invariant: root² = n·error, and error has order below 2^twos, the order of the generator.
    while error != 1 {
        let squares = std::iter::successors(Some(error.clone()), |value| Some(value.square_ref().complete() % p));
        let height = squares.take(twos as usize).position(|value| value == 1)? as u32;
        let factor = power(&generator, &(Integer::from(1) << (twos - height - 1)), p);
        root = root * &factor % p;
        generator = factor.square() % p;
        error = error * &generator % p;
        twos = height;
    }
    Some(root)
}

/// The distinct roots modulo a prime that does not divide all three coefficients.
pub fn modulo_prime(polynomial: &Quadratic, p: &Integer) -> Vec<Integer> {
    let reduced = polynomial.map(|coefficient| (coefficient % p).complete());
    if *p == 2 {
        return [0, 1].into_iter().map(Integer::from).filter(|t| reduced.at(t).is_even()).collect();
    }
    if reduced.a.is_zero() {
        return quotient(-reduced.c, &reduced.b, p).into_iter().collect();
    }
    let twice = (&reduced.a * 2u32).complete();
    let signed = square_root(&reduced.discriminant(), p).into_iter().flat_map(|root| [root.clone(), -root]);
    let mut roots: Vec<_> = signed.filter_map(|root| quotient(root - &reduced.b, &twice, p)).collect();
    roots.dedup();
    roots
}

/// The roots modulo p^exponent: at most two classes, of one modulus, which is the least that serves.
pub fn modulo_power(polynomial: &Quadratic, p: &Integer, mut exponent: u32) -> Vec<Class> {
    let (mut polynomial, mut class) = (polynomial.clone(), Class::everything());
    while exponent > 0 {
        if [&polynomial.a, &polynomial.b, &polynomial.c].iter().all(|coefficient| coefficient.is_divisible(p)) {
            polynomial = polynomial.map(|coefficient| (coefficient / p).complete());
            exponent -= 1;
            continue;
        }
        let roots = modulo_prime(&polynomial, p);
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
        return lifted
            .map(|root| Class::new(root * &class.modulus + &class.residue, (&class.modulus * &modulus).complete()))
            .collect();
    }
    vec![class]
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
