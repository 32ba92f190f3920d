//! The solutions ±seed·η^(first + step·j), and the j that meet the bounds.
//!
//! A few j near the centre are tried one by one. Beyond them, on either side, x and y keep their signs and grow, so
//! the bounds cut out one interval, whose ends follow from logarithms.

use std::sync::Arc;

use rug::{Complete, Float, Integer};

use super::far::FarPoint;
use super::plane::{BITS, Direction, Plane};
use super::seed::Seed;
use crate::arith::class::Class;
use crate::arith::range::{Range, tidy};
use crate::arith::surd::rough_log;
use crate::control::{Control, Undecided};
use crate::limits::WRITTEN_DIGITS;
use crate::solve::axis::Allowed;
use crate::solve::set::Stream;
use crate::solve::{Pair, Point};

/// The bounds aside, an orbit is a track: a point for every integer j.
pub struct Track {
    pub plane: Arc<Plane>,
    pub seed: Arc<Seed>,
    pub negated: bool,
    pub first: Integer,
    pub step: Integer,
    /// log |α| at j = 0, and what each step adds to it.
    pub origin: Float,
    pub pace: Float,
}

impl Track {
    /// The vector at j, exactly or modulo a number.
    pub fn vector(&self, j: i64, modulus: Option<&Integer>, control: &Control) -> Result<[Integer; 2], Undecided> {
        let vector = self.plane.vector(&self.seed, &((&self.step * j).complete() + &self.first), modulus, control)?;
        Ok(if self.negated { vector.map(|entry| -entry) } else { vector })
    }

    pub fn pair(&self, j: i64, control: &Control) -> Result<Pair, Undecided> {
        self.plane
            .central
            .pair(&self.vector(j, None, control)?)
            .ok_or_else(|| control.internal("a point of an orbit is not integral"))
    }

    /// log |α| at j going forward, or log |ᾱ| going backward.
    pub fn log(&self, j: i64, direction: Direction) -> Float {
        let log = self.pace.clone() * j + &self.origin;
        if direction == Direction::Forward { log } else { -log + &self.plane.log_norm }
    }

    pub fn falls(&self, weights: [&Integer; 2], direction: Direction) -> bool {
        self.plane.falls(weights, direction) != (self.negated != self.seed.is_negative())
    }

    /// Whether x, and y, tend to −∞.
    pub fn negative(&self, direction: Direction) -> [bool; 2] {
        [[Integer::ONE, &Integer::ZERO], [&Integer::ZERO, Integer::ONE]].map(|weights| self.falls(weights, direction))
    }

    /// The least n for which the logarithm at n steps along `direction` is at least `level`.
    fn steps_to(&self, level: f64, direction: Direction) -> i64 {
        let steps = ((level - self.log(0, direction)) / &self.pace).ceil().to_f64();
        steps as i64
    }

    /// The least n ≥ `from` for which a coordinate exceeds `size` in absolute value, where `from` is past the threshold.
    fn steps_past(
        &self,
        axis: usize,
        size: &Integer,
        from: i64,
        direction: Direction,
        control: &Control,
    ) -> Result<i64, Undecided> {
        if !size.is_positive() {
            return Ok(from);
        }
        // The coordinate is within a factor 2 of its main term, so only the steps in between need exact values.
        let level = rough_log(size) - self.plane.asymptote(direction).slopes[axis].to_f64();
        let [too_few, enough] = [level - 1.0, level + 1.0].map(|level| self.steps_to(level, direction).max(from));
        for steps in too_few..enough {
            let Pair { x, y } = self.pair(steps * i64::from(direction.sign()), control)?;
            if [x, y][axis].cmp_abs(size).is_gt() {
                return Ok(steps);
            }
        }
        Ok(enough)
    }
}

/// The points from `next` steps along a direction up to, but not including, `end`.
#[derive(Clone)]
struct Ray {
    track: Arc<Track>,
    direction: Direction,
    next: i64,
    end: Option<i64>,
}

