//! Rhai's errors as users should see them: the cause, what to do, and the place in what they typed.

use super::failure::Failure;
use super::positions::Place;
use super::translator::Translator;
use super::workspace::Workspace;
use crate::commands::{Catalogue, habits, nearest};
use crate::syntax::tree::HIDDEN;
use crate::values::{NOT_ASSIGNED_YET, guard, kind_of_type, text};
use crate::words::{counted, join, uncapitalized};
use rhai::{Dynamic, EvalAltResult};
use std::any::Any;
use std::rc::Rc;

pub(super) fn panic_message(payload: &dyn Any) -> String {
    let cause = payload
        .downcast_ref::<String>()
        .map(String::as_str)
        .or_else(|| payload.downcast_ref::<&str>().copied());
    format!(
        "this could not be carried out: {}",
        cause.unwrap_or("an internal check failed")
    )
}

fn suggestion<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    nearest(name, candidates).map_or(String::new(), |near| format!("; did you mean `{near}`?"))
}

fn pass_as_argument(what: &str) -> String {
    format!("; a `fn` sees only its arguments, so pass {what} as one")
}

fn on_one_line(first: &Place, second: &Place) -> bool {
    let between = first.at.start.min(second.at.start)..first.at.start.max(second.at.start);
    Rc::ptr_eq(&first.script, &second.script) && !first.script.text[between].contains('\n')
}

/// What is needed to explain an error: the names that exist, and the way back to the source.
pub(super) struct Diagnoser<'a> {
    pub(super) translator: &'a Translator,
    pub(super) workspace: &'a Workspace,
}

impl Diagnoser<'_> {
    fn catalogue(&self) -> &Catalogue {
        self.translator.state.catalogue
    }

    pub(super) fn failure(&self, error: EvalAltResult) -> Failure {
        let (mut cause, places) = self.unwind(error);
        let in_function = places.first().is_some_and(|place| place.in_function);
        let message = match cause.clear_position() {
            EvalAltResult::ErrorTerminated(reason, _) if reason.is_unit() => {
                return Failure::Stopped;
            }
            EvalAltResult::ErrorRuntime(thrown, _) if thrown.is::<Failure>() => {
                return thrown.clone_cast();
            }
            EvalAltResult::ErrorRuntime(thrown, _) | EvalAltResult::ErrorTerminated(thrown, _) => {
                thrown_message(thrown, in_function)
            }
            EvalAltResult::ErrorVariableNotFound(name, _) => self.no_variable(name, in_function),
            EvalAltResult::ErrorFunctionNotFound(signature, _) => {
                // Rhai gives it as `name (type, type)`.
                let (name, types) = signature.split_once(" (").unwrap_or((signature, ")"));
                self.no_function(name, types.strip_suffix(')').unwrap_or(types))
            }
            EvalAltResult::ErrorDotExpr(message, _) if message.starts_with("Unknown property") => {
                // The property and then the type are in single quotes.
                let mut quoted = message.split('\'').skip(1).step_by(2);
                self.no_function(quoted.next().unwrap_or(""), quoted.next().unwrap_or(""))
            }
            other => reworded(other),
        };
        Failure::Error { message, places }
    }

    /// The innermost error, with its place and then that of the outermost call that led there.
    fn unwind(&self, mut error: EvalAltResult) -> (EvalAltResult, Vec<Place>) {
        let mut places: Vec<Place> = Vec::new();
        loop {
            places.extend(self.translator.place(error.position()));
            match error {
                EvalAltResult::ErrorInFunctionCall(.., inner, _)
                | EvalAltResult::ErrorInModule(_, inner, _) => {
                    error = *inner;
                }
                _ => break,
            }
        }
        places.reverse();
        if places.len() > 2 {
            places.drain(1..places.len() - 1);
        }
        // A call on the same line as the fault would only show that line again.
        places.dedup_by(|call, fault| on_one_line(call, fault));
        (error, places)
    }

    fn no_variable(&self, name: &str, in_function: bool) -> String {
        let catalogue = self.catalogue();
        if in_function && self.workspace.scope.contains(name) {
            format!(
                "unknown name `{name}`{}",
                pass_as_argument(&format!("`{name}`"))
            )
        } else if let Some(advice) = habits::translation(catalogue, name) {
            advice
        } else if catalogue.has(name) {
            let forms = catalogue.forms(name).join(" or ");
            format!(
                "`{name}` is a command, not a variable: write {forms}, in a closure such as |x| … \
                 if it is to be passed"
            )
        } else if in_function {
            format!("unknown name `{name}`{}", pass_as_argument("its value"))
        } else {
            let mut known: Vec<&str> = self
                .workspace
                .scope
                .iter_raw()
                .map(|(name, ..)| name)
                .collect();
            known.extend(catalogue.names().filter(|name| catalogue.is_bare(name)));
            known.extend(["true", "false"]);
            format!("unknown name `{name}`{}", suggestion(name, known))
        }
    }

    /// The message for a call that matches nothing. `types` has those of its arguments, between
    /// commas.
    fn no_function(&self, name: &str, types: &str) -> String {
        let catalogue = self.catalogue();

        let kinds: Vec<String> = types
            .split(", ")
            .filter(|name| !name.is_empty())
            .map(kind_of_type)
            .collect();
        let given = if kinds.is_empty() {
            "no arguments".into()
        } else {
            text::shorten(&kinds.join(" and "), 120)
        };
        let are_big_integers = habits::misuse(name, &kinds).is_none()
            && types.to_lowercase().contains("big")
            && kinds.iter().all(|kind| *kind == kinds[0]);
        if !name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            let advice =
                habits::misuse(name, &kinds).map_or(String::new(), |advice| format!("; {advice}"));
            format!("`{name}` does not work on {given}{advice}")
        } else if name.contains('$') {
            let mut defined = self.workspace.functions.iter_functions();
            if defined.any(|function| function.name == name) {
                "this closure was called with the wrong number of arguments".into()
            } else {
                "this closure has the wrong number of arguments, or was made by an imported \
                 script and can run only there; export a fn instead"
                    .into()
            }
        } else if let Some(function) = self
            .workspace
            .functions
            .iter_functions()
            .find(|function| function.name == name)
        {
            let shown = |&name: &&'_ str| {
                if name.starts_with(HIDDEN) {
                    "[…]".into()
                } else {
                    name.to_string()
                }
            };
            let call = format!("{name}({})", join(function.params.iter().map(shown), ", "));
            if function.params.len() == kinds.len() {
                format!("`{name}` is a function of your own and not a method: write {call}")
            } else {
                format!("`{name}` was given {given}, but it is defined as {call}")
            }
        } else if catalogue.has(name) && are_big_integers {
            format!("a number is too large for `{name}`, which takes integers of up to 64 bits")
        } else if catalogue.has(name) {
            let advice = match habits::misuse(name, &kinds) {
                Some(advice) => advice.into(),
                None => format!("write {}", catalogue.forms(name).join(" or ")),
            };
            format!("`{name}` was given {given}; {advice}")
        } else if let Some(advice) = habits::translation(catalogue, name) {
            advice
        } else {
            let mut known: Vec<&str> = self.workspace.function_names().collect();
            known.extend(catalogue.names());
            format!("unknown function `{name}`{}", suggestion(name, known))
        }
    }
}

