//! The file that Lean checks alone: the library, and then a certificate's claim as theorems.

use num_traits::Zero;

use super::formula::Formula;
use super::library;
use super::plane::{Matrix, Point, argument, point};
use super::reach::{Beyond, LONGEST_POINT_BITS, MOST_LISTED};
use super::refutation::refutation;
use super::statement::{Statement, smaller_than};
use super::witness::witness;
use crate::certificate::{Certificate, Claim, List, Refutation, Witness};
use crate::check::{Audit, Settings};
use crate::problem::Problem;
use crate::report::export::residues::Residues;
use crate::report::export::uncovered::{Uncovered, obstruction_kind, refutation_kind};
use crate::report::export::writing::coordinates;

const HEADER: &str = "-- Written by Pellucid, for Lean 4.33. Check it with: lean FILE.lean
-- Only the theorems at the end need reading. The rest is a checker, its proof of soundness, and a tactic that calls it.
";

const OPTIONS: &str =
    "set_option maxRecDepth 100000\nset_option maxHeartbeats 0\nset_option linter.unusedVariables false\n";

/// `residues` are stated of the first solution of a list.
pub fn file(certificate: &Certificate, residues: Option<&Residues>, settings: &Settings) -> Result<String, Uncovered> {
    let theorems = match &certificate.claim {
        Claim::Solvable { problem, case, proof, list: Some(list) } => {
            let theorems = Theorems::about(problem)?;
            let points = points(problem, (*case, proof), list, settings).ok_or(Uncovered::LongForLean(Beyond::List))?;
            match residues {
                None if list.complete || points.len() > 1 => theorems.list("claim", &points, list)?,
                Some(_) if list.complete || points.len() > 1 => {
                    theorems.list("list", &points, list)? + &theorems.least(&points[0], residues, &list.rest)?
                }
                _ => theorems.least(&points[0], residues, &list.rest)?,
            }
        }
        Claim::Solvable { problem, .. } => {
            let Theorems { names: [x, y], statement: Statement { text, formula }, .. } = Theorems::about(problem)?;
            let proof = witness(certificate, &formula, settings).map_err(Uncovered::LongForLean)?;
            theorem("claim", &format!("∃ {x} {y} : Int, {text}"), &format!("pellucid using {proof}"))
        }
        Claim::Unsolvable { problem, proof } => {
            let theorems = Theorems::about(problem)?;
            let ([x, y], text) = (&theorems.names, &theorems.statement.text);
            theorem("claim", &format!("¬ ∃ {x} {y} : Int, {text}"), &theorems.no_solution_with(Vec::new(), proof)?)
        }
        Claim::Equivalent { .. } => return Err(Uncovered::NotForLean("an equivalence of forms".to_owned())),
        Claim::Inequivalent { proof, .. } => {
            let kind = obstruction_kind(proof);
            return Err(Uncovered::NotForLean(format!("a refutation of an equivalence by `{kind}`")));
        }
    };
    Ok(format!("{HEADER}{}\n{OPTIONS}{theorems}", library::text()))
}

fn points(problem: &Problem, first: (usize, &Witness), list: &List, settings: &Settings) -> Option<Vec<Point>> {
    if list.later.len() >= MOST_LISTED {
        return None;
    }
    let entries = [first].into_iter().chain(list.later.iter().map(|entry| (entry.case, &entry.proof)));
    entries
        .map(|(case, proof)| coordinates(problem, case, proof, LONGEST_POINT_BITS, &mut Audit::new(settings)))
        .collect()
}

fn theorem(name: &str, statement: &str, proof: &str) -> String {
    format!("\ntheorem pellucid_{name} :\n    {statement} := by\n  {proof}\n")
}

/// A word may be a keyword, so it is quoted. Lean keeps λ for itself.
fn identifier(name: &str, suffix: &str) -> String {
    let is_plain = |(place, c)| match place {
        0 => matches!(c, 'a'..='z' | 'A'..='Z' | 'α'..='κ' | 'μ'..='ω'),
        _ => matches!(c, '0'..='9' | '_' | '\''),
    };
    if name.chars().enumerate().all(is_plain) { format!("{name}{suffix}") } else { format!("«{name}{suffix}»") }
}

