//! The whole solution set as rules that a person can read and a program can run.

use std::sync::Arc;

use rug::{Complete, Float, Integer};

use super::order::InOrder;
use super::path::Path;
use super::polynomial::Polynomial;
use super::set::Part;
use super::{Pair, SolutionSet};
use crate::arith::class::Class;
use crate::arith::indices::Indices;
use crate::arith::quadratic::Quadratic;
use crate::arith::range::{Range, tidy};
use crate::arith::root_set::RootSet;
use crate::control::{Control, Stage, Undecided};
use crate::forms::{Form, Matrix};

/// A family is converted and printed while it is held, which takes this many times its own bytes.
const COPIES_WHILE_PRINTED: usize = 4;
/// A set with no more points than this is listed, whatever its type.
const SHORT_LIST: usize = 12;

pub enum Family {
    Finite(Vec<Pair>),
    /// Every pair that meets the side conditions.
    Grid,
    Polynomial {
        coordinates: [Quadratic; 2],
        parameter: Parameter,
    },
    Recurrence {
        rule: Box<Recurrence>,
        parameter: Parameter,
    },
    Compact {
        rule: Box<Compact>,
        parameter: Parameter,
    },
}

impl Family {
    /// About the memory that it takes.
    fn bytes(&self) -> usize {
        let numbers = match self {
            Family::Finite(pairs) => bytes(pairs.iter().flat_map(|pair| [&pair.x, &pair.y])),
            Family::Grid => 0,
            Family::Polynomial { coordinates, .. } => {
                bytes(coordinates.iter().flat_map(|Quadratic { a, b, c }| [a, b, c]))
            }
            // The matrix of the step is about as long as the seeds.
            Family::Recurrence { rule, .. } => 3 * bytes(rule.seeds.iter().flat_map(|pair| [&pair.x, &pair.y])),
            Family::Compact { rule, .. } => {
                bytes(rule.unit.iter().chain(&rule.base).flatten().chain(rule.rows.as_flattened()))
            }
        };
        size_of::<Family>() + numbers
    }
}

/// Of numbers in decimal, with what the heap adds to each.
fn bytes<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> usize {
    numbers.into_iter().map(|number| 48 + number.significant_bits() as usize / 3).sum()
}

/// The t that give solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub ranges: Vec<Range>,
    pub excluded: Vec<Class>,
}

impl Parameter {
    pub fn first(&self) -> Option<&Integer> {
        self.ranges.first()?.min.as_ref()
    }

    pub fn last(&self) -> Option<&Integer> {
        self.ranges.last()?.max.as_ref()
    }

    pub fn contains(&self, t: &Integer) -> bool {
        self.ranges.iter().any(|range| range.contains(t)) && !self.excluded.iter().any(|class| class.contains(t))
    }

    /// The values of t − `origin`.
    pub fn counted_from(self, origin: &Integer) -> Self {
        Parameter {
            ranges: self.ranges.iter().map(|range| range.indices(origin, Integer::ONE)).collect(),
            excluded: self
                .excluded
                .into_iter()
                .map(|class| Class::new(class.residue - origin, class.modulus))
                .collect(),
        }
    }

    pub fn negated(self) -> Self {
        Parameter {
            ranges: self.ranges.into_iter().rev().map(Range::negated).collect(),
            excluded: self.excluded.into_iter().map(|class| Class::new(-class.residue, class.modulus)).collect(),
        }
    }
}

/// How a family deals with residue classes of its parameter that give no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exclusions {
    /// It names them, which is short to read.
    Named,
    /// It is split into a family for each class that is left, so that a program needs to know only ranges.
    Split,
}

/// The points at t = 0 and 1, and p(t + 1) = trace·p(t) − p(t − 1) + constant, which runs both ways.
pub struct Recurrence {
    pub conic: Polynomial,
    pub seeds: [Pair; 2],
    pub trace: Integer,
    pub constant: Pair,
    /// The same rule as p(t + 1) = matrix·p(t) + shift, where that has integer coefficients.
    pub affine: Option<(Matrix, Pair)>,
}

