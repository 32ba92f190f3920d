//! The points of a set, one after another: each once, and growing, but in no order that is proved.
//!
//! The parameters of a line or a conic come in the order of a positive form. That is only near the order of the points,
//! so some are worked out ahead and the least of those comes next.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rug::{Complete, Integer};

use super::ternary::{Vector, combined, content, every_point, negated, normalized, others};
use super::{Component, Parametrization, PointSet};
use crate::control::{Control, Undecided};
use crate::forms::Form;

/// The points that are worked out ahead: at first, for each that has been listed, and at most.
const FIRST_AHEAD: usize = 64;
const AHEAD_FOR_EACH: usize = 3;
const MOST_AHEAD: usize = 4096;
/// About the memory of a pair of parameters that waits its turn, beside its value.
const WAITING_BYTES: usize = 160;

/// By height, then by the sum of the sizes, then with the greater coordinates first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Ranked {
    height: Integer,
    sum: Integer,
    point: Reverse<Vector>,
}

impl Ranked {
    fn new(point: Vector) -> Self {
        let sizes = point.clone().map(Integer::abs);
        Ranked { sum: sizes.iter().sum(), height: sizes.into_iter().max().unwrap_or_default(), point: Reverse(point) }
    }
}

/// The coprime pairs up to sign, for each of some reduced positive forms, in order of their values. Such a form rises along each
/// branch of the Stern–Brocot tree.
struct Pairs {
    measures: Vec<Form>,
    waiting: BinaryHeap<Reverse<Waiting>>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    value: Integer,
    measure: usize,
    /// The pair is their sum. One of the first two has the parent 0, and no children.
    parents: [[i64; 2]; 2],
}

impl Pairs {
    fn new(measures: Vec<Form>) -> Self {
        let mut pairs = Pairs { measures, waiting: BinaryHeap::new() };
        for parents in [[[1, 0], [0, 0]], [[0, 1], [0, 0]], [[1, 0], [0, 1]], [[-1, 0], [0, 1]]] {
            (0..pairs.measures.len()).for_each(|measure| pairs.push(measure, parents));
        }
        pairs
    }

    fn push(&mut self, measure: usize, parents @ [[p, q], [r, s]]: [[i64; 2]; 2]) {
        let value = self.measures[measure].at(&(p + r).into(), &(q + s).into());
        self.waiting.push(Reverse(Waiting { value, measure, parents }));
    }
}

impl Iterator for Pairs {
    /// The index of the form, and the pair.
    type Item = (usize, [Integer; 2]);

    fn next(&mut self) -> Option<Self::Item> {
        let Reverse(Waiting { measure, parents: [left, right], .. }) = self.waiting.pop()?;
        let sum = [left[0] + right[0], left[1] + right[1]];
        if right != [0, 0] {
            self.push(measure, [left, sum]);
            self.push(measure, [sum, right]);
        }
        Some((measure, sum.map(Integer::from)))
    }
}

/// The points of one component that no earlier one has.
struct Strand {
    source: Box<dyn Iterator<Item = Vector> + Send>,
    ahead: BinaryHeap<Reverse<Ranked>>,
    next: Option<Ranked>,
    listed: usize,
}

pub struct Points {
    strands: Vec<Strand>,
    /// The negative of the last point, if that is to be listed too.
    negative: Option<Vector>,
    /// The number that have been listed.
    pub place: usize,
}

impl Points {
    pub fn new(set: &PointSet) -> Self {
        let strand = |(index, own): (usize, &Component)| {
            let (earlier, is_affine) = (set.components[..index].to_vec(), set.is_affine);
            let is_new =
                move |point: &Vector| (!is_affine || point[2] != 0) && earlier.iter().all(|other| !other.holds(point));
            Strand::new(own, Box::new(source(own.clone()).filter(is_new)))
        };
        Points { strands: set.components.iter().enumerate().map(strand).collect(), negative: None, place: 0 }
    }

    pub fn next(&mut self, set: &PointSet, control: &Control) -> Result<Option<Vector>, Undecided> {
        control.poll()?;
        let least = self
            .strands
            .iter_mut()
            .filter(|strand| strand.next.is_some())
            .min_by(|one, other| one.next.cmp(&other.next));
        let point = match (self.negative.take(), least) {
            (Some(negative), _) => negative,
            (None, Some(strand)) => {
                let bytes = strand.next.as_ref().map_or(0, |next| next.height.significant_bits() as usize / 8);
                control.reserve(strand.listed + 5 * strand.ahead.len(), WAITING_BYTES + bytes)?;
                let Some(point) = strand.advance() else { return Ok(None) };
                self.negative = set.has_both_signs.then(|| negated(point.clone()));
                point
            }
            (None, None) => return Ok(None),
        };
        self.place += 1;
        Ok(Some(point))
    }
}

fn source(component: Component) -> Box<dyn Iterator<Item = Vector> + Send> {
    match component {
        Component::Point(point) => Box::new(std::iter::once(point)),
        Component::Line(line) => {
            let pairs = Pairs::new(vec![line.measure()]);
            Box::new(pairs.map(move |(_, [s, t])| normalized(combined([&s, &t], line.basis.each_ref()))))
        }
        Component::Conic(conic) => {
            let Parametrization { charts, served, gauge, .. } = *conic;
            let pairs = Pairs::new(charts.iter().map(|chart| chart.along(&gauge)).collect());
            let values = pairs.map(move |(chart, [s, t])| charts[chart].at(&s, &t));
            Box::new(values.filter(move |value| content(value).gcd(&served) == 1).map(normalized))
        }
        Component::Plane => Box::new(every_point()),
    }
}

impl Strand {
    /// On ax² + by² + cz² = 0, the first is the least of those within Holzer's bound: x² ≤ |bc|, y² ≤ |ac| and z² ≤ |ab|.
    fn new(component: &Component, mut source: Box<dyn Iterator<Item = Vector> + Send>) -> Self {
        let mut ahead: Vec<_> = source.by_ref().take(FIRST_AHEAD).map(Ranked::new).collect();
        ahead.sort_unstable();
        let sizes = if let Component::Conic(conic) = component { conic.form.diagonal() } else { None };
        let is_within = |sizes: &Vector, Ranked { point: Reverse(point), .. }: &Ranked| {
            (0..3).all(|i| {
                point[i].square_ref().complete() <= others(i).map(|j| &sizes[j]).into_iter().product::<Integer>()
            })
        };
        let first = sizes.and_then(|sizes| ahead.iter().position(|own| is_within(&sizes, own))).unwrap_or(0);
        let next = (first < ahead.len()).then(|| ahead.remove(first));
        Strand { source, ahead: ahead.into_iter().map(Reverse).collect(), next, listed: 0 }
    }

    fn advance(&mut self) -> Option<Vector> {
        self.listed += 1;
        let lacking = MOST_AHEAD.min(FIRST_AHEAD + AHEAD_FOR_EACH * self.listed) - self.ahead.len();
        self.ahead.extend(self.source.by_ref().take(lacking).map(|point| Reverse(Ranked::new(point))));
        let Ranked { point: Reverse(point), .. } =
            std::mem::replace(&mut self.next, self.ahead.pop().map(|Reverse(own)| own))?;
        Some(point)
    }
}
