//! What is no polynomial: ±, |E|, √E and remainders. Each is a symbol while its atom is worked out, and then turns into
//! alternatives or conditions.

use std::cmp::Ordering;

use super::Lowering;
use super::formula::{Atom, Formula, Relation, Test, within_case_limit};
use super::polynomial::{Polynomial, SYMBOLS, Symbol};
use super::quotient::Quotient;
use super::remainder::Remainder;
use crate::limits::VARIABLES;
use crate::statement::{ParseError, Parsed, Property, Span, too_many_variables};

pub enum Mark {
    /// 1 or −1.
    Sign,
    Absolute(Polynomial),
    Root(Polynomial),
    Remainder(Remainder),
}

impl Lowering<'_> {
    pub(super) fn mark(&mut self, mark: Mark, span: &Span) -> Parsed<Polynomial> {
        let symbol = VARIABLES + self.marks.len();
        if symbol == SYMBOLS {
            let limit = SYMBOLS - VARIABLES;
            let message = format!("this is past the limit of {limit} of ±, |…|, √ and remainders in a clause");
            return Err(ParseError::new(span, message).suggest("write it as several clauses"));
        }
        self.marks.push(mark);
        Ok(Polynomial::symbol(symbol))
    }

    pub(super) fn either_sign(&mut self, span: &Span) -> Parsed<Quotient> {
        self.mark(Mark::Sign, span).map(Quotient::from)
    }

    pub(super) fn absolute(&mut self, inner: Quotient, span: &Span) -> Parsed<Quotient> {
        if inner.is_constant() {
            return Ok(if inner.numerator.is_negative() { inner.negated() } else { inner });
        }
        self.mark(Mark::Absolute(inner.polynomial(span)?.clone()), span).map(Quotient::from)
    }

    pub(super) fn root(&mut self, inner: Quotient, span: &Span) -> Parsed<Quotient> {
        let radicand = inner.polynomial(span)?;
        if let Some([_, root]) = self.named_roots.iter().find(|[known, _]| known == radicand) {
            return Ok(root.clone().into());
        } else if self.marks_in(radicand).any(|(_, mark)| matches!(mark, Mark::Root(_))) {
            return Err(misplaced_root(span));
        } else if !inner.is_constant() {
            return self.mark(Mark::Root(radicand.clone()), span).map(Quotient::from);
        }
        let root = radicand.leading_root(self.work, span)?.ok_or_else(|| {
            ParseError::new(span, "this root is irrational, and coefficients must be rational")
                .suggest("square both sides")
        })?;
        Ok(root.into())
    }

    /// The marks in a polynomial, outermost first.
    pub(super) fn marks_in(&self, polynomial: &Polynomial) -> impl Iterator<Item = (Symbol, &Mark)> {
        let symbols = (VARIABLES..VARIABLES + self.marks.len()).zip(&self.marks).rev();
        symbols.filter(|(symbol, _)| polynomial.degree_in(*symbol) > 0)
    }

    /// Whether every symbol in the polynomial stands for an integer.
    pub(super) fn has_integral_symbols(&self, polynomial: &Polynomial) -> bool {
        self.marks_in(polynomial).all(|(_, mark)| match mark {
            Mark::Sign | Mark::Remainder(_) => true,
            Mark::Absolute(inner) => self.is_integral(inner),
            Mark::Root(_) => false,
        })
    }

    pub(super) fn is_integral(&self, polynomial: &Polynomial) -> bool {
        polynomial.is_integral() && self.has_integral_symbols(polynomial)
    }

    /// A test on a polynomial, with no mark left in it but ±.
    pub(super) fn tested(&self, subject: Polynomial, test: Test, span: &Span) -> Parsed<Formula> {
        self.unmarked(Atom { subject, test, span: span.clone(), high_degree: self.high_degree.clone() })
    }

    fn unmarked(&self, atom: Atom) -> Parsed<Formula> {
        let outermost = self.marks_in(&atom.subject).find(|(_, mark)| !matches!(mark, Mark::Sign));
        let unfolded = match outermost {
            Some((symbol, Mark::Absolute(inner))) => self.by_sign(&atom, symbol, inner)?,
            Some((symbol, Mark::Root(inner))) => self.by_squaring(&atom, symbol, inner)?,
            Some((symbol, Mark::Remainder(remainder))) => self.by_remainder(&atom, symbol, remainder)?,
            Some((_, Mark::Sign)) | None => return Ok(Formula::Atom(atom)),
        };
        let unmarked = unfolded.rewritten(&mut |atom| self.unmarked(atom.clone()))?;
        Ok(unmarked.without_false_ways())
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
        let is_alone = |value: &Polynomial| !self.marks_in(value).any(|(_, mark)| matches!(mark, Mark::Root(_)));
        let value = atom.subject.solved_for(symbol, work, span)?.filter(|value| atom.is_equation() && is_alone(value));
        let value = value.ok_or_else(|| misplaced_root(span))?;
        let equation = atom.with(inner.minus(&value.times(&value, work, span)?, work, span)?, atom.test.clone());
        Ok(Formula::All(vec![equation, atom.with(value, Test::Compare(Relation::AtLeast))]))
    }

    /// That `value` is the square or the triangle of a new variable, which is not negative and is returned too.
    pub(super) fn figurate(&mut self, value: &Quotient, shape: Property, span: &Span) -> Parsed<(Polynomial, Formula)> {
        let work = self.work;
        if value.is_constant() {
            return self.constant_figurate(&value.numerator, shape, span);
        }
        let root = Polynomial::symbol(self.new_root(span)?);
        let figure = match shape {
            Property::Triangular => {
                let half = Polynomial::fraction(1.into(), 2.into(), work, span)?;
                root.plus(&Polynomial::integer(1), work, span)?.times(&root, work, span)?.times(&half, work, span)?
            }
            _ => root.times(&root, work, span)?,
        };
        let equation = self.comparison(&value.minus(&figure.into(), work, span)?, Relation::Equal, span)?;
        let sign = Formula::atom(root.clone(), Test::Compare(Relation::AtLeast), span);
        Ok((root, Formula::All(vec![equation, sign])))
    }

    /// A number t is triangular exactly when 8t + 1 is a square.
    fn constant_figurate(&self, value: &Polynomial, shape: Property, span: &Span) -> Parsed<(Polynomial, Formula)> {
        let square = value.as_integer().map(|value| if shape == Property::Triangular { 8 * value + 1 } else { value });
        let root =
            square.map(|square| Polynomial::integer(square).leading_root(self.work, span)).transpose()?.flatten();
        Ok((root.clone().unwrap_or_else(|| Polynomial::integer(0)), Formula::constant(root.is_some())))
    }

    /// The symbol for one more variable that the text does not name.
    pub(super) fn new_root(&mut self, span: &Span) -> Parsed<Symbol> {
        let is_free = |symbol: &Symbol| self.symbols.get(*symbol).is_none_or(Option::is_none);
        let symbol = (0..VARIABLES).filter(is_free).nth(self.roots).ok_or_else(|| too_many_variables(span))?;
        self.symbols.resize(self.symbols.len().max(symbol + 1), None);
        self.roots += 1;
        Ok(symbol)
    }

    /// For a subject that is said to be an integer: a root in it is then one too, and becomes a new variable.
    pub(super) fn with_integral_root(&mut self, subject: &mut Quotient, span: &Span) -> Parsed<Formula> {
        let root = self.marks_in(&subject.numerator).find_map(|(symbol, mark)| match mark {
            Mark::Root(inner) => Some((symbol, inner.clone())),
            _ => None,
        });
        let Some((symbol, inner)) = root else { return Ok(Formula::TRUE) };
        let is_whole = subject.numerator == Polynomial::symbol(symbol);
        let is_linear = subject.polynomial(span)?.linear_in(symbol, self.work, span)?.is_some();
        if !is_linear || !(is_whole || self.is_integral(&inner)) {
            return Err(misplaced_root(span));
        }
        let (root, formula) = self.figurate(&inner.clone().into(), Property::Square, span)?;
        subject.numerator = subject.numerator.substituted(symbol, &root, self.work, span)?;
        if self.marks_in(&inner).next().is_none() {
            self.named_roots.push([inner, root]);
        }
        Ok(formula)
    }

    pub(super) fn has_choice(&self, formula: &Formula) -> bool {
        self.first_choice(formula).is_some()
    }

    fn first_choice(&self, formula: &Formula) -> Option<Symbol> {
        let marks = formula.atoms().into_iter().flat_map(|atom| self.marks_in(&atom.subject));
        marks.filter(|(_, mark)| matches!(mark, Mark::Sign)).map(|(symbol, _)| symbol).min()
    }

    /// That the formula holds for some choice at each ±, the same throughout.
    pub(super) fn chosen(&self, formula: Formula, span: &Span) -> Parsed<Formula> {
        if self.marks.is_empty() {
            return Ok(formula);
        }
        let (mut ways, signs) = (vec![formula], [1, -1].map(Polynomial::integer));
        while let Some(symbol) = ways.iter().find_map(|way| self.first_choice(way)) {
            within_case_limit(2 * ways.len(), span)?;
            let choose =
                |way: &Formula, sign| way.rewritten(&mut |atom| atom.substituted(symbol, sign, self.work, span));
            ways =
                ways.iter().flat_map(|way| signs.iter().map(move |sign| choose(way, sign))).collect::<Parsed<_>>()?;
        }
        Ok(if ways.len() == 1 { ways.remove(0) } else { Formula::Any(ways) })
    }
}

pub fn misplaced_root(span: &Span) -> ParseError {
    ParseError::new(span, "a square root can only be equated to a polynomial, or said to be an integer")
        .suggest("square both sides, or write sqrt(E) is an integer")
}
