//! A problem as the theorem's text, and as data. `coq/Statement.v` unfolds the one to the other, so they change together.

use num_bigint::BigInt;
use num_traits::One;

use super::term::{applied, list, number};
use crate::problem::{Case, Clause, Eliminated, Equation, Problem, QuadraticForm, Test};
use crate::report::export::writing::polynomial;

/// Coq's keywords, and the one name that the statement needs for itself.
const RESERVED: &str = "Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem Type Variable Z \
                        as at by cofix else end exists exists2 fix for forall fun if in let match mod return then using \
                        where with";

pub struct Statement<'a> {
    problem: &'a Problem,
    names: [String; 2],
}

impl<'a> Statement<'a> {
    pub fn of(problem: &'a Problem) -> Self {
        // No name of a user's ends in `_`.
        let name =
            |name: &str| format!("{name}{}", if RESERVED.split(' ').any(|word| word == name) { "_" } else { "" });
        Statement { problem, names: problem.variables().map(name) }
    }

    pub fn variables(&self) -> String {
        self.names.join(" ")
    }

    pub fn solvable(&self) -> String {
        format!("exists {} : Z, {}", self.variables(), self.text())
    }

    pub fn text(&self) -> String {
        let conjunction = |case: &Case| {
            let equation = format!("{} = 0", self.polynomial(&case.equation));
            let clauses = case.clauses().into_iter().map(|clause| self.clause(&clause));
            let integral = self.fractions().map(|variable| {
                format!("{} = 0", self.remainder(&self.polynomial(&variable.numerator), &variable.denominator))
            });
            let text = std::iter::once(equation).chain(clauses).chain(integral).collect::<Vec<_>>().join(" /\\ ");
            if self.problem.cases.len() > 1 { format!("({text})") } else { text }
        };
        self.problem.cases.iter().map(conjunction).collect::<Vec<_>>().join(" \\/\n  ")
    }

    pub fn one_of(&self, points: &[[BigInt; 2]]) -> String {
        let pair = self.names.join(", ");
        points.iter().map(|[x, y]| format!("({pair}) = ({x}, {y})")).collect::<Vec<_>>().join(" \\/\n  ")
    }

    pub fn data(&self) -> String {
        list(self.problem.cases.iter().map(|case| {
            let integral = self.fractions().map(|Eliminated { numerator, denominator, .. }| {
                format!("Multiple {} {denominator}", applied("Polynomial", numerator.coefficients()))
            });
            let conditions = list(case.clauses().iter().map(condition).chain(integral));
            format!("Case {}\n   {conditions}", applied("Polynomial", case.equation.coefficients()))
        }))
    }

    fn fractions(&self) -> impl Iterator<Item = &Eliminated> {
        self.problem.eliminated.iter().filter(|variable| !variable.denominator.is_one())
    }

    fn clause(&self, clause: &Clause) -> String {
        let Clause::Linear { p, q, test } = clause else { return format!("Z.gcd {} = 1", self.variables()) };
        let value = self.polynomial(&Equation { d: p.clone(), e: q.clone(), ..Equation::default() });
        match test {
            Test::AtLeast(bound) => format!("{bound} <= {value}"),
            Test::AtMost(bound) => format!("{value} <= {bound}"),
            Test::Unequal(other) => format!("{value} <> {other}"),
            Test::Congruent { residue, modulus } => format!("{} = {residue}", self.remainder(&value, modulus)),
            Test::Incongruent { residue, modulus } => format!("{} <> {residue}", self.remainder(&value, modulus)),
        }
    }

    fn remainder(&self, value: &String, modulus: &BigInt) -> String {
        if self.names.contains(value) { format!("{value} mod {modulus}") } else { format!("({value}) mod {modulus}") }
    }

    fn polynomial(&self, equation: &Equation) -> String {
        polynomial(equation, self.names.each_ref().map(String::as_str))
    }
}

fn condition(clause: &Clause) -> String {
    let Clause::Linear { p, q, test } = clause else { return "Coprime".to_owned() };
    let test = match test {
        Test::AtLeast(bound) => applied("AtLeast", [bound]),
        Test::AtMost(bound) => applied("AtMost", [bound]),
        Test::Unequal(other) => applied("Unequal", [other]),
        Test::Congruent { residue, modulus } => applied("Congruent", [residue, modulus]),
        Test::Incongruent { residue, modulus } => applied("Incongruent", [residue, modulus]),
    };
    format!("On {} {} {test}", number(p), number(q))
}

pub fn quadratic_form(form: &QuadraticForm, arguments: [&str; 2]) -> String {
    polynomial(&form.representing(&BigInt::ZERO).equation, arguments)
}
