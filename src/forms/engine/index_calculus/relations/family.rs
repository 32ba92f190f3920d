//! Self-initialisation: all the forms with one leading coefficient, each a cheap step from the last.
//!
//! Source: S. P. Contini, *Factoring integers with the self-initializing quadratic sieve* (1997).

use rug::{Complete, Integer};

use super::hits::Shift;
use super::polynomial::Polynomial;
use crate::arith::words::{inverse, multiply, square_root};
use crate::forms::Form;
use crate::forms::engine::index_calculus::base::factor_base::FactorBase;

/// A family has at most 2 to this power forms, so that it takes seconds at any size.
const MOST_FLIPS: usize = 12;

/// The forms (q₁⋯qₛ, B₁ ± B₂ ± ⋯ ± Bₛ, ·) in Gray code order, where Bᵢ is √Δ modulo qᵢ and 0 modulo the other q.
pub struct Family<'a> {
    base: &'a FactorBase,
    pub polynomial: Polynomial,
    flips: Vec<Flip>,
    index: usize,
}

/// What changing the sign of one Bᵢ does.
struct Flip {
    /// 2Bᵢ, which b loses.
    middle: Integer,
    /// Bᵢ/a modulo each prime, which the roots gain.
    roots: Vec<u32>,
}

impl<'a> Family<'a> {
    /// `factors` are distinct odd split primes.
    pub fn new(factors: &[u32], base: &'a FactorBase) -> Self {
        let discriminant = base.order.discriminant();
        let a: Integer = factors.iter().map(|&q| Integer::from(q)).product();
        let term = |&q: &u32| {
            let others = (&a / q).complete();
            let multiplier = multiply(square_root(discriminant.mod_u(q), q), inverse(others.mod_u(q), q), q);
            others * multiplier.min(q - multiplier)
        };
        let terms: Vec<Integer> = factors.iter().map(term).collect();
        let mut b: Integer = terms.iter().sum();
        if b.is_odd() != discriminant.is_odd() {
            b -= &a;
        }
        let polynomial = Polynomial::new(Form::with_discriminant(a, b, discriminant), base.parameters.length, base);
        let flip = |term: Integer| {
            let middle: Integer = term << 1;
            let mut steps = base.moduli.residues(&middle);
            base.moduli.multiply(&mut steps, &polynomial.scales);
            Flip { roots: base.moduli.least(&steps), middle }
        };
        let flips = terms.into_iter().skip(1).take(MOST_FLIPS).map(flip).collect();
        Family { base, polynomial, flips, index: 0 }
    }

    /// The number of forms, for a leading coefficient of so many primes.
    pub fn size(factors: usize) -> usize {
        1 << factors.saturating_sub(1).min(MOST_FLIPS)
    }

    /// Moves to the next form, if there is one.
    pub fn advance(&mut self) -> bool {
        self.index += 1;
        let bit = self.index.trailing_zeros();
        let Some(flip) = self.flips.get(bit as usize) else { return false };
        let back = self.index >> (bit + 1) & 1 == 1;
        let form = &mut self.polynomial.form;
        let b = if back { (&form.b + &flip.middle).complete() } else { (&form.b - &flip.middle).complete() };
        *form = Form::with_discriminant(std::mem::take(&mut form.a), b, self.base.order.discriminant());
        self.polynomial.move_roots(Shift { primes: &self.base.primes, steps: &flip.roots, back });
        true
    }
}
