//! Why each kind of certificate proves its claim, in prose.

use std::fmt::Display;

use super::ideals::ideals;
use super::notation::{SHOWN_DIGITS, formula};
use crate::certificate::{Claim, Entry, Equivalence, List, Obstruction, Prime, Refutation, Sign, Succinct, Witness};
use crate::check::{Method, Transform, companion, second_column};
use crate::problem::{Axis, Case, Equation, Problem};
use crate::report::typeset::counted;

/// Of a longer list, the rest is only counted.
const LISTED_SOLUTIONS: usize = 100;

pub fn argument(claim: &Claim) -> String {
    match claim {
        Claim::Solvable { problem, case, proof, list } => {
            let first = match (problem.cases.len(), problem.cases.get(*case)) {
                (_, None) => "The certificate names an alternative that the problem does not have.".to_owned(),
                (1, Some(only)) => solution(only, proof),
                (_, Some(solved)) => format!("We solve alternative~{}. {}", case + 1, solution(solved, proof)),
            };
            first + &list.as_ref().map(|list| listed(problem, list)).unwrap_or_default()
        }
        Claim::Unsolvable { problem, proof } => alternatives(problem, proof),
        Claim::Equivalent { proof: Equivalence::Matrix(rows), .. } => {
            format!("The substitution $M = {}$ has determinant 1 and takes $F_1$ to $F_2$.", matrix(rows))
        }
        Claim::Equivalent { forms, proof: Equivalence::Succinct(proof) } => format!(
            "A solution of $F_1(x, y) = a_2$ is the first column of a matrix of determinant 1 that takes $F_1$ to $F_2$, \
             provided that the second column, $\\frac{{1}}{{2a_2}} {} \\binom{{x}}{{y}}$, is integral. \
             We exhibit such a solution.\n\n{}",
            matrix(&second_column(forms)),
            succinct(&forms[0].representing(&forms[1].a), proof),
        ),
        Claim::Inequivalent { proof, .. } => obstruction(proof),
    }
}

fn alternatives(problem: &Problem, proof: &Refutation) -> String {
    match (&problem.cases[..], proof.parts()) {
        ([case], [proof]) => refutation(case, proof),
        (cases, proofs) => {
            let paragraph = |((case, proof), number)| {
                format!("\\paragraph{{Alternative {number}.}} {}\n\n", refutation(case, proof))
            };
            cases.iter().zip(proofs).zip(1..).map(paragraph).collect()
        }
    }
}

fn listed(problem: &Problem, List { complete, later, rest }: &List) -> String {
    let entry = |Entry { proof, .. }: &Entry| match proof {
        Witness::Direct { x, y } => format!("${}$", math(format!("({x}, {y})"))),
        Witness::Succinct(proof) => format!("one that a chain of {} denotes", counted(&proof.steps.len(), "step")),
    };
    let mut entries: Vec<_> = later.iter().take(LISTED_SOLUTIONS).map(entry).collect();
    entries.extend((later.len() > LISTED_SOLUTIONS).then(|| format!("and {} more", later.len() - LISTED_SOLUTIONS)));
    let further = match later.is_empty() {
        true => String::new(),
        false => format!(
            "\n\n\\paragraph{{The further solutions.}} They are {}. Each is checked as the first is, and comes after the one \
             before it.",
            entries.join(",\n")
        ),
    };
    format!(
        "{further}\n\n\\paragraph{{None is missing.}} Add to the conditions that a solution is not listed{}. It remains to \
         show that none is then left.\n\n{}",
        if *complete { "" } else { ", and comes before the last that is" },
        alternatives(problem, rest),
    )
}

pub fn math(value: impl Display) -> String {
    formula(&value.to_string(), SHOWN_DIGITS)
}

/// A matrix on one line, rows between semicolons, so that long entries can break.
pub fn matrix<T: Display, const N: usize>(rows: &[[T; N]; 2]) -> String {
    let [top, bottom] = rows.each_ref().map(|row| row.each_ref().map(math).join(r",\allowbreak "));
    format!(r"[{top};\allowbreak\ {bottom}]")
}

fn solution(case: &Case, witness: &Witness) -> String {
    match witness {
        Witness::Direct { x, y } => {
            let [x, y] = [(&case.x, x), (&case.y, y)].map(|(v, value)| math(format!("{} = {value}", v.name)));
            format!("Take ${x}$ and ${y}$. Substituting them confirms the equation and every condition.")
        }
        Witness::Succinct(proof) => succinct(case, proof),
    }
}

