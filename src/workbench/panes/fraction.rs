//! The continued fraction of √D: its terms, its convergents, and where the chain lands among them.

use ratatui::layout::Rect;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::ring;
use crate::check::Formula;
use crate::workbench::action::Action;
use crate::workbench::canvas::Pen;
use crate::workbench::canvas::list::{Highlight, Numbered, window};
use crate::workbench::checked::Expansion;
use crate::workbench::notation::{counted, decimal, fit};
use crate::workbench::state::{Leap, State};
use crate::workbench::theme::{Theme, Tone};

/// Lévy's constant: for almost every number, a term adds this much to the distance on average.
const LEVY: f64 = 1.186_569;

/// D in digits, if it has at most so many.
fn determinant(expansion: &Expansion, digits: u32) -> String {
    if expansion.determinant < 10u64.pow(digits) { expansion.determinant.to_string() } else { "D".to_owned() }
}

/// As many terms as fit, with that of the selected convergent marked.
pub fn terms(pen: &mut Pen, area: &mut Rect, state: &State, expansion: &Expansion) {
    let (selected, close) = (selected(state), pen.span("…]", Tone::Strong));
    let mut line = Line::from(pen.span(format!("√{} = [", determinant(expansion, 10)), Tone::Strong));
    for (term, row) in expansion.terms().zip(1..) {
        let term = pen.fitted(&term.to_string(), 9, if selected == Some(row) { Tone::Accent } else { Tone::Strong });
        if line.width() + term.width() + 2 + close.width() > usize::from(area.width) {
            break;
        }
        line.extend([term, pen.span(if row == 1 { "; " } else { ", " }, Tone::Strong)]);
    }
    line.push_span(close);
    pen.write(area, line);
}

fn selected(state: &State) -> Option<usize> {
    state.view.walk.or_else(|| Some(state.row_of(state.leap()?.to?)))
}

/// What the selected step does, in terms of the table.
pub fn sentence(state: &State, expansion: &Expansion) -> String {
    let (Some(chain), Some(Leap { step, from, to }), None) = (ring::chain(state), state.leap(), state.view.walk) else {
        let form = state.cycles.as_ref().map(|cycles| cycles.text(&expansion.rows[selected(state).unwrap_or(0)].form));
        return format!("convergent {} leads to the form {}", selected(state).unwrap_or(0), form.unwrap_or_default());
    };
    match (&chain.program.formulas[step], from, to) {
        (Formula::Start, ..) => "the chain starts at Ĩ, before the first term".to_owned(),
        (_, Some(from), Some(to)) if to > from + 1 => {
            format!("step ◂{step} leaps from n = {from} to {to}, over {}", counted(&(to - from - 1), "convergent"))
        }
        (_, Some(from), Some(to)) => format!("step {step} goes from convergent {from} to {to}"),
        _ => format!(
            "step {step} is roughly {} terms in",
            decimal(&(chain.distances[step].clone() / LEVY).round()).trim_end_matches(".00")
        ),
    }
}

/// Whether the table can show where the user stands.
pub fn is_in_reach(state: &State) -> bool {
    state.walkable().is_some() || state.leap().is_none_or(|leap| leap.to.is_some())
}

/// The widths of the columns: the number, the term, the convergent, its norm and its form, which is 0 if left out.
struct Columns([usize; 5]);

impl Columns {
    /// A gutter stands before them, and a step's number after.
    fn new(expansion: &Expansion, width: usize, landing: usize) -> Self {
        let norm = (expansion.determinant.significant_bits() as usize * 3 / 20 + 3)
            .clamp(determinant(expansion, 4).len() + 5, 10);
        let number = (expansion.rows.len() - 1).to_string().len();
        let (left, form) = (width.saturating_sub(1 + number + 1 + 4 + 1 + 1 + norm + landing), 3 * (norm - 4) + 4);
        let form = if left >= 21 + form { form } else { 0 };
        Columns([number, 4, (left - form - usize::from(form > 0)).min(45), norm, form])
    }

