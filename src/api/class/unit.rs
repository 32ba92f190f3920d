//! A fundamental unit, its digits and its proof.

use std::sync::Arc;

use num_bigint::BigInt;
use rug::ops::RemRounding;
use rug::{Complete, Float, Integer};

use crate::api::{Options, Value, solve};
use crate::arith::convert::from_gmp;
use crate::certificate::Certificate;
use crate::classes::Unit;
use crate::control::{Control, Undecided};
use crate::limits::{REGULATOR_DIGITS, WRITTEN_DIGITS};
use crate::problem::Problem;
use crate::report::{END_DIGITS, Number};

/// No proof that a unit is fundamental is within the checker's work past this regulator.
const PROVED_REGULATOR: f64 = 3e14;

/// The least unit above 1 in a real order of discriminant Δ, as (x + y√Δ)/2.
#[derive(Clone, Debug)]
pub struct FundamentalUnit {
    unit: Arc<Unit>,
    coordinates: [Value; 2],
}

impl FundamentalUnit {
    pub(super) fn new(unit: &Unit, control: &Control) -> Result<Self, Undecided> {
        let unit = Arc::new(unit.clone());
        let coordinates = match ends(&unit, control)? {
            Some([x, y]) => [(0, x), (1, y)].map(|(axis, number)| Value::of_unit(&unit, axis, number, control)),
            None => unit.coordinates(None, control)?.map(|value| {
                let whole = from_gmp(&value);
                Value::exact(whole.clone(), Number::written(&whole, value.to_string()))
            }),
        };
        Ok(FundamentalUnit { unit, coordinates })
    }

    pub fn x(&self) -> &Value {
        &self.coordinates[0]
    }

    pub fn y(&self) -> &Value {
        &self.coordinates[1]
    }

    /// 1 or −1.
    pub fn norm(&self) -> i8 {
        if self.unit.norm_is_negative() { -1 } else { 1 }
    }

    /// Its natural logarithm in decimal, rounded to so many significant digits: at least the whole part, at most a million.
    pub fn regulator(&self, digits: u32) -> String {
        let digits = digits.clamp(1, REGULATOR_DIGITS);
        let log = self.unit.log(digits * 10 / 3 + 40);
        let (_, text, point) = log.to_sign_string_exp(10, Some(digits as usize));
        match usize::try_from(point.unwrap_or(0)).unwrap_or(0) {
            0 => format!("0.{text}"),
            point if point < text.len() => format!("{}.{}", &text[..point], &text[point..]),
            _ => log.to_integer().unwrap_or_default().to_string(),
        }
    }

    /// A checked proof that (x, y) is the least positive solution of x² − Δy² = ±4, with no hypothesis. `None` where none is
    /// affordable.
    pub fn certificate(&self, options: &Options) -> Result<Option<Certificate>, Undecided> {
        let problem = format!("x^2 - {}y^2 = ±4, x > 0, y > 0", self.unit.discriminant()).parse::<Problem>().ok();
        let Some(problem) = problem.filter(|_| self.unit.larger_regulator < PROVED_REGULATOR) else {
            return Ok(None);
        };
        let mut solutions = solve(&problem, options)?;
        let (least, control) = (solutions.next().transpose()?, solutions.control());
        let least = least.filter(|least| least.x() == self.x().number() && least.y() == self.y().number());
        let least = least.ok_or_else(|| control.internal("the least solution is not the unit"))?;
        let certificate = solutions.prove_list(&[least]);
        control.poll().map(|()| certificate)
    }
}

/// The lengths and the ends of x and y, from the regulator and a residue. `None` if they are better written out.
fn ends(unit: &Unit, control: &Control) -> Result<Option<[Number; 2]>, Undecided> {
    let (log, discriminant) = (unit.rough_log(), unit.discriminant());
    if log * std::f64::consts::LOG10_E < 1.01 * WRITTEN_DIGITS as f64 + f64::from(discriminant.significant_bits()) / 6.0
    {
        return Ok(None);
    }
    // x is ε, and y is ε/√Δ, but for 1/ε. A number that is nearly round needs more bits, and at worst all of them.
    for bits in
        std::iter::successors(Some(128u32), |bits| bits.checked_mul(4)).take_while(|&bits| f64::from(bits) < log)
    {
        control.poll()?;
        let of_x = unit.log(bits + 8);
        let of_y = of_x.clone() - Float::with_val(bits + 64, &discriminant).ln() / 2u32;
        if let [Some(x), Some(y)] = [of_x, of_y].map(|log| leading(log, bits)) {
            let modulus = Integer::u_pow_u(10, END_DIGITS as u32).complete();
            let [last_x, last_y] =
                unit.coordinates(Some(&modulus), control)?.map(|residue| residue.rem_euc(&modulus).to_string());
            let number = |(digits, first): (BigInt, String), last| {
                Number::long(false, digits, [&first, &format!("{last:0>END_DIGITS$}")])
            };
            return Ok(Some([number(x, last_x), number(y, last_y)]));
        }
    }
    Ok(None)
}

/// The length and the first digits of a number whose logarithm is known within 2^−`bits`, if that settles them.
fn leading(log: Float, bits: u32) -> Option<(BigInt, String)> {
    let decimal = &log / Float::with_val(log.prec(), 10).ln();
    let [low, high] = [-1, 1].map(|side| {
        let (whole, fraction) =
            (decimal.clone() + (Float::with_val(8, side) >> bits)).trunc_fract(Float::new(bits + 16));
        whole.to_integer().zip((fraction + (END_DIGITS as u32 - 1)).exp10().floor().to_integer())
    });
    low.filter(|low| Some(low) == high.as_ref()).map(|(whole, first)| (from_gmp(&whole) + 1, first.to_string()))
}
