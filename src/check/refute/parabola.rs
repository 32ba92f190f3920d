//! Exhaustion for a parabola: every root of one quadratic congruence misses the bounds.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::primes::PrimePower;
use super::quadratic::{Quadratic, Range};
use super::roots::each_root;
use super::{on_lattice, primitive};
use crate::check::forms::{to_isotropic, transformed};
use crate::check::{Audit, Halt, Place, Rule};
use crate::problem::{Equation, Problem, QuadraticForm};

/// The equation on the lattice of the congruences, as P(t) + modulus·s = 0 in new integer coordinates (s, t).
pub struct Parabola {
    polynomial: Quadratic,
    pub modulus: BigInt,
    /// The lattice coordinates u and v along the curve, times |modulus|.
    coordinates: [Quadratic; 2],
}

impl Parabola {
    pub fn new(problem: &Problem) -> Self {
        let Equation { a, b, c, d, e, f } = primitive(&on_lattice(&problem.equation, problem));
        let form = QuadraticForm { a, b, c };
        let basis @ [[p, q], [r, s]] = &to_isotropic(&form, &BigInt::ZERO);
        let polynomial = Quadratic { a: transformed(&form, basis).c, b: &d * q + &e * s, c: f };
        let modulus = d * p + e * r;
        let coordinates = basis.each_ref().map(|[along_s, along_t]| {
            let factor = -along_s * modulus.signum();
            Quadratic {
                a: &factor * &polynomial.a,
                b: &factor * &polynomial.b + along_t * modulus.abs(),
                c: &factor * &polynomial.c,
            }
        });
        Parabola { polynomial, modulus, coordinates }
    }
}

pub fn check(problem: &Problem, factors: &[PrimePower], audit: &mut Audit) -> Result<(), Halt> {
    let Parabola { polynomial, modulus, coordinates } = Parabola::new(problem);
    let mut ranges = vec![Range::default()];
    for (coordinate, variable) in coordinates.iter().zip([&problem.x, &problem.y]) {
        ranges = coordinate.within(&Range::on_lattice(&variable.condition), &modulus.abs(), ranges);
    }
    audit.note(Rule::Parameter, || {
        let parts: Vec<_> = ranges.iter().map(Range::to_string).collect();
        let Quadratic { a, b, c } = &polynomial;
        (format!("m = {a}, d = {b}, e = {modulus}, f = {c}"), format!("the bounds allow t in [{}]", parts.join("; ")))
    })?;
    let mut classes = 0u64;
    each_root(&polynomial, factors, audit, |class, audit| {
        audit.next_case();
        classes += 1;
        audit.spend(
            8,
            ranges.iter().flat_map(|range| range.min.iter().chain(&range.max)).map(BigInt::bits).max().unwrap_or(0),
        )?;
        let member = ranges.iter().find_map(|range| range.member(&class.residue, &class.modulus));
        audit.require(Rule::NotASolution, member.is_none(), || {
            let found = member.map_or("outside the bounds".to_owned(), |t| format!("t = {t} gives a solution"));
            (format!("t ≡ {} (mod {})", class.residue.mod_floor(&class.modulus), class.modulus), found)
        })
    })?;
    audit.place = Place::Closing;
    audit.note(Rule::NotASolution, || {
        (format!("{classes} classes of roots modulo {}", modulus.abs()), "none within the bounds")
    })
}
