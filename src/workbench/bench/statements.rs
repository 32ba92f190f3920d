//! The rows of the Equation pane: what was asked, what is proved, and what is not.

use num_bigint::BigInt;

use super::{Bench, Finding};
use crate::certificate::Verdict;
use crate::check::Outcome;
use crate::report::{self, Number};
use crate::workbench::action::Part;
use crate::workbench::question::Question;
use crate::workbench::row::{Mark, Row, entry_name};
use crate::workbench::study::Study;
use crate::workbench::theme::Tone;

/// A pair shares a line while it has at most this many digits, and up to here a number needs no count.
const SHORT_DIGITS: u64 = 24;

/// What Enter does on a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    Read,
    Edit,
    /// A listed solution, counted from 1.
    Prove(usize),
    More,
}

pub struct Statement {
    pub row: Row,
    pub usage: Use,
    /// Whether this is the solution that the open certificate gives.
    pub is_proved: bool,
}

impl From<Row> for Statement {
    fn from(row: Row) -> Self {
        Statement { row, usage: Use::Read, is_proved: false }
    }
}

pub fn statements(bench: &Bench) -> Vec<Statement> {
    let asked = Row::new("", bench.question.typeset())
        .tone(Tone::Strong)
        .value("the problem", &bench.question)
        .why("The question as it was understood. Over the integers x > 0 is the same as x ≥ 1.");
    let mut statements = vec![Statement { usage: Use::Edit, ..asked.into() }];
    let (study, finding) = (bench.study.as_deref(), bench.finding());
    statements.push(study.map_or_else(|| unproved(finding), standing).into());
    if study.is_some_and(|study| study.stop().is_some()) {
        return statements;
    }
    let reason = study.and_then(|study| report::reason(&study.certificate));
    statements.extend(
        reason.map(|reason| {
            Row::prose(reason).why("The proof in a sentence. The Certificate pane has each step.").into()
        }),
    );
    for caveat in finding.iter().flat_map(|finding| &finding.caveats) {
        let why = "This much is not covered by a certificate.";
        statements.push(Row::prose(caveat).mark(Mark::Doubtful).tone(Tone::Warning).why(why).into());
    }
    statements.extend(study.and_then(|study| study.matrix.as_ref()).map(|matrix| transformation(matrix).into()));
    match finding.filter(|_| bench.can_list()) {
        Some(finding) if bench.view.families => statements.extend(families(finding)),
        finding => statements.extend(solutions(bench, finding)),
    }
    statements
}

fn standing(study: &Study) -> Row {
    let verdict = study.certificate.verdict();
    match &study.outcome {
        Outcome::Valid => Row::new("", format!("{verdict}, by a checked proof")).mark(Mark::Holds).tone(Tone::Good).why(
            "The checker shares no arithmetic with the solver, and has verified every step. The verdict rests on nothing else.",
        ),
        Outcome::Invalid(failure) => {
            Row::prose(format!("not proved: the proof of “{verdict}” fails at {}", Part::from(failure.0.place)))
                .mark(Mark::Fails)
                .tone(Tone::Bad)
                .why("The certificate is wrong. That says nothing about the claim, which may still be true.")
        }
        Outcome::Inconclusive(_) => Row::prose(format!("not proved: {}", study.doubt().unwrap_or_default()))
            .mark(Mark::Doubtful)
            .tone(Tone::Warning)
            .why("The checker accepts only what it is sure of. Here it reached a limit first."),
    }
}

fn unproved(finding: Option<&Finding>) -> Row {
    let row = match finding.map(|finding| &finding.verdict) {
        None => Row::new("", "undecided: stopped before an answer")
            .why("Edit the equation, or enter it again, to start afresh."),
        Some(Err(stop)) => {
            Row::prose(format!("undecided: {stop}")).why("This does not mean that there is no solution.")
        }
        Some(Ok(verdict)) => Row::new("", format!("{verdict}, but with no checked proof"))
            .why("The solver's search was complete, but no refutation was within the checker's budget."),
    };
    row.mark(Mark::Doubtful).tone(Tone::Warning)
}

