//! Files, written and read.

mod decode;
mod disk;
pub(crate) mod escape;
mod files;
mod format;
mod read;
mod rows;

pub(crate) use decode::{decode, read_all, read_text};
pub use disk::Disk;
pub(crate) use disk::standard_output;
pub use files::{Files, PathKind, Sink};
pub(crate) use format::Format;
pub(crate) use read::parse_rows;
pub(crate) use rows::{npy_header, write_rows};
