//! The class number, the regulator, and the characters that give each prime of the core its class and distance.
//!
//! Split the core into a square matrix A and surplus rows B, with logarithms ℓ. For a random integer vector r, A⁻¹r
//! modulo 1 is a character of the group G that A presents, which has order |det A|; a few of them, Z, generate the
//! rest. The class group's characters are the combinations Zc that vanish on B as well.
//!
//! Likewise z = A⁻¹ℓ gives each prime a distance that suits the rows of A. On B it is off by Bz − ℓ = gm, for a real g
//! and coprime integers m. With BZ = N/d, the least s > 0 for which sm + Nc ≡ 0 (mod d) has a solution gives the
//! regulator R = gd/s, and z + RZc suits every row modulo R.
//!
//! The values on B bound the class number from above, as |det A| over the order of their span. The values on some
//! random probes bound it from below. Z is extended until the two bounds meet.

use std::f64::consts::LN_2;

use fastrand::Rng;
use rug::{Complete, Integer};

use super::echelon::Echelon;
use super::lift;
use super::lu::{LANES, Lu};
use super::reconstruct::{ERROR_BITS, Fractions, fractions};
use crate::arith::surd::rough_log;
use crate::control::{Control, Undecided};
use crate::forms::RealOrder;
use crate::forms::engine::index_calculus::locate::logs::{FRACTION_BITS, Log, Logs};
use crate::forms::engine::index_calculus::sparse::eliminate::Elimination;

/// Precision beyond twice the determinant's length.
const GUARD_BITS: u32 = ERROR_BITS + 112;
/// More than the rank of any class group in reach.
const MOST_CHARACTERS: usize = 80;
/// Probes beyond the number of characters.
const SPARE_PROBES: usize = 8;

/// The logarithms of the core's primes modulo its rows. `None` if the rows present no finite group or hold no unit.
pub fn solve(elimination: &Elimination<'_>, order: &RealOrder, control: &Control) -> Result<Option<Logs>, Undecided> {
    let width = elimination.primes.len();
    let Some(lu) = Lu::new(&elimination.core, width, control)? else { return Ok(None) };
    let rows: Vec<&[f32]> = lu.order.iter().map(|&i| &elimination.core[i][..]).collect();
    let (square, surplus) = rows.split_at(width);
    let bits = 2 * (lu.log_determinant / LN_2) as u32 + GUARD_BITS;
    let mut logs = elimination.history.logs(order, bits, control)?;
    let mut logs: Vec<Integer> = lu.order.iter().map(|&i| std::mem::take(&mut logs[i])).collect();
    let surplus_logs = logs.split_off(width);

    let mut random = Rng::with_seed(1);
    let mut lift = |mut sides: Vec<Vec<Integer>>| {
        sides.resize_with(LANES, || (0..width).map(|_| Integer::from(random.u8(..)) << bits).collect());
        lift::solve(square, &lu, sides, control)
    };
    let Some(mut characters) = lift(vec![logs])? else { return Ok(None) };
    let distances = characters.remove(0);
    let defects: Vec<Integer> = surplus.iter().zip(surplus_logs).map(|(row, log)| dot(row, &distances) - log).collect();
    let Some(defects) = Defects::new(&defects, bits) else { return Ok(None) };
    while characters.len() < MOST_CHARACTERS {
        let Some(group) = Group::new(&characters, surplus, &defects, bits, control)? else { break };
        // The bounds' ratio is a whole number.
        let gap = lu.log_determinant - rough_log(&group.span) - rough_log(&group.class_number);
        if gap.abs() < 0.01 {
            return group.logs(&elimination.primes, &distances, &characters, bits, control).map(Some);
        }
        let Some(more) = lift(Vec::new())?.filter(|_| gap > 0.0) else { break };
        characters.extend(more);
    }
    Ok(None)
}

fn dot(row: &[f32], vector: &[Integer]) -> Integer {
    row.iter().zip(vector).filter(|&(&x, _)| x != 0.0).fold(Integer::new(), |sum, (&x, entry)| sum + entry * x as i32)
}

/// Bz − ℓ, as the coprime multiples m of g = `greatest`/`multiples.denominator`.
struct Defects {
    greatest: Integer,
    multiples: Fractions,
}

impl Defects {
    fn new(values: &[Integer], bits: u32) -> Option<Self> {
        let greatest = values.iter().max_by(|x, y| x.cmp_abs(y))?.clone().abs();
        if greatest.significant_bits() + 32 < bits {
            return None;
        }
        Some(Defects { multiples: fractions(values, &greatest)?, greatest })
    }
}

