//! Everything that a user can do. Sessions and key files hold these names, so none may change.

use serde::{Deserialize, Serialize};

use super::part::{Pane, Part};
use super::selection::Selection;
use crate::certificate::Certificate;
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

    // These are new in session format 3.
    /// Opens whatever hides the row.
    Select(Selection),
    /// These two act on the selected row of the tree.
    Unfold,
    Fold,
    /// Hides the other panes. An empty list shows them all again.
    ShowPanes(Vec<Pane>),
    /// Adds the solution at this place to the card. The place is an integer, or `last`.
    ListSolution(String),
    StartProof,
    AddNeighbor,
    AddComposition(usize, usize),
    Retract,
    CloseProof,
    InsertNeighbor {
        after: usize,
        of: usize,
    },
    InsertComposition {
        after: usize,
        of: (usize, usize),
    },
    DeleteStep(usize),
    RecomputeStep(usize),
    /// Returns to the screen that the session opened on.
    Restart,
    /// Goes on with another question. Without a certificate, it is solved.
    Begin {
        problem: String,
        #[serde(default)]
        certificate: Option<Box<Certificate>>,
    },
    /// An action of format 1 or 2, which counts the rows that those formats had.
    Released(Box<Action>),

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
    /// Opens the certificate of the solution at this place, which is an integer or `last`.
    GoToSolution(String),
    GoToLastSolution,
    /// Changes a constant of the question, such as the D of `where D = 61`, by so much.
    StepParameter(i64),
    /// Solves the question over a range of a constant, such as `D = 2..100`.
    Tabulate(String),
    Hint,
    /// These three act on the selected step, or in the list of slides on the selected slide.
    Insert,
    Delete,
    Recompute,
    Slides,
    /// These three act on the selected slide.
    InsertSlide(String),
    MoveSlideUp,
    MoveSlideDown,
    SetTitle(String),
    /// Goes back into the replay.
    Resume,
    Open(String),
    Reload,
    SaveSession(String),
    SaveCertificate(String),
    /// Writes the certificate for another tool, a worked solution, or the session as a page. The file's ending names which.
    Export(String),
    /// Shows a worked solution.
    ShowSteps,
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
                | GoToSolution(_)
                | GoToLastSolution
                | StepParameter(_)
                | Tabulate(_)
                | Hint
                | Insert
                | Delete
                | Recompute
                | Slides
                | InsertSlide(_)
                | MoveSlideUp
                | MoveSlideDown
                | SetTitle(_)
                | Resume
                | Open(_)
                | Reload
                | SaveSession(_)
                | SaveCertificate(_)
                | Export(_)
                | ShowSteps
                | Glossary
                | Gallery
                | Commands
                | Help
                | Cancel
                | Suspend
                | Quit
        )
    }

    /// Whether what it does depends on the rows and the words of a screen. A session records its effect instead.
    pub fn depends_on_rows(&self) -> bool {
        use Action::*;
        let moves = matches!(self, Up | Down | PageUp | PageDown | First | Last | SelectRow(_));
        moves || matches!(self, Activate | StepIn | StepOut | Search(_) | SearchNext)
    }

    /// Whether it changes the steps of a chain.
    pub fn builds(&self) -> bool {
        use Action::*;
        matches!(self, StartProof | AddNeighbor | AddComposition(..) | Retract | CloseProof)
            || matches!(self, InsertNeighbor { .. } | InsertComposition { .. } | DeleteStep(_) | RecomputeStep(_))
    }

    /// The action itself, whichever format it came in.
    pub fn bare(&self) -> &Action {
        if let Action::Released(action) = self { action.bare() } else { self }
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
    Composition,
    Insertion,
    Solution,
    Range,
    Title,
    NewSlide,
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
