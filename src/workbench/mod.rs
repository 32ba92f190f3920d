//! The workbench: a debugger for certificates.
//!
//! A key becomes an [`action::Action`], `app::route` gives it to its handler, and `screen` shows the result. What a
//! session replays is the [`state::State`]; it never sees a key, a clock or the size of the screen.
//!
//! Each module imports only from those in the groups above its own. docs/architecture.md has the map.

mod part;
mod text;
mod theme;

mod selection;

mod action;
mod glossary;
mod notation;
mod paper;

mod numbers;
mod question;
mod row;

mod canvas;
mod checked;
mod classes;
mod derivation;
mod keys;
mod recent;

mod build;
mod outline;

mod state;

mod session;

mod source;
mod talk;

mod gallery;

mod app;

mod panes;

mod screen;

mod page;

#[cfg(any(test, feature = "internals"))]
pub mod internals;
mod terminal;

#[cfg(test)]
mod tests;

pub use app::App;
pub use gallery::tour;
pub use keys::Keys;
pub use page::page;
pub use recent::Recent;
pub use screen::headless::last_frame;
pub use session::Session;
pub use source::Source;
pub use terminal::run;
pub use theme::Theme;
