//! Dropped and saved files. The script holds their contents, outside the module's small memory.

use crate::script;
use numsg::shell::{Files, PathKind, Sink};
use numsg::{Context, Error, Result};
use serde_json::json;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, BufReader, Read};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

/// A browser keeps a download in memory until it is whole.
const LARGEST_FILE: u64 = 1_000_000_000;
const READ_BYTES: usize = 1 << 20;

#[derive(Clone, Default)]
pub(crate) struct PageFiles(Rc<RefCell<BTreeMap<PathBuf, PathKind>>>);

/// The one spelling of a path. There is only one root, which is also the working folder.
fn simplified(path: &Path) -> PathBuf {
    let mut simple = PathBuf::new();
    for component in path.components() {
        match component {
            Component::Normal(name) => simple.push(name),
            Component::ParentDir => drop(simple.pop()),
            _ => {}
        }
    }
    simple
}

impl PageFiles {
    pub(crate) fn add(&self, path: &Path, bytes: u64) {
        let path = simplified(path);
        let mut entries = self.0.borrow_mut();
        entries.extend(
            path.ancestors()
                .map(|folder| (folder.into(), PathKind::Folder)),
        );
        entries.insert(path, PathKind::File { bytes });
    }
}

impl Files for PageFiles {
    fn kind(&self, path: &Path) -> PathKind {
        let found = self.0.borrow().get(&simplified(path)).copied();
        found.unwrap_or(PathKind::Missing)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        if !matches!(self.kind(path), PathKind::File { .. }) {
            let advice = "there is no such file here; drop it on the page first";
            return Err(io::Error::new(io::ErrorKind::NotFound, advice));
        }
        let reader = Reader {
            path: simplified(path).display().to_string(),
            position: 0,
        };
        Ok(Box::new(BufReader::with_capacity(READ_BYTES, reader)))
    }

    fn create(&self, _: &Context, path: &Path, least_bytes: f64) -> Result<Box<dyn Sink>> {
        if self.kind(path) == PathKind::Folder {
            return Err(Error::Io(format!(
                "cannot write {}: it is a folder",
                path.display()
            )));
        }
        let draft = Draft {
            files: self.clone(),
            path: simplified(path),
            bytes: 0,
        };
        draft.check_size(least_bytes as u64)?;
        Ok(Box::new(draft))
    }

    fn make_folder(&self, path: &Path) -> io::Result<()> {
        let mut entries = self.0.borrow_mut();
        for folder in simplified(path).ancestors() {
            if *entries.entry(folder.into()).or_insert(PathKind::Folder) != PathKind::Folder {
                return Err(io::ErrorKind::AlreadyExists.into());
            }
        }
        Ok(())
    }

    fn names(&self, folder: &Path) -> Vec<String> {
        let folder = simplified(folder);
        let entries = self.0.borrow();
        let inside = entries.keys().filter(|path| path.parent() == Some(&folder));
        inside
            .filter_map(|path| Some(path.file_name()?.to_str()?.into()))
            .collect()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        simplified(path)
    }
}

struct Reader {
    path: String,
    position: u64,
}

impl Read for Reader {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = script::read(&self.path, self.position, out).ok_or_else(|| {
            io::Error::other("it has changed or moved; drop it on the page again")
        })?;
        self.position += count as u64;
        Ok(count)
    }
}

/// The file that is being saved. There is one at a time, since no script runs during a save.
struct Draft {
    files: PageFiles,
    path: PathBuf,
    bytes: u64,
}

impl Draft {
    fn check_size(&self, bytes: u64) -> Result<()> {
        if bytes <= LARGEST_FILE {
            return Ok(());
        }
        Err(Error::Io(format!(
            "cannot write {}: in a browser a file may have 1 GB at most; save a slice, or install numsg",
            self.path.display()
        )))
    }
}

impl Sink for Draft {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.bytes += bytes.len() as u64;
        self.check_size(self.bytes).map(|()| script::write(bytes))
    }

    fn finish(self: Box<Self>) -> Result<()> {
        self.files.add(&self.path, self.bytes);
        script::emit(&json!({"kind": "finishFile", "path": self.path.display().to_string()}));
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        script::emit(&json!({"kind": "forgetDraft"}));
    }
}
