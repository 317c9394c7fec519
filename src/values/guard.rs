//! Stops a script before it runs out of heap or stack, which would abort the process.
//!
//! Rhai's own size limits make `push` quadratic, so allocations are counted instead. The count is
//! looked at between operations. One operation can copy a value a few times, so values get only a
//! fifth of memory.

use super::allocator::heap_bytes;
use crate::context::{Budget, system};
use crate::error::{Error, Result};
use crate::words;
use std::cell::Cell;

pub(crate) const MAX_CALL_LEVELS: usize = 10_000;
/// How the message starts that stops a script whose values have filled their memory.
pub(crate) const OUT_OF_MEMORY: &str = "out of memory";
/// What a script may always add, so that a session at its limit can still free things.
const GRACE: isize = 1 << 20;

#[inline(always)]
pub(crate) fn stack_position() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

pub(crate) struct Guard {
    /// The size of the stack that scripts run on.
    stack_bytes: usize,
    /// A script fails once the stack reaches this address.
    stack_floor: Cell<usize>,
    /// The memory that values and the budget's buffers share.
    memory: u64,
    /// The heap when the current input began, and a little more.
    allowed: Cell<isize>,
}

impl Guard {
    pub(crate) fn new(stack_bytes: usize) -> Self {
        // A limit on the address space counts the whole stack and the program, used or not.
        let reserved = if system::address_space_limit().is_some() {
            stack_bytes as u64 + (32 << 20)
        } else {
            0
        };
        Self {
            stack_bytes,
            stack_floor: Cell::new(0),
            memory: system::memory_limit().saturating_sub(reserved),
            allowed: Cell::new(GRACE),
        }
    }

    /// Notes the heap and the stack as they are before an input runs.
    pub(crate) fn begin_input(&self) {
        self.stack_floor
            .set(stack_position().saturating_sub(self.stack_bytes / 2));
        self.allowed.set(heap_bytes() + GRACE);
    }

    /// The lowest address that the stack may reach.
    pub(crate) fn stack_floor(&self) -> usize {
        self.stack_floor.get()
    }

    fn limit(&self) -> isize {
        ((self.memory.saturating_sub(Budget::live()) / 5) as isize).max(self.allowed.get())
    }

    /// The bytes that values may still take.
    pub(crate) fn room(&self) -> u64 {
        (self.limit() - heap_bytes()).max(0) as u64
    }

    /// Fails unless `bytes` more of values would fit.
    pub(crate) fn reserve(&self, bytes: f64, what: impl std::fmt::Display) -> Result<()> {
        if bytes <= self.room() as f64 {
            return Ok(());
        }
        let needed = words::bytes(bytes);
        let limit = words::bytes(self.limit() as f64);
        Err(Error::Memory(
            if bytes > self.limit() as f64 && needed != limit {
                format!(
                    "{what} would need {needed}, but a script's values may take {limit} of memory \
                     in all; ask for less, or use a stream or a file"
                )
            } else {
                format!(
                    "{what} would need {needed} more, but a script's values already take {} of \
                     the {limit} of memory that they may; keep less, or use a stream or a file",
                    words::bytes(heap_bytes() as f64)
                )
            },
        ))
    }

    /// What to stop the script for, if anything.
    #[inline]
    pub(crate) fn check(&self) -> Option<String> {
        let heap = heap_bytes();
        if stack_position() < self.stack_floor.get() {
            Some(too_much_recursion())
        } else if heap > self.allowed.get() && heap > self.limit() {
            Some(format!(
                "{OUT_OF_MEMORY}: a script's values may take {} in all; keep less, or use a stream \
                 or a file",
                words::bytes(self.limit() as f64)
            ))
        } else {
            None
        }
    }
}

pub(crate) fn too_much_recursion() -> String {
    let limit = match system::IN_BROWSER {
        true => "a browser's stack is small".into(),
        false => format!("calls may nest at most {MAX_CALL_LEVELS} deep"),
    };
    format!("too much recursion: {limit}; check the base case, or use a loop")
}
