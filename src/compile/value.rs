//! The values of compiled code, and the ways between them and the shell's.

use crate::context::system::reserve_in_huge_pages;
use crate::semigroup::Semigroup;
use crate::tree::{Member, Small};
use crate::values::{AsTyped, Kinds, Portable, Resources, Unassigned};
use rhai::{Array, Dynamic};
use std::cell::OnceCell;
use std::rc::Rc;

/// How deeply arrays may nest, since they are copied and dropped by recursion.
const MAX_DEPTH: usize = 64;

#[derive(Clone, Default)]
pub(super) enum Value {
    #[default]
    Nothing,
    Unassigned,
    Truth(bool),
    Integer(i64),
    /// Copies share the items until one of them changes.
    Array(Rc<Items>),
    Member(Rc<Unbuilt>),
    /// It is never put in an array or returned, so it cannot outlive the variables that it
    /// captures.
    Function(Rc<Function>),
    /// Any other value of the shell's.
    Other(Rc<Dynamic>),
}

#[derive(Clone, Default)]
pub(super) struct Items {
    pub(super) values: Vec<Value>,
    /// At least the number of levels of arrays within it.
    depth: usize,
}

/// A semigroup of a family, which is built only if a command needs that.
pub(super) struct Unbuilt {
    pub(super) small: Small,
    built: OnceCell<Semigroup>,
}

#[derive(Clone)]
pub(super) struct Function {
    /// Its place in the program.
    pub(super) linked: usize,
    /// Where each of its outer variables is on the stack.
    pub(super) outer: Box<[usize]>,
}

/// Pushes an item that is made only once there is room. `push` makes it on the stack and copies it
/// from there, and the processor stalls on reading whole what it has just written in two parts.
#[inline(always)]
pub(super) fn put<T>(items: &mut Vec<T>, make: impl FnOnce() -> T) {
    items.extend(std::iter::once_with(make));
}

impl Items {
    /// Allows for a value that is about to be put so many levels further in, unless it may not be.
    #[inline]
    pub(super) fn admit(&mut self, value: &Value, levels: usize) -> Option<()> {
        match value {
            Value::Function(_) => return None,
            Value::Array(items) => self.depth = self.depth.max(items.depth + 1 + levels),
            _ => {}
        }
        (self.depth < MAX_DEPTH).then_some(())
    }

    #[inline(always)]
    pub(super) fn push(&mut self, value: Value) -> Option<()> {
        match value {
            Value::Integer(integer) => put(&mut self.values, || Value::Integer(integer)),
            _ => {
                self.admit(&value, 0)?;
                self.values.push(value);
            }
        }
        Some(())
    }

    pub(super) fn clear(&mut self) {
        self.values.clear();
        self.depth = 0;
    }

    pub(super) fn append(&mut self, other: &Self) {
        self.depth = self.depth.max(other.depth);
        self.values.extend_from_slice(&other.values);
    }
}

impl From<Items> for Value {
    fn from(items: Items) -> Self {
        Self::Array(Rc::new(items))
    }
}

impl Value {
    pub(super) fn array(values: Vec<Self>) -> Option<Self> {
        let mut items = Items::default();
        values.iter().try_for_each(|value| items.admit(value, 0))?;
        Some(Items { values, ..items }.into())
    }

    pub(super) fn integers(integers: impl Iterator<Item = i64>) -> Self {
        Items {
            values: integers.map(Self::Integer).collect(),
            depth: 0,
        }
        .into()
    }

    pub(super) fn other(value: impl Clone + 'static) -> Self {
        Self::Other(Rc::new(Dynamic::from(value)))
    }

    /// Makes this a row, in the memory that it has if nothing else shares that.
    #[inline]
    pub(super) fn set_row(&mut self, cells: impl Iterator<Item = u64>) {
        let cells = cells.map(|cell| cell as i64);
        if let Self::Array(items) = self
            && let Some(items) = Rc::get_mut(items)
        {
            items.values.clear();
            items.values.extend(cells.map(Self::Integer));
        } else {
            *self = Self::integers(cells);
        }
    }

