//! Real certificates, altered at random: whatever the checker still accepts must be true.

use num_bigint::BigInt;
use num_integer::Integer;
use proptest::prelude::*;
use proptest::sample::Index;

use super::balls::contains;
use super::exhaustive::{exhaustion, holds, is_exhaustible};
use crate::api::{Answer, Comparison, Options, solve};
use crate::certificate::{Certificate, Claim, Equivalence, Verdict, Witness};
use crate::check::math::forms::transformed;
use crate::check::{Audit, Denoted, Exact, Floating, Modular, Settings, second_column, verify};
use crate::problem::{Conic, Problem};
use crate::testing::{brute_force, cases, form, plain_cases, problems};

fn audit() -> Audit<'static> {
    Audit::new(&Settings { work: 200_000_000, ..Settings::default() })
}

/// The exact solution, if it is short enough to expand.
fn expanded(solution: &Denoted) -> Option<[BigInt; 2]> {
    let short = solution
        .program
        .run(&Floating(200), &mut audit())
        .ok()?
        .iter()
        .flatten()
        .flatten()
        .all(|ball| ball.exponent < 20_000.into());
    let scale = solution.program.transform.scale();
    let scaled = short.then(|| solution.scaled(&Exact(0), &mut audit()).unwrap())?;
    assert!(scaled.iter().all(|value| value.is_multiple_of(&scale)));
    Some(scaled.map(|value| value / &scale))
}

/// Whether an accepted claim is true, as far as direct computation can tell.
fn is_true(claim: &Claim, denoted: Option<Denoted>) -> bool {
    let point = denoted.as_ref().and_then(expanded);
    match claim {
        Claim::Solvable { problem, list: Some(list), proof: first, .. } => {
            let relaxed = Problem { eliminated: Vec::new(), ..problem.clone() };
            let mut found = solve(&relaxed, &Options::default()).unwrap().map(Result::unwrap);
            let agrees = |proof: &Witness| match (proof, found.next()) {
                (Witness::Direct { x, y }, Some(next)) => [next.x().value(), next.y().value()] == [Some(x), Some(y)],
                (_, next) => next.is_some(),
            };
            std::iter::once(first).chain(list.later.iter().map(|entry| &entry.proof)).all(agrees)
                && (!list.complete || found.next().is_none())
        }
        Claim::Solvable { problem, proof: Witness::Direct { x, y }, .. } => problem.is_solution(x, y),
        Claim::Solvable { problem, .. } => point.is_none_or(|[x, y]| problem.is_solution(&x, &y)),
        Claim::Unsolvable { problem, .. } => {
            // The solver takes it for granted that the conditions make the eliminated variables integers.
            let relaxed = Problem { eliminated: Vec::new(), ..problem.clone() };
            brute_force(problem, 50).is_empty() && solve(&relaxed, &Options::default()).unwrap().next().is_none()
        }
        Claim::Equivalent { forms, proof: Equivalence::Matrix(matrix) } => transformed(&forms[0], matrix) == forms[1],
        Claim::Equivalent { forms, .. } => point.is_none_or(|[x, y]| {
            let [q, s] = second_column(forms).map(|[u, v]| (u * &x + v * &y) / (2 * &forms[1].a));
            &x * &s - &q * &y == 1.into() && transformed(&forms[0], &[[x, q], [y, s]]) == forms[1]
        }),
        Claim::Inequivalent { forms, .. } => Comparison::new(forms, &Options::default()).matrix().is_none(),
    }
}

/// The text with one change to each number, sign and line in turn.
fn alterations(text: &str, amount: i64) -> Vec<String> {
    let mut all = Vec::new();
    let starts = text.char_indices().filter(|&(at, c)| {
        (c == '-' || c.is_ascii_digit()) && !text[..at].ends_with(|c: char| c == '-' || c.is_ascii_digit())
    });
    for (start, _) in starts {
        let end = start + 1 + text[start + 1..].bytes().take_while(u8::is_ascii_digit).count();
        let value: BigInt = text[start..end].parse().unwrap();
        all.extend([&value + amount, -&value].map(|new| format!("{}{new}{}", &text[..start], &text[end..])));
    }
    for (old, new) in [
        ("Plus", "Minus"),
        ("Minus", "Plus"),
        ("None", "Some(\"0\")"),
        (": X", ": Y"),
        (": Y", ": X"),
        ("true", "false"),
        ("false", "true"),
    ] {
        all.extend(text.match_indices(old).map(|(at, _)| format!("{}{new}{}", &text[..at], &text[at + old.len()..])));
    }
    let lines: Vec<_> = text.lines().collect();
    for index in 1..lines.len() {
        let (mut dropped, mut swapped) = (lines.clone(), lines.clone());
        dropped.remove(index);
        swapped.swap(index - 1, index);
        all.extend([dropped.join("\n"), swapped.join("\n")]);
    }
    all
}

