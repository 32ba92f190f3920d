//! The state that a session replays: a question, its proof, and where the user stands in it.

mod building;
mod card;
mod debug;
mod expect;
mod general;
mod leaps;
mod listing;
mod names;
mod navigate;
mod released;
mod revise;
mod search;
mod selection;
mod slope;

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::checked::{Checked, Cycles, Probes, Revision};
use super::derivation::Derivation;
use super::outline::{Outline, Path};
use super::part::{Pane, Part};
use super::question::Question;
use crate::certificate::Certificate;
use crate::check::Centred;
use crate::control::Control;
use crate::files::printable;
use crate::problem::Conic;

pub use card::{CardLine, Use, count, reading};
pub use debug::Breakpoints;
pub use general::{has_no_zero, solution as solution_row};
pub use leaps::Leap;
pub use listing::Listing;
pub use navigate::Move;
pub use slope::Chord;

/// Characters of a caption that are kept: more than any screen shows.
const CAPTION_LENGTH: usize = 2_000;

/// An action was carried out, perhaps with a remark; or it was refused for this reason and nothing changed.
pub type Applied = Result<Option<String>, String>;

fn remark(text: impl Into<String>) -> Applied {
    Ok(Some(text.into()))
}

/// Cheap to clone: a slow action works on a copy, and a replay keeps one for each step back.
#[derive(Clone)]
pub struct State {
    pub question: Arc<Question>,
    /// What the solver said, if it was asked.
    pub listing: Option<Arc<Listing>>,
    pub checked: Option<Arc<Checked>>,
    pub derivation: Arc<Derivation>,
    /// For a question about indefinite forms.
    pub cycles: Option<Arc<Cycles>>,
    /// For each step, the convergent that it reaches.
    pub landings: Arc<Vec<Option<u64>>>,
    /// The rows of the Equation pane; never empty.
    pub statements: Arc<Vec<CardLine>>,
    pub outline: Outline,
    pub breakpoints: Breakpoints,
    pub view: View,
    pub caption: String,
    search: String,
    jumps: Vec<Jump>,
    undo: Vec<Revision>,
    redo: Vec<Revision>,
    /// The state that the session opened on.
    start: Option<Arc<State>>,
}

#[derive(Clone, PartialEq)]
struct Jump {
    part: Part,
    path: Path,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct View {
    pub focus: Pane,
    pub zoomed: bool,
    /// By the order of [`Pane::ALL`]. A tour reveals them one at a time.
    pub hidden: [bool; 5],
    pub equation_row: usize,
    pub transform_row: usize,
    pub families: bool,
    pub plot: bool,
    /// Whether the ring's scale is not the one that suits it: logarithmic for a long cycle, linear for a short one.
    pub other_scale: bool,
    /// An index into [`Cycles::all`].
    pub cycle: usize,
    /// The form that the user has walked to, away from the selected step.
    pub walk: Option<usize>,
    /// Which slope the line through a rational point has.
    pub slope: usize,
}

impl State {
    /// A question with no answer yet.
    pub fn asking(question: Question) -> Self {
        let mut state = State {
            derivation: Arc::new(Derivation::new(&question, None, false)),
            question: Arc::new(question),
            listing: None,
            checked: None,
            cycles: None,
            landings: Arc::default(),
            statements: Arc::default(),
            outline: Outline::default(),
            breakpoints: Breakpoints { parts: Arc::new(BTreeSet::new()), below_bits: 0, on_failure: true },
            view: View::default(),
            caption: String::new(),
            search: String::new(),
            jumps: Vec::new(),
            undo: Vec::new(),
            redo: Vec::new(),
            start: None,
        };
        state.restate();
        state
    }

    /// Checks a certificate for the question. A bad one opens at its first failing step.
    pub fn checking(question: Question, certificate: Arc<Certificate>, control: &Control) -> Self {
        let mut state = State::asking(question);
        let checked = Checked::new(certificate.into(), Probes::default(), None, control);
        state.outline = Outline::new(&checked);
        state.outline.reveal_stop(&checked);
        state.view.focus = Pane::Certificate;
        state.checked = Some(Arc::new(checked));
        state.derive();
        state
    }

    /// Solves a question, and checks the certificate if there is one. `tell` hears of each answer on the way.
    pub fn solving(question: Question, control: &Control, tell: &dyn Fn(State)) -> Self {
        let first = OnceCell::new();
        let listing = Listing::new(&question, control, &|listing| {
            let bare = first.get_or_init(|| State::proving_by(&question, &listing, control));
            tell(bare.clone().with_listing(listing));
        });
        State::proving_by(&question, &listing, control).with_listing(listing)
    }

    fn proving_by(question: &Question, listing: &Listing, control: &Control) -> Self {
        match listing.instructive_certificate() {
            Some(certificate) => State::checking(question.clone(), certificate, control),
            None => State::asking(question.clone()),
        }
    }

    fn with_listing(mut self, listing: Listing) -> Self {
        self.listing = Some(Arc::new(listing));
        self.restate();
        self
    }

