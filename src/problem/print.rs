//! Problems as text that the parser reads back unchanged.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::parse::implies_roles;
use super::{Condition, Congruence, Problem, Variable};

/// The signs that differ between plain and typeset text.
struct Notation {
    minus: &'static str,
    times: &'static str,
    square: &'static str,
    at_most: &'static str,
    at_least: &'static str,
    congruent: &'static str,
    modulus: [&'static str; 2],
}

const ASCII: Notation = Notation {
    minus: "-",
    times: "*",
    square: "^2",
    at_most: "<=",
    at_least: ">=",
    congruent: "=",
    modulus: ["mod ", ""],
};
const UNICODE: Notation = Notation {
    minus: "−",
    times: "·",
    square: "²",
    at_most: "≤",
    at_least: "≥",
    congruent: "≡",
    modulus: ["(mod ", ")"],
};

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&ASCII.problem(self))
    }
}

impl Problem {
    /// The problem with superscripts and mathematical signs. Like the plain text, it parses to an equal problem.
    pub fn typeset(&self) -> String {
        UNICODE.problem(self)
    }

    pub(crate) fn typeset_equation(&self) -> String {
        UNICODE.equation(self)
    }

    pub(crate) fn typeset_conditions(&self) -> Vec<String> {
        UNICODE.conditions(self)
    }

    /// Whether the equation and the conditions alone show which variable is which.
    fn shows_roles(&self) -> bool {
        let [a, b, c, d, e, _] = self.equation.coefficients();
        let occurs = |variable: &Variable, coefficients: [&BigInt; 3]| {
            variable.condition != Condition::default() || !coefficients.into_iter().all(Zero::is_zero)
        };
        let variables = [(&self.x, [a, b, d]), (&self.y, [b, c, e])];
        let mentioned: Vec<&str> = variables
            .into_iter()
            .filter(|(variable, terms)| occurs(variable, *terms))
            .map(|(variable, _)| variable.name.as_str())
            .collect();
        implies_roles(&mentioned, &self.x.name, &self.y.name)
    }
}

impl Notation {
    fn problem(&self, problem: &Problem) -> String {
        let mut clauses = vec![self.equation(problem)];
        clauses.extend(self.conditions(problem));
        if !problem.shows_roles() {
            clauses.push(format!("variables ({}, {})", problem.x.name, problem.y.name));
        }
        clauses.join(", ")
    }

    fn equation(&self, problem: &Problem) -> String {
        let (x, y) = (&problem.x.name, &problem.y.name);
        // Two letters side by side may spell a word, such as `in`.
        let tight = x.chars().count() == 1 && y.chars().count() == 1 && !super::parse::is_word(&format!("{x}{y}"));
        let mixed = format!("{x}{}{y}", if tight { "" } else { self.times });
        let monomials = [format!("{x}{}", self.square), mixed, format!("{y}{}", self.square), x.clone(), y.clone()];
        let mut left = String::new();
        for (coefficient, monomial) in problem.equation.coefficients().into_iter().zip(monomials) {
            if coefficient.is_zero() {
                continue;
            }
            match (left.is_empty(), coefficient.is_negative()) {
                (true, false) => {}
                (true, true) => left += self.minus,
                (false, false) => left += " + ",
                (false, true) => left += &format!(" {} ", self.minus),
            }
            if !coefficient.magnitude().is_one() {
                left += &coefficient.magnitude().to_string();
                // `2e1` would be twenty.
                if monomial.starts_with(['e', 'E']) {
                    left += self.times;
                }
            }
            left += &monomial;
        }
        format!("{} = {}", if left.is_empty() { "0" } else { &left }, self.integer(&-&problem.equation.f))
    }

    fn conditions(&self, problem: &Problem) -> Vec<String> {
        let variables = [&problem.x, &problem.y];
        let bounds = variables.into_iter().filter_map(|variable| self.bounds(variable));
        let congruences = variables.into_iter().flat_map(|Variable { name, condition }| {
            let all = [&condition.congruence].into_iter().chain(&condition.conflict);
            all.filter(|congruence| !congruence.modulus.is_one()).map(|congruence| self.congruence(name, congruence))
        });
        bounds.chain(congruences).collect()
    }

    fn bounds(&self, Variable { name, condition }: &Variable) -> Option<String> {
        let Notation { at_most, at_least, .. } = self;
        Some(match (&condition.min, &condition.max) {
            (None, None) => return None,
            (Some(min), None) => format!("{name} {at_least} {}", self.integer(min)),
            (None, Some(max)) => format!("{name} {at_most} {}", self.integer(max)),
            (Some(min), Some(max)) => format!("{} {at_most} {name} {at_most} {}", self.integer(min), self.integer(max)),
        })
    }

    fn congruence(&self, name: &str, Congruence { residue, modulus }: &Congruence) -> String {
        let [before, after] = self.modulus;
        format!("{name} {} {residue} {before}{modulus}{after}", self.congruent)
    }

    fn integer(&self, value: &BigInt) -> String {
        format!("{}{}", if value.is_negative() { self.minus } else { "" }, value.magnitude())
    }
}
