//! Residue classes.

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use crate::control::{Control, Undecided};

/// The integers congruent to `residue`, with 0 ≤ residue < modulus.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class {
    pub residue: Integer,
    pub modulus: Integer,
}

impl Class {
    pub fn new(residue: Integer, modulus: Integer) -> Self {
        Class { residue: residue.rem_euc(&modulus), modulus }
    }

    pub fn everything() -> Self {
        Class { residue: Integer::new(), modulus: Integer::from(1) }
    }

    pub fn contains(&self, value: &Integer) -> bool {
        value.is_congruent(&self.residue, &self.modulus)
    }

    /// The intersection, unless it is empty.
    pub fn meet(&self, other: &Class) -> Option<Class> {
        let (gcd, inverse, _) = self.modulus.extended_gcd_ref(&other.modulus).complete();
        let (steps, rest) = (&other.residue - &self.residue).complete().div_rem(gcd.clone());
        let modulus = &other.modulus / gcd * &self.modulus;
        rest.is_zero().then(|| Class::new(steps * inverse * &self.modulus + &self.residue, modulus))
    }

    /// Every intersection of a class from `left` with one from `right`.
    pub fn intersect(left: &[Class], right: &[Class], control: &Control) -> Result<Vec<Class>, Undecided> {
        control.reserve(left.len() * right.len(), 1024)?;
        Ok(left.iter().flat_map(|class| right.iter().filter_map(|other| class.meet(other))).collect())
    }

    /// The t for which `origin + step·t` is a member, if there are any.
    pub fn indices(&self, origin: &Integer, step: &Integer) -> Option<Class> {
        let (gcd, inverse, _) = step.extended_gcd_ref(&self.modulus).complete();
        let (multiple, rest) = (&self.residue - origin).complete().div_rem(gcd.clone());
        rest.is_zero().then(|| Class::new(multiple * inverse, &self.modulus / gcd))
    }

    /// The member nearest to zero.
    pub fn nearest_to_zero(&self) -> Integer {
        let below = (&self.residue - &self.modulus).complete();
        if below.cmp_abs(&self.residue).is_lt() { below } else { self.residue.clone() }
    }

    /// The least member that is at least `bound`.
    pub fn at_or_above(&self, bound: &Integer) -> Integer {
        (&self.residue - bound).complete().rem_euc(&self.modulus) + bound
    }
}
