//! The way from a question to the form in which it is decided, line by line.

mod conics;
mod pell;
mod rational;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use super::glossary::Term;
use super::notation::sum;
use super::question::Question;
use super::row::Row;
use super::selection::Selection;
use crate::certificate::{Certificate, Claim, Equivalence, Refutation, Witness};
use crate::check::{companion, second_column};
use crate::problem::{Case, Conic, Problem, QuadraticForm};

pub struct Derivation {
    pub title: &'static str,
    /// Never empty. A label is the formula, and the text is the same with this problem's numbers.
    pub rows: Vec<Row>,
}

impl Derivation {
    /// A chain that `is_open` is still being built, and has no ending to show.
    pub fn new(question: &Question, certificate: Option<&Certificate>, is_open: bool) -> Self {
        let succinct = certificate.and_then(Certificate::succinct);
        let claim = certificate.map(|certificate| &certificate.claim);
        let (mut rows, mut problem, mut further) = (Vec::new(), question.curve(certificate), BigInt::one());
        if let Question::Problem(whole) = question {
            rows = preliminaries(whole, &problem);
            if !whole.domain.is_integers() {
                rows.extend(rational::rows(whole, &problem, certificate));
                return Derivation { title: "Derivation", rows };
            }
            let constant = problem.coprime.then(|| problem.equation.f.abs());
            further = whole.eliminated.iter().map(|variable| &variable.denominator).chain(&constant).product();
        }
        if let Question::Forms(forms) = question {
            rows = equivalence(forms, claim);
            if succinct.is_none() {
                return Derivation { title: "Derivation", rows };
            }
        }
        if let Some(Claim::Unsolvable { proof: Refutation::NegativePell { a, b, witness }, .. }) = claim {
            problem = companion([a, b]);
            further = BigInt::one();
            rows.push(Row::new("D = a·b", format!("{a}·{b}")).citing("Theorem 1.3").terms(&[Term::Companion, Term::Determinant, Term::Paper]).why(
                "Lagarias, Theorem 1.3: if D splits so that au² − bv² = 1 is solvable, every unit has norm +1, and −1 is no norm.",
            ));
            rows.push(Row::new("au² − bv² = 1", problem.typeset_equation()).citing("Theorem 1.3").terms(&[Term::Companion]).why(
                "So the proof of “no” is a proof of “yes” for this second equation. The lines below are about it.",
            ));
            if let Witness::Direct { x: u, y: v } = witness {
                rows.push(
                    Row::new("u, v", format!("{u}, {v}"))
                        .terms(&[Term::Companion])
                        .why("A solution of the second equation."),
                );
                let unit = format!("{} + {}·√{}", a * u * u + b * v * v, (u * v).abs() * 2u8, a * b);
                rows.push(Row::new("(u√a + v√b)²", unit).terms(&[Term::Companion, Term::Unit]).why(
                    "A unit that is not ± a square of a unit. If a unit had norm −1, every unit of norm +1 would be one.",
                ));
                return Derivation { title: "Derivation", rows };
            }
        }
        if problem.names() != ["x", "y"] {
            let why = "The formulas below call the two variables x and y. Their other letters are their own.";
            rows.push(Row::new("x, y", problem.names().join(", ")).why(why));
        }
        // A refutation with no chain works about the centre, with Δ and not D.
        let is_refuted = succinct.is_none() && matches!(claim, Some(Claim::Unsolvable { .. }));
        if problem.equation.conic() != Conic::Hyperbola || is_refuted {
            rows.extend(conics::rows(&problem));
            return Derivation { title: "Derivation", rows };
        }
        rows.extend(pell::transform(&problem));
        rows.extend(succinct.into_iter().flat_map(|proof| pell::reduction(&problem, proof)));
        rows.extend(
            succinct.filter(|_| !is_open).into_iter().flat_map(|proof| pell::ending(&problem, &further, proof)),
        );
        Derivation { title: "Pell transform", rows }
    }

    pub fn selection(&self, index: usize) -> Selection {
        let label = &self.rows[index].label;
        Selection::Line(label.clone(), self.rows[..=index].iter().filter(|row| row.label == *label).count())
    }
}

/// How a problem comes down to the case that the other rows are about.
fn preliminaries(problem: &Problem, case: &Case) -> Vec<Row> {
    let why =
        "This variable follows from the other two, so the equation leaves it out. The conditions keep it an integer.";
    let mut rows: Vec<_> =
        problem.typeset_definitions().into_iter().map(|text| Row::new("eliminated", text).why(why)).collect();
    if let Some(index) = problem.cases.iter().position(|other| other == case).filter(|_| problem.cases.len() > 1) {
        let text = [vec![problem.typeset_equation(case)], case.typeset_conditions()].concat().join(", ");
        rows.push(Row::new(format!("alternative {} of {}", index + 1, problem.cases.len()), text).why(
            "One solvable alternative solves the problem, and a “no” must refute each. The lines below are about this one.",
        ));
    }
    rows
}

fn equivalence(forms @ [first, second]: &[QuadraticForm; 2], claim: Option<&Claim>) -> Vec<Row> {
    let text = |QuadraticForm { a, b, c }: &QuadraticForm| sum([(a, "x²"), (b, "xy"), (c, "y²")]);
    let [left, right] = forms.each_ref().map(QuadraticForm::discriminant);
    let kind = match () {
        () if left != right => "These differ, so the forms are not equivalent.",
        () if left.is_negative() => "It is negative, so each class holds exactly one reduced form.",
        () if left.sqrt().pow(2) == left => "It is a square, so the forms factor, and each class has a normal form.",
        () => "It is positive and no square, so each class is one cycle of reduced forms.",
    };
    let mut rows = vec![
        Row::new("F₁", text(first)).terms(&[Term::Forms]).why("The first form."),
        Row::new("F₂", text(second))
            .terms(&[Term::Forms, Term::Equivalent])
            .why("The second form. Is it the first one after a substitution of determinant 1?"),
        Row::new("Δ = b² − 4ac", if left == right { left.to_string() } else { format!("{left} and {right}") })
            .terms(&[Term::Discriminant, Term::Coefficients])
            .why(format!("A substitution of determinant 1 keeps the discriminant. {kind}")),
    ];
    match claim {
        Some(Claim::Equivalent { proof: Equivalence::Matrix(matrix), .. }) => {
            rows.push(
                Row::matrix("Mᵀ·F₁·M = F₂", matrix)
                    .terms(&[Term::Substitution, Term::Forms])
                    .why("The substitution M is short enough to be its own proof."),
            );
        }
        Some(Claim::Equivalent { .. }) => {
            let [top, bottom] = second_column(forms).map(|[u, v]| sum([(&u, "x"), (&v, "y")]));
            rows.push(
                Row::new("F₁(x, y) = a₂", format!("{} = {}", text(first), second.a))
                    .citing("Theorem 7.1")
                    .terms(&[Term::Forms, Term::Paper])
                    .why("Lagarias, Theorem 7.1: the first column (x, y) of the substitution solves this equation."),
            );
            rows.push(Row::new("second column", format!("({top}, {bottom}) / {}", 2 * &second.a)).citing("Theorem 7.1").terms(&[Term::Substitution, Term::Forms]).why(
                "The first column fixes the second. If this is integral too, the forms are equivalent: one congruence.",
            ));
        }
        _ => {}
    }
    rows
}
