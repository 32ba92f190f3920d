//! What the checker worked out, where there is no long formula to show.

use ratatui::layout::Rect;

use crate::check::Fact;
use crate::workbench::canvas::list::row_lines;
use crate::workbench::canvas::{Pen, take};
use crate::workbench::checked::Checked;
use crate::workbench::outline::{details, fact_row};
use crate::workbench::row::Row;

fn write(pen: &mut Pen, area: &mut Rect, row: &Row) {
    for line in row_lines(pen.theme, row, Vec::new(), 0, area.width.into()) {
        pen.write(area, line);
    }
}

pub fn statement(pen: &mut Pen, area: &mut Rect, checked: &Checked, fact: &Fact) {
    write(pen, area, &fact_row(checked, fact));
}

/// With its arithmetic and its purpose.
pub fn explained(pen: &mut Pen, area: &mut Rect, checked: &Checked, fact: &Fact) {
    let ([how, why], has_working) = (details(fact), !crate::report::facts::working(&fact.finding).is_empty());
    statement(pen, area, checked, fact);
    [(how, has_working), (why, true)].iter().filter(|(_, shown)| *shown).for_each(|(row, _)| write(pen, area, row));
}

/// The facts of a section, each explained if there is room. For a claim that has none, those of the next.
pub fn of_section(pen: &mut Pen, area: &mut Rect, checked: &Checked, section: usize) {
    let Some(facts) = checked.sections[section..].iter().map(|section| &section.facts).find(|facts| !facts.is_empty())
    else {
        return;
    };
    let is_roomy = facts.len() == 1 || facts.len() * 6 <= usize::from(area.height);
    for fact in facts.iter().take(area.height.into()) {
        let show = if is_roomy { explained } else { statement };
        show(pen, area, checked, fact);
        take(area, u16::from(is_roomy));
    }
}
