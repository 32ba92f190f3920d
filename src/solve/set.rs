//! A solution set as a union of disjoint parts, each of which can be counted and listed in order.

use std::sync::Arc;

use rug::Integer;

use super::grid::{self, Grid};
use super::order::{InOrder, Strand, Stream};
use super::path::{self, Path, Stretch};
use super::products::Products;
use super::{Context, Found, Instance, Pair, Point};
use crate::arith::indices::{Indices, Survivors};
use crate::control::{Control, Stage, Undecided};
use crate::limits::LISTED;

pub enum Part {
    /// In order.
    Listed(Arc<[Pair]>),
    /// Every admissible pair.
    Grid(Arc<Grid>),
    Along(Arc<dyn Path>, Indices),
    Products(Box<Products>),
}

impl Part {
    pub fn listed(mut pairs: Vec<Pair>) -> Option<Part> {
        pairs.sort_by_cached_key(|pair| (pair.size(), -pair.x.clone(), pair.y.is_negative()));
        (!pairs.is_empty()).then(|| Part::Listed(pairs.into()))
    }

    /// What is left without the solutions of an earlier case.
    pub(super) fn without(self, other: &Instance, context: &mut Context) -> Result<Vec<Part>, Undecided> {
        Ok(match self {
            Part::Listed(pairs) => {
                Part::listed(pairs.iter().filter(|pair| !other.is_solution(pair)).cloned().collect())
                    .into_iter()
                    .collect()
            }
            Part::Products(products) => vec![Part::Products(Box::new(products.without(other)))],
            Part::Grid(grid) => vec![Part::Grid(Arc::new(grid.without(other, context)?))],
            Part::Along(path, indices) => path::without(&*path, indices, other, context)?
                .into_iter()
                .map(|rest| Part::Along(Arc::clone(&path), rest))
                .collect(),
        })
    }

    pub(super) fn strands(&self, control: &Control) -> Result<Vec<Box<dyn Strand>>, Undecided> {
        Ok(match self {
            Part::Products(products) => products.strands(control)?,
            Part::Listed(pairs) => vec![Box::new(Arc::clone(pairs))],
            Part::Grid(grid) => vec![Box::new(Arc::clone(grid))],
            Part::Along(path, indices) => {
                let (mut strands, shared) = (Vec::<Box<dyn Strand>>::new(), Arc::new(indices.clone()));
                for Stretch { range, ascending } in path.stretches() {
                    for range in indices.ranges.iter().filter_map(|own| own.meet(&range)) {
                        let stretch = Stretch { range, ascending };
                        strands.push(Box::new(Run { path: Arc::clone(path), indices: Arc::clone(&shared), stretch }));
                    }
                }
                strands
            }
        })
    }

    /// `None` if the part is infinite.
    fn count(&self, control: &Control) -> Result<Option<Integer>, Undecided> {
        match self {
            Part::Listed(pairs) => pairs.length(control),
            Part::Grid(grid) => grid.length(control),
            Part::Products(products) => products.count(control).map(Some),
            Part::Along(_, indices) => indices.ranges.iter().map(|range| indices.count(range, control)).sum(),
        }
    }

    fn is_plainly_infinite(&self) -> bool {
        matches!(self, Part::Along(_, indices) if indices.ranges.iter().any(|range| range.length().is_none()))
    }
}

#[derive(Default)]
pub struct SolutionSet {
    /// Each with the index of a case that its points solve.
    pub(super) parts: Vec<(usize, Part)>,
}

impl SolutionSet {
    pub(super) fn add(&mut self, case: usize, parts: Vec<Part>) {
        self.parts.extend(parts.into_iter().map(|part| (case, part)));
    }

    /// The number of solutions, or `None` if it is infinite.
    pub fn count(&self, control: &Control) -> Result<Option<Integer>, Undecided> {
        control.begin(Stage::Counting)?;
        if self.parts.iter().any(|(_, part)| part.is_plainly_infinite()) {
            return Ok(None);
        }
        self.parts.iter().map(|(_, part)| part.count(control)).sum()
    }

    /// The solutions in order, after the first `skipped`.
    pub fn in_order(&self, skipped: &Integer, control: &Control) -> Result<InOrder, Undecided> {
        let (mut strands, mut skipped) = (Vec::new(), skipped.clone());
        let remaining = self.remaining(&skipped, control)?;
        for (case, part) in &self.parts {
            // The last so many of the set are among the last so many of each part.
            let mut greatest = None;
            if let (Part::Products(products), Some(remaining)) = (part, remaining)
                && let Some(pairs) = products.greatest(remaining, control)?
            {
                skipped -= products.count(control)? - pairs.len();
                greatest = Some(Part::listed(pairs).unwrap_or(Part::Listed(Arc::default())));
            }
            strands
                .extend(greatest.as_ref().unwrap_or(part).strands(control)?.into_iter().map(|strand| (*case, strand)));
        }
        control.begin(Stage::Listing)?;
        let passed = self.passed(&skipped, strands.len(), control)?;
        InOrder::beyond(strands, passed, &skipped, control)
    }

