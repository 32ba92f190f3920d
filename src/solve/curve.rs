//! Lines and parabolas: solutions that are polynomials in one parameter.

use std::sync::Arc;

use rug::{Complete, Integer};

use super::Pair;
use super::axis::Allowed;
use super::set::Stream;
use crate::arith::quadratic::Quadratic;
use crate::arith::range::{Range, intersect, tidy};
use crate::arith::root_set::RootSet;
use crate::control::{Control, Undecided};

/// The points (x(t), y(t))/denominator, for t in `roots` and in one of `ranges`. Different t give different points.
#[derive(Clone)]
pub struct Curve {
    pub coordinates: [Quadratic; 2],
    pub denominator: Integer,
    pub roots: Arc<RootSet>,
    pub ranges: Vec<Range>,
}

impl Curve {
    /// The curve whose lattice coordinates (see `Polynomial::on_lattice`) are `indices` over a positive denominator.
    pub fn new(indices: [Quadratic; 2], denominator: Integer, roots: RootSet, allowed: &[Allowed; 2]) -> Self {
        let coordinates = [0, 1].map(|i| {
            let class = &allowed[i].class;
            indices[i].scaled(&class.modulus).plus(&Quadratic::new(0, 0, &class.residue * &denominator))
        });
        let [xs, ys] = [0, 1].map(|i| coordinates[i].within(&allowed[i].range, &denominator));
        Curve { coordinates, denominator, roots: Arc::new(roots), ranges: tidy(intersect(&xs, &ys)) }
    }

    pub fn at(&self, t: &Integer) -> Pair {
        let [x, y] = self.coordinates.each_ref().map(|coordinate| coordinate.at(t) / &self.denominator);
        Pair { x, y }
    }

    pub fn count(&self, control: &Control) -> Result<Option<Integer>, Undecided> {
        self.ranges.iter().map(|range| self.roots.count(range, control)).sum()
    }

    /// One stream for each stretch of t along which the points are in order.
    pub fn streams(&self, control: &Control) -> Result<Vec<Box<dyn Stream>>, Undecided> {
        let sides = |coordinate: &Quadratic| {
            [
                (coordinate.clone(), coordinate.at_least(&Integer::ZERO)),
                (coordinate.scaled(Integer::NEG_ONE), coordinate.at_most(Integer::NEG_ONE)),
            ]
        };
        let mut streams: Vec<Box<dyn Stream>> = Vec::new();
        for (x_size, x_ranges) in sides(&self.coordinates[0]) {
            for (y_size, y_ranges) in sides(&self.coordinates[1]) {
                let quadrant = intersect(&intersect(&x_ranges, &y_ranges), &self.ranges);
                let size = x_size.plus(&y_size);
                // Where the size rises from t to t + 1. On a level line, the larger x comes first.
                let rise = if size.a.is_zero() && size.b.is_zero() {
                    Quadratic::new(0, 0, -&self.coordinates[0].b)
                } else {
                    Quadratic::new(0, &size.a * 2u32, &size.a + &size.b)
                };
                let (up, down) = if rise.b.is_negative() {
                    // The size is concave: it rises up to the first t from which it does not, and falls after that.
                    let shifted = Quadratic::new(0, &rise.b, (&rise.c - &rise.b).complete());
                    (shifted.at_least(Integer::ONE), shifted.at_most(&Integer::ZERO))
                } else {
                    (rise.at_least(Integer::ONE), rise.at_most(&Integer::ZERO))
                };
                for (ascending, ranges) in [(true, up), (false, down)] {
                    for range in intersect(&ranges, &quadrant) {
                        let curve = self.clone();
                        streams
                            .push(Box::new(self.roots.members(&range, ascending, control)?.map(move |t| curve.at(&t))));
                    }
                }
            }
        }
        Ok(streams)
    }
}
