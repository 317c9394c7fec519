//! A CUDA driver that interprets our PTX. `libcuda.c` has its settings.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

/// A folder with `libcuda.so.1` in it, for `LD_LIBRARY_PATH`.
pub fn folder() -> &'static Path {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stand_in/libcuda.c");
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("ptx");
        std::fs::create_dir_all(&folder).unwrap();
        let built = tempfile::NamedTempFile::new_in(&folder)
            .unwrap()
            .into_temp_path();
        let mut compiler = Command::new("gcc");
        compiler
            .args([
                "-O3", "-Wall", "-Werror", "-shared", "-fPIC", "-pthread", "-o",
            ])
            .arg(&built)
            .arg(source);
        assert!(compiler.status().expect("gcc must be installed").success());
        built.persist(folder.join("libcuda.so.1")).unwrap();
        folder
    })
}

/// The lines of the driver's log: each an event, such as a kernel's name, with its counts.
pub struct Log(Vec<(String, BTreeMap<String, u64>)>);

impl Log {
    /// What has been logged since the last call. None of it may be a fault.
    pub fn take(path: impl AsRef<Path>) -> Self {
        let text = std::fs::read_to_string(&path).unwrap_or_default();
        std::fs::write(path, "").unwrap();
        let event = |line: &str| {
            assert!(!line.starts_with("fault"), "{line}");
            let counts = line.split(' ').filter_map(|field| field.split_once('='));
            let counts = counts.map(|(name, count)| (name.into(), count.parse().unwrap()));
            (line.split(' ').next().unwrap().into(), counts.collect())
        };
        Self(text.lines().map(event).collect())
    }

    /// One count from each event of a kind that has it. The kind "" is any.
    pub fn counts(&self, kind: &str, name: &str) -> impl Iterator<Item = u64> {
        let events = self
            .0
            .iter()
            .filter(move |event| kind.is_empty() || event.0 == kind);
        events.filter_map(move |event| event.1.get(name).copied())
    }

    pub fn total(&self, kind: &str, name: &str) -> u64 {
        self.counts(kind, name).sum()
    }

    pub fn launches(&self) -> usize {
        self.counts("", "threads").count()
    }
}