    /// As [`set_row`](Self::set_row), for a semigroup of a family.
    #[inline]
    pub(super) fn set_member(&mut self, member: &Member) {
        let unbuilt = match member {
            Member::Small(small) => Unbuilt {
                small: *small,
                built: OnceCell::new(),
            },
            Member::Whole(semigroup) => return *self = Self::other(semigroup.clone()),
        };
        if let Self::Member(shared) = self
            && let Some(own) = Rc::get_mut(shared)
        {
            *own = unbuilt;
        } else {
            *self = Self::Member(Rc::new(unbuilt));
        }
    }

    #[inline]
    pub(super) fn as_integer(&self) -> Option<i64> {
        match self {
            Self::Integer(integer) => Some(*integer),
            _ => None,
        }
    }

    pub(super) fn is_pair(&self) -> bool {
        matches!(self, Self::Array(items) if items.values.len() == 2)
    }

    pub(super) fn kinds(&self) -> Kinds {
        match self {
            Self::Nothing | Self::Unassigned => Kinds::NOTHING,
            Self::Truth(_) => Kinds::TRUTH,
            Self::Integer(_) => Kinds::INTEGER,
            Self::Array(_) => Kinds::ARRAY,
            Self::Member(_) => Kinds::SEMIGROUP,
            Self::Function(_) => Kinds::FUNCTION,
            Self::Other(value) => Kinds::of(value),
        }
    }

    pub(super) fn of_portable(portable: &Portable) -> Self {
        match portable {
            Portable::Nothing => Self::Nothing,
            Portable::Truth(truth) => Self::Truth(*truth),
            Portable::Integer(integer) => Self::Integer(*integer),
            Portable::Array(items) => Self::array(items.iter().map(Self::of_portable).collect())
                .expect("it was a value before"),
            atom => Self::Other(Rc::new(atom.to_dynamic())),
        }
    }

    /// It as another thread can have it, if that takes no more items than are `left`.
    pub(super) fn to_portable(&self, left: &mut usize) -> Option<Portable> {
        Some(match self {
            Self::Nothing => Portable::Nothing,
            Self::Truth(truth) => Portable::Truth(*truth),
            Self::Integer(integer) => Portable::Integer(*integer),
            Self::Array(items) => {
                *left = left.checked_sub(items.values.len())?;
                Portable::Array(
                    items
                        .values
                        .iter()
                        .map(|item| item.to_portable(left))
                        .collect::<Option<_>>()?,
                )
            }
            Self::Member(member) => Portable::Semigroup(AsTyped(member.semigroup())),
            Self::Other(value) => Portable::of_atom(value)?,
            Self::Unassigned | Self::Function(_) => return None,
        })
    }
}

impl Unbuilt {
    fn semigroup(&self) -> Semigroup {
        self.built
            .get_or_init(|| Member::Small(self.small).to_semigroup())
            .clone()
    }
}

/// Copies values to and from the shell's, within the limit on memory, and counts the items.
pub(super) struct Copier<'a> {
    resources: &'a Resources,
    pub(super) copied: u64,
}

impl<'a> Copier<'a> {
    pub(super) fn new(resources: &'a Resources) -> Self {
        Self {
            resources,
            copied: 0,
        }
    }

    fn reserve(&mut self, items: usize) -> Option<()> {
        self.copied += items as u64 + 4;
        ((items * size_of::<Dynamic>()) as u64 <= self.resources.guard.room()).then_some(())
    }

    #[inline]
    pub(super) fn take_in(&mut self, value: &Dynamic) -> Option<Value> {
        self.take_in_at(value, 0)
    }

    #[inline]
    fn take_in_at(&mut self, value: &Dynamic, depth: usize) -> Option<Value> {
        match value.as_int() {
            _ if value.tag() != 0 => None,
            Ok(integer) => Some(Value::Integer(integer)),
            Err(_) => self.take_in_other(value, depth),
        }
    }

