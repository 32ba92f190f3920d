//! The logarithms of the core's rows, to a precision that is known only after the elimination.

use std::sync::{Mutex, PoisonError};

use rug::ops::Pow;
use rug::{Complete, Float, Integer};
use serde::{Deserialize, Serialize};

use crate::control::{Control, Undecided};
use crate::forms::RealOrder;
use crate::forms::engine::index_calculus::Map;
use crate::forms::engine::index_calculus::parallel::on_threads;
use crate::forms::engine::index_calculus::relations::relation::Relation;

/// Covers the growth of rounding errors through the merges.
const GUARD_BITS: u32 = 48;
/// What one logarithm costs.
const PRODUCTS_PER_LOG: usize = 60;
/// Below this precision a second thread costs more than it saves.
const THREADED_BITS: u32 = 800;

/// Row `target` gained `multiple` times row `source`, which never changed again.
#[derive(Serialize, Deserialize)]
pub struct Merge {
    pub target: usize,
    pub source: usize,
    pub multiple: i32,
}

pub struct History<'a> {
    /// The rows before any merge, normalized.
    pub relations: Vec<&'a Relation>,
    /// Those with one source are adjacent.
    pub merges: Vec<Merge>,
    /// The rows that form the core.
    pub results: Vec<usize>,
}

impl History<'_> {
    /// The results' logarithms, times 2^`bits`.
    ///
    /// Logarithms are dear, so the early merges, which are few for each row they remove, are replayed as products of
    /// the ratios |α/ᾱ|. Only the rows left after those have their logarithms taken, and the rest are sums.
    pub fn logs(&self, order: &RealOrder, bits: u32, control: &Control) -> Result<Vec<Integer>, Undecided> {
        let precision = bits + GUARD_BITS;
        control.reserve(self.relations.len(), precision as usize / 8)?;
        let root = Float::with_val(precision, &order.discriminant).sqrt();
        let fresh = |row: usize| ratio(&self.relations[row].u, &order.discriminant, &root);
        let mut needed = vec![false; self.relations.len()];
        self.results.iter().for_each(|&row| needed[row] = true);
        self.merges.iter().rev().for_each(|merge| needed[merge.source] |= needed[merge.target]);
        let mut pivots = self.merges.chunk_by(|first, second| first.source == second.source).peekable();

        let mut ratios: Vec<Option<Float>> = vec![None; self.relations.len()];
        while let Some(merges) = pivots.next_if(|merges| merges.len() <= PRODUCTS_PER_LOG) {
            control.poll()?;
            let source = merges[0].source;
            needed[source] = false;
            let source = ratios[source].take().unwrap_or_else(|| fresh(source));
            let mut powers = Map::default();
            for &Merge { target, multiple, .. } in merges.iter().filter(|merge| needed[merge.target]) {
                let power = powers.entry(multiple).or_insert_with(|| source.clone().pow(multiple));
                *ratios[target].get_or_insert_with(|| fresh(target)) *= &*power;
            }
        }

        let mut logs = vec![Integer::new(); self.relations.len()];
        let tasks = Mutex::new(ratios.into_iter().zip(&mut logs).enumerate().filter(|&(row, _)| needed[row]));
        let next = || tasks.lock().unwrap_or_else(PoisonError::into_inner).next();
        on_threads(if bits < THREADED_BITS { 1 } else { control.threads() }, || {
            while let Some((row, (ratio, log))) = next() {
                control.poll()?;
                let scaled = ratio.unwrap_or_else(|| fresh(row)).ln() << (precision - 1);
                *log = scaled.to_integer().ok_or_else(|| control.internal("a relation's logarithm overflowed"))?;
            }
            Ok(())
        })?;

        for merges in pivots {
            control.poll()?;
            let source = std::mem::take(&mut logs[merges[0].source]);
            merges.iter().for_each(|merge| logs[merge.target] += &source * merge.multiple);
        }
        Ok(self.results.iter().map(|&row| std::mem::take(&mut logs[row]) >> GUARD_BITS).collect())
    }
}

/// |(u + √Δ)/(u − √Δ)|, as (u² + Δ + 2u√Δ)/|u² − Δ|, which needs only short products.
fn ratio(u: &Integer, discriminant: &Integer, root: &Float) -> Float {
    debug_assert!(!u.is_negative(), "the sum would cancel");
    let square = u.square_ref().complete();
    let norm = (&square - discriminant).complete().abs();
    ((Float::with_val(root.prec(), root * u) << 1u32) + (square + discriminant)) / norm
}
