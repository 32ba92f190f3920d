//! A worked solution of the question, on the screen or in a file.

use super::App;
use super::jobs::Product;
use crate::api::{Answer, Comparison, Options};
use crate::control::Control;
use crate::files::write_atomically;
use crate::handle::Handle;
use crate::report::worked::Steps;
use crate::workbench::action::Action;
use crate::workbench::question::Question;

/// What a popup holds on the narrowest screen.
const WIDTH: usize = 75;

fn steps(question: &Question, control: &Control) -> Result<Steps, String> {
    let options = Options { control: control.clone(), ..Options::default() };
    let steps = match question {
        Question::Problem(problem) => Answer::new((**problem).clone(), &options, 1).steps(None, control),
        Question::Forms(forms) => Comparison::new(forms, &options).steps(&Handle(control.clone())),
    };
    steps.map_err(|stop| format!("This is undecided, so there are no steps: {stop}."))
}

pub(super) fn shown(steps: &Steps) -> Product {
    Product::Steps(steps.text_within(WIDTH).lines().map(str::to_owned).collect())
}

type Format = fn(&Steps) -> String;

/// The format of a worked solution that a file's name asks for, if any.
pub fn format_of(name: &str) -> Option<Format> {
    let formats: [(_, Format); 3] = [(".txt", Steps::text), (".md", Steps::markdown), ("steps.tex", Steps::latex)];
    formats.into_iter().find(|(ending, _)| name.to_lowercase().ends_with(ending)).map(|(_, format)| format)
}

impl App {
    pub(super) fn show_steps(&mut self) {
        let Some(question) = self.state.as_ref().map(|state| state.question.clone()) else { return };
        self.start(move |control| steps(&question, control).map_or_else(Product::Failed, |steps| shown(&steps)));
    }

    pub(super) fn export_steps(&mut self, typed: String, format: Format) {
        let Some(question) = self.state.as_ref().map(|state| state.question.clone()) else {
            return self.complain("There is no question to work out.");
        };
        let Some(path) = self.writable(&typed, None, Action::Export) else { return };
        self.start(move |control| {
            let write =
                |steps: Steps| write_atomically(&path, format(&steps).as_bytes()).map_err(|error| error.to_string());
            let written = steps(&question, control).and_then(write);
            written.map_or_else(Product::Failed, |()| {
                Product::Written(format!("Exported the worked solution as {typed}."))
            })
        });
    }
}
