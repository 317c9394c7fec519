//! A basis of the lattice, by Euclid's algorithm on vectors.

use super::effort::Effort;
use super::int::{Int, Vector, negate, subtract_multiple};
use crate::error::{Error, Result};

/// With more generators than this, even a basis of the lattice takes too long.
const MAX_GENERATORS: usize = 200;

/// Takes out of some vectors one that leaves the others 0 in a column, by Euclid's algorithm. It is
/// positive there. `None` if all are 0 there already.
pub(super) fn take_pivot(
    effort: &Effort<'_>,
    vectors: &mut Vec<Vector>,
    column: usize,
) -> Result<Option<Vector>> {
    let mut pivot: Option<Vector> = None;
    for mut vector in std::mem::take(vectors) {
        if vector[column].sign() < 0 {
            negate(&mut vector);
        }
        while vector[column].sign() > 0
            && let Some(pivot) = &mut pivot
        {
            effort.spend(vector.len() * (10 + vector[column].bits() as usize / 16))?;
            let times = pivot[column].div_floor(&vector[column]);
            subtract_multiple(pivot, &times, &vector);
            std::mem::swap(pivot, &mut vector);
        }
        if vector[column].sign() > 0 {
            pivot = Some(vector)
        } else {
            vectors.push(vector)
        }
    }
    Ok(pivot)
}

/// A basis of the integer vectors that a matrix takes to 0. It has at least one row.
pub(super) fn kernel(effort: &Effort<'_>, rows: &[Vector]) -> Result<Vec<Vector>> {
    let columns = rows[0].len();
    if columns > MAX_GENERATORS {
        return Err(Error::TooLarge(format!(
            "{columns} generators are too many for the lattice of relations: the limit is \
             {MAX_GENERATORS}"
        )));
    }
    // Each unit vector, followed by its image.
    let with_image = |column: usize| {
        let unit = (0..columns).map(|each| Int::Small((each == column).into()));
        unit.chain(rows.iter().map(|row| row[column].clone()))
            .collect()
    };
    let mut vectors: Vec<Vector> = (0..columns).map(with_image).collect();
    for row in 0..rows.len() {
        take_pivot(effort, &mut vectors, columns + row)?;
    }
    vectors
        .iter_mut()
        .for_each(|vector| vector.truncate(columns));
    Ok(vectors)
}
