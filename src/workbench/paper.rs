//! Where the paper has what a row shows, by its printed numbers.
//!
//! Source: J. C. Lagarias, *Succinct certificates for the solvability of binary quadratic Diophantine equations* (2009).

use crate::check::Rule;

/// Empty for a rule that the paper does not have.
pub fn of_rule(rule: Rule) -> &'static str {
    match rule {
        Rule::Equation => "(3.1)",
        Rule::Congruence => "(3.2)",
        Rule::LowerBound => "(3.3)",
        Rule::Indefinite => "(4.4)",
        Rule::SquareDivisor => "(4.2)",
        Rule::Determinant => "Lemma 4.1",
        Rule::Unimodular => "(4.6)",
        Rule::Earlier => "Lemma 6.3",
        Rule::Reduced => "Definition 4.1",
        Rule::Neighbor => "(5.1), (6.21)",
        Rule::Composition => "(6.6), (6.24)",
        Rule::Minors | Rule::Oriented => "Definition 6.1",
        Rule::Target => "(8.5), (8.8)",
        Rule::Automorph => "Proposition 5.1",
        Rule::Power => "(8.6)",
        Rule::Integral => "(3.8)",
        Rule::Transforms | Rule::SameDiscriminant | Rule::SecondColumn => "Theorem 7.1",
        Rule::Splits => "Theorem 1.3",
        Rule::Cycle | Rule::OffCycle => "Proposition 5.1",
        _ => "",
    }
}

/// Whether a search is for a place in the paper.
pub fn is_citation(text: &str) -> bool {
    let text = text.trim().to_lowercase();
    let has_number = text.as_bytes().windows(3).any(|three| three[1] == b'.' && three[2].is_ascii_digit());
    has_number
        || ["lemma", "theorem", "definition", "proposition", "appendix"].iter().any(|kind| text.starts_with(kind))
}

/// Whether one of the citations is the one wanted. `6.3` is both Lemma 6.3 and (6.3), and is not (6.30).
pub fn cites(citations: &str, wanted: &str) -> bool {
    let squeezed = |text: &str| text.to_lowercase().replace(' ', "");
    let wanted = squeezed(wanted);
    let bare = wanted.trim_start_matches("equation").trim_start_matches("eq.");
    citations.split(", ").filter(|citation| !citation.is_empty()).any(|citation| {
        let (kind, number) = citation.split_once(' ').unwrap_or(("", citation.trim_matches(['(', ')'])));
        let is_named = |text: &str| squeezed(text) == wanted;
        is_named(citation)
            || is_named(kind)
            || is_named(number)
            || (kind.is_empty() && bare.trim_matches(['(', ')']) == number)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_citation_is_found_by_its_whole_number() {
        let found = ["lemma 6.3", "Lemma", "6.3", "(6.24)", "6.24", "equation 6.24"];
        assert!(found.iter().all(|text| cites("Lemma 6.3, (6.24)", text)));
        assert!(["(6.3)", "6.2", "Lemma 6.24", "Theorem"].iter().all(|text| !cites("Lemma 6.3, (6.24)", text)));
    }
}
