//! Reducing a form, and walking round its cycle.

use super::step::Step;
use crate::forms::{Form, Matrix, RealOrder};
use crate::report::phrase::{Phrase, say};

/// The longest cycle that is walked, and the longest run of forms that is shown whole.
const MOST_STEPS: usize = 40_000;
const WHOLE_FORMS: usize = 20;
const END_FORMS: usize = 5;
/// The longest entry of a matrix on the way.
const MOST_BITS: u32 = 70_000;

/// Forms in a row, each a neighbour of the one before, with only its ends kept if it is long.
#[derive(Clone)]
pub struct Run {
    forms: Vec<Option<Form>>,
    pub steps: usize,
}

impl Run {
    pub fn from(form: &Form) -> Self {
        Run { forms: vec![Some(form.clone())], steps: 0 }
    }

    pub fn push(&mut self, form: &Form) {
        self.forms.push(Some(form.clone()));
        self.steps += 1;
        if self.steps >= WHOLE_FORMS {
            self.forms.splice(END_FORMS..self.forms.len() - END_FORMS, [None]);
        }
    }

    /// With at most one form between its ends.
    pub fn brief(&self) -> String {
        let mut forms: Vec<_> = self.forms.iter().flatten().map(written).collect();
        if forms.len() > 3 || forms.concat().len() > 48 && forms.len() > 2 {
            forms.splice(1..forms.len() - 1, ["…".to_owned()]);
        }
        forms.join(" → ")
    }

    pub fn shown(self) -> Step {
        Step::Forms(self.forms)
    }
}

/// An indefinite form on its way to a reduced one.
pub struct Reduction {
    pub run: Run,
    pub form: Form,
    pub matrix: Matrix,
}

impl Reduction {
    pub fn of(start: &Form, order: &RealOrder) -> Self {
        let mut own = Reduction { run: Run::from(start), form: start.clone(), matrix: Matrix::identity() };
        while !order.is_reduced(&own.form) {
            order.advance(&mut own.form, &mut own.matrix);
            own.run.push(&own.form);
        }
        own
    }

    /// Walks round the cycle that was reached. For each of `others` that lies on it, gives a matrix from this one's start
    /// to the other's. `None` if the cycle is too long.
    pub fn cycle(&self, others: &[Reduction], order: &RealOrder) -> Option<(Run, Vec<Option<Matrix>>)> {
        let (mut form, mut matrix) = (self.form.clone(), self.matrix.clone());
        let (mut run, mut found) = (Run::from(&form), vec![None; others.len()]);
        while run.steps == 0 || form != self.form {
            if run.steps > MOST_STEPS || matrix.bits() > MOST_BITS {
                return None;
            }
            for (other, slot) in others.iter().zip(&mut found).filter(|(other, _)| other.form == form) {
                *slot = Some(matrix.times(&other.matrix.adjugate()));
            }
            order.advance(&mut form, &mut matrix);
            run.push(&form);
        }
        Some((run, found))
    }
}

pub fn written(Form { a, b, c }: &Form) -> String {
    format!("[{a}, {b}, {c}]")
}

/// What a step from one form to the next is.
pub fn explanation() -> Phrase {
    say![
        "The substitution " ["(x, y) → (−y, x + δy)"] " has determinant " ["1"] ". It takes " ["[a, b, c]"] " to a neighbour "
        ["[c, b′, c′]"] ", with " ["b′ = 2cδ − b"] " and the same discriminant."
    ]
}

/// Which steps are taken where the discriminant has this root.
pub fn indefinite_steps(root: &str) -> Phrase {
    say![
        {explanation()} " Choose " ["δ"] " so that " ["|b′| ≤ |c|"] " while " ["|c| > {root}"] ", and otherwise so that " ["b′"] " is the greatest below " ["{root}"]
        ". Such steps lead from any form into a cycle. By a theorem of Gauss, two forms are equivalent exactly when they reach the same cycle."
    ]
}
