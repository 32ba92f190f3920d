//! What the selection stands for: a formula, a part to edit, values to open or copy.

use std::sync::Arc;

use super::{State, Use};
use crate::api::Solution;
use crate::certificate::{Claim, Refutation};
use crate::control::Control;
use crate::report::Number;
use crate::report::facts::statement;
use crate::workbench::checked::{Cells, Chain, Checked, Stage};
use crate::workbench::glossary::Term;
use crate::workbench::notation::in_full;
use crate::workbench::outline::{Subject, formula_terms, long_formula};
use crate::workbench::part::{Pane, Part};
use crate::workbench::question::Question;
use crate::workbench::row::{Mark, Row, Value};
use crate::workbench::selection::CardRow;

/// The longest number that is written out on the screen.
const EXPANDED_DIGITS: u32 = 1_000_000;

pub enum Expandable {
    Listed(Box<Solution>),
    /// The solution of a valid certificate.
    Proved(Arc<Checked>),
}

impl Expandable {
    /// Every digit of each variable.
    pub fn values(&self, question: &Question, control: &Control) -> Result<Vec<Value>, String> {
        let (names, texts) = match (self, question) {
            (Expandable::Listed(solution), Question::Problem(problem)) => {
                let expressions = solution.expressions();
                let summand = solution.summand(&expressions);
                let texts = Solution::expand(std::slice::from_ref(solution), &[summand], solution.numbers(), control);
                (problem.names(), texts.map_err(|stop| stop.to_string())?)
            }
            (Expandable::Proved(checked), _) => (checked.variables().to_vec(), checked.written_out(control)?),
            (Expandable::Listed(_), Question::Forms(_)) => Default::default(),
        };
        Ok(names.into_iter().zip(texts).map(|(name, text)| Value::new(name, text)).collect())
    }
}

impl State {
    /// Whether the third pane has the cycle, and not the plot.
    pub fn shows_ring(&self) -> bool {
        self.cycles.is_some() && !self.view.plot
    }

    /// What the Evaluation pane shows. The claim stands for the end of the whole computation.
    pub fn stage(&self) -> Option<Stage> {
        let part = self.part().map(|part| if part == Part::Claim { Part::Solution } else { part })?;
        self.checked.as_ref()?.chain.as_ref()?.stage(part)
    }

    /// The formula of the selected step or power. For the solution it is that of W.
    pub fn formula(&self) -> Option<usize> {
        match self.stage()? {
            Stage::Formula(index) => Some(index),
            Stage::Solution => self.checked.as_ref()?.chain.as_ref()?.ending.as_ref().map(|ending| ending.product),
        }
    }

    /// The ring shows the chain as far as the user has stepped, and the whole of it from the claim.
    pub fn last_step_drawn(&self) -> Option<usize> {
        let chain = self.checked.as_ref()?.chain.as_ref()?;
        let checked = chain.steps.min(chain.program.formulas.len() - 1);
        Some(match self.part()? {
            Part::Transform => 0,
            Part::Step(index) => index.min(checked),
            _ => checked,
        })
    }

    pub fn part_to_edit(&self) -> Option<Part> {
        match (self.view.focus, self.part()?) {
            (Pane::Transform, _) if self.certificate()?.succinct().is_some() => Some(Part::Transform),
            (_, Part::Power(_)) => Some(Part::Closing),
            (_, part) => Some(part),
        }
    }

    /// Whether the selected row of the certificate opens, closes or leads somewhere.
    pub fn can_activate(&self) -> bool {
        let (Some(checked), cursor) = (&self.checked, self.outline.cursor) else { return false };
        self.outline.is_open(checked, cursor).is_some()
            || self.outline.branch(checked, cursor).is_some_and(|branch| branch.origin().is_some())
    }

    /// Whether the last jump was from inside a formula, as from an operand to its step.
    pub fn has_jumped(&self) -> bool {
        self.jumps.last().is_some_and(|jump| !jump.path.is_empty())
    }

    /// The selected solution, if its digits are not held, but are few enough to write out on request.
    pub fn expandable(&self) -> Option<Expandable> {
        let is_worth_it = |numbers: &[Number]| {
            let fits = numbers.iter().all(|number| number.digits <= EXPANDED_DIGITS.into());
            fits && numbers.iter().any(|number| number.value.is_none())
        };
        let line = &self.statements[self.view.equation_row];
        let listed = match (self.view.focus, line.name, line.usage) {
            (Pane::Equation, _, Use::Prove(number)) => self.listed(number),
            (Pane::Equation, CardRow::Picked, _) => self.listing()?.picked.as_ref().map(|picked| &picked.solution),
            (Pane::Equation, CardRow::Solution(_), _) => None,
            (Pane::Certificate, ..) if self.part() == Some(Part::Solution) && self.outline.cursor.row == 0 => None,
            _ => return None,
        };
        if let Some(solution) = listed {
            return is_worth_it(solution.numbers()).then(|| Expandable::Listed(Box::new(solution.clone())));
        }
        let checked = self.checked.as_ref()?;
        is_worth_it(checked.solution.as_ref()?).then(|| Expandable::Proved(checked.clone()))
    }

