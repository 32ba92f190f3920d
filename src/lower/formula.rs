//! What the clauses say: tests on polynomials, joined by "and" and "or".

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;

use super::polynomial::{Polynomial, Symbol};
use super::work::Work;
use crate::limits::CASES;
use crate::statement::{self, ParseError, Parsed, Span};

#[derive(Clone, Debug)]
pub enum Formula {
    All(Vec<Formula>),
    Any(Vec<Formula>),
    Atom(Atom),
}

#[derive(Clone, Debug)]
pub struct Atom {
    pub subject: Polynomial,
    pub test: Test,
    pub span: Span,
    /// The first product of degree above 2, to blame if it does not cancel.
    pub high_degree: Option<Span>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Test {
    /// The subject stands in this relation to 0.
    Compare(Relation),
    /// The subject stood alone, and so equals 0.
    Bare,
    /// The subject is an integer multiple of this positive number, or it is not.
    Multiple(BigInt),
    NoMultiple(BigInt),
    /// These two variables are coprime, or else the two that are kept. The subject plays no part.
    Coprime(Option<[Symbol; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl From<statement::Relation> for Relation {
    fn from(relation: statement::Relation) -> Self {
        match relation {
            statement::Relation::Equal => Relation::Equal,
            statement::Relation::Less => Relation::Less,
            statement::Relation::AtMost => Relation::AtMost,
            statement::Relation::Greater => Relation::Greater,
            statement::Relation::AtLeast => Relation::AtLeast,
        }
    }
}

impl Relation {
    /// How the left side compares with the right, if this is an inequality.
    pub fn direction(self) -> Option<Ordering> {
        match self {
            Relation::Less | Relation::AtMost => Some(Ordering::Less),
            Relation::Greater | Relation::AtLeast => Some(Ordering::Greater),
            Relation::Equal | Relation::Unequal => None,
        }
    }

    /// The relation with its sides exchanged.
    pub fn mirrored(self) -> Relation {
        match self {
            Relation::Less => Relation::Greater,
            Relation::AtMost => Relation::AtLeast,
            Relation::Greater => Relation::Less,
            Relation::AtLeast => Relation::AtMost,
            Relation::Equal | Relation::Unequal => self,
        }
    }

    /// The relation that holds exactly when this one does not.
    pub fn denied(self) -> Relation {
        match self {
            Relation::Equal => Relation::Unequal,
            Relation::Unequal => Relation::Equal,
            Relation::Less => Relation::AtLeast,
            Relation::AtLeast => Relation::Less,
            Relation::Greater => Relation::AtMost,
            Relation::AtMost => Relation::Greater,
        }
    }

    /// Whether a left side that compares so with the right stands in this relation to it.
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Relation::Equal => order.is_eq(),
            Relation::Less => order.is_lt(),
            Relation::AtMost => order.is_le(),
            Relation::Unequal | Relation::Greater | Relation::AtLeast => !self.denied().holds(order),
        }
    }
}

impl Test {
    /// Whether a constant passes. Coprimality is no test of its subject, and so is not decided by it.
    pub fn holds_of(&self, constant: &Polynomial) -> bool {
        let is_multiple = |modulus| constant.as_integer().is_some_and(|value| value.is_multiple_of(modulus));
        match self {
            Test::Compare(relation) => relation.holds(constant.leading_numerator().cmp(&BigInt::ZERO)),
            Test::Bare => constant.is_zero(),
            Test::Multiple(modulus) => is_multiple(modulus),
            Test::NoMultiple(modulus) => !is_multiple(modulus),
            Test::Coprime(_) => true,
        }
    }
}

impl Atom {
    pub fn is_equation(&self) -> bool {
        matches!(self.test, Test::Compare(Relation::Equal) | Test::Bare)
    }

    /// The same test, with `value` in place of a symbol.
    pub fn substituted(&self, symbol: Symbol, value: &Polynomial, work: &Work, span: &Span) -> Parsed<Formula> {
        Ok(self.with(self.subject.substituted(symbol, value, work, span)?, self.test.clone()))
    }

    /// Another test from the same place, or its verdict if the subject is constant.
    pub fn decided(&self, subject: Polynomial, test: Test) -> Formula {
        if subject.degree() == 0 { Formula::constant(test.holds_of(&subject)) } else { self.with(subject, test) }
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

    /// The first atom that passes a test.
    pub fn find(&self, test: &impl Fn(&Atom) -> bool) -> Option<&Atom> {
        match self {
            Formula::All(parts) | Formula::Any(parts) => parts.iter().find_map(|part| part.find(test)),
            Formula::Atom(atom) => Some(atom).filter(|atom| test(atom)),
        }
    }

    /// Whether it is false for its constants alone.
    fn is_false(&self) -> bool {
        match self {
            Formula::All(parts) => parts.iter().any(Formula::is_false),
            Formula::Any(parts) => parts.iter().all(Formula::is_false),
            Formula::Atom(atom) => atom.subject.degree() == 0 && !atom.test.holds_of(&atom.subject),
        }
    }

    /// The same formula without the alternatives that are plainly false, whose other conditions then need no lowering.
    pub fn without_false_ways(self) -> Self {
        match self {
            Formula::Any(mut ways) if !ways.iter().all(Formula::is_false) => {
                ways.retain(|way| !way.is_false());
                Formula::Any(ways)
            }
            other => other,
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
            Test::Bare | Test::Coprime(_) => return Err(undeniable(&atom.span)),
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
            Formula::Any(parts) if self.find(&Atom::is_equation).is_some() => {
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

pub fn undeniable(span: &Span) -> ParseError {
    ParseError::new(span, "this cannot be denied").suggest("`not` may stand before a comparison or a congruence")
}

pub fn within_case_limit(count: usize, span: &Span) -> Parsed<()> {
    if count <= CASES {
        return Ok(());
    }
    Err(ParseError::new(span, format!("the alternatives multiply out past the limit of {CASES} cases"))
        .suggest("solve it in parts, or exclude with != what you do not want"))
}
