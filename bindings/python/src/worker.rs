//! A thread with the large stack that source needs.

use crate::output::{Output, PythonHost};
use crate::signals::TICK;
use numsg::shell::{Host, SLOW, progress_line};
use numsg::{Context, Error, Session};
use pyo3::exceptions::{PyMemoryError, PyRuntimeError};
use pyo3::prelude::*;
use std::rc::Rc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

/// The outputs that a script may be ahead of Python by.
const BACKLOG: usize = 256;
const BETWEEN_PROGRESS_LINES: Duration = Duration::from_millis(250);

type Job<T> = Box<dyn FnOnce(&mut T) + Send>;

/// It keeps a `T`, on which it does one job at a time. Its thread ends when it is dropped.
pub(crate) struct Worker<T> {
    jobs: Sender<Job<T>>,
    /// `None` ends each job.
    outputs: Receiver<Option<Output>>,
    context: Context,
}

impl<T: 'static> Worker<T> {
    pub(crate) fn start(session: Session, make: fn(Session, Rc<dyn Host>) -> T) -> PyResult<Self> {
        let context = session.context().clone();
        let (jobs, inbox) = mpsc::channel::<Job<T>>();
        let (outbox, outputs) = mpsc::sync_channel(BACKLOG);
        let stack_bytes = numsg::terminal::stack_bytes();
        let serve = move || {
            let sender = outbox.clone();
            let send = move |output| sender.send(Some(output)).map_err(|_| Error::Interrupted);
            let host = PythonHost {
                send: Rc::new(send),
                stack_bytes,
            };
            let mut kept = make(session, Rc::new(host));
            for job in inbox {
                job(&mut kept);
                outbox.send(None).ok();
            }
        };
        let thread = std::thread::Builder::new().stack_size(stack_bytes);
        thread.spawn(serve).map_err(|cause| {
            PyMemoryError::new_err(format!("cannot start a thread to run source: {cause}"))
        })?;
        Ok(Self {
            jobs,
            outputs,
            context,
        })
    }

    /// Does a job, and gives the listener its output as it comes. An exception from the listener
    /// or from a signal's handler stops the job, and is raised once it has ended.
    pub(crate) fn run<R: Send + 'static>(
        &mut self,
        listener: &Bound<'_, PyAny>,
        job: impl FnOnce(&mut T) -> R + Send + 'static,
    ) -> PyResult<R> {
        let py = listener.py();
        let (sender, result) = mpsc::channel();
        self.context.resume();
        let job = Box::new(move |kept: &mut T| drop(sender.send(job(kept))));
        self.jobs.send(job).ok();

        let began = Instant::now();
        let mut next_line = began + SLOW;
        let mut raised = None;
        loop {
            let outputs = &mut self.outputs;
            let output = match py.detach(move || outputs.recv_timeout(TICK)) {
                Ok(None) | Err(RecvTimeoutError::Disconnected) => break,
                Ok(output) => output,
                Err(RecvTimeoutError::Timeout) => (Instant::now() > next_line).then(|| {
                    next_line = Instant::now() + BETWEEN_PROGRESS_LINES;
                    let progress = self.context.progress();
                    Output::Progress(progress_line(progress, began.elapsed(), true, ""))
                }),
            };
            // What was printed before an exception still counts. The note that it stopped does not.
            let output =
                output.filter(|output| raised.is_none() || matches!(output, Output::Printed(_)));
            let delivered = output.map_or(Ok(()), |output| output.deliver(listener));
            raised = raised.or(delivered.and_then(|()| py.check_signals()).err());
            if raised.is_some() {
                self.context.interrupt();
            }
        }
        match raised {
            Some(exception) => Err(exception),
            None => (result.try_recv())
                .map_err(|_| PyRuntimeError::new_err("numsg stopped on an internal error")),
        }
    }
}
