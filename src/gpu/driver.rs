//! The CUDA driver, loaded on first use.
//!
//! cudarc gives the types and the constants. The calls are looked up here, because its own trust
//! the driver to return a status that its enum has, and try a toolkit's stub before the real
//! library.

use super::info::DeviceInfo;
use super::status::{STARTING, Status, check, no_gpu};
use crate::error::Result;
use cudarc::driver::sys::{
    CUcontext, CUdevice, CUdevice_attribute, CUdeviceptr, CUfunction, CUmodule, CUresult, CUstream,
};
use libloading::Library;
use std::ffi::{CStr, c_char, c_int, c_uint, c_void};
use std::sync::OnceLock;

/// The name without a version is the toolkit's, and often a stub.
const NAMES: &[&str] = if cfg!(windows) {
    &["nvcuda.dll"]
} else {
    &["libcuda.so.1", "libcuda.so"]
};
/// The CUDA version of the NVRTC that wrote the PTX.
const OLDEST_DRIVER: c_int = 11_070;

/// Declares a struct with a pointer to each of some functions of the driver.
macro_rules! calls {
    ($(#[$doc:meta])* $name:ident { $($field:ident = $symbol:literal ($($argument:ty),*);)* }) => {
        $(#[$doc])*
        pub(super) struct $name {
            $(pub(super) $field: unsafe extern "system" fn($($argument),*) -> Status,)*
        }

        impl $name {
            /// Fails with the name of a function that the library lacks.
            fn find(library: &'static Library) -> std::result::Result<Self, &'static str> {
                // SAFETY: the signatures are those of the CUDA Driver API, and the library is never
                // unloaded.
                Ok(Self { $($field: *unsafe { library.get($symbol) }.map_err(|_| $symbol)?,)* })
            }
        }
    };
}

calls! {
    /// What every supported driver has.
    Calls {
        version = "cuDriverGetVersion" (*mut c_int);
        init = "cuInit" (c_uint);
        device_count = "cuDeviceGetCount" (*mut c_int);
        device = "cuDeviceGet" (*mut CUdevice, c_int);
        device_name = "cuDeviceGetName" (*mut c_char, c_int, CUdevice);
        device_memory = "cuDeviceTotalMem_v2" (*mut usize, CUdevice);
        device_attribute = "cuDeviceGetAttribute" (*mut c_int, CUdevice_attribute, CUdevice);
        retain_context = "cuDevicePrimaryCtxRetain" (*mut CUcontext, CUdevice);
        release_context = "cuDevicePrimaryCtxRelease_v2" (CUdevice);
        set_context = "cuCtxSetCurrent" (CUcontext);
        load_module = "cuModuleLoadData" (*mut CUmodule, *const c_void);
        unload_module = "cuModuleUnload" (CUmodule);
        function = "cuModuleGetFunction" (*mut CUfunction, CUmodule, *const c_char);
        create_stream = "cuStreamCreate" (*mut CUstream, c_uint);
        destroy_stream = "cuStreamDestroy_v2" (CUstream);
        wait = "cuStreamSynchronize" (CUstream);
        memory_left = "cuMemGetInfo_v2" (*mut usize, *mut usize);
        allocate = "cuMemAlloc_v2" (*mut CUdeviceptr, usize);
        free = "cuMemFree_v2" (CUdeviceptr);
        fill = "cuMemsetD8_v2" (CUdeviceptr, u8, usize);
        to_device = "cuMemcpyHtoD_v2" (CUdeviceptr, *const c_void, usize);
        to_host = "cuMemcpyDtoHAsync_v2" (*mut c_void, CUdeviceptr, usize, CUstream);
        launch = "cuLaunchKernel" (CUfunction, c_uint, c_uint, c_uint, c_uint, c_uint, c_uint, c_uint, CUstream, *mut *mut c_void, *mut *mut c_void);
    }
}

calls! {
    /// What the driver of a real card has, but an emulator may lack.
    Pinning {
        allocate = "cuMemHostAlloc" (*mut *mut c_void, usize, c_uint);
        free = "cuMemFreeHost" (*mut c_void);
    }
}

pub(super) struct Driver {
    pub(super) calls: Calls,
    pub(super) pinning: Option<Pinning>,
}

impl Driver {
    fn load() -> Result<Self> {
        // SAFETY: this is the system's own driver, whose initializers are sound.
        let library = NAMES
            .iter()
            .find_map(|&name| unsafe { Library::new(name) }.ok());
        let library =
            Box::leak(Box::new(library.ok_or_else(|| {
                no_gpu("the NVIDIA driver (libcuda) was not found")
            })?));
        let calls = Calls::find(library).map_err(|missing| {
            no_gpu(format_args!(
                "the NVIDIA driver is too old: it has no {missing}"
            ))
        })?;
        Ok(Self {
            calls,
            pinning: Pinning::find(library).ok(),
        })
    }

    /// The driver, initialized, if it is new enough.
    pub(super) fn start() -> Result<&'static Self> {
        static DRIVER: OnceLock<Result<Driver>> = OnceLock::new();
        let driver = DRIVER
            .get_or_init(Self::load)
            .as_ref()
            .map_err(Clone::clone)?;
        let mut version = 0;
        // SAFETY: the pointer is to a live local.
        check(unsafe { (driver.calls.version)(&mut version) }, STARTING)?;
        if version < OLDEST_DRIVER {
            return Err(no_gpu(format_args!(
                "the NVIDIA driver is too old. It supports CUDA {}.{}, and numsg needs 11.7",
                version / 1000,
                version % 1000 / 10
            )));
        }
        // SAFETY: it takes no pointers.
        check(unsafe { (driver.calls.init)(0) }, STARTING)?;
        Ok(driver)
    }

    /// The handles of the devices. There is at least one.
    pub(super) fn handles(&self) -> Result<Vec<CUdevice>> {
        let mut count = 0;
        // SAFETY: the pointer is to a live local.
        check(unsafe { (self.calls.device_count)(&mut count) }, STARTING)?;
        if count <= 0 {
            check(CUresult::CUDA_ERROR_NO_DEVICE as Status, STARTING)?;
        }
        let handle = |ordinal: c_int| {
            let mut device = 0;
            // SAFETY: the pointer is to a live local.
            let status = unsafe { (self.calls.device)(&mut device, ordinal) };
            check(status, STARTING).map(|()| device)
        };
        (0..count).map(handle).collect()
    }

    pub(super) fn attribute(
        &self,
        device: CUdevice,
        attribute: CUdevice_attribute,
    ) -> Result<c_int> {
        let mut value = 0;
        // SAFETY: the pointer is to a live local.
        let status = unsafe { (self.calls.device_attribute)(&mut value, attribute, device) };
        check(status, STARTING)?;
        Ok(value)
    }

    pub(super) fn describe(&self, device: CUdevice) -> Result<DeviceInfo> {
        use CUdevice_attribute::{
            CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR as MAJOR,
            CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR as MINOR,
        };
        let mut name = [0u8; 256];
        let mut memory = 0;
        // SAFETY: each pointer is to a live local, and the name's last byte is left as its
        // terminator.
        unsafe {
            check(
                (self.calls.device_name)(name.as_mut_ptr().cast(), 255, device),
                STARTING,
            )?;
            check((self.calls.device_memory)(&mut memory, device), STARTING)?;
        }
        Ok(DeviceInfo {
            name: CStr::from_bytes_until_nul(&name)
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned(),
            memory: memory as u64,
            capability: (
                self.attribute(device, MAJOR)?,
                self.attribute(device, MINOR)?,
            ),
        })
    }
}

pub(super) fn devices() -> Result<Vec<DeviceInfo>> {
    let driver = Driver::start()?;
    driver
        .handles()?
        .into_iter()
        .map(|device| driver.describe(device))
        .collect()
}
