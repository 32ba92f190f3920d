//! `--work` and `--shard`: every broken run must come to the answer of an unbroken one.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use crate::programs::{PELLUCID, Ran, pellucid, run};

/// It takes a few seconds in a build for tests.
const DISCRIMINANT: &str = "4 * (10^40 + 7)";
static UNBROKEN: LazyLock<String> = LazyLock::new(|| pellucid(&["class", DISCRIMINANT], "").output);

fn within(folder: &Path, arguments: &[&str]) -> Ran {
    pellucid(&[arguments, &["--work", folder.to_str().unwrap()]].concat(), "")
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|ending| ending == "txt"));
    paths.sort();
    paths
}

fn families(folder: &Path) -> Vec<String> {
    let texts = files(folder).into_iter().map(|path| fs::read_to_string(path).unwrap());
    texts
        .flat_map(|text| Vec::from_iter(text.lines().filter(|line| line.starts_with("family")).map(str::to_owned)))
        .collect()
}

/// Kills a run as soon as it has saved another family.
fn killed(folder: &Path, arguments: &[&str]) {
    let before = families(folder).len();
    let mut child =
        Command::new(PELLUCID).args(arguments).arg("--work").arg(folder).stdout(Stdio::null()).spawn().unwrap();
    while families(folder).len() == before {
        assert!(child.try_wait().unwrap().is_none(), "it ended with nothing to save");
    }
    child.kill().and_then(|()| child.wait()).unwrap();
}

#[test]
fn a_killed_run_goes_on_and_sieves_nothing_twice() {
    let folder = tempfile::tempdir().unwrap();
    (0..3).for_each(|_| killed(folder.path(), &["class", DISCRIMINANT]));
    assert_eq!(within(folder.path(), &["class", DISCRIMINANT]).output, *UNBROKEN);
    let (mut sieved, made) = (families(folder.path()), files(folder.path()));
    let count = sieved.len();
    sieved.sort();
    sieved.dedup();
    assert_eq!((sieved.len(), made.len()), (count, 4));

    // The equation comes to the same order, so it has nothing left to sieve.
    let problem = ["solve", "x^2 - (10^40 + 7)y^2 = 1, x > 0, y > 0", "--first", "1"];
    assert_eq!(within(folder.path(), &problem).output, pellucid(&problem, "").output);
    assert_eq!(files(folder.path()), made);
}

#[test]
fn a_torn_file_loses_its_tail_and_a_false_relation_only_itself() {
    let folder = tempfile::tempdir().unwrap();
    within(folder.path(), &["class", DISCRIMINANT]);
    let (path, whole) = (files(folder.path()).remove(0), families(folder.path()));
    let text = fs::read_to_string(&path).unwrap();
    let mut lines: Vec<_> = text[..text.len() * 3 / 4].split('\n').map(str::to_owned).collect();
    let mut relations = lines.iter_mut().filter(|line| line.starts_with(|c: char| c.is_ascii_digit()));
    relations.next().unwrap().insert(0, '1');
    // The product is right, but two primes stand as one.
    let line = relations.next().unwrap();
    let words: Vec<u128> = line.split(' ').map(|word| word.parse().unwrap()).collect();
    *line =
        [words[0], words[1] * words[2]].iter().chain(&words[3..]).map(u128::to_string).collect::<Vec<_>>().join(" ");
    fs::write(&path, lines.join("\r\n")).unwrap();
    fs::write(folder.path().join("relations-torn.txt"), "pellucid relations 1\ndiscriminant 40").unwrap();

    let ran = within(folder.path(), &["class", DISCRIMINANT]);
    assert!(ran.output == *UNBROKEN && ran.errors.contains("passed over 2 lines"), "{}", ran.errors);
    assert!(families(folder.path()).len() <= whole.len() + 2);
}

#[test]
fn a_folder_that_does_not_fit_is_refused_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let (path, frozen) =
        (folder.path().join("relations-000001-all-sample.txt"), include_str!("../frozen/relations-1.txt"));
    fs::write(&path, frozen).unwrap();
    for arguments in [
        &["class", DISCRIMINANT][..],
        &["class", "-39"],
        &["class", DISCRIMINANT, "--shard", "1/2"],
        &["solve", "x^2 - (10^40 + 7)y^2 = 1, y > 0"],
        &["solve", "x^2 - (10^40 + 7)y^2 = 1, y > 0", "--steps"],
        &["equiv", "[1, 0, -(10^40 + 121)]", "[-1, 0, 10^40 + 121]"],
    ] {
        let ran = within(folder.path(), arguments);
        let is_named = ran.errors.contains("relations of the discriminant -100000000000000000039");
        assert!(ran.status == 2 && is_named && ran.output.is_empty(), "{arguments:?}: {}{}", ran.output, ran.errors);
    }
    let own = ["class", "-10^20 - 39"];
    let ran = within(folder.path(), &own);
    assert_eq!(
        (ran.output, ran.errors, fs::read_to_string(&path).unwrap()),
        (pellucid(&own, "").output, String::new(), frozen.to_owned())
    );

    fs::write(&path, frozen.replace("relations 1", "relations 2")).unwrap();
    assert!(within(folder.path(), &own).errors.contains("needs a later release"));
    assert!(within(&path, &own).errors.contains("is not a folder"));
}

#[test]
fn the_manuals_recipe_survives_a_killed_shard_and_a_repeated_one() {
    let manual = include_str!("../../docs/long-runs.md");
    let recipe: Vec<_> = manual.lines().skip_while(|line| !line.starts_with("    parallel ")).take(3).collect();
    let folder = tempfile::tempdir().unwrap();
    let shell = |line: &str| {
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &line.replace("pellucid", "\"$PELLUCID\"")])
            .current_dir(&folder)
            .env("D", DISCRIMINANT.replace(' ', ""));
        let ran = run(shell.env("PELLUCID", PELLUCID).env("PARALLEL_HOME", folder.path()), "");
        assert_eq!(ran.status, 0, "{line}: {}", ran.errors);
        ran.output
    };
    let at = |name: &str| folder.path().join(name);
    killed(&at("shard-1"), &["class", DISCRIMINANT, "--shard", "1/4"]);
    assert_eq!(shell(recipe[0]).matches("is complete").count(), 4);
    let shares: Vec<_> = (1..=4).map(|index| families(&at(&format!("shard-{index}")))).collect();
    assert!(shares[0].iter().all(|family| !shares[1..].concat().contains(family)));

    // One shard is done a second time elsewhere, and another is lost but for its start.
    assert_eq!(within(&at("shard-again"), &["class", DISCRIMINANT, "--shard", "2/4"]).status, 0);
    assert_eq!(families(&at("shard-again")), shares[1]);
    fs::remove_dir_all(at("shard-3")).unwrap();
    killed(&at("shard-3"), &["class", DISCRIMINANT, "--shard", "3/4"]);
    shell(recipe[1]);
    assert_eq!(shell(recipe[2]), *UNBROKEN);
}

#[test]
fn a_shard_of_an_equation_only_gathers() {
    let folder = tempfile::tempdir().unwrap();
    let ran = within(folder.path(), &["solve", "x^2 - (10^30 + 57)y^2 = 1", "--shard", "2/3", "--json"]);
    assert!(
        ran.status == 0 && ran.output.starts_with(r#"{"shard":"2/3","relations":"#) && !files(folder.path()).is_empty()
    );
    assert!(
        within(&folder.path().join("other"), &["solve", "x^2 + y^2 = 5", "--shard", "1/2"])
            .output
            .contains("needs no relations")
    );
}
