//! Building a chain by hand, and changing the steps of a finished one.

use proptest::prelude::*;

use super::{Harness, MIDDLE, SMALL};
use crate::check::{Outcome, check};
use crate::testing::cases;
use crate::workbench::action::Action;
use crate::workbench::build::StepMove;
use crate::workbench::part::Part;

impl Harness {
    fn does(&mut self, action: Action) -> &mut Self {
        self.app.update(action);
        self.settle();
        self
    }

    /// Builds a proof by hints alone, and returns its number of steps.
    fn follows_the_hints(&mut self, most: usize) -> usize {
        self.keys("O");
        while let Some(wanted) = self.state().hint().unwrap() {
            assert!(self.state().last_step() < most, "{}", self.state().question);
            self.does(match wanted {
                StepMove::Neighbor(_) => Action::AddNeighbor,
                StepMove::Compose([first, second]) => Action::AddComposition(first, second),
            });
        }
        self.keys(".").shows("✓ valid");
        assert_eq!(check(self.state().certificate().unwrap()), Outcome::Valid);
        self.state().last_step()
    }

    fn x(&self) -> String {
        self.state().checked.as_ref().unwrap().solution.as_ref().unwrap()[0].to_string()
    }
}

#[test]
fn eleven_neighbours_and_a_squaring_prove_the_equation_of_61() {
    for text in ["x^2 - 61y^2 = 1, x > 0, y > 0", "x^2 - 61y^2 = 1"] {
        let mut harness = Harness::solving(text);
        harness.keys("O").shows("22 convergents to go").hides("✓ valid").keys("NNNNNNNNNNN");
        for size in [SMALL, MIDDLE] {
            let screen = harness.screen(size);
            let wanted = ["50% of the distance, 11 convergents to go", "29718/3805", "N neighbour", "* compose", "●"];
            assert!(wanted.iter().all(|text| screen.contains(text)), "{screen}");
        }
        harness.keys("*⏎").shows("close the proof").hides("by a checked proof").keys(".").shows("✓ valid");
        assert_eq!((harness.state().last_step(), harness.x().as_str()), (12, "1766319049"));
    }
}

#[test]
fn a_move_that_cannot_be_made_says_why() {
    let mut harness = Harness::stored("first-pell");
    harness.keys("H").shows("No proof is being built").keys("OZ").shows("no step to retract");
    harness.keys("N.").shows("has not gone round the cycle yet").keys("*1 7⏎").shows("Step 7 cannot be used");
    harness.keys("*one⏎").shows("is not the number").keys("⎋S⏎").shows("not closed yet");
    assert_eq!(harness.keys("NNZ").state().last_step(), 2);
    harness.keys("uuuuu").shows("✓ valid").shows("3 ∘ 3");
    Harness::solving("x^2 - 61y^2 = -1").keys("O.").shows("No step has reached the target (−1, 7, 12)");
    Harness::solving("x^2 + y^2 = 65").keys("O").shows("has no such proof").keys("N").shows("no chain of forms");
}

#[test]
fn hints_lead_to_short_proofs_however_long_the_cycle() {
    assert!(Harness::stored("first-pell").follows_the_hints(13) <= 13);
    let mut cattle = Harness::stored("cattle");
    cattle.follows_the_hints(30);
    cattle.shows("(V").shows("37653445023");
    assert_eq!(cattle.state().certificate().unwrap().succinct().unwrap().power, 2329.into());
    for name in ["precision", "equivalence", "least"] {
        Harness::stored(name).follows_the_hints(120);
    }
    // The power is far past those that are tried in turn.
    Harness::solving("x^2 - 2y^2 = 1, x > 0, y > 0, y = 0 mod 1000003").follows_the_hints(9);
}

#[test]
fn a_zeroed_matrix_is_mended_by_recomputing_its_step() {
    for (name, step) in [("first-pell", 4), ("cattle", 8), ("precision", 60)] {
        let mut harness = Harness::stored(name);
        let x = harness.x();
        for number in (1..=2).flat_map(|row| (1..=4).map(move |column| format!("B{row}{column}"))) {
            harness.does(Action::Edit { at: Part::Step(step), number, value: "0".to_owned() });
        }
        assert_eq!(harness.shows("R recompute").keys("R").shows("The proof holds now").x(), x, "{name}");
    }
    let mut forgery = Harness::stored("forgery");
    assert_eq!(forgery.keys("R").state().certificate(), Harness::stored("forgery").keys("e31⏎").state().certificate());
}

#[test]
fn later_steps_keep_their_operands_when_one_is_inserted_or_deleted() {
    let mut harness = Harness::stored("first-pell");
    let original = harness.state().certificate().unwrap().clone();
    harness.keys("#2⏎I1 2⏎").is_at(Part::Step(3)).shows("1 ∘ 2").shows("5 ∘ 5").shows("✓ valid").keys("D");
    assert_eq!(*harness.state().certificate().unwrap(), original);
    harness.keys("#2⏎D").shows("fails at step 2").keys("u").shows("✓ valid").keys("#0⏎D").shows("cannot be changed");
}

proptest! {
    #![proptest_config(cases(40))]

    #[test]
    fn the_checker_accepts_every_move(d in 2u64..1_000_000, moves in prop::collection::vec(any::<Option<(u8, u8)>>(), 0..14)) {
        prop_assume!(d.isqrt().pow(2) != d);
        let mut harness = Harness::solving(&format!("x^2 - {d}y^2 = 1, x > 0, y > 0"));
        harness.keys("O");
        for (pair, steps) in moves.into_iter().zip(1..) {
            harness.does(pair.map_or(Action::AddNeighbor, |(i, j)| Action::AddComposition(usize::from(i) % steps, usize::from(j) % steps)));
            prop_assert!(harness.state().last_step() == steps && harness.state().progress().is_some());
        }
    }

    #[test]
    fn hints_prove_the_solution_that_the_solver_found(d in 2i64..3_000, b in 0i64..2, x in 1i64..40, y in 1i64..40) {
        let discriminant = b * b + 4 * d;
        prop_assume!(discriminant.isqrt().pow(2) != discriminant);
        let mut harness = Harness::solving(&format!("x^2 + {b}xy - {d}y^2 = {}, x > 0, y > 0", x * x + b * x * y - d * y * y));
        harness.follows_the_hints(80);
    }
}
