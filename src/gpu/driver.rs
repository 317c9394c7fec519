//! The CUDA driver, loaded on first use. Every unsafe call to it is in this file.
//!
//! cudarc looks a symbol up when it is first called, and panics if it is missing. So only calls
//! that every supported driver has are used, and the version is checked before any but `cuInit`.

use super::info::DeviceInfo;
use crate::error::{Error, Result};
use cudarc::driver::sys::{self, CUresult};
use std::ffi::{CStr, c_void};
use std::ptr::null_mut;
use std::sync::Arc;

const PTX: &str = concat!(include_str!("../../kernels/numsg.ptx"), "\0");
/// The CUDA version of the NVRTC that wrote the PTX.
const OLDEST_DRIVER: i32 = 11_070;
const THREADS_PER_BLOCK: usize = 128;

fn check(status: CUresult, doing: &str) -> Result<()> {
    let cause = match status {
        CUresult::CUDA_SUCCESS => return Ok(()),
        CUresult::CUDA_ERROR_NO_DEVICE => {
            "no GPU: the NVIDIA driver is installed, but it finds no CUDA device".into()
        }
        CUresult::CUDA_ERROR_OUT_OF_MEMORY => {
            format!("the GPU has no memory left while {doing}; clear_memos() frees the memos on it")
        }
        CUresult::CUDA_ERROR_UNSUPPORTED_PTX_VERSION => {
            "the NVIDIA driver is too old for numsg's kernels; update it".into()
        }
        other => format!(
            "the GPU failed while {doing} ({other:?}); it may not work again until numsg is \
             restarted"
        ),
    };
    Err(Error::Gpu(cause))
}

pub(super) fn devices() -> Result<Vec<DeviceInfo>> {
    let mut version = 0;
    let mut count = 0;
    // SAFETY: this loads the system's own driver, and each pointer is to a live local of the right
    // type.
    unsafe {
        if !sys::is_culib_present() {
            return Err(Error::Gpu(
                "no GPU: the NVIDIA driver (libcuda) was not found".into(),
            ));
        }
        check(sys::cuDriverGetVersion(&mut version), "starting")?;
        if version < OLDEST_DRIVER {
            let major = version / 1000;
            let minor = version % 1000 / 10;
            return Err(Error::Gpu(format!(
                "no GPU: the NVIDIA driver is too old. It supports CUDA {major}.{minor}, and \
                 numsg needs 11.7"
            )));
        }
        check(sys::cuInit(0), "starting")?;
        check(sys::cuDeviceGetCount(&mut count), "starting")?;
    }
    if count == 0 {
        check(CUresult::CUDA_ERROR_NO_DEVICE, "starting")?;
    }
    (0..count).map(describe).collect()
}

fn describe(ordinal: i32) -> Result<DeviceInfo> {
    use sys::CUdevice_attribute::{
        CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR as MAJOR,
        CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR as MINOR,
    };
    const DOING: &str = "describing itself";
    let mut device = 0;
    let mut name = [0u8; 256];
    let mut memory = 0;
    let mut capability = (0, 0);
    // SAFETY: each pointer is to a live local, and the name's last byte is left as its terminator.
    unsafe {
        check(sys::cuDeviceGet(&mut device, ordinal), DOING)?;
        check(
            sys::cuDeviceGetName(name.as_mut_ptr().cast(), 255, device),
            DOING,
        )?;
        check(sys::cuDeviceTotalMem_v2(&mut memory, device), DOING)?;
        check(
            sys::cuDeviceGetAttribute(&mut capability.0, MAJOR, device),
            DOING,
        )?;
        check(
            sys::cuDeviceGetAttribute(&mut capability.1, MINOR, device),
            DOING,
        )?;
    }
    let name = CStr::from_bytes_until_nul(&name)
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    Ok(DeviceInfo {
        name,
        memory: memory as u64,
        capability,
    })
}

/// A card that lists and memos may share.
pub(super) struct Gpu(pub(super) Arc<Card>);

/// The first device, with the kernels loaded.
pub(super) struct Card {
    device: sys::CUdevice,
    context: sys::CUcontext,
    module: sys::CUmodule,
    /// Two, so that one can copy while the other computes.
    streams: [sys::CUstream; 2],
}

// SAFETY: the handles are opaque, the driver is thread-safe, and every method binds the context
// first.
unsafe impl Send for Card {}
// SAFETY: as for Send.
unsafe impl Sync for Card {}

impl Card {
    pub(super) fn open() -> Result<Arc<Self>> {
        devices()?;
        let mut device = 0;
        let mut context = null_mut();
        // SAFETY: each pointer is to a live local or field, and the PTX ends in a nul.
        unsafe {
            check(sys::cuDeviceGet(&mut device, 0), "starting")?;
            check(
                sys::cuDevicePrimaryCtxRetain(&mut context, device),
                "starting",
            )?;
            let mut card = Self {
                device,
                context,
                module: null_mut(),
                streams: [null_mut(); 2],
            };
            card.bind()?;
            check(
                sys::cuModuleLoadData(&mut card.module, PTX.as_ptr().cast()),
                "loading the kernels",
            )?;
            for stream in &mut card.streams {
                // With no flags, work on a stream waits for earlier plain copies.
                check(sys::cuStreamCreate(stream, 0), "starting")?;
            }
            Ok(Arc::new(card))
        }
    }

