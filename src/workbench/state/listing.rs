//! What the solver says about a question, and paging through it.

use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Applied, State, remark};
use crate::api::{Answer, Comparison, Count, Cursor, Decision, Options, Pick, Solution};
use crate::certificate::{Certificate, Verdict};
use crate::control::{Control, Undecided};
use crate::limits::PLACE_DIGITS;
use crate::lower::parse_integer;
use crate::report::Number;
use crate::report::general::General;
use crate::workbench::action::Action;
use crate::workbench::part::Pane;
use crate::workbench::question::Question;
use crate::workbench::selection::{CardRow, Selection};

/// Solutions or families in a page, which is what the action `MoreSolutions` adds.
const PAGE: usize = 5;
/// A finite set of at most this many solutions is fetched whole, for the plot.
const MOST_PLOTTED: usize = 2_000;

#[derive(Clone)]
pub struct Listing {
    pub question: Question,
    pub verdict: Result<Verdict, Undecided>,
    /// What the verdict or the order rests on, besides proof.
    pub caveat: Option<String>,
    /// Why there is no solution.
    pub reason: Option<String>,
    /// Each with a checked certificate.
    pub solutions: Vec<Solution>,
    /// The first solutions, as far as the mirror images of those on the card.
    pub opening: Vec<Solution>,
    /// Why the list is short, if not because it is complete.
    pub stopped: Option<Undecided>,
    /// Of a problem that is solvable.
    pub count: Option<Result<Count, Undecided>>,
    /// The first page of the general solution, and as many pages as were asked for.
    pub general: Option<Arc<General>>,
    pub families: Option<Arc<General>>,
    pub picked: Option<Picked>,
    /// 0 while the first is not complete.
    pages: usize,
    family_pages: usize,
    certificate: Option<Arc<Certificate>>,
    /// Shared with earlier copies, which may have listed less of it.
    answer: Option<Arc<Mutex<Answer>>>,
}

/// A solution that was asked for by its place, from 1.
#[derive(Clone)]
pub struct Picked {
    pub place: BigInt,
    pub solution: Solution,
}

