//! Zeroed memory that counts against the budget, in huge pages when it is large.

use crate::context::system::IN_BROWSER;
use crate::context::{Context, Lease, out_of_memory};
use crate::error::Result;
use bytemuck::Pod;
use bytemuck::allocation::try_zeroed_vec;
use memmap2::MmapMut;
use std::fmt::Display;
use std::ops::{Deref, DerefMut, Range};

pub(crate) const HUGE_PAGE: usize = 2 << 20;
/// From here up, one huge page is cheaper to fault in than its small pages.
const MAPPED_FROM: usize = 768 << 10;

pub(crate) struct Buffer<T> {
    memory: Backing<T>,
    lease: Lease,
}

enum Backing<T> {
    Heap(Vec<T>),
    Mapped(MmapMut, Range<usize>),
}

impl<T: Pod> Buffer<T> {
    /// `len` zeros, or an error that names `what` and its size.
    pub(crate) fn zeroed(context: &Context, len: u128, what: impl Display) -> Result<Self> {
        let bytes = len as f64 * size_of::<T>() as f64;
        Self::under(context.budget().lease(bytes, &what)?, len as usize, what)
    }

    /// `len` zeros of working space, which the caller has bounded. The budget does not refuse it.
    pub(crate) fn working(context: &Context, len: usize) -> Result<Self> {
        Self::under(
            context.budget().exempt((len * size_of::<T>()) as u64),
            len,
            "working space",
        )
    }

    fn under(lease: Lease, len: usize, what: impl Display) -> Result<Self> {
        let bytes = len * size_of::<T>();
        if bytes < MAPPED_FROM || IN_BROWSER {
            let items = try_zeroed_vec(len).map_err(|()| out_of_memory(bytes as f64, what))?;
            return Ok(Self {
                memory: Backing::Heap(items),
                lease,
            });
        }
        let map = MmapMut::map_anon(bytes.next_multiple_of(HUGE_PAGE) + HUGE_PAGE)
            .map_err(|_| out_of_memory(bytes as f64, what))?;
        // Only advice: a kernel without huge pages still gives correct memory.
        #[cfg(all(target_os = "linux", not(miri)))]
        map.advise(memmap2::Advice::HugePage).ok();
        let start = map.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
        Ok(Self {
            memory: Backing::Mapped(map, start..start + bytes),
            lease,
        })
    }

    pub(crate) fn bytes(&self) -> u64 {
        size_of_val::<[T]>(self) as u64
    }

    /// See [`Lease::forgive`].
    pub(crate) fn forgive(&self) {
        self.lease.forgive();
    }
}

impl<T: Pod> Deref for Buffer<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match &self.memory {
            Backing::Heap(items) => items,
            Backing::Mapped(map, range) => bytemuck::cast_slice(&map[range.clone()]),
        }
    }
}

impl<T: Pod> DerefMut for Buffer<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        match &mut self.memory {
            Backing::Heap(items) => items,
            Backing::Mapped(map, range) => bytemuck::cast_slice_mut(&mut map[range.clone()]),
        }
    }
}
