//! The far points of a principal ideal: its generator times ±ηⁱ·θᵏ, where i is 0 or 1, and θ = η².

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::Signed;

use super::compact::Compact;
use super::plane::Plane;
use super::residues::{require_fundamental, require_no_power};
use super::sieve::Sieve;
use crate::certificate::{Element, Ideals};
use crate::check::audit::Audit;
use crate::check::finding::{Attempt, Finding, Place, Powers};
use crate::check::halt::{Halt, Shortage};
use crate::check::listed::{Enclosed, Point};
use crate::check::math::Ball;
use crate::check::refute::primes::Primes;
use crate::check::refute::target::{Target, dead_end};
use crate::problem::Congruence;

/// Enough for the sign and the length of a product.
const ROUGH_BITS: u64 = 32;

pub struct Units<'a> {
    target: Target<'a>,
    plane: &'a Plane,
    unit: &'a Compact<'a>,
    balls: [Ball; 2],
    /// η modulo the sieve's modulus.
    residue: Element,
    sieve: Sieve<'a>,
    /// Past 2^this, z gives a point beyond the list. `None` if no solution at all may be left.
    horizon: Option<BigInt>,
}

/// z = multiple·generator·ηⁱ·θᵏ.
#[derive(Clone)]
struct Member<'a> {
    units: &'a Units<'a>,
    generator: &'a Compact<'a>,
    multiple: BigInt,
    is_odd: bool,
    k: BigInt,
}

impl<'a> Units<'a> {
    pub fn new(
        target: Target<'a>,
        plane: &'a Plane,
        unit: &'a Compact<'a>,
        proof: &'a Ideals,
        primes: Primes,
        audit: &mut Audit,
    ) -> Result<Self, Halt> {
        audit.place = Place::Unit;
        let horizon = target.listed.and_then(|listed| Some(listed.horizon.as_ref()? + plane.near));
        let balls = unit.balls(ROUGH_BITS + horizon.as_ref().map_or(0, BigInt::bits), audit)?;
        // The least unit above 1 has a square above 2.
        let exceeds = balls[0].times(&balls[0]).floor().is_some_and(|bits| bits.is_positive());
        audit.require(exceeds, || Finding::Unit(Box::new(balls.clone())))?;
        let laps = horizon.as_ref().map(|bits| bits / balls[0].ceiling());
        let (sieve, residue) = Sieve::new(target.case, plane, unit, proof, primes, laps, audit)?;
        Ok(Units { target, plane, unit, balls, residue, sieve, horizon })
    }

    /// That the powers of η stand for those of ε: exactly for a list, and otherwise in their signs and residues.
    pub fn require_enough(&self, audit: &mut Audit) -> Result<(), Halt> {
        if self.horizon.is_some() {
            return require_fundamental(self.unit, &self.balls[0].ceiling(), audit);
        }
        let degrees: BTreeSet<_> = self.sieve.degrees().collect();
        degrees.into_iter().try_for_each(|p| require_no_power(self.unit, p, audit))
    }

    pub fn rule_out(&self, generator: &Compact, multiple: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
        let (order, modulus) = (&self.plane.order, &self.sieve.modulus);
        let (balls, residue) = (generator.balls(ROUGH_BITS, audit)?, generator.modulo(modulus, audit)?);
        let wants_negative = self.plane.centred.form.a.is_negative() != self.plane.centred.value.is_negative();
        for (is_odd, multiple) in
            [(false, multiple.clone()), (false, -multiple), (true, multiple.clone()), (true, -multiple)]
        {
            let member = Member { units: self, generator, multiple, is_odd, k: BigInt::ZERO };
            let [z, conjugate] = member.scaled(&balls, &self.balls, ROUGH_BITS, audit)?;
            let negative = [audit.is_negative(&z)?, audit.is_negative(&conjugate)?];
            let open = [0, 1].map(|side| self.plane.open[side][usize::from(negative[side])]);
            let orbit = |powers| Attempt::Orbit { is_negated: member.multiple.is_negative(), is_odd, powers };
            if (negative[0] != negative[1]) != wants_negative {
                dead_end(audit, || orbit(Powers::WrongNorm))?;
            } else if open == [false; 2] {
                dead_end(audit, || orbit(Powers::OutsideBounds))?;
            } else {
                let factor = if is_odd { self.residue.clone() } else { [1.into(), 0.into()] };
                let seed = order.times_modulo(&residue, &factor.map(|part| part * &member.multiple), modulus);
                let mut left = 0;
                let dead = self.sieve.run(&seed, audit, |class, audit| {
                    left += 1;
                    let Some(horizon) = &self.horizon else {
                        return Err(audit.refusal(Finding::NotASolution(orbit(Powers::Left(class.clone())))));
                    };
                    let limits = open.map(|open| if open { horizon.clone() } else { self.plane.near.into() });
                    member.list(&balls, &seed, class, &limits, audit)
                })?;
                dead_end(audit, || orbit(Powers::Sieved { dead, left }))?;
            }
        }
        Ok(())
    }
}

