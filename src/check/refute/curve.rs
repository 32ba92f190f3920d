//! Ruling out the points of a line or a parabola, which are polynomials in one parameter.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::target::{Target, spend_on_conditions};
use crate::check::audit::Audit;
use crate::check::halt::Halt;
use crate::check::math::claim::constants;
use crate::check::math::{Quadratic, Range, claim, longest};
use crate::check::period::common_modulus;
use crate::problem::Congruence;

/// The points (x(t), y(t))/scale, which solve the equation and meet its congruences wherever they are asked for.
pub struct Parametrization<'a> {
    case: Target<'a>,
    coordinates: [Quadratic; 2],
    scale: BigInt,
    /// The t that meet the bounds.
    pub ranges: Vec<Range>,
    /// After this many members of a class, the residues of the points repeat as far as the exclusions can tell.
    period: BigInt,
}

impl<'a> Parametrization<'a> {
    /// `scale` must be positive.
    pub fn new(case: Target<'a>, coordinates: [Quadratic; 2], scale: BigInt, audit: &mut Audit) -> Result<Self, Halt> {
        let mut ranges = vec![Range::default()];
        let bits = longest(coordinates.iter().flat_map(|Quadratic { a, b, c }| [a, b, c]).chain(constants(&case)));
        for (form, condition) in case.conditions() {
            audit.spend(if case.is_plain() { 0 } else { 40 * ranges.len() as u64 }, 4 * bits)?;
            ranges = Quadratic::combined(form, &coordinates).within(&claim::range(condition), &scale, ranges);
        }
        let excluded = common_modulus(case.conditions().flat_map(|(_, condition)| &condition.incongruent), audit)?;
        // Along a class of t an integral coordinate has integer differences, so its period modulo M divides 2M.
        let period = if excluded.is_one() { excluded } else { 2 * excluded };
        Ok(Parametrization { case, coordinates, scale, ranges, period })
    }

    pub fn at(&self, t: &BigInt) -> [BigInt; 2] {
        self.coordinates.each_ref().map(|coordinate| coordinate.at(t) / &self.scale)
    }

    /// A t in the class that gives a solution, if there is one. The points must be integral throughout the class.
    pub fn find(&self, class: &Congruence, audit: &mut Audit) -> Result<Option<BigInt>, Halt> {
        for range in &self.ranges {
            // The search starts at a finite end. Where there is none, a period upwards meets every residue.
            let step = if range.min.is_none() && range.max.is_some() { -&class.modulus } else { class.modulus.clone() };
            let Some(mut first) = range.member(&class.residue, &class.modulus) else { continue };
            let (stride, mut left) = (&step * &self.period, self.period.clone());
            while !left.is_zero() && contains(range, &first) {
                if let Some(t) = self.find_along(first.clone(), &stride, range, audit)? {
                    return Ok(Some(t));
                }
                first += &step;
                left -= 1;
            }
        }
        Ok(None)
    }

    /// Searches t, t + stride, …, whose points all meet the conditions on residues or all fail them.
    ///
    /// With no divisor common to all of them, only finitely many primes and values stand in the way, so the search ends.
    fn find_along(
        &self,
        mut t: BigInt,
        stride: &BigInt,
        range: &Range,
        audit: &mut Audit,
    ) -> Result<Option<BigInt>, Halt> {
        let bits = |t: &BigInt| {
            2 * longest([t, stride]) + longest(self.coordinates.iter().flat_map(|Quadratic { a, b, c }| [a, b, c]))
        };
        audit.spend(30, bits(&t))?;
        spend_on_conditions(&self.case, bits(&t), audit)?;
        let [x, y] = self.at(&t);
        if !self.case.conditions().all(|(form, condition)| condition.admits_residue(&form.at(&x, &y))) {
            return Ok(None);
        }
        // A quadratic is an integer combination of three values in a row.
        let three = [0, 1, 2].map(|steps| self.at(&(&t + stride * steps)));
        if self.case.coprime {
            audit.spend_gcd(3 * bits(&t))?;
            if !three.iter().flatten().fold(BigInt::ZERO, |gcd, value| gcd.gcd(value)).is_one() {
                return Ok(None);
            }
        }
        for (form, condition) in self.case.conditions() {
            let values = three.each_ref().map(|[x, y]| form.at(x, y));
            if values.iter().all(|value| *value == values[0]) && condition.unequal.contains(&values[0]) {
                return Ok(None);
            }
        }
        while contains(range, &t) {
            audit.spend(20, bits(&t))?;
            let [x, y] = self.at(&t);
            if self.case.holds([&x, &y], audit)? {
                return Ok(Some(t));
            }
            t += stride;
        }
        Ok(None)
    }
}

fn contains(range: &Range, t: &BigInt) -> bool {
    range.min.as_ref().is_none_or(|min| min <= t) && range.max.as_ref().is_none_or(|max| t <= max)
}
