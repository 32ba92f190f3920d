//! Completing the squares of a conic that has a centre.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::case::variables;
use super::math::{Formula, Math};
use super::step::{Point, Sheet, Step};
use super::table::{Candidate, Cell};
use crate::algebra::Expression;
use crate::problem::{Case, Equation};
use crate::report::phrase::{Phrase, say};

/// Two integer polynomials of degree 1, which are independent, as new variables X and Y.
#[derive(Clone)]
pub struct Change {
    /// The coefficients of x, y and 1.
    pub rows: [[BigInt; 3]; 2],
}

impl Change {
    /// The rows that give x and y from X, Y and 1, and their positive denominator.
    pub fn inverse(&self) -> ([[BigInt; 3]; 2], BigInt) {
        let [[p, q, k], [r, s, l]] = &self.rows;
        let determinant = p * s - q * r;
        let rows = [[s.clone(), -q, q * l - s * k], [-r, p.clone(), r * k - p * l]];
        let common =
            rows.iter().flatten().fold(determinant.clone(), |all, value| all.gcd(value)) * determinant.signum();
        (rows.map(|row| row.map(|value| value / &common)), determinant / common)
    }

    /// x and y, as polynomials in X and Y.
    pub fn variables(&self) -> [Expression; 2] {
        let (rows, denominator) = self.inverse();
        rows.map(|[d, e, f]| Expression::quadratic(&Equation { d, e, f, ..Equation::default() }, &denominator))
    }

    /// The point at which X and Y have these values.
    pub fn candidate(&self, case: &Case, [first, second]: &Point) -> Candidate {
        let (rows, denominator) = self.inverse();
        Candidate::new(case, &rows.map(|[p, q, k]| p * first + q * second + k), &denominator)
    }

    pub fn written(&self, case: &Case) -> [Math; 2] {
        self.rows.each_ref().map(|row| Math::linear(row, &variables(case)))
    }

    /// A new variable that is one of the old keeps its name.
    pub fn letters(&self, case: &Case, sheet: &Sheet) -> [Math; 2] {
        let ([first, second], offered) = (self.written(case), [["X", "U", "A"], ["Y", "V", "B"]]);
        [(first, 0), (second, 1)].map(|(written, at)| match written {
            Math::Name(_) => written,
            _ => Math::Name(sheet.letter(&offered[at])),
        })
    }

    /// Those of two cells that belong to a new letter.
    pub fn new_columns<T: Into<Cell>>(&self, case: &Case, cells: [T; 2]) -> impl Iterator<Item = Cell> + use<T> {
        let new = cells.into_iter().zip(self.written(case)).filter(|(_, written)| !matches!(written, Math::Name(_)));
        new.map(|(cell, _)| cell.into())
    }

    pub fn is_a_renaming(&self, case: &Case) -> bool {
        self.written(case).iter().all(|written| matches!(written, Math::Name(_)))
    }

    /// Gives the new letters their definitions, and shows the way back.
    pub fn introduce(&self, case: &Case, sheet: &mut Sheet, equation: impl FnOnce([Math; 2]) -> Formula) {
        let letters = self.letters(case, sheet);
        let new = self.written(case).into_iter().zip(&letters).filter(|(written, letter)| written != *letter);
        let definitions: Vec<_> = new.map(|(written, letter)| written.named(letter.to_string())).collect();
        if definitions.is_empty() {
            return;
        }
        sheet.say(say!["Put"]);
        sheet.add(Step::Definitions(definitions));
        sheet.say(say!["Then the equation is"]);
        sheet.add(Step::Rewritten(equation(letters.clone())));
        let back =
            variables(case).into_iter().zip(self.variables()).filter(|(variable, _)| !letters.contains(variable));
        let back: Vec<_> = back.map(|(variable, value)| variable.equals(Math::polynomial(&value, &letters))).collect();
        let must = if self.inverse().1.is_one() { "" } else { ", which must give integers," };
        sheet.say(say!["and the way back{must} is"]);
        sheet.add(Step::Identities(back));
    }
}

