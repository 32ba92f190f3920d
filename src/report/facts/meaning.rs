//! Why a proof needs each rule.

use crate::check::Rule;
use crate::report::phrase::{Phrase, say};

pub fn meaning(rule: Rule) -> Phrase {
    match rule {
        Rule::Equation | Rule::Zero => say!["A solution must satisfy the equation."],
        Rule::Congruence | Rule::LowerBound | Rule::UpperBound | Rule::Incongruence | Rule::Unequal => {
            say!["A solution must meet each condition of the problem."]
        }
        Rule::Coprime => {
            say!["A common factor would divide the equation's constant term, so residues modulo that term decide it."]
        }
        Rule::Eliminated => say!["The eliminated variable is a fraction in the other two, and must be an integer."],
        Rule::KnownCase => say!["A solution of one alternative solves the problem."],
        Rule::EveryCase => say!["A problem has no solution if none of its alternatives has one."],
        Rule::Integral => say!["Undoing the Pell transform takes a division, which must be exact."],
        Rule::Indefinite => say!["Only then do the reduced forms lie on cycles."],
        Rule::SquareDivisor => {
            say![
                "With the common factor " ["h"] " of " ["y₁"] " and " ["y₂"] " taken out, " ["y₁² − Dy₂²"]
                " must equal " ["G"] "."
            ]
        }
        Rule::Determinant => {
            say![
                ["Q₀"] " takes the value " ["G"] " at " ["(1, 0)"] ". Only with determinant " ["D"]
                " can it be equivalent to " ["x² − Dy²"] "."
            ]
        }
        Rule::Unimodular => {
            say!["Such a substitution can be undone over the integers, so both forms take the same values."]
        }
        Rule::Earlier => say!["A proof may build only on steps that are already proved."],
        Rule::Reduced => {
            say!["Reduced forms have small coefficients, so every step stays short enough to check exactly."]
        }
        Rule::Neighbor => {
            say![
                "The substitution has determinant 1, so the new form takes the same values as the old. It is one term of a continued fraction."
            ]
        }
        Rule::Composition => {
            say![
                "The new form then takes every product of values of the operands, as in Brahmagupta's identity. Both sides are quadratic in each point, so 3×3 tests prove it for all."
            ]
        }
        Rule::Minors => {
            say![
                "With no common factor in its minors, " ["B"] " has an integer right inverse, so the step's matrix "
                ["V"] " has integer entries."
            ]
        }
        Rule::Oriented => {
            say![
                "With other signs, " ["B"]
                " would compose the mirror image of an operand, and the step would lead elsewhere."
            ]
        }
        Rule::Target => {
            say![
                "The chain reaches the form that " ["Q₀"] " reduces to. So " ["Q₀"] " is equivalent to " ["x² − Dy²"]
                ", which therefore takes the value " ["G"] "."
            ]
        }
        Rule::Automorph => {
            say!["This step has gone round the whole cycle, so its matrix turns each solution into another."]
        }
        Rule::Power => say!["The cycle is gone round a whole number of times, always forwards."],
        Rule::Transforms => {
            say!["A substitution of determinant 1 from one form to the other is what equivalence means."]
        }
        Rule::SameDiscriminant => say!["Equivalent forms have one discriminant."],
        Rule::SecondColumn => {
            say!["The solution is the first column of " ["M"] ". It fixes the second, which must be integral too."]
        }
        Rule::Differ => say!["Equivalent forms would agree here."],
        Rule::Divides => say!["Modulo a divisor of " ["Δ"] ", the product of two values of one form is a square."],
        Rule::Applies => say!["Each kind of proof is made for one kind of claim."],
        Rule::EmptyCondition => {
            say!["If the conditions on one variable exclude every integer, the equation does not matter."]
        }
        Rule::EmptyRegion => say!["If the conditions exclude every pair of integers, the equation does not matter."],
        Rule::PositiveModulus => say!["Residues are taken only modulo a positive number."],
        Rule::NoResidue => say!["A solution in integers would solve the equation modulo any number too."],
        Rule::OddModulus => say!["The Jacobi symbol is defined only for an odd positive modulus."],
        Rule::ConstantResidue => {
            say![
                "Completing the square makes a square equal to a quadratic in the other variable. With three equal residues in a row, that has no other residue."
            ]
        }
        Rule::Jacobi => say!["A square never has the Jacobi symbol " ["−1"] "."],
        Rule::Centre => say!["Moving the origin to the centre of the conic removes the linear terms."],
        Rule::ExactFactor => say![
            "A prime modulo which a binary form's discriminant is no square divides each of its values an even number of times. One such prime divides this number an odd number of times."
        ],
        Rule::OneSign => say!["Two sides cannot be equal if one is always the greater."],
        Rule::Splits => {
            say![
                "If " ["au² − bv² = 1"] " is solvable, with " ["ab = D"] ", then " ["x² − Dy² = −1"]
                " is not (Lagarias, Theorem 1.3)."
            ]
        }
        Rule::Finite => say!["Only finitely many values then need to be tried."],
        Rule::NotASolution => {
            say!["Every solution would arise in one of the cases that the checker lists, so each must be ruled out."]
        }
        Rule::SmallPrime => say!["The factors must be proved prime, or a divisor could be missed."],
        Rule::Pocklington => {
            say![
                "The test shows that each prime factor of " ["p"] " is 1 modulo a part of " ["p − 1"] " that exceeds "
                ["√p"] ". So " ["p"] " is prime."
            ]
        }
        Rule::Factored => say!["With the factorization complete, no divisor or root can be missed."],
        Rule::Parameter => {
            say!["For " ["s"] " to be an integer, " ["t"] " must be a root modulo the coefficient of " ["s"] "."]
        }
        Rule::Cycle => say!["The walk has met every reduced form that is equivalent to its start."],
        Rule::Lucas => {
            say![
                "The test shows that each prime factor of " ["p"] " is " ["±1"] " modulo a part of " ["p + 1"] " that exceeds "
                ["√p + 1"] ". So " ["p"] " is prime."
            ]
        }
        Rule::Elliptic => {
            say![
                "Modulo a prime factor below " ["√p"] " the curve would have too few points for one of this order. So " ["p"]
                " is prime."
            ]
        }
        Rule::Proved => say!["A proof may build only on primes that are already proved."],
        Rule::Conductor => {
            say![
                "With " ["f²"] " taken out of the discriminant, the form " ["[a, b, c]"]
                " has all the solutions and more. A congruence modulo " ["f"] " picks them out again."
            ]
        }
        Rule::Candidates => {
            say![
                "Each solution belongs to one of these forms. Far out, the bounds only ask at which end of the curve it lies."
            ]
        }
        Rule::Near => say!["A short solution lies a short way along the cycle, however long the whole cycle is."],
        Rule::Ideal => {
            say![
                "A solution from this form gives a generator with a norm of a known sign. Any two generators differ by a unit."
            ]
        }
        Rule::OffCycle => say!["Equivalent reduced forms lie on one cycle."],
        Rule::Link => {
            say![
                "Each factor follows a squaring, and brings the ideal back to a short one. So a few stand for a huge number."
            ]
        }
        Rule::Generates => {
            say!["The checker knows the product only by its ideal. One that generates " ["O"] " is a unit."]
        }
        Rule::Unit => say!["Its powers then lead outwards along the curve."],
        Rule::NoPower => {
            say![
                "Every unit is " ["±εʲ"] " for the fundamental unit " ["ε"] ". If " ["j"]
                " has no prime of a period, the powers of " ["η"] " have the same signs and residues as those of " ["ε"] "."
            ]
        }
        Rule::Index => {
            say!["The fundamental unit " ["ε"] " exceeds the product of the terms of its continued fraction, or of any first few."]
        }
        Rule::Fundamental => say!["Then the powers of " ["η"] " pass over no solution."],
        Rule::Degree => {
            say!["If " ["I"] " had a generator, " ["α"] " would then be a unit times a power of degree " ["p"] "."]
        }
        Rule::Character => {
            say![
                ["χ"] " is 1 at every power of degree " ["p"] ". If " ["α"] " were a unit times such a power, one exponent would take "
                ["χ(η)"] " to " ["χ(α)"] " modulo both primes. So " ["I"] " has no generator."
            ]
        }
        Rule::LowestTerms => say!["Three numbers with the gcd 1 are not all 0. A solution is given in lowest terms."],
        Rule::Diagonal => say!["A change of variables keeps the rational points, and only the squares are left."],
        Rule::Definite => say!["Squares with coefficients of one sign add up to 0 only if all are 0."],
        Rule::InOrder => {
            say!["Solutions come in order of " ["|x| + |y|"] ", then larger " ["x"] " first, then larger " ["y"] "."]
        }
        Rule::Missing => {
            say!["The list is right if no solution meets that condition too. So the rest is a refutation."]
        }
    }
}
