//! Values by keys of any ordered kind.

use super::dropping::drop_in_turn;
use super::key::Key;
use rhai::{Array, Dynamic};
use std::collections::BTreeMap;
use std::rc::Rc;

/// A dictionary is a value, as an array is. Copies share their entries until one of them changes.
#[derive(Clone, Default)]
pub(crate) struct Dictionary(Rc<Entries>);

#[derive(Default)]
struct Entries(BTreeMap<Key, Stored>);

struct Stored {
    /// The key as it was first given.
    key: Dynamic,
    /// It may be in a cell, which [`Dictionary::place`] has lent.
    value: Dynamic,
}

impl Clone for Entries {
    fn clone(&self) -> Self {
        let copy = |stored: &Stored| Stored {
            key: stored.key.clone(),
            value: stored.value.flatten_clone(),
        };
        Self(
            self.0
                .iter()
                .map(|(key, stored)| (key.clone(), copy(stored)))
                .collect(),
        )
    }
}

impl Drop for Entries {
    fn drop(&mut self) {
        drop_in_turn(std::mem::take(&mut self.0));
    }
}

impl Dictionary {
    pub(crate) fn len(&self) -> usize {
        self.0.0.len()
    }

    pub(crate) fn contains(&self, key: &Key) -> bool {
        self.0.0.contains_key(key)
    }

    pub(crate) fn get(&self, key: &Key) -> Option<Dynamic> {
        self.0.0.get(key).map(|stored| stored.value.flatten_clone())
    }

    /// The value for `d[key]`. One that has parts comes in a cell that the dictionary shares, so
    /// that `d[key].push(x)` and `d[key][i]` do not copy it.
    pub(crate) fn place(&mut self, key: &Key) -> Option<Dynamic> {
        let value = &self.0.0.get(key)?.value;
        if !value.is_array() && !value.is_map() && !value.is::<Self>() {
            return Some(value.clone());
        }
        let value = &mut Rc::make_mut(&mut self.0).0.get_mut(key)?.value;
        *value = value.take().into_shared();
        Some(value.clone())
    }

    /// Gives a key a value. `spelled` is the key as a value, which is kept if the key is new.
    pub(crate) fn set(&mut self, key: Key, spelled: Dynamic, value: Dynamic) {
        let entries = &mut Rc::make_mut(&mut self.0).0;
        entries
            .entry(key)
            .or_insert(Stored {
                key: spelled,
                value: Dynamic::UNIT,
            })
            .value = value;
    }

    pub(crate) fn remove(&mut self, key: &Key) -> Option<Dynamic> {
        Rc::make_mut(&mut self.0)
            .0
            .remove(key)
            .map(|stored| stored.value.flatten())
    }

    /// Each key and its value, ascending by key. A value may be in a cell.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&Dynamic, &Dynamic)> {
        self.0.0.values().map(|stored| (&stored.key, &stored.value))
    }

    /// `[[key, value], …]`.
    pub(crate) fn items(&self) -> Array {
        self.iter()
            .map(|(key, value)| vec![key.clone(), value.flatten_clone()].into())
            .collect()
    }
}
