//! The name of every rule. The JSON of `pellucid check` holds these texts, so none may change.

use super::fact::Finding;
use crate::problem::Test;

macro_rules! rules {
    (conditions { $($condition:ident($test:ident): $clause:literal;)* } $($name:ident: $identity:literal;)*) => {
        /// A rule that a certificate can break.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            $(#[doc = $clause] $condition,)*
            $(#[doc = $identity] $name,)*
        }

        impl Rule {
            /// The rule as a formula or a phrase, as `pellucid check --json` gives it.
            pub fn identity(self) -> &'static str {
                match self {
                    $(Rule::$condition => $clause,)*
                    $(Rule::$name => $identity,)*
                }
            }
        }

        impl Finding {
            pub fn rule(&self) -> Rule {
                match self {
                    $(Finding::Condition { test: Test::$test { .. }, .. } => Rule::$condition,)*
                    $(Finding::$name { .. } => Rule::$name,)*
                }
            }
        }
    };
}

rules! {
    conditions {
        Congruence(Congruent): "v ≡ residue (mod modulus)";
        LowerBound(AtLeast): "v ≥ min";
        UpperBound(AtMost): "v ≤ max";
        Incongruence(Incongruent): "v ≢ residue (mod modulus)";
        Unequal(Unequal): "v ≠ value";
    }
    Equation: "F(x, y) = 0";
    Coprime: "gcd(x, y) = 1";
    Eliminated: "the eliminated variable is an integer";
    KnownCase: "the problem has this case";
    EveryCase: "each case has a refutation";
    Indefinite: "D > 0 is not a square";
    SquareDivisor: "h²·G = g";
    Determinant: "B² − G·C = D";
    Unimodular: "det = 1";
    Earlier: "operands come earlier";
    Reduced: "Q is reduced, of determinant D";
    Neighbor: "Q′ = Sᵀ·Q·S";
    Composition: "Q₁(x)·Q₂(y) = Q₃(B·(x⊗y))";
    Minors: "the minors of B have gcd 1";
    Oriented: "a₁·Δ₁₂ > 0 and a₂·Δ₁₃ > 0";
    Target: "Sᵀ·Q₀·S = the target's form";
    Automorph: "the automorph's form = Ĩ";
    Power: "k ≥ 0";
    Integral: "cD·v ≡ 0 (mod cD)";
    Transforms: "Mᵀ·Q₁·M = Q₂";
    SameDiscriminant: "Δ₁ = Δ₂";
    SecondColumn: "the second column is integral";
    Applies: "the argument fits the claim";
    EmptyCondition: "no integer meets the conditions";
    EmptyRegion: "no pair meets the conditions";
    PositiveModulus: "the modulus is positive";
    NoResidue: "F(x, y) ≢ 0 (mod m)";
    OddModulus: "n is odd and positive";
    ConstantResidue: "(2ax + by + d)² ≡ k (mod n)";
    Jacobi: "the Jacobi symbol is −1";
    Centre: "q(X, Y) = N";
    ExactFactor: "n divides N and is coprime to N/n";
    OneSign: "F keeps one sign within the bounds";
    Splits: "a·b = D with a, b > 1";
    Finite: "the variable has finitely many values";
    NotASolution: "the case gives no admissible solution";
    SmallPrime: "p has no divisor up to √p";
    Pocklington: "E² > p, aᵖ⁻¹ ≡ 1, gcd(a^((p−1)/q) − 1, p) = 1";
    Factored: "the primes divide the number down to 1";
    Parameter: "m·t² + d·t + e·s + f = 0";
    Cycle: "the cycle closes";
    Differ: "the invariants differ";
    Divides: "n divides Δ";
    Lucas: "(E − 1)² > p, Vₚ₊₁ ≡ 2, gcd(V₍ₚ₊₁₎/q − 2, p) = 1";
    Elliptic: "the point has a prime order q ≥ (⌊p^¼⌋ + 2)²";
    Proved: "the number is among the primes proved";
    Conductor: "Sᵀ·q·S = [a, fb, f²c]";
    Candidates: "the forms that take the value are listed";
    Near: "the walk meets every point that is not far";
    Ideal: "the certificate has the form's ideal";
    OffCycle: "the form is not on the cycle";
    Link: "γ ≠ 0 leads to an ideal of norm at most Δ";
    Generates: "α·Iⁿ = the goal";
    Unit: "|η| > 1";
    NoPower: "χ(η) ≠ 1";
    Index: "ε exceeds the product of the partial quotients";
    Fundamental: "η = ±ε";
    Degree: "p divides n > 0";
    Character: "χ₁(η) ≠ 1, χ₁(α) = χ₁(η)ᵉ, χ₂(α) ≠ χ₂(η)ᵉ";
    Zero: "F(x, y, z) = 0";
    LowestTerms: "the point is in lowest terms";
    Diagonal: "F∘S is a multiple of aX² + bY² + cZ²";
    Definite: "a, b and c have one sign";
    InOrder: "each solution comes after the one before";
    Missing: "no solution is missing from the list";
}
