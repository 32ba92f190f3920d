//! Counting by formula. Products with one form and one residue behave alike, so a prime at a time only their numbers
//! are kept. That counts a whole branch, and a scan finds the few points at which the bounds say otherwise.

use std::collections::BTreeSet;
use std::collections::HashMap;

use rug::Integer;

use super::Products;
use super::factor::{Algebra, Factor};
use super::rows::residue;
use crate::arith::dot;
use crate::arith::range::{Range, complement};
use crate::control::{Control, Effort, Undecided};
use crate::solve::allowed::Allowed;
use crate::solve::{Instance, Pair, scan};

/// The most kinds of product that are told apart.
const KINDS: usize = 1 << 12;
/// For each scan.
const ALLOWANCE: Effort = Effort(0.1);

/// An integral point of each kind, with the number of points of that kind. `None` if the kinds are too many.
fn kinds(products: &Products, control: &Control) -> Result<Option<Vec<(Pair, Integer)>>, Undecided> {
    let Products { algebra, choices, earlier, .. } = products;
    if matches!(algebra, Algebra::Indefinite(_)) || !earlier.is_empty() {
        return Ok(None);
    }
    let (modulus, mut kinds) = (products.period(), vec![(algebra.unit(1), Integer::from(1))]);
    for own in choices.iter() {
        let (mut places, mut next) = (HashMap::new(), Vec::<(Factor, Integer)>::new());
        for ((product, count), factor) in kinds.iter().flat_map(|kind| own.iter().map(move |factor| (kind, factor))) {
            control.poll()?;
            let product = algebra.times(factor, product);
            let place = *places.entry((product.form.clone(), residue(&product.vector, &modulus))).or_insert(next.len());
            match next.get_mut(place) {
                Some((_, total)) => *total += count,
                None if place == KINDS => return Ok(None),
                None => next.push((product, count.clone())),
            }
        }
        kinds = next;
    }
    let (left, counts): (Vec<_>, Vec<_>) = kinds.into_iter().unzip();
    let one = algebra.times(&algebra.unit(1), &algebra.unit(1));
    let rows = products.rows([left, vec![one]], Integer::ONE, control)?;
    Ok(Some(
        rows.iter()
            .flat_map(|row| row.vectors().filter_map(|vector| Some((row.pair(vector)?, counts[row.left].clone()))))
            .collect(),
    ))
}

pub fn example(products: &Products, control: &Control) -> Result<Option<Pair>, Undecided> {
    let pairs = kinds(products, control)?.into_iter().flatten().map(|(pair, _)| pair);
    Ok(pairs.filter(|pair| products.instance.admits(pair)).min())
}

/// `None` if some branch has many points on each side of a bound.
pub fn count(products: &Products, control: &Control) -> Result<Option<Integer>, Undecided> {
    let Some(kinds) = kinds(products, control)? else { return Ok(None) };
    let few = |instance: Instance| match scan::solve(&instance, &control.allowing(ALLOWANCE)) {
        Err(stop) if stop.blames_the_method() => Ok(None),
        pairs => pairs.map(Some),
    };
    let mut total = Integer::new();
    for branch in branches(products) {
        if let Some(pairs) = few(products.instance.and(branch.clone()))? {
            total += pairs.len();
            continue;
        }
        let (whole, mut exceptions) = (products.instance.periodic().and(branch), BTreeSet::new());
        for Allowed { form, range, unequal, .. } in &products.instance.allowed {
            for broken in complement(vec![range.clone()])
                .into_iter()
                .chain(unequal.iter().map(|value| Range::between(value, value)))
            {
                let Some(pairs) = few(whole.and([Allowed::within(form.clone(), broken)]))? else { return Ok(None) };
                exceptions.extend(pairs);
            }
        }
        total += kinds.iter().filter(|(pair, _)| whole.admits(pair)).map(|(_, count)| count).sum::<Integer>();
        total -= exceptions.len();
    }
    Ok(Some(total))
}

/// For each branch of the conic, the condition that picks it out. On uv = N that is the sign of u.
fn branches(Products { algebra, central, .. }: &Products) -> Vec<Option<Allowed>> {
    let Algebra::Split = algebra else { return vec![None] };
    let branch = |sign: i32| {
        let [p, q] = [central.map.s.clone() * sign, central.map.q.clone() * -sign];
        let least = dot(&p, &central.offset[0], &q, &central.offset[1]) + 1u32;
        Some(Allowed::within([p * &central.denominator, q * &central.denominator], Range::from(least)))
    };
    vec![branch(1), branch(-1)]
}
