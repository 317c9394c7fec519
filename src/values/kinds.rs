//! The kinds of value, as declarations list them and as messages name them.

use super::dictionary::Dictionary;
use super::number::{Big, Fraction};
use super::range::Progression;
use super::table::Table;
use super::types::{List, Page};
use crate::ideals::Ideal;
use crate::memo::Memo;
use crate::render::Figure;
use crate::semigroup::{BigSemigroup, Semigroup};
use crate::tree::Family;
use rhai::{Array, Blob, Dynamic, FLOAT, FnPtr, INT, ImmutableString, Instant, Map};
use std::any::TypeId;
use std::ops::{Range, RangeInclusive};

/// A set of kinds of value.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Kinds(u32);

const fn id<T: 'static>() -> TypeId {
    TypeId::of::<T>()
}

/// Each single kind, its name, and the types that hold it.
const SINGLE: &[(Kinds, &str, &[TypeId])] = &[
    (Kinds::NOTHING, "nothing", &[id::<()>()]),
    (Kinds::TRUTH, "truth value", &[id::<bool>()]),
    (Kinds::INTEGER, "integer", &[id::<INT>(), id::<Big>()]),
    (Kinds::FRACTION, "fraction", &[id::<Fraction>()]),
    (Kinds::FLOAT, "float", &[id::<FLOAT>()]),
    (Kinds::STRING, "string", &[id::<ImmutableString>()]),
    (Kinds::ARRAY, "array", &[id::<Array>()]),
    (
        Kinds::RANGE,
        "range",
        &[
            id::<Range<INT>>(),
            id::<RangeInclusive<INT>>(),
            id::<Progression>(),
        ],
    ),
    (Kinds::MAP, "map", &[id::<Map>()]),
    (Kinds::FUNCTION, "function", &[id::<FnPtr>()]),
    (
        Kinds::SEMIGROUP,
        "semigroup",
        &[id::<Semigroup>(), id::<BigSemigroup>()],
    ),
    (Kinds::IDEAL, "ideal", &[id::<Ideal>()]),
    (Kinds::LIST, "factorizations", &[id::<List>()]),
    (Kinds::MEMO, "memo", &[id::<Memo>()]),
    (Kinds::TABLE, "table", &[id::<Table>()]),
    (Kinds::FIGURE, "figure", &[id::<Figure>()]),
    (Kinds::PAGE, "page", &[id::<Page>()]),
    (Kinds::FAMILY, "family", &[id::<Family>()]),
    (Kinds::DICTIONARY, "dictionary", &[id::<Dictionary>()]),
    (Kinds::CHARACTER, "character", &[id::<char>()]),
    (Kinds::BLOB, "blob", &[id::<Blob>()]),
    (Kinds::TIMESTAMP, "timestamp", &[id::<Instant>()]),
];

impl Kinds {
    pub(crate) const NOTHING: Self = Self(1 << 0);
    pub(crate) const TRUTH: Self = Self(1 << 1);
    pub(crate) const INTEGER: Self = Self(1 << 2);
    pub(crate) const FRACTION: Self = Self(1 << 3);
    pub(crate) const FLOAT: Self = Self(1 << 4);
    pub(crate) const STRING: Self = Self(1 << 5);
    pub(crate) const ARRAY: Self = Self(1 << 6);
    pub(crate) const RANGE: Self = Self(1 << 7);
    pub(crate) const MAP: Self = Self(1 << 8);
    pub(crate) const FUNCTION: Self = Self(1 << 9);
    pub(crate) const SEMIGROUP: Self = Self(1 << 10);
    /// A list of factorizations.
    pub(crate) const LIST: Self = Self(1 << 11);
    pub(crate) const MEMO: Self = Self(1 << 12);
    pub(crate) const TABLE: Self = Self(1 << 13);
    pub(crate) const FIGURE: Self = Self(1 << 14);
    pub(crate) const PAGE: Self = Self(1 << 15);
    pub(crate) const DICTIONARY: Self = Self(1 << 16);
    pub(crate) const CHARACTER: Self = Self(1 << 17);
    pub(crate) const BLOB: Self = Self(1 << 18);
    pub(crate) const TIMESTAMP: Self = Self(1 << 19);
    /// A family of semigroups.
    pub(crate) const FAMILY: Self = Self(1 << 20);
    pub(crate) const IDEAL: Self = Self(1 << 21);

