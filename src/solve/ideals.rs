//! The ideals of a given norm. Each solution of q(v) = N belongs to exactly one.

use rug::ops::Pow;
use rug::{Complete, Integer};

use crate::arith::class::Class;
use crate::arith::factor::PrimePower;
use crate::arith::quadratic::Quadratic;
use crate::arith::roots;
use crate::control::{Control, Undecided};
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

/// The polynomial whose roots k modulo n give the forms (n, 2k + parity, ·), and that parity.
fn norm_polynomial(discriminant: &Integer) -> (Quadratic, u32) {
    let parity = u32::from(discriminant.is_odd());
    (Quadratic::new(1, parity, (parity - discriminant).complete() / 4), parity)
}

/// The forms (p, ·, ·): two if the prime splits, one if it ramifies, and none if it is inert.
pub fn above(discriminant: &Integer, p: &Integer, control: &Control) -> Result<Vec<Form>, Undecided> {
    let (polynomial, parity) = norm_polynomial(discriminant);
    let form = |root: Integer| Form::with_discriminant(p.clone(), root * 2u32 + parity, discriminant);
    Ok(roots::modulo_prime(&polynomial, p, control)?.into_iter().map(form).collect())
}

fn local(
    polynomial: &Quadratic,
    PrimePower { prime, exponent }: &PrimePower,
    control: &Control,
) -> Result<Vec<Local>, Undecided> {
    control.reserve(*exponent as usize, (exponent * prime.significant_bits() / 8) as usize)?;
    let (lifted, mut choices) = (roots::modulo_power(polynomial, prime, *exponent, control)?, Vec::new());
    for half in 0..=exponent / 2 {
        let left = exponent - 2 * half;
        let roots = match lifted.len() == 2 && left > 0 {
            // Simple roots are lifted once, and serve every lower power.
            true => lifted.iter().map(|root| Class::new(root.residue.clone(), prime.pow(left).complete())).collect(),
            false => roots::modulo_power(polynomial, prime, left, control)?,
        };
        choices.extend(roots.into_iter().map(|root| Local { scale: prime.pow(half).complete(), root }));
        control.poll()?;
    }
    Ok(choices)
}

/// The ideals, one at a time, and how many there are. The order must be maximal at the primes of `norm`.
pub fn of_norm(
    discriminant: &Integer,
    norm: &Integer,
    factors: &[PrimePower],
    control: &Control,
) -> Result<(impl Iterator<Item = Ideal> + use<>, Option<u64>), Undecided> {
    let (polynomial, parity) = norm_polynomial(discriminant);
    let local = factors.iter().map(|factor| local(&polynomial, factor, control)).collect::<Result<Vec<_>, _>>()?;
    let count = local.iter().try_fold(1u64, |count, choices| count.checked_mul(choices.len() as u64));
    let (discriminant, norm) = (discriminant.clone(), norm.clone());
    let ideals = crate::arith::selections(local.iter().map(Vec::len).collect()).filter_map(move |selection| {
        let chosen = || local.iter().zip(&selection).map(|(choices, &index)| &choices[index]);
        let scale: Integer = chosen().map(|choice| &choice.scale).product();
        let root = chosen().try_fold(Class::everything(), |all, choice| all.meet(&choice.root))?;
        let first = &norm / scale.square_ref().complete();
        Some(Ideal { scale, form: Form::with_discriminant(first, root.residue * 2u32 + parity, &discriminant) })
    });
    Ok((ideals, count))
}
