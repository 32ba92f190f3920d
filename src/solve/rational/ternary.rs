//! Quadratic forms in three variables, and vectors of three integers.

use std::array::from_fn;

use rug::{Complete, Integer};

use crate::arith::convert::to_gmp;
use crate::problem::Equation;

pub type Vector = [Integer; 3];

/// The form vᵀ·G·v, by the rows of its symmetric matrix G.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ternary(pub [Vector; 3]);

impl Ternary {
    /// The same for all multiples of an equation: its entries are coprime, and the first that is not 0 is positive.
    pub fn of(equation: &Equation) -> Self {
        let [a, b, c, d, e, f] = equation.coefficients().map(to_gmp);
        let mut form = Ternary([[a * 2, b.clone(), d.clone()], [b, c * 2, e.clone()], [d, e, f * 2]]).primitive();
        if form.0.as_flattened().iter().find(|entry| !entry.is_zero()).is_some_and(|first| first.is_negative()) {
            form.0 = form.0.map(negated);
        }
        form
    }

    pub fn primitive(mut self) -> Self {
        remove_content(self.0.as_flattened_mut());
        self
    }

    /// G·v.
    pub fn times(&self, vector: &Vector) -> Vector {
        self.0.each_ref().map(|row| dot(row, vector))
    }

    /// uᵀ·G·v.
    pub fn pair(&self, left: &Vector, right: &Vector) -> Integer {
        dot(left, &self.times(right))
    }

    pub fn in_basis(&self, basis: &[Vector; 3]) -> Self {
        Ternary(basis.each_ref().map(|vector| self.times(vector)).map(|image| from_fn(|i| dot(&basis[i], &image))))
    }

    pub fn adjugate(&self) -> [Vector; 3] {
        adjugate(&self.0)
    }

    pub fn determinant(&self) -> Integer {
        determinant(&self.0)
    }

    /// The sizes of a, b and c, if the form is ax² + by² + cz².
    pub fn diagonal(&self) -> Option<Vector> {
        let is_diagonal = (0..3).all(|i| self.0[i][(i + 1) % 3].is_zero());
        is_diagonal.then(|| from_fn(|i| self.0[i][i].clone().abs()))
    }
}

pub fn identity() -> [Vector; 3] {
    from_fn(|i| from_fn(|j| u8::from(i == j).into()))
}

/// The two indices beside one, in cyclic order.
pub fn others(index: usize) -> [usize; 2] {
    [(index + 1) % 3, (index + 2) % 3]
}

pub fn dot(left: &Vector, right: &Vector) -> Integer {
    (&left[0] * &right[0]).complete() + &left[1] * &right[1] + &left[2] * &right[2]
}

pub fn cross(left: &Vector, right: &Vector) -> Vector {
    from_fn(others).map(|[j, k]| (&left[j] * &right[k]).complete() - &left[k] * &right[j])
}

/// p·u + q·v.
pub fn combined([p, q]: [&Integer; 2], [u, v]: [&Vector; 2]) -> Vector {
    from_fn(|i| crate::arith::dot(p, &u[i], q, &v[i]))
}

pub fn negated(vector: Vector) -> Vector {
    vector.map(|entry| -entry)
}

/// Its transpose, to be exact, which is the same for a symmetric matrix.
pub fn adjugate(rows: &[Vector; 3]) -> [Vector; 3] {
    from_fn(others).map(|[j, k]| cross(&rows[j], &rows[k]))
}

pub fn determinant([first, second, third]: &[Vector; 3]) -> Integer {
    dot(first, &cross(second, third))
}

pub fn content(entries: &[Integer]) -> Integer {
    entries.iter().fold(Integer::new(), |all, entry| if all == 1 { all } else { all.gcd(entry) })
}

pub fn remove_content(entries: &mut [Integer]) {
    let content = content(entries);
    if content > 1 {
        entries.iter_mut().for_each(|entry| entry.div_exact_mut(&content));
    }
}

/// The one name of a point: its entries are coprime, and the last that is not 0 is positive.
pub fn normalized(mut vector: Vector) -> Vector {
    remove_content(&mut vector);
    if vector.iter().rfind(|entry| !entry.is_zero()).is_some_and(|last| last.is_negative()) {
        negated(vector)
    } else {
        vector
    }
}

/// Every point of the plane, by the size of its greatest entry.
pub fn every_point() -> impl Iterator<Item = Vector> {
    (1i64..).flat_map(|height| {
        let span = move || (-height..=height).rev();
        let pairs = (0..=height).flat_map(move |z| span().map(move |x| [x, z]));
        let shell = pairs.flat_map(move |[x, z]| {
            let step = if x.abs() == height || z == height { 1 } else { 2 * height as usize };
            span().step_by(step).map(move |y| [x, y, z].map(Integer::from))
        });
        shell.filter(|point| *point == normalized(point.clone()))
    })
}
