//! What the shell sets for the whole process: signals, the allocator and the panic message.

use crate::context::{Context, system};
use std::sync::Once;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

/// The exit status after Ctrl-C.
pub(super) const INTERRUPTED: u8 = 130;

/// Whether there is a prompt for Ctrl-C to go back to.
pub(super) static HAS_PROMPT: AtomicBool = AtomicBool::new(false);

/// The stack of the thread that runs scripts. Only what is used of it takes memory.
pub(super) fn stack_bytes() -> usize {
    (system::memory_limit() / 8).min(1 << 30) as usize
}

pub(super) fn prepare() {
    // A panic is caught and reported as an error, so the default message would only say it twice.
    if std::env::var_os("RUST_BACKTRACE").is_none_or(|level| level != "full") {
        std::panic::set_hook(Box::new(|_| {}));
    }
    // Past `ulimit -f`, a write should fail and not kill the process.
    #[cfg(unix)]
    // SAFETY: ignoring a signal installs no handler.
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
    // glibc reserves 64 MB of address space for each thread's arena, which a limit on that space
    // cannot spare.
    if system::address_space_limit().is_some() {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        // SAFETY: it takes no pointers, and no other thread is running yet.
        unsafe {
            libc::mallopt(libc::M_ARENA_MAX, 1);
        }
    }
}

/// Makes Ctrl-C stop the running work, from the first call on.
///
/// A run with no prompt to go back to may be stuck in a read or a write, which nothing can
/// interrupt. So it is ended outright if it has not stopped soon after.
pub(super) fn catch_interrupts(context: &Context) {
    static INSTALLED: Once = Once::new();
    let context = context.clone();
    let handler = move || {
        context.interrupt();
        if !HAS_PROMPT.load(Relaxed) {
            std::thread::sleep(Duration::from_secs(2));
            std::process::exit(INTERRUPTED.into());
        }
    };
    // Without the handler Ctrl-C ends the process, which is the next best thing.
    INSTALLED.call_once(|| drop(ctrlc::set_handler(handler)));
}
