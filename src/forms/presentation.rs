//! A class group by generators and relations, and its structure.
//!
//! Source: H. Cohen, *A course in computational algebraic number theory* (1993), § 2.4.

use rug::ops::DivRounding;
use rug::{Complete, Integer};

use super::{Form, Order};
use crate::arith::echelon::Echelon;
use crate::control::{Control, Undecided};

/// Relation i gives the least power of generator i that the earlier ones generate. Its last entry is that power, and its
/// entries for the earlier ones are minus the least exponents that will do. So the generators alone decide the relations.
#[derive(Clone, Debug, Default)]
pub struct Presentation {
    generators: Vec<Form>,
    relations: Vec<Vec<Integer>>,
}

/// One factor of a group that is a product of cyclic ones.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cyclic {
    pub order: Integer,
    pub generator: Form,
}

impl Presentation {
    /// From any relations that define the group, and a multiple of its order.
    pub fn of(
        generators: Vec<Form>,
        mut relations: Vec<Vec<Integer>>,
        multiple: &Integer,
        control: &Control,
    ) -> Result<Self, Undecided> {
        relations.iter_mut().for_each(|relation| relation.reverse());
        let mut echelon = Echelon::new(relations, multiple);
        let pivots =
            generators.iter().map(|_| control.poll().map(|()| echelon.next_pivot())).collect::<Result<Vec<_>, _>>()?;
        let mut presentation = Presentation::default();
        for (generator, mut relation) in generators.into_iter().zip(pivots.into_iter().rev()) {
            control.poll()?;
            relation.reverse();
            presentation.add(generator, relation);
        }
        Ok(presentation)
    }

    /// `relation` ends with the least power of `generator` that the others generate.
    pub fn add(&mut self, generator: Form, mut relation: Vec<Integer>) {
        self.shorten(&mut relation, |entry, power| entry.div_ceil(power).complete());
        self.generators.push(generator);
        self.relations.push(relation);
    }

    /// Takes from some exponents the multiple of each relation that `quotient` gives.
    fn shorten(&self, exponents: &mut [Integer], quotient: impl Fn(&Integer, &Integer) -> Integer) {
        for (i, relation) in self.relations.iter().enumerate().rev() {
            let multiple = quotient(&exponents[i], &relation[i]);
            if !multiple.is_zero() {
                exponents.iter_mut().zip(relation).for_each(|(own, entry)| *own -= &multiple * entry);
            }
        }
    }

    /// The invariant factors, greatest first, by Smith's normal form.
    pub fn structure(&self, order: &Order, control: &Control) -> Result<Vec<Cyclic>, Undecided> {
        let size = self.generators.len();
        let padded =
            |row: &Vec<Integer>| row.iter().cloned().chain(std::iter::repeat(Integer::new())).take(size).collect();
        let mut smith = Smith {
            rows: self.relations.iter().map(padded).collect(),
            words: (0..size).map(|i| (0..size).map(|j| Integer::from(i == j)).collect()).collect(),
        };
        let mut factors = Vec::new();
        while let Some((power, mut word)) = smith.split_off(control)? {
            if power > 1 {
                self.shorten(&mut word, |entry, power| entry.div_floor(power).complete());
                let powers = self.generators.iter().zip(&word).filter(|(_, exponent)| !exponent.is_zero());
                let product = powers
                    .map(|(form, exponent)| order.power(form, exponent))
                    .reduce(|all, next| order.product(&all, &next));
                let product = product.ok_or_else(|| control.internal("a generator is trivial"))?;
                factors.insert(0, Cyclic { order: power, generator: order.representative(product) });
            }
        }
        Ok(factors)
    }
}

/// Square relations among the `words`, each of which is a product of powers of the first generators.
struct Smith {
    rows: Vec<Vec<Integer>>,
    words: Vec<Vec<Integer>>,
}

impl Smith {
    /// Takes out the cyclic factor of least order, with its generator.
    fn split_off(&mut self, control: &Control) -> Result<Option<(Integer, Vec<Integer>)>, Undecided> {
        loop {
            control.poll()?;
            let entries = self
                .rows
                .iter()
                .enumerate()
                .flat_map(|(i, row)| row.iter().enumerate().map(move |(j, entry)| (i, j, entry)));
            // Of equal entries the last is taken, which leaves the first generators, the smallest, for the greatest factors.
            let least = entries.rev().filter(|(.., entry)| !entry.is_zero()).min_by(|(.., x), (.., y)| x.cmp_abs(y));
            let Some((i, j, _)) = least else { return Ok(None) };
            let mut pivot = self.rows.remove(i);
            let head = pivot[j].clone();
            for row in self.rows.iter_mut().filter(|row| !row[j].is_zero()) {
                let multiple = row[j].div_rem_round_ref(&head).complete().0;
                row.iter_mut().zip(&pivot).for_each(|(own, entry)| *own -= &multiple * entry);
            }
            let is_alone = self.rows.iter().all(|row| row[j].is_zero());
            // The pivot must divide all that is left. A row with an entry that it does not brings a smaller one.
            if let Some(row) =
                self.rows.iter().find(|row| is_alone && !row.iter().all(|entry| entry.is_divisible(&head)))
                && pivot.iter().all(|entry| entry.is_divisible(&head))
            {
                pivot.iter_mut().zip(row).for_each(|(own, entry)| *own += entry);
            }
            for k in (0..pivot.len()).filter(|&k| is_alone && k != j) {
                let multiple;
                (multiple, pivot[k]) = pivot[k].div_rem_round_ref(&head).complete();
                if let (false, Ok([word, other])) = (multiple.is_zero(), self.words.get_disjoint_mut([j, k])) {
                    word.iter_mut().zip(&*other).for_each(|(own, entry)| *own += &multiple * entry);
                }
            }
            if is_alone && pivot.iter().filter(|entry| !entry.is_zero()).count() == 1 {
                self.rows.iter_mut().for_each(|row| drop(row.remove(j)));
                return Ok(Some((head.abs(), self.words.remove(j))));
            }
            self.rows.insert(i, pivot);
        }
    }
}
