//! Polynomials at solutions, and their sums, from the checker's own values. The solutions may be too long to write.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::digits::{SCALED_BITS, shape};
use super::{Detailed, Number};
use crate::algebra::Expression;
use crate::certificate::{Certificate, Claim, Entry, Matrix, Witness};
use crate::check::{
    Arithmetic, Audit, Ball, Denoted, Ending, Floating, Halt, Known, Settings, Shortage, second_column, witness,
};
use crate::control::Control;
use crate::limits::PRECISION_BITS;
use crate::problem::{Axis, Domain, Equation, LinearForm, Problem, QuadraticForm};

#[derive(Debug, thiserror::Error)]
pub enum Unevaluated {
    /// At the solution with this index.
    #[error("the value is not an integer")]
    Fraction(usize),
    #[error(transparent)]
    Halted(#[from] Halt),
}

/// Polynomials to evaluate at one solution. In a sum each solution has as many, though they may differ with its case.
#[derive(Clone, Copy)]
pub struct Summand<'a> {
    pub solution: Known<'a>,
    pub expressions: &'a [Expression],
}

fn zeros(summands: &[Summand]) -> Vec<BigInt> {
    vec![BigInt::ZERO; summands.first().map_or(0, |summand| summand.expressions.len())]
}

/// x, y and the eliminated variables.
pub fn unknowns(problem: &Problem, solution: Known, audit: &mut Audit) -> Result<Vec<Number>, Unevaluated> {
    let expressions: Vec<_> = problem.unknowns().into_iter().map(|(_, value)| value).collect();
    sums(&[Summand { solution, expressions: &expressions }], audit)
}

/// Each solution that a valid certificate gives, with its residues if there is a modulus. `first` is what its check returned.
pub fn certified(
    certificate: &Certificate,
    first: Option<&Denoted>,
    modulus: Option<&BigInt>,
    control: &Control,
) -> Result<Vec<Vec<Detailed>>, Unevaluated> {
    let Claim::Solvable { problem, proof, list, .. } = &certificate.claim else { return Ok(Vec::new()) };
    let expressions: Vec<_> = problem.unknowns().into_iter().map(|(_, value)| value).collect();
    // The checker's budget is for one solution, so it is paid for each.
    let audit = || Audit::new(&Settings::under(control));
    let detailed = |proof: &Witness, denoted: Option<&Denoted>| {
        let solution = match (proof, denoted) {
            (Witness::Point(point), _) => {
                let residues = modulus.map(|modulus| point.iter().map(|value| value.mod_floor(modulus)).collect());
                return Ok(Detailed::all(point.iter().map(Number::of).collect(), None, residues));
            }
            (Witness::Direct { x, y }, _) => Known::Exactly([x, y]),
            (Witness::Succinct(_), denoted) => Known::Denoted(denoted.ok_or(Unevaluated::Fraction(0))?),
        };
        let (summands, audit) = (&[Summand { solution, expressions: &expressions }], &mut audit());
        let residues = modulus.map(|modulus| residues(summands, modulus, audit)).transpose()?;
        Ok(Detailed::all(sums(summands, audit)?, None, residues))
    };
    let later = list
        .iter()
        .flat_map(|list| &list.later)
        .map(|Entry { case, proof }| detailed(proof, witness::check(problem, *case, proof, &mut audit())?.as_ref()));
    std::iter::once(detailed(proof, first)).chain(later).collect()
}

/// The entries of the matrix of an equivalence, by rows, as expressions in its first column.
pub fn matrix_entries(forms: &[QuadraticForm; 2]) -> [Expression; 4] {
    let [top, bottom] = second_column(forms).map(|[p, q]| Expression::linear(&LinearForm { p, q }, &(2 * &forms[1].a)));
    [Expression::variable(Axis::X), top, Expression::variable(Axis::Y), bottom]
}

/// The matrix of an equivalence, whose first column is `column`.
pub fn matrix_numbers(column: &Denoted, forms: &[QuadraticForm; 2], audit: &mut Audit) -> Option<Matrix<Number>> {
    let entries = Summand { solution: Known::Denoted(column), expressions: &matrix_entries(forms) };
    let [p, q, r, s] = sums(&[entries], audit).ok()?.try_into().ok()?;
    Some([[p, q], [r, s]])
}

/// For each expression, its sum over the solutions modulo a positive number.
pub fn residues(summands: &[Summand], modulus: &BigInt, audit: &mut Audit) -> Result<Vec<BigInt>, Unevaluated> {
    let mut totals = zeros(summands);
    for (index, Summand { solution, expressions }) in summands.iter().enumerate() {
        let wider = expressions.iter().fold(modulus.clone(), |all, expression| all * expression.denominator.abs());
        let [x, y] = match solution {
            Known::Exactly(pair) => pair.map(|value| value % &wider),
            Known::Denoted(denoted) => denoted.residues(&wider, audit)?,
        };
        add_values(&mut totals, expressions, [&x, &y], index, audit)?;
    }
    Ok(totals.iter().map(|total| total.mod_floor(modulus)).collect())
}

