//! What a front end asks of a shell.

use super::answers::{is_answer, present};
use super::complete::{Completer, Completions, open_call};
use super::failure::Failure;
use super::highlight::highlight;
use super::interpreter::Interpreter;
use super::remember::{Ran, Snapshot};
use super::tutor::{Desk, Tutor};
use super::workspace::Workspace;
use crate::commands::{self, ANSWER, State, course, help};
use crate::error::{Error, Result};
use crate::formats::decode;
use crate::host::Host;
use crate::render::{Document, Phrase};
use crate::session::Session;
use crate::syntax::lexer::{is_name_part, is_unfinished};
use crate::syntax::{SOURCE_WEIGHT, Script};
use rhai::{Array, Dynamic};
use std::io::Read;
use std::path::Path;
use std::rc::Rc;

/// How an input ended. Its value or its error has gone to the host already.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// It ran to its end.
    Done,
    /// It had an error.
    Failed,
    /// The script could not be read, so nothing ran.
    Unreadable,
    /// The host stopped it.
    Stopped,
    /// It asked to leave with this status, or its output has no reader any more.
    Exited(u8),
}

/// How an input is shown and remembered.
#[derive(Clone, Copy, PartialEq)]
enum Manner {
    /// A long value is elided, and the input joins the history.
    Prompt,
    Script,
}

/// Variables, functions, memos and a lesson, which last from one input to the next.
pub struct Shell {
    state: Rc<State>,
    interpreter: Interpreter,
    workspace: Workspace,
    tutor: Tutor,
}

impl std::fmt::Debug for Shell {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Shell")
            .field("session", &self.state.session)
            .finish_non_exhaustive()
    }
}

impl Shell {
    /// A shell with no variables but an empty `args`.
    pub fn new(session: Session, host: Rc<dyn Host>) -> Self {
        let state = Rc::new(commands::new_state(session, host));
        let interpreter = Interpreter::new(state.clone());
        let mut shell = Self {
            state,
            interpreter,
            workspace: Workspace::default(),
            tutor: Tutor::default(),
        };
        shell.set_arguments(Vec::new());
        shell
    }

    /// Sets the variable `args`.
    pub fn set_arguments(&mut self, arguments: Vec<String>) {
        self.workspace.set(
            "args",
            arguments
                .into_iter()
                .map(Dynamic::from)
                .collect::<Array>()
                .into(),
        );
    }

    /// Runs one input as a prompt does: a long value is elided, and the input joins the history.
    pub fn eval(&mut self, input: &str) -> Ending {
        self.run(Ok(Script::typed(input)), Manner::Prompt)
    }

    /// Runs code as a script, whose last value is shown whole.
    pub fn run_code(&mut self, code: &str) -> Ending {
        self.run(Ok(Script::typed(code)), Manner::Script)
    }

    /// Runs the script in one of the host's files.
    pub fn run_file(&mut self, path: &Path) -> Ending {
        self.run(
            Script::read(self.state.files(), path, self.state.resources.guard.room()),
            Manner::Script,
        )
    }

    /// Runs all of the host's input as a script.
    pub fn run_input(&mut self) -> Ending {
        // One byte more than fits is enough for the script to be refused by its size.
        let most = self.state.resources.guard.room() / SOURCE_WEIGHT + 1;
        let mut bytes = Vec::new();
        let script = match self.state.host().input().take(most).read_to_end(&mut bytes) {
            Ok(_) => Ok(Script::typed(&decode(&bytes))),
            Err(cause) => Err(Error::Io(format!("cannot read standard input: {cause}"))),
        };
        self.run(script, Manner::Script)
    }

    /// Whether a prompt should run this input, rather than wait for more lines of it.
    pub fn is_complete(&self, input: &str) -> bool {
        !is_unfinished(input)
    }

    /// The ways to go on from the text before the cursor.
    pub fn complete(&self, before_cursor: &str) -> Completions {
        let completer = Completer {
            state: &self.state,
            workspace: &self.workspace,
        };
        completer.complete(before_cursor)
    }

