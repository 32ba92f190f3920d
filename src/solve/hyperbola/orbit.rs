//! The solutions ±seed·η^(first + step·j), for every integer j.
//!
//! A few j near the centre are tried one by one. Beyond them, on either side, a linear form keeps its sign and grows, so
//! its bounds cut out one interval, whose ends follow from logarithms.

use std::borrow::Cow;
use std::sync::Arc;

use rug::{Complete, Float, Integer};

use super::far::FarPoint;
use super::plane::{BITS, Direction, Growth, Plane};
use super::seed::Seed;
use crate::arith::class::Class;
use crate::arith::dot;
use crate::arith::exponents::Exponents;
use crate::arith::range::{Range, tidy};
use crate::arith::surd::rough_log;
use crate::control::{Control, Undecided};
use crate::forms::Ring;
use crate::limits::WRITTEN_DIGITS;
use crate::solve::allowed::{Allowed, Weights, axis, common_modulus};
use crate::solve::family::{Family, Parameter};
use crate::solve::path::{Path, Stretch};
use crate::solve::polynomial::Polynomial;
use crate::solve::{Context, Pair, Point};

pub struct Track {
    pub plane: Arc<Plane>,
    pub seed: Arc<Seed>,
    pub negated: bool,
    pub first: Integer,
    pub step: Integer,
    /// log |α| at j = 0.
    origin: Float,
}

impl Track {
    pub fn new(plane: &Arc<Plane>, seed: &Arc<Seed>, negated: bool, first: Integer, step: Integer) -> Self {
        let origin = plane.units.regulator(BITS + first.significant_bits() + 24) * &first + seed.log(BITS);
        Track { plane: Arc::clone(plane), seed: Arc::clone(seed), negated, first, step, origin }
    }

    /// The vector at j, exactly or modulo a number.
    pub fn vector(&self, j: &Integer, modulus: Option<&Integer>, control: &Control) -> Result<[Integer; 2], Undecided> {
        let vector = self.plane.vector(&self.seed, &((&self.step * j).complete() + &self.first), modulus, control)?;
        Ok(if self.negated { vector.map(|entry| -entry) } else { vector })
    }

    pub fn pair(&self, j: &Integer, control: &Control) -> Result<Pair, Undecided> {
        self.plane
            .central
            .pair(&self.vector(j, None, control)?)
            .ok_or_else(|| control.internal("a point of an orbit is not integral"))
    }

    /// What `steps` steps add to log |α|.
    pub fn distance(&self, steps: &Integer) -> Float {
        self.plane.units.regulator(BITS + self.step.significant_bits() + steps.significant_bits().max(24))
            * &self.step
            * steps
    }

    /// log |α| at j going forward, or log |ᾱ| going backward.
    pub fn log(&self, j: &Integer, direction: Direction) -> Float {
        let log = self.distance(j) + &self.origin;
        if direction == Direction::Forward { log } else { -log + &self.plane.log_norm }
    }

    /// Whether a form tends to −∞.
    pub fn falls(&self, form: &Weights, direction: Direction) -> bool {
        self.plane.falls(form, direction) != (self.negated != self.seed.is_negative())
    }

    /// Whether x, and y, tend to −∞.
    pub fn negative(&self, direction: Direction) -> [bool; 2] {
        [0, 1].map(|index| self.falls(&axis(index), direction))
    }

    /// The least n for which the logarithm at n steps along `direction` is at least `level`.
    fn steps_to(&self, level: f64, direction: Direction) -> i64 {
        ((level - self.log(&Integer::ZERO, direction)) / self.distance(Integer::ONE)).ceil().to_f64() as i64
    }
}

/// A track, with its points near the centre worked out.
pub struct Orbit {
    track: Arc<Track>,
    /// The least j near the centre, and the points from there on.
    start: i64,
    inner: Vec<Pair>,
}

impl Orbit {
    pub fn new(track: Track, control: &Control) -> Result<Self, Undecided> {
        let [ahead, behind] =
            Direction::BOTH.map(|direction| track.steps_to(track.plane.threshold(direction), direction));
        let inner = (1 - behind..ahead).map(|j| control.poll().and_then(|()| track.pair(&j.into(), control)));
        Ok(Orbit { inner: inner.collect::<Result<_, _>>()?, start: 1 - behind, track: Arc::new(track) })
    }

    fn inner(&self, j: &Integer) -> Option<&Pair> {
        self.inner.get((j - self.start).complete().to_usize()?)
    }

    fn value(&self, [p, q]: &Weights, j: i64, control: &Control) -> Result<Integer, Undecided> {
        control.poll()?;
        let j = &Integer::from(j);
        let pair = self
            .inner(j)
            .map_or_else(|| self.track.pair(j, control).map(Cow::Owned), |pair| Ok(Cow::Borrowed(pair)))?;
        Ok(dot(p, &pair.x, q, &pair.y))
    }
}

