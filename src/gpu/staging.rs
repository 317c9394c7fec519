//! Host memory that the card can copy to while the host does other work.

use super::card::Card;
use std::ptr::{NonNull, null_mut};
use std::sync::Arc;

/// Pinned memory, or ordinary memory where the system has none to give. That is only slower.
pub(super) struct Staging {
    card: Arc<Card>,
    pinned: Option<NonNull<u8>>,
    ordinary: Vec<u8>,
    pub(super) bytes: usize,
}

// SAFETY: it owns its memory, as a Vec does.
unsafe impl Send for Staging {}

impl Staging {
    pub(super) fn new(card: &Arc<Card>, bytes: usize) -> Self {
        let pinned = card.driver.pinning.as_ref().and_then(|pinning| {
            let mut start = null_mut();
            card.bind().ok()?;
            // SAFETY: the pointer is to a live local.
            let status = unsafe { (pinning.allocate)(&mut start, bytes, 0) };
            NonNull::new(start.cast()).filter(|_| status == 0)
        });
        let ordinary = vec![0; if pinned.is_some() { 0 } else { bytes }];
        Self {
            card: card.clone(),
            pinned,
            ordinary,
            bytes,
        }
    }

    pub(super) fn start(&mut self) -> *mut u8 {
        self.pinned
            .map_or(self.ordinary.as_mut_ptr(), NonNull::as_ptr)
    }
}

impl Drop for Staging {
    fn drop(&mut self) {
        self.card.settle();
        if let (Some(pinned), Some(pinning)) = (self.pinned, &self.card.driver.pinning) {
            // SAFETY: it is freed once, and no copy to it is queued.
            unsafe { (pinning.free)(pinned.as_ptr().cast()) };
        }
    }
}
