//! A problem as the theorem's text, and as data. `coq/Statement.v` unfolds the one to the other, so they change together.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::term::{applied, list, number};
use crate::check::fact::Test;
use crate::problem::{Case, Congruence, Eliminated, Equation, LinearForm, Problem, QuadraticForm};

/// Coq's keywords, and the one name that the statement needs for itself.
const RESERVED: &str = "Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem Type Variable Z \
                        as at by cofix else end exists exists2 fix for forall fun if in let match mod return then using \
                        where with";

enum Clause<'a> {
    On(&'a LinearForm, Test),
    Coprime,
    Integral(&'a Eliminated),
}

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
        let conjunction = |case: &'a Case| {
            let equation = format!("{} = 0", self.polynomial(&case.equation));
            let clauses = self.clauses(case).into_iter().map(|clause| self.clause(&clause));
            let text = std::iter::once(equation).chain(clauses).collect::<Vec<_>>().join(" /\\ ");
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
            let equation = applied("Polynomial", case.equation.coefficients());
            format!("Case {equation}\n   {}", list(self.clauses(case).iter().map(Clause::data)))
        }))
    }

    fn clauses(&self, case: &'a Case) -> Vec<Clause<'a>> {
        let mut clauses = Vec::new();
        for (form, condition) in case.conditions() {
            let tests = (condition.min.clone().map(Test::AtLeast).into_iter())
                .chain(condition.max.clone().map(Test::AtMost))
                .chain(condition.congruences().filter(|class| !class.modulus.is_one()).cloned().map(Test::Congruent))
                .chain(condition.incongruent.iter().cloned().map(Test::Incongruent))
                .chain(condition.unequal.iter().cloned().map(Test::Unequal));
            clauses.extend(tests.map(|test| Clause::On(form, test)));
        }
        clauses.extend(case.coprime.then_some(Clause::Coprime));
        let fractions = self.problem.eliminated.iter().filter(|variable| !variable.denominator.is_one());
        clauses.extend(fractions.map(Clause::Integral));
        clauses
    }

    fn clause(&self, clause: &Clause) -> String {
        let remainder = |value: String, modulus: &BigInt| match self.names.contains(&value) {
            true => format!("{value} mod {modulus}"),
            false => format!("({value}) mod {modulus}"),
        };
        match clause {
            Clause::Coprime => format!("Z.gcd {} = 1", self.variables()),
            Clause::Integral(Eliminated { numerator, denominator, .. }) => {
                format!("{} = 0", remainder(self.polynomial(numerator), denominator))
            }
            Clause::On(LinearForm { p, q }, test) => {
                let value = self.polynomial(&Equation { d: p.clone(), e: q.clone(), ..Equation::default() });
                match test {
                    Test::AtLeast(bound) => format!("{bound} <= {value}"),
                    Test::AtMost(bound) => format!("{value} <= {bound}"),
                    Test::Unequal(other) => format!("{value} <> {other}"),
                    Test::Congruent(class) => format!("{} = {}", remainder(value, &class.modulus), class.residue),
                    Test::Incongruent(class) => format!("{} <> {}", remainder(value, &class.modulus), class.residue),
                }
            }
        }
    }

    fn polynomial(&self, equation: &Equation) -> String {
        polynomial(equation, self.names.each_ref().map(String::as_str))
    }
}

impl Clause<'_> {
    fn data(&self) -> String {
        let class =
            |constructor, Congruence { residue, modulus }: &Congruence| applied(constructor, [residue, modulus]);
        match self {
            Clause::Coprime => "Coprime".to_owned(),
            Clause::Integral(Eliminated { numerator, denominator, .. }) => {
                format!("Multiple {} {denominator}", applied("Polynomial", numerator.coefficients()))
            }
            Clause::On(LinearForm { p, q }, test) => {
                let test = match test {
                    Test::AtLeast(bound) => applied("AtLeast", [bound]),
                    Test::AtMost(bound) => applied("AtMost", [bound]),
                    Test::Unequal(other) => applied("Unequal", [other]),
                    Test::Congruent(required) => class("Congruent", required),
                    Test::Incongruent(excluded) => class("Incongruent", excluded),
                };
                format!("On {} {} {test}", number(p), number(q))
            }
        }
    }
}

pub fn quadratic_form(form: &QuadraticForm, arguments: [&str; 2]) -> String {
    polynomial(&form.representing(&BigInt::ZERO).equation, arguments)
}

fn polynomial(equation: &Equation, [x, y]: [&str; 2]) -> String {
    let monomials = [&format!("{x}^2"), &format!("{x}*{y}"), &format!("{y}^2"), x, y, ""];
    let mut sum = String::new();
    for (coefficient, monomial) in equation.coefficients().into_iter().zip(monomials).filter(|(k, _)| !k.is_zero()) {
        sum += match (sum.is_empty(), coefficient.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        sum += &match coefficient.magnitude() {
            size if monomial.is_empty() => size.to_string(),
            size if size.is_one() => monomial.to_owned(),
            size => format!("{size}*{monomial}"),
        };
    }
    if sum.is_empty() { "0".to_owned() } else { sum }
}
