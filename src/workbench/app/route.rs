//! The one place where an action meets its handler. The match has no wildcard, so an action without one cannot compile.

use super::jobs::Opening;
use super::paths::expanded;
use super::{App, Overlay, Request};
use crate::control::Control;
use crate::workbench::action::{Action, Query};
use crate::workbench::build::StepMove;
use crate::workbench::part::Pane;
use crate::workbench::state::{Applied, Move, State};

pub type Change = Box<dyn FnOnce(&mut State, &Control) -> Applied + Send>;

pub enum Handler {
    /// Changes the state at once, and is recorded.
    Quick(Change),
    /// Changes the state and is recorded, but may take long enough to need its own thread.
    Slow(Change),
    /// Acts on the program, and has no place in a session.
    Program(Box<dyn FnOnce(&mut App)>),
}

fn quick(change: impl FnOnce(&mut State) -> Applied + Send + 'static) -> Handler {
    Handler::Quick(Box::new(|state, _| change(state)))
}

fn slow(change: impl FnOnce(&mut State, &Control) -> Applied + Send + 'static) -> Handler {
    Handler::Slow(Box::new(change))
}

fn program(act: impl FnOnce(&mut App) + 'static) -> Handler {
    Handler::Program(Box::new(act))
}

#[deny(clippy::wildcard_enum_match_arm)]
pub fn route(action: Action) -> Handler {
    use Action::*;
    match action {
        Up | Down | PageUp | PageDown | First | Last | SelectRow(_) => {
            quick(move |state| Move::of(&action).map_or(Ok(None), |movement| state.travel(movement)))
        }
        Activate => quick(State::activate),
        NextPane => quick(|state| state.focus(state.view.focus.after(1))),
        PreviousPane => quick(|state| state.focus(state.view.focus.after(Pane::ALL.len() - 1))),
        Focus(pane) => quick(move |state| state.focus(pane)),
        ToggleZoom => quick(|state| state.look(|view| view.zoomed ^= true)),

        StepForward => quick(|state| state.step(1)),
        StepBack => quick(|state| state.step(-1)),
        StepIn => quick(State::step_in),
        StepOut => quick(State::step_out),
        GoTo(part) => quick(move |state| state.go_to(part)),
        GoToFailure => quick(State::go_to_failure),
        JumpBack => quick(State::jump_back),
        Search(text) => slow(|state, control| state.search(Some(text), control)),
        SearchNext => slow(|state, control| state.search(None, control)),
        Continue => quick(State::run_to_a_break),
        ToggleBreakpoint => quick(State::toggle_breakpoint),
        ToggleBreakOnFailure => quick(State::toggle_break_on_failure),
        TogglePastFaults => slow(State::toggle_past_faults),
        BreakBelowBits(bits) => quick(move |state| state.break_below(bits)),

        RaisePrecision => slow(State::raise_precision),
        LowerPrecision => slow(State::lower_precision),
        SetPrecision(bits) => slow(move |state, control| state.set_precision(bits, control)),
        AutomaticPrecision => slow(|state, control| state.probe(control, |probes| probes.precision = None)),
        Watch(text) => slow(move |state, control| state.watch(&text, control)),
        ClearWatches => slow(|state, control| state.probe(control, |probes| probes.watches.clear())),
        Edit { at, number, value } => slow(move |state, control| state.edit(at, &number, &value, control)),
        Undo => slow(State::undo),
        Redo => slow(State::redo),

        MoreSolutions => slow(State::more_solutions),
        ToggleFamilies => slow(State::toggle_families),
        TogglePlot => quick(State::toggle_plot),
        ToggleLogarithmic => quick(|state| state.look(|view| view.other_scale ^= true)),
        NextCycle => quick(|state| state.browse(1)),
        PreviousCycle => quick(|state| state.browse(-1)),

        Caption(text) => quick(move |state| state.set_caption(&text)),
        Expect(expectation) => quick(move |state| expectation.test(state).map(|()| None)),

        Select(selection) => quick(move |state| state.select_named(&selection)),
        Unfold => quick(|state| state.fold(true)),
        Fold => quick(|state| state.fold(false)),
        ShowPanes(panes) => quick(move |state| state.show_panes(&panes)),
        ListSolution(place) => slow(move |state, control| state.list_solution(&place, control)),
        Restart => quick(State::restart),
        Begin { problem, certificate } => slow(move |state, control| state.begin(&problem, certificate, control)),
        Released(action) => released(*action),

        StartProof => slow(State::start_proof),
        AddNeighbor => {
            slow(|state, control| state.insert_step(state.last_step(), StepMove::Neighbor(state.last_step()), control))
        }
        AddComposition(i, j) => {
            slow(move |state, control| state.insert_step(state.last_step(), StepMove::Compose([i, j]), control))
        }
        InsertNeighbor { after, of } => {
            slow(move |state, control| state.insert_step(after, StepMove::Neighbor(of), control))
        }
        InsertComposition { after, of } => {
            slow(move |state, control| state.insert_step(after, StepMove::Compose(of.into()), control))
        }
        Retract => slow(State::retract),
        DeleteStep(number) => slow(move |state, control| state.delete_step(number, control)),
        RecomputeStep(number) => slow(move |state, control| state.recompute_step(number, control)),
        CloseProof => slow(State::close_proof),

        ToggleRun => program(App::toggle_run),
        Faster => program(|app| app.change_speed(1)),
        Slower => program(|app| app.change_speed(-1)),
        TakeOver => program(|app| app.remark("No replay is running.")),
        Inspect => program(|app| app.look_at_values(Inspect)),
        Copy => program(|app| app.look_at_values(Copy)),
        Ask(query) => program(move |app| app.ask(query)),
        Solve(text) => program(move |app| app.solve(&text)),
        Prove(number) => program(move |app| app.prove(move |state, control| state.proving(number, control))),
        ProveList => program(|app| app.prove(State::proving_the_list)),
        GoToSolution(place) => program(|app| app.prove(move |state, control| state.proving_at(&place, control))),
        GoToLastSolution => route(GoToSolution("last".to_owned())),
        StepParameter(offset) => program(move |app| app.step_parameter(offset)),
        Tabulate(range) => program(move |app| app.tabulate(&range)),
        Hint => program(App::hint),
        Insert => program(|app| app.ask(Query::Insertion)),
        Delete | Recompute => program(|app| app.complain("Select a step of the chain first.")),
        Slides => program(App::list_slides),
        InsertSlide(_) | MoveSlideUp | MoveSlideDown => {
            program(|app| app.complain("Select a slide in the list first."))
        }
        SetTitle(title) => program(move |app| app.set_title(&title)),
        Resume => program(App::resume),
        Open(path) => program(move |app| app.read(expanded(&path), Opening::default())),
        Reload => program(App::reload),
        SaveSession(path) => program(|app| app.save_session(path)),
        SaveCertificate(path) => program(|app| app.save_certificate(path)),
        Export(path) => program(|app| app.export(path)),
        ShowSteps => program(App::show_steps),
        Glossary => program(App::explain),
        Gallery => program(|app| (app.gallery, app.running) = (Some(app.last_exhibit), false)),
        Commands => program(|app| app.overlay = Some(Overlay::Commands { input: Default::default(), selected: 0 })),
        Help => program(|app| app.overlay = Some(Overlay::Help { scroll: 0 })),
        Cancel => program(App::cancel),
        Suspend => program(|app| app.requests.push(Request::Suspend)),
        Quit => program(|app| app.requests.push(Request::Quit)),
    }
}

fn released(action: Action) -> Handler {
    let adapted = |action: Action, change: Change| -> Change {
        Box::new(move |state, control| match action.depends_on_rows() {
            true => state.move_as_released(&action, control),
            false => state.change_as_released(&action, |state| change(state, control)),
        })
    };
    match route(action.clone()) {
        Handler::Quick(change) => Handler::Quick(adapted(action, change)),
        Handler::Slow(change) => Handler::Slow(adapted(action, change)),
        program @ Handler::Program(_) => program,
    }
}

/// Carries out an action of a session, on this thread.
pub fn apply(state: &mut State, action: &Action, control: &Control) -> Applied {
    match route(action.clone()) {
        Handler::Quick(change) | Handler::Slow(change) => change(state, control),
        Handler::Program(_) => Err("A session cannot hold this action.".to_owned()),
    }
}
