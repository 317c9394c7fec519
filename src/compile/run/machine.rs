//! The state of compiled code while it runs.

use super::word::{Ran, Stop, Word, or_stop};
use crate::compile::code::Variable;
use crate::compile::link::{Linked, Program};
use crate::compile::value::{Copier, Items, Value, put};
use crate::compile::world::World;
use crate::error::Error;
use crate::values::Resources;
use rhai::Dynamic;
use std::rc::Rc;

/// The steps between two looks at Stop and at memory.
const STEPS_BETWEEN_CHECKS: u64 = 2048;
/// The most items of an array whose memory is kept for another.
const LONGEST_SPARE: usize = 256;
/// Copying so many items counts as a step.
pub(super) const ITEMS_IN_STEP: usize = 32;

/// One call of a function.
pub(in crate::compile) struct Frame<'a> {
    pub(in crate::compile) linked: &'a Linked,
    /// Where its own variables start on the stack.
    pub(in crate::compile) base: usize,
    pub(in crate::compile) outer: &'a [usize],
}

impl Frame<'_> {
    #[inline(always)]
    pub(in crate::compile) fn slot(&self, variable: Variable) -> usize {
        match variable {
            Variable::Local(index) => self.base + index,
            Variable::Outer(index) => self.outer[index],
        }
    }
}

pub(in crate::compile) struct Machine<'a> {
    pub(in crate::compile) program: &'a Program,
    pub(in crate::compile) world: &'a dyn World,
    pub(in crate::compile) resources: &'a Resources,
    pub(in crate::compile) copier: Copier<'a>,
    /// Every variable: the outer ones, and then those of each call.
    pub(in crate::compile) stack: Vec<Value>,
    pub(in crate::compile) returned: Word,
    /// The value of the last operation, if that was too much for a word.
    pub(super) spilled: Value,
    /// A short array that is done with. The next one can have its memory.
    spare: Option<Rc<Items>>,
    pub(in crate::compile) halted_by: Error,
    /// How deeply calls nest, as Rhai would count it or more.
    pub(in crate::compile) level: usize,
    /// The lowest address that the thread's own stack may reach.
    pub(in crate::compile) stack_floor: usize,
    /// Whether nobody needs the result any more.
    pub(in crate::compile) is_needless: &'a dyn Fn() -> bool,
    /// The rounds of loops and the calls so far.
    pub(in crate::compile) steps: u64,
    next_check: u64,
    /// How many times it has printed, or would have if it were not mute.
    pub(in crate::compile) printed: u64,
    pub(in crate::compile) is_mute: bool,
}

impl<'a> Machine<'a> {
    pub(in crate::compile) fn new(
        program: &'a Program,
        world: &'a dyn World,
        stack: Vec<Value>,
        level: usize,
    ) -> Self {
        let resources = world.resources();
        Self {
            program,
            world,
            resources,
            copier: Copier::new(resources),
            stack,
            returned: Word::Nothing,
            spilled: Value::Nothing,
            spare: None,
            halted_by: Error::Interrupted,
            level,
            stack_floor: resources.guard.stack_floor(),
            is_needless: &|| false,
            steps: 0,
            next_check: STEPS_BETWEEN_CHECKS,
            printed: 0,
            is_mute: false,
        }
    }

    #[inline(always)]
    pub(in crate::compile) fn step(&mut self) -> Ran<()> {
        self.steps += 1;
        if self.steps >= self.next_check {
            self.check()
        } else {
            Ok(())
        }
    }

    /// Counts work on so many items.
    #[inline]
    pub(super) fn spend(&mut self, items: usize) {
        self.steps += (items / ITEMS_IN_STEP) as u64;
    }

    /// Gives up unless so many more items fit in memory.
    pub(super) fn reserve(&mut self, items: usize) -> Ran<()> {
        self.spend(items);
        let fits = items as u64 <= self.resources.guard.room() / size_of::<Value>() as u64;
        if fits { Ok(()) } else { Err(Stop::GiveUp) }
    }

