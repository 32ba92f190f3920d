//! Class groups, regulators and fundamental units, and the arithmetic of forms.

mod form;
#[cfg(test)]
mod tests;
mod unit;

use std::sync::Arc;

use num_bigint::BigInt;
use rug::{Complete, Integer};

use super::Options;
use crate::arith::convert::{from_gmp, to_gmp};
use crate::classes::Classes;
use crate::control::{Control, Undecided};
use crate::handle::Handle;
use crate::limits::CONSTANT_DIGITS;
use crate::problem::Form;
pub use form::{FormError, Reduction};
pub use unit::FundamentalUnit;

/// The order of a discriminant, or the maximal order of a field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QuadraticOrder {
    number: Integer,
    is_a_field: bool,
}

impl QuadraticOrder {
    /// A discriminant is 0 or 1 modulo 4, and no square.
    pub fn of_discriminant(discriminant: impl Into<BigInt>) -> Result<Self, FormError> {
        let number = within_the_limit(discriminant.into())?;
        let fourfold = || (&number * 4u32).complete();
        let (cause, meant) = match number.mod_u(4) {
            _ if number.is_zero() => return Err(FormError::new("0 is the discriminant of no quadratic order")),
            0 if number.is_perfect_square() => ("a square".to_owned(), (-&number).complete()),
            1 if number.is_perfect_square() => ("a square".to_owned(), -fourfold()),
            residue @ 2.. => (format!("{residue} modulo 4"), fourfold()),
            _ => return Ok(QuadraticOrder { number, is_a_field: false }),
        };
        let refusal = FormError::new(format!("{number} is {cause}, so it is the discriminant of no quadratic order"));
        Err(refusal.suggest(format!("did you mean {meant}, the discriminant of ℤ[√{}]?", (&meant / 4u32).complete())))
    }

    /// The ring of integers of ℚ(√n), for an n that is no square.
    pub fn of_field(n: impl Into<BigInt>) -> Result<Self, FormError> {
        match within_the_limit(n.into())? {
            square if square.is_perfect_square() => {
                Err(FormError::new(format!("{square} is a square, so its root makes no quadratic field")))
            }
            number => Ok(QuadraticOrder { number, is_a_field: true }),
        }
    }

    /// The discriminant, or the field's n.
    pub(crate) fn number(&self) -> &Integer {
        &self.number
    }
}

fn within_the_limit(number: BigInt) -> Result<Integer, FormError> {
    let number = to_gmp(&number);
    match u64::from(number.significant_bits()) < 3 * CONSTANT_DIGITS
        || *number.as_abs() < Integer::u_pow_u(10, CONSTANT_DIGITS as u32).complete()
    {
        true => Ok(number),
        false => Err(FormError::new(format!("this is past the limit of {CONSTANT_DIGITS} digits"))),
    }
}

/// The class group of an order, and the fundamental unit of a real one. These are the solver's word: a class number has no
/// certificate.
///
/// ```
/// use pellucid::{Handle, Options, QuadraticOrder, class_group};
///
/// let group = class_group(&QuadraticOrder::of_field(79)?, &Options::default())?;
/// assert_eq!((group.discriminant(), group.class_number()), (316.into(), 3.into()));
/// let unit = group.unit(&Handle::default())?.expect("the field is real");
/// assert_eq!(format!("({} + {}√316)/2", unit.x(), unit.y()), "(160 + 9√316)/2");
/// assert_eq!(unit.regulator(10), "5.075134750");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn class_group(order: &QuadraticOrder, options: &Options) -> Result<ClassGroup, Undecided> {
    let (mut context, find) = (options.context(), if order.is_a_field { Classes::of_field } else { Classes::of });
    let classes = find(&order.number, options.engine, &mut context.factorer, &context.control)?;
    Ok(ClassGroup { classes: Arc::new(classes), limits: context.control })
}

/// The classes of invertible ideals of an order. In a real order, [a, b, c] and [−a, b, −c] stand for the same one.
#[derive(Clone, Debug)]
pub struct ClassGroup {
    pub(crate) classes: Arc<Classes>,
    /// That of the search, for its limit on memory.
    limits: Control,
}

/// A class of primitive forms under proper equivalence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FormClass {
    /// A reduced form.
    pub form: Form,
    /// In a real order, all its reduced forms from that one on; `None` if the order has over about 100,000.
    pub cycle: Option<Vec<Form>>,
}

impl ClassGroup {
    pub fn discriminant(&self) -> BigInt {
        from_gmp(self.classes.order.discriminant())
    }

    /// The order's index in the maximal one.
    pub fn conductor(&self) -> BigInt {
        from_gmp(&self.classes.conductor)
    }

    pub fn class_number(&self) -> BigInt {
        from_gmp(&self.classes.class_number())
    }

    /// The number of classes of forms under proper equivalence; of positive forms, in an imaginary order.
    pub fn narrow_class_number(&self) -> BigInt {
        from_gmp(&self.classes.narrow_class_number())
    }

    /// The invariant factors, each a multiple of the next.
    pub fn structure(&self) -> Vec<BigInt> {
        self.classes.factors.iter().map(|factor| from_gmp(&factor.order)).collect()
    }

    /// A reduced form for each invariant factor. The group is the direct product of the cyclic groups that they generate.
    pub fn generators(&self) -> Vec<Form> {
        self.classes.factors.iter().map(|factor| Form(factor.generator.stated())).collect()
    }

    /// `None` for an imaginary order.
    pub fn unit(&self, handle: &Handle) -> Result<Option<FundamentalUnit>, Undecided> {
        self.classes.unit.as_ref().map(|unit| FundamentalUnit::new(unit, &self.limits.under(&handle.0))).transpose()
    }

    /// Each of the [`ClassGroup::narrow_class_number`] classes, the principal one first. Past a million it is
    /// [`Cause::OutOfReach`](crate::Cause::OutOfReach).
    pub fn forms(&self, handle: &Handle) -> Result<Vec<FormClass>, Undecided> {
        let classes = self.classes.list(&self.limits.under(&handle.0))?.into_iter();
        let cycle = |forms: Vec<crate::forms::Form>| forms.iter().map(|form| Form(form.stated())).collect();
        Ok(classes.map(|class| FormClass { form: Form(class.form.stated()), cycle: class.cycle.map(cycle) }).collect())
    }

    /// Whether the group, and that the unit is fundamental, rest on the generalized Riemann hypothesis.
    pub fn assumes_grh(&self) -> bool {
        self.classes.assumes_grh
    }

    /// Whether a factor that was needed passed the Baillie–PSW test, but was not proved prime.
    pub fn assumes_probable_primes(&self) -> bool {
        self.classes.assumes_probable_primes
    }

    /// Sentences that say what is not proved. `is_unit_proved` says that a certificate has settled the unit.
    pub(crate) fn caveat(&self, is_unit_proved: bool) -> Option<String> {
        let subject = match self.classes.unit.is_some() && !is_unit_proved {
            true => "The class group, and that the unit is fundamental, rest",
            false => "The class group rests",
        };
        let grh = self.assumes_grh().then(|| format!("{subject} on the generalized Riemann hypothesis (GRH)."));
        let subject = if self.classes.conductor == 1 {
            "That the order is maximal"
        } else {
            "The conductor, with all that follows from it,"
        };
        let primes =
            self.assumes_probable_primes().then(|| format!("{subject} rests on a probable prime (Baillie–PSW)."));
        grh.into_iter().chain(primes).reduce(|first, second| format!("{first} {second}"))
    }
}
