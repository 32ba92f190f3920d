//! The integer combinations of some real vectors that vanish in the last coordinates.
//!
//! Those coordinates are given more and more weight, a few bits at a time. So each reduction starts from a basis that is
//! nearly reduced, and can be done in doubles.
//!
//! Sources: A. K. Lenstra, H. W. Lenstra and L. Lovász, *Factoring polynomials with rational coefficients* (1982); M. van Hoeij
//! and A. Novocin, *Gradual sub-lattice reduction and a new complexity for factoring polynomials* (2010).

use std::f64::consts::LN_2;

use rug::Integer;

use crate::control::{Control, Undecided};

/// The weight that is added at once, and how much shorter than all others the vanishing vectors must be.
pub const STEP_BITS: u32 = 14;
/// Lovász's constant.
const SWAP_BELOW: f64 = 0.7;
/// A transformation must stay well within what doubles hold exactly.
const LARGEST_MULTIPLE: f64 = (1u64 << 48) as f64;

/// A square basis. Its first `integral` columns are integers, and the rest have `bits` bits after the point.
pub struct Lattice {
    pub rows: Vec<Vec<Integer>>,
    pub integral: usize,
    pub bits: u32,
}

impl Lattice {
    /// Makes the first `rank` rows a basis of the vectors that vanish in all but the first `rank` columns, and gives the
    /// logarithm of its volume. `None` if the precision does not show that many.
    pub fn separate(&mut self, rank: usize, control: &Control) -> Result<Option<f64>, Undecided> {
        for weight in (0..self.bits).step_by(STEP_BITS as usize) {
            control.poll()?;
            let (mut rough, exponent) = self.rough(rank, weight);
            orthogonalize(&mut rough);
            let Some(transformation) = reduce(&mut rough) else { break };
            self.rows = transformation.iter().map(|multiples| self.combination(multiples)).collect();
            let lengths: Vec<f64> = rough.iter().enumerate().map(|(i, row)| row[i].abs().ln()).collect();
            let (short, long) = lengths.split_at(rank);
            if short.iter().all(|short| long.iter().all(|long| long - short > f64::from(STEP_BITS) * LN_2)) {
                return Ok(Some(short.iter().map(|length| length + exponent as f64 * LN_2).sum()));
            }
        }
        Ok(None)
    }

    /// The weighted basis in doubles, over a common power of 2.
    fn rough(&self, rank: usize, weight: u32) -> (Vec<Vec<f64>>, i64) {
        let shift = |column: usize| {
            i64::from(if column < rank { 0 } else { weight })
                - i64::from(if column < self.integral { 0 } else { self.bits })
        };
        let sizes = self.rows.iter().flat_map(|row| row.iter().enumerate());
        let top = sizes.map(|(column, entry)| i64::from(entry.significant_bits()) + shift(column)).max().unwrap_or(0);
        let entry = |(column, entry): (usize, &Integer)| {
            let (mantissa, exponent) = entry.to_f64_exp();
            mantissa * ((i64::from(exponent) + shift(column) - top) as f64).exp2()
        };
        (self.rows.iter().map(|row| row.iter().enumerate().map(entry).collect()).collect(), top)
    }

    fn combination(&self, multiples: &[f64]) -> Vec<Integer> {
        let mut sums = vec![Integer::new(); self.rows.len()];
        for (&multiple, row) in multiples.iter().zip(&self.rows).filter(|&(&multiple, _)| multiple != 0.0) {
            sums.iter_mut().zip(row).for_each(|(sum, entry)| *sum += entry * multiple as i64);
        }
        sums
    }
}

/// Turns the rows until they are lower triangular.
fn orthogonalize(rows: &mut [Vec<f64>]) {
    for i in 0..rows.len() {
        (i + 1..rows.len()).for_each(|j| rotate(&mut rows[i..], i, j));
    }
}

/// Turns the plane of two columns, so that the first row has 0 in column `j`.
fn rotate(rows: &mut [Vec<f64>], i: usize, j: usize) {
    let (x, y) = (rows[0][i], rows[0][j]);
    let length = (x * x + y * y).sqrt();
    if length > 0.0 {
        let (cosine, sine) = (x / length, y / length);
        rows.iter_mut()
            .for_each(|row| (row[i], row[j]) = (cosine * row[i] + sine * row[j], cosine * row[j] - sine * row[i]));
    }
}

/// Reduces a lower triangular basis, and gives the transformation. `None` if doubles are too coarse for it.
fn reduce(rows: &mut [Vec<f64>]) -> Option<Vec<Vec<f64>>> {
    let size = rows.len();
    let mut transformation: Vec<Vec<f64>> = (0..size).map(|i| (0..size).map(|j| f64::from(i == j)).collect()).collect();
    let mut i = 1;
    while i < size {
        for j in (0..i).rev() {
            if 2.0 * rows[i][j].abs() > rows[j][j].abs() {
                let multiple = (rows[i][j] / rows[j][j] + 0.5f64.copysign(rows[i][j] * rows[j][j])) as i64 as f64;
                subtract(rows, i, j, multiple);
                subtract(&mut transformation, i, j, multiple);
            }
        }
        if !transformation[i].iter().all(|multiple| multiple.abs() < LARGEST_MULTIPLE) {
            return None;
        } else if rows[i][i].powi(2) + rows[i][i - 1].powi(2) < SWAP_BELOW * rows[i - 1][i - 1].powi(2) {
            rows.swap(i - 1, i);
            transformation.swap(i - 1, i);
            rotate(&mut rows[i - 1..], i - 1, i);
            i = 1.max(i - 1);
        } else {
            i += 1;
        }
    }
    Some(transformation)
}

/// Takes a multiple of row `j` from the later row `i`.
fn subtract(rows: &mut [Vec<f64>], i: usize, j: usize, multiple: f64) {
    let (before, after) = rows.split_at_mut(i);
    after[0].iter_mut().zip(&before[j]).for_each(|(own, other)| *own -= multiple * other);
}
