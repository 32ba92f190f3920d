//! The domain cut into arcs, wherever any of its images passes a bound.

use std::collections::BTreeSet;

use rug::ops::DivRounding;
use rug::{Complete, Integer};

use super::divisors::Divisors;
use super::factor::Vector;
use super::symmetry::Symmetries;
use super::{Products, is_kept};
use crate::arith::dot;
use crate::arith::range::Range;
use crate::control::{Control, Undecided};
use crate::forms::Matrix;
use crate::solve::allowed::{Allowed, Weights};
use crate::solve::{Instance, Pair, scan};

/// An arc of uv = N with no more values of v than this is simply scanned.
const LONGEST_SCANNED: u32 = 1000;

/// For each symmetry and each case, whether the image of a vector meets some of the case's conditions.
pub type Admissions = Vec<Vec<bool>>;

pub struct Arc {
    /// Of v.
    pub range: Range,
    /// As to the bounds and the excluded values. It is the same all along.
    pub admissions: Admissions,
}

/// A condition of a case, on the image of (u, v) under a symmetry. Its value there is (form + constant)/denominator.
struct Image<'a> {
    allowed: &'a Allowed,
    form: Weights,
    constant: Integer,
}

/// The conditions of a case that are not periodic.
fn images<'a>(symmetries: &Symmetries, symmetry: &Matrix, case: &'a Instance) -> impl Iterator<Item = Image<'a>> {
    let (map, [x, y]) = (symmetries.central.map.times(symmetry), &symmetries.central.offset);
    case.allowed.iter().filter(|allowed| allowed.levels().next().is_some()).map(move |allowed| Image {
        allowed,
        form: map.pulled_back(&allowed.form),
        constant: dot(&allowed.form[0], x, &allowed.form[1], y),
    })
}

fn all_images<'a>(symmetries: &Symmetries, cases: &[&'a Instance]) -> Vec<Image<'a>> {
    let of_cases = |symmetry| cases.iter().flat_map(move |case| images(symmetries, symmetry, case));
    symmetries.group.iter().flat_map(of_cases).collect()
}

impl Image<'_> {
    /// The levels of the condition, as values of `form`.
    fn levels(&self, symmetries: &Symmetries) -> impl Iterator<Item = Integer> {
        self.allowed.levels().map(|level| level * &symmetries.central.denominator - &self.constant)
    }

    fn holds_at(&self, symmetries: &Symmetries, v: &Integer) -> bool {
        let value = (symmetries.floor_at(&self.form, v) + &self.constant).div_floor(&symmetries.central.denominator);
        self.allowed.range.contains(&value) && !self.allowed.unequal.contains(&value)
    }

    /// That `form` lies between the same two levels as it does at v.
    fn strip_at(self, symmetries: &Symmetries, v: &Integer) -> Allowed {
        let value = symmetries.floor_at(&self.form, v);
        let min = self.levels(symmetries).filter(|level| *level <= value).max();
        let max = self.levels(symmetries).filter(|level| *level > value).min().map(|level| level - 1u32);
        Allowed::within(self.form, Range { min, max })
    }
}

/// The longest comes first.
pub fn cut(symmetries: &Symmetries, cases: &[&Instance], control: &Control) -> Result<Vec<Arc>, Undecided> {
    let domain = symmetries.domain();
    let mut starts: BTreeSet<_> = domain.min.iter().cloned().chain(domain.max.clone().map(|max| max + 1u32)).collect();
    for image in all_images(symmetries, cases) {
        control.poll()?;
        let crossings = image.levels(symmetries).flat_map(|level| symmetries.crossings(&image.form, &level));
        starts.extend(crossings.filter(|v| domain.contains(v)));
    }
    let mut arcs = Vec::new();
    for (start, next) in starts.iter().zip(starts.iter().skip(1)) {
        control.poll()?;
        let holds = |symmetry, case| images(symmetries, symmetry, case).all(|image| image.holds_at(symmetries, start));
        let admissions =
            symmetries.group.iter().map(|symmetry| cases.iter().map(|case| holds(symmetry, case)).collect());
        arcs.push(Arc { range: Range::between(start, next - 1u32), admissions: admissions.collect() });
    }
    arcs.sort_by_cached_key(|arc| std::cmp::Reverse(arc.range.length()));
    Ok(arcs)
}

impl Arc {
    /// The products on it, if they can be found within the allowance.
    pub fn vectors<'a>(
        &'a self,
        products: &Products,
        symmetries: &'a Symmetries,
        cases: &[&Instance],
        control: &Control,
    ) -> Result<Box<dyn Iterator<Item = Vector> + 'a>, Undecided> {
        let (range, value) = (&self.range, &symmetries.central.value);
        if symmetries.is_split() && range.length().is_some_and(|length| length > LONGEST_SCANNED) {
            let farthest = range.min.iter().chain(&range.max).map(|end| end.clone().abs()).max();
            let divisors = Divisors::up_to(products, farthest.unwrap_or_default());
            if divisors.count_within(control.allowance().0 / products.divisor_effort().0, control)?.is_some() {
                let along = divisors.map(|size| if value.is_negative() { -size } else { size });
                return Ok(Box::new(
                    along.filter(|v| range.contains(v)).map(|v| [value.div_exact_ref(&v).complete(), v]),
                ));
            }
        }
        let instance = symmetries.instance(range);
        let pairs = match scan::solve(&instance, control) {
            // An arc that a bound only grazes is narrow across that bound.
            Err(stop) if stop.is_costly() => {
                let images = all_images(symmetries, cases).into_iter();
                let mut strips: Vec<_> =
                    images.map(|image| image.strip_at(symmetries, &range.nearest_to_zero())).collect();
                strips.sort_by(|left, right| left.form.cmp(&right.form));
                strips.dedup_by(|next, kept| {
                    let both = kept.range.meet(&next.range).filter(|_| kept.form == next.form);
                    both.map(|both| kept.range = both).is_some()
                });
                scan::solve(&instance.and(strips), control)
            }
            pairs => pairs,
        };
        let vectors = pairs?
            .into_iter()
            .map(|Pair { x, y }| [x, y])
            .filter(|vector| is_kept(&products.instance, &products.central, vector));
        Ok(Box::new(vectors.collect::<Vec<_>>().into_iter()))
    }
}