    /// The forms of the command whose call is still open at the cursor.
    pub fn forms_at(&self, before_cursor: &str) -> Vec<&'static str> {
        self.state.catalogue.forms(open_call(before_cursor))
    }

    /// The help for the name at a byte of the input, or else for the call that is open there.
    pub fn help_at(&self, input: &str, cursor: usize) -> Option<Document> {
        let (before, after) = input.split_at_checked(cursor)?;
        let start = before.trim_end_matches(is_name_part).len();
        let end = input.len() - after.trim_start_matches(is_name_part).len();
        [&input[start..end], open_call(before)]
            .into_iter()
            .find_map(|name| help::page(self.state.catalogue, name).ok())
    }

    /// The input in phrases, each with its style. Together they are the input, unchanged.
    pub fn highlight(&self, input: &str) -> Vec<Phrase> {
        highlight(input, |name| {
            self.state.catalogue.has(name) && !self.workspace.scope.contains(name)
        })
    }

    /// The script that `save_history` would write.
    pub fn history(&self) -> String {
        self.state.history.borrow().script(self.state.catalogue).0
    }

    /// The titles of the lessons, in order.
    pub fn lessons(&self) -> Vec<String> {
        course::titles().collect()
    }

    /// Whether a lesson waits for an answer.
    pub fn is_teaching(&self) -> bool {
        self.tutor.is_teaching()
    }

    /// Plays the rest of any lesson with its solutions, for when nobody can answer.
    pub fn finish_lesson(&mut self) -> Ending {
        let finished = self.tutor.finish(&mut Desk {
            interpreter: &self.interpreter,
            student: &mut self.workspace,
        });
        self.conclude(finished)
    }

    fn run(&mut self, script: Result<Rc<Script>>, manner: Manner) -> Ending {
        let script = match script {
            Ok(script) => script,
            Err(error) => {
                self.state.host().note(&Failure::from(error).to_document());
                return Ending::Unreadable;
            }
        };
        self.state.context().resume();
        self.state.begin_input();
        self.state.host().begin_input(self.state.context());
        let result = self.evaluate(&script, manner);
        self.state.host().end_input();
        self.conclude(result)
    }

    fn evaluate(
        &mut self,
        script: &Rc<Script>,
        manner: Manner,
    ) -> std::result::Result<(), Failure> {
        let is_prompt = manner == Manner::Prompt;
        let is_paste = is_prompt && script.text.trim().contains('\n');
        // No saved history repeats the draws of a script or of a lesson.
        if is_prompt && self.state.chance.borrow_mut().take_draws().is_some() {
            self.state.chance.borrow_mut().start_again();
        }
        let before = is_prompt.then(|| Snapshot::of(&self.workspace));
        let outcome = self
            .interpreter
            .outcome(&mut self.workspace, script, is_paste);
        if let Some(before) = before {
            let after = Snapshot::of(&self.workspace);
            Ran {
                state: &self.state,
                text: &script.text,
                outcome: &outcome,
                before,
                after,
            }
            .remember();
        }
        let value = outcome.result?;
        let shown = present(&self.state.resources, &value, is_prompt).map_err(Failure::from);
        let desk = &mut Desk {
            interpreter: &self.interpreter,
            student: &mut self.workspace,
        };
        let taught = shown.and_then(|()| self.tutor.respond(desk, &script.text, &value));
        // A value becomes `ans` even if it could not be shown.
        if is_answer(&value) {
            self.workspace.set(ANSWER, value);
        }
        taught
    }

    fn conclude(&self, result: std::result::Result<(), Failure>) -> Ending {
        match (self.state.exit.take(), result) {
            (Some(status), _) => Ending::Exited(status),
            (None, Ok(())) => Ending::Done,
            (None, Err(Failure::ClosedPipe)) => Ending::Exited(0),
            (None, Err(failure)) => {
                self.state.host().note(&failure.to_document());
                if matches!(failure, Failure::Stopped) {
                    Ending::Stopped
                } else {
                    Ending::Failed
                }
            }
        }
    }
}
