//! A verdict, with what it rests on.

use crate::certificate::{Certificate, Subject, Verdict};
use crate::control::Undecided;
use crate::limits::PROVED_DIGITS;
use crate::report::json::{Claimed, Reservations};
use crate::report::reason;
use crate::solve::Assumptions;

#[derive(Clone, Debug)]
pub struct Decision {
    pub verdict: Result<Verdict, Undecided>,
    /// Checked.
    pub certificate: Option<Certificate>,
    /// Of a "no", an order or a count.
    pub assumptions: Assumptions,
}

impl Decision {
    pub fn undecided(stop: Undecided) -> Self {
        Decision { verdict: Err(stop), certificate: None, assumptions: Assumptions::default() }
    }

    /// Why there is no solution, if that is proved.
    pub fn reason(&self) -> Option<String> {
        reason(self.certificate.as_ref()?)
    }

    /// A sentence that says what is not proved.
    pub fn caveat(&self) -> Option<String> {
        let (verdict, Assumptions { grh, probable_primes, .. }) = (*self.verdict.as_ref().ok()?, self.assumptions);
        let subject = match verdict {
            Verdict::Solvable => "The solutions are proved. That none is missed, and so their order,",
            _ if self.certificate.is_some() => return None,
            _ => "This verdict",
        };
        let search = (verdict != Verdict::Solvable)
            .then_some("on the solver's complete search, which is too long for the checker to replay");
        let grh = grh.then_some("on the generalized Riemann hypothesis (GRH)");
        let primes = probable_primes.then_some("on factors that are probable primes (Baillie–PSW)");
        let grounds: Vec<_> = [search, grh, primes].into_iter().flatten().collect();
        let hint = self.hint().map(|hint| format!(" {hint}")).unwrap_or_default();
        (!grounds.is_empty()).then(|| format!("{subject} rests {}.{hint}", grounds.join(", and ")))
    }

    /// How to ask for a proof that was passed over.
    fn hint(&self) -> Option<String> {
        self.assumptions.long_prime.then(|| {
            format!("A proof needs a prime of over {PROVED_DIGITS} digits. --prove-primes asks for that, and may take minutes.")
        })
    }

    pub fn claimed<'a>(&self, subject: Subject<'a>) -> Claimed<'a> {
        Claimed::new(subject, self.verdict.as_ref().ok().copied(), self.certificate.as_ref())
    }

    /// `stopped` says why the work after the verdict ended early.
    pub fn reservations(&self, stopped: Option<String>) -> Reservations {
        Reservations {
            assumes_grh: self.assumptions.grh,
            assumes_probable_primes: self.assumptions.probable_primes,
            hint: self.hint(),
            stopped: self.verdict.as_ref().err().map(Undecided::to_string).or(stopped),
        }
    }
}
