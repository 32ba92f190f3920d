//! Points, parametrizations and obstructions, against brute force in a box.

use std::collections::HashSet;

use proptest::prelude::*;
use rug::Complete;

use super::ternary::{content, cross, dot, every_point, normalized};
use super::*;
use crate::control::Control;
use crate::forms::Form;
use crate::forms::engine::Engine;
use crate::problem::Case;
use crate::testing::{cases, conics, problem};

/// Every point with no entry above 6.
const SMALL_POINTS: usize = 865;

fn solve(problem: &Problem) -> PointSet {
    PointSet::new(problem, &mut Context::new(Control::default(), Engine::Auto, &[])).unwrap()
}

fn in_domain(equation: Equation, domain: Domain) -> Problem {
    Problem { domain, ..Case::unconstrained(equation).into() }
}

fn triples(equation: Equation) -> PointSet {
    solve(&in_domain(equation, Domain::Triples("z".to_owned())))
}

fn listed(set: &PointSet, count: usize) -> Vec<Vector> {
    let mut points = Points::new(set);
    std::iter::from_fn(|| points.next(set, &Control::default()).unwrap()).take(count).collect()
}

fn small_zeros(equation: &Equation) -> Vec<Vector> {
    let form = Ternary::of(equation);
    every_point().take(SMALL_POINTS).filter(|point| form.pair(point, point).is_zero()).collect()
}

fn height(point: &Vector) -> Integer {
    point.iter().map(|entry| entry.clone().abs()).max().unwrap()
}

/// A coprime pair at which the forms give a multiple of the point. It inverts them, since s² : st : t² is linear in the point.
fn parameters(conic: &Parametrization, point: &Vector) -> [Integer; 2] {
    let [first, middle, last] = [0, 1, 2].map(|column| conic.shortest.0.clone().map(|row| row[column].clone()));
    let [square, product, other] =
        [cross(&middle, &last), cross(&last, &first), cross(&first, &middle)].map(|row| dot(&row, point));
    let [s, t] = if square.is_zero() { [product, other] } else { [square, product] };
    let common = s.gcd_ref(&t).complete();
    [s / &common, t / common]
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn every_small_point_is_a_value_of_the_parametrization(equation in conics()) {
        let set = triples(equation.clone());
        for point in small_zeros(&equation) {
            prop_assert!(set.components.iter().any(|own| own.holds(&point)), "{equation:?} at {point:?}");
            let [Component::Conic(conic)] = &set.components[..] else { continue };
            let [s, t] = parameters(conic, &point);
            let value = conic.shortest.at(&s, &t);
            prop_assert!(conic.shortest.common_factor().is_divisible(&content(&value)), "{equation:?} at {point:?}");
            prop_assert_eq!(normalized(value), point);
        }
    }

    #[test]
    fn listed_points_are_distinct_zeros_in_lowest_terms(equation in conics(), is_affine: bool) {
        let domain = if is_affine { Domain::Rationals } else { Domain::Triples("z".to_owned()) };
        let (form, set) = (Ternary::of(&equation), solve(&in_domain(equation, domain)));
        let points = listed(&set, 40);
        prop_assert_eq!(set.count().unwrap_or(40.into()), points.len());
        prop_assert_eq!(points.iter().collect::<HashSet<_>>().len(), points.len());
        for point in &points {
            prop_assert!(form.pair(point, point).is_zero() && content(point) == 1 && (point[2] > 0 || !is_affine), "{point:?}");
        }
        prop_assert!(points.len() < 40 || height(&points[0]) < height(&points[39]));
    }
}

proptest! {
    #![proptest_config(cases(300))]

    #[test]
    fn every_small_point_is_listed_in_time(equation in conics()) {
        let points: HashSet<_> = listed(&triples(equation.clone()), SMALL_POINTS).into_iter().collect();
        prop_assert!(small_zeros(&equation).iter().all(|point| points.contains(point)), "{equation:?}");
    }
}

#[test]
fn the_first_point_of_a_reduced_diagonal_form_is_within_holzers_bound() {
    let is_squarefree = |n: &i64| (2..).take_while(|p| p * p <= *n).all(|p| n % (p * p) != 0);
    let small: Vec<_> = (1..32).filter(is_squarefree).collect();
    let long = (1..).map(|n: i64| n * 7_919_113 % 1_000_003 + 1).filter(is_squarefree).take(3000).collect::<Vec<_>>();
    let all_small = small
        .iter()
        .flat_map(|&a| small.iter().flat_map(move |&b| (1..32).filter(is_squarefree).map(move |c| [a, b, c])));
    let mut solvable = 0;
    for [a, b, c] in all_small.chain(long.windows(3).flat_map(|own| [[own[0], own[1], own[2]], [1, own[1], own[2]]])) {
        if [(a, b), (a, c), (b, c)].iter().any(|(u, v)| num_integer::gcd(*u, *v) > 1) {
            continue;
        }
        let Some([x, y, z]) = listed(&triples(Equation::new([a, 0, b, 0, 0, -c].map(Into::into))), 1).pop() else {
            continue;
        };
        assert!(x.square() <= b * c && y.square() <= a * c && z.square() <= a * b, "{a}, {b}, {c}");
        solvable += 1;
    }
    assert!(solvable > 900, "{solvable}");
}

#[test]
fn pythagoras_gets_the_parametrization_of_the_books() {
    let [Component::Conic(conic)] = &solve(&problem("x^2 + y^2 = z^2")).components[..] else { panic!() };
    assert_eq!(conic.shortest.forms(), [Form::new(1, 0, -1), Form::new(0, 2, 0), Form::new(1, 0, 1)]);
    assert_eq!(conic.shortest.common_factor(), 2);
}

#[test]
fn degenerate_conics_give_their_lines_or_their_point_or_nothing() {
    let shapes = |text: &str| {
        let shape = |own: &Component| match own {
            Component::Point(point) => format!("point {point:?}"),
            Component::Line(line) => format!("line {:?}", line.equation),
            Component::Conic(_) => "conic".to_owned(),
            Component::Plane => "plane".to_owned(),
        };
        let mut shapes: Vec<_> = solve(&problem(text)).components.iter().map(shape).collect();
        shapes.sort();
        shapes.join(", ")
    };
    for (text, expected) in [
        ("(2x - 1)^2 = 3(3y + 1)^2 over Q", "point [3, -2, 6]"),
        ("(x - 2y)(x + 1) = 0 over Q", "line [-1, 2, 0], line [1, 0, 1]"),
        ("(x + y - 1)^2 = 0 over Q", "line [-1, -1, 1]"),
        ("2x + 3y = 1 over Q", "line [-2, -3, 1]"),
        ("(x + y)^2 = 2 over Q", ""),
        ("0x + 0y = 1 over Q", ""),
        ("0x + 0y = 0 over Q", "plane"),
        ("(x + y)^2 = 2z^2", "point [-1, 1, 0]"),
        ("z(x + y) = 0", "line [0, 0, 1], line [1, 1, 0]"),
        ("xy = 0 or x = 0 or x^2 + y^2 = 0 or x^2 + y^2 = 3 over Q", "line [0, 1, 0], line [1, 0, 0]"),
    ] {
        assert_eq!(shapes(text), expected, "{text}");
    }
}