    fn take_in_other(&mut self, value: &Dynamic, depth: usize) -> Option<Value> {
        Some(if let Ok(truth) = value.as_bool() {
            Value::Truth(truth)
        } else if let Ok(array) = value.as_array_ref() {
            self.reserve(array.len()).filter(|()| depth < MAX_DEPTH)?;
            let mut items = Items::default();
            reserve_in_huge_pages(&mut items.values, array.len());
            for item in array.iter() {
                // Asking for the wrong kind is slow, since Rhai then finds the name of the right
                // one.
                if item.tag() == 0 && item.is_int() {
                    put(&mut items.values, || {
                        Value::Integer(item.as_int().unwrap_or_default())
                    });
                } else if item.tag() == 0 && item.is_bool() {
                    put(&mut items.values, || {
                        Value::Truth(item.as_bool() == Ok(true))
                    });
                } else {
                    items.push(self.take_in_at(item, depth + 1)?)?;
                }
            }
            items.into()
        } else if value.is_unit() {
            Value::Nothing
        } else if value.is::<Unassigned>() {
            Value::Unassigned
        } else {
            self.copied += value.as_map_ref().map_or(0, |map| map_weight(&map, depth));
            Value::Other(Rc::new(value.flatten_clone()))
        })
    }

    #[inline]
    pub(super) fn give_out(&mut self, value: &Value) -> Option<Dynamic> {
        match value {
            Value::Integer(integer) => Some(Dynamic::from_int(*integer)),
            _ => self.give_out_other(value),
        }
    }

    /// As [`give_out`](Self::give_out). An array that nothing else shares keeps its memory.
    pub(super) fn hand_over(&mut self, value: Value) -> Option<Dynamic> {
        let Value::Array(shared) = value else {
            return self.give_out(&value);
        };
        let items = match Rc::try_unwrap(shared) {
            Ok(items) => items.values,
            Err(shared) => return self.give_out(&Value::Array(shared)),
        };
        self.copied += items.len() as u64;
        let mut is_whole = true;
        let convert = |item: Value| match item {
            Value::Integer(integer) => Dynamic::from_int(integer),
            Value::Truth(truth) => Dynamic::from_bool(truth),
            _ if !is_whole => Dynamic::UNIT,
            other => self.hand_over(other).unwrap_or_else(|| {
                is_whole = false;
                Dynamic::UNIT
            }),
        };
        let array = items.into_iter().map(convert).collect();
        is_whole.then(|| Dynamic::from_array(array))
    }

    fn give_out_other(&mut self, value: &Value) -> Option<Dynamic> {
        Some(match value {
            Value::Nothing => Dynamic::UNIT,
            Value::Unassigned => Dynamic::from(Unassigned),
            Value::Truth(truth) => (*truth).into(),
            Value::Integer(integer) => (*integer).into(),
            Value::Array(items) => {
                self.reserve(items.values.len())?;
                let mut array = Array::new();
                reserve_in_huge_pages(&mut array, items.values.len());
                for item in &items.values {
                    match item {
                        Value::Integer(integer) => put(&mut array, || Dynamic::from_int(*integer)),
                        Value::Truth(truth) => put(&mut array, || Dynamic::from_bool(*truth)),
                        _ => array.push(self.give_out_other(item)?),
                    }
                }
                Dynamic::from_array(array)
            }
            Value::Member(member) => Dynamic::from(member.semigroup()),
            Value::Other(value) => Dynamic::clone(value),
            Value::Function(_) => return None,
        })
    }
}

/// Roughly the items that a copy of a map copies.
fn map_weight(map: &rhai::Map, depth: usize) -> u64 {
    let weight = |value: &Dynamic| match value.as_map_ref() {
        Ok(inner) if depth < MAX_DEPTH => map_weight(&inner, depth + 1),
        _ => value.as_array_ref().map_or(0, |items| items.len() as u64),
    };
    map.values().map(|value| 8 + weight(value)).sum()
}
