//! The sieve's sizes, as measured up to 300 bits. The optimum is flat: a third more or less of any costs about a tenth.

/// Bits of the discriminant, and primes in the factor base. Sizes between these are interpolated.
const PRIMES: [(u32, f64); 12] = [
    (0, 30.0),
    (50, 36.0),
    (70, 60.0),
    (100, 175.0),
    (135, 580.0),
    (168, 1400.0),
    (200, 3400.0),
    (235, 8000.0),
    (268, 15500.0),
    (300, 27000.0),
    (335, 48000.0),
    (401, 130000.0),
];

#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    /// Primes in the factor base.
    pub primes: usize,
    /// Values sieved for each polynomial: a multiple of 512, and less than 2¹⁶.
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
    /// The part of the relations that have no large prime of their own, roughly.
    pub full_share: f64,
    /// Relations beyond a square matrix. They leave a proper sublattice with a probability near 2^−`surplus`.
    pub surplus: usize,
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
            0..40 => (1 << 9, 5, 4.0, 2, 1.0),
            40..60 => (1 << 11, 5, 4.0, 3, 1.0),
            60..80 => (1 << 12, 16, 7.0, 6, 1.0),
            80..110 => (1 << 13, 128, 17.0, 12, 1.0),
            110..135 => (1 << 14, 256, 22.0, 20, 1.0),
            135..160 => (1 << 15, 512, 28.0, 50, 1.0),
            160..200 => (1 << 15, 1024, 34.0, 90, 1.0),
            200..250 => (1 << 15, 2048, 38.0, 60, 1.75),
            250..285 => (3 << 14, 3000, 45.0, 100, 1.82),
            _ => (63 << 10, 4096, 48.0, 250, 1.87),
        };
        Parameters {
            primes: primes << doublings,
            length,
            descent_length: (primes * 16).next_power_of_two().clamp(1 << 9, 1 << 15),
            least_sieved,
            unsieved_bits,
            large_factor,
            cofactor_power,
            full_share: match bits {
                0..200 => 0.5,
                200..250 => 0.26,
                250..285 => 0.23,
                _ => 0.2,
            },
            surplus: if bits < 110 { 12 } else { 24 },
            heaviest_column: (primes / 14).clamp(40, 600),
        }
    }
}
