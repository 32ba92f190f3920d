//! Where the panes go: all five on a large screen, and tabs on a small one. The focus moves none of them.

use ratatui::layout::Rect;
use ratatui::style::Stylize;
use ratatui::text::Line;

use crate::workbench::action::Action;
use crate::workbench::app::App;
use crate::workbench::canvas::{Pen, margin, take, take_left};
use crate::workbench::panes;
use crate::workbench::part::Pane;
use crate::workbench::state::State;
use crate::workbench::theme::Tone;

/// The rows of a box's edges.
const BORDER_ROWS: u16 = 2;
/// The rows of an equation that is being typed, with an error and its hint.
const EDITOR_ROWS: u16 = 8;

struct Column {
    /// From the top, each with its share while room is short.
    stack: &'static [(Pane, u16)],
    /// It takes what nobody wants.
    elastic: Pane,
}

const COLUMNS: [Column; 2] = [
    Column { stack: &[(Pane::Equation, 2), (Pane::Transform, 1), (Pane::Certificate, 2)], elastic: Pane::Certificate },
    Column { stack: &[(Pane::Cycle, 1), (Pane::Evaluation, 1)], elastic: Pane::Cycle },
];

/// Whether a screen has room for every pane.
pub fn is_large(screen: Rect) -> bool {
    screen.width >= 104 && screen.height >= 32
}

pub fn draw(pen: &mut Pen, app: &App, state: &State, mut area: Rect, screen: Rect) {
    let focus = if app.equation_prompt().is_some() { Pane::Equation } else { state.view.focus };
    let boxes = Boxes { app, state, focus };
    if !is_large(screen) || state.view.zoomed {
        // The tree keeps its evaluation in view.
        let strip =
            panes::strip_height(state).map(|height| height + BORDER_ROWS).filter(|height| area.height >= height + 10);
        let strip = strip.filter(|_| focus == Pane::Certificate && !state.view.zoomed).unwrap_or(0);
        let height = area.height - strip;
        boxes.draw(pen, focus, take(&mut area, height), true);
        return boxes.draw(pen, Pane::Evaluation, area, false);
    }
    let half = area.width / 2;
    let left = take_left(&mut area, half);
    for (mut column, Column { stack, elastic }) in [left, area].into_iter().zip(COLUMNS) {
        let wanted = |pane| {
            let editor = if pane == Pane::Equation && app.equation_prompt().is_some() { EDITOR_ROWS } else { 0 };
            panes::height(pen.theme, state, pane, half.saturating_sub(BORDER_ROWS)).max(editor) + BORDER_ROWS
        };
        let claims: Vec<_> = stack
            .iter()
            .map(|&(pane, weight)| RowsWanted { wanted: wanted(pane), weight, is_elastic: pane == elastic })
            .collect();
        for (&(pane, _), height) in stack.iter().zip(shares(&claims, column.height)) {
            boxes.draw(pen, pane, take(&mut column, height), false);
        }
    }
}

struct RowsWanted {
    wanted: u16,
    weight: u16,
    is_elastic: bool,
}

/// Hands out the rows one by one, each to whoever still wants one and has least for its weight.
fn shares(claims: &[RowsWanted], total: u16) -> Vec<u16> {
    let mut heights = vec![0u16; claims.len()];
    for _ in 0..total {
        let wanting = (0..claims.len()).filter(|&at| heights[at] < claims[at].wanted);
        let neediest = wanting.min_by_key(|&at| u32::from(heights[at]) * 1_000 / u32::from(claims[at].weight));
        neediest.or(claims.iter().position(|claim| claim.is_elastic)).into_iter().for_each(|at| heights[at] += 1);
    }
    heights
}

struct Boxes<'a> {
    app: &'a App,
    state: &'a State,
    focus: Pane,
}

impl Boxes<'_> {
    /// A pane that stands `alone` has the others as tabs, and the question and its answer on its first line.
    fn draw(&self, pen: &mut Pen, pane: Pane, area: Rect, alone: bool) {
        let Boxes { app, state, focus } = *self;
        if area.is_empty() {
            return;
        }
        let title = self.title(pen, pane, area, alone);
        let status = panes::status(pen, app, state, pane);
        let mut inside = pen.frame(area, title, if alone { Line::default() } else { status.clone() }, pane == focus);
        let shows_forms = pane == Pane::Certificate || (alone && matches!(pane, Pane::Transform | Pane::Cycle));
        let convention = pen.span(state.convention().filter(|_| shows_forms).unwrap_or(""), Tone::Muted);
        if area.height > 1 {
            let edge = Rect { y: area.bottom() - 1, height: 1, ..inside };
            pen.edge(edge, convention.into(), if alone { status } else { Line::default() });
        }
        pen.claim(area, pane);
        if alone && pane != Pane::Equation && inside.height >= 8 {
            panes::headline(pen, state, margin(take(&mut inside, 1), 1));
        }
        if !inside.is_empty() {
            panes::draw(pen, app, state, pane, inside, pane == focus);
        }
    }

    fn title(&self, pen: &mut Pen, pane: Pane, area: Rect, with_tabs: bool) -> Line<'static> {
        let (mut title, mut x) = (Line::default(), area.x.saturating_add(2));
        for tab in Pane::ALL.into_iter().filter(|&tab| tab == pane || (with_tabs && area.width >= 76)) {
            let (name, current) = (panes::title(self.state, tab), tab == pane);
            let key = self.app.keys.chords(&Action::Focus(tab)).next().map(|key| format!("{key} ")).unwrap_or_default();
            // Brackets mark the tab where there is neither colour nor underlining to see.
            let text = if current && with_tabs { format!("[{name}]") } else { name.to_owned() };
            let name = if current { pen.span(text, Tone::Strong).bold() } else { pen.span(text, Tone::Muted) };
            let spans =
                [pen.span(if title.width() > 0 { "  " } else { "" }, Tone::Plain), pen.span(key, Tone::Muted), name];
            let width = spans.iter().map(|span| span.width() as u16).sum();
            if !current {
                pen.on_click(Rect::new(x, area.y, width, 1), vec![Action::Focus(tab)]);
            }
            x = x.saturating_add(width);
            title.extend(spans);
        }
        title
    }
}
