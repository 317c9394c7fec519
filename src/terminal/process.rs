//! What the shell sets for the whole process: signals, the allocator and the panic message.

use crate::context::{Context, system};
use crate::formats::abandon_unfinished_files;
use std::sync::Once;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

/// The exit status after Ctrl-C.
pub(super) const INTERRUPTED: u8 = 130;

/// Whether there is a prompt for Ctrl-C to go back to.
pub(super) static HAS_PROMPT: AtomicBool = AtomicBool::new(false);

/// The stack of the thread that runs scripts. Only what is used of it takes memory.
pub fn stack_bytes() -> usize {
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
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    tune_allocator();
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn tune_allocator() {
    let settings: &[_] = match system::address_space_limit() {
        // glibc reserves 64 MB of address space for each thread's arena, which a limit on that space
        // cannot spare.
        Some(_) => &[(libc::M_ARENA_MAX, 1)],
        // With no padding, a thread's arena grows by a system call for each page. Setting that stops
        // glibc from raising the size from which it maps blocks one by one, so this is set too.
        None => &[
            (libc::M_TOP_PAD, 16 << 20),
            (libc::M_MMAP_THRESHOLD, 4 << 20),
        ],
    };
    for &(name, value) in settings {
        // SAFETY: it takes no pointers, and no other thread is running yet.
        unsafe { libc::mallopt(name, value) };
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
            abandon_unfinished_files();
            std::process::exit(INTERRUPTED.into());
        }
    };
    // Without the handler Ctrl-C ends the process, which is the next best thing.
    INSTALLED.call_once(|| drop(ctrlc::set_handler(handler)));
}

/// From the first call on, a signal that ends the process deletes its unfinished files first. One
/// that the process was started to ignore, as under `nohup`, stays ignored.
pub(super) fn clean_up_when_ended() {
    #[cfg(unix)]
    {
        static INSTALLED: Once = Once::new();
        INSTALLED.call_once(watch_for_the_end);
    }
}

#[cfg(unix)]
fn watch_for_the_end() {
    let is_heeded = |&signal: &libc::c_int| {
        // SAFETY: zero is a valid sigaction, and with no new action the call only fills in the old.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action) == 0
                && action.sa_sigaction == libc::SIG_DFL
        }
    };
    // Grid Engine and LSF warn of a limit with SIGUSR1, SIGUSR2 or SIGXCPU.
    let endings = [
        libc::SIGTERM,
        libc::SIGHUP,
        libc::SIGUSR1,
        libc::SIGUSR2,
        libc::SIGXCPU,
    ];
    let (is_ready, wait) = std::sync::mpsc::channel::<()>();
    // The thread installs the handlers, so that none is left with nobody to answer it.
    let watch = move || {
        let signals = signal_hook::iterator::Signals::new(endings.into_iter().filter(is_heeded));
        drop(is_ready);
        if let Some(signal) = signals
            .ok()
            .and_then(|mut signals| signals.forever().next())
        {
            abandon_unfinished_files();
            signal_hook::low_level::emulate_default_handler(signal).ok();
        }
    };
    if std::thread::Builder::new().spawn(watch).is_ok() {
        wait.recv().ok();
    }
}
