//! The commands, and what every object can do.

use crate::convert::{Handle, Reader, Writer};
use crate::engine::{run, run_source};
use crate::errors::exception;
use crate::output::Document;
use crate::rows::{Chunk, Memory, Walk};
use numsg::shell::bridge::{self, Value};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

/// All the forms of one command.
#[pyclass(frozen, module = "numsg._native")]
pub(crate) struct Function(bridge::Function);

#[pyfunction]
pub(crate) fn functions() -> Vec<Function> {
    bridge::Function::all().into_iter().map(Function).collect()
}

#[pymethods]
impl Function {
    #[getter]
    fn name(&self) -> &str {
        self.0.name()
    }

    fn forms<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Writer::new(py)?.value(self.0.describe())
    }

    fn call<'py>(
        &self,
        given: &Bound<'py, PyTuple>,
        named: &Bound<'py, PyDict>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let py = given.py();
        let mut reader = Reader::default();
        let given = given.iter().map(|argument| reader.argument(&argument));
        let given = given.collect::<PyResult<_>>()?;
        let named = reader.named(named, Reader::argument)?;
        let request = self.0.bind(given, named).map_err(exception)?;
        let result = if request.has_source() {
            run_source(py, |bridge| bridge.call(request))
        } else {
            run(py, |bridge| bridge.call(request))
        };
        Writer::new(py)?.value(result?)
    }
}

#[pyfunction]
pub(crate) fn evaluate<'py>(
    source: String,
    variables: &Bound<'py, PyDict>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = variables.py();
    let variables = Reader::default().named(variables, Reader::value)?;
    let result = run_source(py, move |bridge| bridge.evaluate(&source, variables))?;
    Writer::new(py)?.value(result)
}

#[pyfunction]
pub(crate) fn decode<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
    Writer::new(py)?.value(run(py, |bridge| bridge.decode(text))?)
}

/// An operator on semigroups and ideals. It gives `NotImplemented` for sides that it is not for.
#[pyfunction]
pub(crate) fn operate<'py>(
    left: &Bound<'py, PyAny>,
    symbol: &str,
    right: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = left.py();
    let mut reader = Reader::default();
    let (left, right) = (reader.value(left)?, reader.value(right)?);
    match run(py, |bridge| bridge.operate(left, symbol, right))? {
        Some(result) => Writer::new(py)?.value(result),
        None => Ok(py.NotImplemented().into_bound(py)),
    }
}

#[pymethods]
impl Handle {
    fn item<'py>(&self, index: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        let py = index.py();
        let index = Reader::default().value(index)?;
        Writer::new(py)?.value(run(py, |bridge| bridge.item(&self.0, index))?)
    }

    fn equals(&self, other: &Bound<'_, PyAny>) -> PyResult<bool> {
        let value = Reader::default().value(other)?;
        run(other.py(), |bridge| bridge.equal(&self.0, value))
    }

    fn document(&self, py: Python<'_>) -> PyResult<Document> {
        run(py, |bridge| bridge.document(&self.0)).map(Document)
    }

    fn encode(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
        run(py, |bridge| bridge.encode(&self.0))
    }

    fn table<'py>(&self, py: Python<'py>) -> PyResult<(Vec<String>, Bound<'py, PyAny>)> {
        let (headers, rows) = self.0.table().unwrap_or_default();
        let rows = rows.iter().cloned().map(Value::Array).collect();
        Ok((
            headers.to_vec(),
            Writer::new(py)?.value(Value::Array(rows))?,
        ))
    }

    fn matrix(&self, py: Python<'_>) -> PyResult<Memory> {
        run(py, |bridge| bridge.matrix(&self.0)).map(Memory::of_matrix)
    }

    fn whole(&self, py: Python<'_>) -> PyResult<Chunk> {
        run(py, |bridge| bridge.whole(&self.0)).map(Chunk)
    }

    fn head(&self, py: Python<'_>, most: usize) -> PyResult<Chunk> {
        run(py, |bridge| bridge.head(&self.0, most)).map(Chunk)
    }

    fn walk(&self, py: Python<'_>) -> PyResult<Walk> {
        run(py, |bridge| bridge.semigroups(&self.0)).map(Walk)
    }
}
