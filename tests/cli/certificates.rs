//! Certificates for the tests of exports: the frozen ones, and altered copies.

use std::fs;

use crate::programs::{Ran, pellucid};

const FROZEN: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/frozen");

pub fn frozen(name: &str) -> String {
    let version = if name.contains('/') { "" } else { "v1/" };
    fs::read_to_string(format!("{FROZEN}/certificates-{version}{name}.ron")).unwrap()
}

pub fn export(certificate: &str, format: &str) -> Ran {
    pellucid(&["export", "-", "--force", "--format", format], certificate)
}

/// Each with its name, as [`frozen`] takes it.
pub fn every_frozen() -> Vec<(String, String)> {
    let mut all = Vec::new();
    for (folder, prefix) in [("v1", ""), ("v2", "v2/"), ("v3", "v3/")] {
        for entry in fs::read_dir(format!("{FROZEN}/certificates-{folder}")).unwrap() {
            let name = format!("{prefix}{}", entry.unwrap().path().file_stem().unwrap().display());
            all.push((name.clone(), frozen(&name)));
        }
    }
    assert!(all.len() > 40);
    all
}

/// The certificate with one of its numbers or signs changed, for each of them.
pub fn alterations(text: &str) -> Vec<String> {
    let last_digits =
        text.char_indices().filter(|&(at, c)| c.is_ascii_digit() && !text.as_bytes()[at + 1].is_ascii_digit());
    let digits = last_digits.map(|(at, c)| format!("{}{}{}", &text[..at], char::from(c as u8 ^ 1), &text[at + 1..]));
    let signs = [("Plus", "Minus"), ("Minus", "Plus")].map(|(from, to)| text.replacen(from, to, 1));
    digits.chain(signs).collect()
}
