//! The number of lattice points in a polygon, in time polynomial in the length of its numbers.
//!
//! Source: R. L. Graham, D. E. Knuth and O. Patashnik, *Concrete mathematics* (1989), § 3.5, on sums of floors.

use rug::{Complete, Integer};

use crate::arith::quadratic::Quadratic;
use crate::arith::range::{Range, intersect};
use crate::solve::allowed::Allowed;
use crate::solve::lattice::Lattice;

/// (slope·u + offset)/scale, for a positive scale. It bounds v from above, or −v.
struct Edge {
    slope: Integer,
    offset: Integer,
    scale: Integer,
}

impl Edge {
    /// Where this plus `sign` times the other is positive, or with `least` = 0 not negative.
    fn beyond(&self, other: &Edge, sign: i32, least: u32) -> Vec<Range> {
        let mix = |own: &Integer, others: &Integer| {
            (own * &other.scale).complete() + (others * &self.scale).complete() * sign
        };
        Quadratic::new(0, mix(&self.slope, &other.slope), mix(&self.offset, &other.offset)).at_least(&least.into())
    }

    /// The sum of its floors over a finite range, by Euclid's algorithm.
    fn floors(&self, range: &Range) -> Integer {
        let (mut length, mut sum) = (range.length().unwrap_or_default(), Integer::new());
        let mut offset = &self.slope * range.min.clone().unwrap_or_default() + &self.offset;
        let (mut slope, mut scale) = (self.slope.clone(), self.scale.clone());
        while length.is_positive() {
            let ((steps, rest), (base, start)) = (slope.div_rem_euc(scale.clone()), offset.div_rem_euc(scale.clone()));
            sum += (&length - 1u32).complete() * &length / 2u32 * steps + base * &length;
            (length, offset) = (length * &rest + start).div_rem_euc(scale.clone());
            (slope, scale) = (scale, rest);
        }
        sum
    }
}

/// In the coordinates (u, v) of a lattice.
pub struct Polygon {
    /// The u at which it has a real point.
    columns: Vec<Range>,
    /// The edges above, and those below.
    sides: [Vec<Edge>; 2],
}

impl Polygon {
    /// The pairs that meet the bounds and congruences, or `None` if it is plain that there are none. Exclusions are not
    /// looked at.
    pub fn new(conditions: &[&Allowed]) -> Option<Self> {
        let lattice = Lattice::new(conditions.iter().copied())?;
        let (mut columns, mut sides) = (vec![Range::default()], [Vec::new(), Vec::new()]);
        for Allowed { form, range, .. } in conditions {
            let [a, b, c] = lattice.pulled_back(form);
            for (bound, sign) in [(&range.min, 1i32), (&range.max, -1)] {
                // sign·(au + bv + c − bound) ≥ 0.
                let Some(bound) = bound else { continue };
                let (slope, offset) = (a.clone() * sign, (&c - bound).complete() * sign);
                match b.is_zero() {
                    true => columns = intersect(&columns, &Quadratic::new(0, slope, offset).at_least(&Integer::ZERO)),
                    false => sides[usize::from(b.is_negative() == (sign < 0))].push(Edge {
                        slope,
                        offset,
                        scale: b.clone().abs(),
                    }),
                }
            }
        }
        for (upper, lower) in sides[0].iter().flat_map(|upper| sides[1].iter().map(move |lower| (upper, lower))) {
            columns = intersect(&columns, &upper.beyond(lower, 1, 0));
        }
        (!columns.is_empty()).then_some(Polygon { columns, sides })
    }
}

/// The pairs that meet the bounds and congruences, which must enclose a bounded region.
pub fn count(conditions: &[&Allowed]) -> Integer {
    let Some(Polygon { columns, sides }) = Polygon::new(conditions) else { return Integer::new() };
    // A column holds one point more than the floors of its two nearest edges.
    let mut count: Integer = columns.iter().filter_map(Range::length).sum();
    for side in &sides {
        for (place, edge) in side.iter().enumerate() {
            let others = side.iter().enumerate();
            let nearest = others.fold(columns.clone(), |ranges, (at, other)| {
                intersect(&ranges, &other.beyond(edge, -1, (at < place).into()))
            });
            count += nearest.iter().map(|range| edge.floors(range)).sum::<Integer>();
        }
    }
    count
}
