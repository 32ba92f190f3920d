//! A long formula taken apart: its matrix products, their entries, and each entry's products and sums.

use num_bigint::BigInt;

use super::branches::{Builder, Subject};
use crate::check::{Ball, Formula, Product};
use crate::trace::{Entry, Working, operands};
use crate::workbench::checked::{Address, Chain, Depth, Stage, Workings};
use crate::workbench::glossary::Term;
use crate::workbench::notation::{approximate, factor, in_full, indexed};
use crate::workbench::row::{Row, Value, entry_name};
use crate::workbench::selection::Node;

trait Shown {
    fn brief(&self) -> String;
    fn full(&self) -> String;
}

impl Shown for BigInt {
    fn brief(&self) -> String {
        self.to_string()
    }
    fn full(&self) -> String {
        self.to_string()
    }
}

impl Shown for Ball {
    fn brief(&self) -> String {
        approximate(self, 4)
    }
    fn full(&self) -> String {
        in_full(self)
    }
}

/// The symbols in a long formula.
pub fn terms(chain: &Chain, stage: Stage) -> &'static [Term] {
    let Stage::Formula(index) = stage else {
        return &[Term::Unreduced, Term::Laps, Term::Reduction, Term::Start, Term::CommonFactor, Term::PellVariables];
    };
    match chain.program.formulas[index] {
        Formula::Start => &[Term::StepMatrix],
        Formula::Neighbor { .. } => &[Term::StepMatrix, Term::Shift],
        Formula::Compose { .. } => &[Term::StepMatrix, Term::Bilinear, Term::Identity, Term::Kronecker],
        Formula::Multiply { .. } => &[Term::Power, Term::StepMatrix, Term::Laps],
    }
}

pub fn citation(chain: &Chain, stage: Stage) -> &'static str {
    let Stage::Formula(index) = stage else { return "Lemma 4.2, (8.10)" };
    match chain.program.formulas[index] {
        Formula::Start => "Lemma 6.3",
        Formula::Neighbor { .. } => "(6.22)",
        Formula::Compose { .. } => "Lemma 6.1, (6.25)",
        Formula::Multiply { .. } => "(8.6)",
    }
}

pub fn arithmetics(builder: &mut Builder, chain: &Chain, stage: Stage) {
    if stage == Stage::Formula(0) {
        return;
    }
    let workings = &Workings::new(chain, stage);
    let run = |divides| Run { chain, stage, workings, divides };
    let why = "Modulo M every number stays short. This run decides integrality and the congruences.";
    let row = Row::new("", format!("modulo {}", workings.modular[0].0)).why(why).terms(&[Term::Modulus]);
    builder.fork(Node::Modular, row, Subject::Whole, |rows| run(false).products(rows, &workings.modular[0].1));
    let why = "Each number is a ball with a rigorous radius. This run decides signs and bounds.";
    let row = Row::new("", format!("in floating point, {} bits", chain.precision())).why(why);
    builder.fork(
        Node::Floating,
        row.terms(&[Term::Ball, Term::BitsLeft]).citing("Appendix B"),
        Subject::Whole,
        |rows| run(true).products(rows, &workings.floating),
    );
    if let Some(exact) = &workings.exact {
        let why = "These numbers are still short enough to write. The checker never needs them.";
        let row = Row::new("", "exactly").why(why).terms(&[Term::Formulas]);
        builder.fork(Node::Exact, row, Subject::Whole, |rows| run(true).products(rows, exact));
    }
}

/// A formula in one arithmetic.
struct Run<'a> {
    chain: &'a Chain,
    stage: Stage,
    workings: &'a Workings,
    divides: bool,
}

