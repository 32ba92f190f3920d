//! A root of a polynomial that splits into distinct linear factors modulo a prime.
//!
//! Source: D. G. Cantor and H. Zassenhaus, *A new algorithm for factoring polynomials over finite fields* (1981).

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use crate::arith::modular::quotient;
use crate::control::{Control, Undecided};

/// From the constant coefficient up, with no zero at the top.
type Polynomial = Vec<Integer>;

/// Each shift splits the polynomial with a probability of at least a half.
const MOST_SHIFTS: u32 = 200;

/// `None` if the polynomial, which is monic, does not split.
pub fn root(polynomial: &[Integer], p: &Integer, control: &Control) -> Result<Option<Integer>, Undecided> {
    let mut factor: Polynomial = polynomial.iter().map(|coefficient| coefficient.rem_euc(p).complete()).collect();
    let half = (p >> 1u32).complete();
    for shift in 0..MOST_SHIFTS {
        if let [constant, _] = &factor[..] {
            return Ok(Some((-constant).complete().rem_euc(p)));
        }
        // The roots r at which r + shift is a square are those of this power less 1.
        let mut power = vec![Integer::from(1)];
        for bit in (0..half.significant_bits()).rev() {
            control.poll()?;
            power = remainder(product(&power, &power), &factor, p);
            if half.get_bit(bit) {
                power = remainder(product(&power, &[shift.into(), 1.into()]), &factor, p);
            }
        }
        power.resize(power.len().max(1), Integer::new());
        power[0] -= 1;
        let Some(common) = gcd(factor.clone(), power, p) else { break };
        if common.len() > 1 {
            factor = common;
        }
    }
    Ok(None)
}

fn product(left: &[Integer], right: &[Integer]) -> Polynomial {
    let mut product = vec![Integer::new(); left.len() + right.len()];
    for (i, one) in left.iter().enumerate() {
        product[i..].iter_mut().zip(right).for_each(|(sum, other)| *sum += one * other);
    }
    product
}

/// The divisor is monic.
fn remainder(mut dividend: Polynomial, divisor: &[Integer], p: &Integer) -> Polynomial {
    while dividend.len() >= divisor.len() {
        let top = dividend.pop().unwrap_or_default() % p;
        let low = dividend.len() + 1 - divisor.len();
        dividend[low..].iter_mut().zip(divisor).for_each(|(own, other)| *own -= &top * other);
    }
    let mut rest: Polynomial = dividend.into_iter().map(|coefficient| coefficient.rem_euc(p)).collect();
    rest.truncate(rest.iter().rposition(|coefficient| !coefficient.is_zero()).map_or(0, |top| top + 1));
    rest
}

/// The first is monic, and so is the result.
fn gcd(mut first: Polynomial, mut second: Polynomial, p: &Integer) -> Option<Polynomial> {
    loop {
        let rest = remainder(second, &first, p);
        let Some(top) = rest.last() else { return Some(first) };
        let inverse = quotient(1.into(), top, p)?;
        (first, second) = (rest.into_iter().map(|coefficient| coefficient * &inverse % p).collect(), first);
    }
}
