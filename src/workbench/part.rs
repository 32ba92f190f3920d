//! The panes of the screen, and the parts of a proof. Sessions hold these names, so none may change.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::check::Place;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pane {
    #[default]
    Equation,
    Transform,
    Cycle,
    Certificate,
    Evaluation,
}

impl Pane {
    pub const ALL: [Pane; 5] = [Pane::Equation, Pane::Transform, Pane::Cycle, Pane::Certificate, Pane::Evaluation];

    pub fn after(self, count: usize) -> Pane {
        Pane::ALL[(self as usize + count) % Pane::ALL.len()]
    }
}

/// A part of a proof: one head in the certificate's tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Part {
    Claim,
    /// The refutation of one case of a problem with several, counted from 1.
    Alternative(usize),
    Prime(usize),
    Transform,
    Step(usize),
    Case(u64),
    Closing,
    /// One of the products that give Aᵏ·L, counted from 1.
    Power(usize),
    Solution,
    /// These four are new in session format 2. A later solution of a list, counted from 1.
    Listed(usize),
    /// The set-up and the end of the proof that a list misses nothing.
    Rest,
    Unit,
    Ideal(usize),
}

impl Part {
    /// Its place in the tree. In a list, all that belongs to the refutation comes after the solutions.
    pub fn rank(self, is_list: bool) -> (u8, Part) {
        let group = match self {
            Part::Alternative(_) | Part::Prime(_) | Part::Case(_) if is_list => 1,
            Part::Unit | Part::Ideal(_) => 1,
            _ => 0,
        };
        (group, self)
    }
}

impl From<Place> for Part {
    fn from(place: Place) -> Self {
        match place {
            Place::Claim => Part::Claim,
            Place::Transform => Part::Transform,
            Place::Step(index) => Part::Step(index),
            Place::Closing => Part::Closing,
            Place::Solution => Part::Solution,
            Place::Prime(index) => Part::Prime(index),
            Place::Case(index) => Part::Case(index),
            Place::Alternative(index) => Part::Alternative(index),
            Place::Unit => Part::Unit,
            Place::Ideal(index) => Part::Ideal(index),
            Place::Listed(index) => Part::Listed(index),
            Place::Rest => Part::Rest,
        }
    }
}

impl fmt::Display for Part {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Part::Claim => out.write_str("the claim"),
            Part::Alternative(index) => write!(out, "alternative {index}"),
            Part::Prime(index) => write!(out, "prime {index}"),
            Part::Transform => out.write_str("the transform"),
            Part::Step(index) => write!(out, "step {index}"),
            Part::Case(index) => write!(out, "case {index}"),
            Part::Closing => out.write_str("the closing"),
            Part::Power(index) => write!(out, "power {index}"),
            Part::Solution => out.write_str("the solution"),
            Part::Listed(index) => write!(out, "solution {index}"),
            Part::Rest => out.write_str("the rest"),
            Part::Unit => out.write_str("the unit"),
            Part::Ideal(index) => write!(out, "ideal {index}"),
        }
    }
}
