//! A question as it was asked: a tree with its spans and names, on which no algebra has been done.
//!
//! The tree has one meaning, whichever language it came from. `parse` builds it from text, `lower` rewrites it as a
//! `Problem`, and `evaluate` tests it at a point.

mod error;
mod print;
mod proposition;
mod term;

pub use error::{ParseError, Parsed, Span, in_words, quoted, too_deep, too_long, too_many_variables};
pub use proposition::{Conic, Property, Proposition, PropositionKind, Relation};
pub use term::{Binary, Term, TermKind, Unary};

/// Asks for the integer values of `variables` at which every clause holds, and at which no denominator is zero.
/// Where a clause calls one rational, it asks for rational values.
#[derive(Clone, Debug, Default)]
pub struct Statement {
    /// The text that the spans point into.
    pub text: String,
    pub clauses: Vec<Proposition>,
    /// Of any two that are kept, the earlier plays x.
    pub variables: Vec<Name>,
    /// Whether `variables (u, v)` has said that the first two are kept.
    pub has_declared_roles: bool,
    /// The value of each may use the parameters, and the constants before it.
    pub constants: Vec<Constant>,
    /// Names whose values are given when the statement is lowered, as in a survey.
    pub parameters: Vec<String>,
    /// Whether the text says that there is no solution. The solutions are then its counterexamples.
    pub denies_existence: bool,
}

/// A name, with the place where it first occurs.
#[derive(Clone, Debug)]
pub struct Name {
    pub spelling: String,
    pub span: Span,
}

/// `D = 61`, in `x^2 - Dy^2 = 1 where D = 61`.
#[derive(Clone, Debug)]
pub struct Constant {
    pub name: String,
    pub value: Term,
}

impl Statement {
    pub fn whole(&self) -> Span {
        0..self.text.len()
    }

    /// The clauses and the values of the constants, as one list of terms.
    pub fn terms(&self) -> Vec<&Term> {
        let mut terms: Vec<&Term> = self.constants.iter().map(|constant| &constant.value).collect();
        for clause in &self.clauses {
            clause.each_atom(&mut |atom| terms.extend(atom.terms()));
        }
        terms
    }

    pub fn is_variable(&self, name: &str) -> bool {
        self.variables.iter().any(|variable| variable.spelling == name)
    }

    pub fn is_rational(&self) -> bool {
        self.clauses.iter().any(|clause| clause.declared(Property::Rational).is_some())
    }

    /// Whether the clause has the same truth at every point.
    pub fn is_settled(&self, clause: &Proposition) -> bool {
        !clause.is_of_the_pair() && !self.variables.iter().any(|variable| clause.mentions(&variable.spelling))
    }

    /// Whether the clause says that the gcd of all the variables is 1.
    pub fn calls_all_coprime(&self, clause: &Proposition) -> bool {
        let Some([left, right]) = clause.equated() else { return false };
        let is_of_all = |gcd: &Term| {
            let is_other = |part: &Term| {
                part.operands_of(Binary::Gcd).is_none() && !part.as_name().is_some_and(|name| self.is_variable(name))
            };
            !gcd.has(&is_other) && self.variables.iter().all(|name| gcd.mentions(&name.spelling))
        };
        [[left, right], [right, left]]
            .into_iter()
            .any(|[gcd, one]| one.as_literal() == Some(1.into()) && is_of_all(gcd))
    }

    /// Whether a clause begins `name = …`.
    pub fn defines(&self, name: &str) -> bool {
        let begins = |atom: &Proposition| atom.defined_name() == Some(name);
        self.clauses.iter().any(|clause| clause.has_atom(&begins))
    }
}
