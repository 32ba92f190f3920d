//! The ways that serve for a great many products, on few enough for brute force.

use proptest::prelude::*;

use super::*;
use crate::arith::convert::to_gmp;
use crate::forms::engine::Engine;
use crate::problem::Problem;
use crate::solve::{Point, SolutionSet, extent};
use crate::testing::{boxed, brute_force, cases, problem, problems};

const SIDE: i64 = 60;

/// Sums of squares, products and Pell equations whose constants have many primes.
fn crowded() -> impl Strategy<Value = Problem> {
    let forms =
        ["x^2 + y^2", "x^2 + xy + y^2", "2x^2 + xy + 3y^2", "xy", "(x + 3)(2x - y)", "x^2 - 2y^2", "3x^2 + xy - y^2"];
    let conditions = [
        "",
        ", x > y",
        ", x = 1 mod 3",
        ", gcd(x, y) = 1",
        ", x != 5, y < 30",
        ", x + y != 0 mod 4",
        ", x > 9 or y > 9",
    ];
    let primes = prop::collection::vec(prop::sample::select(vec![-1, 2, 3, 5, 7, 13, 17]), 1..6);
    (prop::sample::select(forms.to_vec()), primes, prop::sample::select(conditions.to_vec())).prop_map(
        |(form, primes, conditions)| problem(&format!("{form} = {}{conditions}", primes.iter().product::<i64>())),
    )
}

/// Each case as products that are not listed. `None` unless they all can be.
fn as_products(problem: &Problem) -> Option<Vec<Products>> {
    let mut instances: Vec<_> =
        problem.cases.iter().filter(|case| !case.is_contradictory()).map(Instance::new).collect();
    instances.sort_by_key(|instance| instance.coprime);
    let (context, mut all) = (&mut Context::new(Control::default(), Engine::Auto, &[]), Vec::new());
    for (place, instance) in instances.iter().enumerate() {
        if !instance.is_curved() || instance.conic == Conic::Parabola || instance.is_through_origin() {
            return None;
        }
        let bits = if instance.conic == Conic::Hyperbola { extent::most_bits(instance)? } else { 0 };
        let products = Products::new(instance.clone(), bits, context).unwrap();
        all.extend(products.map(|products| instances[..place].iter().fold(products, Products::without)));
    }
    Some(all)
}

fn listed(all: Vec<Products>, skipped: usize) -> Vec<Pair> {
    let (mut set, control) = (SolutionSet::default(), &Control::default());
    set.add(0, all.into_iter().map(|products| Part::Products(Box::new(products))).collect());
    let mut in_order = set.in_order(&skipped.into(), control).unwrap();
    std::iter::from_fn(|| in_order.next(control).unwrap()).map(|point: Point| point.expand(control).unwrap()).collect()
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn pieces_hold_the_solutions_in_order(problem in prop_oneof![problems(), crowded()], skipped in 0usize..3) {
        let problem = boxed(problem, SIDE);
        let Some(all) = as_products(&problem) else { return Ok(()) };
        let expected = brute_force(&problem, 2 * SIDE).into_iter().skip(skipped);
        let expected: Vec<_> = expected.map(|pair| pair.map(|n| to_gmp(&n.into()))).map(|[x, y]| Pair { x, y }).collect();
        prop_assert_eq!(listed(all, skipped), expected, "{}", problem);
    }

    #[test]
    fn the_formula_counts_what_the_pieces_hold(problem in prop_oneof![problems(), crowded()]) {
        let control = &Control::default();
        for products in as_products(&problem).into_iter().flatten() {
            let pairs = listed(vec![products.clone()], 0);
            prop_assert!(tally::count(&products, control).unwrap().is_none_or(|count| count == pairs.len()), "{}", problem);
            prop_assert!(tally::example(&products, control).unwrap().is_none_or(|pair| pairs.contains(&pair)), "{}", problem);
        }
    }
}
