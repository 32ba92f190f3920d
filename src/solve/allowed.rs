//! The values allowed for one linear form.

use std::borrow::Cow;

use rug::Integer;

use super::Pair;
use crate::arith::class::Class;
use crate::arith::convert::to_gmp;
use crate::arith::dot;
use crate::arith::range::Range;
use crate::problem::{Condition, Congruence, LinearForm};

/// The weights of x and y.
pub type Weights = [Integer; 2];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Allowed {
    pub form: Weights,
    pub range: Range,
    pub class: Class,
    pub unequal: Vec<Integer>,
    pub incongruent: Vec<Class>,
}

/// The form x, or y.
pub fn axis(index: usize) -> Weights {
    [0, 1].map(|other| u8::from(other == index).into())
}

/// The period of the congruences. Excluded classes do not count.
pub fn common_modulus<'a>(conditions: impl IntoIterator<Item = &'a Allowed>) -> Integer {
    conditions.into_iter().fold(Integer::from(1), |all, allowed| all.lcm(&allowed.class.modulus))
}

impl Allowed {
    /// The condition must not hold two conflicting congruences.
    pub fn new(form: &LinearForm, condition: &Condition) -> Self {
        let class = |class: &Congruence| Class::new(to_gmp(&class.residue), to_gmp(&class.modulus));
        Allowed {
            form: [&form.p, &form.q].map(to_gmp),
            range: Range { min: condition.min.as_ref().map(to_gmp), max: condition.max.as_ref().map(to_gmp) },
            class: class(&condition.congruence),
            unequal: condition.unequal.iter().map(to_gmp).collect(),
            incongruent: condition.incongruent.iter().map(class).collect(),
        }
    }

    pub fn within(form: Weights, range: Range) -> Self {
        Allowed { form, range, class: Class::everything(), unequal: Vec::new(), incongruent: Vec::new() }
    }

    pub fn congruent(form: Weights, class: Class) -> Self {
        Allowed { class, ..Allowed::within(form, Range::default()) }
    }

    /// That x and y are both multiples of a positive number.
    pub fn multiples_of(divisor: &Integer) -> [Self; 2] {
        [0, 1].map(|index| Allowed::congruent(axis(index), Class::new(Integer::new(), divisor.clone())))
    }

    /// That (x, y) is one point.
    pub fn only(Pair { x, y }: &Pair) -> [Self; 2] {
        [(0, x), (1, y)].map(|(index, value)| Allowed::within(axis(index), Range::between(value, value)))
    }

    pub fn admits(&self, Pair { x, y }: &Pair) -> bool {
        let value = &match &self.form {
            [p, q] if *p == 1 && q.is_zero() => Cow::Borrowed(x),
            [p, q] if p.is_zero() && *q == 1 => Cow::Borrowed(y),
            _ => Cow::Owned(dot(&self.form[0], x, &self.form[1], y)),
        };
        self.range.contains(value)
            && self.class.contains(value)
            && !self.unequal.contains(value)
            && !self.incongruent.iter().any(|class| class.contains(value))
    }

    /// The values at which the bounds or the excluded values say otherwise than one below.
    pub fn levels(&self) -> impl Iterator<Item = Integer> {
        let starts = self.range.min.iter().chain(&self.unequal).cloned();
        starts.chain(self.range.max.iter().chain(&self.unequal).map(|last| last.clone() + 1u32))
    }

    /// Whether the two are on one form, and their bounds or congruences disagree.
    pub fn excludes(&self, other: &Allowed) -> bool {
        self.form == other.form && (self.range.meet(&other.range).is_none() || self.class.meet(&other.class).is_none())
    }

    /// The number of values that meet the bounds and the congruence, or `None` if it is infinite.
    pub fn count(&self) -> Option<Integer> {
        self.range.indices_in(&self.class).length()
    }
}
