//! Building conditions up, and what the solver reads off them. The checker has its own tests.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::problem::{Axis, Case, Condition, Congruence, Joint, LinearForm};

impl Congruence {
    /// The congruence that says the same as both, if they can hold together.
    pub fn meet(&self, other: &Congruence) -> Option<Congruence> {
        let bezout = self.modulus.extended_gcd(&other.modulus);
        let (steps, rest) = (&other.residue - &self.residue).div_rem(&bezout.gcd);
        let modulus = &self.modulus / &bezout.gcd * &other.modulus;
        rest.is_zero().then(|| Congruence::new(&(&self.residue + steps * bezout.x * &self.modulus), modulus))
    }
}

impl Condition {
    pub fn at_most(&mut self, bound: BigInt) {
        self.max = self.max.take().into_iter().chain([bound]).min();
    }

    pub fn require(&mut self, congruence: Congruence) {
        match self.congruence.meet(&congruence) {
            Some(merged) => self.congruence = merged,
            None => self.conflict = self.conflict.take().or(Some(congruence)),
        }
    }

    /// The least value at or above the lower bound that meets the congruence.
    pub fn first(&self) -> Option<BigInt> {
        let Congruence { residue, modulus } = &self.congruence;
        self.min.as_ref().map(|min| min + (residue - min).mod_floor(modulus))
    }

    /// The greatest value at or below the upper bound that meets the congruence.
    pub fn last(&self) -> Option<BigInt> {
        let Congruence { residue, modulus } = &self.congruence;
        self.max.as_ref().map(|max| max - (max - residue).mod_floor(modulus))
    }

    /// Whether no integer meets the bounds and congruences, or one excluded class holds all that do.
    pub fn is_empty(&self) -> bool {
        let Congruence { residue, modulus } = &self.congruence;
        self.conflict.is_some()
            || self.first().zip(self.last()).is_some_and(|(first, last)| first > last)
            || self.incongruent.iter().any(|class| modulus.is_multiple_of(&class.modulus) && class.admits(residue))
    }
}

impl Case {
    /// The condition on a form, which begins as none at all.
    pub fn condition_mut(&mut self, form: &LinearForm) -> &mut Condition {
        if form == LinearForm::of(Axis::X) {
            return &mut self.x.condition;
        } else if form == LinearForm::of(Axis::Y) {
            return &mut self.y.condition;
        }
        let place = self.joint.binary_search_by(|joint| joint.form.cmp(form)).unwrap_or_else(|place| {
            self.joint.insert(place, Joint { form: form.clone(), condition: Condition::default() });
            place
        });
        &mut self.joint[place].condition
    }

    /// Whether one of the conditions, taken alone, admits nothing.
    pub fn is_contradictory(&self) -> bool {
        self.conditions().any(|(_, condition)| condition.is_empty())
    }
}
