//! The work of the threads that help with a scan.

use super::jobs::{Items, Job};
use super::lanes::Lanes;
use super::summary::{Summarizer, Summary};
use crate::compile::link::Program;
use crate::compile::primitive::Goal;
use crate::compile::run::Machine;
use crate::compile::value::{Function, Value};
use crate::compile::world::Helpers;
use crate::values::Portable;
use crate::values::guard::stack_position;
use std::rc::Rc;

/// The part of another thread's stack that calls may take.
const HELPER_STACK: usize = 200 << 10;

/// A variable as another thread gets it.
pub(super) enum Sent {
    /// The function cannot reach it, or it has no value.
    Absent,
    Value(Portable),
    Function(Function),
}

/// All that other threads need to run a function.
pub(super) struct Crew<'a> {
    pub(super) program: &'a Program,
    pub(super) function: &'a Function,
    pub(super) goal: Goal,
    pub(super) level: usize,
    pub(super) stack: Vec<(usize, Sent)>,
    pub(super) lanes: Option<Lanes>,
    pub(super) helpers: Helpers,
}

impl Crew<'_> {
    /// A job's summary, or `None` if the shell's own thread must do the job.
    pub(super) fn summarize(&self, job: &Job, is_needless: &dyn Fn() -> bool) -> Option<Summary> {
        let world = (self.helpers)();
        let mut stack = vec![
            Value::Unassigned;
            self.stack
                .iter()
                .map(|(slot, _)| slot + 1)
                .max()
                .unwrap_or(0)
        ];
        for (slot, sent) in &self.stack {
            stack[*slot] = match sent {
                Sent::Absent => Value::Unassigned,
                Sent::Value(value) => Value::of_portable(value),
                Sent::Function(function) => Value::Function(Rc::new(function.clone())),
            };
        }
        let mut machine = Machine::new(self.program, &*world, stack, self.level);
        machine.stack_floor = stack_position().saturating_sub(HELPER_STACK);
        machine.is_needless = is_needless;
        machine.check().ok()?;
        let one_by_one = |machine: &mut Machine<'_>, summarizer: &mut Summarizer, rows| {
            job.each(rows, |value, item, position| {
                let given = machine.apply(self.function, &[value], position);
                summarizer.add(machine, given, item)?;
                Ok(!summarizer.summary.is_settled)
            })
        };
        let mut summarizer = Summarizer::new(self.goal);
        match (&self.lanes, &job.items) {
            (Some(lanes), Items::Rows(chunk)) => {
                lanes.run(chunk, &mut machine, &mut summarizer, &one_by_one)
            }
            _ => one_by_one(&mut machine, &mut summarizer, 0..job.len),
        }
        .ok()?;
        summarizer.summary.notes = world.resources().take_notes();
        Some(summarizer.summary)
    }
}
