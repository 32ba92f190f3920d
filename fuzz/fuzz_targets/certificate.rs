//! Any text is refused, or is a certificate that writes back the same and that the checker gets through.
#![no_main]

use pellucid::Certificate;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(certificate) = Certificate::from_ron(text) {
        assert_eq!(Certificate::from_ron(&certificate.to_ron()).as_ref(), Ok(&certificate));
        pellucid::internals::check_briefly(&certificate);
    }
});
