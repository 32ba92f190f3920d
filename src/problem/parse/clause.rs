//! Clauses, and the words that join them.

use super::error::{ParseError, Parsed};
use super::formula::{Atom, Formula, Test, undeniable};
use super::parser::Parser;
use super::predicate::plain;
use super::relation::{Operand, Shape};
use super::token::{Function, Kind, Property, Relation};
use crate::limits::VARIABLES;
use crate::problem::Equation;

impl Parser<'_> {
    pub fn statement(&mut self) -> Parsed<Formula> {
        self.skip_separators();
        if self.list_follows() {
            let layout = "[a, b, c, d, e, f] for ax^2 + bxy + cy^2 + dx + ey + f = 0";
            self.notes.listed = Some(Equation::new(self.list(layout)?));
        }
        self.conjunction()
    }

    /// Commas bind least, then `or`, then `and`.
    fn conjunction(&mut self) -> Parsed<Formula> {
        let mut parts = Vec::new();
        loop {
            self.skip_separators();
            if matches!(self.peek(0), Kind::End | Kind::Finish) {
                return Ok(Formula::All(parts));
            }
            // A square in one alternative brings in the same variable as a square in the next.
            let (roots, mut most) = (self.notes.roots, 0);
            let mut alternatives = vec![self.alternative()?];
            while self.eat(&Kind::Or) {
                most = most.max(std::mem::replace(&mut self.notes.roots, roots));
                self.eat(&Kind::Separator);
                alternatives.push(self.alternative()?);
            }
            self.notes.roots = self.notes.roots.max(most);
            parts.push(if alternatives.len() == 1 { alternatives.remove(0) } else { either(alternatives)? });
        }
    }

    fn alternative(&mut self) -> Parsed<Formula> {
        let mut parts = vec![self.member()?];
        while self.eat(&Kind::And) && !(self.peek(0).is_separator() || matches!(self.peek(0), Kind::End | Kind::Finish))
        {
            parts.push(self.member()?);
        }
        Ok(Formula::All(parts))
    }

    /// A clause, a denial, or clauses in brackets.
    fn member(&mut self) -> Parsed<Formula> {
        let (start, roots) = (self.at, self.notes.roots);
        if self.eat(&Kind::Begin) {
            let group = self.conjunction()?;
            return self.expect(&Kind::Finish, "a closing bracket").map(|()| group);
        } else if self.eat(&Kind::Not) {
            let inner = self.nested(Self::member)?;
            return if self.notes.roots == roots { inner.denied() } else { Err(undeniable(&self.since(start))) };
        } else if *self.peek(0) == Kind::Or {
            return Err(ParseError::new(&self.token(0).span, "it is unclear where these alternatives begin")
                .suggest("put them in brackets, with no comma before `or`: (x > 2 or y < 0)"));
        }
        self.high_degree = None;
        self.marks.clear();
        let clause = self.clause()?;
        if !self.peek(0).ends_clause() && !self.domain_follows() {
            return Err(self
                .expected("an operator or a comma")
                .suggest("put * between factors, and commas between conditions"));
        }
        self.chosen(clause, &self.since(start))
    }

    /// `in positive integers` needs no comma before it.
    fn domain_follows(&self) -> bool {
        *self.peek(0) == Kind::In && matches!(self.peek(1), Kind::Property(_))
    }

    pub fn clause(&mut self) -> Parsed<Formula> {
        let start = self.at;
        if self.domain_follows() {
            self.advance();
        }
        match self.peek(0) {
            Kind::Property(_) => return self.properties_first(),
            Kind::Variables => {
                self.advance();
                return self.subjects().map(|_| Formula::TRUE);
            }
            Kind::Function(
                Function::Element | Function::Gcd | Function::DiopDn | Function::QfbSolve | Function::BinaryQf,
            ) => {
                return self.call();
            }
            _ => {}
        }
        let subjects = self.subjects()?;
        match self.peek(usize::from(*self.peek(0) == Kind::Not)) {
            Kind::Relation(_) => self.chain(subjects, start),
            Kind::Bar | Kind::Divides => self.division(subjects, start),
            Kind::In if subjects.iter().any(|subject| subject.shape != Shape::Plain) => {
                self.remainders(subjects, start)
            }
            Kind::Property(_) | Kind::In | Kind::Between | Kind::DivisibleBy if !self.is_equation(&subjects) => {
                self.predicates(plain(subjects)?, start)
            }
            // `{x, y}` only names the unknowns.
            _ if subjects.len() > 1 && self.marks.is_empty() => plain(subjects).map(|_| Formula::TRUE),
            _ => {
                let has_variable = self.tokens[start..self.at].iter().any(|token| matches!(token.kind, Kind::Name(_)));
                if (!has_variable || self.at == start + 1 || subjects.len() > 1) && self.peek(0).ends_clause() {
                    return Err(ParseError::new(
                        &self.since(start),
                        "a number or a name alone is not an equation or a condition",
                    )
                    .suggest("write a problem such as x^2 - 61y^2 = 1, x > 0"));
                }
                Formula::all(
                    plain(subjects)?
                        .into_iter()
                        .map(|value| self.tested(value.numerator, Test::Bare, &self.since(start))),
                )
            }
        }
    }

    /// Whether this is `x^2 - 2y^2 - 1 in integers`, rather than `x in Z` or `(x + y)/2 in Z, xy = 6`.
    fn is_equation(&self, subjects: &[Operand]) -> bool {
        let is_single =
            |subject: &Operand| subject.value.numerator.degree() == 1 && subject.value.numerator.symbols().count() == 1;
        let has_equation = || {
            self.notes.listed.is_some() || self.tokens.iter().any(|token| token.kind == Kind::Relation(Relation::Equal))
        };
        let is_fraction = |subject: &Operand| !subject.value.numerator.is_integral() && has_equation();
        self.domain_follows() && !subjects.iter().all(|subject| is_single(subject) || is_fraction(subject))
    }

    /// One operand, or several: `x, y`, `x and y`, `(x, y)`, `|x|, |y|`, `2n + 1 and 3n + 1` before `are squares`.
    pub fn subjects(&mut self) -> Parsed<Vec<Operand>> {
        let pair = matches!(
            [0, 1, 2, 3, 4].map(|distance| self.peek(distance)),
            [Kind::Open(_), Kind::Name(_), Kind::Comma, Kind::Name(_), Kind::Close(_) | Kind::Comma]
        );
        let bracket = if pair { Some(self.open()?) } else { None };
        let start = self.at;
        let is_absolute = |kind: &Kind| matches!(kind, Kind::Bar | Kind::Function(Function::Abs));
        let mut subjects = vec![self.operand()?];
        while matches!(self.peek(0), Kind::Comma | Kind::And)
            && subjects[0].shape == Shape::Plain
            && subjects.len() < VARIABLES
        {
            let absolute = is_absolute(&self.tokens[start].kind) && is_absolute(self.peek(1));
            if !(absolute || self.another_variable_follows(start) || self.squares_follow()) {
                break;
            }
            self.advance();
            subjects.push(self.operand()?);
        }
        bracket.map_or(Ok(()), |bracket| self.close(bracket))?;
        Ok(subjects)
    }

    /// Whether the tokens from number `first` are variables with commas between, and a new one stands alone after the next.
    pub fn another_variable_follows(&self, first: usize) -> bool {
        let alone = self.peek(2).is_predicate()
            || self.peek(2).ends_clause()
            || matches!(self.peek(2), Kind::Close(_) | Kind::Not);
        let is_other = |kind: &Kind| matches!(kind, Kind::Name(_)) && kind != self.peek(1);
        let is_list = self.tokens[first..=self.at]
            .chunks(2)
            .all(|pair| is_other(&pair[0].kind) && pair.get(1).is_some_and(|joint| joint.kind.is_separator()));
        is_list && matches!(self.peek(1), Kind::Name(_)) && alone
    }

    /// Whether the next thing said is that several expressions are squares.
    fn squares_follow(&self) -> bool {
        let rest = &self.tokens[self.at..];
        let ends =
            |kind: &Kind| kind.is_predicate() || (kind.ends_clause() && !matches!(kind, Kind::Comma | Kind::And));
        let Some(at) = rest.iter().take(200).position(|token| ends(&token.kind)) else { return false };
        let words = self.text.get(rest[at - 1].span.end..rest[at].span.end).unwrap_or_default().to_lowercase();
        rest[at].kind == Kind::Property(Property::Square)
            && at > 1
            && (words.ends_with('s') || words.split(' ').any(|word| word == "are"))
    }
}

/// An expression alone equals 0, but that is hardly what `y = x^2 or 2x` means.
fn either(alternatives: Vec<Formula>) -> Parsed<Formula> {
    let bare = |alternative| Formula::atoms(alternative).into_iter().find(|atom| atom.test == Test::Bare);
    match alternatives.iter().find_map(bare) {
        Some(Atom { span, .. }) if alternatives.iter().any(|alternative| bare(alternative).is_none()) => {
            Err(ParseError::new(span, "this alternative has only one side")
                .suggest("write each in full, as in y = x^2 or y = 2x"))
        }
        _ => Ok(Formula::Any(alternatives)),
    }
}
