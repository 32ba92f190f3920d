//! Ellipses. An ideal of the right norm gives solutions exactly when its form reduces to the same form as ours.

use rug::Integer;

use super::central::{Central, Conductor};
use super::ideals::{self, Ideal};
use super::{Context, Instance, Pair};
use crate::control::{Stage, Undecided};
use crate::forms::{Form, Matrix};

pub fn solve(instance: &Instance, context: &mut Context) -> Result<Vec<Pair>, Undecided> {
    let real = Central::new(&instance.polynomial)
        .filter(|central| central.value.is_negative() == central.form.a.is_negative());
    let Some(mut central) = real else { return Ok(Vec::new()) };
    let factors = central.factor_value(context)?;
    central.lift(&Conductor::of(&central.form.discriminant(), context)?);
    let (reduced, reduction) = central.form.reduce_definite();
    let ways: Vec<_> = automorphs(&reduced).iter().map(|automorph| reduction.times(automorph)).collect();
    let (ideals, total) = ideals::of_norm(&central.form.discriminant(), &central.value, &factors);
    let mut pairs = Vec::new();
    for (Ideal { scale, form }, done) in ideals.zip(0..) {
        context.control.report(Stage::Roots, done, total)?;
        let (candidate, Matrix { r, s, .. }) = form.reduce_definite();
        if candidate == reduced {
            let (u, v) = (s * &scale, -r * &scale);
            pairs.extend(
                ways.iter().filter_map(|way| central.pair(&way.apply(&u, &v))).filter(|pair| instance.admits(pair)),
            );
            context.control.reserve(pairs.len(), Pair::bytes(&central.value))?;
        }
    }
    Ok(pairs)
}

/// The matrices of determinant 1 that fix a reduced primitive definite form.
fn automorphs(reduced: &Form) -> Vec<Matrix> {
    let rotation = match reduced.discriminant().to_i8() {
        Some(-3) => Matrix::new(0, -1, 1, 1),
        Some(-4) => Matrix::new(0, -1, 1, 0),
        _ => Matrix::new(Integer::NEG_ONE, 0, 0, Integer::NEG_ONE),
    };
    let next = |last: &Matrix| Some(last.times(&rotation)).filter(|next| *next != Matrix::identity());
    std::iter::successors(Some(Matrix::identity()), next).collect()
}
