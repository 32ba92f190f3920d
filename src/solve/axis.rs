//! The values allowed for one variable.

use rug::Integer;

use crate::arith::class::Class;
use crate::arith::convert::to_gmp;
use crate::arith::range::Range;
use crate::problem::Condition;

#[derive(Clone, Debug)]
pub struct Allowed {
    pub range: Range,
    pub class: Class,
}

impl Allowed {
    /// The condition must not hold two conflicting congruences.
    pub fn new(condition: &Condition) -> Self {
        Allowed {
            range: Range { min: condition.min.as_ref().map(to_gmp), max: condition.max.as_ref().map(to_gmp) },
            class: Class::new(to_gmp(&condition.congruence.residue), to_gmp(&condition.congruence.modulus)),
        }
    }

    pub fn contains(&self, value: &Integer) -> bool {
        self.range.contains(value) && self.class.contains(value)
    }

    /// The number of values, or `None` if it is infinite.
    pub fn count(&self) -> Option<Integer> {
        self.range.indices_in(&self.class).length()
    }
}
