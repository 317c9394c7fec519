//! Cuts the items into jobs, and gathers their summaries in order.

use super::crew::{Crew, Sent};
use super::gatherer::Gatherer;
use super::jobs::{Items, Job};
use super::lanes::Lanes;
use super::tracer::trace;
use crate::compile::primitive::Goal;
use crate::compile::run::{Machine, Ran, Stop, Word};
use crate::compile::value::{Copier, Function, Value};
use crate::error::Error;
use crate::factor::Chunk;
use crate::tree::Family;
use crate::values::{List, Progression};
use num_traits::ToPrimitive;
use rhai::Dynamic;
use std::cell::Cell;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

/// Fewer rows than this are not worth a look for vector code, or other threads.
const FEW_ROWS: usize = 200;
/// The most items in a job that goes a vector at a time, and in any other.
const VECTOR_JOB: usize = 1 << 16;
const PLAIN_JOB: usize = 1 << 14;
const LEAST_JOB: usize = 64;
/// Enough jobs at a time that no thread waits long for the others.
const JOBS_FOR_THREAD: usize = 16;
/// The most items of arrays that are copied for each job.
const MOST_COPIED: usize = 1 << 16;

/// Why a scan came to no result.
pub(crate) enum Failure {
    /// Rhai would have this error too.
    Error(Error),
    /// It went well up to this item and position, on which Rhai must be tried.
    Stuck(Dynamic, u64),
    /// Rhai must do it all.
    Declined,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl Failure {
    pub(in crate::compile) fn into_stop(self, machine: &mut Machine<'_>) -> Stop {
        match self {
            Self::Error(error) => machine.fail(error),
            Self::Stuck(..) | Self::Declined => Stop::GiveUp,
        }
    }
}

struct Scan<'s, 'm> {
    machine: &'s mut Machine<'m>,
    function: &'s Function,
    gatherer: Gatherer<'s>,
    crew: Option<Crew<'s>>,
}

impl<'m> Machine<'m> {
    /// What a command of this name makes of a function's values on some items.
    pub(in crate::compile) fn scan(
        &mut self,
        goal: Goal,
        name: &str,
        items: &Value,
        function: &Function,
    ) -> Result<Dynamic, Failure> {
        let other = match items {
            Value::Other(other) => other,
            _ => &Dynamic::UNIT,
        };
        let gatherer = Gatherer::new(self.resources, goal, name, other)?;
        let mut scan = Scan {
            machine: self,
            function,
            gatherer,
            crew: None,
        };
        if let Some(list) = other.read_lock::<List>() {
            scan.rows(&list)?;
        } else if let Some(family) = other.read_lock::<Family>() {
            scan.semigroups(&family)?;
        } else {
            scan.others(items)?;
        }
        Ok(scan.gatherer.finish()?)
    }
}

impl<'s, 'm: 's> Scan<'s, 'm> {
    /// Runs the function on one item, on this thread. It gives whether to go on.
    #[inline(always)]
    fn one(
        machine: &mut Machine<'m>,
        function: &Function,
        gatherer: &mut Gatherer<'_>,
        value: &Value,
        position: u64,
    ) -> Result<bool, Failure> {
        let given = machine.apply(function, &[value], position);
        if gatherer.add_quickly(given, value) {
            return Ok(true);
        }
        Self::add(machine, gatherer, given, value, position)
    }

    #[inline(never)]
    fn add(
        machine: &mut Machine<'m>,
        gatherer: &mut Gatherer<'_>,
        given: Word,
        value: &Value,
        position: u64,
    ) -> Result<bool, Failure> {
        let given = machine
            .value(given)
            .and_then(|given| machine.give_out(&given));
        let resources = machine.resources;
        let item = || Copier::new(resources).give_out(value);
        match given {
            Ok(given) => {
                let is_lost = Cell::new(false);
                gatherer.add(given, || {
                    item().unwrap_or_else(|| {
                        is_lost.set(true);
                        Dynamic::UNIT
                    })
                })?;
                if is_lost.get() {
                    Err(Failure::Declined)
                } else {
                    Ok(!gatherer.is_settled())
                }
            }
            Err(Stop::Halt) => Err(Failure::Error(machine.halted_by.clone())),
            Err(_) => Err(item().map_or(Failure::Declined, |item| Failure::Stuck(item, position))),
        }
    }

    /// Goes through an array or a range.
    fn others(&mut self, items: &Value) -> Result<(), Failure> {
        let len = match items {
            Value::Array(items) => items.values.len() as f64,
            Value::Other(range) => Progression::of(range).map_or(0.0, |range| range.len() as f64),
            _ => 0.0,
        };
        let task = (len > PLAIN_JOB as f64).then(|| {
            self.machine
                .resources
                .context
                .task("going through the items", Some(len))
        });
        let mut position = 0;
        let mut failure = None;
        let ran = self.machine.each_item(items, |machine, value| {
            let goes_on = Self::one(machine, self.function, &mut self.gatherer, value, position);
            position += 1;
            if let (Some(task), 0) = (&task, position % LEAST_JOB as u64) {
                task.advance(LEAST_JOB as u64);
            }
            Ok(goes_on.map_err(|why| failure = Some(why)).unwrap_or(false))
        });
        ran.map_err(|_| Failure::Declined)?;
        failure.map_or(Ok(()), Err)
    }

