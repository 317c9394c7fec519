//! JSON straight into values, with no tree of it in between.

use super::tags::Tags;
use crate::error::{Error, Result, invalid};
use crate::values::MAX_DEPTH;
use rhai::{Array, Dynamic, INT, Map};
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use std::cell::Cell;
use std::fmt;

/// A value takes up to four levels of JSON for each of its own.
const MAX_LEVELS: usize = 4 * (MAX_DEPTH + 4);

#[derive(Clone, Copy)]
struct Decoder<'a> {
    tags: Tags<'a>,
    /// Our own error, in whose place the parser carries an empty one.
    failure: &'a Cell<Option<Error>>,
    /// Whether an object here has fields, as within a tag, and is not itself a tag.
    has_fields: bool,
    level: usize,
}

/// The value of some JSON. If it `has_fields`, an object at its top is a map.
pub(super) fn decode(tags: Tags<'_>, json: &str, has_fields: bool) -> Result<Dynamic> {
    let failure = Cell::new(None);
    let mut parser = serde_json::Deserializer::from_str(json);
    parser.disable_recursion_limit();
    let decoder = Decoder {
        tags,
        failure: &failure,
        has_fields,
        level: 0,
    };
    decoder.deserialize(&mut parser).map_err(|_| {
        failure
            .take()
            .unwrap_or_else(|| invalid!("a value cannot be read"))
    })
}

impl Decoder<'_> {
    fn checked<T, E: de::Error>(self, result: Result<T>) -> std::result::Result<T, E> {
        result.map_err(|error| {
            self.failure.set(Some(error));
            E::custom("")
        })
    }

    /// The decoder for what is inside this, if memory, the stack and the depth allow one.
    fn inner<E: de::Error>(self, has_fields: bool) -> std::result::Result<Self, E> {
        self.checked(match self.level {
            MAX_LEVELS.. => Err(invalid!("a value is nested too deeply")),
            _ => self.tags.state.resources.check(),
        })?;
        Ok(Self {
            has_fields,
            level: self.level + 1,
            ..self
        })
    }
}

impl<'de> DeserializeSeed<'de> for Decoder<'_> {
    type Value = Dynamic;

    fn deserialize<D: Deserializer<'de>>(
        self,
        parser: D,
    ) -> std::result::Result<Dynamic, D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Decoder<'_> {
    type Value = Dynamic;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value")
    }

    fn visit_unit<E: de::Error>(self) -> std::result::Result<Dynamic, E> {
        Ok(Dynamic::UNIT)
    }

    fn visit_bool<E: de::Error>(self, truth: bool) -> std::result::Result<Dynamic, E> {
        Ok(truth.into())
    }

    fn visit_i64<E: de::Error>(self, integer: INT) -> std::result::Result<Dynamic, E> {
        Ok(integer.into())
    }

    fn visit_u64<E: de::Error>(self, integer: u64) -> std::result::Result<Dynamic, E> {
        INT::try_from(integer)
            .map(Dynamic::from_int)
            .map_err(E::custom)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<Dynamic, E> {
        Ok(text.to_string().into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> std::result::Result<Dynamic, A::Error> {
        let mut array = Array::new();
        while let Some(item) = items.next_element_seed(self.inner(false)?)? {
            array.push(item.flatten());
        }
        array.shrink_to_fit();
        Ok(array.into())
    }

    fn visit_map<A: MapAccess<'de>>(
        self,
        mut entries: A,
    ) -> std::result::Result<Dynamic, A::Error> {
        let mut map = Map::new();
        while let Some(key) = entries.next_key::<String>()? {
            map.insert(
                key.into(),
                entries.next_value_seed(self.inner(!self.has_fields)?)?,
            );
        }
        if self.has_fields {
            return Ok(map.into());
        }
        self.checked(match map.pop_first() {
            // The parser passes on a number that is no 64-bit integer under a key with a `$`.
            Some((tag, contents)) if map.is_empty() && !tag.starts_with('$') => {
                self.tags.value(&tag, contents)
            }
            _ => Err(invalid!("a value does not say what kind it is")),
        })
    }
}
