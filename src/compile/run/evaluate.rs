//! The value of each kind of operation.

use super::machine::{Frame, Machine};
use super::operators::compared;
use super::word::{Ran, Stop, Word, or_stop};
use crate::compile::code::Op;
use crate::compile::value::{Function, Value};
use crate::syntax::Infix;
use crate::values::{Kinds, Operator, display};
use std::rc::Rc;

/// The right side of an operator whose left side has been evaluated.
enum Right<'a> {
    Waiting(&'a Op, &'a Frame<'a>),
    Done(Word),
}

impl Machine<'_> {
    #[inline(always)]
    pub(in crate::compile) fn evaluate(&mut self, op: &Op, frame: &Frame<'_>) -> Ran {
        let word = self.operand(op, frame);
        self.value(word)
    }

    /// As [`run`](Self::run), with no call for a number or for a variable that holds one.
    #[inline(always)]
    pub(super) fn operand(&mut self, op: &Op, frame: &Frame<'_>) -> Word {
        match op {
            Op::Integer(integer) => return Word::Integer(*integer),
            Op::Read(variable) => {
                if let Value::Integer(integer) = self.stack[frame.slot(*variable)] {
                    return Word::Integer(integer);
                }
            }
            _ => {}
        }
        self.run(op, frame)
    }

    #[inline(always)]
    pub(super) fn condition(&mut self, op: &Op, frame: &Frame<'_>) -> Ran<bool> {
        match self.run(op, frame) {
            Word::True => Ok(true),
            Word::False => Ok(false),
            other => Err(other.stop()),
        }
    }

    #[inline(always)]
    pub(super) fn integer(&mut self, op: &Op, frame: &Frame<'_>) -> Ran<i64> {
        match self.operand(op, frame) {
            Word::Integer(integer) => Ok(integer),
            other => Err(other.stop()),
        }
    }

    /// Hands an operation to the function for its kind. Each of those then saves only the registers
    /// that it needs itself.
    #[inline(always)]
    pub(super) fn run(&mut self, op: &Op, frame: &Frame<'_>) -> Word {
        match op {
            Op::Truth(truth) => (*truth).into(),
            Op::Block(statements) => self.run_block(statements, frame),
            Op::If(parts) => self.run_if(parts, frame),
            Op::Arithmetic(operator, sides) => self.run_arithmetic(*operator, sides, frame),
            Op::Compare(operator, sides) => self.run_comparison(*operator, sides, frame),
            Op::Item(place) => self.item(place, frame),
            Op::Set(place, operator, value) => self.set(place, *operator, value, frame),
            Op::Call(call) => self.call(call, frame),
            _ => self.run_control(op, frame),
        }
    }

    #[inline(never)]
    fn run_arithmetic(
        &mut self,
        operator: Operator,
        [left, right]: &[Op; 2],
        frame: &Frame<'_>,
    ) -> Word {
        let left = self.operand(left, frame);
        let Word::Integer(a) = left else {
            return self.slow_arithmetic(operator, left, Right::Waiting(right, frame));
        };
        let right = self.operand(right, frame);
        match right {
            Word::Integer(b) if let Some(result) = operator.on_small(a, b) => Word::Integer(result),
            _ => self.slow_arithmetic(operator, left, Right::Done(right)),
        }
    }

    #[inline(never)]
    fn run_comparison(
        &mut self,
        operator: Infix,
        [left, right]: &[Op; 2],
        frame: &Frame<'_>,
    ) -> Word {
        let left = self.operand(left, frame);
        let Word::Integer(a) = left else {
            return self.slow_comparison(operator, left, Right::Waiting(right, frame));
        };
        match self.operand(right, frame) {
            Word::Integer(b) => compared(operator, a.cmp(&b)).into(),
            right => self.slow_comparison(operator, left, Right::Done(right)),
        }
    }

    fn sides(&mut self, left: Word, right: Right<'_>) -> Ran<[Value; 2]> {
        let left = self.value(left)?;
        match right {
            Right::Waiting(op, frame) => Ok([left, self.evaluate(op, frame)?]),
            Right::Done(word) => Ok([left, self.value(word)?]),
        }
    }

    #[inline(never)]
    fn slow_arithmetic(&mut self, operator: Operator, left: Word, right: Right<'_>) -> Word {
        let result = self
            .sides(left, right)
            .and_then(|[left, right]| self.arithmetic(operator, left, right));
        self.word(result)
    }

    #[inline(never)]
    fn slow_comparison(&mut self, operator: Infix, left: Word, right: Right<'_>) -> Word {
        let [left, right] = or_stop!(self.sides(left, right));
        or_stop!(self.compare(operator, &left, &right)).into()
    }

    #[inline(never)]
    fn run_block(&mut self, statements: &[Op], frame: &Frame<'_>) -> Word {
        let Some((last, before)) = statements.split_last() else {
            return Word::Nothing;
        };
        for statement in before {
            let word = self.run(statement, frame);
            or_stop!(self.discard(word));
        }
        self.operand(last, frame)
    }

    #[inline(never)]
    fn run_if(&mut self, [condition, chosen, other]: &[Op; 3], frame: &Frame<'_>) -> Word {
        let holds = or_stop!(self.condition(condition, frame));
        self.operand(if holds { chosen } else { other }, frame)
    }

    #[inline(never)]
    fn run_control(&mut self, op: &Op, frame: &Frame<'_>) -> Word {
        match op {
            Op::Integer(integer) => Word::Integer(*integer),
            Op::Not(operand) => (!or_stop!(self.condition(operand, frame))).into(),
            Op::And(sides) => (or_stop!(self.condition(&sides[0], frame))
                && or_stop!(self.condition(&sides[1], frame)))
            .into(),
            Op::Or(sides) => (or_stop!(self.condition(&sides[0], frame))
                || or_stop!(self.condition(&sides[1], frame)))
            .into(),
            Op::Return(value) => match self.operand(value, frame) {
                stopped @ Word::Stopped(_) => stopped,
                word => {
                    self.returned = word;
                    Word::Stopped(Stop::Return)
                }
            },
            Op::Break => Word::Stopped(Stop::Break),
            Op::Continue => Word::Stopped(Stop::Continue),
            Op::GiveUp => Word::GIVE_UP,
            Op::Read(variable) => self.read(frame.slot(*variable)),
            Op::Edit(edit, place, arguments) => self.edit(*edit, place, arguments, frame),
            _ => self.run_other(op, frame),
        }
    }

    #[inline(never)]
    fn read(&mut self, slot: usize) -> Word {
        let value = self.stack[slot].clone();
        self.word(Ok(value))
    }

    #[inline(never)]
    fn run_other(&mut self, op: &Op, frame: &Frame<'_>) -> Word {
        let value = self.evaluate_other(op, frame);
        self.word(value)
    }

    fn evaluate_other(&mut self, op: &Op, frame: &Frame<'_>) -> Ran {
        Ok(match op {
            Op::Constant(constant) => Value::of_portable(constant),
            Op::Array(ops) => self.array(|machine, items| {
                items.values.reserve_exact(ops.len());
                ops.iter()
                    .try_for_each(|op| items.push(machine.evaluate(op, frame)?).ok_or(Stop::GiveUp))
            })?,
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
                let operand = self.evaluate(operand, frame)?;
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
            Op::Index(sides) => {
                let container = self.evaluate(&sides[0], frame)?;
                let index = self.evaluate(&sides[1], frame)?;
                let item = self.index(&container, &index)?;
                self.recycle(container);
                item
            }
            Op::Unpack(pattern, value) => self
                .unpack(pattern, value, frame)
                .map(|()| Value::Nothing)?,
            Op::Loop(repeated) => self
                .repeat(repeated, frame, None)
                .map(|()| Value::Nothing)?,
            Op::Print(values) => self.print(values, frame).map(|()| Value::Nothing)?,
            _ => unreachable!("the other operations have functions of their own"),
        })
    }

    fn all(&mut self, ops: &[Op], frame: &Frame<'_>) -> Ran<Vec<Value>> {
        let mut values = Vec::with_capacity(ops.len());
        for op in ops {
            values.push(self.evaluate(op, frame)?);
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
                .or(Kinds::SET);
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
