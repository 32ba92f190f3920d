//! The continued fraction of √D. Its convergents run along the principal cycle, one for each form.

use std::collections::HashMap;

use rug::{Complete, Integer};

use super::cycles::{LONGEST_CYCLE, doubled};
use crate::certificate::GaussForm;
use crate::forms::Form;

/// The table ends with the first numerator of more bits than this.
const LONGEST_BITS: u32 = 1 << 14;

/// The value of the first so many terms.
pub struct Convergent {
    /// The last of those terms. Before the first term, the convergent is 1/0.
    pub term: Option<Integer>,
    pub p: Integer,
    pub q: Integer,
    /// The form that it leads to, whose first coefficient is p² − Dq².
    pub form: Form,
}

pub struct Expansion {
    pub determinant: Integer,
    /// From 1/0 to the first solution of p² − Dq² = 1, or as far towards it as is listed.
    pub rows: Vec<Convergent>,
    positions: HashMap<Form, usize>,
}

impl Expansion {
    /// D must be positive and not a square.
    pub fn of(determinant: Integer) -> Self {
        let root = determinant.sqrt_ref().complete();
        let start = Form::new(1, (&root * 2u32).complete(), root.square_ref().complete() - &determinant);
        let first = Convergent { term: None, p: 1.into(), q: 0.into(), form: start.clone() };
        let (mut rows, mut before, mut term) = (vec![first], [Integer::new(), Integer::from(1)], root.clone());
        while let Some(last) = rows.last().filter(|last| {
            rows.len() == 1
                || (last.form != start && rows.len() <= LONGEST_CYCLE && last.p.significant_bits() <= LONGEST_BITS)
        }) {
            let (Form { b, c, .. }, [p, q]) =
                (&last.form, std::mem::replace(&mut before, [last.p.clone(), last.q.clone()]));
            let (p, q, half) = (p + &term * &last.p, q + &term * &last.q, (b / 2u32).complete());
            let next = (&root + &half).complete() / &*c.as_abs();
            let half = (&next * &*c.as_abs()).complete() - half;
            let form = Form::new(c.clone(), (&half * 2u32).complete(), (half.square() - &determinant) / c);
            rows.push(Convergent { term: Some(std::mem::replace(&mut term, next)), p, q, form });
        }
        let positions = rows.iter().enumerate().rev().map(|(index, row)| (row.form.clone(), index)).collect();
        Expansion { determinant, rows, positions }
    }

    /// Without end, if the rows reach the end of a period.
    pub fn terms(&self) -> impl Iterator<Item = Integer> {
        let listed = self.rows.iter().filter_map(|row| row.term.clone());
        let is_closed = self.rows.last().is_some_and(|last| last.form == self.rows[0].form);
        let period = listed.clone().take(1).map(|first| first * 2u32).chain(listed.clone().skip(1));
        listed.chain(period.filter(move |_| is_closed).cycle())
    }

    /// The first row with this form.
    pub fn position(&self, form: &GaussForm) -> Option<usize> {
        self.positions.get(&doubled(form)).copied()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_root_of_61_has_its_known_terms_and_ends_in_the_least_solution() {
        let rows = Expansion::of(61.into()).rows;
        let terms: Vec<_> = rows.iter().filter_map(|row| row.term.as_ref()?.to_u8()).collect();
        assert_eq!(terms[..13], [7, 1, 4, 3, 1, 2, 2, 1, 3, 4, 1, 14, 1]);
        assert_eq!((rows.len(), &rows[22].p, &rows[22].q), (23, &1_766_319_049.into(), &226_153_980.into()));
    }

    #[test]
    fn each_form_begins_with_the_norm_of_its_convergent() {
        for determinant in (2u32..400).filter(|d| d.isqrt().pow(2) != *d) {
            for Convergent { p, q, form, .. } in Expansion::of(determinant.into()).rows {
                assert_eq!(p.square() - q.square() * determinant, form.a, "D = {determinant}");
                assert_eq!(form.discriminant(), 4 * determinant);
            }
        }
    }
}
