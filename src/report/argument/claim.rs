//! What a certificate claims, and what kind of proof it holds.

use crate::certificate::{Certificate, Claim, Equivalence, Step};
use crate::problem::Problem;
use crate::report::phrase::{Phrase, say};
use crate::report::typeset::counted;

/// What puts the solutions of a problem in order, such as `|x| + |y|`.
pub fn size(problem: &Problem) -> String {
    let [x, y] = problem.variables();
    format!("|{x}| + |{y}|")
}

/// The order in full, with its ties.
pub fn order(problem: &Problem) -> Phrase {
    let [x, y] = problem.variables();
    say!["by " ["{}", size(problem)] ", then larger " ["{x}"] " first, then larger " ["{y}"]]
}

/// What the list of a certificate claims, if it has one.
pub fn list_claim(certificate: &Certificate) -> Option<Phrase> {
    let (list, size) = (certificate.list()?, size(certificate.problem()?));
    Some(match (list.later.len() + 1, list.complete) {
        (1, true) => say!["the only solution"],
        (1, false) => say!["the least solution by "["{size}"]],
        (count, true) => say!["all {count} solutions, in order of "["{size}"]],
        (count, false) => say!["the first {count} solutions, in order of "["{size}"]],
    })
}

/// What kind of proof a certificate holds, as a phrase.
pub fn proof_kind(certificate: &Certificate) -> String {
    match (&certificate.claim, certificate.succinct()) {
        (Claim::Unsolvable { .. } | Claim::Inequivalent { .. }, _) => "a refutation".to_owned(),
        (_, Some(succinct)) => {
            let compositions = succinct.steps.iter().filter(|step| matches!(step, Step::Compose { .. })).count();
            let neighbors = succinct.steps.len() - compositions;
            format!(
                "a succinct certificate of {} and {}",
                counted(&neighbors, "neighbour step"),
                counted(&compositions, "composition")
            )
        }
        (Claim::Equivalent { proof: Equivalence::Matrix(_), .. }, _) => "the matrix itself".to_owned(),
        _ => "the solution itself".to_owned(),
    }
}
