//! The table of products: a row for each left factor, with the right factors in their order along the conic.

use std::collections::HashMap;
use std::sync::Arc;

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::Products;
use super::factor::{Algebra, Factor, Vector};
use crate::control::{Control, Effort, Stage, Undecided};
use crate::forms::{Form, Matrix};
use crate::solve::Pair;
use crate::solve::central::Central;

/// The vectors at which one form takes the right factors' number.
pub struct Columns {
    pub form: Form,
    /// In each the vectors have one residue, and are in the order of their angles.
    pub groups: Vec<Arc<[Vector]>>,
}

/// The solutions `matrix`·w of q(v) = N, for the vectors w of `columns`.
pub struct TableRow {
    /// The place of its left factor.
    pub left: usize,
    pub matrix: Matrix,
    pub columns: Arc<Columns>,
    pub central: Arc<Central>,
}

impl TableRow {
    pub fn len(&self) -> usize {
        self.columns.groups.iter().map(|group| group.len()).sum()
    }

    /// The point of a column, if it is integral.
    pub fn pair(&self, [u, v]: &Vector) -> Option<Pair> {
        self.central.pair(&self.matrix.apply(u, v))
    }

    pub fn vectors(&self) -> impl Iterator<Item = &Vector> {
        self.columns.groups.iter().flat_map(|group| group.iter())
    }
}

pub fn residue(vector: &Vector, modulus: &Integer) -> Vector {
    vector.each_ref().map(|entry| entry.rem_euc(modulus).complete())
}

impl Products {
    /// The primes in two sets, each with its number of products.
    fn sides(&self) -> [(f64, Vec<&[Factor]>); 2] {
        let mut choices: Vec<_> = self.choices.iter().map(Vec::as_slice).collect();
        choices.sort_by_key(|own| std::cmp::Reverse(own.len()));
        let mut sides = [(1.0, Vec::new()), (1.0, Vec::new())];
        for own in choices {
            let (size, side) = &mut sides[usize::from(own.len() > 1 && sides[1].0 < sides[0].0)];
            *size *= own.len() as f64;
            side.push(own);
        }
        sides
    }

    /// About the memory of a factor or a row.
    pub(super) fn bytes(&self) -> usize {
        400 + (self.central.value.significant_bits() + self.central.form.discriminant().significant_bits()) as usize / 8
    }

    /// The steps of the walk from each right factor.
    fn steps(&self) -> f64 {
        let beyond = self.reach.saturating_sub(self.central.value.significant_bits() / 2);
        if let Algebra::Indefinite(_) = self.algebra {
            2.0 * f64::from(beyond + self.central.form.discriminant().significant_bits() / 2)
        } else {
            1.0
        }
    }

    pub(super) fn effort(&self) -> Effort {
        let [(left, _), (right, _)] = self.sides();
        // On a short cycle, nearly every step leads to a point that is held to the conditions.
        let step = 3e-7
            + 5e-11 * f64::from(self.reach)
            + Effort::of_product(self.reach.min(self.period().significant_bits())).0;
        Effort(left * 4e-5 + right * (5e-6 + self.steps() * step))
    }

    pub(super) fn halves(&self, control: &Control) -> Result<[Vec<Factor>; 2], Undecided> {
        control.begin(Stage::Multiplying)?;
        let sides = self.sides();
        control.reserve((sides[0].0 + sides[1].0) as usize, 8 * self.bytes())?;
        let [left, right]: [Result<_, Undecided>; 2] = sides.map(|(_, side)| {
            side.into_iter().try_fold(vec![self.algebra.unit(1)], |products, own| {
                let pairs = products.iter().flat_map(|product| own.iter().map(move |factor| (factor, product)));
                pairs.map(|(factor, product)| control.poll().map(|()| self.algebra.times(factor, product))).collect()
            })
        });
        Ok([left?, right?])
    }

    /// Two opposite rows for each left factor that has any solution, with their columns grouped modulo `modulus`.
    pub(super) fn rows(
        &self,
        [left, right]: [Vec<Factor>; 2],
        modulus: &Integer,
        control: &Control,
    ) -> Result<Vec<TableRow>, Undecided> {
        // Dividing q's vectors by a left factor gives those of one reduced form, and the adjugate leads back.
        let (mut quotients, mut wanted, mut bits) =
            (Vec::new(), HashMap::<Form, HashMap<Vector, Vec<Vector>>>::new(), 0);
        for factor in &left {
            control.poll()?;
            let (form, matrix) = self.algebra.multiplier(&self.algebra.conjugate(factor), &self.central.form);
            bits = bits.max((self.reach + matrix.bits() + 2).saturating_sub(matrix.determinant().significant_bits()));
            wanted.entry(form.clone()).or_default();
            quotients.push((form, matrix.adjugate()));
        }
        let mut bytes = 0;
        for factor in right {
            self.algebra.each_associate(factor, bits, control, |associate| {
                let Some(groups) = wanted.get_mut(&associate.form).filter(|_| bytes <= control.memory()) else {
                    return;
                };
                let vector = self.algebra.oriented(associate);
                bytes += 200 + vector[0].significant_bits() as usize / 4;
                groups.entry(residue(&vector, modulus)).or_default().push(vector);
            })?;
            control.reserve(bytes, 1)?;
        }
        let mut columns = HashMap::new();
        for (form, groups) in wanted.into_iter().filter(|(_, groups)| !groups.is_empty()) {
            let groups = groups.into_values().map(|group| sorted(group, control)).collect::<Result<_, _>>()?;
            columns.insert(form.clone(), Arc::new(Columns { form, groups }));
        }
        let mut rows = Vec::new();
        for (left, (form, matrix)) in quotients.into_iter().enumerate() {
            let Some(columns) = columns.get(&form) else { continue };
            let row =
                |matrix| TableRow { left, matrix, columns: Arc::clone(columns), central: Arc::clone(&self.central) };
            rows.extend([matrix.negated(), matrix].map(row));
        }
        Ok(rows)
    }
}

/// By angle.
fn sorted(mut group: Vec<Vector>, control: &Control) -> Result<Arc<[Vector]>, Undecided> {
    control.poll()?;
    group.sort_by(|[u, v], [s, t]| (v * s).complete().cmp(&(u * t).complete()));
    Ok(group.into())
}
