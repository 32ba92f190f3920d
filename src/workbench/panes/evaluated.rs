//! One entry, product or sum of a long formula, in each arithmetic.

use ratatui::layout::Rect;

use super::counters::{self, counter};
use crate::workbench::canvas::Pen;
use crate::workbench::checked::Evaluated;
use crate::workbench::notation::with_radius;
use crate::workbench::theme::Tone;

/// A strip has room for the ball, the account of its bits, and the watches.
pub fn draw(pen: &mut Pen, area: &mut Rect, evaluated: &Evaluated, precision: u64, is_strip: bool) {
    let main = evaluated.residues.first().map(|[modulus, residue]| format!("{residue} (mod {modulus})"));
    match (is_strip, main) {
        (true, main) => pen.say(
            area,
            &format!("{}{}", evaluated.name, main.map(|text| format!(" ≡ {text}")).unwrap_or_default()),
            Tone::Strong,
        ),
        (false, _) => {
            pen.say(area, &evaluated.name, Tone::Strong);
            match &evaluated.exact {
                Some(value) => counter(pen, area, "exactly", &value.to_string(), Tone::Plain),
                None => counter(pen, area, "exactly", "too long to write", Tone::Muted),
            }
        }
    }
    for [modulus, residue] in evaluated.residues.iter().skip(is_strip.into()) {
        counter(pen, area, &format!("mod {modulus}"), &residue.to_string(), Tone::Plain);
    }
    let Some((ball, loss)) = &evaluated.floating else {
        return counter(pen, area, "floating", "takes another way, and never needs this number", Tone::Muted);
    };
    counter(pen, area, "floating", &with_radius(ball), Tone::Plain);
    if is_strip {
        return counters::brief(pen, area, loss, precision);
    }
    counters::bits_left(pen, area, loss, precision);
    counters::lost_here(pen, area, loss);
}
