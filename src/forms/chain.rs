//! Short chains to distant forms of the principal cycle (the paper's Lemma 6.3).
//!
//! A chain walks a few steps from the principal form and then squares, correcting after each square, so its length
//! is the logarithm of its distance. It is also a compact representation of the basis (ω₁, ω₂) of its last form.
//!
//! Source: J. C. Lagarias, *Succinct certificates for the solvability of binary quadratic Diophantine equations*
//! (2009), § 6.

use rug::{Complete, Float, Integer};

use super::{Element, Form, Matrix, RealOrder, Ring};
use crate::arith::surd::rough_log;
use crate::control::{Control, Undecided};

/// How far a requested distance may be from the true one. Cycles are at least 0.48 long.
pub(super) const TOLERANCE: f64 = 0.02;

/// A step to the right neighbour by the paper's matrix [[0, 1], [−1, shift]].
#[derive(Clone, Debug)]
pub struct Neighbor {
    pub shift: Integer,
    pub form: Form,
}

/// A composition of the previous form with itself, with the walk after it folded in.
#[derive(Clone, Debug)]
pub struct Square {
    /// The old ω₁², ω₁ω₂ and ω₂² in the new basis: the distinct columns of the bilinear matrix.
    pub columns: [[Integer; 2]; 3],
    pub form: Form,
}

#[derive(Clone, Debug)]
pub struct Chain {
    pub order: RealOrder,
    pub neighbors: Vec<Neighbor>,
    pub squares: Vec<Square>,
}

impl Chain {
    /// A chain to the ideal of the reduced form `goal`, which lies at `distance` ≥ 0.
    pub fn to(order: &RealOrder, goal: &Form, distance: &Float, control: &Control) -> Result<Chain, Undecided> {
        let chain = Chain::build(order, distance, Some(goal), control)?;
        if chain.end().same_ideal(goal) {
            Ok(chain)
        } else {
            Err(control.internal("a form is not at its computed distance"))
        }
    }

    /// A chain to the last form before `distance`.
    pub fn toward(order: &RealOrder, distance: &Float, control: &Control) -> Result<Chain, Undecided> {
        Chain::build(order, distance, None, control)
    }

    fn build(order: &RealOrder, distance: &Float, goal: Option<&Form>, control: &Control) -> Result<Chain, Undecided> {
        let walkable = rough_log(&order.discriminant) + 4.0;
        let levels = (0u32..).find(|&level| Float::with_val(64, distance >> level) <= walkable).unwrap_or(0);
        let precision = levels + 64;
        let mut chain = Chain { order: order.clone(), neighbors: Vec::new(), squares: Vec::new() };

        let mut form = order.principal();
        let left = Float::with_val(64, distance >> levels).to_f64();
        walk(order, &mut form, left, goal.filter(|_| levels == 0), |shift, form| {
            chain.neighbors.push(Neighbor { shift: -shift, form: form.clone() });
        });
        let mut reached = Float::with_val(precision, chain.walked(levels + 24));
        for level in (0..levels).rev() {
            control.poll()?;
            let (composite, columns) = square(&form, &order.discriminant);
            let mut matrix;
            (form, matrix) = order.reduce(&composite);
            let rough = order.gain(&composite, &matrix.p, &matrix.r, 0).to_f64() - rough_log(&columns[0][0]);
            reached <<= 1;
            let mut left = (Float::with_val(precision, distance >> level) - &reached).to_f64() - rough;
            while left < TOLERANCE {
                order.retreat(&mut form, &mut matrix);
                left += order.stride(&form);
            }
            walk(order, &mut form, left, goal.filter(|_| level == 0), |shift, _| matrix.step(&shift));
            let inverse = matrix.adjugate();
            let square = Square { columns: columns.map(|[x, y]| inverse.apply(&x, &y)), form: form.clone() };
            if level > 0 {
                reached -= square.loss(order, level + 24);
            }
            chain.squares.push(square);
        }
        Ok(chain)
    }

    pub fn end(&self) -> Form {
        let last = self.squares.last().map(|square| &square.form).or(self.neighbors.last().map(|step| &step.form));
        last.cloned().unwrap_or_else(|| self.order.principal())
    }

