//! The last line: progress, and the keys that apply now.

use ratatui::layout::Rect;
use ratatui::style::Stylize;
use ratatui::text::Line;

use crate::control::Progress;
use crate::workbench::action::Action::{self, *};
use crate::workbench::action::Query;
use crate::workbench::app::{App, List, Overlay};
use crate::workbench::canvas::{Pen, margin, take_left};
use crate::workbench::part::{Pane, Part};
use crate::workbench::state::{State, Use};
use crate::workbench::talk::Talk;
use crate::workbench::theme::Tone;

const BAR_WIDTH: u64 = 16;

/// Some actions and one word for them all, such as `n p step`.
struct KeyHint {
    keys: String,
    word: &'static str,
    action: Option<Action>,
}

pub fn draw(pen: &mut Pen, app: &App, area: Rect) {
    let mut area = margin(area, 1);
    let bound = |hints: Vec<(Vec<Action>, &'static str)>| -> Vec<KeyHint> {
        let hint = |(actions, word): (Vec<Action>, _)| {
            let keys =
                actions.iter().filter_map(|action| app.keys.chords(action).find(|chord| !app.starts_equation(chord)));
            let keys = keys.map(|key| key.shown(app.theme.ascii)).collect::<Vec<_>>().join(" ");
            KeyHint { keys, word, action: actions.into_iter().next() }
        };
        hints.into_iter().map(hint).filter(|hint| !hint.keys.is_empty()).collect()
    };
    let (main, always) = match typing(app) {
        Some(hints) => (hints, Vec::new()),
        None if app.overlay.is_some() || app.list.is_some() => (bound(current(app)), Vec::new()),
        None => {
            (bound(current(app)), bound(vec![(vec![Commands], "actions"), (vec![Help], "help"), (vec![Quit], "quit")]))
        }
    };
    if let Some(status) = status(app) {
        let status = pen.span(status + "   ", Tone::Warning);
        pen.write(&mut take_left(&mut area, status.width() as u16), status);
    }
    let width = |hint: &KeyHint| (hint.keys.chars().count() + hint.word.len() + 3) as u16;
    let reserved = always.iter().map(width).sum::<u16>().saturating_sub(2);
    let left_width = if area.width > 40 { area.width - reserved.min(area.width) } else { area.width };
    for (hints, mut area) in [
        (main, take_left(&mut area, left_width)),
        (always, Rect { width: area.width + u16::from(area.width > 0), ..area }),
    ] {
        for hint in hints {
            if width(&hint) > area.width + 1 {
                break;
            }
            let place = take_left(&mut area, width(&hint));
            let line = Line::from(vec![
                pen.span(hint.keys, Tone::Accent).bold(),
                pen.span(format!(" {}", hint.word), Tone::Muted),
            ]);
            pen.write(&mut { place }, line);
            pen.on_click(place, hint.action.into_iter().collect());
        }
    }
}

fn status(app: &App) -> Option<String> {
    match (&app.task, &app.player) {
        (Some(task), _) => Some(match task.control.progress() {
            Progress { stage, done, total: Some(total @ 1..), .. } => {
                let filled = (u128::from(done.min(total)) * u128::from(BAR_WIDTH) / u128::from(total)) as usize;
                format!("{stage} {}{} {done} of {total}", "█".repeat(filled), "░".repeat(BAR_WIDTH as usize - filled))
            }
            Progress { stage, done: 0, .. } => format!("{stage}…"),
            Progress { stage, done, .. } => format!("{stage}… {done}"),
        }),
        _ if app.gallery.is_some() || app.overlay.is_some() => None,
        (_, Some(player)) if player.playing => Some(format!("▶ {}", player.progress())),
        (_, Some(player)) if app.state.as_ref().is_some_and(|state| state.caption.is_empty()) => {
            Some(format!("replay, {}", player.progress()))
        }
        _ => app.running.then(|| format!("▶ {} a second", app.speed())),
    }
}

