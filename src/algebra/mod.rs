//! Algebra on problems, for the lowering and the solver. The checker uses none of it.

mod conditions;
mod conic;
mod expression;
mod meeting;
mod pencil;
mod univariate;

pub use expression::{Expression, MONOMIALS};
pub use meeting::Meeting;
pub use pencil::Pencil;
pub use univariate::Univariate;