/// The equation as aX² + cY² = value, with a > 0.
pub struct Squares {
    pub change: Change,
    pub a: BigInt,
    pub c: BigInt,
    pub value: BigInt,
}

impl Squares {
    /// The discriminant is no square, so neither square is missing.
    pub fn completed(case: &Case, sheet: &mut Sheet) -> Self {
        let own = &case.equation;
        let rank = |value: &BigInt| (value.abs(), value.is_negative());
        let is_swapped = rank(&own.c) < rank(&own.a);
        let turned = |[p, q, k]: [BigInt; 3]| if is_swapped { [q, p, k] } else { [p, q, k] };
        let Equation { a, b, c, d, e, f } = &if is_swapped { own.transposed() } else { own.clone() };
        // 4a times the polynomial is (gX)² plus a quadratic in y, whose square is completed in the same way.
        let (first, g) = primitive([2 * a, b.clone(), d.clone()]);
        let rest: [BigInt; 3] = [4 * a * c - b * b, 4 * a * e - 2 * b * d, 4 * a * f - d * d];
        let (second, h) = primitive([BigInt::ZERO, 2 * &rest[0], rest[1].clone()]);
        let terms: [BigInt; 3] = [4 * &rest[0] * &g * &g, &h * &h, &rest[1] * &rest[1] - 4 * &rest[0] * &rest[2]];
        let ([left, right, value], common) = primitive(terms);
        let squares = Squares { change: Change { rows: [turned(first), turned(second)] }, a: left, c: right, value };
        if squares.change.is_a_renaming(case) {
            if a.is_negative() {
                sheet.paragraph(say!["Change all the signs:"]);
                sheet.add(Step::Multiplied(Math::integer(-1), squares.equation(squares.change.written(case))));
            }
            return squares;
        }
        sheet.heading("Complete the square");
        let ([first, second], [x, y]) = (squares.change.written(case), variables(case));
        let mut multiplier = [16 * a * &rest[0], common];
        if !b.is_zero() && !rest[1].is_zero() {
            let [leading, other] = if is_swapped { [y, x] } else { [x, y] };
            let ([own, square, linear, constant], common) =
                primitive([&g * &g, rest[0].clone(), rest[1].clone(), rest[2].clone()]);
            sheet.say(say![{multiply([&(4 * a), &common])} " the square in " ["{leading}"] ":"]);
            let left =
                Math::sum([(own, first.clone().squared()), (square, other.clone().squared()), (linear, other.clone())]);
            sheet.add(Step::Multiplied(Math::fraction(&(4 * a), &common), left.equals(Math::Integer(-constant))));
            multiplier[0] = 4 * &rest[0] * common;
            sheet.say(say![{multiply(multiplier.each_ref())} " the square in " ["{other}"] ":"]);
        } else {
            let plural =
                if [&first, &second].iter().any(|written| matches!(written, Math::Name(_))) { "" } else { "s" };
            sheet.say(say![{multiply(multiplier.each_ref())} " the square{plural}:"]);
        }
        sheet.add(Step::Multiplied(Math::fraction(&multiplier[0], &multiplier[1]), squares.equation([first, second])));
        squares
    }

    pub fn equation(&self, [first, second]: [Math; 2]) -> Formula {
        Math::sum([(self.a.clone(), first.squared()), (self.c.clone(), second.squared())])
            .equals(Math::Integer(self.value.clone()))
    }
}

fn multiply([numerator, denominator]: [&BigInt; 2]) -> Phrase {
    match numerator == denominator {
        true => say!["Complete"],
        false => say!["Multiply by " ["{}", Math::fraction(numerator, denominator)] ", and complete"],
    }
}

/// The numbers over their gcd, with the first that is not 0 made positive; and that divisor.
pub fn primitive<const N: usize>(numbers: [BigInt; N]) -> ([BigInt; N], BigInt) {
    let sign = numbers.iter().find(|value| !value.is_zero()).map_or(BigInt::one(), Signed::signum);
    let common = numbers.iter().fold(BigInt::ZERO, |all, value| all.gcd(value)).max(BigInt::one()) * sign;
    (numbers.map(|value| value / &common), common)
}
