//! A count of the bytes on the heap. It is one count for the whole process, as the heap is one.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::AtomicIsize;
use std::sync::atomic::Ordering::Relaxed;

static HEAP: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    /// Bytes not yet added to `HEAP`, which would be slow to touch on every allocation.
    static PENDING: Cell<isize> = const { Cell::new(0) };
}

/// The bytes in use, to within 64 kB for each thread.
#[inline]
pub(super) fn heap_bytes() -> isize {
    HEAP.load(Relaxed)
}

/// The system's allocator, counting the bytes in use. A program that runs a shell makes it the
/// global allocator, or else the shell cannot stop a script that fills memory bit by bit.
#[derive(Debug)]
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
        count(if block.is_null() {
            0
        } else {
            footprint(layout.size())
        });
        block
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        let block = unsafe { System.alloc_zeroed(layout) };
        count(if block.is_null() {
            0
        } else {
            footprint(layout.size())
        });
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
        count(if moved.is_null() {
            0
        } else {
            footprint(size) - footprint(layout.size())
        });
        moved
    }
}
