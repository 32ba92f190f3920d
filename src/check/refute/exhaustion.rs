//! Going through every solution of a conic that is not degenerate, by the method for its type.

use num_bigint::BigInt;

use super::target::Target;
use super::{divisors, ellipse, hyperbola, origin, parabola, primes};
use crate::certificate::Prime;
use crate::check::audit::{Audit, Settings};
use crate::check::finding::{Finding, Need};
use crate::check::halt::Halt;
use crate::check::math::claim::primitive;
use crate::check::math::{Centred, Method, claim};
use crate::problem::Case;

/// The number whose primes an exhaustion must list. It is never zero.
fn number(method: Method, case: &Case, audit: &mut Audit) -> Result<BigInt, Halt> {
    Ok(match method {
        Method::Origin => claim::determinant(&primitive(&case.equation)),
        Method::Parabola => parabola::Parabola::new(case, audit)?.modulus,
        _ => Centred::new(&case.equation).value,
    })
}

/// The number whose primes an exhaustion must list, or `None` for a degenerate conic.
pub fn number_to_factor(case: &Case) -> Option<BigInt> {
    number(Method::of(case)?, case, &mut Audit::new(&Settings::default())).ok()
}

pub fn check(target @ Target { case, .. }: Target, primes: &[Prime], audit: &mut Audit) -> Result<(), Halt> {
    let misfit = || Finding::Applies(Need::NotDegenerate(claim::conic(&case.equation)));
    let method = Method::of(case).ok_or_else(|| audit.refusal(misfit()))?;
    let about_the_centre = match method {
        Method::Origin => {
            return origin::check(target, &primes::factorization(&number(method, case, audit)?, primes, audit)?, audit);
        }
        Method::Parabola => {
            let parabola = parabola::Parabola::new(case, audit)?;
            let factors = primes::factorization(&parabola.modulus, primes, audit)?;
            return parabola::check(target, parabola, &factors, audit);
        }
        Method::Divisors => divisors::check,
        Method::Ellipse => ellipse::check,
        Method::Hyperbola => hyperbola::check,
    };
    let centred = Centred::new(&case.equation);
    let factors = primes::factorization(&centred.value, primes, audit)?;
    centred.note(case, audit)?;
    about_the_centre(target, &centred, &factors, audit)
}
