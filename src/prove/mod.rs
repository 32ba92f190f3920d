//! Solutions and dead ends, turned into certificates. Nothing leaves this module before the checker has accepted it.

mod equivalence;
mod ideals;
mod list;
mod primes;
mod rational;
mod refute;
mod succinct;

use crate::arith::convert::from_gmp;
use crate::certificate::{self, Certificate, Claim, Witness};
use crate::check::{self, Audit, Denoted, Halt, Method, Settings};
use crate::control::{Cause, Control, Effort, Undecided};
use crate::forms::Matrix;
use crate::problem::{Case, Problem};
use crate::solve::{Context, Found, Pair, Point};

pub use equivalence::{equivalent, inequivalent};
pub use list::listed;
pub use rational::no_point;
pub use refute::{refute, refute_at_sight};
pub use succinct::Prover;

/// A solution with no more digits than this is its own certificate.
const DIRECT_DIGITS: u32 = 40;

/// The verdict is known before a refutation is sought, so no step of that search may take longer than this.
const REFUTATION_STEP_EFFORT: Effort = Effort(5.0);

/// How a solution on a hyperbola is proved, if it is short enough to write out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Witnesses {
    /// By the paper's certificate.
    Succinct,
    /// By that or by the solution itself, whichever is shorter.
    #[default]
    Shortest,
    /// By itself, which is the quickest to check.
    Direct,
}

/// A certificate that the checker has accepted.
#[derive(Clone, Debug)]
pub struct Proof {
    pub certificate: Certificate,
    /// The solution, or first column, that a succinct certificate stands for.
    pub denoted: Option<Denoted>,
}

impl Proof {
    fn checked(claim: Claim, control: &Control) -> Result<Proof, Undecided> {
        let certificate = Certificate::new(claim);
        match check::verify(&certificate, &mut Audit::new(&Settings::under(control))) {
            Ok(denoted) => Ok(Proof { certificate, denoted }),
            Err(halt) => Err(undecided(halt, control)),
        }
    }

    /// The proof, if the checker accepts it within `work`. Unlike `checked`, a refusal is no fault.
    fn attempted(claim: Claim, work: u64, control: &Control) -> Result<Proof, Halt> {
        let certificate = Certificate::new(claim);
        let denoted = check::verify(&certificate, &mut Audit::new(&Settings { work, ..Settings::under(control) }))?;
        Ok(Proof { certificate, denoted })
    }
}

/// What it means for the solver that the checker stopped on one of its certificates.
pub fn undecided(halt: Halt, control: &Control) -> Undecided {
    match (control.poll(), halt) {
        (Err(stop), _) => stop,
        (Ok(()), Halt::Inconclusive(doubt)) => control.stop(Cause::OutOfReach(doubt.reason)),
        (Ok(()), Halt::Invalid(failure)) => {
            control.internal(format!("the checker refused the certificate at {failure}"))
        }
    }
}

fn stated(Matrix { p, q, r, s }: &Matrix) -> certificate::Matrix {
    [[p, q], [r, s]].map(|row| row.map(from_gmp))
}

fn is_short(pair: &Pair) -> bool {
    let limit = rug::Integer::from(rug::Integer::u_pow_u(10, DIRECT_DIGITS));
    pair.x.cmp_abs(&limit).is_lt() && pair.y.cmp_abs(&limit).is_lt()
}

impl Witnesses {
    fn writes_out(self, pair: &Pair) -> bool {
        self == Witnesses::Direct || (self == Witnesses::Shortest && is_short(pair))
    }
}

impl Prover {
    /// The proof that a point solves the problem.
    pub fn solvable(
        &mut self,
        problem: &Problem,
        Found { case, point, third }: &Found,
        witnesses: Witnesses,
        context: &mut Context,
    ) -> Result<Proof, Undecided> {
        let proof = match (point, third) {
            (Point::Exact(Pair { x, y }), Some(z)) => Witness::Point([x, y, z].map(from_gmp)),
            _ => self.witness(&problem.cases[*case], point, witnesses, context)?,
        };
        Proof::checked(Claim::Solvable { problem: problem.clone(), case: *case, proof, list: None }, &context.control)
    }

    fn witness(
        &mut self,
        case: &Case,
        point: &Point,
        witnesses: Witnesses,
        context: &mut Context,
    ) -> Result<Witness, Undecided> {
        match point {
            Point::Exact(pair) if witnesses.writes_out(pair) || Method::of(case) != Some(Method::Hyperbola) => {
                Ok(Witness::Direct { x: from_gmp(&pair.x), y: from_gmp(&pair.y) })
            }
            _ => Ok(Witness::Succinct(Box::new(self.succinct(&case.equation, point, context)?))),
        }
    }
}
