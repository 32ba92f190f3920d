//! The solver as a library: every solution that it hands out has been checked.

mod answer;
mod comparison;
mod options;
mod solution;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use num_bigint::BigInt;

use crate::arith::convert::{from_gmp, to_gmp};
use crate::certificate::Certificate;
use crate::control::{Control, Undecided};
use crate::problem::Problem;
use crate::prove::{self, Proof, Prover};
use crate::solve::family::{Exclusions, Families};
use crate::solve::{Context, InOrder, SolutionSet};

pub use answer::Answer;
pub use comparison::Comparison;
pub use options::Options;
pub use solution::Solution;

/// With coefficients this long a search may be slow, so a refutation at sight is tried first.
const LONG_BITS: u64 = 80;

/// The number of solutions of a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    Finite(BigInt),
    Infinite,
}

impl std::fmt::Display for Count {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Count::Finite(count) => count.fmt(out),
            Count::Infinite => out.write_str("infinite"),
        }
    }
}

/// Finds the whole solution set of a problem.
///
/// ```
/// use pellucid::{Count, Options, solve};
///
/// let solutions = solve(&"x^2 + y^2 = 25, x > 0, y > 0".parse()?, &Options::default())?;
/// assert_eq!(solutions.total()?, Count::Finite(2.into()));
/// let listed: Vec<_> = solutions.map(|solution| solution.unwrap().to_string()).collect();
/// assert_eq!(listed, ["(4, 3)", "(3, 4)"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(problem: &Problem, options: &Options) -> Result<Solutions, Undecided> {
    let mut context = options.context();
    let mut coefficients = problem.cases.iter().flat_map(|case| case.equation.coefficients());
    let long = coefficients.any(|coefficient| coefficient.bits() > LONG_BITS);
    let refutation = long.then(|| prove::refute_at_sight(problem, &mut context)).flatten();
    let set = if refutation.is_some() { SolutionSet::default() } else { crate::solve::solve(problem, &mut context)? };
    let in_order = set.in_order(&rug::Integer::ZERO, &context.control)?;
    let (problem, succinct) = (Arc::new(problem.clone()), options.succinct);
    Ok(Solutions { problem, succinct, context, set, in_order, prover: Prover::default(), refutation, stopped: false })
}

/// The solutions of a problem in order: by |x| + |y|, then larger x first, then larger y first.
///
/// They are computed and certified one at a time. After an error the iterator ends.
pub struct Solutions {
    problem: Arc<Problem>,
    succinct: bool,
    context: Context,
    set: SolutionSet,
    in_order: InOrder,
    prover: Prover,
    refutation: Option<Proof>,
    stopped: bool,
}

impl std::fmt::Debug for Solutions {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Solutions").field("problem", &self.problem).finish_non_exhaustive()
    }
}

impl Iterator for Solutions {
    type Item = Result<Solution, Undecided>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.stopped {
            return None;
        }
        let next = self.certify_next();
        self.stopped = next.is_err();
        next.transpose()
    }
}

impl Solutions {
    fn certify_next(&mut self) -> Result<Option<Solution>, Undecided> {
        let Some(found) = self.in_order.peek(&self.context.control)? else { return Ok(None) };
        let proof = self.prover.solvable(&self.problem, found, self.succinct, &mut self.context)?;
        let solution = Solution::new(&self.problem, found, proof, &self.context.control)?;
        self.in_order.advance();
        Ok(Some(solution))
    }

    /// The number of all solutions, those already taken included. It does not list them.
    pub fn total(&self) -> Result<Count, Undecided> {
        Ok(self.set.count(&self.context.control)?.map_or(Count::Infinite, |count| Count::Finite(from_gmp(&count))))
    }

    /// A checked proof that there is no solution. `None` if there is one, or if no proof is affordable.
    ///
    /// ```
    /// use pellucid::{Options, Verdict, solve};
    ///
    /// let mut solutions = solve(&"x^2 - 34y^2 = -1".parse()?, &Options::default())?;
    /// assert!(solutions.next().is_none());
    /// assert_eq!(solutions.refutation().map(|proof| proof.verdict()), Some(Verdict::Unsolvable));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn refutation(&mut self) -> Option<Certificate> {
        if self.refutation.is_none() && self.total() == Ok(Count::Finite(BigInt::ZERO)) {
            self.refutation = prove::refute(&self.problem, &mut self.context);
        }
        self.refutation.as_ref().map(|proof| proof.certificate.clone())
    }

    /// Whether the claim that no solution is missed rests on the generalized Riemann hypothesis.
    /// The solutions themselves never do.
    pub fn assumes_grh(&self) -> bool {
        self.refutation.is_none() && self.context.assumes_grh()
    }

    /// Whether that claim rests on a factor above 2⁶⁴ that passed the Baillie–PSW test but was not proved prime.
    pub fn assumes_probable_primes(&self) -> bool {
        self.refutation.is_none() && self.context.factorer.used_probable_primes()
    }

    pub(crate) fn families(&self, limit: usize, exclusions: Exclusions) -> Result<Families, Undecided> {
        self.set.families(limit, exclusions, &self.context.control)
    }

    /// Goes on with the solution that has `skipped` before it.
    pub(crate) fn seek(&mut self, skipped: &BigInt) -> Result<(), Undecided> {
        self.in_order = self.set.in_order(&to_gmp(skipped), &self.context.control)?;
        Ok(())
    }

    /// Goes on under a new control, from wherever the work stopped.
    pub(crate) fn resume(&mut self, control: &Control) {
        self.context.control = control.clone();
        self.stopped = false;
    }
}
