//! A budget for arithmetic, since a short text can ask for a great deal of it.

use std::cell::Cell;

use crate::limits::PARSING_WORK;
use crate::statement::{ParseError, Parsed, Span};

/// Terms up to this degree may cancel, as in (x + 1)³ − x³, or factor.
const PASSING_DEGREE: u32 = 6;

pub struct Work {
    /// In products of machine words.
    spent: Cell<u64>,
    /// The highest degree that a product may have.
    pub degree: u32,
}

impl Default for Work {
    fn default() -> Self {
        Work::up_to_degree(PASSING_DEGREE)
    }
}

impl Work {
    pub fn up_to_degree(degree: u32) -> Self {
        Work { spent: Cell::new(0), degree }
    }

    pub fn past_degree(&self, span: &Span) -> ParseError {
        ParseError::new(span, format!("the degree here is past the limit of {}", self.degree))
            .suggest("if a power always occurs whole, give it a new variable, such as u for x^4")
    }

    pub fn multiplication(&self, left_bits: u64, right_bits: u64, span: &Span) -> Parsed<()> {
        // The constant stands for allocation, which outweighs the arithmetic on short numbers.
        self.spend((left_bits / 64 + 1) * (right_bits / 64 + 1) + 100, span)
    }

    /// A greatest common divisor of two numbers, the shorter of which has `bits` bits.
    pub fn gcd(&self, bits: u64, span: &Span) -> Parsed<()> {
        self.spend(bits * (bits / 64 + 16), span)
    }

    pub fn is_exhausted(&self) -> bool {
        self.spent.get() > PARSING_WORK
    }

    pub fn spend(&self, amount: u64, span: &Span) -> Parsed<()> {
        self.spent.set(self.spent.get().saturating_add(amount));
        if self.is_exhausted() {
            return Err(ParseError::new(span, "the constants need more arithmetic than the limit allows")
                .suggest("work them out first, and write the results"));
        }
        Ok(())
    }
}