/// A recurrence too long to write: (A + B√Δ)/2 = scale·γ·η^(first + step·t), and each coordinate is
/// (row·(A, B, 1))/denominator. η > 1 is the fundamental unit, and γ > 0 generates the ideal [a, (b − √Δ)/2].
pub struct Compact {
    pub conic: Polynomial,
    pub discriminant: Integer,
    pub regulator: Float,
    pub norm_is_negative: bool,
    /// The A and B of η, and of scale·γ, where those are short.
    pub unit: Option<[Integer; 2]>,
    pub base: Option<[Integer; 2]>,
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
    pub fn families(&self, limit: usize, exclusions: Exclusions, control: &Control) -> Result<Families, Undecided> {
        let count = self.count(control)?;
        if limit == 0 {
            return Ok(Families { list: Vec::new(), complete: count.is_some_and(|count| count.is_zero()) });
        }
        let short = count.is_some_and(|count| count <= SHORT_LIST);
        control.begin(Stage::Listing)?;
        let (mut points, mut list, wanted) = (Vec::new(), Vec::new(), limit.saturating_add(1));
        let held = &mut 0;
        for (_, part) in &self.parts {
            let room = wanted.saturating_sub(points.len() + list.len());
            match part {
                _ if room == 0 => break,
                Part::Grid(_) if !short && list.iter().any(|family| matches!(family, Family::Grid)) => {}
                Part::Grid(_) if !short => list.push(Family::Grid),
                Part::Along(path, indices) if !short && has_whole_families(&**path, indices, exclusions) => {
                    list.extend(rules(&**path, indices, exclusions, room, held, control)?)
                }
                _ => points.extend(first_pairs(part, room, held, control)?),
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

fn period(indices: &Indices, exclusions: Exclusions) -> Integer {
    if exclusions == Exclusions::Split { indices.period() } else { indices.roots.modulus.clone() }
}

/// Whether every class of the parameter meets the bounds. Otherwise most may be empty, and a list serves better.
fn has_whole_families(path: &dyn Path, indices: &Indices, exclusions: Exclusions) -> bool {
    let period = period(indices, exclusions);
    (period == 1 && path.prefers_rule())
        || indices.ranges.iter().any(|range| range.length().is_none_or(|length| length > period))
}

/// At most `room` families, one for each class of the parameter. `held` counts the bytes of all so far.
fn rules(
    path: &dyn Path,
    indices: &Indices,
    exclusions: Exclusions,
    room: usize,
    held: &mut usize,
    control: &Control,
) -> Result<Vec<Family>, Undecided> {
    let step = period(indices, exclusions);
    let least = -((&step - 1u32).complete() / 2u32);
    let one_period = Range::between(least.clone(), least + &step - 1u32);
    // A hole that holds a whole class removes its family. Any other is named.
    let (holes, named): (Vec<_>, Vec<_>) =
        indices.holes.iter().cloned().partition(|hole| step.is_divisible(&hole.modulus));
    let Some(classes) = Indices::new(vec![one_period.clone()], Arc::clone(&indices.roots), holes, control)? else {
        return Ok(Vec::new());
    };
    let mut origins = classes.members(&one_period, true, &Integer::ZERO, control)?;
    let mut families = Vec::new();
    while families.len() < room
        && let Some(origin) = origins.next(control)?
    {
        let ranges = tidy(indices.ranges.iter().map(|range| range.indices(&origin, &step)).collect());
        let excluded = named.iter().filter_map(|hole| hole.indices(&origin, &step)).collect();
        if let Some(Indices { ranges, holes, .. }) =
            Indices::new(ranges, RootSet::everything().into(), excluded, control)?
        {
            let family = path.family(&origin, &step, Parameter { ranges, excluded: holes }, control)?;
            *held += family.bytes();
            control.reserve(*held, COPIES_WHILE_PRINTED)?;
            families.push(family);
        }
    }
    Ok(families)
}

/// The first few points of a finite part.
fn first_pairs(part: &Part, most: usize, held: &mut usize, control: &Control) -> Result<Vec<Pair>, Undecided> {
    let strands = part.strands(control)?.into_iter().map(|strand| (0, strand)).collect();
    let (mut points, mut pairs) = (InOrder::new(strands, &Integer::ZERO, control)?, Vec::new());
    while pairs.len() < most
        && let Some(point) = points.next(control)?
    {
        let pair = point.expand(control)?;
        *held += bytes([&pair.x, &pair.y]);
        control.reserve(*held, COPIES_WHILE_PRINTED)?;
        pairs.push(pair);
    }
    Ok(pairs)
}
