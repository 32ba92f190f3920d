//! What a chain that is being built has still to reach.

use crate::workbench::checked::{Aim, Draft};
use crate::workbench::glossary::Term;
use crate::workbench::row::Row;
use crate::workbench::theme::Tone;

pub fn row(draft: &Draft) -> Row {
    let row = match draft.aim() {
        None => Row::new("goal", "reached: close the proof").tone(Tone::Good).why(
            "The chain has all that a proof needs. Closing it finds the number of laps and the signs, and checks the whole.",
        ),
        Some(Aim { form, is_lap: true, .. }) => Row::new("goal", format!("Ĩ = {form} again")).tone(Tone::Warning).why(
            "Go once round the cycle. A neighbour moves one place on, and a composition adds the distances of two steps.",
        ),
        Some(Aim { form, .. }) => Row::new("goal", format!("reach {form}")).tone(Tone::Warning).why(
            "Reach the target, to which Q₀ reduces. A neighbour moves one place on, and a composition adds the distances of two steps.",
        ),
    };
    let note = if draft.aim().is_some() { progress(draft, "so far") } else { String::new() };
    row.note(note).terms(&[Term::Goal, Term::Start, Term::Distance, Term::Gauss]).citing("Lemma 6.3, (8.8)")
}

/// How far the last step has come, such as `50%` and then these `words`.
pub fn progress(draft: &Draft, words: &str) -> String {
    let Some(aim) = draft.aim() else { return "the goal is reached".to_owned() };
    let (reached, doublings) = (draft.reached(), (aim.distance.clone() / draft.reached()).log2().to_f64());
    match (reached.clone() / &aim.distance * 100u8).to_f64() {
        _ if *reached > aim.distance => "past the goal".to_owned(),
        percent if percent < 1.0 && *reached > 0.1 => format!("{doublings:.0} doublings to go"),
        percent => format!("{:.0}% {words}", percent.clamp(0.0, 99.0)),
    }
}
