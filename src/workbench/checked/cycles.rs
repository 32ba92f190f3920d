//! The cycles of reduced forms of one discriminant, where they are short enough to list.

use std::collections::{HashMap, HashSet};

use num_integer::Integer as _;
use rug::Integer;

use super::Expansion;
use crate::arith::convert::to_gmp;
use crate::certificate::GaussForm;
use crate::forms::{Form, RealOrder};
use crate::problem::QuadraticForm;

/// The most forms in a cycle that is walked.
pub(super) const LONGEST_CYCLE: usize = 2_000;
/// The largest discriminant whose reduced forms are all listed.
const LARGEST_LISTED_DISCRIMINANT: i64 = 20_000_000;

pub struct Cycle {
    pub forms: Vec<Form>,
    /// The distance of each form from the first.
    pub distances: Vec<f64>,
    /// The distance once round.
    pub length: f64,
    positions: HashMap<Form, usize>,
}

impl Cycle {
    fn through(start: &Form, order: &RealOrder) -> Option<Self> {
        let (mut forms, mut distances, mut length, mut form) = (Vec::new(), Vec::new(), 0.0, start.clone());
        while forms.is_empty() || form != *start {
            if forms.len() == LONGEST_CYCLE {
                return None;
            }
            forms.push(form.clone());
            distances.push(length);
            length += order.stride(&form);
            form.step(&order.shift(&form));
        }
        let positions = forms.iter().cloned().zip(0..).collect();
        Some(Cycle { forms, distances, length, positions })
    }

    pub fn position(&self, form: &GaussForm) -> Option<usize> {
        self.positions.get(&doubled(form)).copied()
    }

    pub fn is_principal(&self) -> bool {
        self.forms.iter().any(|form| form.a == 1)
    }
}

/// The cycle of one form, and for a small discriminant all the others.
pub struct Cycles {
    /// Empty if the first cycle is long.
    pub all: Vec<Cycle>,
    pub complete: bool,
    /// Whether forms are written as in the paper, with half the middle coefficient.
    halved: bool,
    /// The reduction of a form that the proof looks for.
    pub goal: Option<Form>,
    /// The continued fraction that runs along the first cycle, if that is the cycle of x² − Dy².
    pub expansion: Option<Expansion>,
}

impl Cycles {
    /// `start` is the reduced identity form.
    pub fn principal(start: &GaussForm) -> Self {
        Cycles::new(&doubled(start), None, true)
    }

    /// The discriminant of `form` must be positive and not a square.
    pub fn of(form: &QuadraticForm, goal: Option<&QuadraticForm>) -> Self {
        let convert = |form: &QuadraticForm| Form::new(to_gmp(&form.a), to_gmp(&form.b), to_gmp(&form.c));
        Cycles::new(&convert(form), goal.map(convert), false)
    }

    fn new(form: &Form, goal: Option<Form>, halved: bool) -> Self {
        let order = RealOrder::new(form.discriminant());
        let goal = goal.filter(|goal| goal.discriminant() == order.discriminant).map(|goal| order.reduce(&goal).0);
        let expansion = (form.a == 1 && form.b.is_even()).then(|| Expansion::of(order.discriminant.clone() / 4u32));
        let start = expansion.as_ref().map_or_else(|| order.reduce(form).0, |expansion| expansion.rows[0].form.clone());
        let mut all: Vec<Cycle> = Cycle::through(&start, &order).into_iter().collect();
        let small = order
            .discriminant
            .to_i64()
            .filter(|&discriminant| discriminant <= LARGEST_LISTED_DISCRIMINANT && !all.is_empty());
        let mut complete = small.is_some();
        let mut seen: HashSet<Form> = all.iter().flat_map(|cycle| cycle.forms.iter().cloned()).collect();
        for other in small.into_iter().flat_map(|discriminant| reduced_forms(discriminant, form.content())) {
            if !seen.contains(&other) {
                let Some(cycle) = Cycle::through(&other, &order) else {
                    complete = false;
                    break;
                };
                seen.extend(cycle.forms.iter().cloned());
                all.push(cycle);
            }
        }
        Cycles { all, complete, halved, goal, expansion }
    }

    /// The cycle that holds a reduced form, and the form's place on it.
    pub fn locate(&self, form: &QuadraticForm) -> Option<[usize; 2]> {
        let form = Form::of(form);
        self.all.iter().enumerate().find_map(|(index, cycle)| Some([index, *cycle.positions.get(&form)?]))
    }

    pub fn text(&self, Form { a, b, c }: &Form) -> String {
        if self.halved { format!("({a}, {}, {c})", Integer::from(b / 2)) } else { format!("[{a}, {b}, {c}]") }
    }
}

/// The form with its middle coefficient in full.
pub fn doubled(form: &GaussForm) -> Form {
    Form::new(to_gmp(&form.a), to_gmp(&form.b) * 2, to_gmp(&form.c))
}

/// The reduced forms with a > 0 and the given content. Every cycle has some, since the sign of a alternates.
fn reduced_forms(discriminant: i64, content: Integer) -> Vec<Form> {
    let (root, mut forms) = (discriminant.isqrt(), Vec::new());
    for b in (1..=root).rev().filter(|b| (discriminant - b * b) % 4 == 0) {
        let product = (discriminant - b * b) / 4;
        for a in ((root - b) / 2 + 1..=(root + b) / 2).filter(|a| product % a == 0) {
            let c = -product / a;
            if (a + c).abs() < b && content == a.gcd(&b).gcd(&c) {
                forms.push(Form::new(a, b, c));
            }
        }
    }
    forms
}

#[cfg(test)]
mod tests {
    use super::*;

    fn principal(determinant: i64) -> Cycles {
        let root = determinant.isqrt();
        Cycles::principal(&GaussForm { a: 1.into(), b: root.into(), c: (root * root - determinant).into() })
    }

    #[test]
    fn the_cycles_number_the_narrow_class_number() {
        for (determinant, classes) in [(2, 1), (3, 2), (34, 4), (61, 1), (79, 6), (82, 4)] {
            assert_eq!(principal(determinant).all.len(), classes, "D = {determinant}");
        }
    }

    #[test]
    fn one_lap_is_the_logarithm_of_the_least_solution() {
        let cycle = &principal(61).all[0];
        assert_eq!(cycle.forms.len(), 22);
        assert!((cycle.length - (1766319049.0 + 226153980.0 * 61f64.sqrt()).ln()).abs() < 1e-9);
    }
}
