//! The shell, with no terminal: it runs input over a [`Host`].
//!
//! It is public for numsg's own front ends, and is no part of the library's API.

mod answers;
mod api;
pub mod bridge;
mod complete;
mod diagnose;
mod engine;
mod failure;
mod highlight;
mod imports;
mod interpreter;
mod lower;
mod positions;
mod remember;
mod sessions;
mod translator;
mod tutor;
mod workspace;

pub use crate::commands::{parse_size, parse_task};
pub use crate::formats::{Disk, Files, PathKind, Sink};
pub use crate::host::Host;
pub use crate::render::{Document, Phrase, SLOW, Screen, Style, progress_line};
pub use crate::values::CountingAllocator;
pub use api::{Ending, Shell};
pub use complete::{Completion, Completions};
