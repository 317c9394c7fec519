//! Changes to variables and to their items. A change that fails leaves its place as it was.

use super::machine::{Frame, ITEMS_IN_STEP, Machine};
use super::operators::position_in;
use super::word::{Ran, Stop, Word, or_stop};
use crate::compile::code::{Op, Pattern, Place};
use crate::compile::primitive::Edit;
use crate::compile::value::{Items, Value};
use crate::context::system::reserve_in_huge_pages;
use crate::values::{Dictionary, Kinds, Operator};
use std::rc::Rc;

/// A place whose indices have been evaluated. They lie on the stack from `indices` on.
#[derive(Clone, Copy)]
struct Located {
    slot: usize,
    indices: usize,
}

/// Changes an integer or a truth value into another, and gives whether that was the case.
#[inline(always)]
fn overwrite(target: &mut Value, operator: Option<Operator>, value: Word) -> bool {
    match (target, operator, value) {
        (Value::Integer(old), None, Word::Integer(new)) => *old = new,
        (Value::Integer(old), Some(operator), Word::Integer(by))
            if let Some(new) = operator.on_small(*old, by) =>
        {
            *old = new
        }
        (Value::Truth(old), None, Word::True | Word::False) => *old = matches!(value, Word::True),
        _ => return false,
    }
    true
}

