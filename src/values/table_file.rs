//! A table as a file.

use super::display::cell_text;
use super::json;
use super::kinds::Kinds;
use super::number::Number;
use super::resources::Resources;
use super::table::Table;
use super::types::{MAX_DEPTH, too_deep};
use crate::error::{Result, invalid};
use crate::formats::tex::{Dollars, with_power_of_ten};
use crate::formats::{Format, Sink, Tabular, escape, npy_header};
use crate::words;
use rhai::{Array, Dynamic};
use std::path::Path;

impl Table {
    pub(crate) fn save(&self, resources: &Resources, path: &Path, dollars: Dollars) -> Result<()> {
        let format = Format::of(resources.host.files(), path, Format::ROWS)?;
        let columns = self.columns();
        let mut output =
            resources
                .host
                .files()
                .create(&resources.context, path, self.rows.len() as f64)?;
        if format == Format::Tex {
            self.write_tabular(resources, output.as_mut(), dollars)?;
            return output.finish();
        }
        let separator = if format == Format::Tsv { '\t' } else { ',' };
        let cell = |value: &Dynamic| {
            let text = cell_text(resources, value)?;
            Ok(if Number::of(value).is_some() {
                text
            } else {
                escape::cell(&text, separator)
            })
        };
        let line = |row: &[Dynamic]| -> Result<String> {
            let cells = row.iter().map(cell).collect::<Result<Vec<String>>>()?;
            Ok(cells.join(&separator.to_string()) + "\n")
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
                    words::join(self.headers.iter().map(|name| escape::for_gap(name)), ", ")
                )
                .into(),
                "\n];;\n",
            ),
            _ => (header.into(), ""),
        };
        for (index, (row, record)) in self.rows.iter().zip(self.records()).enumerate() {
            resources.context.poll()?;
            let comma = if index > 0 { "," } else { "" };
            pending.extend(match format {
                Format::Json => format!("{comma}{}", json::to_text(resources, &record)?).into(),
                Format::Jsonl => (json::to_text(resources, &record)? + "\n").into(),
                Format::Gap => {
                    format!("{comma}\n{}", gap(resources, &row.clone().into(), 0)?).into()
                }
                Format::Npy => {
                    let word = |j: usize| {
                        row.get(j)
                            .and_then(|cell| cell.as_int().ok())
                            .ok_or_else(|| {
                                invalid!(
                                    ".npy holds only 64-bit integers, and row {index}, column {j} \
                                     is not one"
                                )
                            })
                    };
                    (0..columns)
                        .map(|j| word(j).map(i64::to_le_bytes))
                        .collect::<Result<Vec<_>>>()?
                        .concat()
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

    fn write_tabular(
        &self,
        resources: &Resources,
        output: &mut dyn Sink,
        dollars: Dollars,
    ) -> Result<()> {
        let is_numeric = |column: usize| {
            let mut cells = self.rows.iter().filter_map(|row| row.get(column));
            cells.all(|cell| cell.is_unit() || Number::of(cell).is_some())
        };
        let alignment = (0..self.columns()).map(is_numeric).collect();
        let mut tabular = Tabular::new(self.headers.to_vec(), alignment, dollars);
        let cell = |value: &Dynamic| match value.as_float() {
            Ok(float) if float.is_infinite() => Ok(if float < 0.0 { "−∞" } else { "∞" }.into()),
            Ok(_) => cell_text(resources, value).map(|text| with_power_of_ten(&text)),
            Err(_) => cell_text(resources, value),
        };
        for row in self.rows.iter() {
            resources.context.poll()?;
            output.write(
                tabular
                    .push(row.iter().map(cell).collect::<Result<_>>()?)
                    .as_bytes(),
            )?;
        }
        output.write(tabular.finish().as_bytes())
    }
}

/// GAP needs a point in every float, and has no literal for what is not finite.
fn gap_float(float: f64) -> String {
    match format!("{float:?}") {
        _ if float.is_nan() => "(0./0.)".into(),
        _ if float.is_infinite() => format!("({:?}/0.)", float.signum()),
        text if text.contains('.') => text,
        text => text.replace('e', ".0e"),
    }
}

/// A value as GAP reads it. A semigroup or an ideal is its list of generators.
fn gap(resources: &Resources, value: &Dynamic, depth: usize) -> Result<String> {
    if depth > MAX_DEPTH {
        Err(too_deep())
    } else if let Ok(items) = value.as_array_ref() {
        Ok(format!(
            "[{}]",
            items
                .iter()
                .map(|item| gap(resources, item, depth + 1))
                .collect::<Result<Vec<_>>>()?
                .join(",")
        ))
    } else if Kinds::of(value).meets(Kinds::SET.or(Kinds::LIST)) {
        json::to_text(resources, value)
    } else if let Ok(float) = value.as_float() {
        Ok(gap_float(float))
    } else if value.is_unit() {
        Ok("fail".into())
    } else {
        cell_text(resources, value).map(|text| {
            if value.is_bool() || Number::of(value).is_some() {
                text
            } else {
                escape::for_gap(&text)
            }
        })
    }
}
