//! Results that are worked out once, by work that may be stopped.

use std::sync::OnceLock;

/// What `slot` holds, which `work` gives the first time. After an error it is still empty.
pub fn remembered<T, E>(slot: &OnceLock<T>, work: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
    if let Some(known) = slot.get() {
        return Ok(known);
    }
    let value = work()?;
    Ok(slot.get_or_init(|| value))
}
