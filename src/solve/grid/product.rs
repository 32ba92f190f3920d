//! The pairs of a grid in order, where each variable has bounds and a congruence of its own and there is nothing else.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rug::{Complete, Integer};

use crate::solve::Pair;
use crate::solve::allowed::Allowed;

/// The allowed value that follows `value` in the order 0, 1, −1, 2, −2, …, or the first one.
fn following(allowed: &Allowed, value: Option<&Integer>) -> Option<Integer> {
    let size = value.map_or(Integer::from(-1), |value| value.clone().abs());
    let lowest = (&size + 1u32).complete();
    let highest = if value.is_some_and(Integer::is_positive) { -size } else { (-size - 1u32).min((-1).into()) };
    let up = allowed.class.at_or_above(allowed.range.min.as_ref().map_or(&lowest, |min| min.max(&lowest)));
    let top = allowed.range.max.as_ref().map_or(&highest, |max| max.min(&highest));
    let down = allowed.class.at_or_above(&(top + 1u32).complete()) - &allowed.class.modulus;
    [up, down]
        .into_iter()
        .filter(|candidate| allowed.range.contains(candidate))
        .min_by(|left, right| left.cmp_abs(right))
}

/// Each pair enters the heap when the one before it in its column leaves, or, at the top, the one before it in its row.
pub struct Product {
    allowed: [Allowed; 2],
    top: Option<Integer>,
    frontier: BinaryHeap<Reverse<Pair>>,
}

impl Product {
    pub fn new(allowed: &[Allowed; 2]) -> Self {
        let [x, top] = allowed.each_ref().map(|allowed| following(allowed, None));
        let frontier = x.zip(top.clone()).map(|(x, y)| Reverse(Pair { x, y })).into_iter().collect();
        Product { allowed: allowed.clone(), top, frontier }
    }
}

impl Iterator for Product {
    type Item = Pair;

    fn next(&mut self) -> Option<Pair> {
        let Reverse(pair) = self.frontier.pop()?;
        self.frontier
            .extend(following(&self.allowed[1], Some(&pair.y)).map(|y| Reverse(Pair { x: pair.x.clone(), y })));
        if self.top.as_ref() == Some(&pair.y) {
            self.frontier
                .extend(following(&self.allowed[0], Some(&pair.x)).map(|x| Reverse(Pair { x, y: pair.y.clone() })));
        }
        Some(pair)
    }
}
