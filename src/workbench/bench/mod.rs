//! The state that a session replays: a question, its proof, and where the user stands in it.

mod debug;
mod finding;
mod navigate;
mod numbers;
mod revise;
mod selection;
mod statements;

use std::collections::BTreeSet;
use std::sync::Arc;

use super::action::{Action, Pane, Part};
use super::derivation::Derivation;
use super::outline::Outline;
use super::question::Question;
use super::study::{Cycles, Probes, Study};
use crate::certificate::Certificate;
use crate::check::Centred;
use crate::control::Control;
use crate::files::printable;
use crate::problem::Conic;

pub use debug::Breakpoints;
pub use finding::Finding;
pub use numbers::numbers;
pub use statements::{Statement, Use};

/// Characters of a caption that are kept: more than any screen shows.
const CAPTION_LENGTH: usize = 2_000;

/// An action was carried out, perhaps with a remark; or it was refused for this reason and nothing changed.
pub type Applied = Result<Option<String>, String>;

/// Cheap to clone: a slow action works on a copy, and a replay keeps one for each step back.
#[derive(Clone)]
pub struct Bench {
    pub question: Arc<Question>,
    /// What the solver said, if it was asked.
    pub finding: Option<Arc<Finding>>,
    pub study: Option<Arc<Study>>,
    pub derivation: Arc<Derivation>,
    /// For a question about indefinite forms.
    pub cycles: Option<Arc<Cycles>>,
    /// The rows of the Equation pane; never empty.
    pub statements: Arc<Vec<Statement>>,
    pub outline: Outline,
    pub breakpoints: Breakpoints,
    pub view: View,
    pub caption: String,
    search: String,
    jumps: Vec<Jump>,
    undo: Vec<Arc<Certificate>>,
    redo: Vec<Arc<Certificate>>,
}

#[derive(Clone, Copy)]
struct Jump {
    part: Part,
    row: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct View {
    pub focus: Pane,
    pub zoomed: bool,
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
}

impl Bench {
    /// A question with no answer yet.
    pub fn asking(question: Question) -> Self {
        let view = View {
            focus: Pane::Equation,
            zoomed: false,
            equation_row: 0,
            transform_row: 0,
            families: false,
            plot: false,
            other_scale: false,
            cycle: 0,
            walk: None,
        };
        let mut bench = Bench {
            derivation: Arc::new(Derivation::new(&question, None)),
            question: Arc::new(question),
            finding: None,
            study: None,
            cycles: None,
            statements: Arc::default(),
            outline: Outline::default(),
            breakpoints: Breakpoints { parts: Arc::new(BTreeSet::new()), below_bits: 0, on_failure: true },
            view,
            caption: String::new(),
            search: String::new(),
            jumps: Vec::new(),
            undo: Vec::new(),
            redo: Vec::new(),
        };
        bench.restate();
        bench
    }

    /// Checks a certificate. A bad one opens at its first failing step.
    pub fn checking(certificate: Arc<Certificate>, control: &Control) -> Self {
        let mut bench = Bench::asking(Question::of(&certificate));
        let study = Study::new(certificate, Probes::default(), None, control);
        bench.outline = Outline::new(&study);
        bench.outline.reveal_stop(&study);
        bench.view.focus = Pane::Certificate;
        bench.study = Some(Arc::new(study));
        bench.derive();
        bench
    }

    /// Solves a question, and checks the certificate if there is one.
    pub fn solving(question: Question, control: &Control) -> Self {
        let finding = Finding::new(&question, control);
        let mut bench = match finding.instructive_certificate() {
            Some(certificate) => Bench::checking(certificate, control),
            None => Bench::asking(question),
        };
        bench.finding = Some(Arc::new(finding));
        bench.derive();
        bench
    }

    pub fn certificate(&self) -> Option<&Arc<Certificate>> {
        self.study.as_ref().map(|study| &study.certificate)
    }

    /// The finding, unless an edit has since changed the question.
    pub fn finding(&self) -> Option<&Finding> {
        self.finding.as_deref().filter(|finding| finding.question == *self.question)
    }

    /// The selected part of the proof.
    pub fn part(&self) -> Option<Part> {
        self.study.as_ref().map(|study| self.outline.part(study))
    }

    /// Carries out an action for which [`Action::is_recorded`] holds.
    pub fn apply(&mut self, action: &Action, control: &Control) -> Applied {
        match action {
            Action::NextPane => self.view.focus = self.view.focus.after(1),
            Action::PreviousPane => self.view.focus = self.view.focus.after(Pane::ALL.len() - 1),
            Action::Focus(pane) => self.view.focus = *pane,
            Action::ToggleZoom => self.view.zoomed ^= true,
            Action::ToggleLogarithmic => self.view.other_scale ^= true,
            Action::TogglePlot => {
                // Where there is no cycle the plot is always shown, and the key only goes to it.
                self.view.plot ^= self.cycles.is_some();
                self.view.focus = Pane::Cycle;
            }
            Action::NextCycle => return self.browse(1),
            Action::PreviousCycle => return self.browse(-1),
            Action::MoreSolutions => return self.more_solutions(control),
            Action::ToggleFamilies => return self.toggle_families(control),
            Action::Caption(text) => {
                let shown = text.chars().take(CAPTION_LENGTH).map(|c| if c.is_whitespace() { ' ' } else { c });
                self.caption = printable(shown.collect::<String>().trim());
            }
            Action::Expect(expectation) => expectation.test(self)?,
            _ if self.navigate(action) => {}
            _ => {
                let study = self.study.clone().ok_or("There is no certificate to work on.")?;
                return self.debug(&study, action, control).unwrap_or_else(|| self.revise(&study, action, control));
            }
        }
        Ok(None)
    }

    /// Rebuilds all that follows from the question and the certificate.
    fn derive(&mut self) {
        let certificate = self.study.as_ref().map(|study| &*study.certificate);
        self.derivation = Arc::new(Derivation::new(&self.question, certificate));
        self.view.transform_row = self.view.transform_row.min(self.derivation.rows.len() - 1);
        let curve = self.question.curve(certificate);
        let cycles = match (self.study.as_ref().and_then(|study| study.chain.as_ref()), &*self.question) {
            (Some(chain), _) => Some(Cycles::principal(&chain.program.start)),
            _ if curve.equation.conic() != Conic::Hyperbola => None,
            (None, Question::Forms(forms)) => Some(Cycles::of(&forms[0], Some(&forms[1]))),
            (None, Question::Problem(_)) => Some(Cycles::of(&Centred::new(&curve.equation).form, None)),
        };
        let has_chain = self.study.as_ref().is_some_and(|study| study.chain.is_some());
        self.cycles = cycles.filter(|cycles| has_chain || !cycles.all.is_empty()).map(Arc::new);
        (self.view.cycle, self.view.walk) = (0, None);
        self.restate();
    }

    fn restate(&mut self) {
        self.statements = Arc::new(statements::statements(self));
        self.view.equation_row = self.view.equation_row.min(self.statements.len() - 1);
    }
}
