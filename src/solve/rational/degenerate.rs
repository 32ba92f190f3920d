//! Conics of determinant 0: the whole plane, one line or two, or the point in which two irrational lines meet.

use rug::{Complete, Integer};

use super::Component;
use super::ternary::{Ternary, Vector, combined, cross, dot, identity, normalized, others};
use crate::forms::{Form, Matrix};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    /// The coefficients of x, y and z.
    pub equation: Vector,
    /// Two short points, of which each integer point is a combination.
    pub basis: [Vector; 2],
}

impl Line {
    fn new(equation: Vector) -> Self {
        let equation = normalized(equation);
        let ([p, q, r], [x_axis, y_axis, z_axis]) = (&equation, identity());
        let (gcd, u, v) = p.extended_gcd_ref(q).complete();
        let [first, second] = match gcd.is_zero() {
            true => [x_axis, y_axis],
            false => [
                [(q / &gcd).complete(), -(p / &gcd).complete(), Integer::new()],
                combined([&-r.clone(), &gcd], [&[u, v, Integer::new()], &z_axis]),
            ],
        };
        let (_, Matrix { p, q, r, s }) = squared_length([&first, &second]).reduce_definite();
        Line { basis: [[&p, &r], [&q, &s]].map(|column| normalized(combined(column, [&first, &second]))), equation }
    }

    /// The squared length of a combination of the basis.
    pub fn measure(&self) -> Form {
        squared_length(self.basis.each_ref())
    }
}

fn squared_length([u, v]: [&Vector; 2]) -> Form {
    Form { a: dot(u, u), b: dot(u, v) * 2, c: dot(v, v) }
}

pub fn components(form: &Ternary) -> Vec<Component> {
    let (rows, adjugate) = (&form.0, form.adjugate());
    // In a symmetric matrix of rank 1, a row is 0 if its diagonal entry is.
    let Some(i) = (0..3).find(|&i| !adjugate[i][i].is_zero()) else {
        let row = (0..3).find(|&i| !rows[i][i].is_zero());
        return vec![row.map_or(Component::Plane, |i| Component::Line(Line::new(rows[i].clone())))];
    };
    let (vertex, [j, k], axes) = (&adjugate[i], others(i), identity());
    let section = Form::new(&rows[j][j], &rows[j][k] * 2, &rows[k][k]);
    let discriminant = section.discriminant();
    if !discriminant.is_perfect_square() {
        return vec![Component::Point(normalized(vertex.clone()))];
    }
    let root = discriminant.sqrt();
    let line = |root: Integer| {
        let Matrix { p, r, .. } = section.isotropic_basis(&root);
        Component::Line(Line::new(cross(vertex, &combined([&p, &r], [&axes[j], &axes[k]]))))
    };
    vec![line(-root.clone()), line(root)]
}
