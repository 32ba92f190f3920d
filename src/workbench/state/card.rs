//! The answer card, which fills the Equation pane: what was asked, the answer, and what is not proved.

use num_traits::One;

use super::listing::Picked;
use super::{Listing, State, general};
use crate::api::Count;
use crate::certificate::Verdict;
use crate::check::Outcome;
use crate::problem::{Problem, Signs};
use crate::report::typeset::{amount, roughly};
use crate::report::{self, Number};
use crate::workbench::checked::Checked;
use crate::workbench::glossary::Term;
use crate::workbench::notation::written;
use crate::workbench::part::Part;
use crate::workbench::question::Question;
use crate::workbench::row::{Mark, Row, Value, entry_name};
use crate::workbench::selection::CardRow;
use crate::workbench::theme::Tone;

/// A pair shares a line while it has at most this many digits, and up to here a number needs no count.
pub(super) const SHORT_DIGITS: u64 = 24;
/// The card shows this many single solutions, each with its signs folded.
const SHOWN_POINTS: usize = 16;

/// A longer place in the order is shown roughly, as its label has no room for it.
const PLACE_BITS: u64 = 44;

/// What Enter does on a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    Read,
    Edit,
    /// A listed solution, counted from 1.
    Prove(usize),
    More,
    Families,
}

pub struct CardLine {
    pub name: CardRow,
    pub row: Row,
    pub usage: Use,
}

fn line(name: CardRow, row: Row) -> CardLine {
    CardLine { name, row, usage: Use::Read }
}

pub fn statements(state: &State) -> Vec<CardLine> {
    let asked = reading(&state.question).tone(Tone::Strong).value("the problem", &state.question);
    let why = "The question as it was understood, with its answer below. Over the integers, x > 0 is written x ≥ 1.";
    let asked = asked.why(if state.question.curve(None).typeset_conditions().is_empty() {
        "The question as it was understood, with its answer below."
    } else {
        why
    });
    let asked = asked.terms(if matches!(*state.question, Question::Forms(_)) {
        &[Term::Equivalent]
    } else {
        &[Term::Congruent]
    });
    let (checked, listing) = (state.checked.as_deref(), state.listing());
    let filtered = if let Question::Problem(problem) = &*state.question {
        Some(problem).filter(|own| own.has_filters())
    } else {
        None
    };
    let verdict = checked.map_or_else(|| unproved(listing), |checked| standing(checked, filtered.is_some()));
    let mut statements = vec![
        CardLine { usage: Use::Edit, ..line(CardRow::Question, asked) },
        line(CardRow::Verdict, verdict.terms(&[Term::Certificate, Term::Marks])),
    ];
    if let Some(problem) = filtered {
        let text = format!("only tested, and no part of the proof: {}", problem.filters_in(Signs::UNICODE).join(", "));
        let why = "No bounds and congruences express these. Each listed solution has passed them, but its certificate is about the problem without them.";
        statements.push(line(CardRow::Filters, Row::prose(text).mark(Mark::Doubtful).tone(Tone::Warning).why(why)));
    }
    if checked.is_some_and(|checked| checked.stop().is_some()) {
        return statements;
    }
    if let Some(reason) = checked.map_or_else(|| listing?.reason.clone(), |checked| checked.reason.clone()) {
        let why = "The proof in a sentence. The Certificate pane has each step.";
        let reason = state.question.contradiction().map_or(reason.clone(), |clash| format!("{clash} {reason}"));
        statements.push(line(CardRow::Reason, Row::prose(reason).why(why).terms(&[Term::Certificate, Term::Paper])));
    }
    let list = checked.and_then(|checked| checked.certificate.list());
    if let Some(claim) = checked.and_then(|checked| report::list_claim(&checked.certificate)) {
        let why = "The certificate also proves that no solution is passed over. That rests on no hypothesis.";
        let subject = if filtered.is_some() { "before the filters, it lists" } else { "proved to be" };
        let row = Row::prose(format!("{subject} {claim}")).mark(Mark::Holds).tone(Tone::Good);
        statements.push(line(CardRow::List, row.why(why).terms(&[Term::Least, Term::Certificate])));
    }
    let is_unproved = |listing: &&Listing| list.is_none_or(|list| list.later.len() + 1 < listing.solutions.len());
    if let Some(caveat) = listing.filter(is_unproved).and_then(|listing| listing.caveat.as_ref()) {
        let why = "This much is not covered by a certificate.";
        statements.push(line(CardRow::Caveat, Row::prose(caveat).mark(Mark::Doubtful).tone(Tone::Warning).why(why)));
    }
    statements.extend(
        checked.and_then(|checked| checked.matrix.as_ref()).map(|matrix| line(CardRow::Matrix, transformation(matrix))),
    );
    if let (Question::Problem(problem), true) = (&*state.question, state.can_list()) {
        statements.extend(listing.into_iter().flat_map(|listing| summary(problem, listing, state.view.families)));
        statements.extend(
            listing.and_then(|listing| listing.picked.as_ref()).map(|picked| at_its_place(state, problem, picked)),
        );
        statements.extend(
            (!state.view.families || listing.is_none()).then(|| solutions(state, problem)).into_iter().flatten(),
        );
    }
    statements
}

