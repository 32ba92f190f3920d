//! What the operating system grants this process. GMP aborts where memory is refused, so work must stay within that.

/// The stack of a thread that works: as much as the main thread usually has.
pub const STACK_BYTES: usize = 8 << 20;
/// The address space that a thread is allowed for: its stack, and its share of a search.
const THREAD_BYTES: usize = 32 << 20;

/// The limits that `ulimit -v` and `-d` have set.
fn caps() -> [Option<usize>; 2] {
    #[cfg(all(unix, feature = "engine"))]
    let limits = {
        use rustix::process::{Resource, getrlimit};
        [Resource::As, Resource::Data].map(|resource| getrlimit(resource).current)
    };
    #[cfg(not(all(unix, feature = "engine")))]
    let limits = [None::<u64>; 2];
    limits.map(|bytes| usize::try_from(bytes?).ok())
}

fn cap() -> Option<usize> {
    caps().into_iter().flatten().min()
}

/// The bytes in a line of Linux's account of this process.
fn bytes_in_use(field: &str) -> Option<usize> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix(field)?.strip_suffix("kB"))?;
    Some(kilobytes.trim().parse::<usize>().ok()? << 10)
}

/// The bytes that tables may take: half of what a cap has left once the work has its stack. Small numbers need the rest.
pub fn table_memory() -> usize {
    let left = |(cap, field): (Option<usize>, _)| Some(cap?.saturating_sub(bytes_in_use(field).unwrap_or(0)));
    let least = caps().into_iter().zip(["VmSize:", "VmData:"]).filter_map(left).min();
    least.map_or(usize::MAX, |bytes| bytes.saturating_sub(STACK_BYTES) / 2)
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
