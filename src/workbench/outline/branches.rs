//! The rows under the head of a part.

use std::array::from_fn;
use std::collections::BTreeSet;

use super::{Path, details, fact_row, long_formula, working};
use crate::certificate::{GaussForm, Step};
use crate::check::{Fact, Finding};
use crate::report::facts::{form_name, statement};
use crate::trace::operands;
use crate::workbench::checked::{Chain, Checked, Evaluated, Stage};
use crate::workbench::glossary::Term;
use crate::workbench::notation::{indexed, sum};
use crate::workbench::part::Part;
use crate::workbench::row::{Mark, Row, unbroken};
use crate::workbench::theme::Tone;

pub struct Branch {
    pub row: Row,
    pub path: Path,
    /// `None` for a leaf.
    pub open: Option<bool>,
    pub subject: Subject,
}

/// What a row is about, within its part.
#[derive(Clone, Debug)]
pub enum Subject {
    Whole,
    /// An index into the facts of the part.
    Fact(usize),
    /// An operand, which this part made.
    Operand(Part),
    Number(Box<Evaluated>),
}

impl Branch {
    pub fn origin(&self) -> Option<Part> {
        if let Subject::Operand(part) = self.subject { Some(part) } else { None }
    }
}

/// Collects rows in the order in which they are shown, and descends only where a path is open.
pub struct Builder<'a> {
    open: &'a BTreeSet<Path>,
    /// The path of the next row.
    next: Path,
    branches: Vec<Branch>,
}

impl Builder<'_> {
    pub fn leaf(&mut self, row: Row, subject: Subject) {
        self.push(row, None, subject);
    }

    pub fn fork(&mut self, row: Row, subject: Subject, children: impl FnOnce(&mut Self)) {
        let (path, open) = (self.next.clone(), self.open.contains(&self.next));
        self.push(row, Some(open), subject);
        if open {
            let sibling = std::mem::replace(&mut self.next, [path, vec![0]].concat());
            children(self);
            self.next = sibling;
        }
    }

    fn push(&mut self, row: Row, open: Option<bool>, subject: Subject) {
        self.branches.push(Branch { row, path: self.next.clone(), open, subject });
        if let Some(last) = self.next.last_mut() {
            *last += 1;
        }
    }

    fn facts(&mut self, checked: &Checked, facts: &[Fact]) {
        for (index, fact) in facts.iter().enumerate() {
            self.fork(fact_row(checked, fact), Subject::Fact(index), |rows| {
                details(fact).into_iter().for_each(|row| rows.leaf(row, Subject::Fact(index)));
            });
        }
    }

    fn long(&mut self, chain: &Chain, stage: Stage) {
        let why = "The long formula defines a matrix whose entries can grow too long to write. So it is run modulo M and in floating point.";
        let row = Row::new("long ", long_formula(chain, stage)).why(why).terms(&[Term::Formulas]);
        self.fork(row.terms(working::terms(chain, stage)), Subject::Whole, |long| {
            let mut used = match stage {
                Stage::Formula(index) => operands(&chain.program.formulas[index]).to_vec(),
                Stage::Solution => chain.ending.iter().map(|ending| ending.product).collect(),
            };
            used.dedup();
            for operand in used {
                let (name, origin) = (chain.name(operand), chain.part(operand));
                let name = if stage == Stage::Solution { format!("W = {name}") } else { name };
                let why = format!("An operand. Follow it to {origin}, which made it; you can jump back afterwards.");
                let row = Row::new("↪", format!("{name}, from {origin}")).tone(Tone::Accent).why(why);
                long.leaf(row.terms(&[Term::StepMatrix, Term::Power, Term::Laps]), Subject::Operand(origin));
            }
            working::arithmetics(long, chain, stage);
        });
    }
}

pub fn has_any(checked: &Checked, index: usize) -> bool {
    let section = &checked.sections[index];
    !section.facts.is_empty()
        || matches!(section.part, Part::Step(1..))
        || checked.chain.as_ref().is_some_and(|chain| chain.stage(section.part).is_some())
}

pub fn build(checked: &Checked, index: usize, open: &BTreeSet<Path>) -> Vec<Branch> {
    let section = &checked.sections[index];
    let mut builder = Builder { open, next: vec![0], branches: Vec::new() };
    match section.part {
        Part::Step(number @ 1..) => short(&mut builder, checked, number, &section.facts),
        _ => builder.facts(checked, &section.facts),
    }
    if let Some((chain, stage)) = checked.chain.as_ref().and_then(|chain| Some((chain, chain.stage(section.part)?))) {
        builder.long(chain, stage);
    }
    builder.branches
}

fn short(builder: &mut Builder, checked: &Checked, number: usize, facts: &[Fact]) {
    let Some(step) = checked.step(number) else { return };
    let marked = |name: &str, value: &dyn ToString| {
        let is_suspect = checked.diagnosis.as_ref().is_some_and(|found| found.suspects(Part::Step(number), name));
        value.to_string() + if is_suspect { "?" } else { "" }
    };
    let (formula, matrix) = match step {
        Step::Neighbor { of, shift, .. } => {
            let name = indexed("S", number);
            let formula = Row::new("short", format!("{} = {name}ᵀ·{}·{name}", form_name(number), form_name(*of)));
            let matrix = Row::matrix(&name, &[["0", "1"], ["-1", &marked("shift", shift)]]).value("shift", shift);
            let why = "The substitution that moves to the neighbour. Its last entry, the shift, is a term of the continued fraction, up to sign.";
            (formula.terms(&[Term::Shift]), matrix.why(why).terms(&[Term::Shift]))
        }
        Step::Compose { of: [first, second], matrix, .. } => {
            let name = indexed("B", number);
            let formula = format!("{}·{} = {} via {name}", form_name(*first), form_name(*second), form_name(number));
            let cells: [[String; 4]; 2] =
                from_fn(|i| from_fn(|j| marked(&format!("B{}{}", i + 1, j + 1), &matrix[i][j])));
            let row = Row { values: Row::matrix("", &**matrix).contents(), ..Row::matrix(name, &cells) };
            let why = "Each column is a point at which the new form takes a product of values of the two operands.";
            (Row::new("short", formula).terms(&[Term::Bilinear]), row.why(why).terms(&[Term::Bilinear]))
        }
    };
    let mark = if facts.iter().any(|fact| !fact.holds) { Mark::Fails } else { Mark::None };
    let chief = facts.iter().find(|fact| matches!(fact.finding, Finding::Neighbor { .. } | Finding::Composition(_)));
    let chief = chief.map(|fact| format!(" Above all: {}.", unbroken(&statement(fact)))).unwrap_or_default();
    let formula = formula.why(format!("Why the step holds, checked exactly in small numbers.{chief}")).mark(mark);
    builder.fork(formula.terms(&[Term::StepForm, Term::Start, Term::Formulas]), Subject::Whole, |short| {
        let form @ GaussForm { a, b, c } = step.form();
        let text = format!("({}, {}, {})", marked("a", a), marked("b", b), marked("c", c));
        let why =
            format!("The reduced form that this step reaches: {}.", sum([(a, "x²"), (&(2 * b), "xy"), (c, "y²")]));
        let row = Row::new(form_name(number), text).why(why).value("form", form);
        short.leaf(row.terms(&[Term::StepForm, Term::Gauss, Term::Reduced]), Subject::Whole);
        short.leaf(matrix, Subject::Whole);
        short.facts(checked, facts);
    });
}
