//! Values as JSON, and back. Nothing is elided or rounded.

use super::dictionary::Dictionary;
use super::into_value::IntoValue;
use super::kinds::kind;
use super::number::{self, Big, Fraction};
use super::range::Progression;
use super::resources::Resources;
use super::semigroups;
use super::table::Table;
use super::types::{List, MAX_DEPTH, Page, too_deep};
use super::{arrays, display, text};
use crate::error::{Result, invalid};
use crate::formats::{Format, Sink, write_rows};
use crate::ideals::Ideal;
use crate::memo::Memo;
use crate::render::Figure;
use crate::tree::Family;
use rhai::{Dynamic, Map};
use serde_json::Value;

/// Text is passed on to the output from this size.
const FLUSH_FROM: usize = 1 << 16;

/// Writes JSON to an output as it goes or, with none, keeps it as text.
struct JsonWriter<'a> {
    resources: &'a Resources,
    output: Option<&'a mut dyn Sink>,
    text: String,
}

pub(crate) fn to_text(resources: &Resources, value: &Dynamic) -> Result<String> {
    let mut writer = JsonWriter {
        resources,
        output: None,
        text: String::new(),
    };
    writer.value(value, 0).map(|()| writer.text)
}

/// Writes a value and a line end.
pub(crate) fn write_line(
    resources: &Resources,
    value: &Dynamic,
    output: &mut dyn Sink,
) -> Result<()> {
    let mut writer = JsonWriter {
        resources,
        output: Some(output),
        text: String::new(),
    };
    writer.value(value, 0)?;
    writer.text.push('\n');
    writer.flush(0)
}

impl JsonWriter<'_> {
    fn flush(&mut self, from: usize) -> Result<()> {
        match &mut self.output {
            _ if self.text.len() < from => Ok(()),
            Some(output) => {
                self.resources.context.poll()?;
                output.write(std::mem::take(&mut self.text).as_bytes())
            }
            None => self.resources.check_text(&self.text),
        }
    }

    fn string(&mut self, string: &str) {
        self.text += &Value::from(string).to_string();
    }

    fn list<T>(
        &mut self,
        brackets: [char; 2],
        items: impl IntoIterator<Item = T>,
        mut item: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.text.push(brackets[0]);
        for (index, next) in items.into_iter().enumerate() {
            self.text.push_str(if index > 0 { "," } else { "" });
            item(self, next)?;
            self.flush(FLUSH_FROM)?;
        }
        self.text.push(brackets[1]);
        Ok(())
    }

    fn value(&mut self, value: &Dynamic, depth: usize) -> Result<()> {
        const ARRAY: [char; 2] = ['[', ']'];
        let resources = self.resources;
        if let Ok(small) = value.as_int() {
            self.text += itoa::Buffer::new().format(small);
        } else if depth > MAX_DEPTH {
            return Err(too_deep());
        } else if let Ok(items) = value.as_array_ref() {
            self.list(ARRAY, items.iter(), |writer, item| {
                writer.value(item, depth + 1)
            })?;
        } else if let Ok(map) = value.as_map_ref() {
            self.list(['{', '}'], map.iter(), |writer, (key, item)| {
                writer.string(key);
                writer.text.push(':');
                writer.value(item, depth + 1)
            })?;
        } else if let Some(dictionary) = value.read_lock::<Dictionary>() {
            self.list(ARRAY, dictionary.iter(), |writer, (key, value)| {
                writer.list(ARRAY, [key, value], |writer, part| {
                    writer.value(part, depth + 1)
                })
            })?;
        } else if let Some(list) = value.read_lock::<List>() {
            self.flush(0)?;
            match &mut self.output {
                Some(output) => write_rows(&list, Format::Json, *output)?,
                None => self.value(&arrays::array(resources, value, "JSON")?.into(), depth)?,
            }
        } else if let Some(semigroup) = semigroups::semigroup(value) {
            self.value(&semigroups::generators(&semigroup)?, depth)?;
        } else if let Some(ideal) = value.read_lock::<Ideal>() {
            self.value(&ideal.generators().to_vec().into_value(resources)?, depth)?;
        } else if let Some(memo) = value.read_lock::<Memo>() {
            self.list(ARRAY, 0..=memo.top(), |writer, x| {
                writer.value(&List::value(memo.factorizations(x)?), depth + 1)
            })?;
        } else if let Some(steps) = Progression::of(value) {
            self.list(ARRAY, steps.iter(), |writer, n| {
                writer.value(&n.into(), depth + 1)
            })?;
        } else if value.is::<Family>() {
            self.value(&arrays::array(resources, value, "JSON")?.into(), depth)?;
        } else if let Some(table) = value.read_lock::<Table>() {
            self.list(ARRAY, table.records(), |writer, record| {
                writer.value(&record, depth + 1)
            })?;
        } else if let Some(figure) = value.read_lock::<Figure>() {
            self.value(&figure_data(&figure).into(), depth)?;
        } else if let Some(page) = value.read_lock::<Page>() {
            self.string(&page.0.to_plain(&resources.host.screen()));
        } else if let Ok(bytes) = value.as_blob_ref() {
            self.list(ARRAY, bytes.iter(), |writer, &byte| {
                writer.value(&arrays::cell(byte.into()), depth)
            })?;
        } else if value.is_string() || value.is_char() || value.is::<Fraction>() {
            self.string(&display::plain(resources, value)?);
        } else if value.is_bool() || value.is::<Big>() {
            self.text += &display::plain(resources, value)?;
        } else if let Some(float) = value.as_float().ok().and_then(serde_json::Number::from_f64) {
            self.text += &float.to_string();
        } else if value.is_unit() {
            self.text += "null";
        } else {
            return Err(invalid!(
                "JSON has no form for {}, which is {}",
                text::brief(value),
                kind(value)
            ));
        }
        Ok(())
    }
}

