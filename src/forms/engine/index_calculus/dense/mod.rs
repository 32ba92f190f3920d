//! Stage 4: from the core to the class number h, the regulator R, and each of its primes' class and distance.
//!
//! Sources: Z. Wan, *An algorithm to solve integer linear systems exactly using numerical methods* (2006);
//! P. D. Domich, R. Kannan and L. E. Trotter, *Hermite normal form computation using modulo determinant arithmetic* (1987).

pub mod characters;
mod group;
mod lattice;
mod lift;
mod lu;
mod reconstruct;
