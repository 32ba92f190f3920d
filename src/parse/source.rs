//! What a statement is read from: a text, or several texts and trees that are each a whole clause or more.

use crate::limits::PROBLEM_BYTES;
use crate::statement::{ParseError, Parsed, Proposition, PropositionKind, Span};

/// Each part is read by itself, so that none can run on into the next.
#[derive(Clone, Debug, Default)]
pub struct Source {
    /// All the parts in a row, for errors to point into. A tree stands here as it is printed.
    text: String,
    parts: Vec<Part>,
}

#[derive(Clone, Debug)]
pub(super) struct Part {
    pub span: Span,
    /// `None` for a text.
    pub tree: Option<Proposition>,
}

impl From<&str> for Source {
    fn from(text: &str) -> Self {
        Source { text: text.to_owned(), parts: vec![Part { span: 0..text.len(), tree: None }] }
    }
}

impl Source {
    pub fn add_text(&mut self, text: &str) {
        let span = self.append(text);
        self.parts.push(Part { span, tree: None });
    }

    /// The spans in the tree are replaced by that of its printed text.
    pub fn add_tree(&mut self, mut tree: Proposition) {
        let span = self.append(&tree.to_string());
        place(&mut tree, &span);
        self.parts.push(Part { span, tree: Some(tree) });
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn parts(&self) -> &[Part] {
        &self.parts
    }

    fn append(&mut self, text: &str) -> Span {
        if !self.parts.is_empty() {
            self.text += ",\n";
        }
        self.text += text;
        self.text.len() - text.len()..self.text.len()
    }
}

fn place(tree: &mut Proposition, span: &Span) {
    tree.span = span.clone();
    tree.terms_mut().for_each(|term| term.each_mut(&mut |part| part.span = span.clone()));
    match &mut tree.kind {
        PropositionKind::All(parts) | PropositionKind::Any(parts) => {
            parts.iter_mut().for_each(|part| place(part, span))
        }
        PropositionKind::Not(inner) => place(inner, span),
        _ => {}
    }
}

pub(super) fn within_limit(text: &str) -> Parsed<()> {
    if text.len() <= PROBLEM_BYTES {
        return Ok(());
    }
    Err(ParseError::new(&(0..text.len()), format!("the text is past the limit of {PROBLEM_BYTES} bytes")))
}
