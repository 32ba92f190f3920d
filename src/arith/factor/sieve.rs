//! The quadratic sieve, from the `rusqsieve` crate.
//!
//! Source: S. P. Contini, *Factoring integers with the self-initializing quadratic sieve* (1997).

use rug::Integer;
use rusqsieve::{FactorConfig, Natural, Parallelism, ProgressAction};

use crate::control::{Cause, Control, Effort, Stage, Undecided};

/// The largest number that the sieve takes.
const LARGEST_BITS: u32 = 400;
/// Up to here it needs neither threads nor memory worth counting.
const SHORT_BITS: u32 = 128;

pub fn effort(bits: u32) -> Effort {
    if bits > LARGEST_BITS {
        Effort::UNLIMITED
    } else {
        Effort(0.008 + 0.04 * 2f64.powf((f64::from(bits) - 133.0) / 11.5))
    }
}

/// Proper divisors of a composite, which between them hold all its primes.
pub fn split(n: &Integer, control: &Control) -> Result<Vec<Integer>, Undecided> {
    let bits = n.significant_bits();
    if bits > SHORT_BITS {
        control.reserve(1, (6e6 * 2f64.powf(f64::from(bits - SHORT_BITS) / 28.0)) as usize)?;
    }
    let beyond = |cause: String| {
        control.stop(Cause::OutOfReach(format!("a number of {} digits did not split ({cause})", n.to_string().len())))
    };
    let input = Natural::<16>::from_decimal(&n.to_string()).map_err(|error| beyond(error.to_string()))?;
    let threads = if bits > SHORT_BITS { control.threads() } else { 1 };
    let config = FactorConfig::default().with_parallelism(Parallelism::threads(threads).unwrap_or(Parallelism::Auto));
    // The crate uses one bound on its primes from 129 to 160 bits, which makes the shorter ones over twice as slow.
    let bound = (SHORT_BITS + 1..156).contains(&bits).then(|| 2f64.powf(f64::from(bits) / 14.0 + 4.3) as u32);
    let config =
        config.with_tuning_overrides(None, None, None, None, bound, bound.map(|_| 1 << 15), None, None, None, false);
    let found = rusqsieve::factor_with_progress(input, config, |snapshot| {
        let done = snapshot.amount().fraction().map(|fraction| (fraction * 1000.0) as u64);
        match control.report(Stage::Factoring, done.unwrap_or(0), done.map(|_| 1000)) {
            Ok(()) => ProgressAction::Continue,
            Err(_) => ProgressAction::Cancel,
        }
    });
    control.poll()?;
    let primes = found.map_err(|error| beyond(error.to_string()))?;
    let mut parts: Vec<Integer> = primes.iter().filter_map(|(prime, _)| prime.to_string().parse().ok()).collect();
    // Whatever the sieve's factors leave goes back on the list, so nothing depends on their being complete.
    let rest = parts.iter().fold(n.clone(), |rest, part| rest.remove_factor(part).0);
    if rest == *n || parts.contains(n) {
        return Err(beyond("the sieve found no factor".to_owned()));
    }
    parts.push(rest);
    Ok(parts)
}
