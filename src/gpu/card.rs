//! The first device, with the kernels loaded.

use super::driver::{Calls, Driver};
use super::status::{STARTING, check, no_gpu};
use crate::context::lock;
use crate::error::{Error, Result};
use cudarc::driver::sys::{CUcontext, CUdevice, CUdevice_attribute, CUmodule, CUstream};
use std::ffi::{CStr, c_void};
use std::ptr::null_mut;
use std::sync::{Arc, Mutex, Weak};

const PTX: &str = concat!(include_str!("../../kernels/numsg.ptx"), "\0");
/// The compute capability that the PTX is for.
const OLDEST_CARD: (i32, i32) = (5, 2);
const THREADS_PER_BLOCK: usize = 128;
/// The threads of a card that does not say how many it has.
const USUAL_THREADS: usize = 1 << 16;

/// Something on the device that can be put there again when it is next needed.
pub(super) trait Evictable: Send + Sync {
    /// The bytes that evicting it would free now.
    fn idle_bytes(&self) -> usize;
    /// Frees it, unless it is in use. False if that freed nothing.
    fn evict(&self) -> bool;
}

pub(super) struct Card {
    pub(super) driver: &'static Driver,
    device: CUdevice,
    context: CUcontext,
    module: CUmodule,
    /// Two, so that one can copy while the other computes.
    pub(super) streams: [CUstream; 2],
    /// How many threads it runs at once.
    pub(super) threads: usize,
    /// The least recently used first.
    evictable: Mutex<Vec<Weak<dyn Evictable>>>,
}

// SAFETY: the handles are opaque, the driver is thread-safe, and every call binds the context
// first.
unsafe impl Send for Card {}
// SAFETY: as for Send.
unsafe impl Sync for Card {}

fn resident_threads(driver: &Driver, device: CUdevice) -> Option<usize> {
    use CUdevice_attribute::{
        CU_DEVICE_ATTRIBUTE_MAX_THREADS_PER_MULTIPROCESSOR as EACH,
        CU_DEVICE_ATTRIBUTE_MULTIPROCESSOR_COUNT as PROCESSORS,
    };
    // An emulator has no processors to count.
    driver.pinning.as_ref()?;
    let count = |attribute| {
        usize::try_from(driver.attribute(device, attribute).ok()?)
            .ok()
            .filter(|&count| count > 0)
    };
    Some(count(PROCESSORS)? * count(EACH)?)
}

impl Card {
    pub(super) fn open() -> Result<Arc<Self>> {
        let driver = Driver::start()?;
        let device = driver.handles()?[0];
        let info = driver.describe(device)?;
        if info.capability < OLDEST_CARD {
            let (major, minor) = info.capability;
            return Err(no_gpu(format_args!(
                "the card {} is too old. Its compute capability is {major}.{minor}, and numsg \
                 needs 5.2",
                info.name
            )));
        }
        let mut context = null_mut();
        // SAFETY: the pointer is to a live local.
        let status = unsafe { (driver.calls.retain_context)(&mut context, device) };
        check(status, STARTING)?;
        let mut card = Self {
            driver,
            device,
            context,
            module: null_mut(),
            streams: [null_mut(); 2],
            threads: resident_threads(driver, device).unwrap_or(USUAL_THREADS),
            evictable: Mutex::default(),
        };
        let calls = card.bind()?;
        // SAFETY: each pointer is to a live field, and the PTX ends in a nul.
        unsafe {
            check(
                (calls.load_module)(&mut card.module, PTX.as_ptr().cast()),
                STARTING,
            )?;
            for stream in &mut card.streams {
                // With no flags, a stream's work and plain copies wait for each other.
                check((calls.create_stream)(stream, 0), STARTING)?;
            }
        }
        Ok(Arc::new(card))
    }

