//! Stage 3: shrinking the sparse matrix of relations to a dense core.
//!
//! Source: B. A. LaMacchia and A. M. Odlyzko, *Solving large sparse linear systems over finite fields* (1991).

pub mod eliminate;
mod history;
