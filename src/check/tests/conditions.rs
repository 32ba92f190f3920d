//! The solver and the checker each read a condition in their own way. Both are held to a search.

use num_bigint::BigInt;
use proptest::prelude::*;

use crate::check::math::claim;
use crate::problem::{Case, Condition, Congruence, Equation};
use crate::testing::cases;

fn class() -> impl Strategy<Value = Congruence> {
    (0i64..12, 1i64..9).prop_map(|(residue, modulus)| Congruence::new(&residue.into(), modulus.into()))
}

proptest! {
    #![proptest_config(cases(1500))]

    #[test]
    fn two_classes_meet_in_their_common_members(first in class(), second in class()) {
        let both = first.meet(&second);
        for value in (-60..60).map(BigInt::from) {
            prop_assert_eq!(both.as_ref().is_some_and(|both| both.admits(&value)), first.admits(&value) && second.admits(&value));
        }
    }

    #[test]
    fn ends_and_emptiness_are_those_of_a_search(min in -9i64..9, length in 0i64..9, own in class(), other in class(), is_excluded in any::<bool>()) {
        let mut condition = Condition { min: Some(min.into()), max: Some((min + length).into()), congruence: own.clone(), ..Condition::default() };
        let members = || (-90..90).map(BigInt::from).filter(|value| own.admits(value));
        let ends = [members().find(|value| *value >= min.into()), members().rfind(|value| *value <= (min + length).into())];
        let range = claim::range(&condition);
        prop_assert_eq!(&[range.min, range.max], &ends);
        prop_assert_eq!(&[condition.first(), condition.last()], &ends);
        prop_assert_eq!(condition.constants().count(), 4);

        let is_empty = ends[0] > ends[1] || members().all(|value| other.admits(&value) == is_excluded);
        if is_excluded { condition.incongruent.push(other) } else { condition.conflict = Some(other) }
        prop_assert_eq!(claim::is_empty(&condition), is_empty);
        // The solver's conflicts are real, since the parser made them.
        condition.conflict.take_if(|other| own.agrees_with(other));
        let mut case = Case::unconstrained(Equation::default());
        case.y.condition = condition;
        prop_assert_eq!(case.is_contradictory(), is_empty);
    }
}
