//! Hyperbolas with an irrational asymptote: the Pell case.
//!
//! A vector (u, v) with q(u, v) = N is an element α = au + v(b − √Δ)/2 of q's ideal, of norm aN. It generates that
//! ideal times one of norm |N|. So the solutions are ±γ·ηᵏ, for a generator γ of each such product that is principal and
//! the fundamental unit η, where the congruences choose k from a few residue classes.
//!
//! Source: J. C. Lagarias, *Succinct certificates for the solvability of binary quadratic Diophantine equations* (2009),
//! § 3 and § 5.

mod far;
mod orbit;
mod plane;
mod recurrence;
mod seed;
mod units;

use std::sync::Arc;

use rug::{Complete, Integer};

use super::allowed::{Allowed, common_modulus};
use super::central::Central;
use super::ideals::{self, Ideal};
use super::set::Part;
use super::{Context, Instance, path};
use crate::arith::class::Class;
use crate::arith::dot;
use crate::arith::exponents::{Demand, Exponents};
use crate::arith::factor::PrimePower;
use crate::arith::root_set::RootSet;
use crate::control::{Effort, Stage, Undecided};
use crate::forms::{Conductor, Form, RealOrder};
use orbit::{Orbit, Track};
use plane::Plane;
use seed::Seed;

pub use far::FarPoint;
pub use units::Units;

/// For each ideal, to locate it and set up its orbits.
const EFFORT_PER_IDEAL: Effort = Effort(4e-4);

/// All the admissible orbits, or at least `enough` of them.
pub(super) fn solve(instance: &Instance, enough: usize, context: &mut Context) -> Result<Vec<Part>, Undecided> {
    let Some(mut central) = Central::new(&instance.polynomial) else { return Ok(Vec::new()) };
    let factors = central.factor_value(context)?;
    central.lift(&Conductor::of(&central.form.discriminant(), &mut context.factorer, &context.control)?);
    let ideals = ideals::of_norm(&central.form.discriminant(), &central.value, &factors, &context.control)?;
    orbits(instance, central, ideals, enough, context)
}

/// The admissible orbits that belong to `ideals`.
pub(super) fn orbits(
    instance: &Instance,
    central: Central,
    (ideals, count): (impl Iterator<Item = Ideal>, Option<u64>),
    enough: usize,
    context: &mut Context,
) -> Result<Vec<Part>, Undecided> {
    let order = RealOrder::new(central.form.discriminant());
    let (ramified, mut ideals) = (context.factorer.partial(&order.discriminant).factors, ideals.peekable());
    // Ideals of one norm lie in one genus, so the first that is in the wrong one speaks for all.
    if ideals.peek().is_none_or(|ideal| !same_genus(&central.form, &ideal.form, &ramified)) {
        return Ok(Vec::new());
    }
    context.control.afford(EFFORT_PER_IDEAL.times(count.unwrap_or(u64::MAX).min(enough as u64) as f64))?;
    let plane = Arc::new(Plane::new(instance.polynomial.clone(), central.clone(), Units::of(order, context)?));
    let (mut sieve, mut parts) = (None, Vec::new());
    for (ideal, done) in ideals.zip(0..) {
        context.control.report(Stage::Locating, done, None)?;
        let Some(seed) = Seed::locate(&plane, &ideal, &context.control)?.map(Arc::new) else { continue };
        let sieve = match &mut sieve {
            Some(sieve) => sieve,
            None => sieve.insert(Sieve::new(&plane, &instance.allowed, context)?),
        };
        for (negated, class) in sieve.powers(&plane, &seed, context)? {
            let orbit = Orbit::new(
                Track::new(&plane, &seed, negated, class.nearest_to_zero(), class.modulus),
                &context.control,
            )?;
            parts.extend(path::admitted(Arc::new(orbit), RootSet::everything(), instance, context)?);
        }
        context.control.reserve(parts.len(), seed.bytes())?;
        if parts.len() >= enough {
            break;
        }
    }
    Ok(parts)
}

/// Whether the genus characters at the given primes of Δ agree on two primitive forms.
fn same_genus(first: &Form, second: &Form, ramified: &[PrimePower]) -> bool {
    ramified
        .iter()
        .map(|factor| &factor.prime)
        .filter(|p| p.is_odd())
        .all(|p| first.character(p) == second.character(p))
}

/// The congruences, as demands on the sequence of vectors that begins with these two.
fn demands(central: &Central, conditions: &[Allowed], vectors: &[[Integer; 2]; 2]) -> Vec<Demand> {
    let Central { map, offset, denominator, .. } = central;
    let points = vectors.each_ref().map(|[u, v]| map.apply(u, v));
    let demand = |Allowed { form: [p, q], class, .. }: &Allowed| {
        let [first, second] = points.each_ref().map(|[x, y]| dot(p, x, q, y));
        let target = &class.residue * denominator - dot(p, &offset[0], q, &offset[1]);
        Demand { first, second, target, modulus: (&class.modulus * denominator).complete() }
    };
    conditions.iter().map(demand).collect()
}

/// Picks out the powers of the unit that make a seed meet the congruences.
struct Sieve<'a> {
    congruences: &'a [Allowed],
    /// A multiple of every congruence's modulus, once the denominator is cleared.
    modulus: Integer,
    exponents: Exponents,
}

impl<'a> Sieve<'a> {
    fn new(plane: &Plane, congruences: &'a [Allowed], context: &mut Context) -> Result<Self, Undecided> {
        let modulus = common_modulus(congruences) * &plane.central.denominator;
        let exponents = plane.units.exponents(&modulus, context)?;
        Ok(Sieve { congruences, modulus, exponents })
    }

    /// The classes of k for which γ·ηᵏ, or its negative, is an admissible solution but for bounds and exclusions.
    fn powers(&mut self, plane: &Plane, seed: &Seed, context: &mut Context) -> Result<Vec<(bool, Class)>, Undecided> {
        let (stride, mut vectors) = (plane.units.stride(), <[[Integer; 2]; 2]>::default());
        if self.modulus != 1 {
            for (vector, k) in vectors.iter_mut().zip([seed.parity, seed.parity + stride]) {
                *vector = plane.vector(seed, &k.into(), Some(&self.modulus), &context.control)?;
            }
        }
        let mut found = Vec::new();
        for sign in [1, -1] {
            let demands = demands(
                &plane.central,
                self.congruences,
                &vectors.clone().map(|vector| vector.map(|entry| entry * sign)),
            );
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
