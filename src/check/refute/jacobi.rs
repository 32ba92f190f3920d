//! Refutations by a Jacobi symbol. They need no primality: a symbol of −1 comes from some prime.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::check::audit::Audit;
use crate::check::finding::{Finding, Need};
use crate::check::halt::Halt;
use crate::check::math::claim::primitive;
use crate::check::math::{Centred, Quadratic, claim};
use crate::problem::{Case, Congruence};

/// The Jacobi symbol (a/n), for odd n > 0.
pub fn symbol(a: &BigInt, n: &BigInt) -> i8 {
    let (mut a, mut n, mut sign) = (a.mod_floor(n), n.clone(), 1);
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        // (2/n) = −1 for n ≡ 3, 5 (mod 8); reciprocity flips the sign if both are 3 (mod 4).
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            sign = -sign;
        }
        (a, n) = (n % &a, a);
    }
    if n.is_one() { sign } else { 0 }
}

fn require_odd(n: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    audit.require(n.is_positive() && n.is_odd(), || Finding::OddModulus(n.clone()))?;
    audit.spend_gcd(2 * n.bits())
}

/// That n gives a genus character of this discriminant.
pub fn require_odd_divisor(n: &BigInt, discriminant: BigInt, audit: &mut Audit) -> Result<(), Halt> {
    require_odd(n, audit)?;
    audit.require(discriminant.is_multiple_of(n), || Finding::Divides { modulus: n.clone(), discriminant })
}

/// That an odd number divides the value, which is called `symbol`, and is coprime to the quotient.
pub fn require_exact_factor(factor: &BigInt, symbol: char, value: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    require_odd(factor, audit)?;
    let exact = value.is_multiple_of(factor) && (value / factor % factor).gcd(factor).is_one();
    audit.require(exact, || Finding::ExactFactor { factor: factor.clone(), symbol, value: value.clone() })
}

pub fn require_non_residue(a: &BigInt, n: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    let symbol = symbol(a, n);
    audit.require(symbol == -1, || Finding::Jacobi { residue: a.mod_floor(n), modulus: n.clone(), symbol })
}

/// A solution has (2ax + by + d)² = δ(y), but δ(y) is the same non-residue for every admissible y.
pub fn non_residue(case: &Case, modulus: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    require_odd(modulus, audit)?;
    let completed = Quadratic::completed(&primitive(&case.equation));
    let Congruence { residue, modulus: step } = &case.y.condition.congruence;
    // Modulo an odd number, a quadratic with three equal values in a row is constant.
    let [first, second, third] = [0, 1, 2].map(|v| completed.at(&(residue + step * v)).mod_floor(modulus));
    audit.require(first == second && second == third, || Finding::ConstantResidue {
        name: case.y.name.clone(),
        values: Box::new([first.clone(), second, third]),
        modulus: modulus.clone(),
    })?;
    require_non_residue(&first, modulus, audit)
}

/// A prime p with (Δ/p) = −1 divides q(X, Y) only by dividing X and Y, so an even number of times.
pub fn inert_factor(case: &Case, factor: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    let discriminant = case.equation.discriminant();
    audit.require(!discriminant.is_zero(), || Finding::Applies(Need::Centre(claim::conic(&case.equation))))?;
    let centred = Centred::new(&case.equation);
    centred.note(case, audit)?;
    require_exact_factor(factor, 'N', &centred.value, audit)?;
    require_non_residue(&centred.form.discriminant(), factor, audit)
}
