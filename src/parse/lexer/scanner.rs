//! A cursor over the characters of a text, in their plain forms.

use super::characters::plain;
use crate::statement::Span;

#[derive(Clone, Copy)]
pub struct Scanner<'a> {
    pub text: &'a str,
    /// The byte at which the next character begins.
    pub at: usize,
}

impl<'a> Scanner<'a> {
    pub fn ahead(&self) -> impl Iterator<Item = char> + Clone + use<'a> {
        self.text[self.at..].chars().map(plain)
    }

    pub fn peek(&self, distance: usize) -> Option<char> {
        self.ahead().nth(distance)
    }

    pub fn sees(&self, distance: usize, test: impl Fn(char) -> bool) -> bool {
        self.peek(distance).is_some_and(test)
    }

    pub fn starts_with(&self, expected: &str) -> bool {
        let mut ahead = self.ahead();
        expected.chars().all(|c| ahead.next() == Some(c))
    }

    pub fn skip(&mut self, characters: usize) {
        self.at += self.text[self.at..].chars().take(characters).map(char::len_utf8).sum::<usize>();
    }

    pub fn eat(&mut self, expected: &str) -> bool {
        let found = self.starts_with(expected);
        if found {
            self.skip(expected.chars().count());
        }
        found
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> String {
        let run: String = self.ahead().take_while(|&c| test(c)).collect();
        self.skip(run.chars().count());
        run
    }

    /// Passes over any white space, and says whether there was some.
    pub fn skip_spaces(&mut self) -> bool {
        !self.take_while(char::is_whitespace).is_empty()
    }

    /// Takes a run of the ten characters in `digits`, and returns it in ASCII.
    pub fn take_digits_of(&mut self, digits: &str) -> String {
        let run = self.take_while(|c| digits.contains(c));
        run.chars().filter_map(|c| digits.chars().zip('0'..='9').find(|pair| pair.0 == c)).map(|pair| pair.1).collect()
    }

    pub fn since(&self, start: usize) -> Span {
        start..self.at
    }
}
