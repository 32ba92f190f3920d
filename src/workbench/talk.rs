//! A session while it is recorded and edited: slides, each a caption on a screen.
//!
//! A screen is known by the actions that lead to it, and all those form one tree. A slide only points into the tree, so
//! no edit of the slides can change the screen of another.

use super::action::Action;
use super::session::Session;

/// A place in the tree of actions. `None` is the opening screen.
type Screen = Option<usize>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slide {
    /// Empty for what was done without one.
    pub caption: String,
    screen: Screen,
}

/// All that an edit changes.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Deck {
    title: String,
    slides: Vec<Slide>,
}

/// Slides count from 0.
pub enum SlideEdit {
    Title(String),
    Reword(usize, String),
    /// Another caption on the screen of this slide, after it.
    Insert(usize, String),
    Delete(usize),
    Swap(usize, usize),
}

pub struct Talk {
    /// With no actions.
    opening: Session,
    /// Each action, with the screen that it was done on.
    tree: Vec<(Screen, Action)>,
    deck: Deck,
    saved: Deck,
    undo: Vec<Deck>,
    redo: Vec<Deck>,
    /// The screen after each action of the session that was last played.
    played: Vec<Screen>,
    here: Screen,
    /// The number of slides before the one that a caption would now make.
    place: usize,
    /// Whether anything has been done since the last caption or replay.
    has_moved_on: bool,
}

impl Talk {
    pub fn new(mut session: Session) -> Self {
        let actions = std::mem::take(&mut session.actions);
        let mut talk = Talk {
            deck: Deck { title: session.title.clone(), slides: Vec::new() },
            opening: session,
            tree: Vec::new(),
            saved: Deck::default(),
            undo: Vec::new(),
            redo: Vec::new(),
            played: Vec::new(),
            here: None,
            place: 0,
            has_moved_on: false,
        };
        for action in actions {
            match action {
                Action::Caption(caption) => talk.deck.slides.push(Slide { caption, screen: None }),
                action => talk.record(action),
            }
            talk.deck.slides.last_mut().into_iter().for_each(|slide| slide.screen = talk.here);
            talk.played.push(talk.here);
        }
        if talk.deck.slides.is_empty() && talk.has_moved_on {
            talk.deck.slides.push(Slide { caption: String::new(), screen: talk.here });
        }
        (talk.saved, talk.has_moved_on) = (talk.deck.clone(), false);
        talk
    }

    pub fn title(&self) -> &str {
        &self.deck.title
    }

    pub fn slides(&self) -> &[Slide] {
        &self.deck.slides
    }

    /// The slide after which the user is working.
    pub fn last_passed(&self) -> usize {
        self.place.saturating_sub(1)
    }

    pub fn has_captions(&self) -> bool {
        self.deck.slides.iter().any(|slide| !slide.caption.is_empty())
    }

    pub fn is_unsaved(&self) -> bool {
        self.deck != self.saved
    }

    pub fn mark_saved(&mut self) {
        self.saved = self.deck.clone();
    }

    pub fn has_moved_on(&self) -> bool {
        self.has_moved_on
    }

    /// A caption makes a slide of the present screen.
    pub fn record(&mut self, action: Action) {
        self.has_moved_on = true;
        match action {
            Action::Caption(caption) => {
                self.remember();
                (self.deck.slides, self.place) = self.slides_with(caption);
                self.has_moved_on = false;
            }
            Action::Restart => self.here = None,
            action => {
                // What went before another question makes no difference to its screens.
                let parent = self.here.filter(|_| !matches!(action, Action::Begin { .. }));
                self.here = Some(self.tree.len());
                self.tree.push((parent, action));
            }
        }
    }

