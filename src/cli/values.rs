//! Readers for the values of flags.

use std::time::Duration;

use num_bigint::BigInt;
use num_traits::Signed;

use crate::limits::{LISTED, PLACE_DIGITS};
use crate::lower::parse_integer;
use crate::work::Shard;

pub fn positive_integer(text: &str) -> Result<BigInt, String> {
    let value = parse_integer(text).map_err(|error| error.message().to_owned())?;
    if value.is_positive() { Ok(value) } else { Err("it must be positive".to_owned()) }
}

/// A positive number, past 2⁶⁴ as good as that.
pub fn count(text: &str) -> Result<u64, String> {
    positive_integer(text).map(|count| u64::try_from(count).unwrap_or(u64::MAX))
}

pub fn list_length(text: &str) -> Result<usize, String> {
    let value = parse_integer(text).map_err(|error| error.message().to_owned())?;
    usize::try_from(value)
        .ok()
        .filter(|length| *length <= LISTED)
        .ok_or_else(|| format!("it must be from 0 to the limit of {LISTED}"))
}

pub fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.trim_end_matches('s').parse::<f64>().ok().filter(|seconds| *seconds >= 0.0);
    seconds
        .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        .ok_or_else(|| "expected a number of seconds, such as 2.5".to_owned())
}

/// A size such as `512M` or `2GiB`. A bare number counts mebibytes.
pub fn bytes(text: &str) -> Result<usize, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let shift = match unit.to_ascii_lowercase().trim_end_matches('b').trim_end_matches('i') {
        "k" => Some(10),
        "m" => Some(20),
        "" if unit.is_empty() => Some(20),
        "g" => Some(30),
        _ => None,
    };
    let size = number.trim().parse::<f64>().ok().zip(shift).map(|(number, shift)| number * f64::from(1u32 << shift));
    size.filter(|size| *size >= f64::from(1u32 << 20))
        .map(|size| size as usize)
        .ok_or_else(|| "expected a size of at least 1M, such as 512M or 2G".to_owned())
}

pub fn shard(text: &str) -> Result<Shard, String> {
    let shard = text
        .split_once('/')
        .and_then(|(index, count)| Shard::new(index.trim().parse().ok()?, count.trim().parse().ok()?));
    shard.ok_or_else(|| "expected K/N with K from 1 to N, such as 3/8".to_owned())
}

/// A place in the order of solutions, from 1.
pub fn place(text: &str) -> Result<BigInt, String> {
    let place = positive_integer(text)?;
    if place <= BigInt::from(10).pow(PLACE_DIGITS) {
        Ok(place)
    } else {
        Err(format!("it is past the limit of 10^{PLACE_DIGITS}"))
    }
}
