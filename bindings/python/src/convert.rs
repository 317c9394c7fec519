//! Python's values as numsg's, and back.

use crate::engine;
use numsg::shell::bridge::{Object, Purpose, Value};
use numsg::{BigInt, Ratio};
use pyo3::exceptions::{PyMemoryError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyDict, PyFloat, PyInt, PyList, PyRange, PyString, PyTuple, PyType};
use pyo3::{IntoPyObjectExt, intern};
use std::sync::Arc;

/// How deeply an argument may nest. A list that holds itself reaches this.
const MAX_DEPTH: usize = 100;
/// What an item of an argument takes on its way in.
const ITEM_BYTES: u64 = 64;
/// Arguments may always take this much, however small the budget.
const LEAST_ROOM: u64 = 64 << 20;
const ITEMS_BETWEEN_SIGNALS: u64 = 1 << 14;

/// What an object of the package, such as a `Semigroup`, holds.
#[pyclass(frozen, module = "numsg._native")]
pub(crate) struct Handle(pub(crate) Object);

/// Reads the arguments of one call.
#[derive(Default)]
pub(crate) struct Reader {
    items: u64,
    depth: usize,
}

impl Reader {
    /// An argument, which may be a function.
    pub(crate) fn argument(&mut self, object: &Bound<'_, PyAny>) -> PyResult<Value> {
        if !object.is_callable() {
            return self.value(object);
        }
        let function = object.clone().unbind();
        Ok(Value::Function(Arc::new(move |item, purpose| {
            engine::in_python(|py| {
                let given = function.bind(py).call1((Writer::new(py)?.value(item)?,))?;
                match purpose {
                    Purpose::Condition => given.is_truthy().map(Value::Truth),
                    Purpose::Key => Self::default().value(&given),
                    Purpose::Result => Ok(Value::Opaque(Arc::new(given.unbind()))),
                }
            })
        })))
    }

