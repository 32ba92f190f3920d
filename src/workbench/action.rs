//! Everything that a user can do. Sessions and key files hold these names, so none may change.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::session::Expectation;
use crate::check::Place;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Action {
    Up,
    Down,
    PageUp,
    PageDown,
    First,
    Last,
    /// A row of the focused pane, from 0. In the certificate, rows count from the head of the selected part.
    SelectRow(usize),
    Activate,
    NextPane,
    PreviousPane,
    Focus(Pane),
    ToggleZoom,

    StepForward,
    StepBack,
    StepIn,
    StepOut,
    GoTo(Part),
    GoToFailure,
    JumpBack,
    Search(String),
    SearchNext,
    Continue,
    ToggleBreakpoint,
    ToggleBreakOnFailure,
    /// 0 removes the breakpoint.
    BreakBelowBits(u64),

    RaisePrecision,
    LowerPrecision,
    SetPrecision(u64),
    AutomaticPrecision,
    Watch(String),
    ClearWatches,
    Edit {
        at: Part,
        number: String,
        value: String,
    },
    Undo,
    Redo,

    MoreSolutions,
    ToggleFamilies,
    TogglePlot,
    ToggleLogarithmic,
    NextCycle,
    PreviousCycle,

    Caption(String),
    Expect(Expectation),

    // The rest act on the program and not on the proof, and have no place in a session.
    ToggleRun,
    Faster,
    Slower,
    TakeOver,
    Inspect,
    Copy,
    Ask(Query),
    Solve(String),
    /// Opens the certificate of a listed solution, counted from 1.
    Prove(usize),
    Open(String),
    SaveSession(String),
    SaveCertificate(String),
    Gallery,
    Commands,
    Help,
    Cancel,
    Suspend,
    Quit,
}

impl Action {
    /// Whether the action changes the bench, and so belongs in a session.
    pub fn is_recorded(&self) -> bool {
        use Action::*;
        !matches!(
            self,
            ToggleRun
                | Faster
                | Slower
                | TakeOver
                | Inspect
                | Copy
                | Ask(_)
                | Solve(_)
                | Prove(_)
                | Open(_)
                | SaveSession(_)
                | SaveCertificate(_)
                | Gallery
                | Commands
                | Help
                | Cancel
                | Suspend
                | Quit
        )
    }

    /// Whether the action can take long enough to need its own thread.
    pub fn is_slow(&self) -> bool {
        use Action::*;
        matches!(
            self,
            RaisePrecision
                | LowerPrecision
                | SetPrecision(_)
                | AutomaticPrecision
                | Watch(_)
                | ClearWatches
                | Edit { .. }
                | Undo
                | Redo
                | MoreSolutions
                | ToggleFamilies
                | Search(_)
                | SearchNext
        )
    }
}

/// What a prompt asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Query {
    Equation,
    Number,
    Step,
    Search,
    Precision,
    Watch,
    BreakBelowBits,
    Caption,
    Open,
    SaveSession,
    SaveCertificate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Pane {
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
        }
    }
}