    /// The slides with one more for the present screen, and the place after that one.
    /// It replaces a slide with no caption that leads to it.
    fn slides_with(&self, caption: String) -> (Vec<Slide>, usize) {
        let mut slides = self.deck.slides.clone();
        let mut place = self.place.min(slides.len());
        let leads_here = |slide: &Slide| slide.caption.is_empty() && self.way(slide.screen, self.here).is_some();
        if place > 0 && leads_here(&slides[place - 1]) {
            place -= 1;
            slides.remove(place);
        }
        slides.insert(place, Slide { caption, screen: self.here });
        (slides, place + 1)
    }

    /// The user goes on from a replay, which has done so many actions and shows this slide.
    pub fn take_over(&mut self, actions: usize, slide: usize) {
        self.here = actions.checked_sub(1).and_then(|last| self.played[last]);
        (self.place, self.has_moved_on) = (slide + 1, false);
    }

    pub fn edit(&mut self, edit: SlideEdit) {
        self.remember();
        let Deck { title, slides } = &mut self.deck;
        match edit {
            SlideEdit::Title(text) => *title = text,
            SlideEdit::Reword(index, text) => slides[index].caption = text,
            SlideEdit::Insert(index, caption) => {
                slides.insert(index + 1, Slide { caption, screen: slides[index].screen });
                self.place += usize::from(index < self.place);
            }
            SlideEdit::Delete(index) => {
                slides.remove(index);
                self.place -= usize::from(index < self.place);
            }
            SlideEdit::Swap(one, other) => slides.swap(one, other),
        }
    }

    /// Returns whether there was an edit to undo.
    pub fn undo(&mut self) -> bool {
        let Some(deck) = self.undo.pop() else { return false };
        let undone = self.replace_deck(deck);
        self.redo.push(undone);
        true
    }

    pub fn redo(&mut self) -> bool {
        let Some(deck) = self.redo.pop() else { return false };
        let earlier = self.replace_deck(deck);
        self.undo.push(earlier);
        true
    }

    fn replace_deck(&mut self, deck: Deck) -> Deck {
        let is_at_the_end = self.place >= self.deck.slides.len();
        self.place = if is_at_the_end { deck.slides.len() } else { self.place.min(deck.slides.len()) };
        std::mem::replace(&mut self.deck, deck)
    }

    fn remember(&mut self) {
        self.undo.push(self.deck.clone());
        self.redo.clear();
    }

    /// Every slide, and what has been done since the last caption.
    pub fn session(&self) -> Session {
        let slides = if self.has_moved_on { self.slides_with(String::new()).0 } else { self.deck.slides.clone() };
        self.written(&slides).0
    }

    /// The slides alone, to be played. What has been done since the last caption is given up.
    pub fn rehearsal(&mut self) -> Session {
        let session;
        (session, self.played) = self.written(&self.deck.slides);
        self.has_moved_on = false;
        session
    }

    /// With the screen after each action.
    fn written(&self, slides: &[Slide]) -> (Session, Vec<Screen>) {
        let (mut steps, mut here) = (Vec::new(), None);
        for slide in slides {
            if slides.len() > 1 || !slide.caption.is_empty() {
                steps.push((Action::Caption(slide.caption.clone()), here));
            }
            let way = self.way(here, slide.screen).unwrap_or_else(|| {
                let way = self.way(None, slide.screen).unwrap_or_default();
                if !way.first().is_some_and(|&first| matches!(self.tree[first].1, Action::Begin { .. })) {
                    steps.push((Action::Restart, None));
                }
                way
            });
            steps.extend(way.into_iter().map(|node| (self.tree[node].1.clone(), Some(node))));
            here = slide.screen;
        }
        let (actions, screens) = steps.into_iter().unzip();
        (Session { title: self.deck.title.clone(), actions, ..self.opening.clone() }, screens)
    }

    /// The actions from one screen to another, if it leads there.
    fn way(&self, from: Screen, mut to: Screen) -> Option<Vec<usize>> {
        let mut way = Vec::new();
        while to != from {
            way.push(to?);
            to = self.tree[to?].0;
        }
        way.reverse();
        Some(way)
    }
}
