//! The forms that stand for the possible solutions of a conic about its centre.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::roots::each_root;
use super::target::Target;
use crate::check::audit::Audit;
use crate::check::finding::Finding;
use crate::check::halt::Halt;
use crate::check::math::{Centred, PrimePower, Quadratic, longest};
use crate::check::walk::Walk;
use crate::problem::{Case, QuadraticForm};

/// A way to write the value as t²·n with a form [n, B, C]. Each solution with gcd(X, Y) = t has exactly one.
pub struct Candidate {
    /// The form [n, B, C], reduced.
    pub reduced: QuadraticForm,
    /// A vector at which `reduced` takes the value.
    pub vector: [BigInt; 2],
    pub label: QuadraticForm,
    /// t.
    pub scale: BigInt,
    /// The length of the matrix from `label` to `reduced`.
    pub reduction_bits: u64,
}

impl Candidate {
    pub(super) fn new(label: QuadraticForm, t: &BigInt, audit: &mut Audit) -> Result<Self, Halt> {
        let Walk { form: reduced, matrix, .. } = Walk::reducing(&label, audit)?;
        let (reduction_bits, [_, [r, s]]) = (longest(matrix.iter().flatten()), matrix);
        Ok(Candidate { reduced, vector: [t * s, -t * r], label, scale: t.clone(), reduction_bits })
    }

    pub(super) fn forms(&self) -> Box<[QuadraticForm; 2]> {
        Box::new([self.label.clone(), self.reduced.clone()])
    }
}

impl Centred {
    pub(super) fn note(&self, case: &Case, audit: &mut Audit) -> Result<(), Halt> {
        audit.note(|| Finding::Centre { names: case.names(), centred: Box::new(self.clone()) })
    }

    /// Rules out the point with centred coordinates (X, Y).
    pub(super) fn rule_out(&self, target: Target, [x, y]: &[BigInt; 2], audit: &mut Audit) -> Result<(), Halt> {
        target.rule_out(&[x + &self.centre[0], y + &self.centre[1]], &self.scale, audit)
    }

    /// Every candidate, given the factors of the value. The discriminant must not be a square.
    pub(super) fn candidates(&self, factors: &[PrimePower], audit: &mut Audit) -> Result<Vec<Candidate>, Halt> {
        let discriminant = self.form.discriminant();
        let bits = self.value.bits() + discriminant.bits();
        // B = 2k + parity has B² ≡ Δ (mod 4n) exactly when k is a root of this modulo n.
        let parity = discriminant.mod_floor(&2.into());
        let polynomial = Quadratic { a: BigInt::one(), c: (&parity - &discriminant) / 4, b: parity.clone() };
        let halves: Vec<_> =
            factors.iter().map(|factor| PrimePower { exponent: factor.exponent / 2, ..factor.clone() }).collect();
        let mut candidates = Vec::new();
        each_divisor(&halves, audit, |t, exponents, audit| {
            let n = &self.value / (t * t);
            let rest = factors
                .iter()
                .zip(exponents)
                .map(|(factor, used)| PrimePower { exponent: factor.exponent - 2 * used, ..factor.clone() });
            each_root(&polynomial, &rest.collect::<Vec<_>>(), audit, |class, audit| {
                let mut k = class.residue.clone();
                while k < n.abs() {
                    audit.spend(20, bits)?;
                    audit.hold(8 * candidates.len() as u64, bits)?;
                    let label = QuadraticForm { a: n.clone(), b: 2 * &k + &parity, c: polynomial.at(&k) / &n };
                    candidates.push(Candidate::new(label, t, audit)?);
                    k += &class.modulus;
                }
                Ok(())
            })
        })?;
        Ok(candidates)
    }
}

/// Calls `visit` on every positive divisor of the product of `factors`, with its exponents.
pub fn each_divisor(
    factors: &[PrimePower],
    audit: &mut Audit,
    mut visit: impl FnMut(&BigInt, &[u32], &mut Audit) -> Result<(), Halt>,
) -> Result<(), Halt> {
    let (mut divisor, mut exponents) = (BigInt::one(), vec![0; factors.len()]);
    loop {
        audit.spend(4 + factors.len() as u64, divisor.bits())?;
        visit(&divisor, &exponents, audit)?;
        let Some(index) = (0..factors.len()).find(|&index| exponents[index] < factors[index].exponent) else {
            return Ok(());
        };
        for (factor, exponent) in factors.iter().zip(&mut exponents).take(index) {
            divisor /= factor.prime.pow(std::mem::take(exponent));
        }
        exponents[index] += 1;
        divisor *= &factors[index].prime;
    }
}
