//! Why a check stopped.

use num_bigint::BigInt;

use crate::certificate::Element;
use crate::check::finding::{Fact, Place, Rule};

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
    pub(super) shortage: Shortage,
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
