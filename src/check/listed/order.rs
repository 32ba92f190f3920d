//! The exact order of solutions, however long: by |x| + |y|, then larger x first, then larger y first.

use std::cell::RefCell;
use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_traits::Signed;

use crate::certificate::Witness;
use crate::check::audit::Audit;
use crate::check::halt::{Halt, Shortage};
use crate::check::math::forms::square_root;
use crate::check::math::{Ball, Centred, claim, longest};
use crate::check::witness::Denoted;
use crate::limits::PRECISION_BITS;
use crate::problem::{Conic, Equation, QuadraticForm};

/// A point that is known to any precision.
pub trait Enclosed {
    /// Balls around x and y, of which about `precision` bits are right.
    fn enclose(&self, precision: u64, audit: &mut Audit) -> Result<[Ball; 2], Halt>;
}

impl Enclosed for Denoted {
    fn enclose(&self, precision: u64, audit: &mut Audit) -> Result<[Ball; 2], Halt> {
        self.balls(self.first_precision() + precision, audit)
    }
}

/// An integer point of a conic.
pub struct Point<'a> {
    equation: &'a Equation,
    /// `None` if the balls are exact.
    source: Option<Box<dyn Enclosed + 'a>>,
    /// The best so far, with their precision.
    balls: RefCell<(u64, [Ball; 2])>,
}

impl<'a> Point<'a> {
    pub fn exact(equation: &'a Equation, point: [&BigInt; 2]) -> Self {
        Point { equation, source: None, balls: (0, point.map(|value| Ball::exact(value.clone()))).into() }
    }

    pub fn far(equation: &'a Equation, source: impl Enclosed + 'a) -> Self {
        Point { source: Some(Box::new(source)), ..Point::exact(equation, [&BigInt::ZERO; 2]) }
    }

    /// The solution of a witness in the integers that has been checked. `denoted` is what the check returned.
    pub fn witnessed(equation: &'a Equation, witness: &Witness, denoted: Option<Denoted>) -> Self {
        match witness {
            Witness::Direct { x, y } => Point::exact(equation, [x, y]),
            Witness::Succinct(_) | Witness::Point(_) => {
                Point::far(equation, denoted.expect("in the integers, any other witness denotes its solution"))
            }
        }
    }

    pub(super) fn written(&self) -> Option<[BigInt; 2]> {
        self.source.is_none().then(|| self.balls.borrow().1.clone().map(|ball| ball.mantissa))
    }

    fn balls(&self, precision: u64, audit: &mut Audit) -> Result<[Ball; 2], Halt> {
        if let Some(source) = self.source.as_ref().filter(|_| self.balls.borrow().0 < precision) {
            self.balls.replace((precision, source.enclose(precision, audit)?));
        }
        audit.spend_linear(
            60,
            longest(self.balls.borrow().1.iter().flat_map(|ball| [&ball.mantissa, &ball.exponent])),
        )?;
        Ok(self.balls.borrow().1.clone())
    }

    /// |x| + |y| < 2^this.
    pub(super) fn size_bits(&self, audit: &mut Audit) -> Result<BigInt, Halt> {
        let [x, y] = self.balls(64, audit)?;
        Ok(x.ceiling().max(y.ceiling()).max(BigInt::ZERO) + 1)
    }

    pub(super) fn compare(&self, other: &Point, audit: &mut Audit) -> Result<Ordering, Halt> {
        let mut precision = if self.source.is_none() && other.source.is_none() { PRECISION_BITS } else { 64 };
        while precision <= PRECISION_BITS {
            let balls = [self.balls(precision, audit)?, other.balls(precision, audit)?];
            if let Some(order) = order([self.equation, other.equation], &balls, precision, audit)? {
                return Ok(order);
            }
            precision *= 2;
        }
        Err(audit
            .doubt(Shortage::Precision, format!("{PRECISION_BITS} bits are too few to put two solutions in order")))
    }
}

/// `None` if the balls are too wide to tell.
fn order(
    equations: [&Equation; 2],
    balls: &[[Ball; 2]; 2],
    precision: u64,
    audit: &mut Audit,
) -> Result<Option<Ordering>, Halt> {
    let signs = balls.each_ref().map(|point| point.each_ref().map(integer_sign));
    let [[Some(x1), Some(y1)], [Some(x2), Some(y2)]] = signs else { return Ok(None) };
    // |x| + |y|, −x and −y are each a linear form at either point.
    for weights in [[[x1, y1], [x2, y2]], [[-1, 0]; 2], [[0, -1]; 2]] {
        let value = |at: usize, sign: i8| {
            let [x, y] = [0, 1].map(|axis| balls[at][axis].times(&Ball::exact((sign * weights[at][axis]).into())));
            x.plus(y, precision)
        };
        let gap = value(0, 1).plus(value(1, -1), precision);
        let order = match integer_sign(&gap) {
            Some(sign) => Some(sign.cmp(&0)),
            None => tie(equations, weights, &value(0, 1), &gap, audit)?,
        };
        if order != Some(Ordering::Equal) {
            return Ok(order);
        }
    }
    Ok(Some(Ordering::Equal))
}

