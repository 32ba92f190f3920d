//! Everything that a user can do. Sessions and key files hold these names, so none may change.

use serde::{Deserialize, Serialize};

use super::part::{Pane, Part};
use crate::problem::Axis;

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
    /// Since session format 2.
    TogglePastFaults,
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
    /// Opens a certificate that the listed solutions are the first.
    ProveList,
    Open(String),
    SaveSession(String),
    SaveCertificate(String),
    /// Writes the certificate for another tool, which the file's ending names.
    Export(String),
    Glossary,
    Gallery,
    Commands,
    Help,
    Cancel,
    Suspend,
    Quit,
}

impl Action {
    /// Whether the action may stand in a session.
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
                | ProveList
                | Open(_)
                | SaveSession(_)
                | SaveCertificate(_)
                | Export(_)
                | Glossary
                | Gallery
                | Commands
                | Help
                | Cancel
                | Suspend
                | Quit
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
    Export,
}

impl Query {
    pub fn is_path(self) -> bool {
        matches!(self, Query::Open | Query::SaveSession | Query::SaveCertificate | Query::Export)
    }
}

/// What a session may assert about the state that it has reached.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Expectation {
    /// The certificate is valid, and claims this.
    Solvable,
    Unsolvable,
    Equivalent,
    Inequivalent,
    /// The certificate is invalid, and this part is the first to fail.
    FailsAt(Part),
    Inconclusive,
    Selected(Part),
    /// Of the selected part's formula.
    BitsBelow(u64),
    BitsAtLeast(u64),
    /// Of the solution that the certificate gives, in decimal.
    Value(Axis, String),
    Digits(Axis, String),
}
