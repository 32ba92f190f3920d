//! From a formula in a few variables to a problem in two.

use super::cases;
use super::error::{ParseError, Parsed, Span};
use super::formula::{Formula, Test};
use super::names::{is_defined, third_variable};
use super::parser::Parser;
use super::polynomial::{Polynomial, Symbol, check_length, too_high};
use super::relation::fractions;
use super::token::Relation;
use crate::problem::{Eliminated, Problem, Spellings};

/// What is known once some variables are gone.
#[derive(Clone)]
struct System {
    clauses: Vec<Formula>,
    left: Vec<Symbol>,
    definitions: Vec<Definition>,
}

#[derive(Clone)]
struct Definition {
    symbol: Symbol,
    value: Polynomial,
    span: Span,
}

impl Parser<'_> {
    /// The problem that a statement adds up to, with what was noted while reading it.
    pub fn problem(mut self, statement: Formula) -> Parsed<Problem> {
        let mut parts = vec![self.with_moduli(statement)?];
        parts.append(&mut self.notes.denominators);
        let left = (0..self.names.count(self.notes.roots)).collect();
        if self.notes.listed.is_some() && self.names.count(self.notes.roots) > 2 && self.names.spelling(1) != Some("y")
        {
            return Err(third_variable(self.tokens));
        }
        self.eliminating(System { clauses: Formula::All(parts).into_clauses(), left, definitions: Vec::new() })
    }

    /// Gives each congruence that has no modulus the next one in the text.
    fn with_moduli(&self, statement: Formula) -> Parsed<Formula> {
        let waits = |test: &Test| matches!(test, Test::Compare(Relation::Congruent | Relation::Incongruent));
        if !statement.atoms().iter().any(|atom| waits(&atom.test)) {
            return Ok(statement);
        }
        statement.rewritten(&mut |atom| {
            let next = self.notes.moduli.partition_point(|(end, _)| *end < atom.span.end);
            let test = match (&atom.test, self.notes.moduli.get(next)) {
                (test, _) if !waits(test) => test.clone(),
                (_, None) => {
                    return Err(
                        ParseError::new(&atom.span, "this congruence has no modulus").suggest("write x ≡ 1 (mod 3)")
                    );
                }
                _ if !atom.subject.is_integral() => return Err(fractions(&atom.span)),
                (Test::Compare(Relation::Congruent), Some((_, modulus))) => Test::Multiple(modulus.clone()),
                (_, Some((_, modulus))) => Test::NoMultiple(modulus.clone()),
            };
            Ok(atom.with(atom.subject.clone(), test))
        })
    }

    /// Tries each way to solve an equation for a variable, the likeliest first. If none serves, the first one's error stands.
    fn eliminating(&self, system: System) -> Parsed<Problem> {
        if let [x, y] = system.left[..] {
            return self.in_two(system, [x, y]);
        }
        let mut first_error = None;
        for (clause, definition) in self.definitions(&system)? {
            match self.without(&system, clause, definition).and_then(|smaller| self.eliminating(smaller)) {
                Ok(problem) => return Ok(problem),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        Err(first_error.unwrap_or_else(|| third_variable(self.tokens)))
    }

    /// Each equation that holds in every case and gives a variable as a polynomial, with its place among the clauses.
    fn definitions(&self, system: &System) -> Parsed<Vec<(usize, Definition)>> {
        let atoms: Vec<_> = system.clauses.iter().flat_map(Formula::atoms).collect();
        let keeps_two = self.names.declared || self.notes.listed.is_some();
        let mut found = Vec::new();
        for (place, clause) in system.clauses.iter().enumerate() {
            let Formula::Atom(atom) = clause else { continue };
            for symbol in atom.subject.symbols().filter(|&symbol| atom.is_equation() && (symbol > 1 || !keeps_two)) {
                let Some(value) = atom.subject.solved_for(symbol, self.work, &atom.span)? else { continue };
                // A constant for a name that occurs nowhere else is a slip.
                if value.degree() > 0 || atoms.iter().filter(|atom| atom.subject.degree_in(symbol) > 0).nth(1).is_some()
                {
                    found.push((place, Definition { symbol, value, span: atom.span.clone() }));
                }
            }
        }
        let ranks: Vec<_> = (0..self.names.count(self.notes.roots))
            .map(|symbol| {
                self.names.spelling(symbol).map(|name| (matches!(name, "x" | "y"), !is_defined(name, self.tokens)))
            })
            .collect();
        found.sort_by_key(|(_, Definition { symbol, value, .. })| {
            (value.degree() > 0, ranks[*symbol], value.denominator().clone(), std::cmp::Reverse(*symbol))
        });
        Ok(found)
    }

    fn without(&self, system: &System, clause: usize, definition: Definition) -> Parsed<System> {
        let Definition { symbol, value, .. } = &definition;
        let mut smaller = System { clauses: Vec::new(), ..system.clone() };
        for (_, formula) in system.clauses.iter().enumerate().filter(|(place, _)| *place != clause) {
            smaller
                .clauses
                .push(formula.rewritten(&mut |atom| atom.substituted(*symbol, value, self.work, &atom.span))?);
        }
        for earlier in &mut smaller.definitions {
            earlier.value = earlier.value.substituted(*symbol, value, self.work, &earlier.span)?;
        }
        smaller.left.retain(|other| other != symbol);
        smaller.definitions.push(definition);
        Ok(smaller)
    }

    fn in_two(&self, System { clauses, mut definitions, .. }: System, kept: [Symbol; 2]) -> Parsed<Problem> {
        let mut formula = Formula::All(clauses);
        let mut eliminated = Vec::new();
        if !definitions.is_empty() {
            if self.notes.listed.is_none() && !formula.atoms().iter().any(|atom| atom.is_equation()) {
                return Err(third_variable(self.tokens));
            }
            let mut parts =
                vec![formula.rewritten(&mut |atom| Ok(atom.with(atom.subject.renamed(kept), atom.test.clone())))?];
            definitions.sort_by_key(|definition| definition.symbol);
            for Definition { symbol, value, span } in definitions {
                let value = value.renamed(kept);
                let (numerator, denominator) = (value.as_equation(), value.denominator().clone());
                let numerator = numerator.ok_or_else(|| too_high(value.degree(), &span))?;
                numerator
                    .coefficients()
                    .into_iter()
                    .chain([&denominator])
                    .try_for_each(|number| check_length(number, &span))?;
                let name = self.names.spelling(symbol).filter(|_| value.degree() > 0).map(str::to_owned);
                eliminated.extend(name.map(|name| Eliminated { name, numerator, denominator }));
                parts.push(Formula::atom(value, Test::Multiple(1.into()), &span));
            }
            formula = Formula::All(parts);
        }
        let likely = if kept == [0, 1] { &self.notes.factors[..] } else { &[] };
        let reading =
            cases::Reading { names: self.names.roles(kept), likely, work: self.work, whole: 0..self.text.len() };
        Ok(Problem {
            cases: reading.cases(&formula, self.notes.listed.as_ref())?,
            eliminated,
            spellings: Spellings::new(&self.notes.constants, self.text),
        })
    }
}
