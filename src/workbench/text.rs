//! RON as people write and read it.

use ron::extensions::Extensions;

use crate::files::printable;

/// Reads RON that a person may have written. An error names the line and the column.
pub fn from_ron<T: serde::de::DeserializeOwned>(text: &str) -> Result<T, String> {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    options.from_str(text.trim_start_matches('\u{feff}')).map_err(|error| {
        let cause = match &error.code {
            // The library's own message would list every name.
            ron::Error::NoSuchEnumVariant { found, outer: Some(outer), .. } if outer == "Action" => {
                format!("there is no action `{found}`")
            }
            other => other.to_string(),
        };
        let (cause, place): (String, _) = (cause.chars().take(300).collect(), error.span.end);
        format!("line {}, column {}: {}", place.line, place.col, printable(&cause))
    })
}

/// A value as RON on one line.
pub fn written(value: &impl serde::Serialize) -> String {
    let style = ron::ser::PrettyConfig::new().depth_limit(0);
    ron::ser::to_string_pretty(value, style).expect("plain data always has a RON text")
}
