//! A basis of rank 3 with the values of a form on it, and its reduction where that form is positive.
//!
//! Source: I. Semaev, *A 3-dimensional lattice reduction algorithm* (2001).

use rug::{Complete, Integer};

use super::ternary::{Ternary, Vector};
use crate::control::{Control, Stage, Undecided};

pub struct Lattice {
    pub basis: [Vector; 3],
    /// The form in that basis, up to a factor.
    pub form: Ternary,
}

impl Lattice {
    /// Adds a multiple of vector `from` to vector `to`.
    pub fn add(&mut self, to: usize, from: usize, multiple: &Integer) {
        if multiple.is_zero() {
            return;
        }
        for rows in [&mut self.basis, &mut self.form.0] {
            let Ok([target, source]) = rows.get_disjoint_mut([to, from]) else { return };
            target.iter_mut().zip(&*source).for_each(|(own, other)| *own += other * multiple);
        }
        for row in &mut self.form.0 {
            let Ok([target, source]) = row.get_disjoint_mut([to, from]) else { return };
            *target += &*source * multiple;
        }
    }

    pub fn scale(&mut self, index: usize, factor: &Integer) {
        self.basis[index].iter_mut().chain(&mut self.form.0[index]).for_each(|entry| *entry *= factor);
        self.form.0.iter_mut().for_each(|row| row[index] *= factor);
    }

    /// Divides the form by a factor of all its entries.
    pub fn divide(&mut self, factor: &Integer) {
        self.form.0.as_flattened_mut().iter_mut().for_each(|entry| entry.div_exact_mut(factor));
    }

    fn swap(&mut self, i: usize, j: usize) {
        self.basis.swap(i, j);
        self.form.0.swap(i, j);
        self.form.0.iter_mut().for_each(|row| row.swap(i, j));
    }

    /// Makes the basis short and nearly orthogonal. The form must be positive.
    pub fn reduce(&mut self, control: &Control) -> Result<(), Undecided> {
        loop {
            control.begin(Stage::Reducing)?;
            self.add(1, 0, &-nearest(self.form.0[0][1].clone(), &self.form.0[0][0]));
            if self.form.0[1][1] < self.form.0[0][0] {
                self.swap(0, 1);
                continue;
            }
            let [[a, b, d], [_, c, e], _] = &self.form.0;
            let minor = (a * c).complete() - b.square_ref();
            self.add(2, 1, &-nearest((a * e).complete() - b * d, &minor));
            self.add(2, 0, &-nearest(self.form.0[0][2].clone(), &self.form.0[0][0]));
            if self.form.0[2][2] >= self.form.0[1][1] {
                return Ok(());
            }
            self.swap(1, 2);
        }
    }
}

fn nearest(numerator: Integer, denominator: &Integer) -> Integer {
    numerator.div_rem_round_ref(denominator).complete().0
}
