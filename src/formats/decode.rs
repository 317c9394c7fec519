//! Text files as people save them.

use super::files::{Files, PathKind};
use crate::error::{Error, Result};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::fmt::Display;
use std::io::Read;
use std::path::Path;

/// The text of some bytes, with LF line ends. A byte-order mark names the encoding. Without one,
/// UTF-16 and UTF-32 show by their zero bytes, and what is not valid UTF-8 is taken as
/// Windows-1252.
pub(crate) fn decode(bytes: &[u8]) -> String {
    let utf32 = |bytes: &[u8], word: fn([u8; 4]) -> u32| -> String {
        bytes
            .as_chunks::<4>()
            .0
            .iter()
            .map(|&unit| char::from_u32(word(unit)).unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    };
    let zeros = |parity: usize| {
        bytes
            .iter()
            .take(256)
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
            * 4
            > bytes.len().min(256)
    };
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0xff, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0xff, ..] => utf32(bytes, u32::from_be_bytes),
        _ => {
            let guess: &Encoding = match (zeros(0), zeros(1)) {
                (true, false) => UTF_16BE,
                (false, true) => UTF_16LE,
                _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
                _ => WINDOWS_1252,
            };
            guess.decode(bytes).0.into_owned()
        }
    };
    // Old Windows tools end a file with Ctrl-Z.
    text.trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}')
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}

/// The text of a file of at most `limit` bytes.
pub(crate) fn read_text(files: &dyn Files, path: &Path, limit: u64) -> Result<String> {
    read_bytes(files, path, limit).map(|bytes| decode(&bytes))
}

/// Whether [`decode`] can only guess what the letters beyond ASCII are.
pub(crate) fn is_guesswork(bytes: &[u8]) -> bool {
    std::str::from_utf8(bytes).is_err()
        && Encoding::for_bom(bytes).is_none()
        && !bytes.iter().take(256).any(|&byte| byte == 0)
}

/// The bytes of a text file, which may be at most `limit`.
pub(crate) fn read_bytes(files: &dyn Files, path: &Path, limit: u64) -> Result<Vec<u8>> {
    let name = path.display().to_string();
    let file = files.open(path).map_err(|cause| refusal(&name, cause))?;
    if matches!(files.kind(path), PathKind::File { bytes } if bytes > limit) {
        return Err(too_large(&name, limit));
    }
    read_all(file, &name, limit)
}

fn refusal(name: &str, why: impl Display) -> Error {
    Error::Io(format!("cannot read {name}: {why}"))
}

fn too_large(name: &str, limit: u64) -> Error {
    refusal(
        name,
        format_args!(
            "it is too large, over {}; split it",
            crate::words::bytes(limit as f64)
        ),
    )
}

/// The bytes of text that a reader has left, which may be at most `limit`. Errors call it `name`.
pub(crate) fn read_all(reader: impl Read, name: &str, limit: u64) -> Result<Vec<u8>> {
    let refuse = |why: &str| refusal(name, why);
    let mut bytes = Vec::new();
    reader
        .take(limit + 1)
        .read_to_end(&mut bytes)
        .map_err(|cause| refusal(name, cause))?;
    match bytes[..] {
        _ if bytes.len() as u64 > limit => Err(too_large(name, limit)),
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => Err(refuse(
            "it is a workbook or an archive, not text; save it as CSV",
        )),
        [0x1f, 0x8b, ..] => Err(refuse("it is compressed; unpack it with gunzip")),
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => {
            Err(refuse("it is a NumPy file, not text; save it as CSV"))
        }
        _ => Ok(bytes),
    }
}