    /// The state in which a session, or a new question in it, begins.
    pub fn opening(question: Question, certificate: Option<Arc<Certificate>>, control: &Control) -> Self {
        match certificate {
            Some(certificate) => State::checking(question, certificate, control),
            None => State::solving(question, control, &|_| {}),
        }
    }

    /// Makes this the state that [`State::restart`] returns to.
    pub fn into_start(self) -> Self {
        State { start: Some(Arc::new(self.clone())), ..self }
    }

    /// Begins a recording at a state that has just been opened. It starts before the actions of [`State::prelude`].
    pub fn into_recorded(self) -> Self {
        let mut start = State { view: View::default(), ..self.clone() };
        if start.checked.is_some() {
            (start.listing, start.view.focus) = (None, Pane::Certificate);
            start.follow_the_case();
            start.restate();
        }
        State { start: Some(Arc::new(start)), ..self }
    }

    /// Takes the place of `earlier` in its session.
    pub fn succeeding(self, earlier: &State) -> Self {
        State { start: earlier.start.clone(), caption: earlier.caption.clone(), ..self }
    }

    pub fn restart(&mut self) -> Applied {
        *self = State::clone(self.start.as_ref().unwrap_or(&Arc::new(self.clone()))).succeeding(self);
        Ok(None)
    }

    pub fn begin(&mut self, problem: &str, certificate: Option<Box<Certificate>>, control: &Control) -> Applied {
        let question = Question::stated(problem, certificate.as_deref())?;
        *self = State::opening(question, certificate.map(Arc::from), control).succeeding(self);
        Ok(None)
    }

    pub fn certificate(&self) -> Option<&Arc<Certificate>> {
        self.checked.as_ref().map(|checked| &checked.certificate)
    }

    /// The listing, unless an edit has since changed the question.
    pub fn listing(&self) -> Option<&Listing> {
        self.listing.as_deref().filter(|listing| listing.question == *self.question)
    }

    /// The selected part of the proof.
    pub fn part(&self) -> Option<Part> {
        self.checked.as_ref().map(|checked| self.outline.part(checked))
    }

    fn proof(&self) -> Result<Arc<Checked>, String> {
        self.checked.clone().ok_or_else(|| "There is no certificate to work on.".to_owned())
    }

    /// Changes only what is shown.
    pub fn look(&mut self, change: impl FnOnce(&mut View)) -> Applied {
        change(&mut self.view);
        Ok(None)
    }

    pub fn focus(&mut self, pane: Pane) -> Applied {
        self.look(|view| (view.focus, view.hidden[pane as usize]) = (pane, false))
    }

    /// An empty list shows them all.
    pub fn show_panes(&mut self, panes: &[Pane]) -> Applied {
        self.view.hidden = Pane::ALL.map(|pane| !panes.is_empty() && !panes.contains(&pane));
        self.focus(panes.last().copied().filter(|_| !panes.contains(&self.view.focus)).unwrap_or(self.view.focus))
    }

    /// Where there is no cycle the plot is always shown, and this only goes to it.
    pub fn toggle_plot(&mut self) -> Applied {
        self.view.plot ^= self.cycles.is_some();
        self.focus(Pane::Cycle)
    }

    pub fn set_caption(&mut self, text: &str) -> Applied {
        let shown = text.chars().take(CAPTION_LENGTH).map(|c| if c.is_whitespace() { ' ' } else { c });
        self.caption = printable(shown.collect::<String>().trim());
        Ok(None)
    }

    /// Rebuilds all that follows from the question and the certificate.
    fn derive(&mut self) {
        let certificate = self.checked.as_ref().map(|checked| &*checked.certificate);
        let is_open = self.checked.as_ref().is_some_and(|checked| checked.draft.is_some());
        self.derivation = Arc::new(Derivation::new(&self.question, certificate, is_open));
        self.view.transform_row = self.view.transform_row.min(self.derivation.rows.len() - 1);
        let curve = self.question.curve(certificate);
        let cycles = match (self.checked.as_ref().and_then(|checked| checked.chain.as_ref()), &*self.question) {
            (Some(chain), _) => Some(Cycles::principal(&chain.program.start)),
            _ if curve.equation.conic() != Conic::Hyperbola || !self.question.is_over_the_integers() => None,
            (None, Question::Forms(forms)) => Some(Cycles::of(&forms[0], Some(&forms[1]))),
            (None, Question::Problem(_)) => Some(Cycles::of(&Centred::new(&curve.equation).form, None)),
        };
        let has_chain = self.checked.as_ref().is_some_and(|checked| checked.chain.is_some());
        self.cycles = cycles.filter(|cycles| has_chain || !cycles.all.is_empty()).map(Arc::new);
        let landings =
            self.checked.as_ref().zip(self.cycles.as_ref()).map(|(checked, cycles)| leaps::landings(checked, cycles));
        self.landings = Arc::new(landings.unwrap_or_default());
        (self.view.cycle, self.view.walk) = (0, None);
        self.follow_the_case();
        self.restate();
    }

    fn restate(&mut self) {
        self.statements = Arc::new(card::statements(self));
        self.view.equation_row = self.view.equation_row.min(self.statements.len() - 1);
    }
}
