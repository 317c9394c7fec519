//! Values as documents, and as the text that `print` gives them.

use super::kinds::Kinds;
use super::resources::Resources;
use super::table::Table;
use super::types::{List, Page};
use super::{list_display, text};
use crate::error::Result;
use crate::memo::Memo;
use crate::render::{Document, Element, Figure, Fit, Grid, Style};
use crate::words;
use rhai::Dynamic;
use unicode_width::UnicodeWidthStr;

/// Marks the array that `memos()` returns, so that an empty one can say what to do.
/// Rhai's tags have 16 or 32 bits, by platform.
pub(crate) const MEMOS_TAG: u8 = 1;
/// The items of an array, and the characters of anything, that the prompt shows.
const PROMPT_ITEMS: usize = 200;
const PROMPT_CHARACTERS: usize = 4000;
/// The items that the prompt shows of an array in a cell.
const CELL_ITEMS: usize = 24;
/// At the prompt, a table longer than this shows only so many rows at each end.
const WHOLE_TABLE_UP_TO: usize = 60;
const TABLE_ENDS: usize = 20;
const BYTES_TO_LAY_OUT_A_CELL: f64 = 300.0;

/// The value whole, with a string as it is and not in quotes.
pub(crate) fn plain(resources: &Resources, value: &Dynamic) -> Result<String> {
    if value.is_string() || value.is_char() || value.is_unit() {
        return Ok(value.to_string());
    }
    match picture(resources, value, false) {
        Some(picture) => Ok(picture?.to_plain(&resources.host.screen())),
        None => text::whole(resources, value),
    }
}

/// The items as `print` writes each, with a separator between them.
pub(crate) fn join(resources: &Resources, items: &[Dynamic], separator: &str) -> Result<String> {
    let mut text = String::new();
    for (index, item) in items.iter().enumerate() {
        resources.check_text(&text)?;
        text += if index > 0 { separator } else { "" };
        text += &plain(resources, item)?;
    }
    Ok(text)
}

/// The document for a value of a kind that takes several lines. `elide` leaves out the middle of
/// what is long.
pub(crate) fn picture(
    resources: &Resources,
    value: &Dynamic,
    elide: bool,
) -> Option<Result<Document>> {
    if let Some(list) = value.read_lock::<List>() {
        Some(if elide {
            list_display::elided(&list)
        } else {
            whole_list(resources, &list)
        })
    } else if let Some(table) = value.read_lock::<Table>() {
        Some(table_document(resources, &table, elide))
    } else if let Some(figure) = value.read_lock::<Figure>() {
        Some(Ok(Element::Figure(figure.clone()).into()))
    } else if let Some(page) = value.read_lock::<Page>() {
        Some(Ok(Document::clone(&page.0)))
    } else {
        value
            .read_lock::<Memo>()
            .map(|memo| Ok(Element::line(Style::Plain, describe_memo(&memo)).into()))
    }
}

fn whole_list(resources: &Resources, list: &List) -> Result<Document> {
    let mut text = String::new();
    list_display::whole(list, |part| {
        resources
            .check_text(&text)
            .map(|()| text.extend([part, "\n"]))
    })?;
    text.truncate(text.trim_end().len());
    Ok(Document::verbatim(text))
}

fn table_document(resources: &Resources, table: &Table, elide: bool) -> Result<Document> {
    let len = table.rows.len();
    let is_cut = elide && len > WHOLE_TABLE_UP_TO;
    let shown_rows = if is_cut { 2 * TABLE_ENDS } else { len };
    resources.guard.reserve(
        shown_rows as f64 * table.columns() as f64 * BYTES_TO_LAY_OUT_A_CELL,
        "laying out this table",
    )?;
    let cell = |value: &Dynamic| {
        if elide && value.is_array() {
            Ok(text::elided(value, CELL_ITEMS))
        } else {
            cell_text(resources, value)
        }
    };
    let fit = if elide { Fit::Screen } else { Fit::Whole };
    let mut grid = Grid {
        header: table.headers.to_vec(),
        rows: Vec::new(),
        fit,
    };
    for (index, row) in table.rows.iter().enumerate() {
        resources.context.poll()?;
        if !is_cut || index < TABLE_ENDS || index >= len - TABLE_ENDS {
            grid.rows.push(row.iter().map(cell).collect::<Result<_>>()?);
        } else if index == TABLE_ENDS {
            grid.rows.push(vec!["…".into()]);
        }
    }
    let mut document = Document::default();
    if len > 0 || !grid.header.is_empty() {
        document.push(Element::Grid(grid));
    }
    if is_cut || len == 0 {
        document.push(Element::line(Style::Plain, words::counted(len, "row")));
    }
    Ok(document)
}

