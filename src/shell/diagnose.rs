//! Errors as users see them: the cause, what to do, and the place in what they typed.

use super::dialect::Place;
use super::interpreter::{Interpreter, Workspace};
use crate::commands::{advised, help, nearest};
use crate::error::Error;
use crate::render::{Diagnostic, Document, Element, Excerpt, Style};
use crate::values::guard;
use crate::values::{self, kind_of_type, text};
use crate::words;
use rhai::{EvalAltResult, ParseErrorType};
use std::any::Any;

#[derive(Clone)]
pub(super) enum Failure {
    /// Ctrl-C or `exit`.
    Stopped,
    ClosedPipe,
    Error {
        message: String,
        /// Where it happened, and then the outermost call that led there.
        places: Vec<Place>,
    },
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Interrupted => Self::Stopped,
            Error::ClosedPipe => Self::ClosedPipe,
            error => Self::at(advised(&error), None),
        }
    }
}

impl Failure {
    pub(super) fn at(message: String, place: Option<Place>) -> Self {
        Self::Error { message, places: place.into_iter().collect() }
    }

    pub(super) fn to_document(&self) -> Document {
        let element = match self {
            Self::Error { message, places } => Element::Diagnostic(Diagnostic {
                message: message.clone(),
                excerpts: places.iter().map(excerpt).collect(),
            }),
            _ => Element::line(Style::Plain, "interrupted"),
        };
        element.into()
    }
}

fn excerpt(place: &Place) -> Excerpt {
    let file = place.source.path.as_ref().map(|path| path.display().to_string());
    Excerpt::new(file, &place.source.text, place.span.clone())
}

fn suggestion<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    nearest(name, candidates).map_or(String::new(), |near| format!("; did you mean `{near}`?"))
}

/// What Rhai found wrong after the dialect's own parser was content.
pub(super) fn syntax(error: &ParseErrorType) -> String {
    match error {
        ParseErrorType::Reserved(word) => format!("`{word}` is a reserved word; choose another name"),
        ParseErrorType::AssignmentToConstant(name) => format!("`{name}` is a constant, and cannot be assigned to"),
        other => uncapitalized(&other.to_string()),
    }
}

fn uncapitalized(message: &str) -> String {
    let mut chars = message.chars();
    chars.next().into_iter().flat_map(char::to_lowercase).chain(chars).collect()
}

pub(super) fn panic(payload: &dyn Any) -> Failure {
    let cause =
        payload.downcast_ref::<String>().map(String::as_str).or_else(|| payload.downcast_ref::<&str>().copied());
    Failure::at(format!("this could not be carried out: {}", cause.unwrap_or("an internal check failed")), None)
}

