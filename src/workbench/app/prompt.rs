//! Asking for a line of text. Only the action that it ends in is recorded.

use std::path::PathBuf;

use tui_input::Input;

use super::paths::{common_start, completions};
use super::{App, Overlay};
use crate::workbench::action::{Action, Query};
use crate::workbench::numbers::{Entry, numbers};
use crate::workbench::part::{Pane, Part};
use crate::workbench::question::Misread;
use crate::workbench::row::Value;
use crate::workbench::source::Source;
use crate::workbench::talk::Talk;

pub struct Prompt {
    pub query: Query,
    pub input: Input,
    /// Whether the text is a suggestion, which typing replaces.
    pub suggested: bool,
    /// What Up and Down go through: earlier equations, paths, or the numbers of a part.
    pub choices: Vec<Value>,
    pub chosen: usize,
    /// The choices that a fault points to, each with a note.
    pub suspects: Vec<(usize, String)>,
    pub part: Part,
    /// The slide whose caption is being corrected.
    pub(super) slide: Option<usize>,
    /// How an equation is understood so far.
    pub echo: Option<Result<Source, Misread>>,
}

impl Prompt {
    pub fn title(&self) -> String {
        match self.query {
            Query::Equation => "Equation",
            Query::Number => return format!("Edit {}", self.part),
            Query::Step => "Go to step",
            Query::Search => "Search",
            Query::Precision => "Precision",
            Query::Watch => "Watch modulo",
            Query::BreakBelowBits => "Break below",
            Query::Caption => {
                return self.slide.map_or("Caption".to_owned(), |slide| format!("Caption of slide {}", slide + 1));
            }
            Query::NewSlide => "Caption of the new slide",
            Query::Title => "Title",
            Query::Composition => "Compose steps",
            Query::Insertion => return format!("Insert after {}", self.part),
            Query::Solution => "Go to solution",
            Query::Range => "Table over",
            Query::Open => "Open",
            Query::SaveSession => "Save session as",
            Query::SaveCertificate => "Save certificate as",
            Query::Export => "Export as",
        }
        .to_owned()
    }

    pub fn advice(&self) -> &'static str {
        match self.query {
            Query::Equation => {
                "Such as x^2 - 61y^2 = 1, x > 0, y = 0 mod 3. For two forms, [1, 0, -34] ~ [-1, 0, 34]. For a class group, class -39."
            }
            Query::Number => "The check runs again at once, and the edit can be undone.",
            Query::Step => "The number of a step, or of a case.",
            Query::Search => {
                "Any part of a step's text or numbers, or a place in the paper, such as Lemma 6.3 or (6.25)."
            }
            Query::Precision => "Bits in a floating-point mantissa.",
            Query::Watch => "A positive integer, such as 10^12. Every long formula is also run modulo this.",
            Query::BreakBelowBits => {
                "A run stops where fewer significant bits than this are left. 0 removes the breakpoint."
            }
            Query::Caption if self.slide.is_some() => "The other slides stay as they are.",
            Query::Caption => "This screen becomes a slide, with this text under it.",
            Query::NewSlide => {
                "It shows the same screen. For another, go to a slide, take over, move on, and add a caption."
            }
            Query::Title => "It stands above the captions, and heads the exported page.",
            Query::Composition => {
                "The numbers of two steps. The new step lands near the sum of their distances, mostly a little short. (The solver's own steps then walk on a few places.)"
            }
            Query::Insertion => "One number gives the neighbour of that step, and two give their composition.",
            Query::Solution => "Its place in the order of |x| + |y|, such as 1000 or 10^20; or last.",
            Query::Range => "A parameter and both ends of its range. Any row of the table opens its proof.",
            Query::Open => "The path of a certificate, a session or a problem.",
            Query::SaveSession => "The problem, its certificate, the slides, and all that was done, for a replay.",
            Query::SaveCertificate => "The certificate as it now stands, edits included.",
            Query::Export => "Proof: .tex, .gp, .v or .lean. Worked: .md, .txt or steps.tex. Slides: .html.",
        }
    }

    /// Call after every change to the text.
    pub fn changed(&mut self) {
        let text = self.input.value();
        self.echo = (self.query == Query::Equation && !text.trim().is_empty()).then(|| text.parse());
    }

    /// Extends a path as far as the folder's names agree, and offers those that go on from there.
    pub(super) fn complete(&mut self) {
        let found = completions(self.input.value());
        let Some(start) = common_start(&found) else { return };
        let others = found.iter().filter(|_| found.len() > 1).map(|path| Value::new("Matching files", path));
        self.choices = std::iter::once(Value::new("", start)).chain(others).collect();
        self.choose(0);
        self.suggested = false;
    }

    fn choose(&mut self, index: usize) {
        if let Some(choice) = self.choices.get(index) {
            (self.input, self.chosen) = (Input::new(choice.text.clone()), index);
            let is_to_be_edited = matches!(self.query, Query::Equation | Query::Caption | Query::Title);
            self.suggested = !is_to_be_edited && (index == 0 || !self.query.is_path());
            self.changed();
        }
    }

    /// `None` while the text is not an answer.
    fn answer(&self, has_steps: bool) -> Option<Result<Action, String>> {
        let text = self.input.value().trim().to_owned();
        let count = || text.parse::<u64>().map_err(|_| format!("“{text}” is not a whole number."));
        Some(match self.query {
            Query::Search if text.is_empty() => Ok(Action::SearchNext),
            _ if text.is_empty() || matches!(self.echo, Some(Err(_))) => return None,
            Query::Equation => Ok(Action::Solve(text)),
            Query::Number => {
                Ok(Action::Edit { at: self.part, number: self.choices[self.chosen].name.clone(), value: text })
            }
            Query::Step => {
                count().map(|n| Action::GoTo(if has_steps { Part::Step(n as usize) } else { Part::Case(n) }))
            }
            Query::Search => Ok(Action::Search(text)),
            Query::Precision => count().map(Action::SetPrecision),
            Query::Watch => Ok(Action::Watch(text)),
            Query::BreakBelowBits => count().map(Action::BreakBelowBits),
            Query::Caption => Ok(Action::Caption(text)),
            Query::NewSlide => Ok(Action::InsertSlide(text)),
            Query::Title => Ok(Action::SetTitle(text)),
            Query::Solution => Ok(Action::GoToSolution(text)),
            Query::Range => Ok(Action::Tabulate(text)),
            Query::Composition | Query::Insertion => match (self.query, self.part, &steps(&text)[..]) {
                (Query::Composition, _, &[Some(only)]) => Ok(Action::AddComposition(only, only)),
                (Query::Composition, _, &[Some(first), Some(second)]) => Ok(Action::AddComposition(first, second)),
                (_, Part::Step(after), &[Some(of)]) => Ok(Action::InsertNeighbor { after, of }),
                (_, Part::Step(after), &[Some(first), Some(second)]) => {
                    Ok(Action::InsertComposition { after, of: (first, second) })
                }
                _ => Err(format!("“{text}” is not the number of one step or two, such as 3 3.")),
            },
            Query::Open => Ok(Action::Open(text)),
            Query::SaveSession => Ok(Action::SaveSession(text)),
            Query::SaveCertificate => Ok(Action::SaveCertificate(text)),
            Query::Export => Ok(Action::Export(text)),
        })
    }
}

