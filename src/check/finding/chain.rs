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

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trial {
    pub points: [[u8; 2]; 2],
    /// Of each operand at its point.
    pub values: [BigInt; 2],
    /// B·(x ⊗ y), and the new form there.
    pub image: [BigInt; 2],
    pub found: BigInt,
}
