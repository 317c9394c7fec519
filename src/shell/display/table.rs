//! A table of any values: on the screen and in files.

use super::cell_text;
use crate::error::{Result, invalid};
use crate::formats::{Format, escape, npy_header};
use crate::shell::state::State;
use crate::shell::values::number::Number;
use crate::shell::values::{self, json};
use crate::{Semigroup, words};
use rhai::{Array, Dynamic, Map};
use std::path::Path;
use std::rc::Rc;

#[derive(Clone)]
pub(in crate::shell) struct Table {
    /// Empty if the columns have no names.
    pub(in crate::shell) headers: Rc<[String]>,
    pub(in crate::shell) rows: Rc<[Array]>,
}

impl Table {
    /// From arrays or maps. For maps, the headers pick and order the keys. Any other item is a row of one cell.
    pub(in crate::shell) fn new(state: &State, items: Array, headers: Option<Vec<String>>) -> Result<Self> {
        let mut keys: Vec<String> = Vec::new();
        let mut seen = std::collections::HashSet::new();
        for map in items.iter().filter_map(|item| item.as_map_ref().ok()) {
            keys.extend(map.keys().filter(|&key| seen.insert(key.clone())).map(|key| key.to_string()));
        }
        match &headers {
            Some(headers) if headers.iter().all(|header| seen.contains(header.as_str())) => keys.clone_from(headers),
            Some(headers) if !keys.is_empty() => {
                return Err(invalid!(
                    "the headers {} are not all keys of these maps, which have {}",
                    headers.join(", "),
                    words::brief(&keys)
                ));
            }
            // What the rows are about comes first.
            _ => keys.sort_by_key(|key| {
                ["name", "generators", "n", "top", "rows"].iter().take_while(|first| *first != key).count()
            }),
        }
        let cells = |item: Dynamic| match item.try_cast_result::<Map>() {
            Ok(mut map) => keys.iter().map(|key| map.remove(key.as_str()).unwrap_or_default()).collect(),
            Err(item) => item.try_cast_result::<Array>().unwrap_or_else(|item| vec![item]),
        };
        state.guard.reserve(items.len() as f64 * keys.len() as f64 * 16.0, "this table")?;
        let rows: Rc<[Array]> = items.into_iter().map(cells).collect();
        let headers = headers.unwrap_or(keys);
        match rows.iter().position(|row| row.len() > headers.len()) {
            Some(index) if !headers.is_empty() => Err(invalid!(
                "row {index} has {}, but the table has {}",
                words::counted(rows[index].len(), "cell"),
                words::counted(headers.len(), "header")
            )),
            _ => Ok(Self { headers: headers.into(), rows }),
        }
    }

    pub(super) fn columns(&self) -> usize {
        self.rows.iter().map(Vec::len).fold(self.headers.len(), usize::max)
    }

    /// The rows: maps if the columns have distinct names, and otherwise arrays.
    pub(in crate::shell) fn records(&self) -> impl Iterator<Item = Dynamic> + '_ {
        let named = !self.headers.is_empty()
            && self.headers.iter().collect::<std::collections::HashSet<_>>().len() == self.headers.len();
        self.rows.iter().map(move |row| {
            if named {
                self.headers.iter().map(Into::into).zip(row.iter().cloned()).collect::<Map>().into()
            } else {
                row.clone().into()
            }
        })
    }

    pub(in crate::shell) fn save(&self, state: &State, path: &Path) -> Result<()> {
        let (format, columns) = (Format::of(state.files(), path, Format::ROWS)?, self.columns());
        let mut output = state.files().create(state.context(), path, self.rows.len() as f64)?;
        let separator = if format == Format::Tsv { '\t' } else { ',' };
        let cell = |value: &Dynamic| {
            let text = cell_text(state, value)?;
            Ok(match format {
                _ if Number::of(value).is_some() => text,
                Format::Tex => escape::tex(&text),
                _ => escape::cell(&text, separator),
            })
        };
        let line = |row: &[Dynamic]| -> Result<String> {
            let cells = row.iter().map(cell).collect::<Result<Vec<String>>>()?;
            Ok(if format == Format::Tex {
                cells.join(" & ") + " \\\\\n"
            } else {
                cells.join(&separator.to_string()) + "\n"
            })
        };
        let header = if self.headers.is_empty() {
            String::new()
        } else {
            line(&self.headers.iter().map(Into::into).collect::<Array>())?
        };
        let (mut pending, tail): (Vec<u8>, &str) = match format {
            Format::Json => ("[".into(), "]\n"),
            Format::Jsonl => (Vec::new(), ""),
            Format::Npy => (npy_header(self.rows.len(), columns), ""),
            Format::Gap => (
                format!(
                    "# Columns: {}. Load this with Read.\nrows := [",
                    words::join(self.headers.iter().map(|name| escape::quoted(name)), ", ")
                )
                .into(),
                "\n];;\n",
            ),
            Format::Tex => (
                format!("\\begin{{tabular}}{{{}}}\n{header}\\hline\n", "r".repeat(columns.max(1))).into(),
                "\\end{tabular}\n",
            ),
            _ => (header.into(), ""),
        };
        for (index, (row, record)) in self.rows.iter().zip(self.records()).enumerate() {
            state.context().poll()?;
            let comma = if index > 0 { "," } else { "" };
            pending.extend(match format {
                Format::Json => format!("{comma}{}", json::to_text(state, &record)?).into(),
                Format::Jsonl => (json::to_text(state, &record)? + "\n").into(),
                Format::Gap => format!("{comma}\n{}", gap(state, &row.clone().into(), 0)?).into(),
                Format::Npy => {
                    let word = |j: usize| {
                        row.get(j).and_then(|cell| cell.as_int().ok()).ok_or_else(|| {
                            invalid!(".npy holds only 64-bit integers, and row {index}, column {j} is not one")
                        })
                    };
                    (0..columns).map(|j| word(j).map(i64::to_le_bytes)).collect::<Result<Vec<_>>>()?.concat()
                }
                _ => line(row)?.into(),
            });
            if pending.len() > 1 << 16 {
                output.write(&std::mem::take(&mut pending))?;
            }
        }
        output.write(&[&pending, tail.as_bytes()].concat())?;
        output.finish()
    }
}

/// A value as GAP reads it. A semigroup is its list of generators.
fn gap(state: &State, value: &Dynamic, depth: usize) -> Result<String> {
    if depth > values::MAX_DEPTH {
        Err(values::too_deep())
    } else if let Ok(items) = value.as_array_ref() {
        Ok(format!("[{}]", items.iter().map(|item| gap(state, item, depth + 1)).collect::<Result<Vec<_>>>()?.join(",")))
    } else if value.is::<Semigroup>() || value.is::<values::List>() {
        json::to_text(state, value)
    } else if value.is_unit() {
        Ok("fail".into())
    } else {
        cell_text(state, value)
            .map(|text| if value.is_bool() || Number::of(value).is_some() { text } else { escape::quoted(&text) })
    }
}
