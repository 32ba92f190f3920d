//! Far solutions, parameters, slow answers, the paper, and proofs of "no".

use std::time::Duration;

use super::Harness;
use crate::workbench::Source;
use crate::workbench::part::{Pane, Part};

#[test]
fn any_solution_is_reached_by_its_place() {
    let mut pell = Harness::solving("x^2 - 2y^2 = 1, x > 0, y > 0");
    pell.keys("@10⏎").shows("no. 10 › x = 22619537").shows("✓ valid");
    pell.keys("@10^20⏎").shows("≈7.7×10¹⁹ digits").keys("$").shows("so no last").keys("@0⏎").shows("A place is from 1");
    pell.keys("m").shows("10   x = 22619537");
    let mut finite = Harness::solving("x^2 - 2y^2 = 1, 0 < x < 10^6, y > 0");
    finite.keys("$").shows("no. 8 › x = 665857").keys("@9⏎").shows("The list ends at solution 8");
}

#[test]
fn keys_step_a_parameter_and_a_table_opens_any_row() {
    let mut harness = Harness::solving("x^2 - Dy^2 = N, x > 0, y > 0 where D = 60, N = 1");
    harness.keys("3)").shows("1766319049");
    assert_eq!(harness.state().view.focus, Pane::Cycle);
    harness.keys("VD = 59..64⏎").shows("D = 59  ✓ x = 530,  y = 69").shows("D = 64  ✓ no solution");
    Harness::solving("x^2 - Dy^2 = 1 where D = 4").keys("V4..4⏎").shows("every solution has a 0");
    harness.keys("↓⏎").shows("x² − 62y² = 1").shows("✓ valid").keys("(").shows("1766319049");
    // The table of another parameter makes that the one to step.
    harness.keys("VN = -2..2⏎").shows("N = −1  ✓ x = 29718").keys("⎋((").shows("x² − 61y² = −1");
    harness.keys("VQ = 1..2⏎").shows("has D, N").keys("V1..10^9⏎").shows("10,000 rows");
    Harness::solving("x^2 - 61y^2 = 1").keys(")").shows("where D = 61");
    Harness::solving("1/x + 1/y = 1/n where n = 1").keys("(").shows("With n = 0:").shows("✓ valid");
}

#[test]
fn a_slow_answer_shows_what_is_known_and_escape_keeps_it() {
    let mut harness = Harness::gallery();
    harness.app.open(Source::Question("x^2 - (10^79 + 49)y^2 = 1".parse().unwrap()));
    let job = std::thread::spawn(harness.app.take_job().unwrap());
    while harness.state().listing().is_none_or(|listing| listing.solutions.len() < 2) {
        std::thread::sleep(Duration::from_millis(5));
        harness.app.tick();
    }
    harness.shows("solvable, by a checked proof").shows("esc stop").keys("⎋");
    harness.app.finish(job.join().unwrap());
    harness.shows("What was found stays").shows("x = −1,  y = 0").shows("✓ valid").hides("and no others");
}

#[test]
fn rows_cite_the_paper_and_search_finds_them() {
    let mut harness = Harness::stored("first-pell");
    harness.keys("/lemma 6.1⏎").is_at(Part::Step(4)).shows("Lemma 6.1, (6.25)").keys(";").is_at(Part::Step(5));
    harness.keys("/(6.9)⏎").shows("B₀ ⎡1  0  0  12⎤").keys("/Lemma 3.3⏎").shows("far out").shows(" Lemma 3.3 ");
    assert_eq!(harness.state().view.focus, Pane::Transform);
    harness.keys("/Lemma 6.4⏎").shows("No row cites");
}

#[test]
fn a_product_of_four_by_four_is_a_grid() {
    let mut harness = Harness::stored("first-pell");
    let screen = harness.keys("z#5⏎→↓↓→↓↓↓→↓→").screen(super::LARGE);
    // Modulo 3721 the first row of V₄ is 3083, 2713.
    assert!(screen.contains("⎡1455  3092  3092   231⎤") && screen.matches('⎢').count() == 2, "{screen}");
}

#[test]
fn a_no_leads_with_its_argument_and_the_cycle_follows_each_case() {
    let mut harness = Harness::solving("x^2 - 79y^2 = -3");
    harness.keys("4z").shows("A solution would make").hides("this proof needs").keys("z").shows("cycle 1 of 6");
    harness.keys("nn").is_at(Part::Case(1)).hides("cycle 1 of 6").shows("takes the value −3 at (1, 0)");
    let (state, screen) = (harness.state().clone(), harness.screen(super::LARGE));
    let form = &state.walkable().unwrap().forms[state.view.walk.unwrap()];
    assert_eq!(state.cycles.as_ref().unwrap().text(form), "[-3, 16, 5]");
    assert_eq!(screen.matches("reduces to [−3, 16, 5]").count(), 1, "{screen}");
    harness.keys("pp").shows("cycle 1 of 6");
}

#[test]
fn a_modulus_says_where_the_conditions_matter() {
    let mut harness = Harness::solving("x^2 + 3y^2 = 1000003, y = 0 mod 2");
    harness.keys("4z").hides("is positive").shows("within the conditions, with any y, no x solves it modulo 4");
    Harness::solving("x^2 + 4y^2 = 1000003").keys("4z").shows("with any y, no x").hides("within the conditions");
}

#[test]
fn filters_are_kept_apart_from_the_proof_and_survive_a_session() {
    let mut pell = Harness::solving("x^2 - 2y^2 = -1, x > 0, y > 0, y prime");
    pell.shows("solvable before the filters").shows("no part of the proof: y is prime").keys("@3⏎").shows("y = 5741");
    assert!(pell.session().question.to_string().contains("y is prime"));
    Harness::solving("xy = 30, gcd(x, y) = 2")
        .shows("unsolvable, by testing")
        .shows("Each of the 16")
        .hides("✓ solvable");
}
