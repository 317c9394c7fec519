//! What the driver's status codes mean to a user.

use crate::error::{Error, Result};
use cudarc::driver::sys::CUresult::{self, *};
use std::ffi::c_uint;

/// It is a plain number, since a newer driver may give one that [`CUresult`] lacks.
pub(super) type Status = c_uint;

pub(super) const OUT_OF_MEMORY: Status = CUDA_ERROR_OUT_OF_MEMORY as Status;
/// What the calls before any work are said to be doing.
pub(super) const STARTING: &str = "starting";

/// The statuses that say that this machine has no GPU for us, and why.
const OBSTACLES: &[(CUresult, &str)] = &[
    (
        CUDA_ERROR_NO_DEVICE,
        "the NVIDIA driver is installed, but it finds no CUDA device",
    ),
    (
        CUDA_ERROR_STUB_LIBRARY,
        "the libcuda that was found is a toolkit's stub; install the NVIDIA driver, or take the \
         stubs folder off the library path",
    ),
    (
        CUDA_ERROR_UNSUPPORTED_PTX_VERSION,
        "the NVIDIA driver is too old for numsg's kernels; update it",
    ),
    (
        CUDA_ERROR_JIT_COMPILER_NOT_FOUND,
        "the NVIDIA driver's PTX compiler (libnvidia-ptxjitcompiler) is missing; install the \
         whole driver",
    ),
    (
        CUDA_ERROR_JIT_COMPILATION_DISABLED,
        "the NVIDIA driver's PTX compiler is turned off; unset CUDA_DISABLE_PTX_JIT",
    ),
    (
        CUDA_ERROR_SYSTEM_DRIVER_MISMATCH,
        "the NVIDIA driver's library and its kernel module are of different versions; after an \
         update of the driver, reboot the machine",
    ),
    (
        CUDA_ERROR_COMPAT_NOT_SUPPORTED_ON_DEVICE,
        "this card does not support the compatibility version of libcuda that was found; use the \
         driver's own",
    ),
    (
        CUDA_ERROR_DEVICE_UNAVAILABLE,
        "the card is reserved for another process",
    ),
    (
        CUDA_ERROR_SYSTEM_NOT_READY,
        "the NVIDIA driver's services are not running yet",
    ),
];

/// The faults after which CUDA refuses all further work of the process.
const LASTING: &[CUresult] = &[
    CUDA_ERROR_ECC_UNCORRECTABLE,
    CUDA_ERROR_ILLEGAL_ADDRESS,
    CUDA_ERROR_LAUNCH_TIMEOUT,
    CUDA_ERROR_ASSERT,
    CUDA_ERROR_HARDWARE_STACK_ERROR,
    CUDA_ERROR_ILLEGAL_INSTRUCTION,
    CUDA_ERROR_MISALIGNED_ADDRESS,
    CUDA_ERROR_INVALID_ADDRESS_SPACE,
    CUDA_ERROR_INVALID_PC,
    CUDA_ERROR_LAUNCH_FAILED,
];

/// Other statuses that our calls may give, so that a message can name them.
const PASSING: &[CUresult] = &[
    CUDA_ERROR_INVALID_VALUE,
    CUDA_ERROR_NOT_INITIALIZED,
    CUDA_ERROR_INVALID_DEVICE,
    CUDA_ERROR_INVALID_CONTEXT,
    CUDA_ERROR_NO_BINARY_FOR_GPU,
    CUDA_ERROR_INVALID_PTX,
    CUDA_ERROR_OPERATING_SYSTEM,
    CUDA_ERROR_INVALID_HANDLE,
    CUDA_ERROR_NOT_FOUND,
    CUDA_ERROR_LAUNCH_OUT_OF_RESOURCES,
    CUDA_ERROR_NOT_PERMITTED,
    CUDA_ERROR_NOT_SUPPORTED,
    CUDA_ERROR_UNKNOWN,
];

pub(super) fn no_gpu(why: impl std::fmt::Display) -> Error {
    Error::Gpu(format!("no GPU: {why}"))
}

pub(super) fn check(status: Status, doing: &str) -> Result<()> {
    let is_it = |known: &&CUresult| **known as Status == status;
    if status == CUDA_SUCCESS as Status {
        return Ok(());
    } else if let Some((_, why)) = OBSTACLES.iter().find(|(known, _)| is_it(&known)) {
        return Err(no_gpu(why));
    }
    let failed = format!("the GPU failed while {doing}");
    Err(Error::Gpu(
        match (LASTING.iter().find(is_it), PASSING.iter().find(is_it)) {
            _ if status == OUT_OF_MEMORY && doing == STARTING => {
                "the GPU has no memory left to start in; other programs may be holding it".into()
            }
            _ if status == OUT_OF_MEMORY => {
                format!("the GPU has no memory left while {doing}; ask for less, or use the CPU")
            }
            (Some(fault), _) => {
                format!("{failed} ({fault:?}), and will not work again until numsg is restarted")
            }
            (_, Some(known)) => format!("{failed} ({known:?})"),
            _ => format!("{failed} (CUDA status {status})"),
        },
    ))
}
