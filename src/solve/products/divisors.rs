//! The small divisors of N, which give the points far out on uv = N, in time proportional to their number.

use std::sync::Arc;

use rug::{Complete, Integer};

use super::Products;
use super::factor::Factor;
use crate::control::{Control, Effort, Undecided};

/// The values of |v| among the products, up to a bound, in no order.
#[derive(Clone)]
pub struct Divisors {
    /// For each prime, its powers above 1 in order. The lists are in the order of their first entries.
    powers: Arc<[Vec<Integer>]>,
    bound: Integer,
    /// Each divisor comes with the place of the first prime that may still be added to it.
    pending: Vec<(Integer, usize)>,
}

impl Divisors {
    /// The algebra must be split.
    pub fn up_to(products: &Products, bound: Integer) -> Self {
        let small = |own: &Vec<Factor>| {
            let powers = own.iter().map(|factor| &factor.vector[1]).filter(|power| **power > 1 && **power <= bound);
            let mut powers: Vec<_> = powers.cloned().collect();
            powers.sort_unstable();
            powers
        };
        let mut powers: Vec<_> = products.choices.iter().map(small).filter(|own| !own.is_empty()).collect();
        powers.sort_unstable();
        Divisors { powers: powers.into(), pending: Vec::from_iter((bound >= 1).then(|| (1.into(), 0))), bound }
    }

    /// Their number, unless it is greater than `most`.
    pub fn count_within(&self, most: f64, control: &Control) -> Result<Option<usize>, Undecided> {
        let mut count = 0;
        for _ in self.clone() {
            control.poll()?;
            count += 1;
            if count as f64 > most {
                return Ok(None);
            }
        }
        Ok(Some(count))
    }
}

impl Iterator for Divisors {
    type Item = Integer;

    fn next(&mut self) -> Option<Integer> {
        let (divisor, first) = self.pending.pop()?;
        let room = (&self.bound / &divisor).complete();
        for (place, own) in self.powers.iter().enumerate().skip(first).take_while(|(_, own)| own[0] <= room) {
            let fitting = own.iter().take_while(|power| **power <= room);
            self.pending.extend(fitting.map(|power| ((&divisor * power).complete(), place + 1)));
        }
        Some(divisor)
    }
}

impl Products {
    /// Of finding a small divisor, its cofactor and their residues.
    pub(super) fn divisor_effort(&self) -> Effort {
        Effort(8e-7 + 2e-10 * f64::from(self.central.value.significant_bits()))
    }
}
