//! Which form of a command a call means, when its arguments may be given by name.

use super::fault::Fault;
use super::value::{Purpose, Value};
use crate::commands::{Command, Declaration, Signature, mathematical_commands};
use crate::compile::{Goal, Primitive};
use crate::values::Kinds;
use crate::words::join;
use std::collections::BTreeMap;

const OPTIONS: &str = "options";

/// All the forms of one name.
pub struct Function {
    pub(super) name: &'static str,
    pub(super) forms: Vec<Form>,
}

pub(super) struct Form {
    pub(super) command: &'static Command,
    pub(super) text: &'static str,
    pub(super) is_method: bool,
    pub(super) is_variadic: bool,
    /// Each name with its kinds, from the receiver on, but for `options`.
    pub(super) parameters: Vec<(&'static str, Kinds)>,
    pub(super) has_options: bool,
}

/// A command with its arguments, ready to run.
pub struct Request {
    pub(super) command: &'static Command,
    pub(super) name: &'static str,
    pub(super) arguments: Vec<Value>,
    /// The argument that is a function, if it is given as source.
    pub(super) source_at: Option<usize>,
    /// Whether some argument is of a kind that the command does not declare.
    pub(super) is_mistyped: bool,
}

impl std::fmt::Debug for Function {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Function({})", self.name)
    }
}

impl std::fmt::Debug for Request {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Request({}, {:?})", self.name, self.arguments)
    }
}

impl Request {
    /// Whether it runs source, which needs the large stack of a shell.
    pub fn has_source(&self) -> bool {
        self.source_at.is_some()
    }

    pub(super) fn purpose(&self) -> Purpose {
        let declaration = &self.command.declaration;
        match declaration.primitive {
            Some(Primitive::Scan(Goal::Map)) => Purpose::Result,
            Some(Primitive::Scan(Goal::Tally | Goal::Least | Goal::Greatest)) => Purpose::Key,
            Some(Primitive::Scan(_)) => Purpose::Condition,
            // A search gives a position, and a sort an array.
            _ if declaration.result == Kinds::INTEGER => Purpose::Condition,
            _ => Purpose::Key,
        }
    }
}

impl Form {
    fn new(command: &'static Command, text: &'static str, signature: &Signature) -> Self {
        let receiver = signature.receiver.map(|kinds| (&text[..1], kinds));
        let rest = signature
            .parameters()
            .filter(|&name| name != OPTIONS && name != "…")
            .map(|name| (name, command.declaration.kinds_of(name)));
        Self {
            command,
            text,
            is_method: receiver.is_some(),
            is_variadic: signature.arity().is_none(),
            parameters: receiver.into_iter().chain(rest).collect(),
            has_options: signature.parameters().last() == Some(OPTIONS),
        }
    }

    fn has_receiver(&self, given: &[Value]) -> bool {
        let is_receiver = |first: &Value| self.parameters[0].1.meets(first.kinds());
        !self.is_method || given.first().is_some_and(is_receiver)
    }

    fn fits(&self, given: &[Value], named: &[(String, Value)]) -> bool {
        if self.is_variadic {
            return named.is_empty();
        }
        let Some(rest) = self.parameters.get(given.len()..) else {
            // The options may come last, as a map.
            return self.has_options
                && given.len() == self.parameters.len() + 1
                && named.is_empty();
        };
        let by_name = |name: &str| named.iter().find(|(key, _)| key == name);
        let suits = |kinds: Kinds, value: &Value| match value {
            Value::Function(_) => kinds == Kinds::FUNCTION,
            Value::Text(_) => true,
            _ => kinds != Kinds::FUNCTION,
        };
        (self.has_options || named.len() == rest.len())
            && (self.parameters.iter().zip(given)).all(|(&(_, kinds), value)| suits(kinds, value))
            && rest
                .iter()
                .all(|&(name, kinds)| by_name(name).is_some_and(|(_, value)| suits(kinds, value)))
    }

