//! What stands for the backend in a build without it.

use super::info::DeviceInfo;
use crate::error::{Error, Result};
use crate::factor::Device;
use std::sync::Arc;

fn refusal() -> Error {
    Error::Gpu("no GPU: numsg was built without its feature `gpu`".into())
}

pub(super) fn devices() -> Result<Vec<DeviceInfo>> {
    Err(refusal())
}

pub(crate) fn open() -> Result<Arc<dyn Device>> {
    Err(refusal())
}
