//! The values that the parameters of a survey take.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// A name in a problem, and its values in order.
#[derive(Clone, Debug)]
pub struct Parameter {
    pub(super) name: String,
    runs: Arc<Vec<Run>>,
    /// Their number, or `u64::MAX` if that is less.
    length: u64,
}

/// Values at equal steps.
#[derive(Clone, Debug)]
struct Run {
    /// The number of all the values before these.
    before: u64,
    first: BigInt,
    step: BigInt,
}

impl Parameter {
    /// The values from `first` to `last`, both included.
    pub fn range(name: &str, first: impl Into<BigInt>, last: impl Into<BigInt>) -> Self {
        Parameter::list::<BigInt>(name, []).then(first, last, 1)
    }

    pub fn list<T: Into<BigInt>>(name: &str, values: impl IntoIterator<Item = T>) -> Self {
        let empty = Parameter { name: name.to_owned(), runs: Arc::default(), length: 0 };
        values.into_iter().map(Into::into).fold(empty, |list, value: BigInt| list.then(value.clone(), value, 1))
    }

    /// With more values: `first`, and those at each further `step` that are not beyond `last`. A step of 0 adds none.
    pub fn then(mut self, first: impl Into<BigInt>, last: impl Into<BigInt>, step: impl Into<BigInt>) -> Self {
        let (first, step) = (first.into(), step.into());
        let count = if step.is_zero() { BigInt::ZERO } else { (last.into() - &first).div_floor(&step) + 1 };
        if count.is_positive() {
            Arc::make_mut(&mut self.runs).push(Run { before: self.length, first, step });
            self.length = self.length.saturating_add(count.to_u64().unwrap_or(u64::MAX));
        }
        self
    }

    pub(crate) fn length(&self) -> u64 {
        self.length
    }

    /// The value that has `index` before it.
    pub(super) fn at(&self, index: u64) -> BigInt {
        let Run { before, first, step } = &self.runs[self.runs.partition_point(|run| run.before <= index) - 1];
        step * (index - before) + first
    }
}

/// The name and the runs, in full.
impl std::fmt::Display for Parameter {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{} = ", self.name)?;
        let ends = self.runs.iter().skip(1).map(|run| run.before).chain([self.length]);
        for (Run { before, first, step }, end) in self.runs.iter().zip(ends) {
            write!(out, "{}{first}", if *before == 0 { "" } else { ", " })?;
            if end - before > 1 {
                write!(out, "..{} step {step}", self.at(end - 1))?;
            }
        }
        Ok(())
    }
}
