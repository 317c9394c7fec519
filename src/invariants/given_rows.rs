//! The invariants of any rows of one width, taken as they are.

use super::catenary_kinds::CatenaryKind;
use super::rows::RowSet;
use super::tame;
use crate::context::Context;
use crate::error::Result;
use crate::factor::Factorizations;

/// Some rows, such as the factorizations that meet a condition. There is at least one.
///
/// ```
/// use numsg::{CatenaryKind, Context, GivenRows};
///
/// let context = Context::new();
/// let rows = GivenRows::new(&context, &[vec![3, 0], vec![0, 2]])?;
/// assert_eq!(rows.catenary(&context, CatenaryKind::Ordinary)?, 3);
/// # Ok::<(), numsg::Error>(())
/// ```
pub struct GivenRows {
    rows: RowSet,
    /// Whether they are all the factorizations of one element.
    is_whole: bool,
}

impl std::fmt::Debug for GivenRows {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "GivenRows({} rows)", self.rows.len())
    }
}

fn no_rows() -> crate::error::Error {
    crate::error::invalid!("this needs at least one row, but the list is empty")
}

impl GivenRows {
    /// These rows. Each has the same number of entries.
    pub fn new(context: &Context, rows: &[Vec<u64>]) -> Result<Self> {
        let width = rows.first().ok_or_else(no_rows)?.len();
        Ok(Self {
            rows: RowSet::of_rows(context, rows, width)?,
            is_whole: false,
        })
    }

    /// The rows of a list.
    pub fn of_list(list: &Factorizations) -> Result<Self> {
        if list.is_empty() {
            return Err(no_rows());
        }
        Ok(Self {
            rows: RowSet::of_list(list)?,
            is_whole: list.part_of().is_none() && list.query().whole_of().is_some(),
        })
    }

    /// Their catenary degree of a kind.
    pub fn catenary(&self, context: &Context, kind: CatenaryKind) -> Result<u64> {
        self.rows.catenary(context, kind)
    }

    /// How far a row can be from the nearest one that uses a given column.
    pub fn tame(&self, context: &Context) -> Result<u64> {
        tame::of_rows(context, &self.rows, self.is_whole)
    }

    /// The rows in classes, where two that share a column are together. Rows descend in each class,
    /// and classes by their greatest rows.
    pub fn r_classes(&self, context: &Context) -> Result<Vec<Vec<Vec<u64>>>> {
        let used = |row: &[u64]| -> Vec<usize> { (0..row.len()).filter(|&i| row[i] > 0).collect() };
        // Each column's class is named by its least column.
        let mut class_of: Vec<usize> = (0..self.rows.row(0).len()).collect();
        for row in self.rows.iter() {
            context.poll()?;
            for pair in used(row).windows(2) {
                let [a, b] = [class_of[pair[0]], class_of[pair[1]]];
                if a != b {
                    let merged = class_of.iter_mut().filter(|class| **class == a.max(b));
                    merged.for_each(|class| *class = a.min(b));
                }
            }
        }
        let mut rows: Vec<&[u64]> = self.rows.iter().collect();
        context.sort(&mut rows)?;
        // The last class is for rows of zeros.
        let mut classes = vec![Vec::new(); class_of.len() + 1];
        for row in rows.into_iter().rev() {
            context.poll()?;
            let first = row.iter().position(|&a| a > 0);
            classes[first.map_or(class_of.len(), |column| class_of[column])].push(row.to_vec());
        }
        classes.retain(|class| !class.is_empty());
        Ok(classes)
    }
}
