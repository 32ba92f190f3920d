//! A basis in which a form is aX² + bY² + cZ², and the places at which that has no zero.
//!
//! These coefficients are longer than the form's own, and are never factored. By Hilbert's reciprocity law, a form with a
//! real zero and one at every odd prime of its determinant has a rational zero.

use std::array::from_fn;

use rug::ops::Pow;
use rug::{Complete, Integer};

use super::ternary::{Ternary, Vector, combined, dot, identity, normalized, others, remove_content};
use crate::arith::factor::PrimePower;
use crate::control::Undecided;
use crate::solve::Context;

/// Why a form has no zero: in this basis it is a multiple of aX² + bY² + cZ².
#[derive(Clone, Debug)]
pub struct Obstruction {
    pub basis: [Vector; 3],
    /// An odd exact divisor n of c with (−ab/n) = −1. Without one, a, b and c have one sign.
    pub modulus: Option<Integer>,
}

pub struct Diagonalized {
    basis: [Vector; 3],
    values: Vector,
}

/// Which vector the squares are completed on first.
#[derive(Clone, Copy)]
pub enum Pivot {
    /// Its value is at least half of any product of two, which keeps the new basis close to the old.
    Greatest,
    /// Its value is small but not 0, which keeps the numbers of a proof short.
    Least,
}

impl Diagonalized {
    /// The determinant must not be 0.
    pub fn new(form: &Ternary, pivot: Pivot) -> Self {
        let mut basis = identity();
        for step in 0..2 {
            pivot.bring_first(form, &mut basis[step..]);
            let image = form.times(&basis[step]);
            let value = dot(&image, &basis[step]);
            for later in step + 1..3 {
                let along = -dot(&image, &basis[later]);
                basis[later] = combined([&value, &along], [&basis[later], &basis[step]]);
            }
        }
        let mut basis = basis.map(normalized);
        // A form that is diagonal already keeps its variables.
        basis.sort_by_key(|vector| vector.iter().rposition(|entry| !entry.is_zero()));
        Diagonalized { values: basis.each_ref().map(|vector| form.pair(vector, vector)), basis }
    }

    /// The vector whose value differs in sign from the other two, which lies inside the real cone. `None` if there is no cone.
    pub fn axis(&self) -> Option<&Vector> {
        let differs = |i: usize, j: usize| self.values[i].is_negative() != self.values[j].is_negative();
        (0..3).find(|&i| others(i).into_iter().all(|j| differs(i, j))).map(|i| &self.basis[i])
    }

    pub fn real_obstruction(&self) -> Obstruction {
        Obstruction { basis: self.basis.clone(), modulus: None }
    }

    /// The factors of the determinant, unless one of them obstructs. What is known without factoring is tried first.
    pub fn primes_or_obstruction(
        &self,
        form: &Ternary,
        context: &mut Context,
    ) -> Result<Result<Vec<PrimePower>, Obstruction>, Undecided> {
        let (determinant, factorer) = (form.determinant(), &mut context.factorer);
        (0..3).for_each(|i| factorer.add_piece(&form.0[i][i]));
        let known = factorer.partial(&determinant);
        let pieces = factorer.pieces().iter().map(|piece| piece.gcd_ref(&known.rest).complete());
        let mut divisors =
            known.factors.into_iter().map(|factor| factor.prime).chain(pieces).chain([known.rest.clone()]);
        if let Some(obstruction) = divisors.find_map(|divisor| self.obstruction_at(&divisor)) {
            return Ok(Err(obstruction));
        }
        drop(divisors);
        let factors = factorer.factor(&determinant, &context.control)?;
        Ok(factors.iter().find_map(|factor| self.obstruction_at(&factor.prime)).map_or(Ok(factors), Err))
    }

    /// For an odd prime it finds one if there is one. A composite number may serve too.
    fn obstruction_at(&self, modulus: &Integer) -> Option<Obstruction> {
        if modulus.is_even() || *modulus == 1 {
            return None;
        }
        let (units, powers): (Vec<_>, Vec<_>) =
            self.values.iter().map(|value| value.clone().remove_factor(modulus)).unzip();
        let last = (0..3).find(|&i| others(i).into_iter().all(|j| (powers[i] + powers[j]) % 2 == 1))?;
        let mut order = [0, 1, 2];
        order[last..].rotate_left(1);
        // The vectors are scaled until the first two values have one power of the modulus, and the last has an odd number more.
        let level = powers[order[0]].max(powers[order[1]]);
        let scales =
            order.map(|i| modulus.pow((level + u32::from(i == last)).saturating_sub(powers[i]) / 2).complete());
        let mut values: Vector = from_fn(|place| scales[place].square_ref().complete() * &self.values[order[place]]);
        remove_content(&mut values);
        let [a, b, c] = values;
        let modulus = modulus.pow(c.remove_factor(modulus).1).complete();
        let is_exact = units[last].gcd_ref(&modulus).complete() == 1;
        (is_exact && (-a * b).jacobi(&modulus) == -1).then(|| Obstruction {
            basis: from_fn(|place| self.basis[order[place]].clone().map(|entry| entry * &scales[place])),
            modulus: Some(modulus),
        })
    }
}

impl Pivot {
    fn bring_first(self, form: &Ternary, vectors: &mut [Vector]) {
        let weight = |&(i, j): &(usize, usize)| form.pair(&vectors[i], &vectors[j]).abs() << u32::from(i == j);
        let squares = (0..vectors.len()).map(|i| (i, i));
        let products = (0..vectors.len()).flat_map(|j| (0..j).map(move |i| (i, j)));
        let least =
            squares.clone().filter(|own| matches!(self, Pivot::Least) && !weight(own).is_zero()).min_by_key(weight);
        let Some((i, j)) = least.or_else(|| products.chain(squares.rev()).max_by_key(weight)) else { return };
        if i != j {
            let one = &Integer::from(1);
            vectors[i] = combined([one, one], [&vectors[i], &vectors[j]]);
        }
        vectors.swap(0, i);
    }
}
