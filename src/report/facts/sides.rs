//! The two things that a failed rule compared. The JSON of `pellucid check` holds these texts, so none may change.

use num_traits::Signed;

use super::parts::clause;
use super::statement;
use crate::check::finding::{Attempt, FoundValue, Invariant, Need, Ray, Residues};
use crate::check::{Fact, Finding, PrimePower};
use crate::problem::{Condition, Test};

macro_rules! both {
    ($left:literal, $right:literal) => {
        [format!($left), format!($right)]
    };
}

/// For a fact that has no two sides, they are what was found and the rule.
pub fn sides(fact: &Fact) -> [String; 2] {
    fn texts<T: ToString>(both: [&T; 2]) -> [String; 2] {
        both.map(T::to_string)
    }
    match &fact.finding {
        Finding::Equation { found, .. }
        | Finding::Zero { found, .. }
        | Finding::Power(found)
        | Finding::PositiveModulus(found) => {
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
            let trial = composition.example();
            texts([&trial.product(), &trial.found])
        }
        Finding::Condition { subject, test, found } => match (test, found) {
            (
                Test::Congruent { residue, modulus } | Test::Incongruent { residue, modulus },
                FoundValue::Exact(value) | FoundValue::Residue(value),
            ) => {
                let value = num_integer::Integer::mod_floor(value, modulus);
                [format!("{subject} ≡ {value}"), format!("{residue} (mod {modulus})")]
            }
            (Test::AtLeast(bound) | Test::AtMost(bound) | Test::Unequal(bound), FoundValue::Exact(value)) => {
                both!("{subject} = {value}", "{bound}")
            }
            (Test::AtLeast(bound) | Test::AtMost(bound) | Test::Unequal(bound), FoundValue::Ball(ball)) => {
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
        Finding::ExactFactor { factor, symbol, value } => both!("n = {factor}", "{symbol} = {value}"),
        Finding::Splits { factors: [a, b], determinant } => both!("{a}·{b}", "{determinant}"),
        Finding::SmallPrime(p) => both!("{p}", "a prime below 2³²"),
        Finding::Pocklington { prime, base } => both!("p = {prime}", "a = {base}"),
        Finding::Factored { number, factors } => {
            let power = |PrimePower { prime, exponent }: &PrimePower| {
                if *exponent == 1 { prime.to_string() } else { format!("{prime}^{exponent}") }
            };
            [
                number.to_string(),
                factors.iter().map(power).reduce(|all, power| all + "·" + &power).unwrap_or("1".to_owned()),
            ]
        }
        finding => refuted(finding).unwrap_or_else(|| described(fact)),
    }
}

fn refuted(finding: &Finding) -> Option<[String; 2]> {
    Some(match finding {
        Finding::NoResidue(row) => {
            let Residues { names: [x, y], modulus, y: Some(value), root: Some(root), .. } = &**row else { return None };
            both!("{y} ≡ {value}", "{x} ≡ {root} gives 0 (mod {modulus})")
        }
        Finding::ConstantResidue { name, values, modulus } => {
            let [first, second, third] = &**values;
            both!("k ≡ {first}, {second}, {third} for three {name} in a row", "one value (mod {modulus})")
        }
        Finding::EmptyCondition { subject, condition } => [conditions(subject, condition), "no integer".to_owned()],
        Finding::OneSign { case, .. } => {
            let all: Vec<_> =
                case.conditions().map(|(form, condition)| conditions(&case.typeset_form(form), condition)).collect();
            ["F reaches or crosses 0".to_owned(), all.join(", ")]
        }
        Finding::Finite { subject, ranges } => {
            let ranges = ranges.iter().map(|range| format!("from {range}")).collect::<Vec<_>>().join(" and ");
            both!("{subject} {ranges}", "finitely many")
        }
        Finding::Applies(Need::Degenerate(conic)) => both!("{conic}", "a degenerate conic"),
        Finding::Applies(Need::NotDegenerate(conic)) => both!("{conic}", "a conic that is not degenerate"),
        Finding::Applies(Need::Centre(conic)) => both!("{conic}", "a conic with a centre"),
        Finding::Applies(Need::NormalForms(value)) => both!("Δ = {value}", "negative or a square"),
        Finding::Applies(Need::NegativePell(case)) => [case.typeset_equation(), "x² − Dy² = −1".to_owned()],
        Finding::NotASolution(Attempt::Point { point, .. }) => {
            [format!("({}, {})", point.values[0], point.values[1]), "a solution".to_owned()]
        }
        Finding::NotASolution(Attempt::Slice { subject, value, other, roots }) => match roots {
            None => both!("{subject} = {value}", "every {other} is a root"),
            Some(roots) => {
                let roots = roots.iter().map(ToString::to_string).collect::<Vec<_>>().join(" or ");
                both!("{subject} = {value}", "{other} = {roots}, a solution")
            }
        },
        Finding::NotASolution(Attempt::Constant(value)) => both!("{value}", "0"),
        Finding::NotASolution(Attempt::Class { class, member: Some(t) }) => {
            let residue = num_integer::Integer::mod_floor(&class.residue, &class.modulus);
            [format!("t ≡ {residue} (mod {})", class.modulus), format!("t = {t} gives a solution")]
        }
        Finding::NotASolution(Attempt::Ray(Ray::Solution { steps })) => {
            both!("the point {steps} steps later", "a solution")
        }
        _ => return None,
    })
}

fn conditions(subject: &str, condition: &Condition) -> String {
    let mut tests: Vec<_> = condition.tests_of_residues_first().collect();
    tests.sort_by_key(|test| !matches!(test, Test::AtLeast(_) | Test::AtMost(_)));
    let clauses: Vec<_> = tests.iter().map(|test| clause(subject, test)).collect();
    if clauses.is_empty() { format!("any {subject}") } else { clauses.join(", ") }
}

fn described(fact: &Fact) -> [String; 2] {
    [statement(fact).to_string(), fact.finding.rule().identity().to_owned()]
}
