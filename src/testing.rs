//! Settings shared by the property tests.

use proptest::test_runner::{Config, RngSeed};

/// A seeded run of `count` cases, times the factor in `PELLUCID_CASES`.
pub fn cases(count: u32) -> Config {
    let factor = std::env::var("PELLUCID_CASES").ok().and_then(|text| text.parse().ok()).unwrap_or(1);
    let cases = count.saturating_mul(factor);
    Config {
        cases,
        max_local_rejects: u32::MAX,
        max_global_rejects: u32::MAX,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
