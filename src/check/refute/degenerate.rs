//! Degenerate conics: their rational points lie on at most two lines, or are one point.

use num_bigint::BigInt;
use num_traits::Zero;

use super::lattice::Lattice;
use super::line::{Line, rule_out_line};
use super::region;
use super::target::{Target, dead_end};
use crate::check::audit::Audit;
use crate::check::finding::{Attempt, Finding, Need};
use crate::check::halt::Halt;
use crate::check::math::forms::square_root;
use crate::check::math::{Centred, Method, Quadratic, claim};
use crate::problem::{Conic, Equation};

pub fn check(target @ Target { case, .. }: Target, audit: &mut Audit) -> Result<(), Halt> {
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
            centred.rule_out(target, &[BigInt::ZERO, BigInt::ZERO], audit)
        }
        _ => {
            let lines = lines(equation);
            if lines.is_empty() {
                dead_end(audit, || Attempt::IrrationalLines)?;
            }
            let Some(lattice) = Lattice::of(case, audit)? else { return region::check(target, audit) };
            lines.iter().try_for_each(|line| rule_out_line(target, &lattice, line, audit))
        }
    }
}

/// The rational lines of a degenerate conic that is neither constant nor a point.
pub fn lines(equation: &Equation) -> Vec<Line> {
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