/// The numbers in `3 4`, `3, 4` or `3 ∘ 4`, with `None` for any other word.
fn steps(text: &str) -> Vec<Option<usize>> {
    text.split([' ', ',', '*', '∘']).filter(|word| !word.is_empty()).map(|word| word.parse().ok()).collect()
}

impl App {
    /// The prompt, while an equation is being typed.
    pub(in crate::workbench) fn equation_prompt(&self) -> Option<&Prompt> {
        match &self.overlay {
            Some(Overlay::Prompt(prompt)) if prompt.query == Query::Equation => Some(prompt),
            _ => None,
        }
    }

    /// In the gallery a letter begins an equation, so the key that quits does so only when it is entered alone.
    pub(in crate::workbench) fn would_quit(&self) -> bool {
        let typed = self.equation_prompt().filter(|_| self.gallery.is_some()).map(|prompt| prompt.input.value());
        let chord = typed.filter(|text| text.chars().count() == 1).and_then(|text| text.parse().ok());
        chord.is_some_and(|chord| self.keys.action(&chord) == Some(&Action::Quit))
    }

    pub(super) fn ask(&mut self, query: Query) {
        let state = self.state.as_ref().filter(|_| self.gallery.is_none());
        let part = state.and_then(|state| state.part_to_edit()).unwrap_or(Part::Claim);
        let slide = self.current_slide();
        let file = |path: &Option<PathBuf>, usual: &str| {
            vec![Value::new("", path.as_ref().map_or(usual.into(), |path| path.to_string_lossy()))]
        };
        let choices = match (query, state.and_then(|state| state.certificate())) {
            (Query::Equation, _) => {
                let current = state.map(|state| state.question.to_string()).unwrap_or_default();
                let earlier = self.recent.equations.iter().filter(|earlier| **earlier != current);
                earlier.chain([&current]).map(|text| Value::new("", text)).collect()
            }
            (Query::SaveSession, _) => file(&self.session_path, "session.ron"),
            (Query::Open, _) => {
                let recent = self.recent.files.iter().rev().map(|path| Value::new("Recent files", path));
                let here = self.recent.files.is_empty().then(|| completions("")).into_iter().flatten();
                std::iter::once(Value::new("", ""))
                    .chain(recent)
                    .chain(here.map(|path| Value::new("This folder", path)))
                    .collect()
            }
            (Query::Caption, _) => {
                let caption = slide.zip(self.talk.as_ref()).map(|(slide, talk)| &talk.slides()[slide].caption);
                vec![Value::new("", caption.unwrap_or(&self.cancelled_caption))]
            }
            (Query::Title, _) => self.talk.iter().map(|talk| Value::new("", talk.title())).collect(),
            (Query::NewSlide, _) => Vec::new(),
            (Query::Range, _) => match self.usual_range() {
                Some(range) => vec![Value::new("", range)],
                None => return self.lacks_a_parameter(),
            },
            (Query::Export, _) if self.talk.as_ref().is_some_and(Talk::has_captions) => {
                file(&self.session_path.as_ref().map(|path| path.with_extension("html")), "talk.html")
            }
            (Query::Export, None) if self.state.is_some() => file(&None, "steps.tex"),
            (_, None) => return self.complain("There is no certificate to work on."),
            (Query::SaveCertificate, _) => file(&self.certificate_path, "certificate.ron"),
            (Query::Export, _) => {
                file(&self.certificate_path.as_ref().map(|path| path.with_extension("tex")), "proof.tex")
            }
            (Query::Composition | Query::Insertion, Some(certificate)) => match (certificate.succinct(), query, part) {
                (None, ..) => return self.complain("This proof has no chain of forms."),
                (Some(proof), Query::Composition, _) => vec![Value::new("", format!("{0} {0}", proof.steps.len()))],
                (_, _, Part::Step(number)) => vec![Value::new("", number)],
                _ => return self.complain("Select a step of the chain first."),
            },
            (Query::Number, Some(certificate)) => {
                numbers(certificate, part).into_iter().map(|entry| Value::new(entry.name, entry.value)).collect()
            }
            _ => Vec::new(),
        };
        if query == Query::Number && choices.is_empty() {
            return self
                .remark(format!("The checker works out {part} by itself; the certificate holds no number for it."));
        }
        let diagnosis =
            state.and_then(|state| state.checked.as_ref()?.diagnosis.as_ref()).filter(|_| query == Query::Number);
        let place = |entry: &Entry| choices.iter().position(|choice| entry.part == part && choice.name == entry.name);
        let mend = diagnosis.and_then(|diagnosis| {
            Some((place(&diagnosis.mend.as_ref()?.entry)?, &diagnosis.mend.as_ref()?.entry.value))
        });
        let noted = |at: usize| match mend {
            Some((mended, value)) if mended == at => (at, format!("suspect: try {value}")),
            _ => (at, "suspect".to_owned()),
        };
        let suspects: Vec<_> =
            diagnosis.iter().flat_map(|diagnosis| &diagnosis.suspects).filter_map(place).map(noted).collect();
        let likeliest = mend.map(|(at, _)| at).or(suspects.first().map(|(at, _)| *at));
        let first = if query == Query::Equation { choices.len() - 1 } else { likeliest.unwrap_or(0) };
        let mut prompt = Prompt {
            query,
            input: Input::default(),
            suggested: false,
            choices,
            chosen: 0,
            suspects,
            part,
            slide,
            echo: None,
        };
        prompt.choose(first);
        // From the Equation pane one edits the equation; from elsewhere, more likely, one wants another.
        prompt.suggested |= query == Query::Equation && state.is_some_and(|state| state.view.focus != Pane::Equation);
        self.player.iter_mut().for_each(|player| player.playing = false);
        (self.overlay, self.running) = (Some(Overlay::Prompt(Box::new(prompt))), false);
    }