    /// The number of solutions after the first `skipped`, if they are so few that some products may be spared.
    fn remaining(&self, skipped: &Integer, control: &Control) -> Result<Option<usize>, Undecided> {
        let is_uncut = |(_, part): &(usize, Part)| matches!(part, Part::Products(products) if !products.is_cut());
        if skipped.is_zero() || !self.parts.iter().any(is_uncut) {
            return Ok(None);
        }
        match self.count(control) {
            Ok(count) => {
                Ok(count.and_then(|count| (count - skipped).max(0.into()).to_usize()).filter(|&left| left <= LISTED))
            }
            Err(stop) if stop.blames_the_method() => Ok(None),
            Err(stop) => Err(stop),
        }
    }

    /// For each strand, a number of the first `skipped` solutions that it is known to hold. Grids are one strand each,
    /// and tell that together far sooner than by a look ahead in each.
    fn passed(&self, skipped: &Integer, strands: usize, control: &Control) -> Result<Vec<Integer>, Undecided> {
        let grids = self.parts.iter().map(|(_, part)| if let Part::Grid(grid) = part { Some(grid) } else { None });
        match grids.collect::<Option<Vec<_>>>() {
            Some(grids) if grids.len() > 1 && !skipped.is_zero() => grid::shares(&grids, skipped, control),
            _ => Ok(vec![Integer::new(); strands]),
        }
    }

    /// Whether some part is known to hold more than `limit` points that no rule describes.
    pub(super) fn has_more_products(&self, limit: usize, control: &Control) -> bool {
        let has_more = |products: &Products| products.count(control).is_ok_and(|count| count > limit);
        self.parts.iter().any(|(_, part)| matches!(part, Part::Products(products) if has_more(products)))
    }

    /// Whether the set is known to be more than `limit` points, and to have no rule.
    pub fn is_only_many_points(&self, limit: usize, control: &Control) -> bool {
        let is_points = |(_, part): &(_, Part)| matches!(part, Part::Listed(_) | Part::Products(_));
        self.parts.iter().all(is_points) && self.has_more_products(limit, control)
    }

    /// Any solution, where that is much quicker to find than the least.
    pub fn example(&self, control: &Control) -> Result<Option<Found>, Undecided> {
        for (case, part) in &self.parts {
            if let Part::Products(products) = part
                && let Some(pair) = products.example(control)?
            {
                return Ok(Some(Found::new(*case, Point::Exact(pair))));
            }
        }
        Ok(None)
    }
}

impl Strand for Arc<[Pair]> {
    fn length(&self, _: &Control) -> Result<Option<Integer>, Undecided> {
        Ok(Some(self.len().into()))
    }

    fn stream(&self, skipped: &Integer, _: &Control) -> Result<Box<dyn Stream>, Undecided> {
        let pairs = Arc::clone(self);
        Ok(Box::new((skipped.to_usize().unwrap_or(usize::MAX)..pairs.len()).map(move |place| pairs[place].clone())))
    }
}

/// The points of a part along one stretch of its path.
struct Run {
    path: Arc<dyn Path>,
    indices: Arc<Indices>,
    stretch: Stretch,
}

impl Strand for Run {
    fn length(&self, control: &Control) -> Result<Option<Integer>, Undecided> {
        self.indices.count(&self.stretch.range, control)
    }

    fn stream(&self, skipped: &Integer, control: &Control) -> Result<Box<dyn Stream>, Undecided> {
        let indices = self.indices.members(&self.stretch.range, self.stretch.ascending, skipped, control)?;
        Ok(Box::new(Points { path: Arc::clone(&self.path), indices, pending: None }))
    }
}

struct Points {
    path: Arc<dyn Path>,
    indices: Survivors,
    /// The index whose point was being worked out when the work was interrupted.
    pending: Option<Integer>,
}

impl Stream for Points {
    fn next(&mut self, control: &Control) -> Result<Option<Point>, Undecided> {
        if self.pending.is_none() {
            self.pending = self.indices.next(control)?;
        }
        let point = self.pending.as_ref().map(|t| self.path.point(t, control)).transpose()?;
        self.pending = None;
        Ok(point)
    }
}
