//! Rational points, and proofs that there is none.

use std::array::from_fn;
use std::cell::Cell;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use proptest::prelude::*;

use super::{assert_refused, assert_valid, exhaustion, modulus, unsolvable};
use crate::certificate::{Certificate, Claim, Diagonal, List, Refutation, Witness};
use crate::check::refute::in_basis;
use crate::check::{Audit, Outcome, Place, Rule, Settings, check, verify};
use crate::problem::{Axis, Case, Domain, Equation, Problem};
use crate::testing::{cases, conics_with_a_point, problem};

const POINT: &str = include_str!("../../../tests/frozen/certificates-v3/point.ron");
const TRIPLE: &str = include_str!("../../../tests/frozen/certificates-v3/triple.ron");
const EACH: &str = include_str!("../../../tests/frozen/certificates-v3/each-case.ron");
const IDENTITY: [[i64; 3]; 3] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

fn solved_by(text: &str, proof: Witness) -> Certificate {
    Certificate::new(Claim::Solvable { problem: problem(text), case: 0, proof, list: None })
}

fn point(text: &str, point: [i64; 3]) -> Certificate {
    solved_by(text, Witness::Point(point.map(BigInt::from)))
}

fn diagonal(text: &str, rows: [[i64; 3]; 3], modulus: Option<i64>) -> Certificate {
    let proof = Diagonal { basis: rows.map(|row| row.map(BigInt::from)), modulus: modulus.map(BigInt::from) };
    unsolvable(text, Refutation::Diagonal(Box::new(proof)))
}

#[test]
fn a_point_is_a_zero_in_lowest_terms() {
    let (conic, form) = ("x^2 + 2xy + 6y^2 - 4x + 3y = 3 over Q", "x^2 + 2xy + 6y^2 - 4xz + 3yz = 3z^2");
    for text in [conic, form] {
        assert_valid(&point(text, [2, 3, 5]));
        assert_refused(&point(text, [3, 2, 5]), Place::Solution, Rule::Zero);
        assert_refused(&point(text, [4, 6, 10]), Place::Solution, Rule::LowestTerms);
        assert_refused(&point(text, [0, 0, 0]), Place::Solution, Rule::LowestTerms);
    }
    assert_valid(&point(form, [-2, -3, -5]));
    assert_refused(&point(conic, [-2, -3, -5]), Place::Solution, Rule::LowestTerms);
    assert_valid(&point("x^2 - y^2 = 2z^2", [1, 1, 0]));
    assert_refused(&point("x^2 - y^2 = 2 over Q", [1, 1, 0]), Place::Solution, Rule::LowestTerms);
    assert_valid(&point("3x + 2y = 12 over Q", [6, 15, 4]));
}

#[test]
fn a_diagonal_form_of_one_sign_has_no_zero() {
    assert_valid(&diagonal("x^2 + 2y^2 = -3 over Q", IDENTITY, None));
    assert_valid(&diagonal("-x^2 - 2y^2 = 3z^2", IDENTITY, None));
    assert_valid(&diagonal("x^2 + xy + y^2 + z^2 = 0", [[1, -1, 0], [0, 2, 0], [0, 0, 1]], None));
    for mixed in ["x^2 + y^2 = z^2", "x^2 + z^2 = y^2", "y^2 + z^2 = x^2", "x^2 + y^2 = 0 over Q", "0x + 0y = 0 over Q"]
    {
        assert_refused(&diagonal(mixed, IDENTITY, None), Place::Claim, Rule::Definite);
    }
    for crossed in ["x^2 + y^2 + z^2 = 3xy", "x^2 + y^2 + z^2 = 3xz", "x^2 + y^2 + z^2 = 3yz"] {
        assert_refused(&diagonal(crossed, IDENTITY, None), Place::Claim, Rule::Diagonal);
    }
    // Columns that span only a plane, on which the form is positive.
    assert_refused(&diagonal("x^2 + y^2 = z^2", [[1, 0, 0], [0, 1, 0], [0, 0, 0]], None), Place::Claim, Rule::Definite);
    assert_refused(&diagonal("x^2 + y^2 = z^2", [[1, 0, 1], [0, 1, 0], [0, 0, 0]], None), Place::Claim, Rule::Diagonal);
}

