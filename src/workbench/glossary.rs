//! What each symbol on the screen stands for. A row names its own terms.

use crate::check::Rule;

macro_rules! terms {
    ($($name:ident: $symbol:literal, $meaning:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Term {
            $($name,)*
        }

        impl Term {
            pub fn symbol(self) -> &'static str {
                match self {
                    $(Term::$name => $symbol,)*
                }
            }

            pub fn meaning(self) -> &'static str {
                match self {
                    $(Term::$name => $meaning,)*
                }
            }
        }
    };
}

terms! {
    Marks: "✓ ✗ ? ·", "The checker found that the row holds, that it fails, or that it cannot be decided; or it never came there.";
    Certificate: "certificate", "A proof as data. A small checker verifies it, and trusts nothing in it.";
    Paper: "Lagarias", "J. C. Lagarias, “Succinct certificates for the solvability of binary quadratic Diophantine equations”. Theorems, lemmas and Appendix B are cited from it.";
    Congruent: "≡", "a ≡ b (mod m) says that m divides a − b.";
    Signs: "±", "Either sign. Each ± is chosen by itself, and every choice gives a solution.";
    Surd: "x + y√D", "Multiply out the right side. What has no root in it gives x, and the multiple of the root gives y.";
    Unit: "(…)ⁿ", "The number in the brackets, times its conjugate, is 1. So multiplying by it turns a solution into the next.";
    Arrow: "→", "Put a solution in on the left, and the right is the next one outwards.";
    Parameter: "t", "Each integer t that is allowed gives one solution.";
    Ends: "12…89", "A long number shows only its first and last digits.";
    Least: "least", "Solutions come in order of |x| + |y|.";
    Equivalent: "~", "Two forms are equivalent if a substitution of determinant 1 takes one to the other. They then take the same values.";
    Forms: "F₁, F₂", "The two forms of the question. a₂ is the first coefficient of the second.";
    Substitution: "M", "The matrix of the substitution from one form to the other. Mᵀ is its transpose.";
    Coefficients: "a … f", "The coefficients of ax² + bxy + cy² + dx + ey + f = 0.";
    Standard: "a … f", "The coefficients of the equation as ax² + 2bxy + cy² + 2dx + 2ey + f = 0.";
    Discriminant: "Δ", "The discriminant b² − 4ac of ax² + bxy + cy².";
    Determinant: "D", "The determinant b² − ac of ax² + 2bxy + cy². For Pell's equation x² − Dy² = 1 it is that very D.";
    PellVariables: "y₁, y₂", "New variables, in which the equation has Pell's shape y₁² − D·y₂² = g.";
    PellValue: "g", "The right side of y₁² − D·y₂² = g.";
    CommonFactor: "h, G", "h is the common factor of y₁ and y₂. With it taken out, the right side is G = g/h².";
    Goal: "Q₀", "A form (G, B, C) of determinant D, which takes the value G. If the chain reaches it, x² − Dy² takes that value too.";
    Reduction: "S", "The substitution that turns Q₀ into a reduced form, the target. Sᵀ is its transpose, and S⁻¹ its inverse.";
    Gauss: "(a, b, c)", "The form ax² + 2bxy + cy², as Gauss and Lagarias write it. Its middle coefficient is halved.";
    Form: "[a, b, c]", "The form ax² + bxy + cy².";
    Reduced: "reduced", "With coefficients below about 2√D, in a certain balance. There are finitely many such forms, and they fall into cycles.";
    Start: "Ĩ, λ", "Ĩ is the form x² − Dy² after x → x + λy, which makes it reduced. λ is √D rounded down. Every chain starts at Ĩ.";
    StepForm: "Qₙ", "The form that step n reaches. Qₙ(u, v) is its value at x = u, y = v.";
    Neighbor: "I", "A Type I step: it moves to the next form of the cycle, by one term of the continued fraction.";
    Shift: "Sₙ, shift", "The substitution of Type I step n. The shift is its last entry, a term of the continued fraction up to sign. Sₙᵀ·Q·Sₙ is the form Q after it.";
    Composition: "II, ∘", "A Type II step: it composes two earlier forms, which multiplies their values and adds their distances.";
    Bilinear: "Bₙ", "The matrix of Type II step n. It says where the new form takes each product: at Bₙ·(x₁x₂, x₁y₂, y₁x₂, y₁y₂), for the points (x₁, y₁) and (x₂, y₂) of the operands.";
    Minors: "minors", "The determinants of the six pairs of columns of a 2×4 matrix.";
    Suspect: "?", "A number that the failed rule rests on. B21 is the entry of B in row 2, column 1.";
    Formulas: "short, long", "A step's short formula is about its form, and is checked exactly. Its long formula defines its matrix, whose entries may be too long to write.";
    StepMatrix: "Vₙ", "The substitution that takes Ĩ to the form of step n. V₀ is I, the identity. V[i,j] is the entry in row i, column j.";
    Identity: "B₀", "The matrix that composes Ĩ with itself. It multiplies numbers u + v(λ + √D).";
    Kronecker: "⊗", "The Kronecker product: each entry of one matrix times each entry of the other.";
    Scratch: "K, F, T, R", "Matrices on the way to a result. R is an integer matrix with B·R = I, and B₁₂ is the first two columns of B.";
    Laps: "W, A, L, k", "A is the matrix of one lap, the automorph, and L leads to the target. W = Aᵏ·L goes k times round and then there.";
    Power: "Pₙ", "Product number n on the way to W, by repeated squaring.";
    Unreduced: "U, z", "U takes x² − Dy² to Q₀, so h times its first column is ±y₁ and ±y₂. z is cD times the solution.";
    Modulus: "M, mod", "The checker keeps the long formulas short by running them modulo M. That is cD, the divisor in undoing the transform, times the problem's moduli.";
    Ball: "±", "A floating-point value carries an error radius. The true value lies within it.";
    BitsLeft: "bits left", "How many binary digits of the value are certain. At 0 even its sign is unknown.";
    Lost: "lost", "Bits lost to rounding, and to cancellation when terms of opposite signs are added.";
    Bound: "at most", "The most that may be lost, by Appendix B of Lagarias's paper.";
    Fraction: "[7; 1, 4, …]", "A continued fraction: 7 + 1/(1 + 1/(4 + …)). That of a square root repeats.";
    Convergent: "p/q", "A convergent: the value of the first n terms. Where p² − Dq² = 1, it solves Pell's equation.";
    Landing: "◂4 ┊", "Step 4 lands on this convergent. The dotted line marks those that the selected step jumps over.";
    Cycle: "cycle", "Reduced forms, each the neighbour of the last. The principal one holds Ĩ, and its forms begin with the values of p² − Dq².";
    Distance: "distance", "The logarithm of p + q√D. One lap is that of the least solution of x² − Dy² = 1 with y > 0.";
    Ring: "○ ● ◆", "A form, the selected step, and the target. An arc is a Type I step, and a chord a Type II step.";
    Curve: "●", "A solution. The dotted lines are the axes.";
    Centred: "X, Y, q, N", "About its centre (p/s, r/s), in coordinates X and Y, the equation is q(X, Y) = N for a form q.";
    Root: "B", "The middle coefficient of a form [N, B, C], which takes the value N.";
    Square: "t, p, q, v", "After completing the square, the equation is t² = p·v + q, where v is the other variable.";
    Line: "n, x₀, y₀", "n is the gcd of the two coefficients, and (x₀, y₀) is one solution.";
    Jacobi: "Jacobi symbol", "A sign that is quick to compute without factoring. It is −1 only for numbers that are no squares modulo n.";
    Companion: "a, b, u, v", "D is split as a·b, and u and v are the variables of the second equation au² − bv² = 1.";
    Orbit: "orbit", "The solutions that one solution gives when it is multiplied by the powers of a unit.";
    Pocklington: "Pocklington", "A proof that p is prime, from the primes of p − 1 and a base whose powers behave as they must modulo a prime.";
    Trace: "trace", "The t of z² − tz + 1 = 0. Modulo a prime, the powers of z repeat after p − 1 or p + 1 steps.";
    Elliptic: "elliptic curve", "The points of y² = x³ + ax + b modulo p can be added. The order of one is how often it is added to itself to give zero.";
    Order: "O, ω", "O holds the numbers x + yω, where ω is √Δ/2, or (1 + √Δ)/2 for an odd Δ.";
    Ideal: "I, [a, b + ω]", "An ideal: the sums of multiples of a and of b + ω. Its norm is a. A generator is a number whose multiples in O are just those.";
    Units: "η, θ, ε", "A unit is a number of O that divides 1. ε is the least above 1, η is the certificate's, and θ = η².";
    Factors: "α, factor", "α is too long to write. Begin with 1, and for each factor square, multiply by it, and divide out the integer that the ideal then has.";
    Character: "χ, degree", "χ(z) is z^((q − 1)/p) modulo a prime q. It is 1 at every power of degree p, such as a cube for p = 3.";
    Far: "far, end", "A hyperbola has four ends. A point is far if it is so far out along one that no bound lies beyond it.";
    Ternary: "F", "The equation as ax² + bxy + cy² + dxz + eyz + fz². Its zeros in coprime integers are the rational points (x/z, y/z) of the conic.";
    Diagonal: "S, a, b, c, n", "The change of variables S takes the form to a multiple of aX² + bY² + cZ². Its entry S21 is in row 2, column 1. n is the certificate's modulus.";
    Slope: "P, slope", "A line through the rational point P meets the conic once more. That point is rational exactly when the slope is.";
    Conductor: "f, S", "f² is a square factor of the discriminant. The substitution S brings it to light in the coefficients.";
}