/// The number whole if it is known, and otherwise its two ends.
fn written(number: &Number) -> String {
    let sign = if number.negative { "-" } else { "" };
    number.value.as_ref().map_or_else(|| format!("{sign}{}…{}", number.leading, number.trailing), ToString::to_string)
}

fn with_values(row: Row, name: &str, number: &Number) -> Row {
    match &number.value {
        Some(value) => row.value(name, value),
        None => {
            row.value(format!("ends of {name}"), written(number)).value(format!("length of {name}"), &number.digits)
        }
    }
}

fn transformation(matrix: &[[Number; 2]; 2]) -> Row {
    let mut row = Row::matrix("M =", &matrix.each_ref().map(|row| row.each_ref().map(written)));
    for (index, number) in matrix.as_flattened().iter().enumerate() {
        row = with_values(row, &entry_name(index / 2, index % 2), number);
    }
    let longest = matrix.as_flattened().iter().map(|number| &number.digits).max().cloned().unwrap_or_default();
    row.why(format!(
        "The substitution that takes the first form to the second. Digits in its longest entry: {longest}."
    ))
}

fn solutions(bench: &Bench, finding: Option<&Finding>) -> Vec<Statement> {
    let (Question::Problem(problem), Some(study)) = (&*bench.question, &bench.study) else { return Vec::new() };
    if study.certificate.verdict() != Verdict::Solvable {
        return Vec::new();
    }
    let (pairs, unknowns) = (bench.solutions(), problem.unknowns());
    // An eliminated variable is what was asked about, so it comes first.
    let order: Vec<_> = (2..unknowns.len()).chain(0..2).collect();
    let width = pairs.len().to_string().len();
    let statement = |(values, number): (&&[Number], usize)| {
        let is_proved = study.solution.as_deref() == Some(*values);
        let named = || order.iter().map(|&index| (unknowns[index].0, &values[index]));
        let short = values.iter().map(|value| &value.digits).sum::<BigInt>() <= SHORT_DIGITS.into();
        let texts: Vec<_> = named().map(|(name, value)| format!("{name} = {}", written(value))).collect();
        let length = |(_, value): (_, &Number)| {
            if value.digits > SHORT_DIGITS.into() { format!("{} digits", value.digits) } else { String::new() }
        };
        let notes: Vec<_> = named().map(length).collect();
        let label = if finding.is_some() {
            format!("{number:>width$}{}", if is_proved { " ›" } else { "  " })
        } else {
            " ".to_owned()
        };
        let row = Row::new(label, texts.join(if short { ",  " } else { "\n" })).note(notes.join("\n"));
        let row = named().fold(row, |row, (name, value)| with_values(row, name, value));
        let row = match is_proved {
            true => row.tone(Tone::Accent).why("This is the solution that the open certificate proves."),
            false => row.why(
                "Solutions come in order of |x| + |y|. Each has a checked certificate of its own, which you can open.",
            ),
        };
        Statement { row, usage: if finding.is_some() { Use::Prove(number) } else { Use::Read }, is_proved }
    };
    let mut statements: Vec<_> = pairs.iter().zip(1..).map(statement).collect();
    statements.push(match finding {
        Some(Finding { stopped: Some(stop), .. }) => more(&format!("the list stops here: {stop}")),
        Some(finding) if finding.is_complete() => end("and no others"),
        Some(_) => more("more solutions…"),
        None => more("list the solutions in order…"),
    });
    statements
}

fn families(finding: &Finding) -> Vec<Statement> {
    let Some(families) = &finding.families else { return Vec::new() };
    let mut statements: Vec<Statement> = Vec::new();
    for (family, number) in families.list.iter().zip(1..) {
        let row = Row { label: format!("{number} "), ..Row::prose(family.lines.join("\n")) };
        statements.push(row.why("A rule that gives solutions. No solution belongs to two families.").into());
    }
    statements.push(if families.complete { end("and no other families") } else { more("more families…") });
    statements
}

fn more(text: &str) -> Statement {
    let row = Row::prose(text).tone(Tone::Muted).why("Asks the solver for the next five.");
    Statement { usage: Use::More, ..row.into() }
}

fn end(text: &str) -> Statement {
    let why = "The solver's search was complete. The certificates prove each solution, but not that there are no more.";
    Row::new("", text).tone(Tone::Muted).why(why).into()
}
