//! The machine's own files. One that is written appears whole or not at all.

use super::files::{Files, PathKind, Sink};
use super::format::is_stream;
use super::hidden::HiddenFile;
use crate::context::{Context, system};
use crate::error::{Error, Result};
use crate::words;
use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

/// The machine's own file system. Writing to the path `-` writes to standard output.
#[derive(Debug, Clone, Copy)]
pub struct Disk;

impl Files for Disk {
    fn kind(&self, path: &Path) -> PathKind {
        match fs::metadata(path) {
            Err(_) => PathKind::Missing,
            Ok(found) if found.is_file() => PathKind::File { bytes: found.len() },
            Ok(found) if found.is_dir() => PathKind::Folder,
            Ok(_) => PathKind::Stream,
        }
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(File::open(path)?))
    }

    fn create(&self, context: &Context, path: &Path, least_bytes: f64) -> Result<Box<dyn Sink>> {
        if path == Path::new("-") {
            return Ok(standard_output(context));
        }
        let name = path.display().to_string();
        let destination = if is_stream(self, path) {
            let file = open_in_place(context, path)?.map_err(|cause| failure(&name, &cause))?;
            Destination::InPlace(file)
        } else {
            open_beside(path, &name, least_bytes)?
        };
        Ok(Box::new(DiskSink {
            context: context.clone(),
            name,
            destination,
            is_durable: false,
        }))
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        fs::create_dir_all(path)
    }

    fn names(&self, folder: &Path) -> Vec<String> {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        entries
            .filter_map(|entry| entry.file_name().into_string().ok())
            .collect()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.into())
    }
}

enum Destination {
    Stdout,
    InPlace(File),
    Beside(HiddenFile),
}

struct DiskSink {
    context: Context,
    /// The file, as a message names it.
    name: String,
    destination: Destination,
    is_durable: bool,
}

pub(crate) fn standard_output(context: &Context) -> Box<dyn Sink> {
    Box::new(DiskSink {
        context: context.clone(),
        name: "to standard output".into(),
        destination: Destination::Stdout,
        is_durable: false,
    })
}

impl Sink for DiskSink {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        match &mut self.destination {
            Destination::Stdout => io::stdout().lock().write_all(bytes),
            Destination::InPlace(file) => file.write_all(bytes),
            Destination::Beside(hidden) => hidden.file.write_all(bytes),
        }
        .map_err(|cause| failure(&self.name, &cause))
    }

    fn make_durable(&mut self) {
        self.is_durable = true;
    }

    fn finish(self: Box<Self>) -> Result<()> {
        let failed = |cause: io::Error| failure(&self.name, &cause);
        if let Destination::Beside(hidden) = &self.destination
            && (self.is_durable || hidden.replaces_a_file())
        {
            self.context.poll()?;
            hidden.sync().map_err(failed)?;
        }
        self.context.poll()?;
        match self.destination {
            Destination::Stdout => io::stdout().flush(),
            Destination::InPlace(file) => system::close(file),
            Destination::Beside(hidden) => hidden.replace_target(),
        }
        .map_err(failed)
    }
}

fn failure(name: &str, cause: &io::Error) -> Error {
    match cause.kind() {
        ErrorKind::BrokenPipe => Error::ClosedPipe,
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => {
            Error::Io(format!("cannot write {name}: the disk is full ({cause})"))
        }
        _ => Error::Io(format!("cannot write {name}: {cause}")),
    }
}

/// Opens the hidden file that will replace the one at `path`.
fn open_beside(path: &Path, name: &str, least_bytes: f64) -> Result<Destination> {
    let refuse = |why: String| Error::Io(format!("cannot write {name}: {why}"));
    // Through a link, it is the file at the far end that is replaced.
    let follow = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    let target = std::iter::successors(Some(path.to_path_buf()), follow)
        .take(40)
        .last()
        .unwrap_or_default();
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    let older = fs::metadata(&target).ok();
    if !folder.is_dir() {
        return Err(refuse(format!(
            "no such folder or directory: {}",
            folder.display()
        )));
    } else if older.as_ref().is_some_and(fs::Metadata::is_dir) {
        return Err(refuse("it is a folder".into()));
    } else if older
        .as_ref()
        .is_some_and(|older| older.permissions().readonly())
    {
        return Err(refuse("it is read-only".into()));
    }
    if let Some(free) = system::free_disk_bytes(folder).filter(|&free| (free as f64) < least_bytes)
    {
        let needed = words::bytes(least_bytes);
        let free = words::bytes(free as f64);
        return Err(refuse(format!(
            "it would take at least {needed}, and the disk has {free} of free space; save a \
             slice, a shard or a sample"
        )));
    }
    let hidden = HiddenFile::new(folder, &target).map_err(|cause| failure(name, &cause))?;
    // More than this would be slow on a file system in memory, and could not be interrupted.
    system::reserve_disk(&hidden.file, least_bytes.min(256e6) as u64);
    if let Some(older) = older {
        // Some file systems have no permissions to keep.
        hidden.file.set_permissions(older.permissions()).ok();
    }
    Ok(Destination::Beside(hidden))
}

/// Opening a pipe blocks until it has a reader, so that waits on a thread which Ctrl-C can abandon.
fn open_in_place(context: &Context, path: &Path) -> Result<io::Result<File>> {
    let path = path.to_path_buf();
    let (sender, receiver) = std::sync::mpsc::channel();
    if let Err(cause) = std::thread::Builder::new()
        .spawn(move || sender.send(OpenOptions::new().append(true).open(path)).ok())
    {
        return Ok(Err(cause));
    }
    loop {
        context.poll()?;
        if let Ok(opened) = receiver.recv_timeout(std::time::Duration::from_millis(20)) {
            return Ok(opened);
        }
    }
}
