//! Some consecutive items, which one thread goes through.

use crate::compile::run::Ran;
use crate::compile::value::Value;
use crate::factor::Chunk;
use crate::storage::Column;
use crate::tree::{Bundle, Member};
use crate::values;
use rhai::Dynamic;

pub(super) struct Job {
    pub(super) items: Items,
    /// The position of its first item among all.
    pub(super) start: u64,
    pub(super) len: usize,
}

pub(super) enum Items {
    Rows(Chunk),
    Semigroups(Vec<Bundle>),
}

/// An item as a summary names it.
#[derive(Clone)]
pub(super) enum Item {
    /// A row, by its position in its job.
    Row(usize),
    Semigroup(Member),
}

impl Job {
    /// Visits some rows, or all the semigroups, for as long as `visit` gives true. It gets each
    /// item as a value, as a summary names it, and its position among all.
    #[inline]
    pub(super) fn each(
        &self,
        rows: std::ops::Range<usize>,
        mut visit: impl FnMut(&Value, &dyn Fn() -> Item, u64) -> Ran<bool>,
    ) -> Ran<()> {
        let mut value = Value::Nothing;
        match &self.items {
            Items::Rows(chunk) => {
                let columns: Vec<Column<'_>> = chunk.columns().collect();
                for row in rows {
                    value.set_row(columns.iter().map(|column| column.get(row)));
                    if !visit(&value, &|| Item::Row(row), self.start + row as u64)? {
                        break;
                    }
                }
            }
            Items::Semigroups(bundles) => {
                let mut members = Vec::new();
                let mut position = self.start;
                for bundle in bundles {
                    members.clear();
                    bundle.list(&mut members);
                    for member in &members {
                        value.set_member(member);
                        if !visit(&value, &|| Item::Semigroup(member.clone()), position)? {
                            return Ok(());
                        }
                        position += 1;
                    }
                }
            }
        }
        Ok(())
    }

    pub(super) fn to_dynamic(&self, item: &Item) -> Dynamic {
        match (item, &self.items) {
            (Item::Row(row), Items::Rows(chunk)) => chunk
                .columns
                .cells(chunk.rows.start + row)
                .map(values::cell)
                .collect(),
            (Item::Semigroup(member), _) => Dynamic::from(member.to_semigroup()),
            (Item::Row(_), Items::Semigroups(_)) => unreachable!("a job has items of one kind"),
        }
    }
}
