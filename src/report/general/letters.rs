//! The letters of a general solution: its parameters, and a name for each number that is too long for a formula.

use rug::{Complete, Integer};

use super::Line;
use crate::arith::convert::from_gmp;
use crate::problem::Problem;
use crate::report::Number;
use crate::report::typeset::{subscript, sum};

/// The least number that is named: it has 13 digits.
const LEAST_NAMED: u64 = 1_000_000_000_000;
/// Only the latest names are tried as factors of a new number.
const RECALLED_NAMES: usize = 64;

pub struct Letters<'a> {
    problem: &'a Problem,
    pub variables: [&'a str; 2],
    /// The parameter of an orbit, also as a superscript, and that of a line or a parabola.
    pub exponent: &'static str,
    pub raised: &'static str,
    pub parameter: &'static str,
    taken: Vec<String>,
    /// The names of positive numbers.
    named: Vec<(Integer, String)>,
    issued: usize,
}

impl<'a> Letters<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let mut taken: Vec<_> = problem.names().into_iter().map(str::to_owned).collect();
        let is_free = |name: &str| taken.iter().all(|other| other != name);
        let exponents = [("n", "ⁿ"), ("k", "ᵏ"), ("t", "ᵗ"), ("j", "ʲ"), ("i", "ⁱ"), ("m", "ᵐ"), ("l", "ˡ")];
        let (exponent, raised) = exponents.into_iter().find(|(name, _)| is_free(name)).unwrap_or(exponents[0]);
        let parameter = Some("t").filter(|name| is_free(name)).unwrap_or(exponent);
        taken.extend([exponent, parameter].map(str::to_owned));
        Letters {
            problem,
            variables: problem.variables(),
            exponent,
            raised,
            parameter,
            taken,
            named: Vec::new(),
            issued: 0,
        }
    }

    /// Those of a line or a conic of rational points.
    pub fn two_parameters(&mut self) -> [&'static str; 2] {
        let (names, offered) = (self.problem.names(), [["s", "t"], ["m", "n"], ["p", "q"], ["j", "k"]]);
        let free = offered.into_iter().find(|pair| pair.iter().all(|own| !names.contains(own))).unwrap_or(offered[0]);
        self.taken.extend(free.map(str::to_owned));
        free
    }

    pub fn fresh(&mut self) -> String {
        const LETTERS: [&str; 8] = ["u", "v", "p", "q", "r", "s", "a", "b"];
        loop {
            let (round, letter) = (self.issued / LETTERS.len(), LETTERS[self.issued % LETTERS.len()]);
            self.issued += 1;
            let name = if round == 0 { letter.to_owned() } else { format!("{letter}{}", subscript(&round)) };
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }

    /// What stands under a root sign.
    pub fn radicand(&mut self, value: &Integer) -> String {
        let is_free = self.taken.iter().all(|name| name != "D");
        match self.known(value) {
            None if is_free => {
                self.taken.push("D".to_owned());
                self.named.push((value.clone(), "D".to_owned()));
                "D".to_owned()
            }
            known => known.unwrap_or_else(|| self.name(value)),
        }
    }

    /// A positive number's digits if they are few, or its name if it has one.
    fn known(&self, size: &Integer) -> Option<String> {
        let named = || {
            self.named.iter().rev().take(RECALLED_NAMES).find(|(value, _)| value == size).map(|(_, name)| name.clone())
        };
        if *size < LEAST_NAMED { Some(size.to_string()) } else { named() }
    }

    fn name(&mut self, size: &Integer) -> String {
        let name = self.fresh();
        self.named.push((size.clone(), name.clone()));
        name
    }

    /// With `-` for its sign. A multiple of a named number is written as one.
    fn coefficient(&mut self, value: &Integer) -> String {
        let size = value.abs_ref().complete();
        let multiple = |(named, name): &(Integer, String)| {
            let cofactor = size.is_divisible(named).then(|| (&size / named).complete())?;
            Some(self.known(&cofactor)? + name)
        };
        let known = self.known(&size).or_else(|| self.named.iter().rev().take(RECALLED_NAMES).find_map(multiple));
        format!("{}{}", if value.is_negative() { "-" } else { "" }, known.unwrap_or_else(|| self.name(&size)))
    }

    /// A symbol as it follows a letter: a word is set off.
    pub fn after_letter(&self, symbol: &str) -> String {
        if self.variables.contains(&symbol) && symbol.chars().count() > 1 {
            format!("·{symbol}")
        } else {
            symbol.to_owned()
        }
    }

    pub fn sum<'s>(&mut self, terms: impl IntoIterator<Item = (&'s Integer, &'s str)>) -> String {
        let term = |(value, symbol): (&Integer, &str)| {
            let is_named = *value.as_abs() >= LEAST_NAMED;
            (self.coefficient(value), if is_named { self.after_letter(symbol) } else { symbol.to_owned() })
        };
        let terms: Vec<_> = terms.into_iter().map(term).collect();
        sum(terms.iter().map(|(coefficient, symbol)| (coefficient, symbol.as_str())))
    }

    /// From the coefficients of x, y and 1, with the variables in the given order.
    pub fn affine(&mut self, row: &[Integer; 3], order: [usize; 2]) -> String {
        let variables = order.map(|axis| (&row[axis], self.variables[axis]));
        self.sum(variables.into_iter().chain([(&row[2], "")]))
    }

    pub fn over(&mut self, numerator: String, is_sum: bool, denominator: &Integer) -> String {
        if *denominator == 1 {
            return numerator;
        }
        let denominator = self.known(denominator).unwrap_or_else(|| self.name(denominator));
        if is_sum { format!("({numerator})/{denominator}") } else { format!("{numerator}/{denominator}") }
    }

    pub fn definitions(self) -> impl Iterator<Item = Line> {
        self.named.into_iter().map(|(value, name)| {
            let value = from_gmp(&value);
            let spelling = self.problem.origin.spellings.of(value.magnitude()).map(|spelling| spelling.text);
            Line::Letter { name, number: Number::of(&value), spelling }
        })
    }
}
