//! Worked solutions, as a textbook would give them.
//!
//! The working is done afresh, by the methods of a first course, as a list of typed [`step`]s. The answer at the end is
//! the solver's, whose proofs the checker has accepted, and the working is held to it. Where a method would take too long
//! by hand, the text says what it would do, and goes on from what the solver found.

mod answer;
mod case;
mod composition;
mod curve;
mod cycle;
mod divisors;
mod doubling;
mod ellipse;
mod equivalence;
mod lines;
mod math;
mod parabola;
mod pell;
mod question;
mod rational;
mod reduction;
mod render;
mod residues;
mod squares;
mod step;
mod table;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::Number;
use super::argument::{of_case, of_forms};
use super::general::General;
use super::phrase::{Phrase, say};
use super::text::contradiction;
use crate::certificate::{Certificate, Claim, Matrix, Verdict};
use crate::check::Denoted;
use crate::control::{Control, Undecided};
use crate::forms::{Form, Order};
use crate::problem::{Problem, QuadraticForm};
use case::Solved;
use step::{Sheet, Step};

/// The most cases that are worked through.
const WORKED_CASES: usize = 8;

/// A worked solution, which can be written in each format. Its wording may change.
#[derive(Clone, Debug)]
pub struct Steps(Vec<Step>);

/// What the solver found.
pub struct Findings {
    pub verdict: Verdict,
    /// Checked.
    pub certificate: Option<Certificate>,
    pub caveat: Option<String>,
    pub count: Counted,
    /// The first solutions, each with a number for every name of the problem.
    pub listed: Vec<Vec<Number>>,
    /// Whether their order is that of the one variable that was asked about.
    pub is_by_the_unknown: bool,
    pub general: Option<General>,
    /// The first solutions before any filters, and whether these are all.
    pub tried: Vec<Tried>,
    pub has_tried_all: bool,
    /// How many were tested in all.
    pub tested: u64,
    /// The chain of the first listed solution that is too long to write.
    pub chain: Option<Denoted>,
    /// Outside the integers, the first point before any filters.
    pub start: Option<[BigInt; 3]>,
}

/// How many solutions there are.
#[derive(Default, PartialEq, Eq)]
pub enum Counted {
    #[default]
    Unknown,
    Finite(BigInt),
    Infinite,
}

pub struct Tried {
    pub numbers: Vec<Number>,
    /// A filter that it fails.
    pub failed: Option<String>,
}

impl Findings {
    pub fn new(verdict: Verdict, certificate: Option<Certificate>, caveat: Option<String>) -> Self {
        let (count, listed, is_by_the_unknown, general, tried, has_tried_all, tested, chain, start) =
            Default::default();
        Findings {
            verdict,
            certificate,
            caveat,
            count,
            listed,
            is_by_the_unknown,
            general,
            tried,
            has_tried_all,
            tested,
            chain,
            start,
        }
    }

    /// Says what the checker has verified, which is `subject`.
    fn vouch(&self, subject: &str, sheet: &mut Sheet) {
        let checked = self.certificate.as_ref().map(|_| say!["Pellucid's checker has verified {subject}."]);
        let sentences: Vec<_> = checked.into_iter().chain(self.caveat.clone().map(Phrase::words)).collect();
        if !sentences.is_empty() {
            sheet.paragraph(Phrase::joined(sentences, " "));
        }
    }
}

impl Steps {
    /// For a terminal, in lines of 80 characters.
    pub fn text(&self) -> String {
        self.text_within(80)
    }

    pub(crate) fn text_within(&self, width: usize) -> String {
        render::text(&self.0, width)
    }

    /// With formulas between dollar signs, as notebooks set them.
    pub fn markdown(&self) -> String {
        render::markdown(&self.0)
    }

    /// A whole document.
    pub fn latex(&self) -> String {
        render::latex(&self.0)
    }

    pub(crate) fn of_problem(problem: &Problem, findings: &Findings, control: &Control) -> Result<Self, Undecided> {
        let sheet = &mut Sheet::new(question::names(problem));
        sheet.idle = problem.idle_variable();
        let solved = if problem.domain.is_integers() {
            in_integers(problem, findings, sheet, control)?
        } else {
            rational::work(problem, findings, sheet);
            None
        };
        if !findings.tried.is_empty() {
            answer::filters(problem, &findings.tried, findings.has_tried_all, sheet);
        }
        sheet.heading("The answer");
        if findings.verdict == Verdict::Solvable {
            answer::solvable(problem, findings, solved.as_deref(), sheet);
        } else {
            sheet.say(say!["There is no solution."]);
        }
        let is_refuted = findings.certificate.as_ref().is_some_and(|proof| proof.verdict() == Verdict::Unsolvable);
        let subject = match (findings.verdict, problem.has_filters()) {
            (_, _) if is_refuted => "a proof of this",
            (Verdict::Solvable, _) if findings.listed.is_empty() => "that the equation has a solution",
            (Verdict::Solvable, false) => "each solution in the list",
            (Verdict::Solvable, true) => {
                "that each listed solution solves the equation. The conditions that were left to the end were tested, and have no proof"
            }
            _ => "that no other solution had to be tested",
        };
        findings.vouch(subject, sheet);
        Ok(Steps(std::mem::take(&mut sheet.steps)))
    }

    pub(crate) fn of_reduction(form: &Form) -> Self {
        let mut sheet = Sheet::new(Vec::new());
        reduction::alone(form, &mut sheet);
        Steps(sheet.steps)
    }

