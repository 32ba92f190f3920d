//! What many rows come to.

use std::ops::AddAssign;

use num_bigint::BigInt;

use crate::api::{Count, Interruption};

/// The rows of a survey, added up. Those of its shards add up to it.
///
/// It is the solver's word: no row was proved for it, but for the solutions in a sum.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Total {
    pub solvable: u64,
    pub unsolvable: u64,
    /// The rows whose verdict, count or sum was not reached. They add nothing to those below.
    pub undecided: u64,
    /// The rows that make no problem, or ask for what cannot be. Nor do they.
    pub bad: u64,
    /// The number of all solutions, if that was asked for.
    pub count: Option<Count>,
    pub sum: Option<Sum>,
    pub assumes_grh: bool,
    pub assumes_probable_primes: bool,
}

/// The sum of an expression over some solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sum {
    /// `None` if a modulus was given and the sum is too long to write.
    pub value: Option<BigInt>,
    /// The residue, and the modulus.
    pub(crate) class: Option<[BigInt; 2]>,
}

impl Sum {
    /// `None` unless a modulus was given.
    pub fn residue(&self) -> Option<&BigInt> {
        self.class.as_ref().map(|[residue, _]| residue)
    }
}

impl Total {
    /// Of one row that was not finished.
    pub(crate) fn of_interrupted(cause: &Interruption) -> Total {
        let is_bad = matches!(cause, Interruption::Refused(_));
        Total { bad: is_bad.into(), undecided: (!is_bad).into(), ..Total::default() }
    }

    pub fn rows(&self) -> u64 {
        self.solvable + self.unsolvable + self.undecided + self.bad
    }

    /// Whether no row was bad or undecided.
    pub fn is_complete(&self) -> bool {
        self.undecided + self.bad == 0
    }
}

impl AddAssign for Total {
    fn add_assign(&mut self, other: Total) {
        let Total { solvable, unsolvable, undecided, bad, count, sum, assumes_grh, assumes_probable_primes } = other;
        self.solvable += solvable;
        self.unsolvable += unsolvable;
        self.undecided += undecided;
        self.bad += bad;
        self.assumes_grh |= assumes_grh;
        self.assumes_probable_primes |= assumes_probable_primes;
        match (&mut self.count, count) {
            (Some(Count::Finite(own)), Some(Count::Finite(count))) => *own += count,
            (Some(Count::Infinite), _) | (_, None) => {}
            (own, count) => *own = count,
        }
        match (&mut self.sum, sum) {
            (_, None) => {}
            (Some(own), Some(Sum { value, class })) => {
                own.value = own.value.take().zip(value).map(|(own, value)| own + value);
                own.class = own
                    .class
                    .take()
                    .zip(class)
                    .map(|([own, modulus], [residue, _])| [(own + residue) % &modulus, modulus]);
            }
            (own, sum) => *own = sum,
        }
    }
}
