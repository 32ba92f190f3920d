//! Choices for a search.

use std::path::PathBuf;
use std::time::Duration;

use num_bigint::BigInt;

use crate::control::Control;
use crate::forms::engine::Engine;
use crate::handle::Handle;
use crate::prove::Witnesses;
use crate::solve::Context;
use crate::system;
use crate::work::Work;

/// Limits and hints for [`super::solve`]. The default has no timeout and 1 GiB for tables, or half of what `ulimit` has left.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) control: Control,
    pub(crate) timeout: Option<Duration>,
    pub(crate) engine: Engine,
    pub(crate) factors: Vec<BigInt>,
    pub(crate) witnesses: Witnesses,
    pub(crate) proves_long_primes: bool,
    pub(crate) test_limit: Option<u64>,
}

impl Default for Options {
    fn default() -> Self {
        system::prepare_for_threads();
        Options {
            control: Control::default().within_the_system(),
            timeout: None,
            engine: Engine::default(),
            factors: Vec::new(),
            witnesses: Witnesses::default(),
            proves_long_primes: false,
            test_limit: None,
        }
    }
}

impl Options {
    /// Gives up this long after `solve` is called. Iterating over its result counts too.
    pub fn timeout(self, timeout: Duration) -> Self {
        Options { timeout: Some(timeout), ..self }
    }

    /// Bounds the tables of a search, the lists that are held, and [`Value::expand`](super::Value::expand).
    pub fn memory(self, bytes: usize) -> Self {
        Options { control: self.control.with_memory(bytes).within_the_system(), ..self }
    }

    pub fn engine(self, engine: Engine) -> Self {
        Options { engine, ..self }
    }

    /// Supplies a number that may divide one that the solver has to factor. A wrong hint does no harm.
    pub fn factor(mut self, factor: BigInt) -> Self {
        self.factors.push(factor);
        self
    }

    /// Gives every solution on a hyperbola the paper's succinct certificate, however short the solution is.
    pub fn succinct(self, succinct: bool) -> Self {
        Options { witnesses: if succinct { Witnesses::Succinct } else { Witnesses::Shortest }, ..self }
    }

    /// The general form of [`Options::succinct`]. For a long list, [`Witnesses::Direct`] is much the quickest.
    pub fn witnesses(self, witnesses: Witnesses) -> Self {
        Options { witnesses, ..self }
    }

    /// Proves a prime of any length that a refutation or a list needs, and not only up to 150 digits.
    pub fn prove_primes(self, proves_long_primes: bool) -> Self {
        Options { proves_long_primes, ..self }
    }

    /// Tests [filters](crate::Problem::filters) on at most this many solutions, however long that takes. By default the
    /// tests stop after a million, or about ten seconds of counted work; a finite set gets ten times as much.
    pub fn test_limit(self, solutions: u64) -> Self {
        Options { test_limit: Some(solutions), ..self }
    }

    /// Keeps a long search for a regulator or a class group in a folder, and goes on from what is there. A folder of another
    /// discriminant is refused with [`Cause::Folder`](crate::Cause::Folder). The first that these options come to owns it, and
    /// any later one gets a folder inside.
    pub fn work(self, folder: impl Into<PathBuf>) -> Self {
        Options { control: self.control.with_work(Work::new(folder.into(), None)), ..self }
    }

    /// Lets the work be watched and stopped.
    pub fn handle(self, handle: &Handle) -> Self {
        Options { control: self.control.under(&handle.0), ..self }
    }

    pub(crate) fn context(&self) -> Context {
        let control = self.timeout.into_iter().fold(self.control.clone(), Control::with_timeout);
        let mut context = Context::new(control, self.engine, &self.factors);
        context.proves_long_primes = self.proves_long_primes;
        context
    }
}
