//! Expressions.

use num_bigint::BigInt;
use num_traits::Signed;

use super::Span;

#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    /// Brackets round the whole term are not part of it.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    /// It is never negative.
    Number(BigInt),
    Name(String),
    /// A term that is subtracted stands here under [`Unary::Negative`].
    Sum(Vec<Term>),
    /// A divisor stands here under [`Unary::Reciprocal`].
    Product(Vec<Term>),
    Unary(Unary, Box<Term>),
    Binary(Binary, Box<[Term; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Negative,
    /// ±. The smallest proposition round it holds if it holds for some choice of each such sign.
    EitherSign,
    Reciprocal,
    Absolute,
    /// The root that is not negative. An irrational or imaginary one equals no rational number.
    SquareRoot,
    Factorial,
    Floor,
    Ceiling,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Power,
    /// a − m⌊a/m⌋. Languages differ for m ≤ 0, so it has a value only for m > 0.
    Remainder,
    /// ⌊a/m⌋, likewise only for m > 0.
    Quotient,
    Binomial,
    Gcd,
    Max,
    Min,
}

impl Term {
    pub fn integer(value: impl Into<BigInt>, span: &Span) -> Term {
        let value: BigInt = value.into();
        if value.is_negative() {
            return Term::integer(-value, span).under(Unary::Negative, span);
        }
        Term { kind: TermKind::Number(value), span: span.clone() }
    }

    pub fn name(name: impl Into<String>, span: &Span) -> Term {
        Term { kind: TermKind::Name(name.into()), span: span.clone() }
    }

    /// The operation applied to this term.
    pub fn under(self, operation: Unary, span: &Span) -> Term {
        Term { kind: TermKind::Unary(operation, Box::new(self)), span: span.clone() }
    }

    pub fn binary(operation: Binary, operands: [Term; 2], span: &Span) -> Term {
        Term { kind: TermKind::Binary(operation, Box::new(operands)), span: span.clone() }
    }

    pub fn operands(&self) -> &[Term] {
        match &self.kind {
            TermKind::Number(_) | TermKind::Name(_) => &[],
            TermKind::Sum(terms) | TermKind::Product(terms) => terms,
            TermKind::Unary(_, operand) => std::slice::from_ref(operand),
            TermKind::Binary(_, operands) => &operands[..],
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Term] {
        match &mut self.kind {
            TermKind::Number(_) | TermKind::Name(_) => &mut [],
            TermKind::Sum(terms) | TermKind::Product(terms) => terms,
            TermKind::Unary(_, operand) => std::slice::from_mut(operand),
            TermKind::Binary(_, operands) => &mut operands[..],
        }
    }

    /// Visits this term, and then all that it is built from, left to right.
    pub fn each<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        visit(self);
        self.operands().iter().for_each(|operand| operand.each(visit));
    }

    pub fn each_mut(&mut self, visit: &mut impl FnMut(&mut Term)) {
        visit(self);
        self.operands_mut().iter_mut().for_each(|operand| operand.each_mut(visit));
    }

    /// Whether this term, or one that it is built from, passes the test.
    pub fn has(&self, test: &impl Fn(&Term) -> bool) -> bool {
        test(self) || self.operands().iter().any(|operand| operand.has(test))
    }

    pub fn has_name(&self) -> bool {
        self.has(&|term| term.as_name().is_some())
    }

    pub fn has_unary(&self, operation: Unary) -> bool {
        self.has(&|term| term.operand_of(operation).is_some())
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.has(&|term| term.as_name() == Some(name))
    }

    pub fn as_name(&self) -> Option<&str> {
        if let TermKind::Name(name) = &self.kind { Some(name) } else { None }
    }

    /// The value of a number in digits, which may have a minus sign.
    pub fn as_literal(&self) -> Option<BigInt> {
        match (&self.kind, self.operand_of(Unary::Negative).map(|operand| &operand.kind)) {
            (TermKind::Number(value), _) => Some(value.clone()),
            (_, Some(TermKind::Number(value))) => Some(-value),
            _ => None,
        }
    }

    /// The operand, if the term is this operation.
    pub fn operand_of(&self, operation: Unary) -> Option<&Term> {
        match &self.kind {
            TermKind::Unary(own, operand) if *own == operation => Some(operand),
            _ => None,
        }
    }

    /// The operands, if the term is this operation.
    pub fn operands_of(&self, operation: Binary) -> Option<&[Term; 2]> {
        match &self.kind {
            TermKind::Binary(own, operands) if *own == operation => Some(operands),
            _ => None,
        }
    }
}
