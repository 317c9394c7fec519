//! A file system, as far as numsg needs one.

use crate::context::Context;
use crate::error::Result;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// What a path leads to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PathKind {
    /// Nothing is there.
    Missing,
    /// An ordinary file.
    File {
        /// Its length.
        bytes: u64,
    },
    /// A folder.
    Folder,
    /// Standard output, a pipe or a device. It is written in place, since it cannot be replaced.
    Stream,
}

/// A file that is being written. If it is dropped unfinished, any older file of its name stays.
pub trait Sink {
    /// Adds bytes at the end.
    fn write(&mut self, bytes: &[u8]) -> Result<()>;

    /// Asks that the contents be on the disk before the file appears, so that a power cut cannot
    /// leave it cut short.
    fn make_durable(&mut self) {}

    /// Makes the file appear under its name.
    fn finish(self: Box<Self>) -> Result<()>;
}

impl Sink for Vec<u8> {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.extend_from_slice(bytes);
        Ok(())
    }

    fn finish(self: Box<Self>) -> Result<()> {
        Ok(())
    }
}

/// The machine's own [`Disk`](super::Disk), or something that stands in for it.
pub trait Files {
    /// What a path leads to, with links followed.
    fn kind(&self, path: &Path) -> PathKind;

    /// Opens a file to read.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>>;

    /// Starts a file that will take at least `least_bytes`.
    fn create(&self, context: &Context, path: &Path, least_bytes: f64) -> Result<Box<dyn Sink>>;

    /// Makes a folder and those above it, unless it is there already.
    fn make_folder(&self, path: &Path) -> io::Result<()>;

    /// The names in a folder. There are none if it cannot be read.
    fn names(&self, folder: &Path) -> Vec<String>;

    /// One spelling for all the paths that lead to the same file.
    fn identity(&self, path: &Path) -> PathBuf {
        path.into()
    }

    /// Writes a small file in one go.
    fn save(&self, context: &Context, path: &Path, contents: &[u8]) -> Result<()> {
        let mut sink = self.create(context, path, contents.len() as f64)?;
        sink.write(contents)?;
        sink.finish()
    }
}
