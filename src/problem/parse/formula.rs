//! What the clauses say: tests on polynomials, joined by "and" and "or".

use num_bigint::BigInt;

use super::error::{ParseError, Parsed, Span};
use super::polynomial::{Polynomial, Symbol};
use super::token::Relation;
use super::work::Work;
use crate::limits::CASES;

#[derive(Clone, Debug)]
pub(super) enum Formula {
    All(Vec<Formula>),
    Any(Vec<Formula>),
    Atom(Atom),
}

#[derive(Clone, Debug)]
pub(super) struct Atom {
    pub subject: Polynomial,
    pub test: Test,
    pub span: Span,
    /// The first product of degree above 2, to blame if it does not cancel.
    pub high_degree: Option<Span>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Test {
    /// The subject stands in this relation to 0. A congruence here still waits for its modulus.
    Compare(Relation),
    /// The subject stood alone, and so equals 0.
    Bare,
    /// The subject is an integer multiple of this positive number, or it is not.
    Multiple(BigInt),
    NoMultiple(BigInt),
    /// The two variables are coprime. The subject is their product, or a constant if the text does not name them.
    Coprime,
}

impl Atom {
    pub fn is_equation(&self) -> bool {
        matches!(self.test, Test::Compare(Relation::Equal) | Test::Bare)
    }

    /// The same test, with `value` in place of a symbol.
    pub fn substituted(&self, symbol: Symbol, value: &Polynomial, work: &Work, span: &Span) -> Parsed<Formula> {
        Ok(self.with(self.subject.substituted(symbol, value, work, span)?, self.test.clone()))
    }

    /// Another test, from the same place in the text.
    pub fn with(&self, subject: Polynomial, test: Test) -> Formula {
        Formula::Atom(Atom { subject, test, span: self.span.clone(), high_degree: self.high_degree.clone() })
    }
}

impl Formula {
    pub const TRUE: Formula = Formula::All(Vec::new());

    pub fn atom(subject: Polynomial, test: Test, span: &Span) -> Self {
        Formula::Atom(Atom { subject, test, span: span.clone(), high_degree: None })
    }

    pub fn constant(holds: bool) -> Self {
        if holds { Formula::TRUE } else { Formula::Any(Vec::new()) }
    }

    pub fn all(parts: impl IntoIterator<Item = Parsed<Formula>>) -> Parsed<Self> {
        parts.into_iter().collect::<Parsed<_>>().map(Formula::All)
    }

    pub fn any(parts: impl IntoIterator<Item = Parsed<Formula>>) -> Parsed<Self> {
        parts.into_iter().collect::<Parsed<_>>().map(Formula::Any)
    }

    pub fn atoms(&self) -> Vec<&Atom> {
        match self {
            Formula::All(parts) | Formula::Any(parts) => parts.iter().flat_map(Formula::atoms).collect(),
            Formula::Atom(atom) => vec![atom],
        }
    }

    /// The formula with something else in place of each atom.
    pub fn rewritten(&self, rewrite: &mut impl FnMut(&Atom) -> Parsed<Formula>) -> Parsed<Self> {
        match self {
            Formula::All(parts) => Formula::all(parts.iter().map(|part| part.rewritten(rewrite))),
            Formula::Any(parts) => Formula::any(parts.iter().map(|part| part.rewritten(rewrite))),
            Formula::Atom(atom) => rewrite(atom),
        }
    }

    pub fn denied(&self) -> Parsed<Self> {
        let atom = match self {
            Formula::All(parts) => return Formula::any(parts.iter().map(Formula::denied)),
            Formula::Any(parts) => return Formula::all(parts.iter().map(Formula::denied)),
            Formula::Atom(atom) => atom,
        };
        let test = match &atom.test {
            Test::Compare(relation) => Test::Compare(relation.denied()),
            Test::Multiple(modulus) => Test::NoMultiple(modulus.clone()),
            Test::NoMultiple(modulus) => Test::Multiple(modulus.clone()),
            Test::Bare | Test::Coprime => return Err(undeniable(&atom.span)),
        };
        Ok(atom.with(atom.subject.clone(), test))
    }

    /// The parts that must all hold.
    pub fn into_clauses(self) -> Vec<Formula> {
        match self {
            Formula::All(parts) => parts.into_iter().flat_map(Formula::into_clauses).collect(),
            Formula::Any(mut parts) if parts.len() == 1 => parts.remove(0).into_clauses(),
            other => vec![other],
        }
    }

    /// The formula multiplied out: lists of clauses, of which one must hold. Equations end up as clauses of their own.
    pub fn alternatives(&self, whole: &Span) -> Parsed<Vec<Vec<&Formula>>> {
        let mut lists = vec![Vec::new()];
        match self {
            Formula::All(parts) => {
                for part in parts {
                    let ways = part.alternatives(whole)?;
                    within_case_limit(lists.len() * ways.len(), whole)?;
                    match &ways[..] {
                        [only] => lists.iter_mut().for_each(|list| list.extend(only)),
                        _ => {
                            lists =
                                lists.iter().flat_map(|list| ways.iter().map(|way| [&list[..], way].concat())).collect()
                        }
                    }
                }
            }
            Formula::Any(parts) if self.atoms().iter().any(|atom| atom.is_equation()) => {
                lists.clear();
                for part in parts {
                    lists.extend(part.alternatives(whole)?);
                    within_case_limit(lists.len(), whole)?;
                }
            }
            _ => lists[0].push(self),
        }
        Ok(lists)
    }
}

pub(super) fn undeniable(span: &Span) -> ParseError {
    ParseError::new(span, "this cannot be denied").suggest("`not` may stand before a comparison or a congruence")
}

pub(super) fn within_case_limit(count: usize, span: &Span) -> Parsed<()> {
    if count <= CASES {
        return Ok(());
    }
    Err(ParseError::new(span, format!("the alternatives multiply out past the limit of {CASES} cases"))
        .suggest("solve it in parts, or exclude with != what you do not want"))
}
