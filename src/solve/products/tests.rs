//! The ways that serve for a great many products, on few enough for brute force.

use proptest::prelude::*;

use super::*;
use crate::arith::convert::to_gmp;
use crate::forms::engine::Engine;
use crate::lower::parse_integer;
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

/// Curves with every group of symmetries, and bounds on their mirrors, beside them and elsewhere.
fn symmetric(factors: std::ops::Range<usize>) -> impl Strategy<Value = Problem> {
    let forms = [
        "x^2 + y^2",
        "x^2 + xy + y^2",
        "x^2 - xy + y^2",
        "x^2 + 2y^2",
        "x^2 + 3y^2",
        "x^2 + 36y^2",
        "x^2 + xy + 2y^2",
        "2x^2 + xy + 2y^2",
        "2x^2 + xy + 3y^2",
        "5x^2 + 14xy + 10y^2",
        "(2x + 1)^2 + (2y + 1)^2",
        "(x - 3)^2 + (y - 3)^2",
        "xy",
        "x^2 - y^2",
        "4x^2 - 9y^2",
        "(x - 6)(y - 6)",
        "(3x - 4)(3y - 4)",
        "(x + 3)(2x - y)",
    ];
    let conditions = [
        "x > 0",
        "y >= 0",
        "x < 0",
        "x < y",
        "x >= y",
        "x != y",
        "y != 0",
        "x + y > 0",
        "|x| < |y|",
        "x > 2y",
        "x > 7",
        "y > 2000",
        "|x - y| > 4",
        "x = 1 mod 2",
        "x + y != 0 mod 3",
        "gcd(x, y) = 1",
        "(x > 0 or y > 0)",
        "(x < y or y = 0 mod 2)",
    ];
    let others = ["", "", "", "x = y or ", "x = 1 or ", "xy = 0 or "];
    let primes = prop::collection::vec(prop::sample::select(vec![-1, 2, 3, 4, 5, 7, 9, 13, 25, 49, 73, 169]), factors);
    let conditions = prop::collection::vec(prop::sample::select(conditions.to_vec()), 0..4);
    (prop::sample::select(others.to_vec()), prop::sample::select(forms.to_vec()), primes, conditions).prop_map(
        |(other, form, primes, conditions)| {
            let conditions: String = conditions.iter().map(|condition| format!(", {condition}")).collect();
            problem(&format!("({other}{form} = {}){conditions}", primes.iter().product::<i128>()))
        },
    )
}

/// Each case as products that are not listed. `None` for one that cannot be.
fn as_products(problem: &Problem) -> Vec<Option<Products>> {
    let mut instances: Vec<_> =
        problem.cases.iter().filter(|case| !case.is_contradictory()).map(Instance::new).collect();
    instances.sort_by_key(|instance| instance.coprime);
    let (context, mut all) = (&mut Context::new(Control::default(), Engine::Auto, &[]), Vec::new());
    for (place, instance) in instances.iter().enumerate() {
        if !instance.is_curved() || instance.conic == Conic::Parabola || instance.is_through_origin() {
            all.push(None);
            continue;
        }
        let Some(bits) = (if instance.conic == Conic::Hyperbola { extent::most_bits(instance) } else { Some(0) })
        else {
            all.push(None);
            continue;
        };
        let products = Products::new(instance.clone(), bits, context).unwrap();
        all.extend(products.map(|products| Some(instances[..place].iter().fold(products, Products::without))));
    }
    all
}

fn listed(all: Vec<Products>, skipped: usize) -> Vec<Pair> {
    let (mut set, control) = (SolutionSet::default(), &Control::default());
    set.add(0, all.into_iter().map(|products| Part::Products(Box::new(products))).collect());
    let mut in_order = set.in_order(&skipped.into(), control).unwrap();
    std::iter::from_fn(|| in_order.next(control).unwrap()).map(|point: Point| point.expand(control).unwrap()).collect()
}

/// The values are by PARI/GP, from numbers of divisors and of ideals.
#[test]
fn the_formula_serves_for_each_group_of_symmetries() {
    for (text, expected) in [
        ("xy = 100!, 10^4 < x < y", "39001250856960000/2 - 3701"),
        ("xy = -100!, x + y > 0", "39001250856960000"),
        ("x^2 - y^2 = 100!, x > y > 0", "19102653480960000"),
        ("x^2 - y^2 = 300!, x > y > 0, gcd(x, y) = 1", "2^61"),
        ("x^2 + y^2 = (200!)^2, 0 < x < y", "17488161770266687"),
        ("x^2 + y^2 = (200!)^2, x > 0 or y > 0", "104928970621600124"),
        ("x^2 + xy + y^2 = (200!)^2, x > 0, y > 0", "14976686628028124"),
        ("x^2 + 2y^2 = (200!)^2, x > 0, y >= 0", "21351061515164063"),
    ] {
        let count = |products| tally::count(&products, &Control::default()).unwrap();
        let total: Option<Integer> = as_products(&problem(text)).into_iter().flatten().map(count).sum();
        assert_eq!(total, Some(to_gmp(&parse_integer(expected).unwrap())), "{text}");
    }
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn pieces_hold_the_solutions_in_order(problem in prop_oneof![problems(), crowded(), symmetric(1..4)], skipped in 0usize..9) {
        let problem = boxed(problem, SIDE);
        let Some(all) = as_products(&problem).into_iter().collect() else { return Ok(()) };
        let expected = brute_force(&problem, 2 * SIDE).into_iter().skip(skipped);
        let expected: Vec<_> = expected.map(|pair| pair.map(|n| to_gmp(&n.into()))).map(|[x, y]| Pair { x, y }).collect();
        prop_assert_eq!(listed(all, skipped), expected, "{}", problem);
    }
}

proptest! {
    #![proptest_config(cases(600))]

    #[test]
    fn the_shortcuts_give_what_the_pieces_hold(problem in prop_oneof![problems(), crowded(), symmetric(1..5), symmetric(5..9)]) {
        let control = &Control::default();
        for products in as_products(&problem).into_iter().flatten() {
            let pairs = listed(vec![products.clone()], 0);
            prop_assert!(tally::count(&products, control).unwrap().is_none_or(|count| count == pairs.len()), "{}", problem);
            prop_assert!(kinds::example(&products, control).unwrap().is_none_or(|pair| products.instance.is_solution(&pair)), "{}", problem);
            for wanted in [1, 3, 20] {
                let Some(mut greatest) = greatest::find(&products, wanted, control).unwrap() else { continue };
                greatest.sort_unstable();
                prop_assert!(pairs.ends_with(&greatest) && greatest.len() >= wanted.min(pairs.len()), "{}", problem);
            }
        }
    }
}
