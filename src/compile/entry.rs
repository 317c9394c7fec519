//! The ways from Rhai into compiled code, and back.

use super::code::{Head, Obstacle, Op};
use super::link::Linker;
use super::primitive::Goal;
use super::run::{Frame, Machine, Rounds, Stop};
use super::scan::Failure;
use super::unit::Unit;
use super::value::Value;
use super::world::{Library, World};
use crate::error::{Error, Result};
use crate::values;
use num_traits::ToPrimitive;
use rhai::{Dynamic, FnPtr, Scope};

/// The shell at the point where compiled code may take over.
pub(crate) struct Entry<'a> {
    pub(crate) world: &'a dyn World,
    pub(crate) library: &'a dyn Library,
    /// How deeply Rhai's calls nest there.
    pub(crate) level: usize,
}

/// What is left of a loop for Rhai to do.
pub(crate) enum Left {
    Nothing,
    /// It met `return`, with this value.
    Return(Dynamic),
    /// The script must end.
    Halt(Error),
    /// All that follows so many rounds. The first of its prints have been done already.
    After {
        rounds: u64,
        printed: u64,
    },
}

impl Left {
    pub(crate) const ALL: Self = Self::After {
        rounds: 0,
        printed: 0,
    };
}

/// The number of items, or 0 if that is not known at once.
fn steps_for(items: &Dynamic) -> u64 {
    values::len(items).map_or(0, |len| len.to_u64().unwrap_or(u64::MAX))
}

