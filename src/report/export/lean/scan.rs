//! Refutations by a scan. This mirrors `checkScan` in `Scan.lean`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::formula::Formula;
use super::plane::{Matrix, Term, argument, content, linear, point};
use super::reach::{Beyond, SIEVE_GAIN};
use super::refutation::{Plan, Task, least};
use crate::problem::Equation;

/// The ends of a scan are found by bisection, which must not take too long.
const SCANNED_BITS: u64 = 2000;

impl Task {
    /// A scan that costs the kernel at most that many tests.
    pub fn by_a_scan(&self, most: u64) -> Option<String> {
        self.directions().iter().find_map(|direction| self.scan_along(direction, most).ok())
    }

    /// The linear forms that a scan may run over: along a line, across a parabola's axis, and those of the conditions.
    fn directions(&self) -> Vec<Matrix> {
        let Equation { a, b, c, d, e, .. } = &self.curve;
        let own = match self.curve.is_quadratic() {
            false if d.is_zero() && e.is_zero() => Vec::new(),
            false => vec![Matrix::new(0, -1, 1, 0).times(&Matrix::with_row(d, e))],
            true if a.is_zero() || !self.curve.discriminant().is_zero() => Vec::new(),
            true => vec![Matrix::with_row(&(2 * a), b)],
        };
        let is_a_form = |own: &&Equation| !own.is_quadratic() && !own.d.is_zero() && !own.e.is_zero();
        let forms = self.formula.polynomials().filter(is_a_form);
        let mut axes = [Matrix::one(), Matrix::new(0, 1, 1, 0)];
        axes.rotate_left(usize::from(a.abs() < c.abs()));
        let mut all = Vec::new();
        for direction in own.into_iter().chain(axes).chain(forms.map(|own| Matrix::with_row(&own.d, &own.e))) {
            all.extend((!all.contains(&direction) && all.len() < 8).then_some(direction));
        }
        all
    }

    fn scan_along(&self, direction: &Matrix, most: u64) -> Plan {
        let without_y = |task: &Task| task.without(Term::Y, &linear(0, 0, 1), |task| task.scan(most));
        self.changed(direction, &point(0, 0), |task| match &task.curve {
            Equation { b, e, .. } if b.is_zero() && e.is_zero() => task.scan(most),
            // A square in place of the second variable lets the sign of the equation show.
            Equation { b, c, e, .. } if !c.is_zero() => {
                task.changed(&Matrix::new(1, 0, b.clone(), 2 * c), &point(0, e.clone()), |task| task.scan(most))
            }
            // On a line, the second variable can be removed altogether.
            curve if !curve.is_quadratic() => task
                .without(Term::YSquared, &linear(0, 1, 0), |task| task.without(Term::XY, &linear(1, 0, 0), without_y)),
            Equation { b, .. } if b.is_zero() => without_y(task),
            _ => task.scan(most),
        })
    }

    fn scan(&self, most: u64) -> Plan {
        let (formula, Equation { b, c, e, .. }) = (self.formula.on(&self.curve), &self.curve);
        let across = b.gcd(c).gcd(e);
        let step = if across.is_zero() { BigInt::one() } else { &across / content(&self.curve) };
        let period = formula.modulus().lcm(&step);
        let divisors = (2..most / 10).filter(|&divisor| !across.is_zero() && (&across % divisor).is_zero()).take(20);
        let moduli = [1].into_iter().chain(formula.modulus().to_u64()).chain(divisors).chain(period.to_u64());
        let coefficients = formula.polynomials().flat_map(Equation::coefficients);
        let bits = coefficients.map(BigInt::bits).max().filter(|&bits| bits < SCANNED_BITS).ok_or(Beyond::Scan)?;
        let sieved = if c.is_zero() { 1 } else { SIEVE_GAIN };
        let far = BigInt::one() << (bits + 2);
        for modulus in moduli.filter(|&modulus| modulus <= most / 10) {
            let edge = |direction| edge(&formula, direction, modulus, &far);
            let Some((end, before)) = edge(1).and_then(|end| Some((end, -edge(-1)?))) else { continue };
            let first: BigInt = end.clone().min(before + 1);
            let Some(count) = (end - &first).to_u64().filter(|&count| count <= most * sieved) else { continue };
            (0..count).try_for_each(|offset| self.column(&(&first + offset)))?;
            return Ok(format!(".scan {} {count} {modulus}", argument(&first)));
        }
        Err(Beyond::Scan)
    }
}

/// The least t within ±`far` for which signs and residues show that the formula fails wherever `direction`·x ≥ t.
fn edge(formula: &Formula, direction: i64, modulus: u64, far: &BigInt) -> Option<BigInt> {
    let is_positive = |Equation { a, b, c, d, e, f }: &Equation| {
        b.is_zero() && e.is_zero() && f.is_positive() && ![a, c, d].iter().any(|own| own.is_negative())
    };
    let matrix = Matrix::new(BigInt::from(modulus) * direction, 0, 0, 1);
    let fails = |t: &BigInt| {
        (0..modulus)
            .all(|r| formula.substituted(&matrix, &point((t + r) * direction, 0)).is_by_signs(false, &is_positive))
    };
    least(-far, far.clone(), fails)
}
