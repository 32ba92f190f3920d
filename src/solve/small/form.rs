//! Forms in words, and their reduction.

/// ax² + bxy + cy².
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct WordForm {
    pub a: i64,
    pub b: i64,
    pub c: i64,
}

pub type Vector = [i128; 2];

/// The vector at which the next form takes the value that the last took at this one.
pub fn stepped([u, v]: Vector, shift: i64) -> Vector {
    [v + i128::from(shift) * u, -u]
}

impl WordForm {
    /// The form after (x, y) → (−y, x + shift·y).
    pub fn step(self, shift: i64) -> Self {
        let WordForm { a, b, c } = self;
        WordForm { a: c, b: 2 * c * shift - b, c: a + shift * (c * shift - b) }
    }

    /// The shift that leads from a reduced indefinite form to its right neighbour. `root` is ⌊√Δ⌋.
    pub fn shift(self, root: i64) -> i64 {
        i64::from((root + self.b) as u32 / (2 * self.c.unsigned_abs()) as u32) * self.c.signum()
    }

    /// With the variables exchanged, which turns the cycle round.
    pub fn mirrored(self) -> Self {
        WordForm { a: self.c, b: self.b, c: self.a }
    }

    /// `root` is ⌊√Δ⌋, or 0 for a positive definite form.
    fn is_reduced(self, root: i64) -> bool {
        let WordForm { a, b, c } = self;
        match root {
            0 => -a < b && b <= a && (a < c || (a == c && b >= 0)),
            _ => b <= root && root - b < 2 * a.abs() && 2 * a.abs() <= root + b,
        }
    }

    /// The reduced form. The vectors follow it, and keep their values.
    pub fn reduce(mut self, root: i64, vectors: &mut [Vector]) -> Self {
        while !self.is_reduced(root) {
            let size = self.c.abs();
            let shift = (size.max(root) + self.b).div_euclid(2 * size) * self.c.signum();
            self = self.step(shift);
            vectors.iter_mut().for_each(|vector| *vector = stepped(*vector, shift));
        }
        self
    }

    /// The reduced form, and by rows the matrix that takes its vectors back to those of this one.
    pub fn reduction(self, root: i64) -> (Self, [Vector; 2]) {
        let mut basis = [[1, 0], [0, 1]];
        let reduced = self.reduce(root, &mut basis);
        let [[p, r], [q, s]] = basis;
        (reduced, [[s, -q], [-r, p]])
    }
}
