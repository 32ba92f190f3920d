//! Factoring a discriminant by its classes of order 2, which costs far less than the quadratic sieve.
//!
//! A form whose a divides b is *ambiguous*, and its a divides Δ. Between them such forms set all the primes of Δ apart. They
//! only give the factorer hints, so its result does not rest on them.
//!
//! Source: D. Shanks, *Class number, a theory of factorization, and genera* (1971).

use rug::{Complete, Float, Integer};

use crate::arith::factor::{Factorer, PrimePower};
use crate::arith::surd::rough_log;
use crate::control::{Control, Effort, Undecided};
use crate::forms::engine::Infrastructure;
use crate::forms::{Chain, Cyclic, Form, Order};

/// What the factorer may spend by itself, before the next class is looked at.
const GLANCE: Effort = Effort(2e-4);

pub fn factor(
    order: &Order,
    factors: &[Cyclic],
    engine: &mut dyn Infrastructure,
    factorer: &mut Factorer,
    control: &Control,
) -> Result<Vec<PrimePower>, Undecided> {
    let even = factors.iter().filter(|factor| factor.order.is_even());
    let halves: Vec<Form> =
        even.map(|factor| order.power(&factor.generator, &(&factor.order / 2u32).complete())).collect();
    // In a real order half of these classes may have no ambiguous form, but the product of two such has.
    let products =
        halves.iter().enumerate().flat_map(|(i, first)| halves[..i].iter().map(|second| order.product(first, second)));
    for class in order.real().map(|order| order.principal()).into_iter().chain(halves.iter().cloned()).chain(products) {
        match factorer.factor(order.discriminant(), &control.allowing(GLANCE)) {
            Err(stop) if stop.is_costly() => {}
            result => return result,
        }
        divisors(order, &class, engine, control)?.iter().for_each(|divisor| factorer.add_piece(divisor));
    }
    factorer.factor(order.discriminant(), control)
}

/// Numbers that share a part of Δ, from a reduced form whose square is principal.
fn divisors(
    whole: &Order,
    class: &Form,
    engine: &mut dyn Infrastructure,
    control: &Control,
) -> Result<Vec<Integer>, Undecided> {
    let Some(order) = whole.real() else { return Ok(vec![class.a.clone(), (&class.a * 2u32).complete() + &class.b]) };
    let Some(distance) = engine.locate(&whole.product(class, class), control)? else { return Ok(Vec::new()) };
    // An ambiguous form's square is at distance 0. Each composition moves a distance by less than log Δ.
    let (regulator, margin, mut found) = (engine.regulator(), 2.0 * rough_log(&order.discriminant), Vec::new());
    for laps in [0u32, 1] {
        let middle = (regulator.clone() * laps - &distance) / 2u32;
        let start: Float = (middle - margin) % &regulator;
        let start = if start < 0 { start + &regulator } else { start };
        let (mut form, mut left) = (whole.product(class, &Chain::toward(order, &start, control)?.end()), 2.0 * margin);
        while left > 0.0 {
            found.extend(form.b.is_divisible(&form.a).then(|| form.a.clone()));
            left -= order.stride(&form);
            form.step(&order.shift(&form));
        }
    }
    Ok(found)
}
