//! Proper equivalence of two forms.

use rug::ops::DivRounding;
use rug::{Complete, Integer};

use super::allowed::Allowed;
use super::central::{Central, Conductor};
use super::hyperbola;
use super::ideals::Ideal;
use super::{Context, Instance, Point, SolutionSet};
use crate::arith::class::Class;
use crate::control::Undecided;
use crate::forms::{Form, Matrix};
use crate::problem::QuadraticForm;

/// A matrix of determinant 1 that takes the first form to the second.
pub enum Transformation {
    Matrix(Matrix),
    /// Its first column, for a positive discriminant that is not a square. The second follows from it.
    Column(Point),
}

pub fn transformation(pair: &[QuadraticForm; 2], context: &mut Context) -> Result<Option<Transformation>, Undecided> {
    let [first, second] = pair.each_ref().map(Form::of);
    let (discriminant, content) = (first.discriminant(), first.content());
    if discriminant != second.discriminant() || content != second.content() {
        return Ok(None);
    }
    if first == second {
        return Ok(Some(Transformation::Matrix(Matrix::identity())));
    }
    if discriminant.is_positive() && !discriminant.is_perfect_square() {
        let instance = Instance::new(&pair[0].representing(&pair[1].a));
        return Ok(column(instance, [&first.divided(&content), &second.divided(&content)], context)?
            .map(Transformation::Column));
    }
    let [(first, to_first), (second, to_second)] = [first, second].each_ref().map(normal_form);
    Ok((first == second).then(|| Transformation::Matrix(to_first.times(&to_second.adjugate()))))
}

/// The one normal form in the class of a form whose discriminant is negative or a square, and the way to it.
fn normal_form(form: &Form) -> (Form, Matrix) {
    let discriminant = form.discriminant();
    if discriminant.is_negative() {
        return form.reduce_definite();
    }
    let root = discriminant.sqrt();
    let mut basis = form.isotropic_basis(&root);
    if !root.is_zero() {
        basis = basis.times(&Matrix::new(1, -form.transformed(&basis).c.div_floor(root), 0, 1));
    }
    (form.transformed(&basis), basis)
}

/// The shortest first column of a matrix between two primitive indefinite forms.
///
/// It solves Q₁(x, y) = a₂ and belongs to the conjugate of the ideal of Q₂, so nothing has to be factored but the conductor.
fn column(
    mut instance: Instance,
    [first, second]: [&Form; 2],
    context: &mut Context,
) -> Result<Option<Point>, Undecided> {
    let Some(mut central) = Central::new(&instance.polynomial) else { return Ok(None) };
    let conductor = Conductor::of(&first.discriminant(), context)?;
    central.lift(&conductor);
    let (lifted, embedding) = conductor.lift(second);
    let ideal = Ideal {
        scale: embedding.p.gcd_ref(&embedding.r).complete(),
        form: lifted.transformed(&Matrix::completing(&embedding.p, &embedding.r)).conjugate(),
    };
    // The second column is these two over 2a₂. Away from the conductor's primes it is integral of its own accord.
    let twice = (&second.a * 2u32).complete();
    let modulus = twice.clone().abs() / crate::arith::coprime_part(&twice, &conductor.value);
    let rows = [
        [(&second.b - &first.b).complete(), (&first.c * -2i32).complete()],
        [(&first.a * 2u32).complete(), (&first.b + &second.b).complete()],
    ];
    instance.allowed.extend(rows.map(|form| Allowed::congruent(form, Class::new(Integer::new(), modulus.clone()))));
    let mut set = SolutionSet::default();
    set.add(0, hyperbola::orbits(&instance, central, std::iter::once(ideal), context)?);
    set.least(&context.control)
}
