//! What a frame shows where, for the mouse.

use ratatui::layout::{Position, Rect};

use crate::workbench::action::Action;
use crate::workbench::part::Pane;

#[derive(Clone, Debug, Default)]
pub struct Map {
    /// Later entries lie on top.
    pub clicks: Vec<(Rect, Vec<Action>)>,
    pub panes: Vec<(Rect, Pane)>,
    /// Each line of a list, with the top of its row.
    pub rows: Vec<(Rect, u16)>,
    pub cursor: Option<Position>,
    /// How far the overlay can scroll.
    pub scroll_limit: usize,
}

impl Map {
    pub fn actions_at(&self, position: Position) -> &[Action] {
        self.clicks.iter().rfind(|(area, _)| area.contains(position)).map_or(&[], |(_, actions)| actions)
    }

    pub fn top_of_row_at(&self, position: Position) -> Option<Position> {
        self.rows.iter().rfind(|(line, _)| line.contains(position)).map(|&(_, y)| Position { y, ..position })
    }

    pub fn pane_at(&self, position: Position) -> Option<Pane> {
        self.panes.iter().find(|(area, _)| area.contains(position)).map(|(_, pane)| *pane)
    }
}
