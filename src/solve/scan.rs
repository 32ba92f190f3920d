//! Trying each value of one linear form, which needs no factoring. The conic must be curved, so that it holds no line.

use rug::{Complete, Integer};

use super::allowed::{Allowed, Weights, axis};
use super::extent::{across, extent};
use super::lattice::Lattice;
use super::polynomial::Polynomial;
use super::{Instance, Pair};
use crate::arith::class::Class;
use crate::arith::range::{Range, intersect};
use crate::arith::squares::SquareSieve;
use crate::control::{Cause, Control, Effort, Stage, Undecided};
use crate::forms::Matrix;

/// For a value that the sieve rules out.
const EFFORT_PER_SIEVED_VALUE: Effort = Effort(0.5e-9);

/// The values v of a form that may give a solution, by their places in a class.
pub struct Slices {
    basis: Matrix,
    /// In (u, v).
    polynomial: Polynomial,
    class: Class,
    ranges: Vec<Range>,
}

impl Slices {
    pub fn new(instance: &Instance, form: &Weights) -> Self {
        let basis = across(form);
        let turned = |allowed: &Allowed| {
            let [of_u, of_v] = basis.pulled_back(&allowed.form);
            Allowed::congruent([of_v, of_u], allowed.class.clone())
        };
        let lattice = Lattice::new(&instance.allowed.iter().map(turned).collect::<Vec<_>>());
        let ranges = if lattice.is_some() { extent(instance, &basis) } else { Vec::new() };
        let class = lattice.map_or_else(Class::everything, |Lattice { origin: [v, _], basis }| Class::new(v, basis.p));
        let ranges = ranges.iter().map(|range| range.indices_in(&class)).collect();
        Slices { polynomial: instance.polynomial.transformed(&basis), basis, class, ranges }
    }

    /// `None` if they are infinitely many.
    pub fn count(&self) -> Option<Integer> {
        self.ranges.iter().map(Range::length).sum()
    }

    fn sieve(&self, first: &Integer) -> SquareSieve {
        SquareSieve::new(&self.polynomial.discriminant_in_x().substituted(first, &self.class.modulus))
    }

    /// For each value.
    fn pace(&self) -> Effort {
        let ends = self.ranges.iter().flat_map(|range| range.min.iter().chain(&range.max));
        let numbers = self.polynomial.coefficients().into_iter().chain(ends).chain([&self.class.modulus]);
        let solving = 5e-7 + 8.0 * Effort::of_product(numbers.map(Integer::significant_bits).max().unwrap_or(0)).0;
        Effort(EFFORT_PER_SIEVED_VALUE.0 + self.sieve(&self.class.residue).density * solving)
    }

    fn solutions(&self, instance: &Instance, control: &Control) -> Result<Vec<Pair>, Undecided> {
        let (mut pairs, mut done, total) = (Vec::new(), 0, self.count().and_then(|count| count.to_u64()));
        for range in &self.ranges {
            let (Some(min), Some(length)) = (&range.min, range.length().and_then(|length| length.to_u64())) else {
                return Err(control.internal("a scan has no end"));
            };
            let first = (min * &self.class.modulus).complete() + &self.class.residue;
            for (start, mut passed) in (0..length).step_by(64).zip(self.sieve(&first).blocks()) {
                if start % (1 << 16) == 0 {
                    control.report(Stage::Scanning, done + start, total)?;
                }
                while passed != 0 && start + u64::from(passed.trailing_zeros()) < length {
                    control.poll()?;
                    let v = (&self.class.modulus * (start + u64::from(passed.trailing_zeros()))).complete() + &first;
                    let points = self.polynomial.in_x(&v).roots().unwrap_or_default().into_iter();
                    let points = points.map(|u| self.basis.apply(&u, &v)).map(|[x, y]| Pair { x, y });
                    pairs.extend(points.filter(|pair| instance.admits(pair)));
                    control.reserve(pairs.len(), Pair::bytes(&v))?;
                    passed &= passed - 1;
                }
            }
            done += length;
        }
        Ok(pairs)
    }
}

/// Every solution, across whichever direction is the quickest, if that is within the allowance.
pub fn solve(instance: &Instance, control: &Control) -> Result<Vec<Pair>, Undecided> {
    let bounded = instance.allowed[2..].iter().filter(|allowed| allowed.range != Range::default());
    // An ellipse is narrowest across the first vector of a reduced basis.
    let form = &instance.polynomial.form;
    let narrowest =
        form.discriminant().is_negative().then(|| form.reduce_definite().1).map(|basis| [-basis.r, basis.p]);
    let mut best = (Effort::UNLIMITED, None);
    for form in (0..2).map(axis).chain(bounded.map(|allowed| allowed.form.clone())).chain(narrowest) {
        control.poll()?;
        let slices = Slices::new(instance, &form);
        let count = slices
            .count()
            .map(|count| count.to_f64())
            .filter(|&count| EFFORT_PER_SIEVED_VALUE.times(count) < control.allowance());
        if let Some(effort) = count.map(|count| slices.pace().times(count)).filter(|&effort| effort < best.0) {
            best = (effort, Some(slices));
        }
    }
    control.afford(best.0)?;
    best.1.ok_or_else(|| control.stop(Cause::Costly))?.solutions(instance, control)
}

/// Some solutions in which x or y is as small as it can be. The search takes the whole allowance.
pub fn hunt(instance: &Instance, control: &Control) -> Result<Vec<Pair>, Undecided> {
    let mut pairs = Vec::new();
    for index in 0..2 {
        let mut slices = Slices::new(instance, &axis(index));
        let reach = (control.allowance().0 / slices.pace().0 / 4.0) as u64;
        let about = |range: &Range| {
            let nearest = range.nearest_to_zero();
            intersect(std::slice::from_ref(range), &[Range::between(&nearest - reach, &nearest + reach)])
        };
        slices.ranges = slices.ranges.iter().flat_map(about).collect();
        pairs.extend(slices.solutions(instance, control)?);
    }
    Ok(pairs)
}
