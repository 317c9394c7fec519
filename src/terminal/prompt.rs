//! The interactive prompt.

use super::console::Console;
use super::editor::EditorHelper;
use crate::host::Host;
use crate::render::{Document, Element, Style};
use crate::shell::{Ending, Shell};
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

const HISTORY_SIZE: usize = 10_000;

pub(super) fn greet(console: &Console) {
    let name = Style::Strong.of(concat!("numsg ", env!("CARGO_PKG_VERSION")));
    let banner = vec![
        Element::Line(vec![
            name,
            Style::Plain.of(": factorization in numerical semigroups"),
        ]),
        Element::paragraph("Try S = semigroup(6, 9, 20), then S.factor(60) or S.show()."),
        Element::paragraph("Type tutorial for lessons, help for commands, quit to leave."),
    ];
    // If the banner cannot be shown, the first result will say why.
    console.show(&banner.into()).ok();
}

/// Where history is kept, if that folder can be made.
fn history_file() -> Option<PathBuf> {
    let folder = dirs::data_dir()?.join("numsg");
    std::fs::create_dir_all(&folder)
        .ok()
        .map(|()| folder.join("history"))
}

fn note_no_history(console: &Console, file: Option<PathBuf>, cause: &ReadlineError) {
    // A folder that has gone is like one that could not be made.
    let Some(file) = file.filter(|file| file.parent().is_some_and(Path::exists)) else {
        return;
    };
    let text = format!(
        "note: this run's history is not kept, since {} cannot be used: {cause}",
        file.display()
    );
    console.note(&Element::line(Style::Plain, text).into());
}

/// Reads and runs lines until the user leaves. Returns the exit status.
pub(super) fn run(shell: &mut Shell, console: &Console) -> rustyline::Result<u8> {
    let screen = console.screen();
    let config = Config::builder()
        .max_history_size(HISTORY_SIZE)?
        .completion_type(CompletionType::List)
        .completion_show_all_if_ambiguous(true)
        .color_mode(if screen.colour {
            ColorMode::Enabled
        } else {
            ColorMode::Disabled
        });
    let mut editor: Editor<EditorHelper<'_>, FileHistory> = Editor::with_config(config.build())?;
    editor.set_helper(Some(EditorHelper { shell, console }));
    // History is a convenience: a first run has none, and a read-only home can keep none.
    let mut history = history_file();
    if let Some(path) = history.as_ref().filter(|path| path.exists())
        && let Err(cause) = editor.load_history(path)
    {
        note_no_history(console, history.take(), &cause);
    }
    loop {
        let line = match editor.readline(&screen.localized("» ")) {
            Ok(line) if !line.trim().is_empty() => line,
            Ok(_) | Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(0),
            Err(ReadlineError::Io(cause)) if cause.kind() == ErrorKind::InvalidData => {
                console.note(&Document::verbatim("error: that input is not valid UTF-8"));
                continue;
            }
            Err(error) => return Err(error),
        };
        editor.add_history_entry(line.trim_end())?;
        if let Some(path) = &history
            && let Err(cause) = editor.append_history(path)
        {
            note_no_history(console, history.take(), &cause);
        }
        let helper = editor.helper_mut().expect("the helper was set above");
        if let Ending::Exited(status) = console.timed(|| helper.shell.eval(&line)) {
            return Ok(status);
        }
    }
}