fn add_values(
    totals: &mut [BigInt],
    expressions: &[Expression],
    [x, y]: [&BigInt; 2],
    index: usize,
    audit: &mut Audit,
) -> Result<(), Unevaluated> {
    for (total, expression) in totals.iter_mut().zip(expressions) {
        audit.spend(expression.terms.len() as u64, u64::from(expression.degree()) * x.bits().max(y.bits()) / 4)?;
        let (value, rest) = expression.numerator_at(x, y).div_rem(&expression.denominator);
        if !rest.is_zero() {
            return Err(Unevaluated::Fraction(index));
        }
        *total += value;
    }
    Ok(())
}

/// For each expression, its sum over the solutions.
pub fn sums(summands: &[Summand], audit: &mut Audit) -> Result<Vec<Number>, Unevaluated> {
    let (mut exact, mut groups) = (zeros(summands), Vec::<Mirrors>::new());
    for (index, Summand { solution, expressions }) in summands.iter().enumerate() {
        match solution {
            Known::Exactly(pair) => add_values(&mut exact, expressions, *pair, index, audit)?,
            Known::Denoted(denoted) => match groups.iter_mut().rev().take(8).find(|group| group.holds(denoted)) {
                Some(group) => group.add(denoted, expressions),
                None => groups.push(Mirrors { first: denoted, sums: expressions.to_vec() }),
            },
        }
    }
    let Some(mut precision) = groups.iter().map(|group| group.first.first_precision() + SCALED_BITS).max() else {
        return Ok(exact.iter().map(Number::of).collect());
    };
    let shapes = loop {
        let floating = Floating(precision);
        let mut totals: Vec<_> = exact.iter().map(|value| floating.integer(value)).collect();
        for group in &groups {
            totals = totals
                .into_iter()
                .zip(group.balls(floating, audit)?)
                .map(|(total, ball)| floating.add(total, ball))
                .collect();
        }
        let shapes =
            totals.into_iter().map(|total| shape(total, floating, audit)).collect::<Result<Option<Vec<_>>, _>>()?;
        match shapes {
            Some(shapes) => break shapes,
            None if precision >= PRECISION_BITS => {
                return Err(audit
                    .doubt(Shortage::Precision, "the leading digits need more than the limit of precision")
                    .into());
            }
            None => precision *= 2,
        }
    };
    let modulus = shapes.iter().map(|shape| shape.modulus()).max().unwrap_or_else(BigInt::one);
    let residues = residues(summands, &modulus, audit)?;
    Ok(shapes.into_iter().zip(residues).map(|(shape, residue)| shape.number(&residue)).collect())
}

/// Solutions whose certificates differ only in their signs. Their values can cancel exactly, as x and −x do, which no
/// precision could show. So they are summed as polynomials in the first of them.
struct Mirrors<'a> {
    first: &'a Denoted,
    sums: Vec<Expression>,
}

impl Mirrors<'_> {
    fn holds(&self, other: &Denoted) -> bool {
        Ending { signs: self.first.ending.signs, ..other.ending.clone() } == self.first.ending
            && other.program == self.first.program
    }

    fn add(&mut self, other: &Denoted, expressions: &[Expression]) {
        let transform = &self.first.program.transform;
        let Equation { b, c, d, e, .. } = &transform.standard;
        let affine = |[d, e, f]: [BigInt; 3], scale: &BigInt| {
            Expression::quadratic(&Equation { d, e, f, ..Equation::default() }, scale)
        };
        let rows = [[transform.determinant.clone(), BigInt::ZERO, b * e - c * d], [b, c, e].map(BigInt::clone)];
        let sign = |index: usize| {
            BigInt::from(if other.ending.signs[index] == self.first.ending.signs[index] { 1 } else { -1 })
        };
        let pell = [0, 1].map(|index| affine(rows[index].clone(), &sign(index)));
        let image = transform.inverse().map(|row| affine(row, &transform.scale()).composed(&pell));
        for (sum, expression) in self.sums.iter_mut().zip(expressions) {
            *sum = sum.plus(&expression.composed(&image));
        }
    }

    fn balls(&self, floating: Floating, audit: &mut Audit) -> Result<Vec<Ball>, Halt> {
        let Equation { a, b, c, d, e, f } = self.first.program.transform.standard.clone();
        let (conic, [x, y]) =
            (Equation { a, b: 2 * b, c, d: 2 * d, e: 2 * e, f }, self.first.balls(floating.0, audit)?);
        let ball = |sum: &Expression| {
            let Expression { terms, denominator } = sum.reduced(&conic);
            audit.spend(terms.len() as u64 * u64::from(sum.degree() + 1), floating.0)?;
            let terms = terms.iter().map(|(&[i, j], coefficient)| {
                let factors = std::iter::repeat_n(&x, i as usize).chain(std::iter::repeat_n(&y, j as usize));
                factors.fold(floating.integer(coefficient), |product, factor| floating.multiply(&product, factor))
            });
            Ok(floating
                .divide(&terms.fold(Ball::exact(BigInt::ZERO), |sum, term| floating.add(sum, term)), &denominator))
        };
        self.sums.iter().map(ball).collect()
    }
}

/// Refuses a modulus where the solutions are fractions.
pub fn require_residues(problem: &Problem, modulus: Option<&BigInt>) -> Result<(), String> {
    match modulus.is_some() && problem.domain == Domain::Rationals {
        true => Err("only integers have residues, and these solutions are fractions".to_owned()),
        false => Ok(()),
    }
}
