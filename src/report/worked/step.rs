//! The steps of a worked solution. The kind of a step says in what sense its formulas hold.

use num_bigint::BigInt;

use super::math::{Definition, Formula, INDEX_LETTERS, Math};
use super::table::Table;
use crate::arith::range::Range;
use crate::forms::Form;
use crate::problem::Axis;
use crate::report::phrase::{Phrase, say};
use crate::report::typeset::subscript;
use crate::solve::family::Parameter;

#[derive(Clone, Debug)]
pub enum Step {
    Heading(String),
    Text(Phrase),
    Items(Vec<Phrase>),
    /// Clauses on a line of their own, as the question or the solver has them.
    Quoted(Phrase),
    /// What is to be solved from here on.
    Equation(Formula),
    /// That equation in other terms, or as a congruence.
    Rewritten(Formula),
    /// That equation times this constant, which the text before it names and the tests hold it to.
    Multiplied(#[cfg_attr(not(test), expect(dead_code))] Math, Formula),
    /// New letters.
    Definitions(Vec<Definition>),
    /// They hold for all values of the letters that have no definition.
    Identities(Vec<Formula>),
    /// Points of the equation.
    Rule(Rule),
    /// The variables, for each of the rules just before.
    Variables(Vec<Definition>),
    /// They hold along each of those rules.
    Recurrences(Vec<Formula>),
    Table(Table),
    /// Each form is a neighbour of the one before. `None` stands for some that are left out.
    Forms(Vec<Option<Form>>),
}

/// Values that depend on a parameter.
#[derive(Clone, Debug)]
pub struct Rule {
    pub definitions: Vec<Definition>,
    pub parameter: String,
    /// `None` where the values are yet to be found.
    pub values: Option<Parameter>,
    /// Conditions that are left to be tested at each point.
    pub remaining: Vec<String>,
}

impl Rule {
    /// Such as `for t ≥ 0, with t ≢ 1 (mod 3)`.
    pub fn proviso(&self) -> Option<Phrase> {
        let (Parameter { ranges, excluded }, t) = (self.values.as_ref()?, &self.parameter);
        let excluded = excluded.iter().map(|class| format!("{t} ≢ {} (mod {})", class.residue, class.modulus));
        let further: Vec<_> = excluded.chain(self.remaining.iter().cloned()).map(Phrase::math).collect();
        let with = if further.is_empty() { "" } else { " with " };
        Some(say!["for " {within(t, ranges)} "{with}" {Phrase::listed(further, "and")}])
    }
}

/// Such as `t ≤ −2 or t ≥ 1`.
pub fn within(t: &str, ranges: &[Range]) -> Phrase {
    let each = ranges.iter().map(|range| match (&range.min, &range.max) {
        (Some(min), Some(max)) if min == max => say![["{t} = {min}"]],
        (Some(min), Some(max)) => say![["{min} ≤ {t} ≤ {max}"]],
        (Some(min), None) => say![["{t} ≥ {min}"]],
        (None, Some(max)) => say![["{t} ≤ {max}"]],
        (None, None) => say!["every integer "["{t}"]],
    });
    if ranges.is_empty() { say!["no "["{t}"]] } else { Phrase::joined(each, " or ") }
}

/// A worked solution under construction.
pub struct Sheet {
    pub steps: Vec<Step>,
    /// The names of the question, which no new letter may take.
    taken: Vec<String>,
    /// What stands before each heading, within one of several cases.
    pub prefix: String,
    /// The D whose unit has been worked out last.
    pub radicand: Option<BigInt>,
    /// A variable that the question does not have. It is taken to be 0, and never shown.
    pub idle: Option<Axis>,
}

impl Sheet {
    pub fn new(taken: Vec<String>) -> Self {
        Sheet { steps: Vec::new(), taken, prefix: String::new(), radicand: None, idle: None }
    }

    /// The first of some letters that the question leaves free. Different uses must offer different letters.
    pub fn letter(&self, offered: &[&str]) -> String {
        let free = offered.iter().find(|letter| !self.taken.iter().any(|name| name == *letter));
        free.map_or_else(|| format!("{}{}", offered[0], subscript(&0)), |letter| (*letter).to_owned())
    }

    /// The parameter of a rule, and a second letter for exponents.
    pub fn indices(&self) -> [String; 2] {
        let parameter = self.letter(&INDEX_LETTERS);
        let others: Vec<_> = ["n"].into_iter().chain(INDEX_LETTERS).filter(|letter| *letter != parameter).collect();
        [parameter, self.letter(&others)]
    }

    pub fn add(&mut self, step: Step) {
        self.steps.push(step);
    }

    pub fn heading(&mut self, heading: &str) {
        self.add(Step::Heading(format!("{}{heading}", self.prefix)));
    }

    /// Sentences in a row make one paragraph.
    pub fn say(&mut self, sentence: Phrase) {
        match self.steps.last_mut() {
            Some(Step::Text(paragraph)) => *paragraph = Phrase::joined([std::mem::take(paragraph), sentence], " "),
            _ => self.add(Step::Text(sentence)),
        }
    }

    pub fn paragraph(&mut self, sentence: Phrase) {
        self.add(Step::Text(sentence));
    }

    pub fn identity(&mut self, left: Math, right: Math) {
        self.add(Step::Identities(vec![left.equals(right)]));
    }

    pub fn table(&mut self, table: Table) {
        self.add(Step::Table(table.finished()));
    }
}

/// A pair of integers, for the variables in the roles x and y.
pub type Point = [BigInt; 2];
