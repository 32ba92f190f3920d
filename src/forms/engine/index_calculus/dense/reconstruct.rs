//! Exact ratios from approximate ones, by continued fractions.

use rug::{Complete, Integer};

/// The bits of error that an approximation may have.
pub const ERROR_BITS: u32 = 48;

/// Fractions with one denominator.
pub struct Fractions {
    pub numerators: Vec<Integer>,
    pub denominator: Integer,
}

/// The ratios of `values` to a positive `unit`, over their least common denominator d.
///
/// They are right if d² is well below `unit`/2^[`ERROR_BITS`]; `None` says that no such d was found.
pub fn fractions(values: &[Integer], unit: &Integer) -> Option<Fractions> {
    let mut denominator = Integer::from(1);
    let mut numerators: Vec<Integer> = Vec::with_capacity(values.len());
    for value in values {
        let (numerator, excess) = (value * &denominator).complete().div_rem_round(unit.clone());
        let factor = least_multiplier(excess.abs(), unit.clone(), denominator.significant_bits() + ERROR_BITS);
        if factor == 1 {
            numerators.push(numerator);
            continue;
        }
        denominator *= &factor;
        if 2 * denominator.significant_bits() + ERROR_BITS + 24 > unit.significant_bits() {
            return None;
        }
        numerators.iter_mut().for_each(|numerator| *numerator *= &factor);
        numerators.push((value * &denominator).complete().div_rem_round(unit.clone()).0);
    }
    Some(Fractions { numerators, denominator })
}

/// The first convergent's denominator q for which q·`value` is within about q·2^`error_bits` of a multiple of `unit`.
fn least_multiplier(mut value: Integer, mut unit: Integer, error_bits: u32) -> Integer {
    let (mut previous, mut current, mut quotient) = (Integer::new(), Integer::from(1), Integer::new());
    while value.significant_bits() > current.significant_bits() + error_bits {
        rug::Assign::assign(&mut quotient, &unit / &value);
        unit -= &quotient * &value;
        previous += &quotient * &current;
        std::mem::swap(&mut unit, &mut value);
        std::mem::swap(&mut previous, &mut current);
    }
    current
}
