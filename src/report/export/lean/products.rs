//! Refutations where the quadratic part factors: by divisors, or line by line.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::plane::{Matrix, argument, bracketed, linear, point};
use super::reach::{Beyond, MOST_TESTS, PRIME_DIGITS};
use super::refutation::{Plan, Task};
use crate::problem::Equation;

impl Task {
    /// The discriminant must be the square of `root`.
    pub fn as_a_product(&self, root: &BigInt) -> Plan {
        let Equation { a, b, c, .. } = &self.curve;
        // The first variable becomes a factor of the quadratic part.
        let factor = if a.is_zero() { Matrix::with_row(b, c) } else { Matrix::with_row(&(2 * a), &(b + root)) };
        self.changed(&factor, &point(0, 0), |task| {
            let Equation { b, e, .. } = &task.curve;
            if b.is_zero() {
                return task.parallel_lines();
            }
            let common = b.gcd(e);
            task.changed(&Matrix::new(b / &common, 0, 0, 1), &point(e / common, 0), Task::divisors)
        })
    }

    fn parallel_lines(&self) -> Plan {
        let Equation { a, d, e, f, .. } = &self.curve;
        let square: BigInt = d * d - 4 * a * f;
        let root = Some(square.abs().sqrt()).filter(|root| e.is_zero() && root.pow(2) == square).ok_or(Beyond::Scan)?;
        self.lines(&(4 * a), [d - &root, d + root].map(|constant| linear(2 * a, 0, constant)))
    }

    fn lines(&self, scale: &BigInt, lines: [Equation; 2]) -> Plan {
        let [first, second] = lines.clone().map(|curve| Task { curve, formula: self.formula.clone() }.plan());
        let [one, other] = lines.map(|line| bracketed(line.coefficients()));
        Ok(format!(".lines {} {one} {other} ({}) ({})", argument(scale), first?, second?))
    }

    /// The curve must be x·(ax + by + d) + f = 0.
    fn divisors(&self) -> Plan {
        let Equation { a, b, d, f, .. } = self.curve.clone();
        if f.is_zero() {
            return self.lines(&BigInt::one(), [linear(1, 0, 0), linear(a, b, d)]);
        }
        let (mut rest, mut divisors, mut factors) = (f.abs(), vec![BigInt::one()], Vec::new());
        let mut trials = (2..10u64.pow(PRIME_DIGITS).isqrt() + 1).map(BigInt::from);
        while !rest.is_one() {
            let last = || Some(rest.clone()).filter(|own| *own < BigInt::from(10).pow(PRIME_DIGITS));
            let prime = trials.find(|trial| rest.is_multiple_of(trial)).or_else(last).ok_or(Beyond::Divisors)?;
            let exponent = (1..).find(|_| {
                rest /= &prime;
                !rest.is_multiple_of(&prime)
            });
            let exponent: u32 = exponent.unwrap_or_default();
            if 2 * divisors.len() as u64 * u64::from(exponent + 1) > MOST_TESTS {
                return Err(Beyond::Divisors);
            }
            divisors = (0..=exponent)
                .flat_map(|power| divisors.iter().map(|own| own * prime.pow(power)).collect::<Vec<_>>())
                .collect();
            factors.push(format!("({prime}, {exponent})"));
        }
        divisors.iter().try_for_each(|x| self.column(x).and(self.column(&-x)))?;
        Ok(format!(".divisors [{}]", factors.join(", ")))
    }
}
