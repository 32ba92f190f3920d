//! The binary, run as people run it. One module a topic.

#[cfg(feature = "solver")]
mod batch;
mod exports;
mod installation;
#[cfg(all(feature = "solver", target_os = "linux"))]
mod limits;
mod programs;
#[cfg(feature = "solver")]
mod replay;
#[cfg(all(feature = "solver", unix))]
mod workbench;
