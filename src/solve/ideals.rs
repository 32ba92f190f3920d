//! The ideals of a given norm. Each solution of q(v) = N belongs to exactly one.

use rug::ops::Pow;
use rug::{Complete, Integer};

use crate::arith::class::Class;
use crate::arith::factor::PrimePower;
use crate::arith::quadratic::Quadratic;
use crate::arith::roots;
use crate::forms::Form;

/// `scale` times the ideal of a form (N/scale², B, C). Its solutions are those whose coordinates have gcd `scale`.
#[derive(Clone, Debug)]
pub struct Ideal {
    pub scale: Integer,
    pub form: Form,
}

/// The part of an ideal at one prime: its scale, and the class of (B − Δ mod 2)/2.
struct Local {
    scale: Integer,
    root: Class,
}

/// The ideals, one at a time, and how many there are. The order must be maximal at the primes of `norm`.
pub fn of_norm(
    discriminant: &Integer,
    norm: &Integer,
    factors: &[PrimePower],
) -> (impl Iterator<Item = Ideal> + use<>, Option<u64>) {
    let parity = u32::from(discriminant.is_odd());
    let polynomial = Quadratic::new(1, parity, (parity - discriminant).complete() / 4);
    let choices = |PrimePower { prime, exponent }: &PrimePower| {
        let with_scale = |half: u32| {
            let roots = roots::modulo_power(&polynomial, prime, exponent - 2 * half);
            roots.into_iter().map(move |root| Local { scale: prime.pow(half).complete(), root })
        };
        (0..=exponent / 2).flat_map(with_scale).collect::<Vec<_>>()
    };
    let local: Vec<_> = factors.iter().map(choices).collect();
    let count = local.iter().try_fold(1u64, |count, choices| count.checked_mul(choices.len() as u64));
    let (discriminant, norm) = (discriminant.clone(), norm.clone());
    let ideals = crate::arith::selections(local.iter().map(Vec::len).collect()).filter_map(move |selection| {
        let chosen = || local.iter().zip(&selection).map(|(choices, &index)| &choices[index]);
        let scale: Integer = chosen().map(|choice| &choice.scale).product();
        let root = chosen().try_fold(Class::everything(), |all, choice| all.meet(&choice.root))?;
        let first = &norm / scale.square_ref().complete();
        Some(Ideal { scale, form: Form::with_discriminant(first, root.residue * 2u32 + parity, &discriminant) })
    });
    (ideals, count)
}
