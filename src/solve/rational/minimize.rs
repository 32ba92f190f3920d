//! A sublattice on which a form is a multiple of one with determinant ±1.
//!
//! Source: D. Simon, *Solving quadratic equations using reduced unimodular quadratic forms* (2005).

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::lattice::Lattice;
use super::ternary::{Ternary, Vector, identity, others, remove_content};
use crate::arith::factor::PrimePower;
use crate::arith::modular::quotient;
use crate::arith::quadratic::Quadratic;
use crate::arith::roots::modulo_prime;
use crate::control::{Control, Stage, Undecided};

/// `factors` are those of the determinant, and the form must have a zero at each.
pub fn unimodular_basis(form: &Ternary, factors: &[PrimePower], control: &Control) -> Result<[Vector; 3], Undecided> {
    let mut lattice = Lattice { basis: identity(), form: form.clone() };
    for PrimePower { prime, exponent } in factors {
        let mut left = *exponent;
        while left > 0 {
            control.begin(Stage::Reducing)?;
            let removed = lattice.lower_determinant(prime, control)?;
            let rest = removed.and_then(|removed| left.checked_sub(removed));
            left = rest.ok_or_else(|| control.internal("a factor of the determinant could not be removed"))?;
        }
        remove_content(lattice.basis.as_flattened_mut());
    }
    Ok(lattice.basis)
}

impl Lattice {
    /// Takes a power of `p` out of the determinant, and gives its exponent.
    fn lower_determinant(&mut self, p: &Integer, control: &Control) -> Result<Option<u32>, Undecided> {
        let residues =
            Ternary(self.form.0.each_ref().map(|row| row.each_ref().map(|entry| entry.rem_euc(p).complete())));
        let adjugate = residues.adjugate();
        // In a symmetric matrix of rank 1, a row is 0 if its diagonal entry is.
        let unit_at = |rows: &[Vector; 3]| (0..3).find(|&i| !rows[i][i].is_divisible(p));
        let ratio = |row: &Vector, j: usize, i: usize| quotient(row[j].clone(), &row[i], p).unwrap_or_default();
        if let Some(i) = unit_at(&adjugate) {
            others(i).into_iter().for_each(|j| self.add(i, j, &ratio(&adjugate[i], j, i)));
            return self.beside_the_kernel(i, &residues, p, control);
        }
        let Some(i) = unit_at(&residues.0) else {
            self.divide(p);
            return Ok(Some(3));
        };
        others(i).into_iter().for_each(|j| self.add(j, i, &-ratio(&residues.0[i], j, i)));
        self.scale(i, p);
        self.divide(p);
        Ok(Some(1))
    }

    /// The same where vector `i` spans the kernel modulo `p`.
    fn beside_the_kernel(
        &mut self,
        i: usize,
        Ternary(residues): &Ternary,
        p: &Integer,
        control: &Control,
    ) -> Result<Option<u32>, Undecided> {
        let ([j, k], square) = (others(i), p.square_ref().complete());
        if self.form.0[i][i].is_divisible(&square) {
            self.scale(j, p);
            self.scale(k, p);
            self.divide(&square);
            return Ok(Some(2));
        }
        // One of the other two vectors is made a zero modulo p, and the last is scaled.
        if residues[j][j].is_zero() {
            self.scale(k, p);
        } else {
            let along = Quadratic {
                a: residues[j][j].clone(),
                b: (&residues[j][k] * 2u32).complete(),
                c: residues[k][k].clone(),
            };
            let Some(root) = modulo_prime(&along, p, control)?.pop() else { return Ok(None) };
            self.add(k, j, &root);
            self.scale(j, p);
        }
        self.divide(p);
        Ok(Some(1))
    }
}
