//! Unions of polygons with exclusions, against brute force.

use proptest::prelude::*;

use crate::control::Control;
use crate::forms::engine::Engine;
use crate::solve::{Context, Pair, Search};
use crate::testing::{brute_force, cases, problem};

const SIZE: i64 = 9;

fn condition() -> impl Strategy<Value = String> {
    let form = prop::sample::select(vec!["x", "y", "x + y", "x - y", "2x + y", "x - 3y", "5x + 3y"]);
    let relation = prop::sample::select(vec!["<", "<=", ">", ">=", "!=", "!="]);
    let residue = prop::sample::select(vec!["=", "!="]);
    prop_oneof![
        3 => (form.clone(), relation, -6..7).prop_map(|(form, relation, n)| format!("{form} {relation} {n}")),
        1 => (form, residue, 0..3, 2..5).prop_map(|(form, relation, r, m)| format!("{form} {relation} {r} mod {m}")),
    ]
}

fn union() -> impl Strategy<Value = String> {
    let polygon = prop::collection::vec(condition(), 1..5).prop_map(|all| all.join(" and "));
    (prop::collection::vec(polygon, 1..8), prop::sample::select(vec!["", "", "", "", "", ", gcd(x, y) = 1"])).prop_map(
        |(polygons, coprime)| {
            format!(
                "0 = 0, ({}), -{SIZE} <= x + y <= {SIZE}, -{SIZE} <= x - y <= {SIZE}{coprime}",
                polygons.join(" or ")
            )
        },
    )
}

proptest! {
    #![proptest_config(cases(30))]

    #[test]
    fn cells_hold_each_pair_of_a_union_once(text in union(), skipped in 0usize..190) {
        let (problem, control) = (problem(&text), &Control::default());
        let expected = brute_force(&problem, SIZE);
        let context = &mut Context::new(control.clone(), Engine::Auto, &[]);
        let mut search = Search::new(&problem, context);
        prop_assert_eq!(search.count(context).unwrap(), Some(expected.len().into()), "{}", text);
        let mut in_order = search.set.in_order(&skipped.into(), control).unwrap();
        let listed = std::iter::from_fn(|| in_order.next(control).unwrap()).map(|point| point.expand(control).unwrap());
        let expected = expected.into_iter().skip(skipped).map(|[x, y]| Pair { x: x.into(), y: y.into() });
        prop_assert_eq!(listed.collect::<Vec<_>>(), expected.collect::<Vec<_>>(), "{}", text);
    }
}
