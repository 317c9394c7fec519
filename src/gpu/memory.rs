//! Memory on the device.

use super::card::Card;
use super::status::{OUT_OF_MEMORY, check};
use crate::error::Result;
use crate::words;
use std::sync::Arc;

pub(super) struct Memory {
    card: Arc<Card>,
    pub(super) address: u64,
    pub(super) bytes: usize,
}

impl Memory {
    /// Its contents are undefined. Idle memos are evicted if that makes room.
    pub(super) fn new(card: &Arc<Card>, bytes: usize, what: &str) -> Result<Self> {
        let mut address = 0;
        loop {
            // SAFETY: the pointer is to a live local.
            let status = unsafe { (card.bind()?.allocate)(&mut address, bytes.max(1)) };
            if status != OUT_OF_MEMORY || !card.evict() {
                check(
                    status,
                    &format!("allocating {what} ({})", words::bytes(bytes as f64)),
                )?;
                return Ok(Self {
                    card: card.clone(),
                    address,
                    bytes,
                });
            }
        }
    }

    pub(super) fn with<T: bytemuck::Pod>(
        card: &Arc<Card>,
        items: &[T],
        what: &str,
    ) -> Result<Self> {
        let memory = Self::new(card, size_of_val(items), what)?;
        memory.write(items)?;
        Ok(memory)
    }

    /// The kernels' `Column` array: the offset and the width of each column.
    pub(super) fn with_layout(
        card: &Arc<Card>,
        offsets: &[usize],
        widths: &[usize],
    ) -> Result<Self> {
        let layout: Vec<[u64; 2]> = offsets
            .iter()
            .zip(widths)
            .map(|(&offset, &width)| [offset as u64, width as u64])
            .collect();
        Self::with(card, &layout, "a layout")
    }

    /// Copies items to its start, once all queued work is done.
    pub(super) fn write<T: bytemuck::Pod>(&self, items: &[T]) -> Result<()> {
        let bytes = size_of_val(items);
        assert!(bytes <= self.bytes);
        if bytes == 0 {
            return Ok(());
        }
        // SAFETY: both ranges are in bounds, and the driver has read `items` when it returns.
        let status =
            unsafe { (self.card.bind()?.to_device)(self.address, items.as_ptr().cast(), bytes) };
        check(status, "copying to it")
    }

    pub(super) fn clear(&self) -> Result<()> {
        // SAFETY: the range is this allocation.
        let status = unsafe { (self.card.bind()?.fill)(self.address, 0, self.bytes) };
        check(status, "clearing memory")
    }

    /// Queues a copy of so many bytes from `offset` to the host.
    ///
    /// # Safety
    ///
    /// They must fit at `to`, which nothing else may touch until the stream has been waited for.
    pub(super) unsafe fn start_reading(
        &self,
        stream: usize,
        offset: usize,
        bytes: usize,
        to: *mut u8,
    ) -> Result<()> {
        assert!(offset + bytes <= self.bytes);
        let from = self.address + offset as u64;
        // SAFETY: the source is in bounds, and the caller vouches for the target.
        check(
            unsafe {
                (self.card.bind()?.to_host)(to.cast(), from, bytes, self.card.streams[stream])
            },
            "copying from it",
        )
    }

    /// Fills `items` from `offset`, once the work queued on `stream` is done.
    pub(super) fn read<T: bytemuck::Pod>(
        &self,
        stream: usize,
        offset: usize,
        items: &mut [T],
    ) -> Result<()> {
        // SAFETY: the wait ends the copy while `items` is borrowed.
        let started = unsafe {
            self.start_reading(
                stream,
                offset,
                size_of_val(items),
                items.as_mut_ptr().cast(),
            )
        };
        self.card.wait(stream).and(started)
    }
}

impl Drop for Memory {
    fn drop(&mut self) {
        // After an error or Ctrl-C, a kernel that uses this memory may still be queued.
        self.card.settle();
        // SAFETY: the allocation is freed once, and no work is queued.
        unsafe { (self.card.driver.calls.free)(self.address) };
    }
}
