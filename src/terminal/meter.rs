//! The progress line, drawn on standard error by a thread of its own.

use crate::context::{Context, lock};
use crate::render::{SLOW, progress_line};
use std::io::{Write, stderr};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

pub(super) struct Meter {
    line: Mutex<MeterLine>,
    unicode: bool,
}

struct MeterLine {
    /// When the running input began, if one is running.
    began: Option<Instant>,
    /// How long the last input took.
    last_time: Option<Duration>,
    /// When the input began or last wrote anything.
    quiet_since: Instant,
    /// How many writers have asked for the line to stay away.
    pauses: usize,
    is_drawn: bool,
}

impl MeterLine {
    fn erase(&mut self) {
        if std::mem::take(&mut self.is_drawn) {
            stderr().write_all(b"\r\x1b[K").ok();
        }
    }
}

/// While one of these lives, the line is not drawn.
pub(super) struct Pause(Arc<Meter>);

impl Drop for Pause {
    fn drop(&mut self) {
        let mut line = lock(&self.0.line);
        line.pauses -= 1;
        line.quiet_since = Instant::now();
    }
}

impl Meter {
    pub(super) fn start(context: &Context, unicode: bool) -> Arc<Self> {
        let line = MeterLine {
            began: None,
            last_time: None,
            quiet_since: Instant::now(),
            pauses: 0,
            is_drawn: false,
        };
        let meter = Arc::new(Self {
            line: Mutex::new(line),
            unicode,
        });
        let drawing = meter.clone();
        let context = context.clone();
        let draw = move || loop {
            std::thread::sleep(Duration::from_millis(100));
            drawing.draw(&context);
        };
        // Without the thread there is no progress line, and all else works.
        std::thread::Builder::new()
            .stack_size(1 << 17)
            .spawn(draw)
            .ok();
        meter
    }

    fn draw(&self, context: &Context) {
        let mut line = lock(&self.line);
        let Some(began) = line.began else { return };
        if line.pauses > 0 || line.quiet_since.elapsed() < SLOW {
            return;
        }
        let width =
            terminal_size::terminal_size_of(stderr()).map_or(80, |(width, _)| usize::from(width.0));
        let text: String = progress_line(
            context.progress(),
            began.elapsed(),
            self.unicode,
            " (Ctrl-C stops)",
        )
        .chars()
        .take(width.saturating_sub(3))
        .collect();
        line.is_drawn = stderr()
            .write_all(format!("\r{text}\x1b[K").as_bytes())
            .is_ok();
    }

    pub(super) fn begin(&self) {
        let mut line = lock(&self.line);
        line.quiet_since = Instant::now();
        line.began = Some(line.quiet_since);
    }

    pub(super) fn end(&self) {
        let mut line = lock(&self.line);
        line.erase();
        line.last_time = line.began.take().map(|began| began.elapsed());
    }

    pub(super) fn take_last_time(&self) -> Option<Duration> {
        lock(&self.line).last_time.take()
    }

    /// Erases the line, and keeps it away.
    pub(super) fn pause(self: &Arc<Self>) -> Pause {
        let mut line = lock(&self.line);
        line.erase();
        line.pauses += 1;
        Pause(self.clone())
    }
}
