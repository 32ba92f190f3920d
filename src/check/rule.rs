//! The name, the formula and the purpose of every rule. Text only: nothing here decides anything.

macro_rules! rules {
    ($($name:ident: $identity:literal, $meaning:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Rule {
            $(#[doc = $meaning] $name,)*
        }

        impl Rule {
            /// What must hold, as a formula or a clause.
            pub fn identity(self) -> &'static str {
                match self {
                    $(Rule::$name => $identity,)*
                }
            }

            /// What the rule establishes, in a plain sentence.
            pub fn meaning(self) -> &'static str {
                match self {
                    $(Rule::$name => $meaning,)*
                }
            }
        }
    };
}

rules! {
    Equation: "F(x, y) = 0", "The pair satisfies the equation.";
    Congruence: "v ≡ residue (mod modulus)", "The value lies in the residue class that the problem asks for.";
    LowerBound: "v ≥ min", "The value is not below its lower bound.";
    UpperBound: "v ≤ max", "The value is not above its upper bound.";
    Incongruence: "v ≢ residue (mod modulus)", "The value avoids a residue class that the problem excludes.";
    Unequal: "v ≠ value", "The value is not one that the problem excludes.";
    Coprime: "gcd(x, y) = 1", "A common divisor of x and y would divide the constant term f, so residues modulo f rule it out.";
    Eliminated: "the eliminated variable is an integer", "Its denominator divides its numerator.";
    KnownCase: "the problem has this case", "A solution of one alternative solves the problem.";
    EveryCase: "each case has a refutation", "A problem has no solution if none of its alternatives has one.";
    Indefinite: "D > 0 is not a square", "The conic is a hyperbola with irrational asymptotes, so its forms lie on cycles.";
    SquareDivisor: "h²·G = g", "With the common factor h of y₁ and y₂ taken out, what is left must have norm G.";
    Determinant: "B² − G·C = D", "Q₀ is a form of determinant D that takes the value G.";
    Unimodular: "det = 1", "The substitution can be undone over the integers, and keeps orientation.";
    Earlier: "operands come earlier", "A step builds only on what is already proved.";
    Reduced: "Q is reduced, of determinant D", "The form is one of the finitely many small ones that make up the cycles.";
    Neighbor: "Q′ = Sᵀ·Q·S", "One step along the cycle: the new form is equivalent to the old one.";
    Composition: "Q₁(x)·Q₂(y) = Q₃(B·(x⊗y))", "The new form takes every product of values of its operands, so their distances add.";
    Minors: "the minors of B have gcd 1", "B has an integer right inverse, so the long formula gives an integer matrix.";
    Oriented: "a₁·Δ₁₂ > 0 and a₂·Δ₁₃ > 0", "B composes the operands themselves, not their mirror images.";
    Target: "Sᵀ·Q₀·S = the target's form", "The chain ends where Q₀ reduces to, so Q₀ is principal and G is a norm.";
    Automorph: "the automorph's form = Ĩ", "This chain goes all the way round, so its matrix turns solutions into solutions.";
    Power: "k ≥ 0", "The automorph is applied a whole number of times, always forwards.";
    Integral: "cD·v ≡ 0 (mod cD)", "Undoing the Pell transform divides by cD, and the division is exact.";
    Transforms: "Mᵀ·Q₁·M = Q₂", "The matrix takes the first form to the second.";
    SameDiscriminant: "Δ₁ = Δ₂", "Equivalent forms have one discriminant.";
    SecondColumn: "the second column is integral", "The solution extends to a matrix of determinant 1 that gives the second form.";
    Applies: "the argument fits the claim", "This kind of proof is made for this kind of equation.";
    EmptyCondition: "no integer meets the conditions", "The conditions on one variable exclude every integer.";
    EmptyRegion: "no pair meets the conditions", "The conditions together exclude every pair of integers.";
    PositiveModulus: "the modulus is positive", "Residues are taken only modulo a positive number.";
    NoResidue: "F(x, y) ≢ 0 (mod m)", "No solution can have these residues.";
    OddModulus: "n is odd and positive", "The Jacobi symbol is defined for such n.";
    ConstantResidue: "(2ax + by + d)² ≡ k (mod n)", "After completing the square, the other side is the same modulo n for every admissible value.";
    Jacobi: "the Jacobi symbol is −1", "A number with Jacobi symbol −1 is not a square modulo n.";
    Centre: "q(X, Y) = N", "Moving the origin to the centre of the conic removes the linear terms.";
    ExactFactor: "n divides N and is coprime to N/n", "Some prime of n, modulo which Δ is no square, divides N an odd number of times; no value of q allows that.";
    OneSign: "F keeps one sign within the bounds", "The curve misses the region, so no real solution lies in it.";
    Splits: "a·b = D with a, b > 1", "If ax² − by² = 1 is solvable, the fundamental unit has norm +1, and x² − Dy² = −1 is not (Theorem 1.3).";
    Finite: "the variable has finitely many values", "Only finitely many values need to be tried.";
    NotASolution: "the case gives no admissible solution", "This case is ruled out.";
    SmallPrime: "p has no divisor up to √p", "Trial division proves p prime.";
    Pocklington: "E² > p, aᵖ⁻¹ ≡ 1, gcd(a^((p−1)/q) − 1, p) = 1", "Every prime factor of p is 1 modulo the factored part E of p − 1, so p is prime.";
    Factored: "the primes divide the number down to 1", "The factorization is complete, so no divisor or root can be missed.";
    Parameter: "m·t² + d·t + e·s + f = 0", "In new integer coordinates t and s, a solution needs a root t modulo e.";
    Cycle: "the cycle closes", "The walk has met every reduced form that is equivalent to its start.";
    Differ: "the invariants differ", "Equivalent forms would agree here.";
    Divides: "n divides Δ", "Modulo a divisor of Δ, the product of two values of one form is a square.";
}