fn size([x, y]: &[String; 2]) -> String {
    format!("{x}.natAbs + {y}.natAbs")
}

struct Theorems<'a> {
    problem: &'a Problem,
    names: [String; 2],
    statement: Statement,
}

impl<'a> Theorems<'a> {
    fn about(problem: &'a Problem) -> Result<Self, Uncovered> {
        Theorems::with_suffix(problem, "")
    }

    fn with_suffix(problem: &'a Problem, suffix: &str) -> Result<Self, Uncovered> {
        if !problem.domain.is_integers() {
            return Err(Uncovered::Domain("Lean"));
        }
        let names = problem.variables().map(|name| identifier(name, suffix));
        let statement = Statement::of(problem, names.each_ref().map(String::as_str));
        let statement = statement.ok_or_else(|| Uncovered::NotForLean("about coprime values".to_owned()))?;
        Ok(Theorems { problem, names, statement })
    }

    /// The tactic which shows that no solution meets these conditions. It takes the place of the certificate's `own` proof.
    fn no_solution_with(&self, mut conditions: Vec<Formula>, own: &Refutation) -> Result<String, Uncovered> {
        conditions.insert(0, self.statement.formula.clone());
        let mut formula = Formula::All(conditions);
        // The tactic takes a variable that stands alone for the first.
        if formula.polynomials().all(|own| [&own.a, &own.b, &own.d].into_iter().all(Zero::is_zero)) {
            formula = formula.substituted(&Matrix::new(0, 1, 1, 0), &point(0, 0));
        }
        match refutation(&formula) {
            Ok(proof) => Ok(format!("pellucid using {proof}")),
            Err(beyond) => Err(Uncovered::BeyondLean(refutation_kind(own), beyond)),
        }
    }

    /// Each point is a solution. There is no other, or none that is smaller than the last.
    fn list(&self, name: &str, points: &[Point], list: &List) -> Result<String, Uncovered> {
        let ([x, y], text) = (&self.names, &self.statement.text);
        let listed = Statement::one_of(points, [x, y]);
        let cases = vec!["⟨rfl, rfl⟩"; points.len()].join(" | ");
        let converse = theorem(
            "converse",
            &format!("∀ {x} {y} : Int, {} →\n    {text}", listed.text),
            &format!("rintro _ _ ({cases}) <;> decide +kernel"),
        );
        let mut claim = format!("∀ {x} {y} : Int, {text} →\n    {}", listed.text);
        let mut conditions = vec![listed.formula.denied()];
        if let (false, Some(last)) = (list.complete, points.last()) {
            claim += &format!(" ∨\n    {} ≤ {}", last[0].magnitude() + last[1].magnitude(), size(&self.names));
            conditions.push(smaller_than(last));
        }
        Ok(converse + &theorem(name, &claim, &self.no_solution_with(conditions, &list.rest)?))
    }

    /// There is a solution with these residues, and none is smaller.
    fn least(&self, point: &Point, residues: Option<&Residues>, own: &Refutation) -> Result<String, Uncovered> {
        let least = Theorems::with_suffix(self.problem, "₀")?;
        let ([x, y], [x0, y0]) = (&self.names, &least.names);
        let mut facts = vec![format!("({})", least.statement.text)];
        if let Some(Residues { modulus, values }) = residues {
            facts.push(format!("({x0} % {modulus} = {} ∧ {y0} % {modulus} = {})", values[0], values[1]));
        }
        let claim = format!(
            "∃ {x0} {y0} : Int, {} ∧\n    ∀ {x} {y} : Int, {} → {} ≤ {}",
            facts.join(" ∧\n    "),
            self.statement.text,
            size(&least.names),
            size(&self.names)
        );
        let ([first, second], decided) = (point.each_ref().map(argument), "by decide +kernel, ".repeat(facts.len()));
        let rest = self.no_solution_with(vec![smaller_than(point)], own)?;
        Ok(theorem("claim", &claim, &format!("refine ⟨{first},\n    {second},\n    {decided}?_⟩\n  {rest}")))
    }
}
