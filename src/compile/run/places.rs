//! Changes to variables and to their items. A change that fails leaves its place as it was.

use super::machine::{Frame, ITEMS_IN_STEP, Machine};
use super::operators::position_in;
use super::word::{Ran, Stop, Word, or_stop};
use crate::compile::code::{Op, Pattern, Place};
use crate::compile::primitive::Edit;
use crate::compile::value::{Items, Value};
use crate::values::{Dictionary, Kinds, Operator};
use std::rc::Rc;

/// A place whose indices have been evaluated. They lie on the stack from `indices` on.
#[derive(Clone, Copy)]
pub(super) struct Located {
    slot: usize,
    pub(super) indices: usize,
}

/// The indices of a place, once they have been evaluated.
#[derive(Clone, Copy)]
enum Indices {
    /// As many of these as the place has.
    Few([i64; 2]),
    Stacked(Located),
}

#[inline(always)]
fn item_of(array: &Value, index: i64) -> Option<&Value> {
    let Value::Array(items) = array else {
        return None;
    };
    items
        .values
        .get(position_in(index, items.values.len()).ok()?)
}

/// An item of an array that nothing else shares.
#[inline(always)]
fn own_item_of(array: &mut Value, index: i64) -> Option<&mut Value> {
    let Value::Array(items) = array else {
        return None;
    };
    let values = &mut Rc::get_mut(items)?.values;
    let position = position_in(index, values.len()).ok()?;
    values.get_mut(position)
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
    pub(super) fn locate(&mut self, place: &Place, frame: &Frame<'_>) -> Ran<Located> {
        if place.indices.is_empty() {
            return Ok(Located {
                slot: frame.slot(place.variable),
                indices: self.stack.len(),
            });
        }
        let indices = self.indices(place, frame)?;
        Ok(self.stacked(place, indices, frame))
    }

    /// The value at a place, which no other variable shares. `incoming` is about to be put so many
    /// levels within it.
    #[inline(always)]
    pub(super) fn reach(
        &mut self,
        at: Located,
        incoming: &Value,
        levels: usize,
    ) -> Ran<&mut Value> {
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
    pub(super) fn own<'i>(items: &'i mut Rc<Items>, steps: &mut u64) -> &'i mut Items {
        if Rc::strong_count(items) > 1 {
            *steps += (items.values.len() / ITEMS_IN_STEP) as u64;
        }
        Rc::make_mut(items)
    }

    /// Evaluates the indices of a place. Only if they are not one or two integers do they go on the
    /// stack.
    #[inline(always)]
    fn indices(&mut self, place: &Place, frame: &Frame<'_>) -> Ran<Indices> {
        let at = Located {
            slot: frame.slot(place.variable),
            indices: self.stack.len(),
        };
        let mut integers = [0; 2];
        for (count, index) in place.indices.iter().enumerate() {
            match self.operand(index, frame) {
                Word::Integer(integer) if count < 2 => integers[count] = integer,
                word => {
                    return self
                        .stack_indices(
                            at,
                            &integers[..count],
                            word,
                            &place.indices[count + 1..],
                            frame,
                        )
                        .map(|()| Indices::Stacked(at));
                }
            }
        }
        Ok(Indices::Few(integers))
    }

    /// Puts indices on the stack: some integers, one more that has been evaluated, and the rest.
    #[inline(never)]
    fn stack_indices(
        &mut self,
        at: Located,
        first: &[i64],
        next: Word,
        rest: &[Op],
        frame: &Frame<'_>,
    ) -> Ran<()> {
        self.stack.extend(first.iter().copied().map(Value::Integer));
        let done = self.push(next).and_then(|()| {
            rest.iter().try_for_each(|index| {
                let word = self.operand(index, frame);
                self.push(word)
            })
        });
        done.inspect_err(|_| self.stack.truncate(at.indices))
    }

    fn stacked(&mut self, place: &Place, indices: Indices, frame: &Frame<'_>) -> Located {
        match indices {
            Indices::Stacked(at) => at,
            Indices::Few(integers) => {
                let at = Located {
                    slot: frame.slot(place.variable),
                    indices: self.stack.len(),
                };
                self.stack.extend(
                    integers[..place.indices.len()]
                        .iter()
                        .copied()
                        .map(Value::Integer),
                );
                at
            }
        }
    }

    #[inline(never)]
    pub(super) fn item(&mut self, place: &Place, frame: &Frame<'_>) -> Word {
        let indices = or_stop!(self.indices(place, frame));
        if let Indices::Few([first, second]) = indices
            && let Some(item) = item_of(&self.stack[frame.slot(place.variable)], first)
            && let Some(item) = if place.indices.len() == 2 {
                item_of(item, second)
            } else {
                Some(item)
            }
            && let Some(word) = Word::of_plain(item)
        {
            return word;
        }
        self.other_item(place, indices, frame)
    }

    #[inline(never)]
    fn other_item(&mut self, place: &Place, indices: Indices, frame: &Frame<'_>) -> Word {
        let at = self.stacked(place, indices, frame);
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
        let indices = or_stop!(self.indices(place, frame));
        if let (Indices::Few([first, second]), 1..) = (indices, place.indices.len())
            && let Some(item) = own_item_of(&mut self.stack[frame.slot(place.variable)], first)
            && let Some(item) = if place.indices.len() == 2 {
                own_item_of(item, second)
            } else {
                Some(item)
            }
            && overwrite(item, operator, value)
        {
            return Word::Nothing;
        }
        let at = self.stacked(place, indices, frame);
        or_stop!(
            self.value(value)
                .and_then(|value| self.assign(at, operator, value, frame))
        );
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
