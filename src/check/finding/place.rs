//! Where in a proof a rule applies.

use std::fmt::{self, Display};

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
