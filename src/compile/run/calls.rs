//! Calls of the user's functions and of commands.

use super::machine::{Frame, Machine};
use super::word::{Ran, Stop, Word, or_stop};
use crate::compile::code::{Builtin, Call, CallStyle, Callee, Op};
use crate::compile::value::{Function, Value, put};
use crate::values::Kinds;
use crate::values::guard::{MAX_CALL_LEVELS, stack_position};
use rhai::Dynamic;

/// Rhai takes over a little before its own limit, so that it alone decides where that is.
const MOST_LEVELS: usize = MAX_CALL_LEVELS - 16;
/// The levels that Rhai counts, at most, for a command that calls a function.
const LEVELS_OF_COMMAND: usize = 2;

impl Machine<'_> {
    #[inline(never)]
    pub(super) fn call(&mut self, call: &Call, frame: &Frame<'_>) -> Word {
        let callee = &frame.linked.code.callees[call.callee];
        let function = frame.linked.functions[call.callee];
        // A variable need not be copied for a primitive to look at it.
        if let (
            None,
            None,
            [Op::Read(variable)],
            Ok(Builtin {
                primitive: Some(primitive),
                ..
            }),
        ) = (
            call.variable,
            function,
            &call.arguments[..],
            &callee.command,
        ) && let slot = frame.slot(*variable)
            && let Some(word) = self.on_plain_values(*primitive, slot..slot + 1)
        {
            return word;
        }
        let base = self.stack.len();
        let result = self.call_at(base, call, frame);
        self.pop_to(base);
        result
    }

    #[inline(always)]
    fn call_at(&mut self, base: usize, call: &Call, frame: &Frame<'_>) -> Word {
        let variable = match call
            .variable
            .map(|variable| &self.stack[frame.slot(variable)])
        {
            Some(Value::Function(function)) if self.arity(function) == call.arguments.len() => {
                Some(function.clone())
            }
            Some(Value::Other(pointer)) if pointer.is_fnptr() => return Word::GIVE_UP,
            _ => None,
        };
        for argument in &call.arguments {
            let word = self.operand(argument, frame);
            or_stop!(self.push(word));
        }
        if call.is_reversed {
            self.stack.swap(base, base + 1);
        }
        match (variable, frame.linked.functions[call.callee]) {
            (Some(function), _) => self.enter(function.linked, &function.outer, base),
            (None, Some(linked)) => self.enter(linked, &[], base),
            (None, None) => self.command(&frame.linked.code.callees[call.callee], base),
        }
    }

    pub(in crate::compile) fn arity(&self, function: &Function) -> usize {
        self.program.0[function.linked].code.parameters
    }

    /// Runs a function whose arguments lie on the stack from `base` on.
    #[inline(always)]
    pub(in crate::compile) fn enter(
        &mut self,
        linked: usize,
        outer: &[usize],
        base: usize,
    ) -> Word {
        if self.level >= MOST_LEVELS || stack_position() < self.stack_floor {
            return Word::GIVE_UP;
        }
        or_stop!(self.step());
        let linked = &self.program.0[linked];
        for _ in linked.code.parameters..linked.code.locals {
            put(&mut self.stack, || Value::Unassigned);
        }
        self.level += 1;
        let word = self.run(
            &linked.code.body,
            &Frame {
                linked,
                base,
                outer,
            },
        );
        self.level -= 1;
        let word = if matches!(word, Word::Stopped(Stop::Return)) {
            self.returned
        } else {
            word
        };
        if matches!(word, Word::Spilled) && matches!(self.spilled, Value::Function(_)) {
            Word::GIVE_UP
        } else {
            word
        }
    }

    /// A function's value on some arguments, as a command calls it. It may take a position after
    /// them.
    #[inline(always)]
    pub(in crate::compile) fn apply(
        &mut self,
        function: &Function,
        arguments: &[&Value],
        position: u64,
    ) -> Word {
        let base = self.stack.len();
        for argument in arguments {
            match argument {
                Value::Integer(integer) => put(&mut self.stack, || Value::Integer(*integer)),
                Value::Member(member) => put(&mut self.stack, || Value::Member(member.clone())),
                Value::Array(items) => put(&mut self.stack, || Value::Array(items.clone())),
                _ => self.stack.push(Value::clone(argument)),
            }
        }
        let code = &self.program.0[function.linked].code;
        match code.parameters.checked_sub(arguments.len()) {
            Some(0) => {}
            Some(1) if !(code.warns_of_pairs && arguments[0].is_pair()) => {
                put(&mut self.stack, || Value::Integer(position as i64))
            }
            _ => return Word::GIVE_UP,
        }
        self.level += LEVELS_OF_COMMAND;
        let word = self.enter(function.linked, &function.outer, base);
        self.level -= LEVELS_OF_COMMAND;
        self.pop_to(base);
        word
    }

    /// As [`apply`](Self::apply), for a value.
    pub(in crate::compile) fn applied(
        &mut self,
        function: &Function,
        arguments: &[&Value],
        position: u64,
    ) -> Ran {
        let word = self.apply(function, arguments, position);
        self.value(word)
    }

    /// Runs a command whose arguments lie on the stack from `base` on.
    pub(in crate::compile) fn command(&mut self, callee: &Callee, base: usize) -> Word {
        if let Ok(Builtin {
            primitive: Some(primitive),
            ..
        }) = callee.command
            && let Some(word) = self.on_plain_values(primitive, base..self.stack.len())
        {
            return word;
        }
        let primitive = callee
            .command
            .as_ref()
            .ok()
            .and_then(|command| command.primitive);
        let result = primitive.and_then(|primitive| self.primitive(primitive, base));
        let result = result.unwrap_or_else(|| self.command_of_the_shell(callee, base));
        self.word(result)
    }

    #[inline(never)]
    fn command_of_the_shell(&mut self, callee: &Callee, base: usize) -> Ran {
        let values = self.stack.split_off(base);
        if let (Some(Value::Other(map)), CallStyle::Field | CallStyle::Method) =
            (values.first(), callee.style)
            && let Ok(has_field) = map.as_map_ref().map(|map| map.contains_key(&*callee.name))
            && (has_field || callee.style == CallStyle::Field)
        {
            // A field that is called is a closure.
            return if callee.style == CallStyle::Field {
                self.field(map, &callee.name)
            } else {
                Err(Stop::GiveUp)
            };
        }
        let Ok(command) = &callee.command else {
            return Err(Stop::GiveUp);
        };
        let kinds: Vec<Kinds> = values.iter().map(Value::kinds).collect();
        let before = self.copier.copied;
        let mut arguments = values
            .iter()
            .map(|value| self.give_out(value))
            .collect::<Ran<Vec<Dynamic>>>()?;
        self.spend((self.copier.copied - before) as usize);
        if command.packs {
            arguments = vec![arguments.into()];
        }
        if kinds.contains(&Kinds::FUNCTION) {
            return Err(Stop::GiveUp);
        }
        let first = kinds.first().copied().unwrap_or(Kinds::NOTHING);
        let body = command
            .bodies
            .iter()
            .find(|(receiver, _)| first.meets(*receiver));
        // Rhai has functions of its own for these kinds, which it may prefer.
        let contested = Kinds::FLOAT
            .or(Kinds::TEXT)
            .or(Kinds::MAP)
            .or(Kinds::BLOB)
            .or(Kinds::TIMESTAMP);
        let is_contested = !first.meets(Kinds::SET.or(Kinds::LIST).or(Kinds::DICTIONARY))
            && kinds.iter().any(|kinds| kinds.meets(contested));
        let result = match body {
            Some(&(_, id)) if !is_contested => self.world.run(id, &mut arguments),
            _ => {
                let name = if callee.style == CallStyle::Field {
                    format!("get${}", callee.name)
                } else {
                    callee.name.to_string()
                };
                let result = self.world.run_by_name(&name, &mut arguments);
                self.check()?;
                Ok(result.ok_or(Stop::GiveUp)?)
            }
        };
        self.outcome(result)
    }
}
