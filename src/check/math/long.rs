//! The long formulas: a straight-line program whose values are too long to write, run in any [`Arithmetic`].

use std::array::from_fn;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::arithmetic::{Arithmetic, Product};
use super::transform::Transform;
use crate::certificate::{Bilinear, GaussForm, Matrix, Sign};
use crate::limits::PRECISION_BITS;

/// How one matrix V comes from earlier ones, which are named by their index in [`Program::formulas`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    /// V = I.
    Start,
    /// V = V_of·S.
    Neighbor { of: usize, matrix: Matrix },
    /// V·B = B₀·(V₁ ⊗ V₂).
    Compose { of: [usize; 2], matrix: Box<Bilinear>, right_inverse: Box<[[BigInt; 2]; 4]> },
    /// V = V₁·V₂, on the way to W = Aᵏ·L.
    Multiply { of: [usize; 2] },
}

/// What turns the last matrix into a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ending {
    /// The index of W.
    pub product: usize,
    pub reduction_inverse: Matrix,
    pub h: BigInt,
    pub signs: [Sign; 2],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    pub transform: Transform,
    /// Ĩ.
    pub start: GaussForm,
    /// Formula n belongs to step n; those past the last step raise A to its power.
    pub formulas: Vec<Formula>,
}

impl Program {
    pub fn new(transform: Transform) -> Self {
        Program { start: transform.identity_form(), transform, formulas: vec![Formula::Start] }
    }

    /// Adds the formulas for Aᵏ·L by repeated squaring, and returns the index of the last.
    pub fn push_power(&mut self, automorph: usize, power: &BigInt, target: usize) -> usize {
        if power.is_zero() {
            return target;
        }
        let mut multiply = |left, right| {
            self.formulas.push(Formula::Multiply { of: [left, right] });
            self.formulas.len() - 1
        };
        let mut last = automorph;
        for bit in (0..power.bits() - 1).rev() {
            last = multiply(last, last);
            if power.bit(bit) {
                last = multiply(last, automorph);
            }
        }
        multiply(last, target)
    }

    /// The number of formulas that can double a length.
    pub fn doublings(&self) -> u64 {
        self.formulas
            .iter()
            .filter(|formula| matches!(formula, Formula::Compose { .. } | Formula::Multiply { .. }))
            .count() as u64
    }

    /// A precision that usually settles the signs: the loss is under two bits a doubling.
    pub fn first_precision(&self) -> u64 {
        (64 + 2 * self.doublings()).min(PRECISION_BITS)
    }

    /// The value of one formula, given those before it.
    pub fn value<A: Arithmetic>(
        &self,
        arithmetic: &A,
        formula: &Formula,
        earlier: &[Matrix<A::Value>],
    ) -> Matrix<A::Value> {
        match formula {
            Formula::Start => from_fn(|i| from_fn(|j| arithmetic.integer(&u8::from(i == j).into()))),
            Formula::Neighbor { of, matrix } => {
                product(arithmetic, Product::Neighbor, &earlier[*of], &lift(arithmetic, matrix))
            }
            Formula::Multiply { of } => product(arithmetic, Product::Multiplied, &earlier[of[0]], &earlier[of[1]]),
            Formula::Compose { of, right_inverse, .. } if !A::DIVIDES => {
                let folded = self.folded::<A, 4>(arithmetic, &earlier[of[0]], &earlier[of[1]]);
                product(arithmetic, Product::Solved, &folded, &lift(arithmetic, right_inverse))
            }
            // The right inverse has large entries that cancel, so floating point inverts two columns instead.
            Formula::Compose { of, matrix, .. } => {
                let folded = self.folded::<A, 2>(arithmetic, &earlier[of[0]], &earlier[of[1]]);
                let [[p, q, ..], [r, s, ..]] = &**matrix;
                let adjugate = lift(arithmetic, &[[s.clone(), -q], [-r, p.clone()]]);
                let (solved, minor) = (product(arithmetic, Product::Solved, &folded, &adjugate), p * s - q * r);
                from_fn(|i| from_fn(|j| arithmetic.divided_entry([i, j], &solved[i][j], &minor)))
            }
        }
    }

    /// The first `N` columns of B₀·(V₁ ⊗ V₂), where B₀ = [[1, 0, 0, D − λ²], [0, 1, 1, 2λ]].
    fn folded<A: Arithmetic, const N: usize>(
        &self,
        arithmetic: &A,
        v: &Matrix<A::Value>,
        w: &Matrix<A::Value>,
    ) -> [[A::Value; N]; 2] {
        let kronecker: [[A::Value; N]; 4] = from_fn(|i| {
            from_fn(|j| arithmetic.entry(Product::Kronecker, [i, j], &[[&v[i / 2][j / 2], &w[i % 2][j % 2]]]))
        });
        let [[one, gap, twice]] = lift(arithmetic, &[[BigInt::one(), -&self.start.c, 2 * &self.start.b]]);
        let [k0, k1, k2, k3] = &kronecker;
        [
            from_fn(|j| arithmetic.entry(Product::Folded, [0, j], &[[&one, &k0[j]], [&gap, &k3[j]]])),
            from_fn(|j| arithmetic.entry(Product::Folded, [1, j], &[[&one, &k1[j]], [&one, &k2[j]], [&twice, &k3[j]]])),
        ]
    }

    /// (cD·x, cD·y), given the value of every formula.
    pub fn scaled_solution<A: Arithmetic>(
        &self,
        arithmetic: &A,
        ending: &Ending,
        values: &[Matrix<A::Value>],
    ) -> [A::Value; 2] {
        let unreduced = product(
            arithmetic,
            Product::Unreduced,
            &values[ending.product],
            &lift(arithmetic, &ending.reduction_inverse),
        );
        let shift = [[BigInt::one(), self.start.b.clone()], [BigInt::ZERO, BigInt::one()]];
        let u = product(arithmetic, Product::Shifted, &lift(arithmetic, &shift), &unreduced);
        let [y1, y2] = from_fn(|i| {
            let h = if ending.signs[i] == Sign::Minus { -&ending.h } else { ending.h.clone() };
            arithmetic.entry(Product::Pell, [i, 0], &[[&arithmetic.integer(&h), &u[i][0]]])
        });
        let column = [[y1], [y2], [arithmetic.integer(&BigInt::one())]];
        product(arithmetic, Product::Scaled, &lift(arithmetic, &self.transform.inverse()), &column).map(|[value]| value)
    }
}

fn lift<A: Arithmetic, const R: usize, const C: usize>(
    arithmetic: &A,
    matrix: &[[BigInt; C]; R],
) -> [[A::Value; C]; R] {
    matrix.each_ref().map(|row| row.each_ref().map(|entry| arithmetic.integer(entry)))
}

fn product<A: Arithmetic, const K: usize, const C: usize>(
    arithmetic: &A,
    name: Product,
    left: &[[A::Value; K]; 2],
    right: &[[A::Value; C]; K],
) -> [[A::Value; C]; 2] {
    from_fn(|i| from_fn(|j| arithmetic.entry(name, [i, j], &from_fn::<_, K, _>(|n| [&left[i][n], &right[n][j]]))))
}