    #[cold]
    pub(in crate::compile) fn check(&mut self) -> Ran<()> {
        self.next_check = self.steps + STEPS_BETWEEN_CHECKS;
        if (self.is_needless)() {
            return Err(Stop::GiveUp);
        }
        self.resources.check().map_err(|error| self.fail(error))
    }

    /// What an error of the library's leads to.
    pub(in crate::compile) fn fail(&mut self, error: Error) -> Stop {
        if matches!(error, Error::Interrupted | Error::ClosedPipe) {
            self.halted_by = error;
            return Stop::Halt;
        }
        Stop::GiveUp
    }

    pub(in crate::compile) fn take_in(&mut self, value: &Dynamic) -> Ran {
        self.copier.take_in(value).ok_or(Stop::GiveUp)
    }

    pub(in crate::compile) fn give_out(&mut self, value: &Value) -> Ran<Dynamic> {
        self.copier.give_out(value).ok_or(Stop::GiveUp)
    }

    /// The result of some of the shell's own code, which may have been slow or have taken much
    /// memory.
    pub(in crate::compile) fn outcome(&mut self, result: crate::error::Result<Dynamic>) -> Ran {
        let value = result.map_err(|error| self.fail(error))?;
        self.steps += 1;
        self.check()?;
        self.take_in(&value)
    }
}

impl Machine<'_> {
    #[inline(always)]
    pub(in crate::compile) fn value(&mut self, word: Word) -> Ran {
        Ok(match word {
            Word::Integer(integer) => Value::Integer(integer),
            Word::False => Value::Truth(false),
            Word::True => Value::Truth(true),
            Word::Nothing => Value::Nothing,
            Word::Spilled => std::mem::take(&mut self.spilled),
            Word::Stopped(stop) => return Err(stop),
        })
    }

    #[inline(always)]
    pub(super) fn word(&mut self, value: Ran) -> Word {
        match or_stop!(value) {
            Value::Integer(integer) => Word::Integer(integer),
            Value::Truth(truth) => truth.into(),
            Value::Nothing => Word::Nothing,
            Value::Unassigned => Word::GIVE_UP,
            other => {
                self.spilled = other;
                Word::Spilled
            }
        }
    }

    /// Drops the value of a statement.
    #[inline(always)]
    pub(super) fn discard(&mut self, word: Word) -> Ran<()> {
        match word {
            Word::Stopped(stop) => return Err(stop),
            Word::Spilled => self.spilled = Value::Nothing,
            _ => {}
        }
        Ok(())
    }

    /// Puts a value on top of the stack.
    #[inline(always)]
    pub(super) fn push(&mut self, word: Word) -> Ran<()> {
        match word {
            Word::Integer(integer) => put(&mut self.stack, || Value::Integer(integer)),
            Word::Spilled => put(&mut self.stack, || std::mem::take(&mut self.spilled)),
            _ => {
                let value = self.value(word)?;
                self.stack.push(value);
            }
        }
        Ok(())
    }

    /// Shortens the stack. Integers need no dropping.
    #[inline(always)]
    pub(super) fn pop_to(&mut self, len: usize) {
        while self.stack.len() > len {
            if matches!(self.stack.last(), Some(Value::Integer(_))) {
                std::mem::forget(self.stack.pop());
            } else {
                let last = self.stack.pop().unwrap_or_default();
                self.recycle(last);
            }
        }
    }

    /// Drops a value.
    #[inline(always)]
    pub(in crate::compile) fn recycle(&mut self, value: Value) {
        if let Value::Array(mut shared) = value
            && let Some(items) =
                Rc::get_mut(&mut shared).filter(|items| items.values.capacity() <= LONGEST_SPARE)
        {
            items.clear();
            self.spare = Some(shared);
        }
    }

    /// An array that `fill` is given empty.
    #[inline(always)]
    pub(super) fn array(&mut self, fill: impl FnOnce(&mut Self, &mut Items) -> Ran<()>) -> Ran {
        let mut items = self.spare.take().unwrap_or_default();
        fill(self, Rc::make_mut(&mut items))?;
        Ok(Value::Array(items))
    }
}
