//! The continued fraction of √D, and the unit that its period gives.

use num_bigint::BigInt;
use num_traits::One;

use super::element::Element;
use super::{Pell, unit_letter};
use crate::report::phrase::say;
use crate::report::typeset::counted;
use crate::report::worked::math::Math;
use crate::report::worked::step::{Sheet, Step};
use crate::report::worked::table::{Cell, Table};

/// The longest convergent that is worked out: about 10,000 digits.
const MOST_BITS: u64 = 34_000;
/// The terms of a period that stand in a sentence.
const SHOWN_TERMS: usize = 16;

pub struct Expansion {
    /// The first few.
    terms: Vec<BigInt>,
    period: usize,
    table: Table,
    /// p + q√D for the last convergent of the period, whose norm is ±1.
    last: Element,
}

fn letters(sheet: &Sheet) -> [Math; 2] {
    [sheet.letter(&["p", "P"]), sheet.letter(&["q", "Q"])].map(Math::Name)
}

impl Expansion {
    /// `None` if the period is too long.
    pub fn of(radicand: &BigInt, sheet: &Sheet) -> Option<Self> {
        let [p, q] = letters(sheet);
        let norm = Math::sum([(BigInt::one(), p.clone().squared()), (-radicand, q.clone().squared())]);
        let mut table = Table::new([say!["term"].into(), p.into(), q.into(), norm.into()]);
        // The complete quotient is (shift + √D)/divisor.
        let (root, mut shift, mut divisor) = (radicand.sqrt(), BigInt::ZERO, BigInt::one());
        let (mut before, mut last) = (Element([BigInt::ZERO, BigInt::one()]), Element::one());
        let (mut terms, mut period) = (Vec::new(), 0);
        while period == 0 || !divisor.is_one() {
            let term = (&root + &shift) / &divisor;
            shift = &term * &divisor - shift;
            divisor = (radicand - &shift * &shift) / divisor;
            let next = Element([0, 1].map(|at| &term * &last.0[at] + &before.0[at]));
            before = std::mem::replace(&mut last, next);
            period += 1;
            let (norm, [p, q]) = (if period % 2 == 1 { -&divisor } else { divisor.clone() }, last.0.clone());
            table.push([term.clone(), p, q, norm].map(Cell::from), false);
            terms.extend((period <= SHOWN_TERMS).then_some(term));
            if last.bits() > MOST_BITS {
                return None;
            }
        }
        Some(Expansion { terms, period, table, last })
    }

    pub fn period(&self) -> usize {
        self.period
    }

    /// The least number above 1 of norm −1, if there is one.
    pub fn of_negative_norm(&self) -> Option<Element> {
        (self.period % 2 == 1).then(|| self.last.clone())
    }

    /// The least number above 1 of norm 1.
    pub fn unit(&self, radicand: &BigInt) -> Element {
        self.of_negative_norm().map_or_else(|| self.last.clone(), |root| root.times(&root, radicand))
    }

    /// Shows the table.
    pub fn show(&self, pell: &Pell, sheet: &mut Sheet) {
        let (radicand, [p, q]) = (&pell.radicand, letters(sheet));
        let mut period: Vec<_> = self.terms[1..].iter().map(BigInt::to_string).collect();
        period.extend((self.period > SHOWN_TERMS).then(|| "…".to_owned()));
        period.push((2u8 * &self.terms[0]).to_string());
        let length = counted(&self.period, "term");
        sheet.heading("The continued fraction");
        sheet.say(say![
            "The continued fraction of " ["√{radicand}"] " begins with " ["{}", self.terms[0]]
            ", and then repeats a period of {length}: " ["{}", period.join(", ")] ". Here are its convergents " ["{p}/{q}"] "."
        ]);
        if self.period > 2 {
            sheet.say(say![
                "From the third on, each " ["{p}"] " is the term times the one above, plus the one above that; and so is each " ["{q}"] "."
            ]);
        }
        sheet.table(self.table.clone());
    }

    /// Shows the table and names the unit, unless an earlier case has.
    pub fn derive_the_unit(&self, pell: &Pell, sheet: &mut Sheet) {
        let (radicand, [p, q]) = (&pell.radicand, letters(sheet));
        let (norm, unit) = (pell.norm([p, q]), pell.written(&self.unit(radicand)));
        if sheet.radicand.replace(radicand.clone()).is_some_and(|earlier| earlier == *radicand) {
            let root =
                self.of_negative_norm().map(|root| say![", which is the square of " ["{}", pell.written(&root)]]);
            return sheet
                .paragraph(say!["As before, " ["{} = {unit}", unit_letter(sheet)] {root.unwrap_or_default()} "."]);
        }
        self.show(pell, sheet);
        sheet.say(say!["The least solution of " ["{norm} = ±1"] " is the first convergent that gives " ["±1"] "."]);
        if let Some(root) = self.of_negative_norm() {
            sheet.say(say!["It gives " ["−1"] " here, and its square gives " ["+1"] ":"]);
            sheet.identity(pell.written(&root).squared(), unit.clone());
        }
        sheet.say(say!["So the fundamental solution of " ["{norm} = 1"] " is"]);
        sheet.add(Step::Definitions(vec![unit.named(unit_letter(sheet))]));
    }
}
