//! Counting by formula, through the symmetries of the curve.
//!
//! Let the *weight* of a vector be the number of symmetries that take it to a solution. The weights add up to the count
//! times the order of the group. Along an arc a weight depends only on the vector's kind. If the longest arc gives a
//! kind one weight however it is turned, then the numbers of the kinds give the sum as if every arc were like that one.
//! What remains is to visit the arcs that differ, which must have few points.

use std::collections::{BTreeSet, HashMap};

use rug::Integer;

use super::arcs::{self, Admissions};
use super::factor::Vector;
use super::rows::residue;
use super::symmetry::Symmetries;
use super::{Products, kinds};
use crate::algebra::Meeting;
use crate::arith::convert::to_gmp;
use crate::control::{Control, Undecided};
use crate::solve::{Instance, Pair};

/// `None` if the bounds leave many points on each side, and no symmetry tells how many.
pub fn count(products: &Products, control: &Control) -> Result<Option<Integer>, Undecided> {
    let (instance, equation) = (&products.instance, products.instance.polynomial.to_equation());
    // An earlier case that does not hold the curve takes only the few points where the two meet.
    let (mut cases, mut taken) = (vec![instance], BTreeSet::new());
    for other in &products.earlier {
        match equation.meeting(&other.polynomial.to_equation(), &mut |_| control.poll())? {
            Meeting::Along => cases.push(other),
            Meeting::At(points) => {
                let pairs = points.iter().map(|[x, y]| Pair { x: to_gmp(x), y: to_gmp(y) });
                taken.extend(pairs.filter(|pair| instance.admits(pair) && other.admits(pair)));
            }
        }
    }
    taken.retain(|pair| !cases[1..].iter().any(|other| other.admits(pair)));
    match first_case_only(products, &cases, &control.allowing(products.shortcut_allowance())) {
        Err(stop) if stop.blames_the_method() => Ok(None),
        count => Ok(count?.map(|count| count - taken.len())),
    }
}

/// The number of the curve's points that the first case admits, and no other.
fn first_case_only(products: &Products, cases: &[&Instance], control: &Control) -> Result<Option<Integer>, Undecided> {
    let Some(symmetries) = Symmetries::new(products) else { return Ok(None) };
    let Some(kinds) = kinds::all(products, &symmetries, |_| 0, control)? else { return Ok(None) };
    let periodic: Vec<_> = cases.iter().map(|case| case.periodic()).collect();
    let by_residue = |vector: &Vector| -> Admissions {
        let admissions = |pair: Option<Pair>| {
            periodic.iter().map(|case| pair.as_ref().is_some_and(|pair| case.admits(pair))).collect()
        };
        symmetries.images(vector).map(admissions).collect()
    };
    // The other branch of a hyperbola is the image of the domain's.
    let (mut counts, branches) = (HashMap::<Admissions, Integer>::new(), 1 + u32::from(symmetries.is_split()));
    for kind in kinds.iter().filter(|kind| branches == 1 || kind.vector[0].is_positive()) {
        control.poll()?;
        *counts.entry(by_residue(&kind.vector)).or_default() += &kind.count * branches;
    }

    let arcs = arcs::cut(&symmetries, cases, control)?;
    let (usual, permutations) = (&arcs[0].admissions, symmetries.permutations());
    let mut total = Integer::new();
    for (residues, count) in &counts {
        let turned = |permutation: &Vec<usize>| weight(usual, permutation.iter().map(|&place| &residues[place]));
        if permutations.iter().any(|permutation| turned(permutation) != weight(usual, residues)) {
            return Ok(None);
        }
        total += count * weight(usual, residues);
    }

    let period = products.period();
    for arc in &arcs[1..] {
        let excess = |residues: &Admissions| weight(&arc.admissions, residues) - weight(usual, residues);
        if counts.keys().all(|residues| excess(residues) == 0) {
            continue;
        }
        let mut known = HashMap::new();
        for vector in arc.vectors(products, &symmetries, cases, control)? {
            control.poll()?;
            let excess = *known.entry(residue(&vector, &period)).or_insert_with(|| excess(&by_residue(&vector)));
            total += excess * symmetries.multiplicity(&vector);
        }
    }
    match total.div_rem(symmetries.group.len().into()) {
        (count, rest) if rest.is_zero() => Ok(Some(count)),
        _ => Err(control.internal("the weights do not add up to a count")),
    }
}

/// The number of symmetries under which the first case, and no other, admits both the bounds and the residues.
fn weight<'a>(bounds: &Admissions, residues: impl IntoIterator<Item = &'a Vec<bool>>) -> i64 {
    let is_wanted = |(bounds, residues): &(&Vec<bool>, &Vec<bool>)| {
        let mut admitted = bounds.iter().zip(*residues).map(|(bounds, residues)| *bounds && *residues);
        admitted.next() == Some(true) && !admitted.any(|by_another| by_another)
    };
    bounds.iter().zip(residues).filter(is_wanted).count() as i64
}
