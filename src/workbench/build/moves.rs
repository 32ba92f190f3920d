//! A step from its operands alone: the form that it reaches, and its matrix.
//!
//! Source: J. C. Lagarias, *Succinct certificates for the solvability of binary quadratic Diophantine equations*
//! (2009), § 5 and § 6.

use std::fmt;

use rug::ops::DivRounding;
use rug::{Complete, Integer};

use crate::arith::convert::from_gmp;
use crate::certificate::{GaussForm, Step};
use crate::forms::{Form, Matrix, RealOrder};
use crate::workbench::checked::doubled;

/// How many places a composition is sought from its reduced product, for each bit of the discriminant.
const PLACES_PER_BIT: u32 = 8;
/// On a short cycle a form comes again in each lap. So many of its nearest places are tried.
const MOST_PLACES: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepMove {
    Neighbor(usize),
    Compose([usize; 2]),
}

impl fmt::Display for StepMove {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            StepMove::Neighbor(of) => write!(out, "add the neighbour of step {of}"),
            StepMove::Compose([first, second]) if first == second => write!(out, "compose step {first} with itself"),
            StepMove::Compose([first, second]) => write!(out, "compose steps {first} and {second}"),
        }
    }
}

/// Makes a step that comes after these.
pub struct Mover<'a> {
    order: RealOrder,
    start: &'a GaussForm,
    earlier: &'a [Step],
}

/// A form with the columns of the bilinear matrix that leads to it.
#[derive(Clone)]
struct Composite {
    form: Form,
    columns: [[Integer; 2]; 4],
}

impl<'a> Mover<'a> {
    pub fn new(start: &'a GaussForm, earlier: &'a [Step]) -> Self {
        Mover { order: RealOrder::new(doubled(start).discriminant()), start, earlier }
    }

    /// A composition is reduced, and walked no further.
    pub fn step(&self, wanted: StepMove) -> Result<Step, String> {
        Ok(match wanted {
            StepMove::Neighbor(of) => {
                let mut form = self.operand(of)?;
                let shift = self.order.shift(&form);
                form.step(&shift);
                Step::Neighbor { of, shift: -from_gmp(&shift), form: halved(&form) }
            }
            StepMove::Compose(of) => self.composite(of)?.into_step(of),
        })
    }

    /// The ways to work a step out afresh, likeliest first. A composition keeps its stated form where that lies near,
    /// since the solver folds a short walk into each, and later steps build on it.
    pub fn recomputations(&self, stated: &Step) -> Result<Vec<Step>, String> {
        let (of, wanted) = match stated {
            Step::Neighbor { of, .. } => return Ok(vec![self.step(StepMove::Neighbor(*of))?]),
            Step::Compose { of, form, .. } => (*of, doubled(form)),
        };
        let reduced = self.composite(of)?;
        let walk = |go: fn(&RealOrder, &mut Form, &mut Matrix)| {
            std::iter::successors(Some(reduced.clone()), move |last| {
                let (mut form, mut matrix) = (last.form.clone(), Matrix::identity());
                go(&self.order, &mut form, &mut matrix);
                Some(last.moved(form, &matrix))
            })
        };
        let places = (PLACES_PER_BIT * self.order.discriminant.significant_bits()) as usize;
        let near = walk(RealOrder::advance).zip(walk(RealOrder::retreat).skip(1)).take(places);
        // One of the three numbers of the form may be the fault.
        let agrees = |Form { a, b, c }: &Form| [a == &wanted.a, b == &wanted.b, c == &wanted.c].map(u8::from);
        let least = if wanted.discriminant() == self.order.discriminant { 3 } else { 2 };
        let fits = |found: &Composite| agrees(&found.form).iter().sum::<u8>() >= least;
        let found = near.flat_map(|(ahead, behind)| [ahead, behind]).filter(fits).take(MOST_PLACES);
        // Either sign of the matrix makes a step, but only one leaves the solution its signs.
        let signs = |found: Composite| [found.clone(), found.moved(found.form.clone(), &Matrix::identity().negated())];
        let mut ways: Vec<_> =
            found.chain([reduced.clone()]).flat_map(signs).map(|found| found.into_step(of)).collect();
        ways.sort_by_key(|way| (way.form() != stated.form(), changed_entries(way, stated)));
        Ok(ways)
    }

    fn operand(&self, number: usize) -> Result<Form, String> {
        let form = match number.checked_sub(1) {
            None => Some(self.start),
            Some(index) => self.earlier.get(index).map(Step::form),
        };
        let last = self.earlier.len();
        let form = doubled(form.ok_or(format!("Step {number} cannot be used here, where the steps go up to {last}."))?);
        if form.discriminant() != self.order.discriminant || !self.order.is_reduced(&form) || form.content() != 1 {
            return Err(format!("The form of step {number} is not on the cycle; mend that step first."));
        }
        Ok(form)
    }

    fn composite(&self, of: [usize; 2]) -> Result<Composite, String> {
        let (first, second, discriminant) = (self.operand(of[0])?, self.operand(of[1])?, &self.order.discriminant);
        let (mut form, m) = first.compose(&second, discriminant);
        // With b as near below √Δ as it can be, a product that is short enough needs no step to be reduced.
        let width = form.a.clone().abs() * 2u32;
        let b = (&self.order.root - &form.b).complete().div_floor(&width) * width + &form.b;
        form = Form::with_discriminant(form.a, b, discriminant);
        let sum = (&first.b + &second.b).complete();
        let mixed = |one: &Form| (&one.b - &form.b).complete() * &m / &one.a / 2u32;
        let last =
            ((&first.b * &second.b).complete() + discriminant - &form.b * &sum) * &m / &first.a / &second.a / 4u32;
        let columns = [
            [m.clone(), Integer::new()],
            [mixed(&second), (&first.a / &m).complete()],
            [mixed(&first), (&second.a / &m).complete()],
            [last, sum / &m / 2u32],
        ];
        let (reduced, matrix) = self.order.reduce(&form);
        Ok(Composite { form, columns }.moved(reduced, &matrix))
    }
}

impl Composite {
    /// After the substitution `matrix`, which gives `form`.
    fn moved(&self, form: Form, matrix: &Matrix) -> Self {
        let inverse = matrix.adjugate();
        Composite { form, columns: self.columns.each_ref().map(|[x, y]| inverse.apply(x, y)) }
    }

    fn into_step(self, of: [usize; 2]) -> Step {
        let matrix = Box::new([0, 1].map(|row| self.columns.each_ref().map(|column| from_gmp(&column[row]))));
        Step::Compose { of, form: halved(&self.form), matrix }
    }
}

fn changed_entries(one: &Step, other: &Step) -> usize {
    let (Step::Compose { matrix: one, .. }, Step::Compose { matrix: other, .. }) = (one, other) else { return 0 };
    one.as_flattened().iter().zip(other.as_flattened()).filter(|(one, other)| one != other).count()
}

fn halved(form: &Form) -> GaussForm {
    GaussForm { a: from_gmp(&form.a), b: from_gmp(&form.b) / 2, c: from_gmp(&form.c) }
}