fn integer_sign(ball: &Ball) -> Option<i8> {
    match ball.sign() {
        Some(sign) => Some(if sign == Sign::Plus { 1 } else { -1 }),
        None => (ball.length() == 0 || !ball.ceiling().is_positive()).then_some(0),
    }
}

/// Two values that agree to enough bits differ only as the centres of their hyperbolas do, if those have one field.
///
/// About the centre, each is the u of some t² − Δu² = M with a short M. The quotient of the two numbers t + u√Δ then has a
/// short norm and denominator, and by Liouville's argument it is 1 or else not very near 1.
fn tie(
    equations: [&Equation; 2],
    weights: [[i8; 2]; 2],
    value: &Ball,
    gap: &Ball,
    audit: &mut Audit,
) -> Result<Option<Ordering>, Halt> {
    audit.spend_gcd(8 * longest(equations.iter().flat_map(|equation| equation.coefficients())))?;
    if equations.iter().any(|equation| claim::conic(equation) != Conic::Hyperbola)
        || square_root(&equations.iter().map(|equation| equation.discriminant()).product()).is_none()
    {
        return Ok(None);
    }
    let both = equations.map(Centred::new);
    let numbers = both.iter().flat_map(|Centred { form: QuadraticForm { a, b, c }, value, scale, centre: [p, r] }| {
        [a, b, c, value, scale, p, r]
    });
    let enough = 16 * longest(numbers) + 32;
    let agree = value.floor().is_some_and(|size| size >= gap.ceiling().max(enough.into()) + enough);
    let [first, second] = [0, 1]
        .map(|at| (&both[at].centre[0] * weights[at][0] + &both[at].centre[1] * weights[at][1]) * &both[1 - at].scale);
    Ok(agree.then(|| first.cmp(&second)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::Settings;
    use crate::testing::case;

    /// For a value of 2^`size` and a difference just below 2^`gap`.
    fn tied(texts: [&str; 2], weights: [[i8; 2]; 2], size: u32, gap: u32) -> Option<Ordering> {
        let (equations, one) = (texts.map(|text| case(text).equation), BigInt::from(1));
        let (value, gap) = (Ball::exact(&one << size), Ball::exact((one << gap) - 1));
        tie(equations.each_ref(), weights, &value, &gap, &mut Audit::new(&Settings::default())).unwrap()
    }

    #[test]
    fn a_tie_needs_one_field_and_enough_bits() {
        // The longest number has 3 bits, so k is 80.
        let (pell, x) = ("x^2 - 7y^2 = 1", [[1, 0]; 2]);
        assert_eq!(tied([pell; 2], x, 160, 80), Some(Ordering::Equal));
        assert_eq!([tied([pell; 2], x, 160, 81), tied([pell; 2], x, 159, 0)], [None; 2]);
        assert_eq!(tied([pell, "x^2 - 28y^2 = 1"], x, 900, 0), Some(Ordering::Equal));
        assert_eq!([tied([pell, "x^2 - 6y^2 = 1"], x, 900, 0), tied(["x^2 + 7y^2 = 1"; 2], x, 900, 0)], [None; 2]);
    }

    #[test]
    fn tied_values_differ_as_their_centres_do() {
        let conic = |[p, r, w]: [i64; 3]| format!("({w}x - ({p}))^2 - 2({w}y - ({r}))^2 = 7");
        let centres = [[1, 2, 3], [2, -3, 5], [5, 1, 2], [-3, 4, 1], [3, 3, 7]];
        let forms = [[1, 1], [1, -1], [-1, 0]];
        for (first, second) in centres.iter().flat_map(|first| centres.map(|second| (*first, second))) {
            for weights in forms.iter().flat_map(|one| forms.map(|other| [*one, other])) {
                let at = |[p, r, _]: [i64; 3], [u, v]: [i8; 2]| p * i64::from(u) + r * i64::from(v);
                let expected = (at(first, weights[0]) * second[2]).cmp(&(at(second, weights[1]) * first[2]));
                assert_eq!(tied([&conic(first), &conic(second)], weights, 900, 0), Some(expected));
            }
        }
    }

    #[test]
    fn the_size_is_below_its_bound() {
        let (equation, seven) = (Equation::default(), BigInt::from(7));
        let bits = Point::exact(&equation, [&seven; 2]).size_bits(&mut Audit::new(&Settings::default()));
        assert_eq!(bits, Ok(4.into()));
    }
}
