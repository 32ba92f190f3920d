//! Splitting a composite: the quadratic sieve up to 60 digits, and elliptic curves first above that.

use std::ops::ControlFlow;

use ecm::{Event, Factorizer};
use rug::{Complete, Integer};
use rusqsieve::{FactorConfig, Natural, Parallelism, ProgressAction};

use crate::control::{Cause, Control, Stage, Undecided};

/// Up to here the sieve takes less time than a serious search with curves.
const SIEVE_AT_ONCE_BITS: u32 = 200;
/// The largest number that the sieve takes.
const SIEVE_BITS: u32 = 400;
/// The size of the factors that a brief search with curves looks for.
const BRIEF_DIGITS: u32 = 15;

/// Proper divisors of a composite, which between them hold all its primes.
pub fn completely(n: &Integer, control: &Control) -> Result<Vec<Integer>, Undecided> {
    let bits = n.significant_bits();
    if bits > SIEVE_AT_ONCE_BITS {
        // Curves pay until they look for factors of about three tenths of the length.
        let digits = if bits <= SIEVE_BITS { bits / 11 } else { u32::MAX };
        if let Some(parts) = curves(n, digits, control)? {
            return Ok(parts);
        }
    }
    sieve(n, control)
}

/// The same, if the composite has a small factor.
pub fn briefly(n: &Integer, control: &Control) -> Result<Option<Vec<Integer>>, Undecided> {
    curves(n, BRIEF_DIGITS, control)
}

fn curves(n: &Integer, most_digits: u32, control: &Control) -> Result<Option<Vec<Integer>>, Undecided> {
    let watch = |event: &Event<'_>| match event {
        Event::Level { digits: Some(digits), .. } if *digits > most_digits => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    let mut search = Factorizer::new().seed(1).threads(control.threads()).interrupt_flag(control.cancel_flag());
    if let Some(left) = control.time_left() {
        search = search.timeout(left);
    }
    let found = search.on_event(watch).find_factor(n);
    control.poll()?;
    Ok(found.ok().map(|divisor| vec![(n / &divisor).complete(), divisor]))
}

fn sieve(n: &Integer, control: &Control) -> Result<Vec<Integer>, Undecided> {
    let beyond = |cause: String| {
        control.stop(Cause::OutOfReach(format!("a number of {} digits did not split ({cause})", n.to_string().len())))
    };
    let input = Natural::<16>::from_decimal(&n.to_string()).map_err(|error| beyond(error.to_string()))?;
    let threads = if n.significant_bits() > 128 { control.threads() } else { 1 };
    let config = FactorConfig::default().with_parallelism(Parallelism::threads(threads).unwrap_or(Parallelism::Auto));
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
