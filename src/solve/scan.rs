//! A shortcut for when the bounds leave one variable few values, and the coefficients may be too long to factor.

use rug::Integer;

use super::{Instance, Pair};
use crate::control::{Control, Stage, Undecided};
use crate::forms::Matrix;

const FEW_VALUES: u32 = 1 << 16;
const LONG_BITS: u32 = 64;

fn narrow_axis(instance: &Instance) -> Option<usize> {
    let counts = (0..2).filter_map(|axis| Some((instance.allowed[axis].count()?, axis)));
    counts.min().filter(|(count, _)| *count <= FEW_VALUES).map(|(_, axis)| axis)
}

pub fn is_better(instance: &Instance) -> bool {
    instance.polynomial.coefficients().iter().any(|c| c.significant_bits() > LONG_BITS)
        && narrow_axis(instance).is_some()
}

/// The conic must not be degenerate, so that it holds no whole line.
pub fn solve(instance: &Instance, control: &Control) -> Result<Vec<Pair>, Undecided> {
    let axis = narrow_axis(instance).unwrap_or(0);
    let roles = if axis == 0 { Matrix::identity() } else { Matrix::new(0, 1, 1, 0) };
    let (polynomial, allowed) = (instance.polynomial.transformed(&roles), &instance.allowed[axis]);
    let mut value = allowed.class.at_or_above(allowed.range.min.as_ref().unwrap_or(&Integer::ZERO));
    let mut pairs = Vec::new();
    while allowed.range.contains(&value) {
        control.begin(Stage::Listing)?;
        let roots = polynomial.in_y(&value).roots().unwrap_or_default();
        pairs.extend(
            roots
                .iter()
                .map(|root| roles.apply(&value, root))
                .map(|[x, y]| Pair { x, y })
                .filter(|pair| instance.admits(pair)),
        );
        value += &allowed.class.modulus;
    }
    Ok(pairs)
}