    fn line(&self, theme: Theme, cells: [String; 5]) -> String {
        let cells = cells.iter().zip(self.0).filter(|(_, width)| *width > 0).map(|(cell, width)| {
            let cell = fit(cell, width, theme);
            " ".repeat(width.saturating_sub(cell.width())) + &cell
        });
        cells.collect::<Vec<_>>().join(" ")
    }
}

pub fn table(pen: &mut Pen, mut area: Rect, state: &State, expansion: &Expansion) {
    let (theme, chain, leap) = (pen.theme, ring::chain(state), state.leap().filter(|_| state.view.walk.is_none()));
    let landing = chain.map_or(0, |chain| chain.steps.min(999).to_string().len() + 2);
    let columns = Columns::new(expansion, usize::from(area.width.saturating_sub(2)), landing);
    let heading = ["n", "term", "p/q", &format!("p²−{}q²", determinant(expansion, 4)), "form"].map(str::to_owned);
    pen.write(&mut area, pen.span(format!("  {}", columns.line(theme, heading)), Tone::Muted));

    let is_jumped = |row: usize| match leap {
        Some(Leap { from: Some(from), to: Some(to), .. }) if to > from + 1 => {
            let (first, last, lap) = (state.row_of(from + 1), state.row_of(to - 1), expansion.rows.len() as u64 - 1);
            row > 0
                && (to - from > lap
                    || if first <= last { (first..=last).contains(&row) } else { row >= first || row <= last })
        }
        _ => false,
    };
    let aim = state.row_of_the_aim();
    let lands = |step: &usize, row: usize| state.landings[*step].is_some_and(|terms| state.row_of(terms) == row);
    let lines = |row: usize, _| {
        let convergent = &expansion.rows[row];
        let step = leap
            .map(|leap| leap.step)
            .filter(|step| lands(step, row))
            .or_else(|| (0..state.landings.len()).find(|step| lands(step, row)));
        let cells = [
            row.to_string(),
            convergent.term.as_ref().map(ToString::to_string).unwrap_or_default(),
            format!("{}/{}", convergent.p, convergent.q),
            convergent.form.a.to_string(),
            state.cycles.as_ref().map(|cycles| cycles.text(&convergent.form)).unwrap_or_default(),
        ];
        let tone = match () {
            () if selected(state) == Some(row) => Tone::Strong,
            () if step.is_none() && chain.is_some() => Tone::Muted,
            () => Tone::Plain,
        };
        let mark = chain.zip(step).map(|(chain, step)| {
            let is_leap = matches!(chain.program.formulas[step], Formula::Compose { .. });
            theme.span(format!(" ◂{step}"), if is_leap { Tone::Compose } else { Tone::Neighbor })
        });
        let mark = mark.or_else(|| (aim == Some(row)).then(|| theme.span(" ◆", Tone::Warning)));
        let gutter = match selected(state) == Some(row) {
            true => theme.span("▌", Tone::Accent),
            false => theme.span(if is_jumped(row) { "┊" } else { " " }, Tone::Compose),
        };
        vec![[gutter, theme.span(columns.line(theme, cells), tone)].into_iter().chain(mark).collect()]
    };
    // As much of the leap as fits stays in view above its landing.
    let (count, here) = (expansion.rows.len(), selected(state).unwrap_or(0).min(expansion.rows.len() - 1));
    let start = leap.and_then(|leap| leap.from).map_or(here, |from| state.row_of(from));
    let is_clicked = pen.clicked.is_some_and(|place| area.contains(place));
    let start = if is_clicked { here } else { start };
    let middle = here - (here.saturating_sub(start).div_ceil(2)).min(usize::from(area.height.saturating_sub(1)) / 2);
    for (row, place) in window(pen, area, &Numbered { count, lines }, middle, Highlight::None) {
        pen.on_click(
            place,
            state.walkable().map(|cycle| Action::SelectRow(row % cycle.forms.len())).into_iter().collect(),
        );
    }
}
