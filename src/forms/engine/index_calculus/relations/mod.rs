//! Stage 2: sieving for elements (u + √Δ)/2 of smooth norm, each a relation among invertible prime ideals.
//!
//! Sources: M. J. Jacobson, *Applying sieving to the computation of quadratic class groups* (1999); J.-F. Biasse and
//! M. J. Jacobson, *Practical improvements to class group and regulator computation of real quadratic fields* (2010).

pub mod cofactor;
pub mod collect;
mod family;
mod graph;
mod hits;
pub mod leading;
pub mod polynomial;
pub mod relation;
pub mod sieve;
