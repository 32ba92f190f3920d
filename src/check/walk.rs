//! Textbook reduction of forms [a, b, c], for the proofs that the checker replays.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::certificate::Matrix;
use crate::check::audit::Audit;
use crate::check::halt::Halt;
use crate::check::math::forms::identity;
use crate::check::math::longest;
use crate::problem::QuadraticForm;

/// A form on its way to or along its cycle, with the matrix that led to it. The discriminant is not a square.
#[derive(Clone)]
pub struct Walk {
    pub form: QuadraticForm,
    pub matrix: Matrix,
    /// ⌊√Δ⌋, or `None` for a definite form.
    root: Option<BigInt>,
}

impl Walk {
    /// Walks from `form` to the first reduced form.
    pub fn reducing(form: &QuadraticForm, audit: &mut Audit) -> Result<Walk, Halt> {
        let discriminant = form.discriminant();
        let root = discriminant.is_positive().then(|| discriminant.sqrt());
        let mut walk = Walk { form: form.clone(), matrix: identity(), root };
        while !walk.is_reduced() {
            walk.step(audit)?;
        }
        Ok(walk)
    }

    fn is_reduced(&self) -> bool {
        let QuadraticForm { a, b, c } = &self.form;
        if self.root.is_some() {
            return a.is_negative() != c.is_negative() && (a + c).abs() < *b;
        }
        let (a, b, c) = (a.abs(), b * a.signum(), c.abs());
        -&a < b && b <= a && (a < c || (a == c && !b.is_negative()))
    }

    /// Moves to the right neighbour, leaving the matrix behind, and returns the shift δ of [[0, −1], [1, δ]].
    pub fn step_form(&mut self, audit: &mut Audit) -> Result<BigInt, Halt> {
        let QuadraticForm { a, b, c } = &mut self.form;
        audit.spend_linear(8, longest([&*a, &*b, &*c]))?;
        // The new b is 2cδ − b: the largest such value up to √Δ, or up to |c| while the form is far from reduced.
        let shift = match &self.root {
            Some(root) if root.magnitude() >= c.magnitude() => (root + &*b).div_floor(&(2 * c.abs())) * c.signum(),
            _ => (&*b + &*c).div_floor(&(2 * &*c)),
        };
        audit.spend_linear(shift.bits() / 16, c.bits())?;
        let product = &*c * &shift;
        let middle = &product - &*b;
        *a += &middle * &shift;
        *b = middle + product;
        std::mem::swap(a, c);
        Ok(shift)
    }

    pub fn step(&mut self, audit: &mut Audit) -> Result<(), Halt> {
        let shift = self.step_form(audit)?;
        audit.spend_linear(4 + shift.bits() / 32, longest(self.matrix.iter().flatten()))?;
        for [first, second] in &mut self.matrix {
            *first = &*second * &shift - &*first;
            std::mem::swap(first, second);
        }
        Ok(())
    }
}
