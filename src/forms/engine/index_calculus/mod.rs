//! Index calculus: the class group, the regulator and the distances of forms in subexponential time.
//!
//! Ideals are taken up to rational factors, so that a prime ideal's conjugate is its inverse, and a generator α has
//! the logarithm ½ log |α/ᾱ|. In an imaginary order that is 0, and the regulator is taken to be 1. Each stage has a folder:
//! [`base`], [`relations`], [`sparse`], [`dense`] and [`locate`]. [`saved`] keeps their work on disk.
//!
//! Source: J. Buchmann, *A subexponential algorithm for the determination of class groups and regulators of algebraic
//! number fields* (1990).
//!
//! # What is assumed
//!
//! Every relation is exact, so the regulator returned is a multiple of the true one, and a form that is given a
//! distance is principal, whatever the hypothesis. That the multiple is 1, and that no other form is principal, holds
//! if the relations span all relations among primes that generate the class group. Both are shown on every run, from
//! the Riemann hypothesis for ζ(s) and for the L-functions of the characters of the order's class group:
//!
//! - **Generation.** The criterion of Belabas, Diaz y Diaz and Friedman gives a bound such that the invertible primes
//!   below it generate the class group. Each of them is written, by explicit relations, in terms of the core's.
//! - **Completeness.** The relations' determinant is then a whole multiple of hR = √|Δ|·L(1, χ)/2, with π for 2 if Δ < 0.
//!   The Euler product is cut off with the weights of Belabas and Friedman, at a point where their error bound on its
//!   logarithm is below ½, and the determinant is accepted only if it is less than twice the resulting lower bound on hR.
//!
//! Rounding errors are held off by guard bits, not by interval arithmetic. As a check on them, the result must satisfy
//! the relations that the linear algebra did not use.

mod analytic;
mod base;
mod dense;
mod locate;
mod parallel;
mod relations;
mod saved;
mod sparse;
#[cfg(test)]
mod tests;

use rug::{Float, Integer};

use self::analytic::Analytic;
use self::base::factor_base::FactorBase;
use self::base::parameters::Parameters;
use self::dense::characters;
use self::locate::descent::Descent;
use self::locate::logs::Logs;
use self::relations::collect::Collector;
pub use self::saved::Folder;
use self::saved::Stages;
use self::sparse::eliminate;
use super::Infrastructure;
use crate::arith::surd::rough_log;
use crate::control::{Cause, Control, Effort, Stage, Undecided};
use crate::forms::{Form, Order, Presentation, RealOrder};

/// Bits in the least discriminant for which the engine is meant; a shorter one has too few relations to be sure of.
pub const SMALLEST_BITS: u32 = 24;
/// Bits in the greatest discriminant that it attempts: that of x² − Dy² for any D of 120 digits.
pub const LARGEST_BITS: u32 = 401;

/// Factor bases tried, each twice the size of the last.
const FACTOR_BASES: u32 = 6;
/// Times that more relations are collected over one factor base.
const MOST_ROUNDS: usize = 6;

/// The stage that ends with the logarithms of the core's primes.
const CORE: &str = "core";

type Map<K, V> = std::collections::HashMap<K, V, foldhash::fast::FixedState>;
type Set<K> = std::collections::HashSet<K, foldhash::fast::FixedState>;

/// For a discriminant of so many bits, unless that is beyond the engine.
pub fn effort(bits: u32) -> Option<Effort> {
    let doubling = |from: f64, every: f64| 2f64.powf((f64::from(bits) - from) / every);
    (bits <= LARGEST_BITS).then(|| Effort((0.005 * doubling(76.0, 16.0)).max(4.0 * doubling(201.0, 10.5))))
}

/// The class group and the regulator of one order, with the class and the distance of many small primes.
pub struct IndexCalculus {
    descent: Descent,
    logs: Logs,
    /// Primes that generate the class group, in order.
    generators: Vec<u32>,
}

