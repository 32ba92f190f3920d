//! An integer of a solution, a matrix or a unit, with the means to learn more of it than its ends.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::algebra::Expression;
use crate::arith::convert::{from_gmp, to_gmp};
use crate::check::{Audit, Denoted, Known, Settings};
use crate::classes::Unit;
use crate::control::{Cause, Control, Stage, Undecided};
use crate::handle::Handle;
use crate::limits::EXPANDED_DIGITS;
use crate::prove::undecided;
use crate::report::Number;
use crate::report::typeset::grouped;
use crate::report::values::{self, Summand, Unevaluated};
use crate::solve::Point;

/// An integer that is known exactly, though it may be far too long to write.
///
/// ```
/// use pellucid::{Handle, Options, solve};
///
/// let cattle = "x^2 - 4729494y^2 = 1, x > 0, y > 0, y = 0 mod 9314".parse()?;
/// let least = solve(&cattle, &Options::default())?.next().expect("there is a solution")?;
/// let (y, handle) = (least.value("y").expect("y is a variable"), Handle::default());
/// assert_eq!(y.modulo(&9314.into(), &handle)?, 0.into());
/// assert_eq!(y.expand(&handle)?.to_string().len(), 103_270);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Value {
    number: Number,
    source: Origin,
}

#[derive(Clone, Debug)]
enum Origin {
    Exact(BigInt),
    /// A polynomial at a solution, of which the checker gives residues, and the solver digits.
    Long {
        expression: Expression,
        denoted: Arc<Denoted>,
        point: Point,
        /// That of the search, for its limit on memory.
        limits: Control,
    },
    /// The x or the y of a unit.
    Unit {
        unit: Arc<Unit>,
        axis: usize,
        limits: Control,
    },
}

impl Value {
    pub(crate) fn exact(value: BigInt, number: Number) -> Self {
        Value { number, source: Origin::Exact(value) }
    }

    pub(super) fn at(
        expression: Expression,
        denoted: &Arc<Denoted>,
        point: &Point,
        number: Number,
        limits: &Control,
    ) -> Self {
        let (denoted, point, limits) = (Arc::clone(denoted), point.clone(), limits.clone());
        Value { number, source: Origin::Long { expression, denoted, point, limits } }
    }

    pub(super) fn of_unit(unit: &Arc<Unit>, axis: usize, number: Number, limits: &Control) -> Self {
        Value { number, source: Origin::Unit { unit: Arc::clone(unit), axis, limits: limits.clone() } }
    }

    /// The chain that gives it, if it is too long to hold.
    pub(super) fn denoted(&self) -> Option<Denoted> {
        if let Origin::Long { denoted, .. } = &self.source { Some(Denoted::clone(denoted)) } else { None }
    }

    /// Its sign, length and ends.
    pub fn number(&self) -> &Number {
        &self.number
    }

    /// The remainder, which has the sign of `modulus`, without writing the number out. Modulo 0 it is the number itself.
    pub fn modulo(&self, modulus: &BigInt, handle: &Handle) -> Result<BigInt, Undecided> {
        match &self.source {
            _ if modulus.is_zero() => self.expand(handle),
            Origin::Exact(value) => Ok(value.mod_floor(modulus)),
            Origin::Long { expression, denoted, .. } => {
                let summand =
                    Summand { solution: Known::Denoted(denoted), expressions: std::slice::from_ref(expression) };
                let residues =
                    values::residues(&[summand], &modulus.abs(), &mut Audit::new(&Settings::under(&handle.0)));
                Ok(residues.map_err(|error| unevaluated(error, &handle.0))?[0].mod_floor(modulus))
            }
            Origin::Unit { unit, axis, .. } => {
                Ok(from_gmp(&unit.coordinates(Some(&to_gmp(modulus).abs()), &handle.0)?[*axis]).mod_floor(modulus))
            }
        }
    }

    /// The whole number. Past 200,000,000 digits it is [`Cause::OutOfReach`], and past the memory limit [`Cause::Memory`].
    pub fn expand(&self, handle: &Handle) -> Result<BigInt, Undecided> {
        let control = match &self.source {
            Origin::Exact(value) => return Ok(value.clone()),
            Origin::Long { limits, .. } | Origin::Unit { limits, .. } => &limits.under(&handle.0),
        };
        if let Some(value) = self.number.value() {
            return Ok(value.clone());
        }
        control.begin(Stage::Expanding)?;
        let Some(digits) = self.number.digits().to_u64().filter(|&digits| digits <= EXPANDED_DIGITS) else {
            let [digits, limit] = [grouped(self.number.digits()), grouped(&EXPANDED_DIGITS)];
            return Err(control.stop(Cause::OutOfReach(format!("{digits} digits are past the limit of {limit}"))));
        };
        control.reserve_digits(digits)?;
        let value = match &self.source {
            Origin::Exact(value) => value.clone(),
            Origin::Long { expression, point, .. } => from_gmp(&point.expand(control)?.value_of(expression)),
            Origin::Unit { unit, axis, .. } => from_gmp(&unit.coordinates(None, control)?[*axis]),
        };
        let check = BigInt::from(10).pow(19) + 51;
        match value.is_negative() == self.number.is_negative()
            && value.mod_floor(&check) == self.modulo(&check, handle)?
        {
            true => Ok(value),
            false => Err(control.internal("the digits differ from those of the certificate")),
        }
    }
}

/// For an expression that the checker has shown to be an integer.
pub(super) fn unevaluated(error: Unevaluated, control: &Control) -> Undecided {
    match error {
        Unevaluated::Halted(halt) => undecided(halt, control),
        Unevaluated::Fraction(_) => control.internal("an eliminated variable is not an integer"),
    }
}

impl std::fmt::Display for Value {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.number.fmt(out)
    }
}
