//! The whole solution set as rules that a person can read and a program can run.

use rug::{Complete, Float, Integer};

use super::curve::Curve;
use super::set::Part;
use super::{Pair, SolutionSet};
use crate::arith::quadratic::Quadratic;
use crate::arith::range::{Range, tidy};
use crate::control::{Control, Stage, Undecided};
use crate::forms::{Form, Matrix};

/// A set with no more points than this is listed, whatever its type.
const SHORT_LIST: usize = 12;

pub enum Family {
    Finite(Vec<Pair>),
    /// Every pair that meets the side conditions.
    Grid,
    Polynomial {
        coordinates: [Quadratic; 2],
        ranges: Vec<Range>,
    },
    Recurrence {
        rule: Box<Recurrence>,
        ranges: Vec<Range>,
    },
    Compact {
        rule: Box<Compact>,
        ranges: Vec<Range>,
    },
}

/// The points at t = 0 and 1, and p(t + 1) = trace·p(t) − p(t − 1) + constant, which runs both ways.
pub struct Recurrence {
    pub seeds: [Pair; 2],
    pub trace: Integer,
    pub constant: Pair,
    /// The same rule as p(t + 1) = matrix·p(t) + shift, where that has integer coefficients.
    pub affine: Option<(Matrix, Pair)>,
}

/// A recurrence too long to write: (A + B√Δ)/2 = scale·γ·η^(first + step·t), and each coordinate is
/// (row·(A, B, 1))/denominator. η > 1 is the fundamental unit, and γ > 0 generates the ideal [a, (b − √Δ)/2].
pub struct Compact {
    pub discriminant: Integer,
    pub regulator: Float,
    pub ideal: Form,
    pub log_generator: Float,
    pub scale: Integer,
    pub first: Integer,
    pub step: Integer,
    pub rows: [[Integer; 3]; 2],
    pub denominator: Integer,
}

/// Disjoint families, and whether they are all of the set.
pub struct Families {
    pub list: Vec<Family>,
    pub complete: bool,
}

impl SolutionSet {
    /// At most `limit` families, where each point of a finite list counts as one.
    pub fn families(&self, limit: usize, control: &Control) -> Result<Families, Undecided> {
        control.begin(Stage::Listing)?;
        let short = self.count(control)?.is_some_and(|count| count <= SHORT_LIST);
        let (mut points, mut list, wanted) = (Vec::new(), Vec::new(), limit.saturating_add(1));
        for part in &self.parts {
            let room = wanted.saturating_sub(points.len() + list.len());
            match part {
                _ if room == 0 => break,
                Part::Grid(_) if !short => list.push(Family::Grid),
                Part::Curve(curve) if !short && has_whole_families(curve) => {
                    list.extend(polynomials(curve, room, control)?)
                }
                Part::Orbit(orbit) if !short => list.push(orbit.family(control)?),
                _ => points.extend(part.first_pairs(room, control)?),
            }
        }
        let complete = points.len() + list.len() <= limit;
        list.truncate(limit);
        points.sort_unstable();
        points.truncate(limit - list.len());
        list.extend((!points.is_empty()).then_some(Family::Finite(points)));
        Ok(Families { list, complete })
    }
}

/// Whether every class of the parameter meets the bounds. Otherwise most may be empty, and a list serves better.
fn has_whole_families(curve: &Curve) -> bool {
    curve.ranges.iter().any(|range| range.length().is_none_or(|length| length > curve.roots.modulus))
}

fn polynomials(curve: &Curve, room: usize, control: &Control) -> Result<Vec<Family>, Undecided> {
    let modulus = &curve.roots.modulus;
    let least = -((modulus - 1u32).complete() / 2u32);
    let period = Range::between(least.clone(), least + modulus - 1u32);
    let family = |root: Integer| Family::Polynomial {
        coordinates: curve
            .coordinates
            .each_ref()
            .map(|p| p.substituted(&root, modulus).map(|c| (c / &curve.denominator).complete())),
        ranges: tidy(curve.ranges.iter().map(|range| range.indices(&root, modulus)).collect()),
    };
    Ok(curve.roots.members(&period, true, control)?.take(room).map(family).collect())
}
