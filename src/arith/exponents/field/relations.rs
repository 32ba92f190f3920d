//! The linear sieve. For H = ⌊√p⌋ and small c and d, (H + c)(H + d) − p is about √p, and so is often smooth.

use rug::Integer;

use crate::arith::primes_up_to;
use crate::arith::words::{inverse, multiply};
use crate::control::{Control, Stage, Undecided};

/// Bits that a smooth value may lack in the sieve, which leaves out prime powers.
const SLACK: u32 = 11;

/// A multiple of each of some unknowns, in their order, with the sum 0.
pub type Row = Vec<(usize, i32)>;

/// The unknowns are the indices of the primes, and then those of H + c for c = 0, −1, 1, −2, …
pub struct Relations {
    pub primes: Vec<u32>,
    pub rows: Vec<Row>,
    p: i128,
    root: i128,
    /// p and H modulo each prime.
    residues: Vec<[u32; 2]>,
    /// How many c have been paired with all those before them.
    offsets: usize,
}

impl Relations {
    pub fn new(p: &Integer) -> Self {
        let primes: Vec<_> =
            primes_up_to(2f64.powf(10.0 + (f64::from(p.significant_bits()) - 63.0) / 11.0) as u32).collect();
        let (p, root) = (p.to_i128_wrapping(), p.to_i128_wrapping().isqrt());
        let residues = primes.iter().map(|&prime| [p, root].map(|n| (n % i128::from(prime)) as u32)).collect();
        Relations { primes, rows: Vec::new(), p, root, residues, offsets: 0 }
    }

    pub fn unknowns(&self) -> usize {
        self.primes.len() + self.offsets
    }

    /// Goes on until there are `ratio` relations for each unknown. That ends, as the pairs outgrow the offsets.
    pub fn collect(&mut self, ratio: f64, control: &Control) -> Result<(), Undecided> {
        while let wanted = (ratio * self.unknowns() as f64) as usize
            && self.rows.len() < wanted
        {
            control.report(Stage::DiscreteLog, self.rows.len() as u64, Some(wanted as u64))?;
            control.reserve(self.rows.len(), 256)?;
            self.sieve_next();
        }
        Ok(())
    }

    fn sieve_next(&mut self) {
        let (least, most) = (-(self.offsets.div_ceil(2) as i64), (self.offsets / 2) as i64);
        let c = if self.offsets % 2 == 1 { least } else { most };
        self.offsets += 1;
        // The first place at which each prime divides the value. One that divides H + c divides none.
        let start = |(&prime, &[p, root]): (&u32, &[u32; 2])| {
            let shifted = |offset: i64| (i64::from(root) + offset).rem_euclid(prime.into()) as u32;
            let partner = Some(inverse(shifted(c), prime)).filter(|&inverse| inverse != 0)?;
            Some((multiply(p, partner, prime) + prime - shifted(least)) % prime)
        };
        let starts: Vec<_> = self.primes.iter().zip(&self.residues).map(start).collect();
        let mut logs = vec![0u8; self.offsets];
        for (&prime, start) in self.primes.iter().zip(&starts) {
            let (log, mut place) =
                ((prime + prime / 2).ilog2() as u8, start.map_or(usize::MAX, |start| start as usize));
            while place < logs.len() {
                logs[place] += log;
                place += prime as usize;
            }
        }
        for (place, &log) in logs.iter().enumerate() {
            let d = least + place as i64;
            let mut rest = ((self.root + i128::from(c)) * (self.root + i128::from(d)) - self.p).unsigned_abs();
            if u32::from(log) + SLACK < rest.ilog2() {
                continue;
            }
            let mut row = Row::new();
            for (unknown, (&prime, start)) in self.primes.iter().zip(&starts).enumerate() {
                let mut exponent = 0;
                while *start == Some(place as u32 % prime) && rest.is_multiple_of(prime.into()) {
                    (rest, exponent) = (rest / u128::from(prime), exponent + 1);
                }
                row.extend((exponent > 0).then_some((unknown, exponent)));
            }
            if rest == 1 {
                let unknown = |c: i64| self.primes.len() + if c < 0 { -2 * c - 1 } else { 2 * c } as usize;
                row.extend(if c == d { vec![(unknown(c), -2)] } else { vec![(unknown(d), -1), (unknown(c), -1)] });
                self.rows.push(row);
            }
        }
    }
}
