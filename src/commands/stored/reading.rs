//! Reading a value or a session. Nothing changes until the whole file has been read.

use super::decode::decode;
use super::tags::{FORMAT, Reviver, Tags, cast, strings};
use crate::commands::state::State;
use crate::error::{Error, Result, invalid};
use crate::formats::read_text;
use rhai::{Array, Dynamic, Map};
use serde::de::IgnoredAny;
use serde_json::value::RawValue;
use std::collections::BTreeMap;
use std::path::Path;

/// A file's fields, each still as JSON.
struct Envelope<'a>(BTreeMap<String, &'a RawValue>);

impl<'a> Envelope<'a> {
    /// Fails unless the text is whole, has a format that we know, and holds the `wanted` contents.
    fn open(text: &'a str, wanted: &str) -> Result<Self> {
        const FOREIGN: &str =
            "it is no .numsg file; read_rows, read_table and read_json read other files";
        let envelope = Self(serde_json::from_str(text).map_err(|cause| match cause {
            _ if text.trim().is_empty() => invalid!("it is empty"),
            _ if !text.contains("\"format\"") && !"{\"format\"".starts_with(text) => {
                invalid!("{FOREIGN}")
            }
            _ if cause.is_eof() => invalid!("it is cut short"),
            _ => invalid!("it is damaged: {cause}"),
        })?);
        let format = envelope
            .field("format")
            .ok()
            .and_then(|format| format.parse::<u64>().ok());
        match (
            format,
            envelope
                .field("numsg")
                .map(|contents| contents.trim_matches('"')),
        ) {
            (Some(format), _) if format > FORMAT => Err(invalid!(
                "it has format {format}, which is newer than this numsg's, {FORMAT}; use a newer \
                 numsg"
            )),
            (Some(1..), Ok(contents)) if contents == wanted => Ok(envelope),
            (Some(1..), Ok("session")) => Err(invalid!("it holds a session; use load_session")),
            (Some(1..), Ok("value")) => Err(invalid!("it holds one value; use load")),
            _ => Err(invalid!("{FOREIGN}")),
        }
    }

    fn field(&self, name: &str) -> Result<&'a str> {
        self.0
            .get(name)
            .map(|json| json.get())
            .ok_or_else(|| invalid!("the field {name:?} is missing"))
    }
}

/// Reads a file, and gives every error of its contents the file's name.
fn load<T>(
    state: &State,
    path: &Path,
    wanted: &str,
    read: impl FnOnce(&Envelope<'_>) -> Result<T>,
) -> Result<T> {
    let text = read_text(state.files(), path, state.resources.guard.room() / 2)?;
    let name = path.display();
    let envelope =
        Envelope::open(&text, wanted).map_err(|why| invalid!("cannot load {name}: {why}"))?;
    read(&envelope).map_err(|error| match error {
        Error::Invalid(why) | Error::TooLarge(why) => {
            invalid!("cannot load {name}: it is damaged: {why}")
        }
        other => other,
    })
}

fn value_field(state: &State, envelope: &Envelope<'_>) -> Result<Dynamic> {
    let tags = Tags {
        state,
        cells: &[],
        reviver: None,
    };
    decode(tags, envelope.field("value")?, false)
}

pub(crate) fn load_value(state: &State, path: &Path) -> Result<Dynamic> {
    load(state, path, "value", |envelope| {
        value_field(state, envelope)
    })
}

/// The value in the text of a file.
pub(crate) fn decode_value(state: &State, text: &str) -> Result<Dynamic> {
    value_field(state, &Envelope::open(text, "value")?)
}

pub(crate) struct StoredSession {
    pub(crate) variables: Map,
    pub(crate) constants: Vec<String>,
}

impl StoredSession {
    /// `define` is given the sources of the `fn`s, before any closure is revived.
    pub(crate) fn load(
        state: &State,
        path: &Path,
        define: &dyn Fn(&[String]) -> Result<()>,
        revive: Reviver<'_>,
    ) -> Result<Self> {
        load(state, path, "session", |envelope| {
            let plain = Tags {
                state,
                cells: &[],
                reviver: None,
            };
            define(&strings(decode(
                plain,
                envelope.field("functions")?,
                false,
            )?)?)?;

            // A closure may capture the variable that holds it, so cells are made first and filled
            // last.
            let contents = envelope.field("cells")?;
            let count =
                serde_json::from_str::<Vec<IgnoredAny>>(contents).map_or(0, |cells| cells.len());
            state
                .resources
                .guard
                .reserve(count as f64 * 64.0, "the captured variables")?;
            let mut cells: Array = (0..count).map(|_| Dynamic::UNIT.into_shared()).collect();
            let tags = Tags {
                state,
                cells: &cells,
                reviver: Some(revive),
            };
            let variables = cast(decode(tags, envelope.field("variables")?, true)?)?;
            let contents: Array = cast(decode(tags, contents, false)?)?;
            for (cell, contents) in cells.iter_mut().zip(contents) {
                *cell
                    .write_lock::<Dynamic>()
                    .expect("nothing has run that could hold it") = contents;
            }
            let constants = strings(decode(plain, envelope.field("constants")?, false)?)?;
            Ok(Self {
                variables,
                constants,
            })
        })
    }
}
