//! One solution, with its proof.

use std::sync::Arc;

use num_bigint::BigInt;
use rayon::prelude::*;
use rug::Integer;

use super::value::{Value, unevaluated};
use crate::algebra::Expression;
use crate::arith::convert::from_gmp;
use crate::asked::Coordinates;
use crate::certificate::{Certificate, Claim, Entry, Witness};
use crate::check::{Audit, Denoted, Known, Settings};
use crate::control::{Control, Stage, Undecided};
use crate::problem::{Domain, Problem};
use crate::prove::Proof;
use crate::report::Number;
use crate::report::rational::over;
use crate::report::values::{self, Summand};
use crate::solve::{Found, Pair, Point};

/// A solution whose certificate the checker has accepted.
///
/// Over the [rationals](Domain::Rationals), x and y are the numerators over one [denominator](Solution::denominator).
#[derive(Clone, Debug)]
pub struct Solution {
    problem: Arc<Problem>,
    case: usize,
    point: Point,
    /// Outside the integers: z, or the denominator.
    third: Option<BigInt>,
    /// x, y, and the eliminated variables or the third coordinate.
    numbers: Vec<Number>,
    evidence: Evidence,
}

#[derive(Clone, Debug)]
enum Evidence {
    /// The solution is its own certificate, so a long list need not hold a copy of the problem for each.
    Itself([BigInt; 2]),
    Succinct {
        certificate: Arc<Certificate>,
        denoted: Arc<Denoted>,
        /// If it is short enough to write.
        exact: Option<[BigInt; 2]>,
        /// That of the search, for its limit on memory.
        limits: Box<Control>,
    },
}

impl Solution {
    pub(super) fn new(
        problem: &Arc<Problem>,
        Found { case, point, third }: &Found,
        Proof { certificate, denoted }: Proof,
        control: &Control,
    ) -> Result<Self, Undecided> {
        let evidence = match (certificate, denoted) {
            (
                Certificate {
                    claim: Claim::Solvable { proof: Witness::Direct { x, y } | Witness::Point([x, y, _]), .. },
                    ..
                },
                _,
            ) => Evidence::Itself([x, y]),
            (certificate, denoted) => {
                let exact = if let Point::Exact(Pair { x, y }) = point { Some([x, y].map(from_gmp)) } else { None };
                let denoted = denoted.filter(|_| exact.as_ref().is_none_or(|[x, y]| problem.is_solution(x, y)));
                let denoted = denoted.ok_or_else(|| control.internal("a listed pair is not a solution"))?;
                let (certificate, denoted) = (Arc::new(certificate), Arc::new(denoted));
                Evidence::Succinct { certificate, denoted, exact, limits: Box::new(control.clone()) }
            }
        };
        let third = third.as_ref().map(from_gmp);
        let mut numbers = match (evidence.known(), point) {
            (Known::Exactly([x, y]), Point::Exact(pair))
                if problem.eliminated.is_empty() && problem.varying().is_empty() =>
            {
                vec![Number::written(x, pair.x.to_string_radix(10)), Number::written(y, pair.y.to_string_radix(10))]
            }
            (solution, _) => {
                let summand = Summand { solution, expressions: &problem.values_in(*case) };
                let audit = &mut Audit::new(&Settings::under(control));
                values::sums(&[summand], audit).map_err(|error| unevaluated(error, control))?
            }
        };
        numbers.extend(third.as_ref().map(Number::of));
        if let Some((x, y)) = numbers[0].value().zip(numbers[1].value()) {
            hold_to_statement(problem, Coordinates { case: *case, pair: [x, y], third: third.as_ref() }, control)?;
        }
        Ok(Solution { problem: Arc::clone(problem), case: *case, point: point.clone(), third, numbers, evidence })
    }

    pub fn x(&self) -> &Number {
        &self.numbers[0]
    }

    pub fn y(&self) -> &Number {
        &self.numbers[1]
    }

    /// The third variable of a ternary problem.
    pub fn z(&self) -> Option<&Number> {
        self.numbers.get(2).filter(|_| matches!(self.problem.domain, Domain::Triples(_)))
    }

    /// Over the rationals, the least positive denominator of both x and y.
    pub fn denominator(&self) -> Option<&Number> {
        self.numbers.get(2).filter(|_| self.problem.domain == Domain::Rationals)
    }

    /// Each variable with its name: those in the roles x and y, and then any that were eliminated, or z, or `denominator`.
    pub fn values(&self) -> impl Iterator<Item = (&str, Value)> {
        let unknowns = self.problem.names().into_iter().zip(self.expressions());
        unknowns.zip(self.numbers.clone()).map(|((name, expression), number)| (name, self.value_of(expression, number)))
    }

    /// A polynomial whose value here is known to be `number`.
    pub(super) fn value_of(&self, expression: Expression, number: Number) -> Value {
        match (&self.evidence, number.value()) {
            (_, Some(value)) => Value::exact(value.clone(), number),
            (Evidence::Itself([x, y]) | Evidence::Succinct { exact: Some([x, y]), .. }, None) => {
                Value::exact(expression.numerator_at(x, y) / &expression.denominator, number)
            }
            (Evidence::Succinct { denoted, limits, .. }, None) => {
                Value::at(expression, denoted, &self.point, number, limits)
            }
        }
    }

