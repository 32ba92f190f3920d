//! Degenerate conics: their rational points lie on at most two lines, or are one point.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::curve::Curve;
use super::dead_end;
use super::lattice::Lattice;
use super::quadratic::Quadratic;
use super::{Centred, Method, Sought};
use crate::check::audit::longest;
use crate::check::fact::{Attempt, Need};
use crate::check::forms::square_root;
use crate::check::{Audit, Finding, Halt, claim};
use crate::problem::{Congruence, Conic, Equation};

/// px + qy + r = 0, with p and q not both zero.
type Line = [BigInt; 3];

pub fn check(sought @ Sought { case, .. }: Sought, audit: &mut Audit) -> Result<(), Halt> {
    let (equation, conic) = (&case.equation, claim::conic(&case.equation));
    audit.require(Method::of(case).is_none(), || Finding::Applies(Need::Degenerate(conic)))?;
    match conic {
        Conic::Constant => {
            audit.require(!equation.f.is_zero(), || Finding::NotASolution(Attempt::Constant(equation.f.clone())))
        }
        Conic::Point => {
            let centred = Centred::new(equation);
            centred.note(case, audit)?;
            audit.next_case();
            centred.rule_out(sought, &[BigInt::ZERO, BigInt::ZERO], audit)
        }
        _ => {
            let lines = lines(equation);
            if lines.is_empty() {
                dead_end(audit, || Attempt::IrrationalLines)?;
            }
            let Some(lattice) = Lattice::of(case, audit)? else { return super::region::check(sought, audit) };
            lines.iter().try_for_each(|line| rule_out_line(sought, &lattice, line, audit))
        }
    }
}

/// The rational lines of a degenerate conic that is neither constant nor a point.
fn lines(equation: &Equation) -> Vec<Line> {
    let Equation { a, b, c, d, e, f } = equation.clone();
    if a.is_zero() {
        return match (c.is_zero(), b.is_zero()) {
            (false, _) => lines(&equation.transposed()).into_iter().map(|[p, q, r]| [q, p, r]).collect(),
            (true, false) => vec![[b.clone(), BigInt::ZERO, e], [BigInt::ZERO, b, d]],
            (true, true) => vec![[d, e, f]],
        };
    }
    // (2ax + by + d)² = δ(y), and δ is a constant or the square of √Δ·y + k.
    let completed = Quadratic::completed(equation);
    let (Some(slope), Some(offset)) = (square_root(&completed.a), square_root(&completed.c)) else {
        return Vec::new();
    };
    let offset = if completed.b < BigInt::ZERO { -offset } else { offset };
    vec![[2 * &a, &b - &slope, &d - &offset], [2 * a, b + slope, d + offset]]
}

/// The equation must hold along the line, and `lattice` must be that of the case.
pub(super) fn rule_out_line(
    sought @ Sought { case, .. }: Sought,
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
            .try_for_each(|point| sought.rule_out(point, &p.gcd(q), audit));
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
    let curve = Curve::new(sought, lattice.coordinates(&indices, &one), one.clone(), audit)?;
    match curve.find(&Congruence::default(), audit)? {
        Some(t) => sought.rule_out(&curve.at(&t), &one, audit),
        None => dead_end(audit, || attempt(true)),
    }
}
