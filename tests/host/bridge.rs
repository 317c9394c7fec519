//! What other languages stand on. Their own tests are in `bindings/`.

use crate::memory::Visitor;
use numsg::shell::bridge::{Bridge, Fault, Function, Value};
use numsg::{Error, Semigroup, Session};
use std::sync::{Arc, LazyLock};

fn call(bridge: &Bridge, name: &str, given: Vec<Value>) -> Result<Value, Fault> {
    let mut functions = Function::all().into_iter();
    let function = functions.find(|function| function.name() == name).unwrap();
    bridge.call(function.bind(given, Vec::new())?)
}

#[test]
fn a_panic_is_a_fault_and_the_bridge_goes_on() {
    let bridge = Bridge::new(Session::new(), Visitor::new().world);
    let numbers = || Value::Range(Box::new([0, 5, 1]));
    let broken = Value::Function(Arc::new(|_, _| panic!("a bug")));
    let fault = call(&bridge, "count", vec![numbers(), broken]).unwrap_err();
    assert!(matches!(fault, Fault::Internal(message) if message.ends_with("a bug")));
    assert!(matches!(
        call(&bridge, "sum", vec![numbers()]),
        Ok(Value::Integer(10))
    ));
}

#[test]
fn no_command_wants_rhai_for_a_foreign_function() {
    let bridge = Bridge::new(Session::new(), Visitor::new().world);
    let function = || Value::Function(Arc::new(|_, _| Ok(Value::Truth(true))));
    let mut worked = 0;
    for command in Function::all() {
        let numbers = Value::Array(vec![Value::Integer(1), Value::Integer(2)]);
        for given in [vec![function()], vec![numbers, function()]] {
            let result = call(&bridge, command.name(), given);
            assert!(!matches!(result, Err(Fault::Internal(_))), "{command:?}");
            worked += usize::from(result.is_ok());
        }
    }
    assert!(worked >= 11, "{worked}");
}

#[test]
fn siblings_share_settings_but_stop_apart() {
    let first = Session::new();
    let second = first.sibling();
    first.context().set_threads(3).unwrap();
    first.context().interrupt();
    let semigroup = Semigroup::new([3, 5]).unwrap();
    assert_eq!(semigroup.gaps(first.context()), Err(Error::Interrupted));
    assert_eq!(semigroup.gaps(second.context()), Ok(vec![1, 2, 4, 7]));
    assert_eq!(second.context().threads(), 3);
}

#[test]
fn a_lookout_can_stop_the_threads_that_it_waits_for() {
    static CONTEXT: LazyLock<numsg::Context> = LazyLock::new(numsg::Context::new);
    CONTEXT.set_threads(2).unwrap();
    CONTEXT.set_lookout(|| CONTEXT.interrupt());
    std::thread::spawn(|| {
        while CONTEXT.progress().is_none() {}
        CONTEXT.nudge();
    });
    assert_eq!(numsg::count_by_genus(&CONTEXT, 70), Err(Error::Interrupted));
}
