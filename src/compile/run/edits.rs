//! The commands that change an array in place.

use super::machine::{Frame, Machine};
use super::places::Located;
use super::word::{Ran, Stop, Word, or_stop};
use crate::compile::code::{Op, Place};
use crate::compile::primitive::Edit;
use crate::compile::value::{Value, put};
use crate::context::system::reserve_in_huge_pages;
use std::rc::Rc;

impl Machine<'_> {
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
            put(&mut items.values, || Value::Integer(integer));
            return Word::Nothing;
        }
        let done = self
            .value(value)
            .and_then(|value| self.edit_at(edit, at, value, usize::try_from(len).unwrap_or(0)));
        self.word(done)
    }

    /// Changes an array. `len` is the length that it is padded to.
    pub(super) fn edit_at(&mut self, edit: Edit, at: Located, value: Value, len: usize) -> Ran {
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
}
