//! Which reduced forms lie on the cycle of another, told without the vectors, which grow long.

use super::centre::Centred;
use super::form::WordForm;
use super::ideals::WordIdeal;
use crate::arith::machine::{DIVISORS, jacobi};

/// Past this many forms the general method is the quicker.
const LONGEST_CYCLE: usize = 30_000;
/// The primes at which genus characters are tried.
const CHARACTERS: usize = 24;

/// What is kept from one problem for the next. It changes no answer.
#[derive(Default)]
pub struct Cycles {
    goal: WordForm,
    /// Its cycle, sorted, once it has been asked about twice running.
    forms: Vec<WordForm>,
}

/// Whether the form may take the value, by its genus characters at small primes.
pub fn is_in_the_genus(Centred { form, discriminant, value, .. }: &Centred) -> bool {
    let mut ramified =
        DIVISORS[..CHARACTERS].iter().filter(|divisor| divisor.quotient(discriminant.unsigned_abs()).is_some());
    ramified.all(|divisor| {
        let taken = if divisor.quotient(form.a.unsigned_abs()).is_some() { form.c } else { form.a };
        jacobi(taken, divisor.prime) * jacobi(*value, divisor.prime) >= 0
    })
}

impl Cycles {
    /// Keeps the ideals on the cycle of `goal`. `None` if that is too long to tell.
    pub fn keep_those_on(&mut self, goal: WordForm, root: i64, ideals: &mut Vec<WordIdeal>) -> Option<()> {
        let next = |form: &WordForm| Some(form.step(form.shift(root))).filter(|next| *next != goal);
        let cycle = || std::iter::successors(Some(goal), next).take(LONGEST_CYCLE + 1);
        if std::mem::replace(&mut self.goal, goal) != goal {
            self.forms.clear();
        } else if self.forms.is_empty() {
            self.forms.extend(cycle());
            self.forms.sort_unstable();
        }
        let (mut met, mut length) = (0, self.forms.len());
        if length > 0 {
            ideals.sort_by_cached_key(|ideal| self.forms.binary_search(&ideal.form).is_err());
            met = ideals.partition_point(|ideal| self.forms.binary_search(&ideal.form).is_ok());
        } else {
            for form in cycle() {
                while let Some(place) = ideals[met..].iter().position(|ideal| ideal.form == form) {
                    ideals.swap(met, met + place);
                    met += 1;
                }
                length += 1;
                if met == ideals.len() {
                    break;
                }
            }
        }
        let is_known = met == ideals.len() || length <= LONGEST_CYCLE;
        ideals.truncate(met);
        ideals.sort_unstable_by_key(|ideal| (ideal.form, ideal.vector));
        is_known.then_some(())
    }
}
