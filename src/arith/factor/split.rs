//! Splitting a composite, cheapest first: rounds of curves while they cost much less than the sieve, and then the sieve.

use std::collections::BTreeMap;

use rug::{Complete, Integer};

use super::curves::Round;
use super::sieve;
use crate::control::{Control, Stage, Undecided};

/// The last round may cost this part of the sieve.
const SHARE_OF_SIEVE: f64 = 0.2;
/// The last round of a brief search, which finds most factors of up to 15 digits.
const LAST_BRIEF_ROUND: Round = Round(4);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    Brief,
    Full,
}

/// The next round for each composite, so that a search which was refused can go on where it stopped.
#[derive(Clone, Debug, Default)]
pub struct Splitter(BTreeMap<Integer, Round>);

impl Splitter {
    pub fn has_tried(&self, n: &Integer) -> bool {
        self.0.contains_key(n)
    }

    /// Proper divisors of an odd composite, which between them hold all its primes. A brief search may give none.
    pub fn split(&mut self, n: &Integer, depth: Depth, control: &Control) -> Result<Vec<Integer>, Undecided> {
        let bits = n.significant_bits();
        // What did not split a multiple will not split this.
        let inherited = self.0.iter().filter(|(multiple, _)| multiple.is_divisible(n)).map(|(_, round)| *round).max();
        let round = self.0.entry(n.clone()).or_insert(inherited.unwrap_or_default());
        while match depth {
            Depth::Brief => *round <= LAST_BRIEF_ROUND,
            Depth::Full => round.effort(bits) < sieve::effort(bits).times(SHARE_OF_SIEVE),
        } {
            control.afford(round.effort(bits))?;
            control.begin(Stage::Factoring)?;
            if let Some(divisor) = round.run(n, control)? {
                return Ok(vec![(n / &divisor).complete(), divisor]);
            }
            round.0 += 1;
        }
        if depth == Depth::Brief {
            return Ok(Vec::new());
        }
        control.afford(sieve::effort(bits))?;
        sieve::split(n, control)
    }
}
