//! The rows under the head of a part.

use std::array::from_fn;
use std::collections::{BTreeSet, HashMap};

use super::facts::why;
use super::{Path, fact_row, head, how, long_formula, working};
use crate::certificate::{GaussForm, Step};
use crate::check::{Fact, Finding, Formula, Rule};
use crate::report::facts::{form_name, statement};
use crate::trace::operands;
use crate::workbench::checked::{Chain, Checked, Evaluated, Stage};
use crate::workbench::glossary::Term;
use crate::workbench::notation::{indexed, sum};
use crate::workbench::part::Part;
use crate::workbench::row::{Mark, Row, unbroken};
use crate::workbench::selection::Node;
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
    /// The row under which the next one goes.
    parent: Path,
    /// That row's citation, which serves each under it that has none of its own.
    citation: &'static str,
    branches: Vec<Branch>,
}

impl Builder<'_> {
    pub fn leaf(&mut self, node: Node, row: Row, subject: Subject) {
        self.push(node, row, false, subject);
    }

    pub fn fork(&mut self, node: Node, row: Row, subject: Subject, children: impl FnOnce(&mut Self)) {
        let Branch { path, open: Some(true), row, .. } = self.push(node, row, true, subject) else { return };
        let inner = (path.clone(), row.citation);
        let outer = (std::mem::replace(&mut self.parent, inner.0), std::mem::replace(&mut self.citation, inner.1));
        children(self);
        (self.parent, self.citation) = outer;
    }

    fn push(&mut self, node: Node, row: Row, is_fork: bool, subject: Subject) -> &Branch {
        let path = [&self.parent[..], &[node]].concat();
        let open = is_fork.then(|| self.open.contains(&path));
        let row = if row.citation.is_empty() { row.citing(self.citation) } else { row };
        self.branches.push(Branch { row, path, open, subject });
        &self.branches[self.branches.len() - 1]
    }

    fn facts(&mut self, checked: &Checked, facts: &[Fact]) {
        for ((index, fact), node) in
            facts.iter().enumerate().zip(fact_nodes(facts)).filter(|((_, fact), _)| is_shown(fact))
        {
            self.fork(node, fact_row(checked, fact), Subject::Fact(index), |rows| {
                how(fact).into_iter().for_each(|row| rows.leaf(Node::How, row, Subject::Fact(index)));
                rows.leaf(Node::Why, why(fact), Subject::Fact(index));
            });
        }
    }

    fn long(&mut self, chain: &Chain, stage: Stage) {
        let why = "The long formula defines a matrix whose entries can grow too long to write. So it is run modulo M and in floating point.";
        let row = Row::new("long ", long_formula(chain, stage)).why(why).terms(&[Term::Formulas]);
        let row = row.terms(working::terms(chain, stage)).citing(working::citation(chain, stage));
        self.fork(Node::Long, row, Subject::Whole, |long| {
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
                long.leaf(Node::Operand(origin), row.terms(&[Term::StepMatrix, Term::Power, Term::Laps]), Subject::Operand(origin));
            }
            if matches!(stage, Stage::Formula(index) if matches!(chain.program.formulas[index], Formula::Compose { .. })) {
                long.leaf(Node::Folding, folding(&chain.program.start), Subject::Whole);
            }
            working::arithmetics(long, chain, stage);
        });
    }
}

/// The name of each fact of a part.
pub fn fact_nodes(facts: &[Fact]) -> Vec<Node> {
    let mut counts = HashMap::new();
    let node = |fact: &Fact| {
        let count = counts.entry(fact.finding.rule()).or_insert(0);
        *count += 1;
        Node::Fact(format!("{:?}", fact.finding.rule()), *count)
    };
    facts.iter().map(node).collect()
}

/// That a proof is of the right shape is worth a row only where it is not.
fn is_shown(fact: &Fact) -> bool {
    !fact.holds || !matches!(fact.finding.rule(), Rule::PositiveModulus | Rule::Applies)
}

