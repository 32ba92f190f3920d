//! A fact of the checker as rows.

use crate::check::Fact;
use crate::report::facts::{meaning, sides, statement, working};
use crate::workbench::checked::{Checked, Diagnosis};
use crate::workbench::glossary::{self, Term};
use crate::workbench::notation::glued;
use crate::workbench::numbers::Entry;
use crate::workbench::paper;
use crate::workbench::part::Part;
use crate::workbench::row::{Mark, Row, unbroken};
use crate::workbench::theme::Tone;

/// What the fact states, and under the first fault, where to look.
pub fn fact_row(checked: &Checked, fact: &Fact) -> Row {
    let (sentence, rule) = (statement(fact), fact.finding.rule());
    let mut row =
        Row::phrases("", std::slice::from_ref(&sentence)).mark(Mark::of(fact.holds)).terms(glossary::of_rule(rule));
    row = row.value("the statement", &sentence).why(meaning(rule).to_string()).citing(paper::of_rule(rule));
    if fact.holds {
        return row.terms(&[Term::Marks]);
    }
    if let Some(diagnosis) = checked.diagnosis.as_ref().filter(|_| checked.failure() == Some(fact)) {
        row.aside = advice(diagnosis, fact.place.into());
    }
    let ([left, right], why) = (sides(fact), "This fails, so the proof is wrong. Its claim may still be true.");
    row.tone(Tone::Bad).why(why).value("left", left).value("right", right).terms(&[Term::Suspect, Term::Marks])
}

/// The arithmetic behind it, unless the statement has it all.
pub fn how(fact: &Fact) -> Option<Row> {
    let (lines, rule) = (working(&fact.finding), fact.finding.rule());
    let row = Row::phrases("how", &lines).why(meaning(rule).to_string()).terms(glossary::of_rule(rule));
    (!lines.is_empty()).then_some(row)
}

/// Why the proof needs it.
pub fn why(fact: &Fact) -> Row {
    let rule = fact.finding.rule();
    let row = Row::phrases("why", &[meaning(rule)]).tone(Tone::Muted);
    row.why(format!("Here {}.", unbroken(&statement(fact)))).terms(glossary::of_rule(rule))
}

fn advice(Diagnosis { suspects, mend }: &Diagnosis, here: Part) -> String {
    let named = |Entry { part, name, .. }: &Entry| {
        glued(&if *part == here { name.clone() } else { format!("{name} in {part}") })
    };
    let names: Vec<_> = suspects.iter().map(named).collect();
    let suspects = match &names[..] {
        [] => return String::new(),
        [only] => format!("Suspect: {only}."),
        _ => format!("Suspects: {}.", names.join(", ")),
    };
    let Some(mend) = mend else { return suspects };
    let outcome = if mend.is_whole { "the whole proof holds" } else { "this step holds, and a later one fails" };
    format!("{suspects} With {}{} {outcome}.", named(&mend.entry), glued(&format!(" = {}", mend.entry.value)))
}
