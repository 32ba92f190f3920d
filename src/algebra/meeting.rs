//! The integer points that two conics have in common.

use num_bigint::BigInt;

use super::univariate::Univariate;
use crate::problem::Equation;

pub enum Meeting {
    /// The two polynomials have a common factor, or one is zero.
    Along,
    At(Vec<[BigInt; 2]>),
}

impl Equation {
    /// Eliminates y by a resultant. `spend` is that of [`Univariate::breaks`].
    pub fn meeting<E>(&self, other: &Equation, spend: &mut impl FnMut(u64) -> Result<(), E>) -> Result<Meeting, E> {
        let (first, second) = (self.in_y(), other.in_y());
        let minor = |i: usize, j: usize| Univariate::cross([&first[i], &second[j]], [&first[j], &second[i]]);
        let both_lack = |power: usize| first[power].is_zero() && second[power].is_zero();
        let resultant = match (both_lack(2), both_lack(1)) {
            (false, _) => Univariate::cross([&minor(2, 0), &minor(2, 0)], [&minor(2, 1), &minor(1, 0)]),
            (true, false) => minor(1, 0),
            (true, true) if second[0].is_zero() => return Ok(Meeting::Along),
            (true, true) => first[0].clone(),
        };
        if resultant.is_zero() {
            return Ok(Meeting::Along);
        }
        let mut points = Vec::new();
        for x in resultant.roots(spend)? {
            let columns = [&first, &second].map(|terms| Univariate::new(terms.iter().map(|term| term.at(&x))));
            let Some(column) = columns.iter().find(|column| !column.is_zero()) else { return Ok(Meeting::Along) };
            let is_common = |y: &BigInt| columns.iter().all(|column| column.at(y) == BigInt::ZERO);
            points.extend(column.roots(spend)?.into_iter().filter(is_common).map(|y| [x.clone(), y]));
        }
        Ok(Meeting::At(points))
    }

    /// The coefficients of 1, y and y², as polynomials in x.
    fn in_y(&self) -> [Univariate; 3] {
        let Equation { a, b, c, d, e, f } = self.clone();
        [Univariate::new([f, d, a]), Univariate::new([e, b]), Univariate::new([c])]
    }
}