    pub(super) fn ask_beginning_with(&mut self, text: String) {
        self.ask(Query::Equation);
        if let Some(Overlay::Prompt(prompt)) = &mut self.overlay {
            (prompt.input, prompt.suggested) = (Input::new(text), false);
            prompt.changed();
        }
    }

    pub(super) fn update_prompt(&mut self, action: &Action) {
        if *action == Action::Activate && self.would_quit() {
            self.overlay = None;
            return self.update(Action::Quit);
        }
        let Some(Overlay::Prompt(prompt)) = &mut self.overlay else { return };
        match action {
            // Recent files are listed from the latest down, and a habit from the shell reaches that one too.
            Action::Up if prompt.chosen == 0 && prompt.query.is_path() => prompt.choose(1),
            Action::Up if prompt.chosen > 0 => {
                // What was being typed is there again on the way back down.
                if prompt.query == Query::Equation && prompt.chosen + 1 == prompt.choices.len() {
                    prompt.choices[prompt.chosen].text = prompt.input.value().to_owned();
                }
                prompt.choose(prompt.chosen - 1);
            }
            Action::Down => prompt.choose(prompt.chosen + 1),
            Action::SelectRow(row) => prompt.choose(*row),
            Action::Activate => {
                let certificate = self.state.as_ref().and_then(|state| state.certificate());
                match prompt.answer(certificate.is_some_and(|certificate| certificate.succinct().is_some())) {
                    None => {}
                    Some(Err(error)) => self.complain(error),
                    Some(Ok(action)) => {
                        if matches!(action, Action::Caption(_)) {
                            self.cancelled_caption.clear();
                        }
                        self.overlay = None;
                        self.update(action);
                    }
                }
            }
            _ => {}
        }
    }
}
