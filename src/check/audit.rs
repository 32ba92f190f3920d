//! The checker's books: the place that it has reached, and the work that it has left.

use num_bigint::{BigInt, Sign};

use crate::check::finding::{Fact, Finding, Place};
use crate::check::halt::{Doubt, Failure, Halt, Logarithm, Shortage};
use crate::check::math::{Ball, Ending, Program};
use crate::control::{Cause, Control, Stage};

/// Units of work in a default check. A unit is about a nanosecond, but is counted, so every machine agrees.
/// Work on the claim's own constants is not counted, since their length is limited.
const DEFAULT_WORK: u64 = 60_000_000_000;
/// Bytes that a check may hold in tables.
const TABLE_BYTES: u64 = 1 << 30;

#[derive(Clone, Debug)]
pub struct Settings {
    pub work: u64,
    /// A fixed mantissa length. Without it the checker doubles its precision until the signs are known.
    pub precision: Option<u64>,
    pub control: Control,
}

impl Default for Settings {
    fn default() -> Self {
        Settings::under(&Control::default())
    }
}

impl Settings {
    pub fn under(control: &Control) -> Self {
        Settings { work: DEFAULT_WORK, precision: None, control: control.clone() }
    }
}

/// Someone who watches a check. It is told what was decided, and has no way to answer.
pub trait Observer {
    /// Whether to describe this case of an exhaustion, counted from 1. There can be millions.
    fn wants_case(&self, number: u64) -> bool;
    fn fact(&mut self, fact: Fact, is_of_a_case: bool);
    /// Only the first chain of a certificate is shown.
    fn evaluation(&mut self, evaluation: Evaluation);
}

/// What is about to be done with the long formulas of a chain.
pub enum Evaluation<'a> {
    /// Those of the steps that passed. There is an ending if every short formula did.
    Formulas {
        program: &'a Program,
        ending: Option<&'a Ending>,
    },
    Modulo(&'a BigInt),
    WithPrecision(u64),
}

pub struct Audit<'a> {
    pub(super) settings: Settings,
    pub place: Place,
    /// An alternative or a later solution, which stands for the place in what is reported.
    within: Option<Place>,
    /// Whether the solutions of a list are behind.
    is_rest: bool,
    observer: Option<&'a mut dyn Observer>,
    spent: u64,
    next_poll: u64,
    cases: u64,
}

impl<'a> Audit<'a> {
    pub fn new(settings: &Settings) -> Self {
        Audit {
            settings: settings.clone(),
            place: Place::Claim,
            within: None,
            is_rest: false,
            observer: None,
            spent: 0,
            next_poll: 0,
            cases: 0,
        }
    }

    pub fn observed(settings: &Settings, observer: &'a mut dyn Observer) -> Self {
        Audit { observer: Some(observer), ..Audit::new(settings) }
    }

    /// Stops the check unless `holds`. The finding is made only for a failure or an observer.
    pub fn require(&mut self, holds: bool, finding: impl FnOnce() -> Finding) -> Result<(), Halt> {
        if !holds {
            return Err(self.refusal(finding()));
        }
        let (place, is_of_a_case) = (self.reported_place(), matches!(self.place, Place::Case(_)));
        if let Some(observer) = &mut self.observer
            && (!is_of_a_case || observer.wants_case(self.cases))
        {
            observer.fact(Fact { place, finding: finding(), holds }, is_of_a_case);
        }
        Ok(())
    }

    pub(super) fn refusal(&mut self, finding: Finding) -> Halt {
        let fact = Fact { place: self.reported_place(), finding, holds: false };
        if let Some(observer) = &mut self.observer {
            observer.fact(fact.clone(), false);
        }
        Halt::Invalid(Failure(Box::new(fact)))
    }

    /// A ball that touches zero has no sign, and leaves the check inconclusive.
    pub(super) fn is_negative(&self, ball: &Ball) -> Result<bool, Halt> {
        let unknown = || self.doubt(Shortage::Precision, format!("the sign of {ball} is not known"));
        Ok(ball.sign().ok_or_else(unknown)? == Sign::Minus)
    }

