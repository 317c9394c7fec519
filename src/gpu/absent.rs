//! What stands for the backend in a build without it.

use super::info::DeviceInfo;
use crate::context::system::IN_BROWSER;
use crate::error::{Error, Result};
use crate::factor::Device;
use std::sync::Arc;

fn refusal() -> Error {
    Error::Gpu(match IN_BROWSER {
        true => "no GPU: a browser cannot use CUDA".into(),
        false => "no GPU: numsg was built without its feature `gpu`".into(),
    })
}

pub(super) fn devices() -> Result<Vec<DeviceInfo>> {
    Err(refusal())
}

pub(crate) fn open() -> Result<Arc<dyn Device>> {
    Err(refusal())
}