/// While text is typed the keys are fixed, whatever the table says.
fn typing(app: &App) -> Option<Vec<KeyHint>> {
    let arrows = if app.theme.ascii { "up down" } else { "↑ ↓" };
    let hints: &[(&str, &'static str)] = match app.overlay.as_ref()? {
        Overlay::Prompt(prompt) if prompt.query == Query::Equation => {
            &[("enter", "solve"), (arrows, "history"), ("ctrl-u", "clear"), ("esc", "cancel")]
        }
        Overlay::Prompt(prompt) if prompt.query == Query::Number => {
            &[("enter", "change"), (arrows, "choose"), ("esc", "cancel")]
        }
        Overlay::Prompt(prompt) if prompt.query.is_path() => {
            &[("enter", "accept"), ("tab", "complete"), (arrows, "choose"), ("esc", "cancel")]
        }
        Overlay::Prompt(_) => &[("enter", "accept"), ("esc", "cancel")],
        Overlay::Commands { .. } => &[("enter", "do it"), (arrows, "choose"), ("esc", "close")],
        Overlay::Confirm { .. } => &[("y", "yes"), ("n", "no")],
        Overlay::Help { .. } | Overlay::Inspect { .. } | Overlay::Glossary { .. } | Overlay::Steps { .. } => {
            return None;
        }
    };
    let action = |keys| match keys {
        "enter" => Some(Activate),
        "esc" | "n" => Some(Cancel),
        _ => None,
    };
    Some(hints.iter().map(|&(keys, word)| KeyHint { keys: keys.to_owned(), word, action: action(keys) }).collect())
}

macro_rules! hints {
    ($($word:literal: $($action:expr),+ $(=> $condition:expr)?;)*) => {
        [$((true $(&& $condition)?).then(|| (vec![$($action),+], $word))),*].into_iter().flatten().collect()
    };
}

/// The most useful first: the rest go when the screen is narrow.
fn current(app: &App) -> Vec<(Vec<Action>, &'static str)> {
    match (&app.overlay, &app.player, app.state.as_ref().filter(|_| app.gallery.is_none())) {
        (Some(Overlay::Inspect { values, .. }), ..) => hints! {
            "copy": Copy;
            "other values": StepIn, StepOut => values.len() > 1;
            "scroll": Down, Up;
            "close": Cancel;
        },
        (Some(Overlay::Steps { .. }), ..) => {
            hints! { "scroll": Down, Up; "export": Ask(Query::Export); "close": Cancel; }
        }
        (Some(Overlay::Glossary { .. }), ..) => hints! { "scroll": Down, Up; "close": Cancel; },
        (Some(_), ..) => hints! { "scroll": Down, Up; "search the actions": Commands; "close": Cancel; },
        _ if matches!(app.list, Some(List::Slides(_))) => hints! {
            "go to": Activate;
            "reword": Ask(Query::Caption);
            "insert": Insert;
            "delete": Delete;
            "move": MoveSlideUp, MoveSlideDown;
            "undo": Undo;
            "title": Ask(Query::Title);
            "close": Cancel;
            "save talk": Ask(Query::SaveSession);
            "export": Ask(Query::Export);
        },
        _ if app.list == Some(List::Classes) && app.classes.is_none() => hints! { "close": Cancel; },
        _ if app.list == Some(List::Classes) => hints! {
            "first": Down, Up;
            "second": StepOut, StepIn;
            "compose": Activate;
            "working": ShowSteps;
            "close": Cancel;
            "discriminant": StepParameter(-1), StepParameter(1);
            "edit": Ask(Query::Equation);
            "quit": Quit;
        },
        _ if app.list.is_some() => hints! {
            "open its proof": Activate;
            "choose": Down, Up;
            "another range": Ask(Query::Range);
            "stop": Cancel => app.task.is_some();
            "close": Cancel => app.task.is_none();
        },
        (.., None) => hints! {
            "open": Activate;
            "choose": Down, Up;
            "file": Ask(Query::Open);
            "back": Cancel => app.state.is_some();
        },
        _ if app.task.is_some() => hints! { "stop": Cancel; },
        (_, Some(player), _) => hints! {
            "next": StepIn => !player.is_finished();
            "take over": TakeOver => player.is_finished();
            "back": StepOut;
            "save talk": Ask(Query::SaveSession) => app.has_unsaved_slides();
            "reload": Reload => has_file_changed(app);
            "pause": ToggleRun => player.playing;
            "play": ToggleRun => !player.playing && !player.is_finished();
            "take over": TakeOver => !player.is_finished();
            "slides": Slides;
            "reword": Ask(Query::Caption);
            "export": Ask(Query::Export);
            "examples": Gallery;
            "one action": Down, Up;
            "speed": Faster, Slower => player.playing;
        },
        _ if app.running => hints! { "pause": ToggleRun; "speed": Faster, Slower; "breakpoint": ToggleBreakpoint; },
        (.., Some(state)) => [pressing(app, state), in_pane(app, state)].concat(),
    }
}

fn has_file_changed(app: &App) -> bool {
    app.file.as_ref().is_some_and(|file| file.has_changed)
}

/// What the user is in the middle of, whichever pane has the focus.
fn pressing(app: &App, state: &State) -> Vec<(Vec<Action>, &'static str)> {
    let draft = state.checked.as_ref().and_then(|checked| checked.sound_draft());
    let (is_building, can_close) = (draft.is_some(), draft.is_some_and(|draft| draft.aim().is_none()));
    let is_talking = app.talk.as_ref().is_some_and(Talk::has_captions);
    hints! {
        "reload": Reload => has_file_changed(app);
        "close the proof": CloseProof => can_close;
        "neighbour": AddNeighbor => is_building;
        "compose": Ask(Query::Composition) => is_building;
        "retract": Retract => is_building;
        "hint": Hint => is_building;
        "caption": Ask(Query::Caption) => is_talking;
        "slides": Slides => is_talking;
        "replay": Resume => is_talking;
        "save talk": Ask(Query::SaveSession) => app.has_unsaved_slides();
    }
}

fn in_pane(app: &App, state: &State) -> Vec<(Vec<Action>, &'static str)> {
    let checked = state.checked.as_ref();
    let (proof, chain) = (checked.is_some(), checked.is_some_and(|checked| checked.chain.is_some()));
    let fails = checked.is_some_and(|checked| checked.failure().is_some());
    let goes_on = checked.is_some_and(|checked| checked.probes.past_faults);
    let usage = state.statements[state.view.equation_row].usage;
    let ring = state.shows_ring();
    let is_talking = app.talk.as_ref().is_some_and(Talk::has_captions);
    let is_building = checked.is_some_and(|checked| checked.draft.is_some());
    let can_build = chain && !fails && !is_building;
    let (has_parameter, is_on_a_step) = (app.parameter().is_some(), matches!(state.part(), Some(Part::Step(1..))));
    match state.view.focus {
        Pane::Equation => hints! {
            "the proof": Focus(Pane::Certificate) => proof;
            "prove": Activate => matches!(usage, Use::Prove(_));
            "parameter": StepParameter(-1), StepParameter(1) => has_parameter;
            "table": Ask(Query::Range) => has_parameter;
            "edit": Ask(Query::Equation);
            "build a proof": StartProof => can_build;
            "symbols": Glossary;
            "pane": NextPane;
            "more": MoreSolutions => state.can_list();
            "K-th": Ask(Query::Solution) => state.can_list();
            "caption": Ask(Query::Caption) => !is_talking;
            "prove the list": ProveList => state.can_list() && state.question.is_over_the_integers() && state.certificate().is_some_and(|proof| proof.list().is_none());
            "families": ToggleFamilies => state.can_list() && !state.view.families;
            "solutions": ToggleFamilies => state.view.families;
            "plot": TogglePlot;
            "export": Ask(Query::Export) => proof;
            "in full": Inspect;
            "copy": Copy;
            "examples": Gallery;
        },
        Pane::Transform => {
            hints! { "line": Down, Up; "symbols": Glossary; "pane": NextPane; "zoom": ToggleZoom; "in full": Inspect; "copy": Copy; "examples": Gallery; }
        }
        Pane::Cycle => hints! {
            "step": StepForward, StepBack => chain && ring;
            "turn the line": StepIn, StepOut => state.chord().is_some();
            "walk": StepIn, StepOut => state.walkable().is_some();
            "symbols": Glossary;
            "pane": NextPane;
            "cycles": NextCycle, PreviousCycle => ring && state.cycles.as_ref().is_some_and(|cycles| cycles.all.len() > 1);
            "scale": ToggleLogarithmic => ring;
            "plot": TogglePlot => ring;
            "cycle": TogglePlot => state.view.plot;
            "more": MoreSolutions => !ring && state.can_list();
            "run": ToggleRun => chain && ring;
            "zoom": ToggleZoom;
        },
        Pane::Certificate => hints! {
            "undo": Undo => app.has_unsaved_edits();
            "save proof": Ask(Query::SaveCertificate) => app.has_unsaved_edits() && !is_building;
            "mend": Ask(Query::Number) => fails;
            "recompute": Recompute => fails && is_on_a_step;
            "all faults": TogglePastFaults => fails && !goes_on;
            "next fault": GoToFailure => fails && goes_on;
            "automatic precision": AutomaticPrecision => checked.is_some_and(|checked| checked.probes.precision.is_some() && checked.doubt().is_some());
            "jump back": JumpBack => state.has_jumped();
            "step": StepForward, StepBack => proof;
            "move": Down, Up => proof;
            "in, out": StepIn, StepOut => proof;
            "build": StartProof => can_build;
            "symbols": Glossary => proof;
            "pane": NextPane;
            "run": ToggleRun => proof;
            "edit": Ask(Query::Number) => proof && !fails;
            "precision": LowerPrecision, RaisePrecision => chain;
            "caption": Ask(Query::Caption) => !is_talking;
            "equation": Ask(Query::Equation);
            "examples": Gallery;
            "break": ToggleBreakpoint => proof;
            "search": Ask(Query::Search) => proof;
            "in full": Inspect => proof;
            "export": Ask(Query::Export) => proof;
        },
        Pane::Evaluation => hints! {
            "step": StepForward, StepBack => proof;
            "precision": LowerPrecision, RaisePrecision => chain;
            "automatic": AutomaticPrecision => checked.is_some_and(|checked| checked.probes.precision.is_some());
            "pane": NextPane;
            "symbols": Glossary;
            "watch": Ask(Query::Watch) => chain;
            "in full": Inspect => proof;
            "break on bits": Ask(Query::BreakBelowBits) => chain;
            "run": ToggleRun => proof;
            "zoom": ToggleZoom;
        },
    }
}
