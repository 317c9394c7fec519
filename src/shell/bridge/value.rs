//! Values as they cross the bridge.

use crate::commands::Foreign;
use crate::error::{Result, invalid};
use crate::factor::Factorizations;
use crate::ideals::Ideal;
use crate::memo::Memo;
use crate::render::{Document, Figure};
use crate::semigroup::BigSemigroup;
use crate::tree::Family;
use crate::values::number::{self, Big, Fraction};
use crate::values::{
    self, Dictionary, IntoValue, Key, Kinds, List, MAX_DEPTH, Page, Progression, Resources, Table,
    kind, too_deep,
};
use num_bigint::BigInt;
use num_rational::Ratio;
use rhai::{Array, Dynamic, INT, Map};
use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

/// An argument or a result.
#[derive(Clone)]
#[allow(missing_docs)]
pub enum Value {
    Nothing,
    Truth(bool),
    Integer(INT),
    Big(Box<BigInt>),
    Fraction(Box<Ratio<BigInt>>),
    Float(f64),
    Text(String),
    Array(Vec<Value>),
    /// The first number, the one at which it stops short, and the step.
    Range(Box<[i128; 3]>),
    Map(Vec<(String, Value)>),
    Dictionary(Vec<(Value, Value)>),
    Object(Object),
    Function(Callback),
    /// Something of the other language's, which comes back as it is.
    Opaque(Arc<dyn Any + Send + Sync>),
}

/// A function of the other language's, of one item.
pub type Callback = Arc<dyn Fn(Value, Purpose) -> Result<Value> + Send + Sync>;

/// What a command wants of a [`Callback`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// A truth value.
    Condition,
    /// A value that numsg can put in order.
    Key,
    /// Anything, which is only handed back.
    Result,
}

/// A value of one of numsg's own kinds, such as a semigroup.
#[derive(Clone)]
pub struct Object(pub(super) Arc<Held>);

pub(super) enum Held {
    Semigroup(BigSemigroup),
    Ideal(Ideal),
    List(Factorizations),
    Memo(Memo),
    Family(Family),
    Table(Vec<String>, Vec<Vec<Value>>),
    Figure(Figure),
    Page(Document),
}

#[derive(Clone)]
struct Opaque(Arc<dyn Any + Send + Sync>);

impl std::fmt::Debug for Value {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Value({})", self.kinds().names().concat())
    }
}

impl std::fmt::Debug for Object {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Object({})", self.kind())
    }
}

impl Object {
    fn kinds(&self) -> Kinds {
        match *self.0 {
            Held::Semigroup(_) => Kinds::SEMIGROUP,
            Held::Ideal(_) => Kinds::IDEAL,
            Held::List(_) => Kinds::LIST,
            Held::Memo(_) => Kinds::MEMO,
            Held::Family(_) => Kinds::FAMILY,
            Held::Table(..) => Kinds::TABLE,
            Held::Figure(_) => Kinds::FIGURE,
            Held::Page(_) => Kinds::PAGE,
        }
    }

    /// The name of its kind, as declarations have it.
    pub fn kind(&self) -> &'static str {
        self.kinds().names()[0]
    }

    /// The headers and the rows, if it is a table.
    pub fn table(&self) -> Option<(&[String], &[Vec<Value>])> {
        match &*self.0 {
            Held::Table(headers, rows) => Some((headers, rows)),
            _ => None,
        }
    }

    /// The value for a shell. Further work on it is that shell's to stop.
    pub(super) fn enter(&self, resources: &Resources) -> Result<Dynamic> {
        let context = &resources.context;
        match &*self.0 {
            Held::Semigroup(semigroup) => semigroup.clone().into_value(resources),
            Held::Ideal(ideal) => ideal.clone().into_value(resources),
            Held::List(list) => list.under(context).into_value(resources),
            Held::Memo(memo) => memo.under(context).into_value(resources),
            Held::Family(family) => family.clone().into_value(resources),
            Held::Table(headers, rows) => {
                let row = |cells: &Vec<Value>| enter_all(cells.clone(), resources);
                Ok(Dynamic::from(Table {
                    headers: headers.as_slice().into(),
                    rows: rows.iter().map(row).collect::<Result<_>>()?,
                }))
            }
            Held::Figure(figure) => figure.clone().into_value(resources),
            Held::Page(page) => page.clone().into_value(resources),
        }
    }

    fn of(value: &Dynamic, resources: &Resources, depth: usize) -> Result<Self> {
        let held = if let Some(semigroup) = values::semigroup(value) {
            Held::Semigroup(semigroup)
        } else if let Some(ideal) = value.read_lock::<Ideal>() {
            Held::Ideal(ideal.clone())
        } else if let Some(list) = value.read_lock::<List>() {
            Held::List(Factorizations::clone(&list))
        } else if let Some(memo) = value.read_lock::<Memo>() {
            Held::Memo(memo.clone())
        } else if let Some(family) = value.read_lock::<Family>() {
            Held::Family(family.clone())
        } else if let Some(table) = value.read_lock::<Table>() {
            let row = |cells: &Array| leave_all(cells.clone(), resources, depth);
            let rows = table.rows.iter().map(row).collect::<Result<_>>()?;
            Held::Table(table.headers.to_vec(), rows)
        } else if let Some(figure) = value.read_lock::<Figure>() {
            Held::Figure(figure.clone())
        } else if let Some(page) = value.read_lock::<Page>() {
            Held::Page(Document::clone(&page.0))
        } else {
            return Err(invalid!("{} cannot be taken out of numsg", kind(value)));
        };
        Ok(Self(Arc::new(held)))
    }
}

