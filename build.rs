//! Embeds every file in `scripts/lessons`, in order of name, so that a new lesson is one new file.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=scripts/lessons");
    let mut paths: Vec<PathBuf> = fs::read_dir("scripts/lessons")?
        .map(|entry| Ok(entry?.path()))
        .collect::<io::Result<_>>()?;
    paths.retain(|path| {
        path.extension()
            .is_some_and(|extension| extension == "rhai")
    });
    paths.sort();
    // The folder is named only when the crate compiles, since this output may outlive a move of the
    // source.
    let entry = |path: &PathBuf| {
        format!(r#"include_bytes!(concat!(env!("CARGO_MANIFEST_DIR"), "/", {path:?})),"#)
    };
    let entries: String = paths.iter().map(entry).collect();
    fs::write(
        Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("lessons.rs"),
        format!("&[{entries}]"),
    )
}
