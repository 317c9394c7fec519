//! A whole shell, for the Jupyter kernel.

use crate::engine::new_session;
use crate::output::Document;
use crate::worker::Worker;
use numsg::shell::{self, Ending};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::sync::Mutex;

/// Variables, functions and a lesson. All output goes to its listener.
#[pyclass(frozen, module = "numsg._native")]
pub(crate) struct Shell {
    worker: Mutex<Worker<shell::Shell>>,
    listener: Py<PyAny>,
}

impl Shell {
    fn ask<R: Send + 'static>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(&mut shell::Shell) -> R + Send + 'static,
    ) -> PyResult<R> {
        let busy = |_| PyRuntimeError::new_err("the shell is busy with another input");
        let mut worker = self.worker.try_lock().map_err(busy)?;
        worker.run(self.listener.bind(py), job)
    }
}

#[pymethods]
impl Shell {
    #[new]
    fn new(listener: Py<PyAny>) -> PyResult<Self> {
        let worker = Mutex::new(Worker::start(new_session(), shell::Shell::new)?);
        Ok(Self { worker, listener })
    }

    /// Runs an input as a prompt does, and says how it ended.
    fn eval(&self, py: Python<'_>, input: String) -> PyResult<&'static str> {
        Ok(match self.ask(py, move |shell| shell.eval(&input))? {
            Ending::Done => "done",
            Ending::Exited(_) => "exited",
            Ending::Failed | Ending::Unreadable | Ending::Stopped => "failed",
        })
    }

    fn is_complete(&self, py: Python<'_>, input: String) -> PyResult<bool> {
        self.ask(py, move |shell| shell.is_complete(&input))
    }

    /// The end of the text that a candidate replaces, and the candidates.
    fn complete(&self, py: Python<'_>, before: String) -> PyResult<(String, Vec<String>)> {
        self.ask(py, move |shell| {
            let found = shell.complete(&before);
            let candidates = found.candidates.into_iter().map(|one| one.text);
            (before[found.start..].into(), candidates.collect())
        })
    }

    /// The help for what is between the text before the cursor and the text after it.
    fn help_at(&self, py: Python<'_>, before: &str, after: &str) -> PyResult<Option<Document>> {
        let input = [before, after].concat();
        let cursor = before.len();
        self.ask(py, move |shell| shell.help_at(&input, cursor).map(Document))
    }
}
