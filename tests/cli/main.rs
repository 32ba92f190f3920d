//! The binary, run as people run it. One module a topic.

#[cfg(feature = "solver")]
mod batch;
mod certificates;
mod check;
#[cfg(feature = "solver")]
mod classes;
mod coq;
#[cfg(feature = "solver")]
mod corpus;
mod exports;
mod installation;
#[cfg(feature = "solver")]
mod languages;
mod lean;
#[cfg(all(feature = "solver", target_os = "linux"))]
mod limits;
#[cfg(all(feature = "solver", unix))]
mod long_runs;
#[cfg(all(feature = "solver", target_os = "linux"))]
mod page;
mod programs;
#[cfg(feature = "solver")]
mod rational;
#[cfg(feature = "solver")]
mod reading;
#[cfg(all(feature = "solver", unix))]
mod readme;
#[cfg(feature = "solver")]
mod replay;
#[cfg(all(feature = "solver", unix))]
mod resuming;
#[cfg(feature = "solver")]
mod solve;
#[cfg(feature = "solver")]
mod steps;
#[cfg(all(feature = "solver", unix))]
mod stopping;
#[cfg(feature = "solver")]
mod survey;
#[cfg(all(feature = "solver", unix))]
mod workbench;