impl Listing {
    /// `tell` hears what is known before each piece of work that may be slow.
    pub fn new(question: &Question, control: &Control, tell: &dyn Fn(Listing)) -> Self {
        // A chain is worth stepping through even where the solution is short.
        let options = Options { control: control.clone(), ..Options::default() }.succinct(true);
        let bare = |decision: Decision| Listing {
            question: question.clone(),
            caveat: decision.caveat(),
            reason: decision.reason(),
            // Where every solution fails a filter, a proof that they are solutions would only mislead.
            certificate: decision.certificate.filter(|proof| decision.verdict == Ok(proof.verdict())).map(Arc::new),
            verdict: decision.verdict,
            solutions: Vec::new(),
            opening: Vec::new(),
            stopped: None,
            count: None,
            general: None,
            families: None,
            picked: None,
            pages: 1,
            family_pages: 0,
            answer: None,
        };
        match question {
            Question::Forms(forms) => bare(Comparison::new(forms, &options).decision),
            Question::Problem(problem) => {
                let mut answer = Answer::new((**problem).clone(), &options, 1);
                let so_far = |answer: &Answer, count: Option<_>| {
                    let solutions = answer.solutions.to_vec();
                    Listing { opening: solutions.clone(), solutions, count, pages: 0, ..bare(answer.decision()) }
                };
                for listed in 1..=PAGE {
                    if answer.solutions.len() == listed && answer.stopped.is_none() {
                        tell(so_far(&answer, None));
                        let _ = answer.extend(PAGE.min(listed + 1), control);
                    }
                }
                let count = (answer.decision().verdict == Ok(Verdict::Solvable))
                    .then(|| answer.incidental_count(control).transpose())
                    .flatten();
                if count.is_some() {
                    tell(so_far(&answer, count.clone()));
                }
                // Outside the integers the rules say something even where filters leave the count unknown.
                let uncounted = (!problem.domain.is_integers()).then_some(PAGE);
                let limit = count.as_ref().map(|count| rules(count, 1)).or(uncounted);
                let general = limit.and_then(|limit| answer.general(limit, control).ok()).map(Arc::new);
                // Certificates that were made before the unit was known do not show its automorph.
                if general.is_some() && answer.rest(control).took_a_shortcut() {
                    let _ = answer.relist(control);
                }
                let listing = bare(answer.decision());
                let (solutions, stopped) = (answer.solutions.to_vec(), answer.stopped.clone());
                // The signs of a solution that is too long to substitute are known only from the list.
                let is_written = |solution: &Solution| solution.numbers().iter().all(|number| number.value().is_some());
                if solutions.first().is_some_and(is_written) && !solutions.iter().all(is_written) {
                    let _ = answer.extend(PAGE + 3, control);
                }
                let opening = answer.solutions.to_vec();
                Listing {
                    solutions,
                    opening,
                    stopped,
                    count,
                    general,
                    answer: Some(Arc::new(Mutex::new(answer))),
                    ..listing
                }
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

    /// Whether the work stopped before its first page was done.
    pub fn is_partial(&self) -> bool {
        self.pages == 0
    }

    pub fn is_complete(&self) -> bool {
        self.stopped.is_none() && self.solutions.len() < self.pages * PAGE
    }

    /// The solution at a place, which is an integer or `last`.
    fn pick(&self, place: &str, control: &Control) -> Result<Picked, String> {
        let pick = match place.trim() {
            "last" => Pick::Last(1),
            text => {
                let place =
                    parse_integer(text).map_err(|error| format!("That is neither a place nor `last`: {error}."))?;
                if !place.is_positive() || place > BigInt::from(10).pow(PLACE_DIGITS) {
                    return Err(format!("A place is from 1 to 10^{PLACE_DIGITS}."));
                }
                Pick::From { place, count: 1 }
            }
        };
        let mut answer = self
            .answer
            .as_ref()
            .ok_or("There are no solutions to list.")?
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        let (solutions, failed) =
            (answer.rest(control), |stop: Undecided| format!("That solution was not reached: {stop}."));
        let mut cursor = Cursor::new(&pick, solutions)
            .map_err(failed)?
            .ok_or("There are infinitely many solutions, and so no last.")?;
        let place = cursor.place().clone();
        match (cursor.next(solutions).map_err(failed)?, &self.count) {
            (Some(solution), _) => Ok(Picked { place, solution }),
            (None, Some(Ok(Count::Finite(count)))) => Err(format!("The list ends at solution {count}.")),
            (None, _) => Err("The list ends before that.".to_owned()),
        }
    }

    /// The listing with one more page.
    fn extended(&self, families: bool, control: &Control) -> Result<Self, String> {
        let mut more = self.clone();
        let Some(answer) = &self.answer else { return Ok(more) };
        let mut answer = answer.lock().unwrap_or_else(PoisonError::into_inner);
        if families {
            more.family_pages += 1;
            let found = self
                .count
                .as_ref()
                .map_or(Ok(General::default()), |count| answer.general(rules(count, more.family_pages), control))
                .map(Arc::new);
            more.families = Some(found.map_err(|stop| format!("The families cannot be listed: {stop}."))?);
        } else {
            more.pages += 1;
            more.stopped = answer.extend(more.pages * PAGE, control).err();
            more.solutions = answer.solutions.iter().take(more.pages * PAGE).cloned().collect();
        }
        more.caveat = answer.decision().caveat();
        Ok(more)
    }
}

/// How many rules and points to ask for.
fn rules(count: &Result<Count, Undecided>, pages: usize) -> usize {
    let few = if let Ok(Count::Finite(count)) = count {
        count.to_usize().filter(|&count| count <= MOST_PLOTTED)
    } else {
        None
    };
    few.unwrap_or(pages * PAGE)
}

impl State {
    /// Whether there are solutions to list, and no broken proof in the way.
    pub fn can_list(&self) -> bool {
        self.checked
            .as_ref()
            .is_some_and(|checked| checked.stop().is_none() && checked.certificate.verdict() == Verdict::Solvable)
    }

    /// The solutions on show: the list, or without one, that of the certificate. Each is x, y and the eliminated variables.
    pub fn solutions(&self) -> Vec<&[Number]> {
        match (self.listing(), self.checked.as_ref().and_then(|checked| checked.solution.as_ref())) {
            _ if !self.can_list() => Vec::new(),
            (Some(listing), _) => listing.solutions.iter().map(Solution::numbers).collect(),
            (None, proved) => proved.map(Vec::as_slice).into_iter().collect(),
        }
    }

    /// A listed solution, counted from 1.
    pub fn listed(&self, number: usize) -> Option<&Solution> {
        self.listing()?.solutions.get(number.checked_sub(1)?)
    }

    /// For a state that has just been opened: the actions that lead to it from its bare certificate.
    pub fn prelude(&self) -> Vec<Action> {
        let mut actions =
            vec![Action::MoreSolutions; self.listing().filter(|_| self.can_list()).map_or(0, |listing| listing.pages)];
        let picked = self.listing().and_then(|listing| listing.picked.as_ref());
        actions.extend(picked.map(|picked| Action::ListSolution(picked.place.to_string())));
        let has_left_the_top = actions.len() > 1;
        actions.extend(
            has_left_the_top.then(|| Action::Select(Selection::Card(self.statements[self.view.equation_row].name))),
        );
        actions.extend(
            (has_left_the_top || self.view.focus != Pane::Certificate || self.checked.is_none())
                .then_some(Action::Focus(self.view.focus)),
        );
        actions.extend(self.view.zoomed.then_some(Action::ToggleZoom));
        actions
    }

    /// The certificate of another listed solution, with the list as it stands.
    pub fn proving(&self, number: usize, control: &Control) -> Result<Self, String> {
        let solution = self.listed(number).ok_or_else(|| format!("No solution {number} is listed."))?;
        Ok(self.beside(solution.certificate(), self.listing(), control))
    }

    /// A certificate that the listed solutions are the first.
    pub fn proving_the_list(&self, control: &Control) -> Result<Self, String> {
        if !self.question.is_over_the_integers() {
            return Err("Rational points come in no proved order, so their list has no proof.".to_owned());
        }
        let listing = self.whole_listing(control)?;
        let certificate = listing.answer.as_ref().and_then(|answer| {
            answer.lock().unwrap_or_else(PoisonError::into_inner).rest(control).prove_list(&listing.solutions)
        });
        let certificate = certificate.ok_or("No proof that the list misses nothing is within the checker's budget.")?;
        Ok(self.beside(certificate, Some(&listing), control))
    }

    pub fn list_solution(&mut self, place: &str, control: &Control) -> Applied {
        let listing = self.whole_listing(control)?;
        self.listing = Some(Arc::new(Listing { picked: Some(listing.pick(place, control)?), ..listing }));
        self.restate();
        self.select_named(&Selection::Card(CardRow::Picked))?;
        self.focus(Pane::Equation)
    }

    /// The certificate of the solution at a place, which is an integer or `last`.
    pub fn proving_at(&self, place: &str, control: &Control) -> Result<Self, String> {
        let listing = self.whole_listing(control)?;
        let picked = listing.pick(place, control)?;
        let certificate = picked.solution.certificate();
        let mut state = self.beside(certificate, Some(&Listing { picked: Some(picked), ..listing }), control);
        state.select_named(&Selection::Card(CardRow::Picked))?;
        state.focus(Pane::Equation)?;
        Ok(state)
    }

    /// The listing, with its first page complete.
    fn whole_listing(&self, control: &Control) -> Result<Listing, String> {
        match self.listing().filter(|listing| !listing.is_partial()) {
            _ if !self.can_list() => Err("There are no solutions to list.".to_owned()),
            Some(listing) => Ok(listing.clone()),
            None => self.first_page(control),
        }
    }

    fn beside(&self, certificate: Certificate, listing: Option<&Listing>, control: &Control) -> Self {
        let mut state = State::checking((*self.question).clone(), Arc::new(certificate), control);
        state.listing = listing.map(|listing| Arc::new(Listing { families: None, family_pages: 0, ..listing.clone() }));
        state.restate();
        state
    }

    /// The first page for a certificate that was loaded.
    fn first_page(&self, control: &Control) -> Result<Listing, String> {
        let listing = Listing::new(&self.question, control, &|_| {});
        listing.verdict.clone().map(|_| listing).map_err(|stop| format!("The solutions cannot be listed: {stop}."))
    }

    pub fn more_solutions(&mut self, control: &Control) -> Applied {
        let (listing, focus) = match self.listing().filter(|listing| !listing.is_partial()) {
            _ if !self.can_list() => return remark("There are no solutions to list."),
            None => (self.first_page(control)?, false),
            Some(Listing { families: Some(families), .. }) if self.view.families && families.complete => {
                return remark("Every family is listed.");
            }
            Some(listing) if !self.view.families && listing.is_complete() => {
                return remark("Every solution is listed.");
            }
            Some(listing) => (listing.extended(self.view.families, control)?, self.view.focus != Pane::Cycle),
        };
        if focus {
            (self.view.focus, self.view.equation_row) = (Pane::Equation, self.statements.len() - 1);
        }
        self.listing = Some(Arc::new(listing));
        self.restate();
        Ok(None)
    }

    pub fn toggle_families(&mut self, control: &Control) -> Applied {
        if !self.can_list() {
            return remark("There are no solutions to list.");
        }
        let mut listing = self.whole_listing(control)?;
        if listing.families.is_none() {
            listing = listing.extended(true, control)?;
        }
        self.listing = Some(Arc::new(listing));
        (self.view.families, self.view.focus, self.view.equation_row) = (!self.view.families, Pane::Equation, 0);
        self.restate();
        Ok(None)
    }
}
