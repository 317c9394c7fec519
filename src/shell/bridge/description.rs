//! A function's declarations as data, from which another language makes its help and its types.

use super::binding::{Form, Function};
use super::value::Value;
use crate::commands::{Choices, Parameter};
use crate::values::Kinds;

fn text(text: &str) -> Value {
    Value::Text(text.into())
}

fn texts(all: &[&str]) -> Value {
    Value::Array(all.iter().copied().map(text).collect())
}

fn map<const N: usize>(entries: [(&str, Value); N]) -> Value {
    Value::Map(entries.map(|(name, value)| (name.into(), value)).into())
}

/// `declared` has the words that a string may be, if they are few.
fn parameter(name: &str, kinds: Kinds, declared: &[Parameter]) -> Value {
    let words = declared.iter().find_map(|other| match other.choices {
        Choices::Words(words) if other.name == name => Some(words),
        _ => None,
    });
    map([
        ("name", text(name)),
        ("kinds", texts(&kinds.names())),
        ("words", texts(words.unwrap_or_default())),
    ])
}

fn form(form: &Form) -> Value {
    let declaration = &form.command.declaration;
    let parameters = form.parameters.iter();
    let parameters =
        parameters.map(|&(name, kinds)| parameter(name, kinds, declaration.parameters));
    let options = declaration.options.iter().filter(|_| form.has_options);
    let options = options.map(|option| parameter(option.name, option.kinds, declaration.options));
    let items = declaration.items.iter().map(|kinds| texts(&kinds.names()));
    map([
        ("is_method", Value::Truth(form.is_method)),
        ("is_variadic", Value::Truth(form.is_variadic)),
        ("parameters", Value::Array(parameters.collect())),
        ("options", Value::Array(options.collect())),
        ("gives", texts(&declaration.result.names())),
        ("items", Value::Array(items.collect())),
        ("about", text(declaration.about)),
        ("tuning", text(declaration.tuning)),
        ("example", text(declaration.example)),
        ("prints", text(declaration.example_prints)),
        ("gap", texts(declaration.gap)),
    ])
}

impl Function {
    /// The command's name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// An array with a map for each form.
    pub fn describe(&self) -> Value {
        Value::Array(self.forms.iter().map(form).collect())
    }
}
