//! A solution too long to write, known by its logarithm and its residues.

use std::sync::Arc;

use rug::{Complete, Float, Integer};

use super::orbit::Track;
use super::plane::Direction;
use crate::control::{Control, Undecided};
use crate::solve::Pair;
use crate::solve::central::Central;

#[derive(Clone)]
pub struct FarPoint {
    track: Arc<Track>,
    index: Integer,
    direction: Direction,
    /// log (|x| + |y|).
    pub log_size: Float,
}

impl std::fmt::Debug for FarPoint {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "FarPoint(exp {})", self.log_size)
    }
}

impl FarPoint {
    pub(super) fn new(track: &Arc<Track>, index: &Integer, direction: Direction) -> Self {
        let [x, y] = track.plane.axes(direction);
        let log_size = track.log(index, direction) + (x.factor.clone() + &y.factor).ln();
        FarPoint { track: Arc::clone(track), index: index.clone(), direction, log_size }
    }

    pub fn negative(&self) -> [bool; 2] {
        self.track.negative(self.direction)
    }

    /// Whether weights·(x, y), plus a constant of ordinary size, is negative.
    pub fn is_negative_at(&self, weights: [&Integer; 2]) -> bool {
        self.track.falls(&weights.map(Integer::clone), self.direction)
    }

    /// weights·(x, y) at the centre, over a positive denominator.
    pub fn at_centre(&self, [p, q]: [i8; 2]) -> (Integer, &Integer) {
        let Central { offset: [x, y], denominator, .. } = &self.track.plane.central;
        ((x * p).complete() + y * q, denominator)
    }

    /// log |x|.
    pub fn log_x(&self) -> Float {
        self.track.log(&self.index, self.direction) + self.track.plane.axes(self.direction)[0].factor.clone().ln()
    }

    /// A pair that is congruent to this one.
    pub fn modulo(&self, modulus: &Integer, control: &Control) -> Result<Pair, Undecided> {
        let central = &self.track.plane.central;
        let vector = self.track.vector(&self.index, Some(&(modulus * &central.denominator).complete()), control)?;
        central.pair(&vector).ok_or_else(|| control.internal("a far point is not integral"))
    }

    /// Every digit. The caller has made sure that they fit.
    pub fn expand(&self, control: &Control) -> Result<Pair, Undecided> {
        self.track.pair(&self.index, control)
    }
}
