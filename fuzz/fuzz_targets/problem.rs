//! Any text is a problem whose echo and statement parse back to it, or an error that can be shown.
#![no_main]

use pellucid::{Problem, binding};

libfuzzer_sys::fuzz_target!(|text: &str| {
    match text.parse::<Problem>() {
        Ok(problem) => {
            for echo in binding::statement(&problem).into_iter().chain([problem.to_string()]) {
                match echo.parse::<Problem>() {
                    // An echo adds brackets, and those count towards the limit.
                    Err(error) if error.message().contains("nested past the limit") => {}
                    read => assert_eq!(read.as_ref(), Ok(&problem), "{echo}"),
                }
            }
        }
        Err(error) => assert!(error.render(text).chars().all(|c| c == '\n' || !c.is_control())),
    }
});
