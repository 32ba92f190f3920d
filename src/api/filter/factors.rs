//! The evaluator's questions about primes, answered within an allowance.

use std::cell::{Cell, RefCell};
use std::sync::LazyLock;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rug::{Complete, Integer};

use crate::arith::convert::to_gmp;
use crate::arith::factor::Factorer;
use crate::arith::is_prime;
use crate::arith::machine::{self, Factoring};
use crate::control::{Control, Effort, Undecided};
use crate::evaluate::{Factors, NoValue};

/// From here a gcd with the primes below 2¹⁶ costs far less than a test, and spares nineteen in twenty.
const SIEVED_BITS: u32 = 1000;
static SMALL_PRIMES: LazyLock<Integer> = LazyLock::new(|| Integer::primorial(1 << 16).complete());

pub struct Factorizer<'a> {
    pub control: &'a Control,
    spent: Cell<f64>,
    has_probable_primes: Cell<bool>,
    stop: RefCell<Option<Undecided>>,
}

impl<'a> Factorizer<'a> {
    pub fn new(control: &'a Control) -> Self {
        Factorizer { control, spent: Cell::new(0.0), has_probable_primes: Cell::new(false), stop: RefCell::new(None) }
    }

    pub fn effort(&self) -> Effort {
        Effort(self.spent.get())
    }

    pub fn has_probable_primes(&self) -> bool {
        self.has_probable_primes.get()
    }

    /// Counts work that has been done.
    pub fn note(&self, effort: Effort) {
        self.spent.set(self.spent.get() + effort.0);
    }

    /// Counts work that is about to be done, unless it passes the allowance.
    pub fn spend(&self, effort: Effort) -> Result<(), Undecided> {
        self.note(effort);
        self.control.afford(self.effort())
    }

    pub fn take_stop(&self) -> Option<Undecided> {
        self.stop.take()
    }

    /// The evaluator knows nothing of stops, so one is kept here.
    fn kept(&self, verdict: Result<bool, Undecided>) -> Result<bool, NoValue> {
        verdict.map_err(|stop| {
            self.stop.replace(Some(stop));
            NoValue::Stopped
        })
    }

    fn is_a_long_prime(&self, value: &Integer) -> Result<bool, Undecided> {
        let (bits, product) = (value.significant_bits(), Effort::of_product(value.significant_bits()));
        if bits > SIEVED_BITS {
            self.spend(Effort(f64::from(bits) * 4e-8))?;
            if value.gcd_ref(&SMALL_PRIMES).complete() != 1 {
                return Ok(false);
            }
        }
        // Below that, GMP's own divisions spare most numbers the test.
        self.spend(product.times(f64::from(bits) * if bits > SIEVED_BITS { 1.0 } else { 0.3 }))?;
        let verdict = is_prime(value, self.control)?;
        self.has_probable_primes.set(self.has_probable_primes() || verdict);
        Ok(verdict)
    }

    fn is_long_and_squarefree(&self, value: &Integer) -> Result<bool, Undecided> {
        let mut factorer = Factorer::default();
        let partial = factorer.partial(value);
        if partial.factors.iter().any(|factor| factor.exponent > 1) {
            return Ok(false);
        }
        // Factoring takes about a millisecond at 100 bits, and twice as long for every eleven more.
        self.spend(Effort(1e-3 * ((f64::from(partial.rest.significant_bits().min(200)) - 100.0) / 11.0).exp2()))?;
        let verdict = factorer.factor(value, self.control)?.iter().all(|factor| factor.exponent == 1);
        self.has_probable_primes.set(self.has_probable_primes() || (verdict && factorer.used_probable_primes()));
        Ok(verdict)
    }
}

impl Factors for Factorizer<'_> {
    fn is_prime(&self, value: &BigInt) -> Result<bool, NoValue> {
        value
            .to_u64()
            .map_or_else(|| self.kept(self.is_a_long_prime(&to_gmp(value))), |word| Ok(machine::is_prime(word)))
    }

    fn is_squarefree(&self, value: &BigInt) -> Result<bool, NoValue> {
        let Some(word) = value.to_u64() else { return self.kept(self.is_long_and_squarefree(&to_gmp(value))) };
        self.note(Effort(1e-8 * (word as f64).powf(0.2)));
        let factoring = Factoring::begin(word, |power| power.exponent == 1);
        Ok(factoring.is_some_and(|factoring| factoring.finish().iter().all(|power| power.exponent == 1)))
    }
}
