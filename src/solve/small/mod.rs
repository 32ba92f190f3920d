//! Conics with a centre and small numbers, solved in machine words.
//!
//! The method is the general one, without its tables: move to the centre (`centre`), and list the ideals whose norm is the
//! value (`ideals`). On an ellipse or a square discriminant that gives every point (`finite`). On a Pell hyperbola each ideal
//! walks its cycle (`walk`). It finds no family, and gives up where numbers or cycles are long.
//!
//! Source: K. Matthews, *The Diophantine equation ax² + bxy + cy² = N, D = b² − 4ac > 0* (2002), after Lagrange.

mod centre;
mod cycle;
mod finite;
mod form;
mod ideals;
mod walk;

use std::cmp::Reverse;

use super::{Context, Found, Pair, Point};
use crate::problem::Problem;
use centre::Centred;
pub use cycle::Cycles;
use walk::Walks;

pub enum Small {
    /// In order, each with a case that it solves.
    Listed(Vec<([i128; 2], usize)>),
    Walking(Box<Walks>),
}

/// What stands at some place in the order of solutions.
pub enum Entry {
    Solution(Found),
    /// There are not so many.
    End,
    /// This method does not reach so far.
    Beyond,
}

impl Small {
    /// `None` if the problem is not of this kind.
    pub fn new(problem: &Problem, cycles: &mut Cycles) -> Option<Self> {
        let (mut listed, mut walks) = (Vec::new(), Walks::default());
        for (index, case) in problem.cases.iter().enumerate() {
            let Some(centred) = Centred::new(&case.equation)?.filter(|_| !case.is_contradictory()) else { continue };
            if centred.is_pell() {
                walks.set_out(centred, index, case, cycles)?;
                continue;
            }
            finite::each_point(&centred, &mut |[x, y]| {
                listed.extend(case.admits(&x.into(), &y.into()).then_some(([x, y], index)));
            })?;
        }
        if !walks.is_empty() {
            return listed.is_empty().then(|| Small::Walking(Box::new(walks)));
        }
        listed.sort_unstable_by_key(|&([x, y], case)| (x.abs() + y.abs(), Reverse([x, y]), case));
        listed.dedup_by_key(|(point, _)| *point);
        Some(Small::Listed(listed))
    }

    /// The solution that has `skipped` before it.
    pub fn get(&mut self, skipped: usize, problem: &Problem) -> Entry {
        match self {
            Small::Listed(listed) => listed.get(skipped).map_or(Entry::End, |&([x, y], case)| {
                Entry::Solution(Found::new(case, Point::Exact(Pair { x: x.into(), y: y.into() })))
            }),
            Small::Walking(walks) => walks.get(skipped, problem),
        }
    }

    /// The number of solutions, if the last has been reached.
    pub fn length(&self) -> Option<usize> {
        match self {
            Small::Listed(listed) => Some(listed.len()),
            Small::Walking(walks) => walks.length(),
        }
    }

    /// The number of solutions, if the last is within reach.
    pub fn count(&mut self, problem: &Problem) -> Option<usize> {
        if let Small::Walking(walks) = self {
            walks.finish(problem);
        }
        self.length()
    }

    /// Gives the factorer the primes that the general method would have found. A proof draws on them.
    pub fn share_factors(problem: &Problem, context: &mut Context) {
        for centred in problem.cases.iter().filter_map(|case| Centred::new(&case.equation)?) {
            // A proof that lacks them finds them itself.
            let _ = context.factorer.factor(&centred.value.into(), &context.control);
        }
    }
}
