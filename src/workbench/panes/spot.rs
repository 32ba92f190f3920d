//! One entry, product or sum of a long formula, in each arithmetic.

use ratatui::layout::Rect;

use super::counters::{self, counter};
use crate::workbench::canvas::Pen;
use crate::workbench::checked::Spot;
use crate::workbench::notation::with_radius;
use crate::workbench::theme::Tone;

/// A strip has room for the ball, the account of its bits, and the watches.
pub fn draw(pen: &mut Pen, area: &mut Rect, spot: &Spot, precision: u64, is_strip: bool) {
    let main = spot.residues.first().map(|[modulus, residue]| format!("{residue} (mod {modulus})"));
    match (is_strip, main) {
        (true, main) => pen.say(
            area,
            &format!("{}{}", spot.name, main.map(|text| format!(" ≡ {text}")).unwrap_or_default()),
            Tone::Strong,
        ),
        (false, _) => {
            pen.say(area, &spot.name, Tone::Strong);
            match &spot.exact {
                Some(value) => counter(pen, area, "exactly", &value.to_string(), Tone::Plain),
                None => counter(pen, area, "exactly", "too long to write", Tone::Muted),
            }
        }
    }
    for [modulus, residue] in spot.residues.iter().skip(is_strip.into()) {
        counter(pen, area, &format!("mod {modulus}"), &residue.to_string(), Tone::Plain);
    }
    let Some((ball, loss)) = &spot.floating else {
        return counter(pen, area, "floating", "takes another way, and never needs this number", Tone::Muted);
    };
    counter(pen, area, "floating", &with_radius(ball), Tone::Plain);
    if is_strip {
        return counters::brief(pen, area, loss, precision);
    }
    counters::bits_left(pen, area, loss, precision);
    counters::lost_here(pen, area, loss);
}
