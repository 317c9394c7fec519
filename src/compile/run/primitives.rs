//! The primitives. Each gives `None` where the command's own body must run.

use super::machine::{Machine, Ran, Stop};
use super::operators::position_in;
use crate::compile::primitive::{Goal, Invariant, Primitive};
use crate::compile::value::{Function, Items, Value};
use crate::semigroup::Semigroup;
use crate::tree::Small;
use crate::values::{Dictionary, Kinds, Progression};
use num_integer::Integer;

/// The value of a primitive that needs nothing but its arguments.
#[inline]
pub(in crate::compile) fn on_plain_values(
    primitive: Primitive,
    arguments: &[Value],
) -> Option<Value> {
    use Value::{Array, Integer, Member, Truth};
    Some(match (primitive, arguments) {
        (Primitive::Length, [Array(items)]) => Integer(items.values.len() as i64),
        (Primitive::IsEmpty, [Array(items)]) => Truth(items.values.is_empty()),
        (Primitive::Get, [Array(items), Integer(index @ 0..)]) => {
            let item = usize::try_from(*index)
                .ok()
                .and_then(|position| items.values.get(position));
            item.cloned().unwrap_or_default()
        }
        (Primitive::Get, [Array(items), Integer(index)]) => {
            items.values[position_in(*index, items.values.len()).ok()?].clone()
        }
        (Primitive::Contains, [Member(member), Integer(n)]) => Truth(member.small.contains(*n)),
        (Primitive::Abs, [Integer(n)]) => Integer(n.checked_abs()?),
        (Primitive::Div, [Integer(a), Integer(b @ 1..)]) => Integer(a.div_euclid(*b)),
        (Primitive::Mod, [Integer(a), Integer(b @ 1..)]) => Integer(a.rem_euclid(*b)),
        (Primitive::Xor, [Integer(a), Integer(b)]) => Integer(a ^ b),
        (Primitive::IsEven, [Integer(n)]) => Truth(n % 2 == 0),
        (Primitive::IsOdd, [Integer(n)]) => Truth(n % 2 != 0),
        (Primitive::Isqrt, [Integer(n)]) => Integer(n.checked_isqrt()?),
        (Primitive::Range, [Integer(end)]) => Value::other(0..*end),
        (Primitive::Range, [Integer(first), Integer(end)]) => Value::other(*first..*end),
        (Primitive::Range, [Integer(first), Integer(end), Integer(step)]) => {
            Value::other(Progression::new(*first, *end, *step)?)
        }
        (Primitive::Extract, [Array(items), rest @ ..]) => extract(&items.values, rest)?,
        (Primitive::Invariant(invariant), [Member(member)]) => of_member(invariant, member.small),
        (_, [Array(items)]) => Integer(fold(primitive, &items.values)?),
        (_, [Integer(_), _, ..]) => Integer(fold(primitive, arguments)?),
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
            .try_fold(0_u64, |gcd, n| Some(gcd.gcd(&n?.unsigned_abs())))?
            .try_into()
            .ok(),
        Primitive::Min => integers.reduce(|a, b| Some(a?.min(b?)))?,
        Primitive::Max => integers.reduce(|a, b| Some(a?.max(b?)))?,
        _ => None,
    }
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
            let range = range.read_lock::<std::ops::Range<i64>>()?;
            items.get(position(range.start)?..position(range.end)?)?
        }
        _ => return None,
    };
    Value::array(part.to_vec())
}

#[inline]
fn of_member(invariant: Invariant, small: Small) -> Value {
    match invariant {
        Invariant::Generators => Value::integers(small.generators().map(i64::from)),
        Invariant::Gaps => Value::integers(small.gaps().map(i64::from)),
        Invariant::SmallElements => Value::integers(small.small_elements().map(i64::from)),
        Invariant::PseudoFrobenius => Value::integers(small.pseudo_frobenius().map(i64::from)),
        Invariant::Multiplicity => Value::Integer(small.multiplicity()),
        Invariant::EmbeddingDimension => Value::Integer(small.embedding_dimension()),
        Invariant::Frobenius => Value::Integer(small.conductor() - 1),
        Invariant::Conductor => Value::Integer(small.conductor()),
        Invariant::Genus => Value::Integer(small.genus()),
        Invariant::Type => Value::Integer(small.semigroup_type()),
        Invariant::WilfNumber => Value::Integer(small.wilf_number()),
        Invariant::EliahouNumber => Value::Integer(small.eliahou_number()),
        Invariant::IsSymmetric => Value::Truth(small.excess() == 1),
        Invariant::IsPseudoSymmetric => Value::Truth(small.excess() == 2),
        Invariant::IsIrreducible => Value::Truth(small.excess() <= 2),
        Invariant::IsAlmostSymmetric => Value::Truth(small.excess() == small.semigroup_type()),
        Invariant::IsMed => Value::Truth(small.embedding_dimension() == small.multiplicity()),
    }
}

impl Machine<'_> {
    /// The value of a primitive that runs functions or the shell's code. Its arguments lie on the
    /// stack from `base` on.
    #[inline(never)]
    pub(super) fn primitive(&mut self, primitive: Primitive, base: usize) -> Option<Ran> {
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
                    self.apply(&function, &[&total, item], position)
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
                    self.apply(&function, &[left, right], position)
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
            let result = machine.apply(function, &[item], position)?;
            position += 1;
            if goal == Goal::Map {
                return kept.push(result).map(|()| true).ok_or(Stop::GiveUp);
            }
            let holds = result.as_condition().ok_or(Stop::GiveUp)?;
            count += i64::from(holds);
            if holds && goal == Goal::Filter {
                kept.push(item.clone()).ok_or(Stop::GiveUp)?;
            }
            found = (goal.settled_by() == Some(holds)).then(|| item.clone());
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
