//! Any text is a problem that prints and parses back, or an error that can be shown.
#![no_main]

use pellucid::Problem;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match text.parse::<Problem>() {
        Ok(problem) => assert_eq!(problem.to_string().parse::<Problem>().as_ref(), Ok(&problem)),
        Err(error) => assert!(error.render(text).chars().all(|c| c == '\n' || !c.is_control())),
    }
});
