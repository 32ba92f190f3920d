//! The binary, run as people run it. One module a topic.

#[cfg(feature = "solver")]
mod replay;
#[cfg(all(feature = "solver", unix))]
mod workbench;
