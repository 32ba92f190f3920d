//! A budget for arithmetic, since a short text can ask for a great deal of it.

use std::cell::Cell;

use super::error::{ParseError, Parsed, Span};
use crate::limits::PARSING_WORK;

/// Counts products of machine words.
#[derive(Default)]
pub(super) struct Work(Cell<u64>);

impl Work {
    pub fn multiplication(&self, left_bits: u64, right_bits: u64, span: &Span) -> Parsed<()> {
        // The constant stands for allocation, which outweighs the arithmetic on short numbers.
        self.spend((left_bits / 64 + 1) * (right_bits / 64 + 1) + 100, span)
    }

    /// A greatest common divisor of two numbers, the shorter of which has `bits` bits.
    pub fn gcd(&self, bits: u64, span: &Span) -> Parsed<()> {
        self.spend(bits * (bits / 64 + 16), span)
    }

    fn spend(&self, amount: u64, span: &Span) -> Parsed<()> {
        self.0.set(self.0.get() + amount);
        if self.0.get() > PARSING_WORK {
            return Err(ParseError::new(span, "the constants need more arithmetic than the limit allows")
                .suggest("work them out first, and write the results"));
        }
        Ok(())
    }
}