    /// The values of the focused pane's selection, the chief one first.
    pub fn values(&self) -> Vec<Value> {
        let Some(checked) =
            self.checked.as_ref().filter(|_| matches!(self.view.focus, Pane::Certificate | Pane::Evaluation))
        else {
            return match self.view.focus {
                Pane::Equation => self.statements[self.view.equation_row].row.contents(),
                Pane::Transform => self.derivation.rows[self.view.transform_row].contents(),
                Pane::Cycle => self.cycle_values(),
                _ => Vec::new(),
            };
        };
        let facts = &checked.sections[self.outline.cursor.section].facts;
        match (self.view.focus, checked.chain.as_ref().zip(self.stage())) {
            (Pane::Evaluation, Some((chain, stage))) => stage_values(chain, stage),
            (Pane::Evaluation, None) => facts
                .iter()
                .zip(1..)
                .map(|(fact, number)| Value::new(format!("fact {number}"), statement(fact)))
                .collect(),
            _ => self.outline.row(checked, self.outline.cursor).contents(),
        }
    }

    /// What the selected row of the tree is about.
    pub fn subject(&self) -> &Subject {
        let branch = self.checked.as_ref().and_then(|checked| self.outline.branch(checked, self.outline.cursor));
        branch.map_or(&Subject::Whole, |branch| &branch.subject)
    }

    /// How this question's screens write forms, if they show any.
    pub fn convention(&self) -> Option<&'static str> {
        let certificate = self.certificate();
        let exhausts = |proof: &Refutation| matches!(proof, Refutation::Exhaustion { .. });
        match certificate.map(|certificate| &certificate.claim) {
            _ if certificate.is_some_and(|certificate| certificate.succinct().is_some()) => {
                Some("(a, b, c) is ax² + 2bxy + cy²")
            }
            Some(Claim::Solvable { .. }) | None if self.cycles.is_none() => None,
            Some(Claim::Unsolvable { proof, .. }) if self.cycles.is_none() && !proof.parts().iter().any(exhausts) => {
                None
            }
            _ => Some("[a, b, c] is ax² + bxy + cy²"),
        }
    }

    /// The selected row of the focused pane. A pane with no rows gives one that stands for it all.
    pub fn selected_row(&self) -> Row {
        use Term::*;
        let chain = self.checked.as_ref().and_then(|checked| checked.chain.as_ref());
        match (self.view.focus, &self.checked, chain.zip(self.stage())) {
            (Pane::Equation, ..) => self.statements[self.view.equation_row].row.clone(),
            (Pane::Transform, ..) => self.derivation.rows[self.view.transform_row].clone(),
            (Pane::Cycle, ..) if !self.shows_ring() => {
                Row::new("", "The curve").terms(if self.chord().is_some() { &[Curve, Slope] } else { &[Curve] })
            }
            (Pane::Cycle, ..) => {
                let row = Row::new("", "The cycle").terms(if self.expansion().is_some() {
                    &[Fraction, Convergent]
                } else {
                    &[]
                });
                row.terms(if chain.is_some() { &[Landing, Ring, Start, Gauss] } else { &[Form] })
                    .terms(&[Cycle, Distance])
            }
            (Pane::Evaluation, _, Some((chain, stage))) => {
                let row = Row::new("", long_formula(chain, stage)).terms(formula_terms(chain, stage));
                row.terms(&[Modulus, Ball, BitsLeft, Lost, Bound, Paper])
            }
            (_, Some(checked), _) => {
                let row = self.outline.row(checked, self.outline.cursor);
                let is_a_step = self.outline.cursor.row == 0
                    && matches!(self.part(), Some(Part::Step(_)))
                    && row.mark == Mark::Holds;
                match self.leap_in_words().filter(|_| is_a_step) {
                    Some(why) => row.why(why).terms(&[Convergent, Reduced]),
                    None => row,
                }
            }
            (_, None, _) => Row::default().terms(&[Certificate]),
        }
    }

    fn cycle_values(&self) -> Vec<Value> {
        if let Some(chord) = self.chord() {
            return vec![Value::new("the second point", self.chord_in_words(&chord))];
        }
        let walked = || Some(self.cycles.as_ref()?.text(&self.walkable()?.forms[self.cycle_position().unwrap_or(0)]));
        let stepped = || Some(self.checked.as_ref()?.form(self.current_step()?)?.to_string());
        walked().or_else(stepped).map(|form| Value::new("form", form)).into_iter().collect()
    }
}

fn stage_values(chain: &Chain, stage: Stage) -> Vec<Value> {
    fn named<T>(cells: Cells<T>, stage: Stage, how: &str, text: fn(&T) -> String) -> Vec<Value> {
        let name = |i: usize, j: usize| match stage {
            Stage::Solution => format!("{} {how}", ["x", "y"][i]),
            Stage::Formula(_) => format!("entry {}{} {how}", i + 1, j + 1),
        };
        let rows = cells.iter().enumerate();
        rows.flat_map(|(i, row)| row.iter().enumerate().map(move |(j, cell)| Value::new(name(i, j), text(cell))))
            .collect()
    }
    let mut values =
        chain.exact_cells(stage).map(|cells| named(cells, stage, "exactly", ToString::to_string)).unwrap_or_default();
    let modular = if stage == Stage::Solution { "times cD, mod M" } else { "mod M" };
    values.extend(named(chain.modular_cells(stage), stage, modular, ToString::to_string));
    values.extend(named(chain.floating_cells(stage), stage, "as a ball", in_full));
    for watch in &chain.watches {
        let how = format!("mod {}", watch.run.arithmetic.0);
        values.extend(watch.cells(stage).into_iter().flat_map(|cells| named(cells, stage, &how, ToString::to_string)));
    }
    values.push(Value::new("M", &chain.modular.arithmetic.0));
    values
}
