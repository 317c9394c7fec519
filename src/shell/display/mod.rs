//! How values reach the screen.

mod grid;
mod list;
mod meter;
mod table;
mod terminal;

pub(super) use grid::Grid;
pub(super) use list::caption;
pub(super) use meter::{SLOW, duration};
pub(super) use table::Table;
pub(super) use terminal::{Style, Terminal};

use super::figures::Figure;
use super::state::State;
use super::values::{List, Page, json, text};
use crate::error::Result;
use crate::formats::standard_output;
use crate::{Memo, words};
use rhai::Dynamic;
use unicode_width::UnicodeWidthStr;

/// Marks the array that `memos()` returns, so that an empty one can say what to do.
pub(super) const MEMOS_TAG: i32 = 1;
/// The items of an array, and the characters of anything, that the prompt shows.
const PROMPT_ITEMS: usize = 200;
const PROMPT_CHARACTERS: usize = 4000;

/// The text of a value that takes several lines, if it is of such a kind.
pub(super) fn picture(state: &State, value: &Dynamic, elide: bool) -> Option<Result<String>> {
    let whole_list = |list: &List| {
        let mut parts = String::new();
        list::whole(list, |part| state.check_text(&parts).map(|()| parts.extend([part, "\n"])))
            .map(|()| parts.trim_end().into())
    };
    None.or_else(|| {
        value.read_lock::<List>().map(|list| if elide { list::elided(state, &list) } else { whole_list(&list) })
    })
    .or_else(|| value.read_lock::<Table>().map(|table| table.render(state, elide)))
    .or_else(|| value.read_lock::<Figure>().map(|figure| Ok(figure.to_terminal(&state.terminal))))
    .or_else(|| value.read_lock::<Page>().map(|page| Ok(page.0.to_string())))
    .or_else(|| value.read_lock::<Memo>().map(|memo| Ok(describe_memo(&memo))))
}

fn describe_memo(memo: &Memo) -> String {
    let stats = memo.stats();
    let (rows, bytes) = (words::counted(&stats.rows, "row"), words::bytes(stats.bytes as f64));
    format!("a memo of Z(0) … Z({}) in {}: {rows}, {bytes}", memo.top(), words::span(memo.generators()))
}

/// `print`, which leaves nothing out.
pub(super) fn print(state: &State, value: &Dynamic) -> Result<()> {
    match value.read_lock::<List>() {
        Some(list) => list::whole(&list, |part| state.terminal.line(part)),
        None => state.terminal.line(&text::plain(state, value)?),
    }
}

/// Shows the value of an input.
pub(super) fn present(state: &State, value: &Dynamic, at_prompt: bool) -> Result<()> {
    let terminal = &state.terminal;
    if terminal.json {
        let mut output = standard_output(state.context());
        return terminal.writing(|| json::write_line(state, value, output.as_mut())).and_then(|()| output.finish());
    }
    if value.is_unit() { Ok(()) } else { terminal.line(&shown(state, value, at_prompt)?) }
}

/// The text of a value as a result. The prompt leaves out the middle of what is long.
pub(super) fn shown(state: &State, value: &Dynamic, at_prompt: bool) -> Result<String> {
    let maps = value
        .as_array_ref()
        .ok()
        .filter(|items| !items.is_empty() && items.iter().all(Dynamic::is_map))
        .map(|items| items.clone());
    Ok(match (picture(state, value, at_prompt || value.is::<List>()), maps) {
        (Some(picture), _) => picture?,
        (_, Some(maps)) => Table::new(state, maps, None)?.render(state, at_prompt)?,
        _ if value.tag() == MEMOS_TAG && value.as_array_ref().is_ok_and(|memos| memos.is_empty()) => {
            "no memos yet: S.memo(2, 1000) builds one, and so does a large S.factor(n)".into()
        }
        _ if at_prompt => for_prompt(state, value)?,
        _ => text::plain(state, value)?,
    })
}

fn for_prompt(state: &State, value: &Dynamic) -> Result<String> {
    let (terminal, is_nested) = (&state.terminal, value.is_array() || value.is_map());
    let whole = if is_nested { text::elided(value, PROMPT_ITEMS) } else { text::plain(state, value)? };
    let (shown, width) = (text::shorten(&whole, PROMPT_CHARACTERS), terminal.width().unwrap_or(80));
    if let Some(map) = value.as_map_ref().ok().filter(|map| shown.width() > width && map.len() <= PROMPT_ITEMS) {
        let rows =
            map.iter().map(|(key, item)| vec![key.to_string(), text::shorten(&text::elided(item, 24), 400)]).collect();
        return Ok(Grid { header: Vec::new(), rows }.render(terminal, Some(width)));
    }
    let size = match value.as_array_ref() {
        Ok(items) if shown.contains('…') => words::counted(items.len(), "item"),
        _ if shown.len() < whole.len() && !is_nested => words::counted(whole.chars().count(), "character"),
        _ => String::new(),
    };
    // Lines break only between items, so that a row stays in one piece where it can.
    let separator = if shown.starts_with("[[") {
        "], "
    } else if shown.starts_with("[⟨") {
        "⟩, "
    } else {
        ", "
    };
    let mut lines = vec![String::new()];
    for item in shown.split_inclusive(separator).map(|item| terminal.localized(item)) {
        match lines.last_mut() {
            Some(line) if !is_nested || line.is_empty() || line.width() + item.width() <= width => *line += &item,
            _ => lines.push(format!(" {item}")),
        }
    }
    lines.extend(
        (!size.is_empty()).then(|| terminal.paint(Style::Faint, &format!("({size}; print(ans) shows everything)"))),
    );
    Ok(words::join(lines.iter().map(|line| line.trim_end()), "\n"))
}