    /// The variable with this name.
    pub fn value(&self, name: &str) -> Option<Value> {
        self.values().find_map(|(own, value)| (own == name).then_some(value))
    }

    /// The proof that this is a solution. It does not prove that no smaller one exists.
    pub fn certificate(&self) -> Certificate {
        match &self.evidence {
            Evidence::Succinct { certificate, .. } => Certificate::clone(certificate),
            Evidence::Itself([x, y]) => Certificate::new(Claim::Solvable {
                problem: (*self.problem).clone(),
                case: self.case,
                proof: match self.third.clone() {
                    None => Witness::Direct { x: x.clone(), y: y.clone() },
                    Some(z) => Witness::Point([x.clone(), y.clone(), z]),
                },
                list: None,
            }),
        }
    }

    /// Its chain, if it has one.
    pub(super) fn denoted(&self) -> Option<Denoted> {
        if let Evidence::Succinct { denoted, .. } = &self.evidence { Some(Denoted::clone(denoted)) } else { None }
    }

    /// As a list holds it.
    pub(super) fn entry(&self) -> Option<Entry> {
        let Claim::Solvable { case, proof, .. } = self.certificate().claim else { return None };
        Some(Entry { case, proof })
    }

    /// One for each of the problem's names.
    pub(crate) fn numbers(&self) -> &[Number] {
        &self.numbers
    }

    /// The polynomials in x and y that give [`Solution::numbers`].
    pub(crate) fn expressions(&self) -> Vec<Expression> {
        self.problem.values_in(self.case).into_iter().chain(self.third.clone().map(Expression::constant)).collect()
    }

    /// For the evaluator, unless it is too long to write.
    pub(super) fn coordinates(&self) -> Option<Coordinates<'_>> {
        let Known::Exactly(pair) = self.evidence.known() else { return None };
        Some(Coordinates { case: self.case, pair, third: self.third.as_ref() })
    }

    /// Its three coordinates, outside the integers.
    pub(crate) fn point(&self) -> Option<[BigInt; 3]> {
        let Coordinates { pair: [x, y], third, .. } = self.coordinates()?;
        Some([x, y, third?].map(BigInt::clone))
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.problem
    }

    pub(crate) fn case(&self) -> usize {
        self.case
    }

    pub(crate) fn summand<'a>(&'a self, expressions: &'a [Expression]) -> Summand<'a> {
        Summand { solution: self.evidence.known(), expressions }
    }

    /// About the memory that it takes.
    pub(crate) fn bytes(&self) -> usize {
        let written: usize =
            self.numbers.iter().map(|number| 150 + number.text().map_or(0, |text| 3 * text.len())).sum();
        match &self.evidence {
            Evidence::Itself(_) => written + 150,
            Evidence::Succinct { certificate, .. } => {
                let steps = certificate.succinct().into_iter().flat_map(|proof| &proof.steps);
                written + steps.map(|step| 1000 + step.form().b.bits() as usize * 2).sum::<usize>()
            }
        }
    }

    /// Every digit of some sums over solutions, which have a summand each. The caller has made sure that they fit.
    /// `numbers` are those sums as the certificates give them.
    pub(crate) fn expand(
        solutions: &[Solution],
        summands: &[Summand],
        numbers: &[Number],
        control: &Control,
    ) -> Result<Vec<String>, Undecided> {
        if let Some(texts) = numbers.iter().map(|number| number.text().map(str::to_owned)).collect() {
            return Ok(texts);
        }
        let mut totals = vec![Integer::new(); numbers.len()];
        for (solution, Summand { expressions, .. }) in solutions.iter().zip(summands) {
            control.begin(Stage::Expanding)?;
            let pair = solution.point.expand(control)?;
            totals.iter_mut().zip(*expressions).for_each(|(total, expression)| *total += pair.value_of(expression));
        }
        let texts: Vec<_> = match control.threads() {
            1 => totals.iter().map(Integer::to_string).collect(),
            _ => totals.par_iter().map(Integer::to_string).collect(),
        };
        let agree = texts.iter().zip(numbers).all(|(text, number)| number.describes(text));
        if agree { Ok(texts) } else { Err(control.internal("the digits differ from those of the certificate")) }
    }
}

/// A solution of the problem that fails the statement shows a fault in the lowering, and must never be shown.
pub(super) fn hold_to_statement(problem: &Problem, point: Coordinates, control: &Control) -> Result<(), Undecided> {
    match problem.answers_the_statement(point) {
        true => Ok(()),
        false => Err(control.internal("a solution of the problem does not satisfy the statement as it was asked")),
    }
}

impl Evidence {
    fn known(&self) -> Known<'_> {
        match self {
            Evidence::Itself([x, y]) | Evidence::Succinct { exact: Some([x, y]), .. } => Known::Exactly([x, y]),
            Evidence::Succinct { denoted, .. } => Known::Denoted(denoted),
        }
    }
}

impl std::fmt::Display for Solution {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [x, y] = [self.x(), self.y()].map(|own| match self.denominator() {
            Some(denominator) => over(own, denominator, Number::to_string),
            None => own.to_string(),
        });
        write!(out, "({x}, {y}{})", self.z().map(|z| format!(", {z}")).unwrap_or_default())
    }
}
