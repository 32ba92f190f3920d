//! The greatest solutions, without the rest. On uv = N they come from the small divisors of N, and on an ellipse they
//! lie in the thin caps where |x| + |y| is greatest.

use std::collections::BTreeSet;

use rug::{Complete, Integer};

use super::Products;
use super::divisors::Divisors;
use super::factor::Algebra;
use crate::arith::dot;
use crate::arith::range::Range;
use crate::control::{Control, Undecided};
use crate::solve::allowed::Allowed;
use crate::solve::central::Central;
use crate::solve::extent::greatest_size;
use crate::solve::{Instance, Pair, scan};

/// A divisor gives four points, which are held to the conditions. That takes so many times longer than to find it.
const COST_OF_POINTS: f64 = 8.0;
/// A round takes about as long as this many divisors, before it finds any.
const COST_OF_ROUND: f64 = 50.0;
/// The part of the allowance that the scan of one cap may take.
const CAP_SHARE: f64 = 1.0 / 64.0;

/// All the solutions beyond some size, and at least `wanted`. `None` if they cost more than the allowance.
pub fn find(products: &Products, wanted: usize, control: &Control) -> Result<Option<Vec<Pair>>, Undecided> {
    let control = &control.allowing(products.shortcut_allowance());
    let pairs = match products.algebra {
        Algebra::Split => at_the_ends(products, wanted, control),
        Algebra::Definite(_) => in_the_caps(products, wanted, control),
        Algebra::Indefinite(_) => Ok(None),
    };
    match pairs {
        Err(stop) if stop.blames_the_method() => Ok(None),
        pairs => pairs,
    }
}

fn at_the_ends(products: &Products, wanted: usize, control: &Control) -> Result<Option<Vec<Pair>>, Undecided> {
    let central @ Central { value, .. } = &*products.central;
    let root = value.clone().abs().sqrt();
    let mut left = control.allowance().0 / products.divisor_effort().0 / COST_OF_POINTS;
    let mut reach = Integer::from(1);
    loop {
        reach = (reach * 4u32).min(root.clone());
        let divisors = Divisors::up_to(products, reach.clone());
        let Some(count) = divisors.count_within(left, control)? else { return Ok(None) };
        left -= count as f64 + COST_OF_ROUND;
        control.reserve(4 * count, Pair::bytes(value))?;
        // No solution that these divisors miss is greater than this.
        let mut others = Integer::from(-1);
        for sign in [1, -1].into_iter().filter(|_| reach < root) {
            let Some(size) = greatest_size(&middle(products, sign, &reach)) else { return Ok(None) };
            others = others.max(size);
        }
        let mut pairs = Vec::new();
        for v in divisors.flat_map(|size| [-size.clone(), size]) {
            control.poll()?;
            let u = value.div_exact_ref(&v).complete();
            let mirrored = u.cmp_abs(&v).is_ne().then(|| [v.clone(), u.clone()]);
            let points = mirrored.into_iter().chain([[u, v]]).filter_map(|vector| central.pair(&vector));
            pairs.extend(points.filter(|pair| pair.size() > others && products.holds(pair)));
        }
        if pairs.len() >= wanted || reach == root {
            return Ok(Some(pairs));
        }
    }
}

/// The part of one branch of uv = N on which both |u| and |v| are greater than `reach`.
fn middle(Products { instance, central, .. }: &Products, sign: i32, reach: &Integer) -> Instance {
    let (inverse, [x, y]) = (central.map.adjugate(), &central.offset);
    let least = (reach + 1u32).complete() * central.map.determinant().abs();
    let beyond = |sign: i32, row: [Integer; 2]| {
        let [p, q] = row.map(|weight| weight * sign);
        let range = Range::from(dot(&p, x, &q, y) + &least);
        Allowed::within([p * &central.denominator, q * &central.denominator], range)
    };
    let other_sign = if central.value.is_negative() { -sign } else { sign };
    instance.and([beyond(sign, [inverse.p, inverse.q]), beyond(other_sign, [inverse.r, inverse.s])])
}

fn in_the_caps(products: &Products, wanted: usize, control: &Control) -> Result<Option<Vec<Pair>>, Undecided> {
    let Some(top) = greatest_size(&products.instance) else { return Ok(None) };
    let control = &control.allowing(control.allowance().times(CAP_SHARE));
    let mut depth = Integer::from(1);
    loop {
        let (least, mut pairs) = ((&top - &depth).complete(), BTreeSet::new());
        for signs in [[1, 1], [1, -1], [-1, 1], [-1, -1]] {
            let cap = products.instance.and([Allowed::within(signs.map(Integer::from), Range::from(&least))]);
            pairs.extend(scan::solve(&cap, control)?.into_iter().filter(|pair| products.holds(pair)));
        }
        if pairs.len() >= wanted || !least.is_positive() {
            return Ok(Some(pairs.into_iter().collect()));
        }
        depth *= 16u32;
    }
}