#[test]
fn one_jacobi_symbol_refutes_a_diagonal_form() {
    let at = |text, modulus| diagonal(text, IDENTITY, Some(modulus));
    assert_valid(&at("x^2 + y^2 = 3 over Q", 3));
    assert_valid(&at("6x^2 + 6y^2 = 6*27*5z^2", 27 * 5));
    assert_valid(&at("2x^2 - 3y^2 = 7z^2", 7));
    assert_valid(&at("x^2 + y^2 = 3, x > 0", 3));
    assert_valid(&diagonal("3x^2 = y^2 + z^2", [[0, 0, 1], [1, 0, 0], [0, 1, 0]], Some(3)));
    for (text, modulus, rule) in [
        ("x^2 + y^2 = 9z^2", 3, Rule::ExactFactor),
        ("x^2 + y^2 = 2z^2", 3, Rule::ExactFactor),
        ("x^2 + y^2 = 0 over Q", 3, Rule::ExactFactor),
        ("x^2 + y^2 = 9z^2", 9, Rule::Jacobi),
        ("x^2 + y^2 = 5z^2", 5, Rule::Jacobi),
        ("x^2 + y^2 = z^2", 1, Rule::Jacobi),
        ("x^2 + 3y^2 = 3z^2", 3, Rule::Jacobi),
        ("x^2 + y^2 = 2z^2", 2, Rule::OddModulus),
        ("x^2 + y^2 = 5z^2", -5, Rule::OddModulus),
        ("x^2 + y^2 = 5z^2", 0, Rule::OddModulus),
    ] {
        assert_refused(&at(text, modulus), Place::Claim, rule);
    }
}

#[test]
fn a_degenerate_conic_has_no_point_only_if_all_lie_at_infinity() {
    let degenerate = |text| unsolvable(text, Refutation::Degenerate);
    assert_valid(&degenerate("(x + 2y + 1)^2 = 3 over Q"));
    assert_valid(&degenerate("0x + 0y = 1 over Q"));
    assert_refused(&degenerate("0x + 0y = 0 over Q"), Place::Claim, Rule::NotASolution);
    for text in ["(2x + 2y)^2 = 1 over Q", "2x + 2y = 1 over Q", "(2x - 1)^2 = 2y^2 over Q", "(x + y)^2 = 2z^2"] {
        assert_refused(&degenerate(text), Place::Claim, Rule::Applies);
    }
}

#[test]
fn a_proof_for_one_domain_does_not_serve_another() {
    let pair = |x: i64, y: i64| Witness::Direct { x: x.into(), y: y.into() };
    assert_valid(&unsolvable("4x^2 + 4y^2 = 2", modulus(4)));
    for certificate in [
        unsolvable("4x^2 + 4y^2 = 2 over Q", modulus(4)),
        unsolvable("4x^2 + 4y^2 = 2z^2", modulus(4)),
        solved_by("x^2 + y^2 = 2 over Q", pair(1, 1)),
        point("4x^2 + 4y^2 = 2", [1, 1, 2]),
        point("x^2 + y^2 = 2, x > 5", [1, 1, 1]),
    ] {
        assert_refused(&certificate, Place::Claim, Rule::Applies);
    }
    let mut listed = point("x^2 + y^2 = 2 over Q", [1, 1, 1]);
    let Claim::Solvable { list, .. } = &mut listed.claim else { unreachable!() };
    *list = Some(Box::new(List { complete: true, later: Vec::new(), rest: Refutation::Degenerate }));
    assert!(matches!(check(&listed), Outcome::Invalid(failure) if failure.0.finding.rule() == Rule::Applies));
}

