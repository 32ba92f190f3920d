//! A fact of the checker as rows.

use crate::check::Fact;
use crate::report::facts::{meaning, sides, statement, working};
use crate::report::phrase::Phrase;
use crate::workbench::checked::{Checked, Diagnosis};
use crate::workbench::glossary::{self, Term};
use crate::workbench::notation::glued;
use crate::workbench::numbers::Entry;
use crate::workbench::part::Part;
use crate::workbench::row::{Mark, Row, unbroken};
use crate::workbench::theme::Tone;

/// What the fact states, and under the first fault, where to look.
pub fn fact_row(checked: &Checked, fact: &Fact) -> Row {
    let (sentence, rule) = (statement(fact), fact.finding.rule());
    let mut row =
        Row::phrases("", std::slice::from_ref(&sentence)).mark(Mark::of(fact.holds)).terms(glossary::of_rule(rule));
    row = row.value("the statement", &sentence).why(meaning(rule).to_string());
    if fact.holds {
        return row.terms(&[Term::Marks]);
    }
    if let Some(diagnosis) = checked.diagnosis.as_ref().filter(|_| checked.failure() == Some(fact)) {
        row.aside = advice(diagnosis, fact.place.into());
    }
    let ([left, right], why) = (sides(fact), "This fails, so the proof is wrong. Its claim may still be true.");
    row.tone(Tone::Bad).why(why).value("left", left).value("right", right).terms(&[Term::Suspect, Term::Marks])
}

/// How it was worked out, and why it matters. Sessions count on there being two.
pub fn details(fact: &Fact) -> [Row; 2] {
    let (mut lines, rule) = (working(&fact.finding), fact.finding.rule());
    let why = meaning(rule);
    lines.extend(lines.is_empty().then(|| Phrase::words("worked out by the checker itself, in exact arithmetic")));
    [
        Row::phrases("how", &lines).why(why.to_string()),
        Row::phrases("why", &[why]).tone(Tone::Muted).why(format!("Here {}.", unbroken(&statement(fact)))),
    ]
    .map(|row| row.terms(glossary::of_rule(rule)))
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
