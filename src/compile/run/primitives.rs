//! The primitives. Each gives `None` where the command's own body must run.

use super::machine::Machine;
use super::operators::position_in;
use super::word::{Ran, Stop, Word};
use crate::compile::primitive::{Goal, Invariant, Primitive};
use crate::compile::value::{Function, Items, Value, put};
use crate::cpu::vectorized;
use crate::semigroup::Semigroup;
use crate::tree::Small;
use crate::values::{Dictionary, Kinds, Progression};
use num_integer::Integer;
use std::ops::Range;

/// The value of a primitive that is a word, and needs nothing but its arguments.
#[inline(always)]
fn plain(primitive: Primitive, arguments: &[Value]) -> Option<Word> {
    use Value::{Array, Integer, Member};
    Some(match (primitive, arguments) {
        (Primitive::Length, [Array(items)]) => Word::Integer(items.values.len() as i64),
        (Primitive::IsEmpty, [Array(items)]) => items.values.is_empty().into(),
        (Primitive::Contains, [Member(member), Integer(n)]) => member.small.contains(*n).into(),
        (Primitive::Abs, [Integer(n)]) => Word::Integer(n.checked_abs()?),
        (Primitive::Div, [Integer(a), Integer(b @ 1..)]) => Word::Integer(a.div_euclid(*b)),
        (Primitive::Mod, [Integer(a), Integer(b @ 1..)]) => Word::Integer(a.rem_euclid(*b)),
        (Primitive::Xor, [Integer(a), Integer(b)]) => Word::Integer(a ^ b),
        (Primitive::IsEven, [Integer(n)]) => (n % 2 == 0).into(),
        (Primitive::IsOdd, [Integer(n)]) => (n % 2 != 0).into(),
        (Primitive::Isqrt, [Integer(n)]) => Word::Integer(n.checked_isqrt()?),
        (Primitive::Invariant(invariant), [Member(member)]) => vectorized(
            #[inline(always)]
            || number_of(invariant, member.small),
        )?,
        (Primitive::Min, [Integer(a), Integer(b)]) => Word::Integer(*a.min(b)),
        (Primitive::Max, [Integer(a), Integer(b)]) => Word::Integer(*a.max(b)),
        (_, [Array(items)]) => Word::Integer(fold(primitive, &items.values)?),
        (_, [Integer(_), _, ..]) => Word::Integer(fold(primitive, arguments)?),
        _ => return None,
    })
}

/// The value of a primitive that may be more than a word, and needs nothing but its arguments.
fn made(primitive: Primitive, arguments: &[Value]) -> Option<Value> {
    use Value::{Array, Integer};
    Some(match (primitive, arguments) {
        (Primitive::Get, [Array(items), Integer(index)]) => {
            match position_in(*index, items.values.len()) {
                Ok(position) => items.values[position].clone(),
                Err(_) => (*index >= 0).then_some(Value::Nothing)?,
            }
        }
        (Primitive::Range, [Integer(end)]) => Value::other(0..*end),
        (Primitive::Range, [Integer(first), Integer(end)]) => Value::other(*first..*end),
        (Primitive::Range, [Integer(first), Integer(end), Integer(step)]) => {
            Value::other(Progression::new(*first, *end, *step)?)
        }
        (Primitive::Extract, [Array(items), rest @ ..]) => extract(&items.values, rest)?,
        _ => return None,
    })
}

/// The sum of some integers, or its like.
#[inline]
fn fold(primitive: Primitive, operands: &[Value]) -> Option<i64> {
    let mut integers = operands.iter().map(Value::as_integer);
    match primitive {
        Primitive::Sum => integers.try_fold(0_i64, |sum, n| sum.checked_add(n?)),
        Primitive::Product => integers.try_fold(1_i64, |product, n| product.checked_mul(n?)),
        Primitive::Gcd => integers
            .try_fold(0, |so_far, n| Some(gcd(n?.unsigned_abs(), so_far)))?
            .try_into()
            .ok(),
        Primitive::Min => integers.reduce(|a, b| Some(a?.min(b?)))?,
        Primitive::Max => integers.reduce(|a, b| Some(a?.max(b?)))?,
        _ => None,
    }
}

