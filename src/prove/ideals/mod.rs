//! The proof for a hyperbola of any size: the conductor, the primes, a unit, and the class of each ideal.

mod compact;
mod power;

use std::collections::BTreeSet;

use num_bigint::BigInt;
use rug::Integer;

use super::{primes, stated};
use crate::arith::convert::{from_gmp, to_gmp};
use crate::arith::exponents::{Demand, Exponents};
use crate::arith::factor::PrimePower;
use crate::certificate::{self, Class, Ideal, Ideals};
use crate::check::{Audit, Centred, Doubt, Halt, Logarithm, Settings, sieve_modulus};
use crate::control::{Cause, Effort, Undecided};
use crate::forms::Conductor;
use crate::forms::{Form, Matrix, RealOrder};
use crate::limits::STEPS;
use crate::problem::Case;
use crate::solve::hyperbola::Units;
use crate::solve::{Context, ideals_of_norm};
use compact::Compact;

/// A cycle of less than this distance is simply walked.
const SHORT_CYCLE: f64 = 1e4;
/// For the square factors of a discriminant that the solver has not looked at, and for the order of a class.
const SQUARE_FACTOR_EFFORT: Effort = Effort(0.5);
const CLASS_ORDER_EFFORT: Effort = Effort(0.1);

/// A proof that is still being put together.
pub struct Draft<'a> {
    case: &'a Case,
    conductor: Conductor,
    basis: Matrix,
    form: Form,
    value: Integer,
    primes: BTreeSet<Integer>,
    /// The one candidate, for two forms.
    goal: Option<Form>,
}

/// A square factor that is left in can make the fundamental unit a power, so this looks harder than the solver does.
pub fn conductor(discriminant: &Integer, context: &mut Context) -> Conductor {
    let mut factorer = context.factorer.clone();
    // Whatever it finds before it gives up is remembered.
    let _ = factorer.factor(discriminant, &context.control.allowing(CLASS_ORDER_EFFORT));
    let repeated = factorer.partial(discriminant).factors.into_iter().filter(|factor| factor.exponent > 1);
    repeated.for_each(|factor| context.factorer.add_piece(&factor.prime));
    let found = context
        .allowing(SQUARE_FACTOR_EFFORT, |context| Conductor::of(discriminant, &mut context.factorer, &context.control));
    found.unwrap_or_else(|_| Conductor::at(discriminant, &context.factorer.partial(discriminant).factors))
}

/// A basis in which a primitive form is [a, fb, f²c], and [a, b, c] with 0 ≤ b < 2|a|.
pub fn lifted(form: &Form, conductor: &Conductor) -> (certificate::Matrix, Form) {
    let Form { a, b, c } = conductor.lift(form).0;
    let (discriminant, twice) = (Form::new(&a, &b, c).discriminant(), a.clone() * 2u32);
    (stated(&conductor.basis(form)), Form::with_discriminant(a, b.modulo(&twice), &discriminant))
}

impl<'a> Draft<'a> {
    /// With a `goal`, which has been [`lifted`], only that candidate is looked at.
    pub fn new(case: &'a Case, goal: Option<Form>, context: &mut Context) -> Result<Self, Undecided> {
        let centred = Centred::new(&case.equation);
        let (form, value) = (Form::of(&centred.form), to_gmp(&centred.value));
        let is_primitive = form.content() == 1;
        let primes = if is_primitive && goal.is_none() { primes::of(&value, context)? } else { Vec::new() };
        let discriminant = form.discriminant();
        let conductor =
            if is_primitive { conductor(&discriminant, context) } else { Conductor::at(&discriminant, &[]) };
        let (basis, form) = (conductor.basis(&form), conductor.lift(&form).0);
        Ok(Draft { case, conductor, basis, form, value, primes: primes.into_iter().collect(), goal })
    }

    /// All that is needed within bounds.
    pub fn bounded(&self, context: &mut Context) -> Result<Ideals, Undecided> {
        let (conductor, basis) = (from_gmp(&self.conductor.value), stated(&self.basis));
        let (unit, ideals, logarithms) = Default::default();
        Ok(Ideals { primes: primes::proved(self.primes.clone(), context)?, conductor, basis, unit, ideals, logarithms })
    }

    pub fn units(&self, context: &mut Context) -> Result<std::sync::Arc<Units>, Undecided> {
        Units::of(RealOrder::new(self.form.discriminant()), context)
    }

