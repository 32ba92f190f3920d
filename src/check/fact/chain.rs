//! The parts of the findings about a chain.

use num_bigint::BigInt;

use crate::certificate::GaussForm;

/// Why a step is referred to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Operand,
    Target,
    Automorph,
}

/// A form, where a substitution takes it, and where the certificate says that it does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moved {
    pub from: GaussForm,
    pub found: GaussForm,
    pub stated: GaussForm,
}

/// The identity of a Type II step at each of its nine pairs of points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Composition {
    pub step: usize,
    pub of: [usize; 2],
    pub trials: Vec<Trial>,
}

impl Composition {
    /// The trial that stands for all: the first that fails, or else the first.
    pub fn example(&self) -> &Trial {
        self.trials.iter().find(|trial| !trial.agrees()).unwrap_or(&self.trials[0])
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trial {
    pub points: [[u8; 2]; 2],
    /// Of each operand at its point.
    pub values: [BigInt; 2],
    /// The sum of the [`Trial::columns`] of B, and the new form there.
    pub image: [BigInt; 2],
    pub found: BigInt,
}

impl Trial {
    /// The columns of B, from 0, that add up to B·(x ⊗ y).
    pub fn columns([x, y]: [[u8; 2]; 2]) -> impl Iterator<Item = usize> {
        (0..4).filter(move |column| x[column / 2] * y[column % 2] == 1)
    }

    pub fn product(&self) -> BigInt {
        &self.values[0] * &self.values[1]
    }

    pub fn agrees(&self) -> bool {
        self.product() == self.found
    }
}