/// A form along the part of an orbit where it keeps its sign and grows.
struct Ray<'a> {
    orbit: &'a Orbit,
    form: &'a Weights,
    growth: &'a Growth,
    direction: Direction,
    /// The steps along `direction` to its first point.
    from: i64,
}

impl Ray<'_> {
    /// The least number of steps at which the form exceeds `size` in absolute value.
    fn steps_past(&self, size: &Integer, control: &Control) -> Result<i64, Undecided> {
        if !size.is_positive() {
            return Ok(self.from);
        }
        // The form is within a factor 2 of its main term, so only the steps in between need exact values.
        let level = rough_log(size) - self.growth.slope;
        let [too_few, enough] =
            [level - 1.0, level + 1.0].map(|level| self.orbit.track.steps_to(level, self.direction).max(self.from));
        for steps in too_few..enough {
            if self.orbit.value(self.form, steps * i64::from(self.direction.sign()), control)?.cmp_abs(size).is_gt() {
                return Ok(steps);
            }
        }
        Ok(enough)
    }

    /// The j at which the form lies in a range.
    fn within(&self, range: &Range, control: &Control) -> Result<Range, Undecided> {
        let sizes =
            if self.orbit.track.falls(self.form, self.direction) { range.clone().negated() } else { range.clone() };
        let first = sizes.min.map_or(Ok(self.from), |least| self.steps_past(&(least - 1u32), control))?;
        let end = sizes.max.map(|most| self.steps_past(&most, control)).transpose()?;
        let steps = Range { min: Some(first.into()), max: end.map(|end| Integer::from(end - 1)) };
        Ok(if self.direction == Direction::Forward { steps } else { steps.negated() })
    }
}

impl Path for Orbit {
    fn polynomial(&self) -> &Polynomial {
        &self.track.plane.polynomial
    }

    fn within(&self, form: &Weights, range: &Range, control: &Control) -> Result<Vec<Range>, Undecided> {
        let growths = self.track.plane.growth(form);
        let [ahead, behind] = Direction::BOTH.map(|direction| {
            let growth = &growths[direction as usize];
            Ray { orbit: self, form, growth, direction, from: self.track.steps_to(growth.threshold, direction) }
        });
        let mut ranges = vec![ahead.within(range, control)?, behind.within(range, control)?];
        for j in 1 - behind.from..ahead.from {
            ranges.extend(range.contains(&self.value(form, j, control)?).then(|| Range::between(j, j)));
        }
        Ok(tidy(ranges))
    }

    fn congruent(&self, conditions: &[Allowed], context: &mut Context) -> Result<Vec<Class>, Undecided> {
        let (Track { plane, step, .. }, control) = (&*self.track, &context.control);
        let moduli = common_modulus(conditions);
        let modulus = (&moduli * &plane.central.denominator).complete();
        let ring = Ring::new(&plane.units.order, Some(modulus.clone()));
        let vectors = [
            self.track.vector(&Integer::ZERO, Some(&modulus), control)?,
            self.track.vector(Integer::ONE, Some(&modulus), control)?,
        ];
        // The points are integral throughout, so the denominator's other primes have nothing to say.
        let trace = ring.trace(&plane.units.power(step, &ring, control)?);
        let mut exponents = Exponents::new(trace, context.factorer.factor(&moduli, control)?);
        exponents.meeting(&super::demands(&plane.central, conditions, &vectors), &mut context.factorer, control)
    }

    fn stretches(&self) -> Vec<Stretch> {
        let end = self.start + self.inner.len() as i64;
        let inner = (self.start..end).map(|j| Stretch { range: Range::between(j, j), ascending: true });
        let rays = [(Range::from(end), true), (Range::up_to(self.start - 1), false)];
        inner.chain(rays.map(|(range, ascending)| Stretch { range, ascending })).collect()
    }

    fn point(&self, j: &Integer, control: &Control) -> Result<Point, Undecided> {
        if let Some(pair) = self.inner(j) {
            return Ok(Point::Exact(pair.clone()));
        }
        let direction = if *j < self.start { Direction::Backward } else { Direction::Forward };
        let (log, plane) = (self.track.log(j, direction), &self.track.plane);
        let written = (WRITTEN_DIGITS + 2) as f64 * std::f64::consts::LN_10;
        let far = log > plane.threshold(direction) + f64::from(BITS)
            && plane.axes(direction).iter().all(|growth| log > written - growth.slope);
        Ok(if far {
            Point::Far(FarPoint::new(&self.track, j, direction))
        } else {
            Point::Exact(self.track.pair(j, control)?)
        })
    }

    fn family(
        &self,
        origin: &Integer,
        step: &Integer,
        parameter: Parameter,
        control: &Control,
    ) -> Result<Family, Undecided> {
        let Track { plane, seed, negated, first, step: own, .. } = &*self.track;
        Track::new(plane, seed, *negated, (own * origin).complete() + first, (own * step).complete())
            .family(parameter, control)
    }

    fn prefers_rule(&self) -> bool {
        true
    }
}
