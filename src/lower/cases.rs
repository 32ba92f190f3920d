//! From a formula in x and y to the cases of a problem.

use std::cmp::Reverse;

use num_bigint::BigInt;

use super::formula::{Atom, Formula, Test, within_case_limit};
use super::linearize::Linearizer;
use super::polynomial::{Polynomial, check_length, too_high};
use super::restrict::{restrict, tidy};
use super::work::Work;
use crate::problem::{Case, Equation};
use crate::statement::{ParseError, Parsed, Span};

pub struct Builder<'a> {
    pub names: [String; 2],
    /// Polynomials that may divide one of degree above 2.
    pub likely: &'a [Polynomial],
    /// Whether an alternative with no equation has 0 = 0.
    pub needs_no_equation: bool,
    pub work: &'a Work,
    pub whole: Span,
}

impl Builder<'_> {
    /// `listed` is the equation, if its coefficients were given. Otherwise each alternative must hold one.
    pub fn cases(&self, formula: &Formula, listed: Option<&Equation>) -> Parsed<Vec<Case>> {
        let mut cases = Vec::new();
        for clauses in formula.alternatives(&self.whole)? {
            let found = match listed {
                Some(equation) => self.on(equation.clone(), &clauses, None)?,
                None => self.with_own_equation(&clauses, formula)?,
            };
            found.into_iter().for_each(|case| add(&mut cases, case));
            within_case_limit(cases.len(), &self.whole)?;
        }
        Ok(cases)
    }

    /// One equality is the equation, and any others must come down to conditions, as `y = 3` does.
    fn with_own_equation(&self, clauses: &[&Formula], formula: &Formula) -> Parsed<Vec<Case>> {
        let atoms =
            clauses.iter().filter_map(|clause| if let Formula::Atom(atom) = clause { Some(atom) } else { None });
        let mut equalities: Vec<_> = atoms.filter(|atom| atom.is_equation()).collect();
        if equalities.is_empty() && self.needs_no_equation {
            return self.on(Equation::default(), clauses, None);
        }
        equalities.sort_by_key(|Atom { subject, .. }| match subject.degree() {
            2 => (0, Reverse(0)),
            3.. => (1, Reverse(0)),
            0 => (2, Reverse(0)),
            _ => (3, Reverse(subject.symbols().count())),
        });
        let mut first_error = None;
        for main in equalities {
            let on_each = |equations: Vec<Equation>| {
                equations.into_iter().map(|equation| self.on(equation, clauses, Some(main))).collect::<Parsed<Vec<_>>>()
            };
            match self.equations(main).and_then(on_each) {
                Ok(cases) => return Ok(cases.concat()),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        Err(first_error.unwrap_or_else(|| self.no_equation(formula)))
    }

    fn no_equation(&self, formula: &Formula) -> ParseError {
        if formula.find(&Atom::is_equation).is_some() {
            return ParseError::new(&self.whole, "one of the alternatives has no equation")
                .suggest("`and` binds before `or`, so use brackets: x^2 + y^2 = 25 and (x > 0 or y > 0)");
        }
        let is_congruence = |atom: &Atom| matches!(&atom.test, Test::Multiple(modulus) if *modulus > 1.into());
        ParseError::new(&self.whole, "there is no equation").suggest(match formula.find(&is_congruence) {
            Some(_) => {
                "a congruence stands for an equation only in one variable; for all pairs that meet it, add 0 = 0"
            }
            None => "write one, such as x^2 - 61y^2 = 1",
        })
    }

    /// The equation itself, or above degree 2 one for each factor.
    fn equations(&self, Atom { subject, span, high_degree, .. }: &Atom) -> Parsed<Vec<Equation>> {
        let factors =
            if subject.degree() > 2 { subject.factors(self.likely, self.work, span)? } else { vec![subject.clone()] };
        let equation = |factor: &Polynomial| {
            let equation =
                factor.as_equation().ok_or_else(|| too_high(factor.degree(), high_degree.as_ref().unwrap_or(span)))?;
            equation.coefficients().into_iter().try_for_each(|coefficient| check_length(coefficient, span))?;
            Ok(equation)
        };
        factors.iter().map(equation).collect()
    }

    /// The cases that the clauses make on one conic. `main` is the clause that gave it.
    pub fn on(&self, equation: Equation, clauses: &[&Formula], main: Option<&Atom>) -> Parsed<Vec<Case>> {
        let linearizer = Linearizer { conic: &equation, likely: self.likely, work: self.work };
        let mut cases = vec![Case::unconstrained(equation.clone())];
        [cases[0].x.name, cases[0].y.name] = self.names.clone();
        for clause in clauses {
            let linear = clause.rewritten(&mut |atom| match atom.test {
                _ if main.is_some_and(|main| std::ptr::eq(main, atom)) => Ok(Formula::TRUE),
                Test::Bare => Err(ParseError::new(&atom.span, "this is not a condition")
                    .suggest("complete it, as in x > 0 or x = 1 mod 3")),
                _ => linearizer.linear(atom),
            })?;
            cases = self.meeting(cases, &linear)?;
        }
        cases.iter_mut().for_each(tidy);
        Ok(cases)
    }

    /// The parts of `cases` in which a formula of linear atoms holds.
    fn meeting(&self, mut cases: Vec<Case>, formula: &Formula) -> Parsed<Vec<Case>> {
        match formula {
            Formula::All(parts) => parts.iter().try_fold(cases, |cases, part| self.meeting(cases, part)),
            Formula::Atom(atom) => {
                cases.iter_mut().try_for_each(|case| restrict(case, atom, self.work)).map(|()| cases)
            }
            // What is never true, such as x² < 0, leaves x no value.
            Formula::Any(parts) if parts.is_empty() => {
                cases.truncate(1);
                (cases[0].x.condition.min, cases[0].x.condition.max) = (Some(1.into()), Some(0.into()));
                Ok(cases)
            }
            Formula::Any(parts) => {
                let mut union = Vec::new();
                for (case, part) in cases.iter().flat_map(|case| parts.iter().map(move |part| (case, part))) {
                    let bits: u64 =
                        case.conditions().flat_map(|(_, condition)| condition.constants()).map(BigInt::bits).sum();
                    self.work.spend(1000 + bits / 8 + 20 * union.len() as u64, &self.whole)?;
                    for case in self.meeting(vec![case.clone()], part)? {
                        add(&mut union, case);
                    }
                    within_case_limit(union.len(), &self.whole)?;
                }
                Ok(union)
            }
        }
    }
}

/// Adds a case unless it is there already. One that plainly admits nothing is kept only while it is alone.
pub fn add(cases: &mut Vec<Case>, case: Case) {
    match &cases[..] {
        [] => cases.push(case),
        _ if cases.contains(&case) || case.is_contradictory() => {}
        [only] if only.is_contradictory() => cases[0] = case,
        _ => cases.push(case),
    }
}
