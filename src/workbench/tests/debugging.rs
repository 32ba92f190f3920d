use super::Harness;
use crate::certificate::Certificate;
use crate::check::{Outcome, check};
use crate::control::Control;
use crate::workbench::action::Action;
use crate::workbench::app::{Request, apply};
use crate::workbench::numbers::numbers;
use crate::workbench::part::Part;

#[test]
fn an_operand_leads_to_its_step_and_back() {
    let mut harness = Harness::stored("first-pell");
    harness.keys("#5⏎→↓↓→↓").shows("V₄, from step 4");
    let origin = harness.state().outline.cursor;
    harness.keys("⏎").is_at(Part::Step(4)).keys("⌫");
    assert_eq!(harness.state().outline.cursor, origin);
}

#[test]
fn a_run_stops_at_a_breakpoint_and_then_at_the_end() {
    let mut harness = Harness::stored("cattle");
    harness.keys("#7⏎bg ").play().is_at(Part::Step(7)).shows("Breakpoint at step 7");
    harness.keys(" ").play().is_at(Part::Solution).shows("end of the proof");
}

#[test]
fn a_run_stops_at_a_failure_unless_told_not_to() {
    Harness::stored("forgery").keys("gc").is_at(Part::Step(5)).keys("gFc").is_at(Part::Solution);
}

#[test]
fn a_run_stops_where_the_bits_first_fall_short() {
    let mut harness = Harness::stored("precision");
    harness.keys("B120⏎c").shows("Fewer than 120 bits");
    let Some(Part::Step(step)) = harness.state().part() else { panic!("stopped outside the chain") };
    let losses = &harness.state().checked.as_ref().unwrap().chain.as_ref().unwrap().floating.losses;
    assert!(losses[step].left < 120.0 && losses[..step].iter().all(|loss| loss.left >= 120.0));
}

#[test]
fn search_wraps_round_and_ignores_how_signs_are_written() {
    let mut harness = Harness::stored("first-pell");
    harness.keys("G/(−4,5⏎").is_at(Part::Step(3)).keys("/nowhere⏎").is_at(Part::Step(3)).shows("No step has");
    harness.keys("#99⏎").shows("does not have step 99");
}

#[test]
fn an_edit_is_checked_at_once_and_can_be_undone() {
    let mut harness = Harness::stored("first-pell");
    harness.keys("#2⏎e↓↓↓5⏎").shows("fails at step 2").hides("by a checked proof").hides("x = 1766");
    harness.keys("u").shows("✓ valid").hides("edited").keys("U").shows("fails at step 2");
}

#[test]
fn an_edit_that_no_file_could_hold_is_refused() {
    let mut harness = Harness::stored("first-pell");
    harness.keys("e↓↓↓↓↓↓↓↓0⏎").shows("the modulus on x must be positive").hides("edited");
    harness.keys("esix⏎").shows("not an integer");
}

#[test]
fn every_number_in_a_certificate_can_be_edited() {
    let stored = ["first-pell", "no-solution", "equivalence"].map(Harness::stored);
    let solved =
        ["x^2 - 82y^2 = 2", "x^2 + y^2 = 3", "[1, 0, 5] ~ [2, 2, 3]", "x + y = 3, 0 < x < 9"].map(Harness::solving);
    for harness in stored.into_iter().chain(solved) {
        let checked = harness.state().checked.clone().unwrap();
        let text = checked.certificate.to_ron();
        let written = text.split(|c: char| !c.is_ascii_alphanumeric());
        let in_file = written.filter(|word| word.parse::<u128>().is_ok() || ["Plus", "Minus"].contains(word)).count();
        let mut editable = 0;
        for part in checked.sections.iter().map(|section| section.part) {
            for number in numbers(&checked.certificate, part) {
                let mut state = harness.state().clone();
                let value = if number.name.starts_with("sign") {
                    format!("-({})", number.value)
                } else {
                    format!("{} + 1", number.value)
                };
                apply(&mut state, &Action::Edit { at: part, number: number.name, value }, &Control::default()).unwrap();
                let edited: &Certificate = state.certificate().unwrap();
                assert_eq!(state.checked.as_ref().unwrap().outcome == Outcome::Valid, check(edited) == Outcome::Valid);
                editable += 1;
            }
        }
        assert_eq!(editable + 1, in_file, "all but the version of\n{text}");
    }
}

#[test]
fn a_trivial_solution_gives_way_to_one_with_a_chain() {
    let mut harness = Harness::solving("x^2 - 61y^2 = 1");
    harness.shows("3 › x = 1766319049").keys("↓↓↓⏎").shows("1 › x = 1,  y = 0");
}

#[test]
fn a_huge_solution_is_written_out_and_copied_whole() {
    let mut harness = Harness::stored("cattle");
    harness.keys("m1↓↓↓v").shows("x · 103,273 digits").shows("3765344502 3472058840").keys("y");
    let [Request::Copy(text)] = &harness.app.requests[..] else { panic!("nothing was copied") };
    assert!(text.len() == 103_273 && text.ends_with("84777023371728320049"));
}

#[test]
fn keys_typed_during_a_job_wait_for_it() {
    let mut harness = Harness::stored("precision");
    harness.app.update(Action::SetPrecision(64));
    let job = harness.app.take_job().unwrap();
    harness.keys("-G").is_at(Part::Claim);
    harness.app.finish(job());
    harness.settle();
    harness.is_at(Part::Solution).shows("fixed at 48 bits");
}

#[test]
fn a_job_that_is_stopped_changes_nothing() {
    let mut harness = Harness::stored("precision");
    harness.app.update(Action::SetPrecision(8));
    let (control, job) = (harness.app.task.as_ref().unwrap().control.clone(), harness.app.take_job().unwrap());
    harness.keys("⎋");
    assert!(control.poll().is_err());
    harness.app.finish(job());
    harness.shows("✓ valid").hides("fixed at");
}

#[test]
fn the_solution_in_the_tree_is_shown_with_every_digit() {
    for keys in ["Gv", "1↓↓v"] {
        let mut harness = Harness::stored("cattle");
        harness.keys(keys).shows("x · 103,273 digits").keys("→y");
        let [Request::Copy(text)] = &harness.app.requests[..] else { panic!("nothing was copied") };
        assert!(text.len() == 103_270 && text.ends_with("02891212883491745860"));
    }
    Harness::stored("forgery").keys("e31⏎Gv").shows("x · 30 digits").shows("379516400906811930638014896080");
}
