//! The modules of the workbench import in one direction.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(folder) => folder.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

#[test]
fn each_module_imports_only_from_the_groups_above_it() {
    let declared = |line: &'static str| line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';');
    let groups: Vec<Vec<_>> =
        include_str!("../mod.rs").split("\n\n").map(|group| group.lines().filter_map(declared).collect()).collect();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/workbench");
    let mut read = 0;
    for (level, module) in
        groups.iter().enumerate().flat_map(|(level, group)| group.iter().map(move |module| (level, module)))
    {
        for file in sources(&folder.join(module)).into_iter().filter(|_| *module != "tests") {
            let is_top = file.parent() == Some(&folder) || file.ends_with("mod.rs");
            let text = fs::read_to_string(&file).unwrap();
            for other in groups[level..].iter().flatten().filter(|other| *other != module) {
                let imports = text.contains(&format!("workbench::{other}::"))
                    || (is_top && text.contains(&format!("super::{other}::")));
                assert!(!imports, "{} imports {other}", file.display());
            }
            read += 1;
        }
    }
    assert!(read > 60);
}