/// What the characters at hand show.
struct Group {
    /// The order of the subgroup of G that B generates, or a divisor of it.
    span: Integer,
    /// The order of the quotient, or a divisor of it.
    class_number: Integer,
    /// In units of 2^−[`FRACTION_BITS`].
    regulator: Integer,
    /// The c that corrects the distances.
    correction: Vec<Integer>,
    /// The c of characters that generate those of the class group.
    classes: Vec<Vec<Integer>>,
}

impl Group {
    fn new(
        characters: &[Vec<Integer>],
        surplus: &[&[f32]],
        defects: &Defects,
        bits: u32,
        control: &Control,
    ) -> Result<Option<Self>, Undecided> {
        let (count, mut random) = (characters.len(), Rng::with_seed(characters.len() as u64));
        let probe = |_| characters[0].iter().map(|_| f32::from(random.i8(-2..=2))).collect();
        let probes: Vec<Vec<f32>> = (0..count + SPARE_PROBES).map(probe).collect();
        let mut values = Vec::new();
        for character in characters {
            control.poll()?;
            let rows = surplus.iter().copied().chain(probes.iter().map(Vec::as_slice));
            values.extend(rows.map(|row| dot(row, character).keep_bits(bits)));
        }
        let Some(Fractions { numerators, denominator }) = fractions(&values, &(Integer::from(1) << bits)) else {
            return Ok(None);
        };

        // The coordinates are the values on B, then s, then the values on the probes, then c.
        let first_c = surplus.len() + 1 + probes.len();
        let mut generators = vec![defects.multiples.numerators.clone()];
        generators[0].push(Integer::from(1));
        generators[0].resize(first_c + count, Integer::new());
        for (i, values) in numerators.chunks(surplus.len() + probes.len()).enumerate() {
            let mut generator = values.to_vec();
            generator.insert(surplus.len(), Integer::new());
            generator.extend((0..count).map(|j| Integer::from(i == j)));
            generators.push(generator);
        }
        let mut echelon = Echelon::new(generators, &denominator);
        let mut next_pivot = || control.poll().map(|()| echelon.next_pivot());
        let index = |pivot: &[Integer]| (&denominator / &pivot[0]).complete();
        let c = |pivot: &[Integer]| pivot[pivot.len() - count..].to_vec();

        let mut span = Integer::from(1);
        for _ in surplus {
            span *= index(&next_pivot()?);
        }
        let unit = next_pivot()?;
        let regulator = (index(&unit) * &defects.greatest / &defects.multiples.denominator) >> (bits - FRACTION_BITS);
        let (mut class_number, mut classes) = (Integer::from(1), Vec::new());
        for _ in &probes {
            let pivot = next_pivot()?;
            if pivot[0] != denominator {
                class_number *= index(&pivot);
                classes.push(c(&pivot));
            }
        }
        let group = Group { span: span / &unit[0], class_number, regulator, correction: c(&unit), classes };
        Ok(Some(group).filter(|group| group.regulator.is_positive()))
    }

    fn logs(
        self,
        primes: &[u32],
        distances: &[Integer],
        characters: &[Vec<Integer>],
        bits: u32,
        control: &Control,
    ) -> Result<Logs, Undecided> {
        let combinations = || self.classes.iter().chain([&self.correction]);
        let longest = combinations().flatten().map(Integer::significant_bits).max().unwrap_or(0);
        let wanted = self.regulator.significant_bits().max(self.class_number.significant_bits()) + 16;
        let kept = bits.min(longest + wanted);
        let mut logs = Logs::new(self.regulator.clone(), self.class_number.clone(), self.classes.len());
        for (i, &prime) in primes.iter().enumerate() {
            control.poll()?;
            let values: Vec<Integer> = characters.iter().map(|z| (&z[i] >> (bits - kept)).complete()).collect();
            // The fractional part of Zc, times `scale`, to the nearest integer.
            let turn = |c: &[Integer], scale: &Integer| {
                let fraction = Integer::dot(values.iter().zip(c)).complete().keep_bits(kept);
                (((fraction * scale) >> (kept - 1)) + 1u32) >> 1u32
            };
            let distance =
                turn(&self.correction, &self.regulator) + (&distances[i] >> (bits - FRACTION_BITS)).complete();
            let class = self.classes.iter().map(|c| turn(c, &self.class_number)).collect();
            logs.insert(prime, Log { distance, class });
        }
        Ok(logs)
    }
}
