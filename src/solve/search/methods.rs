//! The solution set of a problem, by whichever method is within the allowance for each case.

use std::sync::Arc;

use rug::Integer;

use crate::control::{Cause, Effort, Undecided};
use crate::problem::Conic;
use crate::solve::grid::Grid;
use crate::solve::set::Part;
use crate::solve::{Assumptions, Context, Instance, SolutionSet};
use crate::solve::{equivalence, extent, hyperbola, lines, origin, parabola, products, scan};

/// With shorter coefficients the general method is seldom slow, and its families are worth having.
const LONG_BITS: u32 = 64;

/// In the order of what they may assume.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    Scan,
    /// On a hyperbola within bounds, as far as those go.
    Walk,
    General,
}

/// How much of the solution set is wanted.
#[derive(Clone, Copy)]
pub enum Scope<'a> {
    Whole,
    /// The solutions with |x| + |y| up to this.
    UpTo(&'a Integer),
    /// The whole, but that this many orbits of each case are enough.
    Sample(usize),
}

pub struct Case {
    /// Its place in the problem.
    pub index: usize,
    pub instance: Instance,
    /// Why the general method was last given up.
    refusal: Option<Undecided>,
}

/// A set, and how it was found.
pub struct Attempt {
    pub set: SolutionSet,
    pub methods: Vec<Method>,
    pub assumptions: Assumptions,
    /// Whether it is all that the scope holds.
    pub complete: bool,
}

/// Solves each case, and leaves out of it what an earlier one holds.
pub fn attempt(cases: &mut [Case], scope: Scope, context: &mut Context) -> Result<Attempt, Undecided> {
    let (mut set, mut methods, mut complete) = (SolutionSet::default(), Vec::new(), true);
    let mut earlier: Vec<&Instance> = Vec::new();
    context.control.poll()?;
    for case in cases {
        let (mut parts, method) = case.parts(scope, context)?;
        complete &= !matches!(scope, Scope::Sample(enough) if parts.len() >= enough);
        for other in earlier.iter().filter(|other| !case.instance.excludes(other)) {
            let rest = parts.into_iter().map(|part| context.control.poll().and_then(|()| part.without(other, context)));
            parts = rest.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect();
            context.control.reserve(parts.len(), 2048)?;
        }
        earlier.extend((!parts.is_empty() || !complete).then_some(&case.instance));
        set.add(case.index, parts);
        methods.push(method);
    }
    let most = methods.iter().max().copied();
    let assumptions = Assumptions {
        grh: most == Some(Method::General) && context.units.iter().any(|units| units.assumes_grh),
        probable_primes: most > Some(Method::Scan) && context.factorer.used_probable_primes(),
        long_prime: false,
    };
    Ok(Attempt { set, methods, assumptions, complete })
}

impl Case {
    pub fn new(index: usize, instance: Instance) -> Self {
        Case { index, instance, refusal: None }
    }

    fn methods(&self, scope: Scope) -> &'static [Method] {
        let instance = &self.instance;
        let is_long = || instance.polynomial.coefficients().iter().any(|c| c.significant_bits() > LONG_BITS);
        let is_pell = instance.conic == Conic::Hyperbola && !instance.is_through_origin();
        match (is_pell, matches!(scope, Scope::UpTo(_))) {
            _ if !instance.is_curved() => &[Method::General],
            (true, true) => &[Method::Walk, Method::Scan],
            (true, false) if self.refusal.is_none() && !is_long() => &[Method::General, Method::Walk, Method::Scan],
            (true, false) => &[Method::Scan, Method::General, Method::Walk],
            (false, false) if self.refusal.is_none() && !is_long() => &[Method::General, Method::Scan],
            (false, _) => &[Method::Scan, Method::General],
        }
    }

    fn parts(&mut self, scope: Scope, context: &mut Context) -> Result<(Vec<Part>, Method), Undecided> {
        let boxed = if let Scope::UpTo(size) = scope { Some(self.instance.up_to(size)) } else { None };
        let instance = boxed.as_ref().unwrap_or(&self.instance);
        for &method in self.methods(scope) {
            let parts = match method {
                // With more effort it would only fail in the same way.
                Method::General if self.refusal.as_ref().is_some_and(|stop| !stop.is_costly()) => continue,
                Method::General => general(instance, scope, context),
                // Their times have no bound, so they are never the last resort.
                _ if context.control.allowance() == Effort::UNLIMITED => continue,
                Method::Scan => {
                    scan::solve(instance, &context.control).map(|pairs| Part::listed(pairs).into_iter().collect())
                }
                Method::Walk => match extent::most_bits(instance) {
                    Some(bits) => products::solve(instance, bits, context).map(Vec::from_iter),
                    None => continue,
                },
            };
            match parts {
                Err(stop) if stop.blames_the_method() && method == Method::General && boxed.is_none() => {
                    self.refusal = Some(stop)
                }
                Err(stop) if stop.blames_the_method() => {}
                parts => return parts.map(|parts| (parts, method)),
            }
        }
        Err(self.refusal.clone().unwrap_or_else(|| context.control.stop(Cause::Costly)))
    }
}

fn general(instance: &Instance, scope: Scope, context: &mut Context) -> Result<Vec<Part>, Undecided> {
    let enough = if let Scope::Sample(enough) = scope { enough } else { usize::MAX };
    let listed = match (instance.conic, &instance.goal) {
        (Conic::Constant, _) if instance.polynomial.f.is_zero() => {
            return Ok(vec![Part::Grid(Arc::new(Grid::new(instance, context)?))]);
        }
        (Conic::Constant, _) => Vec::new(),
        (Conic::Line | Conic::ParallelLines | Conic::CrossingLines, _) => return lines::solve(instance, context),
        (Conic::Point, _) => {
            instance.polynomial.centre().pair().filter(|pair| instance.admits(pair)).into_iter().collect()
        }
        _ if instance.is_through_origin() => origin::solve(instance, context)?,
        (Conic::Parabola, _) => return parabola::solve(instance, context),
        (Conic::Ellipse | Conic::SquareHyperbola, _) => {
            return products::solve(instance, 0, context).map(Vec::from_iter);
        }
        (Conic::Hyperbola, Some(goal)) => return equivalence::columns(instance, goal, context),
        (Conic::Hyperbola, None) => return hyperbola::solve(instance, enough, context),
    };
    Ok(Part::listed(listed).into_iter().collect())
}