    /// The driver's calls, which on this thread now go to this card.
    pub(super) fn bind(&self) -> Result<&'static Calls> {
        // SAFETY: the context is retained for as long as `self` lives.
        let status = unsafe { (self.driver.calls.set_context)(self.context) };
        check(status, STARTING)?;
        Ok(&self.driver.calls)
    }

    /// The bytes to plan with. Idle memos count as room only where less than `wanted` is free.
    pub(super) fn room(&self, wanted: usize) -> Result<usize> {
        let mut free = 0;
        let mut total = 0;
        // SAFETY: both pointers are to live locals.
        let status = unsafe { (self.bind()?.memory_left)(&mut free, &mut total) };
        check(status, "describing itself")?;
        let idle = || {
            self.evictables()
                .iter()
                .map(|kept| kept.idle_bytes())
                .sum::<usize>()
        };
        Ok(if free < wanted {
            wanted.min(free + idle())
        } else {
            free
        })
    }

    fn evictables(&self) -> Vec<Arc<dyn Evictable>> {
        lock(&self.evictable)
            .iter()
            .filter_map(Weak::upgrade)
            .collect()
    }

    /// Marks something as just used, and so as the last to be evicted.
    pub(super) fn touch(&self, used: Weak<dyn Evictable>) {
        let mut evictable = lock(&self.evictable);
        evictable.retain(|other| other.strong_count() > 0 && !other.ptr_eq(&used));
        evictable.push(used);
    }

    /// Frees what has been idle longest. False if nothing is idle.
    pub(super) fn evict(&self) -> bool {
        self.evictables().iter().any(|kept| kept.evict())
    }

    /// Queues a kernel of `threads` threads.
    ///
    /// # Safety
    ///
    /// The arguments must be the kernel's, and each address among them that of device memory which
    /// holds all that the kernel will touch there.
    pub(super) unsafe fn launch(
        &self,
        stream: usize,
        kernel: &CStr,
        threads: usize,
        arguments: &[u64],
    ) -> Result<()> {
        const DOING: &str = "launching a kernel";
        // The driver's CU_LAUNCH_PARAM_BUFFER_POINTER and CU_LAUNCH_PARAM_BUFFER_SIZE.
        let [buffer_key, size_key] = [1, 2].map(std::ptr::without_provenance_mut::<c_void>);
        let calls = self.bind()?;
        let blocks = u32::try_from(threads.div_ceil(THREADS_PER_BLOCK))
            .map_err(|_| Error::Gpu(format!("{threads} threads are too many for one launch")))?;
        let mut function = null_mut();
        let mut size = size_of_val(arguments);
        let mut extra = [
            buffer_key,
            arguments.as_ptr().cast_mut().cast(),
            size_key,
            (&raw mut size).cast(),
            null_mut(),
        ];
        // SAFETY: the driver copies the arguments before it returns, and the caller vouches for
        // them.
        unsafe {
            check(
                (calls.function)(&mut function, self.module, kernel.as_ptr()),
                DOING,
            )?;
            let block = THREADS_PER_BLOCK as u32;
            check(
                (calls.launch)(
                    function,
                    blocks,
                    1,
                    1,
                    block,
                    1,
                    1,
                    0,
                    self.streams[stream],
                    null_mut(),
                    extra.as_mut_ptr(),
                ),
                DOING,
            )
        }
    }

    pub(super) fn wait(&self, stream: usize) -> Result<()> {
        // SAFETY: the stream lives as long as `self`.
        let status = unsafe { (self.bind()?.wait)(self.streams[stream]) };
        check(status, "running a launched kernel")
    }

    /// Waits until no work is queued, before memory that it may use is freed. After a failure, none
    /// is left to wait for.
    pub(super) fn settle(&self) {
        for stream in 0..self.streams.len() {
            self.wait(stream).ok();
        }
    }
}

impl Drop for Card {
    fn drop(&mut self) {
        let calls = &self.driver.calls;
        // SAFETY: each handle is released once, and nothing else refers to it. Failures here change
        // nothing.
        unsafe {
            (calls.set_context)(self.context);
            for stream in self.streams.into_iter().filter(|stream| !stream.is_null()) {
                (calls.destroy_stream)(stream);
            }
            if !self.module.is_null() {
                (calls.unload_module)(self.module);
            }
            (calls.release_context)(self.device);
        }
    }
}
