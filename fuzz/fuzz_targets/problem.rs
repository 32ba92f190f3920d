//! Any text is a problem whose echo and statement parse back to it, or an error that can be shown.
#![no_main]

use pellucid::{Problem, binding};

libfuzzer_sys::fuzz_target!(|text: &str| {
    match text.parse::<Problem>() {
        Ok(problem) => {
            assert_eq!(problem.to_string().parse::<Problem>().as_ref(), Ok(&problem), "{problem}");
            binding::statement(&problem).into_iter().for_each(|echo| assert_means(&echo, &problem));
        }
        Err(error) => assert!(error.render(text).chars().all(|c| c == '\n' || !c.is_control())),
    }
});

/// The statement may be lowered to other cases, but they have the same variables and solutions.
fn assert_means(echo: &str, problem: &Problem) {
    let read = match echo.parse::<Problem>() {
        // An echo adds brackets, and those count towards the limit.
        Err(error) if error.message().contains("nested past the limit") => return,
        read => read.unwrap_or_else(|error| panic!("{echo}: {error}")),
    };
    assert_eq!((read.variables(), read.filters()), (problem.variables(), problem.filters()), "{echo}");
    for [x, y] in (-20..=20).filter(|_| read != *problem).flat_map(|x| (-20..=20).map(move |y| [x.into(), y.into()])) {
        assert_eq!(read.is_solution(&x, &y), problem.is_solution(&x, &y), "{echo}");
    }
}
