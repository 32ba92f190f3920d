//! The rows under the head of a part.

use std::collections::BTreeSet;

use super::{Path, long_formula, working};
use crate::certificate::Step;
use crate::check::trace::operands;
use crate::check::{Fact, Rule};
use crate::workbench::action::Part;
use crate::workbench::notation::indexed;
use crate::workbench::row::{Mark, Row};
use crate::workbench::study::{Chain, Stage, Study};
use crate::workbench::theme::Tone;

pub struct Branch {
    pub row: Row,
    pub path: Path,
    /// `None` for a leaf.
    pub open: Option<bool>,
    /// The part that made this operand.
    pub origin: Option<Part>,
}

/// Collects rows in the order in which they are shown, and descends only where a path is open.
pub struct Builder<'a> {
    open: &'a BTreeSet<Path>,
    /// The path of the next row.
    next: Path,
    branches: Vec<Branch>,
}

impl Builder<'_> {
    pub fn leaf(&mut self, row: Row) {
        self.push(row, None, None);
    }

    pub fn fork(&mut self, row: Row, children: impl FnOnce(&mut Self)) {
        let (path, open) = (self.next.clone(), self.open.contains(&self.next));
        self.push(row, Some(open), None);
        if open {
            let sibling = std::mem::replace(&mut self.next, [path, vec![0]].concat());
            children(self);
            self.next = sibling;
        }
    }

    fn push(&mut self, row: Row, open: Option<bool>, origin: Option<Part>) {
        self.branches.push(Branch { row, path: self.next.clone(), open, origin });
        if let Some(last) = self.next.last_mut() {
            *last += 1;
        }
    }

    fn facts(&mut self, facts: &[Fact]) {
        for fact in facts {
            // These rules come once for each variable, in the same words.
            let repeats = matches!(fact.rule, Rule::Integral | Rule::Congruence | Rule::LowerBound | Rule::UpperBound);
            self.fork(fact_row(fact).note(if repeats { &fact.left } else { "" }), |sides| {
                let why = fact.rule.meaning();
                sides.leaf(Row::new("left ", &fact.left).why(why));
                sides.leaf(Row::new("right", &fact.right).why(why));
            });
        }
    }

    fn long(&mut self, chain: &Chain, stage: Stage) {
        let why =
            "The long formula defines numbers too long to write. It is run modulo M and in floating point instead.";
        self.fork(Row::new("long ", long_formula(chain, stage)).why(why), |long| {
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
                long.push(row, None, Some(origin));
            }
            working::arithmetics(long, chain, stage);
        });
    }
}

pub fn fact_row(fact: &Fact) -> Row {
    let row = Row::new("", fact.rule.identity()).mark(Mark::of(fact.holds));
    let row = row.value("left", &fact.left).value("right", &fact.right);
    match fact.holds {
        true => row.why(format!("{} Here {}.", fact.rule.meaning(), finding(fact))),
        false => row
            .tone(Tone::Bad)
            .why(format!("This fails, so the proof is wrong. It had to show: {}", fact.rule.meaning())),
    }
}

/// The two sides of a fact that holds, as one phrase.
pub fn finding(Fact { rule, left, right, .. }: &Fact) -> String {
    use Rule::*;
    let relation = match rule {
        Equation | SquareDivisor | Determinant | Unimodular | Neighbor | Composition | Minors | Target | Automorph
        | Transforms | SameDiscriminant | Splits | Factored => " = ",
        LowerBound | Power => " ≥ ",
        UpperBound => " ≤ ",
        PositiveModulus | Oriented => " > ",
        Differ => " is not ",
        Divides => " divides ",
        Applies => ", as needed: ",
        Earlier => " is among ",
        Reduced | Jacobi => return left.clone(),
        Congruence | Integral | SecondColumn => ", and must be ",
        Indefinite | OddModulus | SmallPrime => " is ",
        Centre | ExactFactor | Pocklington | Parameter => ", ",
        _ => ": ",
    };
    format!("{left}{relation}{right}")
}

pub fn has_any(study: &Study, index: usize) -> bool {
    let section = &study.sections[index];
    !section.facts.is_empty()
        || matches!(section.part, Part::Step(1..))
        || study.chain.as_ref().is_some_and(|chain| chain.stage(section.part).is_some())
}

pub fn build(study: &Study, index: usize, open: &BTreeSet<Path>) -> Vec<Branch> {
    let section = &study.sections[index];
    let mut builder = Builder { open, next: vec![0], branches: Vec::new() };
    match section.part {
        Part::Step(number @ 1..) => short(&mut builder, study, number, &section.facts),
        _ => builder.facts(&section.facts),
    }
    if let Some((chain, stage)) = study.chain.as_ref().and_then(|chain| Some((chain, chain.stage(section.part)?))) {
        builder.long(chain, stage);
    }
    builder.branches
}

fn short(builder: &mut Builder, study: &Study, number: usize, facts: &[Fact]) {
    let Some(step) = study.step(number) else { return };
    let form = |index: usize| indexed("Q", index);
    let (formula, matrix) = match step {
        Step::Neighbor { of, shift, .. } => {
            let name = indexed("S", number);
            let matrix = Row::matrix(&name, &[["0", "-1"], ["1", &shift.to_string()]]);
            let formula = format!("{} = {name}ᵀ·{}·{name}", form(number), form(*of));
            (formula, matrix.why("The substitution that moves to the neighbour. Its last entry is a partial quotient."))
        }
        Step::Compose { of: [first, second], matrix, .. } => {
            let name = indexed("B", number);
            let why = "The bilinear substitution of Gauss's composition, with the reduction afterwards folded in.";
            (
                format!("{}·{} = {} via {name}", form(*first), form(*second), form(number)),
                Row::matrix(name, &**matrix).why(why),
            )
        }
    };
    let mut row =
        Row::new("short", formula).why("The short formula is about small numbers only, and is checked exactly.");
    if facts.iter().any(|fact| !fact.holds) {
        row.mark = Mark::Fails;
    }
    builder.fork(row, |short| {
        short.leaf(
            Row::new(form(number), step.form())
                .why("The reduced form that this step reaches: (a, b, c) is ax² + 2bxy + cy²."),
        );
        short.leaf(matrix);
        short.facts(facts);
    });
}