impl Machine<'_> {
    #[inline(always)]
    fn locate(&mut self, place: &Place, frame: &Frame<'_>) -> Ran<Located> {
        let indices = self.stack.len();
        for index in &place.indices {
            let index = self.operand(index, frame);
            self.push(index)
                .inspect_err(|_| self.stack.truncate(indices))?;
        }
        Ok(Located {
            slot: frame.slot(place.variable),
            indices,
        })
    }

    /// The value at a place, which no other variable shares. `incoming` is about to be put so many
    /// levels within it.
    #[inline(always)]
    fn reach(&mut self, at: Located, incoming: &Value, levels: usize) -> Ran<&mut Value> {
        let (variables, indices) = self.stack.split_at_mut(at.indices);
        let mut target = &mut variables[at.slot];
        for (passed, index) in indices.iter().enumerate() {
            let (Value::Array(items), Value::Integer(index)) = (target, index) else {
                return Err(Stop::GiveUp);
            };
            let items = Self::own(items, &mut self.steps);
            items
                .admit(incoming, indices.len() - passed - 1 + levels)
                .ok_or(Stop::GiveUp)?;
            let position = position_in(*index, items.values.len())?;
            target = &mut items.values[position];
        }
        Ok(target)
    }

    /// The items of an array, copied first if they are shared.
    #[inline(always)]
    fn own<'i>(items: &'i mut Rc<Items>, steps: &mut u64) -> &'i mut Items {
        if Rc::strong_count(items) > 1 {
            *steps += (items.values.len() / ITEMS_IN_STEP) as u64;
        }
        Rc::make_mut(items)
    }

    #[inline(never)]
    pub(super) fn item(&mut self, place: &Place, frame: &Frame<'_>) -> Word {
        let at = or_stop!(self.locate(place, frame));
        let mut item = &self.stack[at.slot];
        for index in &self.stack[at.indices..] {
            match (item, index) {
                (Value::Array(items), Value::Integer(index)) => {
                    item = &items.values[or_stop!(position_in(*index, items.values.len()))]
                }
                _ => return self.other_item(at),
            }
        }
        let Some(word) = Word::of_plain(item) else {
            return self.other_item(at);
        };
        self.pop_to(at.indices);
        word
    }

    #[inline(never)]
    fn other_item(&mut self, at: Located) -> Word {
        let mut item = self.stack[at.slot].clone();
        for index in at.indices..self.stack.len() {
            item = or_stop!(self.index(&item, &self.stack[index].clone()));
        }
        self.pop_to(at.indices);
        self.word(Ok(item))
    }

    #[inline(never)]
    pub(super) fn set(
        &mut self,
        place: &Place,
        operator: Option<Operator>,
        value: &Op,
        frame: &Frame<'_>,
    ) -> Word {
        let value = self.operand(value, frame);
        let is_variable = place.indices.is_empty();
        if is_variable && overwrite(&mut self.stack[frame.slot(place.variable)], operator, value) {
            return Word::Nothing;
        }
        self.set_other(place, operator, value, frame)
    }

    #[inline(never)]
    fn set_other(
        &mut self,
        place: &Place,
        operator: Option<Operator>,
        value: Word,
        frame: &Frame<'_>,
    ) -> Word {
        if matches!(value, Word::Spilled | Word::Stopped(_)) {
            let value = or_stop!(self.value(value));
            or_stop!(
                self.locate(place, frame)
                    .and_then(|at| self.assign(at, operator, value, frame))
            );
            return Word::Nothing;
        }
        let at = or_stop!(self.locate(place, frame));
        if self
            .reach(at, &Value::Nothing, 0)
            .is_ok_and(|target| overwrite(target, operator, value))
        {
            self.pop_to(at.indices);
        } else {
            or_stop!(
                self.value(value)
                    .and_then(|value| self.assign(at, operator, value, frame))
            );
        }
        Word::Nothing
    }

    #[inline(never)]
    fn assign(
        &mut self,
        at: Located,
        operator: Option<Operator>,
        value: Value,
        frame: &Frame<'_>,
    ) -> Ran<()> {
        let done = match (&self.stack[at.slot], operator) {
            (Value::Other(_), _) if self.stack.len() == at.indices + 1 => {
                self.set_entry(at, operator, value)
            }
            // A function in a variable of Rhai's would outlive the variables that it captures.
            (_, None) if matches!(value, Value::Function(_)) && at.slot < frame.base => {
                Err(Stop::GiveUp)
            }
            (_, None) => self.reach(at, &value, 0).map(|target| *target = value),
            (_, Some(operator)) => self.update(at, operator, value),
        };
        self.stack.truncate(at.indices);
        done
    }

    fn update(&mut self, at: Located, operator: Operator, value: Value) -> Ran<()> {
        let old = match (self.reach(at, &Value::Nothing, 0)?, &value) {
            (Value::Array(_), _) if operator == Operator::Plus => {
                let edit = if matches!(value, Value::Array(_)) {
                    Edit::Append
                } else {
                    Edit::Push
                };
                return self.edit_at(edit, at, value, 0).map(drop);
            }
            // Rhai adds to a string in place, and this would copy it each time.
            (Value::Other(old), _) if old.is_string() => return Err(Stop::GiveUp),
            (old, _) => old.clone(),
        };
        let new = self.arithmetic(operator, old, value)?;
        self.reach(at, &new, 0).map(|target| *target = new)
    }

    /// `dictionary[key] = value`, or `+=` or its like on a number.
    #[inline(never)]
    fn set_entry(&mut self, at: Located, operator: Option<Operator>, mut value: Value) -> Ran<()> {
        let index = self.stack[at.indices].clone();
        if let Some(operator) = operator {
            let old = self.index(&self.stack[at.slot].clone(), &index)?;
            if !old.kinds().meets(Kinds::NUMBER) {
                return Err(Stop::GiveUp);
            }
            value = self.arithmetic(operator, old, value)?;
        }
        let [spelled, value] = [self.give_out(&index)?, self.give_out(&value)?];
        let key = self.key(&spelled)?;
        let Value::Other(container) = &mut self.stack[at.slot] else {
            return Err(Stop::GiveUp);
        };
        if !container.is::<Dictionary>() {
            return Err(Stop::GiveUp);
        }
        Rc::make_mut(container)
            .write_lock::<Dictionary>()
            .ok_or(Stop::GiveUp)?
            .set(key, spelled, value);
        self.step()
    }

    #[inline(never)]
    pub(super) fn edit(
        &mut self,
        edit: Edit,
        place: &Place,
        arguments: &[Op],
        frame: &Frame<'_>,
    ) -> Word {
        let at = or_stop!(self.locate(place, frame));
        let done = self.edit_with(edit, at, arguments, frame);
        self.pop_to(at.indices);
        done
    }

    #[inline(always)]
    fn edit_with(&mut self, edit: Edit, at: Located, arguments: &[Op], frame: &Frame<'_>) -> Word {
        let (len, value) = match arguments {
            [] => (0, Word::Nothing),
            [value] => (0, self.operand(value, frame)),
            [len, value] => (
                or_stop!(self.integer(len, frame)),
                self.operand(value, frame),
            ),
            _ => return Word::GIVE_UP,
        };
        if let (Edit::Push, Word::Integer(integer)) = (edit, value)
            && let Ok(Value::Array(items)) = self.reach(at, &Value::Nothing, 0)
            && let Some(items) = Rc::get_mut(items)
        {
            items.values.push(Value::Integer(integer));
            return Word::Nothing;
        }
        let done = self
            .value(value)
            .and_then(|value| self.edit_at(edit, at, value, usize::try_from(len).unwrap_or(0)));
        self.word(done)
    }

    /// Changes an array. `len` is the length that it is padded to.
    fn edit_at(&mut self, edit: Edit, at: Located, value: Value, len: usize) -> Ran {
        match (edit, &value) {
            (Edit::Pad, _) => self.reserve(len)?,
            (Edit::Append, Value::Array(added)) => self.reserve(added.values.len())?,
            _ => {}
        }
        let mut steps = 0;
        let Value::Array(items) = self.reach(at, &value, 1)? else {
            return Err(Stop::GiveUp);
        };
        let items = Self::own(items, &mut steps);
        let touched = if matches!(edit, Edit::Shift | Edit::Reverse | Edit::Sort) {
            items.values.len()
        } else {
            0
        };
        let mut result = None;
        match (edit, value) {
            (Edit::Push, value) => items.push(value).ok_or(Stop::GiveUp)?,
            (Edit::Append, Value::Array(added)) => items.append(&added),
            (Edit::Pop, _) => result = items.values.pop(),
            (Edit::Shift, _) => result = (!items.values.is_empty()).then(|| items.values.remove(0)),
            (Edit::Pad, value) => {
                items.admit(&value, 0).ok_or(Stop::GiveUp)?;
                if let Some(added) = len.checked_sub(items.values.len()) {
                    reserve_in_huge_pages(&mut items.values, added);
                    items.values.resize(len, value);
                }
            }
            (Edit::Clear, _) => items.values.clear(),
            (Edit::Reverse, _) => items.values.reverse(),
            (Edit::Sort, _) if items.values.iter().all(|item| item.as_integer().is_some()) => {
                items.values.sort_unstable_by_key(Value::as_integer)
            }
            (Edit::Append | Edit::Sort, _) => return Err(Stop::GiveUp),
        }
        self.steps += steps;
        self.spend(touched);
        Ok(result.unwrap_or_default())
    }

    pub(super) fn unpack(&mut self, pattern: &Pattern, value: &Op, frame: &Frame<'_>) -> Ran<()> {
        // A wrong length gives up, so it does not matter that some names have been assigned by
        // then.
        let value = self.evaluate(value, frame)?;
        self.distribute(pattern, value, frame)
    }

    fn distribute(&mut self, pattern: &Pattern, value: Value, frame: &Frame<'_>) -> Ran<()> {
        match (pattern, value) {
            (Pattern::Skip, _) => Ok(()),
            (Pattern::Place(place), value) => self
                .locate(place, frame)
                .and_then(|at| self.assign(at, None, value, frame)),
            (Pattern::Items(patterns), Value::Array(items))
                if patterns.len() == items.values.len() =>
            {
                let mut pairs = patterns.iter().zip(&items.values);
                pairs.try_for_each(|(pattern, item)| self.distribute(pattern, item.clone(), frame))
            }
            (Pattern::Items(_), _) => Err(Stop::GiveUp),
        }
    }
}