    /// The arguments in order. The names that are left over make the map of options.
    fn arrange(&self, mut given: Vec<Value>, mut named: Vec<(String, Value)>) -> Vec<Value> {
        if self.is_variadic {
            return given;
        }
        for (name, _) in self.parameters.iter().skip(given.len()) {
            let at = named.iter().position(|(key, _)| key == name);
            given.extend(at.map(|at| named.remove(at).1));
        }
        if self.has_options && given.len() == self.parameters.len() {
            given.push(Value::Map(named));
        }
        given
    }

    fn is_mistyped(&self, arguments: &[Value]) -> bool {
        let kinds = |index: usize| match self.parameters.get(index) {
            Some(&(_, kinds)) => kinds,
            None if self.is_variadic => self.parameters[0].1,
            None => Kinds::MAP,
        };
        let has_wrong_option = match arguments.last() {
            Some(Value::Map(options)) if self.has_options => options
                .iter()
                .any(|(name, value)| !is_option(&self.command.declaration, name, value)),
            _ => false,
        };
        has_wrong_option
            || (arguments.iter().enumerate()).any(|(index, value)| {
                kinds(index) != Kinds::FUNCTION && !kinds(index).meets(value.kinds())
            })
    }
}

fn is_option(declaration: &Declaration, name: &str, value: &Value) -> bool {
    let mut options = declaration.options.iter();
    options.any(|option| option.name == name && option.kinds.meets(value.kinds()))
}

impl Function {
    /// Every command that is about mathematics or data, and not about the shell's own language.
    pub fn all() -> Vec<Self> {
        let mut by_name: BTreeMap<&str, Vec<Form>> = BTreeMap::new();
        for command in mathematical_commands() {
            let declaration = &command.declaration;
            for (text, signature) in declaration.forms.iter().zip(declaration.signatures()) {
                let forms = by_name.entry(signature.name).or_default();
                forms.push(Form::new(command, text, &signature));
            }
        }
        let function = |(name, forms)| Self { name, forms };
        by_name.into_iter().map(function).collect()
    }

    /// The call with some arguments in order, from the receiver on, and some by name. A name that
    /// is no parameter's is an option's. An argument that is nothing counts as left out.
    pub fn bind(
        &self,
        mut given: Vec<Value>,
        mut named: Vec<(String, Value)>,
    ) -> Result<Request, Fault> {
        while let Some(Value::Nothing) = given.last() {
            given.pop();
        }
        named.retain(|(_, value)| !matches!(value, Value::Nothing));
        let fits = |form: &&Form| form.has_receiver(&given) && form.fits(&given, &named);
        // Where a string fits two forms, it is the source of a function.
        let fitting = self.forms.iter().filter(fits);
        let Some(form) = fitting.min_by_key(|form| {
            let is_function = |&(_, kinds): &(&str, Kinds)| kinds == Kinds::FUNCTION;
            (form.has_options, !form.parameters.iter().any(is_function))
        }) else {
            return Err(self.mismatch(&given, &named));
        };
        let arguments = form.arrange(given, named);
        let mut pairs = form.parameters.iter().zip(&arguments);
        Ok(Request {
            command: form.command,
            name: self.name,
            source_at: pairs.position(|(&(_, kinds), value)| {
                kinds == Kinds::FUNCTION && matches!(value, Value::Text(_))
            }),
            is_mistyped: form.is_mistyped(&arguments),
            arguments,
        })
    }

    fn mismatch(&self, given: &[Value], named: &[(String, Value)]) -> Fault {
        let own: Vec<&Form> = (self.forms.iter())
            .filter(|form| form.has_receiver(given))
            .collect();
        let is_method = !own.is_empty() && own.iter().all(|form| form.is_method);
        let forms = if own.is_empty() {
            self.forms.iter().collect()
        } else {
            own
        };
        let kinds = given.iter().skip(is_method.into());
        let kinds = kinds.map(|value| value.kinds().names().concat());
        let names = named.iter().map(|(name, _)| format!("{name}=…"));
        Fault::WrongKind(format!(
            "`{}` was given ({}); write {}",
            self.name,
            join(kinds.chain(names), ", "),
            join(forms.iter().map(|form| form.text), " or ")
        ))
    }
}
