//! Refutations by a modulus. This mirrors `checkModulus` in `Scan.lean`.

use num_integer::Integer;
use num_traits::Zero;

use super::plane::{Matrix, point};
use super::reach::Beyond;
use super::refutation::Task;
use crate::problem::Equation;

impl Task {
    pub fn by_the_modulus(&self, modulus: u64) -> Option<String> {
        let formula = self.formula.on(&self.curve);
        let refutes = (0..modulus).all(|x| (0..modulus).all(|y| formula.fails_modulo(&modulus.into(), &point(x, y))));
        refutes.then(|| format!(".modulus {modulus}"))
    }

    /// Modulo a power of a prime of the discriminant, the equation may be one in a single variable, and have no root.
    pub fn by_a_prime(&self, most: u64) -> Option<String> {
        let without_roots = |task: &Task| {
            let Equation { a, b, c, d, e, f } = &task.curve;
            let mut rest = b.gcd(c).gcd(e);
            for prime in 2..=most {
                let mut modulus = 1;
                while !rest.is_zero() && (&rest % prime).is_zero() {
                    rest /= prime;
                    modulus *= if modulus * prime <= most { prime } else { 1 };
                }
                if (0..modulus).all(|x| !(((a * x + d) * x + f) % modulus).is_zero()) {
                    return Ok(format!(".modulus {modulus}"));
                }
            }
            Err(Beyond::Scan)
        };
        let Equation { a, b, c, .. } = &self.curve;
        let derivatives = [[2 * a, b.clone()], [b.clone(), 2 * c]].into_iter().filter(|row| *row != point(0, 0));
        let mut directions = derivatives.map(|[p, q]| Matrix::with_row(&p, &q));
        directions.find_map(|direction| self.changed(&direction, &point(0, 0), without_roots).ok())
    }
}
