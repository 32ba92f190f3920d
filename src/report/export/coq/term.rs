//! Coq's terms, as text.

use num_bigint::BigInt;
use num_traits::Signed;

/// A number as an argument.
pub fn number(value: &BigInt) -> String {
    if value.is_negative() { format!("({value})") } else { value.to_string() }
}

/// A constructor with numbers, in brackets.
pub fn applied<'a>(constructor: &str, arguments: impl IntoIterator<Item = &'a BigInt>) -> String {
    format!("({constructor} {})", arguments.into_iter().map(number).collect::<Vec<_>>().join(" "))
}

/// An item a line.
pub fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", items.into_iter().collect::<Vec<_>>().join(";\n   "))
}
