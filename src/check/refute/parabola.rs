//! Exhaustion for a parabola: every root of one quadratic congruence misses the bounds.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::curve::Curve;
use super::lattice::Lattice;
use super::primes::PrimePower;
use super::primitive;
use super::quadratic::{Quadratic, Range};
use super::roots::each_root;
use crate::check::audit::longest;
use crate::check::forms::{to_isotropic, transformed};
use crate::check::{Audit, Halt, Place, Rule};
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

pub fn check(case: &Case, factors: &[PrimePower], audit: &mut Audit) -> Result<(), Halt> {
    let Parabola { polynomial, modulus, coordinates } = Parabola::new(case, audit)?;
    let curve = Curve::new(case, coordinates, modulus.abs(), audit)?;
    audit.note(Rule::Parameter, || {
        let parts: Vec<_> = curve.ranges.iter().map(Range::to_string).collect();
        let Quadratic { a, b, c } = &polynomial;
        (format!("m = {a}, d = {b}, e = {modulus}, f = {c}"), format!("the bounds allow t in [{}]", parts.join("; ")))
    })?;
    let (mut classes, missed) = (0u64, if case.is_plain() { "outside the bounds" } else { "fails a condition" });
    each_root(&polynomial, factors, audit, |class, audit| {
        audit.next_case();
        classes += 1;
        let ends = curve.ranges.iter().flat_map(|range| range.min.iter().chain(&range.max));
        audit.spend(4 * curve.ranges.len().max(2) as u64, longest(ends))?;
        let member = curve.find(class, audit)?;
        audit.require(Rule::NotASolution, member.is_none(), || {
            let found = member.map_or(missed.to_owned(), |t| format!("t = {t} gives a solution"));
            (format!("t ≡ {} (mod {})", class.residue.mod_floor(&class.modulus), class.modulus), found)
        })
    })?;
    audit.place = Place::Closing;
    audit.note(Rule::NotASolution, || {
        (format!("{classes} classes of roots modulo {}", modulus.abs()), "none gives an admissible solution")
    })
}
