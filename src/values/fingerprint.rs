//! A hash of a value's contents, to tell later whether it is still the same.

use super::dictionary::Dictionary;
use super::number::{Big, Fraction};
use super::semigroups;
use super::table::Table;
use super::text;
use super::types::{List, MAX_DEPTH};
use crate::ideals::Ideal;
use crate::tree::Family;
use rhai::{Dynamic, FnPtr};
use std::hash::{BuildHasher, Hash, Hasher};

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Fingerprint {
    hash: u64,
    /// Whether all of the value went into it.
    pub(crate) is_whole: bool,
    has_function: bool,
}

struct Hashing<H> {
    hasher: H,
    items_left: usize,
    is_whole: bool,
    has_function: bool,
}

impl Fingerprint {
    /// That of the first `most_items` in a value, at any depth.
    pub(crate) fn of(value: &Dynamic, most_items: usize) -> Self {
        let mut hashing = Hashing {
            hasher: foldhash::quality::FixedState::default().build_hasher(),
            items_left: most_items,
            is_whole: true,
            has_function: false,
        };
        hashing.add(value, 0);
        Self {
            hash: hashing.hasher.finish(),
            is_whole: hashing.is_whole,
            has_function: hashing.has_function,
        }
    }

    pub(crate) fn may_hold_function(self) -> bool {
        self.has_function || !self.is_whole
    }
}

impl<H: Hasher> Hashing<H> {
    fn add_all<'a>(&mut self, len: usize, items: impl Iterator<Item = &'a Dynamic>, depth: usize) {
        len.hash(&mut self.hasher);
        for item in items {
            if self.items_left == 0 || depth == MAX_DEPTH {
                self.is_whole = false;
                return;
            }
            self.items_left -= 1;
            self.add(item, depth + 1);
        }
    }

    fn add(&mut self, value: &Dynamic, depth: usize) {
        let hasher = &mut self.hasher;
        value.type_id().hash(hasher);
        if let Ok(small) = value.as_int() {
            small.hash(hasher);
        } else if let Ok(items) = value.as_array_ref() {
            self.add_all(items.len(), items.iter(), depth);
        } else if let Ok(map) = value.as_map_ref() {
            map.keys()
                .take(self.items_left)
                .for_each(|key| key.hash(hasher));
            self.add_all(map.len(), map.values(), depth);
        } else if let Some(dictionary) = value.read_lock::<Dictionary>() {
            self.add_all(
                dictionary.len(),
                dictionary.iter().flat_map(<[_; 2]>::from),
                depth,
            );
        } else if let Some(table) = value.read_lock::<Table>() {
            self.add_all(table.rows.len(), table.rows.iter().flatten(), depth);
        } else if let Ok(truth) = value.as_bool() {
            truth.hash(hasher);
        } else if let Ok(float) = value.as_float() {
            float.to_bits().hash(hasher);
        } else if let Ok(string) = value.as_immutable_string_ref() {
            string.hash(hasher);
        } else if let Ok(bytes) = value.as_blob_ref() {
            bytes.hash(hasher);
        } else if let Some(big) = value.read_lock::<Big>() {
            big.0.hash(hasher);
        } else if let Some(fraction) = value.read_lock::<Fraction>() {
            (fraction.0.numer(), fraction.0.denom()).hash(hasher);
        } else if let Some(semigroup) = semigroups::semigroup(value) {
            semigroup.generators().hash(hasher);
        } else if let Some(ideal) = value.read_lock::<Ideal>() {
            (ideal.generators(), ideal.ambient().generators()).hash(hasher);
        } else if value.is::<Family>() {
            text::elided(value, 1).hash(hasher);
        } else if let Some(function) = value.read_lock::<FnPtr>() {
            self.has_function = true;
            function.fn_name().hash(hasher);
        } else if let Some(list) = value.read_lock::<List>() {
            (
                list.query().true_generators(),
                list.elements(),
                list.len(),
                list.part_of(),
            )
                .hash(hasher);
        } else {
            text::brief(value).hash(hasher);
        }
    }
}
