//! The checker's books: which rules held, why it stopped, and how much work is left.

use std::fmt::{self, Display};

use num_bigint::BigInt;

use super::{Ending, Fact, Finding, Program, Rule};
use crate::certificate::Element;
use crate::control::{Cause, Control, Stage};

/// Units of work in a default check. A unit is about a nanosecond, but is counted, so every machine agrees.
/// Work on the claim's own constants is not counted, since their length is limited.
const DEFAULT_WORK: u64 = 60_000_000_000;
/// Bytes that a check may hold in tables.
const MEMORY: u64 = 1 << 30;
/// An exhaustion can have millions of cases; a trace keeps this many, and about this many bytes of their numbers.
const TRACED_CASES: u64 = 5_000;
const TRACED_BYTES: u64 = 4 << 20;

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

/// The part of a proof that a rule applies to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// The claim as a whole, or the set-up of its argument.
    Claim,
    /// The passage from the equation to Q₀ and S.
    Transform,
    Step(usize),
    /// Where the chain ends: target, automorph and power.
    Closing,
    Solution,
    /// An entry of the list of primes, counted from 1.
    Prime(usize),
    /// A case of an exhaustion, counted from 1.
    Case(u64),
    /// Anywhere in the refutation of one case of a problem with several, counted from 1.
    Alternative(usize),
    /// The unit of a proof by ideals.
    Unit,
    /// An entry of its list of ideals, counted from 1.
    Ideal(usize),
    /// A solution of a list after the first, counted from 1.
    Listed(usize),
    /// The set-up and the end of the proof that a list misses no solution.
    Rest,
}

impl Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Place::Claim => out.write_str("claim"),
            Place::Transform => out.write_str("transform"),
            Place::Step(index) => write!(out, "step {index}"),
            Place::Closing => out.write_str("closing"),
            Place::Solution => out.write_str("solution"),
            Place::Prime(index) => write!(out, "prime {index}"),
            Place::Case(index) => write!(out, "case {index}"),
            Place::Alternative(index) => write!(out, "alternative {index}"),
            Place::Unit => out.write_str("unit"),
            Place::Ideal(index) => write!(out, "ideal {index}"),
            Place::Listed(index) => write!(out, "solution {index}"),
            Place::Rest => out.write_str("rest"),
        }
    }
}

/// The first rule that a certificate breaks. Its text names the step, and says what fails in that step's numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure(pub(crate) Box<Fact>);

impl Failure {
    pub fn place(&self) -> Place {
        self.0.place
    }

    pub fn rule(&self) -> Rule {
        self.0.finding.rule()
    }
}

impl std::error::Error for Failure {}

/// What stopped a check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shortage {
    Cancelled,
    Timeout,
    /// Counted work, which is the same on every machine.
    Work,
    Memory,
    Precision,
    /// A discrete logarithm, which the certificate should have supplied.
    Logarithm,
}

/// Why a check could not finish.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {reason}")]
pub struct Doubt {
    pub(crate) place: Place,
    shortage: Shortage,
    pub(crate) reason: String,
    /// What the certificate would have to supply, if that is the reason.
    pub(crate) lack: Option<Box<Logarithm>>,
}

impl Doubt {
    pub fn place(&self) -> Place {
        self.place
    }

    pub fn cause(&self) -> Shortage {
        self.shortage
    }
}

/// The k at which a sequence reaches a goal modulo a prime. It begins with two terms, and zₖ₊₂ = trace·zₖ₊₁ − zₖ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Logarithm {
    pub prime: BigInt,
    pub trace: BigInt,
    pub terms: [Element; 2],
    pub goal: Element,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Halt {
    #[error(transparent)]
    Invalid(Failure),
    #[error(transparent)]
    Inconclusive(Doubt),
}

