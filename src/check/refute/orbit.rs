//! Ruling out the infinitely many points that an automorph makes from one.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::target::{Target, dead_end, spend_on_conditions};
use crate::certificate::Matrix;
use crate::check::audit::Audit;
use crate::check::finding::{Attempt, Finding, Ray};
use crate::check::halt::Halt;
use crate::check::math::forms::{apply, inverse};
use crate::check::math::{Centred, longest};
use crate::check::period::period;
use crate::problem::{Condition, LinearForm};

type Vector = [BigInt; 2];

pub struct Orbits<'a> {
    case: Target<'a>,
    centred: &'a Centred,
    /// The automorph and its inverse.
    directions: [Matrix; 2],
    /// A linear form of the conditions is past every bound and excluded value once it exceeds this at (X, Y).
    reach: BigInt,
    /// The residues modulo this decide whether a point is integral, meets the congruences and avoids the excluded classes.
    modulus: BigInt,
}

impl<'a> Orbits<'a> {
    /// The automorph must have a trace above 2.
    pub fn new(case: Target<'a>, centred: &'a Centred, automorph: Matrix, audit: &mut Audit) -> Result<Self, Halt> {
        let Centred { scale, centre: [p, r], .. } = centred;
        let reaches = case.conditions().map(|(form, condition)| {
            let values = condition.min.iter().chain(&condition.max).chain(&condition.unequal);
            values.map(Signed::abs).max().unwrap_or_default() * scale + form.at(p, r).abs()
        });
        let (reach, modulus) = (reaches.max().unwrap_or_default(), scale * period(&case, audit)?);
        Ok(Orbits { case, centred, directions: [inverse(&automorph), automorph], reach, modulus })
    }

    pub fn rule_out(&self, seed: &Vector, audit: &mut Audit) -> Result<(), Halt> {
        self.centred.rule_out(self.case, seed, audit)?;
        for automorph in &self.directions {
            let far = self.leave_the_bounds(automorph, seed.clone(), audit)?;
            self.rule_out_ray(automorph, &far, audit)?;
        }
        Ok(())
    }

    /// Rules out the points after `point` until every form is out of reach and growing, and returns the last.
    ///
    /// A linear form obeys V″ = T·V′ − V with T > 2. So once |V′| > |V|, it keeps its sign and grows for ever.
    fn leave_the_bounds(&self, automorph: &Matrix, mut point: Vector, audit: &mut Audit) -> Result<Vector, Halt> {
        loop {
            let bits = longest(point.iter().chain(automorph.iter().flatten()));
            audit.spend(4, bits)?;
            spend_on_conditions(&self.case, bits, audit)?;
            let next = apply(automorph, &point);
            self.centred.rule_out(self.case, &next, audit)?;
            let has_left = |(form, _): (&LinearForm, _)| {
                let [old, new] = [&point, &next].map(|[x, y]| form.at(x, y));
                new.magnitude() > old.magnitude().max(self.reach.magnitude())
            };
            if self.case.conditions().all(has_left) {
                return Ok(next);
            }
            point = next;
        }
    }

    /// Rules out all points from `far` on. They meet the same bounds as `far`, and their residues repeat.
    fn rule_out_ray(&self, automorph: &Matrix, far: &Vector, audit: &mut Audit) -> Result<(), Halt> {
        let (case, Centred { scale, centre, .. }) = (self.case, self.centred);
        let is_open = |(form, condition): (&LinearForm, &Condition)| {
            if form.at(&far[0], &far[1]).is_negative() { condition.min.is_none() } else { condition.max.is_none() }
        };
        if !case.conditions().all(is_open) {
            return dead_end(audit, || Attempt::Ray(Ray::OutsideBounds));
        }
        // The integral points are one class modulo the scale, whose period is usually far shorter than that of `far`.
        let (integral, wanted) = (centre.each_ref().map(|value| -value), reduced(far, scale));
        if search_period(automorph, &integral, scale, audit, |class, _| Ok(*class == wanted))?.is_err() {
            return dead_end(audit, || Attempt::Ray(Ray::NotIntegral));
        }
        // gcd(x, y) divides f, which is not 0 here. About the origin it is also the same all along an orbit.
        let mut multiples = vec![BigInt::one()];
        if case.coprime {
            audit.spend_gcd(longest(far))?;
            multiples.push(if centre.iter().all(Zero::is_zero) { far[0].gcd(&far[1]) } else { case.equation.f.abs() });
        }
        // The period is far shorter without coprimality, so that comes second.
        let (mut found, mut modulus) = (Ok(0), BigInt::ZERO);
        for multiple in &multiples {
            modulus = &self.modulus * multiple;
            found = search_period(automorph, far, &modulus, audit, |point, audit| {
                spend_on_conditions(&case, 2 * modulus.bits(), audit)?;
                if !multiple.is_one() {
                    audit.spend_gcd(modulus.bits())?;
                }
                Ok(self.admits_residues(point, multiple))
            })?;
            if found.is_err() {
                break;
            }
        }
        let ray = found.map_or_else(|period| Ray::Periodic { period, modulus }, |steps| Ray::Solution { steps });
        audit.require(found.is_err(), || Finding::NotASolution(Attempt::Ray(ray)))
    }

    /// Whether the point is integral, meets the conditions on residues, and has no common divisor with `multiple`.
    fn admits_residues(&self, point: &Vector, multiple: &BigInt) -> bool {
        let Centred { scale, centre, .. } = self.centred;
        let [(x, x_rest), (y, y_rest)] = [0, 1].map(|axis| (&point[axis] + &centre[axis]).div_rem(scale));
        x_rest.is_zero()
            && y_rest.is_zero()
            && self.case.conditions().all(|(form, condition)| condition.admits_residue(&form.at(&x, &y)))
            && (multiple.is_one() || x.gcd(&y).gcd(multiple).is_one())
    }
}

fn reduced(vector: &Vector, modulus: &BigInt) -> Vector {
    vector.each_ref().map(|value| value.mod_floor(modulus))
}

/// The steps from `start` to the first residue that is `wanted`, or else, as the error, the period of the residues.
fn search_period(
    automorph: &Matrix,
    start: &Vector,
    modulus: &BigInt,
    audit: &mut Audit,
    wanted: impl Fn(&Vector, &mut Audit) -> Result<bool, Halt>,
) -> Result<Result<u64, u64>, Halt> {
    audit.spend(8, longest(automorph.iter().flatten().chain(start).chain([modulus])))?;
    let (automorph, first) = (automorph.each_ref().map(|row| reduced(row, modulus)), reduced(start, modulus));
    let (mut point, mut steps) = (first.clone(), 0);
    while steps == 0 || point != first {
        audit.spend(12, 2 * modulus.bits())?;
        if wanted(&point, audit)? {
            return Ok(Ok(steps));
        }
        point = reduced(&apply(&automorph, &point), modulus);
        steps += 1;
    }
    Ok(Err(steps))
}
