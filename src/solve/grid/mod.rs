//! The equation 0 = 0, which every admissible pair solves.

mod cell;
mod polygon;
mod product;
mod region;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use rug::{Complete, Integer};

use super::allowed::{Allowed, axis, common_modulus};
use super::memo::remembered;
use super::order::{Strand, Stream};
use super::{Context, Instance, Pair, Point};
use crate::arith::range::Range;
use crate::arith::{least_passing, primes_up_to};
use crate::control::{Cause, Control, Undecided};
use product::Product;
use region::Region;

/// So many values of x are tried in turn, before counting finds the next pair of the region.
const MOST_TRIED_COLUMNS: u32 = 512;
/// Coprime pairs are counted by a sum over their possible divisors, up to this size.
const COPRIME_SIZE: u32 = 100_000;

pub struct Grid {
    /// What the conditions allow, coprimality aside.
    allowed: Region,
    /// It holds the solutions, and is infinite only if they are. Unless they must be coprime, it holds nothing else.
    region: Region,
    coprime: bool,
    greatest_size: OnceLock<Option<Integer>>,
    length: OnceLock<Option<Integer>>,
}

impl Grid {
    pub(super) fn new(instance: &Instance, context: &mut Context) -> Result<Self, Undecided> {
        Grid::of(Region::new(instance.allowed.clone()), instance.coprime, context)
    }

    pub(super) fn without(&self, other: &Instance, context: &mut Context) -> Result<Self, Undecided> {
        if other.polynomial.coefficients().iter().any(|coefficient| !coefficient.is_zero()) {
            let cause = "the coprime pairs of 0 = 0 cannot be joined to a curve's points that need not be coprime";
            return Err(context.control.stop(Cause::OutOfReach(cause.to_owned())));
        }
        Grid::of(self.allowed.without([Region::new(other.allowed.clone())]), self.coprime, context)
    }

    /// Infinitely many pairs fail to hold coprime ones only by a prime of the moduli, or on a line through the origin.
    fn of(allowed: Region, coprime: bool, context: &mut Context) -> Result<Self, Undecided> {
        let mut cuts = Vec::new();
        if coprime {
            let mut forms: Vec<_> = allowed.all_conditions().into_iter().map(|allowed| allowed.form.clone()).collect();
            forms.sort();
            forms.dedup();
            let primes = context.factorer.factor(&common_modulus(allowed.all_conditions()), &context.control)?;
            cuts.extend(primes.iter().map(|factor| Region::new(Allowed::multiples_of(&factor.prime))));
            cuts.push(Region::new(Allowed::only(&Pair { x: 0.into(), y: 0.into() })));
            for [p, q] in forms {
                // The multiples of (q, −p) beyond itself, on either side.
                let (along, square) = ([q.clone(), -p.clone()], p.square_ref().complete() + q.square_ref());
                let line = Allowed::within([p, q], Range::between(0, 0));
                let rays = [Range::from(&square + 1u32), Range::up_to(-square - 1u32)];
                cuts.extend(rays.map(|ray| Region::new([line.clone(), Allowed::within(along.clone(), ray)])));
            }
        }
        Ok(Grid {
            region: allowed.without(cuts),
            allowed,
            coprime,
            greatest_size: OnceLock::new(),
            length: OnceLock::new(),
        })
    }

    fn product(&self) -> Option<&[Allowed; 2]> {
        self.region.conditions[..].try_into().ok().filter(|_| self.region.cuts().is_empty())
    }

    /// A size that no pair of the region exceeds, or `None` if it is infinite.
    fn greatest_size(&self, control: &Control) -> Result<Option<&Integer>, Undecided> {
        remembered(&self.greatest_size, || self.measure(control)).map(Option::as_ref)
    }

    /// Past all corners of the lines involved, a pair has others like it in some direction, a period apart.
    fn measure(&self, control: &Control) -> Result<Option<Integer>, Undecided> {
        let conditions = self.region.all_conditions();
        let largest = |numbers: &mut dyn Iterator<Item = &Integer>| {
            numbers.map(|n| n.clone().abs()).max().unwrap_or_default() + 1u32
        };
        let weight = largest(&mut conditions.iter().flat_map(|allowed| &allowed.form));
        let bound =
            largest(&mut conditions.iter().flat_map(|allowed| allowed.range.min.iter().chain(&allowed.range.max)));
        let corners = bound * &weight * 4u32;
        let inside = self.region.count(&corners, &[], control)?;
        if self.region.count(
            &(common_modulus(self.region.all_conditions()) * weight * 4u32 + &corners),
            &[],
            control,
        )? > inside
        {
            return Ok(None);
        }
        match self.coprime {
            true => least_passing(|size| Ok(self.region.count(size, &[], control)? == inside)).map(Some),
            false => Ok(Some(corners)),
        }
    }

    /// The number of solutions up to a size that meet further conditions. Möbius inversion finds the coprime ones.
    fn count(&self, size: &Integer, further: &[Allowed], control: &Control) -> Result<Integer, Undecided> {
        if !self.coprime {
            return self.region.count(size, further, control);
        }
        let cause =
            || Cause::OutOfReach(format!("the coprime pairs of 0 = 0 are counted only up to a size of {COPRIME_SIZE}"));
        let last = size
            .clone()
            .max(0.into())
            .to_u32()
            .filter(|&last| last <= COPRIME_SIZE)
            .ok_or_else(|| control.stop(cause()))?;
        let primes: Vec<u64> = primes_up_to(last).map(u64::from).collect();
        let (mut total, mut pending) = (Integer::new(), vec![(1u64, 1, 0)]);
        while let Some((divisor, sign, next)) = pending.pop() {
            let count =
                self.region.count(size, &[further, &Allowed::multiples_of(&divisor.into())].concat(), control)?;
            let multiples = (next..primes.len()).map(|at| (divisor * primes[at], -sign, at + 1));
            pending.extend(multiples.take_while(|(multiple, ..)| !count.is_zero() && *multiple <= u64::from(last)));
            total += count * sign;
        }
        Ok(total)
    }
}

