//! The workbench: a debugger for certificates.
//!
//! A key becomes an [`action::Action`], the action updates the [`app::App`], and `draw` shows the result. The part of
//! the state that a session replays is the [`bench::Bench`]; it never sees a key, a clock or the size of the screen.

mod action;
mod app;
mod bench;
mod derivation;
mod draw;
mod gallery;
#[cfg(any(test, feature = "internals"))]
pub mod internals;
mod keys;
mod notation;
mod outline;
mod panes;
mod question;
mod row;
mod session;
mod source;
mod study;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;

pub use app::App;
pub use draw::headless::last_frame;
pub use gallery::tour;
pub use keys::Keys;
pub use question::Question;
pub use session::Session;
pub use source::Source;
pub use terminal::run;
pub use theme::Theme;