    /// With the class of every ideal, but no logarithms yet.
    pub fn whole(mut self, context: &mut Context) -> Result<Ideals, Undecided> {
        let (control, discriminant) = (context.control.clone(), self.form.discriminant());
        let ramified = context.factorer.partial(&discriminant).factors;
        let (mut unit, mut ideals) = (None, Vec::new());
        for label in self.candidates(context)? {
            control.poll()?;
            let separates = |p: &&Integer| p.is_odd() && self.form.character(p) != label.character(p);
            let class = match ramified.iter().map(|factor| &factor.prime).find(separates) {
                Some(p) => Class::Genus(from_gmp(p)),
                None => {
                    let units = self.units(context)?;
                    let unit = match &mut unit {
                        Some(unit) => unit,
                        None => unit.insert(Compact::unit(&units, &control)?),
                    };
                    self.class(&self.form.conjugate().compose(&label, &discriminant).0, &units, unit, context)?
                }
            };
            ideals.push(Ideal { form: [&label.a, &label.b].map(from_gmp), class });
        }
        if ideals.iter().any(|ideal| matches!(ideal.class, Class::Principal(_))) {
            self.add_periods(context)?;
        }
        Ok(Ideals { unit: unit.map(|unit| unit.factors()).unwrap_or_default(), ideals, ..self.bounded(context)? })
    }

    fn candidates(&self, context: &mut Context) -> Result<Vec<Form>, Undecided> {
        if let Some(goal) = &self.goal {
            return Ok(vec![goal.clone()]);
        }
        let (control, discriminant) = (&context.control, self.form.discriminant());
        let (all, count) =
            ideals_of_norm(&discriminant, &self.value, &context.factorer.factor(&self.value, control)?, control)?;
        if count.is_none_or(|count| count > STEPS as u64 / u64::from(discriminant.significant_bits() / 2 + 2)) {
            return Err(control.stop(Cause::OutOfReach("there are too many ideals for one certificate".to_owned())));
        }
        Ok(all.map(|ideal| ideal.form).filter(|form| form.content() == 1).collect())
    }

    fn class(
        &mut self,
        ideal: &Form,
        units: &Units,
        unit: &Compact,
        context: &mut Context,
    ) -> Result<Class, Undecided> {
        if let Some(generator) = Compact::generator(ideal, units, &context.control)? {
            return Ok(Class::Principal(generator.factors()));
        }
        if units.regulator(0) < SHORT_CYCLE {
            return Ok(Class::OffCycle);
        }
        // Many classes mean a short cycle.
        let Ok(order) = units.class_order(ideal, &context.control.allowing(SQUARE_FACTOR_EFFORT)) else {
            return Ok(Class::OffCycle);
        };
        let power = power::not_principal(ideal, &order, units, unit, context)?;
        self.primes.extend(power.moduli.iter().chain([&power.degree]).map(to_gmp));
        Ok(Class::Power(Box::new(power)))
    }

    /// The primes of the modulus by which powers of the unit are sieved, and those of its periods.
    fn add_periods(&mut self, context: &mut Context) -> Result<(), Undecided> {
        let (audit, discriminant) = (&mut Audit::new(&Settings::under(&context.control)), self.form.discriminant());
        let modulus = sieve_modulus(self.case, &from_gmp(&self.conductor.value), audit);
        let modulus = modulus.map_err(|halt| super::undecided(halt, &context.control))?;
        for prime in primes::of(&(to_gmp(&modulus) * 2u32), context)? {
            let period = if prime == 2 { Integer::from(3) } else { prime.clone() - discriminant.jacobi(&prime) };
            self.primes.extend(primes::of(&period, context)?.into_iter().chain([prime]));
        }
        Ok(())
    }
}

/// Adds the logarithms that `check` asks for, until it accepts the proof.
pub fn completed<T>(mut proof: Ideals, check: impl Fn(&Ideals) -> Result<T, Halt>, context: &mut Context) -> Option<T> {
    loop {
        match check(&proof) {
            Err(Halt::Inconclusive(Doubt { lack: Some(wanted), .. })) => {
                let found = logarithm(&wanted, context).filter(|found| !proof.logarithms.contains(found))?;
                proof.logarithms.push(found);
            }
            result => return result.ok(),
        }
    }
}

fn logarithm(Logarithm { prime, trace, terms, goal }: &Logarithm, context: &mut Context) -> Option<BigInt> {
    let demands = [0, 1].map(|part| {
        let [first, second, target, modulus] = [&terms[0][part], &terms[1][part], &goal[part], prime].map(to_gmp);
        Demand { first, second, target, modulus }
    });
    let mut exponents =
        Exponents::new(to_gmp(&(trace % prime)), vec![PrimePower { prime: to_gmp(prime), exponent: 1 }]);
    let classes = exponents.meeting(&demands, &mut context.factorer, &context.control).ok()?;
    classes.first().map(|class| from_gmp(&class.residue))
}
