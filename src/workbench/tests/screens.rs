//! Each pane and state, on a small screen and a large one.

use super::{Harness, MIDDLE, SMALL};
use crate::control::Stage;
use crate::workbench::Source;

fn both(harness: &mut Harness) -> String {
    format!("{}\n{}", harness.screen(SMALL), harness.screen(MIDDLE))
}

macro_rules! screens {
    ($($name:ident: $harness:expr, $keys:literal;)*) => {$(
        #[test]
        fn $name() {
            insta::with_settings!({ omit_expression => true, prepend_module_to_snapshot => false }, {
                insta::assert_snapshot!(stringify!($name), both($harness.keys($keys).play()));
            });
        }
    )*};
}

fn ascii(mut harness: Harness) -> Harness {
    harness.app.theme.ascii = true;
    harness
}

/// A job that has been handed out, and has reported some progress.
fn busy() -> Harness {
    let mut harness = Harness::gallery();
    harness.app.open(Source::Question("x^2 - (10^40 + 121)y^2 = 1".parse().unwrap()));
    drop(harness.app.take_job());
    harness.app.task.as_ref().unwrap().control.report(Stage::Relations, 300, Some(800)).unwrap();
    harness
}

screens! {
    gallery: Harness::gallery(), "↓";
    classes: Harness::gallery(), "class 316⏎↓→→";
    editor: Harness::stored("first-pell"), "1i, y = 0 mod 3";
    editor_error: Harness::gallery(), "x^3 + y = 1";
    solving: busy(), "";
    stopped: busy(), "⎋";
    equation: Harness::stored("cattle"), "m1↓↓";
    answer: Harness::solving("x^2 - 2y^2 = 7"), "";
    finite: Harness::solving("x^2 + y^2 = 1105"), "";
    huge: Harness::solving("x^2 - 5^201y^2 = -1"), "";
    glossary: Harness::stored("first-pell"), "#4⏎→↓→↓↓↓↓↓x";
    composition: Harness::stored("first-pell"), "#4⏎→↓→↓↓↓↓↓→";
    watches: Harness::stored("cattle"), "w9314⏎w10^20⏎w7⏎w10^9+7⏎#9⏎";
    one_product: Harness::stored("precision"), "P64⏎#60⏎→↓↓→↓↓↓↓→↓↓→↓↓→↓↓↓";
    families: Harness::stored("first-pell"), "M";
    transform: Harness::stored("cattle"), "2G";
    transform_zoomed: Harness::stored("first-pell"), "2z";
    short_cycle: Harness::stored("first-pell"), "#5⏎3";
    other_cycle: Harness::stored("no-solution"), "]→";
    long_cycle: Harness::stored("precision"), "#60⏎3";
    long_cycle_linear: Harness::stored("precision"), "#66⏎3L";
    plot: Harness::solving("x^2 - 2y^2 = 1"), "mmd";
    certificate: Harness::stored("first-pell"), "#4⏎b→↓→";
    formula: Harness::stored("first-pell"), "#5⏎→↓↓→↓↓↓→↓↓→↓↓→";
    evaluation: Harness::stored("cattle"), "#9⏎w9314⏎5";
    sign_lost: Harness::stored("precision"), "P32⏎B8⏎5G";
    failure: Harness::stored("forgery"), "";
    edit: Harness::stored("forgery"), "e";
    confirm: Harness::stored("forgery"), "e31⏎q";
    refutation: Harness::solving("x^2 + y^2 = 2027"), "nn";
    rational_points: Harness::solving("x^2 + y^2 = z^2"), "3→→→";
    no_rational_point: Harness::solving("3x^2 + 5xy + 7y^2 + 11x + 13y = 1000 over Q"), "4nn";
    negative_pell: Harness::stored("no-solution"), "";
    equivalence: Harness::stored("equivalence"), "1";
    inequivalence: Harness::solving("[1, 0, 5] ~ [2, 2, 3]"), "";
    ellipse: Harness::solving("x^2 + xy + y^2 - 3x = 40"), "2";
    parabola: Harness::solving("x^2 - 2xy + y^2 - 7y = 2"), "2";
    square_discriminant: Harness::solving("2x^2 + 5xy + 2y^2 = 20"), "2G";
    line: Harness::solving("6x + 10y = 8"), "2";
    eliminated: Harness::solving("2n + 1 and 3n + 1 are squares, n > 0"), "1";
    alternatives: Harness::solving("x^2 - 34y^2 = -1 or x^2 - 34y^2 = 3"), "nn→";
    inspect: Harness::stored("five-powers"), "2↓v";
    prompt: Harness::stored("first-pell"), "w10^9";
    help: Harness::stored("first-pell"), "?";
    commands: Harness::stored("first-pell"), ":prec↓";
    tour: Harness::touring("first-pell"), "→→→→";
    building: Harness::stored("first-pell"), "ONNN*⏎H";
    slides: Harness::touring("cattle"), "T↓";
    table: Harness::solving("x^2 - Dy^2 = 1 where D = 61"), "V50..70⏎";
    no_on_a_cycle: Harness::solving("x^2 - 79y^2 = -3"), "4nn";
    plain_ascii: ascii(Harness::stored("cattle")), "#8⏎→";
}