pub(super) fn runtime(interpreter: &Interpreter, workspace: &Workspace, mut error: EvalAltResult) -> Failure {
    let mut places: Vec<Place> = Vec::new();
    loop {
        places.extend(interpreter.sources.borrow().find(error.position()));
        match error {
            EvalAltResult::ErrorInFunctionCall(.., inner, _) | EvalAltResult::ErrorInModule(_, inner, _) => {
                error = *inner
            }
            _ => break,
        }
    }
    places.reverse();
    if places.len() > 2 {
        places.drain(1..places.len() - 1);
    }
    // A call on the same line adds nothing.
    places.dedup_by(|call, fault| {
        std::rc::Rc::ptr_eq(&call.source, &fault.source)
            && !fault.source.text[call.span.start.min(fault.span.start)..call.span.start.max(fault.span.start)]
                .contains('\n')
    });
    let catalogue = &interpreter.state.catalogue;
    let in_function = places.first().is_some_and(|place| place.in_function);
    let only_arguments = |name: &str| format!("; a `fn` sees only its arguments, so pass {name} as one");
    let message = match error.clear_position() {
        EvalAltResult::ErrorTerminated(reason, _) if reason.is_unit() => return Failure::Stopped,
        EvalAltResult::ErrorRuntime(thrown, _) if thrown.is::<Failure>() => return thrown.clone_cast(),
        EvalAltResult::ErrorRuntime(thrown, _) | EvalAltResult::ErrorTerminated(thrown, _) => {
            match thrown.clone().into_string() {
                Ok(message) if in_function && message.ends_with(values::NOT_ASSIGNED_YET) => {
                    message + only_arguments("its value").as_str()
                }
                Ok(message) => message,
                Err(_) => format!("thrown: {}", text::brief(thrown)),
            }
        }
        EvalAltResult::ErrorVariableNotFound(name, _) => match help::translation(catalogue, name) {
            _ if in_function && workspace.scope.contains(name) => {
                format!("unknown name `{name}`{}", only_arguments(&format!("`{name}`")))
            }
            Some(advice) => advice,
            None if catalogue.has(name) => {
                format!(
                    "`{name}` is a command, not a variable: write {}, in a closure such as |x| … if it is to be passed",
                    catalogue.forms(name).join(" or ")
                )
            }
            None => {
                let variables = workspace.scope.iter_raw().map(|(name, ..)| name);
                let advice = suggestion(
                    name,
                    variables
                        .chain(
                            catalogue.all().filter(|command| command.is_bare).map(|command| -> &str { command.name() }),
                        )
                        .chain(["true", "false"]),
                );
                format!("unknown name `{name}`{}", if in_function { only_arguments("its value") } else { advice })
            }
        },
        EvalAltResult::ErrorFunctionNotFound(signature, _) => no_function(interpreter, workspace, signature),
        EvalAltResult::ErrorDotExpr(message, _) if message.starts_with("Unknown property") => {
            let quoted: Vec<&str> = message.split('\'').collect();
            no_function(
                interpreter,
                workspace,
                &format!("{} ({})", quoted.get(1).unwrap_or(&""), quoted.get(3).unwrap_or(&"")),
            )
        }
        EvalAltResult::ErrorArrayBounds(len, index, _) => format!(
            "index {index} is out of range: the array has {}, and indices start at 0",
            words::counted(len, "item")
        ),
        EvalAltResult::ErrorStringBounds(len, index, _) => {
            format!("index {index} is out of range: the string has {}", words::counted(len, "character"))
        }
        EvalAltResult::ErrorIndexingType(kind, _) => format!(
            "{} cannot be read or changed by index in this way",
            kind_of_type(kind.split(" [").next().unwrap_or(kind))
        ),
        EvalAltResult::ErrorMismatchDataType(wanted, found, _)
            if wanted == "i64" && found.to_lowercase().contains("big") =>
        {
            "this index or number is too large here".into()
        }
        EvalAltResult::ErrorMismatchDataType(wanted, found, _) if wanted == "i64" => {
            format!("expected an integer, such as an index, but found {}", kind_of_type(found))
        }
        EvalAltResult::ErrorMismatchDataType(wanted, found, _)
        | EvalAltResult::ErrorMismatchOutputType(wanted, found, _) => {
            format!("expected {}, but found {}", kind_of_type(wanted), kind_of_type(found))
        }
        EvalAltResult::ErrorArithmetic(message, _) if message.contains("overflow") && !message.contains("by zero") => {
            format!(
                "{}: the result is too large for 64 bits; sum(a, b) adds exactly at any size",
                uncapitalized(message)
            )
        }
        EvalAltResult::ErrorArithmetic(message, _) if message.contains("by zero") => "division by zero".into(),
        EvalAltResult::ErrorFor(_) => "`for` needs an array, a range or a list of factorizations".into(),
        EvalAltResult::ErrorStackOverflow(_) => guard::too_much_recursion(),
        EvalAltResult::ErrorDataRace(..) => {
            "a closure cannot use a variable while a method of that variable is running; copy it to another name first"
                .into()
        }
        other => uncapitalized(&other.to_string()),
    };
    Failure::Error { message, places }
}

/// The message for a call that matches nothing. Rhai gives it as `name (type, type)`.
fn no_function(interpreter: &Interpreter, workspace: &Workspace, signature: &str) -> String {
    let (name, types) = signature.split_once(" (").unwrap_or((signature, ")"));
    let kinds: Vec<String> = types
        .strip_suffix(')')
        .unwrap_or(types)
        .split(", ")
        .filter(|name| !name.is_empty())
        .map(kind_of_type)
        .collect();
    let given = if kinds.is_empty() { "no arguments".into() } else { text::shorten(&kinds.join(" and "), 120) };
    let catalogue = &interpreter.state.catalogue;
    let builtins = interpreter.builtins();
    if !name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        format!("`{name}` does not work on {given}")
    } else if let Some(function) = workspace.functions.iter_functions().find(|function| function.name == name) {
        let call = format!("{name}({})", function.params.join(", "));
        if function.params.len() == kinds.len() {
            format!("`{name}` is a function of your own and not a method: write {call}")
        } else {
            format!("`{name}` was given {given}, but it is defined as {call}")
        }
    } else if catalogue.has(name) {
        format!("`{name}` was given {given}; write {}", catalogue.forms(name).join(" or "))
    } else if builtins.contains(name)
        && types.to_lowercase().contains("big")
        && kinds.iter().all(|kind| *kind == kinds[0])
    {
        format!("a number is too large for `{name}`, which takes integers of up to 64 bits")
    } else if builtins.contains(name) {
        format!("`{name}` cannot be called with {given}")
    } else if name.starts_with("anon$") {
        format!("this closure was called with the wrong number of arguments: {given}")
    } else if let Some(advice) = help::translation(catalogue, name) {
        advice
    } else {
        let known = workspace
            .function_names()
            .chain(catalogue.names().map(|name| -> &str { name }))
            .chain(builtins.iter().map(String::as_str));
        format!("unknown function `{name}`{}", suggestion(name, known))
    }
}
