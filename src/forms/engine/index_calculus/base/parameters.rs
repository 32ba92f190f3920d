//! The sieve's sizes, as measured. The optimum is flat: a third more or less of any of them costs about a tenth.

/// Bits of the discriminant, and primes in the factor base. Sizes between these are interpolated.
const PRIMES: [(u32, f64); 10] = [
    (0, 30.0),
    (50, 36.0),
    (70, 60.0),
    (100, 175.0),
    (135, 580.0),
    (168, 1400.0),
    (200, 3500.0),
    (235, 7000.0),
    (268, 13500.0),
    (300, 23000.0),
];

#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    /// Primes in the factor base.
    pub primes: usize,
    /// Values sieved for each polynomial.
    pub length: usize,
    /// Values sieved for each polynomial in a descent, which needs only one relation.
    pub descent_length: usize,
    /// Primes below this are divided out of candidates, but not sieved.
    pub least_sieved: u32,
    /// The bits of a value that those primes are expected to account for, at best.
    pub unsieved_bits: f64,
    /// The bound on a large prime, as a multiple of the factor base's greatest.
    pub large_factor: u64,
    /// The bound on a cofactor, as a power of that on a large prime. Above 1, it admits two of them.
    pub cofactor_power: f64,
    /// Columns with more entries than this stay in the dense core.
    pub heaviest_column: usize,
}

impl Parameters {
    /// For a discriminant of `bits` bits, with the factor base doubled `doublings` times.
    pub fn new(bits: u32, doublings: u32) -> Self {
        let above = PRIMES.partition_point(|&(size, _)| size <= bits).min(PRIMES.len() - 1);
        let ((low, few), (high, many)) = (PRIMES[above - 1], PRIMES[above]);
        let primes = (few * (many / few).powf(f64::from(bits - low) / f64::from(high - low))) as usize;
        let (length, least_sieved, unsieved_bits, large_factor, cofactor_power) = match bits {
            0..40 => (1 << 9, 5, 4.0, 10, 1.0),
            40..60 => (1 << 11, 5, 4.0, 10, 1.0),
            60..80 => (1 << 12, 16, 7.0, 15, 1.0),
            80..110 => (1 << 14, 24, 8.0, 20, 1.0),
            110..160 => (1 << 15, 64, 11.0, 50, 1.0),
            160..185 => (1 << 15, 128, 13.0, 80, 1.0),
            185..215 => (1 << 15, 128, 14.5, 150, 1.0),
            215..250 => (1 << 16, 128, 14.5, 80, 1.72),
            _ => (1 << 17, 256, 16.0, 80, 1.76),
        };
        Parameters {
            primes: primes << doublings,
            length,
            descent_length: (primes * 16).next_power_of_two().clamp(1 << 9, 1 << 15),
            least_sieved,
            unsieved_bits,
            large_factor,
            cofactor_power,
            heaviest_column: (primes / 12).clamp(40, 800),
        }
    }
}