/// The text of a table's cell. A list is written as the array of its rows.
pub(crate) fn cell_text(resources: &Resources, value: &Dynamic) -> Result<String> {
    if value.is::<List>() {
        text::whole(resources, value)
    } else {
        plain(resources, value)
    }
}

fn describe_memo(memo: &Memo) -> String {
    let stats = memo.stats();
    let rows = words::counted(&stats.rows, "row");
    let bytes = words::bytes(stats.bytes as f64);
    format!(
        "a memo of Z(0) … Z({}) in {}: {rows}, {bytes}",
        memo.top(),
        words::span(memo.generators())
    )
}

/// What `print` shows of a value, which is all of it. A long list comes as several documents.
pub(crate) fn print(
    resources: &Resources,
    value: &Dynamic,
    mut show: impl FnMut(&Document) -> Result<()>,
) -> Result<()> {
    if let Some(list) = value.read_lock::<List>() {
        return list_display::whole(&list, |part| show(&Document::verbatim(part)));
    }
    match picture(resources, value, false) {
        Some(picture) => show(&picture?),
        None => show(&Document::verbatim(plain(resources, value)?)),
    }
}

/// A value as a result. The prompt leaves out the middle of what is long.
pub(crate) fn shown(resources: &Resources, value: &Dynamic, at_prompt: bool) -> Result<Document> {
    if let Some(picture) = picture(resources, value, at_prompt || value.is::<List>()) {
        return picture;
    }
    if let Ok(items) = value.as_array_ref() {
        if items.is_empty() && i64::from(value.tag()) == i64::from(MEMOS_TAG) {
            let advice =
                "no memos yet: S.memo(2, 1000) builds one, and so does a large S.factor(n)";
            return Ok(Element::line(Style::Plain, advice).into());
        }
        if !items.is_empty() && items.iter().all(Dynamic::is_map) {
            return table_document(
                resources,
                &Table::new(resources, items.clone(), None)?,
                at_prompt,
            );
        }
    }
    if at_prompt {
        for_prompt(resources, value)
    } else {
        plain(resources, value).map(Document::verbatim)
    }
}

fn for_prompt(resources: &Resources, value: &Dynamic) -> Result<Document> {
    let is_nested = Kinds::of(value).meets(Kinds::ARRAY.or(Kinds::MAP).or(Kinds::DICTIONARY));
    let whole = if is_nested {
        text::elided(value, PROMPT_ITEMS)
    } else {
        plain(resources, value)?
    };
    let shown = text::shorten(&whole, PROMPT_CHARACTERS);
    if let Ok(map) = value.as_map_ref()
        && map.len() <= PROMPT_ITEMS
        && shown.width() > resources.host.screen().line_width()
    {
        let mut grid = Grid::new(&[], Fit::Line);
        for (key, item) in map.iter() {
            grid.rows.push(vec![
                key.to_string(),
                text::shorten(&text::elided(item, CELL_ITEMS), 400),
            ]);
        }
        return Ok(Element::Grid(grid).into());
    }
    let size = match value.as_array_ref() {
        Ok(items) if shown.contains('…') => Some(words::counted(items.len(), "item")),
        _ if shown.len() < whole.len() && !is_nested => {
            Some(words::counted(whole.chars().count(), "character"))
        }
        _ => None,
    };
    let mut document = if is_nested {
        Element::Flow(pieces(&shown)).into()
    } else {
        Document::verbatim(shown.trim_end())
    };
    if let Some(size) = size {
        document.push(Element::line(
            Style::Faint,
            format!("({size}; print(ans) shows everything)"),
        ));
    }
    Ok(document)
}

/// The text of an array or a map, cut between its items, so that a row stays in one piece.
fn pieces(text: &str) -> Vec<String> {
    let separator = if text.trim_start_matches("dict(").starts_with("[[") {
        "], "
    } else if text.starts_with("[⟨") {
        "⟩, "
    } else {
        ", "
    };
    text.split_inclusive(separator).map(String::from).collect()
}
