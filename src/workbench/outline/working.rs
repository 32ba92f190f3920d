//! A long formula taken apart: its matrix products, their entries, and each entry's products and sums.

use num_bigint::BigInt;

use super::branches::Builder;
use crate::certificate::Matrix;
use crate::check::trace::{Entry, Recorder, Working, operands};
use crate::check::{Arithmetic, Ball, Product};
use crate::workbench::notation::{approximate, factor, in_full, indexed};
use crate::workbench::row::Row;
use crate::workbench::study::{Chain, Stage};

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

pub fn arithmetics(builder: &mut Builder, chain: &Chain, stage: Stage) {
    let short = match stage {
        Stage::Formula(0) => return,
        Stage::Formula(index) => chain.exact.matrix(index).is_some(),
        Stage::Solution => chain.exact.scaled.is_some(),
    };
    let (modular, floating, exact) = (&chain.modular, &chain.floating, &chain.exact);
    let why = "Modulo M every number stays short. This run decides integrality and the congruences.";
    builder.fork(Row::new("", format!("modulo {}", modular.arithmetic.0)).why(why), |run| {
        products(run, chain, stage, &modular.arithmetic, &modular.matrices);
    });
    let why = "Each number is a ball with a rigorous radius. This run decides signs and bounds.";
    builder.fork(Row::new("", format!("in floating point, {} bits", chain.precision())).why(why), |run| {
        products(run, chain, stage, &floating.arithmetic, &floating.matrices);
    });
    if short {
        let why = "These numbers are still short enough to write. The checker never needs them.";
        builder.fork(Row::new("", "exactly").why(why), |run| {
            products(run, chain, stage, &exact.arithmetic, &exact.matrices)
        });
    }
}

fn products<A: Arithmetic<Value: Shown>>(
    builder: &mut Builder,
    chain: &Chain,
    stage: Stage,
    arithmetic: &A,
    earlier: &[Matrix<A::Value>],
) {
    let (recorder, program) = (Recorder::new(arithmetic), &chain.program);
    let (mut result, mut used) = (String::new(), Vec::new());
    match (stage, &chain.ending) {
        (Stage::Formula(index), _) => {
            program.value(&recorder, &program.formulas[index], earlier);
            result = chain.name(index);
            used = operands(&program.formulas[index]).iter().map(|&operand| chain.name(operand)).collect();
            if used.len() == 1 {
                used.push(indexed("S", index));
            }
        }
        (Stage::Solution, Some(ending)) => drop(program.scaled_solution(&recorder, ending, earlier)),
        (Stage::Solution, None) => {}
    }
    for entries in recorder.into_entries().chunk_by(|first, second| first.name == second.name) {
        let Name { letter, formula, why } = name(entries[0].name, A::DIVIDES);
        let whole = if letter == "V" { &result } else { letter };
        let formula = match entries[0].name {
            Product::Neighbor | Product::Multiplied | Product::Kronecker => used.join(formula),
            _ => formula.to_owned(),
        };
        builder.fork(Row::new("", format!("{whole} = {formula}")).why(why), |product| {
            entries.iter().for_each(|entry| expand(product, whole, if A::DIVIDES { "=" } else { "≡" }, entry));
        });
    }
}

fn expand<V: Shown>(builder: &mut Builder, matrix: &str, equals: &str, entry: &Entry<V>) {
    let [row, column] = entry.position.map(|index| index + 1);
    let name = if matches!(entry.name, Product::Pell | Product::Scaled) {
        indexed(matrix, row)
    } else {
        format!("{matrix}[{row},{column}]")
    };
    let why = format!("The entry in row {row}, column {column}. Open it for its products and sums.");
    let head =
        Row::new("", format!("{name} {equals} {}", entry.value.brief())).why(why).value(name, entry.value.full());
    builder.fork(head, |rows| match &entry.working {
        Working::Quotient { dividend, divisor } => {
            let row = Row::new("", format!("{} ÷ {}", dividend.brief(), factor(divisor)));
            let row = row.value("dividend", dividend.full()).value("divisor", divisor);
            rows.leaf(row.why("The division is exact, because the minors of B have gcd 1."));
        }
        Working::Sum(terms) => {
            for (index, term) in terms.iter().enumerate() {
                let [left, right] = &term.factors;
                let text =
                    format!("{} · {} {equals} {}", factor(left.brief()), factor(right.brief()), term.product.brief());
                let row = Row::new(if index == 0 { " " } else { "+" }, text).value("product", term.product.full());
                let row = row.value("first factor", left.full()).value("second factor", right.full());
                rows.leaf(
                    row.why("One product. In floating point its relative error is the sum of its factors' errors."),
                );
                if index > 0 {
                    let why =
                        "The sum so far. In floating point, terms of opposite signs cancel, and precision is lost.";
                    rows.leaf(Row::new(equals, term.sum.brief()).value("sum", term.sum.full()).why(why));
                }
            }
        }
    });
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
