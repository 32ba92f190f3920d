//! What the checker compared: each rule with its two sides.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::check::Fact;
use crate::workbench::draw::list::row_lines;
use crate::workbench::draw::{Pen, take, take_left};
use crate::workbench::outline::{fact_row, finding};
use crate::workbench::row::Row;
use crate::workbench::study::Study;
use crate::workbench::theme::Tone;

pub fn fact(pen: &mut Pen, area: &mut Rect, fact: &Fact) {
    let mut rows = vec![fact_row(fact)];
    // The sides of a failure stand one above the other, to be compared.
    let sides = match fact.holds {
        true => vec![Row::new(" ", finding(fact)).tone(Tone::Accent)],
        false => [("  left ", &fact.left), ("  right", &fact.right)]
            .map(|(side, text)| Row::new(side, text).tone(Tone::Strong))
            .into(),
    };
    rows.extend(sides.into_iter().map(|row| Row { wraps: row.text.contains(' '), ..row }));
    let lines: Vec<Line> =
        rows.iter().flat_map(|row| row_lines(pen.theme, row, Vec::new(), 0, area.width.into())).collect();
    for line in lines {
        pen.write(area, line);
    }
}

/// The facts from one section on, as far as there is room. With `alone`, only that section's.
pub fn from_section(pen: &mut Pen, area: &mut Rect, study: &Study, section: usize, alone: bool) {
    let sections = study.sections[section..].iter().take(if alone { 1 } else { usize::MAX });
    let (facts, mut explained) = (sections.flat_map(|section| &section.facts), None);
    let roomy = facts.clone().take(100).count() * 5 <= usize::from(area.height) + 1;
    for shown in facts.filter(|fact| fact.holds) {
        if area.height < 2 {
            return;
        }
        fact(pen, area, shown);
        if roomy {
            let mut indented = *area;
            take_left(&mut indented, 2);
            if explained.replace(shown.rule) != Some(shown.rule) {
                pen.prose(&mut indented, shown.rule.meaning(), Tone::Muted);
            }
            take(area, area.height - indented.height + 1);
        }
    }
}
