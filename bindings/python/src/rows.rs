//! Many rows or semigroups at a time, as lists or as memory for NumPy.

use crate::convert::Writer;
use crate::engine::run;
use bytemuck::cast_slice;
use numsg::Column;
use numsg::shell::bridge::{Matrix, Semigroups};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyTuple};

/// Some consecutive rows of a list.
#[pyclass(frozen, module = "numsg._native")]
pub(crate) struct Chunk(pub(crate) numsg::Chunk);

#[pymethods]
impl Chunk {
    fn __len__(&self) -> usize {
        self.0.len()
    }

    /// The rows from `start` on: `count` of them, or as many as there are.
    fn rows<'py>(
        &self,
        py: Python<'py>,
        start: usize,
        count: usize,
    ) -> PyResult<Bound<'py, PyList>> {
        let writer = Writer::new(py)?;
        let columns: Vec<Column<'_>> = self.0.columns().collect();
        let rows = PyList::empty(py);
        let mut cells = Vec::new();
        for row in (start..self.0.len()).take(count) {
            for column in &columns {
                cells.push(writer.integer(column.get(row))?);
            }
            rows.append(PyList::new(py, cells.drain(..))?)?;
        }
        Ok(rows)
    }

    fn columns(&self) -> Vec<Memory> {
        let view = |column: Column<'_>| {
            let (bytes, format): (&[u8], _) = match column {
                Column::U8(cells) => (cells, "u1"),
                Column::U16(cells) => (cast_slice(cells), "u2"),
                Column::U32(cells) => (cast_slice(cells), "u4"),
                Column::U64(cells) => (cast_slice(cells), "u8"),
            };
            Memory {
                address: bytes.as_ptr().expose_provenance(),
                is_read_only: true,
                format,
                shape: vec![self.0.len()],
                _owner: Box::new(self.0.clone()),
            }
        };
        self.0.columns().map(view).collect()
    }
}

/// Memory that NumPy can use with no copy. An array over it keeps it alive.
#[pyclass(frozen, module = "numsg._native")]
pub(crate) struct Memory {
    address: usize,
    is_read_only: bool,
    /// NumPy's name for the type of a cell.
    format: &'static str,
    shape: Vec<usize>,
    _owner: Box<dyn Send + Sync>,
}

impl Memory {
    pub(crate) fn of_matrix(mut matrix: Matrix) -> Self {
        Self {
            address: matrix.cells().as_mut_ptr().expose_provenance(),
            is_read_only: false,
            format: "i8",
            shape: vec![matrix.shape.0, matrix.shape.1],
            _owner: Box::new(matrix),
        }
    }
}

#[pymethods]
impl Memory {
    #[getter]
    fn __array_interface__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let order = if cfg!(target_endian = "little") {
            '<'
        } else {
            '>'
        };
        let interface = PyDict::new(py);
        interface.set_item("version", 3)?;
        interface.set_item("data", (self.address, self.is_read_only))?;
        interface.set_item("typestr", format!("{order}{}", self.format))?;
        interface.set_item("shape", PyTuple::new(py, &self.shape)?)?;
        Ok(interface)
    }
}

/// The semigroups of a family that are still to come.
#[pyclass(module = "numsg._native")]
pub(crate) struct Walk(pub(crate) Semigroups);

#[pymethods]
impl Walk {
    /// The next ones, in a list that is empty at the end.
    fn advance<'py>(&mut self, py: Python<'py>, most: usize) -> PyResult<Bound<'py, PyAny>> {
        Writer::new(py)?.value(run(py, |bridge| bridge.advance(&mut self.0, most))?)
    }
}
