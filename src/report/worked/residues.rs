//! A small modulus at which the two sides of an equation never agree.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::case::variables;
use super::math::{Formula, Math};
use super::step::{Sheet, Step};
use super::table::{Cell, Table};
use crate::problem::{Axis, Case, Congruence, Equation};
use crate::report::phrase::{Phrase, say};

/// The greatest modulus that is tried, and the greatest for an equation with a mixed term, which needs every pair.
const MOST_MODULUS: u32 = 100;
const MOST_PAIRED_MODULUS: u32 = 9;
/// The most residues in a table that runs across the page.
const ACROSS: usize = 13;

/// Writes the argument, if there is one.
pub fn rule_out(case: &Case, sheet: &mut Sheet) -> bool {
    let is_mixed = !case.equation.b.is_zero();
    let most = if is_mixed { MOST_PAIRED_MODULUS } else { MOST_MODULUS };
    let Some(residues) = (2..=most).map(|modulus| Residues::new(case, modulus)).find(|own| !own.has_a_root()) else {
        return false;
    };
    sheet.heading(&format!("Residues modulo {}", residues.modulus));
    if is_mixed {
        residues.by_pairs(case, sheet)
    } else {
        residues.by_sides(case, sheet)
    }
    true
}

struct Residues {
    modulus: u32,
    coefficients: [u32; 6],
    /// Those of x and of y that their congruences allow.
    allowed: [Vec<u32>; 2],
}

impl Residues {
    fn new(case: &Case, modulus: u32) -> Self {
        let reduced = |value: &BigInt| value.mod_floor(&modulus.into()).to_u32().unwrap_or(0);
        let allowed = Axis::BOTH.map(|axis| {
            let condition = &case.variable(axis).condition;
            let step = reduced(&condition.congruence.modulus).gcd(&modulus);
            let is_seen = |class: &&Congruence| BigInt::from(modulus).is_multiple_of(&class.modulus);
            let excluded: Vec<_> = condition.incongruent.iter().filter(is_seen).collect();
            let members = (reduced(&condition.congruence.residue) % step..modulus).step_by(step as usize);
            members.filter(|&residue| !excluded.iter().any(|class| class.admits(&residue.into()))).collect()
        });
        Residues { modulus, coefficients: case.equation.coefficients().map(reduced), allowed }
    }

    fn at(&self, x: u32, y: u32) -> u32 {
        let [a, b, c, d, e, f] = self.coefficients;
        ((a * x + b * y + d) * x + (c * y + e) * y + f) % self.modulus
    }

    fn has_a_root(&self) -> bool {
        let [xs, ys] = &self.allowed;
        xs.is_empty() || ys.is_empty() || xs.iter().any(|&x| ys.iter().any(|&y| self.at(x, y) == 0))
    }

    fn note_the_conditions(&self, sheet: &mut Sheet) {
        if self.allowed.iter().any(|residues| residues.len() < self.modulus as usize) {
            sheet.say(say!["Only the residues that the conditions allow need be tried."]);
        }
    }

    /// Each side has one variable.
    fn by_sides(&self, case: &Case, sheet: &mut Sheet) {
        let (Equation { a, c, d, e, f, .. }, modulus) = (&case.equation, BigInt::from(self.modulus));
        let reduced =
            |value: BigInt| if value.magnitude() < modulus.magnitude() { value } else { value.mod_floor(&modulus) };
        let sides = [
            Equation { a: reduced(a.clone()), d: reduced(d.clone()), ..Equation::default() },
            Equation { c: reduced(-c), e: reduced(-e), f: reduced(-f), ..Equation::default() },
        ];
        let written = sides.each_ref().map(|side| Math::quadratic(side, &variables(case)));
        sheet.say(say!["A solution would satisfy the congruence"]);
        sheet.add(Step::Rewritten(Formula::Congruent(written.clone(), modulus.clone())));
        self.note_the_conditions(sheet);
        let values = [0, 1].map(|side| {
            let value = |&residue: &u32| sides[side].at(&residue.into(), &residue.into()).mod_floor(&modulus);
            let values: Vec<_> = self.allowed[side].iter().map(value).collect();
            if !matches!(written[side], Math::Integer(_)) {
                let mut table = Table::new([variables(case)[side].clone().into(), written[side].clone().into()]);
                (table.modulus, table.runs_across) = (Some(modulus.clone()), values.len() <= ACROSS);
                for (&residue, value) in self.allowed[side].iter().zip(&values) {
                    table.push([BigInt::from(residue).into(), value.clone().into()], false);
                }
                sheet.table(table);
            }
            let distinct: BTreeSet<_> = values.into_iter().collect();
            Phrase::listed(distinct.iter().map(|value| say![["{value}"]]), "or")
        });
        let [left, right] = values;
        sheet.say(say![
            "Modulo " ["{modulus}"] " the left side is always " {left} ", and the right side is always " {right}
            ". So the two never agree."
        ]);
    }

    fn by_pairs(&self, case: &Case, sheet: &mut Sheet) {
        let ([x, y], [xs, ys], modulus) = (case.names(), &self.allowed, self.modulus);
        let left = Equation { f: BigInt::ZERO, ..case.equation.clone() };
        let (written, wanted) = (Math::quadratic(&left, &variables(case)), (modulus - self.coefficients[5]) % modulus);
        sheet.say(say!["A solution would satisfy the congruence"]);
        sheet.add(Step::Rewritten(Formula::Congruent([written, Math::integer(wanted)], modulus.into())));
        self.note_the_conditions(sheet);
        sheet.say(say!["Here is the left side modulo " ["{modulus}"] ", for each pair of residues."]);
        // With x fixed, each column is a polynomial in y.
        let column = |&at: &u32| Math::quadratic(&left, &[Math::integer(at), Math::name(&y)]);
        let mut table = Table::new(std::iter::once(Math::name(&y)).chain(xs.iter().map(column)).map(Cell::from));
        table.modulus = Some(modulus.into());
        table.labels = std::iter::once(say![["{y}"]]).chain(xs.iter().map(|at| say![["{x} ≡ {at}"]])).collect();
        for &row in ys {
            let values = xs.iter().map(|&at| (self.at(at, row) + wanted) % modulus);
            table.push(std::iter::once(row).chain(values).map(|value| BigInt::from(value).into()), false);
        }
        sheet.table(table);
        sheet.say(say!["It is never " ["{wanted}"] "."]);
    }
}
