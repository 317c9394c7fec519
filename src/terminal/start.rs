//! From a command line to an exit status.

use super::console::Console;
use super::process::{self, HAS_PROMPT, INTERRUPTED};
use super::prompt;
use crate::host::Host;
use crate::render::{Diagnostic, Element};
use crate::session::Session;
use crate::shell::{Ending, Shell};
use std::io::{IsTerminal, stdin};
use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::atomic::Ordering::Relaxed;

const FAILED: u8 = 1;
const BAD_USAGE: u8 = 2;

/// What to run.
pub(super) enum Input {
    /// The prompt, or the script that is piped in.
    Stdin,
    /// Code from the command line.
    Code(String),
    /// A script.
    File(PathBuf),
}

/// A command line, understood.
pub(super) struct Invocation {
    /// The session, with its settings made.
    pub(super) session: Session,
    /// What to run.
    pub(super) input: Input,
    /// The script's `args`.
    pub(super) arguments: Vec<String>,
    /// Whether to stay at the prompt afterwards.
    pub(super) interactive: bool,
    /// Whether to print the last value as JSON.
    pub(super) json: bool,
    /// The index and the count of this task, if they are stated.
    pub(super) task: Option<(u64, u64)>,
}

/// Runs the shell and ends the process. It returns, with the exit status, only if the shell cannot
/// run.
pub(super) fn start(invocation: Invocation) -> u8 {
    process::prepare();
    let builder = std::thread::Builder::new().stack_size(process::stack_bytes());
    let thread = builder.spawn(|| std::process::exit(serve(invocation).into()));
    match thread.map(|thread| thread.join()) {
        Ok(_) => eprintln!("error: numsg stopped on an internal error"),
        Err(cause) => eprintln!("error: there is too little memory to start: {cause}"),
    }
    FAILED
}

/// Runs the input and then, if it is called for, the prompt. Returns the exit status.
fn serve(
    Invocation {
        session,
        input,
        arguments,
        interactive,
        json,
        task,
    }: Invocation,
) -> u8 {
    let context = session.context().clone();
    let console = Rc::new(Console::new(&context, json, task));
    // Freeing the shell's values one by one would only delay the exit.
    let mut shell = ManuallyDrop::new(Shell::new(session, console.clone()));
    shell.set_arguments(arguments);

    let has_keyboard = stdin().is_terminal();
    HAS_PROMPT.store(interactive, Relaxed);
    let ending = match input {
        Input::Stdin if has_keyboard || interactive => None,
        Input::Stdin => Some(console.timed(|| shell.run_input())),
        Input::Code(code) => Some(console.timed(|| shell.run_code(&code))),
        Input::File(path) => Some(console.timed(|| shell.run_file(&path))),
    };
    let wants_prompt = interactive || (has_keyboard && shell.is_teaching());
    match ending {
        Some(ending @ (Ending::Unreadable | Ending::Exited(_))) => return status(ending),
        Some(Ending::Done) if !wants_prompt => return status(shell.finish_lesson()),
        Some(ending) if !wants_prompt => return status(ending),
        _ => {}
    }

    HAS_PROMPT.store(true, Relaxed);
    process::catch_interrupts(&context);
    if ending.is_none() && has_keyboard {
        prompt::greet(&console);
    }
    prompt::run(&mut shell, &console).unwrap_or_else(|error| {
        let message = format!("the prompt cannot go on: {error}");
        console.note(
            &Element::Diagnostic(Diagnostic {
                message,
                excerpts: Vec::new(),
            })
            .into(),
        );
        FAILED
    })
}

fn status(ending: Ending) -> u8 {
    match ending {
        Ending::Done => 0,
        Ending::Failed => FAILED,
        Ending::Unreadable => BAD_USAGE,
        Ending::Stopped => INTERRUPTED,
        Ending::Exited(status) => status,
    }
}