/// The symbols in the words for a rule.
pub fn of_rule(rule: Rule) -> &'static [Term] {
    use Term::*;
    match rule {
        Rule::Equation | Rule::Unequal | Rule::Coprime | Rule::Eliminated | Rule::KnownCase | Rule::EveryCase => &[],
        Rule::Applies | Rule::PositiveModulus | Rule::OneSign | Rule::Finite | Rule::SmallPrime | Rule::Factored => &[],
        Rule::LowerBound | Rule::UpperBound => &[Ball],
        Rule::Congruence | Rule::Incongruence | Rule::EmptyCondition | Rule::EmptyRegion | Rule::NoResidue => {
            &[Congruent]
        }
        Rule::ConstantResidue | Rule::Parameter => &[Congruent],
        Rule::Integral => &[Modulus],
        Rule::Indefinite => &[Determinant, Discriminant],
        Rule::SquareDivisor => &[CommonFactor, PellValue, PellVariables],
        Rule::Determinant => &[Goal, Gauss, Determinant, CommonFactor],
        Rule::Unimodular => &[Reduction, Substitution],
        Rule::Earlier => &[Laps],
        Rule::Reduced => &[StepForm, Gauss, Reduced, Determinant],
        Rule::Neighbor => &[Shift, StepForm, Start, Gauss],
        Rule::Composition => &[StepForm, Bilinear, Composition, Start, Gauss],
        Rule::Minors | Rule::Oriented => &[Bilinear, Minors, StepForm, StepMatrix],
        Rule::Target => &[Reduction, Goal, Gauss, CommonFactor],
        Rule::Automorph => &[Start, Gauss, Cycle],
        Rule::Power => &[Laps],
        Rule::Transforms | Rule::SecondColumn => &[Substitution, Forms, Form],
        Rule::SameDiscriminant | Rule::Divides => &[Discriminant],
        Rule::Differ => &[Forms, Form, Discriminant, Reduced],
        Rule::OddModulus | Rule::Jacobi => &[Jacobi],
        Rule::Centre => &[Centred, Discriminant],
        Rule::ExactFactor => &[Centred, Diagonal, Discriminant],
        Rule::Splits => &[Companion, Determinant, Paper],
        Rule::NotASolution => &[Congruent, Form, Reduced, Centred, Orbit],
        Rule::Pocklington => &[Pocklington],
        Rule::Cycle | Rule::OffCycle => &[Form, Cycle],
        Rule::Lucas => &[Trace],
        Rule::Elliptic => &[Elliptic],
        Rule::Proved => &[],
        Rule::Conductor => &[Conductor, Form],
        Rule::Candidates | Rule::Near => &[Far, Centred, Cycle],
        Rule::Ideal => &[Ideal, Order, Form],
        Rule::Link | Rule::Generates => &[Factors, Ideal, Order, Discriminant],
        Rule::Unit | Rule::Index | Rule::Fundamental => &[Units],
        Rule::NoPower | Rule::Degree | Rule::Character => &[Character, Units, Factors, Ideal],
        Rule::Zero | Rule::LowestTerms => &[Ternary],
        Rule::Diagonal | Rule::Definite => &[Diagonal],
        Rule::InOrder | Rule::Missing => &[Least],
    }
}
