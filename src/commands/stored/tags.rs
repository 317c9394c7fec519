//! The value that each tag of a `.numsg` file stands for.

use crate::Backend;
use crate::commands::state::State;
use crate::error::{Error, Result, invalid};
use crate::factor::{Bound, Conditions, Options};
use crate::semigroup::{BigSemigroup, Semigroup};
use crate::tree::{Family, Selection};
use crate::values::{self, Dictionary, Key, List, Progression, Table, kind, number};
use num_bigint::{BigInt, BigUint};
use rhai::{Array, Blob, Dynamic, FnPtr, INT, Map};
use std::ops::RangeInclusive;

/// The number of the format that is written. Every one up to it must stay readable.
pub(super) const FORMAT: u64 = 1;

/// A closure as a session keeps it. [`FunctionSource`](crate::commands::FunctionSource) says what
/// the lists of names are.
pub(crate) struct StoredClosure {
    pub(crate) source: String,
    pub(crate) own_names: Vec<String>,
    pub(crate) called_locals: Vec<String>,
    pub(crate) captures: Map,
}

/// Makes a closure from its source, which only the shell can do.
pub(crate) type Reviver<'a> = &'a dyn Fn(StoredClosure) -> Result<FnPtr>;

#[derive(Clone, Copy)]
pub(super) struct Tags<'a> {
    pub(super) state: &'a State,
    /// The variables that closures share, which may not have their values yet.
    pub(super) cells: &'a [Dynamic],
    /// Only a session has one.
    pub(super) reviver: Option<Reviver<'a>>,
}

fn misplaced(value: &Dynamic) -> Error {
    invalid!("{} is where it cannot be", kind(value))
}

pub(super) fn cast<T: Clone + 'static>(value: Dynamic) -> Result<T> {
    value.try_cast_result().map_err(|value| misplaced(&value))
}

fn each<T>(list: Dynamic, convert: impl FnMut(Dynamic) -> Result<T>) -> Result<Vec<T>> {
    cast::<Array>(list)?.into_iter().map(convert).collect()
}

fn exactly<const N: usize, T>(
    list: Dynamic,
    convert: impl FnMut(Dynamic) -> Result<T>,
) -> Result<[T; N]> {
    each(list, convert)?
        .try_into()
        .map_err(|_| invalid!("a list should have {N} items"))
}

fn integer<T: TryFrom<BigInt> + TryFrom<INT>>(value: Dynamic) -> Result<T> {
    values::bounded(&value, "a stored number")
}

pub(super) fn strings(list: Dynamic) -> Result<Vec<String>> {
    each(list, cast)
}

fn ends<T: TryFrom<BigInt> + TryFrom<INT>>(value: Dynamic) -> Result<RangeInclusive<T>> {
    exactly(value, integer).map(|[start, end]| start..=end)
}

fn optional<T>(value: Dynamic, convert: impl FnOnce(Dynamic) -> Result<T>) -> Result<Option<T>> {
    (!value.is_unit()).then(|| convert(value)).transpose()
}

/// A map whose values may be cells, unlike those of any other.
#[derive(Clone)]
struct Captures(Map);

struct Fields(Map);

impl Fields {
    fn take(&mut self, name: &str) -> Result<Dynamic> {
        self.0
            .remove(name)
            .ok_or_else(|| invalid!("the field {name:?} is missing"))
    }
}

/// The conditions of a family. Each may be left out, but one that is not known would change it.
fn selection(Fields(fields): Fields) -> Result<Selection> {
    let mut selection = Selection::default();
    for (name, value) in fields.into_iter().filter(|(_, value)| !value.is_unit()) {
        match name.as_str() {
            "genus" => selection.genus = Some(ends(value)?),
            "frobenius" => selection.frobenius = Some(ends(value)?),
            "multiplicity" => selection.multiplicity = Some(ends(value)?),
            "embedding_dimension" => selection.embedding_dimension = Some(ends(value)?),
            "type" => selection.semigroup_type = Some(ends(value)?),
            "family" => selection.family = Some(cast::<String>(value)?.parse()?),
            "elements" => selection.elements = each(value, integer)?,
            "gaps" => selection.gaps = each(value, integer)?,
            "pseudo_frobenius" => selection.pseudo_frobenius = Some(each(value, integer)?),
            _ => return Err(invalid!("a family has no condition called {name:?}")),
        }
    }
    Ok(selection)
}

