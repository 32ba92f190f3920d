//! The solution set of a problem: one file or folder a method, and the search that chooses among them.

mod allowed;
mod central;
mod curve;
pub mod equivalence;
mod extent;
pub mod family;
mod grid;
pub mod hyperbola;
mod ideals;
mod instance;
mod lattice;
mod lines;
mod memo;
mod order;
mod origin;
mod parabola;
mod path;
mod point;
pub mod polynomial;
mod products;
pub mod rational;
mod scan;
mod search;
mod set;
mod small;

use std::sync::Arc;

use num_bigint::BigInt;
use rug::{Complete, Integer};

use crate::arith::convert::to_gmp;
use crate::arith::factor::Factorer;
use crate::control::{Control, Effort};
use crate::forms::engine::Engine;
use crate::problem::{Case, Conic, LinearForm, Problem};
use central::Central;
use hyperbola::Units;
use instance::Instance;
use polynomial::Polynomial;

pub use ideals::of_norm as ideals_of_norm;
pub use order::{Found, InOrder};
pub use point::{Pair, Point};
pub use search::Search;
pub use set::SolutionSet;
pub use small::{Cycles, Entry, Small};

/// What the claim that no solution is missed rests on, besides the solver.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Assumptions {
    pub grh: bool,
    pub probable_primes: bool,
    /// Whether there might be a proof, had a long prime been asked for.
    pub long_prime: bool,
}

/// What the searches for one problem share.
pub struct Context {
    pub control: Control,
    pub factorer: Factorer,
    /// Whether a prime of any length is to be proved, and whether one was passed over for its length.
    pub proves_long_primes: bool,
    pub declined_a_prime: bool,
    engine: Engine,
    /// The units of each order that has been measured.
    units: Vec<Arc<Units>>,
}

impl Context {
    /// `factors` are numbers that may divide what has to be factored. They need not be prime.
    pub fn new(control: Control, engine: Engine, factors: &[BigInt]) -> Self {
        let mut factorer = Factorer::default();
        factors.iter().for_each(|factor| factorer.add_piece(&to_gmp(factor)));
        Context { control, factorer, proves_long_primes: false, declined_a_prime: false, engine, units: Vec::new() }
    }

    /// Does some work within an allowance, as well as within the present one.
    pub fn allowing<T>(&mut self, allowance: Effort, work: impl FnOnce(&mut Context) -> T) -> T {
        let within = self.control.allowing(allowance);
        let outer = std::mem::replace(&mut self.control, within);
        let result = work(self);
        self.control = outer;
        result
    }

    /// The units of a measured order that holds the one of this discriminant.
    pub fn units(&self, discriminant: &Integer) -> Option<&Arc<Units>> {
        self.units.iter().rfind(|units| {
            let (index, rest) = discriminant.div_rem_ref(&units.order.discriminant).complete();
            rest.is_zero() && index.is_perfect_square()
        })
    }
}

/// Whether more than `most` values of a form may give a solution of a case whose conic is not degenerate.
pub fn is_wider(case: &Case, form: &LinearForm, most: u64) -> bool {
    let instance = Instance::new(case);
    instance.is_curved()
        && scan::Slices::new(&instance, &[&form.p, &form.q].map(to_gmp)).count().is_none_or(|count| count > most)
}

/// Whether each case is an ellipse whose value is factored at once, into few primes. Its search is then brief.
pub fn is_plainly_quick(problem: &Problem, context: &mut Context) -> bool {
    const MOST_PRODUCTS: f64 = 256.0;
    problem.cases.iter().all(|case| {
        let central =
            (case.equation.conic() == Conic::Ellipse).then(|| Central::new(&Polynomial::new(&case.equation))).flatten();
        let factors =
            central.and_then(|central| context.allowing(Effort(1e-5), |context| central.factor_value(context)).ok());
        factors.is_some_and(|factors| {
            factors.iter().map(|factor| f64::from(factor.exponent + 1)).product::<f64>() <= MOST_PRODUCTS
        })
    })
}
