//! The whole solution set of a problem, one file or folder a conic type.

mod axis;
mod central;
mod curve;
mod divisors;
mod ellipse;
pub mod equivalence;
pub mod family;
mod grid;
pub mod hyperbola;
mod ideals;
mod lines;
mod parabola;
mod point;
mod polynomial;
mod scan;
mod set;

use std::sync::Arc;

use num_bigint::BigInt;

use crate::arith::convert::to_gmp;
use crate::arith::factor::Factorer;
use crate::control::{Control, Undecided};
use crate::forms::engine::Engine;
use crate::problem::{Conic, Problem};
use axis::Allowed;
use hyperbola::Units;
use polynomial::Polynomial;
use set::Part;

pub use point::{Pair, Point};
pub use set::{InOrder, SolutionSet};

/// What the searches for one problem share.
pub struct Context {
    pub control: Control,
    pub factorer: Factorer,
    engine: Engine,
    /// The units of the order last measured.
    units: Option<Arc<Units>>,
}

impl Context {
    /// `factors` are numbers that may divide what has to be factored. They need not be prime.
    pub fn new(control: &Control, engine: Engine, factors: &[BigInt]) -> Self {
        let mut factorer = Factorer::default();
        factors.iter().for_each(|factor| factorer.add_piece(to_gmp(factor)));
        Context { control: control.clone(), factorer, engine, units: None }
    }

    pub fn units(&self) -> Option<&Arc<Units>> {
        self.units.as_ref()
    }

    pub fn assumes_grh(&self) -> bool {
        self.units.as_ref().is_some_and(|units| units.assumes_grh)
    }
}

/// A problem in the solver's own numbers.
#[derive(Clone, Debug)]
struct Instance {
    polynomial: Polynomial,
    allowed: [Allowed; 2],
}

impl Instance {
    fn new(problem: &Problem) -> Self {
        Instance {
            polynomial: Polynomial::new(&problem.equation),
            allowed: [&problem.x, &problem.y].map(|v| Allowed::new(&v.condition)),
        }
    }

    fn admits(&self, pair: &Pair) -> bool {
        self.allowed[0].contains(&pair.x) && self.allowed[1].contains(&pair.y)
    }

    /// Tells the factorer which smaller numbers the large ones are made from.
    fn add_pieces(&self, factorer: &mut Factorer) {
        let moduli = self.allowed.iter().map(|allowed| &allowed.class.modulus);
        self.polynomial.coefficients().into_iter().chain(moduli).for_each(|piece| factorer.add_piece(piece.clone()));
        factorer.add_piece(self.polynomial.form.discriminant());
    }
}

pub fn solve(problem: &Problem, context: &mut Context) -> Result<SolutionSet, Undecided> {
    context.control.poll()?;
    if problem.x.condition.is_empty() || problem.y.condition.is_empty() {
        return Ok(SolutionSet::default());
    }
    let instance = Instance::new(problem);
    instance.add_pieces(&mut context.factorer);
    let parts = match problem.equation.conic() {
        Conic::Constant if instance.polynomial.f.is_zero() => vec![Part::Grid(instance.allowed)],
        Conic::Constant => Vec::new(),
        Conic::Line | Conic::ParallelLines | Conic::CrossingLines => lines::solve(&instance),
        Conic::Point => vec![Part::listed(
            instance.polynomial.centre().pair().filter(|pair| instance.admits(pair)).into_iter().collect(),
        )],
        _ if scan::is_better(&instance) => vec![Part::listed(scan::solve(&instance, &context.control)?)],
        Conic::Parabola => parabola::solve(&instance, context)?,
        Conic::Ellipse => vec![Part::listed(ellipse::solve(&instance, context)?)],
        Conic::SquareHyperbola => vec![Part::listed(divisors::solve(&instance, context)?)],
        Conic::Hyperbola => hyperbola::solve(&instance, context)?,
    };
    Ok(SolutionSet { parts })
}
