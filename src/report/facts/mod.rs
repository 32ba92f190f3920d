//! The checker's facts in words, for the workbench, `pellucid check` and LaTeX alike.
//!
//! A [`statement`] says what holds or fails, in the problem's letters and the step's numbers. The [`working`] shows
//! the arithmetic behind it, and the [`meaning`] says why the proof needs it.

mod attempts;
mod ideals;
mod meaning;
mod parts;
mod sides;
mod statement;
#[cfg(test)]
mod tests;
mod working;

use std::fmt;

use crate::check::Failure;

pub use attempts::why_not;
pub use meaning::meaning;
pub use parts::{clause, form_name};
pub use sides::sides;
pub use statement::statement;
pub use working::working;

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.0.place, statement(&self.0))
    }
}
