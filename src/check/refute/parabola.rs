//! Exhaustion for a parabola: every root of one quadratic congruence misses the bounds.

use num_bigint::BigInt;
use num_traits::Signed;

use super::curve::Parametrization;
use super::lattice::Lattice;
use super::roots::each_root;
use super::target::{Target, dead_end};
use crate::check::audit::Audit;
use crate::check::finding::{Attempt, Finding, Place, Tried};
use crate::check::halt::Halt;
use crate::check::math::claim::primitive;
use crate::check::math::forms::{to_isotropic, transformed};
use crate::check::math::{PrimePower, Quadratic, longest};
use crate::problem::{Case, Equation, QuadraticForm};

/// The equation on the lattice of the congruences, as P(t) + modulus·s = 0 in new integer coordinates (s, t).
pub struct Parabola {
    polynomial: Quadratic,
    pub modulus: BigInt,
    /// x and y along the curve, times |modulus|.
    coordinates: [Quadratic; 2],
}

impl Parabola {
    pub fn new(case: &Case, audit: &mut Audit) -> Result<Self, Halt> {
        // If the congruences cannot all hold, any lattice holds every solution.
        let lattice = Lattice::of(case, audit)?.unwrap_or_else(|| Lattice::of_variables(case));
        let on_lattice = lattice.substituted(&case.equation);
        audit.spend_gcd(if case.is_plain() { 0 } else { 4 * longest(on_lattice.coefficients()) })?;
        let Equation { a, b, c, d, e, f } = primitive(&on_lattice);
        let form = QuadraticForm { a, b, c };
        let basis @ [[p, q], [r, s]] = &to_isotropic(&form, &BigInt::ZERO);
        let polynomial = Quadratic { a: transformed(&form, basis).c, b: &d * q + &e * s, c: f };
        let modulus = d * p + e * r;
        let indices = basis.each_ref().map(|[along_s, along_t]| {
            let factor = -along_s * modulus.signum();
            Quadratic {
                a: &factor * &polynomial.a,
                b: &factor * &polynomial.b + along_t * modulus.abs(),
                c: &factor * &polynomial.c,
            }
        });
        Ok(Parabola { coordinates: lattice.coordinates(&indices, &modulus.abs()), polynomial, modulus })
    }
}

pub fn check(target: Target, parabola: Parabola, factors: &[PrimePower], audit: &mut Audit) -> Result<(), Halt> {
    let Parabola { polynomial, modulus, coordinates } = parabola;
    let curve = Parametrization::new(target, coordinates, modulus.abs(), audit)?;
    audit.note(|| Finding::Parameter {
        coefficients: Box::new([&polynomial.a, &polynomial.b, &modulus, &polynomial.c].map(BigInt::clone)),
        ranges: curve.ranges.clone(),
    })?;
    let mut classes = 0;
    each_root(&polynomial, factors, audit, |class, audit| {
        audit.next_case();
        classes += 1;
        let ends = curve.ranges.iter().flat_map(|range| range.min.iter().chain(&range.max));
        audit.spend(4 * curve.ranges.len().max(2) as u64, longest(ends))?;
        let member = curve.find(class, audit)?;
        audit.require(member.is_none(), || Finding::NotASolution(Attempt::Class { class: class.clone(), member }))
    })?;
    audit.place = Place::Closing;
    dead_end(audit, || Attempt::All { count: classes, of: Tried::Classes })
}
