//! The merge of sequences that are each in order, from any place on.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use rug::{Complete, Integer};

use super::{Pair, Point};
use crate::control::{Control, Undecided};

/// Solutions in order, made on demand.
pub trait Stream: Send {
    fn next(&mut self, control: &Control) -> Result<Option<Point>, Undecided>;
}

impl<I: Iterator<Item = Pair> + Send> Stream for I {
    fn next(&mut self, _: &Control) -> Result<Option<Point>, Undecided> {
        Ok(Iterator::next(self).map(Point::Exact))
    }
}

/// Solutions in order, which can be entered anywhere.
pub trait Strand {
    /// `None` if it is infinite.
    fn length(&self, control: &Control) -> Result<Option<Integer>, Undecided>;
    /// Those after the first `skipped`, which are at most all.
    fn stream(&self, skipped: &Integer, control: &Control) -> Result<Box<dyn Stream>, Undecided>;
}

/// A solution, with the index of a case that it solves.
#[derive(Clone)]
pub struct Found {
    pub case: usize,
    pub point: Point,
    /// Outside the integers: z, or the denominator of the point.
    pub third: Option<Integer>,
}

impl Found {
    pub fn new(case: usize, point: Point) -> Self {
        Found { case, point, third: None }
    }
}

/// A point of one strand. The greatest head is the one that comes first.
struct Head {
    found: Found,
    strand: usize,
}

impl Ord for Head {
    fn cmp(&self, other: &Head) -> Ordering {
        other.found.point.order(&self.found.point).then(other.strand.cmp(&self.strand))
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

/// The merge of all the strands of a set. An interrupted call loses nothing, and can be repeated.
pub struct InOrder {
    /// Each with its case.
    streams: Vec<(usize, Box<dyn Stream>)>,
    heads: BinaryHeap<Head>,
    /// The streams whose next point has not been computed yet.
    waiting: Vec<usize>,
}

impl InOrder {
    pub(super) fn new(
        strands: Vec<(usize, Box<dyn Strand>)>,
        skipped: &Integer,
        control: &Control,
    ) -> Result<Self, Undecided> {
        let passed = vec![Integer::new(); strands.len()];
        InOrder::beyond(strands, passed, skipped, control)
    }

    /// As [`Self::new`], where each strand is known to hold at least `passed` of those that are skipped.
    pub(super) fn beyond(
        strands: Vec<(usize, Box<dyn Strand>)>,
        passed: Vec<Integer>,
        skipped: &Integer,
        control: &Control,
    ) -> Result<Self, Undecided> {
        let shares =
            shares(&strands.iter().map(|(_, strand)| &**strand).collect::<Vec<_>>(), passed, skipped, control)?;
        let streams =
            strands.iter().zip(&shares).map(|((case, strand), share)| Ok((*case, strand.stream(share, control)?)));
        Ok(InOrder {
            streams: streams.collect::<Result<_, _>>()?,
            heads: BinaryHeap::new(),
            waiting: (0..strands.len()).collect(),
        })
    }

    pub fn next_found(&mut self, control: &Control) -> Result<Option<Found>, Undecided> {
        while let Some(&strand) = self.waiting.last() {
            control.poll()?;
            let (case, stream) = &mut self.streams[strand];
            self.heads.extend(stream.next(control)?.map(|point| Head { found: Found::new(*case, point), strand }));
            self.waiting.pop();
        }
        let head = self.heads.pop();
        self.waiting.extend(head.as_ref().map(|head| head.strand));
        Ok(head.map(|head| head.found))
    }

    pub fn next(&mut self, control: &Control) -> Result<Option<Point>, Undecided> {
        Ok(self.next_found(control)?.map(|found| found.point))
    }
}

/// How many of the first `total` solutions lie in each strand, in time logarithmic in `total`.
///
/// Look s places ahead in each of m strands. The least of those points has at most m(s − 1) before it, so if that many
/// are still to be skipped, its strand can skip s.
fn shares(
    strands: &[&dyn Strand],
    mut shares: Vec<Integer>,
    total: &Integer,
    control: &Control,
) -> Result<Vec<Integer>, Undecided> {
    let mut left = total - shares.iter().sum::<Integer>();
    if left.is_zero() {
        return Ok(shares);
    }
    let lengths = strands.iter().map(|strand| strand.length(control)).collect::<Result<Vec<_>, _>>()?;
    let reach = |strand: usize, shares: &[Integer], step: &Integer| match &lengths[strand] {
        Some(length) => (length - &shares[strand]).complete().min(step.clone()),
        None => step.clone(),
    };
    while left.is_positive() {
        let mut waiting: Vec<_> =
            (0..strands.len()).filter(|&strand| reach(strand, &shares, &left).is_positive()).collect();
        let (count, mut heads) = (waiting.len(), BinaryHeap::new());
        if count < 2 {
            waiting.iter().for_each(|&only| shares[only] = reach(only, &shares, &left) + &shares[only]);
            break;
        }
        let step = (&left / (2 * count)).complete().max(1.into());
        while left > (&step - 1u32).complete() * count {
            for strand in waiting.drain(..) {
                control.poll()?;
                let ahead = reach(strand, &shares, &step);
                if ahead.is_positive() {
                    let point = strands[strand].stream(&(ahead + &shares[strand] - 1u32), control)?.next(control)?;
                    heads.extend(point.map(|point| Head { found: Found::new(0, point), strand }));
                }
            }
            let Some(Head { strand, .. }) = heads.pop() else { return Ok(shares) };
            let taken = reach(strand, &shares, &step);
            left -= &taken;
            shares[strand] += taken;
            waiting.push(strand);
        }
    }
    Ok(shares)
}
