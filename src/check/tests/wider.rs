//! The rules of format 2, where they hold and where they narrowly do not.

use super::{PELL, assert_refused, assert_valid, modulus, proof_of, solvable, unsolvable};
use crate::certificate::{Certificate, Claim, Refutation, Witness};
use crate::check::{Place, Rule};
use crate::testing::problem;

/// The solution (1766319049, 226153980) of x² − 61y² = 1, by a chain and written out.
fn both_ways(conditions: &str) -> [Certificate; 2] {
    let text = format!("x^2 - 61y^2 = 1, {conditions}");
    let proof = Witness::Direct { x: 1766319049.into(), y: 226153980.into() };
    [
        solvable(&text, proof_of(PELL)),
        Certificate::new(Claim::Solvable { problem: problem(&text), case: 0, proof, list: None }),
    ]
}

#[test]
fn a_solution_must_meet_each_kind_of_condition() {
    for (met, missed, rule) in [
        ("x + y >= 1992473029", "x + y > 1992473029", Rule::LowerBound),
        ("226153980x - 1766319049y <= 0", "226153980x - 1766319049y < 0", Rule::UpperBound),
        ("x + y = 29 mod 1000", "x + y = 28 mod 1000", Rule::Congruence),
        ("x + y != 28 mod 1000", "x + y != 29 mod 1000", Rule::Incongruence),
        ("x != 1766319048, x != 1766319050", "x != 1766319049", Rule::Unequal),
        ("x - y != 1540165068", "x - y != 1540165069", Rule::Unequal),
    ] {
        both_ways(met).iter().for_each(assert_valid);
        both_ways(missed).iter().for_each(|certificate| assert_refused(certificate, Place::Solution, rule));
    }
}

#[test]
fn a_common_divisor_is_seen_in_the_residues() {
    both_ways("coprime").iter().for_each(assert_valid);
    let mut doubled = proof_of(PELL);
    doubled.h *= 2;
    assert_valid(&solvable("x^2 - 61y^2 = 4", doubled.clone()));
    assert_refused(&solvable("x^2 - 61y^2 = 4, coprime", doubled), Place::Solution, Rule::Coprime);
    // Moved by one, the conic passes through the origin, and residues can tell nothing.
    assert_refused(&solvable("(x + 1)^2 - 61y^2 = 1, coprime", proof_of(PELL)), Place::Solution, Rule::Applies);
}

#[test]
fn an_eliminated_variable_must_be_an_integer() {
    for mut certificate in both_ways("n = (x - 1)/2") {
        assert_valid(&certificate);
        let Claim::Solvable { problem, .. } = &mut certificate.claim else { unreachable!() };
        problem.eliminated[0].denominator = 16.into();
        assert_refused(&certificate, Place::Solution, Rule::Eliminated);
    }
}

#[test]
fn a_solution_is_held_to_the_case_that_it_names() {
    let naming = |case| {
        let proof = Witness::Direct { x: 1.into(), y: 1.into() };
        Certificate::new(Claim::Solvable { problem: problem("x^2 - 2y^2 = ±1"), case, proof, list: None })
    };
    assert_valid(&naming(1));
    let mut alone = naming(1);
    let Claim::Solvable { problem: single, .. } = &mut alone.claim else { unreachable!() };
    single.cases.remove(0);
    assert_refused(&alone, Place::Claim, Rule::KnownCase);
    assert_refused(&naming(0), Place::Solution, Rule::Equation);
    [2, usize::MAX].into_iter().for_each(|case| assert_refused(&naming(case), Place::Claim, Rule::KnownCase));
}

#[test]
fn every_case_needs_its_own_refutation() {
    let each = |count| Refutation::EachCase(vec![modulus(4); count]);
    assert_valid(&unsolvable("x^2 + y^2 = 3 or 7", each(2)));
    assert_refused(&unsolvable("x^2 + y^2 = 3 or 5", each(2)), Place::Alternative(2), Rule::NoResidue);
    for proof in [modulus(4), each(0), each(1), each(3)] {
        assert_refused(&unsolvable("x^2 + y^2 = 3 or 5", proof), Place::Claim, Rule::EveryCase);
    }
    let nested = Refutation::EachCase(vec![modulus(4), each(0)]);
    assert_refused(&unsolvable("x^2 + y^2 = 3 or 5", nested), Place::Alternative(2), Rule::Applies);
}

#[test]
fn a_modulus_sees_only_the_conditions_that_it_can() {
    assert_valid(&unsolvable("x^2 + y^2 = 20, coprime", modulus(4)));
    assert_valid(&unsolvable("x + 3z = 0, 3 ∤ x", modulus(3)));
    assert_valid(&unsolvable("x^2 - 2y^2 = 1, x + y = 0 mod 6", modulus(4)));
    assert_refused(&unsolvable("x + 3z = 0, 9 ∤ x", modulus(3)), Place::Case(1), Rule::NoResidue);
    assert_refused(&unsolvable("x^2 + y^2 = 25, coprime", modulus(5)), Place::Case(2), Rule::NoResidue);
}

#[test]
fn joint_bounds_and_scans() {
    let (bound, scan) = (|conditions| Refutation::JointBound { conditions }, Refutation::JointScan { condition: 2 });
    assert_valid(&unsolvable("x^2 - 2y^2 = 1, 0 < x < y", bound([0, 2])));
    assert_refused(&unsolvable("x^2 - 2y^2 = 1, 0 < x < 2y", bound([0, 2])), Place::Claim, Rule::OneSign);
    for conditions in [[2, 2], [0, 3]] {
        assert_refused(&unsolvable("x^2 - 2y^2 = 1, 0 < x < y", bound(conditions)), Place::Claim, Rule::Applies);
    }
    assert_valid(&unsolvable("x^2 - 2y^2 = 1, y > 0, 2 <= x - y <= 4", scan.clone()));
    assert_refused(
        &unsolvable("x^2 - 2y^2 = 1, y > 0, 2 <= x - y <= 5", scan.clone()),
        Place::Case(4),
        Rule::NotASolution,
    );
    assert_refused(&unsolvable("x^2 - y^2 = 0, x > 9, |x - y| <= 1", scan.clone()), Place::Case(2), Rule::NotASolution);
    assert_refused(&unsolvable("x^2 - 2y^2 = 1, x < y", scan), Place::Claim, Rule::Finite);
}

#[test]
fn empty_regions() {
    for empty in
        ["x, y > 0, x + y < 2", "x + y even, x - y odd", "x = 1 mod 6, x != 1 mod 3", "x > 1, 0 <= x - y <= 0, coprime"]
    {
        assert_valid(&unsolvable(&format!("0 = 0, {empty}"), Refutation::EmptyRegion));
    }
    assert_refused(
        &unsolvable("0 = 0, x, y > 0, x + y < 3", Refutation::EmptyRegion),
        Place::Case(1),
        Rule::NotASolution,
    );
    assert_refused(&unsolvable("0 = 0, 0 < x < y", Refutation::EmptyRegion), Place::Claim, Rule::Applies);
}
