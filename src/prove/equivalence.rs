//! Certificates that two forms are, or are not, properly equivalent.

use num_bigint::BigInt;
use rug::Integer;

use super::ideals::{self, Draft};
use super::refute::{LIST_WORK, LONGEST_WALKED_CYCLE, REFUTATION_WORK, SHORT_LAP, cycle_exceeds};
use super::{Proof, Prover, REFUTATION_STEP_EFFORT, Witnesses, stated};
use crate::arith::convert::from_gmp;
use crate::certificate::{Claim, Equivalence, Ideals, Obstruction};
use crate::check::second_column;
use crate::control::Undecided;
use crate::forms::Form;
use crate::problem::QuadraticForm;
use crate::solve::equivalence::Transformation;
use crate::solve::{Context, Pair, Point};

pub fn equivalent(
    forms: &[QuadraticForm; 2],
    found: &Transformation,
    witnesses: Witnesses,
    context: &mut Context,
) -> Result<Proof, Undecided> {
    let proof = match found {
        Transformation::Matrix(matrix) => Equivalence::Matrix(stated(matrix)),
        Transformation::Column(Point::Exact(pair @ Pair { x, y })) if witnesses.writes_out(pair) => {
            let [x, y] = [x, y].map(from_gmp);
            let [q, s] = second_column(forms).map(|[of_x, of_y]| (of_x * &x + of_y * &y) / (2 * &forms[1].a));
            Equivalence::Matrix([[x, q], [y, s]])
        }
        Transformation::Column(point) => {
            let equation = forms[0].representing(&forms[1].a).equation;
            Equivalence::Succinct(Box::new(Prover::default().succinct(&equation, point, context)?))
        }
    };
    Proof::checked(Claim::Equivalent { forms: forms.clone(), proof }, &context.control)
}

/// A proof for forms that the solver found inequivalent, if one is affordable.
pub fn inequivalent(forms: &[QuadraticForm; 2], context: &mut Context) -> Option<Proof> {
    let control = context.control.clone();
    let attempt =
        |proof| Proof::attempted(Claim::Inequivalent { forms: forms.clone(), proof }, REFUTATION_WORK, &control).ok();
    let walk = |lap, context: &mut Context| {
        (!cycle_exceeds(&forms[0].discriminant(), lap, context)).then(|| attempt(Obstruction::Cycle))?
    };
    [Obstruction::Discriminant, Obstruction::Content, Obstruction::NormalForm]
        .into_iter()
        .find_map(attempt)
        .or_else(|| attempt(character(forms, context)?))
        .or_else(|| walk(SHORT_LAP, context))
        .or_else(|| context.allowing(REFUTATION_STEP_EFFORT, |context| by_ideals(forms, context)))
        .or_else(|| walk(LONGEST_WALKED_CYCLE, context))
}

/// For two forms with one content and one discriminant, which is positive and no square.
fn by_ideals(forms: &[QuadraticForm; 2], context: &mut Context) -> Option<Proof> {
    let [first, second] = forms.each_ref().map(Form::of).map(|form| form.divided(&form.content()));
    let (basis, goal) = ideals::lifted(&second, &ideals::conductor(&second.discriminant(), context));
    let [a, b, c] = [&first.a, &first.b, &first.c].map(from_gmp);
    let (case, control) = (QuadraticForm { a, b, c }.representing(&from_gmp(&goal.a)), context.control.clone());
    let check = |proof: &Ideals| {
        let proof = Obstruction::Ideals { basis: basis.clone(), proof: Box::new(proof.clone()) };
        Proof::attempted(Claim::Inequivalent { forms: forms.clone(), proof }, LIST_WORK, &control)
    };
    ideals::completed(Draft::new(&case, Some(goal), context).ok()?.whole(context).ok()?, check, context)
}

/// A genus character that tells apart two forms with one content and one discriminant, which is not a square.
fn character(forms: &[QuadraticForm; 2], context: &mut Context) -> Option<Obstruction> {
    let primitive = forms.each_ref().map(Form::of).map(|form| form.divided(&form.content().max(1.into())));
    let discriminant = Some(primitive[0].discriminant()).filter(|discriminant| !discriminant.is_zero())?;
    let separates = |p: &Integer| p.is_odd() && primitive[0].character(p) * primitive[1].character(p) == -1;
    let partial = context.factorer.partial(&discriminant);
    let modulus =
        partial.factors.into_iter().map(|factor| factor.prime).chain([partial.rest]).find(separates).or_else(|| {
            context
                .factorer
                .factor(&discriminant, &context.control.allowing(REFUTATION_STEP_EFFORT))
                .ok()?
                .into_iter()
                .map(|factor| factor.prime)
                .find(separates)
        })?;
    let point = |form: &Form| if form.a.is_divisible(&modulus) { [0, 1] } else { [1, 0] }.map(BigInt::from);
    Some(Obstruction::Character { modulus: from_gmp(&modulus), points: primitive.each_ref().map(point) })
}
