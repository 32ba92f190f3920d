//! How much the kernel is asked to do. These limits keep its work to about two minutes.

/// Points or residues that are tested singly.
pub const MOST_TESTS: u64 = 20_000;
/// A sieve makes the scan of a conic this many times quicker than that.
pub const SIEVE_GAIN: u64 = 10;
/// Steps round a cycle.
pub const MOST_STEPS: u64 = 10_000;
/// The kernel proves a prime by trial division.
pub const PRIME_DIGITS: u32 = 11;
/// A point of an orbit, or of a list.
pub const LONGEST_POINT_BITS: u64 = 500_000;
pub const MOST_LISTED: usize = 100;
pub const CHAIN_BYTES: usize = 1_000_000;

const MOST_SCANNED: u64 = SIEVE_GAIN * MOST_TESTS;
const LONGEST_POINT_DIGITS: u64 = LONGEST_POINT_BITS * 3 / 10;
const TOO_LARGE: &str = "its certificate would be too large for the kernel, where the limit is";

/// Why no certificate was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Beyond {
    #[error("it needs an equation of degree at most 2 that every solution satisfies")]
    NoEquation,
    #[error("{TOO_LARGE} {MOST_SCANNED} values in a scan, or {MOST_TESTS} residues")]
    Scan,
    #[error("{TOO_LARGE} {MOST_TESTS} divisors, and {PRIME_DIGITS} digits in a prime")]
    Divisors,
    #[error("{TOO_LARGE} {MOST_STEPS} steps round a cycle, and {MOST_SCANNED} values beside them")]
    Cycle,
    #[error("{TOO_LARGE} {MOST_TESTS} solutions of {LONGEST_POINT_DIGITS} digits, until signs and residues settle it")]
    Orbit,
    #[error("{TOO_LARGE} {MOST_LISTED} listed solutions of {LONGEST_POINT_DIGITS} digits")]
    List,
    #[error("{TOO_LARGE} {CHAIN_BYTES} characters for the chain of a long solution")]
    Chain,
    #[error("its solution is too long to write, and then each inequality must be linear")]
    Nonlinear,
    #[error("its proof names no solution")]
    NoSolution,
    #[error("there is a solution that it does not allow for")]
    Untrue,
}