    /// Makes ready for other threads, if they can have all that the function uses.
    fn hire(&mut self, lanes: Option<Lanes>) {
        let mut stack: Vec<(usize, Sent)> = Vec::new();
        let mut waiting = self.function.outer.to_vec();
        let mut left = MOST_COPIED;
        while let Some(slot) = waiting.pop() {
            if stack.iter().any(|&(known, _)| known == slot) {
                continue;
            }
            stack.push((
                slot,
                match &self.machine.stack[slot] {
                    Value::Function(function) => {
                        waiting.extend(&function.outer);
                        Sent::Function(Function::clone(function))
                    }
                    // Vector code has what it needs already, unless it meets a fault.
                    _ if lanes.as_ref().is_some_and(|lanes| lanes.fault.is_none()) => Sent::Absent,
                    Value::Unassigned => Sent::Absent,
                    value => match value.to_portable(&mut left) {
                        Some(value) => Sent::Value(value),
                        None => return,
                    },
                },
            ));
        }
        self.crew = self.machine.world.helpers().map(|helpers| Crew {
            program: self.machine.program,
            function: self.function,
            goal: self.gatherer.goal,
            level: self.machine.level,
            stack,
            lanes,
            helpers,
        });
    }

    fn rows(&mut self, list: &List) -> Result<(), Failure> {
        if list.len().to_usize().is_none_or(|len| len >= FEW_ROWS) {
            let bounds: Vec<i128> = list
                .generators()
                .iter()
                .map(|&generator| list.element().min(i64::MAX.into()) / i128::from(generator))
                .collect();
            let lanes = trace(self.machine, self.function, &bounds);
            self.hire(lanes);
        }
        let jobs_at_once = JOBS_FOR_THREAD * self.machine.resources.context.threads();
        let mut start = 0;
        for chunk in list.chunks() {
            let chunk = chunk?;
            let size = match &self.crew {
                Some(Crew { lanes: Some(_), .. }) => VECTOR_JOB,
                _ => (chunk.len() / jobs_at_once).clamp(LEAST_JOB, PLAIN_JOB),
            };
            let job = |first: usize| {
                let rows = first..chunk.rows.end.min(first + size);
                Job {
                    start: start + (first - chunk.rows.start) as u64,
                    len: rows.len(),
                    items: Items::Rows(Chunk {
                        rows,
                        columns: chunk.columns.clone(),
                    }),
                }
            };
            let jobs: Vec<Job> = chunk.rows.clone().step_by(size).map(job).collect();
            for batch in jobs.chunks(jobs_at_once) {
                if !self.batch(batch)? {
                    return Ok(());
                }
            }
            start += chunk.len() as u64;
        }
        Ok(())
    }

    fn semigroups(&mut self, family: &Family) -> Result<(), Failure> {
        let context = &self.machine.resources.context;
        self.hire(None);
        let task = context.task("going through the semigroups", family.quick_len(context)?);
        let mut bundles = family.bundles(context);
        let mut start = 0;
        // The jobs start small, for a search that ends early or a function that is slow.
        let mut size = LEAST_JOB;
        loop {
            let mut jobs = Vec::new();
            while jobs.len() < JOBS_FOR_THREAD * context.threads() {
                let mut taken = Vec::new();
                let mut len = 0;
                while len < size
                    && let Some(bundle) = bundles.next().transpose()?
                {
                    len += bundle.len as usize;
                    taken.push(bundle);
                }
                if taken.is_empty() {
                    break;
                }
                jobs.push(Job {
                    items: Items::Semigroups(taken),
                    start,
                    len,
                });
                start += len as u64;
            }
            if jobs.is_empty() || !self.batch(&jobs)? {
                return Ok(());
            }
            task.advance(jobs.iter().map(|job| job.len as u64).sum());
            size = (2 * size).min(PLAIN_JOB);
        }
    }

    /// Does some jobs, and gives whether to go on.
    fn batch(&mut self, jobs: &[Job]) -> Result<bool, Failure> {
        let resources = self.machine.resources;
        let mut summaries = Vec::new();
        if let Some(crew) = &self.crew {
            // No job matters after the first that settles the result or fails.
            let last = AtomicUsize::new(usize::MAX);
            summaries =
                resources
                    .context
                    .map(jobs.iter().enumerate().collect(), |(index, job)| {
                        let summary = crew.summarize(job, &|| last.load(Relaxed) < index);
                        if summary.as_ref().is_none_or(|summary| summary.is_settled) {
                            last.fetch_min(index, Relaxed);
                        }
                        Ok(summary)
                    })?;
        }
        let mut summaries = summaries.into_iter();
        for job in jobs {
            match summaries.next().flatten() {
                Some(mut summary) => {
                    std::mem::take(&mut summary.notes)
                        .into_iter()
                        .for_each(|note| resources.note(note));
                    summary.gather(job, &mut self.gatherer)?;
                    self.machine.steps += job.len as u64;
                }
                None => {
                    self.crew = None;
                    self.alone(job)?;
                }
            }
            resources.check()?;
            if self.gatherer.is_settled() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Does a job on this thread.
    fn alone(&mut self, job: &Job) -> Result<(), Failure> {
        let mut failure = None;
        let ran: Ran<()> = job.each(0..job.len, |value, _, position| {
            let goes_on = Self::one(
                self.machine,
                self.function,
                &mut self.gatherer,
                value,
                position,
            );
            Ok(goes_on.map_err(|why| failure = Some(why)).unwrap_or(false))
        });
        ran.map_err(|_| Failure::Declined)?;
        failure.map_or(Ok(()), Err)
    }
}
