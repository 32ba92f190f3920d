//! The pairs that meet a set of linear congruences.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::check::audit::Audit;
use crate::check::halt::Halt;
use crate::check::math::{Quadratic, longest};
use crate::problem::{Case, Congruence, Equation, LinearForm};

/// The pairs x = x₀ + m·u, y = y₀ + k·u + n·v for integers u and v, where 0 ≤ x₀ < m, and 0 ≤ y₀, k < n.
pub struct Lattice {
    origin: [BigInt; 2],
    m: BigInt,
    k: BigInt,
    n: BigInt,
}

impl Lattice {
    /// The pairs that meet the congruences on x and on y.
    pub fn of_variables(case: &Case) -> Lattice {
        let [x, y] = [&case.x, &case.y].map(|variable| variable.condition.congruence.clone());
        Lattice { origin: [x.residue, y.residue], m: x.modulus, k: BigInt::ZERO, n: y.modulus }
    }

    /// The pairs that meet the joint congruences too, unless there are none. A `conflict` is not looked at.
    pub fn of(case: &Case, audit: &mut Audit) -> Result<Option<Lattice>, Halt> {
        let mut lattice = Lattice::of_variables(case);
        for joint in &case.joint {
            let (form, class) = (&joint.form, &joint.condition.congruence);
            audit.spend_gcd(6 * longest([&lattice.m, &lattice.n, &form.p, &form.q, &class.modulus]))?;
            let Some(finer) = lattice.meet(form, class) else { return Ok(None) };
            lattice = finer;
        }
        Ok(Some(lattice))
    }

    /// The congruence reads Au + Bv ≡ C. It fixes u modulo what B shares with the modulus, and then v.
    fn meet(&self, form: &LinearForm, Congruence { residue, modulus }: &Congruence) -> Option<Lattice> {
        let Lattice { origin: [x, y], m, k, n } = self;
        let (a, b, c) = (form.at(m, k), &form.q * n, residue - form.at(x, y));
        let us = solutions(&a, &c, &b.gcd(modulus))?;
        let first = solutions(&b, &(c - &a * &us.residue), modulus)?;
        let drift = solutions(&b, &(-a * &us.modulus), modulus)?.residue;
        let finer = n * first.modulus;
        Some(Lattice {
            origin: [x + m * &us.residue, (y + k * us.residue + n * first.residue).mod_floor(&finer)],
            k: (k * &us.modulus + n * drift).mod_floor(&finer),
            m: m * us.modulus,
            n: finer,
        })
    }

    /// The equation in u and v.
    pub fn substituted(&self, equation @ Equation { a, b, c, d, e, .. }: &Equation) -> Equation {
        let Lattice { origin: [x, y], m, k, n } = self;
        let (along_x, along_y): (BigInt, BigInt) = (2 * a * x + b * y + d, b * x + 2 * c * y + e);
        Equation::new([
            (a * m + b * k) * m + c * k * k,
            (b * m + 2 * c * k) * n,
            c * n * n,
            along_x * m + &along_y * k,
            along_y * n,
            equation.at(x, y),
        ])
    }

    /// x and y times `scale`, given u and v times it.
    pub fn coordinates(&self, indices: &[Quadratic; 2], scale: &BigInt) -> [Quadratic; 2] {
        let rows =
            [[&self.m, &BigInt::ZERO], [&self.k, &self.n]].map(|[p, q]| LinearForm { p: p.clone(), q: q.clone() });
        [0, 1].map(|axis| {
            let moved = Quadratic::combined(&rows[axis], indices);
            Quadratic { c: moved.c + &self.origin[axis] * scale, ..moved }
        })
    }
}

/// The t with slope·t ≡ value.
fn solutions(slope: &BigInt, value: &BigInt, modulus: &BigInt) -> Option<Congruence> {
    let bezout = slope.mod_floor(modulus).extended_gcd(modulus);
    let (quotient, rest) = value.div_rem(&bezout.gcd);
    rest.is_zero().then(|| Congruence::new(&(quotient * bezout.x), modulus / bezout.gcd))
}
