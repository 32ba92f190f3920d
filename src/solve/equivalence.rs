//! Proper equivalence of two forms.
//!
//! Source: J. C. Lagarias, *Succinct certificates for the solvability of binary quadratic Diophantine equations* (2009),
//! Theorem 7.1.

use rug::{Complete, Integer};

use super::allowed::Allowed;
use super::central::Central;
use super::hyperbola;
use super::ideals::Ideal;
use super::set::Part;
use super::{Assumptions, Context, Instance, Point, Search};
use crate::arith::class::Class;
use crate::control::Undecided;
use crate::forms::{Conductor, Form, Matrix};
use crate::problem::QuadraticForm;

/// A matrix of determinant 1 that takes the first form to the second.
pub enum Transformation {
    Matrix(Matrix),
    /// Its first column, for a positive discriminant that is not a square. The second follows from it.
    Column(Point),
}

/// The transformation if there is one, and what the claim that there is none rests on.
pub fn transformation(
    pair: &[QuadraticForm; 2],
    context: &mut Context,
) -> Result<Result<Transformation, Assumptions>, Undecided> {
    let [first, second] = pair.each_ref().map(Form::of);
    let (discriminant, content) = (first.discriminant(), first.content());
    if discriminant != second.discriminant() || content != second.content() {
        return Ok(Err(Assumptions::default()));
    }
    if first == second {
        return Ok(Ok(Transformation::Matrix(Matrix::identity())));
    }
    if discriminant.is_positive() && !discriminant.is_perfect_square() {
        let (first, second) = (first.divided(&content), second.divided(&content));
        // The first column solves Q₁(x, y) = a₂, and the second is these two forms in it, over 2a₂.
        let rows =
            [[(&second.b - &first.b).complete(), first.c * -2i32], [first.a * 2u32, (&first.b + &second.b).complete()]];
        let integral = Class::new(Integer::new(), (&second.a * 2u32).complete().abs());
        let instance = Instance::new(&pair[0].representing(&pair[1].a));
        let instance = instance.and(rows.map(|form| Allowed::congruent(form, integral.clone())));
        let mut search = Search::of([(0, Instance { goal: Some(second), ..instance })], context);
        return Ok(search.least(context)?.map(Transformation::Column).ok_or(search.assumptions));
    }
    let [(first, to_first), (second, to_second)] = [first, second].each_ref().map(Form::reduce);
    let matrix = (first == second).then(|| Transformation::Matrix(to_first.times(&to_second.adjugate())));
    Ok(matrix.ok_or(Assumptions::default()))
}

/// The first columns of the matrices that lead to a primitive indefinite form.
///
/// They belong to the conjugate of its ideal, so nothing has to be factored but the conductor.
pub(super) fn columns(instance: &Instance, goal: &Form, context: &mut Context) -> Result<Vec<Part>, Undecided> {
    let Some(mut central) = Central::new(&instance.polynomial) else { return Ok(Vec::new()) };
    let conductor = Conductor::of(&goal.discriminant(), &mut context.factorer, &context.control)?;
    central.lift(&conductor);
    let (lifted, embedding) = conductor.lift(goal);
    let ideal = Ideal {
        scale: embedding.p.gcd_ref(&embedding.r).complete(),
        form: lifted.transformed(&Matrix::completing(&embedding.p, &embedding.r)).conjugate(),
    };
    // Away from the conductor's primes, the second column is integral of its own accord.
    let mut instance = instance.clone();
    for Allowed { class, .. } in &mut instance.allowed {
        class.modulus /= crate::arith::coprime_part(&class.modulus, &conductor.value);
    }
    hyperbola::orbits(&instance, central, (std::iter::once(ideal), Some(1)), usize::MAX, context)
}
