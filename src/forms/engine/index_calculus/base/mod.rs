//! Stage 1: the small primes, over which every relation is written.

pub mod factor_base;
mod moduli;
pub mod parameters;
pub mod primes;
