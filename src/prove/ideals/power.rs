//! Two characters that show an ideal not to be principal.

use std::collections::HashMap;

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::compact::Compact;
use crate::arith::convert::from_gmp;
use crate::arith::is_prime;
use crate::arith::modular::power;
use crate::arith::roots::square_root;
use crate::certificate::Power;
use crate::control::{Cause, Control, Effort, Undecided};
use crate::forms::Form;
use crate::prove::primes;
use crate::solve::Context;
use crate::solve::hyperbola::Units;

/// Half of all characters will do, unless the order is not maximal.
const MOST_CHARACTERS: usize = 200;

/// For an ideal whose class has the order n > 1.
pub fn not_principal(
    ideal: &Form,
    n: &Integer,
    units: &Units,
    unit: &Compact,
    context: &mut Context,
) -> Result<Power, Undecided> {
    let (p, control) = (primes::of(n, context)?.swap_remove(0), &context.control);
    let (alpha, discriminant) = (Compact::inverting(ideal, n, units, control)?, &units.order.discriminant);
    let (mut q, mut first, mut left) = (Integer::from(1), None, MOST_CHARACTERS);
    while left > 0 {
        control.poll()?;
        q += &p * 2u32;
        if discriminant.jacobi(&q) != 1 || !is_prime(&q, control)? {
            continue;
        }
        let Some(root) = square_root(&(discriminant % &q).complete(), &q, control)? else { continue };
        let root = root.clone().rem_euc(&q).min((-root).rem_euc(&q));
        let omega = (root + u32::from(discriminant.is_odd())) * ((&q + 1u32).complete() / 2u32);
        let character = |element: &Compact| Some(power(&element.modulo(&omega, &q)?, &(&q / &p).complete(), &q));
        let Some((of_unit, of_alpha)) = character(unit).zip(character(&alpha)) else { continue };
        left -= 1;
        match &first {
            None if of_unit != 1 => first = Some((q.clone(), logarithm(&of_unit, of_alpha, &p, &q, control)?)),
            Some((earlier, exponent)) if power(&of_unit, exponent, &q) != of_alpha => {
                let [power, degree, exponent] = [n, &p, exponent].map(from_gmp);
                return Ok(Power {
                    power,
                    degree,
                    moduli: [earlier, &q].map(from_gmp),
                    exponent,
                    factors: alpha.factors(),
                });
            }
            _ => {}
        }
    }
    Err(control.stop(Cause::OutOfReach("no character tells an ideal from a principal one".to_owned())))
}

/// By baby and giant steps, for a base of order p modulo q.
fn logarithm(base: &Integer, goal: Integer, p: &Integer, q: &Integer, control: &Control) -> Result<Integer, Undecided> {
    let steps = p.sqrt_ref().complete().to_usize().unwrap_or(usize::MAX).saturating_add(1);
    control.afford(Effort(1e-6).times(steps as f64))?;
    control.reserve(steps, 96)?;
    let stepping = |start: Integer, step: Integer| {
        std::iter::successors(Some(start), move |last| Some((last * &step).complete() % q)).zip(0..steps)
    };
    let (babies, giant) = (stepping(goal, base.clone()).collect::<HashMap<_, _>>(), power(base, &steps.into(), q));
    let found = stepping(giant.clone(), giant)
        .find_map(|(value, done)| Some(Integer::from(done + 1) * steps - *babies.get(&value)?));
    found.map(|exponent| exponent % p).ok_or_else(|| control.internal("a character is no power of the unit's"))
}
