//! A verdict, with what it rests on.

use super::filter::Tested;
use crate::certificate::{Certificate, Subject, Verdict};
use crate::control::Undecided;
use crate::limits::PROVED_DIGITS;
use crate::report::json::{Claimed, Reservations};
use crate::report::typeset::counted;
use crate::report::{proof_kind, reason};
use crate::solve::Assumptions;

#[derive(Clone, Debug)]
pub struct Decision {
    pub verdict: Result<Verdict, Undecided>,
    /// Checked.
    pub certificate: Option<Certificate>,
    /// Of a "no", an order or a count.
    pub assumptions: Assumptions,
    /// `None` if there are no filters.
    pub tested: Option<Tested>,
}

impl Decision {
    pub fn undecided(stop: Undecided) -> Self {
        Decision::new(Err(stop), None, Assumptions::default())
    }

    /// For a question without filters.
    pub fn new(
        verdict: Result<Verdict, Undecided>,
        certificate: Option<Certificate>,
        assumptions: Assumptions,
    ) -> Self {
        Decision { verdict, certificate, assumptions, tested: None }
    }

    /// The labelled lines for the verdict and its proof.
    pub fn fields(&self) -> Vec<(&'static str, String)> {
        let verdict = match &self.verdict {
            Ok(verdict) => verdict.to_string(),
            Err(stop) => return vec![("Verdict", format!("undecided: {stop}"))],
        };
        let proof = match (&self.certificate, self.tested.filter(|tested| tested.solutions > 0)) {
            (None, _) if self.failures().is_some() => {
                "partial: the filters were only tested, and there is no certificate".to_owned()
            }
            (None, _) => "none".to_owned(),
            (Some(certificate), None) => format!("checked: {}", proof_kind(certificate)),
            (Some(_), Some(_)) if self.failures().is_some() => {
                "partial: the certificate lists every solution of Problem; the filters were only tested".to_owned()
            }
            (Some(_), Some(_)) => {
                "partial: each solution is proved to solve Problem; the filters were only tested".to_owned()
            }
        };
        [("Verdict", verdict), ("Proof", proof)]
            .into_iter()
            .chain(self.reason().map(|reason| ("Reason", reason)))
            .collect()
    }

    /// The number of solutions that were tested, if the verdict is that none passes the filters.
    fn failures(&self) -> Option<u64> {
        let is_refuted = self.certificate.as_ref().is_some_and(|proof| proof.verdict() == Verdict::Unsolvable);
        let tested = self.tested.filter(|tested| tested.solutions > 0 || tested.fails_everywhere)?;
        (self.verdict == Ok(Verdict::Unsolvable) && !is_refuted).then_some(tested.solutions)
    }

    /// Why there is no solution, if that is proved or was tested.
    pub fn reason(&self) -> Option<String> {
        match self.failures() {
            None => reason(self.certificate.as_ref()?),
            Some(0) => Some("A filter is false whatever the variables are.".to_owned()),
            Some(1) => Some("The only solution of the problem fails a filter.".to_owned()),
            Some(count) => Some(format!("Each of the {} of the problem fails a filter.", counted(&count, "solution"))),
        }
    }

    /// Sentences that say what is not proved.
    pub fn caveat(&self) -> Option<String> {
        let of_tests = self
            .has_probable_tests()
            .then(|| "Above 2⁶⁴, a filter's primes are only probable (Baillie–PSW).".to_owned());
        self.caveat_on_search().into_iter().chain(of_tests).reduce(|first, second| format!("{first} {second}"))
    }

    fn has_probable_tests(&self) -> bool {
        self.tested.is_some_and(|tested| tested.has_probable_primes)
    }

    fn caveat_on_search(&self) -> Option<String> {
        let (verdict, Assumptions { grh, probable_primes, .. }) = (*self.verdict.as_ref().ok()?, self.assumptions);
        let subject = match verdict {
            Verdict::Solvable => "The solutions are proved. That none is missed, and so their order,",
            _ if self.certificate.is_some() || self.failures() == Some(0) => return None,
            _ => "This verdict",
        };
        let search = (verdict != Verdict::Solvable).then_some(match self.failures() {
            Some(_) => "on the solver's complete search, which the checker has not replayed",
            None => "on the solver's complete search, which is too long for the checker to replay",
        });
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
        Claimed::new(subject, self.verdict.as_ref().ok().copied(), self.certificate.is_some(), self.reason())
    }

    /// `stopped` says why the work after the verdict ended early.
    pub fn reservations(&self, stopped: Option<String>) -> Reservations {
        Reservations {
            assumes_grh: self.assumptions.grh,
            assumes_probable_primes: self.assumptions.probable_primes || self.has_probable_tests(),
            hint: self.hint(),
            stopped: self.verdict.as_ref().err().map(Undecided::to_string).or(stopped),
        }
    }
}
