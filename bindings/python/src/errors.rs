//! Faults as Python's exceptions.

use numsg::Error;
use numsg::shell::bridge::Fault;
use pyo3::exceptions::{
    PyKeyboardInterrupt, PyMemoryError, PyOSError, PyRuntimeError, PyTypeError, PyValueError,
};
use pyo3::prelude::*;

pyo3::import_exception!(numsg._values, LimitError);
pyo3::import_exception!(numsg._values, PositionError);

pub(crate) fn exception(fault: Fault) -> PyErr {
    let advice = match fault.advises_another_budget() {
        true => " with numsg.configure(memory=…)",
        false => "",
    };
    match fault {
        Fault::WrongKind(message) => PyTypeError::new_err(message),
        Fault::Internal(message) => PyRuntimeError::new_err(message),
        Fault::Error(error) => match error {
            Error::Invalid(message) => PyValueError::new_err(message),
            Error::Index(message) => PositionError::new_err(message),
            Error::TooLarge(message) => LimitError::new_err(message),
            Error::Memory(message) => PyMemoryError::new_err(message + advice),
            Error::Io(_) | Error::ClosedPipe => PyOSError::new_err(error.to_string()),
            Error::Interrupted => PyKeyboardInterrupt::new_err(()),
            other => PyRuntimeError::new_err(other.to_string()),
        },
    }
}
