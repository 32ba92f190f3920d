//! The class number and the regulator, from characters whose orders are about the class number.
//!
//! Their values on the surplus rows are recovered as fractions, and a Hermite form gives the combinations that vanish there.
//! The values on some random probes then bound the class number from below.

use fastrand::Rng;
use rug::{Complete, Integer};

use super::reconstruct::{Fractions, fractions};
use crate::arith::echelon::Echelon;
use crate::arith::surd::rough_log;
use crate::control::{Control, Undecided};
use crate::forms::engine::index_calculus::locate::logs::{FRACTION_BITS, Log, Logs};

/// Probes beyond the number of characters.
const SPARE_PROBES: usize = 8;

/// Values modulo 1, with `bits` bits after the point, at each prime of the core.
pub struct Characters {
    pub classes: Vec<Vec<Integer>>,
    /// `None` in an imaginary order, whose regulator is taken to be 1.
    pub distance: Option<Distance>,
    pub bits: u32,
}

/// Distances, as parts of a multiple of the regulator.
pub struct Distance {
    pub of_primes: Vec<Integer>,
    /// The logarithms of the surplus rows.
    pub of_surplus: Vec<Integer>,
    pub period: Integer,
}

/// What the characters at hand show.
pub struct Group {
    /// The order of their values on the surplus rows.
    span: Integer,
    /// The order of those that vanish there.
    class_number: Integer,
    /// The period over the regulator.
    laps: Integer,
    /// The combination that corrects so many laps.
    correction: Vec<Integer>,
    /// The combinations that generate the class group's characters.
    classes: Vec<Vec<Integer>>,
}

pub fn dot(row: &[f32], vector: &[Integer]) -> Integer {
    row.iter().zip(vector).filter(|&(&x, _)| x != 0.0).fold(Integer::new(), |sum, (&x, entry)| sum + entry * x as i32)
}

impl Group {
    pub fn new(characters: &Characters, surplus: &[&[f32]], control: &Control) -> Result<Option<Self>, Undecided> {
        let Characters { classes, distance, bits } = characters;
        let (count, mut random) = (classes.len(), Rng::with_seed(classes.len() as u64));
        let probe = |_| classes[0].iter().map(|_| f32::from(random.i8(-2..=2))).collect();
        let probes: Vec<Vec<f32>> = (0..count + SPARE_PROBES).map(probe).collect();
        let mut values = vec![Integer::new(); surplus.len()];
        if let Some(Distance { of_primes, of_surplus, .. }) = distance {
            values =
                surplus.iter().zip(of_surplus).map(|(row, log)| (dot(row, of_primes) - log).keep_bits(*bits)).collect();
        }
        for character in classes {
            control.poll()?;
            let rows = surplus.iter().copied().chain(probes.iter().map(Vec::as_slice));
            values.extend(rows.map(|row| dot(row, character).keep_bits(*bits)));
        }
        let Some(Fractions { mut numerators, denominator }) = fractions(&values, &(Integer::from(1) << *bits)) else {
            return Ok(None);
        };

        // The coordinates are the values on the surplus, then the laps, then the values on the probes, then the combination.
        let of_classes = numerators.split_off(surplus.len());
        numerators.push(Integer::from(1));
        numerators.resize(surplus.len() + 1 + probes.len() + count, Integer::new());
        let mut generators = vec![numerators];
        for (i, values) in of_classes.chunks(surplus.len() + probes.len()).enumerate() {
            let mut generator = values.to_vec();
            generator.insert(surplus.len(), Integer::new());
            generator.extend((0..count).map(|j| Integer::from(i == j)));
            generators.push(generator);
        }
        let mut echelon = Echelon::new(generators, &denominator);
        let mut next_pivot = || control.poll().map(|()| echelon.next_pivot());
        let index = |pivot: &[Integer]| (&denominator / &pivot[0]).complete();
        let combination = |pivot: &[Integer]| pivot[pivot.len() - count..].to_vec();

        let mut span = Integer::from(1);
        for _ in surplus {
            span *= index(&next_pivot()?);
        }
        let mut unit = next_pivot()?;
        let (mut class_number, mut classes) = (Integer::from(1), Vec::new());
        for _ in &probes {
            let pivot = next_pivot()?;
            if pivot[0] != denominator {
                class_number *= index(&pivot);
                classes.push(combination(&pivot));
            }
        }
        let (correction, laps) = (combination(&unit), std::mem::take(&mut unit[0]));
        // No regulator is below a quarter.
        let is_a_period = distance.as_ref().is_none_or(|own| own.period > (&laps << (bits - 2)).complete());
        Ok(is_a_period.then(|| Group { span: span / &laps, class_number, laps, correction, classes }))
    }

    /// Of the group that the characters generate, if the probes have seen it all.
    pub fn log_order(&self) -> f64 {
        rough_log(&self.span) + rough_log(&self.class_number)
    }

    pub fn logs(self, primes: &[u32], characters: &Characters, control: &Control) -> Result<Logs, Undecided> {
        let Characters { classes, distance, bits } = characters;
        let regulator =
            distance.as_ref().map_or(Integer::from(1) << *bits, |own| (&own.period / &self.laps).complete());
        let regulator = regulator >> (bits - FRACTION_BITS);
        let mut logs = Logs::new(regulator.clone(), self.class_number.clone(), self.classes.len());
        for (i, &prime) in primes.iter().enumerate() {
            control.poll()?;
            let value = |combination: &[Integer]| {
                Integer::dot(classes.iter().map(|class| &class[i]).zip(combination)).complete()
            };
            // The fractional part times `scale`, to the nearest integer.
            let turn =
                |value: Integer, scale: &Integer| (((value.keep_bits(*bits) * scale) >> (bits - 1)) + 1u32) >> 1u32;
            let distance =
                distance.as_ref().map(|own| turn(value(&self.correction) + &own.of_primes[i] * &self.laps, &regulator));
            let class = self.classes.iter().map(|combination| turn(value(combination), &self.class_number)).collect();
            logs.insert(prime, Log { distance: distance.unwrap_or_default(), class });
        }
        Ok(logs)
    }
}