impl Ray {
    /// The part within the bounds of the ray that starts at `from`, which is past the threshold.
    fn bounded(
        track: &Arc<Track>,
        direction: Direction,
        from: i64,
        allowed: &[Allowed; 2],
        control: &Control,
    ) -> Result<Ray, Undecided> {
        let mut ray = Ray { track: Arc::clone(track), direction, next: from, end: None };
        for (axis, negative) in track.negative(direction).into_iter().enumerate() {
            let Range { min, max } = allowed[axis].range.clone();
            let (least, most) = if negative { (max.map(|max| -max), min.map(|min| -min)) } else { (min, max) };
            if let Some(least) = least {
                ray.next = ray.next.max(track.steps_past(axis, &(least - 1u32), from, direction, control)?);
            }
            if let Some(most) = most {
                let end = track.steps_past(axis, &most, from, direction, control)?;
                ray.end = Some(ray.end.map_or(end, |other| other.min(end)));
            }
        }
        Ok(ray)
    }

    fn range(&self) -> Range {
        let steps = Range { min: Some(self.next.into()), max: self.end.map(|end| Integer::from(end - 1)) };
        if self.direction == Direction::Forward { steps } else { steps.negated() }
    }
}

impl Stream for Ray {
    fn next(&mut self, control: &Control) -> Result<Option<Point>, Undecided> {
        if self.end.is_some_and(|end| self.next >= end) {
            return Ok(None);
        }
        let (j, asymptote) = (self.next * i64::from(self.direction.sign()), self.track.plane.asymptote(self.direction));
        let log = self.track.log(j, self.direction);
        let written = (WRITTEN_DIGITS + 2) as f64 * std::f64::consts::LN_10;
        let far = log > asymptote.threshold + f64::from(BITS)
            && asymptote.slopes.iter().all(|slope| log > written - slope.to_f64());
        let point = if far {
            Point::Far(FarPoint::new(&self.track, j, self.direction))
        } else {
            Point::Exact(self.track.pair(j, control)?)
        };
        self.next += 1;
        Ok(Some(point))
    }
}

pub struct Orbit {
    pub(super) track: Arc<Track>,
    /// The admissible points near the centre, with their j.
    inner: Vec<(Pair, i64)>,
    rays: Vec<Ray>,
}

impl Orbit {
    /// The orbit of ±seed·ηᵏ for k in `class`.
    pub(super) fn new(
        plane: &Arc<Plane>,
        seed: &Arc<Seed>,
        negated: bool,
        class: &Class,
        allowed: &[Allowed; 2],
        control: &Control,
    ) -> Result<Self, Undecided> {
        let regulator = plane.units.regulator(BITS + class.modulus.significant_bits() + 24);
        let first = class.nearest_to_zero();
        let (origin, pace) = (regulator.clone() * &first + seed.log(BITS), regulator * &class.modulus);
        let track = Arc::new(Track {
            plane: Arc::clone(plane),
            seed: Arc::clone(seed),
            negated,
            first,
            step: class.modulus.clone(),
            origin,
            pace,
        });
        let [ahead, behind] =
            Direction::BOTH.map(|direction| track.steps_to(plane.asymptote(direction).threshold, direction));
        let mut inner = Vec::new();
        for j in 1 - behind..ahead {
            control.poll()?;
            let pair = track.pair(j, control)?;
            if allowed[0].contains(&pair.x) && allowed[1].contains(&pair.y) {
                inner.push((pair, j));
            }
        }
        inner.sort_unstable();
        let rays = [(Direction::Forward, ahead), (Direction::Backward, behind)]
            .map(|(direction, from)| Ray::bounded(&track, direction, from, allowed, control));
        Ok(Orbit { rays: rays.into_iter().collect::<Result<_, _>>()?, track, inner })
    }

    /// The j that give solutions.
    pub fn ranges(&self) -> Vec<Range> {
        tidy(self.inner.iter().map(|&(_, j)| Range::between(j, j)).chain(self.rays.iter().map(Ray::range)).collect())
    }

    pub(in crate::solve) fn streams(&self) -> Vec<Box<dyn Stream>> {
        let inner: Vec<_> = self.inner.iter().map(|(pair, _)| pair.clone()).collect();
        let rays = self.rays.iter().map(|ray| Box::new(ray.clone()) as Box<dyn Stream>);
        rays.chain([Box::new(inner.into_iter()) as Box<dyn Stream>]).collect()
    }
}