fn succinct(case: &Case, proof: &Succinct) -> String {
    let Transform { standard, determinant, g } = Transform::new(&case.equation);
    let Equation { a, b, c, d, e, f } = &standard;
    let Succinct { h, form, reduction, target, automorph, power, signs, steps } = proof;
    let [first_sign, second_sign] = signs.map(|sign| if sign == Sign::Plus { "" } else { "-" });
    format!(
        r"The solution is denoted rather than written out, by the method of J.~C.~Lagarias, \emph{{Succinct certificates
for the solvability of binary quadratic Diophantine equations}}. A form $(a, b, c)$ stands for $ax^2 + 2bxy + cy^2$,
and a matrix is written by rows.

\paragraph{{The Pell transform.}} Write the equation as $ax^2 + 2bxy + cy^2 + 2dx + 2ey + f = 0$, with
$(a, b, c, d, e, f) = {coefficients}$. Then $D = b^2 - ac = {determinant}$. In $y_1 = Dx + be - cd$ and
$y_2 = bx + cy + e$ it reads $y_1^2 - Dy_2^2 = g$, where $g = {g}$.

\paragraph{{A form that takes the value.}} Let $h = {h}$ and $Q_0 = (G, B, C) = {form}$, so that $h^2G = g$. The
substitution $S = {reduction}$ takes $Q_0$ to the form of step~{target}.

\paragraph{{The chain.}} Step~0 is $\tilde I = (1, \lambda, \lambda^2 - D)$, where $\lambda = \lfloor\sqrt D\rfloor$.
Each of the {length} steps after it defines an integer matrix $V$ that takes $\tilde I$ to that step's form. A neighbour
of step~$i$ with shift $\delta$ has $V = V_i\,[0, 1;\ -1, \delta]$. A composite of steps $i$ and~$j$ with matrix $B$ has
$VB = B_0(V_i \otimes V_j)$, where $B_0 = [1, 0, 0, D - \lambda^2;\ 0, 1, 1, 2\lambda]$.

\paragraph{{The solution.}} Step~{automorph} returns to $\tilde I$, so its matrix is an automorph. With $k = {power}$, the
matrix $U = [1, \lambda;\ 0, 1]\,V_{{{automorph}}}^k\,V_{{{target}}}\,S^{{-1}}$ takes $y_1^2 - Dy_2^2$ to $Q_0$. Hence
$y_1 = {first_sign}hU_{{11}}$ and $y_2 = {second_sign}hU_{{21}}$ solve the transformed equation. Evaluating these formulas
modulo a multiple of $cD$ shows that $x$ and $y$ are integers and meet the conditions on residues. Evaluating them in
floating point, with a rigorous radius, shows that they meet those on size.",
        coefficients = math(format!("({a}, {b}, {c}, {d}, {e}, {f})")),
        determinant = math(determinant),
        g = math(g),
        h = math(h),
        form = math(form),
        reduction = matrix(reduction),
        length = steps.len(),
        power = math(power),
    )
}

fn refutation(case: &Case, proof: &Refutation) -> String {
    let name = |axis: &Axis| math(&case.variable(*axis).name);
    match proof {
        Refutation::EachCase(_) => "The certificate has a list of refutations in place of one.".into(),
        Refutation::EmptyRegion => {
            "No pair of integers meets the conditions: one of them admits nothing, or the congruences disagree, or the \
             bounds leave finitely many parallel lines, none of which holds an admissible point."
                .into()
        }
        Refutation::EmptyCondition { variable } => format!("No integer meets all the conditions on ${}$.", name(variable)),
        Refutation::Modulus { modulus } => format!(
            "Divide the polynomial by the greatest common divisor of its coefficients, and call the result $F$. A solution \
             would give $F \\equiv 0$ modulo $m = {}$. No pair of residues that the conditions allow does so.",
            math(modulus),
        ),
        Refutation::NonResidue { variable, modulus } => format!(
            "Completing the square in ${}$ makes a square equal to a polynomial in ${}$. Modulo $n = {}$, that polynomial \
             has one value $k$ wherever the congruences hold. The Jacobi symbol $(k/n)$ is $-1$, so $k$ is not a square.",
            name(variable),
            name(&variable.other()),
            math(modulus),
        ),
        Refutation::InertFactor { factor } => format!(
            "{CENTRED} The number $n = {}$ divides $N$, is coprime to $N/n$, and has Jacobi symbol $(\\Delta/n) = -1$. So \
             some prime $p$ with $(\\Delta/p) = -1$ divides $N$ an odd number of times. But such a prime divides \
             $q(X, Y)$ only by dividing both $X$ and $Y$, and so an even number of times.",
            math(factor),
        ),
        Refutation::JointBound { .. } => {
            "Take two of the linear forms in the conditions as new variables. Their bounds are then a box, within which the \
             left side minus the right keeps one sign, so it is never zero there."
                .into()
        }
        Refutation::JointScan { condition } => format!(
            "The bounds leave finitely many values of ${}$. Each is a line, which meets the conic in no admissible point.",
            math(case.conditions().nth(*condition).map(|(form, _)| case.typeset_form(form)).unwrap_or_default()),
        ),
        Refutation::RealBound => {
            "Let $F$ be the left side minus the right. It keeps one sign within the bounds, so it is never zero there.".into()
        }
        Refutation::NegativePell { a, b, witness } => {
            let companion = companion([a, b]);
            format!(
                "If $au^2 - bv^2 = 1$ is solvable, with $ab = D$ and $a, b > 1$, then $x^2 - Dy^2 = -1$ is not (Lagarias, \
                 Theorem~1.3). So it is enough to solve ${}$.\n\n{}",
                math(companion.typeset_equation()),
                solution(&companion, witness),
            )
        }
        Refutation::Scan { variable } => format!(
            "The bounds and the shape of the curve leave finitely many values of ${}$. For none of them does the equation \
             have an admissible root ${}$.",
            name(variable),
            name(&variable.other()),
        ),
        Refutation::Degenerate => {
            "The conic is degenerate: its rational points, if any, are one point or lie on at most two lines. None of them \
             is an integer point that meets the conditions."
                .into()
        }
        Refutation::Exhaustion { primes } => exhaustion(Method::of(case)) + &factorization(primes),
        Refutation::Ideals(proof) => format!("{CENTRED} {CANDIDATES}{} {}", factorization(&proof.primes), ideals(proof)),
    }
}

