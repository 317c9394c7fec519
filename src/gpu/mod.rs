//! The CUDA backend: the launches behind the memo and factor interfaces. The kernels are in
//! `kernels/`.

mod info;
pub use info::DeviceInfo;

#[cfg(feature = "gpu")]
mod card;
#[cfg(feature = "gpu")]
mod conveyor;
#[cfg(feature = "gpu")]
mod driver;
#[cfg(feature = "gpu")]
mod launches;
#[cfg(feature = "gpu")]
mod lex;
#[cfg(feature = "gpu")]
mod memo;
#[cfg(feature = "gpu")]
mod memory;
#[cfg(feature = "gpu")]
mod rank;
#[cfg(feature = "gpu")]
mod staging;
#[cfg(feature = "gpu")]
mod status;
#[cfg(feature = "gpu")]
use driver as backend;
#[cfg(feature = "gpu")]
pub(crate) use launches::open;

#[cfg(not(feature = "gpu"))]
mod absent;
#[cfg(not(feature = "gpu"))]
use absent as backend;
#[cfg(not(feature = "gpu"))]
pub(crate) use absent::open;

/// The CUDA devices, or an error that says why there are none. Work runs on the first.
///
/// ```
/// match numsg::devices() {
///     Ok(cards) => assert!(!cards.is_empty()),
///     Err(why) => assert!(matches!(why, numsg::Error::Gpu(_))),
/// }
/// ```
pub fn devices() -> crate::error::Result<Vec<DeviceInfo>> {
    backend::devices()
}
