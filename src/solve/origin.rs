//! The coprime points of a conic through the origin. At each, dx + ey divides ae² − bde + cd², so they are few.

use rug::ops::Pow;
use rug::{Complete, Integer};

use super::{Context, Instance, Pair};
use crate::arith::factor::PrimePower;
use crate::arith::selections;
use crate::control::{Effort, Stage, Undecided};
use crate::forms::Matrix;

/// The conic must not be degenerate, so that this number is not zero.
pub fn solve(instance: &Instance, context: &mut Context) -> Result<Vec<Pair>, Undecided> {
    let (d, e) = (&instance.polynomial.d, &instance.polynomial.e);
    // In this basis dx + ey is a multiple of the first coordinate u alone, and then u divides the coefficient of v².
    let Matrix { p, q, r, s } = Matrix::completing(e, &-d.clone());
    let basis = Matrix { p: q, q: p, r: s, s: r };
    let polynomial = instance.polynomial.transformed(&basis);
    let factors = context.factorer.factor(&polynomial.form.c, &context.control)?;
    let mut pairs = Vec::new();
    let choices: Vec<_> = factors.iter().map(|factor| factor.exponent as usize + 1).collect();
    let total: f64 = choices.iter().map(|&count| count as f64).product();
    context.control.afford(Effort(3e-6).times(total))?;
    for (exponents, done) in selections(choices).zip(0..) {
        context.control.report(Stage::Listing, done, Some(total as u64))?;
        let power = |(PrimePower { prime, .. }, exponent): (&PrimePower, usize)| prime.pow(exponent as u32).complete();
        let divisor: Integer = factors.iter().zip(exponents).map(power).product();
        for u in [(-&divisor).complete(), divisor] {
            let points = polynomial.in_y(&u).roots().unwrap_or_default().into_iter().map(|v| basis.apply(&u, &v));
            pairs.extend(points.map(|[x, y]| Pair { x, y }).filter(|pair| instance.admits(pair)));
        }
    }
    Ok(pairs)
}
