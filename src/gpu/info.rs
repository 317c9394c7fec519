//! What a device says of itself.

/// A CUDA device.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct DeviceInfo {
    /// The card's name.
    pub name: String,
    /// Its memory in bytes.
    pub memory: u64,
    /// Its compute capability, as major and minor version.
    pub capability: (i32, i32),
}
