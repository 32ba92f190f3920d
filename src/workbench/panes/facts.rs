//! What the checker worked out, where there is no long formula to show. The tree has the facts, and this has their arithmetic.

use ratatui::layout::Rect;

use crate::check::Fact;
use crate::workbench::canvas::Pen;
use crate::workbench::canvas::list::row_lines;
use crate::workbench::outline::how;
use crate::workbench::row::Row;
use crate::workbench::theme::Tone;

/// A part can have thousands of facts, and few of them have arithmetic to show.
const MOST_FACTS: usize = 200;

pub fn workings<'a>(pen: &mut Pen, area: &mut Rect, facts: impl IntoIterator<Item = &'a Fact>) {
    let (theme, width, height) = (pen.theme, usize::from(area.width), usize::from(area.height));
    let rows = facts.into_iter().take(MOST_FACTS).filter_map(how).map(|row| Row { label: String::new(), ..row });
    let lines: Vec<_> = rows.flat_map(|row| row_lines(theme, &row, Vec::new(), 0, width)).take(height).collect();
    if lines.is_empty() {
        pen.prose(area, "There is no further arithmetic behind this row.", Tone::Muted);
    }
    lines.into_iter().for_each(|line| _ = pen.write(area, line));
}
