//! What can lie over the panes and take the keys.

use std::path::PathBuf;

use tui_input::Input;

use super::{App, Prompt, Request};
use crate::workbench::action::{Action, Query};
use crate::workbench::keys::{Command, commands};
use crate::workbench::row::{Row, Value};
use crate::workbench::text::written;

pub enum Consent {
    DiscardEdits,
    DiscardSlides,
    Overwrite(PathBuf),
}

pub enum Overlay {
    Prompt(Box<Prompt>),
    Commands { input: Input, selected: usize },
    Help { scroll: usize },
    Glossary { row: Box<Row>, scroll: usize },
    Steps { lines: Vec<String>, scroll: usize },
    Inspect { values: Vec<Value>, selected: usize, scroll: usize },
    Confirm { consent: Consent, then: Action },
}

impl App {
    /// The commands that apply now and match every word of `text`.
    pub(in crate::workbench) fn matching(&self, text: &str) -> Vec<&'static Command> {
        let text = text.to_lowercase();
        let matches = |command: &&Command| {
            let known = format!("{} {}", command.help, written(&command.action)).to_lowercase();
            text.split_whitespace().all(|word| known.contains(word))
        };
        commands()
            .filter(|command| self.gallery.is_none() || App::works_in_gallery(&command.action))
            .filter(matches)
            .collect()
    }

    /// Returns whether an overlay took the action.
    pub(super) fn update_overlay(&mut self, action: &Action) -> bool {
        let scrolled = |scroll: usize| match action {
            Action::Up => scroll.saturating_sub(1),
            Action::Down => scroll.saturating_add(1),
            Action::PageUp => scroll.saturating_sub(10),
            Action::PageDown | Action::ToggleRun => scroll.saturating_add(10),
            Action::First => 0,
            Action::Last => usize::MAX,
            _ => scroll,
        };
        match (&mut self.overlay, action) {
            (None, _) | (_, Action::Suspend) => return false,
            (Some(Overlay::Prompt(prompt)), Action::Cancel)
                if prompt.query == Query::Caption && prompt.slide.is_none() =>
            {
                (self.cancelled_caption, self.overlay) = (prompt.input.value().to_owned(), None);
            }
            (Some(Overlay::Help { .. }), Action::Help | Action::Activate)
            | (Some(Overlay::Inspect { .. }), Action::Inspect | Action::Activate)
            | (Some(Overlay::Glossary { .. }), Action::Glossary | Action::Activate)
            | (Some(Overlay::Steps { .. }), Action::ShowSteps | Action::Activate)
            | (_, Action::Cancel | Action::Quit) => self.overlay = None,
            (Some(Overlay::Help { .. }), Action::Commands) => {
                self.overlay = None;
                return false;
            }
            (Some(Overlay::Steps { .. }), Action::Ask(Query::Export)) => {
                self.overlay = None;
                self.update(action.clone());
                if let Some(Overlay::Prompt(prompt)) = &mut self.overlay {
                    prompt.input = "steps.tex".into();
                }
            }
            (Some(Overlay::Help { scroll } | Overlay::Glossary { scroll, .. } | Overlay::Steps { scroll, .. }), _) => {
                *scroll = scrolled(*scroll)
            }
            (Some(Overlay::Inspect { values, selected, .. }), Action::Copy) => {
                let value = values.get(*selected).cloned();
                self.copy(value);
            }
            (Some(Overlay::Inspect { values, selected, scroll }), Action::StepIn | Action::NextPane) => {
                (*selected, *scroll) = ((*selected + 1) % values.len(), 0);
            }
            (Some(Overlay::Inspect { values, selected, scroll }), Action::StepOut | Action::PreviousPane) => {
                (*selected, *scroll) = ((*selected + values.len() - 1) % values.len(), 0);
            }
            (Some(Overlay::Inspect { scroll, .. }), _) => *scroll = scrolled(*scroll),
            (Some(Overlay::Commands { .. }), _) => self.update_commands(action, scrolled),
            (Some(Overlay::Prompt(_)), _) => self.update_prompt(action),
            (Some(Overlay::Confirm { .. }), _) => {}
        }
        true
    }

    fn update_commands(&mut self, action: &Action, scrolled: impl Fn(usize) -> usize) {
        let Some(Overlay::Commands { input, selected }) = self.overlay.take() else { return };
        let found = self.matching(input.value());
        let selected = if let Action::SelectRow(row) = action { *row } else { scrolled(selected) };
        let selected = selected.min(found.len().saturating_sub(1));
        match found.get(selected) {
            Some(command) if *action == Action::Activate => self.update(command.action.clone()),
            _ => self.overlay = Some(Overlay::Commands { input, selected }),
        }
    }

    /// Keeps a scrolled overlay within what the last frame could show.
    pub(in crate::workbench) fn limit_scroll(&mut self, limit: usize) {
        if let Some(
            Overlay::Help { scroll }
            | Overlay::Inspect { scroll, .. }
            | Overlay::Glossary { scroll, .. }
            | Overlay::Steps { scroll, .. },
        ) = &mut self.overlay
        {
            *scroll = limit.min(*scroll);
        }
    }

    pub(super) fn present(&mut self, values: Vec<Value>, action: &Action) {
        if *action == Action::Copy || values.is_empty() {
            self.copy(values.into_iter().next());
        } else if self.overlay.is_none() {
            self.overlay = Some(Overlay::Inspect { values, selected: 0, scroll: 0 });
        }
    }

    fn copy(&mut self, value: Option<Value>) {
        let Some(Value { name, text }) = value else { return self.remark("There is no value here.") };
        let what = if name.is_empty() { "the line".to_owned() } else { name };
        self.remark(format!("Sent {what} to the terminal's clipboard: {} characters.", text.chars().count()));
        self.requests.push(Request::Copy(text.replace('−', "-")));
    }
}