impl IndexCalculus {
    pub fn new(order: &Order, control: &Control) -> Result<Self, Undecided> {
        control.begin(Stage::Relations)?;
        if order.discriminant().significant_bits() > LARGEST_BITS {
            let reason = "index calculus stops at discriminants of 120 digits".to_owned();
            return Err(control.stop(Cause::OutOfReach(reason)));
        }
        let folder = Folder::open(order.discriminant(), control)?;
        for doublings in 0..FACTOR_BASES {
            let parameters = Parameters::new(order.discriminant().significant_bits(), doublings);
            let analytic = Analytic::new(order.discriminant(), doublings);
            if let Some(engine) = Self::attempt(order, parameters, &analytic, folder.as_ref(), control)? {
                return Ok(engine);
            }
        }
        Err(control.stop(Cause::OutOfReach("index calculus found no complete set of relations".into())))
    }

    /// `None` if this factor base seems too small to generate the class group or to yield its relations.
    fn attempt(
        order: &Order,
        parameters: Parameters,
        analytic: &Analytic,
        folder: Option<&Folder>,
        control: &Control,
    ) -> Result<Option<Self>, Undecided> {
        let base = FactorBase::new(order, parameters);
        if let Some(Folder { work, .. }) = folder.filter(|folder| folder.work.shard.is_some()) {
            let mut collector = Collector::new(&base, folder);
            collector.collect(base.len() + parameters.surplus, control)?;
            work.events().gathered =
                Some(collector.relations().iter().filter(|relation| !relation.u.is_zero()).count());
            return Err(control.stop(Cause::Gathered));
        }
        // The core keeps two fifths of the primes, and the relations need room too. Better to refuse now than after the sieve.
        control.reserve((parameters.primes * 9 / 20).saturating_pow(2), eliminate::CORE_ENTRY_BYTES)?;
        let mut collector = Collector::new(&base, folder);
        for round in 0..MOST_ROUNDS {
            let surplus = parameters.surplus * (round + 1);
            if !collector.collect(base.len() + round * base.len() / 8 + surplus, control)? {
                break;
            }
            control.begin(Stage::LinearAlgebra)?;
            let elements = collector.relations().iter().map(|relation| relation.u.to_u64_wrapping());
            let stages = &Stages::new(
                folder,
                elements.chain([base.len(), surplus, parameters.heaviest_column].map(|size| size as u64)),
            );
            let beside = |held: usize| control.clone().with_memory(control.memory().saturating_sub(held));
            let elimination =
                eliminate::eliminate(collector.relations(), &base, surplus, stages, &beside(collector.bytes()))?;
            let remaining = beside(collector.bytes() + elimination.bytes());
            let logs = stages.whole(CORE, control, || characters::solve(&elimination, order, stages, &remaining))?;
            let Some(mut logs) = logs else { continue };
            if !analytic.excludes_multiples(logs.log_determinant()) {
                continue;
            }
            logs.substitute(&elimination.definitions, control)?;
            if !logs.extend(collector.relations(), order, control)? {
                continue;
            }
            stages.keep_only(&[eliminate::STAGE, CORE]);
            let effort = collector.polynomials_per_relation();
            drop(collector);
            let mut descent = Descent::new(base, &logs, effort);
            let generated = descent.reach(&analytic.generators, &mut logs, control)?;
            return Ok(generated.then_some(IndexCalculus { descent, logs, generators: analytic.generators.clone() }));
        }
        Ok(None)
    }

    pub fn presentation(&self) -> Presentation {
        self.logs.presentation(&self.generators, self.descent.order())
    }
}

impl Infrastructure for IndexCalculus {
    fn regulator(&self) -> Float {
        self.logs.regulator()
    }

    fn locate(&mut self, form: &Form, control: &Control) -> Result<Option<Float>, Undecided> {
        control.begin(Stage::Locating)?;
        let mut log = self.descent.log(form, &self.logs, control)?;
        // The ideal is generated by the conjugate of ω₁, whose norm is ±a.
        log.shift(-rough_log(&form.a) / 2.0);
        Ok(self.logs.principal_distance(&log))
    }

    fn class_order(&mut self, _: &RealOrder, form: &Form, control: &Control) -> Result<Integer, Undecided> {
        Ok(self.logs.class_order(&self.descent.log(form, &self.logs, control)?))
    }

    fn assumes_grh(&self) -> bool {
        true
    }
}
