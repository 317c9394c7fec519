//! Values as the JSON of a `.numsg` file.

use super::tags::FORMAT;
use crate::commands::state::State;
use crate::error::{Result, invalid};
use crate::factor::Bound;
use crate::formats::Sink;
use crate::ideals::Ideal;
use crate::syntax::tree::HIDDEN;
use crate::tree::{Family, Selection};
use crate::values;
use crate::values::number::{Big, Fraction};
use crate::values::{Dictionary, List, MAX_DEPTH, Progression, Table, kind, too_deep};
use crate::words::join;
use rhai::{Dynamic, FnPtr, INT};
use std::collections::HashMap;
use std::fmt::{Display, Write};
use std::ops::{Range, RangeInclusive};

/// Text is passed on to the output from this size.
const FLUSH_FROM: usize = 1 << 16;

pub(super) struct Encoder<'a> {
    state: &'a State,
    /// With none, the text is thrown away. That shows whether a value can be saved.
    output: Option<&'a mut dyn Sink>,
    text: String,
    /// The variables that closures have captured, in order of their numbers. Only a session has
    /// them, since only a session may hold functions.
    cells: Option<Vec<Dynamic>>,
    cell_numbers: HashMap<*const Dynamic, usize>,
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn strings(texts: &[String]) -> String {
    format!("[{}]", join(texts.iter().map(|text| quoted(text)), ","))
}

