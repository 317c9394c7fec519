//! Forms: things that are written like calls, but evaluate their own arguments and see the scope.
//!
//! Rhai reads a call's first argument last, if it is a variable, and looks each call up by the
//! types of its arguments. A form does neither, so it is both in order and quicker.

use super::natives::Natives;
use crate::commands::{State, raise};
use crate::error::invalid;
use crate::values::{NOT_ASSIGNED_YET, Unassigned};
use rhai::{Dynamic, Engine, EvalAltResult, EvalContext, Expr, Expression, INT, ImmutableString};

pub(in crate::shell) type Evaluated<T = Dynamic> = Result<T, Box<EvalAltResult>>;
pub(in crate::shell) type Running<'a, 's, 'ps, 'g, 'c, 't> = EvalContext<'a, 's, 'ps, 'g, 'c, 't>;

impl Natives<'_> {
    pub(super) fn add_form(
        &mut self,
        name: &str,
        run: impl Fn(&State, &mut Running, &[Expression<'_>]) -> Evaluated + 'static,
    ) {
        let state = self.state.clone();
        add_form(self.engine, name, move |running, inputs| {
            run(&state, running, inputs)
        });
    }
}

/// Registers `name(first, …)`, with one argument or more.
pub(in crate::shell) fn add_form(
    engine: &mut Engine,
    name: &str,
    run: impl Fn(&mut Running, &[Expression<'_>]) -> Evaluated + 'static,
) {
    let next_symbol = |so_far: &[ImmutableString], ahead: &str, _: &mut Dynamic| {
        let next = match so_far[so_far.len() - 1].as_str() {
            _ if so_far.len() == 1 => "(",
            "(" | "," => "$expr$",
            ")" => return Ok(None),
            _ if ahead == "," => ",",
            _ => ")",
        };
        Ok(Some(next.into()))
    };
    engine.register_custom_syntax_with_state_raw(
        name,
        next_symbol,
        false,
        move |running, inputs, _| run(running, inputs),
    );
}

/// The value of an argument as it is now, whatever later happens to a variable that it names.
#[inline]
pub(in crate::shell) fn value_of(running: &mut Running, input: &Expression<'_>) -> Evaluated {
    match **input {
        Expr::IntegerConstant(small, _) => Ok(small.into()),
        _ => running.eval_expression_tree(input).map(Dynamic::flatten),
    }
}

/// An argument that lowering always writes as a small number.
#[inline]
pub(in crate::shell) fn code_of(input: &Expression<'_>) -> usize {
    input
        .get_literal_value::<INT>()
        .expect("a code is a literal") as usize
}

/// An argument that lowering always writes as a string.
pub(in crate::shell) fn text_of<'a>(input: &'a Expression<'_>) -> &'a str {
    input.get_string_value().expect("a text is a literal")
}

/// Fails if a variable has no value yet.
pub(super) fn assigned(state: &State, name: &str, value: &Dynamic) -> Evaluated<()> {
    if value.is::<Unassigned>() {
        return Err(raise(state, invalid!("`{name}` {NOT_ASSIGNED_YET}")));
    }
    Ok(())
}

/// The name of an argument that is just a variable.
pub(super) fn variable_name<'a>(input: &'a Expression<'_>) -> Option<&'a str> {
    matches!(&**input, Expr::Variable(variable, ..) if variable.2.is_empty())
        .then(|| input.get_string_value())
        .flatten()
}

/// Points an error that has no place yet at an argument.
pub(super) fn placed(mut error: Box<EvalAltResult>, input: &Expression<'_>) -> Box<EvalAltResult> {
    if error.position().is_none() {
        error.set_position(input.position());
    }
    error
}