/// One division first saves many steps of the binary algorithm, where the sizes differ.
#[inline]
fn gcd(a: u64, b: u64) -> u64 {
    let least = a.min(b);
    a.max(b)
        .checked_rem(least)
        .map_or(a | b, |rest| rest.gcd(&least))
}

/// A part of an array that lies wholly within it.
fn extract(items: &[Value], arguments: &[Value]) -> Option<Value> {
    let position = |n: i64| usize::try_from(n).ok();
    let part = match arguments {
        [Value::Integer(start)] => items.get(position(*start)?..)?,
        [Value::Integer(start), Value::Integer(count)] => {
            items.get(position(*start)?..)?.get(..position(*count)?)?
        }
        [Value::Other(range)] => {
            let range = range.read_lock::<Range<i64>>()?;
            items.get(position(range.start)?..position(range.end)?)?
        }
        _ => return None,
    };
    Value::array(part.to_vec())
}

#[inline(always)]
fn number_of(invariant: Invariant, small: Small) -> Option<Word> {
    Some(match invariant {
        Invariant::Multiplicity => Word::Integer(small.multiplicity()),
        Invariant::EmbeddingDimension => Word::Integer(small.embedding_dimension()),
        Invariant::Frobenius => Word::Integer(small.conductor() - 1),
        Invariant::Conductor => Word::Integer(small.conductor()),
        Invariant::Genus => Word::Integer(small.genus()),
        Invariant::Type => Word::Integer(small.semigroup_type()),
        Invariant::WilfNumber => Word::Integer(small.wilf_number()),
        Invariant::EliahouNumber => Word::Integer(small.eliahou_number()),
        Invariant::IsSymmetric => (small.excess() == 1).into(),
        Invariant::IsPseudoSymmetric => (small.excess() == 2).into(),
        Invariant::IsIrreducible => (small.excess() <= 2).into(),
        Invariant::IsAlmostSymmetric => (small.excess() == small.semigroup_type()).into(),
        Invariant::IsMed => (small.embedding_dimension() == small.multiplicity()).into(),
        _ => return None,
    })
}

#[inline(always)]
fn fill_with(invariant: Invariant, small: Small, values: &mut Vec<Value>) {
    let value = |number: u32| Value::Integer(number.into());
    match invariant {
        Invariant::Generators => values.extend(small.generators().map(value)),
        Invariant::Gaps => values.extend(small.gaps().map(value)),
        Invariant::SmallElements => values.extend(small.small_elements().map(value)),
        Invariant::PseudoFrobenius => values.extend(small.pseudo_frobenius().map(value)),
        Invariant::Apery => values.extend(small.apery().map(value)),
        _ => unreachable!("the other invariants are words"),
    }
}

