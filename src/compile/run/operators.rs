//! The operators. On anything but 64-bit integers and arrays, they are the shell's own.

use super::machine::Machine;
use super::word::{Ran, Stop};
use crate::compile::value::Value;
use crate::syntax::Infix;
use crate::values::{self, Dictionary, Key, Kinds, List, Operator};
use rhai::Dynamic;
use std::cmp::Ordering;
use std::rc::Rc;

/// An array in a map or a dictionary is copied when it is read. Rhai is quicker for a longer one.
const LONGEST_COPIED_PART: u64 = 64;

/// Whether a comparison holds of two sides in this order.
#[inline(always)]
pub(in crate::compile) fn compared(operator: Infix, order: Ordering) -> bool {
    // The orders for which it holds are bits: less, equal and greater, from the lowest.
    let holds_for: u8 = match operator {
        Infix::Equal => 0b010,
        Infix::Unequal => 0b101,
        Infix::Less => 0b001,
        Infix::AtMost => 0b011,
        Infix::Greater => 0b100,
        _ => 0b110,
    };
    holds_for >> (order as i8 + 1) & 1 == 1
}

/// The position that an index stands for. A negative one counts from the end.
#[inline(always)]
pub(in crate::compile) fn position_in(index: i64, len: usize) -> Ran<usize> {
    let position = if index < 0 { index + len as i64 } else { index } as u64;
    if position < len as u64 {
        Ok(position as usize)
    } else {
        Err(Stop::GiveUp)
    }
}

impl Machine<'_> {
    pub(super) fn arithmetic(&mut self, operator: Operator, left: Value, right: Value) -> Ran {
        match (operator, left, right) {
            (Operator::Plus, Value::Array(mut left), Value::Array(right)) => {
                self.reserve(left.values.len() + right.values.len())?;
                Rc::make_mut(&mut left).append(&right);
                Ok(Value::Array(left))
            }
            (Operator::BitAnd, Value::Truth(left), Value::Truth(right)) => {
                Ok(Value::Truth(left & right))
            }
            (Operator::BitOr, Value::Truth(left), Value::Truth(right)) => {
                Ok(Value::Truth(left | right))
            }
            (_, left, right) => {
                let [left, right] = [self.give_out(&left)?, self.give_out(&right)?];
                let own = operator
                    .on_numbers(&self.resources.context, &left, &right)
                    .or_else(|| operator.on_ideals(self.resources, &left, &right));
                let result = match own {
                    Some(result) => result,
                    None if operator == Operator::Plus
                        && (left.is_string() || right.is_string()) =>
                    {
                        Ok(self
                            .world
                            .run_by_name("+", &mut [left, right])
                            .ok_or(Stop::GiveUp)?)
                    }
                    None => return Err(Stop::GiveUp),
                };
                self.outcome(result)
            }
        }
    }

    pub(in crate::compile) fn negate(&mut self, operand: &Value) -> Ran {
        if let Some(negated) = operand.as_integer().and_then(i64::checked_neg) {
            return Ok(Value::Integer(negated));
        }
        let negated = values::negated(&self.give_out(operand)?).ok_or(Stop::GiveUp)?;
        self.outcome(negated)
    }

    #[inline(never)]
    pub(in crate::compile) fn compare(
        &mut self,
        operator: Infix,
        left: &Value,
        right: &Value,
    ) -> Ran<bool> {
        if matches!(operator, Infix::Equal | Infix::Unequal) {
            return Ok(self.equal(left, right)? == (operator == Infix::Equal));
        }
        let order = values::compare(&self.give_out(left)?, &self.give_out(right)?);
        self.step()?;
        order
            .map(|order| compared(operator, order))
            .map_err(|error| self.fail(error))
    }

    pub(super) fn equal(&mut self, left: &Value, right: &Value) -> Ran<bool> {
        match (left, right) {
            (Value::Integer(left), Value::Integer(right)) => Ok(left == right),
            (Value::Truth(left), Value::Truth(right)) => Ok(left == right),
            (Value::Nothing, Value::Nothing) => Ok(true),
            (Value::Nothing, Value::Integer(_) | Value::Array(_))
            | (Value::Integer(_) | Value::Array(_), Value::Nothing) => Ok(false),
            (Value::Array(left), Value::Array(right))
                if left.values.len() != right.values.len() =>
            {
                Ok(false)
            }
            (Value::Array(left), Value::Array(right)) => {
                self.spend(left.values.len());
                self.step()?;
                for (left, right) in left.values.iter().zip(&right.values) {
                    if !self.equal(left, right)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            }
            _ => {
                let is_equal = values::equal(
                    self.resources,
                    &self.give_out(left)?,
                    &self.give_out(right)?,
                );
                is_equal.map_err(|error| self.fail(error))
            }
        }
    }

    /// `container[index]`.
    pub(super) fn index(&mut self, container: &Value, index: &Value) -> Ran {
        let container = match (container, index) {
            (Value::Array(items), Value::Integer(index)) => {
                return Ok(items.values[position_in(*index, items.values.len())?].clone());
            }
            (Value::Member(_), _) => &self.give_out(container)?,
            (Value::Other(container), _) => container,
            _ => return Err(Stop::GiveUp),
        };
        let index = self.give_out(index)?;
        if let Some(dictionary) = container.read_lock::<Dictionary>() {
            let found = dictionary.get(&self.key(&index)?);
            self.part(&found.ok_or(Stop::GiveUp)?)
        } else if container.is::<List>() || Kinds::of(container).meets(Kinds::SET) {
            self.outcome(values::item(&self.resources.context, container, &index))
        } else {
            self.field(
                container,
                &index.as_immutable_string_ref().map_err(|_| Stop::GiveUp)?,
            )
        }
    }

    /// A field of a map. For one that is missing, Rhai may have a warning to give.
    pub(super) fn field(&mut self, map: &Dynamic, name: &str) -> Ran {
        let map = map.as_map_ref().map_err(|_| Stop::GiveUp)?;
        self.part(map.get(name).ok_or(Stop::GiveUp)?)
    }

    fn part(&mut self, part: &Dynamic) -> Ran {
        let before = self.copier.copied;
        let value = self.take_in(part)?;
        if self.copier.copied - before > LONGEST_COPIED_PART {
            Err(Stop::GiveUp)
        } else {
            Ok(value)
        }
    }

    pub(in crate::compile) fn key(&mut self, value: &Dynamic) -> Ran<Key> {
        Key::of(self.resources, value, "a key").map_err(|error| self.fail(error))
    }
}