    /// The exact numbers.
    pub(crate) const RATIONAL: Self = Self::INTEGER.or(Self::FRACTION);
    pub(crate) const NUMBER: Self = Self::RATIONAL.or(Self::FLOAT);
    pub(crate) const TEXT: Self = Self::STRING.or(Self::CHARACTER);
    /// The infinite sets of integers.
    pub(crate) const SET: Self = Self::SEMIGROUP.or(Self::IDEAL);
    /// One integer or several.
    pub(crate) const INTEGERS: Self = Self::INTEGER.or(Self::ARRAY).or(Self::RANGE);
    /// What has items in order.
    pub(crate) const SEQUENCE: Self = Self::ARRAY.or(Self::RANGE).or(Self::LIST).or(Self::FAMILY);
    /// What is copied item by item.
    pub(crate) const CONTAINER: Self = Self::ARRAY.or(Self::MAP).or(Self::BLOB);
    /// What is made to be looked at.
    pub(crate) const PICTURE: Self = Self::TABLE.or(Self::FIGURE).or(Self::PAGE);
    /// Every value, with those of Rhai's types that have no kind here, such as the bits of an
    /// integer.
    pub(crate) const ANY: Self = Self(u32::MAX);

    pub(crate) const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub(crate) fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    /// The kind of a value. If its type has none, this is the empty set.
    pub(crate) fn of(value: &Dynamic) -> Self {
        let found = SINGLE
            .iter()
            .find(|(.., types)| types.contains(&value.type_id()));
        found.map_or(Self(0), |&(kind, ..)| kind)
    }

    /// The types that hold values of these kinds.
    pub(crate) fn types(self) -> impl Iterator<Item = TypeId> {
        SINGLE
            .iter()
            .filter(move |(kind, ..)| self.meets(*kind))
            .flat_map(|(.., types)| types.iter().copied())
    }

    pub(crate) fn names(self) -> Vec<&'static str> {
        if self == Self::ANY {
            return vec!["any"];
        }
        SINGLE
            .iter()
            .filter(|(kind, ..)| self.meets(*kind))
            .map(|&(_, name, _)| name)
            .collect()
    }
}

/// A type's name, from Rust or from Rhai, as a message says it.
pub(crate) fn kind_of_type(name: &str) -> String {
    let short = name
        .split('<')
        .next()
        .unwrap_or(name)
        .rsplit("::")
        .next()
        .unwrap_or(name);
    match short.trim_start_matches("&mut ").to_lowercase().as_str() {
        "i64" | "big" | "bigint" => "an integer".into(),
        "bigsemigroup" => "a semigroup".into(),
        "f64" => "a float".into(),
        "()" => "nothing".into(),
        "bool" => "a truth value".into(),
        "list" | "factorizations" => "a list of factorizations".into(),
        "fn" | "fnptr" => "a function".into(),
        "range=" | "rangeinclusive" | "progression" => "a range".into(),
        "foreign" => "one of another language's".into(),
        "char" => "a character".into(),
        "instant" => "a timestamp".into(),
        "array" => "an array".into(),
        "ideal" => "an ideal".into(),
        "unassigned" => "a name that is not assigned yet".into(),
        other if other.contains("string") => "a string".into(),
        other => format!("a {other}"),
    }
}

/// The kind of a value, as a message says it.
pub(crate) fn kind(value: &Dynamic) -> String {
    kind_of_type(value.type_name())
}
