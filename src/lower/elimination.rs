//! From a formula in a few variables to cases in two.

use std::sync::Arc;

use num_bigint::BigInt;

use super::formula::{Atom, Formula, Relation, Test};
use super::polynomial::{Polynomial, Symbol, check_length, too_high};
use super::surplus::third_variable;
use super::{Lowering, cases};
use crate::asked::{Asked, ByCase, Varying};
use crate::problem::names::filled;
use crate::problem::{Case, Domain, Eliminated, Origin, Problem, Spellings};
use crate::statement::{ParseError, Parsed, Span, Statement};

/// What is known once some variables are gone.
#[derive(Clone)]
pub struct System {
    pub clauses: Vec<Formula>,
    pub left: Vec<Symbol>,
    pub definitions: Vec<Definition>,
}

#[derive(Clone)]
pub struct Definition {
    pub symbol: Symbol,
    pub value: Polynomial,
    pub span: Span,
}

/// Cases in the two variables that are kept, with the others as polynomials in those, in the order of their symbols.
pub struct Branch {
    pub cases: Vec<Case>,
    pub definitions: Vec<Definition>,
}

impl Lowering<'_> {
    /// There is one branch, unless the alternatives define a variable in different ways.
    pub(super) fn in_two_variables(&mut self, formula: Formula) -> Parsed<Vec<Branch>> {
        let mut clauses = formula.into_clauses();
        self.congruence_as_equation(&mut clauses)?;
        let system = System { clauses, left: (0..self.symbols.len()).collect(), definitions: Vec::new() };
        let kept = (self.statement.has_declared_roles || self.listed.is_some()).then_some([0, 1]);
        if system.left.len() == 2 {
            return self.in_two(system, [0, 1]).map(|branch| vec![branch]);
        }
        match self.eliminating(system.clone(), kept) {
            Ok(branch) => Ok(vec![branch]),
            Err(error) => self.by_branches(&system, kept)?.ok_or(error),
        }
    }

    /// With one variable and no equation, x² ≡ 2 (mod 7) asks for the solutions of x² − 7y = 2.
    fn congruence_as_equation(&mut self, clauses: &mut [Formula]) -> Parsed<()> {
        let has_equation = || self.listed.is_some() || clauses.iter().flat_map(Formula::atoms).any(Atom::is_equation);
        if self.statement.variables.len() != 1 || self.roots > 0 || has_equation() {
            return Ok(());
        }
        let degrees =
            clauses.iter().enumerate().filter_map(|(place, clause)| Some((self.degree_as_congruence(clause)?, place)));
        let Some((_, place)) = degrees.min_by_key(|(degree, _)| std::cmp::Reverse(*degree)) else { return Ok(()) };
        let (work, multiplier) = (self.work, Polynomial::symbol(self.new_root(&self.statement.whole())?));
        clauses[place] = clauses[place].rewritten(&mut |atom| {
            let Test::Multiple(modulus) = &atom.test else { return Ok(Formula::Atom(atom.clone())) };
            let multiple = multiplier.times(&Polynomial::integer(modulus.clone()), work, &atom.span)?;
            Ok(atom.with(atom.subject.minus(&multiple, work, &atom.span)?, Test::Compare(Relation::Equal)))
        })?;
        Ok(())
    }

    /// The degree of a congruence, or of alternatives such as x² ≡ ±2 (mod 7), of which no two can hold together.
    fn degree_as_congruence(&self, clause: &Formula) -> Option<u32> {
        let ways = if let Formula::Any(ways) = clause { &ways[..] } else { std::slice::from_ref(clause) };
        let mut atoms: Vec<&Atom> = Vec::new();
        for way in ways {
            let [atom] = way.atoms()[..] else { return None };
            let excludes = |other: &&Atom| {
                let difference = atom.subject.minus(&other.subject, self.work, &atom.span);
                other.test == atom.test
                    && difference.is_ok_and(|difference| difference.degree() == 0 && !atom.test.holds_of(&difference))
            };
            let is_congruence =
                matches!(&atom.test, Test::Multiple(modulus) if modulus * atom.subject.denominator() > 1.into());
            if !is_congruence || !atoms.iter().all(excludes) {
                return None;
            }
            atoms.push(atom);
        }
        atoms.first().map(|atom| atom.subject.degree()).filter(|degree| *degree > 0)
    }

    /// Tries each way to solve an equation for a variable, the likeliest first. If none serves, the first one's error stands.
    pub(super) fn eliminating(&self, system: System, kept: Option<[Symbol; 2]>) -> Parsed<Branch> {
        if let [x, y] = system.left[..] {
            return self.in_two(system, [x, y]);
        }
        let mut first_error = None;
        for (clause, definition) in self.definitions(&system, kept)? {
            match self.without(&system, clause, definition).and_then(|smaller| self.eliminating(smaller, kept)) {
                Ok(branch) => return Ok(branch),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        Err(first_error.unwrap_or_else(|| third_variable(self.statement)))
    }

    /// How reluctantly a variable is eliminated: a root goes first, then one that a clause defines, and x and y last.
    pub(super) fn reluctance(&self, symbol: Symbol) -> Option<(bool, bool)> {
        self.symbols[symbol].map(|name| (matches!(name, "x" | "y"), !self.statement.defines(name)))
    }

    /// Each equation that holds in every case and gives a variable as a polynomial, with its place among the clauses.
    fn definitions(&self, system: &System, kept: Option<[Symbol; 2]>) -> Parsed<Vec<(usize, Definition)>> {
        let atoms: Vec<_> = system.clauses.iter().flat_map(Formula::atoms).collect();
        let mut found = Vec::new();
        for (place, clause) in system.clauses.iter().enumerate() {
            let Formula::Atom(atom) = clause else { continue };
            let may_go = |symbol: &Symbol| atom.is_equation() && kept.is_none_or(|kept| !kept.contains(symbol));
            for symbol in atom.subject.symbols().filter(may_go) {
                let Some(value) = atom.subject.solved_for(symbol, self.work, &atom.span)? else { continue };
                // A constant for a name that occurs nowhere else is a slip.
                if value.degree() > 0 || atoms.iter().filter(|atom| atom.subject.degree_in(symbol) > 0).nth(1).is_some()
                {
                    found.push((place, Definition { symbol, value, span: atom.span.clone() }));
                }
            }
        }
        let reluctance: Vec<_> = (0..self.symbols.len()).map(|symbol| self.reluctance(symbol)).collect();
        found.sort_by_key(|(_, Definition { symbol, value, .. })| {
            (value.degree() > 0, reluctance[*symbol], value.denominator().clone(), std::cmp::Reverse(*symbol))
        });
        Ok(found)
    }

    fn without(&self, system: &System, clause: usize, definition: Definition) -> Parsed<System> {
        let Definition { symbol, value, .. } = &definition;
        let mut smaller =
            System { clauses: Vec::new(), left: system.left.clone(), definitions: system.definitions.clone() };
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

    fn in_two(&self, System { clauses, mut definitions, .. }: System, kept: [Symbol; 2]) -> Parsed<Branch> {
        let mut formula = Formula::All(clauses);
        let is_of_others = |atom: &Atom| matches!(atom.test, Test::Coprime(Some(pair)) if pair != kept);
        if let Some(atom) = formula.find(&is_of_others) {
            return Err(ParseError::new(&atom.span, "only the two variables that are kept can be coprime")
                .suggest("write gcd(x, y) = 1 for those two"));
        }
        if !definitions.is_empty() {
            if self.listed.is_none() && formula.find(&Atom::is_equation).is_none() {
                return Err(third_variable(self.statement));
            }
            let mut parts =
                vec![formula.rewritten(&mut |atom| Ok(atom.with(atom.subject.renamed(kept), atom.test.clone())))?];
            definitions.sort_by_key(|definition| definition.symbol);
            for Definition { value, span, .. } in &mut definitions {
                *value = value.renamed(kept);
                let numerator = value.as_equation().ok_or_else(|| too_high(value.degree(), span))?;
                let mut numbers = numerator.coefficients().into_iter().chain([value.denominator()]);
                numbers.try_for_each(|number| check_length(number, span))?;
                parts.push(Formula::atom(value.clone(), Test::Multiple(1.into()), span));
            }
            formula = Formula::All(parts);
        }
        let builder = cases::Builder {
            names: filled(kept.map(|symbol| self.symbols[symbol]), self.symbols.iter().flatten().copied()),
            likely: if kept == [0, 1] { &self.factors[..] } else { &[] },
            needs_no_equation: self.needs_no_equation,
            work: self.work,
            whole: self.statement.whole(),
        };
        Ok(Branch { cases: builder.cases(&formula, self.listed.as_ref())?, definitions })
    }

    /// The problem that the branches add up to.
    pub(super) fn problem(
        &self,
        branches: Vec<Branch>,
        statement: &Arc<Statement>,
        parameters: &[BigInt],
        filters: &[usize],
    ) -> Parsed<Problem> {
        let mut asked = Asked {
            statement: Arc::clone(statement),
            parameters: parameters.to_vec(),
            filters: filters.to_vec(),
            fixed: Vec::new(),
            varying: Vec::new(),
        };
        let mut eliminated = Vec::new();
        for (place, Definition { symbol, value, .. }) in branches[0].definitions.iter().enumerate() {
            let Some(name) = self.symbols[*symbol].map(str::to_owned) else { continue };
            let values =
                branches.iter().flat_map(|branch| branch.cases.iter().map(|_| &branch.definitions[place].value));
            if values.clone().any(|other| other != value) {
                let values = ByCase::new(values.map(|value| value.clone().into_expression()).collect());
                asked.varying.push(Varying { name, values });
            } else if value.degree() == 0 {
                asked.fixed.push((name, value.leading_numerator()));
            } else if let Some(numerator) = value.as_equation() {
                eliminated.push(Eliminated { name, numerator, denominator: value.denominator().clone() });
            }
        }
        let origin =
            Origin { spellings: Spellings::new(&self.spelled, &statement.text), question: Some(Arc::new(asked)) };
        let cases = branches.into_iter().flat_map(|branch| branch.cases).collect();
        Ok(Problem { cases, eliminated, domain: Domain::Integers, origin })
    }
}
