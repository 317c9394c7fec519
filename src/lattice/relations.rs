//! The relations among the columns of any integer matrix.

use super::basis::Order;
use super::completion::complete;
use super::effort::Effort;
use super::graver::graver;
use super::int::{Int, Vector, negate};
use super::kernel::kernel;
use super::rounding::shorten;
use crate::context::Context;
use crate::error::{Result, invalid};
use num_bigint::BigInt;

/// The integer vectors v with Av = 0, for a matrix A whose columns are some generators. Each stands
/// for the trade of its positive part for its negative part.
///
/// ```
/// use numsg::{BigInt, Context, Relations};
///
/// // The twisted cubic.
/// let rows = [[3, 2, 1, 0], [0, 1, 2, 3]].map(|row| row.map(BigInt::from).to_vec());
/// let context = Context::new();
/// let relations = Relations::new(&context, &rows)?;
/// assert_eq!(relations.moves(&context)?.len(), 3);
/// assert_eq!(relations.graver_basis(&context)?.len(), 5);
/// # Ok::<(), numsg::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Relations {
    basis: Vec<Vector>,
    columns: usize,
}

/// Each vector with its first non-zero entry positive, in descending order.
fn published(mut vectors: Vec<Vector>) -> Vec<Vec<BigInt>> {
    for vector in &mut vectors {
        if vector.iter().map(Int::sign).find(|&sign| sign != 0) == Some(-1) {
            negate(vector);
        }
    }
    vectors.sort_unstable_by(|a, b| b.cmp(a));
    vectors
        .into_iter()
        .map(|vector| vector.into_iter().map(BigInt::from).collect())
        .collect()
}

impl Relations {
    /// Those of a matrix, given by its rows. It has at least one, and they are equally long.
    pub fn new(context: &Context, rows: &[Vec<BigInt>]) -> Result<Self> {
        let columns = rows.first().map_or(0, Vec::len);
        if columns == 0 || rows.iter().any(|row| row.len() != columns) {
            return Err(invalid!(
                "a matrix needs rows of one length, and at least one entry"
            ));
        }
        let effort = &Effort::unlimited(context);
        let rows: Vec<Vector> = rows
            .iter()
            .map(|row| row.iter().map(Int::from).collect())
            .collect();
        let mut basis = kernel(effort, &rows)?;
        shorten(effort, &mut basis, &vec![0; columns])?;
        Ok(Self { basis, columns })
    }

    /// Relations that connect any two non-negative vectors of one value, by steps that stay
    /// non-negative. They need not be a minimal such set.
    ///
    /// One more column gives every relation the sum 0. The ideal of a basis is then saturated one
    /// variable at a time, by a Gröbner basis in which that variable is the cheapest (Hoşten and
    /// Sturmfels, "GRIN: an implementation of Gröbner bases for integer programming", 1995).
    pub fn moves(&self, context: &Context) -> Result<Vec<Vec<BigInt>>> {
        let effort = &Effort::unlimited(context);
        let balanced = |vector: &Vector| {
            vector
                .iter()
                .cloned()
                .chain([-&vector.iter().sum::<Int>()])
                .collect()
        };
        let mut vectors: Vec<Vector> = self.basis.iter().map(balanced).collect();
        let degrees = vec![Int::ONE; self.columns + 1];
        for variable in 0..=self.columns {
            let cost = (0..=self.columns)
                .map(|each| Int::Small(-i64::from(each == variable)))
                .collect();
            vectors = complete(effort, vectors, Order { cost }, &degrees, false)?.vectors;
        }
        vectors
            .iter_mut()
            .for_each(|vector| vector.truncate(self.columns));
        Ok(published(vectors))
    }

    /// The relations that are no sum of two others with the same signs, one of each opposite pair.
    pub fn graver_basis(&self, context: &Context) -> Result<Vec<Vec<BigInt>>> {
        graver(&Effort::unlimited(context), self.basis.clone()).map(published)
    }
}
