//! Random formulas mean to Pellucid what they mean to the real gp and to the real Coq.

use std::collections::BTreeSet;
use std::process::Command;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::Value;

use crate::programs::{pellucid, run};

type Point = [i64; 2];

/// The templates of one language. `A` and `B` stand for smaller texts of the same kind, and `K` for a small modulus.
struct Grammar {
    terms: &'static [&'static str],
    /// In these, `A` and `B` are terms.
    atoms: &'static [&'static str],
    formulas: &'static [&'static str],
}

const GP: Grammar = Grammar {
    terms: &["A + B", "A - B", "(-(A))", "(A)", "K*A", "A*K", "A % K", "A \\ K", "abs(A)", "max(A, B)", "(-K*x % K)"],
    atoms: &[
        "A == B",
        "A != B",
        "A <> B",
        "A < B",
        "A >= B",
        "x == Mod(5, K)",
        "Mod(A, 3) == Mod(B, 3)",
        "gcd(x, y) == 1",
    ],
    formulas: &["A && B", "A || B", "!(A)", "(A)"],
};

const COQ_ATOMS: &[&str] = &["A = B", "A <> B", "A < B", "A <= B", "A > B", "A >= B", "A <= B < 9"];
const COQ_FORMULAS: &[&str] = &["A /\\ B", "A \\/ B", "~ A", "(A)", "A -> B"];
const COQ_INTEGERS: Grammar = Grammar {
    terms: &["A + B", "A - B", "- A", "(A)", "K * A", "A * K", "A mod K", "A / K", "Z.abs (A)"],
    atoms: COQ_ATOMS,
    formulas: COQ_FORMULAS,
};
const COQ_NATURALS: Grammar = Grammar {
    terms: &["A + B", "A - B", "(A)", "K * A", "A * K", "A mod K", "A / K"],
    atoms: COQ_ATOMS,
    formulas: COQ_FORMULAS,
};

struct Draw(TestRng);

