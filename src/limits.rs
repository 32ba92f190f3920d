//! Every limit on input, in one place. docs/limits.md shows the same table.

/// Bytes in the text of one problem.
pub const PROBLEM_BYTES: usize = 256 << 10;
/// Depth of brackets and signs in one expression.
pub const NESTING: usize = 100;
/// Decimal digits of a coefficient, bound or modulus.
pub const CONSTANT_DIGITS: u64 = 10_000;
/// Products of machine words spent on the constants of one problem: about a second.
pub const PARSING_WORK: u64 = 500_000_000;
/// Characters in a variable's name.
pub const NAME_LENGTH: usize = 32;
/// Variables, constants and parameters in a problem, together.
pub const NAMES: usize = 64;
/// Variables in a problem, before all but two are eliminated.
pub const VARIABLES: usize = 6;
/// Cases of a problem, once its alternatives are multiplied out.
pub const CASES: usize = 256;
/// Linear forms in both variables, excluded values and excluded classes, in one case.
pub const WIDER_CONDITIONS: usize = 64;
/// The degree of a polynomial that is evaluated at solutions, in the two variables that are kept.
pub const EVALUATED_DEGREE: u32 = 32;
/// Decimal digits of the place of a solution.
pub const PLACE_DIGITS: u32 = 1_000;
/// Bytes in a certificate or a session.
pub const FILE_BYTES: u64 = 64 << 20;
/// Decimal digits of one number in a certificate.
pub const CERTIFICATE_DIGITS: usize = 200_000;
/// Steps, primes, factors and other entries of the lists in a certificate.
pub const STEPS: usize = 100_000;
/// Decimal digits of a prime that is proved by elliptic curves without being asked for.
pub const PROVED_DIGITS: usize = 150;
/// Bits in a floating-point mantissa.
pub const PRECISION_BITS: u64 = 1 << 20;
/// Decimal digits up to which a number is written out without being asked.
pub const WRITTEN_DIGITS: u64 = 10_000;
/// Decimal digits of one number under `--expand`.
pub const EXPANDED_DIGITS: u64 = 200_000_000;
/// Solutions or families listed by one command.
pub const LISTED: usize = 1_000_000;
/// The reduced forms of a real order, roughly, up to which its cycles are listed whole.
pub const CYCLE_FORMS: usize = 100_000;
/// Significant digits of a regulator.
pub const REGULATOR_DIGITS: u32 = 1_000_000;
/// Shards of one search for relations.
pub const SHARDS: u64 = 10_000;
/// Bits of a value within a filter: about 600,000 digits.
pub const TESTED_BITS: u64 = 1 << 21;
/// Solutions that filters are tested on, unless more are asked for; and of a finite set that is tested whole.
pub const TESTED_SOLUTIONS: u64 = 1_000_000;
pub const TESTED_WHOLE: u64 = 10_000_000;
