//! Threads and vector instructions.

use rayon::prelude::*;

/// Runs `work` on up to `threads` threads at once. Returns an error if any of them does.
pub fn on_threads<E: Send>(threads: usize, work: impl Fn() -> Result<(), E> + Sync) -> Result<(), E> {
    if threads == 1 { work() } else { (0..threads).into_par_iter().try_for_each(|_| work()) }
}

/// Runs `work`, compiled for AVX2 if the processor has it. Only code inlined into `work` benefits.
///
/// That saves a fifth of the time at 60 digits. No fused multiply-add is enabled, so the results do not change.
#[inline(always)]
pub fn vectorized<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if std::is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn wide<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has AVX2, which is all that `wide` requires.
        #[allow(unsafe_code)]
        return unsafe { wide(work) };
    }
    work()
}
