//! That no point of a line is a solution.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::curve::Parametrization;
use super::lattice::Lattice;
use super::target::{Target, dead_end};
use crate::check::audit::Audit;
use crate::check::finding::Attempt;
use crate::check::halt::Halt;
use crate::check::math::{Quadratic, longest};
use crate::problem::{Congruence, Equation};

/// px + qy + r = 0, with p and q not both zero.
pub type Line = [BigInt; 3];

/// The equation must hold along the line, and `lattice` must be that of the case.
pub fn rule_out_line(
    target @ Target { case, .. }: Target,
    lattice: &Lattice,
    [p, q, r]: &Line,
    audit: &mut Audit,
) -> Result<(), Halt> {
    audit.next_case();
    let line = Equation { d: p.clone(), e: q.clone(), f: r.clone(), ..Equation::default() };
    let attempt = |has_points| Attempt::Line { line: Box::new(line.clone()), names: case.names(), has_points };
    let one = BigInt::one();
    if case.coprime && r.is_zero() {
        // Every other point of a line through the origin is a multiple of these two.
        audit.spend_gcd(longest([p, q]))?;
        return [[q.clone(), -p], [-q, p.clone()]]
            .iter()
            .try_for_each(|point| target.rule_out(point, &p.gcd(q), audit));
    }
    let Equation { d: p, e: q, f: constant, .. } = lattice.substituted(&line);
    audit.spend_gcd(if case.is_plain() { 0 } else { 3 * longest([&p, &q, &constant]) })?;
    let bezout = p.extended_gcd(&q);
    let (multiple, rest) = (-constant).div_rem(&bezout.gcd);
    if !rest.is_zero() {
        return dead_end(audit, || attempt(false));
    }
    // The points that meet the congruences, as t runs over the integers.
    let indices = [
        Quadratic::linear(&q / &bezout.gcd, &multiple * bezout.x),
        Quadratic::linear(-p / &bezout.gcd, multiple * bezout.y),
    ];
    let curve = Parametrization::new(target, lattice.coordinates(&indices, &one), one.clone(), audit)?;
    match curve.find(&Congruence::default(), audit)? {
        Some(t) => target.rule_out(&curve.at(&t), &one, audit),
        None => dead_end(audit, || attempt(true)),
    }
}
