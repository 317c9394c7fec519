//! Calls, methods and indices.

use super::builder::{Builder, Built};
use crate::compile::code::{Builtin, Call, CallStyle, Callee, Op, Place, Variable};
use crate::compile::primitive::{Edit, Primitive};
use crate::syntax::tree::{Access, Expression, Form, FunctionCall, Part};

fn edit_of(command: &Built<Builtin>) -> Option<Edit> {
    match command.as_ref().ok()?.primitive? {
        Primitive::Edit(edit) => Some(edit),
        _ => None,
    }
}

impl<'a> Builder<'a> {
    fn arguments(&mut self, arguments: &'a [Expression]) -> Built<Vec<Op>> {
        let argument = |argument: &'a Expression| match &argument.form {
            Form::Closure(closure) => self.closure(closure),
            _ => self.expression(argument),
        };
        arguments.iter().map(argument).collect()
    }

    fn named_call(
        &mut self,
        name: &str,
        style: CallStyle,
        variable: Option<Variable>,
        arguments: Vec<Op>,
    ) -> Built<Call> {
        let command = self.names.command(name, arguments.len(), style);
        let may_be_users = match style {
            CallStyle::Function => {
                variable.is_some()
                    || self.names.is_user_function(name)
                    || !self.names.is_command(name)
            }
            // It may be a field of a map.
            CallStyle::Field => true,
            CallStyle::Method | CallStyle::Fixed => false,
        };
        let has_closure = arguments
            .iter()
            .any(|argument| matches!(argument, Op::Closure(..)));
        let command = match command {
            _ if edit_of(&command).is_some() => Err(format!(
                "calls `{name}` on something that is not a variable or an item of one"
            )),
            Ok(Builtin {
                primitive: None, ..
            }) if has_closure => Err(format!("gives a closure to `{name}`")),
            other => other,
        };
        if let (Err(obstacle), false) = (&command, may_be_users) {
            return Err(obstacle.clone());
        }
        let callee = self.callee(Callee {
            name: name.into(),
            arguments: arguments.len(),
            style,
            command,
            has_variable: variable.is_some(),
        });
        Ok(Call {
            callee,
            variable,
            arguments,
            is_reversed: false,
        })
    }

    pub(super) fn command(&mut self, name: &str, style: CallStyle, arguments: Vec<Op>) -> Built {
        Ok(Op::Call(Box::new(
            self.named_call(name, style, None, arguments)?,
        )))
    }

    pub(super) fn membership(&mut self, sides: [Op; 2]) -> Built {
        let call = self.named_call("contains", CallStyle::Function, None, sides.into())?;
        Ok(Op::Call(Box::new(Call {
            is_reversed: true,
            ..call
        })))
    }

    pub(super) fn call(&mut self, call: &'a FunctionCall) -> Built {
        let name = &*call.name.text;
        if !call.modules.is_empty() || call.shares_scope {
            return Err(format!("calls `{name}` with `::` or `!`"));
        }
        if self.is_loop && self.names.prints(call) {
            return Ok(Op::Print(self.expressions(&call.arguments)?.into()));
        }
        let variable = self.names.calls_variable(call).then(|| self.variable(name));
        if let [receiver, arguments @ ..] = &call.arguments[..]
            && variable.is_none()
            && !self.names.is_user_function(name)
            && let Some(edit) = self.edit(name, CallStyle::Function, receiver, &[], arguments)?
        {
            return Ok(edit);
        }
        let arguments = self.arguments(&call.arguments)?;
        Ok(Op::Call(Box::new(self.named_call(
            name,
            CallStyle::Function,
            variable,
            arguments,
        )?)))
    }

    /// The change, if this is a command that changes a variable or an item of one.
    fn edit(
        &mut self,
        name: &str,
        style: CallStyle,
        operand: &'a Expression,
        path: &'a [Access],
        arguments: &'a [Expression],
    ) -> Built<Option<Op>> {
        let command = self.names.command(name, arguments.len() + 1, style);
        let (Some(edit), Form::Variable(..)) = (edit_of(&command), &operand.form) else {
            return Ok(None);
        };
        // Linking refuses it if a `fn` has taken the name.
        self.callee(Callee {
            name: name.into(),
            arguments: arguments.len() + 1,
            style,
            command,
            has_variable: false,
        });
        let place = self.place(operand, path)?;
        Ok(Some(Op::Edit(
            edit,
            Box::new(place),
            self.expressions(arguments)?.into(),
        )))
    }

    /// A variable, or an item of one, that is about to be changed.
    pub(super) fn place(&mut self, operand: &'a Expression, path: &'a [Access]) -> Built<Place> {
        let Form::Variable(name, _) = &operand.form else {
            return Err("changes something that is not a variable or an item of one".into());
        };
        let variable = self.changed_variable(name)?;
        let index = |access: &'a Access| match &access.part {
            Part::Index(indices) if indices.len() == 1 && !access.is_optional => {
                self.expression(&indices[0])
            }
            _ => Err(format!("changes a field of `{name}`")),
        };
        Ok(Place {
            variable,
            indices: path.iter().map(index).collect::<Built<_>>()?,
        })
    }

    pub(super) fn accessed(&mut self, operand: &'a Expression, accesses: &'a [Access]) -> Built {
        if accesses.iter().any(|access| access.is_optional) {
            return Err("uses `?.`".into());
        }
        let path = accesses
            .iter()
            .take_while(|access| matches!(access.part, Part::Index(_)))
            .count();
        let special = match accesses.get(path).map(|access| &access.part) {
            Some(Part::Method(name, arguments)) if &*name.text == "call" && path == 0 => {
                self.closure_call(operand, arguments)?
            }
            Some(Part::Method(name, arguments)) => self.edit(
                &name.text,
                CallStyle::Method,
                operand,
                &accesses[..path],
                arguments,
            )?,
            _ => None,
        };
        let (first, rest) = match special {
            Some(first) => (first, &accesses[path + 1..]),
            None => (self.expression(operand)?, accesses),
        };
        rest.iter().try_fold(first, |receiver, access| {
            self.access(receiver, &access.part)
        })
    }

    /// `f.call(…)`, if f is a variable.
    fn closure_call(
        &mut self,
        operand: &'a Expression,
        arguments: &'a [Expression],
    ) -> Built<Option<Op>> {
        let (Form::Variable(..), Op::Read(variable)) = (&operand.form, self.expression(operand)?)
        else {
            return Ok(None);
        };
        let arguments = self.arguments(arguments)?;
        let command = Err("calls something that is not a function".into());
        let callee = self.callee(Callee {
            name: "call".into(),
            arguments: arguments.len(),
            style: CallStyle::Fixed,
            command,
            has_variable: true,
        });
        Ok(Some(Op::Call(Box::new(Call {
            callee,
            variable: Some(variable),
            arguments,
            is_reversed: false,
        }))))
    }

    fn access(&mut self, receiver: Op, part: &'a Part) -> Built {
        let changes = self.changes;
        let mut arguments = vec![receiver];
        arguments.extend(self.arguments(part.arguments())?);
        match part {
            Part::Field(name) => self.command(&name.text, CallStyle::Field, arguments),
            Part::Method(name, _) => self.command(&name.text, CallStyle::Method, arguments),
            Part::Index(_) => match <[Op; 2]>::try_from(arguments) {
                Ok([Op::Read(variable), index]) if changes == self.changes => {
                    Ok(Op::Item(Box::new(Place {
                        variable,
                        indices: vec![index],
                    })))
                }
                Ok([Op::Item(mut place), index]) if changes == self.changes => {
                    place.indices.push(index);
                    Ok(Op::Item(place))
                }
                Ok(sides) => Ok(Op::Index(Box::new(sides))),
                Err(_) => Err("has an index that is not one value".into()),
            },
        }
    }
}
