//! Intervals of integers.

use rug::ops::DivRounding;
use rug::{Complete, Integer};

use super::class::Class;

/// The integers from `min` to `max`, both included. A missing end is infinite.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Range {
    pub min: Option<Integer>,
    pub max: Option<Integer>,
}

impl Range {
    pub fn from(min: impl Into<Integer>) -> Self {
        Range { min: Some(min.into()), max: None }
    }

    pub fn up_to(max: impl Into<Integer>) -> Self {
        Range { min: None, max: Some(max.into()) }
    }

    pub fn between(min: impl Into<Integer>, max: impl Into<Integer>) -> Self {
        Range { min: Some(min.into()), max: Some(max.into()) }
    }

    pub fn negated(self) -> Self {
        Range { min: self.max.map(|max| -max), max: self.min.map(|min| -min) }
    }

    pub fn contains(&self, value: &Integer) -> bool {
        self.min.as_ref().is_none_or(|min| min <= value) && self.max.as_ref().is_none_or(|max| value <= max)
    }

    pub fn nearest_to_zero(&self) -> Integer {
        let above = self.min.as_ref().filter(|min| min.is_positive());
        above.or(self.max.as_ref().filter(|max| max.is_negative())).cloned().unwrap_or_default()
    }

    /// The number of members, or `None` if it is infinite.
    pub fn length(&self) -> Option<Integer> {
        Some(((self.max.as_ref()? - self.min.as_ref()?).complete() + 1u32).max(Integer::new()))
    }

    /// The intersection, unless it is empty.
    pub fn meet(&self, other: &Range) -> Option<Range> {
        let min = self.min.as_ref().max(other.min.as_ref()).cloned();
        let both = Range { min, max: self.max.iter().chain(&other.max).min().cloned() };
        both.length().is_none_or(|length| length.is_positive()).then_some(both)
    }

    /// The t for which `origin + step·t` is a member, for a positive step.
    pub fn indices(&self, origin: &Integer, step: &Integer) -> Range {
        Range {
            min: self.min.as_ref().map(|min| (min - origin).complete().div_ceil(step)),
            max: self.max.as_ref().map(|max| (max - origin).complete().div_floor(step)),
        }
    }

    /// The t for which the t-th member of `class` is a member of this range.
    pub fn indices_in(&self, class: &Class) -> Range {
        self.indices(&class.residue, &class.modulus)
    }
}

/// Sorts disjoint ranges, drops the empty ones and joins those that touch.
pub fn tidy(mut ranges: Vec<Range>) -> Vec<Range> {
    ranges.retain(|range| range.length().is_none_or(|length| length.is_positive()));
    ranges.sort_by(|left, right| left.min.cmp(&right.min));
    ranges.dedup_by(|next, kept| {
        let touches = kept.max.as_ref().map(|max| (max + 1u32).complete()) == next.min;
        if touches {
            kept.max = next.max.take();
        }
        touches
    });
    ranges
}

/// Every intersection of a range from `left` with one from `right`.
pub fn intersect(left: &[Range], right: &[Range]) -> Vec<Range> {
    left.iter().flat_map(|one| right.iter().filter_map(|other| one.meet(other))).collect()
}

/// The integers in none of some disjoint ranges.
pub fn complement(ranges: Vec<Range>) -> Vec<Range> {
    let outside = |Range { min, max }: Range| {
        min.map(|min| Range::up_to(min - 1)).into_iter().chain(max.map(|max| Range::from(max + 1))).collect::<Vec<_>>()
    };
    tidy(ranges).into_iter().fold(vec![Range::default()], |rest, range| intersect(&rest, &outside(range)))
}
