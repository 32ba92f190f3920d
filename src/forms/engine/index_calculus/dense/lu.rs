//! Dense linear algebra in doubles, on eight columns at a time.

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::control::{Control, Pace, Progress, Stage, Undecided};
use crate::forms::engine::index_calculus::parallel::vectorized;
use crate::forms::engine::index_calculus::saved::Stages;

const STAGE: &str = "factors";
pub const LANES: usize = 8;
/// One row of eight column vectors.
pub type Lanes = [f64; LANES];

/// Rows that share one pass over the vectors.
const BLOCK: usize = 4;
/// Triangles this small are solved row by row.
const SMALLEST_SPLIT: usize = 16;
/// Smaller products are not worth sharing among threads.
const THREADED_ENTRIES: usize = 1 << 17;
/// A pivot below this is taken for a rounded zero.
const LEAST_PIVOT: f64 = 1e-7;

/// A = LU, for a nonsingular square matrix A made of some of the given rows.
#[derive(Serialize, Deserialize)]
pub struct Lu {
    /// L below the diagonal, U on and above it.
    rows: Vec<Vec<f64>>,
    /// The given rows' numbers: those of A in order, then the rest.
    pub order: Vec<usize>,
    /// log |det A|.
    pub log_determinant: f64,
    /// The columns that are done.
    done: usize,
}

impl Lu {
    /// `None` if the rank is less than `width`.
    pub fn new(
        matrix: &[Vec<f32>],
        width: usize,
        stages: &Stages,
        control: &Control,
    ) -> Result<Option<Self>, Undecided> {
        if matrix.len() < width {
            return Ok(None);
        }
        let mut lu = stages.resume(STAGE).unwrap_or_else(|| {
            let rows = matrix.iter().map(|row| row.iter().map(|&x| x.into()).collect()).collect();
            Lu { rows, order: (0..matrix.len()).collect(), log_determinant: 0.0, done: 0 }
        });
        // A column costs in proportion to x(2 − x), at the part x of the width.
        let part = |done: usize| (done as f64 / width as f64).powi(2) * (3.0 - done as f64 / width as f64) / 2.0;
        let pace = Pace::from(part(lu.done));
        while lu.done < width {
            let (done, total) = (lu.done as u64, Some(width as u64));
            control.tell(Progress { stage: Stage::LinearAlgebra, done, total, left: pace.left(part(lu.done)) })?;
            if !lu.add_columns(LANES.min(width - lu.done), control.threads()) {
                return Ok(None);
            }
            stages.pass(STAGE, &lu, control)?;
        }
        lu.rows.truncate(width);
        stages.finish(STAGE, &lu, control).map(|()| Some(lu))
    }

    /// False if one of them has no pivot.
    fn add_columns(&mut self, count: usize, threads: usize) -> bool {
        let (start, Lu { rows, order, log_determinant, .. }) = (self.done, &mut *self);
        let lanes = |row: &Vec<f64>| std::array::from_fn(|j| row.get(start + j).copied().unwrap_or(0.0));
        let mut panel: Vec<Lanes> = rows.iter().map(lanes).collect();
        let (done, rest) = panel.split_at_mut(start);
        forward(rows, 0, done, threads);
        subtract_product(&rows[start..], 0, done, rest, threads);
        for (j, top) in (start..start + count).enumerate() {
            let best = (top..rows.len()).max_by(|&x, &y| panel[x][j].abs().total_cmp(&panel[y][j].abs()));
            let Some(best) = best.filter(|&best| panel[best][j].abs() > LEAST_PIVOT) else { return false };
            rows.swap(top, best);
            panel.swap(top, best);
            order.swap(top, best);
            let pivot = panel[top];
            *log_determinant += pivot[j].abs().ln();
            for row in &mut panel[top + 1..] {
                row[j] /= pivot[j];
                (j + 1..LANES).for_each(|k| row[k] -= row[j] * pivot[k]);
            }
        }
        rows.iter_mut().zip(&panel).for_each(|(row, lanes)| row[start..][..count].copy_from_slice(&lanes[..count]));
        self.done += count;
        true
    }

    /// Replaces the vectors x with A⁻¹x.
    pub fn solve(&self, x: &mut [Lanes], threads: usize) {
        forward(&self.rows, 0, x, threads);
        backward(&self.rows, 0, x, threads);
    }
}

/// Replaces x with L⁻¹x, for the diagonal block of L that begins at `start`.
fn forward(rows: &[Vec<f64>], start: usize, x: &mut [Lanes], threads: usize) {
    if x.len() <= SMALLEST_SPLIT {
        for (i, row) in rows[start..][..x.len()].iter().enumerate() {
            x[i] = (0..i).fold(x[i], |sum, j| less(sum, row[start + j], x[j]));
        }
        return;
    }
    let (upper, lower) = x.split_at_mut((x.len() / 2).next_multiple_of(BLOCK));
    let middle = start + upper.len();
    forward(rows, start, upper, threads);
    subtract_product(&rows[middle..][..lower.len()], start, upper, lower, threads);
    forward(rows, middle, lower, threads);
}

/// Solves U·y = x in place, by halves.
fn backward(rows: &[Vec<f64>], start: usize, x: &mut [Lanes], threads: usize) {
    if x.len() <= SMALLEST_SPLIT {
        for (i, row) in rows[start..][..x.len()].iter().enumerate().rev() {
            let sum = (i + 1..x.len()).fold(x[i], |sum, j| less(sum, row[start + j], x[j]));
            x[i] = sum.map(|lane| lane / row[start + i]);
        }
        return;
    }
    let (upper, lower) = x.split_at_mut((x.len() / 2).next_multiple_of(BLOCK));
    let middle = start + upper.len();
    backward(rows, middle, lower, threads);
    subtract_product(&rows[start..middle], middle, lower, upper, threads);
    backward(rows, start, upper, threads);
}

/// Takes from `sums` the product of x and the columns of `rows` from `start` on.
pub fn subtract_product<T: Copy + Into<f64>>(
    rows: &[impl AsRef<[T]> + Sync],
    start: usize,
    x: &[Lanes],
    sums: &mut [Lanes],
    threads: usize,
) {
    if threads > 1 && rows.len() * x.len() >= THREADED_ENTRIES {
        let share = rows.len().div_ceil(threads);
        let parts = rows.par_chunks(share).zip(sums.par_chunks_mut(share));
        return parts.for_each(|(rows, sums)| subtract_product(rows, start, x, sums, 1));
    }
    vectorized(
        #[inline(always)]
        || {
            for (rows, sums) in rows.chunks(BLOCK).zip(sums.chunks_mut(BLOCK)) {
                // A short last block repeats its last row.
                let row = |i: usize| &rows[i.min(rows.len() - 1)].as_ref()[start..][..x.len()];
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
