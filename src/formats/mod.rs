//! Files, written and read.

#[cfg(feature = "shell")]
mod decode;
mod disk;
#[cfg(feature = "shell")]
pub(crate) mod escape;
mod files;
mod format;
mod hidden;
#[cfg(feature = "shell")]
pub(crate) mod read;
mod rows;
mod tabular;
pub(crate) mod tex;

#[cfg(feature = "shell")]
pub(crate) use decode::{decode, is_guesswork, read_all, read_bytes, read_text};
pub use disk::Disk;
pub(crate) use disk::standard_output;
pub use files::{Files, PathKind, Sink};
pub(crate) use format::Format;
#[cfg(feature = "terminal")]
pub(crate) use hidden::abandon_unfinished_files;
pub(crate) use rows::{npy_header, write_rows};
#[cfg(feature = "shell")]
pub(crate) use tabular::Tabular;
