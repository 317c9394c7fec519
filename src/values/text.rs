//! A value on one line, in the form in which it could be typed.

use super::dictionary::Dictionary;
use super::number::{Big, Fraction};
use super::range::Progression;
use super::resources::Resources;
use super::semigroups;
use super::table::Table;
use super::types::{List, MAX_DEPTH, Page, Unassigned, too_deep};
use super::{arrays, list_display};
use crate::error::Result;
use crate::ideals::Ideal;
use crate::memo::Memo;
use crate::render::{Figure, Screen};
use crate::tree::Family;
use crate::words;
use rhai::Dynamic;
use std::fmt::Write;

/// How much of a value to write.
#[derive(Clone, Copy)]
enum Amount<'a> {
    /// All of it, if memory allows.
    Whole(&'a Resources),
    /// About this many items of each array or map, fewer further in.
    Elided(usize),
}

/// The value with nothing left out, if memory allows.
pub(crate) fn whole(resources: &Resources, value: &Dynamic) -> Result<String> {
    let mut text = String::new();
    write(&mut text, value, Amount::Whole(resources), 0).map(|()| text)
}

/// The value with the middle of anything longer than `items` left out.
pub(crate) fn elided(value: &Dynamic, items: usize) -> String {
    let mut text = String::new();
    write(&mut text, value, Amount::Elided(items), 0).map_or_else(|_| "…".into(), |()| text)
}

/// The value, short enough for a message.
pub(crate) fn brief(value: &Dynamic) -> String {
    shorten(&elided(value, 8), 70)
}

/// A string in quotes, as it could be typed. Rust's own escapes, such as `\u{301}`, are not Rhai's.
pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(text, '"'))
}

fn escaped(text: &str, quote: char) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\n' => escaped.push_str("\\n"),
            '\r' => escaped.push_str("\\r"),
            '\t' => escaped.push_str("\\t"),
            _ if c == quote || c == '\\' => escaped.extend(['\\', c]),
            _ if is_invisible(c) => escaped += &format!("\\u{:04x}", u32::from(c)),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// Whether a character would steer the screen, or pass for a plain space or for nothing.
