//! Running commands and source for another language.

use super::binding::Request;
use super::fault::Fault;
use super::value::{Object, Purpose, Value};
use crate::commands::{self, State, advised, stored};
use crate::context::Context;
use crate::error::Error;
use crate::host::Host;
use crate::render::{Document, Screen};
use crate::session::Session;
use crate::shell::diagnose;
use crate::shell::failure::Failure;
use crate::shell::interpreter::Interpreter;
use crate::shell::workspace::Workspace;
use crate::syntax::Script;
use crate::values::Operator;
use crate::values::{self, Resources, display, kind};
use rhai::Dynamic;
use std::cell::OnceCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

/// A shell with no variables. It stays on its thread, and may be called again from a callback.
pub struct Bridge {
    state: Rc<State>,
    /// Only source needs it.
    interpreter: OnceCell<Interpreter>,
}

impl std::fmt::Debug for Bridge {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Bridge").finish_non_exhaustive()
    }
}

impl Bridge {
    /// A bridge to a session. Notes and printed text go to the host.
    pub fn new(session: Session, host: Rc<dyn Host>) -> Self {
        Self {
            state: Rc::new(commands::new_state(session, host)),
            interpreter: OnceCell::new(),
        }
    }

    /// What stops its work. The caller resumes it after an interrupt.
    pub fn context(&self) -> &Context {
        self.state.context()
    }

    /// Does one piece of work. A panic in it becomes a fault.
    pub(super) fn attempt<T>(
        &self,
        work: impl FnOnce(&Resources) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        self.state.begin_input();
        catch_unwind(AssertUnwindSafe(|| work(&self.state.resources)))
            .unwrap_or_else(|panic| Err(Fault::Internal(diagnose::panic_message(&*panic))))
    }

    /// Runs a command.
    pub fn call(&self, request: Request) -> Result<Value, Fault> {
        let is_mistyped = request.is_mistyped;
        let result = self.attempt(|resources| {
            let purpose = request.purpose();
            let enter = |argument: Value| argument.enter(resources, purpose);
            let arguments = request.arguments.into_iter().map(enter);
            let mut arguments = arguments.collect::<Result<Vec<Dynamic>, Error>>()?;
            let result = match request.source_at {
                Some(at) => self.scan(request.name, arguments, at)?,
                None => {
                    let mut arguments: Vec<&mut Dynamic> = arguments.iter_mut().collect();
                    request.command.run_alone(&self.state, &mut arguments)?
                }
            };
            Ok(Value::leave(result, resources)?)
        });
        result.map_err(|fault| match fault {
            Fault::Error(Error::Invalid(message)) if is_mistyped => Fault::WrongKind(message),
            other => other,
        })
    }

    /// Calls a method, of whose arguments the one at `at` is the source of a function.
    fn scan(&self, name: &str, mut arguments: Vec<Dynamic>, at: usize) -> Result<Dynamic, Fault> {
        let workspace = &mut Workspace::default();
        let source = Script::typed(&arguments[at].to_string());
        arguments[at] = self.run(workspace, &source, &source)?;
        if !arguments[at].is_fnptr() {
            return Err(Fault::WrongKind(format!(
                "{name} needs the source of a function, such as \"|x| x > 3\", but this gives {}",
                kind(&arguments[at])
            )));
        }
        let names: Vec<String> = (0..arguments.len()).map(|i| format!("given{i}")).collect();
        for (name, argument) in names.iter().zip(arguments) {
            workspace.set(name, argument);
        }
        let call = format!("{}.{name}({})", names[0], names[1..].join(", "));
        self.run(workspace, &Script::typed(&call), &source)
    }

    /// The value of some source, which sees these variables and no others.
    pub fn evaluate(&self, source: &str, variables: Vec<(String, Value)>) -> Result<Value, Fault> {
        self.attempt(|resources| {
            let workspace = &mut Workspace::default();
            for (name, value) in variables {
                workspace.set(&name, value.enter(resources, Purpose::Key)?);
            }
            let source = Script::typed(source);
            let result = self.run(workspace, &source, &source)?;
            Ok(Value::leave(result, resources)?)
        })
    }

