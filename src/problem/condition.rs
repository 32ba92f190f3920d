//! Bounds, congruences and exclusions on one integer: a variable, or a linear form in both.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

/// v ≡ residue (mod modulus), with 0 ≤ residue < modulus.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Congruence {
    pub residue: BigInt,
    pub modulus: BigInt,
}

impl Default for Congruence {
    fn default() -> Self {
        Congruence { residue: BigInt::ZERO, modulus: BigInt::one() }
    }
}

impl Congruence {
    /// `modulus` must be positive.
    pub fn new(residue: &BigInt, modulus: BigInt) -> Self {
        Congruence { residue: residue.mod_floor(&modulus), modulus }
    }

    pub fn admits(&self, value: &BigInt) -> bool {
        value.mod_floor(&self.modulus) == self.residue
    }

    /// Whether some integer meets both.
    pub fn agrees_with(&self, other: &Congruence) -> bool {
        (&self.residue - &other.residue).is_multiple_of(&self.modulus.gcd(&other.modulus))
    }
}

/// What an integer must satisfy. Bounds are inclusive.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Test {
    AtLeast(BigInt),
    AtMost(BigInt),
    Unequal(BigInt),
    Congruent { residue: BigInt, modulus: BigInt },
    Incongruent { residue: BigInt, modulus: BigInt },
}

impl Test {
    pub(crate) fn admits(&self, value: &BigInt) -> bool {
        match self {
            Test::AtLeast(min) => value >= min,
            Test::AtMost(max) => value <= max,
            Test::Unequal(excluded) => value != excluded,
            Test::Congruent { residue, modulus } => value.mod_floor(modulus) == *residue,
            Test::Incongruent { residue, modulus } => value.mod_floor(modulus) != *residue,
        }
    }
}

/// The values that an integer may take. Both bounds are inclusive.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Condition {
    pub min: Option<BigInt>,
    pub max: Option<BigInt>,
    /// All the congruences given, merged into one.
    pub congruence: Congruence,
    /// A further congruence that contradicts `congruence`. It is kept so that the echo and the proof can show it.
    pub conflict: Option<Congruence>,
    /// Values that are excluded.
    pub unequal: Vec<BigInt>,
    /// Residue classes that are excluded.
    pub incongruent: Vec<Congruence>,
}

impl Condition {
    pub fn at_least(&mut self, bound: BigInt) {
        self.min = self.min.take().max(Some(bound));
    }

    pub fn congruences(&self) -> impl Iterator<Item = &Congruence> {
        std::iter::once(&self.congruence).chain(&self.conflict)
    }

    /// All that the condition says: bounds, then congruences, then exclusions.
    pub fn tests(&self) -> impl Iterator<Item = Test> + use<> {
        let Condition { min, max, congruence, conflict, unequal, incongruent } = self.clone();
        let required = std::iter::once(congruence).chain(conflict).filter(|class| !class.modulus.is_one());
        let required = required.map(|Congruence { residue, modulus }| Test::Congruent { residue, modulus });
        let excluded =
            incongruent.into_iter().map(|Congruence { residue, modulus }| Test::Incongruent { residue, modulus });
        let bounds = min.map(Test::AtLeast).into_iter().chain(max.map(Test::AtMost));
        bounds.chain(required).chain(excluded).chain(unequal.into_iter().map(Test::Unequal))
    }

    /// The same tests, in the order in which the checker applies them.
    pub fn tests_of_residues_first(&self) -> impl Iterator<Item = Test> + use<> {
        let mut tests: Vec<_> = self.tests().collect();
        tests.sort_by_key(|test| !matches!(test, Test::Congruent { .. } | Test::Incongruent { .. }));
        tests.into_iter()
    }

    pub fn within_bounds(&self, value: &BigInt) -> bool {
        self.min.as_ref().is_none_or(|min| min <= value) && self.max.as_ref().is_none_or(|max| value <= max)
    }

    /// The part of the condition that a residue decides.
    pub fn admits_residue(&self, value: &BigInt) -> bool {
        self.conflict.is_none()
            && self.congruence.admits(value)
            && !self.incongruent.iter().any(|class| class.admits(value))
    }

    pub fn admits(&self, value: &BigInt) -> bool {
        let Condition { min: _, max: _, congruence: _, conflict: _, incongruent: _, unequal } = self;
        self.within_bounds(value) && self.admits_residue(value) && !unequal.contains(value)
    }

    /// Every number that the condition states.
    pub fn constants(&self) -> impl Iterator<Item = &BigInt> {
        let Condition { min, max, congruence, conflict, unequal, incongruent } = self;
        let classes = std::iter::once(congruence).chain(conflict).chain(incongruent);
        min.iter().chain(max).chain(unequal).chain(classes.flat_map(|class| [&class.residue, &class.modulus]))
    }
}
