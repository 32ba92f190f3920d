//! One selectable row of a pane, before it is fitted to a width.

use super::glossary::Term;
use super::notation::{GLUE, glued, with_formulas_glued, written};
use super::theme::Tone;
use crate::report::Number;
use crate::report::phrase::{Phrase, Piece};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mark {
    #[default]
    None,
    Holds,
    Fails,
    Doubtful,
    /// The check stopped before it came here.
    Unchecked,
}

impl Mark {
    pub fn of(holds: bool) -> Self {
        if holds { Mark::Holds } else { Mark::Fails }
    }

    pub fn symbol(self, ascii: bool) -> &'static str {
        match (self, ascii) {
            (Mark::None, _) => "",
            (Mark::Holds, _) => "✓ ",
            (Mark::Fails, _) => "✗ ",
            (Mark::Doubtful, false) => "? ",
            (Mark::Doubtful, true) => "?? ",
            (Mark::Unchecked, false) => "· ",
            (Mark::Unchecked, true) => ".. ",
        }
    }

    pub fn tone(self) -> Tone {
        match self {
            Mark::Holds => Tone::Good,
            Mark::Fails => Tone::Bad,
            Mark::Doubtful => Tone::Warning,
            Mark::None | Mark::Unchecked => Tone::Muted,
        }
    }
}

/// Something that can be opened in full or copied.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    pub name: String,
    pub text: String,
}

impl Value {
    pub fn new(name: impl Into<String>, text: impl ToString) -> Self {
        Value { name: name.into(), text: text.to_string() }
    }
}

/// Numbers are held in full, and shortened only when drawn.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub mark: Mark,
    pub label: String,
    pub label_tone: Option<Tone>,
    /// May have several lines.
    pub text: String,
    pub tone: Tone,
    /// Drawn after the text, with its columns aligned.
    pub matrix: Vec<Vec<String>>,
    /// Drawn at the right edge, line for line with the text.
    pub note: String,
    /// Whether the text is prose, to be wrapped.
    pub wraps: bool,
    /// Advice, drawn under the text.
    pub aside: String,
    /// The symbols that the glossary explains for this row.
    pub terms: Vec<Term>,
    /// What the row establishes, in plain words.
    pub why: String,
    /// Where the paper has it, such as `Lemma 6.3, (6.24)`.
    pub citation: &'static str,
    pub values: Vec<Value>,
}

impl Row {
    pub fn new(label: impl Into<String>, text: impl ToString) -> Self {
        Row { label: label.into(), text: text.to_string(), ..Row::default() }
    }

    pub fn prose(text: impl ToString) -> Self {
        Row { wraps: true, ..Row::new("", with_formulas_glued(&text.to_string())) }
    }

    /// Prose that breaks between its clauses.
    pub fn clauses<S: AsRef<str>>(label: impl Into<String>, clauses: impl IntoIterator<Item = S>) -> Self {
        let clauses: Vec<_> = clauses.into_iter().map(|clause| glued(clause.as_ref())).collect();
        Row { wraps: true, ..Row::new(label, clauses.join(" ")) }
    }

    /// One paragraph for each phrase, broken outside its formulas.
    pub fn phrases(label: impl Into<String>, phrases: &[Phrase]) -> Self {
        let paragraphs: Vec<_> = phrases.iter().map(unbroken).collect();
        Row { wraps: true, ..Row::new(label, paragraphs.join("\n")) }
    }

    pub fn terms(mut self, terms: &[Term]) -> Self {
        self.terms.extend(terms);
        self
    }

    /// The text on one line.
    pub fn plain(&self) -> String {
        self.text.replace('\n', "; ").replace(GLUE, " ")
    }

    pub fn matrix<T: ToString, const C: usize>(label: impl Into<String>, rows: &[[T; C]]) -> Self {
        Row { matrix: rows.iter().map(|row| row.iter().map(T::to_string).collect()).collect(), ..Row::new(label, "") }
    }

    pub fn why(self, why: impl Into<String>) -> Self {
        Row { why: why.into(), ..self }
    }

    pub fn citing(self, citation: &'static str) -> Self {
        Row { citation, ..self }
    }

    pub fn note(self, note: impl ToString) -> Self {
        Row { note: note.to_string(), ..self }
    }

    pub fn tone(self, tone: Tone) -> Self {
        Row { tone, ..self }
    }

    pub fn label_tone(self, tone: Tone) -> Self {
        Row { label_tone: Some(tone), ..self }
    }

    pub fn mark(self, mark: Mark) -> Self {
        Row { mark, ..self }
    }

    pub fn value(mut self, name: impl Into<String>, text: impl ToString) -> Self {
        self.values.push(Value::new(name, text));
        self
    }

    /// The number as a value, or if it is too long to hold, its ends and its length.
    pub fn number(self, name: &str, number: &Number) -> Self {
        match &number.value {
            Some(value) => self.value(name, value),
            None => self
                .value(format!("ends of {name}"), written(number))
                .value(format!("length of {name}"), &number.digits),
        }
    }

    /// The row's own values if it names any, and otherwise whatever it shows.
    pub fn contents(&self) -> Vec<Value> {
        if !self.values.is_empty() {
            return self.values.clone();
        }
        let mut contents = Vec::new();
        if !self.text.is_empty() {
            contents.push(Value::new(self.label.trim(), self.plain()));
        }
        for (i, row) in self.matrix.iter().enumerate() {
            contents.extend(row.iter().enumerate().map(|(j, cell)| Value::new(entry_name(i, j), cell)));
        }
        contents
    }
}

pub fn unbroken(Phrase(pieces): &Phrase) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Words(text) => text.clone(),
        Piece::Math(text) => glued(text),
    };
    pieces.iter().map(piece).collect()
}

pub fn entry_name(row: usize, column: usize) -> String {
    format!("row {}, column {}", row + 1, column + 1)
}
