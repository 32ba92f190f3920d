//! Why each kind of certificate proves its claim, in prose.

use std::fmt::Display;

use super::ideals::ideals;
use crate::certificate::{Claim, Diagonal, Entry, Equivalence, List, Obstruction, Refutation, Sign, Succinct, Witness};
use crate::check::{Transform, companion, second_column};
use crate::problem::{Case, Domain, Equation, Problem, QuadraticForm};
use crate::report::argument::{Examined, Principle, of_case, of_forms};
use crate::report::phrase::{Phrase, say};
use crate::report::rational::{self, Variables};
use crate::report::tex::{SHOWN_DIGITS, formula, phrase};
use crate::report::typeset::counted;

/// Of a longer list, the rest is only counted.
const LISTED_SOLUTIONS: usize = 100;

/// What a refutation shows is said only if it `is_valid`.
pub fn argument(claim: &Claim, is_valid: bool) -> String {
    match claim {
        Claim::Solvable { problem, case, proof, list } => {
            let first = match (problem.cases.len(), problem.cases.get(*case)) {
                (_, None) => "The certificate names an alternative that the problem does not have.".to_owned(),
                (1, Some(only)) => solution(only, &problem.domain, proof),
                (_, Some(solved)) => {
                    format!("We solve alternative~{}. {}", case + 1, solution(solved, &problem.domain, proof))
                }
            };
            first + &list.as_ref().map(|list| listed(problem, list)).unwrap_or_default()
        }
        Claim::Unsolvable { problem, proof } => alternatives(problem, proof, is_valid),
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
        Claim::Inequivalent { forms, proof } => obstruction(forms, proof, is_valid),
    }
}

fn alternatives(problem: &Problem, proof: &Refutation, gives_reasons: bool) -> String {
    match (&problem.cases[..], proof.parts()) {
        ([case], [proof]) => refutation(case, &problem.domain, proof, gives_reasons),
        (cases, proofs) => {
            let paragraph = |((case, proof), number)| {
                format!(
                    "\\paragraph{{Alternative {number}.}} {}\n\n",
                    refutation(case, &problem.domain, proof, gives_reasons)
                )
            };
            cases.iter().zip(proofs).zip(1..).map(paragraph).collect()
        }
    }
}

fn listed(problem: &Problem, List { complete, later, rest }: &List) -> String {
    let entry = |Entry { proof, .. }: &Entry| match proof {
        Witness::Direct { x, y } => format!("${}$", math(format!("({x}, {y})"))),
        Witness::Point([x, y, z]) => format!("${}$", math(format!("({x}, {y}, {z})"))),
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
        // A reason says that there is no solution at all.
        alternatives(problem, rest, false),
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

fn solution(case: &Case, domain: &Domain, witness: &Witness) -> String {
    match witness {
        Witness::Point(own) => format!(
            "Take {}. Substituting it confirms the equation.",
            phrase(&rational::point(&case.names(), domain, own))
        ),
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

fn refutation(case: &Case, domain: &Domain, proof: &Refutation, gives_reason: bool) -> String {
    let reason = gives_reason.then(|| of_case(case, domain, proof));
    let details = match proof {
        Refutation::NegativePell { a, b, witness } => solution(&companion([a, b]), &Domain::Integers, witness),
        Refutation::Diagonal(own) => phrase(&substitution(case, domain, own)),
        Refutation::Ideals(own) => format!("{CANDIDATES} {}", ideals(own, Examined::of_case(case, proof))),
        _ => String::new(),
    };
    format!("{}\n\n{details}", argued(proof.principle(), reason))
}

fn substitution(case: &Case, domain: &Domain, proof: &Diagonal) -> Phrase {
    let variables = Variables::new(&case.names(), domain);
    let [x, y, z] = &variables.old;
    let start = match domain {
        Domain::Triples(_) => say![""],
        _ => say![
            "Write the solution as " ["({x}/{z}, {y}/{z})"] " in integers, so that "
            ["{} = 0", rational::form(&case.equation, &variables.old)] ". "
        ],
    };
    say![{start} "The change of variables is " {Phrase::listed(variables.substitution(&proof.basis).map(Phrase::math), "and")} "."]
}

fn argued(Principle { why, .. }: Principle, reason: Option<Phrase>) -> String {
    phrase(&Phrase::joined(std::iter::once(why).chain(reason), " "))
}

const CANDIDATES: &str = r"About its centre the equation reads $q(X, Y) = N$, for a form $q$ of discriminant $\Delta$. A
solution with $\gcd(X, Y) = t$ makes $q$ equivalent to a form $[N/t^2, B, C]$ with $B^2 \equiv \Delta \pmod{4N/t^2}$, and the
factors of $N$ give every such form.";

const SECOND_FORM: &str = r"Divide both forms by their common factor, call the first $q$, and let $N$ be the first coefficient
of the second after a change of basis. A matrix from one to the other would have a first column $(X, Y)$ with $q(X, Y) = N$,
and would take $q$ to a form that begins with $N$.";

fn obstruction(forms: &[QuadraticForm; 2], proof: &Obstruction, is_valid: bool) -> String {
    let details = match proof {
        Obstruction::Ideals { proof: own, .. } => {
            format!("{SECOND_FORM} {}", ideals(own, Examined::of_forms(forms, proof)))
        }
        _ => String::new(),
    };
    format!("{}\n\n{details}", argued(proof.principle(), is_valid.then(|| of_forms(forms, proof))))
}
