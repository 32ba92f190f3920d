//! An ellipse: a bounded search.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::case::{Solved, Working};
use super::math::Math;
use super::squares::{Change, Squares};
use super::step::{Point, Sheet};
use super::table::{Candidate, Table};
use crate::problem::Case;
use crate::report::phrase::{Phrase, say};

/// The most values that a search tries.
pub const MOST_TRIED: u32 = 100_000;

pub fn work(case: &Case, squares @ Squares { change, a, c, value }: &Squares, sheet: &mut Sheet) -> Working {
    if value.is_negative() {
        return sheet.none(say!["Squares are never negative, so the two sides cannot be equal."]);
    }
    change.introduce(case, sheet, |letters| squares.equation(letters));
    let letters @ [first, second] = &change.letters(case, sheet);
    if value.is_zero() {
        sheet.say(if c.is_positive() {
            say!["Squares are never negative, so " ["{first} = {second} = 0"] "."]
        } else {
            say!["As " ["{}", -a * c] " is no square, the equation holds only for " ["{first} = {second} = 0"] "."]
        });
        return Ok(way_back(case, change, vec![Point::default()], sheet));
    }
    sheet.heading("A bounded search");
    let bound = (value / c).sqrt();
    sheet.say(say![
        "Squares are never negative, so " ["{} ≤ {value}", second.clone().squared().times(c.clone())] " and "
        ["|{second}| ≤ {bound}"] "."
    ]);
    let Some(bound) = bound.to_u32().filter(|&bound| bound <= MOST_TRIED) else {
        return sheet.too_long(say![
            "That is too many values to try. One factors " ["{value}"]
            " instead, finds the forms of this discriminant that take each prime, and composes them in every way."
        ]);
    };
    sheet.say(say!["Try each " ["{second} ≥ 0"] ", and see whether " ["{}", first.clone().squared()] " is a square."]);
    let found = search(squares, letters, bound, sheet);
    if found.is_empty() {
        return sheet.none(say!["It never is."]);
    }
    let mut points = Vec::new();
    for [p, q] in found {
        points.extend([[p.clone(), q.clone()], [p.clone(), -&q], [-&p, q.clone()], [-p, -q]]);
    }
    points.sort_by(|left, right| right.cmp(left));
    points.dedup();
    sheet.say(say!["Each of the two may have either sign."]);
    Ok(way_back(case, change, points, sheet))
}

/// Tries each Y from 0 to `bound`, and gives the pairs with X ≥ 0.
pub fn search(
    Squares { a, c, value, .. }: &Squares,
    [first, second]: &[Math; 2],
    bound: u32,
    sheet: &mut Sheet,
) -> Vec<Point> {
    let square = Math::sum([(value.clone(), Math::One), (-c, second.clone().squared())]).over(a);
    let mut table = Table::new([second.clone().into(), square.clone().into(), Phrase::default().into()]);
    table.labels = vec![say![["{second}"]], say![["{} = {square}", first.clone().squared()]], Phrase::default()];
    let mut found = Vec::new();
    for tried in (0..=bound).map(BigInt::from) {
        let numerator = value - c * &tried * &tried;
        let root = (numerator.abs().div_floor(a)).sqrt();
        let is_square = a * &root * &root == numerator;
        let remark =
            if is_square { say![["{first} = {}{root}", if root.is_zero() { "" } else { "±" }]] } else { say![""] };
        table.push([tried.clone().into(), Math::fraction(&numerator, a).into(), remark.into()], is_square);
        found.extend(is_square.then_some([root, tried]));
    }
    sheet.table(table);
    found
}

/// From values of X and Y to the solutions.
fn way_back(case: &Case, change: &Change, values: Vec<Point>, sheet: &mut Sheet) -> Solved {
    let mut table = Table::new(change.new_columns(case, change.letters(case, sheet)).chain(Candidate::headings(case)));
    let mut points = Vec::new();
    for value in values {
        let Candidate { cells, solution } = change.candidate(case, &value);
        table.push(change.new_columns(case, value).chain(cells), solution.is_some());
        points.extend(solution);
    }
    if !change.is_a_renaming(case) || !case.typeset_conditions().is_empty() {
        sheet.table(table);
    }
    Solved::of_points(points)
}
