//! A value on one line, in the form in which it could be typed.

use super::number::{Big, Fraction};
use super::{List, MAX_DEPTH, Page, Steps, Unassigned, too_deep};
use crate::error::Result;
use crate::render::{Figure, Screen};
use crate::shell::display::{self, Table};
use crate::shell::state::State;
use crate::{Memo, Semigroup, words};
use rhai::Dynamic;
use std::fmt::Write;

/// How much of a value to write.
#[derive(Clone, Copy)]
enum Extent<'a> {
    /// All of it, if memory allows.
    Whole(&'a State),
    /// About this many items of each array or map, fewer further in.
    Elided(usize),
}

/// The value whole, with a string as it is and not in quotes.
pub(in crate::shell) fn plain(state: &State, value: &Dynamic) -> Result<String> {
    if value.is_string() || value.is_char() || value.is_unit() {
        return Ok(value.to_string());
    }
    match display::picture(state, value, false) {
        Some(picture) => Ok(picture?.to_plain(&state.screen())),
        None => whole(state, value),
    }
}

pub(in crate::shell) fn whole(state: &State, value: &Dynamic) -> Result<String> {
    let mut text = String::new();
    write(&mut text, value, Extent::Whole(state), 0).map(|()| text)
}

/// The value with the middle of anything longer than `items` left out.
pub(in crate::shell) fn elided(value: &Dynamic, items: usize) -> String {
    let mut text = String::new();
    write(&mut text, value, Extent::Elided(items), 0).map_or_else(|_| "…".into(), |()| text)
}

/// The value, short enough for a message.
pub(in crate::shell) fn brief(value: &Dynamic) -> String {
    shorten(&elided(value, 8), 70)
}

/// At most `most` characters, with the middle left out.
pub(in crate::shell) fn shorten(text: &str, most: usize) -> String {
    let len = text.chars().count();
    if len <= most {
        return text.into();
    }
    text.chars().take(most * 2 / 3).chain(['…']).chain(text.chars().skip(len - (most - most * 2 / 3 - 1))).collect()
}

pub(in crate::shell) fn join(state: &State, items: &[Dynamic], separator: &str) -> Result<String> {
    let mut text = String::new();
    for (index, item) in items.iter().enumerate() {
        state.check_text(&text)?;
        text += if index > 0 { separator } else { "" };
        text += &plain(state, item)?;
    }
    Ok(text)
}

/// Writes `len` items between commas, or the first and last of them.
fn sequence(
    text: &mut String,
    len: usize,
    extent: Extent<'_>,
    mut item: impl FnMut(&mut String, usize, Extent<'_>) -> Result<()>,
) -> Result<()> {
    let (shown, inner) = match extent {
        Extent::Elided(items) => (items.min(len), Extent::Elided((items / len.max(1)).max(items.min(24) * 2 / 3))),
        whole => (len, whole),
    };
    let head = if shown < len { shown * 3 / 4 } else { len };
    for index in (0..head).chain(len - (shown - head)..len) {
        text.push_str(if index > 0 { ", " } else { "" });
        text.push_str(if shown < len && index == len - (shown - head) { "…, " } else { "" });
        item(text, index, inner)?;
    }
    text.push_str(if shown == 0 && len > 0 { "…" } else { "" });
    Ok(())
}

fn write(text: &mut String, value: &Dynamic, extent: Extent<'_>, depth: usize) -> Result<()> {
    if let Ok(small) = value.as_int() {
        text.push_str(itoa::Buffer::new().format(small));
        return Ok(());
    }
    if let Extent::Whole(state) = extent {
        state.check_text(text)?;
    }
    if depth > MAX_DEPTH {
        return Err(too_deep());
    }
    if let Ok(items) = value.as_array_ref() {
        text.push('[');
        sequence(text, items.len(), extent, |text, index, extent| {
            if let (Extent::Whole(state), 0) = (extent, index % 4096) {
                state.check_text(text)?;
            }
            write(text, &items[index], extent, depth + 1)
        })?;
        text.push(']');
    } else if let Ok(map) = value.as_map_ref() {
        let entries: Vec<_> = map.iter().collect();
        text.push_str("#{");
        sequence(text, entries.len(), extent, |text, index, extent| {
            let (key, value) = entries[index];
            let is_name = key.starts_with(|c: char| c.is_ascii_alphabetic())
                && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            let _ = if is_name { write!(text, "{key}: ") } else { write!(text, "{:?}: ", key.as_str()) };
            write(text, value, extent, depth + 1)
        })?;
        text.push('}');
    } else if let (true, Extent::Whole(state)) = (value.is::<List>(), extent) {
        write(text, &super::array(state, value, "this")?.into(), extent, depth)?;
    } else if let (Some(semigroup), Extent::Whole(_)) = (value.read_lock::<Semigroup>(), extent) {
        let _ = write!(text, "⟨{}⟩", words::join(semigroup.generators(), ", "));
    } else {
        text.push_str(&atom(value));
    }
    Ok(())
}

fn atom(value: &Dynamic) -> String {
    None.or_else(|| value.read_lock::<Big>().map(|big| big.0.to_string()))
        .or_else(|| {
            value.read_lock::<Fraction>().map(|fraction| format!("{}/{}", fraction.0.numer(), fraction.0.denom()))
        })
        .or_else(|| value.read_lock::<Semigroup>().map(|semigroup| semigroup.to_string()))
        .or_else(|| value.read_lock::<Steps>().map(|steps| steps.to_string()))
        .or_else(|| value.read_lock::<List>().map(|list| format!("({})", display::caption(&list))))
        .or_else(|| {
            value
                .read_lock::<Memo>()
                .map(|memo| format!("(a memo of {} up to {})", words::span(memo.generators()), memo.top()))
        })
        .or_else(|| {
            value.read_lock::<Table>().map(|table| format!("(a table of {})", words::counted(table.rows.len(), "row")))
        })
        .or_else(|| value.read_lock::<Figure>().map(|figure| format!("(a figure: {})", figure.caption())))
        .or_else(|| value.read_lock::<Page>().map(|page| format!("{:?}", page.0.to_plain(&Screen::default()))))
        .or_else(|| {
            value
                .read_lock::<rhai::FnPtr>()
                .map(|f| if f.is_anonymous() { "(a closure)".into() } else { format!("Fn({:?})", f.fn_name()) })
        })
        .or_else(|| value.is::<Unassigned>().then(|| "(unassigned)".into()))
        .unwrap_or_else(|| format!("{:?}", value.flatten_clone()))
}