/// What a traced check leaves behind.
#[derive(Clone, Debug, Default)]
pub struct Record {
    /// The first fault, if the check was told to go on past it.
    pub(super) fault: Option<Failure>,
    pub facts: Vec<Fact>,
    /// The long formulas of the steps that passed.
    pub program: Option<Program>,
    /// Present if the chain is whole and every short formula passed.
    pub ending: Option<Ending>,
    pub modulus: Option<BigInt>,
    pub precision: Option<u64>,
}

pub struct Audit {
    pub(super) settings: Settings,
    pub(super) place: Place,
    /// An alternative or a later solution, which stands for the place in what is reported.
    pub(super) within: Option<Place>,
    /// Whether the solutions of a list are behind.
    pub(super) is_rest: bool,
    pub(super) record: Option<Record>,
    spent: u64,
    next_poll: u64,
    cases: u64,
    case_bytes: u64,
    /// How many more faults a trace may go past.
    pub(super) lenience: u32,
}

impl Audit {
    pub fn new(settings: &Settings) -> Self {
        Audit {
            settings: settings.clone(),
            place: Place::Claim,
            within: None,
            is_rest: false,
            record: None,
            spent: 0,
            next_poll: 0,
            cases: 0,
            case_bytes: 0,
            lenience: 0,
        }
    }

    /// Stops the check unless `holds`. The finding is made only for a failure or a trace.
    pub(super) fn require(&mut self, holds: bool, finding: impl FnOnce() -> Finding) -> Result<(), Halt> {
        if !holds {
            return Err(self.refusal(finding()));
        }
        let (place, is_case) = (self.reported_place(), matches!(self.place, Place::Case(_)));
        let Some(record) = &mut self.record else { return Ok(()) };
        if !is_case || (self.cases <= TRACED_CASES && self.case_bytes <= TRACED_BYTES) {
            let finding = finding();
            self.case_bytes += if is_case { finding.case_bytes() } else { 0 };
            record.facts.push(Fact { place, finding, holds });
        }
        Ok(())
    }

    /// As [`Audit::require`], for a rule that later ones can be tried without.
    /// A trace may go on past it, and still ends in this failure.
    pub(super) fn expect(&mut self, holds: bool, finding: impl FnOnce() -> Finding) -> Result<(), Halt> {
        match (self.require(holds, finding), &mut self.record) {
            (Err(Halt::Invalid(failure)), Some(record)) if self.lenience > 0 => {
                self.lenience -= 1;
                record.fault.get_or_insert(failure);
                Ok(())
            }
            (result, _) => result,
        }
    }

    pub(super) fn is_sound(&self) -> bool {
        self.record.as_ref().is_none_or(|record| record.fault.is_none())
    }

    /// The first failure that was gone past.
    pub(super) fn overlooked(&self) -> Result<(), Halt> {
        self.record.as_ref().and_then(|record| record.fault.clone()).map_or(Ok(()), |fault| Err(Halt::Invalid(fault)))
    }

    pub(super) fn refusal(&mut self, finding: Finding) -> Halt {
        let fact = Fact { place: self.reported_place(), finding, holds: false };
        self.record.iter_mut().for_each(|record| record.facts.push(fact.clone()));
        Halt::Invalid(Failure(Box::new(fact)))
    }

    fn reported_place(&self) -> Place {
        let is_shared = matches!(self.place, Place::Claim | Place::Closing);
        self.within.unwrap_or(if self.is_rest && is_shared { Place::Rest } else { self.place })
    }

    /// Records something that the checker worked out itself.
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

    /// The record, while the check is at the one chain that it has room for.
    pub(super) fn chain_record(&mut self) -> Option<&mut Record> {
        self.record.as_mut().filter(|_| self.within.is_none() && !self.is_rest)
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
        if count.saturating_mul(bits / 8 + 64) > MEMORY {
            return Err(
                self.doubt(Shortage::Memory, format!("the check needs more than its limit of {} MiB", MEMORY >> 20))
            );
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

/// The length in bits of the longest of `numbers`.
pub fn longest<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> u64 {
    numbers.into_iter().map(BigInt::bits).max().unwrap_or(0)
}
