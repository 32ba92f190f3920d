//! The general solution as a textbook gives it: closed forms with their signs folded into ±, and a step outwards.

mod curves;
mod letters;
mod orbit;
mod points;
mod rational;
mod surd;
#[cfg(test)]
mod tests;
mod wording;

use super::Number;
use crate::problem::Problem;
use crate::solve::Pair;
use crate::solve::family::{Families, Family};
use letters::Letters;
use orbit::Orbit;

pub use points::Signs;
pub use wording::decimal;

/// The most families that fold into one rule.
pub const MOST_FOLDED: usize = 4;
/// The families that give a sample. A list of points comes last, and is always among them.
const SAMPLED_FAMILIES: usize = 64;

#[derive(Clone, Debug, Default)]
pub struct General {
    pub lines: Vec<Line>,
    /// Whether the lines hold every solution.
    pub complete: bool,
    /// The listed points, and those near the middle of each rule.
    pub sample: Vec<Pair>,
}

/// A list of strings is one line, which may break between them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Line {
    /// No solution belongs to two of these.
    Rule(Vec<String>),
    /// Solutions that follow no rule, as pairs.
    Points(Vec<String>),
    /// From one solution to the next, for the rules since the last such line.
    Step(Vec<String>),
    /// A letter for a number that is too long for a formula.
    Letter { name: String, number: Number, spelling: Option<String> },
    /// What another symbol stands for.
    Remark(String),
}

impl General {
    /// At most `limit` rules and points.
    pub fn new(families: Families, problem: &Problem, limit: usize) -> Self {
        let (mut orbits, mut curves, mut pairs, mut lines) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let (mut letters, sample) = (
            Letters::new(problem),
            families.list.iter().rev().take(SAMPLED_FAMILIES).flat_map(points::sample).collect(),
        );
        let [x, y] = problem.variables();
        for family in families.list {
            match family {
                Family::Finite(points) => pairs = points,
                Family::Grid => lines.push(Line::Rule(vec![format!("every {x} and {y} that meet the conditions")])),
                Family::Polynomial { coordinates, parameter } => {
                    curves.push(curves::Parametrization::new(coordinates, parameter))
                }
                Family::Recurrence { rule, parameter } => orbits.push(Orbit::written(&rule, parameter)),
                Family::Compact { rule, parameter } => orbits.push(Orbit::compact(*rule, parameter)),
            }
        }
        let (mut orbits, mut curves, mut points) =
            (orbit::folded(orbits), curves::folded(curves), points::folded(&pairs));
        let complete = families.complete && lines.len() + orbits.len() + curves.len() + points.len() <= limit;
        orbits.truncate(limit.saturating_sub(lines.len()));
        curves.truncate(limit.saturating_sub(lines.len() + orbits.len()));
        points.truncate(limit.saturating_sub(lines.len() + orbits.len() + curves.len()));

        lines.extend(wording::orbits(&orbits, &mut letters));
        lines.extend(curves.iter().map(|curve| curve.rule(&mut letters)));
        lines.extend((!points.is_empty()).then_some(Line::Points(points)));
        lines.extend(letters.definitions());
        General { lines, complete, sample }
    }

    pub fn has_rules(&self) -> bool {
        self.lines.iter().any(|line| matches!(line, Line::Rule(_)))
    }
}

/// Lets each item take in every later one that `merge` accepts.
fn merged<T>(items: Vec<T>, merge: impl Fn(&mut T, &T) -> bool) -> Vec<T> {
    /// Mirror images are found close together, and a million families must not be compared in pairs.
    const MIRROR_WINDOW: usize = 256;
    let mut kept: Vec<T> = Vec::new();
    for item in items {
        if !kept.iter_mut().rev().take(MIRROR_WINDOW).any(|earlier| merge(earlier, &item)) {
            kept.push(item);
        }
    }
    kept
}