    /// The entries of a dict whose keys are strings.
    pub(crate) fn named(
        &mut self,
        entries: &Bound<'_, PyDict>,
        read: fn(&mut Self, &Bound<'_, PyAny>) -> PyResult<Value>,
    ) -> PyResult<Vec<(String, Value)>> {
        let entry =
            |(name, value): (Bound<'_, PyAny>, _)| Ok((name.extract()?, read(self, &value)?));
        entries.iter().map(entry).collect()
    }

    pub(crate) fn value(&mut self, object: &Bound<'_, PyAny>) -> PyResult<Value> {
        static BASE: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        let py = object.py();
        self.count(py, 1)?;
        Ok(if let Ok(truth) = object.cast::<PyBool>() {
            Value::Truth(truth.is_true())
        } else if object.is_instance_of::<PyInt>() {
            match object.extract() {
                Ok(small) => Value::Integer(small),
                Err(_) => {
                    let big: BigInt = object.extract()?;
                    self.count(py, big.bits() / 8 / ITEM_BYTES)?;
                    Value::Big(Box::new(big))
                }
            }
        } else if object.is_none() {
            Value::Nothing
        } else if let Ok(float) = object.cast::<PyFloat>() {
            Value::Float(float.value())
        } else if let Ok(text) = object.cast::<PyString>() {
            self.count(py, object.len()? as u64 / ITEM_BYTES)?;
            Value::Text(text.to_str()?.into())
        } else if object.is_instance(BASE.import(py, "numsg._objects", "Object")?)? {
            let handle = object.getattr(intern!(py, "_handle"))?;
            Value::Object(handle.cast::<Handle>()?.get().0.clone())
        } else if self.depth == MAX_DEPTH {
            return Err(PyValueError::new_err(format!(
                "this argument is nested too deeply: the limit is {MAX_DEPTH} levels"
            )));
        } else {
            self.depth += 1;
            let value = self.compound(object)?;
            self.depth -= 1;
            value
        })
    }

    fn compound(&mut self, object: &Bound<'_, PyAny>) -> PyResult<Value> {
        static PLAIN: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let py = object.py();
        if object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>() {
            return self.array(object);
        }
        if object.is_instance_of::<PyRange>() {
            let part = |name: &str| {
                let refusal = |_| PyValueError::new_err("the ends of a range must fit 64 bits");
                object.getattr(name)?.extract::<i128>().map_err(refusal)
            };
            return Ok(Value::Range(Box::new([
                part("start")?,
                part("stop")?,
                part("step")?,
            ])));
        }
        if let Ok(entries) = object.cast::<PyDict>() {
            // Reading a value may run code that changes the original.
            let entries = entries.copy()?;
            if entries
                .iter()
                .all(|(key, _)| key.is_instance_of::<PyString>())
            {
                return self.named(&entries, Self::value).map(Value::Map);
            }
            let entry = |(key, value)| Ok((self.value(&key)?, self.value(&value)?));
            return entries
                .iter()
                .map(entry)
                .collect::<PyResult<_>>()
                .map(Value::Dictionary);
        }
        let (form, plain): (String, Bound<'_, PyAny>) = PLAIN
            .import(py, "numsg._values", "plain")?
            .call1((object,))?
            .extract()?;
        match form.as_str() {
            "items" => self.array(&plain),
            "fraction" => {
                let (numerator, denominator) = plain.extract()?;
                Ok(Value::Fraction(Box::new(Ratio::new_raw(
                    numerator,
                    denominator,
                ))))
            }
            _ => self.value(&plain),
        }
    }

    fn array(&mut self, items: &Bound<'_, PyAny>) -> PyResult<Value> {
        let items = items.try_iter()?.map(|item| self.value(&item?));
        items.collect::<PyResult<_>>().map(Value::Array)
    }

    /// Notes so many more items. An iterator may have no end.
    fn count(&mut self, py: Python<'_>, more: u64) -> PyResult<()> {
        let before = self.items;
        self.items += more;
        if before / ITEMS_BETWEEN_SIGNALS == self.items / ITEMS_BETWEEN_SIGNALS {
            return Ok(());
        }
        let most = (engine::budget(py)? / 4).max(LEAST_ROOM) / ITEM_BYTES;
        if self.items > most {
            return Err(PyMemoryError::new_err(format!(
                "this argument has over {most} items, which is more than the memory budget allows"
            )));
        }
        py.check_signals()
    }
}

/// Writes the result of one call.
pub(crate) struct Writer<'py> {
    py: Python<'py>,
    /// Sage's `Integer`, if Sage is loaded. Its numbers do not mix with Python's fractions.
    sage_integer: Option<Bound<'py, PyAny>>,
}

impl<'py> Writer<'py> {
    pub(crate) fn new(py: Python<'py>) -> PyResult<Self> {
        static MODULES: PyOnceLock<Py<PyDict>> = PyOnceLock::new();
        let modules = MODULES.import(py, "sys", "modules")?;
        let sage = modules.get_item(intern!(py, "sage.rings.integer"))?;
        let sage_integer = sage.and_then(|module| module.getattr(intern!(py, "Integer")).ok());
        Ok(Self { py, sage_integer })
    }

    pub(crate) fn integer(&self, n: impl IntoPyObjectExt<'py>) -> PyResult<Bound<'py, PyAny>> {
        let n = n.into_bound_py_any(self.py)?;
        match &self.sage_integer {
            Some(integer) => integer.call1((n,)),
            None => Ok(n),
        }
    }

    pub(crate) fn value(&self, value: Value) -> PyResult<Bound<'py, PyAny>> {
        static FRACTION: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let py = self.py;
        match value {
            Value::Nothing => Ok(py.None().into_bound(py)),
            Value::Truth(truth) => truth.into_bound_py_any(py),
            Value::Integer(small) => self.integer(small),
            Value::Big(big) => self.integer(*big),
            Value::Fraction(ratio) => {
                let (numerator, denominator) = ratio.into_raw();
                if self.sage_integer.is_some() {
                    return self.integer(numerator)?.div(self.integer(denominator)?);
                }
                FRACTION
                    .import(py, "fractions", "Fraction")?
                    .call1((numerator, denominator))
            }
            Value::Float(float) => float.into_bound_py_any(py),
            Value::Text(text) => text.into_bound_py_any(py),
            Value::Array(items) => {
                let list = PyList::empty(py);
                for (count, item) in (1..).zip(items) {
                    if count % ITEMS_BETWEEN_SIGNALS == 0 {
                        py.check_signals()?;
                    }
                    list.append(self.value(item)?)?;
                }
                Ok(list.into_any())
            }
            Value::Range(parts) => py.get_type::<PyRange>().call1(<(_, _, _)>::from(*parts)),
            Value::Map(entries) => self.dict(
                entries
                    .into_iter()
                    .map(|(name, item)| (Value::Text(name), item)),
            ),
            Value::Dictionary(entries) => self.dict(entries.into_iter()),
            Value::Object(object) => self.object(object),
            Value::Opaque(thing) => match thing.downcast_ref::<Py<PyAny>>() {
                Some(object) => Ok(object.bind(py).clone()),
                None => Err(PyTypeError::new_err("this value is not Python's")),
            },
            Value::Function(_) => Err(PyTypeError::new_err("a function cannot be a result")),
        }
    }

    fn dict(&self, entries: impl Iterator<Item = (Value, Value)>) -> PyResult<Bound<'py, PyAny>> {
        let dict = PyDict::new(self.py);
        for (key, item) in entries {
            dict.set_item(self.key(key)?, self.value(item)?)?;
        }
        Ok(dict.into_any())
    }

    /// A list cannot be a key, so an array is a tuple here.
    fn key(&self, key: Value) -> PyResult<Bound<'py, PyAny>> {
        let Value::Array(items) = key else {
            return self.value(key);
        };
        let items: PyResult<Vec<_>> = items.into_iter().map(|item| self.key(item)).collect();
        Ok(PyTuple::new(self.py, items?)?.into_any())
    }

    fn object(&self, object: Object) -> PyResult<Bound<'py, PyAny>> {
        static WRAP: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        let wrap = WRAP.import(self.py, "numsg._objects", "wrap")?;
        wrap.call1((object.kind(), Handle(object)))
    }
}
