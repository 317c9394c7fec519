//! The binary from outside. The tests that need another program are ignored; `.ci/run` runs those
//! too.

mod advice;
mod algebra;
mod calls;
mod cases;
mod cluster;
mod collections;
mod command_line;
mod conditions;
#[cfg(target_os = "linux")]
mod durability;
mod families;
mod figures;
mod files;
#[cfg(unix)]
mod gap;
#[cfg(target_os = "linux")]
mod gpu;
mod history;
mod language;
mod large;
#[cfg(target_os = "linux")]
mod limits;
mod manual;
#[cfg(unix)]
mod prompt;
mod reading;
mod run;
mod snapshots;
#[cfg(target_os = "linux")]
#[path = "../stand_in/mod.rs"]
mod stand_in;
mod stored;
mod writing;
