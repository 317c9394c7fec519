//! The items of a list or a family, many at a time.

use super::calls::Bridge;
use super::fault::Fault;
use super::value::{Held, Object, Value};
use crate::context::Context;
use crate::error::{Result as Outcome, invalid};
use crate::factor::{Chunk, Factorizations};
use crate::storage::Buffer;
use crate::tree::Members;
use num_traits::ToPrimitive;
use std::sync::Arc;

/// The bytes of a matrix that one thread fills at a time, and the bytes that stay in its cache
/// while it goes through the columns.
const JOB_BYTES: usize = 2 << 20;
const BLOCK_BYTES: usize = 16 << 10;

/// Rows one after another, as 64-bit integers. They count against the memory budget.
pub struct Matrix {
    cells: Buffer<i64>,
    /// The numbers of rows and of columns.
    pub shape: (usize, usize),
}

impl std::fmt::Debug for Matrix {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Matrix{:?}", self.shape)
    }
}

impl Matrix {
    /// The cells.
    pub fn cells(&mut self) -> &mut [i64] {
        &mut self.cells
    }

    fn of(context: &Context, list: &Factorizations) -> Outcome<Self> {
        let width = list.generators().len();
        let what = format!("a matrix of {} rows", list.len());
        let rows = list.len().to_f64().unwrap_or(f64::INFINITY);
        context.budget().check(rows * (8 * width) as f64, &what)?;
        let rows = list.len().to_usize().expect("the budget bounds the rows");
        let mut cells = Buffer::zeroed(context, (rows * width) as u128, what)?;
        let mut rest = &mut cells[..];
        let job_rows = (JOB_BYTES / (8 * width)).max(1);
        for chunk in list.chunks() {
            let chunk = chunk?;
            let (part, later) = rest.split_at_mut(chunk.len() * width);
            rest = later;
            let jobs = part.chunks_mut(job_rows * width).enumerate().collect();
            context.map(jobs, |(index, out)| {
                widen(&chunk, index * job_rows, width, out);
                Ok(())
            })?;
        }
        Ok(Self {
            cells,
            shape: (rows, width),
        })
    }
}

/// Fills `out` with a chunk's rows from `first` on. A coefficient fits, as the element does.
fn widen(chunk: &Chunk, first: usize, width: usize, out: &mut [i64]) {
    let block_rows = (BLOCK_BYTES / (8 * width)).max(1);
    for (index, block) in out.chunks_mut(block_rows * width).enumerate() {
        let start = chunk.rows.start + first + index * block_rows;
        let part = Chunk {
            columns: chunk.columns.clone(),
            rows: start..start + block.len() / width,
        };
        for (place, column) in part.columns().enumerate() {
            column.for_each(|row, cell| block[row * width + place] = cell as i64);
        }
    }
}

/// The semigroups of a family that are still to come.
pub struct Semigroups(Members);

impl std::fmt::Debug for Semigroups {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Semigroups").finish_non_exhaustive()
    }
}

impl Bridge {
    fn list(&self, object: &Object) -> Outcome<Factorizations> {
        match &*object.0 {
            Held::List(list) => Ok(list.under(self.context())),
            _ => Err(invalid!("a {} has no rows", object.kind())),
        }
    }

    /// A list as a matrix.
    pub fn matrix(&self, list: &Object) -> Result<Matrix, Fault> {
        self.attempt(|_| Ok(Matrix::of(self.context(), &self.list(list)?)?))
    }

    /// All of a list as one chunk. That of a held list shares its memory.
    pub fn whole(&self, list: &Object) -> Result<Chunk, Fault> {
        self.attempt(|_| Ok(self.list(list)?.to_chunk()?))
    }

    /// A list's first rows, in bounded memory: `most` of them, or fewer.
    pub fn head(&self, list: &Object, most: usize) -> Result<Chunk, Fault> {
        self.attempt(|_| {
            let list = self.list(list)?;
            Ok(list.head(most.min(list.chunk_rows()))?)
        })
    }

    /// The start of a walk through a family.
    pub fn semigroups(&self, family: &Object) -> Result<Semigroups, Fault> {
        match &*family.0 {
            Held::Family(family) => Ok(Semigroups(family.members(self.context()))),
            _ => Err(invalid!("a {} has no semigroups", family.kind()).into()),
        }
    }

    /// The next semigroups of a walk, in an array. It is empty at the end.
    pub fn advance(&self, walk: &mut Semigroups, most: usize) -> Result<Value, Fault> {
        self.attempt(|_| {
            let mut semigroups = Vec::new();
            for member in walk.0.by_ref().take(most) {
                let held = Held::Semigroup(member?.to_semigroup().into());
                semigroups.push(Value::Object(Object(Arc::new(held))));
            }
            Ok(Value::Array(semigroups))
        })
    }
}