impl Member<'_> {
    /// Goes through a class of k, upwards until z passes its limit, and downwards until its conjugate does.
    fn list(
        &self,
        generator: &[Ball; 2],
        seed: &Element,
        Congruence { residue, modulus }: &Congruence,
        limits: &[BigInt; 2],
        audit: &mut Audit,
    ) -> Result<(), Halt> {
        let Units { target, plane, sieve, balls: unit, .. } = self.units;
        for (side, first, step) in [(0, residue.clone(), modulus.clone()), (1, residue - modulus, -modulus)] {
            let mut member = Member { k: first, ..self.clone() };
            loop {
                let unit = if member.k.bits() < ROUGH_BITS / 2 {
                    unit
                } else {
                    &self.units.unit.balls(ROUGH_BITS + member.k.bits(), audit)?
                };
                let balls = member.scaled(generator, unit, ROUGH_BITS, audit)?;
                let exceeds = |side: usize, bits: &BigInt| balls[side].floor().is_some_and(|floor| floor >= *bits);
                if exceeds(side, &limits[side]) {
                    break;
                }
                let far = (0..2).find(|&side| exceeds(side, &plane.near.into()));
                let is_open = match far {
                    Some(side) => plane.open[side][usize::from(audit.is_negative(&balls[side])?)],
                    None => false,
                };
                if is_open && sieve.admits(seed, &member.k, audit)? {
                    let unmet = target.except_listed(&Point::far(&target.equation, member.clone()), audit)?;
                    let point = Box::new(member.enclose(ROUGH_BITS, audit)?);
                    let (names, k) = (target.names(), member.k.clone());
                    audit
                        .require(unmet.is_some(), || Finding::NotASolution(Attempt::Far { names, k, point, unmet }))?;
                }
                member.k += &step;
            }
        }
        Ok(())
    }

    /// Balls around z and its conjugate, from those around the generator and η. They are narrow, so they show signs and sizes.
    fn scaled(
        &self,
        generator: &[Ball; 2],
        unit: &[Ball; 2],
        precision: u64,
        audit: &mut Audit,
    ) -> Result<[Ball; 2], Halt> {
        let precision = precision + self.k.bits() + 8;
        audit.spend(40 * (self.k.bits() + 2), precision + unit[0].exponent.bits())?;
        let balls = [0, 1].map(|side| {
            // θ⁻¹ is the conjugate of θ.
            let base = &unit[side ^ usize::from(self.k.is_negative())];
            let half = (0..self.k.bits()).rev().fold(Ball::exact(1.into()), |power, bit| {
                let square = power.times(&power);
                if self.k.magnitude().bit(bit) { square.times(base) } else { square }.rounded(precision)
            });
            let even = half.times(&half).times(&generator[side]).times(&Ball::exact(self.multiple.clone()));
            if self.is_odd { even.times(&unit[side]) } else { even }.rounded(precision)
        });
        if !balls.iter().all(Ball::is_narrow) {
            return Err(audit.doubt(Shortage::Precision, "the size of a point is not known well enough"));
        }
        Ok(balls)
    }
}

impl Enclosed for Member<'_> {
    fn enclose(&self, precision: u64, audit: &mut Audit) -> Result<[Ball; 2], Halt> {
        let (Units { plane, unit, .. }, precision) = (self.units, precision + 16);
        let (generator, unit) =
            (self.generator.balls(precision, audit)?, unit.balls(precision + self.k.bits(), audit)?);
        let [z, conjugate] = self.scaled(&generator, &unit, precision, audit)?;
        let mut coordinate = |condition: usize| {
            let [first, second] = plane.weights(condition, precision, audit)?;
            let sum =
                first.times(&z).plus(second.times(&conjugate), precision).over(&plane.order.discriminant, precision);
            Ok(sum
                .plus(Ball::exact(plane.forms[condition].offset.clone()), precision)
                .over(&plane.denominator, precision))
        };
        Ok([coordinate(0)?, coordinate(1)?])
    }
}