impl Tags<'_> {
    pub(super) fn value(&self, tag: &str, contents: Dynamic) -> Result<Dynamic> {
        let context = self.state.context();
        Ok(match tag {
            "integer" => {
                let text: String = cast(contents)?;
                let digits = text.strip_prefix('-').unwrap_or(&text);
                if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
                    return Err(invalid!("an integer should be all digits"));
                }
                let size = number::parse_literal(digits)?;
                number::integer(if digits.len() < text.len() {
                    -size
                } else {
                    size
                })?
            }
            "fraction" => {
                let [above, below] = exactly(contents, integer)?;
                number::fraction(context, above, below)?
            }
            "float" => cast::<String>(contents)?
                .parse::<f64>()
                .map_err(|_| invalid!("a float cannot be read"))?
                .into(),
            "character" => cast::<String>(contents)?
                .parse::<char>()
                .map_err(|_| invalid!("a character should be just one"))?
                .into(),
            "map" => cast::<Map>(contents)?
                .into_iter()
                .map(|(key, item)| (key, item.flatten()))
                .collect::<Map>()
                .into(),
            "captures" => Dynamic::from(Captures(cast(contents)?)),
            "dictionary" => Dynamic::from(self.dictionary(contents)?),
            "blob" => Dynamic::from_blob(each(contents, integer)? as Blob),
            "open_range" => exactly(contents, integer::<INT>)
                .map(|[start, end]| start..end)?
                .into(),
            "closed_range" => ends::<INT>(contents)?.into(),
            "stepped_range" => {
                let [first, end, step] = exactly(contents, integer)?;
                Dynamic::from(
                    Progression::new(first, end, step)
                        .ok_or_else(|| invalid!("a range has the step 0"))?,
                )
            }
            "semigroup" => values::semigroup_value(BigSemigroup::new(each(contents, integer)?)?),
            "ideal" => {
                let mut fields = Fields(cast(contents)?);
                let ambient = Semigroup::new(each(fields.take("ambient")?, integer::<u64>)?)?;
                Dynamic::from(ambient.ideal(context, &each(fields.take("generators")?, integer)?)?)
            }
            "family" => Dynamic::from(Family::new(selection(Fields(cast(contents)?))?)?),
            "factorizations" => self.list(Fields(cast(contents)?))?,
            "table" => {
                let mut fields = Fields(cast(contents)?);
                let headers = strings(fields.take("headers")?)?;
                let rows = each(fields.take("rows")?, |row| {
                    cast::<Array>(row).map(Dynamic::from_array)
                })?;
                Dynamic::from(Table::new(&self.state.resources, rows, Some(headers))?)
            }
            "cell" => self
                .cells
                .get(integer::<usize>(contents)?)
                .ok_or_else(|| invalid!("a cell is missing"))?
                .clone(),
            "function" | "closure" => self.function(tag, Fields(cast(contents)?))?.into(),
            _ => return Err(invalid!("there is no kind of value called {tag:?}")),
        })
    }

    fn dictionary(&self, entries: Dynamic) -> Result<Dictionary> {
        let mut dictionary = Dictionary::default();
        for entry in cast::<Array>(entries)? {
            self.state.resources.check()?;
            let [key, value] = exactly(entry, Ok)?;
            dictionary.set(Key::of(&self.state.resources, &key, "a key")?, key, value);
        }
        Ok(dictionary)
    }

    fn list(&self, mut fields: Fields) -> Result<Dynamic> {
        let bound = |value: Dynamic| match value.is_array() {
            true => each(value, integer).map(Bound::Each),
            false => integer(value).map(Bound::All),
        };
        let semigroup = BigSemigroup::new(each(fields.take("generators")?, integer)?)?;
        let options = Options {
            conditions: Conditions {
                at_least: optional(fields.take("at_least")?, bound)?,
                at_most: optional(fields.take("at_most")?, bound)?,
                length: optional(fields.take("length")?, ends)?,
            },
            backend: Backend::Cpu,
            ..Options::default()
        };
        let whole = self
            .state
            .session
            .job(&semigroup, ends(fields.take("elements")?)?, &options)?
            .run(false)?;
        let start: BigUint = integer(fields.take("start")?)?;
        let rows: BigUint = integer(fields.take("rows")?)?;
        if &start + &rows > *whole.len() {
            return Err(invalid!("a list has fewer rows than it is said to"));
        }
        Ok(List::value(if rows == *whole.len() {
            whole
        } else {
            whole.slice(start, rows)?
        }))
    }

    fn function(&self, tag: &str, mut fields: Fields) -> Result<FnPtr> {
        let revive = self
            .reviver
            .ok_or_else(|| invalid!("only a session may hold a function"))?;
        let mut pointer = if tag == "function" {
            let name: String = cast(fields.take("name")?)?;
            FnPtr::new(&name).map_err(|_| invalid!("{name:?} cannot be a function's name"))?
        } else {
            revive(StoredClosure {
                source: cast(fields.take("source")?)?,
                own_names: strings(fields.take("own_names")?)?,
                called_locals: strings(fields.take("called_locals")?)?,
                captures: cast::<Captures>(fields.take("variables")?)?.0,
            })?
        };
        for argument in cast::<Array>(fields.take("curried")?)? {
            pointer.add_curry(argument);
        }
        Ok(pointer)
    }
}