    /// The matrix of the opening walk.
    fn opening(&self) -> Matrix {
        let mut matrix = Matrix::identity();
        self.neighbors.iter().for_each(|step| matrix.step(&-step.shift.clone()));
        // The paper's matrix is the negative of the one that `step` applies.
        if self.neighbors.len() % 2 == 1 { matrix.negated() } else { matrix }
    }

    fn walked(&self, bits: u32) -> Float {
        let opening = self.opening();
        self.order.gain(&self.order.principal(), &opening.p, &opening.r, bits)
    }

    /// The distance after the opening walk and after each square, the last within 2^−`bits`.
    pub fn distances(&self, bits: u32) -> Vec<Float> {
        let levels = self.squares.len() as u32;
        let mut distances = vec![Float::with_val(levels + bits + 48, self.walked(levels + bits + 16))];
        for (square, level) in self.squares.iter().zip((0..levels).rev()) {
            let doubled = distances[distances.len() - 1].clone() << 1u32;
            distances.push(doubled - square.loss(&self.order, level + bits + 16));
        }
        distances
    }

    /// Whether the last ω₁ is negative.
    pub fn is_negative(&self) -> bool {
        match self.squares.last() {
            Some(Square { columns: [[x, y], ..], form }) => self.order.flips_sign(form, x, y),
            None => {
                let opening = self.opening();
                self.order.flips_sign(&self.order.principal(), &opening.p, &opening.r)
            }
        }
    }

    /// The last ω₁ and ω₂.
    pub fn basis(&self, ring: &Ring, control: &Control) -> Result<[Element; 2], Undecided> {
        let Matrix { p, q, r, s } = self.opening();
        let mut basis = [Element::new(p, r), Element::new(q, s)];
        for square in &self.squares {
            let mut products = Vec::with_capacity(3);
            for (i, j) in [(0, 0), (0, 1), (1, 1)] {
                control.poll()?;
                products.push(ring.times(&basis[i], &basis[j]));
            }
            basis = square.right_inverse().map(|column| ring.combination(column.iter().zip(&products)));
        }
        Ok(basis)
    }
}

impl Square {
    /// How far the new form falls short of twice the old distance.
    fn loss(&self, order: &RealOrder, bits: u32) -> Float {
        let [x, y] = &self.columns[0];
        order.gain(&self.form, x, y, bits)
    }

    /// The new ω₁ and ω₂ as combinations of the three old products.
    fn right_inverse(&self) -> [[Integer; 3]; 2] {
        let [first, second, third] = &self.columns;
        let minor = |[p, r]: &[Integer; 2], [q, s]: &[Integer; 2]| (p * s).complete() - q * r;
        let (common, u, v) = minor(first, second).extended_gcd(minor(first, third), Integer::new());
        let (_, k, w) = common.extended_gcd(minor(second, third), Integer::new());
        let (u, v) = (u * &k, v * k);
        let dual = |i: usize| {
            [
                (&u * &second[i]).complete() + &v * &third[i],
                (&w * &third[i]).complete() - &u * &first[i],
                -(&v * &first[i]).complete() - &w * &second[i],
            ]
        };
        [dual(1), dual(0).map(|entry| -entry)]
    }
}

/// The unreduced square of a form, and the three columns of its bilinear matrix.
fn square(form: &Form, discriminant: &Integer) -> (Form, [[Integer; 2]; 3]) {
    let (composite, m) = form.compose(form, discriminant);
    let Form { a, b, .. } = form;
    let mixed = (b - &composite.b).complete() * &m / a / 2;
    let last = ((b - (&composite.b * 2u32).complete()) * b + discriminant) * &m / a.square_ref().complete() / 4;
    let columns = [[m.clone(), Integer::new()], [mixed, (a / &m).complete()], [last, b / m]];
    (composite, columns)
}

/// Moves right as far as the distance `left` allows, or until `goal` turns up at about that distance.
fn walk(
    order: &RealOrder,
    form: &mut Form,
    mut left: f64,
    goal: Option<&Form>,
    mut record: impl FnMut(Integer, &Form),
) {
    while !goal.is_some_and(|goal| left < TOLERANCE && form.same_ideal(goal)) {
        left -= order.stride(form);
        if left < -TOLERANCE {
            return;
        }
        let shift = order.shift(form);
        form.step(&shift);
        record(shift, form);
    }
}
