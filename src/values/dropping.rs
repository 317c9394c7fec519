//! Dropping a chain of values without a frame on the stack for each link.

use std::any::Any;
use std::cell::RefCell;

thread_local! {
    /// While something is being dropped here, what waits for its turn.
    static WAITING: RefCell<Option<Vec<Box<dyn Any>>>> = const { RefCell::new(None) };
}

/// Drops a value, at once or, if another is being dropped here, as soon as that one is done.
///
/// It is for the contents of values that are shared when copied. A loop can nest those millions
/// deep.
pub(crate) fn drop_in_turn(value: impl Any) {
    let is_first = WAITING.with_borrow_mut(|waiting| {
        let is_first = waiting.is_none();
        waiting.get_or_insert_default().push(Box::new(value));
        is_first
    });
    if is_first {
        while let Some(next) = WAITING.with_borrow_mut(|waiting| waiting.as_mut()?.pop()) {
            drop(next);
        }
        WAITING.set(None);
    }
}