    fn bind(&self) -> Result<()> {
        // SAFETY: the context is retained for as long as `self` lives.
        check(unsafe { sys::cuCtxSetCurrent(self.context) }, "starting")
    }

    pub(super) fn free_bytes(&self) -> Result<usize> {
        self.bind()?;
        let mut free = 0;
        let mut total = 0;
        // SAFETY: both pointers are to live locals.
        let status = unsafe { sys::cuMemGetInfo_v2(&mut free, &mut total) };
        check(status, "describing itself")?;
        Ok(free)
    }

    /// Memory with undefined contents.
    pub(super) fn allocate(self: &Arc<Self>, bytes: usize, what: &str) -> Result<Memory> {
        self.bind()?;
        let mut address = 0;
        // SAFETY: the pointer is to a live local.
        let status = unsafe { sys::cuMemAlloc_v2(&mut address, bytes.max(1)) };
        check(
            status,
            &format!("allocating {what} ({})", crate::words::bytes(bytes as f64)),
        )?;
        Ok(Memory {
            card: self.clone(),
            address,
            bytes,
        })
    }

    pub(super) fn upload<T: bytemuck::Pod>(
        self: &Arc<Self>,
        items: &[T],
        what: &str,
    ) -> Result<Memory> {
        let memory = self.allocate(size_of_val(items), what)?;
        memory.write(bytemuck::cast_slice(items))?;
        Ok(memory)
    }

    /// Queues a kernel of `threads` threads. Each argument is a number or a [`Memory::address`].
    pub(super) fn launch(
        &self,
        stream: usize,
        kernel: &CStr,
        threads: usize,
        arguments: &[u64],
    ) -> Result<()> {
        const DOING: &str = "launching a kernel";
        // The driver's CU_LAUNCH_PARAM_BUFFER_POINTER and CU_LAUNCH_PARAM_BUFFER_SIZE.
        let [buffer_key, size_key] = [1, 2].map(std::ptr::without_provenance_mut::<c_void>);
        self.bind()?;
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
        // SAFETY: the driver copies the arguments before it returns, and kernels touch only device
        // memory.
        unsafe {
            check(
                sys::cuModuleGetFunction(&mut function, self.module, kernel.as_ptr()),
                DOING,
            )?;
            let status = sys::cuLaunchKernel(
                function,
                blocks,
                1,
                1,
                THREADS_PER_BLOCK as u32,
                1,
                1,
                0,
                self.streams[stream],
                null_mut(),
                extra.as_mut_ptr(),
            );
            check(status, DOING)
        }
    }

    pub(super) fn wait(&self, stream: usize) -> Result<()> {
        self.bind()?;
        // SAFETY: the stream lives as long as `self`.
        check(
            unsafe { sys::cuStreamSynchronize(self.streams[stream]) },
            "running a launched kernel",
        )
    }
}

impl Drop for Card {
    fn drop(&mut self) {
        // SAFETY: each handle is released once, and nothing else refers to it. Failures here change
        // nothing.
        unsafe {
            sys::cuCtxSetCurrent(self.context);
            for stream in self.streams.into_iter().filter(|stream| !stream.is_null()) {
                sys::cuStreamDestroy_v2(stream);
            }
            if !self.module.is_null() {
                sys::cuModuleUnload(self.module);
            }
            sys::cuDevicePrimaryCtxRelease_v2(self.device);
        }
    }
}

/// An allocation on the device.
pub(super) struct Memory {
    card: Arc<Card>,
    pub(super) address: u64,
    bytes: usize,
}

impl Memory {
    pub(super) fn write(&self, bytes: &[u8]) -> Result<()> {
        assert!(bytes.len() <= self.bytes);
        self.card.bind()?;
        if bytes.is_empty() {
            return Ok(());
        }
        // SAFETY: both ranges are in bounds, and the driver has read `bytes` when it returns.
        check(
            unsafe { sys::cuMemcpyHtoD_v2(self.address, bytes.as_ptr().cast(), bytes.len()) },
            "copying to it",
        )
    }

    pub(super) fn clear(&self) -> Result<()> {
        self.card.bind()?;
        // SAFETY: the range is this allocation.
        check(
            unsafe { sys::cuMemsetD8_v2(self.address, 0, self.bytes) },
            "clearing memory",
        )
    }

    /// Fills `bytes` from `offset`, once the work queued on `stream` is done. The other stream runs
    /// on.
    pub(super) fn read(&self, stream: usize, offset: usize, bytes: &mut [u8]) -> Result<()> {
        assert!(offset + bytes.len() <= self.bytes);
        self.card.bind()?;
        // SAFETY: both ranges are in bounds, and the wait below ends the copy while `bytes` is
        // borrowed.
        let status = unsafe {
            sys::cuMemcpyDtoHAsync_v2(
                bytes.as_mut_ptr().cast(),
                self.address + offset as u64,
                bytes.len(),
                self.card.streams[stream],
            )
        };
        self.card.wait(stream).and(check(status, "copying from it"))
    }
}

impl Drop for Memory {
    fn drop(&mut self) {
        // After an error or Ctrl-C, a kernel that uses this memory may still be queued.
        for stream in 0..self.card.streams.len() {
            self.card.wait(stream).ok();
        }
        // SAFETY: the allocation is freed once, and no work is queued.
        unsafe { sys::cuMemFree_v2(self.address) };
    }
}