fn is_invisible(c: char) -> bool {
    c.is_control()
        || (c.is_whitespace() && c != ' ')
        || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// At most `most` characters, with the middle left out.
pub(crate) fn shorten(text: &str, most: usize) -> String {
    let len = text.chars().count();
    if len <= most {
        return text.into();
    }
    text.chars()
        .take(most * 2 / 3)
        .chain(['…'])
        .chain(text.chars().skip(len - (most - most * 2 / 3 - 1)))
        .collect()
}

/// Writes `len` items between commas, or the first and last of them.
fn sequence(
    text: &mut String,
    len: usize,
    amount: Amount<'_>,
    mut item: impl FnMut(&mut String, usize, Amount<'_>) -> Result<()>,
) -> Result<()> {
    let (shown, inner) = match amount {
        Amount::Elided(items) => (
            items.min(len),
            Amount::Elided((items / len.max(1)).max(items.min(24) * 2 / 3)),
        ),
        whole => (len, whole),
    };
    let head = if shown < len { shown * 3 / 4 } else { len };
    for index in (0..head).chain(len - (shown - head)..len) {
        text.push_str(if index > 0 { ", " } else { "" });
        text.push_str(if shown < len && index == len - (shown - head) {
            "…, "
        } else {
            ""
        });
        item(text, index, inner)?;
    }
    text.push_str(if shown == 0 && len > 0 { "…" } else { "" });
    Ok(())
}

fn write(text: &mut String, value: &Dynamic, amount: Amount<'_>, depth: usize) -> Result<()> {
    if let Ok(small) = value.as_int() {
        text.push_str(itoa::Buffer::new().format(small));
        return Ok(());
    }
    if let Amount::Whole(resources) = amount {
        resources.check_text(text)?;
    }
    if depth > MAX_DEPTH {
        return Err(too_deep());
    }
    if let Ok(items) = value.as_array_ref() {
        text.push('[');
        sequence(text, items.len(), amount, |text, index, amount| {
            if let (Amount::Whole(resources), 0) = (amount, index % 4096) {
                resources.check_text(text)?;
            }
            write(text, &items[index], amount, depth + 1)
        })?;
        text.push(']');
    } else if let Ok(map) = value.as_map_ref() {
        let entries: Vec<_> = map.iter().collect();
        text.push_str("#{");
        sequence(text, entries.len(), amount, |text, index, amount| {
            let (key, value) = entries[index];
            let is_name = key.starts_with(|c: char| c.is_ascii_alphabetic())
                && key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
            let _ = if is_name {
                write!(text, "{key}: ")
            } else {
                write!(text, "{}: ", quoted(key))
            };
            write(text, value, amount, depth + 1)
        })?;
        text.push('}');
    } else if let Some(dictionary) = value.read_lock::<Dictionary>() {
        let entries: Vec<_> = dictionary.iter().collect();
        text.push_str("dict([");
        sequence(text, entries.len(), amount, |text, index, amount| {
            let (key, value) = entries[index];
            text.push('[');
            write(text, key, amount, depth + 1)?;
            text.push_str(", ");
            write(text, value, amount, depth + 1)?;
            text.push(']');
            Ok(())
        })?;
        text.push_str("])");
    } else if let (true, Amount::Whole(resources)) = (value.is::<List>(), amount) {
        write(
            text,
            &arrays::array(resources, value, "this")?.into(),
            amount,
            depth,
        )?;
    } else if let (Some(semigroup), Amount::Whole(_)) = (semigroups::semigroup(value), amount) {
        let _ = write!(text, "⟨{}⟩", words::join(semigroup.generators(), ", "));
    } else if let (Some(ideal), Amount::Whole(_)) = (value.read_lock::<Ideal>(), amount) {
        let own = words::join(ideal.generators(), ", ");
        let ambient = words::join(ideal.ambient().generators(), ", ");
        let _ = write!(text, "[{own}] + ⟨{ambient}⟩");
    } else {
        text.push_str(&atom(value));
    }
    Ok(())
}

/// A value that has no items to write.
fn atom(value: &Dynamic) -> String {
    if let Some(big) = value.read_lock::<Big>() {
        big.0.to_string()
    } else if let Some(fraction) = value.read_lock::<Fraction>() {
        format!("{}/{}", fraction.0.numer(), fraction.0.denom())
    } else if let Some(semigroup) = semigroups::semigroup(value) {
        semigroup.to_string()
    } else if let Some(ideal) = value.read_lock::<Ideal>() {
        ideal.to_string()
    } else if let Some(range) = value.read_lock::<Progression>() {
        range.to_string()
    } else if let Some(list) = value.read_lock::<List>() {
        format!("({})", list_display::caption(&list))
    } else if let Some(family) = value.read_lock::<Family>() {
        family_text(&family)
    } else if let Some(memo) = value.read_lock::<Memo>() {
        format!(
            "(a memo of {} up to {})",
            words::span(memo.generators()),
            memo.top()
        )
    } else if let Some(table) = value.read_lock::<Table>() {
        format!("(a table of {})", words::counted(table.rows.len(), "row"))
    } else if let Some(figure) = value.read_lock::<Figure>() {
        format!("(a figure: {})", figure.caption())
    } else if let Some(page) = value.read_lock::<Page>() {
        quoted(&page.0.to_plain(&Screen::default()))
    } else if let Some(function) = value.read_lock::<rhai::FnPtr>() {
        if function.is_anonymous() {
            "(a closure)".into()
        } else {
            format!("Fn({})", quoted(function.fn_name()))
        }
    } else if let Ok(text) = value.as_immutable_string_ref() {
        quoted(&text)
    } else if let Ok(character) = value.as_char() {
        format!("'{}'", escaped(&character.to_string(), '\''))
    } else if value.is::<Unassigned>() {
        "(unassigned)".into()
    } else {
        format!("{:?}", value.flatten_clone())
    }
}

fn family_text(family: &Family) -> String {
    let selection = &family.selection;
    let ranges = selection.ranges().into_iter().filter_map(|(name, range)| {
        Some(match range.clone()?.into_inner() {
            (first, last) if first == last => format!("{name}: {first}"),
            (first, last) => format!("{name}: {first}..={last}"),
        })
    });
    let property = selection.family.map(|name| format!("family: \"{name}\""));
    let lists = (selection.lists().into_iter())
        .filter(|(_, numbers)| !numbers.is_empty())
        .map(|(name, numbers)| format!("{name}: [{}]", words::join(numbers, ", ")));
    let given = ranges.chain(property).chain(lists);
    let whole = format!("semigroups(#{{{}}})", words::join(given, ", "));
    match family.shards {
        1 => whole,
        shards => format!("{whole}.shard({}, {shards})", family.shard),
    }
}
