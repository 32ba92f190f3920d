//! The whole solution set of a problem, one file or folder a conic type.

mod allowed;
mod central;
mod curve;
mod divisors;
mod ellipse;
pub mod equivalence;
pub mod family;
mod grid;
pub mod hyperbola;
mod ideals;
mod lattice;
mod lines;
mod order;
mod origin;
mod parabola;
mod path;
mod point;
pub mod polynomial;
mod scan;
mod set;

use std::sync::Arc;

use num_bigint::BigInt;
use rug::{Complete, Integer};

use crate::arith::convert::to_gmp;
use crate::arith::factor::Factorer;
use crate::control::{Control, Undecided};
use crate::forms::engine::Engine;
use crate::problem::{Case, Conic, Equation, Problem};
use allowed::Allowed;
use grid::Grid;
use hyperbola::Units;
use polynomial::Polynomial;
use set::Part;

pub use order::{Found, InOrder};
pub use point::{Pair, Point};
pub use set::SolutionSet;

/// What the searches for one problem share.
pub struct Context {
    pub control: Control,
    pub factorer: Factorer,
    engine: Engine,
    /// The units of each order that has been measured.
    units: Vec<Arc<Units>>,
}

impl Context {
    /// `factors` are numbers that may divide what has to be factored. They need not be prime.
    pub fn new(control: &Control, engine: Engine, factors: &[BigInt]) -> Self {
        let mut factorer = Factorer::default();
        factors.iter().for_each(|factor| factorer.add_piece(to_gmp(factor)));
        Context { control: control.clone(), factorer, engine, units: Vec::new() }
    }

    /// The units of a measured order that holds the one of this discriminant.
    pub fn units(&self, discriminant: &Integer) -> Option<&Arc<Units>> {
        self.units.iter().rfind(|units| {
            let (index, rest) = discriminant.div_rem_ref(&units.order.discriminant).complete();
            rest.is_zero() && index.is_perfect_square()
        })
    }

    pub fn assumes_grh(&self) -> bool {
        self.units.iter().any(|units| units.assumes_grh)
    }
}

/// A case in the solver's own numbers.
#[derive(Clone, Debug)]
struct Instance {
    polynomial: Polynomial,
    /// The first two are on x and on y.
    allowed: Vec<Allowed>,
    coprime: bool,
}

impl Instance {
    fn new(case: &Case) -> Self {
        let allowed = case.conditions().map(|(form, condition)| Allowed::new(form, condition)).collect();
        Instance { polynomial: Polynomial::new(&case.equation), allowed, coprime: case.coprime }
    }

    fn admits(&self, pair: &Pair) -> bool {
        self.allowed.iter().all(|allowed| allowed.admits(pair))
            && (!self.coprime || pair.x.gcd_ref(&pair.y).complete() == 1)
    }

    /// Whether it is plain that no pair meets the conditions of both.
    fn excludes(&self, other: &Instance) -> bool {
        self.allowed.iter().any(|own| other.allowed.iter().any(|allowed| own.excludes(allowed)))
    }

    /// Tells the factorer which smaller numbers the large ones are made from.
    fn add_pieces(&self, factorer: &mut Factorer) {
        let moduli = self.allowed.iter().map(|allowed| &allowed.class.modulus);
        self.polynomial.coefficients().into_iter().chain(moduli).for_each(|piece| factorer.add_piece(piece.clone()));
        factorer.add_piece(self.polynomial.form.discriminant());
    }
}

/// Solves each case, and leaves out of it what an earlier one holds.
pub fn solve(problem: &Problem, context: &mut Context) -> Result<SolutionSet, Undecided> {
    let mut cases: Vec<_> = problem.cases.iter().enumerate().filter(|(_, case)| !case.is_contradictory()).collect();
    // In this order nothing has to be described as "not coprime", and seldom as a region without a curve.
    cases.sort_by_key(|(_, case)| (case.coprime, case.equation != Equation::default()));
    let (mut set, mut earlier) = (SolutionSet::default(), Vec::new());
    context.control.poll()?;
    for (index, case) in cases {
        let instance = Instance::new(case);
        let mut parts = parts(&instance, case.equation.conic(), context)?;
        for other in earlier.iter().filter(|other| !instance.excludes(other)) {
            let rest = parts.into_iter().map(|part| context.control.poll().and_then(|()| part.without(other, context)));
            parts = rest.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect();
            context.control.reserve(parts.len(), 2048)?;
        }
        earlier.extend((!parts.is_empty()).then_some(instance));
        set.add(index, parts);
    }
    Ok(set)
}

fn parts(instance: &Instance, conic: Conic, context: &mut Context) -> Result<Vec<Part>, Undecided> {
    instance.add_pieces(&mut context.factorer);
    let listed = match conic {
        Conic::Constant if instance.polynomial.f.is_zero() => {
            return Ok(vec![Part::Grid(Arc::new(Grid::new(instance, context)?))]);
        }
        Conic::Constant => Vec::new(),
        Conic::Line | Conic::ParallelLines | Conic::CrossingLines => return lines::solve(instance, context),
        Conic::Point => instance.polynomial.centre().pair().filter(|pair| instance.admits(pair)).into_iter().collect(),
        _ if scan::is_better(instance) => scan::solve(instance, &context.control)?,
        _ if instance.coprime && instance.polynomial.f.is_zero() => origin::solve(instance, context)?,
        Conic::Parabola => return parabola::solve(instance, context),
        Conic::Ellipse => ellipse::solve(instance, context)?,
        Conic::SquareHyperbola => divisors::solve(instance, context)?,
        Conic::Hyperbola => return hyperbola::solve(instance, context),
    };
    Ok(Part::listed(listed).into_iter().collect())
}
