//! Stage 5: extending those to the other primes, after which one more relation locates any form.

pub mod descent;
pub mod logs;
