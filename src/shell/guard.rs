//! Stops a script before it runs out of heap or stack, which would abort the process.
//!
//! Rhai's own size limits make `push` quadratic, so allocations are counted instead. The count is looked
//! at between operations. One operation can copy a value a few times, so values get only a fifth of memory.

use super::state::State;
use super::values::{self, MAX_DEPTH};
use crate::context::{Budget, system};
use crate::error::{Error, Result};
use crate::words;
use rhai::{Array, Blob, Dynamic, Engine, INT, ImmutableString, NativeCallContext};
use std::alloc::{GlobalAlloc, Layout, System};
use std::any::TypeId;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

pub(super) const MAX_CALL_LEVELS: usize = 10_000;
/// What a script may always add, so that a session at its limit can still free things.
const GRACE: isize = 1 << 20;

static HEAP: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    /// Bytes not yet added to `HEAP`, which would be slow to touch on every allocation.
    static PENDING: Cell<isize> = const { Cell::new(0) };
}

/// The system's allocator, counting the bytes in use.
pub struct CountingAllocator;

#[inline]
fn count(bytes: isize) {
    let pending = PENDING.get() + bytes;
    if pending.abs() < 1 << 16 {
        PENDING.set(pending);
    } else {
        PENDING.set(0);
        HEAP.fetch_add(pending, Relaxed);
    }
}

/// A block's size with the allocator's own bookkeeping.
#[inline]
fn footprint(size: usize) -> isize {
    (size + 16).max(32) as isize
}

// SAFETY: every call goes to the system's allocator unchanged, and counting does not allocate.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        let block = unsafe { System.alloc(layout) };
        count(if block.is_null() { 0 } else { footprint(layout.size()) });
        block
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        let block = unsafe { System.alloc_zeroed(layout) };
        count(if block.is_null() { 0 } else { footprint(layout.size()) });
        block
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-footprint(layout.size()));
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        let moved = unsafe { System.realloc(block, layout, size) };
        count(if moved.is_null() { 0 } else { footprint(size) - footprint(layout.size()) });
        moved
    }
}

#[inline(always)]
fn stack_position() -> usize {
    let marker = 0u8;
    (&raw const marker).addr()
}

pub(super) struct Guard {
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
    pub(super) fn new(stack_bytes: usize) -> Self {
        // A limit on the address space counts the whole stack and the program, used or not.
        let reserved = if system::address_space_limit().is_some() { stack_bytes as u64 + (32 << 20) } else { 0 };
        Self {
            stack_bytes,
            stack_floor: Cell::new(0),
            memory: system::memory_limit().saturating_sub(reserved),
            allowed: Cell::new(GRACE),
        }
    }

    /// Notes the heap and the stack as they are before an input runs.
    pub(super) fn begin_input(&self) {
        self.stack_floor.set(stack_position().saturating_sub(self.stack_bytes / 2));
        self.allowed.set(HEAP.load(Relaxed) + GRACE);
    }

    fn limit(&self) -> isize {
        ((self.memory.saturating_sub(Budget::live()) / 5) as isize).max(self.allowed.get())
    }

    /// The bytes that values may still take.
    pub(super) fn room(&self) -> u64 {
        (self.limit() - HEAP.load(Relaxed)).max(0) as u64
    }

    /// Fails unless `bytes` more of values would fit.
    pub(super) fn reserve(&self, bytes: f64, what: impl std::fmt::Display) -> Result<()> {
        if bytes <= self.room() as f64 {
            return Ok(());
        }
        let (needed, limit) = (words::bytes(bytes), words::bytes(self.limit() as f64));
        Err(Error::Memory(format!(
            "{what} would need {needed}, but a script's values may take {limit} of memory in all; ask for less, or use a stream or a file"
        )))
    }

    /// What to stop the script for, if anything.
    #[inline]
    pub(super) fn check(&self) -> Option<String> {
        let heap = HEAP.load(Relaxed);
        if stack_position() < self.stack_floor.get() {
            Some(too_much_recursion())
        } else if heap > self.allowed.get() && heap > self.limit() {
            Some(format!(
                "out of memory: a script's values may take {} in all; keep less, or use a stream or a file",
                words::bytes(self.limit() as f64)
            ))
        } else {
            None
        }
    }
}

pub(super) fn too_much_recursion() -> String {
    format!("too much recursion: calls may nest at most {MAX_CALL_LEVELS} deep; check the base case, or use a loop")
}

