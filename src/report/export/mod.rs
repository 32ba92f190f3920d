//! Certificates for other tools.

pub mod gp;
pub mod latex;