impl Draw {
    fn seeded() -> Self {
        Draw(TestRng::deterministic_rng(RngAlgorithm::ChaCha))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    fn filled(&mut self, templates: &[&str], mut inner: impl FnMut(&mut Self) -> String) -> String {
        let template = templates[self.below(templates.len())];
        let piece = |c| match c {
            'A' | 'B' => inner(self),
            'K' => (2 + self.below(3)).to_string(),
            other => other.to_string(),
        };
        template.chars().map(piece).collect()
    }

    fn term(&mut self, grammar: &Grammar, depth: usize) -> String {
        match self.below(depth + 1) {
            0 => ["x", "y", "x", "y", "1", "5"][self.below(6)].to_owned(),
            depth => self.filled(grammar.terms, |draw| draw.term(grammar, depth - 1)),
        }
    }

    fn formula(&mut self, grammar: &Grammar, depth: usize) -> String {
        match self.below(depth + 1) {
            0 => self.filled(grammar.atoms, |draw| draw.term(grammar, 2)),
            depth => self.filled(grammar.formulas, |draw| draw.formula(grammar, depth - 1)),
        }
    }

    /// `count` formulas, times the factor in `PELLUCID_CASES`.
    fn formulas(&mut self, grammar: &Grammar, count: usize) -> Vec<String> {
        let factor = std::env::var("PELLUCID_CASES").ok().and_then(|text| text.parse().ok()).unwrap_or(1);
        (0..count * factor).map(|_| self.formula(grammar, 3)).collect()
    }
}

/// The solutions of xy = 12.
fn points(signs: &[i64]) -> Vec<Point> {
    signs.iter().flat_map(|sign| [1, 2, 3, 4, 6, 12].map(|x| [sign * x, sign * 12 / x])).collect()
}

/// The solutions of each text, or `None` where it is refused.
fn solutions(texts: &[String]) -> Vec<Option<BTreeSet<Point>>> {
    let ran = pellucid(&["batch", "-", "--first", "99"], texts.join("\n"));
    let row = |line: &str| {
        let row: Value = serde_json::from_str(line).unwrap();
        assert!(row["stopped"].is_null(), "{line}");
        let point =
            |solution: &Value| ["x", "y"].map(|name| solution[name]["value"].as_str().unwrap().parse().unwrap());
        Some(row["solutions"].as_array()?.iter().map(point).collect())
    };
    let rows: Vec<_> = ran.output.lines().map(row).collect();
    assert_eq!(rows.len(), texts.len(), "{}", ran.errors);
    assert!(3 * rows.iter().flatten().count() > 2 * rows.len(), "too many were refused: {}", ran.errors);
    rows
}

#[test]
fn a_formula_of_gp_means_what_gp_says() {
    let texts: Vec<_> =
        Draw::seeded().formulas(&GP, 400).iter().map(|formula| format!("x*y == 12 && ({formula})")).collect();
    let test = |text| {
        format!("foreach({:?}, p, my(x = p[1], y = p[2]); print1(if({text}, 1, 0))); print()\n", points(&[1, -1]))
    };
    let ran = run(Command::new("gp").args(["-q", "-f"]), texts.iter().map(test).collect::<String>());
    assert_eq!((ran.errors.as_str(), ran.output.lines().count()), ("", texts.len()));
    for ((text, found), verdicts) in texts.iter().zip(solutions(&texts)).zip(ran.output.lines()) {
        let expected = points(&[1, -1]).into_iter().zip(verdicts.chars()).filter(|(_, verdict)| *verdict == '1');
        assert!(found.is_none_or(|found| found == expected.map(|(point, _)| point).collect()), "{text}");
    }
}

/// Coq decides each formula at each point through its own parser and arithmetic, and must agree with our list.
fn coq_agrees(grammar: &Grammar, domain: &str, signs: &[i64]) {
    const PRELUDE: &str = "Require Import ZArith Arith Bool.
        Ltac decided P := lazymatch P with
        | ?A /\\ ?B => let a := decided A in let b := decided B in constr:(andb a b)
        | ?A \\/ ?B => let a := decided A in let b := decided B in constr:(orb a b)
        | ~ ?A => let a := decided A in constr:(negb a)
        | ?A -> ?B => let a := decided A in let b := decided B in constr:(implb a b)
        | @eq Z ?a ?b => constr:(Z.eqb a b) | @eq nat ?a ?b => constr:(Nat.eqb a b)
        | Z.lt ?a ?b => constr:(Z.ltb a b) | Z.le ?a ?b => constr:(Z.leb a b)
        | Z.gt ?a ?b => constr:(Z.ltb b a) | Z.ge ?a ?b => constr:(Z.leb b a)
        | lt ?a ?b => constr:(Nat.ltb a b) | le ?a ?b => constr:(Nat.leb a b)
        | gt ?a ?b => constr:(Nat.ltb b a) | ge ?a ?b => constr:(Nat.leb b a)
        end.\n";
    let formulas = Draw::seeded().formulas(grammar, 200);
    let texts: Vec<_> =
        formulas.iter().map(|formula| format!("exists x y : {domain}, x * y = 12 /\\ ({formula})")).collect();
    let mut source = format!("{PRELUDE}Open Scope {domain}_scope.\n");
    for (formula, found) in
        formulas.iter().zip(solutions(&texts)).filter_map(|(formula, found)| Some((formula, found?)))
    {
        let verdicts: Vec<_> =
            points(signs).iter().map(|[x, y]| format!("eqb (f ({x}) ({y})) {}", found.contains(&[*x, *y]))).collect();
        let function = format!("fun x y : {domain} => ltac:(let b := decided ({formula}) in exact b)");
        source +=
            &format!("Goal let f := {function} in ({})%bool = true. Proof. reflexivity. Qed.\n", verdicts.join(" && "));
    }
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("readings.v"), &source).unwrap();
    let ran = run(Command::new("coqc").arg("readings.v").current_dir(folder.path()), "");
    let place = ran.errors.split("line ").nth(1).and_then(|rest| rest.split(',').next()?.parse::<usize>().ok());
    assert_eq!(ran.status, 0, "{}\n{:?}", ran.errors, place.and_then(|line| source.lines().nth(line - 1)));
}

#[test]
fn a_formula_over_z_means_what_coq_says() {
    coq_agrees(&COQ_INTEGERS, "Z", &[1, -1]);
}

#[test]
fn a_formula_over_nat_means_what_coq_says() {
    coq_agrees(&COQ_NATURALS, "nat", &[1]);
}
