//! A table of any values.

use super::dropping::drop_in_turn;
use super::resources::Resources;
use crate::error::{Result, invalid};
use crate::words;
use rhai::{Array, Dynamic, Map};
use std::rc::Rc;

#[derive(Clone)]
pub(crate) struct Table {
    /// The names of the columns. It is empty if they have none.
    pub(crate) headers: Rc<[String]>,
    pub(crate) rows: Rc<[Array]>,
}

impl Drop for Table {
    fn drop(&mut self) {
        drop_in_turn(std::mem::take(&mut self.rows));
    }
}

impl Table {
    /// From arrays or maps. For maps, the headers pick and order the keys. Any other item is a row
    /// of one cell.
    pub(crate) fn new(
        resources: &Resources,
        items: Array,
        headers: Option<Vec<String>>,
    ) -> Result<Self> {
        let mut keys: Vec<String> = Vec::new();
        let mut seen = std::collections::HashSet::new();
        for map in items.iter().filter_map(|item| item.as_map_ref().ok()) {
            keys.extend(
                map.keys()
                    .filter(|&key| seen.insert(key.clone()))
                    .map(|key| key.to_string()),
            );
        }
        match &headers {
            Some(headers) if headers.iter().all(|header| seen.contains(header.as_str())) => {
                keys.clone_from(headers)
            }
            Some(headers) if !keys.is_empty() => {
                return Err(invalid!(
                    "the headers {} are not all keys of these maps, which have {}",
                    headers.join(", "),
                    words::brief(&keys)
                ));
            }
            // The keys that say what a row is about come first.
            _ => keys.sort_by_key(|key| {
                ["name", "generators", "n", "top", "rows"]
                    .iter()
                    .take_while(|first| *first != key)
                    .count()
            }),
        }
        let cells = |item: Dynamic| match item.try_cast_result::<Map>() {
            Ok(mut map) => keys
                .iter()
                .map(|key| map.remove(key.as_str()).unwrap_or_default())
                .collect(),
            Err(item) => item
                .try_cast_result::<Array>()
                .unwrap_or_else(|item| vec![item]),
        };
        resources
            .guard
            .reserve(items.len() as f64 * keys.len() as f64 * 16.0, "this table")?;
        let rows: Rc<[Array]> = items.into_iter().map(cells).collect();
        let headers = headers.unwrap_or(keys);
        match rows.iter().position(|row| row.len() > headers.len()) {
            Some(index) if !headers.is_empty() => Err(invalid!(
                "row {index} has {}, but the table has {}",
                words::counted(rows[index].len(), "cell"),
                words::counted(headers.len(), "header")
            )),
            _ => Ok(Self {
                headers: headers.into(),
                rows,
            }),
        }
    }

    pub(crate) fn columns(&self) -> usize {
        self.rows
            .iter()
            .map(Vec::len)
            .fold(self.headers.len(), usize::max)
    }

    /// The rows: maps if the columns have distinct names, and otherwise arrays.
    pub(crate) fn records(&self) -> impl Iterator<Item = Dynamic> + '_ {
        let named = !self.headers.is_empty()
            && self
                .headers
                .iter()
                .collect::<std::collections::HashSet<_>>()
                .len()
                == self.headers.len();
        self.rows.iter().map(move |row| {
            if named {
                self.headers
                    .iter()
                    .map(Into::into)
                    .zip(row.iter().cloned())
                    .collect::<Map>()
                    .into()
            } else {
                row.clone().into()
            }
        })
    }
}
