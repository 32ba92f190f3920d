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

const LEAST_CYCLE_ROWS: u16 = 8;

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
    let is_shown = |pane: Pane| !state.view.hidden[pane as usize];
    if !is_large(screen) || state.view.zoomed {
        // The tree keeps its evaluation in view, or while a chain is built, the cycle.
        let (under, rows) = match state.checked.as_ref().is_some_and(|checked| checked.draft.is_some()) {
            true => (Pane::Cycle, Some(area.height / 2).filter(|&rows| rows >= LEAST_CYCLE_ROWS)),
            false => (
                Pane::Evaluation,
                panes::strip_height(state).map(|rows| rows + BORDER_ROWS).filter(|rows| area.height >= rows + 10),
            ),
        };
        let rows = rows.filter(|_| focus == Pane::Certificate && !state.view.zoomed && is_shown(under)).unwrap_or(0);
        let height = area.height - rows;
        boxes.draw(pen, focus, take(&mut area, height), true);
        return boxes.draw(pen, under, area, false);
    }
    let has_right = COLUMNS[1].stack.iter().any(|&(pane, _)| is_shown(pane));
    let has_left = COLUMNS[0].stack.iter().any(|&(pane, _)| is_shown(pane));
    let width = if has_left && has_right { area.width / 2 } else { area.width };
    let left = take_left(&mut area, if has_left { width } else { 0 });
    for (mut column, Column { stack, elastic }) in [left, area].into_iter().zip(COLUMNS) {
        let stack: Vec<_> = stack.iter().filter(|&&(pane, _)| is_shown(pane)).collect();
        let wanted = |pane| {
            let editor = if pane == Pane::Equation && app.equation_prompt().is_some() { EDITOR_ROWS } else { 0 };
            panes::height(pen.theme, state, pane, width.saturating_sub(BORDER_ROWS)).max(editor) + BORDER_ROWS
        };
        let claims: Vec<_> = stack
            .iter()
            .map(|&&(pane, weight)| RowsWanted { wanted: wanted(pane), weight, is_elastic: pane == elastic })
            .collect();
        for (&(pane, _), height) in stack.into_iter().zip(shares(&claims, column.height)) {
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
            let (edge, citation) = (Rect { y: area.bottom() - 1, height: 1, ..inside }, panes::citation(state, pane));
            let mut right = Line::from(pen.span(citation, Tone::Muted));
            if alone {
                right.extend((!citation.is_empty() && status.width() > 0).then(|| pen.span(" · ", Tone::Muted)));
                right.extend(status.spans.clone());
            }
            // The citation yields first, and then the convention.
            let fits = |right: &Line| convention.width() + right.width() + 4 < usize::from(edge.width);
            let right = if fits(&right) || !alone { right } else { status };
            pen.edge(edge, if fits(&right) || !alone { convention.into() } else { Line::default() }, right);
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
        for tab in Pane::ALL
            .into_iter()
            .filter(|&tab| tab == pane || (with_tabs && area.width >= 76 && !self.state.view.hidden[tab as usize]))
        {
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
