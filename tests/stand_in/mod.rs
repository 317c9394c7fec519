//! Builds the stand-in CUDA driver. `driver.cpp` says what it checks.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

/// A folder with `libcuda.so` in it, for `LD_LIBRARY_PATH`.
pub fn folder() -> &'static Path {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/stand_in");
        let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
        let build = tempfile::tempdir_in(scratch).unwrap();
        let compile = |arguments: &str, file: &str| {
            let mut compiler = Command::new("g++");
            compiler
                .current_dir(&build)
                .args(["-std=c++17", "-O2", "-fPIC"])
                .args(arguments.split(' '))
                .arg(source.join(file));
            assert!(compiler.status().expect("g++ must be installed").success());
        };
        compile(
            "-c -fsanitize=kernel-address --param \
             asan-instrumentation-with-call-threshold=0 --param asan-stack=0 \
             --param asan-globals=0",
            "kernels.cpp",
        );
        compile("-shared -o libcuda.so kernels.o", "driver.cpp");
        let folder = scratch.join("stand_in");
        std::fs::create_dir_all(&folder).unwrap();
        std::fs::rename(build.path().join("libcuda.so"), folder.join("libcuda.so")).unwrap();
        folder
    })
}
