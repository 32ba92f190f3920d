//! A problem as a proposition of Lean's, and as the formula that the tactic reads in that.

use num_bigint::BigInt;
use num_traits::One;

use super::formula::Formula;
use super::plane::{Point, linear, negated};
use crate::problem::{Case, Clause, Equation, Problem, Test};
use crate::report::export::writing::polynomial;

/// A text and its meaning.
pub struct Statement {
    pub text: String,
    pub formula: Formula,
}

impl Statement {
    /// `None` if the problem asks for coprime values.
    pub fn of(problem: &Problem, names: [&str; 2]) -> Option<Self> {
        let remainder = |value: &Equation, modulus: &BigInt, residue: &BigInt| {
            let text = polynomial(value, names);
            let text = if names.contains(&text.as_str()) { text } else { format!("({text})") };
            let formula = Formula::Divides(modulus.clone(), Equation { f: &value.f - residue, ..value.clone() });
            Statement { text: format!("{text} % {modulus} = {residue}"), formula }
        };
        let clause = |clause: Clause| {
            let Clause::Linear { p, q, test } = clause else { return None };
            let less = |constant: &BigInt| linear(p.clone(), q.clone(), -constant);
            let value = polynomial(&less(&BigInt::ZERO), names);
            let (text, formula) = match &test {
                Test::AtLeast(bound) => (format!("{bound} ≤ {value}"), Formula::Nonneg(less(bound))),
                Test::AtMost(bound) => (format!("{value} ≤ {bound}"), Formula::Nonneg(negated(&less(bound)))),
                Test::Unequal(other) => (format!("{value} ≠ {other}"), Formula::zero(less(other)).denied()),
                Test::Congruent { residue, modulus } => return Some(remainder(&less(&BigInt::ZERO), modulus, residue)),
                Test::Incongruent { residue, modulus } => {
                    let Statement { text, formula } = remainder(&less(&BigInt::ZERO), modulus, residue);
                    (text.replace('=', "≠"), formula.denied())
                }
            };
            Some(Statement { text, formula })
        };
        let case = |case: &Case| {
            let equation = Statement {
                text: format!("{} = 0", polynomial(&case.equation, names)),
                formula: Formula::zero(case.equation.clone()),
            };
            let fractions = problem.eliminated.iter().filter(|own| !own.denominator.is_one());
            let integral = fractions.map(|own| Some(remainder(&own.numerator, &own.denominator, &BigInt::ZERO)));
            let parts = [Some(equation)].into_iter().chain(case.clauses().into_iter().map(clause)).chain(integral);
            Some(Statement::all(parts.collect::<Option<_>>()?))
        };
        Some(Statement::any(problem.cases.iter().map(case).collect::<Option<_>>()?))
    }

    pub fn one_of(points: &[Point], names: [&str; 2]) -> Self {
        let equal = |name, form: (i32, i32), value: &BigInt| Statement {
            text: format!("{name} = {value}"),
            formula: Formula::zero(linear(form.0, form.1, -value)),
        };
        Statement::any(
            points
                .iter()
                .map(|[x, y]| Statement::all(vec![equal(names[0], (1, 0), x), equal(names[1], (0, 1), y)]))
                .collect(),
        )
    }

    fn all(parts: Vec<Statement>) -> Self {
        let (texts, formulas): (Vec<_>, _) = parts.into_iter().map(|own| (own.text, own.formula)).unzip();
        Statement { text: texts.join(" ∧ "), formula: Formula::All(formulas) }
    }

    fn any(parts: Vec<Statement>) -> Self {
        let (texts, formulas): (Vec<_>, _) = parts.into_iter().map(|own| (own.text, own.formula)).unzip();
        let text = if texts.len() == 1 { texts.concat() } else { format!("(({}))", texts.join(") ∨\n      (")) };
        Statement { text, formula: Formula::Any(formulas) }
    }
}

/// That |x| + |y| is below the size of a point, by cases on the signs, as the tactic reads it.
pub fn smaller_than([x, y]: &Point) -> Formula {
    let size = BigInt::from(x.magnitude() + y.magnitude());
    let by_sign = |(p, q): (i32, i32), rest: &dyn Fn(i32) -> Formula| {
        let guard = Formula::Nonneg(linear(p, q, 0));
        Formula::Any(vec![Formula::All(vec![guard.clone(), rest(1)]), Formula::All(vec![guard.denied(), rest(-1)])])
    };
    by_sign((1, 0), &|p| by_sign((0, 1), &|q| Formula::Nonneg(linear(p, q, -&size)))).denied()
}
