//! The files of `coq/`, as modules of one file.

struct CoqFile {
    name: &'static str,
    text: &'static str,
}

macro_rules! sources {
    ($($name:literal),* $(,)?) => {
        [$(CoqFile { name: $name, text: include_str!(concat!("../../../../coq/", $name, ".v")) }),*]
    };
}

/// Each comes after those that it imports.
#[rustfmt::skip]
const SOURCES: &[CoqFile] = &sources![
    "Integers", "Problem", "Statement", "Substitution", "Congruence",
    "Arithmetic", "Ball", "Element", "Basis", "Pair", "Step", "Chain", "Admissible", "Solvable", "Equivalence",
    "Classes", "Modulus", "Range", "Extent", "Scan", "Refutation",
];

/// What begins an import of our own, and that of any library.
const OWN_IMPORT: &str = "From Pellucid Require ";
const ANY_IMPORT: &str = "From ";

impl CoqFile {
    fn imports(&self, name: &str) -> bool {
        let mut lines = self.text.lines().filter(|line| line.starts_with(OWN_IMPORT));
        lines.any(|line| line.split([' ', '.']).any(|word| word == name))
    }
}

/// A topic and all that it rests on, in order.
fn needed(topic: &str) -> impl Iterator<Item = &'static CoqFile> {
    let mut needed: Vec<&CoqFile> = Vec::new();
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
    lines
        .filter(|line| line.starts_with(ANY_IMPORT) && !line.starts_with(OWN_IMPORT))
        .map(|line| format!("{line}\n"))
        .collect()
}

pub fn names(topic: &str) -> String {
    needed(topic).map(|source| source.name).collect::<Vec<_>>().join(" ")
}

pub fn modules(topic: &str) -> String {
    let module = |CoqFile { name, text }: &CoqFile| {
        let lines = text
            .lines()
            .map(|line| line.strip_prefix(OWN_IMPORT).unwrap_or(line))
            .filter(|line| !line.starts_with(ANY_IMPORT));
        format!("Module {name}.\n{}\nEnd {name}.\n\n", lines.collect::<Vec<_>>().join("\n"))
    };
    needed(topic).map(module).collect()
}
