//! The names of rows. Sessions hold these, so none may change, but a new row may have a new one.

use serde::{Deserialize, Serialize};

use super::part::Part;

/// A row of a pane, by what it shows and not by where it stands.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Selection {
    Card(CardRow),
    /// A line of the derivation, by its formula, and which of the lines with that formula it is, from 1.
    Line(String, usize),
    /// A form of the cycle on show, from 0.
    Form(usize),
    /// The line through a rational point, by its rise and its run.
    Slope(i64, i64),
    /// A part of the proof, and the way down from its head.
    Proof(Part, Vec<Node>),
}

/// A row of the answer card.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CardRow {
    Question,
    Verdict,
    Filters,
    Reason,
    List,
    Caveat,
    Matrix,
    Count,
    Least,
    LeastWithoutZero,
    /// A line of the general solution, from 1.
    General(usize),
    EndOfGeneral,
    /// A listed solution, from 1.
    Solution(usize),
    EndOfList,
    /// The solution that was asked for by its place.
    Picked,
}

/// A row of the tree, among those under its parent.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Node {
    Argument,
    /// The name of a [`Rule`](crate::Rule), and which of its facts in the part this is, from 1.
    Fact(String, usize),
    How,
    Why,
    Short,
    Form,
    Matrix,
    Long,
    Operand(Part),
    /// B₀.
    Folding,
    Modular,
    Floating,
    Exact,
    /// A matrix product, by the letter of its result.
    Product(String),
    Grid,
    /// Rows, columns and terms count from 1.
    Entry(usize, usize),
    Term(usize),
    Sum(usize),
    Quotient,
}
