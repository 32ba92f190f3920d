//! The files of `coq/`, as modules of one file.

struct Source {
    name: &'static str,
    text: &'static str,
}

macro_rules! sources {
    ($($name:literal),* $(,)?) => {
        [$(Source { name: $name, text: include_str!(concat!("../../../../coq/", $name, ".v")) }),*]
    };
}

/// Each comes after those that it imports.
#[rustfmt::skip]
const SOURCES: &[Source] = &sources![
    "Integers", "Problem", "Statement", "Substitution", "Congruence",
    "Arithmetic", "Ball", "Element", "Basis", "Pair", "Step", "Chain", "Admissible", "Solvable", "Equivalence",
    "Classes", "Modulus", "Range", "Extent", "Scan", "Refutation",
];

/// What begins an import of our own, and that of any library.
const OWN: &str = "From Pellucid Require ";
const ANY: &str = "From ";

impl Source {
    fn imports(&self, name: &str) -> bool {
        let mut lines = self.text.lines().filter(|line| line.starts_with(OWN));
        lines.any(|line| line.split([' ', '.']).any(|word| word == name))
    }
}

/// A topic and all that it rests on, in order.
fn needed(topic: &str) -> impl Iterator<Item = &'static Source> {
    let mut needed: Vec<&Source> = Vec::new();
    for source in SOURCES.iter().rev() {
        if source.name == topic || needed.iter().any(|later| later.imports(source.name)) {
            needed.push(source);
        }
    }
    needed.into_iter().rev()
}

/// The lines that load other libraries, which Coq wants outside any module.
pub fn requirements() -> String {
    let lines = SOURCES.iter().flat_map(|source| source.text.lines());
    lines.filter(|line| line.starts_with(ANY) && !line.starts_with(OWN)).map(|line| format!("{line}\n")).collect()
}

pub fn names(topic: &str) -> String {
    needed(topic).map(|source| source.name).collect::<Vec<_>>().join(" ")
}

pub fn modules(topic: &str) -> String {
    let module = |Source { name, text }: &Source| {
        let lines =
            text.lines().map(|line| line.strip_prefix(OWN).unwrap_or(line)).filter(|line| !line.starts_with(ANY));
        format!("Module {name}.\n{}\nEnd {name}.\n\n", lines.collect::<Vec<_>>().join("\n"))
    };
    needed(topic).map(module).collect()
}
