//! Ctrl-C during a call.
//!
//! Python runs signal handlers only on its main thread, and only when asked. So while that thread
//! is in a call, a timer nudges it to ask.

use numsg::Context;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// How long a signal may go unnoticed.
pub(crate) const TICK: Duration = Duration::from_millis(40);

/// Its thread ends when there are no calls, so that an idle process is not woken.
pub(crate) struct Timer {
    context: Context,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The calls that are running. One may be inside another's callback.
    calls: usize,
    has_new_call: bool,
    is_ticking: bool,
}

/// A call is running while this lives.
pub(crate) struct Running<'a>(&'a Timer);

impl Drop for Running<'_> {
    fn drop(&mut self) {
        self.0.state().calls -= 1;
    }
}

impl Timer {
    /// A timer that has the calling thread run `look` while it works in a context.
    pub(crate) fn new(context: &Context, look: fn()) -> Arc<Self> {
        context.set_lookout(look);
        Arc::new(Self {
            context: context.clone(),
            state: Mutex::default(),
        })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn begin(self: &Arc<Self>) -> Running<'_> {
        let mut state = self.state();
        state.calls += 1;
        state.has_new_call = true;
        if !state.is_ticking {
            let timer = self.clone();
            let thread = std::thread::Builder::new().stack_size(1 << 17);
            // Without the thread, a signal waits for the end of the call.
            state.is_ticking = thread.spawn(move || timer.tick()).is_ok();
        }
        Running(self)
    }

    fn tick(&self) {
        loop {
            std::thread::sleep(TICK);
            let mut state = self.state();
            if !std::mem::take(&mut state.has_new_call) && state.calls == 0 {
                state.is_ticking = false;
                return;
            }
            self.context.nudge();
        }
    }
}
