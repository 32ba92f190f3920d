//! From the core to characters whose orders are about the class number.
//!
//! Split the core into a square matrix A and surplus rows B, with logarithms ℓ. For a random integer vector r, A⁻¹r
//! modulo 1 is a character of the group G that A presents, which has order |det A|; a few of them, Z, generate the
//! rest. The class group's characters are the combinations Zc that vanish on B as well.
//!
//! Likewise z = A⁻¹ℓ gives each prime a distance that suits the rows of A. If tz + Zc − tℓ vanishes on B modulo 1, then
//! 1/t is a period of the distances, and the least such t > 0 is 1/R. An imaginary order has no z.
//!
//! To recover one character as fractions would take twice the bits of det A. A lattice finds the c for k characters and s
//! rows from about 1/k + 1/s of those bits. So a few random sums of the rows of B are dealt with here, and the small index
//! that they leave in [`super::group`].

use std::f64::consts::LN_2;

use fastrand::Rng;
use rug::{Complete, Integer};

use super::group::{Characters, Distance, Group, dot};
use super::lattice::{Lattice, STEP_BITS};
use super::lift;
use super::lu::{LANES, Lu};
use super::reconstruct::ERROR_BITS;
use crate::control::{Control, Undecided};
use crate::forms::Order;
use crate::forms::engine::index_calculus::locate::logs::{FRACTION_BITS, Logs};
use crate::forms::engine::index_calculus::saved::Stages;
use crate::forms::engine::index_calculus::sparse::eliminate::Elimination;

/// More than the rank of any class group in reach.
const MOST_CHARACTERS: usize = 80;
/// What the class number and the index may have beyond the bits of √|Δ|.
const SPARE_BITS: u32 = 20;

/// The logarithms of the core's primes modulo its rows. `None` if the rows present no finite group or hold no unit.
pub fn solve(
    elimination: &Elimination<'_>,
    order: &Order,
    stages: &Stages,
    control: &Control,
) -> Result<Option<Logs>, Undecided> {
    let width = elimination.primes.len();
    let Some(lu) = Lu::new(&elimination.core, width, stages, control)? else { return Ok(None) };
    let rows: Vec<&[f32]> = lu.order.iter().map(|&i| &elimination.core[i][..]).collect();
    let (square, surplus) = rows.split_at(width);
    let sizes = Sizes::new(lu.log_determinant, order);
    let logs = order
        .real()
        .map(|order| stages.whole("logarithms", control, || elimination.history.logs(order, sizes.bits, control)))
        .transpose()?;
    let mut logs = logs.map(|mut logs| Vec::from_iter(lu.order.iter().map(|&i| std::mem::take(&mut logs[i]))));
    let surplus_logs = logs.as_mut().map(|logs| logs.split_off(width));

    let mut random = Rng::with_seed(1);
    let mut lift = |mut sides: Vec<Vec<Integer>>, before: usize| {
        sides.resize_with(LANES, || (0..width).map(|_| Integer::from(random.u8(..)) << sizes.bits).collect());
        lift::solve(square, &lu, sides, &format!("characters{before}"), stages, control)
    };
    let Some(mut characters) = lift(logs.into_iter().collect(), 0)? else { return Ok(None) };
    let distances = surplus_logs.map(|surplus_logs| Distances { of_primes: characters.remove(0), surplus_logs });
    while characters.len() < MOST_CHARACTERS {
        let Some((few, log_index)) = combine(&characters, distances.as_ref(), surplus, sizes, control)? else { break };
        let Some(group) = Group::new(&few, surplus, control)? else { break };
        // This is the ratio of an upper bound on the class number to a lower one, and it is a whole number.
        let gap = lu.log_determinant - log_index - group.log_order();
        if gap.abs() < 0.01 {
            return group.logs(&elimination.primes, &few, control).map(Some);
        }
        let Some(more) = lift(Vec::new(), characters.len())?.filter(|_| gap > 0.0) else { break };
        characters.extend(more);
    }
    Ok(None)
}

#[derive(Clone, Copy)]
struct Sizes {
    /// The sums of surplus rows that the lattice takes.
    sums: usize,
    /// The bits after the point in Z, z and ℓ.
    bits: u32,
    /// Those that are kept of the combinations.
    kept: u32,
}

impl Sizes {
    fn new(log_determinant: f64, order: &Order) -> Self {
        let determinant = (log_determinant / LN_2) as u32;
        // More sums save precision, but the lattice costs their square.
        let sums = (4 + determinant / 1500).min(14);
        let kept = order.discriminant().significant_bits() + 2 * SPARE_BITS + ERROR_BITS + FRACTION_BITS;
        let to_separate = determinant / (sums - 1) + 3 * STEP_BITS + ERROR_BITS;
        Sizes { sums: sums as usize, bits: determinant / (LANES as u32 - 1) + STEP_BITS + kept.max(to_separate), kept }
    }
}

