//! A hyperbola, brought to X² − DY² = N: the unit, the seeds, and the powers that meet the conditions.

mod closed;
mod element;
mod forms;
mod fraction;
mod powers;
mod seeds;

use num_bigint::BigInt;
use num_traits::{One, Signed};

pub use closed::Orbits;

use super::case::{Solved, Working};
use super::math::{Formula, Math};
use super::squares::{Change, Squares};
use super::step::{Sheet, Step};
use crate::problem::Case;
use crate::report::phrase::say;
use element::Element;
use fraction::Expansion;

/// The equation X² − DY² = N.
#[derive(Clone)]
pub struct Pell {
    change: Change,
    letters: [Math; 2],
    radicand: BigInt,
    value: BigInt,
}

pub fn work(case: &Case, squares: Squares, sheet: &mut Sheet) -> Working {
    let pell = Pell::new(case, squares, sheet);
    let Some(expansion) = Expansion::of(&pell.radicand, sheet) else {
        sheet.heading("The continued fraction");
        return sheet.too_long(say![
            "The solutions come from the period of the continued fraction of " ["√{}", pell.radicand]
            ", which is too long to work through."
        ]);
    };
    let unit = expansion.unit(&pell.radicand);
    let seeds = seeds::find(&pell, expansion, sheet)?;
    if seeds.is_empty() {
        return Ok(Solved::default());
    }
    powers::meeting_the_conditions(case, pell, unit, &seeds, sheet)
}

impl Pell {
    fn new(case: &Case, Squares { mut change, a, c, value }: Squares, sheet: &mut Sheet) -> Self {
        let is_square = |value: &BigInt| value.abs().sqrt().pow(2) == value.abs();
        let is_swapped = !is_square(&a) && is_square(&c);
        let (a, c, value) = if is_swapped { (-c, -a, -value) } else { (a, c, value) };
        change.rows.rotate_left(usize::from(is_swapped));
        let (scale, multiplier) = if is_square(&a) { (a.sqrt(), BigInt::one()) } else { (a.clone(), a) };
        change.rows[0].iter_mut().for_each(|entry| *entry *= &scale);
        let letters = change.letters(case, sheet);
        let pell = Pell { change, letters, radicand: -c * &multiplier, value: value * &multiplier };
        let multiplier = if is_swapped { -multiplier } else { multiplier };
        if !multiplier.is_one() {
            sheet.paragraph(say!["Multiply by " ["{multiplier}"] ", so that the first term is a square:"]);
            sheet.add(Step::Multiplied(Math::Integer(multiplier), pell.equation(pell.change.written(case))));
        }
        pell.change.introduce(case, sheet, |letters| pell.equation(letters));
        pell
    }

    fn norm(&self, [first, second]: [Math; 2]) -> Math {
        Math::sum([(BigInt::one(), first.squared()), (-&self.radicand, second.squared())])
    }

    fn equation(&self, variables: [Math; 2]) -> Formula {
        self.norm(variables).equals(Math::Integer(self.value.clone()))
    }

    /// X + Y√D.
    fn number(&self) -> Math {
        let [first, second] = self.letters.clone();
        let irrational = Math::Product(vec![second, Math::Root(self.radicand.clone())]);
        Math::sum([(BigInt::one(), first), (BigInt::one(), irrational)])
    }

    fn written(&self, Element([p, q]): &Element) -> Math {
        Math::surd([p, q], &self.radicand)
    }
}

/// The letter for the least unit of norm 1.
fn unit_letter(sheet: &Sheet) -> String {
    sheet.letter(&["ε", "η"])
}