/// An integer of any size.
fn integer(n: impl Display) -> String {
    let digits = n.to_string();
    if digits.parse::<INT>().is_ok() {
        digits
    } else {
        format!(r#"{{"integer":"{digits}"}}"#)
    }
}

fn integers<T: Display>(all: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", join(all.into_iter().map(integer), ","))
}

fn ends<T: Display>(range: Option<&RangeInclusive<T>>) -> String {
    range.map_or("null".into(), |range| {
        integers([range.start(), range.end()])
    })
}

fn definition(list: &List) -> String {
    let bound = |bound: &Option<Bound>| match bound {
        None => "null".into(),
        Some(Bound::All(bound)) => integer(bound),
        Some(Bound::Each(bounds)) => integers(bounds),
    };
    let conditions = list.conditions();
    format!(
        r#"{{"generators":{},"elements":{},"at_least":{},"at_most":{},"length":{},"start":{},"rows":{}}}"#,
        integers(list.query().true_generators()),
        ends(Some(&list.elements())),
        bound(&conditions.at_least),
        bound(&conditions.at_most),
        ends(conditions.length.as_ref()),
        list.part_of()
            .map_or("0".into(), |(start, _)| integer(start)),
        integer(list.len()),
    )
}

fn conditions(selection: &Selection) -> String {
    const ALWAYS_WRITTEN: [&str; 3] = ["genus", "frobenius", "multiplicity"];
    let ranges = (selection.ranges().into_iter())
        .filter(|(name, range)| range.is_some() || ALWAYS_WRITTEN.contains(name))
        .map(|(name, range)| (name, ends(range.as_ref())));
    let property = selection
        .family
        .map(|family| ("family", quoted(&family.to_string())));
    let lists = (selection.lists().into_iter())
        .filter(|(_, numbers)| !numbers.is_empty())
        .map(|(name, numbers)| (name, integers(numbers)));
    let fields = ranges.chain(property).chain(lists);
    format!(
        "{{{}}}",
        join(
            fields.map(|(name, value)| format!("\"{name}\":{value}")),
            ","
        )
    )
}

/// The tag and the contents of a value that has no other values in it.
fn atom(value: &Dynamic) -> Result<(&'static str, String)> {
    Ok(if let Ok(float) = value.as_float() {
        ("float", format!("\"{float:?}\""))
    } else if let Some(big) = value.read_lock::<Big>() {
        ("integer", format!("\"{}\"", big.0))
    } else if let Some(fraction) = value.read_lock::<Fraction>() {
        (
            "fraction",
            integers([fraction.0.numer(), fraction.0.denom()]),
        )
    } else if let Ok(character) = value.as_char() {
        ("character", quoted(&character.to_string()))
    } else if let Some(semigroup) = values::semigroup(value) {
        ("semigroup", integers(semigroup.generators()))
    } else if let Some(ideal) = value.read_lock::<Ideal>() {
        let generators = integers(ideal.generators());
        let ambient = integers(ideal.ambient().generators());
        (
            "ideal",
            format!(r#"{{"generators":{generators},"ambient":{ambient}}}"#),
        )
    } else if let Some(list) = value.read_lock::<List>() {
        ("factorizations", definition(&list))
    } else if let Some(range) = value.read_lock::<Range<INT>>() {
        ("open_range", integers([range.start, range.end]))
    } else if let Some(range) = value.read_lock::<RangeInclusive<INT>>() {
        ("closed_range", ends(Some(&range)))
    } else if let Some(steps) = value.read_lock::<Progression>() {
        ("stepped_range", integers(steps.parts()))
    } else if let Some(family) = value.read_lock::<Family>() {
        if family.shards > 1 {
            return Err(invalid!(
                "a shard of a family, which another release may cut otherwise"
            ));
        }
        ("family", conditions(&family.selection))
    } else {
        return Err(invalid!("{}", kind(value)));
    })
}

impl<'a> Encoder<'a> {
    pub(super) fn new(
        state: &'a State,
        output: Option<&'a mut dyn Sink>,
        is_session: bool,
    ) -> Self {
        let contents = if is_session { "session" } else { "value" };
        Self {
            state,
            output,
            text: format!(r#"{{"format":{FORMAT},"numsg":"{contents}""#),
            cells: is_session.then(Vec::new),
            cell_numbers: HashMap::new(),
        }
    }

    /// Starts the file's next field.
    pub(super) fn field(&mut self, name: &str) {
        let _ = write!(self.text, ",\n\"{name}\":");
    }

    /// Writes the cells, if it is a session, and ends the file.
    pub(super) fn finish(mut self) -> Result<()> {
        if self.cells.is_some() {
            self.field("cells");
            self.text.push('[');
            // A cell may hold a closure, which adds more.
            for number in 0.. {
                let Some(cell) = self
                    .cells
                    .as_ref()
                    .and_then(|cells| cells.get(number))
                    .cloned()
                else {
                    break;
                };
                self.text += if number > 0 { "," } else { "" };
                self.value(&cell, 0)?;
                self.flush(FLUSH_FROM)?;
            }
            self.text.push(']');
        }
        self.text += "}\n";
        self.flush(0)
    }

    fn flush(&mut self, from: usize) -> Result<()> {
        if self.text.len() >= from {
            self.state.context().poll()?;
            if let Some(output) = &mut self.output {
                output.write(self.text.as_bytes())?;
            }
            self.text.clear();
        }
        Ok(())
    }

    fn list<T>(
        &mut self,
        brackets: [char; 2],
        items: impl IntoIterator<Item = T>,
        mut item: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        self.text.push(brackets[0]);
        for (index, next) in items.into_iter().enumerate() {
            self.text += if index > 0 { "," } else { "" };
            item(self, next)?;
            self.flush(FLUSH_FROM)?;
        }
        self.text.push(brackets[1]);
        Ok(())
    }

    fn values<'v>(
        &mut self,
        items: impl IntoIterator<Item = &'v Dynamic>,
        depth: usize,
    ) -> Result<()> {
        self.list(['[', ']'], items, |encoder, item| {
            encoder.value(item, depth + 1)
        })
    }

    pub(super) fn strings(&mut self, texts: &[String]) {
        self.text += &strings(texts);
    }

    /// An object of variables. One that a closure has captured is written as its cell's number.
    pub(super) fn variables<'v>(
        &mut self,
        variables: impl IntoIterator<Item = (&'v str, &'v Dynamic)>,
    ) -> Result<()> {
        self.list(['{', '}'], variables, |encoder, (name, value)| {
            encoder.text += &(quoted(name) + ":");
            if !value.is_shared() {
                return encoder.value(value, 0);
            }
            let number = encoder.cell_number(value)?;
            let _ = write!(encoder.text, r#"{{"cell":{number}}}"#);
            Ok(())
        })
    }

    fn cell_number(&mut self, cell: &Dynamic) -> Result<usize> {
        let cells = self.cells.get_or_insert_default();
        let contents = cell
            .read_lock::<Dynamic>()
            .ok_or_else(|| invalid!("a value that is being changed"))?;
        Ok(*self
            .cell_numbers
            .entry(&raw const *contents)
            .or_insert_with(|| {
                cells.push(cell.clone());
                cells.len() - 1
            }))
    }

    fn tagged(&mut self, tag: &str, contents: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let _ = write!(self.text, r#"{{"{tag}":"#);
        contents(self)?;
        self.text.push('}');
        Ok(())
    }

    /// What cannot be saved is an [`Invalid`](crate::Error::Invalid) whose message only names it.
    pub(super) fn value(&mut self, value: &Dynamic, depth: usize) -> Result<()> {
        if let Ok(small) = value.as_int() {
            self.text += itoa::Buffer::new().format(small);
        } else if depth > MAX_DEPTH {
            return Err(too_deep());
        } else if let Ok(items) = value.as_array_ref() {
            self.values(items.iter(), depth)?;
        } else if let Ok(text) = value.as_immutable_string_ref() {
            self.text += &quoted(&text);
        } else if let Ok(truth) = value.as_bool() {
            self.text += if truth { "true" } else { "false" };
        } else if value.is_unit() {
            self.text += "null";
        } else if let Ok(map) = value.as_map_ref() {
            self.tagged("map", |encoder| {
                encoder.list(['{', '}'], map.iter(), |encoder, (key, item)| {
                    encoder.text += &(quoted(key) + ":");
                    encoder.value(item, depth + 1)
                })
            })?;
        } else if let Some(dictionary) = value.read_lock::<Dictionary>() {
            self.tagged("dictionary", |encoder| {
                encoder.list(['[', ']'], dictionary.iter(), |encoder, (key, item)| {
                    encoder.values([key, item], depth)
                })
            })?;
        } else if let Ok(bytes) = value.as_blob_ref() {
            self.tagged("blob", |encoder| {
                encoder.list(['[', ']'], bytes.iter(), |encoder, &byte| {
                    encoder.value(&INT::from(byte).into(), depth)
                })
            })?;
        } else if let Some(table) = value.read_lock::<Table>() {
            self.tagged("table", |encoder| encoder.table(&table, depth))?;
        } else if let Some(pointer) = value.read_lock::<FnPtr>() {
            self.function(&pointer, depth)?;
        } else {
            let (tag, contents) = atom(value)?;
            let _ = write!(self.text, r#"{{"{tag}":{contents}}}"#);
        }
        Ok(())
    }

    fn table(&mut self, table: &Table, depth: usize) -> Result<()> {
        let _ = write!(
            self.text,
            r#"{{"headers":{},"rows":"#,
            strings(&table.headers)
        );
        self.list(['[', ']'], table.rows.iter(), |encoder, row| {
            encoder.values(row, depth)
        })?;
        self.text.push('}');
        Ok(())
    }

    fn function(&mut self, pointer: &FnPtr, depth: usize) -> Result<()> {
        if self.cells.is_none() {
            return Err(invalid!("a function, which only save_session keeps"));
        }
        let mut curried = pointer.curry();
        if pointer.is_anonymous() {
            let closure = self.state.functions.closure(pointer);
            let source = closure
                .as_ref()
                .and_then(|closure| closure.traits.source.as_ref());
            let (closure, source) = closure
                .as_ref()
                .zip(source)
                .ok_or_else(|| invalid!("a closure whose source is not known"))?;
            let names = &closure.parameters()[..closure.parameters().len() - source.arity];
            let (captured, given) = curried
                .split_at_checked(names.len())
                .ok_or_else(|| invalid!("a closure without its variables"))?;
            curried = given;
            let _ = write!(
                self.text,
                r#"{{"closure":{{"source":{},"own_names":{},"called_locals":{},"variables":{{"captures":"#,
                quoted(source.whole.of(&source.script.text)),
                strings(&source.own_names),
                strings(&source.called_locals),
            );
            let captures = names.iter().map(|name| name.as_str()).zip(captured);
            self.variables(captures.filter(|(name, _)| !name.starts_with(HIDDEN)))?;
            self.text.push('}');
        } else {
            let _ = write!(
                self.text,
                r#"{{"function":{{"name":{}"#,
                quoted(pointer.fn_name())
            );
        }
        self.text += r#","curried":"#;
        self.values(curried, depth)?;
        self.text += "}}";
        Ok(())
    }
}
