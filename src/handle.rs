//! A caller's hold on long work.

use std::time::Duration;

use crate::control::{Control, Progress};

/// Watches and stops work that runs on another thread. Its clones are the same handle.
///
/// ```
/// # #[cfg(feature = "engine")] {
/// use pellucid::{Cause, Handle, Options, solve};
///
/// let handle = Handle::default();
/// let (problem, options) = ("x^2 - (10^79 + 49)y^2 = 1, y > 0".parse()?, Options::default().handle(&handle));
/// let work = std::thread::spawn(move || solve(&problem, &options));
/// println!("now {}", handle.progress().stage);
/// handle.cancel();
/// assert_eq!(work.join().unwrap().unwrap_err().cause(), &Cause::Cancelled);
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Handle(pub(crate) Control);

impl Handle {
    /// The same handle, whose work stops this long from now at the latest.
    pub fn timeout(self, timeout: Duration) -> Self {
        Handle(self.0.with_timeout(timeout))
    }

    /// Stops the work, and any that is given this handle later. One long multiplication may still have to end.
    pub fn cancel(&self) {
        self.0.cancel();
    }

    pub fn progress(&self) -> Progress {
        self.0.progress()
    }
}