fn thrown_message(thrown: &Dynamic, in_function: bool) -> String {
    match thrown.clone().into_string() {
        Ok(message) if in_function && message.ends_with(NOT_ASSIGNED_YET) => {
            format!("{message}{}", pass_as_argument("its value"))
        }
        Ok(message) => message,
        Err(_) => format!("thrown: {}", text::brief(thrown)),
    }
}

/// An error that needs nothing but plainer words.
fn reworded(error: &EvalAltResult) -> String {
    match error {
        EvalAltResult::ErrorArrayBounds(len, index, _) => {
            format!(
                "index {index} is out of range: the array has {}, and indices start at 0",
                counted(len, "item")
            )
        }
        EvalAltResult::ErrorStringBounds(len, index, _) => {
            format!(
                "index {index} is out of range: the string has {}",
                counted(len, "character")
            )
        }
        EvalAltResult::ErrorIndexingType(kind, _) if kind.starts_with("()") => {
            "nothing cannot be read or changed by index; an empty dictionary is dict(), and an \
             empty array is []"
                .into()
        }
        EvalAltResult::ErrorMismatchDataType(wanted, found, _)
            if wanted == "i64" && kind_of_type(found) == "a range" =>
        {
            "an index cannot be a range; write L.extract(1..3) for a part of an array".into()
        }
        EvalAltResult::ErrorMismatchDataType(wanted, found, _) if wanted == "string" => {
            format!(
                "expected a string, but found {}; the keys of a map are strings, \
                 and dict() takes other keys",
                kind_of_type(found)
            )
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
            format!(
                "expected an integer, such as an index, but found {}",
                kind_of_type(found)
            )
        }
        EvalAltResult::ErrorMismatchDataType(wanted, found, _)
        | EvalAltResult::ErrorMismatchOutputType(wanted, found, _) => {
            format!(
                "expected {}, but found {}",
                kind_of_type(wanted),
                kind_of_type(found)
            )
        }
        EvalAltResult::ErrorArithmetic(message, _) if message.contains("by zero") => {
            "division by zero".into()
        }
        EvalAltResult::ErrorFor(_) => {
            "`for` needs an array, a range, a list of factorizations or a family; for a \
             dictionary or a map write d.keys() or d.items(), and for a semigroup \
             S.elements_up_to(n)"
                .into()
        }
        EvalAltResult::ErrorAssignmentToConstant(name, _) => {
            format!("`{name}` is a constant, and cannot be assigned to")
        }
        EvalAltResult::ErrorStackOverflow(_) => guard::too_much_recursion(),
        EvalAltResult::ErrorDataRace(..) => {
            "a closure cannot use a variable while a method of that variable is running; copy it \
             to another name first"
                .into()
        }
        other => uncapitalized(&other.to_string()),
    }
}
