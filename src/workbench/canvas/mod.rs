//! What the panes and the screen draw with. Nothing here knows about proofs.

pub mod graph;
pub mod input;
pub mod list;
mod map;
mod pen;

pub use map::Map;
pub use pen::{Pen, margin, take, take_left};
