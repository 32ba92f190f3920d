//! A solution set as a union of disjoint parts, each of which can be counted and listed in order.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use rug::Integer;

use super::axis::Allowed;
use super::curve::Curve;
use super::hyperbola::Orbit;
use super::{Pair, Point, grid};
use crate::control::{Control, Stage, Undecided};

/// Solutions in order, made on demand.
pub trait Stream: Send {
    fn next(&mut self, control: &Control) -> Result<Option<Point>, Undecided>;
}

impl<I: Iterator<Item = Pair> + Send> Stream for I {
    fn next(&mut self, _: &Control) -> Result<Option<Point>, Undecided> {
        Ok(Iterator::next(self).map(Point::Exact))
    }
}

pub enum Part {
    /// In order.
    Listed(Vec<Pair>),
    /// Every admissible pair.
    Grid([Allowed; 2]),
    Curve(Curve),
    Orbit(Orbit),
}

impl Part {
    pub fn listed(mut pairs: Vec<Pair>) -> Part {
        pairs.sort_unstable();
        Part::Listed(pairs)
    }

    /// `None` if the part is infinite.
    fn count(&self, control: &Control) -> Result<Option<Integer>, Undecided> {
        Ok(match self {
            Part::Listed(pairs) => Some(pairs.len().into()),
            Part::Grid([x, y]) => x.count().zip(y.count()).map(|(columns, rows)| columns * rows),
            Part::Curve(curve) => curve.count(control)?,
            Part::Orbit(orbit) => orbit.ranges().iter().map(|range| range.length()).sum(),
        })
    }

    /// The first few points of a finite part.
    pub fn first_pairs(&self, most: usize, control: &Control) -> Result<Vec<Pair>, Undecided> {
        let (mut points, mut pairs) =
            (InOrder { heads: BinaryHeap::new(), waiting: self.streams(control)? }, Vec::new());
        while pairs.len() < most
            && let Some(point) = points.next(control)?
        {
            pairs.push(point.expand(control)?);
        }
        Ok(pairs)
    }

    fn streams(&self, control: &Control) -> Result<Vec<Box<dyn Stream>>, Undecided> {
        Ok(match self {
            Part::Listed(pairs) => vec![Box::new(pairs.clone().into_iter())],
            Part::Grid(allowed) => vec![Box::new(grid::Grid::new(allowed))],
            Part::Curve(curve) => curve.streams(control)?,
            Part::Orbit(orbit) => orbit.streams(),
        })
    }
}

#[derive(Default)]
pub struct SolutionSet {
    pub(super) parts: Vec<Part>,
}

impl SolutionSet {
    /// The number of solutions, or `None` if it is infinite.
    pub fn count(&self, control: &Control) -> Result<Option<Integer>, Undecided> {
        self.parts.iter().map(|part| part.count(control)).sum()
    }

    pub fn in_order(&self, control: &Control) -> Result<InOrder, Undecided> {
        control.begin(Stage::Listing)?;
        let mut waiting = Vec::new();
        for part in &self.parts {
            waiting.extend(part.streams(control)?);
        }
        Ok(InOrder { heads: BinaryHeap::new(), waiting })
    }
}

struct Head {
    point: Point,
    stream: Box<dyn Stream>,
}

impl Ord for Head {
    fn cmp(&self, other: &Head) -> Ordering {
        other.point.order(&self.point)
    }
}

impl PartialOrd for Head {
    fn partial_cmp(&self, other: &Head) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Head {
    fn eq(&self, other: &Head) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Head {}

/// The merge of all the streams of a set. An interrupted call loses nothing, and can be repeated.
pub struct InOrder {
    heads: BinaryHeap<Head>,
    /// Streams whose next point has not been computed yet.
    waiting: Vec<Box<dyn Stream>>,
}

impl InOrder {
    /// The next solution, which stays next until [`InOrder::advance`].
    pub fn peek(&mut self, control: &Control) -> Result<Option<&Point>, Undecided> {
        while let Some(stream) = self.waiting.last_mut() {
            control.poll()?;
            let point = stream.next(control)?;
            self.heads.extend(point.zip(self.waiting.pop()).map(|(point, stream)| Head { point, stream }));
        }
        Ok(self.heads.peek().map(|head| &head.point))
    }

    pub fn advance(&mut self) -> Option<Point> {
        let Head { point, stream } = self.heads.pop()?;
        self.waiting.push(stream);
        Some(point)
    }

    pub fn next(&mut self, control: &Control) -> Result<Option<Point>, Undecided> {
        self.peek(control)?;
        Ok(self.advance())
    }
}
