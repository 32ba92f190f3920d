//! Imports run one way: between the crate's folders, within the workbench, and between all files of the trusted checker.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A path from the crate's root, such as `check`, `refute`, `scan`.
type Module = Vec<String>;

/// The code of every module but the tests, without comments.
fn sources() -> BTreeMap<Module, String> {
    fn read(path: &Path, module: &[String], found: &mut BTreeMap<Module, String>) {
        for entry in fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()) {
            let name = entry.file_stem().unwrap().to_str().unwrap().to_owned();
            let inner = [module, std::slice::from_ref(&name)].concat();
            if entry.is_dir() && !name.starts_with("test") {
                read(&entry, &inner, found);
            } else if entry.extension().is_some_and(|ending| ending == "rs") && name != "tests" {
                let text = fs::read_to_string(&entry).unwrap();
                let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
                let code: Vec<_> = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
                found.insert(if name == "mod" || name == "lib" { module.to_vec() } else { inner }, code.join("\n"));
            }
        }
    }
    let mut found = BTreeMap::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[], &mut found);
    found
}

/// For each module, the others that it names through `crate::` or `super::`.
fn imports(sources: &BTreeMap<Module, String>) -> BTreeMap<&Module, BTreeSet<&Module>> {
    let is_in_a_name = |c: char| c.is_alphanumeric() || c == '_';
    let mut imports = BTreeMap::new();
    for (module, code) in sources {
        let mut named = BTreeSet::new();
        for (start, from) in [("crate::", &[][..]), ("super::", &module[..module.len().saturating_sub(1)])] {
            for rest in code.split(start).skip(1) {
                let (path, after) = rest.split_at(rest.find(|c| !is_in_a_name(c) && c != ':').unwrap_or(rest.len()));
                let list = after.strip_prefix('{').filter(|_| path.is_empty() || path.ends_with(':'));
                for last in list.and_then(|list| list.split('}').next()).unwrap_or("").split(',') {
                    let whole = format!("{path}{}", last.trim());
                    let whole: Module = from.iter().cloned().chain(whole.split("::").map(str::to_owned)).collect();
                    named.extend((0..=whole.len()).rev().find_map(|end| Some(sources.get_key_value(&whole[..end])?.0)));
                }
            }
        }
        named.remove(module);
        imports.insert(module, named);
    }
    imports
}

/// The `mod` lines of `parent` stand in groups, and a module may import only from the groups before its own.
fn assert_floors(parent: &[&str]) {
    let (sources, parent) = (sources(), parent.iter().map(|name| (*name).to_owned()).collect::<Module>());
    let floor = |module: &Module| {
        let declaration = format!("mod {};", module.strip_prefix(&parent[..])?.first()?);
        sources[&parent].split("\n\n").position(|group| group.lines().any(|line| line.ends_with(&declaration)))
    };
    let mut seen = 0;
    for (module, named) in imports(&sources) {
        for other in named.into_iter().filter(|other| other.get(parent.len()) != module.get(parent.len())) {
            if let Some((own, lower)) = floor(module).zip(floor(other)) {
                assert!(lower < own, "{} imports {}", module.join("::"), other.join("::"));
                seen += 1;
            }
        }
    }
    assert!(seen > 100, "only {seen} imports were found");
}

#[test]
fn each_folder_imports_only_from_the_groups_before_it() {
    assert_floors(&[]);
}

#[test]
fn each_part_of_the_checker_imports_only_from_the_groups_before_it() {
    assert_floors(&["check"]);
}

#[test]
fn each_part_of_the_workbench_imports_only_from_the_groups_before_it() {
    assert_floors(&["workbench"]);
}

#[test]
fn the_files_of_the_checker_have_no_circle() {
    let sources = sources();
    let mut left = imports(&sources);
    left.retain(|module, _| module.first().is_some_and(|folder| folder == "check"));
    assert!(left.len() > 50);
    // A folder's `mod.rs` rests on every file in it.
    let is_needed = |module: &Module, other: &Module| other != module && other.starts_with(module);
    while let Some(&free) = left.iter().find_map(|(module, named)| {
        left.keys().all(|other| !named.contains(other) && !is_needed(module, other)).then_some(module)
    }) {
        left.remove(free);
    }
    assert_eq!(left.keys().map(|module| module.join("::")).collect::<Vec<_>>(), [""; 0]);
}