/// What a figure draws, as plain values.
fn figure_data(figure: &Figure) -> Map {
    let pairs = |points: &[(f64, f64)]| -> Dynamic {
        points
            .iter()
            .map(|&(x, y)| Dynamic::from(vec![Dynamic::from(x), Dynamic::from(y)]))
            .collect()
    };
    match figure {
        Figure::Plot(plot) if plot.series.len() == 1 => {
            arrays::map([("points", pairs(&plot.series[0].points))])
        }
        Figure::Plot(plot) => {
            let series = plot.series.iter().map(|series| {
                arrays::map([
                    ("name", series.name.clone().into()),
                    ("points", pairs(&series.points)),
                ])
            });
            arrays::map([("series", series.collect())])
        }
        Figure::Rows(rows) => arrays::map([("points", pairs(&rows.triangle.places))]),
        Figure::Graph(graph) => {
            let edges = graph
                .edges
                .iter()
                .map(|edge| arrays::row(&[edge.from as u64, edge.to as u64]));
            arrays::map([
                ("vertices", graph.labels.iter().cloned().collect()),
                ("edges", edges.collect()),
            ])
        }
    }
}

/// The value of a JSON text. Several values, as in JSON Lines, give an array of them.
pub(crate) fn parse(resources: &Resources, text: &str, is_lines: bool) -> Result<Dynamic> {
    let items = text
        .bytes()
        .filter(|byte| matches!(byte, b',' | b'[' | b'{' | b'\n'))
        .count();
    resources
        .guard
        .reserve(items as f64 * 64.0 + text.len() as f64, "this JSON")?;
    let mut values = Vec::new();
    for parsed in serde_json::Deserializer::from_str(text).into_iter::<Value>() {
        values.push(convert(
            resources,
            parsed.map_err(|error| invalid!("not valid JSON: {error}"))?,
        )?);
    }
    match values.len() {
        0 if !is_lines => Err(invalid!("not valid JSON: it is empty")),
        1 if !is_lines => Ok(values.remove(0)),
        _ => Ok(values.into()),
    }
}

fn convert(resources: &Resources, value: Value) -> Result<Dynamic> {
    resources.context.poll()?;
    Ok(match value {
        Value::Null => Dynamic::UNIT,
        Value::Bool(truth) => truth.into(),
        Value::String(string) => string.into(),
        Value::Number(n) if n.as_str().contains(['.', 'e', 'E']) => n
            .as_f64()
            .ok_or_else(|| invalid!("{n} is too large for a float"))?
            .into(),
        Value::Number(n) => n.as_i64().map_or_else(
            || number::integer(number::parse_literal(n.as_str())?),
            |small| Ok(small.into()),
        )?,
        Value::Array(items) => items
            .into_iter()
            .map(|item| convert(resources, item))
            .collect::<Result<rhai::Array>>()?
            .into(),
        Value::Object(entries) => entries
            .into_iter()
            .map(|(key, item)| Ok((key.into(), convert(resources, item)?)))
            .collect::<Result<Map>>()?
            .into(),
    })
}
