//! Solutions, and their order: by |x| + |y|, then larger x first, then larger y first.

use std::cmp::Ordering;

use rug::{Float, Integer};

use super::hyperbola::FarPoint;
use crate::control::{Control, Undecided};

/// Sizes whose logarithms agree this well count as equal, when a point is too long to write.
const TIE: f64 = 1e-36;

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

    fn by_centre(&self, other: &Point) -> Ordering {
        let (Point::Far(left), Point::Far(right)) = (self, other) else { return Ordering::Equal };
        let ((left, under_left), (right, under_right)) = (left.lean(), right.lean());
        (left * under_right).cmp(&(right * under_left))
    }

    pub fn order(&self, other: &Point) -> Ordering {
        if let (Point::Exact(left), Point::Exact(right)) = (self, other) {
            return left.cmp(right);
        }
        match Float::with_val(64, &self.log_size() - &other.log_size()).to_f64() {
            gap if gap.abs() >= TIE => gap.total_cmp(&0.0),
            _ => self.by_centre(other).then(self.negative().cmp(&other.negative())).then_with(|| match (self, other) {
                (Point::Far(left), Point::Far(right)) => {
                    match Float::with_val(64, &left.log_x() - &right.log_x()).to_f64() {
                        gap if gap.abs() < TIE => Ordering::Equal,
                        gap => (if left.negative()[0] { gap } else { -gap }).total_cmp(&0.0),
                    }
                }
                _ => Ordering::Equal,
            }),
        }
    }
}
