//! The hidden file that takes a file's place once it is whole.

use crate::context::{lock, system};
use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use tempfile::TempPath;

/// The hidden files that the process has now.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Deletes every hidden file, for a process that is about to end. Whoever then starts or finishes
/// one waits for that end.
#[cfg(feature = "terminal")]
pub(crate) fn abandon_unfinished_files() {
    let unfinished = lock(&UNFINISHED);
    for path in unfinished.iter() {
        fs::remove_file(path).ok();
    }
    std::mem::forget(unfinished);
}

/// A path's entry in [`UNFINISHED`].
struct Listed(PathBuf);

impl Drop for Listed {
    fn drop(&mut self) {
        lock(&UNFINISHED).retain(|path| *path != self.0);
    }
}

/// It is deleted if it is dropped before it has replaced its target.
pub(super) struct HiddenFile {
    pub(super) file: File,
    path: TempPath,
    listed: Listed,
    target: PathBuf,
}

impl HiddenFile {
    /// Starts one in `folder`, which must be the target's.
    pub(super) fn new(folder: &Path, target: &Path) -> io::Result<Self> {
        // Opening it ourselves gives it the permissions of any new file, and not a temporary one's.
        let open = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        let mut unfinished = lock(&UNFINISHED);
        let (file, path) = tempfile::Builder::new()
            .prefix(".numsg-")
            .suffix(".part")
            .make_in(folder, open)?
            .into_parts();
        unfinished.push(path.to_path_buf());
        Ok(Self {
            file,
            listed: Listed(path.to_path_buf()),
            path,
            target: target.into(),
        })
    }

    /// Whether an older file would be lost with it, if the machine failed after the rename.
    pub(super) fn replaces_a_file(&self) -> bool {
        fs::exists(&self.target).unwrap_or(true)
    }

    /// Waits until its contents are on the disk, where the file system can tell.
    pub(super) fn sync(&self) -> io::Result<()> {
        self.file.sync_all().or_else(|cause| match cause.kind() {
            ErrorKind::Unsupported | ErrorKind::InvalidInput => Ok(()),
            _ => Err(cause),
        })
    }

    /// Gives it the target's name. It is closed first, since that is when NFS reports a full quota.
    pub(super) fn replace_target(self) -> io::Result<()> {
        system::close(self.file)?;
        self.path.persist(self.target)?;
        drop(self.listed);
        Ok(())
    }
}
