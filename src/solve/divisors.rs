//! Hyperbolas with a square discriminant. The form is a product of two linear ones, and each divides the value.

use rug::ops::Pow;
use rug::{Complete, Integer};

use super::central::Central;
use super::{Context, Instance, Pair};
use crate::arith::factor::PrimePower;
use crate::arith::selections;
use crate::control::{Control, Stage, Undecided};

pub fn solve(instance: &Instance, context: &mut Context) -> Result<Vec<Pair>, Undecided> {
    let Some(central) = Central::new(&instance.polynomial) else { return Ok(Vec::new()) };
    let factors = central.factor_value(context)?;
    let basis = central.form.isotropic_basis(&central.form.discriminant().sqrt());
    // In this basis the equation is v·(bu + cv) = value.
    let form = central.form.transformed(&basis);
    let mut pairs = Vec::new();
    for divisor in each_divisor(&factors, &context.control) {
        let divisor = divisor?;
        let (u, rest) = ((&central.value / &divisor).complete() - &form.c * &divisor).div_rem(form.b.clone());
        if rest.is_zero() {
            let vectors = [basis.apply(&u, &divisor), basis.apply(&-u, &-divisor)];
            pairs.extend(vectors.iter().filter_map(|vector| central.pair(vector)).filter(|pair| instance.admits(pair)));
            context.control.reserve(pairs.len(), Pair::bytes(&central.value))?;
        }
    }
    Ok(pairs)
}

/// The positive divisors, with progress reported.
pub fn each_divisor(factors: &[PrimePower], control: &Control) -> impl Iterator<Item = Result<Integer, Undecided>> {
    let choices: Vec<_> = factors.iter().map(|factor| factor.exponent as usize + 1).collect();
    let total = choices.iter().try_fold(1u64, |count, &length| count.checked_mul(length as u64));
    selections(choices).zip(0..).map(move |(exponents, done)| {
        control.report(Stage::Listing, done, total)?;
        Ok(factors.iter().zip(exponents).map(|(factor, k)| (&factor.prime).pow(k as u32).complete()).product())
    })
}
