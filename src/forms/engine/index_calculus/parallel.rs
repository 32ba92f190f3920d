//! Threads and vector instructions.

use std::thread;

/// Runs `work` on up to `threads` threads at once, this one among them. Returns an error if any of them does.
pub fn on_threads<E: Send>(threads: usize, work: impl Fn() -> Result<(), E> + Sync) -> Result<(), E> {
    thread::scope(|scope| {
        let helpers: Vec<_> =
            (1..threads).map_while(|_| thread::Builder::new().spawn_scoped(scope, &work).ok()).collect();
        let joined = |helper: thread::ScopedJoinHandle<'_, _>| {
            helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        let own = work();
        helpers.into_iter().map(joined).fold(own, Result::and)
    })
}

/// Runs `work`, compiled for AVX2 if the processor has it. Only code inlined into `work` benefits.
///
/// No fused multiply-add is enabled, so results are the same on every processor.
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
