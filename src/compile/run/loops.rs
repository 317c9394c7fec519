//! Loops, and going through the items of a value.

use super::machine::{Frame, Machine};
use super::word::{Ran, Stop};
use crate::compile::code::{Head, Loop, Op};
use crate::compile::value::Value;
use crate::tree::Family;
use crate::values::{List, Progression};

/// How far a loop has come that stands among Rhai's statements.
pub(in crate::compile) struct Rounds {
    /// The rounds that have run to their end.
    pub(in crate::compile) done: u64,
    /// How many times those have printed.
    pub(in crate::compile) printed: u64,
    /// The loop ends after so many, wherever it is.
    pub(in crate::compile) most: u64,
}

impl Machine<'_> {
    pub(in crate::compile) fn repeat(
        &mut self,
        Loop { head, body }: &Loop,
        frame: &Frame<'_>,
        mut rounds: Option<&mut Rounds>,
    ) -> Ran<()> {
        let rounds = &mut rounds;
        match head {
            Head::While(condition) => {
                while self.condition(condition, frame)? && self.round(body, None, frame, rounds)? {}
            }
            Head::Do(condition) => while self.round(body, Some(condition), frame, rounds)? {},
            Head::For {
                items,
                item,
                position: None,
                ..
            } if let Some(range) = self.range(items, frame)? => {
                for number in range.iter() {
                    match &mut self.stack[frame.base + item] {
                        Value::Integer(old) => *old = number,
                        old => *old = Value::Integer(number),
                    }
                    if !self.round(body, None, frame, rounds)? {
                        break;
                    }
                }
            }
            Head::For {
                items,
                item,
                position,
                warns_of_pairs,
            } => {
                let items = self.evaluate(items, frame)?;
                let mut count = 0;
                self.each_item(&items, |machine, value| {
                    if *warns_of_pairs && value.is_pair() {
                        return Err(Stop::GiveUp);
                    }
                    machine.stack[frame.base + item] = value.clone();
                    if let Some(position) = position {
                        machine.stack[frame.base + position] = Value::Integer(count);
                        count += 1;
                    }
                    let goes_on = machine.round(body, None, frame, rounds);
                    // The next item may then have the memory of this one.
                    machine.stack[frame.base + item] = Value::Nothing;
                    goes_on
                })?;
            }
        }
        Ok(())
    }

    /// The items of a loop, if they are plainly a range. Otherwise nothing has been evaluated.
    fn range(&mut self, items: &Op, frame: &Frame<'_>) -> Ran<Option<Progression>> {
        Ok(match items {
            Op::Range { ends, is_closed } => {
                let first = self.integer(&ends[0], frame)?;
                Some(Progression::by_ones(
                    first,
                    i128::from(self.integer(&ends[1], frame)?) + i128::from(*is_closed),
                ))
            }
            Op::Read(variable) if let Value::Other(other) = &self.stack[frame.slot(*variable)] => {
                Progression::of(other)
            }
            _ => None,
        })
    }

    /// Runs the body of a loop, and then any condition. It gives whether the loop goes on.
    #[inline(always)]
    fn round(
        &mut self,
        body: &Op,
        condition: Option<&Op>,
        frame: &Frame<'_>,
        rounds: &mut Option<&mut Rounds>,
    ) -> Ran<bool> {
        self.step()?;
        let word = self.run(body, frame);
        let goes_on = match self.discard(word) {
            Ok(()) => condition.map_or(Ok(true), |condition| self.condition(condition, frame))?,
            // As in Rhai, this skips the condition of a `do`.
            Err(Stop::Continue) => true,
            Err(Stop::Break) => false,
            Err(stop) => return Err(stop),
        };
        let Some(rounds) = rounds.as_mut().filter(|_| goes_on) else {
            return Ok(goes_on);
        };
        rounds.done += 1;
        rounds.printed = self.printed;
        Ok(rounds.done < rounds.most)
    }

    /// Visits the items of an array, a range, a list or a family, for as long as `visit` gives
    /// true.
    pub(in crate::compile) fn each_item(
        &mut self,
        items: &Value,
        mut visit: impl FnMut(&mut Self, &Value) -> Ran<bool>,
    ) -> Ran<()> {
        let mut item = Value::Nothing;
        let other = match items {
            Value::Array(items) => {
                for item in &items.values {
                    if !visit(self, item)? {
                        break;
                    }
                }
                return Ok(());
            }
            Value::Other(other) => other,
            _ => return Err(Stop::GiveUp),
        };
        if let Some(range) = Progression::of(other) {
            for number in range.iter() {
                if !visit(self, &Value::Integer(number))? {
                    break;
                }
            }
        } else if let Some(list) = other.read_lock::<List>() {
            for chunk in list.chunks() {
                let chunk = chunk.map_err(|error| self.fail(error))?;
                let columns: Vec<_> = chunk.columns().collect();
                for row in 0..chunk.len() {
                    item.set_row(columns.iter().map(|column| column.get(row)));
                    if !visit(self, &item)? {
                        return Ok(());
                    }
                }
            }
        } else if let Some(family) = other.read_lock::<Family>() {
            let context = &self.resources.context;
            let task = context.task(
                "going through the semigroups",
                family
                    .quick_len(context)
                    .map_err(|error| self.fail(error))?,
            );
            let mut members = Vec::new();
            for bundle in family.bundles(context) {
                members.clear();
                bundle.map_err(|error| self.fail(error))?.list(&mut members);
                for member in &members {
                    item.set_member(member);
                    if !visit(self, &item)? {
                        return Ok(());
                    }
                }
                task.advance(members.len() as u64);
            }
        } else {
            return Err(Stop::GiveUp);
        }
        Ok(())
    }
}
