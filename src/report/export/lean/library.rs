//! The files of `lean/`, as parts of one file. Those that call the program are left out.

macro_rules! sources {
    ($($name:literal),* $(,)?) => {
        [$(include_str!(concat!("../../../../lean/Pellucid/", $name, ".lean"))),*]
    };
}

/// Each comes after those that it imports.
#[rustfmt::skip]
const SOURCES: &[&str] = &sources![
    "Loop", "Integers", "Plane", "Quadratic", "Formula", "Verdict",
    "Columns", "Scan", "Divisors", "Orbit", "River", "Refutation", "Ring", "Chain", "Witness",
    "Piecewise", "Reading", "Conclusion", "Reader", "Context", "Question", "Kernel",
];

pub fn text() -> String {
    let lines = SOURCES.iter().flat_map(|source| source.lines()).filter(|line| !line.starts_with("import "));
    ["import Lean", ""].into_iter().chain(lines).map(|line| format!("{line}\n")).collect()
}
