//! Every command with its keys and its description. Help, the footer and the command list all read this.

use crate::workbench::action::Action::{self, *};
use crate::workbench::action::Query;
use crate::workbench::part::Pane;

pub struct Command {
    pub action: Action,
    pub keys: &'static [&'static str],
    pub help: &'static str,
}

pub struct Group {
    pub title: &'static str,
    pub commands: &'static [Command],
}

macro_rules! groups {
    ($($title:literal { $($action:expr, [$($key:literal),*], $help:literal;)* })*) => {
        &[$(Group { title: $title, commands: &[$(Command { action: $action, keys: &[$($key),*], help: $help }),*] }),*]
    };
}

pub static GROUPS: &[Group] = groups! {
    "Step through the proof" {
        StepForward, ["n"], "next step";
        StepBack, ["p"], "previous step";
        StepIn, ["right", "l"], "step into a formula";
        StepOut, ["left", "h"], "step out of a formula";
        Activate, ["enter"], "open, close or follow";
        JumpBack, ["backspace", "ctrl-o"], "jump back";
        Ask(Query::Step), ["#"], "go to a step";
        Ask(Query::Search), ["/"], "search the steps";
        SearchNext, [";"], "next match";
        GoToFailure, ["f"], "go to the (next) failure";
        Glossary, ["x"], "explain the symbols";
    }
    "Build a proof" {
        StartProof, ["O"], "start your own proof";
        AddNeighbor, ["N"], "add the next neighbour";
        Ask(Query::Composition), ["*"], "compose two steps";
        Retract, ["Z"], "retract the last step";
        Hint, ["H"], "hint";
        CloseProof, ["."], "close the proof";
        Insert, ["I", "insert"], "insert a step or slide";
        Delete, ["D", "delete"], "delete a step or slide";
        Recompute, ["R"], "recompute this step";
    }
    "Run" {
        ToggleRun, ["space"], "run or pause";
        Faster, [">"], "run faster";
        Slower, ["<"], "run slower";
        Continue, ["c"], "continue to a breakpoint";
        ToggleBreakpoint, ["b"], "break on this step";
        Ask(Query::BreakBelowBits), ["B"], "break when bits run low";
        ToggleBreakOnFailure, ["F"], "break on failure, or not";
        TogglePastFaults, ["A"], "check past a fault, or not";
    }
    "Evaluate" {
        LowerPrecision, ["-"], "lower the precision";
        RaisePrecision, ["+", "="], "raise the precision";
        Ask(Query::Precision), ["P"], "set the precision";
        AutomaticPrecision, ["a"], "automatic precision";
        Ask(Query::Watch), ["w"], "watch a modulus";
        ClearWatches, ["W"], "clear the watches";
        Inspect, ["v"], "view values in full";
        Copy, ["y"], "copy the value";
    }
    "Equation and cycle" {
        Ask(Query::Equation), ["i"], "type an equation";
        MoreSolutions, ["m"], "list more solutions";
        Ask(Query::Solution), ["@"], "go to the K-th solution";
        GoToLastSolution, ["$"], "go to the last solution";
        StepParameter(1), [")"], "raise the parameter";
        StepParameter(-1), ["("], "lower the parameter";
        Ask(Query::Range), ["V"], "table over a range";
        ProveList, ["!"], "prove the list";
        ShowSteps, ["Y"], "worked solution";
        ToggleFamilies, ["M"], "families or solutions";
        TogglePlot, ["d"], "draw the curve or cycle";
        ToggleLogarithmic, ["L"], "logarithmic ring, or not";
        NextCycle, ["]"], "next cycle";
        PreviousCycle, ["["], "previous cycle";
    }
    "Edit and save" {
        Ask(Query::Number), ["e"], "edit a number";
        Undo, ["u"], "undo the edit";
        Redo, ["U", "ctrl-r"], "redo the edit";
        Ask(Query::SaveCertificate), ["S"], "save the certificate";
        Ask(Query::SaveSession), ["s"], "save the session";
        Ask(Query::Export), ["X"], "export a proof, steps, talk";
        Ask(Query::Open), ["o", "ctrl-f"], "open a file";
        Reload, ["f5", "ctrl-l"], "reload the file";
    }
    "Talks" {
        Ask(Query::Caption), ["C"], "caption this screen";
        Slides, ["T"], "list the slides";
        MoveSlideUp, ["K"], "move the slide up";
        MoveSlideDown, ["J"], "move the slide down";
        Ask(Query::Title), ["\""], "give the talk a title";
        TakeOver, ["t"], "take over a replay";
        Resume, ["r"], "back into the replay";
    }
    "Move" {
        Up, ["up", "k"], "up";
        Down, ["down", "j"], "down";
        PageUp, ["pageup", "ctrl-u"], "ten rows up";
        PageDown, ["pagedown", "ctrl-d"], "ten rows down";
        First, ["home", "g"], "first row";
        Last, ["end", "G"], "last row";
    }
    "Panes" {
        NextPane, ["tab"], "next pane";
        PreviousPane, ["shift-tab"], "previous pane";
        Focus(Pane::Equation), ["1"], "Equation pane";
        Focus(Pane::Transform), ["2"], "Transform pane";
        Focus(Pane::Cycle), ["3"], "Cycle pane";
        Focus(Pane::Certificate), ["4"], "Certificate pane";
        Focus(Pane::Evaluation), ["5"], "Evaluation pane";
        ToggleZoom, ["z"], "zoom the pane, or not";
    }
    "Program" {
        Gallery, ["E"], "examples and tours";
        Commands, [":"], "list every action";
        Help, ["?", "f1"], "help";
        Cancel, ["esc"], "stop or close";
        Suspend, ["ctrl-z"], "suspend";
        Quit, ["q", "ctrl-c"], "quit";
    }
};

pub fn commands() -> impl Iterator<Item = &'static Command> {
    GROUPS.iter().flat_map(|group| group.commands)
}