/// The problem, under the statement that it came from where that says more.
pub fn reading(question: &Question) -> Row {
    let problem = Row::clauses("", question.typeset());
    let Some(asked) = question.asked() else { return problem };
    Row { text: format!("{}\nthat is, {}", Row::clauses("", asked).text, problem.text), ..problem }
}

/// Such as `32 solutions`.
pub fn count(listing: &Listing) -> Option<String> {
    Some(match listing.count.as_ref()? {
        Ok(Count::Infinite) => "infinitely many solutions".to_owned(),
        Ok(Count::Finite(count)) => amount(count, "solution"),
        Err(stop) => format!("not counted: {}", stop.cause),
    })
}

fn standing(checked: &Checked, has_filters: bool) -> Row {
    let verdict = checked.certificate.verdict();
    match &checked.outcome {
        Outcome::Valid if has_filters && verdict == Verdict::Solvable => {
            let why = "The checker has verified that this is a solution of the problem. It knows nothing of the filters.";
            Row::new("", "solvable before the filters, by a checked proof").mark(Mark::Holds).tone(Tone::Good).why(why)
        }
        Outcome::Valid => Row::new("", format!("{verdict}, by a checked proof")).mark(Mark::Holds).tone(Tone::Good).why(
            "The checker shares no arithmetic with the solver, and has verified every step. The verdict rests on nothing else.",
        ),
        Outcome::Invalid(failure) => {
            Row::prose(format!("not proved: the proof of “{verdict}” fails at {}", Part::from(failure.0.place)))
                .mark(Mark::Fails)
                .tone(Tone::Bad)
                .why("The certificate is wrong. That says nothing about the claim, which may still be true.")
        }
        Outcome::Inconclusive(_) if checked.sound_draft().is_some() => {
            let why = "Each step so far has passed the checker. The claim is proved only once the chain is closed.";
            Row::prose("not proved yet: the chain is being built").mark(Mark::Doubtful).tone(Tone::Warning).why(why)
        }
        Outcome::Inconclusive(_) => Row::prose(format!("not proved: {}", checked.doubt().unwrap_or_default()))
            .mark(Mark::Doubtful)
            .tone(Tone::Warning)
            .why("The checker accepts only what it is sure of. Here it reached a limit first."),
    }
}

fn unproved(listing: Option<&Listing>) -> Row {
    let row = match listing.map(|listing| &listing.verdict) {
        None => Row::new("", "undecided: stopped before an answer")
            .why("Edit the equation, or enter it again, to start afresh."),
        Some(Err(stop)) => {
            Row::prose(format!("undecided: {stop}")).why("This does not mean that there is no solution.")
        }
        Some(Ok(verdict)) if listing.is_some_and(|listing| listing.reason.is_some()) => {
            Row::new("", format!("{verdict}, by testing each solution"))
                .why("The problem without its filters has solutions, so it has no refutation.")
        }
        Some(Ok(verdict)) => Row::new("", format!("{verdict}, but with no checked proof"))
            .why("The solver's search was complete, but no refutation was within the checker's budget."),
    };
    row.mark(Mark::Doubtful).tone(Tone::Warning)
}

fn transformation(matrix: &[[Number; 2]; 2]) -> Row {
    let mut row = Row::matrix("M =", &matrix.each_ref().map(|row| row.each_ref().map(written)));
    for (index, number) in matrix.as_flattened().iter().enumerate() {
        row = row.number(&entry_name(index / 2, index % 2), number);
    }
    let longest = matrix.as_flattened().iter().map(|number| &number.digits).max().cloned().unwrap_or_default();
    row.terms(&[Term::Substitution, Term::Ends]).why(format!(
        "The substitution that takes the first form to the second. Digits in its longest entry: {longest}."
    ))
}

