//! Products with one form and one residue behave alike, so a prime at a time only their numbers are kept.

use std::collections::HashMap;

use rug::Integer;

use super::Products;
use super::factor::{Factor, Vector};
use super::rows::residue;
use super::symmetry::Symmetries;
use crate::control::{Control, Effort, Undecided};
use crate::solve::Pair;

/// The most kinds of product that are told apart.
const MOST_KINDS: usize = 1 << 12;
/// For drawing products at random, and the fewest and most draws.
const DRAWING_EFFORT: Effort = Effort(0.3);
const DRAWS: [f64; 2] = [2.0, 256.0];

/// Vectors of the curve that have one residue, and lie on one branch.
pub struct Kind {
    /// One of them, in the coordinates of the symmetries.
    pub vector: Vector,
    pub count: Integer,
}

/// `None` if the kinds are too many. Each is shown by the first product that has it, where the factors of a prime are
/// taken from the place that `first` gives, out of so many.
pub fn all(
    products: &Products,
    symmetries: &Symmetries,
    mut first: impl FnMut(usize) -> usize,
    control: &Control,
) -> Result<Option<Vec<Kind>>, Undecided> {
    let Products { algebra, choices, .. } = products;
    let (modulus, mut kinds) = (products.period(), vec![(algebra.unit(1), Integer::from(1))]);
    for own in choices.iter() {
        let (mut places, mut next) = (HashMap::new(), Vec::<(Factor, Integer)>::new());
        let factors = own.iter().cycle().skip(first(own.len())).take(own.len());
        for ((product, count), factor) in
            kinds.iter().flat_map(|kind| factors.clone().map(move |factor| (kind, factor)))
        {
            control.poll()?;
            let product = algebra.times(factor, product);
            let place = *places.entry((product.form.clone(), residue(&product.vector, &modulus))).or_insert(next.len());
            match next.get_mut(place) {
                Some((_, total)) => *total += count,
                None if place == MOST_KINDS => return Ok(None),
                None => next.push((product, count.clone())),
            }
        }
        kinds = next;
    }
    let (left, counts): (Vec<_>, Vec<_>) = kinds.into_iter().unzip();
    let one = algebra.times(&algebra.unit(1), &algebra.unit(1));
    let mut kinds = Vec::new();
    for row in products.rows([left, vec![one]], Integer::ONE, control)? {
        let matrix = symmetries.reduction.times(&row.matrix);
        kinds.extend(row.vectors().map(|[u, v]| Kind { vector: matrix.apply(u, v), count: counts[row.left].clone() }));
    }
    Ok(Some(kinds))
}

/// Any solution of the case, whether or not an earlier one holds it.
///
/// The first products are extreme, on an axis or at the end of a branch. If the bounds refuse those, others are drawn.
pub fn example(products: &Products, control: &Control) -> Result<Option<Pair>, Undecided> {
    let Some(symmetries) = Symmetries::new(products) else { return Ok(None) };
    let Some(kinds) = all(products, &symmetries, |_| 0, control)? else { return Ok(None) };
    let (instance, periodic) = (&products.instance, products.instance.periodic());
    let mut pairs: Vec<_> = kinds.iter().filter_map(|kind| symmetries.central.pair(&kind.vector)).collect();
    pairs.retain(|pair| periodic.admits(pair));
    if pairs.is_empty() {
        return Ok(None);
    }
    let steps = kinds.len() * products.choices.iter().map(Vec::len).sum::<usize>();
    let step = 2e-6 + Effort::of_product(products.central.value.significant_bits()).0;
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..=(DRAWING_EFFORT.0 / step / steps as f64).clamp(DRAWS[0], DRAWS[1]) as usize {
        if let Some(pair) = pairs.into_iter().filter(|pair| instance.admits(pair)).min() {
            return Ok(Some(pair));
        }
        let kinds = all(products, &symmetries, |count| random.usize(..count), control)?.unwrap_or_default();
        pairs = kinds.iter().flat_map(|kind| symmetries.images(&kind.vector).flatten()).collect();
    }
    Ok(pairs.into_iter().filter(|pair| instance.admits(pair)).min())
}
