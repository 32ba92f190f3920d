//! The nine trials of a Type II step, as a person reads them.

use num_bigint::BigInt;

use crate::check::finding::{Composition, Trial};

impl Composition {
    /// The trial that stands for all: the first that fails, or else the first.
    pub fn example(&self) -> &Trial {
        self.trials.iter().find(|trial| !trial.agrees()).unwrap_or(&self.trials[0])
    }
}

impl Trial {
    pub fn product(&self) -> BigInt {
        &self.values[0] * &self.values[1]
    }

    pub fn agrees(&self) -> bool {
        self.product() == self.found
    }
}
