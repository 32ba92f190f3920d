//! The two things that a failed rule compared, for programs.

use num_traits::Signed;

use super::parts::product;
use super::statement;
use crate::check::fact::{Invariant, Reading, Test};
use crate::check::{Fact, Finding};

macro_rules! both {
    ($left:literal, $right:literal) => {
        [format!($left), format!($right)]
    };
}

/// Where a rule compares nothing, they are what was found and the rule.
pub fn sides(fact: &Fact) -> [String; 2] {
    fn texts<T: ToString>(both: [&T; 2]) -> [String; 2] {
        both.map(T::to_string)
    }
    match &fact.finding {
        Finding::Equation { found, .. } | Finding::Power(found) | Finding::PositiveModulus(found) => {
            both!("{found}", "0")
        }
        Finding::Unimodular { found, .. } | Finding::Minors { gcd: found, .. } => both!("{found}", "1"),
        Finding::SquareDivisor { found, g: wanted, .. }
        | Finding::Determinant { found, wanted, .. }
        | Finding::SameDiscriminant([found, wanted])
        | Finding::Divides { modulus: found, discriminant: wanted } => texts([found, wanted]),
        Finding::Neighbor { forms, .. } => texts([&forms.stated, &forms.found]),
        Finding::Target { forms, .. } => texts([&forms.found, &forms.stated]),
        Finding::Automorph { forms, .. } => texts(forms.each_ref()),
        Finding::Transforms(forms) | Finding::Differ(Invariant::OnCycle(forms)) => texts(forms.each_ref()),
        Finding::Differ(Invariant::Discriminant(both)) => both.each_ref().map(|value| format!("discriminant {value}")),
        Finding::Differ(Invariant::Content(both)) => both.each_ref().map(|value| format!("gcd {value}")),
        Finding::Differ(Invariant::NormalForm(both)) => both.each_ref().map(|form| format!("normal form {form}")),
        Finding::Composition(composition) => {
            let trial = composition.trials.iter().find(|trial| !trial.agrees()).unwrap_or(&composition.trials[0]);
            texts([&trial.product(), &trial.found])
        }
        Finding::Condition { subject, test, found } => match (test, found) {
            (Test::Congruent(class) | Test::Incongruent(class), Reading::Exact(value) | Reading::Residue(value)) => {
                let value = num_integer::Integer::mod_floor(value, &class.modulus);
                [format!("{subject} ≡ {value}"), format!("{} (mod {})", class.residue, class.modulus)]
            }
            (Test::AtLeast(bound) | Test::AtMost(bound) | Test::Unequal(bound), Reading::Exact(value)) => {
                both!("{subject} = {value}", "{bound}")
            }
            (Test::AtLeast(bound) | Test::AtMost(bound) | Test::Unequal(bound), Reading::Ball(ball)) => {
                both!("{subject} = {ball}", "{bound}")
            }
            _ => described(fact),
        },
        Finding::Integral { name, scale, rest } => [format!("cD·{name} ≡ {rest}"), format!("0 (mod {})", scale.abs())],
        Finding::SecondColumn { rest, modulus, .. } => both!("{rest}", "0 (mod {modulus})"),
        Finding::Indefinite { symbol, found } => both!("{symbol} = {found}", "a positive non-square"),
        Finding::Earlier { index, steps, .. } => [format!("step {index}"), format!("steps 0 to {}", steps - 1)],
        Finding::Reduced { form, found, wanted, .. } => both!("{form}, of determinant {found}", "{wanted}"),
        Finding::Oriented { leading: [a, b], minors: [m, n], .. } => {
            [format!("{} and {}", a * m, b * n), "0".to_owned()]
        }
        Finding::OddModulus(n) => both!("{n}", "an odd positive number"),
        Finding::Jacobi { residue, modulus, symbol } => both!("({residue} / {modulus}) = {symbol}", "-1"),
        Finding::ExactFactor { factor, value } => both!("n = {factor}", "N = {value}"),
        Finding::Splits { factors: [a, b], determinant } => both!("{a}·{b}", "{determinant}"),
        Finding::SmallPrime(p) => both!("{p}", "a prime below 2³²"),
        Finding::Pocklington { prime, base } => both!("p = {prime}", "a = {base}"),
        Finding::Factored { number, factors } => [number.to_string(), product(factors)],
        _ => described(fact),
    }
}

fn described(fact: &Fact) -> [String; 2] {
    [statement(fact).to_string(), fact.finding.rule().identity().to_owned()]
}
