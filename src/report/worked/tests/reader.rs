//! A reader who works out every formula of a worked solution, and collects what its answer says.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;

use super::evaluate::{Exact, Letters};
use crate::forms::Form;
use crate::report::worked::Steps;
use crate::report::worked::math::{Definition, Formula, Math};
use crate::report::worked::step::{Rule, Step};
use crate::report::worked::table::{Cell, Table};

/// A quadratic that is 0 at these points is 0 everywhere.
const SAMPLES: [[i64; 2]; 7] = [[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2], [-7, 12]];
/// How far the parameter of a curve is followed, and that of an orbit.
const CURVE_REACH: i64 = 70;
const ORBIT_REACH: i64 = 5;

#[derive(Default)]
pub struct Reader {
    variables: [String; 2],
    letters: Letters,
    equation: Option<Formula>,
    is_at_the_answer: bool,
    /// The rules for an orbit's number, and then the variables in terms of that.
    orbits: Vec<Rule>,
    closed: Vec<Definition>,
    /// What the answer's rules give, each with whether conditions remain; and its tables.
    pub ruled: BTreeSet<(Vec<BigInt>, bool)>,
    pub tables: Vec<Vec<Vec<BigInt>>>,
    pub formulas: usize,
}

impl Reader {
    pub fn of(steps: &Steps, variables: [&str; 2]) -> Self {
        let mut reader = Reader { variables: variables.map(str::to_owned), ..Reader::default() };
        steps.0.iter().for_each(|step| reader.read(step));
        reader
    }

    /// The second form has the variables z and w, which are given one pair of values.
    pub fn of_a_composition(steps: &Steps) -> Self {
        let letters = Letters::default()
            .with([("z", 1009), ("w", -37)].map(|(name, value)| (name.to_owned(), Exact::integer(value))));
        let mut reader = Reader { variables: ["x", "y"].map(str::to_owned), letters, ..Reader::default() };
        steps.0.iter().for_each(|step| reader.read(step));
        reader
    }

    fn differences(&mut self, formula: &Formula) -> Vec<Exact> {
        self.formulas += 1;
        let at = |point: [i64; 2]| self.letters.with(self.variables.clone().into_iter().zip(point.map(Exact::integer)));
        SAMPLES
            .map(|point| at(point).difference(formula).unwrap_or_else(|| panic!("{formula} has a free letter")))
            .into()
    }

    fn read(&mut self, step: &Step) {
        match step {
            Step::Heading(heading) => self.is_at_the_answer = heading == "The answer",
            Step::Text(_) | Step::Items(_) | Step::Quoted(_) => {}
            Step::Equation(formula) => self.equation = Some(formula.clone()),
            Step::Rewritten(formula) => self.rewritten(&Math::One, formula),
            Step::Multiplied(factor, formula) => self.rewritten(factor, formula),
            Step::Definitions(all) => {
                self.letters.definitions.extend(all.iter().map(|own| (own.name.clone(), own.value.clone())))
            }
            Step::Identities(all) => {
                for formula in all {
                    let holds = |difference: &Exact| match formula {
                        Formula::Congruent(_, modulus) => difference.as_integer().unwrap().is_multiple_of(modulus),
                        Formula::Equal(_) => difference.is_zero(),
                    };
                    assert!(self.differences(formula).iter().all(holds), "{formula} is false");
                }
            }
            Step::Rule(rule) if !self.is_at_the_answer => self.on_the_curve(rule),
            Step::Rule(rule) if self.is_of_a_variable(rule) => self.collect(rule, &[], CURVE_REACH),
            Step::Rule(rule) => {
                if !std::mem::take(&mut self.closed).is_empty() {
                    self.orbits.clear();
                }
                self.orbits.push(rule.clone());
            }
            Step::Variables(all) => {
                self.closed.clone_from(all);
                self.orbits.clone().iter().for_each(|rule| self.collect(rule, all, ORBIT_REACH));
            }
            Step::Recurrences(all) => all.iter().for_each(|formula| self.recurrence(formula)),
            Step::Table(table) => self.table(table),
            Step::Forms(forms) => {
                for [before, after] in forms.array_windows().filter_map(|[p, q]| Some([p.as_ref()?, q.as_ref()?])) {
                    let Form { a, b, .. } = after;
                    assert!(*a == before.c && (b.clone() + &before.b).is_divisible(&(a.clone() * 2)));
                    assert_eq!(before.discriminant(), after.discriminant());
                }
            }
        }
    }

    /// The numbers of an orbit have a root or a power in them.
    fn is_of_a_variable(&self, rule: &Rule) -> bool {
        !rule.definitions.iter().any(|own| own.value.to_string().contains(['√', 'ε', 'η']))
    }

