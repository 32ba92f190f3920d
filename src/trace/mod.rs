//! What a check did, kept so that a person can step through it. Nothing here is trusted, and no verdict comes from here.

mod loss;
mod past_faults;
mod record;
mod recorder;
mod runs;
#[cfg(test)]
mod tests;
mod trial;

pub use loss::{Loss, operands, significant_bits};
pub use record::Record;
pub use recorder::{Entry, Recorder, Working};
pub use runs::{ExactRun, FloatingRun, ModularRun, multipliers};