impl Machine<'_> {
    /// The value of a primitive on the arguments in some slots of the stack, if it is quick to
    /// find.
    #[inline(never)]
    pub(super) fn on_plain_values(
        &mut self,
        primitive: Primitive,
        slots: Range<usize>,
    ) -> Option<Word> {
        let arguments = &self.stack[slots];
        let word = plain(primitive, arguments)?;
        if let [Value::Array(items)] = arguments
            && !matches!(primitive, Primitive::Length | Primitive::IsEmpty)
        {
            self.spend(items.values.len());
        }
        Some(word)
    }

    /// The value of a primitive that runs functions or the shell's code. Its arguments lie on the
    /// stack from `base` on.
    #[inline(never)]
    pub(super) fn primitive(&mut self, primitive: Primitive, base: usize) -> Option<Ran> {
        if let (Primitive::Invariant(invariant), [Value::Member(member)]) =
            (primitive, &self.stack[base..])
        {
            let small = member.small;
            return Some(self.array(|_, items| {
                vectorized(
                    #[inline(always)]
                    || fill_with(invariant, small, &mut items.values),
                );
                Ok(())
            }));
        }
        if let Some(value) = made(primitive, &self.stack[base..]) {
            self.spend(if let Value::Array(items) = &value {
                items.values.len()
            } else {
                0
            });
            return Some(Ok(value));
        }
        let argument = |index: usize| self.stack.get(base + index).cloned();
        let is_sequence = |items: &Value| items.kinds().meets(Kinds::SEQUENCE);
        Some(match (primitive, argument(0)?, argument(1), argument(2)) {
            (Primitive::Contains, container, Some(wanted), None) => {
                return self
                    .contains(&container, &wanted)
                    .map(|found| found.map(Value::Truth));
            }
            (Primitive::Scan(goal), items, Some(Value::Function(function)), None)
                if is_sequence(&items) =>
            {
                self.scan_within(goal, &items, &function)
            }
            (Primitive::Reduce, Value::Array(items), Some(Value::Function(function)), start) => {
                let mut numbered = items.values.iter().zip(0..);
                numbered.try_fold(start.unwrap_or_default(), |total, (item, position)| {
                    self.applied(&function, &[&total, item], position)
                })
            }
            (
                Primitive::Zip,
                Value::Array(left),
                Some(Value::Array(right)),
                Some(Value::Function(function)),
            ) => {
                let pairs = left.values.iter().zip(&right.values).zip(0..);
                let results = pairs.map(|((left, right), position)| {
                    self.applied(&function, &[left, right], position)
                });
                results
                    .collect::<Ran<_>>()
                    .and_then(|values| Value::array(values).ok_or(Stop::GiveUp))
            }
            _ => return None,
        })
    }

    pub(in crate::compile) fn contains(
        &mut self,
        container: &Value,
        wanted: &Value,
    ) -> Option<Ran<bool>> {
        match (container, wanted) {
            (Value::Array(items), _) => {
                self.spend(items.values.len());
                let mut tests = items.values.iter().map(|item| match (item, wanted) {
                    (Value::Integer(item), Value::Integer(wanted)) => Ok(item == wanted),
                    _ => self.equal(item, wanted),
                });
                Some(tests.find(|found| *found != Ok(false)).unwrap_or(Ok(false)))
            }
            (Value::Other(other), _) if other.is::<Dictionary>() => {
                let key = self.give_out(wanted).and_then(|wanted| self.key(&wanted));
                other
                    .read_lock::<Dictionary>()
                    .map(|dictionary| Ok(dictionary.contains(&key?)))
            }
            (Value::Other(other), Value::Integer(n)) => match other.read_lock::<Semigroup>() {
                Some(semigroup) => Some(
                    semigroup
                        .contains(&self.resources.context, (*n).into())
                        .map_err(|error| self.fail(error)),
                ),
                None => Progression::of(other).map(|range| Ok(range.contains(*n))),
            },
            _ => None,
        }
    }

    /// A scan that compiled code asks for. Those that are often short and nested are done here,
    /// with no copies.
    fn scan_within(&mut self, goal: Goal, items: &Value, function: &Function) -> Ran {
        if !items.kinds().meets(Kinds::ARRAY.or(Kinds::RANGE))
            || matches!(goal, Goal::Tally | Goal::Least | Goal::Greatest)
        {
            let result = self
                .scan(goal, "", items, function)
                .map_err(|failure| failure.into_stop(self))?;
            return self.take_in(&result);
        }
        let mut kept = Items::default();
        let mut count = 0;
        let mut found = None;
        let mut position = 0;
        self.each_item(items, |machine, item| {
            let word = machine.apply(function, &[item], position);
            position += 1;
            if let (Goal::Map, Word::Integer(integer)) = (goal, word) {
                put(&mut kept.values, || Value::Integer(integer));
                return Ok(true);
            } else if goal == Goal::Map {
                return kept
                    .push(machine.value(word)?)
                    .map(|()| true)
                    .ok_or(Stop::GiveUp);
            }
            let holds = word.as_condition()?;
            count += i64::from(holds);
            if holds && goal == Goal::Filter {
                kept.push(item.clone()).ok_or(Stop::GiveUp)?;
            }
            if goal.settled_by() == Some(holds) {
                found = Some(item.clone());
            }
            Ok(found.is_none())
        })?;
        Ok(match goal {
            Goal::Count => Value::Integer(count),
            Goal::Find => found.unwrap_or_default(),
            Goal::Some => Value::Truth(found.is_some()),
            Goal::All => Value::Truth(found.is_none()),
            _ => kept.into(),
        })
    }
}
