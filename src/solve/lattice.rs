//! The pairs that meet some linear congruences.

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::allowed::Allowed;
use crate::arith::class::Class;
use crate::arith::dot;
use crate::arith::quadratic::Quadratic;
use crate::forms::Matrix;

/// The pairs origin + basis·(u, v). The basis is in Hermite's form: x does not depend on v, and all else is reduced.
#[derive(Clone, Debug)]
pub struct Lattice {
    pub origin: [Integer; 2],
    pub basis: Matrix,
}

impl Lattice {
    /// `None` if the congruences cannot all hold.
    pub fn new<'a>(conditions: impl IntoIterator<Item = &'a Allowed>) -> Option<Self> {
        let everything = Lattice { origin: Default::default(), basis: Matrix::identity() };
        conditions.into_iter().filter(|allowed| allowed.class.modulus != 1).try_fold(everything, Lattice::meet)
    }

    /// The form as (a, b, c), with the value au + bv + c.
    pub fn pulled_back(&self, [p, q]: &[Integer; 2]) -> [Integer; 3] {
        [
            dot(p, &self.basis.p, q, &self.basis.r),
            (q * &self.basis.s).complete(),
            dot(p, &self.origin[0], q, &self.origin[1]),
        ]
    }

    /// Some v serves exactly when u is right modulo gcd(b, modulus).
    fn meet(self, Allowed { form, class, .. }: &Allowed) -> Option<Self> {
        let [a, b, c] = self.pulled_back(form);
        let us = Class::new(class.residue.clone(), b.gcd_ref(&class.modulus).complete()).indices(&c, &a)?;
        let vs = class.indices(&(c + &a * &us.residue), &b)?;
        let drift = Class::new(Integer::new(), class.modulus.clone()).indices(&(a * &us.modulus), &b)?.residue;
        let [x, y] = self.basis.apply(&us.residue, &vs.residue);
        let Matrix { p, q, r, s } = self.basis.times(&Matrix::new(us.modulus, 0, drift, vs.modulus));
        Some(Lattice {
            origin: [x + &self.origin[0], (y + &self.origin[1]).rem_euc(&s)],
            basis: Matrix { p, q, r: r.rem_euc(&s), s },
        })
    }

    /// x and y times `scale`, given u and v times it.
    pub fn coordinates(&self, [u, v]: &[Quadratic; 2], scale: &Integer) -> [Quadratic; 2] {
        let Matrix { p, q, r, s } = &self.basis;
        [(p, q, &self.origin[0]), (r, s, &self.origin[1])].map(|(of_u, of_v, origin)| {
            u.scaled(of_u).plus(&v.scaled(of_v)).plus(&Quadratic::new(0, 0, origin * scale))
        })
    }
}