const CENTRED: &str = "About its centre the equation reads $q(X, Y) = N$, for a form $q$ of discriminant $\\Delta$.";

const CANDIDATES: &str = "A solution with $\\gcd(X, Y) = t$ makes $q$ equivalent to a form $[N/t^2, B, C]$ with \
                          $B^2 \\equiv \\Delta \\pmod{4N/t^2}$, and the factors of $N$ give every such form.";

fn factorization(primes: &[Prime]) -> String {
    let listed: Vec<_> = primes.iter().map(|prime| format!("${}$", math(&prime.value))).collect();
    match listed.is_empty() {
        true => String::new(),
        false => format!(" The factorization rests on these primes, each proved below: {}.", listed.join(", ")),
    }
}

fn exhaustion(method: Option<Method>) -> String {
    match method {
        Some(Method::Origin) => "The conic passes through the origin. At a solution with $\\gcd(x, y) = 1$, the linear part \
                                 $dx + ey$ therefore divides $ae^2 - bde + cd^2$. Each divisor gives a line, which meets \
                                 the conic in at most two points, and none of them is admissible."
            .into(),
        Some(Method::Parabola) => "In new integer coordinates the equation reads $mt^2 + dt + es + f = 0$, so $t$ is a root of a \
                            congruence modulo $e$. The factors of $e$ give every root, and none leads to an admissible \
                            point."
            .into(),
        Some(Method::Divisors) => format!(
            "{CENTRED} As $\\Delta$ is a square, $q$ is a product of two linear factors, each of which must divide $N$. No \
             divisor leads to an admissible point."
        ),
        Some(Method::Ellipse) => format!(
            "{CENTRED} {CANDIDATES} Reduction shows which of them are equivalent to $q$, and none of those gives an \
             admissible point."
        ),
        _ => format!(
            "{CENTRED} {CANDIDATES} Those on the cycle of $q$ each give orbits of solutions under its automorph. An orbit is \
             followed until it has passed the bounds, and from there through one period of its residues. None holds an \
             admissible point."
        ),
    }
}

fn obstruction(proof: &Obstruction) -> String {
    match proof {
        Obstruction::Discriminant => "Equivalent forms have the same discriminant, and these do not.".into(),
        Obstruction::Content => {
            "The coefficients of equivalent forms have the same greatest common divisor, and these do not.".into()
        }
        Obstruction::Character { modulus, points: [[p, q], [r, s]] } => format!(
            "Divide each form by the greatest common divisor of its coefficients. Modulo $n = {}$, an odd divisor of the \
             discriminant, the product of two values of one form is a square. But $F_1{} \\cdot F_2{}$ has Jacobi symbol \
             $-1$, so the two forms do not take the same values.",
            math(modulus),
            math(format!("({p}, {q})")),
            math(format!("({r}, {s})")),
        ),
        Obstruction::NormalForm => {
            "Where the discriminant is negative or a square, each class holds exactly one normal form. Those of $F_1$ and \
             $F_2$ differ."
                .into()
        }
        Obstruction::Cycle => {
            "Two reduced indefinite forms are equivalent exactly when they lie on one cycle. The cycle of $F_1$ does not \
             hold the reduction of $F_2$."
                .into()
        }
        Obstruction::Ideals { proof, .. } => format!(
            "Divide both forms by their common factor, call the first $q$, and let $N$ be the first coefficient of the second \
             after a change of basis. A matrix from one to the other would have a first column $(X, Y)$ with $q(X, Y) = N$, \
             and the second form would be its candidate. {}",
            ideals(proof),
        ),
    }
}
