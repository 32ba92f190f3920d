//! Hyperbolas with an irrational asymptote: the Pell case.
//!
//! A vector (u, v) with q(u, v) = N is an element α = au + v(b − √Δ)/2 of q's ideal, of norm aN. It generates that
//! ideal times one of norm |N|. So the solutions are ±γ·ηᵏ, for a generator γ of each such product that is principal and
//! the fundamental unit η, where the congruences choose k from a few residue classes.

mod far;
mod orbit;
mod plane;
mod recurrence;
mod seed;
mod units;

use std::sync::Arc;

use rug::{Complete, Integer};

use super::central::{Central, Conductor};
use super::ideals::{self, Ideal};
use super::set::Part;
use super::{Context, Instance};
use crate::arith::class::Class;
use crate::arith::dot;
use crate::arith::exponents::{Demand, Exponents};
use crate::control::{Stage, Undecided};
use crate::forms::{Form, RealOrder};
use plane::Plane;
use seed::Seed;

pub use far::FarPoint;
pub use orbit::Orbit;
pub use units::Units;

/// The congruence coefficients·(x, y) ∈ class.
pub struct Linear {
    pub coefficients: [Integer; 2],
    pub class: Class,
}

pub(super) fn solve(instance: &Instance, context: &mut Context) -> Result<Vec<Part>, Undecided> {
    let Some(mut central) = Central::new(&instance.polynomial) else { return Ok(Vec::new()) };
    let factors = central.factor_value(context)?;
    central.lift(&Conductor::of(&central.form.discriminant(), context)?);
    let (ideals, _) = ideals::of_norm(&central.form.discriminant(), &central.value, &factors);
    orbits(instance, central, ideals, Vec::new(), context)
}

/// The admissible orbits that belong to `ideals` and meet the `further` congruences.
pub(super) fn orbits(
    instance: &Instance,
    central: Central,
    ideals: impl Iterator<Item = Ideal>,
    mut congruences: Vec<Linear>,
    context: &mut Context,
) -> Result<Vec<Part>, Undecided> {
    let order = RealOrder::new(central.form.discriminant());
    let ramified: Vec<_> =
        context.factorer.partial(&order.discriminant).factors.into_iter().map(|factor| factor.prime).collect();
    // Ideals of one norm lie in one genus, so the first that is in the wrong one speaks for all.
    let mut ideals = ideals.take_while(|ideal| same_genus(&central.form, &ideal.form, &ramified)).peekable();
    if ideals.peek().is_none() {
        return Ok(Vec::new());
    }
    let plane = Arc::new(Plane::new(central.clone(), Units::of(order, context)?));
    for (allowed, coefficients) in instance.allowed.iter().zip([[1, 0], [0, 1]]) {
        congruences.push(Linear { coefficients: coefficients.map(Integer::from), class: allowed.class.clone() });
    }
    let (mut sieve, mut parts) = (None, Vec::new());
    for (ideal, done) in ideals.zip(0..) {
        context.control.report(Stage::Locating, done, None)?;
        let Some(seed) = Seed::locate(&plane, &ideal, &context.control)?.map(Arc::new) else { continue };
        let sieve = match &mut sieve {
            Some(sieve) => sieve,
            None => sieve.insert(Sieve::new(&plane, &congruences, context)?),
        };
        for (negated, class) in sieve.powers(&plane, &seed, context)? {
            let orbit = Orbit::new(&plane, &seed, negated, &class, &instance.allowed, &context.control)?;
            parts.extend((!orbit.ranges().is_empty()).then_some(Part::Orbit(orbit)));
        }
        context.control.reserve(parts.len(), seed.bytes())?;
    }
    Ok(parts)
}

/// Whether the genus characters at the given primes of Δ agree on two primitive forms.
fn same_genus(first: &Form, second: &Form, ramified: &[Integer]) -> bool {
    ramified.iter().filter(|p| p.is_odd()).all(|p| first.character(p) == second.character(p))
}

/// Picks out the powers of the unit that make a seed meet the congruences.
struct Sieve<'a> {
    congruences: &'a [Linear],
    /// A multiple of every congruence's modulus, once the denominator is cleared.
    modulus: Integer,
    exponents: Exponents,
}

impl<'a> Sieve<'a> {
    fn new(plane: &Plane, congruences: &'a [Linear], context: &mut Context) -> Result<Self, Undecided> {
        let moduli = congruences.iter().fold(Integer::from(1), |all, linear| all.lcm(&linear.class.modulus));
        let modulus = moduli * &plane.central.denominator;
        let exponents = plane.units.exponents(&modulus, context)?;
        Ok(Sieve { congruences, modulus, exponents })
    }

    /// The classes of k for which γ·ηᵏ, or its negative, is an admissible solution but for the bounds.
    fn powers(&mut self, plane: &Plane, seed: &Seed, context: &mut Context) -> Result<Vec<(bool, Class)>, Undecided> {
        let (Central { map, offset, denominator, .. }, stride) = (&plane.central, plane.units.stride());
        let mut steps = [[Integer::new(), Integer::new()], [Integer::new(), Integer::new()]];
        if self.modulus != 1 {
            for (step, k) in steps.iter_mut().zip([seed.parity, seed.parity + stride]) {
                let [u, v] = plane.vector(seed, &k.into(), Some(&self.modulus), &context.control)?;
                *step = map.apply(&u, &v);
            }
        }
        let mut found = Vec::new();
        for sign in [1, -1] {
            let demand = |Linear { coefficients: [p, q], class }: &Linear| {
                let [first, second] = steps.each_ref().map(|[x, y]| dot(p, x, q, y) * sign);
                let target = &class.residue * denominator - dot(p, &offset[0], q, &offset[1]);
                Demand { first, second, target, modulus: (&class.modulus * denominator).complete() }
            };
            let demands: Vec<_> = self.congruences.iter().map(demand).collect();
            let classes = self.exponents.meeting(&demands, &mut context.factorer, &context.control)?;
            found.extend(
                classes
                    .into_iter()
                    .map(|class| (sign < 0, Class::new(class.residue * stride + seed.parity, class.modulus * stride))),
            );
        }
        Ok(found)
    }
}