    pub(crate) fn of_composition(forms: &[Form; 2], order: &Order) -> Self {
        let mut sheet = Sheet::new(Vec::new());
        composition::work(forms, order, &mut sheet);
        Steps(sheet.steps)
    }

    pub(crate) fn of_forms(
        forms: &[QuadraticForm; 2],
        findings: &Findings,
        matrix: Option<&Matrix<Number>>,
        control: &Control,
    ) -> Result<Self, Undecided> {
        let sheet = &mut Sheet::new(Vec::new());
        equivalence::ask(forms, sheet);
        let (worked, is_equivalent) = (equivalence::work(forms, sheet).ok(), findings.verdict == Verdict::Equivalent);
        let [first, second] = forms.each_ref().map(Form::of);
        let is_right = |own: &Option<crate::forms::Matrix>| match own {
            Some(matrix) => is_equivalent && matrix.determinant() == 1 && first.transformed(matrix) == second,
            None => !is_equivalent,
        };
        if !worked.iter().all(is_right) {
            return Err(control.internal("the worked solution differs from the solver's"));
        } else if let (None, Some(Claim::Inequivalent { proof, .. })) =
            (&worked, findings.certificate.as_ref().map(|own| &own.claim))
        {
            sheet.say(say![{proof.principle().why} " " {of_forms(forms, proof)}]);
        }
        findings.chain.iter().filter(|_| worked.is_none()).for_each(|chain| doubling::chain(chain, control, sheet));
        sheet.heading("The answer");
        sheet.say(if is_equivalent {
            say!["The forms are equivalent."]
        } else {
            say!["The forms are not equivalent."]
        });
        if let Some(own) = worked.flatten() {
            sheet.say(say![
                "The substitutions of the first form, followed by those of the second undone, make up the one with"
            ]);
            reduction::entries(forms.each_ref(), &own, sheet);
        } else if let Some(matrix) = matrix {
            sheet.say(say!["The solver finds"]);
            for (entry, name) in matrix.as_flattened().iter().zip(["p", "q", "r", "s"]) {
                sheet.add(Step::Quoted(say![["{name} = {}", entry.readable()]]));
            }
        }
        findings.vouch("a proof of this", sheet);
        Ok(Steps(std::mem::take(&mut sheet.steps)))
    }
}

/// The question and its working, which is given back if every case was finished.
fn in_integers(
    problem: &Problem,
    findings: &Findings,
    sheet: &mut Sheet,
    control: &Control,
) -> Result<Option<Vec<Solved>>, Undecided> {
    question::ask(problem, sheet);
    contradiction(problem).into_iter().for_each(|sentence| sheet.say(question::sentence(&sentence)));
    let solved = each_case(problem, findings, sheet, control)?;
    if solved.as_ref().is_some_and(|solved| !agrees(problem, findings, solved)) {
        return Err(control.internal("the worked solution differs from the solver's"));
    }
    let has_doubled = solved.iter().flatten().filter_map(|own| own.orbits.as_ref()).any(|orbits| orbits.double(sheet));
    if let Some(chain) = findings.chain.as_ref().filter(|_| !has_doubled && solved.is_none()) {
        doubling::chain(chain, control, sheet);
    }
    Ok(solved)
}

/// The working of each case, if all were finished.
fn each_case(
    problem: &Problem,
    findings: &Findings,
    sheet: &mut Sheet,
    control: &Control,
) -> Result<Option<Vec<Solved>>, Undecided> {
    let refutations = match findings.certificate.as_ref().map(|certificate| &certificate.claim) {
        Some(Claim::Unsolvable { proof, .. }) => proof.parts(),
        _ => &[],
    };
    let (count, mut all) = (problem.cases.len(), Vec::new());
    for (index, case) in problem.cases.iter().enumerate().take(WORKED_CASES) {
        control.poll()?;
        if count > 1 {
            sheet.prefix.clear();
            sheet.heading(&format!("Case {}", index + 1));
            sheet.prefix = format!("Case {}: ", index + 1);
            question::state(case, sheet);
            question::varying(problem, index, sheet);
        }
        let solved = case::work(case, sheet).ok();
        // A rule may still have conditions that nothing meets.
        let proof =
            refutations.get(index).filter(|_| sheet.idle.is_none() && !solved.as_ref().is_some_and(Solved::is_empty));
        if let Some(proof) = proof {
            sheet.heading("Why there is no solution");
            sheet.say(say![{proof.principle().why} " " {of_case(case, &problem.domain, proof)}]);
        }
        all.push(if proof.is_some() { Some(Solved::default()) } else { solved });
    }
    sheet.prefix.clear();
    if count > WORKED_CASES {
        sheet.heading("The other cases");
        sheet.say(say!["They go the same way, and are not shown."]);
    }
    Ok(all.into_iter().collect::<Option<Vec<_>>>().filter(|all| all.len() == count))
}

/// Whether the working allows the solver's verdict, and for single points, its count.
fn agrees(problem: &Problem, findings: &Findings, solved: &[Solved]) -> bool {
    let points: BTreeSet<_> = solved.iter().flat_map(|own| &own.points).collect();
    match (&findings.count, solved.iter().any(Solved::has_rules)) {
        _ if problem.has_filters() => findings.verdict != Verdict::Solvable || !solved.iter().all(Solved::is_empty),
        _ if findings.verdict != Verdict::Solvable => points.is_empty(),
        (_, true) => true,
        (Counted::Unknown, false) => !points.is_empty(),
        (count, false) => *count == Counted::Finite(points.len().into()),
    }
}
