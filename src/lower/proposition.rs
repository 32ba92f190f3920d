//! Propositions as formulas of tests on polynomials.

use num_bigint::BigInt;
use num_traits::One;

use super::Lowering;
use super::factors::{LARGEST_FACTORED, primes};
use super::formula::{Formula, Relation, Test, undeniable};
use super::polynomial::Polynomial;
use super::quotient::Quotient;
use crate::problem::Equation;
use crate::statement::{
    self, Binary, Conic, ParseError, Parsed, Property, Proposition, PropositionKind, Span, Term, Unary,
};

impl Lowering<'_> {
    /// The formulas of propositions that must all hold.
    pub(super) fn conjuncts(&mut self, parts: &[Proposition]) -> Parsed<Vec<Formula>> {
        // `sqrt(E) is an integer` makes the root a variable, which the other parts can then use.
        let names_a_root = |part: &Proposition| matches!(&part.kind, PropositionKind::Is(term, _) if term.has_unary(Unary::SquareRoot));
        let mut formulas = vec![Formula::TRUE; parts.len()];
        for is_first in [true, false] {
            for (part, formula) in parts.iter().zip(&mut formulas).filter(|(part, _)| names_a_root(part) == is_first) {
                *formula = self.proposition(part)?;
            }
        }
        Ok(formulas)
    }

    fn proposition(&mut self, proposition: &Proposition) -> Parsed<Formula> {
        let span = &proposition.span;
        match &proposition.kind {
            PropositionKind::All(parts) => self.conjuncts(parts).map(Formula::All),
            PropositionKind::Any(ways) => self.disjunction(ways, span),
            PropositionKind::Not(inner) => {
                let (roots, needs_no_equation) = (self.roots, self.needs_no_equation);
                let formula = self.proposition(inner)?;
                self.needs_no_equation = needs_no_equation;
                if self.roots == roots { formula.denied() } else { Err(undeniable(span)) }
            }
            _ => {
                self.marks.clear();
                self.high_degree = None;
                let formula = self.atom(proposition)?;
                self.chosen(formula, span)
            }
        }
    }

    /// A square in one alternative brings in the same variable as a square in the next.
    fn disjunction(&mut self, ways: &[Proposition], span: &Span) -> Parsed<Formula> {
        let (roots, named, mut after) = (self.roots, self.named_roots.len(), None);
        let mut formulas = Vec::with_capacity(ways.len());
        for way in ways {
            self.roots = roots;
            formulas.push(self.proposition(way)?);
            self.named_roots.truncate(named);
            if *after.get_or_insert(self.roots) != self.roots {
                return Err(ParseError::new(
                    span,
                    "a square brings in a variable, which would be free in the other alternatives",
                )
                .suggest("solve the alternatives one by one"));
            }
        }
        Ok(Formula::Any(formulas))
    }

    fn atom(&mut self, atom: &Proposition) -> Parsed<Formula> {
        let span = &atom.span;
        match &atom.kind {
            PropositionKind::All(_) | PropositionKind::Any(_) | PropositionKind::Not(_) => self.proposition(atom),
            PropositionKind::Compare { terms, relations } => match self.coprime_pair(atom) {
                Some(pair) => self.coprime(pair, span),
                None => self.chain(terms, relations, span),
            },
            PropositionKind::Zero(term) => {
                let value = self.value(term)?;
                self.tested(value.zero_alike(), Test::Bare, span)
            }
            PropositionKind::Congruent { terms, modulus } => self.congruence(terms, modulus, span),
            PropositionKind::Divides { divisor, multiple } => {
                let (modulus, multiple) = (self.modulus(divisor)?, self.value(multiple)?);
                self.multiple(&multiple, &modulus, span)
            }
            PropositionKind::Is(term, property) => self.property(term, *property, span),
            PropositionKind::Coprime => Ok(Formula::atom(Polynomial::integer(1), Test::Coprime(None), span)),
            PropositionKind::Conic(conic) => self.conic(conic, span),
        }
    }

    fn chain(&mut self, terms: &[Term], relations: &[statement::Relation], span: &Span) -> Parsed<Formula> {
        let (mut left, mut links) = (self.value(&terms[0])?, Vec::with_capacity(relations.len()));
        for (pair, &relation) in terms.windows(2).zip(relations) {
            let right = self.value(&pair[1])?;
            let difference = left.minus(&right, self.work, span)?;
            // `0 = 0` is an equation, but `D % 2 = 1` for a constant D is only true or false.
            let is_decided = left.is_constant()
                && right.is_constant()
                && pair.iter().any(Term::has_name)
                && !pair.iter().any(|term| self.has_variable(term));
            links.push(match is_decided {
                true => Formula::constant(Test::Compare(relation.into()).holds_of(&difference.numerator)),
                false => self.comparison(&difference, relation.into(), span)?,
            });
            left = right;
        }
        Ok(if links.len() == 1 { links.remove(0) } else { Formula::All(links) })
    }

    pub(super) fn has_variable(&self, term: &Term) -> bool {
        term.has(&|part| part.as_name().is_some_and(|name| self.symbols.contains(&Some(name))))
    }

    fn congruence(&mut self, terms: &[Term], modulus: &Term, span: &Span) -> Parsed<Formula> {
        let mut values = terms.iter().map(|term| self.value(term)).collect::<Parsed<Vec<_>>>()?;
        let (modulus, mut divides) = (self.modulus(modulus)?, false);
        for term in terms {
            divides |= self.divides(term)?;
        }
        // Everything is compared with one constant, so that `x = y = 1 mod 3` is a condition on each variable.
        let anchor = values.remove(values.iter().position(Quotient::is_constant).unwrap_or(values.len() - 1));
        Formula::all(values.iter().map(|value| {
            let difference = value.minus(&anchor, self.work, span)?;
            self.require_integer(&difference, divides, span)?;
            self.multiple(&difference, &modulus, span)
        }))
    }

    fn multiple(&self, subject: &Quotient, modulus: &BigInt, span: &Span) -> Parsed<Formula> {
        self.tested(subject.polynomial(span)?.clone(), Test::Multiple(modulus.clone()), span)
    }

    fn property(&mut self, term: &Term, property: Property, span: &Span) -> Parsed<Formula> {
        let mut subject = self.value(term)?;
        let (modulus, shift) = match property {
            Property::Rational => return Ok(Formula::TRUE),
            Property::Integer => (1, 0),
            Property::Even => (2, 0),
            Property::Odd => (2, 1),
            Property::Square | Property::Triangular => {
                return self.figurate(&subject, property, span).map(|(_, formula)| formula);
            }
            Property::Prime | Property::Composite | Property::Squarefree | Property::Fundamental => {
                return Err(ParseError::new(span, "this can only be tested, on the solutions of an equation")
                    .suggest("give it a clause of its own, with no square root, and no fraction in a remainder"));
            }
        };
        let root = self.with_integral_root(&mut subject, span)?;
        let multiple =
            self.multiple(&subject.plus(&Quotient::integer(shift), self.work, span)?, &modulus.into(), span)?;
        Ok(Formula::All(vec![root, multiple]))
    }

    fn conic(&mut self, conic: &Conic, span: &Span) -> Parsed<Formula> {
        let mut coefficients: [BigInt; 6] = Default::default();
        for (coefficient, term) in coefficients.iter_mut().zip(&conic.coefficients) {
            *coefficient = self.integer(term)?;
        }
        let equation = self.listed.insert(Equation::new(coefficients));
        // The square of a gcd divides the value of the form.
        let is_squarefree =
            || primes(&equation.f).is_some_and(|primes| primes.windows(2).all(|pair| pair[0] != pair[1]));
        let needs_test = conic.is_primitive && !is_squarefree();
        Ok(if needs_test { Formula::atom(Polynomial::integer(1), Test::Coprime(None), span) } else { Formula::TRUE })
    }

    /// The two terms of `gcd(a, b) = 1`, unless both are constant.
    fn coprime_pair<'t>(&self, atom: &'t Proposition) -> Option<&'t [Term; 2]> {
        let [left, right] = atom.equated()? else { return None };
        let (pair, other) =
            left.operands_of(Binary::Gcd).zip(Some(right)).or(right.operands_of(Binary::Gcd).zip(Some(left)))?;
        (other.as_literal()?.is_one() && pair.iter().any(|term| self.has_variable(term))).then_some(pair)
    }

    /// Two variables, or an expression and a constant.
    fn coprime(&mut self, [first, second]: &[Term; 2], span: &Span) -> Parsed<Formula> {
        let mut pair = [self.value(first)?, self.value(second)?];
        pair.sort_by_key(Quotient::is_constant);
        let [first, second] = [pair[0].polynomial(span)?, pair[1].polynomial(span)?];
        let variable =
            |value: &Polynomial| (0..self.symbols.len()).find(|&symbol| *value == Polynomial::symbol(symbol));
        if let Some((one, other)) = variable(first).zip(variable(second)) {
            return Ok(Formula::atom(
                Polynomial::integer(1),
                Test::Coprime(Some([one.min(other), one.max(other)])),
                span,
            ));
        }
        self.work.spend(LARGEST_FACTORED.isqrt(), span)?;
        let primes = second.as_integer().and_then(|constant| primes(&constant)).filter(|_| self.is_integral(first));
        let primes = primes.ok_or_else(|| {
            ParseError::new(span, "only the two variables can be coprime, or an expression and a constant up to 10^12")
                .suggest("write gcd(x, y) = 1")
        })?;
        Formula::all(primes.into_iter().map(|prime| self.multiple(&pair[0], &prime.into(), span)?.denied()))
    }

    /// That `difference` stands in `relation` to 0.
    pub(super) fn comparison(&mut self, difference: &Quotient, relation: Relation, span: &Span) -> Parsed<Formula> {
        let subject = match relation.direction() {
            Some(_) => difference.signed_alike(self.work, span)?,
            None => difference.zero_alike(),
        };
        self.needs_no_equation |= relation == Relation::Equal && self.has_remainder(&subject);
        self.tested(subject, Test::Compare(relation), span)
    }
}
