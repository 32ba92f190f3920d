//! What the checker found, as values. Nothing here decides anything, and `report::facts` has the words.

mod chain;
mod fact;
mod place;
mod refutation;
mod rule;

pub use chain::{Composition, Moved, Role, Trial};
pub use fact::{Fact, Finding, FoundValue};
pub use place::Place;
pub use refutation::{Attempt, Invariant, NamedPoint, Need, Powers, Ray, Residues, Tried, Unmet};
pub use rule::Rule;