/// How many of the first `total` pairs of some disjoint grids lie in each. The last pair is left out if it is the
/// first of two in a column.
pub fn shares(grids: &[&Arc<Grid>], total: &Integer, control: &Control) -> Result<Vec<Integer>, Undecided> {
    let lengths = grids.iter().map(|grid| grid.length(control)).collect::<Result<Option<Vec<_>>, _>>()?;
    if let Some(lengths) = lengths.filter(|lengths| lengths.iter().sum::<Integer>() <= *total) {
        return Ok(lengths);
    }
    let column = Column::at(total, &|size, further| grids.iter().map(|grid| grid.count(size, further, control)).sum())?;
    grids.iter().map(|grid| column.place(&|size, further| grid.count(size, further, control))).collect()
}

/// One value of x among the pairs of one size. It stands for one pair or two.
#[derive(Default)]
struct Column {
    size: Integer,
    x: Integer,
}

type Counter<'a> = &'a dyn Fn(&Integer, &[Allowed]) -> Result<Integer, Undecided>;

impl Column {
    /// How many of the pairs that `count` counts come before it.
    fn place(&self, count: Counter) -> Result<Integer, Undecided> {
        let right = [Allowed::within(axis(0), Range::from(&self.x + 1u32))];
        let left = [Allowed::within(axis(0), Range::up_to(&self.x))];
        Ok(count(&self.size, &right)? + count(&(&self.size - 1u32).complete(), &left)?)
    }

    /// The column of the pair that has `place` before it. There must be one.
    fn at(place: &Integer, count: Counter) -> Result<Column, Undecided> {
        let size = least_passing(|size| Ok(count(size, &[])? > *place))?;
        let column = |steps: &Integer| Column { size: size.clone(), x: (&size - steps).complete() };
        let steps = least_passing(|steps| Ok(column(&(steps + 1u32).complete()).place(count)? > *place))?;
        Ok(column(&steps))
    }

    /// Its pairs, the later one first.
    fn pairs(&self) -> Vec<Pair> {
        let height = (&self.size - &*self.x.as_abs()).complete();
        let mut pairs = Vec::from([-height.clone(), height].map(|y| Pair { x: self.x.clone(), y }));
        pairs.dedup();
        pairs
    }

    fn advance(&mut self) {
        self.x -= 1;
        if self.x.cmp_abs(&self.size).is_gt() {
            self.size += 1;
            self.x.clone_from(&self.size);
        }
    }
}

impl Strand for Arc<Grid> {
    fn length(&self, control: &Control) -> Result<Option<Integer>, Undecided> {
        match self.product() {
            Some([x, y]) => Ok(x.count().zip(y.count()).map(|(columns, rows)| columns * rows)),
            None => {
                let count = || self.greatest_size(control)?.map(|size| self.count(size, &[], control)).transpose();
                remembered(&self.length, count).cloned()
            }
        }
    }

    fn stream(&self, skipped: &Integer, control: &Control) -> Result<Box<dyn Stream>, Undecided> {
        if let Some(allowed) = self.product().filter(|_| skipped.is_zero()) {
            return Ok(Box::new(Product::new(allowed)));
        }
        let total = self.greatest_size(control)?.map(|size| self.region.count(size, &[], control)).transpose()?;
        let mut walk = RegionWalk { grid: Arc::clone(self), total, column: Column::default(), ready: Vec::new() };
        if !skipped.is_zero() {
            if self.length(control)?.is_some_and(|length| length <= *skipped) {
                return Ok(Box::new(std::iter::empty()));
            }
            let count = &|size: &Integer, further: &[Allowed]| self.count(size, further, control);
            walk.column = Column::at(skipped, count)?;
            if walk.column.place(count)? < *skipped {
                walk.next(control)?;
            }
        }
        Ok(Box::new(walk))
    }
}

struct RegionWalk {
    grid: Arc<Grid>,
    /// The number of pairs in the region.
    total: Option<Integer>,
    /// The next to be tried.
    column: Column,
    ready: Vec<Pair>,
}

impl Stream for RegionWalk {
    fn next(&mut self, control: &Control) -> Result<Option<Point>, Undecided> {
        let Grid { region, coprime, .. } = &*self.grid;
        loop {
            for _ in 0..MOST_TRIED_COLUMNS {
                if let Some(pair) = self.ready.pop() {
                    return Ok(Some(Point::Exact(pair)));
                }
                self.ready = self.column.pairs();
                self.ready
                    .retain(|pair| region.contains(pair) && (!coprime || pair.x.gcd_ref(&pair.y).complete() == 1));
                self.column.advance();
            }
            if self.ready.is_empty() {
                let count = &|size: &Integer, further: &[Allowed]| region.count(size, further, control);
                let place = self.column.place(count)?;
                if self.total.as_ref() == Some(&place) {
                    return Ok(None);
                }
                self.column = Column::at(&place, count)?;
            }
        }
    }
}