    /// From here on, everything is reported at this alternative or later solution.
    pub fn enter(&mut self, place: Place) {
        self.within = Some(place);
    }

    /// From here on, the check is at the proof that a list misses nothing.
    pub(super) fn enter_rest(&mut self) {
        (self.within, self.place, self.is_rest) = (None, Place::Claim, true);
    }

    fn reported_place(&self) -> Place {
        let is_shared = matches!(self.place, Place::Claim | Place::Closing);
        self.within.unwrap_or(if self.is_rest && is_shared { Place::Rest } else { self.place })
    }

    /// Shows something that the checker worked out itself.
    pub(super) fn note(&mut self, finding: impl FnOnce() -> Finding) -> Result<(), Halt> {
        self.require(true, finding)
    }

    pub(super) fn next_case(&mut self) {
        self.cases += 1;
        self.place = Place::Case(self.cases);
    }

    pub fn doubt(&self, shortage: Shortage, reason: impl Into<String>) -> Halt {
        Halt::Inconclusive(Doubt { place: self.reported_place(), shortage, reason: reason.into(), lack: None })
    }

    pub(super) fn lack(&self, logarithm: Logarithm) -> Halt {
        let reason = format!("the certificate lacks a logarithm modulo {}", logarithm.prime);
        Halt::Inconclusive(Doubt {
            place: self.reported_place(),
            shortage: Shortage::Logarithm,
            reason,
            lack: Some(Box::new(logarithm)),
        })
    }

    pub(super) fn show(&mut self, evaluation: Evaluation) {
        if let Some(observer) = self.observer.as_mut().filter(|_| self.within.is_none() && !self.is_rest) {
            observer.evaluation(evaluation);
        }
    }

    /// Pays in advance for `count` multiplications or divisions of numbers of `bits` bits.
    pub fn spend(&mut self, count: u64, bits: u64) -> Result<(), Halt> {
        let words = bits / 64 + 1;
        self.pay(count.saturating_mul(words.saturating_mul(words.isqrt() + 1).saturating_mul(6).saturating_add(40)))
    }

    /// Pays in advance for `count` passes over a number of `bits` bits, such as a product with one word.
    pub(super) fn spend_linear(&mut self, count: u64, bits: u64) -> Result<(), Halt> {
        self.pay(count.saturating_mul(bits / 32 + 40))
    }

    /// Pays in advance for a gcd or a Jacobi symbol.
    pub(super) fn spend_gcd(&mut self, bits: u64) -> Result<(), Halt> {
        self.spend_linear(4 * bits + 4, bits)
    }

    /// Stops the check if `count` numbers of `bits` bits are too much to hold.
    pub fn hold(&self, count: u64, bits: u64) -> Result<(), Halt> {
        if count.saturating_mul(bits / 8 + 64) > TABLE_BYTES {
            return Err(self
                .doubt(Shortage::Memory, format!("the check needs more than its limit of {} MiB", TABLE_BYTES >> 20)));
        }
        Ok(())
    }

    #[cfg(test)]
    pub(super) fn spent(&self) -> u64 {
        self.spent
    }

    fn pay(&mut self, units: u64) -> Result<(), Halt> {
        self.spent = self.spent.saturating_add(units);
        if self.spent > self.settings.work {
            return Err(self.doubt(Shortage::Work, "the check needs more than its work budget"));
        }
        if self.spent >= self.next_poll {
            self.next_poll = self.spent + 1_000_000;
            self.settings.control.report(Stage::Checking, 0, None).map_err(|stop| {
                let shortage = if stop.cause == Cause::Timeout { Shortage::Timeout } else { Shortage::Cancelled };
                self.doubt(shortage, stop.cause.to_string())
            })?;
        }
        Ok(())
    }
}