impl Run<'_> {
    fn row(&self, label: &str, text: String, why: impl Into<String>) -> Row {
        Row::new(label, text).why(why).terms(terms(self.chain, self.stage)).terms(&[Term::Scratch])
    }

    fn products<V: Shown>(&self, builder: &mut Builder, entries: &[Entry<V>]) {
        let (chain, mut result, mut used) = (self.chain, String::new(), Vec::new());
        if let Stage::Formula(index) = self.stage {
            result = chain.name(index);
            used = operands(&chain.program.formulas[index]).iter().map(|&operand| chain.name(operand)).collect();
            used.extend((used.len() == 1).then(|| indexed("S", index)));
        }
        for entries in entries.chunk_by(|first, second| first.name == second.name) {
            let Name { letter, formula, why } = name(entries[0].name, self.divides);
            let whole = if letter == "V" { &result } else { letter };
            let formula = match entries[0].name {
                Product::Neighbor | Product::Multiplied | Product::Kronecker => used.join(formula),
                _ => formula.to_owned(),
            };
            let row = self.row("", format!("{whole} = {formula}"), why);
            builder.fork(Node::Product(letter.to_owned()), row, Subject::Whole, |product| {
                if entries.len() > 2 {
                    product.leaf(Node::Grid, self.grid(entries, why), Subject::Whole);
                }
                entries.iter().for_each(|entry| self.expand(product, whole, entry));
            });
        }
    }

    fn grid<V: Shown>(&self, entries: &[Entry<V>], why: &str) -> Row {
        let rows = entries.chunk_by(|first, second| first.position[0] == second.position[0]);
        let matrix = rows.map(|row| row.iter().map(|entry| entry.value.brief()).collect()).collect();
        let value = |entry: &Entry<V>| Value::new(entry_name(entry.position[0], entry.position[1]), entry.value.full());
        Row { matrix, values: entries.iter().map(value).collect(), ..self.row("", String::new(), why) }
    }

    fn expand<V: Shown>(&self, builder: &mut Builder, matrix: &str, entry: &Entry<V>) {
        let ([row, column], equals) = (entry.position.map(|index| index + 1), if self.divides { "=" } else { "≡" });
        let name = match entry.name {
            Product::Pell | Product::Scaled => indexed(matrix, row),
            _ => format!("{matrix}[{row},{column}]"),
        };
        let subject = |depth| {
            let title = match depth {
                Depth::Entry => name.clone(),
                Depth::Product(index) => format!("{name}, product {}", index + 1),
                Depth::Sum(index) => format!("{name}, sum of {} products", index + 1),
            };
            let address = Address { product: entry.name, position: entry.position, depth, divides: self.divides };
            Subject::Number(Box::new(self.workings.evaluated(title, address)))
        };
        let why = format!("The entry in row {row}, column {column}. Open it for its products and sums.");
        let head =
            self.row("", format!("{name} {equals} {}", entry.value.brief()), why).value(&name, entry.value.full());
        builder.fork(Node::Entry(row, column), head, subject(Depth::Entry), |rows| match &entry.working {
            Working::Quotient { dividend, divisor } => {
                let why = "The division is exact, because the minors of B have gcd 1.";
                let row = self.row("", format!("{} ÷ {}", dividend.brief(), factor(divisor)), why);
                rows.leaf(
                    Node::Quotient,
                    row.value("dividend", dividend.full()).value("divisor", divisor),
                    subject(Depth::Entry),
                );
            }
            Working::Sum(terms) => {
                for (index, term) in terms.iter().enumerate() {
                    let [left, right] = &term.factors;
                    let text = format!(
                        "{} · {} {equals} {}",
                        factor(left.brief()),
                        factor(right.brief()),
                        term.product.brief()
                    );
                    let why = "One product. In floating point its relative error is the sum of its factors' errors.";
                    let row =
                        self.row(if index == 0 { " " } else { "+" }, text, why).value("product", term.product.full());
                    let row = row.value("first factor", left.full()).value("second factor", right.full());
                    rows.leaf(Node::Term(index + 1), row, subject(Depth::Product(index)));
                    if index > 0 {
                        let why =
                            "The sum so far. In floating point, terms of opposite signs cancel, and precision is lost.";
                        rows.leaf(
                            Node::Sum(index + 1),
                            self.row(equals, term.sum.brief(), why).value("sum", term.sum.full()),
                            subject(Depth::Sum(index)),
                        );
                    }
                }
            }
        });
    }
}

struct Name {
    letter: &'static str,
    /// For a product of the operands themselves, only the sign between them.
    formula: &'static str,
    why: &'static str,
}

fn name(product: Product, divides: bool) -> Name {
    let (letter, formula, why) = match product {
        Product::Neighbor => ("V", "·", "The operand's matrix, carried one place along the cycle."),
        Product::Multiplied => ("V", "·", "A plain product of two matrices."),
        Product::Kronecker => ("K", " ⊗ ", "Each entry of one operand times each entry of the other."),
        Product::Folded => ("F", "B₀·K", "B₀ composes Ĩ with itself: it multiplies numbers u + v(λ + √D)."),
        Product::Solved if divides => {
            ("T", "F·adj(B₁₂)", "Solves V·B = F by the first two columns of B, but for a division.")
        }
        Product::Solved => {
            ("V", "F·R, where B·R = I", "Solves V·B = F by an integer right inverse of B, with no division.")
        }
        Product::Divided => ("V", "T ÷ det(B₁₂)", "The division by the determinant of the first two columns of B."),
        Product::Unreduced => ("T", "W·S⁻¹", "Undoes the reduction, so that T takes Ĩ to Q₀."),
        Product::Shifted => ("U", "[[1, λ], [0, 1]]·T", "U takes x² − Dy² to Q₀, so its first column has norm G."),
        Product::Pell => ("y", "±h·(U₁₁, U₂₁)", "Puts the common factor h back: a solution of y₁² − D·y₂² = g."),
        Product::Scaled => ("z", "cD·(x, y)", "Undoes the Pell transform, but for the division by cD."),
    };
    Name { letter, formula, why }
}
