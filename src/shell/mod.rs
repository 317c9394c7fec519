//! The shell. It is public only so that the binary can start it, and is no part of the library's API.

mod commands;
mod diagnose;
mod dialect;
mod help;
mod history;
mod interpreter;
mod lessons;
mod prompt;
mod sized;
mod state;
mod types;

pub use crate::values::CountingAllocator;

use crate::render::{Element, Style};
use crate::terminal::{
    console::Console,
    meter,
    process::{self, INTERRUPTED},
};
use crate::values;
use crate::{Error, Session};
use diagnose::Failure;
use dialect::Source;
use interpreter::{Interpreter, Workspace};
use lessons::{Desk, Tutor};
use rhai::Dynamic;
use state::State;
use std::io::{IsTerminal, Read, stdin};
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

const FAILED: u8 = 1;
const BAD_USAGE: u8 = 2;

/// What to run.
pub enum Input {
    /// The prompt, or the script that is piped in.
    Stdin,
    /// Code from the command line.
    Code(String),
    /// A script.
    File(PathBuf),
}

/// A command line, understood.
pub struct Invocation {
    /// The session, with its settings made.
    pub session: Session,
    /// What to run.
    pub input: Input,
    /// The script's `args`.
    pub arguments: Vec<String>,
    /// Whether to stay at the prompt afterwards.
    pub interactive: bool,
    /// Whether to print the last value as JSON.
    pub json: bool,
}

/// A size such as `512M`, in bytes.
pub fn parse_size(text: &str) -> crate::Result<u64> {
    commands::parse_size(text)
}

/// Runs the shell and ends the process. It returns, with the exit status, only if the shell cannot run.
pub fn main(invocation: Invocation) -> u8 {
    process::prepare();
    let thread = std::thread::Builder::new().stack_size(process::stack_bytes()).spawn(|| Shell::start(invocation));
    match thread.map(|thread| thread.join()) {
        Ok(_) => eprintln!("error: numsg stopped on an internal error"),
        Err(cause) => eprintln!("error: there is too little memory to start: {cause}"),
    }
    FAILED
}

struct Shell {
    state: Rc<State>,
    console: Rc<Console>,
    interpreter: Interpreter,
    workspace: Workspace,
    tutor: Tutor,
}

impl Shell {
    fn start(Invocation { session, input, arguments, interactive, json }: Invocation) {
        let console = Rc::new(Console::new(session.context(), json));
        let state = State::new(session, console.clone());
        let mut shell = Self {
            interpreter: Interpreter::new(state.clone()),
            state,
            console,
            workspace: Workspace::default(),
            tutor: Tutor::default(),
        };
        shell.workspace.set("args", arguments.into_iter().map(Dynamic::from).collect::<rhai::Array>().into());
        // Freeing a session's values one by one would only delay the exit.
        std::process::exit(shell.serve(input, interactive).into())
    }

    /// Runs the input and then, if it is called for, the prompt. Returns the exit status.
    fn serve(&mut self, input: Input, interactive: bool) -> u8 {
        let (state, has_keyboard) = (self.state.clone(), stdin().is_terminal());
        let source = match input {
            Input::Stdin if has_keyboard || interactive => Ok(None),
            Input::Stdin => read_stdin(&state).map(Some),
            Input::Code(code) => Ok(Some(Source::typed(&code))),
            Input::File(path) => interpreter::read_source(&state, &path).map(Some),
        };
        let source = match source {
            Ok(source) => source,
            Err(error) => {
                Failure::from(error).report(&state);
                return BAD_USAGE;
            }
        };
        process::HAS_PROMPT.store(interactive, Relaxed);
        process::catch_interrupts(state.context());
        let status = source.as_ref().map_or(0, |source| self.run(source, false));
        if state.exit.get().is_none() && (source.is_none() || interactive || (has_keyboard && self.tutor.is_teaching()))
        {
            process::HAS_PROMPT.store(true, Relaxed);
            return prompt::run(self, source.is_none() && has_keyboard).unwrap_or_else(|error| {
                self.conclude(Err(Failure::at(format!("the prompt cannot go on: {error}"), None)))
            });
        }
        if status != 0 || state.exit.get().is_some() {
            return status;
        }
        let finished = self.tutor.finish(&mut Desk { interpreter: &self.interpreter, student: &mut self.workspace });
        self.conclude(finished)
    }

    /// Runs one input and shows its value or its error. Returns the status that a run would end with.
    fn run(&mut self, source: &Rc<Source>, at_prompt: bool) -> u8 {
        let (state, started) = (self.state.clone(), Instant::now());
        state.begin_input();
        state.host().begin_input(state.context());
        let result = self.evaluate(source, at_prompt);
        state.host().end_input();
        if result.is_ok() && started.elapsed() >= meter::SLOW && self.console.is_watched() {
            let time = meter::duration(started.elapsed().as_secs_f64());
            state.host().note(&Element::line(Style::Faint, format!("({time})")).into());
        }
        self.conclude(result)
    }

    fn evaluate(&mut self, source: &Rc<Source>, at_prompt: bool) -> Result<(), Failure> {
        let record = |worked: &str, answer_at: Option<usize>| {
            if at_prompt {
                self.state.history.borrow_mut().record(worked, answer_at);
            }
        };
        let outcome = self.interpreter.evaluate(&mut self.workspace, source);
        let outcome = outcome.inspect_err(|_| record(&source.text[..self.workspace.finished], None))?;
        let has_value = !outcome.value.is_unit();
        record(&source.text, has_value.then_some(outcome.last_statement));
        let shown = self.state.present(&outcome.value, at_prompt).map_err(Failure::from);
        let taught = shown.and_then(|()| {
            self.tutor.respond(
                &mut Desk { interpreter: &self.interpreter, student: &mut self.workspace },
                &source.text,
                &outcome.value,
            )
        });
        if has_value && !outcome.value.is::<values::Page>() {
            self.workspace.set("ans", outcome.value);
        }
        taught
    }

    fn conclude(&self, result: Result<(), Failure>) -> u8 {
        let (Err(failure), state) = (result, &self.state) else { return self.state.exit.get().unwrap_or(0) };
        if matches!(failure, Failure::ClosedPipe) {
            state.exit.set(state.exit.get().or(Some(0)));
        }
        state.exit.get().unwrap_or_else(|| {
            failure.report(state);
            if matches!(failure, Failure::Stopped) { INTERRUPTED } else { FAILED }
        })
    }
}

fn read_stdin(state: &State) -> crate::Result<Rc<Source>> {
    let (mut bytes, limit) = (Vec::new(), interpreter::source_limit(state));
    stdin()
        .take(limit + 1)
        .read_to_end(&mut bytes)
        .map_err(|cause| Error::Io(format!("cannot read standard input: {cause}")))?;
    Ok(Source::typed(&crate::formats::decode(&bytes)))
}