fn no_alteration_proves_a_falsehood(certificate: &Certificate, amount: i64) -> Result<(), TestCaseError> {
    for text in alterations(&certificate.to_ron(), amount) {
        if let Ok(altered) = Certificate::from_ron(&text)
            && let Ok(denoted) = verify(&altered, &mut audit())
        {
            prop_assert!(is_true(&altered.claim, denoted), "{text}");
        }
    }
    Ok(())
}

fn hyperbolas() -> impl Strategy<Value = Problem> {
    plain_cases().prop_filter("another type", |case| case.equation.conic() == Conic::Hyperbola).prop_map(Problem::from)
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn an_altered_certificate_is_refused_or_still_true(problem in problems(), exhaustive in any::<bool>(), amount in prop_oneof![-2i64..3, -40i64..40]) {
        let mut certificate = Answer::new(problem.clone(), &Options::default().succinct(true), 1).decision().certificate.unwrap();
        if exhaustive && certificate.verdict() == Verdict::Unsolvable {
            certificate = Certificate::new(Claim::Unsolvable { proof: exhaustion(&problem), problem });
        }
        prop_assume!(certificate.to_ron().len() < 3000);
        no_alteration_proves_a_falsehood(&certificate, amount)?;
    }

    #[test]
    fn an_altered_certificate_with_an_eliminated_variable_is_refused_or_still_true([a, b] in proptest::array::uniform(1..13), amount in -3i64..4) {
        let problem = format!("{a}n + 1 and {b}n + 1 are squares, n > 0").parse().unwrap();
        let certificate = Answer::new(problem, &Options::default().succinct(true), 1).decision().certificate.unwrap();
        prop_assume!(certificate.to_ron().len() < 1500);
        no_alteration_proves_a_falsehood(&certificate, amount)?;
    }

    #[test]
    fn an_altered_list_is_refused_or_still_true(problem in problems(), count in 1usize..4, amount in -3i64..4) {
        let mut answer = Answer::new(problem, &Options::default(), count);
        let listed = answer.solutions.to_vec();
        answer.prove_list(&listed, &Default::default()).unwrap();
        let certificate = answer.decision().certificate.unwrap();
        prop_assume!(certificate.list().is_some() && certificate.to_ron().len() < 1500);
        no_alteration_proves_a_falsehood(&certificate, amount)?;
    }

    #[test]
    fn an_altered_comparison_is_refused_or_still_true([a, b, c] in proptest::array::uniform(-9i64..9), pick in any::<Index>(), amount in -3i64..4) {
        let other = *pick.get(&[[c, -b, a], [a, -b, c], [-a, b, -c], [1, b, a * c], [a + b + c, b + 2 * c, c]]);
        let certificate = Comparison::new(&[form([a, b, c]), form(other)], &Options::default().succinct(true)).decision.certificate.unwrap();
        no_alteration_proves_a_falsehood(&certificate, amount)?;
    }

    #[test]
    fn modular_values_equal_the_exact_ones_and_balls_contain_them(problem in hyperbolas(), index in 0usize..12, modulus in 1u64.., precision in 2u64..120) {
        let solution = solve(&problem, &Options::default().succinct(true)).unwrap().nth(index);
        let denoted = solution.map(|solution| verify(&solution.unwrap().certificate(), &mut audit()).unwrap().unwrap());
        let Some((point, denoted)) = denoted.and_then(|denoted| Some((expanded(&denoted)?, denoted))) else { return Err(TestCaseError::reject("no short chain")) };
        let (program, modulus, one) = (&denoted.program, BigInt::from(modulus), BigInt::from(1));
        let exact = program.run(&Exact(0), &mut audit()).unwrap();
        let (residues, balls) = (program.run(&Modular(modulus.clone()), &mut audit()).unwrap(), program.run(&Floating(precision), &mut audit()).unwrap());
        for ((value, residue), ball) in exact.iter().flatten().flatten().zip(residues.iter().flatten().flatten()).zip(balls.iter().flatten().flatten()) {
            prop_assert!((value - residue).is_multiple_of(&modulus) && contains(ball, value, &one, 0), "{value}, {residue}, {ball:?}");
        }
        prop_assert_eq!(denoted.residues(&modulus, &mut audit()).unwrap(), point.each_ref().map(|value| value.mod_floor(&modulus)));
        prop_assert!(denoted.balls(precision, &mut audit()).unwrap().iter().zip(&point).all(|(ball, value)| contains(ball, value, &one, 0)));
    }
}

proptest! {
    #![proptest_config(cases(5000))]

    /// The checker's exhaustion is a second solver, so the two must agree, also where brute force cannot see.
    #[test]
    fn exhaustion_holds_exactly_when_the_solver_finds_nothing(problem in problems()) {
        prop_assume!(problem.cases.iter().all(is_exhaustible));
        let unsolvable = solve(&problem, &Options::default()).unwrap().next().is_none();
        prop_assert_eq!(holds(&problem, exhaustion(&problem)), unsolvable, "{}", problem);
    }
}
