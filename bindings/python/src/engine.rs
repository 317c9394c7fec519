//! Where calls run.
//!
//! A command runs on the thread that calls it, without the GIL, since a hop to another thread would
//! cost more than most commands do. Each thread has a bridge of its own. They share the settings,
//! the budget and the memos, but one can be stopped without the others.

use crate::errors::exception;
use crate::output::{Output, PythonHost};
use crate::signals::Timer;
use crate::worker::Worker;
use numsg::shell::bridge::{Bridge, Fault};
use numsg::{Error, Session};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

/// What a command may assume of the caller's stack. Python's threads have at least this.
const STACK_BYTES: usize = 512 << 10;
/// A shell keeps the code of every function that it has seen, so it is replaced after so many runs.
const RUNS_OF_A_WORKER: usize = 500;

/// It is locked only under the GIL, so a fork never finds it locked.
static SESSION: Mutex<Option<Session>> = Mutex::new(None);

thread_local! {
    static ENGINE: RefCell<Option<Rc<Engine>>> = const { RefCell::new(None) };
}

struct Engine {
    bridge: Bridge,
    /// The main thread has one.
    timer: Option<Arc<Timer>>,
    /// What Python code has raised during the running call.
    raised: Cell<Option<PyErr>>,
    /// The thread for source, with the runs that it has done.
    worker: Cell<Option<(Worker<Bridge>, usize)>>,
}

/// A session that shares all but its stop flag with the others of this process.
pub(crate) fn new_session() -> Session {
    let mut session = SESSION.lock().unwrap_or_else(PoisonError::into_inner);
    session.get_or_insert_default().sibling()
}

/// Starts afresh in the child of a fork, where no other thread has survived. What those threads
/// may have been using is left untouched.
#[pyfunction]
pub(crate) fn after_fork() {
    std::mem::forget(
        SESSION
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .take(),
    );
    std::mem::forget(ENGINE.take());
}

fn listener(py: Python<'_>) -> PyResult<&Bound<'_, PyAny>> {
    static LISTENER: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    LISTENER.import(py, "numsg._values", "LISTENER")
}

fn is_main_thread(py: Python<'_>) -> PyResult<bool> {
    let threading = py.import("threading")?;
    let main = threading.call_method0("main_thread")?.getattr("ident")?;
    main.eq(threading.call_method0("get_ident")?)
}

fn current() -> Option<Rc<Engine>> {
    ENGINE.with_borrow(Clone::clone)
}

fn engine(py: Python<'_>) -> PyResult<Rc<Engine>> {
    if let Some(engine) = current() {
        return Ok(engine);
    }
    let host = PythonHost {
        send: Rc::new(|output: Output| in_python(|py| output.deliver(listener(py)?))),
        stack_bytes: STACK_BYTES,
    };
    let bridge = Bridge::new(new_session(), Rc::new(host));
    let look = || drop(in_python(|py| py.check_signals()));
    let engine = Rc::new(Engine {
        timer: is_main_thread(py)?.then(|| Timer::new(bridge.context(), look)),
        bridge,
        raised: Cell::new(None),
        worker: Cell::new(None),
    });
    ENGINE.set(Some(engine.clone()));
    Ok(engine)
}

/// Runs Python code in the middle of this thread's call. An exception stops the call, which then
/// raises it.
pub(crate) fn in_python<T>(code: impl FnOnce(Python<'_>) -> PyResult<T>) -> numsg::Result<T> {
    Python::attach(|py| {
        code(py).map_err(|exception| {
            if let Some(engine) = current() {
                let first = engine.raised.take().unwrap_or(exception);
                engine.raised.set(Some(first));
                engine.bridge.context().interrupt();
            }
            Error::Interrupted
        })
    })
}

/// The memory budget, in bytes.
pub(crate) fn budget(py: Python<'_>) -> PyResult<u64> {
    Ok(engine(py)?.bridge.context().memory())
}

/// Does some work on this thread, without the GIL.
pub(crate) fn run<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&Bridge) -> Result<T, Fault> + Send,
) -> PyResult<T> {
    let engine = engine(py)?;
    let result = {
        let _running = engine.timer.as_ref().map(Timer::begin);
        py.detach(|| work(&current().expect("this thread has an engine").bridge))
    };
    engine.bridge.context().resume();
    match engine.raised.take() {
        Some(exception) => Err(exception),
        None => result.map_err(exception),
    }
}

/// Does some work that runs source, while this thread waits.
pub(crate) fn run_source<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&Bridge) -> Result<T, Fault> + Send + 'static,
) -> PyResult<T> {
    let engine = engine(py)?;
    let (mut worker, runs) = match engine.worker.take() {
        Some(kept) => kept,
        None => (Worker::start(new_session(), Bridge::new)?, 0),
    };
    let result = worker.run(listener(py)?, |bridge| work(bridge))?;
    if runs < RUNS_OF_A_WORKER {
        engine.worker.set(Some((worker, runs + 1)));
    }
    result.map_err(exception)
}
