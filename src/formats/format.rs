//! The formats that numsg writes.

use super::files::{Files, PathKind};
use crate::error::{Result, invalid};
use crate::words::join;
use std::path::Path;

/// A file format, named by its extension.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Csv,
    Tsv,
    Json,
    Jsonl,
    Npy,
    Gap,
    Tex,
    Svg,
    Dot,
    Text,
    Html,
    /// Our own, which holds any data value or a session.
    Numsg,
}

impl Format {
    /// The formats that hold rows.
    pub(crate) const ROWS: &[Self] = &[
        Self::Csv,
        Self::Tsv,
        Self::Json,
        Self::Jsonl,
        Self::Npy,
        Self::Gap,
        Self::Tex,
    ];

    fn extension(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Tsv => "tsv",
            Self::Json => "json",
            Self::Jsonl => "jsonl",
            Self::Npy => "npy",
            Self::Gap => "g",
            Self::Tex => "tex",
            Self::Svg => "svg",
            Self::Dot => "dot",
            Self::Text => "txt",
            Self::Html => "html",
            Self::Numsg => "numsg",
        }
    }

    /// Whether a path has this format's extension, in either case.
    pub(crate) fn is_named_by(self, path: &Path) -> bool {
        path.extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case(self.extension()))
    }

    /// The one of `allowed` that the path names. A stream with no extension gets the first.
    pub(crate) fn of(files: &dyn Files, path: &Path, allowed: &[Self]) -> Result<Self> {
        match allowed.iter().find(|format| format.is_named_by(path)) {
            Some(&format) => Ok(format),
            None if path.extension().is_none() && is_stream(files, path) => Ok(allowed[0]),
            None => {
                let known = join(
                    allowed
                        .iter()
                        .map(|format| format!(".{}", format.extension())),
                    ", ",
                );
                let name = path.display().to_string();
                Err(invalid!(
                    "cannot tell the format of {name:?}: this can be saved as {known}"
                ))
            }
        }
    }
}

/// Whether a path is written in place. The path `-` is standard output.
pub(super) fn is_stream(files: &dyn Files, path: &Path) -> bool {
    let descriptors = ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"];
    path == Path::new("-")
        || descriptors.iter().any(|special| path.starts_with(special))
        || files.kind(path) == PathKind::Stream
}