    fn rewritten(&mut self, factor: &Math, formula: &Formula) {
        let before = self.equation.clone().expect("an equation comes first");
        let (old, new) = (self.differences(&before), self.differences(formula));
        let pairs = || old.iter().zip(&new);
        if let Formula::Congruent(_, modulus) = formula {
            let residue = |value: &Exact| value.as_integer().unwrap().mod_floor(modulus);
            return assert!(pairs().all(|(p, q)| residue(p) == residue(q)), "{formula} does not follow from {before}");
        }
        let factor = self.letters.value(factor).unwrap();
        assert!(pairs().all(|(p, q)| p.times(&factor) == *q), "{formula} is not {factor:?} times {before}");
        self.equation = Some(formula.clone());
    }

    /// The letters at one value of a rule's parameter.
    fn along(&self, rule: &Rule, t: i64, is_negated: bool) -> Letters {
        let letters = Letters { is_negated, ..self.letters.with([(rule.parameter.clone(), Exact::integer(t))]) };
        letters.with(rule.definitions.iter().map(|own| (own.name.clone(), letters.value(&own.value).unwrap())))
    }

    fn on_the_curve(&mut self, rule: &Rule) {
        self.formulas += 1;
        // A slope near 0 may be that of an asymptote.
        let is_a_fraction = rule.definitions.iter().any(|own| matches!(own.value, Math::Quotient(_)));
        for t in (-2..=2).map(|t| t + 1_000_003 * i64::from(is_a_fraction)) {
            let equation = self.equation.as_ref().unwrap();
            assert!(self.along(rule, t, false).difference(equation).unwrap().is_zero(), "{rule:?} misses {equation}");
        }
    }

    fn collect(&mut self, rule: &Rule, closed: &[Definition], reach: i64) {
        self.formulas += 1;
        for t in (-reach..=reach).filter(|&t| rule.values.as_ref().unwrap().contains(&t.into())) {
            for letters in [false, true]
                .into_iter()
                .take(1 + usize::from(!closed.is_empty()))
                .map(|sign| self.along(rule, t, sign))
                .collect::<Vec<_>>()
            {
                let shown = if closed.is_empty() { &rule.definitions[..] } else { closed };
                let values =
                    shown.iter().map(|own| letters.value(&own.value).unwrap().as_integer().expect("an integer"));
                self.ruled.insert((values.collect(), !rule.remaining.is_empty()));
            }
        }
    }

    fn recurrence(&mut self, formula: &Formula) {
        self.formulas += 1;
        for (rule, t) in self.orbits.iter().flat_map(|rule| [(rule, 1), (rule, 2)]) {
            let mut letters = Letters::default();
            for offset in -1..=1 {
                let there = self.along(rule, t + i64::from(offset), false);
                letters.shifted.extend(
                    self.closed.iter().map(|own| ((own.name.clone(), offset), there.value(&own.value).unwrap())),
                );
            }
            assert!(letters.difference(formula).unwrap().is_zero(), "{formula} is false");
        }
    }

    /// In each row, a heading has the value below it, given those of the other letters.
    fn table(&mut self, table: &Table) {
        let mut rows = Vec::new();
        for row in &table.rows {
            assert_eq!(row.cells.len(), table.headings.len());
            let valued = table.headings.iter().zip(&row.cells).filter_map(|pair| match pair {
                (Cell::Value(heading), Cell::Value(value)) => Some((heading, self.letters.value(value).unwrap())),
                _ => None,
            });
            let valued: Vec<_> = valued.collect();
            let named = valued.iter().filter_map(|(heading, value)| match heading {
                Math::Name(name) => Some((name.clone(), value.clone())),
                _ => None,
            });
            let letters = self.letters.with(named);
            for (heading, value) in &valued {
                let mut others = letters.clone();
                others.values.remove(&heading.to_string());
                let Some(found) = others.value(heading) else {
                    assert!(matches!(heading, Math::Name(_)), "{heading} has a free letter");
                    continue;
                };
                let reduced = |own: &Exact| {
                    table
                        .modulus
                        .as_ref()
                        .map_or(own.clone(), |modulus| Exact::integer(own.as_integer().unwrap().mod_floor(modulus)))
                };
                assert_eq!(reduced(&found), reduced(value), "{heading}");
                self.formulas += 1;
            }
            let has_both =
                self.variables.iter().all(|name| letters.values.contains_key(name)) && table.modulus.is_none();
            let is_of_a_case = table.headings.len() > valued.len()
                && matches!(table.headings.last(), Some(Cell::Words(words)) if !words.0.is_empty());
            if let Some(equation) = self.equation.as_ref().filter(|_| has_both && is_of_a_case) {
                assert!(letters.difference(equation).unwrap().is_zero(), "{row:?} misses {equation}");
            }
            rows.push(valued.iter().filter_map(|(_, value)| value.as_integer()).collect());
        }
        self.tables.extend(self.is_at_the_answer.then_some(rows));
    }
}
