//! The shortcuts against brute force and the general method, on problems that would never need them.

use proptest::prelude::*;

use super::*;
use crate::forms::engine::Engine;
use crate::solve::{Cycles, Entry, Pair, Small, scan};
use crate::testing::{brute_force, cases, problems};

const SIZE: i64 = 40;

fn context() -> Context {
    Context::new(Control::default().allowing(Effort(10.0)), Engine::Auto, &[])
}

fn expected(problem: &Problem) -> Vec<Pair> {
    brute_force(problem, SIZE).into_iter().map(|[x, y]| Pair { x: x.into(), y: y.into() }).collect()
}

fn first(set: &SolutionSet, count: usize) -> Vec<Pair> {
    let control = &Control::default();
    let mut in_order = set.in_order(&Integer::ZERO, control).unwrap();
    let exact = |point| if let Point::Exact(pair) = point { Some(pair) } else { None };
    std::iter::from_fn(|| in_order.next(control).unwrap()).take(count).map_while(exact).collect()
}

fn whole(problem: &Problem) -> SolutionSet {
    let context = &mut Context::new(Control::default(), Engine::Auto, &[]);
    let mut search = Search::new(problem, context);
    search.finish(context).unwrap();
    search.set
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn a_horizon_holds_the_first_solutions(problem in problems()) {
        let context = &mut context();
        let mut search = Search::new(&problem, context);
        let near = attempt(&mut search.cases, Scope::UpTo(&SIZE.into()), context).unwrap().set;
        prop_assert_eq!(first(&near, usize::MAX), expected(&problem), "{}", problem);
        let is_infinite = search.shows_infinitely_many(&near, context).unwrap();
        prop_assert!(!is_infinite || whole(&problem).count(&context.control).unwrap().is_none(), "{}", problem);
    }

    #[test]
    fn a_scan_misses_nothing_and_an_extent_is_finite_only_if_the_solutions_are(problem in problems()) {
        let problem = Problem { cases: problem.cases[..1].to_vec(), ..problem };
        let (context, case) = (context(), &problem.cases[0]);
        prop_assume!(!case.is_contradictory() && Instance::new(case).is_curved());
        let (instance, expected) = (Instance::new(case), expected(&problem));
        let mut scanned = scan::solve(&instance.up_to(&SIZE.into()), &context.control).unwrap();
        scanned.sort_unstable();
        prop_assert_eq!(&scanned, &expected, "{}", problem);
        let hunted = scan::hunt(&instance, &context.control.allowing(Effort(5e-4))).unwrap();
        prop_assert!(expected.iter().all(|pair| hunted.contains(pair)), "{}", problem);
        prop_assert!(expected.iter().all(|pair| pair.size().significant_bits() >= extent::fewest_bits(&instance)), "{}", problem);
        let is_finite = whole(&problem).count(&context.control).unwrap().is_some();
        prop_assert!(is_finite || extent::most_bits(&instance).is_none(), "{}", problem);
        prop_assert!(!is_finite || !expected.iter().any(|pair| extent::goes_on(&instance, pair)), "{}", problem);
    }

    #[test]
    fn words_give_what_the_general_method_does(problem in problems()) {
        words_agree(&problem, &mut Cycles::default())?;
    }

    #[test]
    fn words_agree_on_longer_numbers_and_whatever_they_remember(
        [a, b, c] in [-30..30i64, -12..12i64, -3000..3000i64],
        linear in prop_oneof![3 => Just([0, 0]), 1 => [-9..9i64, -9..9i64]],
        points in prop::collection::vec(([-300..300i64, -300..300i64], 0..2i64), 3),
        bound in prop_oneof![Just(""), Just(", x > 0, y > 0"), Just(", |x| < 2^90"), Just(", -10^200 < y <= 0")],
    ) {
        let ([d, e], cycles) = (linear, &mut Cycles::default());
        for ([x, y], miss) in points {
            let f = miss - (a * x * x + b * x * y + c * y * y + d * x + e * y);
            words_agree(&format!("[{a}, {b}, {c}, {d}, {e}, {f}]{bound}").parse().unwrap(), cycles)?;
        }
    }
}

fn words_agree(problem: &Problem, cycles: &mut Cycles) -> Result<(), TestCaseError> {
    let Some(mut small) = Small::new(problem, cycles) else { return Ok(()) };
    let (set, mut pairs) = (whole(problem), Vec::new());
    while let (..12, Entry::Solution(Found { case, point: Point::Exact(pair), .. })) =
        (pairs.len(), small.get(pairs.len(), problem))
    {
        prop_assert!(Instance::new(&problem.cases[case]).is_solution(&pair), "{}", problem);
        pairs.push(pair);
    }
    prop_assert_eq!(first(&set, pairs.len()), pairs, "{}", problem);
    if let Some(count) = small.count(problem) {
        prop_assert_eq!(set.count(&Control::default()).unwrap(), Some(count.into()), "{}", problem);
    }
    Ok(())
}
