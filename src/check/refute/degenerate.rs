//! Degenerate conics: their rational points lie on at most two lines, or are one point.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::quadratic::{Quadratic, Range};
use super::{Centred, rule_out};
use crate::check::forms::square_root;
use crate::check::{Audit, Halt, Rule};
use crate::problem::{Conic, Equation, Problem};

/// px + qy + r = 0, with p and q not both zero.
type Line = [BigInt; 3];

pub fn check(problem: &Problem, audit: &mut Audit) -> Result<(), Halt> {
    let (equation, conic) = (&problem.equation, problem.equation.conic());
    let degenerate = super::number_to_factor(problem).is_none();
    audit.require(Rule::Applies, degenerate, || (conic, "a degenerate conic"))?;
    match conic {
        Conic::Constant => audit.require(Rule::NotASolution, !equation.f.is_zero(), || (&equation.f, 0)),
        Conic::Point => {
            let centred = Centred::noted(problem, audit)?;
            audit.next_case();
            centred.rule_out(problem, &[BigInt::ZERO, BigInt::ZERO], audit)
        }
        _ => {
            let lines = lines(equation);
            if lines.is_empty() {
                audit.note(Rule::NotASolution, || ("the lines", "not rational"))?;
            }
            lines.iter().try_for_each(|line| rule_out_line(problem, line, audit))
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

fn rule_out_line(problem: &Problem, line @ [p, q, r]: &Line, audit: &mut Audit) -> Result<(), Halt> {
    audit.next_case();
    let name = || format!("the line {}·{} + {}·{} + {} = 0", line[0], problem.x.name, line[1], problem.y.name, line[2]);
    let (x, y) = (&problem.x.condition.congruence, &problem.y.condition.congruence);
    let (constant, p, q) = (p * &x.residue + q * &y.residue + r, p * &x.modulus, q * &y.modulus);
    let bezout = p.extended_gcd(&q);
    let (multiple, rest) = (-constant).div_rem(&bezout.gcd);
    if !rest.is_zero() {
        return audit.note(Rule::NotASolution, || (name(), "no integer point meets the congruences"));
    }
    // The points that meet the congruences, as t runs over the integers.
    let xs = Quadratic::linear(&q / &bezout.gcd * &x.modulus, &multiple * bezout.x * &x.modulus + &x.residue);
    let ys = Quadratic::linear(-&p / &bezout.gcd * &y.modulus, &multiple * bezout.y * &y.modulus + &y.residue);
    let one = BigInt::one();
    let ranges = xs.within(&Range::of(&problem.x.condition), &one, vec![Range::default()]);
    let ranges = ys.within(&Range::of(&problem.y.condition), &one, ranges);
    match ranges.first().and_then(|range| range.member(&BigInt::ZERO, &one)) {
        Some(t) => rule_out(problem, &[xs.at(&t), ys.at(&t)], &one, audit),
        None => audit.note(Rule::NotASolution, || (name(), "no admissible point within the bounds")),
    }
}
