//! Any text is refused with a message that is safe to print, or is a session that writes back the same.
#![no_main]

use pellucid::internals::read_session;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match read_session(text) {
        Ok(written) => assert_eq!(read_session(&written).as_ref(), Ok(&written)),
        Err(message) => assert!(message.chars().all(|c| c == '\n' || !c.is_control())),
    }
});
