//! Numbers (p + q√R)/r. The radicand R is kept by whoever holds them.

use rug::{Complete, Integer};

/// In lowest terms, with r > 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Surd {
    pub p: Integer,
    pub q: Integer,
    pub r: Integer,
}

impl Surd {
    pub fn new(p: impl Into<Integer>, q: impl Into<Integer>, r: impl Into<Integer>) -> Self {
        let (p, q, r): (Integer, Integer, Integer) = (p.into(), q.into(), r.into());
        let common = r.clone().gcd(&p).gcd(&q) * r.signum_ref().complete();
        Surd { p: p / &common, q: q / &common, r: r / common }
    }

    pub fn negated(&self) -> Self {
        Surd { p: -self.p.clone(), q: -self.q.clone(), r: self.r.clone() }
    }

    pub fn conjugate(&self) -> Self {
        Surd { q: -self.q.clone(), ..self.clone() }
    }

    pub fn times(&self, other: &Surd, radicand: &Integer) -> Self {
        let p = (&self.q * &other.q).complete() * radicand + &self.p * &other.p;
        Surd::new(p, (&self.p * &other.q).complete() + &self.q * &other.p, &self.r * &other.r)
    }

    /// Of a number that is not zero.
    pub fn inverse(&self, radicand: &Integer) -> Self {
        let norm = self.p.square_ref().complete() - self.q.square_ref().complete() * radicand;
        Surd::new(&self.p * &self.r, -(&self.q * &self.r).complete(), norm)
    }

    /// Whether its conjugate is the greater in absolute value.
    pub fn is_the_lesser(&self) -> bool {
        self.p.cmp0().reverse() == self.q.cmp0() && !self.q.is_zero()
    }

    /// Compares the sums of the squares of two numbers and their conjugates.
    pub fn compare_size(&self, other: &Surd, radicand: &Integer) -> std::cmp::Ordering {
        let size = |one: &Surd, by: &Surd| {
            (one.q.square_ref().complete() * radicand + one.p.square_ref()) * by.r.square_ref().complete()
        };
        size(self, other).cmp(&size(other, self)).then(self.is_the_lesser().cmp(&other.is_the_lesser()))
    }

    /// The smallest product with a power of `unit`, and the exponent of that power.
    pub fn balanced(mut self, unit: &Surd, radicand: &Integer) -> (Surd, i64) {
        let mut exponent = 0;
        for (factor, step) in [(unit.clone(), 1), (unit.inverse(radicand), -1)] {
            while let Some(next) =
                Some(self.times(&factor, radicand)).filter(|next| next.compare_size(&self, radicand).is_lt())
            {
                (self, exponent) = (next, exponent + step);
            }
        }
        (self, exponent)
    }
}