/// The count, the least solution and the general one, which in the view of families is as long as was asked for.
fn summary(problem: &Problem, listing: &Listing, is_alone: bool) -> Vec<CardLine> {
    let mut statements: Vec<CardLine> = Vec::new();
    if let Some(text) = count(listing) {
        let why = "The solver's count. It is proved only if the certificate is of a list, and that list is complete.";
        let exact = listing.count.iter().flatten().map(|count| Value::new("the count", count)).collect();
        statements.push(line(
            CardRow::Count,
            Row { label: "count".to_owned(), values: exact, ..Row::prose(text) }.tone(Tone::Strong).why(why),
        ));
    }
    statements.extend(general::least(problem, listing).map(|(row, number)| {
        let name = if number == 1 { CardRow::Least } else { CardRow::LeastWithoutZero };
        CardLine { name, row, usage: Use::Prove(number) }
    }));
    let is_single = matches!(&listing.count, Some(Ok(Count::Finite(count))) if count.is_one());
    let Some(general) =
        if is_alone { &listing.families } else { &listing.general }.as_ref().filter(|_| is_alone || !is_single)
    else {
        return statements;
    };
    let (rows, complete) = general::rows(general, problem, if is_alone { usize::MAX } else { SHOWN_POINTS });
    statements.extend(rows.into_iter().zip(1..).map(|(row, number)| line(CardRow::General(number), row)));
    statements.extend(match (is_alone, complete) {
        (true, true) => Some(end(CardRow::EndOfGeneral)),
        (true, false) => Some(more(CardRow::EndOfGeneral, "more families…")),
        (false, true) => None,
        (false, false) => {
            let row = Row::prose("the rest of the general solution…")
                .tone(Tone::Muted)
                .why("Shows it at length, in place of the list.");
            Some(CardLine { usage: Use::Families, ..line(CardRow::EndOfGeneral, row) })
        }
    });
    statements
}

fn solutions(state: &State, problem: &Problem) -> Vec<CardLine> {
    const PROVED_NOTE: &str = "This is the solution that the open certificate proves.";
    let (pairs, listing) = (state.solutions(), state.listing());
    let proved = state.checked.as_ref().and_then(|checked| checked.solution.as_deref());
    let statement = |(values, number): (&&[Number], usize)| {
        let is_proved = proved.is_some_and(|proved| values.starts_with(proved));
        let label = listing.map_or(" ".to_owned(), |_| format!("{number:>3} {}", if is_proved { '›' } else { ' ' }));
        let row = general::solution(label, problem, values, [false; 2]);
        let row = match is_proved {
            true if listing.is_some() && row.note.trim().is_empty() => {
                row.note("its proof is open").tone(Tone::Accent).why(PROVED_NOTE)
            }
            true => row.tone(Tone::Accent).why(PROVED_NOTE),
            false if !problem.domain.is_integers() => row.why(
                "Small solutions, in no proved order. Each has a checked certificate of its own, which you can open.",
            ),
            false => row.why(
                "Solutions come in order of |x| + |y|. Each has a checked certificate of its own, which you can open.",
            ),
        };
        CardLine {
            name: CardRow::Solution(number),
            row,
            usage: if listing.is_some() { Use::Prove(number) } else { Use::Read },
        }
    };
    let mut statements: Vec<_> = pairs.iter().zip(1..).map(statement).collect();
    statements.push(match listing {
        Some(Listing { stopped: Some(stop), .. }) => more(CardRow::EndOfList, &format!("the list stops here: {stop}")),
        Some(listing) if listing.is_complete() => end(CardRow::EndOfList),
        Some(_) if !problem.domain.is_integers() => more(CardRow::EndOfList, "more solutions, in no proved order…"),
        Some(_) => more(CardRow::EndOfList, "more solutions…"),
        None => more(CardRow::EndOfList, "find every solution…"),
    });
    statements
}

fn at_its_place(state: &State, problem: &Problem, Picked { place, solution }: &Picked) -> CardLine {
    let proved = state.checked.as_ref().and_then(|checked| checked.solution.as_deref());
    let mark = if proved.is_some_and(|proved| solution.numbers().starts_with(proved)) { '›' } else { ' ' };
    let place = if place.bits() > PLACE_BITS { format!("≈{}", roughly(place)) } else { place.to_string() };
    let row =
        general::solution(format!("no. {place} {mark}"), problem, solution.numbers(), [false; 2]).tone(Tone::Accent);
    let order = if problem.domain.is_integers() { "order of |x| + |y|" } else { "list" };
    let why = format!(
        "The solution at this place in the {order}. The certificate proves that it is a solution, but not that it stands there."
    );
    line(CardRow::Picked, row.why(why))
}

fn more(name: CardRow, text: &str) -> CardLine {
    let row = Row::prose(text).tone(Tone::Muted).why("Asks the solver for them.");
    CardLine { usage: Use::More, ..line(name, row) }
}

fn end(name: CardRow) -> CardLine {
    let why = "The solver's search was complete. Each solution is proved, and a proof of the list shows that there are no more.";
    line(name, Row::new("", "and no others").tone(Tone::Muted).why(why))
}
