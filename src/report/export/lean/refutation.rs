//! Finds a `Refutation` for `lean/`, by running its checks. Nothing here is trusted.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::cycle;
use super::formula::{Change, Formula};
use super::plane::{Matrix, Point, Term, bracketed, point, product, roots};
use super::reach::{Beyond, MOST_TESTS};
use crate::problem::Equation;

/// Each modulus up to this one is tried first.
const SMALL_MODULI: u64 = 32;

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
    pub fn plan(&self) -> Plan {
        let small = (1..=SMALL_MODULI).find_map(|modulus| self.by_the_modulus(modulus));
        if let Some(short) =
            small.or_else(|| self.by_a_prime(MOST_TESTS / 20)).or_else(|| self.by_a_scan(MOST_TESTS / 100))
        {
            return Ok(short);
        }
        self.by_its_type().or_else(|beyond| {
            let own = self.formula.modulus().to_u64().filter(|&own| own <= MOST_TESTS.isqrt());
            let long = self.by_a_prime(MOST_TESTS).or_else(|| self.by_a_scan(MOST_TESTS));
            long.or_else(|| self.by_the_modulus(own?)).ok_or(beyond)
        })
    }

    fn by_its_type(&self) -> Plan {
        let discriminant = self.curve.discriminant();
        if self.curve == Equation::default() {
            return Err(Beyond::NoEquation);
        } else if discriminant.is_negative() || !self.curve.is_quadratic() {
            return Err(Beyond::Scan);
        }
        let root = discriminant.sqrt();
        if root.pow(2) == discriminant { self.as_a_product(&root) } else { cycle::plan(self) }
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

    /// Tests the points of the curve that have this x.
    pub fn column(&self, x: &BigInt) -> Result<(), Beyond> {
        let Equation { a, b, c, d, e, f } = &self.curve;
        let roots = roots(c, &(b * x + e), &((a * x + d) * x + f)).ok_or(Beyond::Scan)?;
        if roots.into_iter().any(|y| self.formula.holds(&[x.clone(), y])) { Err(Beyond::Untrue) } else { Ok(()) }
    }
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
