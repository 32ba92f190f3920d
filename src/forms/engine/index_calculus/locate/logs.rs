//! The table of the prime ideals whose class and distance are known.

use rug::ops::RemRoundingAssign;
use rug::{Complete, Float, Integer};
use serde::{Deserialize, Serialize};

use crate::arith::echelon::Echelon;
use crate::arith::surd::rough_log;
use crate::control::{Control, Undecided};
use crate::forms::engine::index_calculus::Map;
use crate::forms::engine::index_calculus::relations::relation::{Power, Relation};
use crate::forms::engine::index_calculus::sparse::eliminate::Definition;
use crate::forms::{Order, Presentation};

/// Distances are integers, in units of 2^−FRACTION_BITS.
pub const FRACTION_BITS: u32 = 64;
/// A relation must hold to within 2^−AGREEMENT_BITS.
const AGREEMENT_BITS: u32 = 16;

/// The image of an ideal under a homomorphism that takes (α) to the distance ½ log |α/ᾱ| and the class 0.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Log {
    /// Modulo R.
    pub distance: Integer,
    /// Modulo h, and all zero only for a principal ideal.
    pub class: Vec<Integer>,
}

impl Log {
    pub fn shift(&mut self, distance: f64) {
        self.distance += (distance * f64::from(FRACTION_BITS).exp2()) as i128;
    }

    fn subtract(&mut self, other: &Log, multiple: i32) {
        self.distance -= &other.distance * multiple;
        self.class.iter_mut().zip(&other.class).for_each(|(own, other)| *own -= other * multiple);
    }
}

#[derive(Serialize, Deserialize)]
pub struct Logs {
    regulator: Integer,
    class_number: Integer,
    characters: usize,
    primes: Map<u32, Log>,
}

impl Logs {
    pub fn new(regulator: Integer, class_number: Integer, characters: usize) -> Self {
        Logs { regulator, class_number, characters, primes: Map::default() }
    }

    pub fn regulator(&self) -> Float {
        self.real(&self.regulator)
    }

    /// log hR.
    pub fn log_determinant(&self) -> f64 {
        rough_log(&self.class_number) + self.regulator().to_f64().ln()
    }

    pub fn knows(&self, prime: u32) -> bool {
        self.primes.contains_key(&prime)
    }

    pub fn insert(&mut self, prime: u32, mut log: Log) {
        log.distance.rem_euc_assign(&self.regulator);
        log.class.iter_mut().for_each(|value| value.rem_euc_assign(&self.class_number));
        self.primes.insert(prime, log);
    }

    /// The logarithm of an element whose own is `log`, divided by the `factors`, if they are all known.
    pub fn quotient<'a>(&self, log: f64, factors: impl IntoIterator<Item = &'a Power>) -> Option<Log> {
        let mut result = Log { distance: Integer::new(), class: vec![Integer::new(); self.characters] };
        result.shift(log);
        for factor in factors {
            result.subtract(self.primes.get(&factor.prime)?, factor.exponent);
        }
        Some(result)
    }

    /// Minus the distance, in [0, R), if the class is trivial.
    pub fn principal_distance(&self, log: &Log) -> Option<Float> {
        let mut distance = (-&log.distance).complete();
        distance.rem_euc_assign(&self.regulator);
        self.is_principal(log).then(|| self.real(&distance))
    }

    pub fn class_order(&self, log: &Log) -> Integer {
        &self.class_number / log.class.iter().fold(self.class_number.clone(), |common, value| common.gcd(value))
    }

    /// The class group on the least of `primes` that generate it. Those must all be known, and generate it.
    pub fn presentation(&self, primes: &[u32], order: &Order) -> Presentation {
        let (mut presentation, mut chosen, mut reached) = (Presentation::default(), Vec::new(), Integer::from(1));
        for &prime in primes {
            if reached == self.class_number {
                break;
            }
            chosen.insert(0, &self.primes[&prime].class);
            let with_place = |(i, class): (usize, &&Vec<Integer>)| {
                class.iter().cloned().chain((0..chosen.len()).map(|j| Integer::from(i == j))).collect()
            };
            let mut echelon = Echelon::new(chosen.iter().enumerate().map(with_place).collect(), &self.class_number);
            (0..self.characters).for_each(|_| drop(echelon.next_pivot()));
            let mut relation = echelon.next_pivot();
            if relation[0] == 1 {
                chosen.remove(0);
            } else {
                reached *= &relation[0];
                relation.reverse();
                presentation.add(order.prime_form(prime), relation);
            }
        }
        presentation
    }

    /// Learns the eliminated primes.
    pub fn substitute(&mut self, definitions: &[Definition], control: &Control) -> Result<(), Undecided> {
        for definition in definitions.iter().rev() {
            control.poll()?;
            self.define(definition.prime, &definition.factors, definition.log);
        }
        Ok(())
    }

    /// Learns each prime that is the only unknown of a relation. False if a relation without unknowns fails to hold.
    pub fn extend(&mut self, relations: &[Relation], order: &Order, control: &Control) -> Result<bool, Undecided> {
        for relation in relations {
            control.poll()?;
            let mut unknown = relation.factors.iter().map(|factor| factor.prime).filter(|&p| !self.knows(p));
            match (unknown.next(), unknown.next()) {
                (Some(prime), None) => self.define(prime, &relation.factors, relation.log(order)),
                (None, _) if !self.holds(relation, order) => return Ok(false),
                _ => {}
            }
        }
        Ok(true)
    }

    fn define(&mut self, prime: u32, factors: &[Power], log: f64) {
        let Some(own) = factors.iter().find(|factor| factor.prime == prime && factor.exponent.abs() == 1) else {
            return;
        };
        let Some(mut log) = self.quotient(log, factors.iter().filter(|factor| factor.prime != prime)) else { return };
        log.class.iter_mut().chain([&mut log.distance]).for_each(|value| *value *= own.exponent);
        self.insert(prime, log);
    }

    fn holds(&self, relation: &Relation, order: &Order) -> bool {
        self.quotient(relation.log(order), &relation.factors).is_some_and(|log| {
            let (_, error) = log.distance.div_rem_round_ref(&self.regulator).complete();
            self.is_principal(&log) && error.significant_bits() <= FRACTION_BITS - AGREEMENT_BITS
        })
    }

    fn is_principal(&self, log: &Log) -> bool {
        log.class.iter().all(|value| value.is_divisible(&self.class_number))
    }

    fn real(&self, distance: &Integer) -> Float {
        Float::with_val(self.regulator.significant_bits().max(FRACTION_BITS), distance) >> FRACTION_BITS
    }
}
