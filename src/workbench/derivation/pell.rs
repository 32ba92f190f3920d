//! The paper's route for a hyperbola: to y₁² − D·y₂² = g, and on to a reduced form.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use crate::certificate::{Sign, Succinct};
use crate::check::Transform;
use crate::problem::{Case, Equation};
use crate::workbench::glossary::Term;
use crate::workbench::notation::{factor, product_of_laps, sum};
use crate::workbench::row::Row;

pub fn transform(case: &Case) -> Vec<Row> {
    let Transform { standard, determinant, g } = Transform::new(&case.equation);
    let Equation { a, b, c, d, e, f } = &standard;
    let (x, y) = (case.x.name.as_str(), case.y.name.as_str());
    let doubled = if *c == case.equation.c && *a == case.equation.a { "" } else { " It was doubled to get there." };
    let pell = sum([(&BigInt::one(), "y₁²"), (&-&determinant, "y₂²")]);
    vec![
        Row::new("a, b, c, d, e, f", format!("{a}, {b}, {c}, {d}, {e}, {f}")).citing("(3.1)").terms(&[Term::Standard]).why(format!(
            "The equation in the standard form ax² + 2bxy + cy² + 2dx + 2ey + f = 0, with even mixed and linear terms.{doubled}"
        )),
        Row::new("D = b² − ac", &determinant).citing("(4.4)").terms(&[Term::Determinant, Term::Standard])
            .why("The determinant. It is positive and not a square, so one solution brings infinitely many."),
        Row::new("y₁ = Dx + be − cd", sum([(&determinant, x), (&(b * e - c * d), "")])).citing("(3.4)").terms(&[Term::PellVariables, Term::Determinant, Term::Standard])
            .why("The first new variable. With y₂ it completes both squares, and the linear terms go."),
        Row::new("y₂ = bx + cy + e", sum([(b, x), (c, y), (e, "")])).citing("(3.4)").terms(&[Term::PellVariables, Term::Standard])
            .why(format!("The second new variable. Integers {x} and {y} give integers y₁ and y₂; the way back divides by cD.")),
        Row::new("y₁² − D·y₂² = g", format!("{pell} = {g}")).citing("(3.5), (3.6)").terms(&[Term::PellVariables, Term::Determinant, Term::PellValue])
            .why("The same equation, now in Pell's shape. Here g = −c·(acf + 2bde − ae² − cd² − b²f)."),
    ]
}

/// As far as the two ends of the chain.
pub fn reduction(case: &Case, proof: &Succinct) -> Vec<Row> {
    let transform = Transform::new(&case.equation);
    vec![
        Row::new("g = h²·G", format!("{}²·{}", factor(&proof.h), factor(&proof.form.a))).citing("(4.2)").terms(&[Term::PellValue, Term::CommonFactor])
            .why("h is the common factor of y₁ and y₂. Without it, a coprime pair of norm G is left to find.")
            .value("h", &proof.h)
            .value("G", &proof.form.a),
        Row::new("Q₀ = (G, B, C)", &proof.form).citing("Lemma 4.1").terms(&[Term::Goal, Term::Gauss, Term::CommonFactor]).why(
            "A form Gx² + 2Bxy + Cy² of determinant D. If it is equivalent to x² − Dy², then x² − Dy² takes the value G too.",
        ),
        Row::matrix("S", &proof.reduction).citing("Proposition 4.1").terms(&[Term::Reduction, Term::Goal]).why("The substitution that reduces Q₀. It is short, and is checked exactly."),
        Row::new("Sᵀ·Q₀·S", proof.form.transformed(&proof.reduction)).citing("Lemma 4.2, (8.5)").terms(&[Term::Reduction, Term::Goal, Term::Gauss, Term::Reduced]).why(
            "The reduced form of Q₀, and the target. By reaching it, the chain shows it to be on the principal cycle.",
        ),
        Row::new("Ĩ = (1, λ, λ² − D)", transform.identity_form()).citing("(4.28)").terms(&[Term::Start, Term::Gauss, Term::Determinant])
            .why("The reduced form of x² − Dy², with λ = ⌊√D⌋. The principal cycle and the chain both start here."),
    ]
}

/// From the chain to the solution. `further` are the other numbers by which the checker takes residues.
pub fn ending(case: &Case, further: &BigInt, proof: &Succinct) -> Vec<Row> {
    let transform = Transform::new(&case.equation);
    let (x, y) = (&case.x.name, &case.y.name);
    let congruences =
        case.conditions().flat_map(|(_, condition)| condition.congruences().chain(&condition.incongruent));
    let moduli = congruences.fold(BigInt::one(), |all, congruence| all.lcm(&congruence.modulus));
    let [first, second] = proof.signs.map(|sign| if sign == Sign::Plus { '+' } else { '−' });
    vec![
        Row::new("W = Aᵏ·L", product_of_laps(proof)).citing("(8.6)").terms(&[Term::Laps, Term::StepMatrix])
            .why("L leads from Ĩ to the target, and A once round to Ĩ. Each of the k laps gives another solution.")
            .value("k", &proof.power),
        Row::new("y₁, y₂", format!("{first}h·U₁₁, {second}h·U₂₁")).citing("Lemma 4.2, (4.35)").terms(&[Term::PellVariables, Term::CommonFactor, Term::Unreduced, Term::Laps])
            .why("The solution, from U = [[1, λ], [0, 1]]·W·S⁻¹. It is named by these formulas and need never be written."),
        Row::new("M = |cD|·moduli", transform.scale().abs() * moduli * further).citing("(8.9)").terms(&[Term::Modulus, Term::Standard, Term::Determinant])
            .why(format!("Modulo M the formulas stay short, and show that {x} and {y} are integers in the right classes.")),
        Row::new(format!("{x}, {y} > 0 far out"), sign_conditions(&transform)).citing("Lemma 3.3").terms(&[Term::PellVariables, Term::Paper]).why(format!(
            "Lagarias, Lemma 3.3: for large solutions, two signs decide whether {x} and {y} are positive. The checker bounds {x} and {y} directly."
        )),
    ]
}

/// Far out y₁ ≈ √D·|y₂|, so cD·y ≈ √D·|y₂|·(±√D − b), with the sign of y₂.
fn sign_conditions(Transform { standard: Equation { b, c, .. }, determinant, .. }: &Transform) -> &'static str {
    let within = b * b < *determinant;
    let upper = (within || b.is_negative()) == c.is_positive();
    let lower = (within || b.is_positive()) == c.is_negative();
    match (upper, lower) {
        (true, true) => "y₁ > 0, any y₂",
        (true, false) => "y₁ > 0, y₂ > 0",
        (false, true) => "y₁ > 0, y₂ < 0",
        (false, false) => "never",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sign_conditions_agree_with_large_positive_solutions() {
        for (text, x, y) in [("x^2 - 61y^2 = 1", 1766319049, 226153980), ("2y^2 - x^2 = 1", 1393, 985)] {
            let problem = crate::testing::case(text);
            assert!(problem.is_solution(&x.into(), &y.into()));
            let transform = Transform::new(&problem.equation);
            let Equation { b, c, e, .. } = &transform.standard;
            let second: BigInt = b * x + c * y + e;
            assert_eq!(
                sign_conditions(&transform),
                if second.is_positive() { "y₁ > 0, y₂ > 0" } else { "y₁ > 0, y₂ < 0" }
            );
        }
        let no_branch = crate::testing::case("x^2 + 4xy + y^2 = 1");
        assert_eq!(sign_conditions(&Transform::new(&no_branch.equation)), "never");
    }
}
