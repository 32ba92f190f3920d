//! Lists against brute force, with no help from the solver.

use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::sample::Index;

use super::exhaustive::{exhaustion, for_each_case};
use super::{PELL, assert_refused, assert_valid, proof_of};
use crate::certificate::{Certificate, Claim, Entry, List, Refutation, Sign, Succinct, Witness};
use crate::check::{Outcome, Place, Rule, check};
use crate::problem::{Axis, Case, Problem};
use crate::testing::{boxed, brute_force, cases, problem, problems};

const SIDE: i64 = 14;

fn of_entries(problem: &Problem, mut later: Vec<Entry>, complete: bool, rest: Refutation) -> Certificate {
    let (Entry { case, proof }, problem) = (later.remove(0), problem.clone());
    Certificate::new(Claim::Solvable { problem, case, proof, list: Some(Box::new(List { complete, later, rest })) })
}

pub fn listing(problem: &Problem, points: &[[BigInt; 2]], complete: bool, rest: Refutation) -> Certificate {
    let entry = |[x, y]: &[BigInt; 2]| Entry {
        case: problem.cases.iter().position(|case| case.is_solution(x, y)).unwrap_or(0),
        proof: Witness::Direct { x: x.clone(), y: y.clone() },
    };
    of_entries(problem, points.iter().map(entry).collect(), complete, rest)
}

fn short(problem: &Problem, points: &[[i64; 2]], complete: bool, rest: Refutation) -> Certificate {
    listing(problem, &points.iter().map(|point| point.map(BigInt::from)).collect::<Vec<_>>(), complete, rest)
}

/// Every kind of proof that tests points. The first is complete.
fn proofs(problem: &Problem) -> [Refutation; 5] {
    let each = |proof: Refutation| for_each_case(problem, |_| proof.clone());
    let [by_x, by_y] = Axis::BOTH.map(|variable| each(Refutation::Scan { variable }));
    let across = for_each_case(problem, |case| Refutation::JointScan { condition: 2 + case.joint.len() });
    [exhaustion(problem), by_x, by_y, across, each(Refutation::EmptyRegion)]
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn the_first_solutions_are_accepted_and_no_others(problem in problems(), last in any::<Index>(), gap in any::<Index>()) {
        let all = brute_force(&problem, 2 * SIDE);
        prop_assume!(!all.is_empty() && !problem.cases.iter().any(Case::is_contradictory));
        let listed = &all[..=last.index(all.len().min(12))];
        let holds = |points: &[[i64; 2]], proof| check(&short(&problem, points, false, proof)) == Outcome::Valid;
        prop_assert!(holds(listed, exhaustion(&problem)), "{problem}");
        if listed.len() > 1 {
            let mut fewer = listed.to_vec();
            fewer.remove(gap.index(listed.len() - 1));
            prop_assert!(!proofs(&problem).into_iter().any(|proof| holds(&fewer, proof)), "{problem}");
        }
    }

    #[test]
    fn a_list_is_complete_exactly_when_it_has_every_solution(problem in problems(), gap in any::<Index>()) {
        let problem = boxed(problem, SIDE);
        let mut all = brute_force(&problem, 2 * SIDE);
        prop_assume!((1..60).contains(&all.len()) && !problem.cases.iter().any(Case::is_contradictory));
        let holds = |points: &[[i64; 2]], proof| check(&short(&problem, points, true, proof)) == Outcome::Valid;
        prop_assert!(holds(&all, exhaustion(&problem)), "{problem}");
        all.remove(gap.index(all.len()));
        prop_assert!(all.is_empty() || !proofs(&problem).into_iter().any(|proof| holds(&all, proof)), "{problem}");
    }
}

#[test]
fn a_list_is_strictly_in_order() {
    let circle = problem("x^2 + y^2 = 25");
    let list = |points: &[[i64; 2]]| short(&circle, points, false, exhaustion(&circle));
    assert_valid(&list(&[[5, 0], [0, 5], [0, -5], [-5, 0], [4, 3], [4, -3], [3, 4]]));
    assert_refused(&list(&[[5, 0], [5, 0]]), Place::Listed(2), Rule::InOrder);
    assert_refused(&list(&[[5, 0], [0, -5], [0, 5]]), Place::Listed(3), Rule::InOrder);
    assert_refused(&list(&[[5, 0], [0, 4]]), Place::Listed(2), Rule::Equation);
    assert_refused(&short(&circle, &[[5, 0]], false, Refutation::Degenerate), Place::Rest, Rule::Applies);
}

#[test]
fn a_line_of_points_of_one_size_is_not_gone_through() {
    let (line, size) = (problem("x + y = 10^30, x >= 0, y >= 0"), BigInt::from(10).pow(30));
    let points: Vec<_> = (0..3).map(|y| [&size - y, y.into()]).collect();
    assert_valid(&listing(&line, &points, false, Refutation::Degenerate));
    assert!(matches!(check(&listing(&line, &points[1..], false, Refutation::Degenerate)), Outcome::Invalid(_)));
}

#[test]
fn a_succinct_last_solution_bounds_the_rest() {
    let proof = Witness::Succinct(Box::new(proof_of(PELL)));
    let pell = problem("x^2 - 61y^2 = 1, x > 0, y > 0");
    let least =
        |complete| of_entries(&pell, vec![Entry { case: 0, proof: proof.clone() }], complete, exhaustion(&pell));
    assert_valid(&least(false));
    assert!(matches!(check(&least(true)), Outcome::Invalid(_)));
}

#[test]
fn solutions_too_long_to_write_are_put_in_order_exactly() {
    use Sign::{Minus, Plus};
    let entry = |(power, signs): &(u64, [Sign; 2])| {
        let proof = Succinct { power: (*power).into(), signs: *signs, ..proof_of(PELL) };
        Entry { case: 0, proof: Witness::Succinct(Box::new(proof)) }
    };
    let (pell, far) = (problem("x^2 - 61y^2 = 1"), 2_000_000_000_001);
    let list = |entries: &[_]| of_entries(&pell, entries.iter().map(entry).collect(), false, Refutation::Degenerate);
    // At an odd power these signs give (x, y), (x, −y), (−x, y) and (−x, −y).
    let mirrors = [[Plus, Minus], [Plus, Plus], [Minus, Minus], [Minus, Plus]].map(|signs| (far, signs));
    assert_refused(
        &list(&[&[(1, [Minus, Plus])], &mirrors[..], &[(far + 2, [Plus, Minus])]].concat()),
        Place::Rest,
        Rule::Applies,
    );
    for [first, second] in [[0, 0], [1, 0], [2, 1], [3, 2], [3, 0]] {
        assert_refused(&list(&[mirrors[first], mirrors[second]]), Place::Listed(2), Rule::InOrder);
    }
}
