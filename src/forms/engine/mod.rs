//! The search engines. Each answers two questions about a real quadratic order: what is its regulator, and is this
//! form principal, at what distance?

pub mod index_calculus;

use rug::Float;

use super::Form;
use crate::control::{Control, Undecided};

/// The principal cycle of one order, after an engine has measured it.
///
/// Engines work with ideals: (a, b, c) and (−a, b, −c) are the same to them. Distances are those of
/// [`super::RealOrder`], with an absolute error below 2⁻¹⁰.
pub trait Infrastructure: Send {
    /// log ε for the fundamental unit ε > 1, whose norm may be −1.
    fn regulator(&self) -> Float;

    /// A distance, between −R and 2R, of the reduced primitive `form`, or `None` if its ideal is not principal.
    fn locate(&mut self, form: &Form, control: &Control) -> Result<Option<Float>, Undecided>;

    /// Whether a `None` from `locate`, or the claim that the unit is fundamental, rests on GRH.
    fn assumes_grh(&self) -> bool;
}
