//! A list that grows, and counts against the budget for as long as it lives.

use super::buffer::Buffer;
use crate::context::Context;
use crate::error::Result;
use bytemuck::Pod;
use std::ops::{Deref, DerefMut};

pub(crate) struct Pile<T> {
    buffer: Buffer<T>,
    len: usize,
    capacity: usize,
    what: &'static str,
}

impl<T: Pod> Pile<T> {
    /// An empty pile with room for `capacity` items. `what` names it if the budget refuses.
    pub(crate) fn new(context: &Context, capacity: usize, what: &'static str) -> Result<Self> {
        Ok(Self {
            buffer: Buffer::zeroed(context, capacity as u128, what)?,
            len: 0,
            capacity,
            what,
        })
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, context: &Context, item: T) -> Result<()> {
        if self.len == self.capacity {
            self.grow(context)?;
        }
        self.buffer[self.len] = item;
        self.len += 1;
        Ok(())
    }

    #[cold]
    fn grow(&mut self, context: &Context) -> Result<()> {
        let mut larger = Self::new(context, (2 * self.capacity).max(16), self.what)?;
        larger.buffer[..self.len].copy_from_slice(self);
        larger.len = self.len;
        *self = larger;
        Ok(())
    }
}

impl<T: Pod> Deref for Pile<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.buffer[..self.len]
    }
}

impl<T: Pod> DerefMut for Pile<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.buffer[..self.len]
    }
}
