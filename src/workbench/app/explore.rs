//! The parameters of a question: stepping one, and a table over a range of it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::jobs::{Opening, Product};
use super::{App, List};
use crate::api::{Answer, Options};
use crate::certificate::Verdict;
use crate::control::Control;
use crate::lower::parse_integer;
use crate::report::typeset::counted;
use crate::workbench::question::{Parameter, Question};
use crate::workbench::row::{Mark, Row};
use crate::workbench::source::Source;
use crate::workbench::state::{has_no_zero, solution_row};
use crate::workbench::theme::Tone;

const MOST_ROWS: usize = 10_000;
/// A row that takes longer is left undecided, so that it holds back no other.
const ROW_TIME: Duration = Duration::from_secs(2);
/// The solutions that are looked through for one in which no variable is 0.
const FIRST_SOLUTIONS: usize = 5;

pub struct Table {
    pub question: Arc<Question>,
    /// The parameter at its first value.
    pub first: Parameter,
    pub length: usize,
    /// A job adds to them while they are on show.
    rows: Arc<Mutex<Vec<Row>>>,
}

impl Table {
    pub fn rows(&self) -> MutexGuard<'_, Vec<Row>> {
        self.rows.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn range(&self) -> String {
        format!("{} = {}..{}", self.first.name, self.first.value, self.at(self.length - 1).value)
    }

    pub fn at(&self, index: usize) -> Parameter {
        Parameter { value: &self.first.value + index, ..self.first.clone() }
    }

    fn index_of(&self, Parameter { name, value }: &Parameter) -> Option<usize> {
        (value - &self.first.value).to_usize().filter(|&index| *name == self.first.name && index < self.length)
    }
}

impl App {
    /// The parameter of the last table, or else the first.
    pub(in crate::workbench) fn parameter(&self) -> Option<Parameter> {
        let mut parameters = self.state.as_ref()?.question.parameters();
        let is_tabled =
            |parameter: &Parameter| self.table.as_ref().is_some_and(|table| table.first.name == parameter.name);
        let index = parameters.iter().position(is_tabled).unwrap_or(0);
        (index < parameters.len()).then(|| parameters.swap_remove(index))
    }

    pub(super) fn lacks_a_parameter(&mut self) {
        self.complain("This question has no parameter. Type it with one, as in x^2 - Dy^2 = 1 where D = 61.");
    }

    /// The range that the prompt offers: the last one, if the parameter is still within it.
    pub(super) fn usual_range(&self) -> Option<String> {
        let parameter = self.parameter()?;
        Some(match self.table.as_ref().filter(|table| table.index_of(&parameter).is_some()) {
            Some(table) => table.range(),
            None => format!("{} = {}..{}", parameter.name, parameter.value, &parameter.value + 50),
        })
    }

    pub(super) fn step_parameter(&mut self, offset: i64) {
        let Some((state, Parameter { name, value })) = self.state.as_ref().zip(self.parameter()) else {
            return self.lacks_a_parameter();
        };
        self.open_at(&state.question.clone(), &Parameter { name, value: value + offset });
    }

    pub(super) fn open_row(&mut self, index: usize) {
        let Some(table) = &self.table else { return };
        self.open_at(&table.question.clone(), &table.at(index));
    }

    fn open_at(&mut self, question: &Question, parameter: &Parameter) {
        let view = self.state.as_ref().map(|state| state.view);
        match question.at(parameter) {
            Ok(question) => self.open_as(Source::Question(question), Opening { view, ..Opening::default() }),
            Err(cause) => self.complain(format!("With {} = {}: {cause}.", parameter.name, parameter.value)),
        }
    }

    pub(super) fn tabulate(&mut self, range: &str) {
        let Some((state, usual)) = self.state.as_ref().zip(self.parameter()) else { return self.lacks_a_parameter() };
        let (first, length) = match read_range(range, usual.name, &state.question) {
            Ok(range) => range,
            Err(error) => return self.complain(error),
        };
        let table = Table { question: state.question.clone(), first, length, rows: Arc::default() };
        let (question, rows) = (table.question.clone(), table.rows.clone());
        let values: Vec<_> = (0..length).map(|index| table.at(index)).collect();
        let selected = question.parameters().iter().find_map(|parameter| table.index_of(parameter));
        (self.list, self.table) = (Some(List::Table(selected.unwrap_or(0))), Some(table));
        self.start(move |control| {
            for parameter in values {
                let row = answer(question.at(&parameter), control);
                if let Err(stop) = control.poll() {
                    return Product::Failed(stop.to_string());
                }
                rows.lock().unwrap_or_else(PoisonError::into_inner).push(row);
            }
            Product::Written(format!("The table has {}. Each ✓ is a checked proof.", counted(&length, "row")))
        });
    }
}

/// `D = 2..100`, or `2..100` for the usual parameter.
fn read_range(text: &str, usual: String, question: &Question) -> Result<(Parameter, usize), String> {
    let (name, ends) = text.split_once('=').map_or((usual, text), |(name, ends)| (name.trim().to_owned(), ends));
    let names: Vec<_> = question.parameters().into_iter().map(|parameter| parameter.name).collect();
    if !names.contains(&name) {
        return Err(format!("“{name}” is no parameter of this question, which has {}.", names.join(", ")));
    }
    let (first, last) =
        ends.split_once("..").ok_or(format!("Write a range with both its ends, as in {name} = 2..100."))?;
    let [first, last] =
        [first, last].map(|end| parse_integer(end).map_err(|error| format!("That is not a range: {error}.")));
    let value = first?;
    let length: BigInt = last? - &value + 1;
    let length = length.to_usize().filter(|length| (1..=MOST_ROWS).contains(length));
    let refusal = || format!("A table has from 1 to {}; `pellucid survey` takes more.", counted(&MOST_ROWS, "row"));
    Ok((Parameter { name, value }, length.ok_or_else(refusal)?))
}

fn answer(question: Result<Question, String>, control: &Control) -> Row {
    let problem = match question {
        Ok(Question::Problem(problem)) => *problem,
        other => return Row::new("", other.err().unwrap_or_default()).mark(Mark::Fails).tone(Tone::Muted),
    };
    let options = Options { control: control.clone().with_timeout(ROW_TIME), ..Options::default() };
    let answer = Answer::new(problem, &options, FIRST_SOLUTIONS);
    let decision = answer.decision();
    let shown = answer.solutions.iter().find(|solution| has_no_zero(solution)).or(answer.solutions.first());
    match (decision.verdict, shown, decision.certificate) {
        (_, Some(solution), _) => {
            let row = solution_row(String::new(), &answer.problem, solution.numbers(), [false; 2]);
            let row = Row::new("", row.text.replace('\n', ",  ")).mark(Mark::Holds);
            let is_whole = answer.solutions.len() < FIRST_SOLUTIONS && answer.stopped.is_none();
            if is_whole && !has_no_zero(solution) { row.note("every solution has a 0").tone(Tone::Muted) } else { row }
        }
        (Ok(Verdict::Unsolvable), _, Some(_)) => Row::new("", "no solution").mark(Mark::Holds).tone(Tone::Muted),
        (Ok(verdict), ..) => Row::new("", format!("{verdict}, with no checked proof")).mark(Mark::Doubtful),
        (Err(_), ..) => Row::new("", "undecided so far; open it to go on").mark(Mark::Doubtful).tone(Tone::Warning),
    }
}
