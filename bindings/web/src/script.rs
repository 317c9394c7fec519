//! What the script does for the module. `page/module.js` has the other side.

use serde_json::Value;

mod raw {
    #[link(wasm_import_module = "script")]
    unsafe extern "C" {
        pub(super) fn emit(json: *const u8, len: usize);
        pub(super) fn write(bytes: *const u8, len: usize);
        pub(super) fn read(
            path: *const u8,
            path_len: usize,
            from: f64,
            out: *mut u8,
            len: usize,
        ) -> isize;
        pub(super) safe fn is_look_due() -> u32;
        pub(super) safe fn is_stopped() -> u32;
    }
}

pub(crate) fn emit(event: &Value) {
    let json = event.to_string();
    // SAFETY: the script only copies these bytes.
    unsafe { raw::emit(json.as_ptr(), json.len()) }
}

/// Adds to the file that is being saved.
pub(crate) fn write(bytes: &[u8]) {
    // SAFETY: the script only copies these bytes.
    unsafe { raw::write(bytes.as_ptr(), bytes.len()) }
}

/// Reads a file from a byte on, and gives the count. It is `None` if the browser cannot read it.
pub(crate) fn read(path: &str, from: u64, out: &mut [u8]) -> Option<usize> {
    // SAFETY: the script copies the path, and writes no more than the length that it is given.
    let count = unsafe {
        raw::read(
            path.as_ptr(),
            path.len(),
            from as f64,
            out.as_mut_ptr(),
            out.len(),
        )
    };
    count.try_into().ok()
}

/// Whether it is time to report progress and to ask about Stop, which are both slow.
pub(crate) fn is_look_due() -> bool {
    raw::is_look_due() != 0
}

pub(crate) fn is_stopped() -> bool {
    raw::is_stopped() != 0
}
