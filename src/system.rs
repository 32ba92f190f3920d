//! What the operating system grants this process. GMP aborts where memory is refused, so work must stay within that.

/// The address space that a thread is allowed for: its stack, and its share of a search.
const THREAD_BYTES: usize = 32 << 20;

/// The limit that `ulimit -v` or `-d` has set.
fn cap() -> Option<usize> {
    #[cfg(all(unix, feature = "engine"))]
    let limits = {
        use rustix::process::{Resource, getrlimit};
        [Resource::As, Resource::Data].map(|resource| getrlimit(resource).current)
    };
    #[cfg(not(all(unix, feature = "engine")))]
    let limits = [None::<u64>];
    limits.into_iter().flatten().min().and_then(|bytes| usize::try_from(bytes).ok())
}

/// The bytes that tables may take. The other half of a cap is left for code, stacks and small numbers.
pub fn table_memory() -> usize {
    cap().map_or(usize::MAX, |bytes| bytes / 2)
}

/// Whether so many bytes could be had now, beside all that the process already holds.
pub fn has_room(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let is_granted = probe.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(probe);
    is_granted
}

/// One for each core, or a single one if a cap has no room for them all.
pub fn threads() -> usize {
    // Asking the system reads several files, which shows in a run of two milliseconds.
    static CORES: std::sync::OnceLock<usize> = std::sync::OnceLock::new();
    let cores = *CORES.get_or_init(|| std::thread::available_parallelism().map_or(1, usize::from));
    if cap().is_some_and(|bytes| bytes < cores * THREAD_BYTES) { 1 } else { cores }
}

/// Under a cap, makes the threads that are started from now on share one heap.
///
/// glibc maps 128 MiB to give a thread its own heap. Where that is refused it takes a whole page for each allocation, and a
/// search that needs 16 MB aborts under a cap of 100 MB.
pub fn prepare_for_threads() {
    #[cfg(all(target_os = "linux", target_env = "gnu", feature = "engine"))]
    if cap().is_some() {
        // SAFETY: `mallopt` takes two integers, and sets a tuning value under glibc's own lock.
        #[allow(unsafe_code)]
        unsafe {
            libc::mallopt(libc::M_ARENA_MAX, 1)
        };
    }
}