fn enter_all(items: Vec<Value>, resources: &Resources) -> Result<Array> {
    let enter = |item: Value| item.enter(resources, Purpose::Key);
    items.into_iter().map(enter).collect()
}

fn leave_all(items: Array, resources: &Resources, depth: usize) -> Result<Vec<Value>> {
    resources.check()?;
    // The other language will need about as much again.
    resources.guard.reserve(
        (items.len() * size_of::<Value>()) as f64,
        format_args!("an array of {} items", items.len()),
    )?;
    let mut values = Vec::with_capacity(items.len());
    for item in items {
        values.push(Value::leave_at(item, resources, depth + 1)?);
    }
    Ok(values)
}

fn range([first, end, step]: [i128; 3]) -> Result<Dynamic> {
    let word = |n: i128| {
        INT::try_from(n).map_err(|_| invalid!("the ends of a range must fit 64 bits, unlike {n}"))
    };
    if step == 1 {
        return Ok(Dynamic::from(word(first)?..=word(end.saturating_sub(1))?));
    }
    Progression::new(word(first)?, word(end)?, word(step)?)
        .map(Dynamic::from)
        .ok_or_else(|| invalid!("the step of a range cannot be 0"))
}

impl Value {
    pub(super) fn kinds(&self) -> Kinds {
        match self {
            Self::Nothing | Self::Opaque(_) => Kinds::NOTHING,
            Self::Truth(_) => Kinds::TRUTH,
            Self::Integer(_) | Self::Big(_) => Kinds::INTEGER,
            Self::Fraction(_) => Kinds::FRACTION,
            Self::Float(_) => Kinds::FLOAT,
            Self::Text(_) => Kinds::STRING,
            Self::Array(_) => Kinds::ARRAY,
            Self::Range(_) => Kinds::RANGE,
            Self::Map(_) => Kinds::MAP,
            Self::Dictionary(_) => Kinds::DICTIONARY,
            Self::Object(object) => object.kinds(),
            Self::Function(_) => Kinds::FUNCTION,
        }
    }

    /// The value for a shell. If it is a function, it will be called for this purpose.
    pub(super) fn enter(self, resources: &Resources, purpose: Purpose) -> Result<Dynamic> {
        let inner = |item: Self| item.enter(resources, purpose);
        Ok(match self {
            Self::Nothing => Dynamic::UNIT,
            Self::Truth(truth) => truth.into(),
            Self::Integer(small) => small.into(),
            Self::Big(big) => number::integer(*big)?,
            Self::Fraction(ratio) => ratio.into_value(resources)?,
            Self::Float(float) => float.into(),
            Self::Text(text) => text.into(),
            Self::Array(items) => enter_all(items, resources)?.into(),
            Self::Range(parts) => range(*parts)?,
            Self::Map(entries) => {
                let entry = |(name, item): (String, Self)| Ok((name.into(), inner(item)?));
                let map: Result<Map> = entries.into_iter().map(entry).collect();
                map?.into()
            }
            Self::Dictionary(entries) => {
                let mut dictionary = Dictionary::default();
                for (key, item) in entries {
                    let key = inner(key)?;
                    dictionary.set(Key::of(resources, &key, "a key")?, key, inner(item)?);
                }
                Dynamic::from(dictionary)
            }
            Self::Object(object) => object.enter(resources)?,
            Self::Function(function) => Dynamic::from(Foreign(Rc::new(move |resources, item| {
                function(Self::leave(item, resources)?, purpose)?.enter(resources, purpose)
            }))),
            Self::Opaque(thing) => Dynamic::from(Opaque(thing)),
        })
    }

    /// A shell's value, to be taken out of it.
    pub(super) fn leave(value: Dynamic, resources: &Resources) -> Result<Self> {
        Self::leave_at(value, resources, 0)
    }

    fn leave_at(value: Dynamic, resources: &Resources, depth: usize) -> Result<Self> {
        if depth > MAX_DEPTH {
            return Err(too_deep());
        }
        let value = value.flatten();
        let inner = |item: Dynamic| {
            resources.check()?;
            Self::leave_at(item, resources, depth + 1)
        };
        Ok(if let Ok(small) = value.as_int() {
            Self::Integer(small)
        } else if value.is_array() {
            Self::Array(leave_all(value.cast(), resources, depth)?)
        } else if let Ok(truth) = value.as_bool() {
            Self::Truth(truth)
        } else if value.is_unit() {
            Self::Nothing
        } else if let Ok(float) = value.as_float() {
            Self::Float(float)
        } else if value.is_string() || value.is_char() {
            Self::Text(value.to_string())
        } else if value.is_map() {
            let entries = value.cast::<Map>().into_iter();
            let entries = entries.map(|(name, item)| Ok((name.into(), inner(item)?)));
            Self::Map(entries.collect::<Result<_>>()?)
        } else if let Some(big) = value.read_lock::<Big>() {
            Self::Big(Box::new(BigInt::clone(&big.0)))
        } else if let Some(fraction) = value.read_lock::<Fraction>() {
            Self::Fraction(Box::new(Ratio::clone(&fraction.0)))
        } else if let Some(range) = Progression::of(&value) {
            Self::Range(Box::new(range.parts()))
        } else if let Some(dictionary) = value.read_lock::<Dictionary>() {
            let entries = dictionary.iter();
            let entries =
                entries.map(|(key, item)| Ok((inner(key.clone())?, inner(item.clone())?)));
            Self::Dictionary(entries.collect::<Result<_>>()?)
        } else if let Some(opaque) = value.read_lock::<Opaque>() {
            Self::Opaque(opaque.0.clone())
        } else {
            Self::Object(Object::of(&value, resources, depth)?)
        })
    }
}
