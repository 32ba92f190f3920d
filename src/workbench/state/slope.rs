//! The line through a rational point of the conic, and its slope, which the user turns.

use std::sync::LazyLock;

use num_bigint::BigInt;
use num_integer::Integer;

use super::{Move, State};
use crate::algebra::Pencil;
use crate::report::Number;
use crate::report::rational::{Variables, fraction, point};
use crate::workbench::question::Question;

/// The greatest rise or run of a slope that is offered.
const STEEPEST: i64 = 5;

/// Each as its run and its rise, anticlockwise from 1/2.
static SLOPES: LazyLock<Vec<[i64; 2]>> = LazyLock::new(|| {
    let all = (1..=STEEPEST).flat_map(|run| (-STEEPEST..=STEEPEST).map(move |rise| [run, rise]));
    let mut slopes: Vec<_> = all.filter(|[run, rise]| run.gcd(rise) == 1).collect();
    slopes.sort_by(|[run, rise], [other_run, other_rise]| (rise * other_run).cmp(&(other_rise * run)));
    slopes.push([0, 1]);
    let first = slopes.iter().position(|slope| *slope == [2, 1]).unwrap_or(0);
    slopes.rotate_left(first);
    slopes
});

/// A line through two rational points of the conic, which may be one. Each is x and y over a denominator.
pub struct Chord {
    /// The run and the rise.
    pub slope: [i64; 2],
    pub from: [BigInt; 3],
    pub to: [BigInt; 3],
}

impl State {
    /// It goes through the proved solution, or if that is at infinity, the first listed one that is not.
    pub fn chord(&self) -> Option<Chord> {
        let Question::Problem(problem) = &*self.question else { return None };
        let proved = self.checked.as_ref()?.solution.as_deref().filter(|_| !problem.domain.is_integers())?;
        std::iter::once(proved).chain(self.solutions()).find_map(|numbers| {
            let [x, y, z] = <&[Number; 3]>::try_from(numbers).ok()?.each_ref().map(|own| own.value().cloned());
            let (from, slope) = ([x?, y?, z?], self.slope());
            let pencil = Pencil::new(&problem.cases[problem.case_through(from.each_ref())?].equation, &from)?;
            Some(Chord { slope, to: pencil.at(slope), from })
        })
    }

    pub fn slope(&self) -> [i64; 2] {
        SLOPES[self.view.slope]
    }

    /// A slope that is not offered changes nothing.
    pub(super) fn set_slope(&mut self, slope: [i64; 2]) {
        self.view.slope = SLOPES.iter().position(|own| *own == slope).unwrap_or(self.view.slope);
    }

    pub(super) fn turn(&mut self, movement: Move) {
        self.view.slope = movement.round(self.view.slope, SLOPES.len());
    }

    /// Such as `slope 1/2: (x, y) = (−3/5, −4/5)`.
    pub fn chord_in_words(&self, Chord { slope: [run, rise], from, to }: &Chord) -> String {
        let Question::Problem(problem) = &*self.question else { return String::new() };
        let slope =
            if *run == 0 { "∞".to_owned() } else { fraction(&(*rise).into(), &(*run).into()).replace('-', "−") };
        let Variables { old: [x, y, _], .. } = Variables::of(problem);
        let is_the_same = (0..2).all(|axis| &from[axis] * &to[2] == &to[axis] * &from[2]);
        match () {
            () if is_the_same => format!("slope {slope}: the tangent"),
            () if to[2] == BigInt::ZERO && problem.domain == crate::problem::Domain::Rationals => {
                format!("slope {slope}: no second point but at infinity")
            }
            () => format!("slope {slope}: {}", point(&[x, y], &problem.domain, to)),
        }
    }
}
