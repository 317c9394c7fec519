//! The value of each kind of operation.
//!
//! [`Machine::evaluate`] has only what is both common and short, so that its frame on the stack is
//! small.

use super::machine::{Frame, Machine, Ran, Stop};
use super::operators::{compared, position_in};
use crate::compile::code::Op;
use crate::compile::value::{Function, Value};
use crate::values::{Kinds, display};
use std::rc::Rc;

impl Machine<'_> {
    /// As [`evaluate`](Self::evaluate), with no call for a number or for a variable that holds one.
    #[inline(always)]
    pub(in crate::compile) fn operand(&mut self, op: &Op, frame: &Frame<'_>) -> Ran {
        match op {
            Op::Integer(integer) => return Ok(Value::Integer(*integer)),
            Op::Read(variable) => {
                if let Value::Integer(integer) = self.stack[frame.slot(*variable)] {
                    return Ok(Value::Integer(integer));
                }
            }
            _ => {}
        }
        self.evaluate(op, frame)
    }

    #[inline(always)]
    pub(super) fn condition(&mut self, op: &Op, frame: &Frame<'_>) -> Ran<bool> {
        match self.evaluate(op, frame)? {
            Value::Truth(truth) => Ok(truth),
            _ => Err(Stop::GiveUp),
        }
    }

    pub(in crate::compile) fn evaluate(&mut self, op: &Op, frame: &Frame<'_>) -> Ran {
        match op {
            Op::Integer(integer) => Ok(Value::Integer(*integer)),
            Op::Read(variable) => match &self.stack[frame.slot(*variable)] {
                Value::Unassigned => Err(Stop::GiveUp),
                value => Ok(value.clone()),
            },
            Op::Arithmetic(operator, sides) => {
                let left = self.operand(&sides[0], frame)?;
                let right = self.operand(&sides[1], frame)?;
                self.arithmetic(*operator, left, right)
            }
            Op::Compare(operator, sides) => match (
                self.operand(&sides[0], frame)?,
                self.operand(&sides[1], frame)?,
            ) {
                (Value::Integer(left), Value::Integer(right)) => {
                    Ok(Value::Truth(compared(*operator, left.cmp(&right))))
                }
                (left, right) => self.compare(*operator, &left, &right).map(Value::Truth),
            },
            Op::Index(sides) => {
                let container = self.evaluate(&sides[0], frame)?;
                let index = self.operand(&sides[1], frame)?;
                match (&container, &index) {
                    (Value::Array(items), Value::Integer(index)) => {
                        Ok(items.values[position_in(*index, items.values.len())?].clone())
                    }
                    _ => self.look_up(&container, &index),
                }
            }
            Op::Not(operand) => Ok(Value::Truth(!self.condition(operand, frame)?)),
            Op::And(sides) => Ok(Value::Truth(
                self.condition(&sides[0], frame)? && self.condition(&sides[1], frame)?,
            )),
            Op::Or(sides) => Ok(Value::Truth(
                self.condition(&sides[0], frame)? || self.condition(&sides[1], frame)?,
            )),
            Op::If(parts) => {
                let branch = if self.condition(&parts[0], frame)? {
                    &parts[1]
                } else {
                    &parts[2]
                };
                self.operand(branch, frame)
            }
            Op::Block(statements) => {
                let Some((last, before)) = statements.split_last() else {
                    return Ok(Value::Nothing);
                };
                for statement in before {
                    self.evaluate(statement, frame)?;
                }
                self.evaluate(last, frame)
            }
            Op::Set(place, operator, value) => self
                .set(place, *operator, value, frame)
                .map(|()| Value::Nothing),
            Op::Call(call) => self.call(call, frame),
            Op::Break => Err(Stop::Break),
            Op::Continue => Err(Stop::Continue),
            Op::GiveUp => Err(Stop::GiveUp),
            _ => self.evaluate_other(op, frame),
        }
    }

    #[inline(never)]
    fn evaluate_other(&mut self, op: &Op, frame: &Frame<'_>) -> Ran {
        Ok(match op {
            Op::Constant(constant) => Value::of_portable(constant),
            Op::Array(items) => Value::array(self.all(items, frame)?).ok_or(Stop::GiveUp)?,
            Op::Template(pieces) => self.template(pieces, frame)?,
            Op::Closure(index, captured) => {
                let outer = captured
                    .iter()
                    .map(|&variable| frame.slot(variable))
                    .collect();
                Value::Function(Rc::new(Function {
                    linked: frame.linked.closures[*index],
                    outer,
                }))
            }
            Op::Negate(operand) => {
                let operand = self.operand(operand, frame)?;
                self.negate(&operand)?
            }
            Op::OrElse(sides) => match self.evaluate(&sides[0], frame)? {
                Value::Nothing => self.evaluate(&sides[1], frame)?,
                value => value,
            },
            Op::Range { ends, is_closed } => match (
                self.integer(&ends[0], frame)?,
                self.integer(&ends[1], frame)?,
            ) {
                (first, last) if *is_closed => Value::other(first..=last),
                (first, end) => Value::other(first..end),
            },
            Op::Edit(edit, place, arguments) => self.edit(*edit, place, arguments, frame)?,
            Op::Unpack(pattern, value) => self
                .unpack(pattern, value, frame)
                .map(|()| Value::Nothing)?,
            Op::Loop(repeated) => self
                .repeat(repeated, frame, None)
                .map(|()| Value::Nothing)?,
            Op::Return(value) => {
                self.returned = self.operand(value, frame)?;
                return Err(Stop::Return);
            }
            Op::Print(values) => self.print(values, frame).map(|()| Value::Nothing)?,
            _ => unreachable!("evaluate has the other operations"),
        })
    }

    pub(super) fn integer(&mut self, op: &Op, frame: &Frame<'_>) -> Ran<i64> {
        self.operand(op, frame)?.as_integer().ok_or(Stop::GiveUp)
    }

    fn all(&mut self, ops: &[Op], frame: &Frame<'_>) -> Ran<Vec<Value>> {
        let mut values = Vec::with_capacity(ops.len());
        for op in ops {
            values.push(self.operand(op, frame)?);
        }
        Ok(values)
    }

    fn template(&mut self, pieces: &[Op], frame: &Frame<'_>) -> Ran {
        let mut text = String::new();
        for piece in self.all(pieces, frame)? {
            // Rhai has its own way to write the kinds that are left out here.
            let is_ours = Kinds::RATIONAL
                .or(Kinds::TRUTH)
                .or(Kinds::STRING)
                .or(Kinds::ARRAY)
                .or(Kinds::SEMIGROUP);
            let is_written_by_us = piece.kinds().meets(is_ours);
            let mut piece = [self.give_out(&piece)?];
            if !is_written_by_us {
                piece[0] = self
                    .world
                    .run_by_name("to_string", &mut piece)
                    .ok_or(Stop::GiveUp)?;
            }
            text += &display::plain(self.resources, &piece[0]).map_err(|error| self.fail(error))?;
        }
        self.outcome(Ok(text.into()))
    }

    fn print(&mut self, values: &[Op], frame: &Frame<'_>) -> Ran<()> {
        let values = self.all(values, frame)?;
        if !self.is_mute {
            let values = values
                .iter()
                .map(|value| self.give_out(value))
                .collect::<Ran<_>>()?;
            self.world.print(values).map_err(|error| self.fail(error))?;
        }
        self.printed += 1;
        self.check()
    }
}
