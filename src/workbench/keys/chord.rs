//! A key with its modifiers, and its name in a key file.

use std::fmt;
use std::str::FromStr;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use serde::Deserialize;

const NAMES: [(&str, KeyCode); 16] = [
    ("up", KeyCode::Up),
    ("down", KeyCode::Down),
    ("left", KeyCode::Left),
    ("right", KeyCode::Right),
    ("pageup", KeyCode::PageUp),
    ("pagedown", KeyCode::PageDown),
    ("home", KeyCode::Home),
    ("end", KeyCode::End),
    ("enter", KeyCode::Enter),
    ("esc", KeyCode::Esc),
    ("tab", KeyCode::Tab),
    ("shift-tab", KeyCode::BackTab),
    ("backspace", KeyCode::Backspace),
    ("delete", KeyCode::Delete),
    ("insert", KeyCode::Insert),
    ("space", KeyCode::Char(' ')),
];

/// Shift is part of the key: `G`, not `shift-g`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub struct Chord {
    control: bool,
    alt: bool,
    key: String,
}

impl Chord {
    pub fn interrupt() -> Self {
        Chord { control: true, alt: false, key: "c".to_owned() }
    }

    /// The character that the key would type.
    pub fn typed(&self) -> Option<char> {
        let key = if self.key == "space" { " " } else { &self.key };
        key.parse().ok().filter(|_| !self.control && !self.alt)
    }

    pub fn of(event: &KeyEvent) -> Option<Self> {
        let key = match (NAMES.iter().find(|(_, code)| *code == event.code), event.code) {
            (Some((name, _)), _) => (*name).to_owned(),
            (_, KeyCode::Char(c)) => c.to_string(),
            (_, KeyCode::F(number)) => format!("f{number}"),
            _ => return None,
        };
        let held = |modifier| event.modifiers.contains(modifier);
        Some(Chord { control: held(KeyModifiers::CONTROL), alt: held(KeyModifiers::ALT), key })
    }

    /// A terminal has only 32 control codes, and some of them are other keys.
    pub fn why_never_sent(&self) -> Option<String> {
        let key = self.key.as_str();
        let (control, key) = match (key, key.parse::<char>()) {
            _ if !self.control => return None,
            ("i" | "I" | "tab", _) => (false, "tab".to_owned()),
            ("m" | "M" | "enter", _) => (false, "enter".to_owned()),
            ("[" | "esc", _) => (false, "esc".to_owned()),
            ("shift-tab" | "backspace", _) => (false, key.to_owned()),
            (_, Ok('a'..='z' | '4'..='7') | Err(_)) => return None,
            (_, Ok(capital @ 'A'..='Z')) => (true, capital.to_ascii_lowercase().to_string()),
            (_, Ok(_)) => return Some("ctrl goes only with a letter, 4 to 7, or a named key".to_owned()),
        };
        Some(format!("it arrives as {}", Chord { control, key, alt: self.alt }))
    }

    /// The name for the screen, where arrows can be arrows.
    pub fn shown(&self, ascii: bool) -> String {
        match self.to_string().as_str() {
            "up" if !ascii => "↑",
            "down" if !ascii => "↓",
            "left" if !ascii => "←",
            "right" if !ascii => "→",
            other => other,
        }
        .to_owned()
    }
}

impl FromStr for Chord {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (control, rest) = text.strip_prefix("ctrl-").map_or((false, text), |rest| (true, rest));
        let (alt, key) = rest.strip_prefix("alt-").map_or((false, rest), |key| (true, key));
        let character = key.parse::<char>().is_ok_and(|c| !c.is_control() && c != ' ');
        if character || (1..=24).any(|number| key == format!("f{number}")) || NAMES.iter().any(|(name, _)| *name == key)
        {
            return Ok(Chord { control, alt, key: key.to_owned() });
        }
        Err(format!(
            "{text:?} is not a key; write one such as \"x\", \"G\", \"ctrl-x\", \"alt-left\", \"pageup\" or \"f5\""
        ))
    }
}

impl TryFrom<String> for Chord {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl fmt::Display for Chord {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}{}", if self.control { "ctrl-" } else { "" }, if self.alt { "alt-" } else { "" }, self.key)
    }
}
