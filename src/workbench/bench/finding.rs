//! What the solver says about a question, and paging through it.

use std::sync::{Arc, Mutex, PoisonError};

use num_traits::Zero;

use super::{Applied, Bench};
use crate::api::{Answer, Comparison, Exclusions, Options, Solution};
use crate::certificate::{Certificate, Verdict};
use crate::control::{Control, Undecided};
use crate::report::{Families, Number};
use crate::workbench::action::{Action, Pane};
use crate::workbench::question::Question;

/// Solutions or families in a page. Sessions count on it.
const PAGE: usize = 5;

#[derive(Clone)]
pub struct Finding {
    pub question: Question,
    pub verdict: Result<Verdict, Undecided>,
    /// What the verdict or the order rests on, besides proof.
    pub caveats: Vec<String>,
    /// Each with a checked certificate.
    pub solutions: Vec<Solution>,
    /// Why the list is short, if not because it is complete.
    pub stopped: Option<Undecided>,
    pub families: Option<Families>,
    pages: usize,
    family_pages: usize,
    certificate: Option<Arc<Certificate>>,
    /// Shared with earlier copies, which may have listed less of it.
    answer: Option<Arc<Mutex<Answer>>>,
}

impl Finding {
    pub fn new(question: &Question, control: &Control) -> Self {
        // A chain is worth stepping through even where the solution is short.
        let options = Options { control: control.clone(), succinct: true, ..Options::default() };
        let bare = |verdict, caveats, certificate: Option<Certificate>| Finding {
            question: question.clone(),
            verdict,
            caveats,
            solutions: Vec::new(),
            stopped: None,
            families: None,
            pages: 1,
            family_pages: 0,
            certificate: certificate.map(Arc::new),
            answer: None,
        };
        match question {
            Question::Forms(forms) => {
                let comparison = Comparison::new(forms, &options);
                bare(comparison.verdict.clone(), comparison.caveats(), comparison.certificate)
            }
            Question::Problem(problem) => {
                let answer = Answer::new(problem, &options, PAGE);
                let finding = bare(answer.verdict.clone(), answer.caveats(), answer.certificate.clone());
                let (solutions, stopped) = (answer.solutions.clone(), answer.stopped.clone());
                Finding { solutions, stopped, answer: Some(Arc::new(Mutex::new(answer))), ..finding }
            }
        }
    }

    /// The certificate of the least solution that takes any steps to reach: (1, 0) teaches nothing about Pell.
    pub fn instructive_certificate(&self) -> Option<Arc<Certificate>> {
        let travels = |certificate: &Certificate| {
            certificate.succinct().is_some_and(|proof| proof.target > 0 || !proof.power.is_zero())
        };
        self.solutions.iter().map(Solution::certificate).find(travels).map(Arc::new).or(self.certificate.clone())
    }

    pub fn is_complete(&self) -> bool {
        self.stopped.is_none() && self.solutions.len() < self.pages * PAGE
    }

    /// The finding with one more page.
    fn extended(&self, families: bool, control: &Control) -> Result<Self, String> {
        let mut more = self.clone();
        let Some(answer) = &self.answer else { return Ok(more) };
        let mut answer = answer.lock().unwrap_or_else(PoisonError::into_inner);
        if families {
            more.family_pages += 1;
            let found = answer.families(more.family_pages * PAGE, Exclusions::Named, control);
            more.families = Some(found.map_err(|stop| format!("The families cannot be listed: {stop}."))?);
        } else {
            more.pages += 1;
            more.stopped = answer.extend(more.pages * PAGE, control).err();
            more.solutions = answer.solutions.iter().take(more.pages * PAGE).cloned().collect();
        }
        more.caveats = answer.caveats();
        Ok(more)
    }
}

impl Bench {
    /// Whether there are solutions to list, and no broken proof in the way.
    pub fn can_list(&self) -> bool {
        self.study
            .as_ref()
            .is_some_and(|study| study.stop().is_none() && study.certificate.verdict() == Verdict::Solvable)
    }

    /// The solutions on show: the list, or without one, that of the certificate. Each is x, y and the eliminated variables.
    pub fn solutions(&self) -> Vec<&[Number]> {
        match (self.finding(), self.study.as_ref().and_then(|study| study.solution.as_ref())) {
            _ if !self.can_list() => Vec::new(),
            (Some(finding), _) => finding.solutions.iter().map(Solution::numbers).collect(),
            (None, proved) => proved.map(Vec::as_slice).into_iter().collect(),
        }
    }

    /// A listed solution, counted from 1.
    pub fn listed(&self, number: usize) -> Option<&Solution> {
        self.finding()?.solutions.get(number.checked_sub(1)?)
    }

    /// For a bench that has just been opened: the actions that lead to it from its bare certificate.
    pub fn prelude(&self) -> Vec<Action> {
        let mut actions =
            vec![Action::MoreSolutions; self.finding().filter(|_| self.can_list()).map_or(0, |finding| finding.pages)];
        if actions.len() > 1 {
            actions.extend([Action::First, Action::Focus(Pane::Certificate)]);
        }
        actions
    }

    /// The certificate of another listed solution, with the list as it stands.
    pub fn proving(&self, number: usize, control: &Control) -> Result<Self, String> {
        let solution = self.listed(number).ok_or_else(|| format!("No solution {number} is listed."))?;
        let mut bench = Bench::checking(Arc::new(solution.certificate()), control);
        bench.finding =
            self.finding().map(|finding| Arc::new(Finding { families: None, family_pages: 0, ..finding.clone() }));
        bench.restate();
        Ok(bench)
    }

    /// The first page for a certificate that was loaded.
    fn first_page(&self, control: &Control) -> Result<Finding, String> {
        let finding = Finding::new(&self.question, control);
        finding.verdict.clone().map(|_| finding).map_err(|stop| format!("The solutions cannot be listed: {stop}."))
    }

    pub(super) fn more_solutions(&mut self, control: &Control) -> Applied {
        let remark = |text: &str| Ok(Some(text.to_owned()));
        let (finding, focus) = match self.finding() {
            _ if !self.can_list() => return remark("There are no solutions to list."),
            None => (self.first_page(control)?, false),
            Some(Finding { families: Some(families), .. }) if self.view.families && families.complete => {
                return remark("Every family is listed.");
            }
            Some(finding) if !self.view.families && finding.is_complete() => {
                return remark("Every solution is listed.");
            }
            Some(finding) => (finding.extended(self.view.families, control)?, self.view.focus != Pane::Cycle),
        };
        if focus {
            (self.view.focus, self.view.equation_row) = (Pane::Equation, self.statements.len() - 1);
        }
        self.finding = Some(Arc::new(finding));
        self.restate();
        Ok(None)
    }

    pub(super) fn toggle_families(&mut self, control: &Control) -> Applied {
        if !self.can_list() {
            return Ok(Some("There are no solutions to list.".to_owned()));
        }
        let mut finding = self.finding().cloned().map_or_else(|| self.first_page(control), Ok)?;
        if finding.families.is_none() {
            finding = finding.extended(true, control)?;
        }
        self.finding = Some(Arc::new(finding));
        (self.view.families, self.view.focus, self.view.equation_row) = (!self.view.families, Pane::Equation, 0);
        self.restate();
        Ok(None)
    }
}