/// z, and the ℓ of the surplus rows.
struct Distances {
    of_primes: Vec<Integer>,
    surplus_logs: Vec<Integer>,
}

/// The combinations that vanish on some random sums of the surplus rows, and the logarithm of their index among all.
fn combine(
    characters: &[Vec<Integer>],
    distances: Option<&Distances>,
    surplus: &[&[f32]],
    Sizes { sums, bits, kept }: Sizes,
    control: &Control,
) -> Result<Option<(Characters, f64)>, Undecided> {
    let (count, mut random) = (characters.len(), Rng::with_seed(1));
    let mut weights: Vec<Vec<f32>> =
        (0..sums).map(|_| surplus.iter().map(|_| random.i8(-4..4).into()).collect()).collect();
    let defects = distances.map(|Distances { of_primes, surplus_logs }| {
        let defects: Vec<Integer> =
            surplus.iter().zip(surplus_logs).map(|(row, log)| dot(row, of_primes) - log).collect();
        // The first sum gives t, and the others are divided by it.
        weights.sort_by_cached_key(|weights| -dot(weights, &defects).abs());
        Vec::from_iter(weights.iter().map(|weights| dot(weights, &defects)))
    });
    let unit = |place: usize, one: Integer| {
        let mut row = vec![Integer::new(); count + sums];
        row[place] = one;
        row
    };
    let mut rows = Vec::new();
    for (place, character) in characters.iter().enumerate() {
        control.poll()?;
        let (values, mut row) = (Vec::from_iter(surplus.iter().map(|row| dot(row, character))), unit(place, 1.into()));
        row[count..]
            .iter_mut()
            .zip(&weights)
            .for_each(|(entry, weights)| *entry = dot(weights, &values).keep_bits(bits));
        rows.push(row);
    }
    rows.extend((count..count + sums).map(|place| unit(place, Integer::from(1) << bits)));

    let mut lattice = Lattice { rows, integral: count, bits };
    if let Some(defects) = &defects
        && !allow_for_distances(&mut lattice, defects, control)?
    {
        return Ok(None);
    }
    let Some(log_index) = lattice.separate(count, control)? else { return Ok(None) };
    let at = |row: &[Integer], i: usize| Integer::dot(characters.iter().map(|z| &z[i]).zip(row)).complete();
    let turn = |value: Integer| value.keep_bits(bits) >> (bits - kept);
    let primes = 0..characters[0].len();
    let mut classes = Vec::new();
    for row in &lattice.rows[..count] {
        control.poll()?;
        classes.push(primes.clone().map(|i| turn(at(row, i))).collect());
    }
    let distance = distances.zip(defects).map(|(Distances { of_primes, surplus_logs }, defects)| {
        let mut row = std::mem::take(&mut lattice.rows[count]);
        if row[count].is_negative() == defects[0].is_negative() {
            row.iter_mut().for_each(rug::ops::NegAssign::neg_assign);
        }
        let t = -((&row[count] << bits).complete() / &defects[0]);
        let times_t = |value: &Integer| (value * &t).complete() >> bits;
        Distance {
            of_primes: primes.map(|i| turn(at(&row, i) + times_t(&of_primes[i]))).collect(),
            of_surplus: surplus_logs.iter().map(|log| turn(times_t(log))).collect(),
            period: (Integer::from(1) << (bits + kept)) / t.max(1.into()),
        }
    });
    Ok(Some((Characters { classes, distance, bits: kept }, log_index)))
}

/// Leaves the vectors whose values on the sums are proportional to the `defects` Bz − ℓ, with the first value alone.
fn allow_for_distances(lattice: &mut Lattice, defects: &[Integer], control: &Control) -> Result<bool, Undecided> {
    let first = lattice.integral;
    // With no defect, the rows hold no unit.
    if defects[0].significant_bits() + 32 < lattice.bits {
        return Ok(false);
    }
    for row in &mut lattice.rows {
        let (known, rest) = row.split_at_mut(first + 1);
        rest.iter_mut()
            .zip(&defects[1..])
            .for_each(|(entry, defect)| *entry -= (&known[first] * defect).complete() / &defects[0]);
    }
    let is_separated = lattice.separate(first + 1, control)?.is_some();
    lattice.rows.truncate(first + 1);
    lattice.rows.iter_mut().for_each(|row| row.truncate(first + 1));
    Ok(is_separated)
}
