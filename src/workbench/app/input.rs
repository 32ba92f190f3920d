//! From keys, clicks and pasted text to actions.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;
use tui_input::backend::crossterm::to_input_request;
use tui_input::{Input, InputRequest};

use super::files::OpenFile;
use super::{App, Overlay};
use crate::files::printable;
use crate::limits::PROBLEM_BYTES;
use crate::workbench::action::{Action, Query};
use crate::workbench::canvas::Map;
use crate::workbench::keys::Chord;

impl App {
    /// `map` tells what the last frame showed where. Returns whether the screen may have changed.
    pub(in crate::workbench) fn handle(&mut self, event: &Event, map: &Map) -> bool {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                let had_notice = self.notice.take().is_some();
                self.clicked = None;
                self.file.iter_mut().for_each(OpenFile::look_again);
                // In a replay, the key that closes a message must not also end the talk.
                let cancels = Chord::of(key).is_some_and(|chord| self.keys.action(&chord) == Some(&Action::Cancel));
                let is_idle =
                    self.overlay.is_none() && self.list.is_none() && self.gallery.is_none() && self.task.is_none();
                if !(had_notice && cancels && is_idle && self.player.is_some()) {
                    self.press(key);
                }
            }
            Event::Mouse(mouse) => return self.point(mouse, map),
            Event::Paste(text) => self.paste(text),
            Event::Resize(..) => {}
            _ => return false,
        }
        true
    }

    fn press(&mut self, key: &KeyEvent) {
        let Some(chord) = Chord::of(key) else { return };
        if chord == Chord::interrupt() {
            return match self.overlay.take() {
                Some(Overlay::Confirm { consent, then: Action::Quit }) => self.grant(consent, Action::Quit),
                _ => {
                    self.list = None;
                    self.update(Action::Quit)
                }
            };
        }
        let typed = chord.typed();
        let starts_equation = self.starts_equation(&chord);
        match (&mut self.overlay, self.keys.action(&chord).cloned()) {
            (Some(Overlay::Prompt(prompt)), _) if key.code == KeyCode::Tab && prompt.query.is_path() => {
                prompt.complete()
            }
            (Some(Overlay::Confirm { .. }), _) => {
                if let (Some(Overlay::Confirm { consent, then }), Some('y' | 'Y')) = (self.overlay.take(), typed) {
                    self.grant(consent, then);
                }
            }
            (Some(Overlay::Prompt(_) | Overlay::Commands { .. }), _) => match key.code {
                KeyCode::Enter => self.update(Action::Activate),
                KeyCode::Esc => self.update(Action::Cancel),
                KeyCode::Up | KeyCode::BackTab => self.update(Action::Up),
                KeyCode::Down | KeyCode::Tab => self.update(Action::Down),
                _ => to_input_request(&Event::Key(KeyEvent { kind: KeyEventKind::Press, ..*key }))
                    .into_iter()
                    .for_each(|request| self.edit(request)),
            },
            (None, _) if starts_equation => {
                self.paste(&typed.map(String::from).unwrap_or_default());
            }
            (_, Some(action)) => self.update(action),
            (_, None) => {}
        }
    }

    /// In the gallery every letter and digit does, whatever it is bound to, and any other sign that is no command there.
    pub(in crate::workbench) fn starts_equation(&self, chord: &Chord) -> bool {
        let is_command = self.keys.action(chord).is_some_and(App::works_in_gallery);
        let starts = |c: char| c.is_alphanumeric() || (c != ' ' && !is_command);
        self.gallery.is_some() && self.overlay.is_none() && self.list.is_none() && chord.typed().is_some_and(starts)
    }

    fn edit(&mut self, request: InputRequest) {
        match &mut self.overlay {
            _ if matches!(request, InputRequest::InsertChar(c) if printable(&c.to_string()).chars().count() > 1) => {}
            Some(Overlay::Prompt(prompt)) => {
                if std::mem::take(&mut prompt.suggested) && matches!(request, InputRequest::InsertChar(_)) {
                    prompt.input.reset();
                }
                if prompt.input.handle(request).is_some_and(|changed| changed.value) {
                    prompt.changed();
                }
            }
            Some(Overlay::Commands { input, selected }) => {
                input.handle(request);
                *selected = 0;
            }
            _ => {}
        }
    }

    /// Pasted text is never taken for keys. Outside a prompt it starts a new equation.
    fn paste(&mut self, text: &str) {
        self.notice = None;
        if text.len() > PROBLEM_BYTES {
            return self.complain(format!("The pasted text is past the limit of {PROBLEM_BYTES} bytes."));
        }
        let fresh = self.overlay.is_none();
        if fresh {
            self.list = None;
            self.ask(Query::Equation);
        }
        // Line breaks separate the clauses of a problem, as commas do.
        let lines = text
            .split(['\n', '\r'])
            .map(|line| line.trim_end_matches([',', ';']))
            .filter(|line| !line.trim().is_empty());
        let text = if text.contains(['\n', '\r']) { lines.collect::<Vec<_>>().join(", ") } else { text.to_owned() };
        let text = printable(&text.replace('\t', " "));
        let insert = |input: &mut Input| {
            let (before, after) =
                (input.value().chars().take(input.cursor()), input.value().chars().skip(input.cursor()));
            *input = Input::new(before.chain(text.chars()).chain(after).collect())
                .with_cursor(input.cursor() + text.chars().count());
        };
        match &mut self.overlay {
            Some(Overlay::Prompt(prompt)) => {
                if std::mem::take(&mut prompt.suggested) || fresh {
                    prompt.input.reset();
                }
                insert(&mut prompt.input);
                prompt.changed();
            }
            Some(Overlay::Commands { input, selected }) => {
                insert(input);
                *selected = 0;
            }
            _ => {}
        }
    }

    fn point(&mut self, mouse: &MouseEvent, map: &Map) -> bool {
        let position = Position::new(mouse.column, mouse.row);
        let focus = map
            .pane_at(position)
            .filter(|&pane| self.player.is_none() && self.state.as_ref().is_some_and(|state| state.view.focus != pane));
        let actions = match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => map.actions_at(position).to_vec(),
            MouseEventKind::ScrollUp => vec![Action::Up],
            MouseEventKind::ScrollDown => vec![Action::Down],
            _ => return false,
        };
        self.notice = None;
        self.clicked = map.top_of_row_at(position).filter(|_| matches!(mouse.kind, MouseEventKind::Down(_)));
        focus.map(Action::Focus).into_iter().chain(actions).for_each(|action| self.update(action));
        true
    }
}