    /// Runs a script. An error shows its places, but for those in a script other than `written`
    /// that has no file.
    fn run(
        &self,
        workspace: &mut Workspace,
        script: &Rc<Script>,
        written: &Rc<Script>,
    ) -> Result<Dynamic, Fault> {
        let new = || Interpreter::new(self.state.clone());
        let result = self
            .interpreter
            .get_or_init(new)
            .evaluate(workspace, script);
        if self.state.exit.take().is_some() {
            return Ok(Dynamic::UNIT);
        }
        result.map_err(|failure| match failure {
            Failure::Stopped => Error::Interrupted.into(),
            Failure::ClosedPipe => Error::ClosedPipe.into(),
            Failure::Error {
                message,
                mut places,
            } => match self.state.last_error.take() {
                // Rhai carries only an error's message.
                Some(error)
                    if !matches!(error, Error::Invalid(_)) && advised(&error) == message =>
                {
                    error.into()
                }
                _ if message.starts_with(values::guard::OUT_OF_MEMORY) => {
                    Error::Memory(message).into()
                }
                _ => {
                    places.retain(|place| {
                        Rc::ptr_eq(&place.script, written) || place.script.path.is_some()
                    });
                    let document = Failure::Error { message, places }.to_document();
                    let text = document.to_plain(&Screen::default());
                    Error::Invalid(text.trim_start_matches("error: ").into()).into()
                }
            },
        })
    }

    /// `object[index]`, for a list, a memo, a semigroup or an ideal.
    pub fn item(&self, object: &Object, index: Value) -> Result<Value, Fault> {
        self.attempt(|resources| {
            let index = index.enter(resources, Purpose::Key)?;
            let item = values::item(&resources.context, &object.enter(resources)?, &index)?;
            Ok(Value::leave(item, resources)?)
        })
    }

    /// `left + right`, or the same with `-` or `*`, where a side is a semigroup or an ideal. It is
    /// `None` if the operator is not for such sides.
    pub fn operate(&self, left: Value, symbol: &str, right: Value) -> Result<Option<Value>, Fault> {
        let mut operators = [Operator::Plus, Operator::Minus, Operator::Times].into_iter();
        let operator = operators.find(|operator| operator.symbol() == symbol);
        self.attempt(|resources| {
            let left = left.enter(resources, Purpose::Key)?;
            let right = right.enter(resources, Purpose::Key)?;
            let result = operator.and_then(|operator| operator.on_ideals(resources, &left, &right));
            Ok(result
                .map(|result| Value::leave(result?, resources))
                .transpose()?)
        })
    }

    /// `object == other`.
    pub fn equal(&self, object: &Object, other: Value) -> Result<bool, Fault> {
        self.attempt(|resources| {
            let other = other.enter(resources, Purpose::Key)?;
            Ok(values::equal(resources, &object.enter(resources)?, &other)?)
        })
    }

    /// What the prompt would show.
    pub fn document(&self, object: &Object) -> Result<Document, Fault> {
        self.attempt(|resources| Ok(display::shown(resources, &object.enter(resources)?, true)?))
    }

    /// The contents of a `.numsg` file that holds it.
    pub fn encode(&self, object: &Object) -> Result<Vec<u8>, Fault> {
        self.attempt(|resources| {
            Ok(stored::encode_value(
                &self.state,
                &object.enter(resources)?,
            )?)
        })
    }

    /// The value that [`encode`](Self::encode) was given.
    pub fn decode(&self, text: &str) -> Result<Value, Fault> {
        self.attempt(|resources| {
            Ok(Value::leave(
                stored::decode_value(&self.state, text)?,
                resources,
            )?)
        })
    }
}
