//! Finds a `Refutation` for `lean/`, by running its checks. Nothing here is trusted.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::cycle;
use super::formula::{Change, Formula};
use super::plane::{Matrix, Point, Term, argument, bracketed, content, is_linear, linear, point, product, roots};
use super::reach::{Beyond, MOST_TESTS, PRIME_DIGITS, SIEVE_GAIN};
use crate::problem::Equation;

/// Each modulus up to this one is tried first.
const SMALL_MODULI: u64 = 32;
/// The ends of a scan are found by bisection, which must not take too long.
const SCANNED_BITS: u64 = 2000;

/// The text of a `Miss`.
pub type Plan = Result<String, Beyond>;

/// That a formula fails at each point of a curve.
#[derive(Clone)]
pub struct Task {
    pub curve: Equation,
    pub formula: Formula,
}

pub fn refutation(formula: &Formula) -> Plan {
    let (mut rest, mut parts) = (formula.clone(), Vec::new());
    for curve in formula.curves() {
        let task = Task { curve, formula: rest };
        parts.push(format!("({}, {})", bracketed(task.curve.coefficients()), task.plan()?));
        rest = task.formula.off(&task.curve);
    }
    Ok(format!("[{}]", parts.join(",\n    ")))
}

impl Task {
    /// The cheaper proofs are tried first.
    fn plan(&self) -> Plan {
        let scan = |most| self.directions().iter().find_map(|direction| self.scan_along(direction, most).ok());
        let small = (1..=SMALL_MODULI).find_map(|modulus| self.by_the_modulus(modulus));
        let short = small.or_else(|| self.by_a_prime(MOST_TESTS / 20)).or_else(|| scan(MOST_TESTS / 100));
        short.map_or_else(|| self.by_its_type(), Ok).or_else(|beyond| {
            let own = self.formula.modulus().to_u64().filter(|&own| own <= MOST_TESTS.isqrt());
            let long = self.by_a_prime(MOST_TESTS).or_else(|| scan(MOST_TESTS));
            long.or_else(|| self.by_the_modulus(own?)).ok_or(beyond)
        })
    }

    fn by_the_modulus(&self, modulus: u64) -> Option<String> {
        let formula = self.formula.on(&self.curve);
        let refutes = (0..modulus).all(|x| (0..modulus).all(|y| formula.fails_modulo(&modulus.into(), &point(x, y))));
        refutes.then(|| format!(".modulus {modulus}"))
    }

    /// Modulo a power of a prime of the discriminant, the equation may be one in a single variable, and have no root.
    fn by_a_prime(&self, most: u64) -> Option<String> {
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

    fn by_its_type(&self) -> Plan {
        let (Equation { a, b, c, .. }, discriminant) = (&self.curve, self.curve.discriminant());
        if self.curve == Equation::default() {
            return Err(Beyond::NoEquation);
        } else if discriminant.is_negative() || is_linear(&self.curve) {
            return Err(Beyond::Scan);
        }
        let root = discriminant.sqrt();
        if root.pow(2) != discriminant {
            return cycle::plan(self);
        }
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

    /// Goes on in the variables A·z + shift.
    pub fn changed(&self, matrix: &Matrix, shift: &Point, rest: impl FnOnce(&Task) -> Plan) -> Plan {
        if *matrix == Matrix::one() && *shift == point(0, 0) {
            return rest(self);
        }
        let change = Change::to(matrix, shift);
        let rest = rest(&Task { curve: change.polynomial(&self.curve), formula: change.formula(&self.formula) })?;
        Ok(format!(".change {} {} <| {rest}", bracketed(&matrix.0), bracketed(shift)))
    }

    /// Goes on without one term in each polynomial. The curve's equation times `factor` must have that term.
    pub fn without(&self, term: Term, factor: &Equation, rest: impl FnOnce(&Task) -> Plan) -> Plan {
        if self.formula.polynomials().all(|own| term.of(own).is_zero()) {
            return rest(self);
        }
        let formula = self.formula.without(term, &product(&self.curve, factor));
        let rest = rest(&Task { curve: self.curve.clone(), formula })?;
        Ok(format!(".without {} {} <| {rest}", term.projection(), bracketed(factor.coefficients())))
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

    fn column(&self, x: &BigInt) -> Result<(), Beyond> {
        let Equation { a, b, c, d, e, f } = &self.curve;
        let roots = roots(c, &(b * x + e), &((a * x + d) * x + f)).ok_or(Beyond::Scan)?;
        if roots.into_iter().any(|y| self.formula.holds(&[x.clone(), y])) { Err(Beyond::Untrue) } else { Ok(()) }
    }

    /// The linear forms that a scan may run over: along a line, across a parabola's axis, and those of the conditions.
    fn directions(&self) -> Vec<Matrix> {
        let Equation { a, b, c, d, e, .. } = &self.curve;
        let own = match is_linear(&self.curve) {
            true if d.is_zero() && e.is_zero() => Vec::new(),
            true => vec![Matrix::new(0, -1, 1, 0).times(&Matrix::with_row(d, e))],
            false if a.is_zero() || !self.curve.discriminant().is_zero() => Vec::new(),
            false => vec![Matrix::with_row(&(2 * a), b)],
        };
        let is_a_form = |own: &&Equation| is_linear(own) && !own.d.is_zero() && !own.e.is_zero();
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
            curve if is_linear(curve) => task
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

/// The least value in a range that passes a test, which all above it pass too.
pub fn least(mut low: BigInt, mut high: BigInt, passes: impl Fn(&BigInt) -> bool) -> Option<BigInt> {
    passes(&high).then_some(())?;
    while low < high {
        let middle: BigInt = (&low + &high) >> 1;
        if passes(&middle) { high = middle } else { low = middle + 1 }
    }
    Some(high)
}
