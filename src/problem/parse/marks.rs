//! ±, |E| and √E. Each is a symbol while its clause is read, and then turns into alternatives or conditions.

use std::cmp::Ordering;

use super::error::{ParseError, Parsed, Span};
use super::formula::{Atom, Formula, Test, within_case_limit};
use super::names::too_many;
use super::parser::Parser;
use super::polynomial::{Polynomial, SYMBOLS, Symbol};
use super::quotient::Quotient;
use super::token::Relation;
use crate::limits::VARIABLES;

pub(super) enum Mark {
    /// One of these values.
    Choice(Vec<Polynomial>),
    Absolute(Polynomial),
    Root(Polynomial),
}

impl Parser<'_> {
    fn mark(&mut self, mark: Mark, span: &Span) -> Parsed<Quotient> {
        let symbol = VARIABLES + self.marks.len();
        if symbol == SYMBOLS {
            let limit = SYMBOLS - VARIABLES;
            return Err(ParseError::new(
                span,
                format!("this is past the limit of {limit} of ±, |…| and √ in a clause"),
            )
            .suggest("write it as several clauses"));
        }
        self.marks.push(mark);
        Ok(Polynomial::symbol(symbol).into())
    }

    pub fn choice(&mut self, values: Vec<Polynomial>, span: &Span) -> Parsed<Quotient> {
        if values.iter().flat_map(|value| self.marks_in(value)).any(|(_, mark)| !matches!(mark, Mark::Choice(_))) {
            return Err(ParseError::new(span, "these alternatives are unclear").suggest("write each as a whole clause"));
        }
        self.mark(Mark::Choice(values), span)
    }

    pub fn absolute(&mut self, inner: Quotient, span: &Span) -> Parsed<Quotient> {
        match inner.polynomial(span)?.clone() {
            _ if inner.is_constant() => Ok(if inner.numerator.is_negative() { inner.negated() } else { inner }),
            inner => self.mark(Mark::Absolute(inner), span),
        }
    }

    pub fn root(&mut self, inner: Quotient, span: &Span) -> Parsed<Quotient> {
        if !inner.is_constant() {
            return self.mark(Mark::Root(inner.polynomial(span)?.clone()), span);
        }
        let root = inner.numerator.leading_root(self.work, span)?.ok_or_else(|| {
            ParseError::new(span, "this root is irrational, and coefficients must be rational")
                .suggest("square both sides")
        })?;
        Ok(root.into())
    }

    /// The marks in a polynomial, outermost first.
    fn marks_in(&self, polynomial: &Polynomial) -> impl Iterator<Item = (Symbol, &Mark)> {
        polynomial.symbols().rev().filter_map(|symbol| Some((symbol, self.marks.get(symbol.checked_sub(VARIABLES)?)?)))
    }

    /// That `difference` stands in `relation` to 0.
    pub fn comparison(&self, difference: &Quotient, relation: Relation, span: &Span) -> Parsed<Formula> {
        let subject = match relation.direction() {
            Some(_) => difference.signed_alike(self.work, span)?,
            None if !difference.denominator.is_empty() && difference.numerator.is_negative() => {
                difference.numerator.clone().negated()
            }
            None => difference.numerator.clone(),
        };
        self.tested(subject, Test::Compare(relation), span)
    }

    /// A test on a polynomial, with no absolute value or root left in it.
    pub fn tested(&self, subject: Polynomial, test: Test, span: &Span) -> Parsed<Formula> {
        self.unmarked(&Atom { subject, test, span: span.clone(), high_degree: self.high_degree.clone() })
    }

    fn unmarked(&self, atom: &Atom) -> Parsed<Formula> {
        let unfolded = match self.marks_in(&atom.subject).find(|(_, mark)| !matches!(mark, Mark::Choice(_))) {
            Some((symbol, Mark::Absolute(inner))) => self.by_sign(atom, symbol, inner)?,
            Some((symbol, Mark::Root(inner))) => self.by_squaring(atom, symbol, inner)?,
            _ => return Ok(Formula::Atom(atom.clone())),
        };
        unfolded.rewritten(&mut |atom| self.unmarked(atom))
    }

    /// |E| is the greater of E and −E, which spares most comparisons a case for each sign.
    fn by_sign(&self, atom: &Atom, symbol: Symbol, inner: &Polynomial) -> Parsed<Formula> {
        let (work, span) = (self.work, &atom.span);
        let at = |value: &Polynomial| atom.substituted(symbol, value, work, span);
        let [above, below] = [at(inner)?, at(&inner.clone().negated())?];
        let guarded =
            |relation, formula| Formula::All(vec![atom.with(inner.clone(), Test::Compare(relation)), formula]);
        let relation = if let Test::Compare(relation) = atom.test { Some(relation) } else { None };
        Ok(match (atom.subject.linear_in(symbol, work, span)?, relation.and_then(Relation::direction)) {
            (Some([slope, _]), Some(side)) if slope.is_negative() == (side == Ordering::Greater) => {
                Formula::All(vec![above, below])
            }
            (Some(_), Some(_)) => Formula::Any(vec![above, below]),
            (Some([slope, rest]), None)
                if atom.is_equation() && rest.degree() == 0 && slope.is_negative() != rest.is_negative() =>
            {
                Formula::Any(vec![above, below])
            }
            _ => Formula::Any(vec![guarded(Relation::AtLeast, above), guarded(Relation::Less, below)]),
        })
    }

    fn by_squaring(&self, atom: &Atom, symbol: Symbol, inner: &Polynomial) -> Parsed<Formula> {
        let (work, span) = (self.work, &atom.span);
        let alone = |value: &Polynomial| !self.marks_in(value).any(|(_, mark)| matches!(mark, Mark::Root(_)));
        let value = atom.subject.solved_for(symbol, work, span)?.filter(|value| atom.is_equation() && alone(value));
        let value = value.ok_or_else(|| misplaced_root(span))?;
        let equation = atom.with(inner.minus(&value.times(&value, work, span)?, work, span)?, atom.test.clone());
        Ok(Formula::All(vec![equation, atom.with(value, Test::Compare(Relation::AtLeast))]))
    }

    /// That `value` is the square of a new variable, which is not negative and is returned too.
    pub fn square(&mut self, value: &Quotient, span: &Span) -> Parsed<(Polynomial, Formula)> {
        let root = Polynomial::symbol(self.names.root(self.notes.roots).ok_or_else(|| too_many(span))?);
        self.notes.roots += 1;
        let difference = value.minus(&root.times(&root, self.work, span)?.into(), self.work, span)?;
        let sign = Formula::atom(root.clone(), Test::Compare(Relation::AtLeast), span);
        Ok((root, Formula::All(vec![self.comparison(&difference, Relation::Equal, span)?, sign])))
    }

    /// For a subject that is said to be an integer: a root in it is then one too, and becomes a new variable.
    pub fn with_integral_root(&mut self, subject: &mut Quotient, span: &Span) -> Parsed<Formula> {
        let root = self.marks_in(&subject.numerator).find_map(|(symbol, mark)| match mark {
            Mark::Root(inner) => Some((symbol, inner.clone())),
            _ => None,
        });
        let Some((symbol, inner)) = root else { return Ok(Formula::TRUE) };
        let is_whole = subject.numerator == Polynomial::symbol(symbol);
        if subject.polynomial(span)?.linear_in(symbol, self.work, span)?.is_none() || !(is_whole || inner.is_integral())
        {
            return Err(misplaced_root(span));
        }
        let (root, formula) = self.square(&inner.into(), span)?;
        subject.numerator = subject.numerator.substituted(symbol, &root, self.work, span)?;
        Ok(formula)
    }

    pub fn has_choice(&self, formula: &Formula) -> bool {
        self.first_choice(formula).is_some()
    }

    fn first_choice(&self, formula: &Formula) -> Option<(Symbol, &[Polynomial])> {
        let marks = formula.atoms().into_iter().flat_map(|atom| self.marks_in(&atom.subject));
        let choices =
            marks.filter_map(
                |(symbol, mark)| if let Mark::Choice(values) = mark { Some((symbol, &values[..])) } else { None },
            );
        choices.min_by_key(|(symbol, _)| *symbol)
    }

    /// That the formula holds for some choice at each ±, the same throughout.
    pub fn chosen(&self, formula: Formula, span: &Span) -> Parsed<Formula> {
        let mut ways = vec![formula];
        while let Some((symbol, values)) =
            ways.iter().filter(|_| !self.marks.is_empty()).find_map(|way| self.first_choice(way))
        {
            within_case_limit(ways.len() * values.len(), span)?;
            let choose =
                |way: &Formula, value| way.rewritten(&mut |atom| atom.substituted(symbol, value, self.work, span));
            ways = ways
                .iter()
                .flat_map(|way| values.iter().map(move |value| choose(way, value)))
                .collect::<Parsed<_>>()?;
        }
        Ok(if ways.len() == 1 { ways.remove(0) } else { Formula::Any(ways) })
    }
}

fn misplaced_root(span: &Span) -> ParseError {
    ParseError::new(span, "a square root can only be equated to a polynomial, or said to be an integer")
        .suggest("square both sides, or write sqrt(E) is an integer")
}