impl Entry<'_> {
    fn linker(&self) -> Linker<'_> {
        Linker::new(self.library, self.world.resources())
    }

    /// What keeps a function from compiling, if anything does.
    pub(crate) fn obstacle(&self, pointer: &FnPtr) -> Option<Obstacle> {
        self.linker().pointed(pointer).err()
    }

    /// The value of a function that Rhai has just entered, unless Rhai must find it. Its arguments
    /// are the newest variables of the scope.
    pub(crate) fn call(&self, unit: &Unit, scope: &Scope<'_>) -> Result<Option<Dynamic>> {
        let Some(code) = unit.code_for(0) else {
            return Ok(None);
        };
        let mut linker = self.linker();
        let linked = linker
            .function(code, |name| scope.get(name))
            .and_then(|function| {
                let arguments = scope
                    .iter_raw()
                    .take(code.parameters)
                    .map(|(.., value)| linker.value(value));
                Ok((
                    function,
                    arguments.collect::<std::result::Result<Vec<Value>, _>>()?,
                ))
            });
        let Ok((function, arguments)) = linked else {
            unit.settle(linker.copier.copied, 0, true);
            return Ok(None);
        };
        let mut machine = Machine::new(&linker.program, self.world, linker.stack, self.level);
        let base = machine.stack.len();
        machine.stack.extend(arguments.into_iter().rev());
        let word = machine.enter(function.linked, &function.outer, base);
        machine.stack.clear();
        let result = machine
            .value(word)
            .and_then(|value| machine.copier.hand_over(value).ok_or(Stop::GiveUp));
        unit.settle(
            linker.copier.copied + machine.copier.copied,
            machine.steps,
            result.is_err(),
        );
        match result {
            Err(Stop::Halt) => Err(machine.halted_by),
            result => Ok(result.ok()),
        }
    }

    /// What a command of this name makes of a function's values on some items.
    pub(crate) fn scan(
        &self,
        goal: Goal,
        name: &str,
        items: &Dynamic,
        pointer: &FnPtr,
    ) -> std::result::Result<Dynamic, Failure> {
        let (unit, _) = self.library.pointed(pointer).ok_or(Failure::Declined)?;
        let steps = if values::Kinds::of(items) == values::Kinds::FAMILY {
            u64::MAX
        } else {
            steps_for(items)
        };
        unit.code_for(steps)
            .filter(|code| matches!(code.parameters, 1 | 2))
            .ok_or(Failure::Declined)?;
        let mut linker = self.linker();
        let Ok((function, items)) = linker
            .pointed(pointer)
            .and_then(|function| Ok((function, linker.value(items)?)))
        else {
            unit.settle(linker.copier.copied, 0, true);
            return Err(Failure::Declined);
        };
        let mut machine = Machine::new(&linker.program, self.world, linker.stack, self.level);
        let result = machine.scan(goal, name, &items, &function);
        unit.settle(linker.copier.copied, machine.steps, result.is_err());
        result
    }

    /// Runs as much as it can of a loop, and writes back the variables that it has changed. `items`
    /// are those of a `for`. Unless the loop `can_resume`, Rhai gets either all of it or nothing.
    pub(crate) fn run_loop(
        &self,
        unit: &Unit,
        items: &Dynamic,
        can_resume: bool,
        scope: &mut Scope<'_>,
    ) -> Left {
        let Some(code) = unit.code_for(steps_for(items)) else {
            return Left::ALL;
        };
        let Op::Loop(repeated) = &code.body else {
            unreachable!("a loop's code is that loop")
        };
        let can_resume = can_resume
            && !matches!(
                repeated.head,
                Head::For {
                    position: Some(_),
                    ..
                }
            );
        let mut rounds = Rounds {
            done: 0,
            printed: 0,
            most: u64::MAX,
        };
        // What a run that was given up has printed. The rounds before the one that failed are then
        // run again in silence, to find the variables as they were after those.
        let mut printed: Option<u64> = None;
        loop {
            let everything = |printed: Option<u64>| Left::After {
                rounds: 0,
                printed: printed.unwrap_or(0),
            };
            let mut linker = self.linker();
            let Ok((function, items)) = linker
                .function(code, |name| scope.get(name))
                .and_then(|function| Ok((function, linker.value(items)?)))
            else {
                unit.settle(linker.copier.copied, 0, true);
                return everything(printed);
            };
            let mut machine = Machine::new(&linker.program, self.world, linker.stack, self.level);
            machine.is_mute = printed.is_some();
            let frame = Frame {
                linked: &linker.program.0[function.linked],
                base: machine.stack.len(),
                outer: &function.outer,
            };
            machine.stack.push(items);
            machine
                .stack
                .resize(frame.base + code.locals, Value::Unassigned);
            let ran = machine.repeat(repeated, &frame, Some(&mut rounds));
            let left = match (ran, printed) {
                (Ok(()), None) => Some(Left::Nothing),
                (Ok(()), Some(printed)) => Some(Left::After {
                    rounds: rounds.done,
                    printed: printed - rounds.printed,
                }),
                (Err(Stop::Halt), _) => Some(Left::Halt(machine.halted_by.clone())),
                (Err(Stop::Return), _) => machine
                    .value(machine.returned)
                    .and_then(|value| machine.give_out(&value))
                    .ok()
                    .map(Left::Return),
                (Err(_), _) => None,
            };
            machine.stack.truncate(frame.base);
            let left = left.and_then(|left| {
                (write_back(&mut machine, &frame, scope) || matches!(left, Left::Halt(_)))
                    .then_some(left)
            });
            unit.settle(
                linker.copier.copied + machine.copier.copied,
                machine.steps,
                left.is_none(),
            );
            match left {
                Some(left) => return left,
                None if printed.is_none()
                    && ran == Err(Stop::GiveUp)
                    && can_resume
                    && rounds.done > 0 =>
                {
                    printed = Some(machine.printed);
                    rounds = Rounds {
                        done: 0,
                        printed: 0,
                        most: rounds.done,
                    };
                }
                None => return everything(printed.or(Some(machine.printed))),
            }
        }
    }
}

/// Gives Rhai's variables their new values: all of them, or none if one does not fit.
fn write_back(machine: &mut Machine<'_>, frame: &Frame<'_>, scope: &mut Scope<'_>) -> bool {
    let changed = || {
        frame
            .linked
            .code
            .outer
            .iter()
            .zip(frame.outer)
            .filter(|(outer, _)| outer.is_changed)
    };
    let new_value = |(_, &slot): (_, &usize)| {
        machine
            .copier
            .hand_over(std::mem::take(&mut machine.stack[slot]))
    };
    let Some(values) = changed().map(new_value).collect::<Option<Vec<Dynamic>>>() else {
        return false;
    };
    for ((outer, _), value) in changed().zip(values) {
        let variable = scope
            .get_mut(&outer.name)
            .and_then(Dynamic::write_lock::<Dynamic>);
        *variable.expect("linking has read it, and it is no constant") = value;
    }
    true
}
