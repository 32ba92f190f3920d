//! Dense linear algebra in doubles, on eight columns at a time.

use std::ops::Range;

use super::parallel::vectorized;
use crate::control::{Control, Undecided};

pub const LANES: usize = 8;
/// One row of eight column vectors.
pub type Lanes = [f64; LANES];

/// Rows that share one pass over the vectors.
const BLOCK: usize = 4;
/// A pivot below this is taken for a rounded zero.
const LEAST_PIVOT: f64 = 1e-7;

/// A = LU, for a nonsingular square matrix A made of some of the given rows.
pub struct Lu {
    /// L below the diagonal, U on and above it.
    rows: Vec<Vec<f64>>,
    /// The given rows' numbers: those of A in order, then the rest.
    pub order: Vec<usize>,
    /// log |det A|.
    pub log_determinant: f64,
}

impl Lu {
    /// `None` if the rank is less than `width`.
    pub fn new(matrix: &[Vec<f32>], width: usize, control: &Control) -> Result<Option<Self>, Undecided> {
        let mut rows: Vec<Vec<f64>> = matrix.iter().map(|row| row.iter().map(|&x| x.into()).collect()).collect();
        let mut order: Vec<usize> = (0..rows.len()).collect();
        let mut log_determinant = 0.0;
        if rows.len() < width {
            return Ok(None);
        }
        for start in (0..width).step_by(LANES) {
            control.poll()?;
            let count = LANES.min(width - start);
            let lanes = |row: &Vec<f64>| std::array::from_fn(|j| row.get(start + j).copied().unwrap_or(0.0));
            let mut panel: Vec<Lanes> = rows.iter().map(lanes).collect();
            let (done, rest) = panel.split_at_mut(start);
            forward(&rows, done);
            subtract_product(&rows[start..], 0..start, done, rest);
            for (j, top) in (start..start + count).enumerate() {
                let best = (top..rows.len()).max_by(|&x, &y| panel[x][j].abs().total_cmp(&panel[y][j].abs()));
                let Some(best) = best.filter(|&best| panel[best][j].abs() > LEAST_PIVOT) else { return Ok(None) };
                rows.swap(top, best);
                panel.swap(top, best);
                order.swap(top, best);
                let pivot = panel[top];
                log_determinant += pivot[j].abs().ln();
                for row in &mut panel[top + 1..] {
                    row[j] /= pivot[j];
                    (j + 1..LANES).for_each(|k| row[k] -= row[j] * pivot[k]);
                }
            }
            rows.iter_mut().zip(&panel).for_each(|(row, lanes)| row[start..][..count].copy_from_slice(&lanes[..count]));
        }
        rows.truncate(width);
        Ok(Some(Lu { rows, order, log_determinant }))
    }

    /// Replaces the vectors x with A⁻¹x.
    pub fn solve(&self, x: &mut [Lanes]) {
        forward(&self.rows, x);
        for start in (0..x.len()).step_by(BLOCK).rev() {
            let (end, width) = (x.len().min(start + BLOCK), x.len());
            let (open, done) = x.split_at_mut(end);
            subtract_product(&self.rows[start..end], end..width, done, &mut open[start..]);
            for i in (start..end).rev() {
                (i + 1..end).for_each(|j| x[i] = less(x[i], self.rows[i][j], x[j]));
                x[i] = x[i].map(|lane| lane / self.rows[i][i]);
            }
        }
    }
}

/// Replaces x with L⁻¹x.
fn forward(rows: &[Vec<f64>], x: &mut [Lanes]) {
    for start in (0..x.len()).step_by(BLOCK) {
        let end = x.len().min(start + BLOCK);
        let (done, open) = x[..end].split_at_mut(start);
        subtract_product(&rows[start..end], 0..start, done, open);
        for i in start..end {
            (start..i).for_each(|j| x[i] = less(x[i], rows[i][j], x[j]));
        }
    }
}

/// Takes from `sums` the product of x and the given `columns` of `rows`.
pub fn subtract_product<T: Copy + Into<f64>>(
    rows: &[impl AsRef<[T]>],
    columns: Range<usize>,
    x: &[Lanes],
    sums: &mut [Lanes],
) {
    vectorized(
        #[inline(always)]
        || {
            for (rows, sums) in rows.chunks(BLOCK).zip(sums.chunks_mut(BLOCK)) {
                // A short last block repeats its last row.
                let row = |i: usize| &rows[i.min(rows.len() - 1)].as_ref()[columns.clone()];
                let mut block = [[0.0; LANES]; BLOCK];
                for ((((&x, &a), &b), &c), &d) in x.iter().zip(row(0)).zip(row(1)).zip(row(2)).zip(row(3)) {
                    let [p, q, r, s] = block;
                    block = [less(p, a.into(), x), less(q, b.into(), x), less(r, c.into(), x), less(s, d.into(), x)];
                }
                sums.iter_mut().zip(block).for_each(|(sum, part)| *sum = less(*sum, -1.0, part));
            }
        },
    );
}

#[inline(always)]
fn less(mut sum: Lanes, factor: f64, x: Lanes) -> Lanes {
    for (sum, x) in sum.iter_mut().zip(x) {
        *sum -= factor * x;
    }
    sum
}
