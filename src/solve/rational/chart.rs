//! One parametrization of a conic, and the others that are as good.
//!
//! Where the three forms share a root modulo p, the parameters on a sublattice of index p give values with the factor p.
//! Dividing it out gives a neighbouring chart. The charts of least index lie along a path for each prime, and each point has
//! no factor p in exactly one chart of that path.

use std::array::from_fn;
use std::cmp::Reverse;

use rug::{Complete, Integer};

use super::ternary::{Ternary, Vector, adjugate, content, determinant, dot, negated, remove_content};
use crate::arith::modular::quotient;
use crate::arith::quadratic::Quadratic;
use crate::arith::roots::modulo_prime;
use crate::control::{Control, Undecided};
use crate::forms::{Form, Matrix};

/// The coefficients of s², st and t² in x, y and z, a row for each. They have no common factor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chart(pub [Vector; 3]);

impl Chart {
    pub fn new(mut rows: [Vector; 3]) -> Self {
        remove_content(rows.as_flattened_mut());
        Chart(rows)
    }

    pub fn forms(&self) -> [Form; 3] {
        self.0.clone().map(|[a, b, c]| Form { a, b, c })
    }

    pub fn at(&self, s: &Integer, t: &Integer) -> Vector {
        let powers = [s.square_ref().complete(), (s * t).complete(), t.square_ref().complete()];
        self.0.each_ref().map(|row| dot(row, &powers))
    }

    fn columns(&self) -> [Vector; 3] {
        from_fn(|column| from_fn(|row| self.0[row][column].clone()))
    }

    fn index(&self) -> Integer {
        determinant(&self.0).abs()
    }

    /// A multiple of the common factor of the three values, at every coprime pair.
    pub fn common_factor(&self) -> Integer {
        self.index() / content(adjugate(&self.0).as_flattened())
    }

    /// A linear form in x, y and z, as a form in s and t.
    pub fn along(&self, gauge: &Vector) -> Form {
        let [a, b, c] = self.columns().map(|column| dot(&column, gauge));
        Form { a, b, c }
    }

    fn transformed(&self, matrix: &Matrix) -> Self {
        Chart::new(self.forms().map(|form| form.transformed(matrix)).map(|Form { a, b, c }| [a, b, c]))
    }

    /// One for each common root of the forms modulo `p`. In a neighbour, the root (1, 0) leads back.
    fn neighbors(&self, p: &Integer, may_go_back: bool, control: &Control) -> Result<Vec<Chart>, Undecided> {
        control.poll()?;
        let residues = self.0.each_ref().map(|row| row.each_ref().map(|entry| (entry % p).complete()));
        let is_nonzero = |row: &&Vector| row.iter().any(|entry| !entry.is_divisible(p));
        // Two independent forms show (s², st, t²) at their one possible root, which saves a square root.
        let roots = match (adjugate(&residues).iter().find(is_nonzero), residues.iter().find(is_nonzero).cloned()) {
            (Some([_, product, square]), _) => quotient(product.clone(), square, p).into_iter().collect(),
            (None, Some([a, b, c])) => modulo_prime(&Quadratic { a, b, c }, p, control)?,
            (None, None) => Vec::new(),
        };
        let matrices = roots
            .into_iter()
            .map(|root| Matrix::new(p, root, 0, 1))
            .chain(may_go_back.then(|| Matrix::new(0, 1, p, 0)));
        let is_a_root = |Matrix { q, s, .. }: &Matrix| self.at(q, s).iter().all(|value| value.is_divisible(p));
        Ok(matrices.filter(is_a_root).map(|matrix| self.transformed(&matrix)).collect())
    }

    /// The chart whose index has the least power of `p`.
    pub fn descended(mut self, p: &Integer, control: &Control) -> Result<Self, Undecided> {
        while let Some(better) =
            self.neighbors(p, true, control)?.into_iter().find(|other| other.index() < self.index())
        {
            self = better;
        }
        Ok(self)
    }

    /// The charts on the path of `p` through this one, which must have the least index. `None` if there are more than `most`.
    pub fn path(&self, p: &Integer, most: usize, control: &Control) -> Result<Option<Vec<Chart>>, Undecided> {
        let (mut path, mut next) = (vec![self.clone()], 0);
        while next < path.len() && path.len() <= most {
            path.extend(path[next].neighbors(p, next == 0, control)?);
            next += 1;
        }
        Ok((path.len() <= most).then_some(path))
    }

    /// The same values, from parameters in which the form along `gauge` is positive and reduced.
    pub fn reduced(mut self, gauge: &Vector) -> Self {
        if self.along(gauge).a.is_negative() {
            self.0 = self.0.map(negated);
        }
        self.transformed(&self.along(gauge).reduce_definite().1)
    }

    /// Also with t negated, and with s and t exchanged.
    pub fn with_mirror_images(&self) -> [Chart; 4] {
        let turned = Chart(self.0.clone().map(|[a, b, c]| [a, -b, c]));
        let [first, second] = [self, &turned].map(|own| Chart(own.0.clone().map(|[a, b, c]| [c, b, a])));
        [self.clone(), turned, first, second]
    }

    /// The shortest comes first, and then the one that a book would print, as (s² − t², 2st, s² + t²).
    pub fn rank(&self) -> (Integer, Reverse<[Vector; 3]>) {
        (self.0.as_flattened().iter().map(|entry| entry.clone().abs()).sum(), Reverse(self.0.clone()))
    }

    /// Whether it gives only points of the conic, and so all of them unless its index is 0.
    pub fn lies_on(&self, form: &Ternary) -> bool {
        let Ternary([[a, b, d], [_, c, e], [_, _, f]]) = form.in_basis(&self.columns());
        [a, b, c + d * 2u32, e, f].iter().all(Integer::is_zero) && !self.index().is_zero()
    }
}