/// Why there is no solution, before the facts that show it.
fn argument(checked: &Checked, part: Part) -> Option<Row> {
    let reason = checked.reason.as_ref().filter(|_| part == Part::Claim)?;
    Some(Row::prose(reason).why("The proof in a sentence. The rows below are what the checker found.").terms(&[
        Term::Certificate,
        Term::Determinant,
        Term::Companion,
        Term::Paper,
    ]))
}

fn folding(GaussForm { b: root, c, .. }: &GaussForm) -> Row {
    let cells = [[1.into(), 0.into(), 0.into(), -c], [0.into(), 1.into(), 1.into(), 2 * root]];
    let why = "B₀ = [[1, 0, 0, D − λ²], [0, 1, 1, 2λ]] composes Ĩ with itself. It is the same for every step.";
    Row::matrix::<num_bigint::BigInt, 4>("B₀", &cells).why(why).terms(&[Term::Identity, Term::Start]).citing("(6.9)")
}

pub fn has_any(checked: &Checked, index: usize) -> bool {
    let section = &checked.sections[index];
    section.facts.iter().any(is_shown)
        || argument(checked, section.part).is_some()
        || matches!(section.part, Part::Step(1..))
        || checked.chain.as_ref().is_some_and(|chain| chain.stage(section.part).is_some())
}

pub fn build(checked: &Checked, index: usize, open: &BTreeSet<Path>) -> Vec<Branch> {
    let section = &checked.sections[index];
    let mut builder =
        Builder { open, parent: Vec::new(), citation: head(checked, index).citation, branches: Vec::new() };
    argument(checked, section.part).into_iter().for_each(|row| builder.leaf(Node::Argument, row, Subject::Whole));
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
            (formula.terms(&[Term::Shift]), matrix.why(why).terms(&[Term::Shift]).citing("(5.1)"))
        }
        Step::Compose { of: [first, second], matrix, .. } => {
            let name = indexed("B", number);
            let formula = format!("{}·{} = {} via {name}", form_name(*first), form_name(*second), form_name(number));
            let cells: [[String; 4]; 2] =
                from_fn(|i| from_fn(|j| marked(&format!("B{}{}", i + 1, j + 1), &matrix[i][j])));
            let row = Row { values: Row::matrix("", &**matrix).contents(), ..Row::matrix(name, &cells) };
            let why = "Each column is a point at which the new form takes a product of values of the two operands.";
            (
                Row::new("short", formula).terms(&[Term::Bilinear]),
                row.why(why).terms(&[Term::Bilinear]).citing("Definition 6.1"),
            )
        }
    };
    let mark = if facts.iter().any(|fact| !fact.holds) { Mark::Fails } else { Mark::None };
    let chief = facts.iter().find(|fact| matches!(fact.finding, Finding::Neighbor { .. } | Finding::Composition(_)));
    let chief = chief.map(|fact| format!(" Above all: {}.", unbroken(&statement(fact)))).unwrap_or_default();
    let formula = formula.why(format!("Why the step holds, checked exactly in small numbers.{chief}")).mark(mark);
    builder.fork(Node::Short, formula.terms(&[Term::StepForm, Term::Start, Term::Formulas]), Subject::Whole, |short| {
        let form @ GaussForm { a, b, c } = step.form();
        let text = format!("({}, {}, {})", marked("a", a), marked("b", b), marked("c", c));
        let why =
            format!("The reduced form that this step reaches: {}.", sum([(a, "x²"), (&(2 * b), "xy"), (c, "y²")]));
        let row = Row::new(form_name(number), text).why(why).value("form", form);
        short.leaf(
            Node::Form,
            row.terms(&[Term::StepForm, Term::Gauss, Term::Reduced]).citing("Definition 4.1"),
            Subject::Whole,
        );
        short.leaf(Node::Matrix, matrix, Subject::Whole);
        short.facts(checked, facts);
    });
}