/// Roughly the bytes that a copy of a value takes. It fails if the value is nested too deeply.
fn weight(value: &Dynamic, depth: usize) -> Result<f64> {
    let sum = |items: &mut dyn Iterator<Item = &Dynamic>, each: f64| {
        items.map(|item| Ok(each + weight(item, depth + 1)?)).sum::<Result<f64>>()
    };
    Ok(16.0
        + if depth > MAX_DEPTH {
            return Err(values::too_deep());
        } else if let Ok(items) = value.as_array_ref() {
            56.0 + sum(&mut items.iter(), 0.0)?
        } else if let Ok(map) = value.as_map_ref() {
            500.0 + sum(&mut map.values(), 48.0)?
        } else {
            value.as_blob_ref().map_or(if value.is_variant() { 64.0 } else { 0.0 }, |bytes| bytes.len() as f64 + 56.0)
        })
}

/// Registers again, behind a check on their size, those of Rhai's functions that can fill memory in one call.
pub(super) fn register(engine: &mut Engine, state: &Rc<State>) {
    type Size = fn(&[&mut Dynamic]) -> Result<f64>;
    fn len(value: &Dynamic) -> f64 {
        value.as_immutable_string_ref().map_or(4.0, |text| text.len() as f64)
    }
    fn count(value: &Dynamic) -> f64 {
        value.as_int().unwrap_or_default() as f64
    }
    fn matches(arguments: &[&mut Dynamic]) -> f64 {
        let text = arguments[0].as_immutable_string_ref();
        text.map_or(0, |text| {
            arguments
                .get(1)
                .map_or_else(|| text.split_whitespace().count(), |pattern| text.matches(&pattern.to_string()).count())
        }) as f64
    }
    let [text, character, int, any] =
        [TypeId::of::<ImmutableString>(), TypeId::of::<char>(), TypeId::of::<INT>(), TypeId::of::<Dynamic>()];
    let pieces: Size = |arguments| Ok(matches(arguments) * 112.0 + len(arguments[0]));
    let mut checked: Vec<(&'static str, Vec<TypeId>, Size)> = vec![
        ("pad", vec![TypeId::of::<Array>(), int, any], |arguments| Ok(count(arguments[1]) * weight(arguments[2], 0)?)),
        ("pad", vec![TypeId::of::<Blob>(), int, int], |arguments| Ok(count(arguments[1]))),
        ("blob", vec![int], |arguments| Ok(count(arguments[0]))),
        ("blob", vec![int, int], |arguments| Ok(count(arguments[0]))),
        ("to_array", vec![TypeId::of::<Blob>()], |arguments| Ok(weight(arguments[0], 0)? * 16.0)),
        ("to_chars", vec![text], |arguments| Ok(len(arguments[0]) * 16.0)),
        ("split", vec![text], pieces),
        // Moving is the one quick way to nest a value ever deeper, until dropping it overflows the stack.
        ("take", vec![any], |arguments| weight(arguments[0], 0).map(|_| 0.0)),
    ];
    for pattern in [text, character] {
        checked.push(("pad", vec![text, int, pattern], |arguments| {
            Ok(count(arguments[1]) * arguments[2].to_string().chars().map(char::len_utf8).max().unwrap_or(0) as f64)
        }));
        for last in [text, character] {
            checked.push(("replace", vec![text, pattern, last], |arguments| {
                Ok(matches(arguments) * len(arguments[2]) + len(arguments[0]))
            }));
        }
        for name in ["split", "rsplit"] {
            checked.extend([(name, vec![text, pattern], pieces), (name, vec![text, pattern, int], pieces)]);
        }
    }
    let stock: Rc<OnceCell<Engine>> = Rc::default();
    for (name, types, size) in checked {
        let (state, stock) = (state.clone(), stock.clone());
        engine.register_raw_fn(name, types, move |context, arguments| {
            size(arguments)
                .and_then(|bytes| state.guard.reserve(bytes, format_args!("this call of {name}")))
                .map_err(|error| state.raise(error))?;
            if name == "pad" && arguments[2].as_immutable_string_ref().is_ok_and(|padding| padding.is_empty()) {
                return Ok(Dynamic::UNIT);
            }
            let stock = stock.get_or_init(Engine::new);
            let global = stock.new_global_runtime_state();
            NativeCallContext::from((stock, name, None, &global, context.call_position()))
                .call_native_fn_raw(name, true, arguments)
        });
    }
}
