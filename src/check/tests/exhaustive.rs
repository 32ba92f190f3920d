//! Refutations against brute force, with no help from the solver.

use proptest::prelude::*;

use super::number_theory::factors;
use crate::certificate::{Certificate, Claim, Primality, Prime, Refutation};
use crate::check::{Outcome, check, number_to_factor};
use crate::problem::{Axis, Case, Condition, Congruence, Equation, Joint, LinearForm, Problem};
use crate::testing::{boxed, brute_force, cases, problems};

const SIDE: i64 = 20;

/// The complete argument for the type of each case of a problem with short coefficients.
pub fn exhaustion(problem: &Problem) -> Refutation {
    for_each_case(problem, |case| match number_to_factor(case) {
        None if case.equation == Equation::default() => Refutation::EmptyRegion,
        None => Refutation::Degenerate,
        Some(number) => {
            let factors = factors(i64::try_from(number).unwrap().abs());
            Refutation::Exhaustion {
                primes: factors
                    .into_iter()
                    .map(|factor| Prime { value: factor.prime, proof: Primality::Division })
                    .collect(),
            }
        }
    })
}

pub fn for_each_case(problem: &Problem, proof: impl Fn(&Case) -> Refutation) -> Refutation {
    if let [only] = &problem.cases[..] {
        proof(only)
    } else {
        Refutation::EachCase(problem.cases.iter().map(proof).collect())
    }
}

/// Whether [`exhaustion`] holds of this case whenever it has no solution.
pub fn is_exhaustible(case: &Case) -> bool {
    !case.is_contradictory() && case.equation != Equation::default()
}

pub fn holds(problem: &Problem, proof: Refutation) -> bool {
    check(&Certificate::new(Claim::Unsolvable { problem: problem.clone(), proof })) == Outcome::Valid
}

proptest! {
    #![proptest_config(cases(2400))]

    #[test]
    fn in_a_box_the_complete_arguments_hold_exactly_when_it_has_no_solution(problem in problems()) {
        let problem = boxed(problem, SIDE);
        prop_assume!(!problem.cases.iter().any(Case::is_contradictory));
        let empty = brute_force(&problem, 2 * SIDE).is_empty();
        prop_assert_eq!(holds(&problem, exhaustion(&problem)), empty, "{}", problem);
        // A scan gives up on a column that lies on the conic, which only a wider condition can rule out.
        let scans = holds(&problem, for_each_case(&problem, |_| Refutation::Scan { variable: Axis::X }));
        let may_hold_a_column = problem.cases.iter().any(|case| !case.is_plain() && number_to_factor(case).is_none());
        let last = |case: &Case| Refutation::JointScan { condition: 1 + case.joint.len() };
        let is_irreducible = |case: &Case| number_to_factor(case).is_some();
        let has_extent = |case: &Case| case.joint.last().is_none_or(|joint| joint.condition.min.is_some() && joint.condition.max.is_some());
        if problem.cases.iter().all(|case| is_irreducible(case) && has_extent(case)) {
            prop_assert_eq!(holds(&problem, for_each_case(&problem, last)), empty, "{}", problem);
        }
        prop_assert!(scans == empty || (empty && may_hold_a_column), "{problem}");
    }

    #[test]
    fn joint_congruences_leave_no_region_exactly_when_they_disagree(rows in proptest::array::uniform3((1i64..6, 1i64..6, 0i64..12, prop::sample::select(&[2i64, 3, 4, 6, 12])))) {
        let mut case = Case::unconstrained(Equation::default());
        case.joint.extend(rows.map(|(p, q, residue, modulus)| Joint {
            form: LinearForm { p: p.into(), q: q.into() },
            condition: Condition { congruence: Congruence::new(&residue.into(), modulus.into()), ..Condition::default() },
        }));
        let agree = (0..144).any(|at| rows.iter().all(|(p, q, residue, modulus)| (p * (at / 12) + q * (at % 12) - residue) % modulus == 0));
        prop_assert_eq!(holds(&case.into(), Refutation::EmptyRegion), !agree);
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
        let place = |shift: i64| (n >> shift) as usize % 4;
        let others = [Refutation::JointBound { conditions: [place(0), place(2)] }, Refutation::JointScan { condition: place(0) }, Refutation::RealBound, Refutation::EmptyRegion, Refutation::Modulus { modulus }, Refutation::InertFactor { factor }];
        for proof in by_axis.chain(others).map(|proof| for_each_case(&problem, |_| proof.clone())).chain([exhaustion(&problem)]) {
            prop_assert!(!holds(&problem, proof.clone()), "{problem} by {proof:?}");
        }
    }
}