#[test]
fn each_fault_of_format_3_is_named() {
    for (text, old, new, cause) in [
        (POINT, "version: 3", "version: 2", "only format 3"),
        (POINT, "min: None", "min: Some(\"0\")", "only a problem over the integers"),
        (POINT, "over:", "coprime: true, over:", "only a problem over the integers"),
        (TRIPLE, "Triples(\"c\")", "Triples(\"a\")", "one name"),
        (TRIPLE, "Triples(\"c\")", "Triples(\"c = 0\")", "name"),
        (EACH, "or: [\n        (", "or: [(over: Rationals,", "only the first case"),
    ] {
        let message = Certificate::from_ron(&text.replacen(old, new, 1)).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    let in_integers = diagonal("x^2 + y^2 = 3", IDENTITY, Some(3)).to_ron();
    assert!(in_integers.contains("version: 3") && !in_integers.contains("over:"));
}

#[test]
fn long_numbers_are_paid_for() {
    let work = |certificate: &Certificate| {
        let audit = &mut Audit::new(&Settings::default());
        verify(certificate, audit).unwrap();
        audit.spent()
    };
    let (long, one) = (BigInt::from(3).pow(40_000), || BigInt::from(1));
    let basis = from_fn(|row| from_fn(|column| &long * u8::from(row == column)));
    let refuted =
        unsolvable("x^2 + 10^3000y^2 + z^2 = 0", Refutation::Diagonal(Box::new(Diagonal { basis, modulus: None })));
    let solved = solved_by("x = y over Q", Witness::Point([long.clone(), long, one()]));
    assert_eq!([work(&refuted), work(&solved)], [21_143_273_532, 2_029_798_392]);
}

/// The columns after Gram–Schmidt, as far as it goes. They need not be a basis.
fn orthogonal(equation: &Equation, mut columns: [[BigInt; 3]; 3]) -> [[BigInt; 3]; 3] {
    let value = |vector: &[BigInt; 3]| equation.homogeneous_at(vector.each_ref());
    for (step, later) in [(0, 1), (0, 2), (1, 2)] {
        let (u, v) = (&columns[step], &columns[later]);
        let (own, product) = (value(u), value(&from_fn(|i| &u[i] + &v[i])) - value(u) - value(v));
        let vector: [BigInt; 3] = from_fn(|i| &own * 2 * &v[i] - &product * &u[i]);
        let content = vector.iter().fold(BigInt::ZERO, |all, entry| num_integer::gcd(all, entry.clone())).max(1.into());
        columns[later] = vector.map(|entry| entry / &content);
    }
    columns
}

/// Every proof of this shape with a small modulus or the whole odd part of c, in each order of the columns.
fn forgeries(equation: &Equation, columns: &[[BigInt; 3]; 3]) -> Vec<Refutation> {
    let mut all = vec![Refutation::Degenerate, Refutation::RealBound, exhaustion(&[]), modulus(4), modulus(9)];
    all.extend([Refutation::InertFactor { factor: 3.into() }, Refutation::EmptyCondition { variable: Axis::X }]);
    for turn in 0..3 {
        let basis: [[BigInt; 3]; 3] = from_fn(|row| from_fn(|column| columns[(column + turn) % 3][row].clone()));
        let c = in_basis(equation, &basis).f.abs();
        let odd_part = &c >> c.trailing_zeros().unwrap_or(0);
        let divisors = (2..130).map(BigInt::from).filter(|n| !c.is_zero() && (&c % n).is_zero());
        let moduli = divisors.chain([-&odd_part, odd_part, 3.into()]).map(Some).chain([None]);
        all.extend(moduli.map(|modulus| Refutation::Diagonal(Box::new(Diagonal { basis: basis.clone(), modulus }))));
    }
    all
}

#[test]
fn no_forged_refutation_of_a_conic_with_a_point_is_accepted() {
    let columns = proptest::array::uniform3(proptest::array::uniform3(-2i64..=2));
    let at_the_last_rule = Cell::new(0);
    proptest!(cases(3000), |(equation in conics_with_a_point(), columns in columns, is_affine: bool)| {
        let domain = if is_affine { Domain::Rationals } else { Domain::Triples("z".to_owned()) };
        let problem = Problem { domain, ..Case::unconstrained(equation.clone()).into() };
        for proof in forgeries(&equation, &orthogonal(&equation, columns.map(|own| own.map(BigInt::from)))) {
            let certificate = Certificate::new(Claim::Unsolvable { problem: problem.clone(), proof });
            let Outcome::Invalid(failure) = check(&certificate) else { panic!("{}", certificate.to_ron()) };
            at_the_last_rule.set(at_the_last_rule.get() + usize::from(failure.0.finding.rule() == Rule::Jacobi));
        }
    });
    assert!(at_the_last_rule.get() > 5000, "{}", at_the_last_rule.get());
}
