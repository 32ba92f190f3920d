//! The list of slides, its edits, and the way back into a replay.

use super::{App, List, Player};
use crate::files::printable;
use crate::workbench::action::{Action, Query};
use crate::workbench::talk::{SlideEdit, Talk};

impl App {
    /// The slide that an edit is about: the one selected in the list, or on show in a replay.
    pub(super) fn current_slide(&self) -> Option<usize> {
        let index = match (self.list, &self.player) {
            (Some(List::Slides(selected)), _) => selected,
            (_, Some(player)) => player.slide(),
            _ => return None,
        };
        Some(index).filter(|&index| index < self.slide_count())
    }

    fn slide_count(&self) -> usize {
        self.talk.as_ref().map_or(0, |talk| talk.slides().len())
    }

    pub(super) fn list_slides(&mut self) {
        let here = self.current_slide().or(self.talk.as_ref().map(Talk::last_passed));
        self.player.iter_mut().for_each(|player| player.playing = false);
        (self.list, self.running) = (Some(List::Slides(here.unwrap_or(0))), false);
    }

    /// Returns whether the action was an edit of the current slide.
    pub(super) fn update_slide(&mut self, action: &Action) -> bool {
        let is_listed = matches!(self.list, Some(List::Slides(_)));
        if let (Action::Undo | Action::Redo, true) = (action, is_listed || self.player.is_some()) {
            let step = if *action == Action::Undo { Talk::undo } else { Talk::redo };
            match self.talk.as_mut().is_some_and(step) {
                true => self.show_edited(self.current_slide().unwrap_or(usize::MAX)),
                false => self.remark("There is no such edit of the slides."),
            }
            return true;
        }
        let (Some(slide), last) = (self.current_slide(), self.slide_count().saturating_sub(1)) else { return false };
        let (edit, then) = match action {
            Action::Caption(text) => (SlideEdit::Reword(slide, text.clone()), slide),
            Action::InsertSlide(text) => (SlideEdit::Insert(slide, text.clone()), slide + 1),
            // The last slide holds all that was done, so only its caption goes.
            Action::Delete if last == 0 => (SlideEdit::Reword(slide, String::new()), slide),
            Action::Delete => (SlideEdit::Delete(slide), slide),
            Action::MoveSlideUp if slide > 0 => (SlideEdit::Swap(slide, slide - 1), slide - 1),
            Action::MoveSlideDown if slide < last => (SlideEdit::Swap(slide, slide + 1), slide + 1),
            Action::MoveSlideUp | Action::MoveSlideDown => return true,
            Action::Insert => {
                self.ask(Query::NewSlide);
                return true;
            }
            _ => return false,
        };
        self.talk.as_mut().into_iter().zip([edit]).for_each(|(talk, edit)| talk.edit(edit));
        self.show_edited(then);
        if *action == Action::Delete {
            self.remark(format!("Slide {} is deleted; {} brings it back.", slide + 1, self.key(&Action::Undo)));
        }
        true
    }

    pub(super) fn set_title(&mut self, title: &str) {
        let Some(talk) = &mut self.talk else { return };
        talk.edit(SlideEdit::Title(printable(title)));
        self.show_edited(self.current_slide().unwrap_or(0));
        self.remark(format!("The talk is called “{title}”."));
    }

    pub(super) fn keep_unsaved_slides(&mut self) {
        let unsaved = self.talk.as_ref().filter(|talk| talk.is_unsaved());
        self.recent.keep_talk(unsaved.map(|talk| talk.session().to_ron()));
    }

    fn show_edited(&mut self, slide: usize) {
        self.keep_unsaved_slides();
        let slide = slide.min(self.slide_count().saturating_sub(1));
        if let Some(List::Slides(selected)) = &mut self.list {
            *selected = slide;
        }
        if self.player.is_some() {
            self.replay_from(slide);
        }
    }

    /// Goes to the selected slide, or else to the one at which the replay was left.
    pub(super) fn resume(&mut self) {
        match self.talk.as_ref().map(Talk::last_passed).filter(|_| self.slide_count() > 0) {
            Some(left) => self.replay_from(self.current_slide().unwrap_or(left)),
            None => {
                self.remark(format!("There are no slides yet; {} makes one.", self.key(&Action::Ask(Query::Caption))))
            }
        }
        self.list = None;
    }

    fn replay_from(&mut self, slide: usize) {
        let (Some(talk), Some(state)) = (&mut self.talk, &mut self.state) else { return };
        let _ = (state.restart(), state.set_caption(""));
        self.saved = state.certificate().cloned();
        self.player = Some(Player::new(talk.rehearsal()).at_slide(slide));
        (self.task, self.running, self.shows_captions) = (None, false, true);
        self.queue.clear();
    }
}
