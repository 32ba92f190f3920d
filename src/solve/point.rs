//! Solutions, and their order: by |x| + |y|, then larger x first, then larger y first.

use std::cmp::Ordering;

use rug::ops::Pow;
use rug::{Complete, Float, Integer};

use super::hyperbola::FarPoint;
use crate::algebra::Expression;
use crate::arith::convert::to_gmp;
use crate::control::{Control, Undecided};

/// Sizes whose logarithms agree this well count as equal, when a point is too long to write.
const EQUAL_LOGARITHMS: f64 = 1e-36;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pair {
    pub x: Integer,
    pub y: Integer,
}

impl Pair {
    /// About the memory of a listed pair no longer than `bound`, with its copy in a stream.
    pub fn bytes(bound: &Integer) -> usize {
        256 + bound.significant_bits() as usize / 2
    }

    /// Of an expression that is an integer here.
    pub fn value_of(&self, Expression { terms, denominator }: &Expression) -> Integer {
        let term = |([i, j], coefficient): (&[u32; 2], _)| {
            (&self.x).pow(i).complete() * (&self.y).pow(j).complete() * to_gmp(coefficient)
        };
        terms.iter().map(term).sum::<Integer>() / to_gmp(denominator)
    }

    pub fn size(&self) -> Integer {
        self.x.clone().abs() + &*self.y.as_abs()
    }
}

impl Ord for Pair {
    fn cmp(&self, other: &Pair) -> Ordering {
        self.size().cmp(&other.size()).then_with(|| other.x.cmp(&self.x)).then_with(|| other.y.cmp(&self.y))
    }
}

impl PartialOrd for Pair {
    fn partial_cmp(&self, other: &Pair) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[derive(Clone, Debug)]
pub enum Point {
    Exact(Pair),
    /// Both coordinates have over 10,000 digits.
    Far(FarPoint),
}

impl Point {
    /// Every digit. The caller has made sure that they fit.
    pub fn expand(&self, control: &Control) -> Result<Pair, Undecided> {
        match self {
            Point::Exact(pair) => Ok(pair.clone()),
            Point::Far(far) => far.expand(control),
        }
    }

    fn log_size(&self) -> Float {
        match self {
            Point::Exact(pair) => Float::with_val(192, pair.size()).ln(),
            Point::Far(far) => far.log_size.clone(),
        }
    }

    fn negative(&self) -> [bool; 2] {
        match self {
            Point::Exact(pair) => [pair.x.is_negative(), pair.y.is_negative()],
            Point::Far(far) => far.negative(),
        }
    }

    pub fn order(&self, other: &Point) -> Ordering {
        if let (Point::Exact(left), Point::Exact(right)) = (self, other) {
            return left.cmp(right);
        }
        let ([left_x, left_y], [right_x, right_y]) = (self.negative(), other.negative());
        let by_size = roughly(&self.log_size(), &other.log_size());
        let (Point::Far(left), Point::Far(right)) = (self, other) else {
            return by_size.then(self.negative().cmp(&other.negative()));
        };
        // Mirror images differ only as their centres do.
        let by_centre = |weights: [[i8; 2]; 2]| {
            let ((left, under_left), (right, under_right)) = (left.at_centre(weights[0]), right.at_centre(weights[1]));
            (left * under_right).cmp(&(right * under_left))
        };
        let sign = |negative: bool| if negative { -1 } else { 1 };
        by_size
            .then_with(|| by_centre([[left_x, left_y].map(sign), [right_x, right_y].map(sign)]))
            .then(left_x.cmp(&right_x))
            .then_with(|| {
                if left_x { roughly(&left.log_x(), &right.log_x()) } else { roughly(&right.log_x(), &left.log_x()) }
            })
            .then_with(|| by_centre([[-1, 0]; 2]))
            .then(left_y.cmp(&right_y))
    }
}

fn roughly(left: &Float, right: &Float) -> Ordering {
    Some(Float::with_val(64, left - right).to_f64())
        .filter(|gap| gap.abs() >= EQUAL_LOGARITHMS)
        .map_or(Ordering::Equal, |gap| gap.total_cmp(&0.0))
}
