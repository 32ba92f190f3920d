//! The tours and the famous equations, built into the binary.

use std::sync::LazyLock;

use serde::Deserialize;

use super::session::Session;
use super::source::Source;
use super::text::from_ron;

macro_rules! sessions {
    ($($name:literal),*) => {
        [$(($name, include_str!(concat!("../../sessions/", $name, ".ron")))),*]
    };
}

const TOURS: [(&str, &str); 10] = sessions!(
    "first-pell",
    "build",
    "cattle",
    "five-powers",
    "precision",
    "forgery",
    "no-solution",
    "no-generator",
    "least",
    "equivalence"
);

#[derive(Debug, Deserialize)]
pub enum Opens {
    Editor,
    Tour(String),
    Problem(String),
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exhibit {
    pub title: String,
    pub opens: Opens,
    /// The equation as the list shows it.
    pub formula: String,
    pub why: String,
}

pub static EXHIBITS: LazyLock<Vec<Exhibit>> =
    LazyLock::new(|| from_ron(include_str!("../../assets/gallery.ron")).expect("the gallery is tested"));

/// A built-in tour, by the name of its file without `.ron`.
pub fn tour(name: &str) -> Option<Session> {
    TOURS.iter().find(|(other, _)| *other == name).and_then(|(_, text)| Session::from_ron(text).ok())
}

impl Opens {
    pub fn source(&self) -> Option<Source> {
        match self {
            Opens::Editor => None,
            Opens::Tour(name) => tour(name).map(Source::Session),
            Opens::Problem(text) => text.parse().ok(),
        }
    }
}
