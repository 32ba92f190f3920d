//! Refutations against brute force, with no help from the solver.

use proptest::prelude::*;

use super::number_theory::factors;
use crate::certificate::{Certificate, Claim, Prime, Refutation};
use crate::check::{Outcome, check, number_to_factor};
use crate::problem::{Axis, Problem};
use crate::testing::{brute_force, cases, problems};

const SIDE: i64 = 20;

/// The complete argument for the type of a problem with short coefficients.
pub fn exhaustion(problem: &Problem) -> Refutation {
    let Some(number) = number_to_factor(problem) else { return Refutation::Degenerate };
    let factors = factors(i64::try_from(number).unwrap().abs());
    Refutation::Exhaustion {
        primes: factors.into_iter().map(|factor| Prime { value: factor.prime, base: None }).collect(),
    }
}

pub fn holds(problem: &Problem, proof: Refutation) -> bool {
    check(&Certificate::new(Claim::Unsolvable { problem: problem.clone(), proof })) == Outcome::Valid
}

proptest! {
    #![proptest_config(cases(1200))]

    #[test]
    fn in_a_box_the_complete_arguments_hold_exactly_when_it_has_no_solution(mut problem in problems()) {
        for variable in [&mut problem.x, &mut problem.y] {
            variable.condition.at_least((-SIDE).into());
            variable.condition.at_most(SIDE.into());
        }
        prop_assume!(!problem.x.condition.is_empty() && !problem.y.condition.is_empty());
        let empty = brute_force(&problem, 2 * SIDE).is_empty();
        prop_assert_eq!(holds(&problem, exhaustion(&problem)), empty, "{}", problem);
        prop_assert_eq!(holds(&problem, Refutation::Scan { variable: Axis::X }), empty, "{}", problem);
    }

    #[test]
    fn nothing_refutes_a_problem_with_a_small_solution(problem in problems(), n in 1i64..16) {
        prop_assume!(!brute_force(&problem, SIDE).is_empty());
        let by_axis = Axis::BOTH.into_iter().flat_map(|variable| {
            let modulus = (n | 1).into();
            [
                Refutation::Scan { variable },
                Refutation::EmptyCondition { variable },
                Refutation::NonResidue { variable, modulus },
            ]
        });
        let (modulus, factor) = (n.into(), (n | 1).into());
        let others = [Refutation::RealBound, Refutation::Modulus { modulus }, Refutation::InertFactor { factor }];
        for proof in by_axis.chain(others).chain([exhaustion(&problem)]) {
            prop_assert!(!holds(&problem, proof.clone()), "{problem} by {proof:?}");
        }
    }
}
